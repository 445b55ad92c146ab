import { type Finding, Refusal, refuse } from '../values/refusal.js';
import type { Catalogue } from './catalogue.js';
import {
  type AttentionKey,
  attentionKey,
  type Conversation,
  covers,
  type Display,
  inputsOf,
  LINK,
  type Submission,
  type Typing,
} from './display.js';
import type { Action, PressedOn, Reply, Shape } from './handler.js';
import {
  acceptedWarnings,
  type Answer,
  blankPage,
  forgetSecrets,
  helpFor,
  noteWarnings,
  type Page,
  readValues,
  showReply,
  withoutSecrets,
} from './page.js';
import { fitted, render, type Viewer } from './render.js';
import {
  type Field,
  type KeyBinding,
  MENU_HANDLER,
  type MenuOption,
  type Screen,
} from './screen.js';
import { takeTyping } from './typing.js';

const SIGN_ON_SCREEN = 'SIGNON';
export const HOME_SCREEN = 'MAIN';
/** The first screen after a sign-on. It passes on to the home menu unless a line was dropped. */
const WELCOME_SCREEN = 'RESUME';

/** A user, for the length of one key. */
export interface Visitor<Context> extends Viewer {
  /** What a handler is given on a screen that the user may open. */
  contextOn(screen: Screen): Context;
  /** Why the user may not open a screen, if they may not. */
  denial(screen: Screen): string | undefined;
  /** The one screen that the user may open, until they have dealt with it. */
  detour?: string;
  /** The menu that they get for MAIN, if it is another. */
  homeMenu?: string;
}

/** What a session needs from the program around it. */
export interface Host<Context, HandOff> {
  /** Asked at every key, since an office may change its screens at any time. */
  catalogue(): Catalogue<Context, HandOff>;
  /** Hears of each key once it has been answered, with the display that it was pressed on. */
  heard?(display: Display, submission: Submission): Promise<void>;
  /** A blank ID, or one that is no longer valid, gives a visitor with a blank ID. */
  visit(userId: string): Promise<Visitor<Context>>;
  /** Logs an unexpected error, and words it for the user. */
  explain(error: unknown): string;
  park(visitor: Visitor<Context>, screen: Screen, place: string): Promise<void>;
}

/** Where a user is: the screen on show, and those that `back` returns to. */
interface Place<HandOff> {
  page: Page;
  trail: Page[];
  memory: Partial<HandOff>;
}

/** The block-mode core: (key, modified fields, cursor) in, next display out. */
export class Session<Context, HandOff> implements Conversation {
  display!: Display;
  private place: Place<HandOff> = {
    page: { screenId: '', texts: {}, locked: [] },
    trail: [],
    memory: {},
  };
  private key: AttentionKey = 'ENTER';
  private pressedOn: PressedOn = { field: '', findings: [] };
  private findings: Finding[] = [];
  private hasEnded = false;
  /** A page keeps the screen that it was opened on, so that no edit of a file changes what its typing means. */
  private readonly openedOn = new WeakMap<Page, Screen>();
  /** A session that began signed on ends at sign-off; one that did not returns to sign-on. */
  private readonly beganSignedOn: boolean;

  private constructor(
    private readonly host: Host<Context, HandOff>,
    private visitor: Visitor<Context>,
  ) {
    this.beganSignedOn = visitor.userId !== '';
  }

  static async begin<Context, HandOff>(
    host: Host<Context, HandOff>,
    userId: string,
    firstScreen = WELCOME_SCREEN,
  ): Promise<Session<Context, HandOff>> {
    const session = new Session(host, await host.visit(userId));
    session.show(await session.startOver(session.beganSignedOn ? firstScreen : SIGN_ON_SCREEN));
    return session;
  }

  async submit(submission: Submission): Promise<Display | null> {
    const [asking, shown] = [this.take(submission), this.display];
    const next = await this.answer(async () =>
      asking ? helpFor(asking) : ((await this.revisit()) ?? this.dispatch(submission)),
    );
    await this.host.heard?.(shown, submission);
    return next;
  }

  refresh(): Promise<Display | null> {
    return this.answer(
      async () =>
        (await this.revisit()) ?? this.run(this.catalogue.handlerOf(this.screen).resume, {}),
    );
  }

  /** A key that fails leaves the user where they were. */
  private async answer(work: () => Promise<Answer>): Promise<Display | null> {
    const typedOn = { page: this.place.page, screen: this.screen };
    const before = { place: { ...this.place }, visitor: this.visitor };
    let answer: Answer;
    try {
      answer = await work();
    } catch (error) {
      ({ place: this.place, visitor: this.visitor } = before);
      answer = {
        findings:
          error instanceof Refusal ? error.findings : [{ message: this.host.explain(error) }],
      };
    }
    forgetSecrets(typedOn.page, typedOn.screen);
    this.show(answer);
    return this.hasEnded ? null : this.display;
  }

  async park(unsent: Typing): Promise<void> {
    if (this.hasEnded || this.visitor.userId === '') return;
    this.take(unsent);
    forgetSecrets(this.place.page, this.screen);
    const isWork = this.screen.handler !== MENU_HANDLER && this.screen.needs !== '';
    if (!isWork && !this.place.trail.some((page) => this.screenOf(page).keeps)) return;
    const safe = (page: Page): Page => withoutSecrets(page, this.screenOf(page));
    const place = { ...this.place, page: safe(this.place.page), trail: this.place.trail.map(safe) };
    await this.host.park(this.visitor, this.screen, JSON.stringify(place));
  }

  private get catalogue(): Catalogue<Context, HandOff> {
    return this.host.catalogue();
  }

  private get screen(): Screen {
    return this.screenOf(this.place.page);
  }

  private screenOf(page: Page): Screen {
    const screen =
      this.openedOn.get(page) ??
      this.catalogue.find(page.screenId, page.folder ?? this.visitor.profile) ??
      refuse(`THERE IS NO SCREEN ${page.screenId}`);
    this.openedOn.set(page, screen);
    return screen;
  }

  private take(typing: Typing): Field | undefined {
    return takeTyping(this.place.page, fitted(this.screen, this.visitor.codeWidths).fields, typing);
  }

  private show(answer: Answer): void {
    this.findings = answer.findings ?? [];
    this.display = render(this.screen, this.place.page, answer, this.visitor);
    noteWarnings(this.place.page, this.display.warnings);
  }

  /** The user is read afresh for every key, so that a right taken away is gone at once. */
  private async revisit(): Promise<Answer | undefined> {
    const visitor = await this.host.visit(this.visitor.userId);
    if (visitor.userId !== this.visitor.userId) return this.signOff();
    this.visitor = visitor;
    return undefined;
  }

  private async dispatch(submission: Submission): Promise<Answer> {
    const { page } = this.place;
    const { cursor = this.display.cursor } = submission;
    const field = inputsOf(this.display).find((each) => covers(each, cursor))?.input.key ?? '';
    this.pressedOn = { screen: this.screen, field, findings: this.findings };

    const link = (page.texts[LINK] ?? '').trim();
    const typedKey = submission.key === 'ENTER' ? attentionKey(link) : undefined;
    this.key = typedKey ?? submission.key;
    const binding = this.screen.keys.find(({ key }) => key === this.key);
    const linking =
      link !== '' && !typedKey && (this.key === 'ENTER' || binding?.action === 'link');
    if (typedKey || linking) page.texts[LINK] = '';
    if (linking) return this.link(link, LINK);
    return binding ? this.press(binding) : refuse(`${this.key} IS NOT ACTIVE ON THIS SCREEN`);
  }

  private press({ action, target }: KeyBinding): Promise<Answer> | Answer {
    switch (action) {
      case 'goto':
        return this.link(target);
      case 'back':
      case 'link':
        return this.back();
      case 'reset':
        return this.open(
          this.catalogue.find(this.screen.id, this.screen.folder) ?? this.screen,
          this.place.memory,
          true,
        );
      case 'signoff':
        return this.signOff();
      case 'keys':
        this.place.page.showsUpperKeys = !this.place.page.showsUpperKeys;
        return { cursor: this.pressedOn.field };
      case 'help':
        return helpFor(this.screen.fields.find(({ key }) => key === this.pressedOn.field));
    }
    const { actions, exits } = this.catalogue.handlerOf(this.screen);
    return this.run(exits?.[action] ?? actions[action], {}, !exits?.[action]);
  }

  private denial(screen: Screen): string | undefined {
    if (screen.id === SIGN_ON_SCREEN)
      return this.visitor.userId ? 'YOU ARE ALREADY SIGNED ON' : undefined;
    if (this.visitor.userId === '') return 'SIGN ON FIRST';
    return this.visitor.denial(screen);
  }

  /** A menu is worth offering only if it leads somewhere. */
  private canOpen(id: string, through: Screen[] = []): boolean {
    const screen = this.catalogue.find(id, this.visitor.profile);
    if (!screen || through.includes(screen) || this.denial(screen)) return false;
    const leadsOn = ({ target }: MenuOption): boolean => this.canOpen(target, [...through, screen]);
    return screen.handler !== MENU_HANDLER || screen.options.some(leadsOn);
  }

  private checkAccess(screen: Screen): void {
    const denial = this.denial(screen);
    if (denial) refuse(`${screen.id}: ${denial}`);
    if (screen.handler === MENU_HANDLER && screen.id !== HOME_SCREEN && !this.canOpen(screen.id))
      refuse(`${screen.id}: ${this.visitor.userId} MAY NOT USE ANY SCREEN ON THAT MENU`);
  }

  private async run(
    action: Action<Shape, unknown, Context, HandOff> | undefined,
    handOff: Partial<HandOff>,
    validates = false,
  ): Promise<Answer> {
    const { screen, key, visitor } = this;
    const { page } = this.place;
    this.checkAccess(screen);
    if (!action) return {};
    const { values, findings, cleared } = readValues(
      page,
      screen,
      this.catalogue.handlerOf(screen).fields,
    );
    if (validates && findings.length > 0) throw new Refusal(findings);
    const turn = {
      values,
      state: page.state,
      handOff,
      accepted: acceptedWarnings(page),
      cleared,
      key,
      pressedOn: this.pressedOn,
      screen,
      canOpen: (id: string) => this.canOpen(id),
      findScreen: (id: string) => this.catalogue.find(id, visitor.profile),
      screens: this.catalogue.screens,
    };
    return this.follow(await action({ ...turn, ...visitor.contextOn(screen) }));
  }

  private async follow(reply: Reply<Shape, unknown, HandOff>): Promise<Answer> {
    switch (reply.kind) {
      case 'stay':
        showReply(this.place.page, this.screen, reply);
        if (reply.remember) this.place.memory = reply.remember;
        this.place.page.subject = JSON.stringify(this.place.memory);
        return reply;
      case 'go': {
        const answer = reply.handOff
          ? await this.open(this.screenNamed(reply.screen), reply.handOff, reply.replace)
          : await this.link(reply.screen, undefined, reply.replace);
        return withNotice({ ...answer, cursor: reply.cursor ?? answer.cursor }, reply.notice);
      }
      case 'home':
        return withNotice(await this.startOver(HOME_SCREEN), reply.notice);
      case 'back':
        return withNotice(await this.back(reply.handOff), reply.notice);
      case 'signOn':
        this.visitor = await this.host.visit(reply.userId);
        return withNotice(await this.startOver(WELCOME_SCREEN), reply.notice);
      case 'signOff':
        return this.signOff();
      case 'restore':
        this.place = JSON.parse(reply.place) as Place<HandOff>;
        this.place.trail = this.place.trail.filter(({ screenId }) =>
          this.catalogue.find(screenId, null),
        );
        this.checkAccess(this.screen);
        return { notice: 'THIS IS THE SCREEN AS YOU LEFT IT; NOTHING ON IT HAS BEEN SENT SINCE' };
    }
  }

  private screenNamed(name: string, field?: string): Screen {
    const { profile, homeMenu = HOME_SCREEN } = this.visitor;
    const named = this.catalogue.find(name, profile);
    const screen = named?.id === HOME_SCREEN ? this.catalogue.find(homeMenu, profile) : named;
    return (
      screen ?? refuse(`THERE IS NO SCREEN OR FUNCTION ${name}; TYPE MAIN FOR THE MENU`, field)
    );
  }

  /** The trail holds each screen once, which bounds it. */
  private turnTo(page: Page, replace: boolean): void {
    const kept = replace ? this.place.trail : [...this.place.trail, this.place.page];
    this.place = {
      ...this.place,
      page,
      trail: kept.filter(({ screenId }) => screenId !== page.screenId),
    };
  }

  private open(screen: Screen, handOff: Partial<HandOff>, replace = false): Promise<Answer> {
    const page = blankPage(screen);
    this.openedOn.set(page, screen);
    this.turnTo(page, replace);
    return this.run(this.catalogue.handlerOf(screen).open, handOff);
  }

  /** Opens a screen by name, on whatever batch the user was last working with. */
  private async link(name: string, field?: string, replace = false): Promise<Answer> {
    const screen = this.screenNamed(name, field);
    const before = { ...this.place };
    const subject = JSON.stringify(before.memory);
    const left = [...before.trail, before.page].find(
      (page) => this.screenOf(page).place.file === screen.place.file && page.subject === subject,
    );
    if (left && screen.keeps) {
      this.turnTo(left, replace);
      return this.run(this.catalogue.handlerOf(screen).resume, {});
    }
    try {
      return await this.open(screen, before.memory, replace);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // What was remembered may have been deleted since. The screen must still open.
      this.place = before;
      return this.open(screen, {}, replace);
    }
  }

  private async back(handOff: Partial<HandOff> = {}): Promise<Answer> {
    const page = this.place.trail.findLast((each) => !this.denial(this.screenOf(each)));
    if (!page) return this.open(this.screenNamed(HOME_SCREEN), {}, true);
    this.turnTo(page, true);
    try {
      return await this.run(this.catalogue.handlerOf(this.screen).resume, handOff);
    } catch (error) {
      if (error instanceof Refusal) return { findings: error.findings };
      throw error;
    }
  }

  private startOver(screenId: string): Promise<Answer> {
    this.place = { ...this.place, trail: [], memory: {} };
    return this.open(this.screenNamed(this.visitor.detour ?? screenId), {}, true);
  }

  private async signOff(): Promise<Answer> {
    this.hasEnded = this.beganSignedOn || this.visitor.userId === '';
    if (this.hasEnded) return {};
    this.visitor = await this.host.visit('');
    return withNotice(await this.startOver(SIGN_ON_SCREEN), 'YOU ARE SIGNED OFF');
  }
}

const withNotice = (answer: Answer, notice?: string): Answer => ({
  ...answer,
  notice: [notice, answer.notice].filter(Boolean).join('\n'),
});

import { confirmed, type Finding, Refusal, refuse } from '../values/refusal.js';
import { Access } from './access.js';
import type { Catalogue } from './catalogue.js';
import { type AttentionKey, isSameSize, USUAL_SIZE } from './display.js';
import type { Action, AnyHandler, PressedOn, Reply, Shape, Turn } from './handler.js';
import type { Host, Visitor } from './host.js';
import {
  acceptedWarnings,
  type Answer,
  blankPage,
  helpFor,
  isOpen,
  type Page,
  readValues,
  showReply,
  unprocessedKeys,
  withNotice,
} from './page.js';
import { PageScreens } from './page-screens.js';
import { PICK_MARK, type Picked, pickRequest, pickScreenFor, typePicked } from './picking.js';
import { pagesLeft, type Place, revived, turnedTo } from './place.js';
import { fitted } from './render.js';
import { HOME_SCREEN, type Screen, SIGN_ON_SCREEN, WELCOME_SCREEN } from './screen.js';
import { takeTyping } from './typing.js';
import { holdsWork, setAsideBy, signOffWarning, type Step } from './unsaved-work.js';

const AS_IT_WAS_LEFT = 'THIS IS THE SCREEN AS YOU LEFT IT; NOTHING ON IT HAS BEEN SENT SINCE';

/** Keeps a session's place: it runs the handlers, and goes where their replies lead. */
export class Navigator<Context, HandOff> {
  place: Place<HandOff> = { page: { screenId: '', texts: {}, locked: [] }, trail: [], memory: {} };
  /** The key in hand, and where it was pressed. */
  key: AttentionKey = 'ENTER';
  pressedOn: PressedOn = { field: '', findings: [] };
  hasEnded = false;
  /** What the key in hand has done about the work on the page that it was pressed on. */
  private outcome: Step['outcome'];
  readonly screens = new PageScreens(() => this.catalogue);
  /** A session that began signed on ends at sign-off; one that did not returns to sign-on. */
  private readonly beganSignedOn: boolean;

  constructor(
    private readonly host: Host<Context, HandOff>,
    public visitor: Visitor<Context>,
  ) {
    this.beganSignedOn = visitor.userId !== '';
  }

  get screen(): Screen {
    return this.screenOf(this.place.page);
  }

  get handler(): AnyHandler<Context, HandOff> {
    return this.catalogue.handlerOf(this.screen);
  }

  get access(): Access<Context, HandOff> {
    return new Access(this.catalogue, this.visitor);
  }

  private get catalogue(): Catalogue<Context, HandOff> {
    return this.host.catalogue();
  }

  screenOf(page: Page): Screen {
    return this.screens.laidOut(page, this.visitor.profile);
  }

  /** Fills a list again if it was filled for another window. What was typed outside the list stays. */
  async refill(answer: Answer): Promise<Answer> {
    const { page } = this.place;
    const { screen } = this;
    if (page.state === undefined || isSameSize(page.filledFor ?? USUAL_SIZE, screen.size))
      return answer;
    const isInList = (key: string): boolean => key.includes('.');
    const hadMarks = unprocessedKeys(page).some(isInList);
    const typed = unprocessedKeys(page).filter((key) => !isInList(key));
    const fields = Object.fromEntries(typed.map((key) => [key, page.texts[key] ?? '']));
    const slips = { ...page.slips };
    const refilled = await this.resume();
    takeTyping(page, screen.fields, { fields, slips });
    const notice = hadMarks ? 'THE WINDOW HAS CHANGED; MARK THE ROW AGAIN' : answer.notice;
    return { ...answer, notice: notice || refilled.notice };
  }

  holdsWork(page: Page): boolean {
    const screen = this.screenOf(page);
    return holdsWork(page, screen, this.catalogue.handlerOf(screen));
  }

  /** Answers a key with `work`, and then sets aside any unsaved work that it has left behind. */
  async step(work: () => Promise<Answer>): Promise<Answer> {
    const before = { ...this.place };
    const { userId } = this.visitor;
    this.outcome = undefined;
    const answer = await work();
    if (this.hasEnded || this.visitor.userId !== userId) return answer;
    const { place: after, screen, outcome } = this;
    const step = { before, after, screen, outcome, isLookUp: this.handler.isLookUp ?? false };
    const { setAside, notice } = setAsideBy(step, (page) => this.holdsWork(page));
    this.place = { ...after, setAside };
    return withNotice(answer, notice);
  }

  /** Runs one of the handler's actions or exits. */
  perform(name: string): Promise<Answer> {
    const { actions, exits } = this.handler;
    return this.run(exits?.[name] ?? actions[name], {}, !exits?.[name]);
  }

  resume(handOff: Partial<HandOff> = {}): Promise<Answer> {
    return this.run(this.handler.resume, handOff);
  }

  reset(): Promise<Answer> {
    const { page, memory } = this.place;
    const screen = this.screens.asOpened(page, this.visitor.profile);
    page.typedOver = {};
    return this.open(this.catalogue.find(screen.id, screen.folder) ?? screen, memory, true);
  }

  /** Opens the pick list for a field, or gives the help of one that has no list. `wasText` replaces a typed mark. */
  async pick(key: string, wasText = ''): Promise<Answer> {
    const { screen, handler } = this;
    const { page } = this.place;
    const field = screen.fields.find((each) => each.key === key);
    const look = pickScreenFor(screen, this.catalogue.screens);
    if (!field?.pick || !look || !isOpen(field, page)) return helpFor(field);
    const request = pickRequest(page, screen, field);
    if (!request.isFromKey) page.texts[key] = wasText.includes(PICK_MARK) ? '' : wasText;
    const picking = handler.refinePick?.(request, page.state) ?? request;
    return this.openBlank(look, { ...blankPage(look), picking }, {});
  }

  /** Opens a screen by name, on whatever batch the user was last working with. */
  async link(name: string, field?: string, replace = false): Promise<Answer> {
    const screen = this.access.screenNamed(name, field);
    const setAside = this.place.setAside?.at(-1);
    if (screen.id === WELCOME_SCREEN && setAside) return this.takeUp(setAside);
    const before = { ...this.place };
    const subject = JSON.stringify(before.memory);
    const left = [...before.trail, before.page].find(
      (page) => this.screenOf(page).place.file === screen.place.file && page.subject === subject,
    );
    if (left && screen.keeps) {
      this.turnTo(left, replace);
      return this.resume();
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

  async back(handOff: Partial<HandOff> = {}): Promise<Answer> {
    const page = this.place.trail.findLast((each) => !this.access.denial(this.screenOf(each)));
    if (!page) return this.open(this.access.screenNamed(HOME_SCREEN), {}, true);
    const { picking } = this.place.page;
    this.turnTo(page, true);
    // A handler that shows its record afresh would write over what was typed.
    if (picking?.screenId === page.screenId) return { cursor: picking.key };
    if (this.holdsWork(page) && Object.keys(handOff).length === 0) return {};
    try {
      return await this.resume(handOff);
    } catch (error) {
      if (error instanceof Refusal) return { findings: error.findings };
      throw error;
    }
  }

  startOver(screenId: string): Promise<Answer> {
    this.place = { ...this.place, trail: [], memory: {} };
    return this.open(this.access.screenNamed(this.visitor.detour ?? screenId), {}, true);
  }

  /** Signs off at the user's wish, once they have agreed to lose any unsaved work. */
  leave(): Promise<Answer> {
    const { page } = this.place;
    const unsaved = [...pagesLeft(this.place), page].filter((each) => this.holdsWork(each));
    if (unsaved.length > 0) confirmed(acceptedWarnings(page), signOffWarning(unsaved), 'W10');
    return this.signOff();
  }

  async signOff(): Promise<Answer> {
    this.hasEnded = this.beganSignedOn || this.visitor.userId === '';
    if (this.hasEnded) return {};
    this.visitor = await this.host.visit('');
    this.place = { ...this.place, setAside: [] };
    return withNotice(await this.startOver(SIGN_ON_SCREEN), 'YOU ARE SIGNED OFF');
  }

  /** What a page's handler is given, and what is wrong with the page's fields. */
  private turnOn(
    page: Page,
    handOff: Partial<HandOff>,
  ): { turn: Turn<Shape, unknown, HandOff> & Context; findings: Finding[] } {
    const { key, visitor, access, catalogue } = this;
    const screen = this.screenOf(page);
    const { values, findings, cleared } = readValues(
      page,
      screen,
      catalogue.handlerOf(screen).fields,
    );
    const turn = {
      values,
      state: page.state,
      handOff,
      accepted: acceptedWarnings(page),
      cleared,
      key,
      pressedOn: this.pressedOn,
      picking: page.picking,
      screen,
      canOpen: (id: string) => access.canOpen(id),
      findScreen: (id: string) => catalogue.find(id, visitor.profile),
      screens: catalogue.screens,
      ...visitor.contextOn(screen),
    };
    return { turn, findings };
  }

  private async run(
    action: Action<Shape, unknown, Context, HandOff> | undefined,
    handOff: Partial<HandOff>,
    validates = false,
  ): Promise<Answer> {
    this.access.check(this.screen);
    if (!action) return {};
    const { turn, findings } = this.turnOn(this.place.page, handOff);
    if (validates && findings.length > 0) throw new Refusal(findings);
    const reply = await action(turn);
    const isProcessed =
      validates && (reply.kind !== 'stay' || (!reply.keepsTyping && !reply.findings?.length));
    if (isProcessed) this.outcome = 'processed';
    else if ('work' in reply) this.outcome = reply.work;
    return this.follow(reply, isProcessed);
  }

  private async follow(
    reply: Reply<Shape, unknown, HandOff>,
    isProcessed: boolean,
  ): Promise<Answer> {
    switch (reply.kind) {
      case 'stay':
        showReply(this.place.page, this.screen, reply, isProcessed);
        if (reply.remember) this.place.memory = reply.remember;
        this.place.page.subject = JSON.stringify(this.place.memory);
        return reply;
      case 'go': {
        const answer = reply.handOff
          ? await this.open(this.access.screenNamed(reply.screen), reply.handOff, reply.replace)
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
        return this.leave();
      case 'pick':
        return this.pick(this.pressedOn.field);
      case 'picked':
        return this.bringBack(reply);
      case 'restore':
        return this.restore(JSON.parse(reply.place) as Place<HandOff>);
    }
  }

  private bringBack(picked: Picked): Answer {
    const { picking } = this.place.page;
    const page = this.place.trail.at(-1);
    if (!picking || page?.screenId !== picking.screenId)
      refuse('THE SCREEN THAT ASKED FOR THIS LIST HAS BEEN LEFT');
    this.turnTo(page, true);
    return {
      cursor: typePicked(
        picked,
        picking.key,
        page,
        fitted(this.screen, this.visitor.codeWidths).fields,
      ),
    };
  }

  private restore(stored: Place<HandOff>): Answer {
    const exists = ({ screenId }: Page): boolean => Boolean(this.catalogue.find(screenId, null));
    this.place = revived(stored, exists);
    this.access.check(this.screen);
    return { notice: AS_IT_WAS_LEFT };
  }

  private takeUp(page: Page): Answer {
    this.turnTo(page, false);
    this.access.check(this.screen);
    return { notice: AS_IT_WAS_LEFT };
  }

  private turnTo(page: Page, replace: boolean): void {
    this.place = turnedTo(this.place, page, replace);
  }

  private async open(screen: Screen, handOff: Partial<HandOff>, replace = false): Promise<Answer> {
    this.access.check(screen);
    const left = this.place.trail.find(
      (page) => this.screenOf(page).place.file === screen.place.file,
    );
    const { listsTheSame } = this.catalogue.handlerOf(screen);
    if (left && (await listsTheSame?.(this.turnOn(left, handOff).turn))) {
      this.turnTo(left, replace);
      const answer = this.holdsWork(left) ? {} : await this.resume();
      // A user who has typed the list's name may go on to type a search, which must not land in the rows.
      return this.key === 'ENTER' ? { ...answer, cursor: undefined } : answer;
    }
    return this.openBlank(screen, blankPage(screen), handOff, replace);
  }

  private openBlank(
    screen: Screen,
    page: Page,
    handOff: Partial<HandOff>,
    replace = false,
  ): Promise<Answer> {
    this.screens.open(page, screen);
    this.turnTo(page, replace);
    return this.run(this.handler.open, handOff);
  }
}

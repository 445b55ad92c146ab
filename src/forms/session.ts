import { type Finding, Refusal, refuse } from '../values/refusal.js';
import {
  attentionKey,
  type Conversation,
  covers,
  type Display,
  inputsOf,
  isSameSize,
  LINK,
  type Size,
  type Submission,
  type Typing,
} from './display.js';
import type { Host } from './host.js';
import { Navigator } from './navigator.js';
import {
  type Answer,
  forgetSecrets,
  helpFor,
  noteWarnings,
  type Page,
  unprocessedKeys,
  withNotice,
  withoutSecrets,
} from './page.js';
import { markedForPicking } from './picking.js';
import { pagesLeft } from './place.js';
import { fitted, render } from './render.js';
import {
  type Field,
  type KeyBinding,
  MENU_HANDLER,
  SIGN_ON_SCREEN,
  WELCOME_SCREEN,
} from './screen.js';
import { takeTyping } from './typing.js';

/** The block-mode core: (key, modified fields, cursor) in, next display out. */
export class Session<Context, HandOff> implements Conversation {
  display!: Display;
  private findings: Finding[] = [];
  /** The IDs of the reminder that the user was last given. */
  private reminded: string[] = [];

  private constructor(
    private readonly host: Host<Context, HandOff>,
    private readonly navigator: Navigator<Context, HandOff>,
  ) {}

  static async begin<Context, HandOff>(
    host: Host<Context, HandOff>,
    userId: string,
    firstScreen = WELCOME_SCREEN,
  ): Promise<Session<Context, HandOff>> {
    const visitor = await host.visit(userId);
    const navigator = new Navigator(host, visitor);
    const session = new Session(host, navigator);
    session.show(await navigator.startOver(visitor.userId ? firstScreen : SIGN_ON_SCREEN));
    return session;
  }

  async submit(submission: Submission): Promise<Display | null> {
    const shown = this.display;
    const before = { ...this.page.texts };
    const asking = this.take(submission);
    const next = await this.answer(async () =>
      asking ? helpFor(asking) : ((await this.revisit()) ?? this.dispatch(submission, before)),
    );
    await this.host.heard?.(shown, submission);
    return next;
  }

  refresh(): Promise<Display | null> {
    return this.answer(async () => (await this.revisit()) ?? this.navigator.resume());
  }

  resize(window: Size, unsent: Typing): Promise<Display | null> | undefined {
    const { screen, visitor } = this.navigator;
    this.navigator.screens.resize(window);
    if (isSameSize(this.navigator.screen.size, screen.size)) return undefined;
    takeTyping(this.page, fitted(screen, visitor.codeWidths).fields, unsent);
    return this.answer(async () => (await this.revisit()) ?? { findings: this.findings });
  }

  async park(unsent: Typing): Promise<void> {
    const { navigator } = this;
    const { place, screen, visitor } = navigator;
    if (navigator.hasEnded || visitor.userId === '') return;
    this.take(unsent);
    forgetSecrets(place.page, screen);
    const isWork = screen.handler !== MENU_HANDLER && screen.needs !== '';
    const isWorthKeeping = (page: Page): boolean =>
      navigator.screenOf(page).keeps || navigator.holdsWork(page);
    if (!isWork && !pagesLeft(place).some(isWorthKeeping)) return;
    const safe = (page: Page): Page => withoutSecrets(page, navigator.screenOf(page));
    const stored = {
      ...place,
      page: safe(place.page),
      trail: place.trail.map(safe),
      setAside: place.setAside?.map(safe),
    };
    await this.host.park(visitor, screen, JSON.stringify(stored));
  }

  private get page(): Page {
    return this.navigator.place.page;
  }

  /** A key that fails leaves the user where they were. */
  private async answer(work: () => Promise<Answer>): Promise<Display | null> {
    const { navigator } = this;
    const { screen, visitor } = navigator;
    const before = { ...navigator.place };
    let answer: Answer;
    try {
      answer = await work();
      if (!navigator.hasEnded) answer = await navigator.refill(answer);
    } catch (error) {
      navigator.place = before;
      navigator.visitor = visitor;
      answer = { findings: this.findingsOf(error) };
    }
    forgetSecrets(before.page, screen);
    this.show(answer);
    return navigator.hasEnded ? null : this.display;
  }

  private findingsOf(error: unknown): Finding[] {
    return error instanceof Refusal ? error.findings : [{ message: this.host.explain(error) }];
  }

  private take(typing: Typing): Field | undefined {
    const { screen, visitor } = this.navigator;
    return takeTyping(this.page, fitted(screen, visitor.codeWidths).fields, typing);
  }

  private show(answer: Answer): void {
    const { screen, visitor } = this.navigator;
    this.findings = answer.findings ?? [];
    this.display = render(screen, this.page, this.withReminder(answer), visitor);
    noteWarnings(this.page, this.display.warnings);
  }

  /** A reminder waits while the user has a refusal to deal with. */
  private withReminder(answer: Answer): Answer {
    const { screen, visitor } = this.navigator;
    if (answer.findings?.length) return answer;
    const { ids = [], text } = visitor.reminder ?? {};
    const isNews = ids.some((id) => !this.reminded.includes(id));
    this.reminded = ids;
    const isDue = isNews || screen.handler === MENU_HANDLER;
    return isDue ? { ...answer, notice: [answer.notice, text].join('\n') } : answer;
  }

  /** The user is read afresh for every key, so that a right taken away is gone at once. */
  private async revisit(): Promise<Answer | undefined> {
    const { navigator } = this;
    const visitor = await this.host.visit(navigator.visitor.userId);
    if (visitor.userId !== navigator.visitor.userId) return navigator.signOff();
    navigator.visitor = visitor;
    return undefined;
  }

  /** `before` is what the fields held when the display was sent. */
  private async dispatch(submission: Submission, before: Page['texts']): Promise<Answer> {
    const { page, navigator } = this;
    const { screen } = navigator;
    const { cursor = this.display.cursor } = submission;
    const field = inputsOf(this.display).find((each) => covers(each, cursor))?.input.key ?? '';
    navigator.pressedOn = { screen, field, findings: this.findings };

    const link = (page.texts[LINK] ?? '').trim();
    const typedKey = submission.key === 'ENTER' ? attentionKey(link) : undefined;
    const key = typedKey ?? submission.key;
    navigator.key = key;
    const binding = screen.keys.find((each) => each.key === key);
    const linking = link !== '' && !typedKey && (key === 'ENTER' || binding?.action === 'link');
    if (typedKey) page.texts[LINK] = '';
    // Any key that would process the mark as a code asks for the list instead.
    const processes = binding && binding.action in navigator.handler.actions;
    const marked =
      processes && (!linking || screen.processesBeforeLink) && markedForPicking(page, screen);
    if (marked) return navigator.step(() => navigator.pick(marked.key, before[marked.key]));
    if (linking && key === 'ENTER' && binding && this.mustProcessFirst(before))
      return this.processAndLink(binding, link);
    if (linking) {
      page.texts[LINK] = '';
      return navigator.step(() => navigator.link(link, LINK));
    }
    if (!binding) refuse(`${key} IS NOT ACTIVE ON THIS SCREEN`);
    return navigator.step(async () => this.press(binding));
  }

  /**
   * A user who answers a refusal with nothing but another screen's ID wants to get away. To process
   * the screen then would trap them on an error, or take their key as consent to a warning.
   */
  private mustProcessFirst(before: Page['texts']): boolean {
    const changed = Object.keys(before).filter((key) => this.page.texts[key] !== before[key]);
    const isEscaping = this.findings.length > 0 && changed.join() === LINK;
    const hasTyping = unprocessedKeys(this.page).length > 0;
    return this.navigator.screen.processesBeforeLink && hasTyping && !isEscaping;
  }

  /** A refusal leaves the link in its field, for the next Enter to follow. */
  private async processAndLink(enter: KeyBinding, link: string): Promise<Answer> {
    const { page, navigator } = this;
    const { access, visitor } = navigator;
    access.check(access.screenNamed(link, LINK));
    const processed = await navigator.step(async () => this.press(enter));
    const isSignedOff = navigator.hasEnded || navigator.visitor.userId !== visitor.userId;
    if (processed.findings?.length || isSignedOff) return processed;
    page.texts[LINK] = '';
    const place = { ...navigator.place };
    try {
      const linked = await navigator.step(() => navigator.link(link, LINK));
      // A handler's first line says what it did. The rest is of a screen that is no longer shown.
      return withNotice(linked, processed.notice?.split('\n')[0]);
    } catch (error) {
      navigator.place = place;
      return { ...processed, findings: this.findingsOf(error) };
    }
  }

  private press({ action, target }: KeyBinding): Promise<Answer> | Answer {
    const { page, navigator } = this;
    const { field } = navigator.pressedOn;
    switch (action) {
      case 'goto':
        return navigator.link(target);
      case 'back':
      case 'link':
        return navigator.back();
      case 'reset':
        return navigator.reset();
      case 'signoff':
        return navigator.leave();
      case 'keys':
        page.showsUpperKeys = !page.showsUpperKeys;
        return { cursor: field };
      case 'help':
        return helpFor(navigator.screen.fields.find(({ key }) => key === field));
      case 'pick':
        return navigator.pick(field);
      default:
        return navigator.perform(action);
    }
  }
}

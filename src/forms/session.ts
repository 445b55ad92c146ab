import { type Finding, Refusal, refuse } from '../values/refusal.js';
import {
  attentionKey,
  type Conversation,
  covers,
  type Display,
  inputsOf,
  LINK,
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
  withoutSecrets,
} from './page.js';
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
    const asking = this.take(submission);
    const next = await this.answer(async () =>
      asking ? helpFor(asking) : ((await this.revisit()) ?? this.dispatch(submission)),
    );
    await this.host.heard?.(shown, submission);
    return next;
  }

  refresh(): Promise<Display | null> {
    return this.answer(async () => (await this.revisit()) ?? this.navigator.resume());
  }

  async park(unsent: Typing): Promise<void> {
    const { navigator } = this;
    const { place, screen, visitor } = navigator;
    if (navigator.hasEnded || visitor.userId === '') return;
    this.take(unsent);
    forgetSecrets(place.page, screen);
    const isWork = screen.handler !== MENU_HANDLER && screen.needs !== '';
    if (!isWork && !place.trail.some((page) => navigator.screenOf(page).keeps)) return;
    const safe = (page: Page): Page => withoutSecrets(page, navigator.screenOf(page));
    const stored = { ...place, page: safe(place.page), trail: place.trail.map(safe) };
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
    } catch (error) {
      navigator.place = before;
      navigator.visitor = visitor;
      answer = {
        findings:
          error instanceof Refusal ? error.findings : [{ message: this.host.explain(error) }],
      };
    }
    forgetSecrets(before.page, screen);
    this.show(answer);
    return navigator.hasEnded ? null : this.display;
  }

  private take(typing: Typing): Field | undefined {
    const { screen, visitor } = this.navigator;
    return takeTyping(this.page, fitted(screen, visitor.codeWidths).fields, typing);
  }

  private show(answer: Answer): void {
    const { screen, visitor } = this.navigator;
    this.findings = answer.findings ?? [];
    this.display = render(screen, this.page, answer, visitor);
    noteWarnings(this.page, this.display.warnings);
  }

  /** The user is read afresh for every key, so that a right taken away is gone at once. */
  private async revisit(): Promise<Answer | undefined> {
    const { navigator } = this;
    const visitor = await this.host.visit(navigator.visitor.userId);
    if (visitor.userId !== navigator.visitor.userId) return navigator.signOff();
    navigator.visitor = visitor;
    return undefined;
  }

  private async dispatch(submission: Submission): Promise<Answer> {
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
    if (typedKey || linking) page.texts[LINK] = '';
    if (linking) return navigator.link(link, LINK);
    return binding ? this.press(binding) : refuse(`${key} IS NOT ACTIVE ON THIS SCREEN`);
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
        return navigator.signOff();
      case 'keys':
        page.showsUpperKeys = !page.showsUpperKeys;
        return { cursor: field };
      case 'help':
        return helpFor(navigator.screen.fields.find(({ key }) => key === field));
      default:
        return navigator.perform(action);
    }
  }
}

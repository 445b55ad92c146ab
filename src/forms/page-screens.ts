import { refuse } from '../values/refusal.js';
import type { Catalogue } from './catalogue.js';
import { isSameSize, type Size, USUAL_SIZE } from './display.js';
import { enlarged } from './enlarging.js';
import type { Page } from './page.js';
import type { Screen } from './screen.js';

/** Gives each page of a session its screen, laid out for the session's window. */
export class PageScreens<Context, HandOff> {
  /** A page keeps the screen that it was opened on, so that no edit of a file changes what its typing means. */
  private readonly openedOn = new WeakMap<Page, Screen>();
  private layouts = new WeakMap<Screen, Screen>();
  private window = USUAL_SIZE;

  constructor(private readonly catalogue: () => Catalogue<Context, HandOff>) {}

  resize(window: Size): void {
    if (isSameSize(window, this.window)) return;
    this.window = window;
    this.layouts = new WeakMap();
  }

  open(page: Page, screen: Screen): void {
    this.openedOn.set(page, screen);
  }

  /** The screen as its file has it. A page that was stored takes the one that now has its ID. */
  asOpened(page: Page, profile: string | null): Screen {
    const screen =
      this.openedOn.get(page) ??
      this.catalogue().find(page.screenId, page.folder ?? profile) ??
      refuse(`THERE IS NO SCREEN ${page.screenId}`);
    this.open(page, screen);
    return screen;
  }

  laidOut(page: Page, profile: string | null): Screen {
    const screen = this.asOpened(page, profile);
    const layout =
      this.layouts.get(screen) ??
      enlarged(screen, this.catalogue().handlerOf(screen).growingList, this.window);
    this.layouts.set(screen, layout);
    return layout;
  }
}

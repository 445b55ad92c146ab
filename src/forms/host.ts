import type { Catalogue } from './catalogue.js';
import type { Display, Submission } from './display.js';
import type { Viewer } from './render.js';
import type { Screen } from './screen.js';

/** Something that awaits a user. They are told on every menu, and anywhere when it has a new ID. */
export interface Reminder {
  ids: string[];
  text: string;
}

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
  reminder?: Reminder;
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

import type { Place } from '../values/words.js';
import {
  type AttentionKey,
  COLUMNS,
  LINK,
  type Look,
  type Position,
  ROWS,
  type Size,
} from './display.js';
import type { FieldType } from './field-types.js';

export const MESSAGE_ROWS = 2;
export const TEXT_WIDTH = COLUMNS - 2;
/** The last row is left for a 24-row terminal's status line. */
export const PAINTED_ROWS = ROWS - 1;

export const SIGN_ON_SCREEN = 'SIGNON';
export const HOME_SCREEN = 'MAIN';
/** The first screen after a sign-on. It passes on to the home menu unless a line was dropped. */
export const WELCOME_SCREEN = 'RESUME';

export const MENU_HANDLER = 'MENU';
/** Of a screen that checks what is typed, and does nothing with it. */
export const NO_HANDLER = 'none';

/** These are filled by the session, in a frame or on a screen that has none. */
export const FRAME_FIELDS = [LINK, 'screenId', 'title', 'today', 'time', 'userId', 'profileName'];

export const fieldFlags = [
  'protected',
  'hidden',
  'required',
  'bright',
  'mixed',
  'centered',
  'left',
  'commas',
  'secret',
  'spaced',
  'trailing',
  'ruled',
  'asks',
  'clears',
  'cursor',
  'offscreen',
  'unused',
] as const;

export interface Field extends Position, Record<(typeof fieldFlags)[number], boolean> {
  /** Its name or, in a list, `list.3.name`. */
  key: string;
  name: string;
  list?: { name: string; index: number };
  width: number;
  type: FieldType;
  label: string;
  /** Another name by which scripts may find it. */
  also: string;
  help: string;
  initial: string;
  /** Numbers are shown zero-filled to this many characters. */
  zeros: number;
  /** The kind of code whose width, in the user's profile, narrows this field. */
  sizedAs: string;
  /** The list that it can show its valid values from, or blank. */
  pick: string;
  /** In a list, the most cells that it may widen to in a larger window; 0 to stay as it is. */
  stretch: number;
  /** For a chart: how many rows it takes, from this one down. */
  rows: number;
  look?: Look;
  place: Place;
}

export interface Caption extends Position {
  text: string;
  look?: Look;
}

export interface KeyBinding {
  key: AttentionKey;
  /** As the file spells it, for the legend: PF3 or F3. */
  spelling: string;
  action: string;
  /** The screen that a `goto` opens. */
  target: string;
  legend: string;
  place: Place;
}

export interface MenuOption {
  code: string;
  /** A screen or menu, or SIGNOFF. */
  target: string;
  text: string;
  place: Place;
}

/** A screen or menu, inside its frame. */
export interface Screen {
  id: string;
  /** The profile whose folder it is in. */
  folder: string;
  title: string;
  aliases: string[];
  /** What people call its work, for HELP. */
  topics: string[];
  handler: string;
  /** The handler's fields that this screen does without; `*` stands for all that it lacks. */
  omits: string[];
  needs: string;
  menuType?: string;
  /** The permissions that its changes take. */
  changes: string[];
  /** Linking back to this screen finds it as it was left. */
  keeps: boolean;
  /** Enter processes what is typed before it follows the link field, as AFRS does with TR. */
  processesBeforeLink: boolean;
  /** An office may have used its ID before it was shipped, and then keeps its own screen. */
  yields: boolean;
  reportsKeys: boolean;
  refreshSeconds: number;
  /** Where a message goes: on the first row if it fits there. It covers whatever they hold. */
  messageRows: number[];
  legendRow: number;
  hasFrame: boolean;
  /** 24 by 80, unless it has been laid out for a larger window. */
  size: Size;
  /** For an office's own screen, the shipped one whose work it does, and whose access it takes. */
  base?: Screen;
  captions: Caption[];
  /** The frame's fields, then the screen's own. */
  fields: Field[];
  frameFields: number;
  keys: KeyBinding[];
  legend: string[];
  /** Its legend is a ruler of twelve keys, with a word under each. */
  hasRuler: boolean;
  options: MenuOption[];
  place: Place;
  /** Where its file has a setting. */
  placeOf: (setting: string) => Place;
}

/** The fields that its handler works with. */
export const ownFields = (screen: Screen): Field[] =>
  screen.fields.slice(screen.frameFields).filter(({ unused }) => !unused);

/** The names of the fields that a screen has outside its lists or, given one, in that list. */
export const fieldNames = (screen: Screen, list?: string): string[] => [
  ...new Set(
    ownFields(screen)
      .filter((field) => field.list?.name === list)
      .map(({ name }) => name),
  ),
];

import type { Finding } from '../values/refusal.js';
import type { AttentionKey, Chart } from './display.js';
import type { Kind, ValueOfKind } from './field-types.js';
import type { Picked, PickRequest } from './picking.js';
import type { Field, Screen } from './screen.js';

/** The fields that a handler works with. An object stands for a list of rows. */
export type Shape = Record<string, Kind | Record<string, Kind>>;

type Row<Columns> = { -readonly [Name in keyof Columns]: ValueOfKind[Columns[Name] & Kind] };

export type Values<S extends Shape> = {
  -readonly [Name in keyof S]: S[Name] extends Kind ? ValueOfKind[S[Name]] : Row<S[Name]>[];
};

/** Values to show. A list is replaced whole, and only the cells given can be typed in. */
export type Shown<S extends Shape> = {
  -readonly [Name in keyof S]?: S[Name] extends Kind
    ? ValueOfKind[S[Name]]
    : Partial<Row<S[Name]>>[];
};

export interface Stay<S extends Shape, State, HandOff> {
  kind: 'stay';
  values?: Shown<S>;
  /** Start from a blank screen, rather than from what is on it. */
  fresh?: boolean;
  /** Kept until the next key. It must survive JSON, since a dropped session is stored. */
  state?: State;
  /** The action only looked at what was typed, which is still to be saved. */
  keepsTyping?: boolean;
  /** What is shown, or kept in the state, is work that is not saved. */
  isDraft?: boolean;
  notice?: string;
  findings?: Finding[];
  /** The key of a field. */
  cursor?: string;
  /** Input fields, lists or rows such as `lines.0` to protect, until another reply says otherwise. */
  locked?: (keyof S | `${string}.${number}`)[];
  /** On a ruler: the words for some keys, until another reply says otherwise. A blank hides one. */
  legends?: Partial<Record<AttentionKey, string>>;
  /** The rows of lists, such as `batches.3`, to show bright until another reply says otherwise. */
  highlighted?: string[];
  /** Each is drawn in the field of its name, and the rows below it. */
  charts?: Partial<Record<keyof S, Chart>>;
  /** What screens reached by LINK TO will be handed from now on. */
  remember?: HandOff;
}

/**
 * What an exit has done about unsaved work, so that the session need not: the user has agreed to
 * lose it, or the exit's own notice says that it is not saved.
 */
export type WorkLeft = 'discarded' | 'announced';

export type Move<HandOff> =
  | {
      kind: 'go';
      screen: string;
      handOff?: HandOff;
      notice?: string;
      replace?: boolean;
      cursor?: string;
      work?: WorkLeft;
    }
  /** Forgets where the user has been, and goes to their main menu. */
  | { kind: 'home'; notice?: string }
  | { kind: 'back'; handOff?: HandOff; notice?: string; work?: WorkLeft }
  | { kind: 'signOn'; userId: string; notice?: string }
  | { kind: 'signOff' }
  /** Lists the values of the field under the cursor. */
  | { kind: 'pick' }
  /** From PICK: returns to the screen that asked, and types this there. */
  | ({ kind: 'picked' } & Picked)
  | { kind: 'restore'; place: string };

export type Reply<S extends Shape, State, HandOff> = Stay<S, State, HandOff> | Move<HandOff>;

export interface PressedOn {
  screen?: Screen;
  /** The key of the field under the cursor, or blank. */
  field: string;
  /** What the screen was finding fault with. */
  findings: Finding[];
}

export interface Turn<S extends Shape, State, HandOff> {
  values: Values<S>;
  state: State | undefined;
  /** From the screen that opened this one, or that has just returned to it. */
  handOff: Partial<HandOff>;
  /** The IDs of the warnings that the user has seen for exactly these values. */
  accepted: string[];
  /** The fields, of those marked `clears`, in which a `$` was typed. Their values are blank. */
  cleared: string[];
  key: AttentionKey;
  /** Where the user was when they pressed the key. */
  pressedOn: PressedOn;
  /** On PICK, what it was opened for. */
  picking?: PickRequest;
  screen: Screen;
  /** Whether the user may open a screen. */
  canOpen: (id: string) => boolean;
  findScreen: (id: string) => Screen | undefined;
  screens: Screen[];
}

export type Action<S extends Shape, State, Context, HandOff> = (
  turn: Turn<S, State, HandOff> & Context,
) => Reply<S, State, HandOff> | Promise<Reply<S, State, HandOff>>;

/** Any of these may throw a Refusal, which is shown on the screen as the user typed it. */
export interface Handler<S extends Shape, State, Context, HandOff> {
  name: string;
  /** Another name by which an office's screen may ask for it. */
  alias?: string;
  /** For one that has no shipped screen: the screen whose access it takes. */
  standsFor?: string;
  fields: S;
  /** False for a field that only finds a record or chooses a function, whose loss needs no word. */
  isWork?: (field: Field) => boolean;
  /** It only finds something for the screen before it, whose work is therefore still in hand. */
  isLookUp?: boolean;
  open?: Action<S, State, Context, HandOff>;
  /** When the user comes back to this screen, or it refreshes itself. */
  resume?: Action<S, State, Context, HandOff>;
  /**
   * For a list that is opened again while it is still on the trail: whether it would list the same
   * thing. If so it is resumed, with the search and the page that it had.
   */
  listsTheSame?: (turn: Turn<S, State, HandOff> & Context) => boolean | Promise<boolean>;
  /** The list that gets more rows in a larger window. `resume` must show it afresh, from its first row. */
  growingList?: string;
  /** Adds to a request for a pick list what the screen's fields do not show. */
  refinePick?: (request: PickRequest, state: State | undefined) => PickRequest;
  /** For the handler of PICK: why a field cannot name this list, if it cannot. */
  pickListFault?: (name: string) => string | undefined;
  /** Reached only when every field is valid. */
  actions: Record<string, Action<S, State, Context, HandOff>>;
  /** Reached whatever has been typed, so that bad input traps nobody. Invalid fields are blank. */
  exits?: Record<string, Action<S, State, Context, HandOff>>;
}

export type AnyHandler<Context, HandOff> = Handler<Shape, unknown, Context, HandOff>;

/** The actions that every screen has. */
export const BUILT_IN_ACTIONS = [
  'goto',
  'back',
  'link',
  'reset',
  'help',
  'pick',
  'keys',
  'signoff',
];

export const SIGN_OFF = 'SIGNOFF';

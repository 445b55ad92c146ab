// What passes between a session and a terminal of any kind. Rows and columns count from 0.

export const ROWS = 24;
export const COLUMNS = 80;

export type AttentionKey = 'ENTER' | 'CLEAR' | 'PA1' | 'PA2' | `PF${number}`;

/** Reads a key's name: ENTER, CLEAR, PA1, PA2, PF1 to PF24, or F1 to F24. */
export function attentionKey(name: string): AttentionKey | undefined {
  const number = /^P?F0?([1-9]|1\d|2[0-4])$/.exec(name)?.[1];
  if (number) return `PF${Number(number)}`;
  return (['ENTER', 'CLEAR', 'PA1', 'PA2'] as const).find((key) => key === name);
}

export interface Position {
  row: number;
  column: number;
}

export type Tone = 'label' | 'value' | 'bright' | 'input' | 'error';

export const COLOURS = ['blue', 'red', 'pink', 'green', 'turquoise', 'yellow', 'white'] as const;
export const HIGHLIGHTS = ['blink', 'reverse', 'underline'] as const;

/** What a screen file asks for, beyond the tone. */
export interface Look {
  bright?: boolean;
  colour?: (typeof COLOURS)[number];
  highlight?: (typeof HIGHLIGHTS)[number];
}

/** The name of the frame's LINK TO or TR field. */
export const LINK = 'link';

export interface Input {
  key: string;
  label: string;
  /** Another name by which scripts may find it. */
  also?: string;
  /** What a field of figures holds. A terminal uses it to notice slips, and never to drop a key. */
  numeric?: 'amount' | 'date' | 'digits';
  /** For an amount, the most decimals that it takes. */
  decimals?: number;
  hidden: boolean;
  /** What is typed here is never written down. */
  secret: boolean;
  mixedCase: boolean;
}

/** A run of cells. Its text is printable, and exactly as long as the run. */
export interface Span extends Position {
  text: string;
  tone: Tone;
  look?: Look;
  input?: Input;
}

export type InputSpan = Span & { input: Input };

export interface Size {
  columns: number;
  rows: number;
}

export const USUAL_SIZE: Size = { columns: COLUMNS, rows: ROWS };

export const isSameSize = (a: Size, b: Size): boolean =>
  a.columns === b.columns && a.rows === b.rows;

/** Figures to be seen at a glance. An item with a `share`, from 0 to 1, gets a bar of that length. */
export interface Chart {
  title: string;
  items: { label: string; figure: string; share?: number }[];
  /** Its items follow in time, and the last matter most. */
  isSeries?: boolean;
  /** What to say when it has no items. */
  none?: string;
}

export interface Display {
  screenId: string;
  userId: string;
  /** The usual size or, for a list that uses a larger window, that window's. */
  size: Size;
  /** In reading order. */
  spans: Span[];
  cursor: Position;
  /** Set when the last key was refused: ring the bell, and drop what was typed ahead. */
  alarm: boolean;
  /** The IDs of the warnings that can be read on it. */
  warnings: string[];
  /** Set on the key-test screen, where a terminal should say what each key sent. */
  reportsKeys: boolean;
  /** How often a terminal should ask for it afresh; 0 for never. */
  refreshSeconds: number;
  /** Parts that the spans give as text bars, and that a terminal may draw better. */
  charts: (Chart & Position & Size)[];
}

/** What the user has typed on a display. */
export interface Typing {
  /** The modified fields, by key. */
  fields: Record<string, string>;
  /** What fields held before a `?` was typed over them, where the terminal knows. */
  beneath?: Record<string, string>;
  /** Why a field does not hold what was keyed for it, by key. A key lost between fields is under NO_FIELD. */
  slips?: Record<string, string>;
  cursor?: Position;
}

export const NO_FIELD = '';

export const CANNOT_BE_KEYED = 'THAT CHARACTER CANNOT BE KEYED';
export const TOO_LONG = 'MORE WAS TYPED THAN THE FIELD HOLDS';

export interface Submission extends Typing {
  key: AttentionKey;
}

/** A session, as a terminal sees it. */
export interface Conversation {
  readonly display: Display;
  /** Never rejects. Null means that the user has left. */
  submit(submission: Submission): Promise<Display | null>;
  /** The same screen with today's figures. It is no key of the user's. Null is as for `submit`. */
  refresh(): Promise<Display | null>;
  /**
   * Tells the session how large a display the terminal can show. If the one on show must then be
   * laid out again, this gives the new one as `submit` does, with what was typed above the list.
   */
  resize(window: Size, unsent: Typing): Promise<Display | null> | undefined;
  /** Keeps the user's place for their next sign-on, when the terminal has gone. */
  park(unsent: Typing): Promise<void>;
}

export const inputsOf = (display: Display): InputSpan[] =>
  display.spans.filter((span): span is InputSpan => span.input !== undefined);

export const covers = (span: Span, { row, column }: Position): boolean =>
  span.row === row && column >= span.column && column < span.column + span.text.length;

export const byReadingOrder = (a: Position, b: Position): number =>
  a.row - b.row || a.column - b.column;

/** A display of the usual size, as plain text. */
export function rowsOf(spans: Span[]): string[] {
  const rows = Array.from({ length: ROWS }, () => '');
  for (const { row, column, text, input } of spans) {
    if (!input?.hidden) rows[row] = (rows[row] ?? '').padEnd(column) + text;
  }
  return rows.map((row) => row.trimEnd());
}

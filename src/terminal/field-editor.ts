import {
  byReadingOrder,
  COLUMNS,
  covers,
  type Display,
  type InputSpan,
  inputsOf,
  LINK,
  type Position,
  ROWS,
  type Span,
  type Typing,
} from '../forms/display.js';
import { isPrintable, printable, upperCase } from '../values/text.js';
import type { EditingKey } from './key-sequences.js';

/** Why a key had no effect, for the status row. */
export type Objection = string | undefined;

const NUMERIC = /^[\d.\- ?]*$/;
const SPREADSHEET_AMOUNT = /^-?\$?\d{1,3}(,\d{3})*(\.\d+)?$/;

/** Edits a display as a 3270 does, with no word to the host. */
export class FieldEditor {
  readonly spans: Span[];
  cursor: Position;
  /** As on a 3270, each new display starts in overtype. */
  inserting = false;
  private readonly inputs: InputSpan[];
  private readonly modified = new Set<InputSpan>();
  private readonly beneath: Record<string, string> = {};
  /** The cell typed in by the last key, which auto-skip may have left behind. */
  private lastTyped: Position | undefined;

  constructor(display: Display) {
    this.spans = display.spans.map((span) => ({ ...span }));
    this.inputs = inputsOf({ ...display, spans: this.spans });
    this.cursor = display.cursor;
  }

  get typing(): Typing {
    const fields = Object.fromEntries(
      [...this.modified].map(({ input, text }) => [input.key, text.trimEnd()]),
    );
    return { fields, beneath: this.beneath, cursor: this.cursor };
  }

  type(typed: string): Objection {
    if (/\p{M}/u.test(typed)) return this.accent(typed);
    const field = this.fieldAt(this.cursor);
    if (!field) return 'NOT AN INPUT FIELD; PRESS TAB';
    if (!isPrintable(typed)) return 'THAT CHARACTER CANNOT BE KEYED';
    if (field.input.numeric && !NUMERIC.test(typed)) return 'NUMERIC FIELD';
    if (this.inserting && !field.text.endsWith(' ')) return 'NO ROOM TO INSERT';
    if (typed === '?') this.beneath[field.input.key] ??= field.text;
    const offset = this.cursor.column - field.column;
    const character = field.input.mixedCase ? typed : upperCase(typed);
    this.write(
      field,
      field.text.slice(0, offset) + character + field.text.slice(offset + (this.inserting ? 0 : 1)),
    );
    this.lastTyped = this.cursor;
    if (offset + 1 < field.text.length) this.step(1);
    else this.moveTo(this.fieldAfter(this.cursor));
    return undefined;
  }

  press(key: EditingKey): Objection {
    const { cursor, lastTyped, inputs } = this;
    this.lastTyped = undefined;
    switch (key) {
      case 'TAB':
        return this.moveTo(this.fieldAfter(cursor));
      case 'BACK-TAB':
        return this.moveTo(
          inputs.findLast((field) => byReadingOrder(field, cursor) < 0) ?? inputs.at(-1),
        );
      case 'NEW LINE':
        return this.moveTo(this.fieldAfter({ row: cursor.row, column: COLUMNS }));
      case 'HOME':
        return this.moveTo(inputs.find(({ input }) => input.key === LINK) ?? inputs[0]);
      case 'UP':
        return this.step(-COLUMNS);
      case 'DOWN':
        return this.step(COLUMNS);
      case 'LEFT':
        return this.step(-1);
      case 'RIGHT':
        return this.step(1);
      case 'INSERT':
        this.inserting = !this.inserting;
        return undefined;
      case 'BACKSPACE': {
        const behind = lastTyped ?? { row: cursor.row, column: cursor.column - 1 };
        if (!this.fieldAt(behind)) return undefined;
        this.cursor = behind;
        return this.erase(1);
      }
      case 'DELETE':
        return this.erase(1);
      case 'ERASE TO END':
        return this.erase(COLUMNS);
      case 'ERASE FIELD':
        this.moveTo(this.fieldAt(cursor));
        return this.erase(COLUMNS);
    }
  }

  /** Each cell replaces a field. A cell that will not go in whole stops the paste at its field. */
  paste(text: string): Objection {
    this.lastTyped = undefined;
    const cells = text.replace(/[\r\n]+$/, '').split(/\t|\r\n|\r|\n/);
    for (const [number, raw] of cells.entries()) {
      const field = this.fieldAt(this.cursor);
      if (!field) return 'NOT AN INPUT FIELD; PRESS TAB';
      const { numeric, mixedCase } = field.input;
      let cell = printable(raw).trim();
      if (numeric && SPREADSHEET_AMOUNT.test(cell)) cell = cell.replace(/[$,]/g, '');
      const whole =
        field.text.slice(0, this.cursor.column - field.column) +
        (mixedCase ? cell : upperCase(cell));
      if (numeric && !NUMERIC.test(cell)) return `PASTE STOPPED: CELL ${number + 1} IS NOT NUMERIC`;
      if (whole.length > field.text.length) return `PASTE STOPPED: CELL ${number + 1} IS TOO LONG`;
      this.write(field, whole);
      const isLast = number === cells.length - 1;
      if (!isLast && field === this.inputs.at(-1)) return 'PASTE STOPPED: NO MORE FIELDS';
      const staysInField = isLast && whole.length < field.text.length;
      this.moveTo(
        staysInField
          ? { row: field.row, column: field.column + whole.length }
          : this.fieldAfter(this.cursor),
      );
    }
    return undefined;
  }

  /** Some keyboards send a letter and then its accent. */
  private accent(mark: string): Objection {
    const field = this.lastTyped && this.fieldAt(this.lastTyped);
    const offset = (this.lastTyped?.column ?? 0) - (field?.column ?? 0);
    const letter = `${field?.text.charAt(offset)}${mark}`.normalize('NFC');
    if (!field || letter.length > 1 || !isPrintable(letter))
      return 'THAT CHARACTER CANNOT BE KEYED';
    this.write(field, field.text.slice(0, offset) + letter + field.text.slice(offset + 1));
    return undefined;
  }

  private erase(count: number): Objection {
    const field = this.fieldAt(this.cursor);
    if (!field) return 'NOT AN INPUT FIELD; PRESS TAB';
    const offset = this.cursor.column - field.column;
    this.write(field, field.text.slice(0, offset) + field.text.slice(offset + count));
    return undefined;
  }

  private write(field: InputSpan, text: string): void {
    field.text = text.padEnd(field.text.length).slice(0, field.text.length);
    this.modified.add(field);
    if (!field.text.includes('?')) delete this.beneath[field.input.key];
  }

  private fieldAt(position: Position): InputSpan | undefined {
    return this.inputs.find((field) => covers(field, position));
  }

  private fieldAfter(position: Position): InputSpan | undefined {
    return this.inputs.find((field) => byReadingOrder(field, position) > 0) ?? this.inputs[0];
  }

  private moveTo(place: Position | undefined): undefined {
    if (place) this.cursor = { row: place.row, column: place.column };
  }

  private step(cells: number): undefined {
    const address =
      (this.cursor.row * COLUMNS + this.cursor.column + cells + ROWS * COLUMNS) % (ROWS * COLUMNS);
    this.cursor = { row: Math.floor(address / COLUMNS), column: address % COLUMNS };
  }
}

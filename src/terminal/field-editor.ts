import {
  byReadingOrder,
  CANNOT_BE_KEYED,
  covers,
  type Display,
  type InputSpan,
  inputsOf,
  LINK,
  NO_FIELD,
  type Position,
  type Size,
  type Span,
  TOO_LONG,
  type Typing,
} from '../forms/display.js';
import { isPrintable, printable, upperCase } from '../values/text.js';
import { closedUp, hasOverflowed, isFigures, pastedFigure } from './figures.js';
import type { EditingKey } from './key-sequences.js';

/** What is wrong with a key, for the status row. */
export type Objection = string | undefined;

const OUTSIDE_FIELDS = 'NOT AN INPUT FIELD; PRESS TAB';

/**
 * Edits a display as a 3270 does, with no word to the host. A character is never dropped in
 * silence: it goes in its field, or the field is sent with a slip, which the host refuses.
 */
export class FieldEditor {
  readonly spans: Span[];
  cursor: Position;
  /** As on a 3270, each new display starts in overtype. */
  inserting = false;
  private readonly size: Size;
  private readonly inputs: InputSpan[];
  private readonly modified = new Set<InputSpan>();
  private readonly beneath: Record<string, string> = {};
  private readonly slips: Record<string, string> = {};
  /** The field that auto-skip has just left, the one that it reached, and what has been typed there since. */
  private skip: { from: InputSpan; to: InputSpan; spill: string } | undefined;
  /** The cell typed in by the last key, which auto-skip may have left behind. */
  private lastTyped: Position | undefined;

  constructor(display: Display) {
    this.spans = display.spans.map((span) => ({ ...span }));
    this.inputs = inputsOf({ ...display, spans: this.spans });
    this.cursor = display.cursor;
    this.size = display.size;
  }

  get typing(): Typing {
    const fields = Object.fromEntries(
      [...this.modified].map(({ input, text }) => [input.key, text.trimEnd()]),
    );
    const slips = { ...this.slips, ...this.overflow };
    return { fields, beneath: this.beneath, slips, cursor: this.cursor };
  }

  type(typed: string): Objection {
    if (/\p{M}/u.test(typed)) return this.accent(typed);
    const field = this.fieldAt(this.cursor);
    if (!field) return this.lose(OUTSIDE_FIELDS);
    if (this.inserting && !field.text.endsWith(' ')) return this.lose('NO ROOM TO INSERT');
    const { key, mixedCase, numeric } = field.input;
    const offset = this.cursor.column - field.column;
    delete this.slips[NO_FIELD];
    if (offset === 0) delete this.slips[key];
    if (!isPrintable(typed)) this.lose(CANNOT_BE_KEYED);
    if (typed === '?') this.beneath[key] ??= field.text;
    if (this.skip) this.skip.spill += typed;

    const character = printable(mixedCase ? typed : upperCase(typed)).charAt(0);
    const keyed = field.text.slice(0, offset) + character;
    const head = numeric === 'amount' ? closedUp(keyed) : keyed;
    this.write(field, head + field.text.slice(offset + (this.inserting ? 0 : 1)));
    this.lastTyped = { row: field.row, column: field.column + head.length - 1 };
    this.moveTo(this.lastTyped);
    if (head.length < field.text.length) this.step(1);
    else this.autoSkip(field);

    if (!isPrintable(typed)) return CANNOT_BE_KEYED;
    return numeric && !isFigures(typed) ? 'NUMERIC FIELD' : undefined;
  }

  /** Notes that something keyed at the cursor has not gone in as it was meant. */
  lose(reason: string): Objection {
    this.slips[this.fieldAt(this.cursor)?.input.key ?? NO_FIELD] = reason;
    return reason;
  }

  press(key: EditingKey): Objection {
    const { cursor, lastTyped, inputs } = this;
    this.lastTyped = undefined;
    this.endSkip();
    switch (key) {
      case 'TAB':
        return this.moveTo(this.fieldAfter(cursor));
      case 'BACK-TAB':
        return this.moveTo(
          inputs.findLast((field) => byReadingOrder(field, cursor) < 0) ?? inputs.at(-1),
        );
      case 'NEW LINE':
        return this.moveTo(this.fieldAfter({ row: cursor.row, column: this.size.columns }));
      case 'HOME':
        return this.moveTo(inputs.find(({ input }) => input.key === LINK) ?? inputs[0]);
      case 'UP':
        return this.step(-this.size.columns);
      case 'DOWN':
        return this.step(this.size.columns);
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
        return this.erase(this.size.columns);
      case 'ERASE FIELD':
        this.moveTo(this.fieldAt(cursor));
        return this.erase(this.size.columns);
    }
  }

  /** Each cell replaces a field. A cell that will not go in whole stops the paste at its field. */
  paste(text: string): Objection {
    this.lastTyped = undefined;
    this.endSkip();
    const cells = text.replace(/[\r\n]+$/, '').split(/\t|\r\n|\r|\n/);
    for (const [number, raw] of cells.entries()) {
      const field = this.fieldAt(this.cursor);
      if (!field) return this.lose(OUTSIDE_FIELDS);
      const { key, numeric, mixedCase } = field.input;
      const stop = (fault: string): Objection =>
        this.lose(`PASTE STOPPED: CELL ${number + 1} ${fault}`);
      const given = raw.normalize('NFC').replace(/\s/g, ' ').trim();
      const cell = numeric ? pastedFigure(given) : given;
      const whole =
        field.text.slice(0, this.cursor.column - field.column) +
        (mixedCase ? cell : upperCase(cell));
      if (!isPrintable(cell)) return stop('CANNOT BE KEYED');
      if (numeric && !isFigures(cell)) return stop('IS NOT NUMERIC');
      if (whole.length > field.text.length) return stop('IS TOO LONG');
      this.write(field, whole);
      delete this.slips[key];
      delete this.slips[NO_FIELD];
      const isLast = number === cells.length - 1;
      if (!isLast && field === this.inputs.at(-1))
        return this.lose('PASTE STOPPED: NO MORE FIELDS');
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
    if (!field) return this.lose(CANNOT_BE_KEYED);
    if (letter.length > 1 || !isPrintable(letter))
      return (this.slips[field.input.key] = CANNOT_BE_KEYED);
    this.write(field, field.text.slice(0, offset) + letter + field.text.slice(offset + 1));
    return undefined;
  }

  private erase(count: number): Objection {
    const field = this.fieldAt(this.cursor);
    if (!field) return OUTSIDE_FIELDS;
    const offset = this.cursor.column - field.column;
    delete this.slips[field.input.key];
    this.write(field, field.text.slice(0, offset) + field.text.slice(offset + count));
    return undefined;
  }

  private autoSkip(from: InputSpan): void {
    const to = this.fieldAfter(this.cursor);
    this.endSkip();
    this.moveTo(to);
    this.skip = to && { from, to, spill: '' };
  }

  private endSkip(): void {
    Object.assign(this.slips, this.overflow);
    this.skip = undefined;
  }

  /** The slip of a field whose value has run on into the next. */
  private get overflow(): Record<string, string> {
    const { skip } = this;
    const isOver = skip && hasOverflowed(skip.from, skip.spill, skip.to);
    return isOver ? { [skip.from.input.key]: TOO_LONG } : {};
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
    const { columns, rows } = this.size;
    const address =
      (this.cursor.row * columns + this.cursor.column + cells + rows * columns) % (rows * columns);
    this.cursor = { row: Math.floor(address / columns), column: address % columns };
  }
}

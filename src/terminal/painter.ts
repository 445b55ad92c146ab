import { COLUMNS, type Position, ROWS, type Size, type Span } from '../forms/display.js';
import { printable } from '../values/text.js';
import { Canvas, type Cell } from './blessed-canvas.js';
import { type Style, styleOf, type Theme } from './themes.js';

const CSI = '\x1b[';
// The alternate screen; a numeric keypad; plain arrows; bracketed paste; no wrap at the margin.
const ENTER = `${CSI}?1049h\x1b>${CSI}?1l${CSI}?2004h${CSI}?7l`;
const LEAVE = `${CSI}m${CSI}2J${CSI}H${CSI}?7h${CSI}?2004l${CSI}?1049l`;
const CLEAR = `${CSI}m${CSI}2J${CSI}H`;

const DEFAULT_COLOUR = 0x1ff;

/** Blessed packs a cell's look as flags, foreground and background. */
function attributeOf({ colour = DEFAULT_COLOUR, bold, inverse, underline, blink }: Style): number {
  const flags = (bold ? 1 : 0) | (underline ? 2 : 0) | (blink ? 4 : 0) | (inverse ? 8 : 0);
  return (flags << 18) | (colour << 9) | DEFAULT_COLOUR;
}

const cells = new Map<number, Cell[]>();

/** Every terminal shares one cell for each look and character, so that painting makes no garbage. */
function cellsOf(attribute: number): Cell[] {
  const alike = cells.get(attribute) ?? [];
  if (alike.length === 0) cells.set(attribute, alike);
  return alike;
}

const BLANK: Cell = [attributeOf({}), ' '];

const USUAL_SIZE = { columns: COLUMNS, rows: ROWS + 1 };

export interface Scene {
  spans: Span[];
  cursor: Position;
  /** The left of the status row. */
  screenId: string;
  note: string;
  /** For a scene that fills the window. */
  size?: Size;
  inserting: boolean;
}

/** Turns scenes into terminal output. Each method returns what to send. */
export class Painter {
  private canvas = new Canvas(USUAL_SIZE);
  private hasEntered = false;
  private isStale = true;

  constructor(
    private readonly theme: Theme,
    public size: Size,
  ) {}

  /** A size of zero comes from a terminal that does not know its own, and is taken on trust. */
  get isTooSmall(): boolean {
    return (this.size.columns || COLUMNS) < COLUMNS || (this.size.rows || ROWS) < ROWS;
  }

  /** The next paint starts from a cleared terminal. */
  invalidate(size = this.size): void {
    this.size = size;
    this.isStale = true;
  }

  paint(scene: Scene): string {
    const { columns, rows } = scene.size ?? USUAL_SIZE;
    if (columns !== this.canvas.size.columns || rows !== this.canvas.size.rows) {
      this.canvas.destroy();
      this.canvas = new Canvas({ columns, rows });
      this.isStale = true;
    }
    const opening = (this.hasEntered ? '' : ENTER) + (this.isStale ? CLEAR : '');
    if (this.isStale) this.canvas.assumeBlank(BLANK);
    this.hasEntered = true;
    this.isStale = false;
    if (this.isTooSmall) return opening && opening + this.notice();
    const { row, column } = scene.cursor;
    return `${opening}${this.canvas.draw(this.gridOf(scene))}${CSI}${row + 1};${column + 1}H`;
  }

  /** Puts the terminal back as it was found. */
  leave(): string {
    this.canvas.destroy();
    return this.hasEntered ? LEAVE : '';
  }

  private notice(): string {
    const { columns, rows } = this.size;
    const lines = [
      'WINDOW TOO SMALL',
      `IT IS ${columns}x${rows}; NEEDS ${COLUMNS}x${ROWS}`,
      'YOUR TYPING IS KEPT',
    ];
    return lines
      .slice(0, rows || ROWS)
      .map((line) => line.slice(0, columns || COLUMNS))
      .join('\r\n');
  }

  private gridOf({ spans, cursor, screenId, note, inserting }: Scene): Cell[][] {
    const { columns, rows } = this.canvas.size;
    const grid = Array.from({ length: rows }, () => Array<Cell>(columns).fill(BLANK));
    const put = ({ row, column }: Position, text: string, attribute: number): void => {
      const [line = [], alike] = [grid[row], cellsOf(attribute)];
      for (let at = 0; at < text.length && column + at < columns; at++)
        line[column + at] = alike[text.charCodeAt(at)] ??= [attribute, text.charAt(at)];
    };
    for (const span of spans) {
      const text = span.input?.hidden ? ' '.repeat(span.text.length) : span.text;
      put(span, text, attributeOf(styleOf(span, this.theme)));
    }
    // As on a 3270 the status row is the 25th; a 24-row window uses its last, which shipped screens leave free.
    const row = Math.min(Math.max(this.size.rows, ROWS), rows) - 1;
    if (note === '' && spans.some((span) => span.row === row && (span.input || span.text.trim())))
      return grid;
    const [down, across] = [cursor.row, cursor.column].map((count) =>
      String(count + 1).padStart(2),
    );
    const right = `${inserting ? 'INSERT' : ''}  R ${down} C ${across}`;
    put(
      { row, column: 1 },
      printable(screenId.padEnd(8) + note)
        .padEnd(COLUMNS)
        .slice(0, COLUMNS - 2 - right.length) + right,
      BLANK[0],
    );
    return grid;
  }
}

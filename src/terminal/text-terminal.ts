import type { Writable } from 'node:stream';
import {
  type AttentionKey,
  COLUMNS,
  type Conversation,
  covers,
  type Display,
  inputsOf,
  isSameSize,
  type Position,
  ROWS,
  type Size,
  type Span,
} from '../forms/display.js';
import { FieldEditor, type Objection } from './field-editor.js';
import { HeldKeyFilter } from './held-keys.js';
import { describeKey, type Key, KeyDecoder } from './key-decoder.js';
import { Painter } from './painter.js';
import type { Theme } from './themes.js';

const MOST_KEYS_AHEAD = 8192;
const LARGEST = { columns: 320, rows: 120 };
// Most answers come sooner, and are then painted with no X SYSTEM before them.
const BUSY_AFTER_MS = 50;
const BELL = '\x07';
// A list has no use for more: this is as wide as a report.
const LARGEST_LIST = { columns: 132, rows: 99 };

const clamp = (count: number, least: number, most: number): number =>
  Math.min(Math.max(count, least), most);

/** The cursor stays in its field when a display is shown afresh, though the field may have moved. */
function cursorAfter(before: Display, cursor: Position, after: Display): Position {
  const was = inputsOf(before).find((span) => covers(span, cursor));
  if (!was) return isSameSize(before.size, after.size) ? cursor : after.cursor;
  const now = inputsOf(after).find(({ input }) => input.key === was.input.key);
  return now ? { row: now.row, column: now.column + cursor.column - was.column } : after.cursor;
}

/** A 3270 made out of a character terminal: the local one, or one at the far end of SSH. */
export class TextTerminal {
  /** Settles once the user has left or been hung up on, and the terminal is restored. */
  readonly ended: Promise<void>;
  private finish!: () => void;
  private readonly painter: Painter;
  private readonly decoder = new KeyDecoder();
  private readonly filter = new HeldKeyFilter((key) => this.accept(key));
  private display: Display;
  private editor: FieldEditor;
  private ahead: Key[] = [];
  private hostTurn: Promise<void> | undefined;
  private decoderTimer: NodeJS.Timeout | undefined;
  private refreshTimer: NodeJS.Timeout | undefined;
  private busyTimer: NodeJS.Timeout | undefined;
  private isRefreshing = false;
  private hasFailedRefresh = false;
  /** Set while the display has charts, and they have been drawn for this window. */
  private charted: { size: Size; arrange: (spans: Span[]) => Span[] } | undefined;
  private note = '';
  private rings = false;
  private isPaintDue = false;
  private state: 'open' | 'closing' | 'closed' = 'open';

  constructor(
    private readonly conversation: Conversation,
    private readonly output: Writable,
    size: Size,
    theme: Theme,
  ) {
    this.ended = new Promise((resolve) => (this.finish = resolve));
    this.painter = new Painter(theme, size);
    this.display = conversation.display;
    this.editor = new FieldEditor(this.display);
    output.on('drain', this.paint);
    this.keepUp();
    this.fitWindow();
    this.paint();
  }

  receive(bytes: Buffer): void {
    if (this.state !== 'open') return;
    for (const key of this.decoder.push(bytes)) this.filter.take(key);
    clearTimeout(this.decoderTimer);
    const { waitMs } = this.decoder;
    if (waitMs === undefined) return;
    this.decoderTimer = setTimeout(
      () => this.decoder.expire().forEach((key) => this.filter.take(key)),
      waitMs,
    );
  }

  resize(size: Size): void {
    this.painter.invalidate(size);
    this.charted = undefined;
    this.keepUp();
    this.fitWindow();
    this.paint();
  }

  /** Works through the keys that have arrived, then hangs up. For when the input has ended. */
  async drain(): Promise<void> {
    this.filter.flush();
    while (this.hostTurn) await this.hostTurn;
    await this.hangUp();
  }

  /** Lets the host finish the key in hand, then keeps the user's place with all they have typed. */
  async hangUp(farewell = ''): Promise<void> {
    if (this.state === 'open') {
      this.state = 'closing';
      await this.hostTurn;
      await this.conversation.park(this.editor.typing);
      this.close(farewell);
    }
    return this.ended;
  }

  private close(farewell = ''): void {
    if (this.state === 'closed') return;
    this.state = 'closed';
    clearTimeout(this.decoderTimer);
    clearTimeout(this.refreshTimer);
    this.filter.flush();
    this.output.off('drain', this.paint);
    const restoring = this.painter.leave();
    if (this.output.writable) this.output.write(restoring + (farewell && `${farewell}\r\n`));
    this.finish();
  }

  private accept(key: Key): void {
    if (this.state === 'closed') return;
    if (key.kind === 'terminal' && key.name === 'DISCONNECT') void this.hangUp();
    else if (!this.hostTurn) this.apply(key);
    else if (this.ahead.length <= MOST_KEYS_AHEAD) this.ahead.push(key);
    this.paintSoon();
  }

  private apply(key: Key): void {
    // Nobody should key money onto a screen that they cannot see.
    const objection = this.painter.isTooSmall ? this.turnAway(key) : this.effectOf(key);
    this.rings ||= objection !== undefined;
    this.note = this.display.reportsKeys ? describeKey(key) : objection ? `X ${objection}` : '';
  }

  private turnAway({ kind }: Key): Objection {
    const reason = 'WINDOW TOO SMALL';
    const isText = kind === 'character' || kind === 'paste';
    return isText ? this.editor.lose(`KEYS WERE LOST: ${reason}`) : reason;
  }

  private effectOf(key: Key): Objection {
    if (key.kind === 'character') return this.editor.type(key.character);
    if (key.kind === 'editing') return this.editor.press(key.name);
    if (key.kind === 'paste') return this.editor.paste(key.text);
    if (key.kind === 'terminal') this.painter.invalidate();
    if (key.kind === 'attention') this.send(key.name);
    return undefined;
  }

  private send(key: AttentionKey): void {
    // What was typed after a key that is never sent belongs to a screen that never came.
    if (this.state !== 'open') this.ahead = [];
    else
      this.hostTurn = this.conversation
        .submit({ key, ...this.editor.typing })
        .then((next) => this.arrive(next));
  }

  private arrive(display: Display | null): void {
    this.hostTurn = undefined;
    if (!display) return this.close();
    const cursor = cursorAfter(this.display, this.editor.cursor, display);
    const isQuiet = this.isRefreshing && display.screenId === this.display.screenId;
    const alarm = isQuiet ? false : display.alarm || this.isRefreshing;
    [this.isRefreshing, this.hasFailedRefresh] = [false, isQuiet && display.alarm];
    this.display = display;
    this.editor = new FieldEditor(isQuiet ? { ...display, cursor } : display);
    this.keepUp();
    this.rings ||= alarm;
    if (alarm || this.ahead.length > MOST_KEYS_AHEAD) {
      const lostSome = this.filter.discard() || this.ahead.length > 0;
      if (lostSome) [this.note, this.rings] = ['X KEYS TYPED AHEAD WERE DISCARDED', true];
      this.ahead = [];
    }
    this.fitWindow();
    while (!this.hostTurn) {
      const key = this.ahead.shift();
      if (!key) break;
      this.apply(key);
    }
    this.paintSoon();
  }

  /** Tells the host the window's size, less the status row, once it has no key in hand. */
  private fitWindow(): void {
    if (this.hostTurn || this.state !== 'open') return;
    const { columns, rows } = this.painter.size;
    const window = {
      columns: clamp(columns || 0, COLUMNS, LARGEST_LIST.columns),
      rows: clamp((rows || 0) - 1, ROWS, LARGEST_LIST.rows),
    };
    const redrawn = this.conversation.resize(window, this.editor.typing);
    if (!redrawn) return;
    this.isRefreshing = true;
    this.hostTurn = redrawn.then((next) => this.arrive(next));
  }

  /** Draws the display's charts, and sets the time for its refresh. */
  private keepUp(): void {
    const { display } = this;
    clearTimeout(this.refreshTimer);
    if (display.refreshSeconds > 0)
      this.refreshTimer = setTimeout(() => this.refresh(), display.refreshSeconds * 1000);
    // A field among the charts could not move with them, so such a screen keeps its text bars.
    const top = Math.min(...display.charts.map(({ row }) => row));
    if (display.charts.length === 0 || inputsOf(display).some(({ row }) => row >= top))
      return (this.charted = undefined);
    void import('./charts.js').then(({ withCharts }) => {
      if (display !== this.display) return;
      const { columns, rows } = this.painter.size;
      const size = {
        columns: clamp(columns, COLUMNS, LARGEST.columns),
        rows: clamp(rows, ROWS, LARGEST.rows),
      };
      this.charted = { size, arrange: withCharts(display, size) };
      this.paintSoon();
    });
  }

  /** It waits while anything is typed, or a refusal is there to be read. */
  private refresh(): void {
    const isBusy = this.hostTurn || Object.keys(this.editor.typing.fields).length > 0;
    if (isBusy || this.state !== 'open' || (this.display.alarm && !this.hasFailedRefresh)) return;
    this.isRefreshing = true;
    this.hostTurn = this.conversation.refresh().then((next) => this.arrive(next));
  }

  private paintSoon(): void {
    if (this.hostTurn) this.busyTimer ??= setTimeout(this.paint, BUSY_AFTER_MS);
    else if (!this.isPaintDue) setImmediate(this.paint);
    this.isPaintDue ||= !this.hostTurn;
  }

  /** While the reader is stalled nothing piles up: the next paint sends only the net change. */
  private readonly paint = (): void => {
    this.isPaintDue = false;
    clearTimeout(this.busyTimer);
    this.busyTimer = undefined;
    if (this.state === 'closed' || !this.output.writable || this.output.writableNeedDrain) return;
    const { spans, cursor, inserting } = this.editor;
    const note = this.hostTurn && !this.isRefreshing ? 'X SYSTEM' : this.note;
    const withStatusRow = { ...this.display.size, rows: this.display.size.rows + 1 };
    const { size = withStatusRow, arrange } = this.charted ?? {};
    const scene = {
      spans: arrange?.(spans) ?? spans,
      cursor,
      screenId: this.display.screenId,
      note,
      inserting,
      size,
    };
    this.output.write(this.painter.paint(scene) + (this.rings ? BELL : ''));
    this.rings = false;
  };
}

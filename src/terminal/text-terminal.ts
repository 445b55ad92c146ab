import type { Writable } from 'node:stream';
import type { AttentionKey, Conversation, Display } from '../forms/display.js';
import { FieldEditor, type Objection } from './field-editor.js';
import { HeldKeyFilter } from './held-keys.js';
import { describeKey, type Key, KeyDecoder } from './key-decoder.js';
import { Painter, type Size } from './painter.js';
import type { Theme } from './themes.js';

const MOST_KEYS_AHEAD = 8192;
const BELL = '\x07';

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
    const objection = this.painter.isTooSmall ? 'WINDOW TOO SMALL' : this.effectOf(key);
    this.rings ||= objection !== undefined;
    this.note = this.display.reportsKeys ? describeKey(key) : objection ? `X ${objection}` : '';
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
    this.display = display;
    this.editor = new FieldEditor(display);
    this.rings ||= display.alarm;
    if (display.alarm || this.ahead.length > MOST_KEYS_AHEAD) {
      const lostSome = this.filter.discard() || this.ahead.length > 0;
      if (lostSome) [this.note, this.rings] = ['X KEYS TYPED AHEAD WERE DISCARDED', true];
      this.ahead = [];
    }
    while (!this.hostTurn) {
      const key = this.ahead.shift();
      if (!key) break;
      this.apply(key);
    }
    this.paintSoon();
  }

  private paintSoon(): void {
    if (this.isPaintDue) return;
    this.isPaintDue = true;
    setImmediate(this.paint);
  }

  /** While the reader is stalled nothing piles up: the next paint sends only the net change. */
  private readonly paint = (): void => {
    this.isPaintDue = false;
    if (this.state === 'closed' || !this.output.writable || this.output.writableNeedDrain) return;
    const { spans, cursor, inserting } = this.editor;
    const status = `${this.display.screenId.padEnd(8)}${this.hostTurn ? 'X SYSTEM' : this.note}`;
    this.output.write(
      this.painter.paint({ spans, cursor, status, inserting }) + (this.rings ? BELL : ''),
    );
    this.rings = false;
  };
}

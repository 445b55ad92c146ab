import type net from 'node:net';
import tls from 'node:tls';
import type { Conversation, Typing } from '../../forms/display.js';
import type { Call } from '../call.js';
import { askForTyping, readInbound, unlockKeyboard, writeDisplay } from './data-stream.js';
import { type CodePage, Ebcdic } from '../../values/ebcdic.js';
import { type Agreement, Negotiation, TIMING_MARK } from './negotiation.js';
import {
  DO,
  optionBytes,
  ProtocolError,
  recordBytes,
  type TelnetEvent,
  TelnetParser,
  WILL,
  WONT,
} from './telnet.js';

export interface Tn3270Options {
  codePage: CodePage;
  tls: tls.SecureContext | undefined;
  converse(call: Call): Promise<Conversation>;
}

// Type 3270-DATA, no flags, and no sequence number.
const HEADER = [0, 0, 0, 0, 0];
const ANSWER_WAIT_MS = 1000;

/** One emulator. It does its own editing; this sends it displays and reads back modified fields. */
class Emulator {
  private readonly parser = new TelnetParser();
  private readonly negotiation: Negotiation;
  private readonly ebcdic: Ebcdic;
  private agreement: Agreement | undefined;
  private conversation: Conversation | undefined;
  private hostTurn: Promise<void> | undefined;
  private onRead: ((record?: Buffer) => void) | undefined;
  private onMark: (() => void) | undefined;

  constructor(
    private readonly call: Call,
    private readonly stream: net.Socket,
    private readonly options: Tn3270Options,
  ) {
    this.ebcdic = new Ebcdic(options.codePage);
    this.negotiation = new Negotiation((bytes) => this.write(bytes));
    const timer = setTimeout(
      call.guard(() => this.negotiation.stopWaiting()),
      ANSWER_WAIT_MS,
    );
    stream.on(
      'data',
      call.guard((bytes: Buffer) => this.receive(bytes)),
    );
    stream.on('close', () => this.onRead?.());
    call.probe = (answered) => {
      this.onMark = answered;
      this.write(optionBytes(DO, TIMING_MARK));
    };
    call.leave = async () => {
      clearTimeout(timer);
      await this.hostTurn;
      if (this.conversation)
        await this.conversation.park(await this.unsentTyping(this.conversation));
      stream.end();
    };
  }

  private receive(bytes: Buffer): void {
    try {
      for (const event of this.parser.push(bytes)) this.take(event);
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      if (!this.agreement) this.write(Buffer.from(`Greenbar: ${error.message}.\r\n`));
      this.stream.removeAllListeners('data');
      this.call.end(error.message);
    }
  }

  private take(event: TelnetEvent): void {
    if (event.kind === 'record') return this.takeRecord(event.data);
    if (event.kind === 'option' && event.option === TIMING_MARK) {
      if (event.verb === WILL || event.verb === WONT) this.onMark?.();
      if (event.verb === DO) this.write(optionBytes(WONT, TIMING_MARK));
      return;
    }
    this.negotiation.take(event);
    if (this.agreement || !(this.agreement = this.negotiation.agreement)) return;
    const { size } = this.agreement;
    this.takeTurn(async () => {
      const conversation = await this.options.converse(this.call);
      await conversation.resize(size, { fields: {} });
      return (this.conversation = conversation);
    });
  }

  private takeRecord(whole: Buffer): void {
    const { agreement, conversation } = this;
    if (!agreement || !conversation || (agreement.hasHeaders && whole[0] !== HEADER[0])) return;
    const record = whole.subarray(agreement.hasHeaders ? HEADER.length : 0);
    if (this.onRead) return this.onRead(record);
    // The keyboard is locked while the host works, so a record now is not the user's doing.
    if (this.hostTurn || this.call.hasEnded) return;
    const { key, ...typing } = readInbound(record, conversation.display, this.ebcdic);
    if (!key) return this.send(unlockKeyboard());
    this.takeTurn(async () => {
      // PA keys send no fields, and the answer would paint over what has been typed.
      const typed = key === 'PA1' || key === 'PA2' ? await this.unsentTyping(conversation) : typing;
      return (await conversation.submit({ key, ...typed })) && conversation;
    });
  }

  private takeTurn(work: () => Promise<Conversation | null>): void {
    const finish = (conversation: Conversation | null): void => {
      this.hostTurn = undefined;
      if (!conversation) {
        this.conversation = undefined;
        return this.call.end('user left');
      }
      this.call.active(conversation.display.userId);
      this.send(
        writeDisplay(conversation.display, this.ebcdic, this.agreement?.isExtended ?? false),
      );
    };
    const turn = work().then(finish);
    this.hostTurn = turn.catch(() => undefined);
    this.call.guard(() => turn)();
  }

  /** Asks the emulator what is typed on its screen. A line that is dead gives nothing. */
  private async unsentTyping({ display }: Conversation): Promise<Typing> {
    if (!this.stream.writable || display.userId === '') return { fields: {} };
    const record = await new Promise<Buffer | undefined>((resolve) => {
      const timer = setTimeout(() => this.onRead?.(), ANSWER_WAIT_MS);
      this.onRead = (answer) => {
        clearTimeout(timer);
        this.onRead = undefined;
        resolve(answer);
      };
      this.send(askForTyping());
    });
    const { fields, slips, cursor } = readInbound(record ?? Buffer.alloc(0), display, this.ebcdic);
    return { fields, slips, cursor };
  }

  private send(data: number[]): void {
    this.write(recordBytes(this.agreement?.hasHeaders ? [...HEADER, ...data] : data));
  }

  private write(bytes: Buffer): void {
    if (this.stream.writable) this.stream.write(bytes);
  }
}

/** Answers one call, which starts at the sign-on screen. */
export function answerTn3270(call: Call, options: Tn3270Options): void {
  const begin = (stream: net.Socket): void => {
    new Emulator(call, stream, options);
    call.meter(stream);
  };
  if (!options.tls) return begin(call.socket);
  const stream = new tls.TLSSocket(call.socket, { isServer: true, secureContext: options.tls });
  stream
    .on('error', (error: Error) => call.cut(error.message))
    .on('close', () => call.end('connection closed'));
  stream.once(
    'secure',
    call.guard(() => begin(stream)),
  );
}

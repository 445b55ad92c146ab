import { type Size, USUAL_SIZE } from '../../forms/display.js';
import {
  DO,
  DONT,
  optionBytes,
  ProtocolError,
  subnegotiationBytes,
  type TelnetEvent,
  WILL,
  WONT,
} from './telnet.js';

// Agrees on TN3270E (RFC 2355) or, failing that, plain TN3270 (RFC 1576).

export const TIMING_MARK = 6;
const [BINARY, TERMINAL_TYPE, END_OF_RECORD, TN3270E] = [0, 24, 25, 40];
const [TYPE_IS, TYPE_SEND] = [0, 1];
const [ASSOCIATE, CONNECT, DEVICE_TYPE, FUNCTIONS, IS, REASON, REJECT, REQUEST, SEND] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8,
];
const INVALID_DEVICE_TYPE = 4;

const DISPLAY = /^IBM-(327[89]-[2-5](-E)?|DYNAMIC)$/i;
const DEVICE_NAME = 'GREENBAR';
// A client may list several terminal types, one for each time that it is asked.
const MOST_TYPES = 4;
const MOST_MESSAGES = 100;

export interface Agreement {
  /** TN3270E puts a header before each record. */
  hasHeaders: boolean;
  /** Whether it takes colour and highlighting. The type says; a query might never be answered. */
  isExtended: boolean;
  /** Its alternate size. IBM-DYNAMIC would have to be asked for its own, and so gets the usual one. */
  size: Size;
}

const MODEL_SIZES: Record<string, Size> = {
  3: { columns: 80, rows: 32 },
  4: { columns: 80, rows: 43 },
  5: { columns: 132, rows: 27 },
};

const ascii = (text: string): number[] => [...Buffer.from(text, 'latin1')];

/** Clients offer options early and in any order, so this tracks what stands, not whose turn it is. */
export class Negotiation {
  private readonly said = new Map<string, number>();
  private readonly agreed = new Set<string>();
  private mode: 'undecided' | 'tn3270e' | 'plain' = 'undecided';
  private deviceType = '';
  private hasFunctions = false;
  private typesAsked = 0;
  private messages = 0;

  constructor(private readonly send: (bytes: Buffer) => void) {
    this.say(DO, TN3270E);
  }

  get agreement(): Agreement | undefined {
    const isPlainReady = [BINARY, END_OF_RECORD].every(
      (option) => this.has(WILL, option) && this.has(DO, option),
    );
    const isReady =
      this.deviceType !== '' && (this.mode === 'tn3270e' ? this.hasFunctions : isPlainReady);
    return isReady
      ? {
          hasHeaders: this.mode === 'tn3270e',
          isExtended: /-E$|DYNAMIC|3279/i.test(this.deviceType),
          size: MODEL_SIZES[/327\d-(\d)/.exec(this.deviceType)?.[1] ?? ''] ?? USUAL_SIZE,
        }
      : undefined;
  }

  /** For a client that has not answered the offer of TN3270E at all. */
  stopWaiting(): void {
    if (this.mode === 'undecided') this.fallBack();
  }

  take(event: Exclude<TelnetEvent, { kind: 'record' }>): void {
    if (!this.agreement && ++this.messages > MOST_MESSAGES)
      throw new ProtocolError('negotiation does not end');
    if (event.kind === 'option') this.takeOption(event.verb, event.option);
    else if (event.option === TN3270E && this.mode === 'tn3270e') this.takeTn3270e(event.data);
    else if (event.option === TERMINAL_TYPE && this.mode === 'plain' && event.data[0] === TYPE_IS) {
      this.takeTerminalType(event.data.toString('latin1', 1));
    }
  }

  private has(verb: number, option: number): boolean {
    return this.agreed.has(`${verb} ${option}`);
  }

  /** Never repeats itself, which is what keeps two telnets from answering each other for ever. */
  private say(verb: number, option: number): void {
    const subject = `${verb === DO || verb === DONT ? 'they' : 'we'} ${option}`;
    if (this.said.get(subject) !== verb) this.send(optionBytes(verb, option));
    this.said.set(subject, verb);
  }

  private takeOption(verb: number, option: number): void {
    const isNeeded = option === BINARY || option === END_OF_RECORD;
    if (verb === WONT || verb === DONT) {
      if (option === TN3270E && verb === WONT) this.fallBack();
      else if (
        isNeeded
          ? this.mode === 'plain'
          : option === TERMINAL_TYPE && verb === WONT && this.mode === 'plain'
      ) {
        throw new ProtocolError('this port is for 3270 emulators');
      }
      return;
    }
    const isTheirs =
      verb === WILL && (option === TERMINAL_TYPE || (option === TN3270E && this.mode !== 'plain'));
    if (!isNeeded && !isTheirs) return this.say(verb === WILL ? DONT : WONT, option);
    if (this.has(verb, option)) return;
    this.agreed.add(`${verb} ${option}`);
    this.say(verb === WILL ? DO : WILL, option);
    if (option === TERMINAL_TYPE && this.mode === 'plain') this.askType();
    if (option !== TN3270E) return;
    this.mode = 'tn3270e';
    this.send(subnegotiationBytes(TN3270E, [SEND, DEVICE_TYPE]));
  }

  private fallBack(): void {
    if (this.mode === 'plain') return;
    if (this.mode === 'tn3270e') this.say(DONT, TN3270E);
    this.mode = 'plain';
    this.deviceType = '';
    if (this.has(WILL, TERMINAL_TYPE)) this.askType();
    else this.say(DO, TERMINAL_TYPE);
  }

  private askType(): void {
    if (++this.typesAsked > MOST_TYPES)
      throw new ProtocolError('this port is for 3270 emulators, models 2 to 5');
    this.send(subnegotiationBytes(TERMINAL_TYPE, [TYPE_SEND]));
  }

  private takeTerminalType(given: string): void {
    // A plain client asks for a device name by putting it after an @.
    const [type = ''] = given.split('@');
    if (!DISPLAY.test(type)) return this.askType();
    this.deviceType = type;
    for (const option of [END_OF_RECORD, BINARY])
      for (const verb of [DO, WILL]) this.say(verb, option);
  }

  private takeTn3270e(data: Buffer): void {
    const [subject, verb] = data;
    const rest = data.subarray(2);
    const reply = (...bytes: number[]): void => this.send(subnegotiationBytes(TN3270E, bytes));
    if (subject === DEVICE_TYPE && verb === REQUEST) {
      const end = rest.findIndex((byte) => byte === CONNECT || byte === ASSOCIATE);
      const type = rest.toString('latin1', 0, end < 0 ? undefined : end);
      const name = end < 0 ? DEVICE_NAME : rest.toString('latin1', end + 1);
      if (!DISPLAY.test(type)) return reply(DEVICE_TYPE, REJECT, REASON, INVALID_DEVICE_TYPE);
      this.deviceType = type;
      reply(DEVICE_TYPE, IS, ...ascii(type), CONNECT, ...ascii(name));
    } else if (subject === FUNCTIONS) {
      // No function is implemented, so none is agreed to: that would hang the client's keyboard.
      this.hasFunctions = rest.length === 0;
      if (!this.hasFunctions) reply(FUNCTIONS, REQUEST);
      else if (verb === REQUEST) reply(FUNCTIONS, IS);
    }
  }
}

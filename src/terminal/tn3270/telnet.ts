// Telnet framing (RFC 854), with records ended by EOR (RFC 885).

const [EOR, SE, SB, IAC] = [239, 240, 250, 255];
export const [WILL, WONT, DO, DONT] = [251, 252, 253, 254];

// A model 5 screen with every cell a field is under 11,000 bytes.
export const LONGEST_RECORD = 16_384;
const LONGEST_SUBNEGOTIATION = 256;

/** The client has broken the protocol, and its connection should end. */
export class ProtocolError extends Error {}

export type TelnetEvent =
  | { kind: 'option'; verb: number; option: number }
  | { kind: 'subnegotiation'; option: number; data: Buffer }
  | { kind: 'record'; data: Buffer };

function append(bytes: number[], byte: number, most: number): void {
  if (bytes.push(byte) > most) throw new ProtocolError('the client sent too long a message');
}

/** Commands, keep-alives among them, may come anywhere: even in the middle of a record. */
export class TelnetParser {
  private record: number[] = [];
  private subnegotiation: number[] | undefined;
  private afterIac = false;
  private verb: number | undefined;

  push(bytes: Buffer): TelnetEvent[] {
    const events: TelnetEvent[] = [];
    for (const byte of bytes) {
      const event = this.take(byte);
      if (event) events.push(event);
    }
    return events;
  }

  private take(byte: number): TelnetEvent | undefined {
    const { verb, afterIac } = this;
    this.verb = undefined;
    if (verb !== undefined) return { kind: 'option', verb, option: byte };
    this.afterIac = byte === IAC && !afterIac;
    if (this.afterIac) return undefined;
    if (afterIac && byte !== IAC) return this.command(byte);
    if (this.subnegotiation) append(this.subnegotiation, byte, LONGEST_SUBNEGOTIATION);
    else append(this.record, byte, LONGEST_RECORD);
    return undefined;
  }

  private command(byte: number): TelnetEvent | undefined {
    const { record, subnegotiation } = this;
    if (byte >= WILL) this.verb = byte;
    else if (byte === SB) this.subnegotiation = [];
    else if (byte === SE && subnegotiation) {
      this.subnegotiation = undefined;
      const [option = -1, ...data] = subnegotiation;
      return { kind: 'subnegotiation', option, data: Buffer.from(data) };
    } else if (byte === EOR) {
      this.record = [];
      return { kind: 'record', data: Buffer.from(record) };
    }
    return undefined;
  }
}

const doubled = (bytes: number[]): number[] =>
  bytes.flatMap((byte) => (byte === IAC ? [IAC, IAC] : byte));

export const optionBytes = (verb: number, option: number): Buffer =>
  Buffer.from([IAC, verb, option]);

export const subnegotiationBytes = (option: number, data: number[]): Buffer =>
  Buffer.from([IAC, SB, option, ...doubled(data), IAC, SE]);

export const recordBytes = (data: number[]): Buffer => Buffer.from([...doubled(data), IAC, EOR]);

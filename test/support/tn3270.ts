import net from 'node:net';
import { Ebcdic } from '../../src/values/ebcdic.js';

// Just enough of a 3270 to work the screens of a real server, knowing only what they show.

const NEGOTIATION = Buffer.from(
  'fffc28fffb18fffa180049424d2d333237382d32fff0fffb19fffd19fffb00fffd00',
  'hex',
);
const END_OF_RECORD = Buffer.from('ffef', 'hex');
const PF_KEYS = Buffer.from('f1f2f3f4f5f6f7f8f97a7b7cc1c2c3c4c5c6c7c8c94a4b4c', 'hex');
const KEYS = {
  ENTER: 0x7d,
  CLEAR: 0x6d,
  PA1: 0x6c,
  PA2: 0x6e,
  ...Object.fromEntries([...PF_KEYS].map((code, before) => [`PF${before + 1}`, code])),
};
const [SET_ADDRESS, INSERT_CURSOR, START_FIELD, PROTECTED] = [0x11, 0x13, 0x1d, 0x20];
const ERASE_WRITE = 0xf5;
const letters = new Ebcdic('037');

/** The line dropped or the server lost its database, so nobody knows what became of the last key. */
export class NoAnswer extends Error {}

export class Emulator {
  rows = [];
  #fields = [];
  #typed = new Map();
  #held = Buffer.alloc(0);
  #waiting;
  #socket;

  static async signOn(port, userId) {
    const emulator = new Emulator();
    emulator.#socket = net.connect({ port, host: '127.0.0.1', noDelay: true });
    emulator.#socket
      .on('data', (bytes) => emulator.#receive(bytes))
      .on('error', () => undefined)
      .on('close', () => emulator.#waiting?.reject(new NoAnswer()));
    try {
      await emulator.#send(NEGOTIATION);
      await emulator.type('USER ID', userId, 'greenbar').press();
      if (/^ VER.*RESUME/.test(emulator.rows[0])) await emulator.goto('MAIN');
      return emulator;
    } catch (error) {
      emulator.close();
      throw error;
    }
  }

  get text() {
    return this.rows.join(' ').replace(/ +/g, ' ');
  }

  close() {
    this.#socket.destroy();
  }

  type(label, ...values) {
    const screen = this.rows.join('');
    return this.#fill(values, (start) =>
      screen
        .slice(0, start)
        .replace(/[ :]+$/, '')
        .endsWith(` ${label}`),
    );
  }

  select(text, letter) {
    return this.#fill([letter], (start) =>
      this.rows[Math.floor(start / 80)].replace(/ +/g, ' ').includes(text),
    );
  }

  /** Rows count from 1. */
  onRow(row, ...values) {
    return this.#fill(values, (start) => Math.floor(start / 80) === row - 1);
  }

  /** Types in the field that starts here, if one does. */
  at({ row, column }, text) {
    if (this.#fields.includes(row * 80 + column)) this.#typed.set(row * 80 + column, text);
    return this;
  }

  goto(screenId) {
    return this.#fill([screenId], () => true).press();
  }

  async press(key = 'ENTER') {
    const fields = [...this.#typed].flatMap(([start, text]) => [
      SET_ADDRESS,
      0x40 | (start >> 6),
      0x40 | (start & 63),
      ...[...text].map((each) => letters.encode(each)),
    ]);
    await this.#send(Buffer.from([KEYS[key], 0x40, 0x40, ...fields, ...END_OF_RECORD]));
    if (this.text.includes('DATABASE IS NOT ANSWERING')) throw new NoAnswer();
    if (this.text.includes('SYSTEM ERROR')) throw new Error(`A system error: ${this.text}`);
    return this.text;
  }

  #fill(values, isWanted) {
    const first = this.#fields.findIndex(isWanted);
    if (first < 0) throw new Error(`No field for ${values} on: ${this.text}`);
    values.forEach((value, order) => this.#typed.set(this.#fields[first + order], String(value)));
    return this;
  }

  #send(bytes) {
    return new Promise((resolve, reject) => {
      if (this.#socket.destroyed) return reject(new NoAnswer());
      this.#waiting = { resolve, reject };
      this.#socket.write(bytes);
    });
  }

  #receive(bytes) {
    this.#held = Buffer.concat([this.#held, bytes]);
    const end = this.#held.indexOf(END_OF_RECORD);
    if (end < 0) return;
    // The answer to a PA key only unlocks the keyboard.
    if (!this.#held.includes(ERASE_WRITE))
      return this.#waiting.resolve((this.#held = Buffer.alloc(0)));
    const record = this.#held.subarray(this.#held.indexOf(ERASE_WRITE) + 2, end);
    const cells = Array(1920).fill(' ');
    [this.#held, this.#fields, this.#typed] = [Buffer.alloc(0), [], new Map()];
    for (let at = 0, address = 0; at < record.length; at++) {
      if (record[at] === SET_ADDRESS) address = ((record[++at] & 63) << 6) | (record[++at] & 63);
      else if (record[at] === START_FIELD)
        [address, this.#fields] = [
          address + 1,
          record[++at] & PROTECTED ? this.#fields : [...this.#fields, address + 1],
        ];
      else if (record[at] !== INSERT_CURSOR) cells[address++] = letters.decode(record[at]);
    }
    this.rows = cells.join('').match(/.{80}/g);
    this.#waiting.resolve();
  }
}

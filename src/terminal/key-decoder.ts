import { StringDecoder } from 'node:string_decoder';
import { controlKeys, type KeyMeaning, prefixedKeys, sequenceMeaning } from './key-sequences.js';

/** A key, with the characters that the terminal sent for it. */
export type Key = KeyMeaning & { sent: string };

const ESC = '\x1b';
const PREFIX = '\x01';
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;

const LONE_ESC_WAIT_MS = 100;
// No person types ESC [, so the rest is surely on its way, however slow the network.
const SEQUENCE_WAIT_MS = 2000;
const LONGEST_SEQUENCE = 32;
export const LONGEST_PASTE = 4096;

const PARTIAL = /^(\[\[|\[[0-?]*|O[\d;]*)$/;
const WHOLE = /^(\[\[.|\[[0-?]*[@-~$]|O[\d;]*[@-~])/;

/** Turns a byte stream into keys, wherever the network has cut it. It holds no timers itself. */
export class KeyDecoder {
  private readonly utf8 = new StringDecoder('utf8');
  private pending = '';
  private paste: { text: string; tail: string } | undefined;
  private afterReturn = false;
  private afterLoneEsc = false;

  /** How long to wait for more input before calling `expire`, if anything is unfinished. */
  get waitMs(): number | undefined {
    if (this.pending === ESC) return LONE_ESC_WAIT_MS;
    return this.paste || this.pending.startsWith(ESC) ? SEQUENCE_WAIT_MS : undefined;
  }

  push(bytes: Buffer): Key[] {
    const text = this.utf8.write(bytes);
    // The rest of a sequence can come after its Esc has timed out. People type one character at a time.
    const late = this.afterLoneEsc ? WHOLE.exec(text)?.[0] : undefined;
    if (late && (sequenceMeaning(late) || ESC + late === PASTE_START)) this.pending = ESC;
    this.afterLoneEsc = false;
    const keys: Key[] = [];
    for (const character of text) this.take(character, keys);
    return keys;
  }

  /** Gives up on what is unfinished. A lone Esc does nothing. */
  expire(): Key[] {
    const keys: Key[] = this.paste
      ? [pasted(this.paste.text + this.paste.tail)]
      : [{ kind: 'unknown', sent: this.pending }];
    this.afterLoneEsc = this.pending === ESC;
    this.pending = '';
    this.paste = undefined;
    return keys;
  }

  private take(character: string, keys: Key[]): void {
    if (this.paste) return this.takePasted(this.paste, character, keys);
    const endsEnter = this.afterReturn && (character === '\n' || character === '\0');
    this.afterReturn = character === '\r';
    if (endsEnter) return;
    if (this.pending !== '') return this.continueSequence(character, keys);
    if (character === ESC || character === PREFIX) this.pending = character;
    else if (/\p{Cc}/u.test(character))
      keys.push({ ...(controlKeys.get(character) ?? { kind: 'unknown' }), sent: character });
    else keys.push({ kind: 'character', character, sent: character });
  }

  private continueSequence(character: string, keys: Key[]): void {
    const begun = this.pending;
    const sent = begun + character;
    const body = sent.slice(1);
    this.pending = '';
    const prefixed = begun.length === 1 ? prefixedKeys.get(character.toLowerCase()) : undefined;
    if (prefixed) keys.push({ ...prefixed, sent });
    else if (sent === PASTE_START) this.paste = { text: '', tail: '' };
    else if (begun !== PREFIX && PARTIAL.test(body) && sent.length < LONGEST_SEQUENCE)
      this.pending = sent;
    else if (WHOLE.test(body) && !/\p{Cc}/u.test(character))
      keys.push({ ...(sequenceMeaning(body) ?? { kind: 'unknown' }), sent });
    else {
      // It was no sequence after all, and the key that showed as much must not be lost.
      keys.push({ kind: 'unknown', sent: begun });
      this.take(character, keys);
    }
  }

  private takePasted(paste: { text: string; tail: string }, character: string, keys: Key[]): void {
    paste.tail += character;
    if (paste.tail === PASTE_END) {
      keys.push(pasted(paste.text));
      this.paste = undefined;
    } else if (!PASTE_END.startsWith(paste.tail)) {
      const kept = character === ESC ? ESC : '';
      if (paste.text.length < LONGEST_PASTE)
        paste.text += paste.tail.slice(0, paste.tail.length - kept.length);
      paste.tail = kept;
    }
  }
}

const pasted = (text: string): Key => ({ kind: 'paste', text, sent: PASTE_START });

/** For the key test: `ESC [ 2 0 ~ = PF9`. */
export function describeKey(key: Key): string {
  const spell = (character: string): string => {
    const code = character.charCodeAt(0);
    if (character === ESC) return 'ESC';
    return code < 0x20 || code === 0x7f ? `^${String.fromCharCode(code ^ 0x40)}` : character;
  };
  const names = {
    paste: 'PASTE',
    unknown: 'NO KEY',
    character: `"${'character' in key ? key.character : ''}"`,
  };
  return `${[...key.sent].map(spell).join(' ')} = ${'name' in key ? key.name : names[key.kind]}`;
}

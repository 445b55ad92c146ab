import type { AttentionKey } from '../forms/display.js';

export type EditingKey =
  | 'TAB'
  | 'BACK-TAB'
  | 'UP'
  | 'DOWN'
  | 'LEFT'
  | 'RIGHT'
  | 'HOME'
  | 'NEW LINE'
  | 'BACKSPACE'
  | 'DELETE'
  | 'INSERT'
  | 'ERASE TO END'
  | 'ERASE FIELD';

export type KeyMeaning =
  | { kind: 'character'; character: string }
  | { kind: 'attention'; name: AttentionKey }
  | { kind: 'editing'; name: EditingKey }
  | { kind: 'terminal'; name: 'REDRAW' | 'DISCONNECT' }
  | { kind: 'paste'; text: string }
  | { kind: 'unknown' };

// docs/keyboard.md has these tables for users. Terminals disagree, whatever TERM says, but they
// seldom use one sequence for two keys, so one table serves them all.

const attention = (name: AttentionKey): KeyMeaning => ({ kind: 'attention', name });
const editing = (name: EditingKey): KeyMeaning => ({ kind: 'editing', name });
const pf = (number: number): KeyMeaning => attention(`PF${number}`);

const numbered = <Key>(keys: Key[], first: number): [string, KeyMeaning][] =>
  keys.map((key, offset) => [String(key), pf(first + offset)]);

export const controlKeys = new Map<string, KeyMeaning>([
  ['\r', attention('ENTER')],
  ['\n', attention('ENTER')],
  ['\t', editing('TAB')],
  ['\b', editing('BACKSPACE')],
  ['\x7f', editing('BACKSPACE')],
  ['\x04', editing('DELETE')],
  ['\x0b', editing('ERASE TO END')],
  ['\x0e', editing('NEW LINE')],
  ['\x15', editing('ERASE FIELD')],
  ['\x0c', { kind: 'terminal', name: 'REDRAW' }],
  ['\x03', { kind: 'terminal', name: 'DISCONNECT' }],
]);

/** What follows Esc (which is how Alt arrives) or Ctrl-A. */
export const prefixedKeys = new Map<string, KeyMeaning>([
  ...numbered([...'1234567890-='], 1),
  ...numbered([...'!@#$%^&*()_+'], 13),
  ['\r', attention('ENTER')],
  ['c', attention('CLEAR')],
  [',', attention('PA1')],
  ['.', attention('PA2')],
  ['h', editing('HOME')],
  ['b', editing('BACK-TAB')],
  ['\t', editing('BACK-TAB')],
  ['e', editing('ERASE TO END')],
  ['i', editing('INSERT')],
  ['d', editing('DELETE')],
]);

/** ESC [ n ~ */
const tildeKeys = new Map<string, KeyMeaning>([
  ...numbered([11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34], 1),
  ['1', editing('HOME')],
  ['7', editing('HOME')],
  ['2', editing('INSERT')],
  ['3', editing('DELETE')],
  ['4', editing('ERASE TO END')],
  ['8', editing('ERASE TO END')],
  ['5', pf(7)],
  ['6', pf(8)],
]);

/** ESC [ x and ESC O x */
const letterKeys = new Map<string, KeyMeaning>([
  ...numbered([...'PQRS'], 1),
  ['A', editing('UP')],
  ['B', editing('DOWN')],
  ['C', editing('RIGHT')],
  ['D', editing('LEFT')],
  ['H', editing('HOME')],
  ['F', editing('ERASE TO END')],
  ['Z', editing('BACK-TAB')],
]);

/** ESC O x from a keypad that stays in application mode although it was told not to. */
const keypadKeys = new Map<string, KeyMeaning>([
  ...[...'*+,-./0123456789'].map((character, offset): [string, KeyMeaning] => [
    String.fromCharCode('j'.charCodeAt(0) + offset),
    { kind: 'character', character },
  ]),
  ['M', attention('ENTER')],
  ['I', editing('TAB')],
]);

/** Shift adds twelve to F1-F12. A function key with Ctrl or Alt is not taken for the plain one. */
function modified(key: KeyMeaning | undefined, modifier = '1'): KeyMeaning | undefined {
  if (key?.kind !== 'attention' || modifier === '1') return key;
  const number = Number(key.name.slice(2));
  return modifier === '2' && number <= 12 ? pf(number + 12) : undefined;
}

/** The meaning of a whole sequence, given without its Esc. */
export function sequenceMeaning(sequence: string): KeyMeaning | undefined {
  const linux = /^\[\[([A-E])$/.exec(sequence)?.[1];
  if (linux) return pf('ABCDE'.indexOf(linux) + 1);
  const rxvtShifted = /^\[(2[34])\$$/.exec(sequence)?.[1];
  if (rxvtShifted) return pf(Number(rxvtShifted) - 2);
  const [, number, numberModifier] = /^\[(\d+)(?:;(\d+))?~$/.exec(sequence) ?? [];
  if (number) return modified(tildeKeys.get(number), Number(number) > 10 ? numberModifier : '1');
  const keypad = /^O(.)$/.exec(sequence)?.[1];
  const [, letterModifier, letter = ''] = /^[[O](?:(?:1;)?(\d+))?([A-Z])$/.exec(sequence) ?? [];
  // Bare ESC [ P is the Linux console's Pause, which 3270 emulators use for Clear.
  if (sequence === '[P') return attention('CLEAR');
  if (/^\[[QRS]$/.test(sequence)) return undefined;
  return keypadKeys.get(keypad ?? '') ?? modified(letterKeys.get(letter), letterModifier);
}

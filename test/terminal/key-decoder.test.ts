import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KeyDecoder, LONGEST_PASTE } from '../../src/terminal/key-decoder.js';
import { inChunks, SEEDED } from '../support/chunks.js';

const nameOf = (key) =>
  key.name ?? key.character ?? (key.kind === 'paste' ? `paste:${key.text}` : '?');

function decode(chunks) {
  const decoder = new KeyDecoder();
  return chunks.flatMap((chunk) => decoder.push(Buffer.from(chunk))).map(nameOf);
}

const escaped = (text) => text.split(' ').map((each) => `\x1b${each}`);
const pfs = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => `PF${from + at}`);
const F5_TO_F12 = '[15~ [17~ [18~ [19~ [20~ [21~ [23~ [24~';
const F13_TO_F20 = '[25~ [26~ [28~ [29~ [31~ [32~ [33~ [34~';

// From each terminal's terminfo entry.
const keyboards = [
  [
    'xterm and tmux',
    escaped(`OP OQ OR OS ${F5_TO_F12} [1;2P [1;2Q [1;2R [1;2S ${F5_TO_F12.replaceAll('~', ';2~')}`),
    pfs(1, 24),
  ],
  ['VT220', escaped(`OP OQ OR OS ${F5_TO_F12} ${F13_TO_F20}`), pfs(1, 20)],
  ['PuTTY', escaped(`[11~ [12~ [13~ [14~ ${F5_TO_F12} ${F13_TO_F20}`), pfs(1, 20)],
  [
    'the Linux console',
    escaped(`[[A [[B [[C [[D [[E ${F5_TO_F12.slice(5)} ${F13_TO_F20}`),
    pfs(1, 20),
  ],
  ['rxvt', escaped(`[11~ [12~ [13~ [14~ ${F5_TO_F12} ${F13_TO_F20} [23$ [24$`), pfs(1, 22)],
  ['Konsole', escaped('O2P O2Q O2R O2S'), pfs(13, 16)],
  [
    'Esc or Alt',
    escaped('1 2 3 4 5 6 7 8 9 0 - = ! @ # $ % ^ & * ( ) _ + c , .'),
    [...pfs(1, 24), 'CLEAR', 'PA1', 'PA2'],
  ],
  ['Ctrl-A', ['\x019', '\x01C', '\x01h'], ['PF9', 'CLEAR', 'HOME']],
  [
    'an application keypad',
    escaped('Op Oq Or Os Ot Ou Ov Ow Ox Oy On Om OM'),
    [...'0123456789.-', 'ENTER'],
  ],
  ['Home', escaped('[H OH [1~ [7~'), Array(4).fill('HOME')],
  ['End', escaped('[F OF [4~ [8~'), Array(4).fill('ERASE TO END')],
  ['arrows', escaped('[A OB [1;2C OD [Z'), ['UP', 'DOWN', 'RIGHT', 'LEFT', 'BACK-TAB']],
  ['Backspace', ['\b', '\x7f'], ['BACKSPACE', 'BACKSPACE']],
  ['Enter', ['\r\n', '\n', '\r\0', '\r'], Array(4).fill('ENTER')],
  ['accents', ['é', 'Ñ', '€'], ['é', 'Ñ', '€']],
  ['a paste', ['\x1b[200~1\t2\r\x1b[A\x1b\x1b[201~'], ['paste:1\t2\r\x1b[A\x1b']],
  ['keys with no meaning here', escaped('[1;5P [15;5~ [99~ [I [?1;2c'), Array(5).fill('?')],
];

test.each(keyboards)('the keys of %s arrive whole or cut at any byte', (_, sequences, names) => {
  const bytes = Buffer.from(sequences.join(''));
  expect(decode([bytes])).toEqual(names);
  expect(decode([...bytes].map((byte) => [byte]))).toEqual(names);
  for (let cut = 1; cut < bytes.length; cut++)
    expect(decode([bytes.subarray(0, cut), bytes.subarray(cut)])).toEqual(names);
});

test('a lone Esc does nothing, and takes no key with it', () => {
  const decoder = new KeyDecoder();
  const afterLoneEsc = (text) => {
    decoder.push(Buffer.from('\x1b'));
    expect([decoder.waitMs, decoder.expire().map(nameOf)]).toEqual([100, ['?']]);
    return decoder.push(Buffer.from(text)).map(nameOf);
  };
  expect(['1', 'O', '[20~'].map(afterLoneEsc)).toEqual([['1'], ['O'], ['PF9']]);
  expect(decode(['\x1bx\x1b\x1bOP'])).toEqual(['?', 'x', '?', 'PF1']);
});

const nearSequences = fc.constantFrom(
  '\x1b',
  '[',
  'O',
  '2',
  '0',
  '1',
  ';',
  '~',
  '\r',
  '\n',
  '\x1b[200~',
  '\x1b[201~',
  '\x01',
  'é',
);
const anyInput = fc
  .array(
    fc.oneof(
      nearSequences.map((text) => Buffer.from(text)),
      fc.uint8Array({ maxLength: 4 }),
    ),
    { maxLength: 200, size: 'max' },
  )
  .map((parts) => Buffer.concat(parts));

test('any bytes give the same keys however they are cut, and never wedge the decoder', () =>
  fc.assert(
    fc.property(inChunks(anyInput), ({ whole, chunks }) => {
      expect(decode(chunks)).toEqual(decode([whole]));
      const decoder = new KeyDecoder();
      decoder.push(whole);
      decoder.expire();
      expect(decoder.push(Buffer.from(' 7')).map(nameOf).at(-1)).toBe('7');
    }),
    SEEDED,
  ));

test('an endless sequence or paste is not kept', () => {
  const decoder = new KeyDecoder();
  for (const opening of ['\x1b[', '\x1b[200~']) {
    decoder.push(Buffer.from(opening + '1'.repeat(100_000)));
    expect(JSON.stringify(decoder).length).toBeLessThan(LONGEST_PASTE + 500);
  }
});

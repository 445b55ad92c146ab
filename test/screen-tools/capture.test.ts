import fs from 'node:fs';
import { expect, test } from 'vitest';
import { readCapture } from '../../src/screen-tools/capture.js';
import { draftFromCapture } from '../../src/screen-tools/guess-fields.js';
import { greenbarHere, scratchFile, scratchFolder } from '../support/command.js';
import { screens } from '../support/office.js';

const guessed = (...rows) =>
  draftFromCapture('X', rows).draft.fields.map(({ name, column, width, type }) =>
    [name, column, width, type].join(' '),
  );

test.each([
  [' NAME: _____  DOC DATE: ______', ['name 7 5 text', 'docDate 24 6 date:MMDDYY']],
  [' FUND:         AMOUNT:         (DOLLARS)', ['fund 7 6 text', 'amount 23 6 amount']],
  [' ACTION: R (A=ADD, R=RECALL)', ['action 9 1 text']],
  [' VENDOR NO . . . : 123___', ['vendorNo 19 6 text']],
  [' CITY:______', ['city 7 5 text']],
  [
    ' BATCH: AGY     DATE        TYPE 4',
    ['batchAgy 12 3 text', 'date 21 6 date:MMDDYY', 'type 33 1 text'],
  ],
  [' PF3=END  PF7: BACK  SEE FILE_NAME', []],
])('the fields of "%s"', (row, fields) => expect(guessed('', '', row)).toEqual(fields));

test('rows that are alike are a list, named from its headings', () => {
  const { fields } = draftFromCapture('X', [
    ' FUND  AMOUNT',
    ...Array(3).fill(' ____  ________'),
  ]).draft;
  expect(fields.filter(({ list }) => list)).toMatchObject([
    { name: 'fund', list: { rows: 3 } },
    { name: 'amount', type: 'amount' },
  ]);
});

test.each([
  ['a byte-order mark and CR LF', '\ufeff A:\r\n\r\n B\r\n'],
  ['a box', '+----+\n| A: |\n|    |\n| B  |\n+----+\n'],
  ["s3270's answer", 'data:  A:\ndata: \ndata:  B\nU F U C(host) I 2 24 80\nok\n'],
])('a capture may have %s', (_, text) => expect(readCapture('c', text)).toEqual([' A:', '', ' B']));

test('a capture that cannot be a screen is refused, at its line and column', () => {
  expect(() => readCapture('c', `A\n${'X'.repeat(81)}`)).toThrow('c:2:81');
  expect(() => readCapture('c', 'A\n'.repeat(25))).toThrow('c:25:1');
  expect(() => readCapture('c', '\n')).toThrow('no screen');
});

test('diff names the cells that differ, ignoring what fields hold, and a picture is well-formed', async () => {
  const env = { GREENBAR_DATA: scratchFolder() };
  const screen = (...args) => greenbarHere(env, 'screen', ...args);
  const capture = (text) => scratchFile(`TITLE <R&D>\n${text}\n`, 'capture.txt');
  expect((await screen('new', 'x1', '--from', capture(' NAME: ______  END'))).status).toBe(0);
  expect((await screen('diff', 'X1', capture(' NAME: SMITH   END'))).status).toBe(0);
  const diff = await screen('diff', 'X1', capture(' NOME: ____    END'));
  expect([diff.status, diff.stdout.split('\n')[0]]).toEqual([1, 'row 2, columns 3, 12-13']);
  expect((await screen('show', 'X1')).stdout).toBe(
    `TITLE <R&D>\n NAME: ______  END${'\n'.repeat(23)}`,
  );
  expect((await screen('show', 'X1', '--format', 'svg')).stdout).toContain(
    '>TITLE &#60;R&#38;D&#62;</text>',
  );
});

test('every shipped screen can be shown with no books, and docs/catalogue.md lists them as they are', async () => {
  const env = { GREENBAR_DATA: scratchFolder() };
  for (const { id, folder, title } of screens.screens) {
    const { stdout } = await greenbarHere(env, 'screen', 'show', id, '--profile', folder);
    expect([id, stdout.split('\n').length, stdout.includes(title.slice(0, 30))]).toEqual([
      id,
      25,
      true,
    ]);
  }
  expect(fs.readdirSync(env.GREENBAR_DATA)).toEqual([]);
  await expect(
    (await greenbarHere(env, 'screen', 'list', '--format', 'markdown')).stdout,
  ).toMatchFileSnapshot('../../docs/catalogue.md');
});

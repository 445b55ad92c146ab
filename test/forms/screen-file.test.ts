import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Catalogue } from '../../src/forms/catalogue.js';
import { readFrame, readScreen } from '../../src/forms/screen-file.js';

const frame = readFrame('frame', '[picture]\n LINK TO: ____\n[fields]\nlink code\n  Help.');
const handler = {
  name: 'X1',
  fields: { total: 'amount' },
  actions: { save: () => ({ kind: 'stay' }) },
};
const GOOD =
  'id X1 A TEST\n[picture]\n TOTAL: _____\n[fields]\ntotal amount\n  Help.\n[keys]\nENTER save SAVE IT\n';

const load = (text) =>
  new Catalogue([readScreen('x.screen', text, 'stars', frame)], [handler], ['key']);

test('a field gets its place and label from the picture, and the legend comes from the keys', () => {
  const screen = load(`\ufeff${GOOD.replaceAll('\n', '\r\n')}`).find('X1', null);
  expect(screen.fields[1]).toMatchObject({ row: 1, column: 8, width: 5, label: 'TOTAL' });
  expect(screen.legend).toEqual(['ENTER=SAVE IT']);
});

test.each([
  ['total amount', 'total money', '5:7: total needs one of the types'],
  ['total amount', 'total amount shiny', '5:14: shiny is not one of'],
  ['total amount', 'total number', '5:1: handler X1 needs total to be of kind amount'],
  ['total amount', 'total date:MMDDYY', '3:9: the date total needs 6 cells'],
  ['total amount', 'sum amount', '5:1: handler X1 has no field sum'],
  ['  Help.\n', '', '5:1: total needs help'],
  ['TOTAL: _', 'TOTAL:_', '3:8: input field total needs a blank cell'],
  ['_____', '__ __', '3:12: the picture has 2 fields but 1 are declared'],
  ['_____', '', '5:1: the picture has no underscores left'],
  [' TOTAL', '\tTOTAL', '3:1: a picture cannot hold tabs'],
  ['_____', '_'.repeat(73), '3:81: a row is at most 80 wide'],
  [
    ' TOTAL',
    `${'\n'.repeat(19)} TOTAL`,
    '22:1: the frame, messages and legend leave the picture 19 rows',
  ],
  ['ENTER save', 'PF25 save', '8:1: write a key'],
  ['ENTER save', 'ENTER post', '8:7: post is not one of the actions'],
  ['ENTER save', 'ENTER goto:S999', '8:7: there is no screen S999'],
  ['total amount', 'total same', '5:7: same needs a line "like ID"'],
  ['[picture]', 'like X0\n[picture]', '2:6: like must name a shipped screen'],
  ['id X1', 'id F1', '1:4: LINK TO would take F1 for a key'],
  ['id X1', 'id X2', '1:1: there is no handler named X2'],
  ['[picture]', 'needs luck\n[picture]', '2:7: needs takes one of key'],
])('changing "%s" to "%s" fails at start-up, at x.screen:%s', (from, to, fault) =>
  expect(() => load(GOOD.replace(from, to))).toThrow(`x.screen:${fault}`),
);

test('a field that is the same as its model takes its type, rules and help, and may add to them', () => {
  const model = readScreen(
    'x.screen',
    GOOD.replace('total amount', 'total amount required'),
    'stars',
    frame,
  );
  const text = `like X1\n${GOOD.replace('TOTAL', 'SUM').replace('total amount\n  Help.', 'total same bright')}`;
  expect(readScreen('y.screen', text, 'stars', frame, () => model).fields[1]).toMatchObject({
    label: 'SUM',
    type: { kind: 'amount' },
    required: true,
    bright: true,
    help: 'Help.',
  });
});

test("a screen ID is looked for in the user's profile first", () => {
  const both = ['afis', 'stars'].map((folder) => readScreen(folder, GOOD, folder, frame));
  const catalogue = new Catalogue(both, [handler], []);
  expect(['AFIS', 'STARS', 'AFRS'].map((profile) => catalogue.find('X1', profile).folder)).toEqual([
    'afis',
    'stars',
    'stars',
  ]);
});

test('the example in docs/screen-files.md loads', () => {
  const [, example] = /```text\n(.*?)```/s.exec(fs.readFileSync('docs/screen-files.md', 'utf8'));
  expect(readScreen('example', example, 'stars', frame).fields.length).toBeGreaterThan(2);
});

import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shippedScreens } from '../../src/cli/screens.js';
import { withSite } from '../../src/forms/site.js';
import { draftFromMap } from '../../src/screen-tools/bms-draft.js';
import { readMaps } from '../../src/screen-tools/bms-map.js';
import { readStatements } from '../../src/screen-tools/bms-source.js';
import { screenFileOf } from '../../src/screen-tools/draft.js';
import { pictureOf, trial } from '../../src/screen-tools/preview.js';
import { greenbarHere, scratchFile, scratchFolder } from '../support/command.js';

/** Punches a statement as an assembler would want it: on to column 71, a mark, and on from 16. */
function card(label, operation, operands) {
  let text = `${label.padEnd(8)} ${operation} ${operands}`;
  const lines = [];
  for (; text.length > 71; text = ' '.repeat(15) + text.slice(71))
    lines.push(`${text.slice(0, 71)}X`);
  return [...lines, text].map((line) => `${line.padEnd(72)}00012300`).join('\r\n');
}
const field = (operands, label = '') => card(label, 'DFHMDF', operands);

async function convert(...lines) {
  const warnings = [];
  const warn = ({ line }, message) => warnings.push(`${line}: ${message}`);
  const source = [
    card('SET', 'DFHMSD', 'TYPE=&SYSPARM,MODE=INOUT'),
    card('MAP1', 'DFHMDI', 'SIZE=(24,80)'),
    ...lines,
  ];
  const [map] = readMaps(readStatements('m.bms', source.join('\n'), warn), warn);
  const text = screenFileOf(draftFromMap(map, 'MAP1', warn));
  const screen = withSite(shippedScreens(), new Map([['MAP1.screen', text]])).find('MAP1', null);
  const conversation = await trial(screen, '2026-10-23');
  const { display } = conversation;
  return {
    warnings,
    text,
    screen,
    conversation,
    display,
    rows: pictureOf(display),
    named: (name) => screen.fields.find((each) => each.name === name),
  };
}

test('POS is the place of the attribute byte, as a pair or an offset', async () => {
  const { rows, warnings, display } = await convert(
    field("POS=(1,1),LENGTH=5,INITIAL='FIRST'"),
    field("POS=163,INITIAL='NAME:'"),
    field('POS=(3,10),LENGTH=4,ATTRB=UNPROT', 'NAME'),
    field('POS=(3,15),LENGTH=0'),
    field('POS=(4,80),LENGTH=3,ATTRB=(NUM,IC)', 'EDGE'),
    field("POS=(24,76),LENGTH=4,INITIAL='LAST'"),
  );
  expect([rows[0], rows[2], rows[4], rows[23], warnings]).toEqual([
    ' FIRST',
    '    NAME: ____',
    '___',
    `${' '.repeat(76)}LAST`,
    [],
  ]);
  expect(display.cursor).toEqual({ row: 4, column: 0 });
});

test('a literal goes on through column 71 wherever it is cut, with its doubled quotes and ampersands', async () => {
  for (let pad = 0; pad < 24; pad++) {
    const { rows } = await convert(
      field(`POS=(2,1),LENGTH=70,INITIAL='${'-'.repeat(pad + 8)}IT''S R&&D,  (A=B) #1 ''Q''.'`),
    );
    expect(rows[1]).toBe(` ${'-'.repeat(pad + 8)}IT'S R&D,  (A=B) #1 'Q'.`);
  }
});

test('operands go on after a comma, past remarks and comments', async () => {
  const { rows, warnings } = await convert(
    "* DON'T READ THIS",
    `${"         dfhmdf pos=(1,1),  the clerk's title".padEnd(71)}*`,
    "               initial='Title'  isn't read",
    '         DFHMDF POS=(2,1),',
    "               INITIAL='NO MARK'",
    '         COPY OTHER',
  );
  expect(rows.slice(0, 2)).toEqual([' Title', ' NO MARK']);
  expect(warnings).toEqual([
    expect.stringMatching(/^6: column 72 has no mark/),
    '8: COPY is not BMS, and is dropped',
  ]);
});

test('attributes, colours, pictures and OCCURS carry over', async () => {
  const { named, display, rows, conversation } = await convert(
    field("POS=(1,1),LENGTH=4,ATTRB=(ASKIP,BRT),COLOR=RED,HILIGHT=REVERSE,INITIAL='STOP'"),
    field("POS=(1,6),LENGTH=4,COLOR=NEUTRAL,INITIAL='A__B'"),
    field("POS=(2,1),LENGTH=7,ATTRB=(UNPROT,NUM),PICIN='9(5)V99'", 'AMT'),
    field("POS=(3,1),LENGTH=10,ATTRB=PROT,PICOUT='ZZ,ZZ9.99-'", 'TOTAL'),
    field("POS=(4,1),LENGTH=8,ATTRB=DRK,INITIAL='________'", 'PW'),
    field("POS=(5,1),LENGTH=2,ATTRB=NORM,OCCURS=3,INITIAL='AB'", 'CODE'),
    field('POS=(22,1),LENGTH=78,ATTRB=(ASKIP,BRT)', 'ERRMSG'),
  );
  expect(display.spans[0]).toMatchObject({
    text: 'STOP',
    look: { bright: true, colour: 'red', highlight: 'reverse' },
  });
  expect([rows[0], rows[4]]).toEqual([' STOP A__B', ' AB AB AB']);
  expect(named('amt').type.parse('12345').toFixed()).toBe('123.45');
  expect(named('total')).toMatchObject({ protected: true, commas: true, type: { kind: 'amount' } });
  expect([named('pw').hidden, named('pw').initial, named('code3').column]).toEqual([true, '', 7]);
  expect(
    pictureOf(await conversation.submit({ key: 'ENTER', fields: { amt: '1-2' } }))[21],
  ).toContain('AMT: MUST BE DIGITS');
});

test('a later field lies over an earlier one, text wraps, and what is lost is told with its line', async () => {
  const { rows, warnings, named } = await convert(
    field("POS=(1,1),LENGTH=10,INITIAL='ABCDEFGHIJ'"),
    field("POS=(1,5),LENGTH=2,INITIAL='xy'"),
    field("POS=(2,75),LENGTH=9,INITIAL='WRAPPED!!'"),
    field('POS=(5,70),LENGTH=30,ATTRB=UNPROT', 'LONG'),
    field('POS=(8,1),LENGTH=20,ATTRB=UNPROT', 'CUT'),
    field('POS=(8,11),LENGTH=0'),
    field('POS=(9,1),LENGTH=3,ATTRB=UNPROT', 'GONE'),
    field("POS=(9,1),LENGTH=3,INITIAL='NEWER'"),
    field("POS=(25,1),LENGTH=3,INITIAL='OFF'"),
  );
  expect([rows[0], rows[1].trim(), rows[2], rows[8]]).toEqual([
    ' ABC xyGHIJ',
    'WRAPP',
    'ED!!',
    ' NEW',
  ]);
  expect([named('long').width, named('cut').width, named('gone')]).toEqual([10, 9, undefined]);
  expect(warnings.map((each) => Number.parseInt(each)).sort((a, b) => a - b)).toEqual([
    4, 6, 7, 10, 10, 11,
  ]);
});

test('any map at all gives a screen file that loads', async () => {
  const one = fc.tuple(
    fc.integer({ min: 0, max: 500 }).map((offset) => (offset > 450 ? offset + 1430 : offset)),
    fc.integer({ min: 0, max: 100 }),
    fc.constantFrom('ASKIP', 'UNPROT', '(NUM,BRT)', '(PROT,DRK)', '(DRK,IC)'),
    fc.string({ unit: fc.constantFrom(...'AB_ :"#.1[]'), maxLength: 30 }),
    fc.constantFrom('', '', 'A', 'TIME', 'END', 'MSG', '#1'),
  );
  const loads = async (fields) => {
    const cards = fields.map(([at, length, use, text, name]) =>
      field(`POS=${at},LENGTH=${length},ATTRB=${use},INITIAL='${text}'`, name),
    );
    expect((await convert(...cards)).rows).toHaveLength(24);
  };
  await fc.assert(fc.asyncProperty(fc.array(one, { maxLength: 12, size: 'max' }), loads), {
    numRuns: 300,
    seed: Number(process.env.SEED ?? 1),
  });
});

test('the command writes a file for each map, or none', async () => {
  const out = scratchFolder();
  const run = (...lines) =>
    greenbarHere(
      { GREENBAR_DATA: out },
      'screen',
      'import-bms',
      scratchFile(lines.join('\n'), 'm.bms'),
      '--out',
      out,
    );
  const maps = [
    card('ONE', 'DFHMDI', 'SIZE=(24,80)'),
    field("POS=0,INITIAL='A'"),
    card('TWO', 'DFHMDI', 'SIZE=(4,20),LINE=10,COLUMN=31'),
    field("POS=21,INITIAL='B'"),
  ];
  expect((await run(...maps, "         DFHMDF POS=1,INITIAL='OPEN")).stderr).toMatch(
    /m.bms:5:72: this literal is not closed/,
  );
  expect((await run('not BMS')).stderr).toContain('has no map');
  expect(fs.readdirSync(out)).toEqual([]);
  expect(await run(...maps)).toMatchObject({ status: 0, stderr: '' });
  expect((await run(...maps)).stderr).toContain('Add --force');
  const shown = await greenbarHere({ GREENBAR_DATA: out }, 'screen', 'show', `${out}/TWO.screen`);
  expect(shown.stdout.split('\n')[10]).toBe(`${' '.repeat(32)}B`);
});

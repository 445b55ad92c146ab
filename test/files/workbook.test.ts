import { expect, test } from 'vitest';
import { readTable } from '../../src/files/table-reader.js';
import { scratchFile } from '../support/command.js';
import { STYLE, workbook } from '../support/workbook.js';

const columns = ['code', 'value'].map((name) => ({ name, heading: name, required: true }));
const styled = (style, number) => [`s="${style}"`, `<v>${number}</v>`];

async function read(content) {
  const rows = [];
  for await (const row of readTable(scratchFile(content, 'book.xlsx'), columns)) rows.push(row);
  return rows.slice(1);
}

// Day 46318 of a workbook is 2026-10-23: 126 years with 31 leap days, 295 days more, and its first two.
test.each([
  [styled(STYLE.date, 46318), '2026-10-23'],
  [styled(STYLE.ownDate, 46318.75), '2026-10-23'],
  [styled(STYLE.money, 46318), '46318'],
  [styled(STYLE.zeros, 510), '000510'],
  [0.1 + 0.2, '0.3'],
  [['', '<v>1.8600000002E10</v>'], '18600000002'],
  [['', '<v>1.2345678901234568E+16</v>'], '1.23457E+16'],
  [['', '<f>A1*2</f><v>12.5</v>'], '12.5'],
  [
    ['t="inlineStr"', '<is><r><t>CAF</t></r><r><t>É &amp; CO</t></r><rPh><t>X</t></rPh></is>'],
    'CAFÉ & CO',
  ],
  [null, ''],
])('the cell %j reads as "%s"', async (cell, value) => {
  const sheet = [['A title'], [], ['Code', 'Value'], [null, null], ['A', cell]];
  expect(await read(workbook({ Notes: [['nothing here']], Data: sheet }))).toEqual([
    { lineNo: 5, cells: { code: 'A', value } },
  ]);
});

test('dates follow the 1904 system where a workbook uses it, and a hidden sheet is left alone', async () => {
  const sheet = [
    ['code', 'value'],
    ['A', styled(STYLE.date, 46318 - 1462)],
  ];
  const book = workbook(
    { Old: sheet, New: sheet },
    { properties: 'date1904="1"', hidden: ['Old'] },
  );
  expect((await read(book))[0].cells.value).toBe('2026-10-23');
});

test('an error, a formula with no result, two likely sheets and a broken file are refused', async () => {
  const sheet = [
    ['code', 'value'],
    ['A', ['t="e"', '<v>#N/A</v>']],
    ['B', ['', '<f>A1</f>']],
  ];
  expect((await read(workbook({ Data: sheet }))).map(({ faults }) => faults[0].message)).toEqual([
    'CELL B2 HOLDS THE ERROR #N/A',
    expect.stringContaining('CELL B3 IS A FORMULA WITH NO RESULT'),
  ]);
  await expect(read(workbook({ July: sheet, August: sheet }))).rejects.toThrow(
    'two sheets, July and August',
  );
  await expect(read(workbook({ Data: sheet }).subarray(0, 200))).rejects.toThrow(
    'is not a whole .xlsx workbook',
  );
  await expect(read(workbook({ Data: [['code', 'value'], [['', '<v>']]] }))).rejects.toThrow(
    'is damaged',
  );
});

import { expect, test } from 'vitest';
import { readAmount, readDate, readText } from '../../src/files/cells.js';

test.each([
  ['1234.5', '1234.50'],
  ['$1,234.50', '1234.50'],
  ['1,234', '1234.00'],
  ['1 234,5', '1234.50'],
  ['.75', '0.75'],
  ['1234.500', '1234.50'],
  ['(12.00)', '-12.00'],
  ['12.00-', '-12.00'],
  ['-$12', '-12.00'],
])('the amount %s is %s', (cell, value) => expect(readAmount(cell).toFixed(2)).toBe(value));

test.each(['1.230', '1.005', '12,34,56', '1e3', '$', '--1', 'TEN'])(
  'the amount %s is refused',
  (cell) => expect(() => readAmount(cell)).toThrow(cell),
);

test.each([
  '2026-03-04',
  '3/4/2026',
  '03/04/26',
  '20260304',
  '4-Mar-26',
  'March 4, 2026',
  '2026-03-04 00:00:00',
])('the date %s is 4 March 2026', (cell) => expect(readDate(cell)).toBe('2026-03-04'));

test.each(['23/10/2026', '04.03.2026', '030426', '46085', '2026-02-29', '4 Foo 2026'])(
  'the date %s is refused',
  (cell) => expect(() => readDate(cell)).toThrow('IS NOT A DATE'),
);

test('a number that a spreadsheet has shortened is refused', () =>
  expect(() => readText('1.86E+10')).toThrow('HAS LOST DIGITS'));

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reports } from '../../src/reports/all.js';
import { Layout } from '../../src/reports/layout.js';
import { column } from '../../src/reports/report.js';
import { amount } from '../../src/values/amount.js';

const report = {
  id: 'X',
  title: 'A TEST',
  columns: [column('name', 'NAME', 12), column('amount', 'AMOUNT', 12, 'sum')],
  breaks: [
    { by: [], total: () => 'ALL' },
    { by: ['fund'], title: (row) => [`FUND ${row.fund}`], total: () => 'FUND' },
  ],
};

function pagesOf(rows) {
  const layout = new Layout(report, '', '2026-10-23');
  return [
    ...layout.take(rows.map((row) => ({ ...row, amount: amount(row.amount) }))),
    ...layout.finish(),
  ];
}

test('text wraps, control characters are marked, and no figure is cut short', () => {
  const [page] = pagesOf([
    { fund: 'A', name: 'A LONG\x1b[2J NAME\fINDEED', amount: '-1234.50' },
    { fund: 'B', name: 'B', amount: '12345678.00' },
    { fund: 'B', name: 'C', amount: '99999999.00' },
  ]);
  expect(page.split('\n').slice(3, -3)).toEqual([
    'NAME              AMOUNT',
    '------------ ------------',
    'FUND A',
    'A LONG¿[2J      1,234.50-',
    'NAME INDEED',
    '* FUND          1,234.50-',
    '',
    'FUND B',
    'B            12345678.00',
    'C            99999999.00',
    '* FUND       ************',
    '',
    '** ALL       ************',
  ]);
});

test('whatever the rows, each is printed once, pages are within size, and totals add up', () => {
  const row = fc.record({
    fund: fc.constantFrom('A', 'B', 'C'),
    cents: fc.integer({ min: 0, max: 99999 }),
    words: fc.nat(5),
  });
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 200, size: 'max' }), (rows) => {
      const pages = pagesOf(
        rows.map(({ fund, cents, words }, at) => ({
          fund,
          name: `N${at}${' WORDS'.repeat(words)}`,
          amount: `${cents}e-2`,
        })),
      );
      expect(pages.filter((page) => page.split('\n').length > 61 || !/^NAME/m.test(page))).toEqual(
        [],
      );
      expect(pages.join('').match(/^N\d+/gm)).toEqual(rows.map((_, at) => `N${at}`));
      const total = /\*\* ALL +(\S+)/.exec(pages.join(''))[1].replace(/\D/g, '');
      expect(Number(total)).toBe(rows.reduce((sofar, { cents }) => sofar + cents, 0));
    }),
    { seed: Number(process.env.SEED ?? 1) },
  );
});

test.each(reports)('the columns of $id fit in 132', ({ columns }) => {
  for (const { part } of columns) {
    const shown = columns.filter((each) => each.heading && (each.part ?? part) === part);
    expect(shown.reduce((sofar, { width }) => sofar + width + 1, -1)).toBeLessThanOrEqual(132);
  }
});

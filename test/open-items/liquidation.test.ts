import fc from 'fast-check';
import { expect, test } from 'vitest';
import { liquidate } from '../../src/open-items/liquidation.js';
import { amount } from '../../src/values/amount.js';
import { allocate } from '../../src/values/shares.js';

const linesOf = (balances, placed = balances, numerators = []) =>
  balances.map((each, at) => ({
    available: amount(each),
    placed: amount(placed[at]),
    numerator: numerators[at] ?? 0,
  }));
const texts = (shares) => shares.map((share) => share.toFixed(2));

test.each([
  [
    'FR',
    linesOf(['120', '240', '240'], undefined, [20, 40, 40]),
    '150.00',
    ['30.00', '60.00', '60.00'],
  ],
  ['NB', linesOf(['90', '160', '200']), '150.00', ['30.00', '53.34', '66.66']],
  [
    'PL',
    linesOf(['90', '160', '200'], ['100', '200', '300']),
    '150.00',
    ['25.00', '50.00', '75.00'],
  ],
  ['NB', linesOf(['90', '160', '200']), '450.00', ['90.00', '160.00', '200.00']],
  [
    'FR',
    linesOf(['900', '900', '900'], undefined, [1, 1, 1]),
    '300.00',
    ['100.00', '100.00', '100.00'],
  ],
  ['FR', linesOf(['50', '10', '50'], undefined, [0, 1, 1]), '40.00', ['0.00', '10.00', '30.00']],
])('rule %s over lines %# spreads as the manual does', (rule, lines, paid, shares) => {
  expect(texts(liquidate(rule, lines, amount(paid)))).toEqual(shares);
});

test.each([
  ['1262.75', ['315.68', '631.38', '315.69']],
  ['-1262.75', ['-315.68', '-631.38', '-315.69']],
])('%s is spread by 25, 50 and 25', (total, shares) => {
  expect(texts(allocate(amount(total), ['25', '50', '25'].map(amount)))).toEqual(shares);
});

test('shares add up, and never overdraw a line', () => {
  const cents = fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 2e9 }));
  const line = fc.record({
    available: cents,
    spent: cents,
    numerator: fc.integer({ min: 1, max: 999 }),
  });
  const dollars = (count) => amount(String(count)).div(100);
  fc.assert(
    fc.property(
      fc.constantFrom('FR', 'NB', 'PL'),
      fc.array(line, { minLength: 1, maxLength: 180 }),
      fc.integer({ min: 0, max: 100 }),
      (rule, lines, percent) => {
        const paid = Math.ceil(
          (lines.reduce((total, each) => total + each.available, 0) * percent) / 100,
        );
        const given = lines.map(({ available, spent, numerator }) => ({
          available: dollars(available),
          placed: dollars(available + spent),
          numerator,
        }));
        const shares = liquidate(rule, given, dollars(paid)).map((share) =>
          share.times(100).toNumber(),
        );
        expect(shares.reduce((total, each) => total + each)).toBe(paid);
        expect(
          shares.every(
            (share, at) => Number.isInteger(share) && share >= 0 && share <= lines[at].available,
          ),
        ).toBe(true);
      },
    ),
    { seed: Number(process.env.SEED ?? 1), numRuns: 300 },
  );
});

import { amount, type Amount, sum, ZERO } from '../values/amount.js';
import { allocate } from '../values/shares.js';
import type { Balances } from './items.js';

const HUNDRED = amount('100');

/** In place of a line's number: spread over them all. */
export const ALL_LINES = 999;

export interface Liquidable extends Pick<Balances, 'placed' | 'available'> {
  numerator: number;
}

function weightsOf(rule: string, lines: Liquidable[]): Amount[] {
  if (rule === 'FR') return lines.map(({ numerator }) => amount(String(numerator)));
  return lines.map((line) => (rule === 'PL' ? line.placed : line.available));
}

/** What the lines that a rule draws on can give. */
export const mostByRule = (rule: string, lines: Liquidable[]): Amount =>
  sum(
    weightsOf(rule, lines).map(
      (weight, place) => (weight.gt(0) && lines[place]?.available) || ZERO,
    ),
  );

/**
 * Spreads a payment over an item's lines, by FR, NB or PL. NB and PL first take each line's part as
 * a percentage with two decimals. With `isLimited`, no line gives more than it has.
 */
export function liquidate(
  rule: string,
  lines: Liquidable[],
  paid: Amount,
  isLimited = true,
): Amount[] {
  const all = weightsOf(rule, lines);
  const drawn = lines.filter((_, place) => all[place]?.gt(0));
  const weights = all.filter((weight) => weight.gt(0));
  const shares = allocate(
    paid,
    rule === 'FR' ? weights : allocate(HUNDRED, weights),
    isLimited ? drawn.map(({ available }) => available) : undefined,
  );
  return lines.map((line) => shares[drawn.indexOf(line)] ?? ZERO);
}

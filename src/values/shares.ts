import { type Amount, lesser, sum } from './amount.js';

/**
 * Splits an amount in proportion to the weights, to the cent. Each share is rounded half up and the
 * first takes the remainder. None goes below zero, however small the amount.
 */
export function allocate(total: Amount, weights: Amount[]): Amount[] {
  const whole = sum(weights);
  let left = total;
  const later = weights.slice(1).map((weight) => {
    const share = lesser(total.times(weight).div(whole).toDecimalPlaces(2), left);
    left = left.minus(share);
    return share;
  });
  return [left, ...later];
}

import { type Amount, lesser, sum, ZERO } from './amount.js';

/**
 * Splits an amount in proportion to the weights, to the cent. Each share is rounded half up and the
 * first takes the remainder. None has the opposite sign, however small the amount. What a share has
 * above its limit goes to the first that have room; the limits must together cover the amount.
 */
export function allocate(total: Amount, weights: Amount[], limits?: Amount[]): Amount[] {
  if (total.lt(0))
    return allocate(total.negated(), weights, limits).map((share) => ZERO.minus(share));
  const whole = sum(weights);
  let left = total;
  const later = weights.slice(1).map((weight) => {
    const share = lesser(total.times(weight).div(whole).toDecimalPlaces(2), left);
    left = left.minus(share);
    return share;
  });
  const shares = [left, ...later];
  if (!limits) return shares;

  const within = shares.map((share, place) => lesser(share, limits[place] ?? ZERO));
  let excess = total.minus(sum(within));
  return within.map((share, place) => {
    const more = lesser(excess, (limits[place] ?? ZERO).minus(share));
    excess = excess.minus(more);
    return share.plus(more);
  });
}

import { Decimal } from 'decimal.js';

export type Amount = Decimal;

// The default precision of 20 digits would round a large quantity times a four-place price.
const Exact = Decimal.clone({ precision: 40, rounding: Decimal.ROUND_HALF_UP });

export const amount = (text: string | Amount): Amount => new Exact(text);

export const ZERO = amount('0');

export const isAmount = (value: unknown): value is Amount => Decimal.isDecimal(value);

export const sum = (amounts: Amount[]): Amount =>
  amounts.length === 1
    ? (amounts[0] ?? ZERO)
    : amounts.reduce((total, each) => total.plus(each), ZERO);

export const lesser = (a: Amount, b: Amount): Amount => (a.lt(b) ? a : b);

export const notBelowZero = (value: Amount): Amount => (value.isNegative() ? ZERO : value);

/** For messages: 1,234.50. */
export const withCommas = (value: Amount, decimals = 2): string =>
  value.toFixed(decimals).replace(/\B(?=(\d{3})+\.)/g, ',');

export const toCent = (value: Amount): Amount => value.toDecimalPlaces(2);

const HUNDREDTH = amount('0.01');

export const percentOf = (percent: Amount, value: Amount): Amount =>
  value.times(percent).times(HUNDREDTH);

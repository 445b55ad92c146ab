import type { Amount } from './amount.js';

const ONES = `ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN ELEVEN TWELVE THIRTEEN FOURTEEN
  FIFTEEN SIXTEEN SEVENTEEN EIGHTEEN NINETEEN`.split(/\s+/);
const TENS = '  TWENTY THIRTY FORTY FIFTY SIXTY SEVENTY EIGHTY NINETY'.split(' ');
const SCALES: [number, string][] = [
  [1e12, 'TRILLION'],
  [1e9, 'BILLION'],
  [1e6, 'MILLION'],
  [1000, 'THOUSAND'],
  [100, 'HUNDRED'],
];

function inWords(whole: number): string {
  const [size, name] = SCALES.find(([each]) => whole >= each) ?? [];
  if (size)
    return `${inWords(Math.floor(whole / size))} ${name}${whole % size ? ` ${inWords(whole % size)}` : ''}`;
  return (
    ONES[whole] ?? `${TENS[Math.floor(whole / 10)]}${whole % 10 ? `-${ONES[whole % 10]}` : ''}`
  );
}

/** As on a warrant: TEN AND 00/100 DOLLARS. */
export function amountInWords(value: Amount): string {
  const [dollars, cents] = value.toFixed(2).split('.');
  return `${inWords(Number(dollars))} AND ${cents}/100 DOLLARS`;
}

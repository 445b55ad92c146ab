import type { InputSpan } from '../forms/display.js';

// What the field editor knows of how amounts and dates are keyed. The host decides what is valid.

const FIGURES = /^[\d.,$\- ?*]*$/;
const DOLLARS_AND_POINT = /^-?\$?([1-9]\d{0,2}(,\d{3})+|\d+)\.$/;
const SPREADSHEET_AMOUNT = /^-?\$?([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d+)?$/;

export const isFigures = (text: string): boolean => FIGURES.test(text);

const withoutMarks = (text: string): string => text.replace(/[$,]/g, '');

/**
 * Once the point shows that a dollar sign and commas were rightly placed, they give up their
 * cells. So 1,250.00 fills a field no sooner than 1250.00 does, and auto-skip comes at the same key.
 */
export const closedUp = (typed: string): string =>
  DOLLARS_AND_POINT.test(typed) ? withoutMarks(typed) : typed;

export const pastedFigure = (cell: string): string =>
  SPREADSHEET_AMOUNT.test(cell) ? withoutMarks(cell) : cell;

/** Whether `spill`, which auto-skip put in the next field, was surely the end of this field's value. */
export function hasOverflowed({ input, text }: InputSpan, spill: string, next: InputSpan): boolean {
  if (input.numeric === 'date') {
    // A four-digit year was keyed where two digits are wanted.
    return /^\d{4}(19|20)$/.test(text) && /^\d\d$/.test(spill) && next.text.length > spill.length;
  }
  if (input.numeric !== 'amount') return false;
  const [, fraction] = text.split('.');
  if (fraction !== undefined) return fraction.length < (input.decimals ?? 0) && /^\d/.test(spill);
  // Digits and a point are the next field's own value, if that field takes an amount.
  return next.input.numeric === 'amount' ? /^[.,]/.test(spill) : /^\d*[.,]/.test(spill);
}

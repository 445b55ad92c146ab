import { stringify } from 'csv-stringify/sync';
import { isAmount } from '../values/amount.js';

export const tableFormats = ['csv', 'json'] as const;

/** Turns a table into text, a page of rows at a time. */
export interface TableWriter {
  start: string;
  page(rows: unknown[][]): string;
  end: string;
}

// A spreadsheet would run a cell that starts with one of these, unless an apostrophe comes first.
const FORMULA = /^[=+\-@\t\r]/;

function csvCell(value: unknown): unknown {
  if (isAmount(value)) return value.toFixed(Math.max(2, value.decimalPlaces()));
  return typeof value === 'string' && FORMULA.test(value) ? `'${value}` : value;
}

/** Amounts are strings in JSON too, so that no reader takes them as floats. */
export function tableWriter(
  format: (typeof tableFormats)[number],
  headings: string[],
): TableWriter {
  if (format === 'csv') {
    return {
      start: stringify([headings]),
      page: (rows) => stringify(rows.map((row) => row.map(csvCell))),
      end: '',
    };
  }
  let written = 0;
  const record = (row: unknown[]): string => {
    const cells = row.map((value, place) => [
      headings[place],
      isAmount(value) ? csvCell(value) : value,
    ]);
    return `${written++ > 0 ? ',' : ''}\n${JSON.stringify(Object.fromEntries(cells))}`;
  };
  return { start: '[', page: (rows) => rows.map(record).join(''), end: '\n]\n' };
}

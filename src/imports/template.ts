import type { Column } from '../tables/table.js';
import { choicesOf } from '../tables/typed-rows.js';
import { snakeCase } from '../values/text.js';
import type { Kind } from './kind.js';

const FORMS: Record<Column['type'], string> = {
  text: 'text',
  code: 'a code',
  digits: 'digits',
  spaced: 'text by position, with _ for a blank',
  secret: 'text, which is stored encrypted',
  list: 'codes, with spaces between',
  flag: 'a flag',
  status: 'a status',
  number: 'a whole number',
  year: 'a fiscal year, such as 2027',
  amount: 'an amount, such as 1234.50',
  date: 'a date, such as 2026-10-23',
};

function formOf(column: Column): string {
  const { type, width, pad, range, initial } = column;
  const most = width ?? (typeof pad === 'number' ? pad : undefined);
  const parts = [
    choicesOf(column) ? `one of ${choicesOf(column)?.join(', ')}` : FORMS[type],
    most && `at most ${most} long`,
    typeof pad === 'string' && "as long as the agency's profile has it",
    column.places && `up to ${column.places} decimals`,
    range && `from ${range.join(' to ')}`,
    initial && `blank means ${initial}`,
  ];
  return parts.filter(Boolean).join('; ');
}

const filled = ({ columns }: Kind): [string, Column][] =>
  Object.entries(columns).filter(([, { kept }]) => kept !== 'derived');

export const templateHeader = (kind: Kind): string =>
  `${filled(kind)
    .map(([name]) => snakeCase(name))
    .join()}\n`;

/** A page to print for whoever fills the file in. */
export function templateGuide(kind: Kind): string {
  const rows = filled(kind).map(
    ([name, column]) =>
      `${snakeCase(name).padEnd(22)}${(column.required ? 'required' : '').padEnd(10)}${formOf(column)}`,
  );
  return [
    `The columns of greenbar import ${kind.name}, which ${kind.positional?.isLoose ? 'must come in this' : 'may come in any'} order:`,
    '',
    ...rows,
    '',
  ].join('\n');
}

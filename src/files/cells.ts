import { type Amount, amount } from '../values/amount.js';
import { dateOf, fullYear, type PlainDate } from '../values/date.js';
import { remembered } from '../values/remembered.js';
import { oneSpaced, printable, upperCase } from '../values/text.js';

// Values as people and spreadsheets write them. What could mean two things is refused.

export class UnreadableCell extends Error {}

function unreadable(cell: string, advice: string): never {
  throw new UnreadableCell(`"${printable(cell.slice(0, 40))}" ${advice}`);
}

export function readText(cell: string): string {
  if (/^[A-Z0-9-]*$/.test(cell)) return cell;
  const text = oneSpaced(cell).normalize('NFC');
  if (/\p{Cc}/u.test(text)) unreadable(cell, 'HOLDS A CONTROL CHARACTER; REMOVE IT');
  if (/^\d[.,]\d+E\+\d+$/i.test(text)) {
    unreadable(cell, 'HAS LOST DIGITS IN A SPREADSHEET; FORMAT THE COLUMN AS TEXT');
  }
  return upperCase(text);
}

export function readAmount(cell: string, places = 2): Amount {
  const text = cell
    .replace(/\u2212/g, '-')
    .replace(/^USD|USD$|\$/gi, '')
    .trim();
  const negative = /^\((.*)\)$|^-(.*)$|^(.*)-$/.exec(text);
  const digits = (
    negative ? (negative[1] ?? negative[2] ?? negative[3] ?? '') : text.replace(/^\+/, '')
  ).trim();
  const pointed = /^(\d*|[1-9]\d{0,2}(?:[,'\s]\d{3})+)(?:\.(\d*))?$/.exec(digits);
  // A comma before one or two final digits cannot be a thousands separator.
  const parts = pointed ?? /^(\d+|[1-9]\d{0,2}(?:[.'\s]\d{3})+),(\d\d?)$/.exec(digits);
  if (!parts || !/\d/.test(digits)) unreadable(cell, 'IS NOT AN AMOUNT; WRITE IT AS 1234.50');
  const [, whole = '', cents = ''] = parts;
  if (places === 2 && cents.length === 3 && /^[1-9]\d{0,2}$/.test(whole)) {
    unreadable(cell, 'COULD BE THOUSANDS OR A FRACTION; WRITE IT WITH TWO DECIMALS');
  }
  const value = amount(`0${whole.replace(/\D/g, '')}.${cents}0`);
  if (value.decimalPlaces() > places)
    unreadable(
      cell,
      `HAS ${places === 2 ? 'FRACTIONS OF A CENT' : `MORE THAN ${places} DECIMALS`}; ROUND IT`,
    );
  return negative ? value.negated() : value;
}

export function readYear(cell: string): number {
  if (!/^(\d\d?|(19|20)\d\d)$/.test(cell)) unreadable(cell, 'IS NOT A YEAR');
  return fullYear(Number(cell));
}

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

const dateSpellings = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)$/,
  /^(?<year>(19|20)\d\d)(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<month>\d\d?)[-/](?<day>\d\d?)[-/](?<year>\d{4}|\d\d)$/,
  /^(?<day>\d\d?)[- ](?<month>[a-z]{3,9})\.?[- ](?<year>\d{4}|\d\d)$/,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})$/,
];

/** Dates with slashes are month first, as in the United States. */
export const readDate = remembered((cell): PlainDate => {
  const text = cell.toLowerCase().replace(/[t ](0?0:00(:00(\.0+)?)?z?|12:00(:00)? am)$/, '');
  const found = dateSpellings.map((spelling) => spelling.exec(text)?.groups).find(Boolean);
  const { year = '', month = '', day = '' } = found ?? {};
  const monthNo = Number(month) || MONTHS.findIndex((name) => name.startsWith(month)) + 1;
  const date = found && dateOf(fullYear(Number(year)), monthNo, Number(day));
  return date ?? unreadable(cell, 'IS NOT A DATE; WRITE IT AS YYYY-MM-DD OR MM/DD/YYYY');
});

export function readNumber(cell: string): number {
  if (!/^\d{1,9}(\.0+)?$/.test(cell)) unreadable(cell, 'IS NOT A WHOLE NUMBER');
  return Number(cell);
}

/** A for active or I for retired, however that is put. */
export function readStatus(cell: string): string {
  if (/^(A|ACTIVE|Y|YES|TRUE)$/i.test(cell)) return 'A';
  return /^(I|INACTIVE|RETIRED|N|NO|FALSE)$/i.test(cell)
    ? 'I'
    : unreadable(cell, 'IS NOT A STATUS; WRITE A OR I');
}

/** For text in which each character has its place. An underscore stands for a blank. */
export function readSpaced(cell: string): string {
  readText(cell);
  return upperCase(cell.normalize('NFC').replace(/[_\s]/g, ' ').trimEnd());
}

/** The same as text, but a complaint does not repeat it. */
export function readSecret(cell: string): string {
  try {
    return readText(cell);
  } catch (error) {
    throw new UnreadableCell((error as Error).message.replace(/^".*" /s, 'IT '));
  }
}

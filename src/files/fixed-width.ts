import { type Amount, amount, isAmount } from '../values/amount.js';
import { formatDate, parseDate } from '../values/date.js';
import type { Finding } from '../values/refusal.js';
import { printable, upperCase } from '../values/text.js';
import { SourceError } from '../values/words.js';
import type { Layout, LayoutField } from './layout-file.js';

// One record of a layout, to text and back.

export type Cells = Record<string, string | number | Amount | null | undefined>;

const widthOf = ({ first, last }: LayoutField): number => last - first + 1;

function fieldsOf({ records, place }: Layout, record: string): LayoutField[] {
  const fields = records.get(record);
  if (!fields) throw new SourceError(place, `this layout needs a record [${record}]`);
  return fields;
}

// A signed amount's sign is punched over its last digit, as in COBOL. A plain digit is positive too.
const [PLUS_DIGITS, MINUS_DIGITS] = ['{ABCDEFGHI', '}JKLMNOPQR'];

const punched = (value: Amount): string =>
  value
    .abs()
    .times(100)
    .toFixed(0)
    .replace(/\d$/, (digit) => (value.lt(0) ? MINUS_DIGITS.charAt(Number(digit)) : digit));

function unpunched(text: string): Amount | null | undefined {
  if (text === '') return null;
  const place = `0123456789${PLUS_DIGITS}${MINUS_DIGITS}`.indexOf(text.slice(-1));
  if (place < 0 || !/^\d*$/.test(text.slice(0, -1))) return undefined;
  return amount(text.slice(0, -1) + String(place % 10)).div(place < 20 ? 100 : -100);
}

function spelled({ name, type, detail, spellings, place }: LayoutField, cells: Cells): string {
  if (name === '') return detail;
  if (!(name in cells)) {
    throw new SourceError(place, `${name} is not one of ${Object.keys(cells).join(', ')}`);
  }
  const value = cells[name] ?? '';
  if (isAmount(value) && type === 'signed') return punched(value);
  if (isAmount(value)) return type === 'cents' ? value.times(100).toFixed(0) : value.toFixed(2);
  if (type === 'date' && value !== '') return formatDate(String(value), detail);
  return spellings.get(String(value)) ?? String(value);
}

/** Only `text` is ever cut short. A number or code that does not fit is a fault of the layout. */
export function writeRecord(layout: Layout, record: string, cells: Cells): string {
  const { separator, length } = layout;
  let line = '';
  for (const [before, field] of fieldsOf(layout, record).entries()) {
    const [whole, width] = [printable(spelled(field, cells)), widthOf(field)];
    if (whole.length > width && field.type !== 'text') {
      throw new SourceError(
        field.place,
        `${field.name} has ${width} positions, and needs ${whole.length}`,
      );
    }
    const text = whole.slice(0, width);
    const isNumber = text !== '' && ['digits', 'cents', 'signed', 'dollars'].includes(field.type);
    if (separator) {
      const quotes = text.includes(separator) || text.includes('"');
      line += (before > 0 ? separator : '') + (quotes ? `"${text.replaceAll('"', '""')}"` : text);
    } else line = line.padEnd(field.first - 1) + (isNumber ? text.padStart(width, '0') : text);
  }
  return separator ? line : line.padEnd(length);
}

/** Undefined if the text is not of the field's type. */
function parsed({ type, detail }: LayoutField, text: string): Cells[string] {
  if (/\p{Cc}/u.test(text)) return undefined;
  if (type === 'date') return /^0*$/.test(text) ? null : (parseDate(text, detail) ?? undefined);
  if (type === 'digits') return /^\d*$/.test(text) ? text : undefined;
  if (type === 'cents') return /^\d+$/.test(text) ? amount(text).div(100) : undefined;
  if (type === 'signed') return unpunched(text);
  if (type === 'dollars') return /^\d+\.\d\d$/.test(text) ? amount(text) : undefined;
  return upperCase(text);
}

const EXPECTS = {
  text: 'TEXT, WITH NO CONTROL CHARACTERS',
  code: 'TEXT, WITH NO CONTROL CHARACTERS',
  digits: 'DIGITS',
  cents: 'DIGITS, OF WHICH THE LAST TWO ARE CENTS',
  signed: 'DIGITS, OF WHICH THE LAST TWO ARE CENTS AND THE LAST MAY CARRY A SIGN',
  dollars: 'AN AMOUNT AS 1234.50',
  date: 'A DATE AS ',
};

/** Where a field is, for a message. */
export function positionsOf(layout: Layout, record: string, name: string): string {
  const { first, last } = fieldsOf(layout, record).find((field) => field.name === name) ?? {};
  return first === last ? `POSITION ${first}` : `POSITIONS ${first}-${last}`;
}

/** A record may lack its trailing blanks. Mainframes leave low values where nothing was moved. */
export function readRecord(
  layout: Layout,
  record: string,
  line: string,
): { cells: Cells; faults: Finding[] } {
  const [cells, faults] = [{} as Cells, [] as Finding[]];
  for (const field of fieldsOf(layout, record)) {
    const { name, first, last, type, detail } = field;
    if (name === '') continue;
    const isCutShort =
      line.length < last && (type === 'cents' || (type === 'signed' && line.length >= first));
    const value = parsed(
      field,
      line
        .slice(first - 1, last)
        .replaceAll('\0', ' ')
        .trim(),
    );
    if (value !== undefined && !isCutShort) cells[name] = value;
    else {
      const message = `${positionsOf(layout, record, name)} MUST BE ${EXPECTS[type]}${detail}`;
      faults.push({
        field: name,
        message: isCutShort ? `${message}; THE RECORD IS CUT SHORT` : message,
      });
    }
  }
  return { cells, faults };
}

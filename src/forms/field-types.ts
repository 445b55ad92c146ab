import { type Amount, amount } from '../values/amount.js';
import { formatDate, fullYear, isDatePattern, parseDate, type PlainDate } from '../values/date.js';

/** What a handler receives for each kind of field. A blank is '' or null. */
export interface ValueOfKind {
  text: string;
  number: number | null;
  amount: Amount | null;
  date: PlainDate | null;
}

export type Kind = keyof ValueOfKind;
export type Value = ValueOfKind[Kind];

export interface FieldType {
  kind: Kind;
  numeric: boolean;
  /** For an amount, the most decimals that it takes. */
  decimals?: number;
  /** Free text may contain a question mark without asking for help. */
  freeText?: boolean;
  /** What to tell someone whose text does not parse. */
  expects: string;
  /** The same, where it depends on the text. */
  expectsOf?(text: string): string;
  /** Takes trimmed text that is not blank, and gives undefined if it is not of this type. */
  parse(text: string): Value | undefined;
  format(value: NonNullable<Value>): string;
}

const textual = (expects: string, accepts: (text: string) => boolean): FieldType => ({
  kind: 'text',
  numeric: false,
  expects,
  parse: (text) => (accepts(text) ? text : undefined),
  format: String,
});

/** Thousands that are grouped rightly, as in 1,250. A comma anywhere else may be meant for a point. */
const GROUPED = '[1-9]\\d{0,2}(?:,\\d{3})+';

function amountType(decimals: number, signed: boolean): FieldType {
  const figure = `(?:\\d+|${GROUPED})(?:\\.\\d{0,${decimals}})?|\\.\\d{1,${decimals}}`;
  const shape = new RegExp(`^(-?)\\$?(${figure})(-?)$`);
  const signs = signed ? 'A MINUS IF NEGATIVE' : 'NO SIGN';
  return {
    kind: 'amount',
    numeric: true,
    decimals,
    expects: `MUST BE AN AMOUNT LIKE 1234.50, WITH ${signs} AND AT MOST ${decimals} DECIMALS`,
    parse(text) {
      const [, before = '', digits, after = ''] = shape.exec(text) ?? [];
      const sign = before + after;
      if (!digits || sign.length > Number(signed)) return undefined;
      return amount(sign + digits.replaceAll(',', ''));
    },
    format: (value) => (value as Amount).toFixed(decimals),
  };
}

const dateType = (pattern: string): FieldType => ({
  kind: 'date',
  numeric: /^[YMD]+$/.test(pattern),
  expects: `MUST BE A DATE AS ${pattern}`,
  parse: (text) => parseDate(text, pattern) ?? undefined,
  format: (value) => formatDate(value as PlainDate, pattern),
});

const isDigits = (text: string): boolean => /^\d+$/.test(text);

const WHOLE_NUMBER = new RegExp(`^(\\d+|${GROUPED})$`);

const dollars = amountType(2, false);

const plainTypes: Record<string, FieldType> = {
  cents: {
    ...dollars,
    expects: 'MUST BE DIGITS, OF WHICH THE LAST TWO ARE CENTS: 12345 IS 123.45',
    parse(text) {
      if (isDigits(text)) return amount(text).div(100);
      // With no point, 1,250 could be meant for either 12.50 or 1,250.00.
      return text.includes('.') ? dollars.parse(text) : undefined;
    },
    format: (value) => (value as Amount).times(100).toFixed(0),
  },
  text: { ...textual('', () => true), freeText: true },
  code: textual('MUST BE A CODE, WITH NO SPACES', (text) => !text.includes(' ')),
  digits: { ...textual('MUST BE DIGITS', isDigits), numeric: true },
  number: {
    kind: 'number',
    numeric: true,
    expects: 'MUST BE A WHOLE NUMBER',
    parse(text) {
      const count = Number(text.replaceAll(',', ''));
      return WHOLE_NUMBER.test(text) && count < 2 ** 31 ? count : undefined;
    },
    format: String,
  },
  integer: {
    kind: 'number',
    numeric: true,
    expects: 'MUST BE A WHOLE NUMBER, WITH A MINUS BEFORE IT IF IT IS NEGATIVE',
    parse: (text) => (/^-?\d{1,9}$/.test(text) ? Number(text) : undefined),
    format: String,
  },
  year: {
    kind: 'number',
    numeric: true,
    expects: 'MUST BE A TWO-DIGIT YEAR',
    parse: (text) => (/^\d\d$/.test(text) ? fullYear(Number(text)) : undefined),
    format: (value) => String(value).slice(-2),
  },
};

export const TYPE_NAMES =
  'text, code, digits, number, integer, year, amount, signed, cents, date:MMDDYY, choice:A,B';

/** The type that a screen file names, such as `amount`, `signed:4` or `date:YYMMDD`. */
export function fieldType(declared: string): FieldType | undefined {
  const [name = '', detail] = declared.split(/:(.*)/);
  if ((name === 'amount' || name === 'signed') && /^[1-6]$/.test(detail ?? '2')) {
    return amountType(Number(detail ?? 2), name === 'signed');
  }
  if (name === 'date' && detail && isDatePattern(detail)) return dateType(detail);
  if (name === 'choice' && detail) {
    const choices = detail.split(',');
    const expects =
      choices.length > 1 ? `MUST BE ONE OF ${choices.join(', ')}` : `MUST BE ${detail} OR BLANK`;
    return textual(expects, (text) => choices.includes(text));
  }
  return Object.hasOwn(plainTypes, declared) ? plainTypes[declared] : undefined;
}

export const blankOf = (kind: Kind): Value => (kind === 'text' ? '' : null);

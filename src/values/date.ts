/** A business date as YYYY-MM-DD. It has no time and no zone, and sorts as text. */
export type PlainDate = string;

const pad = (value: number, width: number): string => String(value).padStart(width, '0');

const partsOf = (date: PlainDate): [number, number, number] => [
  Number(date.slice(0, 4)),
  Number(date.slice(5, 7)),
  Number(date.slice(8, 10)),
];

/** Null when the calendar has no such day. */
export function dateOf(year: number, month: number, day: number): PlainDate | null {
  const probe = new Date(Date.UTC(year, month - 1, day));
  const exists = probe.getUTCMonth() === month - 1 && probe.getUTCDate() === day;
  return exists && year >= 1900 && year <= 2199 ? probe.toISOString().slice(0, 10) : null;
}

export const parseIsoDate = (text: string): PlainDate | null =>
  /^\d{4}-\d\d-\d\d$/.test(text) ? dateOf(...partsOf(text)) : null;

export const localDate = (moment = new Date()): PlainDate =>
  `${moment.getFullYear()}-${pad(moment.getMonth() + 1, 2)}-${pad(moment.getDate(), 2)}`;

export function addDays(date: PlainDate, days: number): PlainDate {
  const [year, month, day] = partsOf(date);
  return new Date(Date.UTC(year, month - 1, day + days)).toISOString().slice(0, 10);
}

export function endOfMonth(date: PlainDate, monthsLater = 0): PlainDate {
  const [year, month] = partsOf(date);
  const last = new Date(Date.UTC(year, month + monthsLater, 0));
  return `${last.getUTCFullYear()}-${pad(last.getUTCMonth() + 1, 2)}-${last.getUTCDate()}`;
}

/** A fiscal year is named for the calendar year in which it ends. */
export function fiscalPeriod(date: PlainDate, firstMonth: number): { year: number; month: number } {
  const [year, month] = partsOf(date);
  return {
    year: firstMonth > 1 && month >= firstMonth ? year + 1 : year,
    month: ((month - firstMonth + 12) % 12) + 1,
  };
}

/** Two-digit years run from 1970 to 2069. */
export const fullYear = (year: number): number =>
  year >= 100 ? year : year + (year < 70 ? 2000 : 1900);

/** A pattern is made of MM, DD and YY or YYYY, with any separators: MMDDYY, YYYY-MM-DD. */
export function formatDate(date: PlainDate, pattern: string): string {
  return pattern
    .replace('YYYY', date.slice(0, 4))
    .replace('YY', date.slice(2, 4))
    .replace('MM', date.slice(5, 7))
    .replace('DD', date.slice(8, 10));
}

export const isDatePattern = (pattern: string): boolean =>
  /^(DD,MM,YY|DD,MM,YYYY)$/.test((pattern.match(/Y+|M+|D+|[^/.-]/g) ?? []).sort().join());

export function parseDate(text: string, pattern: string): PlainDate | null {
  const part = (letter: string): number =>
    Number(text.slice(pattern.indexOf(letter), pattern.lastIndexOf(letter) + 1));
  if (text.replace(/\d/g, '9') !== pattern.replace(/[YMD]/g, '9')) return null;
  const date = dateOf(fullYear(part('Y')), part('M'), part('D'));
  return date && formatDate(date, pattern) === text ? date : null;
}

/** The same day some months on, or that month's last day if it is shorter. */
export function addMonths(date: PlainDate, months: number): PlainDate {
  const last = endOfMonth(date, months);
  return date.slice(8) < last.slice(8) ? last.slice(0, 8) + date.slice(8) : last;
}

export const fiscalYearStart = (year: number, firstMonth: number): PlainDate =>
  `${firstMonth > 1 ? year - 1 : year}-${pad(firstMonth, 2)}-01`;

/** A biennium is named by the last two digits of its second fiscal year, which is odd. */
export const bienniumOf = (fiscalYear: number): string => pad((fiscalYear | 1) % 100, 2);

/** The time of day here, as HH:MM:SS. */
export const localTime = (moment = new Date()): string => moment.toTimeString().slice(0, 8);

import type { Desk, Permission } from '../security/users.js';
import { type Amount, isAmount, withCommas } from '../values/amount.js';
import { formatDate, type PlainDate } from '../values/date.js';
import { remembered } from '../values/remembered.js';
import { printable } from '../values/text.js';

/** A row of a report's query, with camelCase names. */
export type Row = Record<string, unknown>;

export interface Column {
  name: string;
  /** A column without one is in the CSV alone. */
  heading?: string;
  width?: number;
  /** Text is the default, and wraps. The others align right. A `sum` is an amount that is totalled. */
  kind?: 'date' | 'count' | 'amount' | 'sum';
  /** Prints only in rows whose `part` has this value. The headings change with the part. */
  part?: string;
}

/** A run of rows that share the values of `by`. The query must be sorted to suit. */
export interface Break {
  by: string[];
  newPage?: boolean;
  /** Lines before the run, which are repeated on each page that it reaches. */
  title?: (row: Row) => string[];
  /** The label of its totals. Without one, it has none. */
  total?: (row: Row) => string;
  foot?: (row: Row) => string[];
}

/** What a report can be asked for. A blank agency or fund means all of them. */
export interface Request {
  agency: string;
  fund?: string;
  year?: number | null;
  month?: number | null;
  batchDate?: PlainDate | null;
  batchType?: string;
  batchNo?: string;
  /** In place of the batch's ID, where a screen knows which generation is meant. */
  batchId?: number;
  docNo?: string;
  cycle?: number | null;
  table?: string;
  biennium?: string;
  asOf?: PlainDate | null;
  runNo?: number | null;
  from?: PlainDate | null;
  to?: PlainDate | null;
  quarter?: number | null;
  /** Their numbers, with commas or spaces between. */
  employees?: string;
  listing?: string;
  medium?: string;
  schedule?: string;
  job?: string;
  percent?: Amount | null;
  raise?: Amount | null;
  sort?: string;
  withJobs?: string;
  withDeductions?: string;
  pageBreak?: string;
  withDeferred?: string;
  detail?: string;
  withUnlisted?: string;
  payStatus?: string;
  payType?: string;
  payCampuses?: string;
  primaryCampuses?: string;
  extractIds?: string;
  funds?: string;
  accrualCodes?: string;
}

export interface Query {
  sql: string;
  parameters: unknown[];
  /** What this run of the report covers, for its heading and the spool. */
  subject: string;
  /** Where the request did not say, such as the agency of a batch. */
  agency?: string;
  /** Where the request changes them. */
  layout?: Partial<Pick<Report, 'columns' | 'breaks'>>;
  /** Why part of what was asked for is missing. */
  shortfall?: string;
}

export interface Report {
  id: string;
  title: string;
  takes: (keyof Request)[];
  /** The right that it takes, to run or to read in the spool, if that is not `inquire`. */
  needs?: Permission;
  /** The user may see the request's agency. */
  query(desk: Desk, request: Request): Query | Promise<Query>;
  columns: Column[];
  /** The outermost first. One that is `by` nothing gives a grand total. */
  breaks: Break[];
}

export const column = (
  name: string,
  heading: string,
  width: number,
  kind?: Column['kind'],
): Column => ({ name, heading, width, kind });

export const csvOnly = (...names: string[]): Column[] => names.map((name) => ({ name }));

export const dateText = remembered((date: PlainDate) => formatDate(date, 'MM/DD/YYYY'));

/** Fills a title in: each `{name}` becomes that value of the row. */
export const filled =
  (...templates: string[]) =>
  (row: Row): string[] =>
    templates.map((template) =>
      template.replace(/\{(\w+)\}/g, (_, name: string) => textOf(row[name])),
    );

/** Amounts have commas, and a minus sign after them. */
export function textOf(value: unknown): string {
  if (isAmount(value)) {
    const text = withCommas(value, Math.max(2, value.decimalPlaces()));
    return text.startsWith('-') ? `${text.slice(1)}-` : text;
  }
  return typeof value === 'string' || typeof value === 'number' ? printable(String(value)) : '';
}

export const byAgency: Break = {
  by: ['agency'],
  newPage: true,
  title: filled('AGENCY {agency} {agencyName}'),
};

export const byAgencyAndFund: Break[] = [
  { ...byAgency, total: (row) => `AGENCY ${textOf(row.agency)} TOTAL` },
  {
    by: ['fund'],
    title: filled('FUND {fund} {fundTitle}'),
    total: (row) => `FUND ${textOf(row.fund)} TOTAL`,
  },
];

/** SQL for the title of a code in the descriptor table, in a query whose rows are `r`. */
export const titleOf = (tableId: string, code: string): string => `
  (select title from descriptors d where d.table_id = ${tableId} and d.agency in ('', r.agency) and d.code = ${code}
   order by d.agency desc, d.biennium desc limit 1)`;

export const AGENCY_NAME = '(select name from agencies where code = r.agency) as agency_name';

export const AGENCY_AND_FUND_NAMES = `${AGENCY_NAME}, ${titleOf("'22'", 'r.fund')} as fund_title`;

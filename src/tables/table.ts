import type { CodeWidths, Desk, Permission } from '../security/users.js';
import { type Amount, isAmount } from '../values/amount.js';
import type { Finding } from '../values/refusal.js';
import { keyOf, snakeCase } from '../values/text.js';

// One declaration of a table serves its screens, its import and its export.

export type Cell = string | number | Amount | null;

/** A record as people see it: Y or N for a flag, A or I for a status, and a list with spaces. */
export type Row = Record<string, Cell>;

/** A record as the database has it, with camelCase names. */
export type Stored = Record<string, unknown>;

export interface Column {
  type:
    | 'text'
    | 'code'
    | 'digits'
    | 'spaced'
    | 'secret'
    | 'list'
    | 'flag'
    | 'status'
    | 'number'
    | 'year'
    | 'amount'
    | 'date';
  required?: boolean;
  /** The most characters. */
  width?: number;
  /** Digits get back their leading zeros, to this many, or to the agency's width for this element. */
  pad?: number | string;
  /** An amount's decimals, if more than two. */
  places?: number;
  choices?: string[];
  range?: [least: number, most: number];
  /** What a blank stands for. */
  initial?: string;
  /** Blank is stored as null. */
  nullable?: boolean;
  /** A `derived` column is only shown. A `virtual` one is kept by the table's `load` and `store`. */
  kept?: 'derived' | 'virtual';
}

export interface Change {
  row: Row;
  before?: Row;
  /** What the database has now. */
  stored?: Stored;
}

/** A check in SQL, of the new record `t` and the old one `was`, which is all nulls for an addition. */
export interface Rule {
  field: string;
  /** It fails if this is true, or is text, which the message can quote as {found}. */
  when: string;
  message: string;
  /** Makes it a warning, which is given only when `field` changes, and sees the others being saved. */
  warning?: string;
}

export interface Setting {
  desk: Desk;
  /** By agency code. */
  widths: Map<string, CodeWidths>;
}

export interface Table {
  /** Of its import and its export. */
  name: string;
  noun: string;
  screenId: string;
  sqlName: string;
  /** A query that adds to the table's own columns. */
  source?: string;
  /** A query that adds rows which can be seen here but are kept elsewhere. */
  visible?: string;
  key: string[];
  columns: Record<string, Column>;
  /** The column that says whose record it is. Blank there makes it everyone's to see. */
  owner?: string;
  /** Its file is another system's: the columns in order, with or without a header, no agency, and dates as YYYYMMDD. */
  isPositional?: boolean;
  reads: Permission;
  /** Any one of these is needed to change it. */
  changes: Permission[];
  /** Tidies what was typed, before the record is looked up. Columns that were not given are absent. */
  normalize?(rows: Row[], setting: Setting): Row[] | Promise<Row[]>;
  /** The keys to try, in order, when a record is asked for. */
  nearest?(key: Row, desk: Desk): Row[];
  /** Fills in blanks, once the record is whole. */
  complete?(changes: Change[], setting: Setting): Row[] | Promise<Row[]>;
  /** Why this user may not change or delete this record. */
  guard?(changes: Change[], setting: Setting): Finding[] | Promise<Finding[]>;
  /** Each finding's `item` is the place of its change. */
  check?(changes: Change[], setting: Setting): Finding[] | Promise<Finding[]>;
  rules?: Rule[];
  /** What keeps a record `t` from being deleted, each as SQL for its rows. Without it, none can be. */
  usedBy?: Record<string, string>;
  load?(stored: Stored, desk: Desk): Row;
  store?(change: Change, desk: Desk): Stored;
  afterWrite?(changes: Change[], desk: Desk): Promise<void>;
}

export const STATUS: Column = { type: 'status', initial: 'A' };
export const AGENCY: Column = { type: 'code', required: true };
export const TITLE: Column = { type: 'text', width: 50, required: true };

export const isText = ({ type }: Column): boolean =>
  !['number', 'year', 'amount', 'date'].includes(type);

export const textOf = (cell: Cell | undefined): string =>
  isAmount(cell) ? cell.toFixed(Math.max(2, cell.decimalPlaces())) : String(cell ?? '');

export const listOf = (cell: Cell | undefined): string[] =>
  textOf(cell)
    .split(/[\s,;]+/)
    .filter(Boolean);

export const differs = ({ row, before }: Change, ...names: string[]): boolean =>
  names.some((name) => textOf(row[name]) !== textOf(before?.[name]));

export const identityOf = (table: Table, row: Row): string =>
  keyOf(...table.key.map((name) => textOf(row[name])));

/** Where a fault in the key as a whole is shown. */
export const keyField = (table: Table): string | undefined =>
  table.key.findLast((name) => name !== 'agency');

export const subjectOf = (table: Table, row: Row): string =>
  [table.noun, ...table.key.map((name) => textOf(row[name]))].filter(Boolean).join(' ');

export const keptColumns = (table: Table): string[] =>
  Object.keys(table.columns).filter((name) => table.columns[name]?.kept !== 'derived');

export const sqlNames = (names: string[], alias = ''): string =>
  names.map((name) => `${alias && `${alias}.`}"${snakeCase(name)}"`).join(', ');

/** Runs a check of one change on each. It gives messages by field, and false where there is no fault. */
export const eachChange = <Each extends Change>(
  changes: Each[],
  check: (change: Each) => Record<string, string | false | undefined>,
): Finding[] =>
  changes.flatMap((change, item) =>
    Object.entries(check(change)).flatMap(([field, message]) =>
      message ? [{ item, field, message }] : [],
    ),
  );

export const datesInOrder: Rule = {
  field: 'endDate',
  when: 't.end_date < t.start_date',
  message: 'IS BEFORE THE START DATE',
};

import { createHash } from 'node:crypto';
import { eachPage, recordsOf } from '../db/database.js';
import { readPage } from '../db/keyset.js';
import { audit } from '../security/audit.js';
import { agenciesOf, authorize, type Desk, may } from '../security/users.js';
import { openVault } from '../security/vault.js';
import { isAmount } from '../values/amount.js';
import { localDate, type PlainDate } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { snakeCase } from '../values/text.js';
import { rowOf, secretsOf, shownRow } from './records.js';
import {
  type Cell,
  type Column,
  isText,
  keptColumns,
  type Row,
  sqlNames,
  type Stored,
  subjectOf,
  type Table,
  textOf,
} from './table.js';
import { normalized, settingOf } from './typed-rows.js';

export const sourceOf = ({ source, sqlName }: Table): string =>
  source ?? `select * from ${sqlName}`;

/** The records that this user may see, as `t`. It takes `agenciesOf(user)`. */
function seenBy({ user }: Desk, table: Table, source = table.visible ?? sourceOf(table)): string {
  if (!table.changes.some((permission) => may(user, permission))) authorize(user, table.reads);
  const owner = table.owner ? sqlNames([table.owner], 't') : "''";
  return `select * from (${source}) t where ($1::text[] is null or ${owner} = any ($1::text[] || ''::text))`;
}

const LEAST = { date: '1900-01-01', other: '0' };

/** A key's values, with a blank as the least that its column can hold. */
const keyValues = (table: Table, key: Row): string[] =>
  table.key.map((name) => {
    const column = table.columns[name];
    return (
      textOf(key[name]) ||
      (!column || isText(column) ? '' : LEAST[column.type === 'date' ? 'date' : 'other'])
    );
  });

async function firstRow(
  desk: Desk,
  table: Table,
  comparison: string,
  key: Row,
): Promise<Row | undefined> {
  const [names, marks] = [
    sqlNames(table.key),
    table.key.map((_, before) => `$${before + 2}`).join(),
  ];
  const [stored] = await desk.db.query<Stored>(
    `${seenBy(desk, table)} ${names && `and (${names}) ${comparison} (${marks}) order by ${names}`} limit 1`,
    [agenciesOf(desk.user), ...keyValues(table, key)],
  );
  return stored && rowOf(table, stored, desk);
}

export async function typedKey(desk: Desk, table: Table, typed: Row): Promise<Row> {
  const [key = typed] = await normalized(table, [typed], await settingOf(desk));
  return key;
}

export async function findRow(desk: Desk, table: Table, typed: Row): Promise<Row | undefined> {
  const key = await typedKey(desk, table, typed);
  for (const each of table.nearest?.(key, desk) ?? [key]) {
    const row = await firstRow(desk, table, '=', each);
    if (row) return row;
  }
  return undefined;
}

/** The record after one that has been shown or, from a key that may be cut short, the first that fits. */
export function nextRow(
  desk: Desk,
  table: Table,
  key: Row,
  isShown: boolean,
): Promise<Row | undefined> {
  if (isShown) return firstRow(desk, table, '>', key);
  return firstRow(
    desk,
    table,
    '>=',
    table.key.indexOf('agency') > 0 ? { ...key, agency: '' } : key,
  );
}

/** A page of the records that have the given values, in the order of their key, with secrets masked. */
export async function listRows(
  desk: Desk,
  table: Table,
  wanted: Row,
  page: PageRequest,
  descending = false,
): Promise<Positioned<Row & { fingerprint: string }>[]> {
  const names = Object.keys(wanted);
  const tests = names.map((name, before) => `and ${sqlNames([name])} = $${before + 2}`);
  const values = names.map((name) => textOf(wanted[name]));
  const order = table.key.map((name) => sqlNames([name]));
  const listing = {
    sql: `${seenBy(desk, table)} ${tests.join(' ')}`,
    parameters: [agenciesOf(desk.user), ...values],
    order,
    descending,
  };
  const stored = await readPage<Stored>(desk.db, listing, page);
  return stored.map((each) => {
    const row = rowOf(table, each, desk);
    return Object.assign(shownRow(table, row), {
      position: each.position,
      fingerprint: fingerprintOf(table, row),
    });
  });
}

/** Changes with the record, so that a stale screen can be told. */
export const fingerprintOf = (table: Table, row: Row): string =>
  createHash('sha256')
    .update(JSON.stringify(keptColumns(table).map((name) => textOf(row[name]))))
    .digest('base64');

export async function lastUpdate(
  { db }: Desk,
  table: Table,
  row: Row,
): Promise<{ updatedOn: PlainDate | null; updatedBy: string }> {
  const [last] = await db.query<{ at: Date; userId: string }>(
    `select at, user_id from audit where subject = $1 and subject not like 'batch %' and action = any ($2)
     order by id desc limit 1`,
    [subjectOf(table, row), [`add ${table.noun}`, `change ${table.noun}`]],
  );
  return { updatedOn: last ? localDate(last.at) : null, updatedBy: last?.userId ?? '' };
}

/** Every sight of a secret is in the audit trail. */
export async function unsealer(desk: Desk, subject: string): Promise<(sealed: string) => string> {
  authorize(desk.user, 'reveal');
  const vault = await openVault(desk);
  await audit(desk, { action: 'reveal', agency: '', subject });
  return (sealed) => vault.open(sealed);
}

export const revealedRow = async (desk: Desk, table: Table, row: Row): Promise<Row> =>
  shownRow(table, row, await unsealer(desk, subjectOf(table, row)));

/** The user's own agency or, for a user of all of them, the only one that has a payroll. */
export async function employerOf({ db, user }: Desk): Promise<string> {
  if (user.agency) return user.agency;
  const [only, other] = await db.query<{ agency: string }>('select agency from employers limit 2');
  return only && !other ? only.agency : refuse('REQUIRED, OR A USER OF THAT AGENCY', 'agency');
}

const positionalCell = (cell: Cell, column?: Column): Cell =>
  isAmount(cell)
    ? cell.toFixed(column?.places ?? 2)
    : column?.type === 'date'
      ? textOf(cell).replaceAll('-', '')
      : cell;

/** Every record, as its import takes it. Secrets are masked unless the user may see them. */
export async function exportTable(
  desk: Desk,
  table: Table,
  take: (page: { columns: string[]; rows: Cell[][] }) => Promise<void>,
): Promise<void> {
  const sql = `${seenBy(desk, table, sourceOf(table))} ${table.key.length > 0 ? `order by ${sqlNames(table.key)}` : ''}`;
  const reveals = secretsOf(table).length > 0 && may(desk.user, 'reveal');
  const show = reveals ? await unsealer(desk, `export ${table.name}`) : undefined;
  const names = Object.keys(table.columns).filter(
    (name) => !table.isPositional || name !== 'agency',
  );
  const agencies = table.isPositional ? [await employerOf(desk)] : agenciesOf(desk.user);
  // Readers of CSV drop a cell's leading blanks, which in reference data have a meaning.
  const cellOf = (row: Row, name: string): Cell =>
    table.columns[name]?.type === 'spaced'
      ? textOf(row[name]).replace(/^ +/, (blanks) => '_'.repeat(blanks.length))
      : table.isPositional
        ? positionalCell(row[name] ?? null, table.columns[name])
        : (row[name] ?? null);
  await eachPage(desk.db, sql, [agencies], (page) => {
    const rows = recordsOf<Stored>(page).map((stored) =>
      shownRow(table, rowOf(table, stored, desk), show),
    );
    return take({
      columns: names.map(snakeCase),
      rows: rows.map((row) => names.map((name) => cellOf(row, name))),
    });
  });
}

import { masked } from '../security/vault.js';
import type { Desk } from '../security/users.js';
import { snakeCase } from '../values/text.js';
import {
  type Cell,
  type Change,
  type Column,
  isText,
  listOf,
  type Row,
  type Stored,
  type Table,
  textOf,
} from './table.js';

// Between a record as people see it and as it is stored. A status is stored as `active`.

const storedName = (name: string, { type }: Column): string =>
  type === 'status' ? 'active' : name;

function cellOf(value: unknown, column: Column): Cell {
  if (typeof value === 'boolean')
    return (column.type === 'status' ? 'IA' : 'NY').charAt(Number(value));
  if (Array.isArray(value)) return value.join(' ');
  return (value as Cell | undefined) ?? (isText(column) ? '' : null);
}

export function rowOf(table: Table, stored: Stored, desk: Desk): Row {
  const cells = Object.entries(table.columns).map(([name, column]) => [
    name,
    cellOf(stored[storedName(name, column)], column),
  ]);
  return { ...(Object.fromEntries(cells) as Row), ...table.load?.(stored, desk) };
}

function storedValue(cell: Cell | undefined, { type, nullable }: Column): unknown {
  if (type === 'flag' || type === 'status') return cell === 'Y' || cell === 'A';
  if (type === 'list') return listOf(cell);
  return nullable && cell === '' ? null : cell;
}

/** The columns that are written, by their SQL names. */
export function storedOf(table: Table, change: Change, desk: Desk): Stored {
  const own = Object.entries(table.columns)
    .filter(([, { kept }]) => !kept)
    .map(([name, column]): [string, unknown] => [
      storedName(name, column),
      storedValue(change.row[name], column),
    ]);
  const all = [...own, ...Object.entries(table.store?.(change, desk) ?? {})];
  return Object.fromEntries(all.map(([name, value]) => [snakeCase(name), value]));
}

export const secretsOf = (table: Table): string[] =>
  Object.keys(table.columns).filter((name) => table.columns[name]?.type === 'secret');

/** The table's own columns, with each secret shown as `show` says. */
export const shownRow = (table: Table, row: Row, show = masked): Row =>
  Object.fromEntries(
    Object.entries(table.columns).map(([name, { type }]) => [
      name,
      type === 'secret' && row[name] ? show(textOf(row[name])) : (row[name] ?? null),
    ]),
  );

import { listedExports, listExport } from '../accounting/exports.js';
import type { Kind } from '../forms/field-types.js';
import { tables } from '../tables/all.js';
import { listRows } from '../tables/reading.js';
import { type Cell, type Row, type Table, textOf } from '../tables/table.js';
import { go, type Handler } from './handler.js';
import { listScreen } from './list-screen.js';
import { fieldOf, KINDS } from './table-screen.js';

// The handlers `list:NAME`, for an office's own screens. A column is a field of the list `rows`.
// Above the list, the same name is a field to search by.

type Kinds = Record<string, Kind>;

const asFields = <Value>(byColumn: Record<string, Value>): Record<string, Value> =>
  Object.fromEntries(Object.entries(byColumn).map(([name, value]) => [fieldOf(name), value]));

/** It is nested, so that it is not written back over what was typed. */
interface Search {
  wanted: Record<string, string>;
}

function searchIn(kinds: Kinds, values: Record<string, unknown>): Search {
  const typed = Object.entries(kinds).map(([name, kind]): [string, string] => {
    const value = values[fieldOf(name)] as Cell;
    return [name, kind === 'amount' ? String(value ?? '') : textOf(value)];
  });
  return { wanted: Object.fromEntries(typed.filter(([, text]) => text !== '')) };
}

function overExport(name: keyof typeof listedExports): Handler {
  const kinds = Object.fromEntries(
    listedExports[name].split(' ').map((column) => [...column.split(':'), 'text'].slice(0, 2)),
  ) as Kinds;
  return listScreen({
    name: `list:${name}`,
    standsFor: 'S094',
    fields: { ...asFields(kinds), rows: asFields(kinds) },
    search: ({ values }): Search => searchIn(kinds, values),
    read: (desk, { wanted }: Search, page) => listExport(desk, name, wanted, page),
    cells: asFields,
  });
}

function overTable(table: Table): Handler {
  const kindsOf = (names: string[]): Kinds =>
    Object.fromEntries(
      names.map((name) => [name, KINDS[table.columns[name]?.type ?? 'text'] ?? 'text']),
    );
  const all = Object.keys(table.columns);
  const stored = all.filter((name) => {
    const { type = '', kept } = table.columns[name] ?? {};
    return !kept && !['secret', 'list', 'flag', 'status'].includes(type);
  });
  return listScreen({
    name: `list:${table.name}`,
    standsFor: table.screenId,
    fields: { ...asFields(kindsOf(stored)), rows: { select: 'text', ...asFields(kindsOf(all)) } },
    search: ({ values }): Search => searchIn(kindsOf(stored), values),
    read: (desk, { wanted }: Search, page) => listRows(desk, table, wanted, page),
    cells: (row: Row) => asFields(row),
    subject: (row) => Object.fromEntries(table.key.map((name) => [name, textOf(row[name])])),
    letters: { X: (record) => go(table.screenId, { record }) },
  });
}

export const declaredLists: Handler[] = [
  ...(Object.keys(listedExports) as (keyof typeof listedExports)[]).map(overExport),
  ...tables.filter(({ key }) => key.length > 0).map(overTable),
];

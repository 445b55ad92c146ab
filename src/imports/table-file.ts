import { growthOf } from '../db/statistics.js';
import { employerOf } from '../tables/reading.js';
import { type Change, identityOf, keyField, type Row, type Table } from '../tables/table.js';
import { saveRows } from '../tables/writing.js';
import { groupBy } from '../values/groups.js';
import type { Finding } from '../values/refusal.js';
import { counted } from '../values/text.js';
import type { FileRow, Kind, Load, Loaded } from './kind.js';

const CHUNK_ROWS = 1000;

/** The keys that the file has had so far are kept in the database, so that memory stays flat. */
async function repeats(
  { desk }: Load,
  table: Table,
  changes: Change[],
  lineNos: number[],
): Promise<Finding[]> {
  const keys = changes.map(({ row }) => identityOf(table, row));
  await desk.db.query(
    'insert into imported_keys select * from unnest($1::text[], $2::integer[]) on conflict do nothing',
    [keys, lineNos],
  );
  const firsts = await desk.db.query<{ key: string; lineNo: number }>(
    'select * from imported_keys where key = any ($1)',
    [keys],
  );
  const firstOf = new Map(firsts.map(({ key, lineNo }) => [key, lineNo]));
  const field = keyField(table);
  return keys.flatMap((key, item) =>
    firstOf.get(key) === lineNos[item]
      ? []
      : [{ item, field, message: `THIS RECORD IS ALSO ON LINE ${firstOf.get(key)}` }],
  );
}

async function loadTable(table: Table, load: Load): Promise<Loaded> {
  const { desk, report } = load;
  await desk.db.query(
    'create temporary table imported_keys (key text primary key, line_no integer) on commit drop',
  );
  const agency = table.isPositional && (await employerOf(desk));
  const counts = { rows: 0, added: 0, changed: 0 };
  const grown = growthOf(desk.db, table.sqlName);
  const save = async (chunk: FileRow[]): Promise<void> => {
    const sound = chunk.filter((each): each is FileRow & { row: Row } => 'row' in each);
    const lineNos = sound.map(({ lineNo }) => lineNo);
    const { findings, written } = await saveRows(
      desk,
      table,
      sound.map(({ row }) => (agency ? { ...row, agency } : row)),
      (changes) => repeats(load, table, changes, lineNos),
    );
    const byLine = groupBy(findings, ({ item = 0 }) => lineNos[item]);
    for (const each of chunk) {
      const found = 'faults' in each ? each.faults : (byLine.get(each.lineNo) ?? []);
      for (const finding of found) report(each.lineNo, finding);
    }
    counts.rows += sound.length;
    for (const { before } of written) counts[before ? 'changed' : 'added']++;
    await grown(written.length);
  };
  const chunk: FileRow[] = [];
  for await (const each of load.rows)
    if (chunk.push(each) === CHUNK_ROWS) await save(chunk.splice(0));
  await save(chunk);
  const { rows, added, changed } = counts;
  return {
    summary: `${counted(rows, 'record')}: ${added} new, ${changed} changed, ${rows - added - changed} as before`,
    isHeld: false,
  };
}

/** Adds records and changes them, and deletes none. A column that the file lacks keeps what it has. */
export const tableFile = (table: Table): Kind => ({
  name: table.name,
  screenId: table.screenId,
  columns: Object.fromEntries(
    Object.entries(table.columns).filter(([name]) => !table.isPositional || name !== 'agency'),
  ),
  // A record starts with a code, and a header or a title with a word.
  positional: table.isPositional
    ? { isRecord: ([first = '', ...rest]) => first.trim().length === 1 && rest.length > 1 }
    : undefined,
  load: (load) => loadTable(table, load),
});

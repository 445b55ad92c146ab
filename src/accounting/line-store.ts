import { type Database, often } from '../db/database.js';
import { snakeCase } from '../values/text.js';
import { type BatchLine, textElementNames, textElements } from './line.js';

const types: [keyof BatchLine, string][] = [
  ['batchId', 'bigint'],
  ['seq', 'integer'],
  ['docDate', 'date'],
  ['effectiveDate', 'date'],
  ['dueDate', 'date'],
  ['invoiceDate', 'date'],
  ['bfy', 'integer'],
  ['amount', 'numeric'],
  ['hold', 'text'],
  ['findings', 'jsonb'],
  ['warnings', 'jsonb'],
  ...textElementNames.map((name): [keyof BatchLine, string] => [name, 'text']),
];

const columns = types.map(([name]) => snakeCase(name));

const WRITE = often(`
  insert into lines (${columns.join(', ')})
  select ${types.map(([name]) => (name in textElements ? `coalesce("${name}", '')` : `"${name}"`)).join(', ')}
  from json_to_recordset($1) as given (${types.map(([name, type]) => `"${name}" ${type}`).join(', ')})
  on conflict (batch_id, seq) do update
  set version = lines.version + 1, ${columns.map((name) => `${name} = excluded.${name}`).join(', ')}`);

/** Most of a line is blank, and need not be sent. */
function filledPart(line: BatchLine): object {
  const part: Record<string, unknown> = {};
  for (const key in line)
    if (line[key as keyof BatchLine]) part[key] = line[key as keyof BatchLine];
  return part;
}

/** Adds each line, or replaces the one that has its batch and sequence number. */
export async function writeLines(db: Database, lines: BatchLine[]): Promise<void> {
  if (lines.length > 0) await db.query(WRITE, [JSON.stringify(lines.map(filledPart))]);
}

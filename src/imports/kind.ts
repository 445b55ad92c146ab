import {
  readAmount,
  readDate,
  readNumber,
  readSecret,
  readSpaced,
  readStatus,
  readText,
  readYear,
  UnreadableCell,
} from '../files/cells.js';
import { type Positional, readTable } from '../files/table-reader.js';
import type { Progress } from '../files/text-file.js';
import type { Desk } from '../security/users.js';
import { type Cell, type Column, isText, type Row } from '../tables/table.js';
import type { Finding } from '../values/refusal.js';
import { snakeCase } from '../values/text.js';

/** A line of a file, with only the columns that the file has, or what made it unreadable. */
export type FileRow = { lineNo: number } & ({ row: Row } | { faults: Finding[] });

export interface Load {
  /** Its database is the import's transaction. */
  desk: Desk;
  source: string;
  /** By the kind's columns. A kind that has none reads `file` itself. */
  rows: AsyncIterable<FileRow>;
  file: string;
  progress?: Progress;
  /** Findings must come in the order of their lines. One that is fatal undoes the import. */
  report: (lineNo: number, finding: Finding) => void;
  /** Refuses unless the user may key this type of batch on its screen. */
  authorizeType: (batchType: string) => void;
}

export interface Loaded {
  /** Such as "2 batches, 3 lines, 160.10". */
  summary: string;
  /** Whether it made batches, which now await release. */
  isHeld: boolean;
  /** How many records it read, if it read the file itself. */
  rows?: number;
  /** The pay run that it loaded, whose leave reports go with it. */
  run?: { agency: string; runNo: number };
  /** Set if all that it could do was to record why it took nothing. */
  failure?: string;
}

/** One kind of `greenbar import`. */
export interface Kind {
  name: string;
  /** The import takes the access that this screen does. */
  screenId: string;
  /** A `required` column must be in the header. A `derived` one is there from an export, and is skipped. */
  columns: Record<string, Column>;
  /** Its records are known again by their own keys, so the same file may be given twice. */
  isRepeatable?: boolean;
  positional?: Positional;
  /** A warning stops it, until the user has said that they accept them. */
  needsConsent?: boolean;
  load(load: Load): Promise<Loaded>;
}

const readers: Partial<Record<Column['type'], (cell: string, places?: number) => Cell>> = {
  amount: readAmount,
  date: readDate,
  number: readNumber,
  year: readYear,
  status: readStatus,
  secret: readSecret,
};

function cellOf(raw: string, column: Column): Cell {
  const text = raw.trim();
  if (text === '') return isText(column) ? '' : null;
  return column.type === 'spaced'
    ? readSpaced(raw)
    : (readers[column.type] ?? readText)(text, column.places);
}

function typedRow(
  lineNo: number,
  cells: Record<string, string>,
  columns: Kind['columns'],
): FileRow {
  const [row, faults] = [{} as Row, [] as Finding[]];
  for (const [field, raw] of Object.entries(cells)) {
    const column = columns[field];
    try {
      if (column && column.kept !== 'derived') row[field] = cellOf(raw, column);
    } catch (error) {
      if (!(error instanceof UnreadableCell)) throw error;
      faults.push({ field, message: error.message });
    }
  }
  return faults.length > 0 ? { lineNo, faults } : { lineNo, row };
}

export async function* readRows(
  path: string,
  { columns, positional }: Kind,
  progress?: Progress,
): AsyncGenerator<FileRow> {
  const wanted = Object.entries(columns).map(([name, { type, required = false }]) => ({
    name,
    heading: snakeCase(name),
    required,
    isSpaced: type === 'spaced',
  }));
  for await (const line of readTable(path, wanted, progress, positional)) {
    yield 'faults' in line ? line : typedRow(line.lineNo, line.cells, columns);
  }
}

export const blanksIn = (row: Row, names: string[]): Finding[] =>
  names
    .filter((name) => row[name] === '' || row[name] === null)
    .map((field) => ({ field, message: 'REQUIRED' }));

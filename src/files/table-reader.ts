import type { Finding } from '../values/refusal.js';
import { csvRecords } from './csv-records.js';
import { HEADER_WITHIN_LINES } from './records.js';
import { markOf, type Progress, ZIP_MARK } from './text-file.js';

export interface Column {
  name: string;
  heading: string;
  required: boolean;
  /** Whether the spaces that begin its cells have a meaning. */
  isSpaced: boolean;
}

/** For a file whose columns are known by their place, and need no header. */
export interface Positional {
  isRecord: (cells: string[]) => boolean;
  /** Every other line is passed over, any header with them, and a record may stop short. */
  isLoose?: boolean;
}

/** A cell may still have spaces round it. */
export type TableRow = { lineNo: number } & (
  { cells: Record<string, string> } | { faults: Finding[] }
);

const squashed = (heading: string): string => heading.toLowerCase().replace(/[^a-z0-9]/g, '');

/** Whether two headings differ only by a slip of a letter or two, or by being cut short. */
function resembles(a: string, b: string): boolean {
  const shorter = Math.min(a.length, b.length);
  let [front, back] = [0, 0];
  while (front < shorter && a[front] === b[front]) front++;
  while (front + back < shorter && a.at(-1 - back) === b.at(-1 - back)) back++;
  return (
    shorter >= 3 && (front === shorter || front + back >= Math.max(a.length - 2, b.length - 2, 5))
  );
}

/** Other columns are ignored, unless one may be a misspelt due_date, say, which would pay early. */
function namesIn(headings: string[], columns: Column[], where: string): (string | undefined)[] {
  const names = headings.map(
    (heading) => columns.find((column) => squashed(column.heading) === squashed(heading))?.name,
  );
  const absent = columns.filter(({ name }) => !names.includes(name));
  const faults = [
    ...headings.flatMap((heading, place) => {
      const name = names[place];
      if (name) return names.indexOf(name) < place ? [`column ${heading} appears twice`] : [];
      const meant = absent.find((column) => resembles(squashed(column.heading), squashed(heading)));
      return meant ? [`column "${heading}" is not known, but ${meant.heading} is`] : [];
    }),
    ...absent
      .filter(({ required }) => required)
      .map(({ heading }) => `column ${heading} is missing`),
  ];
  if (faults.length > 0) throw new Error(`${where}: ${faults.join('; ')}. Correct the header row.`);
  return names;
}

const ignoredColumns = (headings: string[], names: (string | undefined)[]): Finding[] =>
  headings
    .filter((heading, place) => heading !== '' && !names[place])
    .map((heading) => ({
      message: `COLUMN "${heading}" IS NOT KNOWN, AND IS IGNORED`,
      warning: true,
    }));

function rowOf(
  lineNo: number,
  record: string[],
  headings: string[],
  names: (string | undefined)[],
): TableRow {
  const stray = record.findIndex((cell, place) => cell.trim() !== '' && !headings[place]);
  if (stray >= 0) {
    const message = `CELL ${stray + 1} HAS NO HEADING; IF A VALUE HOLDS THE SEPARATOR, QUOTE IT`;
    return { lineNo, faults: [{ message }] };
  }
  if (record.length <= names.findLastIndex(Boolean)) {
    const message = `THIS LINE HAS ${record.length} CELLS AND THE HEADER ${headings.length}; IS THE FILE CUT SHORT?`;
    return { lineNo, faults: [{ message }] };
  }
  const cells: Record<string, string> = {};
  names.forEach((name, place) => name && (cells[name] = record[place] ?? ''));
  return { lineNo, cells };
}

/**
 * Streams the rows of a CSV file or a workbook, however it was saved: headings in any case, spacing
 * and order; title lines above them; blank rows anywhere.
 */
export async function* readTable(
  path: string,
  columns: Column[],
  progress?: Progress,
  positional?: Positional,
): AsyncGenerator<TableRow> {
  const known = new Set(columns.map((column) => squashed(column.heading)));
  const score = (cells: string[]): number =>
    positional?.isRecord(cells)
      ? 1
      : positional?.isLoose
        ? 0
        : cells.filter((cell) => known.has(squashed(cell))).length;
  // Loaded only here: it would slow the start of every command.
  const records =
    (await markOf(path)) === ZIP_MARK
      ? (await import('./workbook-records.js')).workbookRecords
      : csvRecords;
  let names: (string | undefined)[] | undefined;
  let headings: string[] = [];
  for await (const record of records(path, {
    score,
    keepsSpaces: columns.some(({ isSpaced }) => isSpaced),
    progress,
  })) {
    const { lineNo } = record;
    if (!names && 'cells' in record && positional?.isRecord(record.cells))
      [names, headings] = [columns.map(({ name }) => name), columns.map(({ heading }) => heading)];
    if ('fault' in record) yield { lineNo, faults: [{ message: record.fault }] };
    else if (!names) {
      headings = record.cells.map((cell) => cell.trim());
      names = namesIn(headings, columns, `${path}, line ${lineNo}`);
      yield { lineNo, faults: ignoredColumns(headings, names) };
    } else if (positional?.isLoose) {
      const missing = Array<string>(Math.max(0, names.length - record.cells.length)).fill('');
      if (positional.isRecord(record.cells))
        yield rowOf(lineNo, [...record.cells, ...missing], headings, names);
    } else if (record.cells.some((cell) => cell.trim() !== ''))
      yield rowOf(lineNo, record.cells, headings, names);
  }
  if (names) return;
  if (positional?.isLoose)
    throw new Error(`${path} has no record in its first ${HEADER_WITHIN_LINES} lines.`);
  const wanted = columns.filter((column) => column.required).map((column) => column.heading);
  throw new Error(`${path} has no header row. Its first line should be: ${wanted.join(',')}`);
}

import { pipeline } from 'node:stream';
import { CsvError, parse } from 'csv-parse';
import type { Finding } from '../values/refusal.js';
import { encodingOf, openText } from './text-file.js';

export interface Column {
  name: string;
  heading: string;
  required: boolean;
}

export type TableRow = { lineNo: number } & (
  { cells: Record<string, string> } | { faults: Finding[] }
);

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN_LINES = 20;
const LONGEST_ROW = 65_536;

const squashed = (heading: string): string => heading.toLowerCase().replace(/[^a-z0-9]/g, '');

/** The header is the early line that, split one way or another, names the most columns. */
async function findHeader(
  path: string,
  encoding: string,
  columns: Column[],
): Promise<{ lineNo: number; delimiter: string }> {
  let head = '';
  for await (const text of openText(path, encoding)) {
    if ((head += text as string).length > LONGEST_ROW) break;
  }
  const known = new Set(columns.map((column) => squashed(column.heading)));
  let best = { lineNo: 0, delimiter: '', named: 0 };
  head.split(/\r\n|\r|\n/, HEADER_WITHIN_LINES).forEach((line, above) => {
    for (const delimiter of DELIMITERS) {
      const named = line.split(delimiter).filter((cell) => known.has(squashed(cell))).length;
      if (named > best.named) best = { lineNo: above + 1, delimiter, named };
    }
  });
  if (best.named > 0) return best;
  const wanted = columns.filter((column) => column.required).map((column) => column.heading);
  throw new Error(`${path} has no header row. Its first line should be: ${wanted.join(',')}`);
}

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
  const stray = record.findIndex((cell, place) => cell !== '' && !headings[place]);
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
 * Streams the rows of a CSV file, however it was saved: any usual encoding, separator and line
 * end; headings in any case, spacing and order; title lines above them; blank rows anywhere.
 */
export async function* readTable(path: string, columns: Column[]): AsyncGenerator<TableRow> {
  const encoding = await encodingOf(path);
  const header = await findHeader(path, encoding, columns);
  const parser = parse({
    delimiter: header.delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    from_line: header.lineNo,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: header.delimiter !== '\t',
    max_record_size: LONGEST_ROW,
  });
  let names: (string | undefined)[] | undefined;
  let headings: string[] = [];
  let nextLineNo = header.lineNo;
  try {
    for await (const raw of pipeline(
      openText(path, encoding),
      parser,
      () => undefined,
    ) as AsyncIterable<string[]>) {
      const lineNo = nextLineNo;
      nextLineNo += raw.join().split(/\r\n|\r|\n/).length;
      // Old Windows programs end a file with Ctrl-Z, and spreadsheets guard text as ="0510".
      const record = raw.map((cell) =>
        cell
          .replaceAll('\x1a', '')
          .trim()
          .replace(/^="(.*)"$/, '$1'),
      );
      if (!names) {
        headings = record;
        names = namesIn(headings, columns, `${path}, line ${lineNo}`);
        yield { lineNo, faults: ignoredColumns(headings, names) };
      } else if (record.some((cell) => cell !== '')) yield rowOf(lineNo, record, headings, names);
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    yield {
      lineNo: nextLineNo,
      faults: [{ message: 'A QUOTE OPENS HERE OR SOON AFTER, AND NEVER CLOSES' }],
    };
  }
}

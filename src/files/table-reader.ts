import { pipeline } from 'node:stream';
import { CsvError, parse } from 'csv-parse';
import type { Finding } from '../values/refusal.js';
import { printable } from '../values/text.js';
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

/** An unknown heading is refused: were it a misspelt due_date, ignoring it would pay early. */
function namesIn(headings: string[], columns: Column[], where: string): (string | undefined)[] {
  const names = headings.map(
    (heading) => columns.find((column) => squashed(column.heading) === squashed(heading))?.name,
  );
  const faults = [
    ...headings.flatMap((heading, place) => {
      const name = names[place];
      if (name)
        return names.indexOf(name) < place ? [`column ${printable(heading)} appears twice`] : [];
      return heading === '' ? [] : [`column "${printable(heading)}" is not known`];
    }),
    ...columns
      .filter(({ name, required }) => required && !names.includes(name))
      .map(({ heading }) => `column ${heading} is missing`),
  ];
  if (faults.length > 0) throw new Error(`${where}: ${faults.join('; ')}. Correct the header row.`);
  return names;
}

function rowOf(lineNo: number, record: string[], names: (string | undefined)[]): TableRow {
  const stray = record.findIndex((cell, place) => cell !== '' && !names[place]);
  if (stray >= 0) {
    const message = `CELL ${stray + 1} HAS NO HEADING; IF A VALUE HOLDS THE SEPARATOR, QUOTE IT`;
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
      if (!names) names = namesIn(record, columns, `${path}, line ${lineNo}`);
      else if (record.some((cell) => cell !== '')) yield rowOf(lineNo, record, names);
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    yield {
      lineNo: nextLineNo,
      faults: [{ message: 'A QUOTE OPENS HERE OR SOON AFTER, AND NEVER CLOSES' }],
    };
  }
}

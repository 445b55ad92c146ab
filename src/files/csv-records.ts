import { pipeline } from 'node:stream';
import { CsvError, parse } from 'csv-parse';
import { HEADER_WITHIN_LINES, LONGEST_ROW, type Records, type Score } from './records.js';
import { encodingOf, openText } from './text-file.js';

const DELIMITERS = [',', ';', '\t', '|'];
const LINE_END = /\r\n|\r|\n/;

async function findHeader(
  path: string,
  encoding: string,
  score: Score,
): Promise<{ lineNo: number; delimiter: string; isPadded: boolean } | undefined> {
  let head = '';
  for await (const text of openText(path, encoding)) {
    if ((head += text as string).length > LONGEST_ROW) break;
  }
  let best = { lineNo: 0, delimiter: '', named: 0, isPadded: false };
  head.split(LINE_END, HEADER_WITHIN_LINES).forEach((line, above) => {
    for (const delimiter of DELIMITERS) {
      const named = score(
        line.split(delimiter).map((cell) => cell.replace(/^\s*=?"(.*)"\s*$/, '$1')),
      );
      const isPadded = line.includes(`${delimiter} `);
      if (named > best.named) best = { lineNo: above + 1, delimiter, named, isPadded };
    }
  });
  return best.named > 0 ? best : undefined;
}

/**
 * Old Windows programs end a file with Ctrl-Z, spreadsheets guard text as ="0510", and exports
 * guard it with an apostrophe.
 */
const unguarded = (cell: string): string =>
  cell
    .replaceAll('\x1a', '')
    .trimEnd()
    .replace(/^\s*="(.*)"$/, '$1')
    .replace(/^'(?=[=+\-@])/, '');

/** Takes any usual encoding, separator and line end. */
export const csvRecords: Records = async function* (path, { score, keepsSpaces, progress }) {
  const encoding = await encodingOf(path);
  const header = await findHeader(path, encoding, score);
  if (!header) return;
  const parser = parse({
    delimiter: header.delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    from_line: header.lineNo,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: header.delimiter !== '\t' && (header.isPadded || !keepsSpaces),
    max_record_size: LONGEST_ROW,
  });
  let { lineNo } = header;
  try {
    for await (const cells of pipeline(
      openText(path, encoding, progress),
      parser,
      () => undefined,
    ) as AsyncIterable<string[]>) {
      yield { lineNo, cells: cells.map(unguarded) };
      lineNo += cells.join().split(LINE_END).length;
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    yield { lineNo, fault: 'A QUOTE OPENS HERE OR SOON AFTER, AND NEVER CLOSES' };
  }
};

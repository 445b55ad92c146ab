import { amount } from '../values/amount.js';
import { addDays } from '../values/date.js';
import { type FileRecord, HEADER_WITHIN_LINES, type Records, type Score } from './records.js';
import type { Progress } from './text-file.js';
import { type Element, Workbook } from './workbook-parts.js';

/** What a sheet's cells refer to. */
interface Lookups {
  strings: string[];
  /** The number format of each cell style. */
  formats: string[];
  /** The date whose serial number is 0. */
  epoch: string;
}

const DATE = 'yyyy';
const isBuiltInDate = (id: number): boolean => (id >= 14 && id <= 17) || id === 22;

const unescaped = (text: string): string =>
  text.replace(/_x([0-9A-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Text may come in several runs. A guide to its pronunciation is not part of it. */
const isRun = ({ name, parent }: Element): boolean => name === 't' && parent !== 'rPh';

async function lookupsOf(book: Workbook, main: Element[]): Promise<Lookups> {
  const strings: string[] = [];
  let text = '';
  for await (const elements of book.elements('xl/sharedStrings.xml', 'other')) {
    for (const element of elements) {
      if (isRun(element)) text += element.text;
      if (element.name !== 'si') continue;
      strings.push(unescaped(text));
      text = '';
    }
  }
  const styles = await book.all('xl/styles.xml');
  const custom = new Map(
    styles
      .filter(({ parent }) => parent === 'numFmts')
      .map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  const formats = styles
    .filter(({ parent }) => parent === 'cellXfs')
    .map(
      ({ attributes: { numFmtId } }) =>
        custom.get(numFmtId) ?? (isBuiltInDate(Number(numFmtId)) ? DATE : ''),
    );
  const is1904 = main.some(({ attributes }) => ['1', 'true'].includes(attributes.date1904 ?? ''));
  return { strings, formats, epoch: is1904 ? '1904-01-01' : '1899-12-30' };
}

/** A number as its owner means it. One too long to have kept its digits comes out as it shows: 1.2E+16. */
function numberText(text: string, format: string, epoch: string): string {
  const value = Number(text);
  const bare = format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (!Number.isFinite(value)) return text;
  if (/[yd]/i.test(bare) && value > 60 && value < 110_000) return addDays(epoch, Math.floor(value));
  if (Math.abs(value) >= 1e15) return value.toExponential(5).toUpperCase();
  const plain = amount(value.toPrecision(15)).toFixed();
  return /^0[0-]*$/.test(bare) && /^\d+$/.test(plain)
    ? plain.padStart(bare.replaceAll('-', '').length, '0')
    : plain;
}

function cellText(
  { attributes: { t, s } }: Element,
  text: string,
  { strings, formats, epoch }: Lookups,
): string {
  if (text === '') return '';
  if (t === 's') return strings[Number(text)] ?? '';
  if (t === 'b') return text === '1' ? 'TRUE' : 'FALSE';
  return t === undefined || t === 'n'
    ? numberText(text, formats[Number(s ?? 0)] ?? '', epoch)
    : unescaped(text);
}

/** From 0, for a reference such as AB12. */
const columnOf = (reference: string): number =>
  [...(/^[A-Z]{1,3}/.exec(reference)?.[0] ?? '')].reduce(
    (sofar, letter) => sofar * 26 + letter.charCodeAt(0) - 64,
    0,
  ) - 1;

async function* sheetRecords(
  book: Workbook,
  part: string,
  lookups: Lookups,
  progress?: Progress,
): AsyncGenerator<FileRecord> {
  let [lineNo, cells, fault] = [0, [] as string[], ''];
  let [text, isFormula] = [undefined as string | undefined, false];
  for await (const elements of book.elements(part, 'sheet', progress)) {
    for (const element of elements) {
      const { name, attributes } = element;
      if (name === 'v' || isRun(element)) text = (text ?? '') + element.text;
      if (name === 'f') isFormula = true;
      if (name === 'c') {
        const reference = attributes.r ?? String(cells.length + 1);
        if (attributes.t === 'e') fault ||= `CELL ${reference} HOLDS THE ERROR ${text}`;
        if (isFormula && !text && attributes.t !== 'str')
          fault ||= `CELL ${reference} IS A FORMULA WITH NO RESULT; OPEN THE WORKBOOK AND SAVE IT`;
        cells[attributes.r ? columnOf(attributes.r) : cells.length] = cellText(
          element,
          text ?? '',
          lookups,
        );
        [text, isFormula] = [undefined, false];
      }
      if (name !== 'row') continue;
      lineNo = Number(attributes.r ?? lineNo + 1);
      yield fault ? { lineNo, fault } : { lineNo, cells: Array.from(cells, (cell = '') => cell) };
      [cells, fault] = [[], ''];
    }
  }
}

async function headerOf(
  records: AsyncIterable<FileRecord>,
  score: Score,
): Promise<{ lineNo: number; named: number }> {
  let best = { lineNo: 0, named: 0 };
  for await (const record of records) {
    if (record.lineNo > HEADER_WITHIN_LINES) break;
    const named = 'cells' in record ? score(record.cells) : 0;
    if (named > best.named) best = { lineNo: record.lineNo, named };
  }
  return best;
}

async function visibleSheets(
  book: Workbook,
  main: Element[],
): Promise<{ name: string; part: string }[]> {
  const links = await book.all('xl/_rels/workbook.xml.rels');
  return main
    .filter(
      ({ name, attributes }) => name === 'sheet' && (attributes.state ?? 'visible') === 'visible',
    )
    .map(({ attributes: { name = '', id } }) => {
      const target = links.find(({ attributes }) => attributes.Id === id)?.attributes.Target ?? '';
      return { name, part: target.startsWith('/') ? target.slice(1) : `xl/${target}` };
    });
}

/** Reads the visible sheet that has the header. If two have, it cannot tell which is meant. */
export const workbookRecords: Records = async function* (path, { score, progress }) {
  const book = await Workbook.open(path);
  try {
    const main = await book.all('xl/workbook.xml');
    const lookups = await lookupsOf(book, main);
    const sheets = [];
    for (const sheet of await visibleSheets(book, main)) {
      sheets.push({
        ...sheet,
        ...(await headerOf(sheetRecords(book, sheet.part, lookups), score)),
      });
    }
    const [best, rival] = sheets.filter(({ named }) => named > 0).sort((a, b) => b.named - a.named);
    if (!best) return;
    if (rival && rival.named * 2 > best.named) {
      throw new Error(
        `${path} has such a table on two sheets, ${best.name} and ${rival.name}. Delete or hide one.`,
      );
    }
    let width = 0;
    for await (const record of sheetRecords(book, best.part, lookups, progress)) {
      if (record.lineNo < best.lineNo) continue;
      // A workbook leaves out the empty cells that end a row.
      if ('cells' in record) width ||= record.cells.length;
      while ('cells' in record && record.cells.length < width) record.cells.push('');
      yield record;
    }
  } finally {
    book.close();
  }
};

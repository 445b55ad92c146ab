import type { BatchKey } from '../accounting/batches.js';
import {
  type KeyedLine,
  type TextElement,
  textElementNames,
  textElements,
} from '../accounting/line.js';
import type { Column } from '../tables/table.js';
import { snakeCase } from '../values/text.js';
import { type ImportRow, loadBatches } from './batch-loader.js';
import { blanksIn, type FileRow, type Kind } from './kind.js';

const KEY = ['agency', 'batchDate', 'batchType', 'batchNo'];
const CODING = ['fund', 'index', 'pca', 'object', 'amount', 'vendorNo', 'vendorSfx'];
const REQUIRED = [...KEY, 'docNo', 'docSfx', 'docDate', 'transCode', ...CODING];

const textColumns = (names: TextElement[]): Record<string, Column> =>
  Object.fromEntries(names.map((name) => [name, { type: 'text', width: textElements[name] }]));

// The columns of an export never move, so the elements from here on follow the dates.
const LATER = textElementNames.indexOf('masterIndex');

const columns: Record<string, Column> = {
  ...textColumns(textElementNames.slice(0, LATER)),
  budgetUnit: { type: 'text', kept: 'derived' },
  batchDate: { type: 'date' },
  batchType: { type: 'code', width: 2 },
  batchNo: { type: 'digits', width: 3 },
  docDate: { type: 'date' },
  effectiveDate: { type: 'date' },
  dueDate: { type: 'date' },
  bfy: { type: 'year' },
  amount: { type: 'amount' },
  invoiceDate: { type: 'date' },
  ...textColumns(textElementNames.slice(LATER).filter((name) => name !== 'taxId')),
};

async function* linesOf(rows: AsyncIterable<FileRow>): AsyncGenerator<ImportRow> {
  for await (const each of rows) {
    const faults = 'faults' in each ? each.faults : blanksIn(each.row, KEY);
    if ('faults' in each || faults.length > 0) yield { lineNo: each.lineNo, faults };
    else {
      const { agency, batchDate, batchType, batchNo, ...keyed } = each.row as unknown as BatchKey &
        KeyedLine;
      yield { lineNo: each.lineNo, key: { agency, batchDate, batchType, batchNo }, keyed };
    }
  }
}

/** Its columns are the batch's ID and the elements of a line. */
export const batchFile: Kind = {
  name: 'batch',
  screenId: 'S500',
  columns: Object.fromEntries(
    [...new Set([...REQUIRED, ...Object.keys(columns)])].map((name) => [
      name,
      { ...(columns[name] as Column), required: REQUIRED.includes(name) },
    ]),
  ),
  load: (load) => loadBatches(load, linesOf(load.rows)),
};

/** Every line, as `import batch` takes it. */
export const LINES_EXPORT = `
  select ${Object.keys(batchFile.columns)
    .map((name) => `${KEY.includes(name) ? 'b' : 'l'}.${snakeCase(name)}`)
    .join()}
  from lines l join batches b on b.id = l.batch_id order by l.batch_id, l.seq`;

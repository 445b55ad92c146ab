import { readAmount, readDate, readText, readYear, UnreadableCell } from '../files/cells.js';
import { readTable } from '../files/table-reader.js';
import type { Finding } from '../values/refusal.js';
import { snakeCase } from '../values/text.js';
import type { ImportRow } from './batch-import.js';
import type { BatchKey } from './batches.js';
import { type KeyedLine, textElementNames } from './line.js';

// The file that `greenbar import batch` reads. Its columns are the elements, in snake_case.

const readers: Record<string, (cell: string) => unknown> = {
  ...Object.fromEntries(
    textElementNames.filter((name) => name !== 'budgetUnit').map((name) => [name, readText]),
  ),
  batchDate: readDate,
  batchType: readText,
  batchNo: readText,
  docDate: readDate,
  effectiveDate: readDate,
  dueDate: readDate,
  bfy: readYear,
  amount: readAmount,
};

const KEY = ['agency', 'batchDate', 'batchType', 'batchNo'];
const CODING = ['fund', 'index', 'pca', 'object', 'amount', 'vendorNo', 'vendorSfx'];
const REQUIRED = [...KEY, 'docNo', 'docSfx', 'docDate', 'transCode', ...CODING];

function rowFrom(lineNo: number, cells: Record<string, string>): ImportRow {
  const values: Record<string, unknown> = {};
  const faults: Finding[] = [];
  for (const [field, cell] of Object.entries(cells)) {
    try {
      if (cell !== '') values[field] = readers[field]?.(cell);
      else if (KEY.includes(field)) faults.push({ field, message: 'REQUIRED' });
    } catch (error) {
      if (!(error instanceof UnreadableCell)) throw error;
      faults.push({ field, message: error.message });
    }
  }
  if (faults.length > 0) return { lineNo, faults };
  const { agency, batchDate, batchType, batchNo, ...keyed } = values as unknown as BatchKey &
    KeyedLine;
  return { lineNo, key: { agency, batchDate, batchType, batchNo }, keyed };
}

export async function* readBatchFile(path: string): AsyncGenerator<ImportRow> {
  const columns = Object.keys(readers).map((name) => ({
    name,
    heading: snakeCase(name),
    required: REQUIRED.includes(name),
  }));
  for await (const row of readTable(path, columns)) {
    yield 'faults' in row ? row : rowFrom(row.lineNo, row.cells);
  }
}

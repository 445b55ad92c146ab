import { batchName, type BatchKey } from '../accounting/batches.js';
import { padCode, type SavedLine } from '../accounting/line.js';
import { loadSettings } from '../accounting/settings.js';
import { eachPage, recordsOf } from '../db/database.js';
import { type Cells, writeRecord } from '../files/fixed-width.js';
import { loadLayout } from '../files/layout-file.js';
import { agenciesOf, authorize, type Desk, may } from '../security/users.js';
import { unsealer } from '../tables/reading.js';
import { biennialMonthOf } from '../values/biennium.js';
import type { PlainDate } from '../values/date.js';

// The errors of a batch that posted in part go back among its other lines, as they were sent.
const LINES = `
  select l.*, b.batch_date, b.batch_type, b.batch_no, b.effective_date as input_date
  from batches b join agencies a on a.code = b.agency join lines l on l.batch_id = b.id
  where a.profile = 'AFRS' and b.origin <> 'YE' and ($1::text[] is null or b.agency = any ($1))
    and (b.agency, b.batch_date, b.batch_type, b.batch_no) =
      (coalesce($2, b.agency), coalesce($3, b.batch_date), coalesce($4, b.batch_type), coalesce($5, b.batch_no))
  order by b.agency, b.batch_date, b.batch_type, b.batch_no, l.seq`;

type Row = SavedLine & BatchKey & { inputDate: PlainDate };

/** Gives the records of the AFRS batches that match, and returns how many lines they have. */
export async function exportAfrs(
  desk: Desk,
  { agency, batchDate, batchType, batchNo }: Partial<BatchKey>,
  take: (records: string[]) => Promise<void>,
): Promise<number> {
  const { db, user } = desk;
  authorize(user, 'inquire', agency);
  const [layout, { fiscalYearFirstMonth }] = [loadLayout('afrs'), await loadSettings(db)];
  let [open, count] = ['', 0];
  let unseal: ((sealed: string) => string) | undefined;
  const recordsFor = (row: Row): string[] => {
    const input = biennialMonthOf(row.inputDate, fiscalYearFirstMonth);
    const posting = biennialMonthOf(row.effectiveDate, fiscalYearFirstMonth);
    const cells = { ...row, recordType: 'A', inputMonth: input.fiscalMonth } as unknown as Cells;
    const header =
      batchName(row) === open
        ? []
        : [writeRecord(layout, 'header', { ...cells, ...input, seq: 0 })];
    open = batchName(row);
    const taxId = (row.taxId && unseal?.(row.taxId)) || '';
    const own = {
      biennium: posting.biennium,
      postingMonth: posting.fiscalMonth,
      postingAgency: row.agency,
      taxId,
    };
    try {
      return [...header, writeRecord(layout, 'detail', { ...cells, ...own })];
    } catch (cause) {
      throw new Error(
        `Line ${row.seq} of batch ${open} does not fit the record: ${(cause as Error).message}`,
        { cause },
      );
    }
  };
  const parameters = [
    agenciesOf(user),
    agency,
    batchDate,
    batchType,
    batchNo && padCode(batchNo, 3),
  ];
  await eachPage(db, LINES, parameters, async (page) => {
    const rows = recordsOf<Row>(page);
    if (may(user, 'reveal') && rows.some(({ taxId }) => taxId))
      unseal ??= await unsealer(desk, 'export afrs');
    count += rows.length;
    await take(rows.flatMap(recordsFor));
  });
  return count;
}

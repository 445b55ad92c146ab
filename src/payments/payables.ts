import { auditBatch, type Batch, loadBatch } from '../accounting/batches.js';
import type { Database } from '../db/database.js';
import { readPage } from '../db/keyset.js';
import { exclusively, locks } from '../db/locks.js';
import { authorize, authorizeDeletion, type Desk, may } from '../security/users.js';
import type { Amount } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { keyOf } from '../values/text.js';
import { checkCreditsStay, isSecondPerson } from './credits.js';
import { owed, owedWithStatus, unposted } from './owed.js';

// What has posted and waits to be paid, by batch, by vendor and by line, as IN.2 shows it.

export interface WaitingSearch {
  agency: string;
  batchDate: PlainDate | null;
  batchType: string;
  batchNo: string;
  duplicate: number | null;
}

function searchCondition({ batchDate, batchType, batchNo, duplicate }: WaitingSearch): string {
  if (batchNo && !(batchDate && batchType)) refuse('NEEDS THE DATE AND TYPE AS WELL', 'batchNo');
  if (duplicate !== null && !batchNo)
    refuse('NEEDS THE DATE, TYPE AND BATCH NUMBER AS WELL', 'duplicate');
  if (batchNo)
    return '(b.batch_date, b.batch_type, b.batch_no) = (s.date, s.type, s.no) and b.generation = coalesce(s.dup, b.generation)';
  if (batchDate) return 'b.batch_date >= s.date and b.batch_type >= s.type';
  return "s.type in ('', b.batch_type)";
}

export type WaitingBatch = Pick<Batch, 'id' | 'effectiveDate' | 'generation'> & {
  dueDate: PlainDate;
};

/** A line with no due date was due on its batch's. */
export function listWaitingBatches(
  { db, user }: Desk,
  search: WaitingSearch,
  page: PageRequest,
): Promise<Positioned<WaitingBatch>[]> {
  const { agency, batchDate, batchType, batchNo, duplicate } = search;
  authorize(user, 'inquire', agency);
  const sql = `
    select b.id, b.batch_date, b.batch_type, b.batch_no, b.generation, b.effective_date,
      min(coalesce(p.due_date, b.batch_date)) as due_date
    from payables p join lines l on l.id = p.line_id join batches b on b.id = l.batch_id,
      (select $2::date as date, $3::text as type, $4::text as no, $5::integer as dup) s
    where b.agency = $1 and ${searchCondition(search)} group by b.id`;
  const parameters = [agency, batchDate, batchType, batchNo, duplicate];
  return readPage(
    db,
    { sql, parameters, order: ['batch_date', 'batch_type', 'batch_no', 'generation'] },
    page,
  );
}

export interface Payee {
  vendorNo: string;
  vendorSfx: string;
  payeeName: string;
}

/** A batch's waiting lines, or one payee's, or one of them. */
export interface Selection {
  batchId: number;
  payee?: Payee;
  lineId?: number;
}

export async function listWaitingPayees(
  desk: Desk,
  { batchId }: Selection,
  page: PageRequest,
): Promise<Positioned<Payee & { dueDate: PlainDate }>[]> {
  const { batchDate, status } = await loadBatch(desk, batchId);
  const sql = `
    select vendor_no, vendor_sfx, payee_name, count(*) as count, sum(amount) as amount,
      min(coalesce(due_date, $3)) as due_date
    from (${owed('l.batch_id = $2', status === 'P' ? undefined : unposted())}) o group by 1, 2, 3`;
  const parameters = [desk.today, batchId, batchDate];
  return readPage(
    desk.db,
    { sql, parameters, order: ['vendor_no', 'vendor_sfx', 'payee_name'] },
    page,
  );
}

export interface WaitingLine extends Payee {
  lineId: number;
  seq: number;
  amount: Amount;
  effectiveDate: PlainDate;
  dueDate: PlainDate;
  hold: string;
  status: string;
  method: string;
}

export async function listWaitingLines(
  desk: Desk,
  { batchId, payee }: Selection,
  page: PageRequest,
): Promise<Positioned<WaitingLine>[]> {
  const { agency, batchDate, status } = await loadBatch(desk, batchId);
  const rows =
    status === 'P'
      ? owedWithStatus("l.agency = $2 and (l.vendor_no = $4 or p.kind = 'T')")
      : owedWithStatus('l.agency = $2 and l.batch_id = $3', unposted());
  const sql = `
    select line_id, seq, amount, effective_date, payment_type, status, coalesce(due_date, $7) as due_date
    from (${rows}) o
    where batch_id = $3 and (vendor_no, vendor_sfx, payee_name) = ($4, $5, $6)`;
  const parameters = [
    desk.today,
    agency,
    batchId,
    payee?.vendorNo,
    payee?.vendorSfx,
    payee?.payeeName,
    batchDate,
  ];
  return readPage(desk.db, { sql, parameters, order: ['seq'] }, page);
}

const payeeKey = ({ vendorNo, vendorSfx, payeeName }: Payee): string =>
  keyOf(vendorNo, vendorSfx, payeeName);

const hasBeenReversed = async ({ db }: Desk, { id }: Batch): Promise<boolean> =>
  (await db.query('select from reversals_due where batch_id = $1', [id])).length === 0;

/** It waits for any piece of a cycle that is paying, so that a line is either changed or paid. */
function withSelected(
  outer: Desk,
  { batchId, payee, lineId }: Selection,
  act: (desk: Desk, batch: Batch, lines: WaitingLine[]) => Promise<void>,
): Promise<number> {
  return exclusively(outer.db, locks.cycle, async (db) => {
    const [desk, { user }] = [{ ...outer, db }, outer];
    const batch = await loadBatch(desk, batchId);
    authorize(user, 'key', batch.agency);
    if (batch.status !== 'P') refuse('THE BATCH HAS NOT POSTED; CHANGE IT FROM IN.3');
    const all = await db.query<WaitingLine>(`${owed('l.batch_id = $2')} order by seq`, [
      desk.today,
      batchId,
    ]);
    const lines = all.filter(
      (line) =>
        (!payee || payeeKey(line) === payeeKey(payee)) && line.lineId === (lineId ?? line.lineId),
    );
    if (lines.length === 0) refuse('IT HAS BEEN PAID OR DELETED SINCE IT WAS SHOWN');
    if (batch.keptBy === 'PAY')
      refuse('A PAYROLL IS PAID AS IT WAS RELEASED; A VOID RUN TAKES IT BACK');
    if (lines.some(({ hold }) => hold === 'P') && !may(user, 'override')) {
      refuse('PAYROLL DATE NOT MET: ONLY A CENTRAL USER MAY CHANGE, DELETE OR RELEASE IT');
    }
    if (lines.some(({ method }) => method === 'M'))
      refuse('A MANUAL WARRANT HAS ALREADY BEEN WRITTEN FOR IT');
    if (lines.some(({ hold }) => hold === 'A') && (await hasBeenReversed(desk, batch)))
      refuse('THIS ACCRUAL HAS BEEN REVERSED; CORRECT ITS Y BATCH FROM IN.3');
    await checkCreditsStay(
      desk,
      batch,
      lines.map((line) => line.lineId),
    );
    await act(desk, batch, lines);
    return lines.length;
  });
}

export const changeDueDate = (
  outer: Desk,
  selection: Selection,
  dueDate: PlainDate,
): Promise<number> =>
  withSelected(outer, selection, async (desk, batch, lines) => {
    if (dueDate < desk.today) refuse('A NEW DUE DATE MUST BE TODAY OR LATER', 'dueDate');
    if (lines.some(({ hold }) => hold === 'A'))
      refuse('AN X BATCH IS AN ACCRUAL, AND IS NEVER PAID');
    if (dueDate === desk.today && lines.every(({ method }) => method === 'H' || method === 'X'))
      refuse('IT IS HELD BY ITS METHOD, WHICH A CENTRAL USER CHANGES ON S041');
    // A second person's word also ends a wait for a credit that will never post.
    await desk.db.query(
      'update payables set due_date = $2, awaits = case when not $3 then awaits end where line_id = any ($1)',
      [lines.map(({ lineId }) => lineId), dueDate, isSecondPerson(desk, batch)],
    );
    const before = Object.fromEntries(
      lines.map((line) => [`line ${line.seq}`, line.dueDate ?? 'NONE']),
    );
    await auditBatch(desk, batch, 'change due date', { before, after: { dueDate } });
  });

/** They are no longer owed from now, and the next cycle reverses their entries. */
export async function dropPayables(
  db: Database,
  lineIds: number[],
  userId: string,
  today: PlainDate,
): Promise<void> {
  await db.query(
    `with gone as (delete from payables where line_id = any ($1) returning *)
     insert into deletions select line_id, cancel_code, sign, attempt, $2, $3 from gone`,
    [lineIds, userId, today],
  );
}

export const deletePayables = (
  outer: Desk,
  selection: Selection,
  confirm: () => void,
): Promise<number> =>
  withSelected(outer, selection, async (desk, batch, lines) => {
    authorizeDeletion(desk.user);
    confirm();
    await dropPayables(
      desk.db,
      lines.map(({ lineId }) => lineId),
      desk.user.id,
      desk.today,
    );
    const before = Object.fromEntries(lines.map(({ seq, amount }) => [`line ${seq}`, amount]));
    await auditBatch(desk, batch, 'delete payables', { before });
  });

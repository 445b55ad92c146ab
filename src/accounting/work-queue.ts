import { readPage } from '../db/keyset.js';
import { agenciesOf, atomically, authorize, type Desk, may } from '../security/users.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { auditBatch, type Batch, BATCHES, lockBatch, type SeenBatch } from './batches.js';

export interface Return {
  returnedBy: string;
  note: string;
}

/** How many lines of a batch deserve a second look, for each reason. */
export interface Cautions {
  duplicateInvoice: number;
  newVendor: number;
  oneTimePayee: number;
  override: number;
  inError: number;
  otherWarning: number;
}

export type QueuedBatch = Batch & Cautions & { returnedBy: string | null; note: string | null };

const RETURNED = 'batch_returns r where r.batch_id = b.id and r.version = b.version';

/** SQL for whether batch `b` is back with its authors. */
export const IS_RETURNED = `exists (select from ${RETURNED})`;

/** What makes a line `l` of batch `b` worth a look. A duplicate counts even if it was keyed later, or with no edits. */
const CAUTIONS: Record<keyof Cautions, string> = {
  duplicateInvoice: `l.invoice_no <> '' and l.vendor_no <> '' and exists (select from lines twin
    where (twin.vendor_no, twin.agency) = (l.vendor_no, l.agency) and same_invoice(twin.invoice_no, l.invoice_no) and twin.invoice_no <> ''
      and (twin.batch_id, twin.doc_no) <> (l.batch_id, l.doc_no))`,
  newVendor: `l.vendor_no <> '' and not exists (select from payments p where (p.agency, p.vendor_no) = (l.agency, l.vendor_no))`,
  oneTimePayee: "l.vendor_no = '' and l.payee_name <> ''",
  override: "l.fund_override <> '' or b.overridden_by is not null",
  inError: 'l.findings is not null',
  otherWarning: 'jsonb_path_exists(l.warnings, \'$[*] ? (@.code != "W01")\')',
};

const flagged = (form: (test: string, name: string) => string): string =>
  Object.entries(CAUTIONS)
    .map(([name, test]) => form(`(${test})`, `"${name}"`))
    .join();

/**
 * Oldest first: the batches that this user could release as they stand, and those of their own
 * that have come back. One whose control totals disagree is still being keyed.
 */
export async function listQueue(
  { db, user }: Desk,
  page: PageRequest,
): Promise<Positioned<QueuedBatch>[]> {
  authorize(user, 'inquire');
  const sql = `
    select b.*, (select returned_by from ${RETURNED}), (select note from ${RETURNED}) from (${BATCHES}) b
    where b.status in ('H', 'E') and ($1::text[] is null or b.agency = any ($1))
      and case when ${IS_RETURNED} then $2 = any (b.authors) or ($3 and not exists (select from users where id = any (b.authors) and active))
        else $4 and $2 <> all (b.authors) and greatest(b.approval_level, $5) >= b.required_level and b.computed_count + b.transaction_count > 0
          and (b.balanced or (coalesce(b.entered_count = b.computed_count, true) and coalesce(b.entered_amount = b.computed_amount, true))) end`;
  const parameters = [
    agenciesOf(user),
    user.id,
    may(user, 'key'),
    may(user, 'release'),
    user.approvalLevel,
  ];
  const batches = await readPage<QueuedBatch>(db, { sql, parameters, order: ['id'] }, page);
  const cautions = await db.query<Cautions & { id: number }>(
    `select b.id, ${flagged((test, name) => `count(*) filter (where ${test}) as ${name}`)}
     from batches b join lines l on l.batch_id = b.id where b.id = any ($1) group by b.id`,
    [batches.map(({ id }) => id)],
  );
  return batches.map((batch) => ({ ...batch, ...cautions.find(({ id }) => id === batch.id) }));
}

export type CautionedLine = Record<keyof Cautions, boolean | null> & {
  seq: number;
  lineId: number;
};

/** The lines behind a batch's cautions. */
export function listCautionedLines(
  { db, user }: Desk,
  batch: Batch,
  page: PageRequest,
): Promise<Positioned<CautionedLine>[]> {
  authorize(user, 'inquire', batch.agency);
  const sql = `
    select * from (
      select l.id as line_id, l.seq, l.doc_no, l.doc_sfx, l.payee_name, l.invoice_no, l.amount, ${flagged((test, name) => `${test} as ${name}`)}
      from batches b join lines l on l.batch_id = b.id where b.id = $1) l
    where true in (${flagged((_, name) => name)})`;
  return readPage(db, { sql, parameters: [batch.id], order: ['seq'] }, page);
}

export async function returnOf({ db }: Desk, { id }: SeenBatch): Promise<Return | undefined> {
  const [found] = await db.query<Return>(
    `select returned_by, note from batches b, ${RETURNED} and b.id = $1 and b.status in ('H', 'E')`,
    [id],
  );
  return found;
}

export async function countReturned({ db, user }: Desk): Promise<number> {
  const found = await db.query(
    "select from batch_returns r join batches b on (b.id, b.version) = (r.batch_id, r.version) where b.status in ('H', 'E') and $1 = any (b.authors)",
    [user.id],
  );
  return found.length;
}

/** Sends a batch back to those who keyed it. Any approval is withdrawn. */
export function returnBatch(outer: Desk, seen: SeenBatch, note: string): Promise<void> {
  return atomically(outer, async (desk) => {
    const batch = await lockBatch(desk, seen, 'release');
    if (batch.status === 'R') refuse(`THE BATCH IS ALREADY RELEASED, BY ${batch.releasedBy}`);
    if (batch.authors.includes(desk.user.id)) refuse('THIS BATCH IS YOUR OWN; V OPENS IT');
    if (note === '') refuse('SAY WHAT THE CLERK SHOULD PUT RIGHT', 'note');
    await desk.db.query('update batches set approved_by = null, approval_level = 0 where id = $1', [
      batch.id,
    ]);
    await desk.db.query(
      'insert into batch_returns values ($1, $2, $3, $4) on conflict (batch_id) do update set version = $2, returned_by = $3, note = $4',
      [batch.id, batch.version, desk.user.id, note],
    );
    await auditBatch(desk, batch, 'return batch', { after: { note } });
  });
}

/** Puts a returned batch back in the queue, unchanged. */
export function resubmitBatch(outer: Desk, seen: SeenBatch): Promise<void> {
  return atomically(outer, async (desk) => {
    const batch = await lockBatch(desk, seen, 'key');
    if (!(await returnOf(desk, batch))) refuse('THIS BATCH HAS NOT BEEN RETURNED');
    await desk.db.query('delete from batch_returns where batch_id = $1', [batch.id]);
    await auditBatch(desk, batch, 'resubmit batch');
  });
}

import {
  auditBatch,
  type Batch,
  loadBatch,
  lockBatch,
  lockForChange,
  noteChange,
  type SeenBatch,
} from '../accounting/batches.js';
import { dropLines, insertHeader, recount } from '../accounting/made-batch.js';
import { loadSettings } from '../accounting/settings.js';
import { onlyRow } from '../db/database.js';
import {
  atomically,
  authorize,
  authorizeDeletion,
  type Desk,
  may,
  worksIn,
} from '../security/users.js';
import { addMonths, type PlainDate } from '../values/date.js';
import { type Finding, isAccepted, refuse } from '../values/refusal.js';
import { checkRdCodes, mayRecord, ownRd } from './authority.js';
import { periodOf } from './coding.js';
import { CARD_VOUCHER, type Draft, Faults, itemTypeOf } from './draft.js';
import { planItem } from './item-changes.js';
import type { Plan, Planning } from './plan.js';
import { planSchedule } from './schedules.js';
import {
  batchNumber,
  nextSlot,
  provisionally,
  type Slot,
  type Transaction,
  usualDocumentNo,
  writeTransaction,
} from './transaction-store.js';
import { planWarrant } from './warrants.js';

// Checking, submitting and deleting the transactions of a financial batch.

export type SeenTransaction = Pick<Transaction, 'id' | 'version'>;

export interface Submission {
  draft: Draft;
  /** The batch to put it in. Without one, it starts a batch. */
  batchId?: number;
  agency?: string;
  replacing?: SeenTransaction;
}

export interface Checked {
  /** With its defaults filled in. */
  draft: Draft;
  findings: Finding[];
  /** Set if it was kept. */
  saved?: Slot & { batchId: number };
}

export function startBatch(
  outer: Desk,
  given?: string,
  effectiveDate?: PlainDate | null,
): Promise<Batch> {
  return atomically(outer, async (desk) => {
    const { db, user, today } = desk;
    const agency =
      given || user.agency || refuse('START A BATCH ON DS FIRST, WITH ITS AGENCY', 'agency');
    authorize(user, 'key', agency);
    if (
      (
        await db.query("select from agencies where code = $1 and profile = 'AKSAS' and active", [
          agency,
        ])
      ).length === 0
    )
      refuse(`${agency} IS NOT AN ACTIVE AKSAS AGENCY`, 'agency');
    if (effectiveDate && (effectiveDate < today || effectiveDate > addMonths(today, 12)))
      refuse('MUST BE FROM TODAY TO A YEAR AHEAD', 'effectiveDate');
    const { id } = await insertHeader(desk, {
      ...{ agency, batchDate: today, batchType: 'F', batchNo: '001', origin: 'AO', keptBy: 'FDE' },
      ...{ authors: [user.id], effectiveDate: today, lines: [] },
    });
    await db.query('update batches set effective_date = $2 where id = $1', [
      id,
      effectiveDate ?? today,
    ]);
    const batch = await loadBatch(desk, id);
    await auditBatch(desk, batch, 'create batch', {
      after: { number: batchNumber(id), effectiveDate },
    });
    return batch;
  });
}

/** A batch that can take more transactions. */
export async function restartBatch(desk: Desk, id: number): Promise<Batch> {
  const [found] = await desk.db.query<{ agency: string }>(
    "select agency from batches where id = $1 and kept_by = 'FDE' and batch_type = 'F'",
    [id],
  );
  if (!found || !worksIn(desk.user, found.agency))
    refuse(`THERE IS NO FINANCIAL BATCH ${id}`, 'batchNumber');
  const batch = await lockBatch(desk, { id }, 'key');
  if (batch.status === 'R')
    refuse('THE BATCH IS CERTIFIED; TO CHANGE IT, HOLD IT FIRST ON DM', 'batchNumber');
  return batch;
}

/** Whoever is to authorize one may see it, in whatever agency. */
export async function loadTransaction(desk: Desk, id: number, locking = ''): Promise<Transaction> {
  const [found] = await desk.db.query<Transaction>(
    `select * from transactions where id = $1 ${locking}`,
    [id],
  );
  if (!found) refuse('THE TRANSACTION HAS BEEN DELETED');
  const isAskedOf = found.authRd !== '' && (await ownRd(desk))?.code === found.authRd;
  authorize(desk.user, 'inquire', isAskedOf ? undefined : found.agency);
  return found;
}

const CHANGED = 'THE TRANSACTION HAS CHANGED SINCE IT WAS SHOWN; LOOK AT IT AGAIN';

async function lockTransaction(
  desk: Desk,
  { id, version }: SeenTransaction,
): Promise<[Batch, Transaction]> {
  const batch = await restartBatch(desk, (await loadTransaction(desk, id)).batchId);
  const transaction = await loadTransaction(desk, id, 'for update');
  if (transaction.version !== version || transaction.batchId !== batch.id) refuse(CHANGED);
  return [batch, transaction];
}

function planOf(planning: Planning): Promise<Plan | undefined> {
  const type = itemTypeOf(planning.draft);
  return type === 'SP'
    ? planSchedule(planning)
    : type
      ? planItem(planning, type)
      : planWarrant(planning);
}

async function place(
  desk: Desk,
  { draft, batchId, agency, replacing }: Submission,
): Promise<{ batch: Batch; slot: Slot; before?: Transaction }> {
  if (replacing) {
    const [batch, was] = await lockTransaction(desk, replacing);
    if (was.installment)
      refuse('AN INSTALLMENT CANNOT BE CHANGED; DELETE IT, AND THE NEXT CYCLE MAKES IT AFRESH');
    await dropLines(desk.db, batch, was.docNo);
    return { batch, slot: was, before: was };
  }
  const batch = await (batchId ? restartBatch(desk, batchId) : startBatch(desk, agency));
  const [twin] = await desk.db.query<Transaction>('select * from transactions where token = $1', [
    draft.token,
  ]);
  if (twin) refuse(`THIS HAS ALREADY BEEN SUBMITTED, IN BATCH ${batchNumber(twin.batchId)}`);
  return { batch, slot: await nextSlot(desk, batch) };
}

/**
 * Edits a transaction by saving it, and keeps it only if nothing is wrong but the `accepted`
 * warnings. Without those, it is never kept. `alongside` adds checks and writes of its own.
 */
export function submitTransaction(
  outer: Desk,
  submission: Submission,
  accepted?: string[],
  alongside?: (planning: Planning, slot: Slot) => Promise<void>,
): Promise<Checked> {
  return atomically(outer, async (desk) => {
    const [draft, faults] = [structuredClone(submission.draft), new Faults()];
    let saved: Checked['saved'];
    const isKept = await provisionally(desk.db, async () => {
      const { batch, slot, before } = await place(desk, { ...submission, draft });
      draft.head.documentNo ||= usualDocumentNo(draft, batch, slot);
      const period = periodOf(draft, batch, desk.today, await loadSettings(desk.db), faults);
      const planning = { desk, batch, draft, period, faults };
      await checkRdCodes(desk, batch.agency, draft, faults, before?.keyedBy);
      const plan = await planOf(planning);
      await noteChange(desk, batch.id);
      if (plan && !faults.areFatal) await writeTransaction(planning, plan, slot);
      await alongside?.(planning, slot);
      await auditBatch(desk, batch, before ? 'change transaction' : 'add transaction', {
        before: before?.draft,
        after: draft,
      });
      saved = { id: slot.id, seq: slot.seq, batchId: batch.id };
      return Boolean(accepted && faults.findings.every((finding) => isAccepted(finding, accepted)));
    });
    if (!isKept) draft.head.documentNo = submission.draft.head.documentNo;
    return { draft, findings: faults.findings, saved: isKept ? saved : undefined };
  });
}

/** `confirm` is called when nothing else stands in the way, and may refuse. */
export function deleteTransaction(
  outer: Desk,
  seen: SeenTransaction,
  confirm?: () => void,
): Promise<void> {
  return atomically(outer, async (desk) => {
    const [batch, { id, code, docNo, draft }] = await lockTransaction(desk, seen);
    authorizeDeletion(desk.user);
    if (code === CARD_VOUCHER && !mayRecord(await ownRd(desk), '360-40'))
      refuse('UNVOUCHERING A CARD TRANSACTION TAKES 360-40 AUTHORITY');
    confirm?.();
    await noteChange(desk, batch.id);
    await dropLines(desk.db, batch, docNo);
    await desk.db.query('delete from transactions where id = $1', [id]);
    await recount(desk.db, batch.id);
    await auditBatch(desk, batch, 'delete transaction', { before: draft });
  });
}

/** With its transactions or, if it is a bank's charges, with those. */
export function deleteFinancialBatch(
  outer: Desk,
  seen: SeenBatch,
  confirm: () => void,
): Promise<void> {
  return atomically(outer, async (desk) => {
    const batch = await lockForChange(desk, seen);
    authorizeDeletion(desk.user);
    for (const each of await desk.db.query<Transaction>(
      'select * from transactions where batch_id = $1',
      [batch.id],
    ))
      await deleteTransaction(desk, each);
    confirm();
    const lines = await dropLines(desk.db, batch);
    await desk.db.query('delete from batches where id = $1', [batch.id]);
    await auditBatch(desk, batch, 'delete batch', { before: { lines } });
  });
}

export function authorizeTransaction(outer: Desk, { id, version }: SeenTransaction): Promise<void> {
  return atomically(outer, async (desk) => {
    const { db, user } = desk;
    const found = await loadTransaction(desk, id, 'for update');
    if (!may(user, 'key') && !may(user, 'release')) authorize(user, 'release');
    if ((await ownRd(desk))?.code !== found.authRd)
      refuse(`ONLY RD ${found.authRd} MAY AUTHORIZE IT`);
    if (found.version !== version || found.authorizedBy) refuse(CHANGED);
    if (found.keyedBy === user.id)
      refuse(`${user.id} KEYED THIS TRANSACTION; A SECOND PERSON MUST AUTHORIZE IT`);
    await db.query('update transactions set authorized_by = $2 where id = $1', [id, user.id]);
    await auditBatch(
      desk,
      await onlyRow<Batch>(db, 'select * from batches where id = $1', [found.batchId]),
      'authorize transaction',
      { after: { documentNo: found.documentNo } },
    );
  });
}

import { auditBatch, type Batch, loadBatch, MOST_LINES } from '../accounting/batches.js';
import type { KeyedLine, SavedLine } from '../accounting/line.js';
import { insertHeader } from '../accounting/made-batch.js';
import type { Database } from '../db/database.js';
import type { Desk } from '../security/users.js';
import { type Amount, amount } from '../values/amount.js';
import { fatalOnes, type Finding } from '../values/refusal.js';
import { blankDraft, Faults } from './draft.js';
import {
  INSTALLMENTS_PAID,
  type ItemKey,
  type ItemRecord,
  lockItem,
  nextPayDate,
  type OpenItem,
  type Terms,
  writeItem,
} from './items.js';
import { ALL_LINES } from './liquidation.js';
import { isMailed, ofType } from './references.js';
import { planSchedule, sourcesFor } from './schedules.js';
import {
  nextSlot,
  provisionally,
  type Transaction,
  writeTransaction,
} from './transaction-store.js';
import { drawOn, WARRANT_CODES } from './warrants.js';

// What the cycle does with transactions, beside posting their lines.

const SCHEDULES_AT_ONCE = 100;

type Registered = Pick<
  Transaction,
  'agency' | 'code' | 'itemNo' | 'documentNo' | 'sourceRd' | 'amount'
>;

async function register(
  db: Database,
  cycleId: number,
  entry: Registered,
  findings: Finding[],
): Promise<void> {
  const { agency, code, itemNo, documentNo, sourceRd } = entry;
  const error = [
    ...new Set(findings.map((each) => [each.code, each.message].filter(Boolean).join(' '))),
  ].join('; ');
  await db.query('insert into transaction_register values ($1, $2, $3, $4, $5, $6, $7, $8)', [
    cycleId,
    agency,
    code,
    itemNo,
    documentNo,
    sourceRd,
    entry.amount.toFixed(),
    error,
  ]);
}

/** A schedule is worked out again, since installments may have been paid since it was keyed. Its payee stays as certified. */
async function scheduleNow(
  desk: Desk,
  batch: Batch,
  { draft, outcome }: Transaction,
  faults: Faults,
): Promise<ItemRecord | undefined> {
  const period = { year: batch.bfy, effectiveDate: desk.today };
  const now = (await planSchedule({ desk, batch, draft, period, faults }, true))?.outcome;
  if (now?.terms && outcome?.terms) now.terms.payee = outcome.terms.payee;
  else if (!faults.areFatal) faults.add('refs', 'THE VENDOR IS NO LONGER ON FILE');
  return now;
}

/** Updates the open items of the transactions whose lines have passed, and gives back the rest. */
export async function processTransactions(
  desk: Desk,
  cycleId: number,
  batches: Batch[],
  failedLines: SavedLine[],
): Promise<Transaction[]> {
  const { db, today } = desk;
  const refused: Transaction[] = [];
  for (const batch of batches.filter(({ transactionCount }) => transactionCount > 0)) {
    // Schedules go last, so that they find the encumbrances that were keyed with them.
    const all = await db.query<Transaction>(
      "select * from transactions where batch_id = $1 order by item_type = 'SP', seq",
      [batch.id],
    );
    for (const each of all) {
      const faults = new Faults();
      for (const line of failedLines) {
        if (line.batchId === batch.id && line.docNo === each.docNo)
          faults.findings.push(
            ...(line.findings ?? []).map((finding) => ({ ...finding, field: 'fins' })),
          );
      }
      const outcome = each.outcome?.terms
        ? await scheduleNow(desk, batch, each, faults)
        : each.outcome;
      const findings = fatalOnes(faults.findings);
      await register(db, cycleId, each, findings);
      if (findings.length > 0) refused.push(each);
      else if (outcome) await writeItem(desk, outcome, batch.id);
      await db.query('update transactions set findings = $2, processed_on = $3 where id = $1', [
        each.id,
        ...(findings.length > 0 ? [JSON.stringify(findings), null] : [null, today]),
      ]);
    }
  }
  return refused;
}

type Due = ItemKey & Pick<Batch, 'authors' | 'releasedBy'>;

/** The installments that share their signatures share a batch. */
async function batchFor(desk: Desk, { agency, authors, releasedBy }: Due): Promise<Batch> {
  const { db, today } = desk;
  const [open] = await db.query<{ id: number }>(
    `select id from batches where (agency, origin, status, batch_date, authors, released_by) = ($1, 'SP', 'R', $2, $3, $4)
       and computed_count < ${MOST_LINES >> 1} for no key update`,
    [agency, today, authors, releasedBy],
  );
  if (open) return loadBatch(desk, open.id);
  return insertHeader(desk, {
    agency,
    batchDate: today,
    batchType: 'F',
    batchNo: '920',
    origin: 'SP',
    keptBy: 'FDE',
    authors,
    effectiveDate: today,
    lines: [],
  });
}

function barOn(terms: Terms, paid: number): string | undefined {
  if (!terms.isActive) return 'INACTIVE SCHEDULED PAYMENT';
  if (terms.endDate && nextPayDate(terms, paid) > terms.endDate) return 'EXPIRED SCHEDULED PAYMENT';
  return terms.holdsFinal && terms.count - paid === 1 ? 'FINAL PAYMENT IS HELD' : undefined;
}

/** Over the encumbrances by the schedule's numerators, and then over the lines of each by its own. */
async function installmentLines(
  desk: Desk,
  item: OpenItem,
  total: Amount,
  faults: Faults,
): Promise<KeyedLine[]> {
  const sources = await sourcesFor(desk, item, total);
  if (!Array.isArray(sources)) return faults.add('fins', sources.message) || [];
  return sources.flatMap((source) => {
    const lines = drawOn(source.item, ALL_LINES, source.share, 'N', WARRANT_CODES);
    return Array.isArray(lines) ? lines : faults.add('fins', lines.message) || [];
  });
}

async function makeInstallment(desk: Desk, cycleId: number, due: Due): Promise<boolean> {
  const { db, today } = desk;
  const item = await lockItem(desk, due);
  if (!item?.terms) throw new Error(`Scheduled payment ${due.number} is due, and not on file`);
  const { terms, paid, refs, remittance } = item;
  const isElectronic = !isMailed(refs) && ofType(refs, 'GEN').length > 0;
  const draft = { ...blankDraft(isElectronic ? '924-10' : '920-10'), remittance };
  const [total, sourceRd] = [amount(terms.installment), ofType(refs, 'SRD')[0]?.number ?? ''];
  const documentNo = `SP${item.number}-${String(paid + 1).padStart(3, '0')}`;
  Object.assign(draft.head, {
    number: item.number,
    documentNo,
    sourceRd,
    amount: terms.installment,
    shortText: item.shortText,
  });

  const [faults, bar] = [new Faults(), barOn(terms, paid)];
  const lines = bar
    ? faults.add('active', bar) || []
    : await installmentLines(desk, item, total, faults);
  const payment = {
    ...terms.payee,
    invoiceNo: documentNo,
    invoiceDate: nextPayDate(terms, paid),
    paymentIndicator: isElectronic ? '' : 'A',
    pdt: 'RT',
  };
  const isMade =
    !faults.areFatal &&
    (await provisionally(db, async () => {
      const batch = await batchFor(desk, due);
      const planned = lines.map((line, before) => ({
        fin: 0,
        keyed: { ...line, ...payment, docSfx: String(before + 1) },
      }));
      const period = { year: batch.bfy, effectiveDate: today };
      await writeTransaction(
        { desk, batch, draft, period, faults },
        { lines: planned, refs },
        await nextSlot(desk, batch),
        paid + 1,
      );
      if (faults.areFatal) return false;
      await db.query(
        "update batches set status = 'R', balanced = true, released_by = $2 where id = $1",
        [batch.id, due.releasedBy],
      );
      await db.query(
        "update open_items set changed_on = $3 where (agency, type, number) = ($1, 'SP', $2)",
        [item.agency, item.number, today],
      );
      await auditBatch(desk, batch, 'make installment', { after: { documentNo, amount: total } });
      return true;
    }));
  if (!isMade)
    await register(
      db,
      cycleId,
      {
        agency: item.agency,
        code: draft.code,
        itemNo: item.number,
        documentNo,
        sourceRd,
        amount: total,
      },
      fatalOnes(faults.findings),
    );
  return isMade;
}

/** Makes the next installment of some of the schedules that are due. One that cannot be paid is tried once in a cycle. */
export async function makeInstallments(
  desk: Desk,
  cycleId: number,
): Promise<{ made: number; refused: number }> {
  const all = await desk.db.query<Due>(
    `select s.agency, 'SP' as type, s.number, b.authors, b.released_by
     from schedules s join batches b on b.id = s.batch_id, lateral (select ${INSTALLMENTS_PAID} as paid) p
     where paid < s.count and anchor_date + (paid - anchor_paid) * interval '1 month' <= $1::date
       and not exists (select from transaction_register r
         where (r.cycle_id, r.agency, r.item_no) = ($2, s.agency, s.number) and r.code like '92%' and r.error <> '')
     order by s.agency, s.number limit ${SCHEDULES_AT_ONCE}`,
    [desk.today, cycleId],
  );
  const counts = { made: 0, refused: 0 };
  for (const due of all) counts[(await makeInstallment(desk, cycleId, due)) ? 'made' : 'refused']++;
  return counts;
}

import { AWAITS_OTHER_SIDE } from '../accounting/cash-codes.js';
import { loadSettings } from '../accounting/settings.js';
import { onlyRow } from '../db/database.js';
import { exclusively, locks } from '../db/locks.js';
import type { StepRecord } from '../inquiries/cycles.js';
import { deliverBankFiles, type Delivery, type Outbox } from '../payments/outbox.js';
import { HELD_LINES } from '../payments/payee-holds.js';
import { type Desk, systemUser } from '../security/users.js';
import { Refusal, refuse } from '../values/refusal.js';
import { checkWork } from './check-work.js';
import { closeMonth } from './close-month.js';
import { beginCycle, noteProgress, type Start } from './cycle-record.js';
import { issuePayments } from './issue-payments.js';
import { makeRecurring } from './make-recurring.js';
import { paySchedules } from './pay-schedules.js';
import { EXPEDITED, postBatches } from './post-batches.js';
import { reconcileCash } from './reconcile-cash.js';
import { clearAccruals, reverseBatch } from './reverse-batches.js';
import {
  expireWarrants,
  postExpiries,
  postRedemptions,
  postWraps,
  purgeRedemptionErrors,
  settleDeposits,
} from './settle-payments.js';
import { spoolReports } from './spool-reports.js';
import { NOTHING_DONE, type Run, type Step, type Tally } from './step.js';
import { deedsIn } from './summary.js';
import { postCancellation, postDeletions, postReturn } from './undo-payments.js';

// What is undone goes first, so that the budget and cash it frees are there for tonight's batches.
// A void payroll undoes payments as it posts, so those steps come again after it.
// Recurring batches are made after the close, which would otherwise delete those due in its month.
const NIGHTLY: Record<string, Step[]> = {
  'POST WRAP TRANSACTIONS': [postWraps],
  'SETTLE AND REDEEM PAYMENTS': [settleDeposits, postRedemptions, purgeRedemptionErrors],
  'EXPIRE WARRANTS': [expireWarrants, postExpiries],
  'POST CANCELLATIONS AND RETURNS': [postCancellation, postDeletions, postReturn],
  'REVERSE X BATCHES': [reverseBatch],
  'EDIT AND POST BATCHES': [postBatches, clearAccruals, postCancellation, postDeletions],
  'VOUCHER SCHEDULED PAYMENTS': [paySchedules, postBatches],
  'ISSUE PAYMENTS': [issuePayments, settleDeposits],
  'CLOSE THE MONTH': [closeMonth],
  'RECONCILE CASH': [reconcileCash],
  'MAKE RECURRING BATCHES': [makeRecurring],
  'CHECK THE WORK': [checkWork],
  'SPOOL REPORTS': [spoolReports],
};

const EXPEDITE: Record<string, Step[]> = {
  'EDIT AND POST BATCHES': [postBatches],
  'ISSUE PAYMENTS': [issuePayments],
  'CHECK THE WORK': [checkWork],
  'SPOOL REPORTS': [spoolReports],
};

const SWEEP_ABOVE = 1000;

export interface CycleOptions extends Partial<Start> {
  /** Called once the cycle is on record. */
  onStart?: (cycleId: number) => void;
  /** Without one, files for the bank wait for a later run. */
  outbox?: Outbox;
}

export interface CycleResult extends Tally, Delivery {
  cycleId: number;
  /** Posted lines that are not yet due, or are held from payment. */
  linesUnpaid: number;
  /** Those of them whose payee has changed, and those that wait for cash. */
  linesAwaitingLook: number;
  linesAwaitingCash: number;
  transfersWaiting: number;
  cashPending: number;
}

async function checkExpedite({ db }: Desk): Promise<void> {
  const { hasRun, hasWork } = await onlyRow<{ hasRun: boolean; hasWork: boolean }>(
    db,
    `select exists (select from cycles c where is_expedite and finished_at is not null
         and id > (select coalesce(max(id), 0) from cycles where not is_expedite)) as has_run,
       exists (select from payables where method = 'E') or exists (select from batches where ${EXPEDITED}) as has_work`,
  );
  if (hasRun)
    refuse(
      'The expedite run is made only once between cycles. These claims will be paid by the next cycle.',
    );
  if (!hasWork) refuse('No released claim has method E. Mark those to expedite on S041.');
}

/**
 * Each piece of each step is a transaction that finds its own work under one lock. So a crash
 * loses only the piece in hand, and a second cycle can only take work that the first has not.
 */
async function runSteps(run: Run, plan: Step[][], records: StepRecord[]): Promise<Tally> {
  const { desk, cycleId } = run;
  const tally = { ...NOTHING_DONE };
  for (const [order, record] of records.entries()) {
    const [began, own] = [Date.now(), { ...NOTHING_DONE }];
    const note = (state: StepRecord['state']): Promise<void> => {
      Object.assign(record, { state, seconds: (Date.now() - began) / 1000, done: deedsIn(own) });
      return noteProgress(desk.db, cycleId, records);
    };
    await note('RUNNING');
    for (const step of plan[order] ?? []) {
      for (;;) {
        const done = await exclusively(desk.db, locks.cycle, (db) =>
          step({ ...run, desk: { ...desk, db } }),
        );
        if (!done) break;
        for (const name of Object.keys(done) as (keyof Tally)[]) {
          for (const counts of [tally, own]) counts[name] += done[name] ?? 0;
        }
        await note('RUNNING');
      }
    }
    Object.assign(record, { state: 'DONE', seconds: (Date.now() - began) / 1000 });
  }
  await noteProgress(desk.db, cycleId, records);
  return tally;
}

export const runCycle = (
  given: Omit<Desk, 'user'>,
  options: CycleOptions = {},
): Promise<CycleResult> =>
  given.db.alone((db) => runOn({ ...given, db, user: systemUser('*CYCLE') }, options));

async function runOn(
  desk: Desk,
  { isExpedite = false, outbox, onStart, ...start }: CycleOptions,
): Promise<CycleResult> {
  const settings = await loadSettings(desk.db);
  if (desk.today <= settings.closedThrough)
    refuse(
      `The books are closed through ${settings.closedThrough}. Run the cycle on a later date.`,
    );
  if (isExpedite) await checkExpedite(desk);
  const plan = isExpedite ? EXPEDITE : NIGHTLY;
  const records = Object.keys(plan).map((name): StepRecord => ({ name, state: 'WAITING' }));
  const cycleId = await beginCycle(desk, { ...start, isExpedite }, records);
  onStart?.(cycleId);
  const noteFailure = (failure: string): Promise<void> =>
    noteProgress(desk.db, cycleId, records, failure).catch(() => undefined);
  const tally = await runSteps(
    { desk, cycleId, settings, isExpedite },
    Object.values(plan),
    records,
  ).catch(async (error: unknown) => {
    // A database's own words could quote a row, and belong in the log.
    await noteFailure(
      error instanceof Refusal ? error.message : 'AN ERROR STOPPED IT; THE LOG SAYS WHICH',
    );
    throw error;
  });
  // Until it is swept, a table that the cycle has emptied is as slow to read as a full one.
  if (tally.warrantsIssued + tally.depositsIssued > SWEEP_ABOVE)
    await desk.db.query('vacuum (analyze, skip_locked) payables');
  const delivery = await deliverBankFiles(desk, outbox);
  if (delivery.faults.length > 0)
    await noteFailure('ITS FILES FOR THE BANK ARE NOT WRITTEN; THE LOG SAYS WHY');
  const waiting = await onlyRow<
    Pick<
      CycleResult,
      'linesUnpaid' | 'linesAwaitingLook' | 'linesAwaitingCash' | 'transfersWaiting' | 'cashPending'
    >
  >(
    desk.db,
    `select count(*) as lines_unpaid, count(short_of) as lines_awaiting_cash,
       (select count(*) from batches where status = 'R' and ${AWAITS_OTHER_SIDE}) as transfers_waiting,
       (select count(*) from pending_cash where purged_in is null) as cash_pending,
       (select count(*) from ${HELD_LINES}) as lines_awaiting_look from payables`,
  );
  return { cycleId, ...tally, ...waiting, ...delivery };
}

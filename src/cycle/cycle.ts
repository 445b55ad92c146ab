import { HELD_LINES } from '../accounting/payee-holds.js';
import { loadSettings } from '../accounting/settings.js';
import { onlyRow } from '../db/database.js';
import { exclusively, locks } from '../db/locks.js';
import { cycleTotals } from '../reports/control-reports.js';
import { purgeSpool, spoolAsked } from '../reports/spool.js';
import { type Desk, systemUser } from '../security/users.js';
import { closeMonth } from './close-month.js';
import { issueWarrants } from './issue-warrants.js';
import { makeRecurring } from './make-recurring.js';
import { postBatches } from './post-batches.js';
import { postCancellation } from './post-cancellations.js';
import type { Step, Tally } from './step.js';

// Cancellations go first, so that the budget they free is there for tonight's batches. Recurring
// batches are made after the close, which would otherwise delete those that fell due in its month.
const steps: Step[] = [postCancellation, postBatches, issueWarrants, closeMonth, makeRecurring];

export interface CycleResult extends Tally {
  cycleId: number;
  /** Posted lines that are not yet due, or are held from payment. */
  linesUnpaid: number;
  /** Those of them whose payee has changed. */
  linesAwaitingLook: number;
}

/**
 * Each piece of each step is a transaction that finds its own work under one lock. So a crash
 * loses only the piece in hand, and a second cycle can only take work that the first has not.
 */
export async function runCycle(given: Omit<Desk, 'user'>): Promise<CycleResult> {
  const desk = { ...given, user: systemUser('*CYCLE') };
  const settings = await loadSettings(desk.db);
  if (desk.today <= settings.closedThrough) {
    throw new Error(
      `The books are closed through ${settings.closedThrough}. Run the cycle on a later date.`,
    );
  }
  const { cycleId } = await onlyRow<{ cycleId: number }>(
    desk.db,
    'insert into cycles (business_date) values ($1) returning id as cycle_id',
    [desk.today],
  );
  const tally: Tally = {
    batchesPosted: 0,
    linesPosted: 0,
    linesInError: 0,
    warrantsIssued: 0,
    cancellationsPosted: 0,
    monthsClosed: 0,
    batchesCutOff: 0,
    recurringBatches: 0,
  };
  for (const step of steps) {
    for (;;) {
      const done = await exclusively(desk.db, locks.cycle, (db) =>
        step({ desk: { ...desk, db }, cycleId, settings }),
      );
      if (!done) break;
      for (const name of Object.keys(done) as (keyof Tally)[]) tally[name] += done[name] ?? 0;
    }
  }
  const waiting = await onlyRow<Pick<CycleResult, 'linesUnpaid' | 'linesAwaitingLook'>>(
    desk.db,
    `update cycles set finished_at = clock_timestamp() where id = $1
     returning (select count(*) from payables) as lines_unpaid,
       (select count(*) from ${HELD_LINES}) as lines_awaiting_look`,
    [cycleId],
  );
  await purgeSpool(desk);
  await spoolAsked(desk, cycleTotals, { cycle: cycleId });
  return { cycleId, ...tally, ...waiting };
}

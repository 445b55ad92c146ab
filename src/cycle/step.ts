import type { Settings } from '../accounting/settings.js';
import type { Desk } from '../security/users.js';

export interface Run {
  /** Its database is the step's transaction. */
  desk: Desk;
  cycleId: number;
  settings: Settings;
  /** It posts and pays only claims with method E. */
  isExpedite: boolean;
}

export const NOTHING_DONE = {
  batchesPosted: 0,
  linesPosted: 0,
  linesInError: 0,
  warrantsIssued: 0,
  depositsIssued: 0,
  paymentsRedeemed: 0,
  warrantsExpired: 0,
  cancellationsPosted: 0,
  payablesDeleted: 0,
  returnsPosted: 0,
  batchesReversed: 0,
  batchesGenerated: 0,
  monthsClosed: 0,
  batchesCutOff: 0,
  recurringBatches: 0,
  installmentsMade: 0,
  installmentsInError: 0,
};

export type Tally = typeof NOTHING_DONE;

/** Does one bounded piece of work and counts it, or returns undefined when none is left. */
export type Step = (run: Run) => Promise<Partial<Tally> | undefined>;

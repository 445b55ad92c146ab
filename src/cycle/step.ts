import type { Settings } from '../accounting/settings.js';
import type { Desk } from '../security/users.js';

export interface Run {
  /** Its database is the step's transaction. */
  desk: Desk;
  cycleId: number;
  settings: Settings;
}

export interface Tally {
  batchesPosted: number;
  linesPosted: number;
  linesInError: number;
  warrantsIssued: number;
  cancellationsPosted: number;
  monthsClosed: number;
  batchesCutOff: number;
  recurringBatches: number;
}

/** Does one bounded piece of work and counts it, or returns undefined when none is left. */
export type Step = (run: Run) => Promise<Partial<Tally> | undefined>;

import { type Database, onlyRow } from '../db/database.js';
import { exclusively, locks, RUNNING_CYCLES } from '../db/locks.js';
import type { StepRecord } from '../inquiries/cycles.js';
import { audit } from '../security/audit.js';
import type { Desk } from '../security/users.js';
import { refuse } from '../values/refusal.js';

// A cycle's row says who started it and how far it has got, for any server to show.

const MOST_SCHEDULED_TRIES = 3;

export interface Start {
  isExpedite: boolean;
  /** A user, who is refused while any other cycle runs. */
  startedBy?: string;
  isScheduled?: boolean;
}

/** Whether the schedule still owes this date a cycle. One that was cut short is tried again. */
export async function isOwed(db: Database, today: string): Promise<boolean> {
  const { owed } = await onlyRow<{ owed: boolean }>(
    db,
    `select count(finished_at) = 0 and count(*) < ${MOST_SCHEDULED_TRIES} and not exists (${RUNNING_CYCLES}) as owed
     from cycles where is_scheduled and business_date = $1`,
    [today],
  );
  return owed;
}

/** The desk's database must be the one connection that the cycle will run on. */
export function beginCycle(
  desk: Desk,
  { isExpedite, startedBy = '', isScheduled = false }: Start,
  steps: StepRecord[],
): Promise<number> {
  return exclusively(desk.db, locks.cycleStart, async (db) => {
    if (isScheduled && !(await isOwed(db, desk.today)))
      refuse('ANOTHER SERVER HAS TAKEN THIS CYCLE');
    if (startedBy && (await db.query(RUNNING_CYCLES)).length > 0)
      refuse('A CYCLE IS ALREADY RUNNING');
    const { id } = await onlyRow<{ id: number }>(
      db,
      `insert into cycles (business_date, is_expedite, started_by, is_scheduled, steps)
       values ($1, $2, $3, $4, $5) returning id, pg_advisory_lock(${locks.cycleAlive}, id)`,
      [desk.today, isExpedite, startedBy, isScheduled, JSON.stringify(steps)],
    );
    if (startedBy)
      await audit(
        { ...desk, db, user: { ...desk.user, id: startedBy } },
        { action: 'start cycle', agency: '', subject: `cycle ${id}` },
      );
    return id;
  });
}

export async function noteProgress(
  db: Database,
  id: number,
  steps: StepRecord[],
  failure = '',
): Promise<void> {
  await db.query('update cycles set steps = $2, failure = $3 where id = $1', [
    id,
    JSON.stringify(steps),
    failure,
  ]);
}

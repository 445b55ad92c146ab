import { RUNNING_CYCLES } from '../db/locks.js';
import { authorize, type Desk } from '../security/users.js';
import type { PlainDate } from '../values/date.js';

export interface StepRecord {
  name: string;
  state: 'WAITING' | 'RUNNING' | 'DONE' | 'STOPPED';
  seconds?: number;
  done?: string;
}

export interface CycleRecord {
  id: number;
  businessDate: PlainDate;
  startedAt: Date;
  finishedAt: Date | null;
  startedBy: string;
  isExpedite: boolean;
  state: 'RUNNING' | 'FINISHED' | 'STOPPED';
  failure: string;
  steps: StepRecord[];
}

/** The latest cycle, or the nearest one before or after a number. Its counts cover every agency, so only central users get them. */
export async function cycleRecord(
  { db, user }: Desk,
  near?: { id: number; way: '<' | '=' | '>' },
): Promise<CycleRecord | undefined> {
  authorize(user, 'inquire');
  const [cycle] = await db.query<CycleRecord>(
    `select id, business_date, started_at, finished_at, is_expedite, failure, steps,
       case when is_scheduled then 'THE SCHEDULE' when started_by = '' then 'A COMMAND' else started_by end as started_by,
       case when id in (${RUNNING_CYCLES}) then 'RUNNING' when finished_at is null then 'STOPPED' else 'FINISHED' end as state
     from cycles where $1::integer is null or id ${near?.way ?? '='} $1 order by id ${near?.way === '>' ? 'asc' : 'desc'} limit 1`,
    [near?.id],
  );
  const seen = (step: StepRecord): StepRecord => ({
    ...step,
    state: step.state === 'RUNNING' && cycle?.state !== 'RUNNING' ? 'STOPPED' : step.state,
    done: user.agency === null ? step.done : '',
  });
  return cycle && { ...cycle, steps: cycle.steps.map(seen) };
}

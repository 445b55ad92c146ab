import { onlyRow } from '../db/database.js';
import { readPage } from '../db/keyset.js';
import { exclusively, locks } from '../db/locks.js';
import { audit } from '../security/audit.js';
import { agenciesOf, authorize, type Desk } from '../security/users.js';
import { endOfMonth, fiscalPeriod, type PlainDate } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { loadSettings, type Settings } from './settings.js';

// One person asks for a month to be closed and another approves. The cycle then closes it.

/** Months close in order. Each is named by its last day. */
export const monthToClose = ({ closedThrough }: Settings): PlainDate =>
  endOfMonth(closedThrough, 1);

/** Takes the month. A batch that has lines in a later one is spared, and so is an error batch. */
export const CUT_OFF_BATCHES = `
  select b.* from batches b where b.status = 'H' and b.origin not in ('ER', 'RV', 'IA', 'GN', 'SP', 'PR')
    and coalesce((select max(effective_date) from lines where batch_id = b.id), b.effective_date) <= $1`;

export interface Closing {
  closedThrough: PlainDate;
  monthEnd: PlainDate;
  /** Of the fiscal year, which the twelfth month ends. */
  year: number;
  month: number;
  requestedBy: string | null;
  approvedBy: string | null;
}

export async function nextClosing({ db }: Desk): Promise<Closing> {
  const settings = await loadSettings(db);
  const monthEnd = monthToClose(settings);
  const signatures = await onlyRow<Pick<Closing, 'requestedBy' | 'approvedBy'>>(
    db,
    'select min(requested_by) as requested_by, min(approved_by) as approved_by from closings where month_end = $1',
    [monthEnd],
  );
  const period = fiscalPeriod(monthEnd, settings.fiscalYearFirstMonth);
  return { closedThrough: settings.closedThrough, monthEnd, ...period, ...signatures };
}

/** Those of the user's own agencies, or all for a central user. */
export function listCutOff(
  { db, user }: Desk,
  { monthEnd }: { monthEnd: PlainDate },
  page: PageRequest,
): Promise<Positioned<{ id: number }>[]> {
  authorize(user, 'inquire');
  const sql = `select *, array_to_string(authors, ' ') as keyed_by from (${CUT_OFF_BATCHES}) b
               where $2::text[] is null or agency = any ($2)`;
  const order = ['agency', 'batch_date', 'batch_type', 'batch_no', 'generation'];
  return readPage(db, { sql, parameters: [monthEnd, agenciesOf(user)], order }, page);
}

/** `decide` refuses the step, or gives its SQL and the values that follow the month. */
const step =
  (action: string, decide: (closing: Closing, desk: Desk) => [string, ...string[]]) =>
  (outer: Desk, monthEnd: PlainDate): Promise<void> =>
    exclusively(outer.db, locks.closing, async (db) => {
      const desk = { ...outer, db };
      authorize(desk.user, 'close');
      const closing = await nextClosing(desk);
      if (closing.monthEnd !== monthEnd) refuse('THAT MONTH HAS BEEN CLOSED SINCE IT WAS SHOWN');
      const [sql, ...values] = decide(closing, desk);
      await db.query(sql, [monthEnd, ...values]);
      await audit(desk, { action, agency: '', subject: `month ${monthEnd}` });
    });

export const requestClose = step('request close', ({ monthEnd, requestedBy }, { today, user }) => {
  if (today <= monthEnd) refuse('THE MONTH HAS NOT ENDED YET');
  if (requestedBy) refuse(`${requestedBy} HAS ALREADY ASKED FOR THIS CLOSE`);
  return ['insert into closings (month_end, requested_by) values ($1, $2)', user.id];
});

export const approveClose = step('approve close', ({ requestedBy, approvedBy }, { user }) => {
  if (!requestedBy) refuse('NOBODY HAS ASKED FOR THIS CLOSE; FUNCTION C DOES');
  if (approvedBy) refuse(`${approvedBy} HAS ALREADY APPROVED THIS CLOSE`);
  if (requestedBy === user.id)
    refuse(`${user.id} ASKED FOR THIS CLOSE; A SECOND PERSON MUST APPROVE IT`);
  return ['update closings set approved_by = $2 where month_end = $1', user.id];
});

export const withdrawClose = step('withdraw close', ({ requestedBy }) => {
  if (!requestedBy) refuse('NOBODY HAS ASKED FOR THIS CLOSE');
  return ['delete from closings where month_end = $1'];
});

import { loadSettings } from '../../accounting/settings.js';
import { type Database, onlyRow } from '../../db/database.js';
import { audit } from '../../security/audit.js';
import { atomically, authorize, type Desk } from '../../security/users.js';
import type { Amount } from '../../values/amount.js';
import { fiscalPeriod } from '../../values/date.js';
import { refuse } from '../../values/refusal.js';
import { lockPayroll, type PayRun, type RunKey, runName } from '../run.js';
import { ABSENCES, lockLeaveRun } from './absences.js';
import { BANK_DAYS, planYear } from './ledger.js';

// Posting a run's leave, and ending a plan year.

/** Whether the run has absences, or earns leave, and so cannot be final until that is posted. */
export async function awaitsLeave(
  db: Database,
  { agency, runNo, kind, leavePosted }: PayRun,
): Promise<boolean> {
  const reasons = await db.query(
    "select from absences where (agency, run_no) = ($1, $2) union all select from leave_accruals where agency = $1 and amount > 0 and $3 = 'R' limit 1",
    [agency, runNo, kind],
  );
  return !leavePosted && reasons.length > 0;
}

export interface LeaveTotals {
  absences: number;
  substitutes: number;
  paidTime: Amount;
  gross: Amount;
  bankDays: Amount;
}

export function leaveTotals({ db, user }: Desk, { agency, runNo }: RunKey): Promise<LeaveTotals> {
  authorize(user, 'payroll', agency);
  return onlyRow(
    db,
    `select count(employee_no) as absences, count(distinct substitute_no) as substitutes, coalesce(sum(paid_time), 0) as paid_time,
       coalesce(sum(gross), 0) as gross, ${BANK_DAYS} as bank_days
     from ${ABSENCES} a where (agency, run_no) = ($1, $2)`,
    [agency, runNo],
  );
}

const PAY_SUBSTITUTES = `
  insert into pay_time (agency, run_no, employee_no, pay_code, line, units, rate, index, pca, object)
  select agency, run_no, substitute_no, pay_code,
    row_number() over (partition by substitute_no, pay_code order by leave_date, id, place)
      + (select coalesce(max(line), 0) from pay_time t where (t.agency, t.run_no, t.employee_no, t.pay_code) = ($1, $2, a.substitute_no, a.pay_code)),
    units, rate, split_part(account, ' ', 1), split_part(account, ' ', 2), split_part(account, ' ', 3)
  from absences a join substitute_lines on absence_id = id where (agency, run_no) = ($1, $2) and units <> 0`;

const INSERT_ENTRIES =
  'insert into leave_ledger (agency, employee_no, year, leave_type, kind, amount, entered_on, memo, absence_id)';

const CHARGE_LEAVE = `${INSERT_ENTRIES}
  select agency, employee_no, $3, leave_type, 'T', -amount, $4, '', id from absences where (agency, run_no) = ($1, $2) and employee_no is not null order by id`;

// It follows the charge, so that leave which is taken makes room under the maximum.
const ADVANCE_LEAVE = `${INSERT_ENTRIES}
  select agency, employee_no, $3, leave_type, 'A', earned, $4, 'RUN ' || run_no, null
  from pay_runs r join employees e using (agency, frequency) join leave_accruals a using (agency, job),
  lateral (select coalesce(sum(amount), 0) as balance, bool_or(kind = 'A') as has_advance from leave_ledger l
    where (l.agency, l.year, l.employee_no, l.leave_type) = ($1, $3, e.employee_no, a.leave_type)) sofar,
  least(a.amount, maximum - balance) earned
  where (agency, run_no) = ($1, $2) and e.active and coalesce(hire_date <= period_end, true) and coalesce(end_date >= period_start, true)
    and a.amount > 0 and earned > 0 and (schedule = 'P' or has_advance is not true)
    and not exists (select from pay_overrides o where (o.agency, o.run_no, o.employee_no) = ($1, $2, e.employee_no) and skip)
  order by employee_no, leave_type`;

/** Once for a run, whole or not at all: the substitutes get their time, the absences are charged, and a regular run earns leave. */
export function postLeave(outer: Desk, key: RunKey, replaces: boolean): Promise<LeaveTotals> {
  return atomically(outer, async (desk) => {
    const { db, today } = desk;
    const { agency, runNo, leaveYear } = await lockLeaveRun(desk, key);
    const replaced = await db.query(
      'delete from pay_time t where (agency, run_no) = ($1, $2) and $3 and employee_no in (select substitute_no from absences where (agency, run_no) = ($1, $2)) returning *',
      [agency, runNo, replaces],
    );
    await db.query(PAY_SUBSTITUTES, [agency, runNo]);
    for (const sql of [CHARGE_LEAVE, ADVANCE_LEAVE])
      await db.query(sql, [agency, runNo, leaveYear, today]);
    await db.query('update pay_runs set leave_posted = true where (agency, run_no) = ($1, $2)', [
      agency,
      runNo,
    ]);
    const totals = await leaveTotals(desk, key);
    await audit(desk, {
      action: 'post leave',
      agency,
      subject: runName(key),
      before: { replaced },
      after: totals,
    });
    return totals;
  });
}

export interface Rollover {
  count: number;
  /** How many of those balances were cut to their job's carryover. */
  cut: number;
}

/** Begins the next plan year with each balance, up to its carryover. Time granted from the sick bank lapses. */
export function rollLeaveYear(
  outer: Desk,
  agency: string,
  year: number,
  confirm: (rollover: Rollover) => void,
): Promise<Rollover> {
  return atomically(outer, async (desk) => {
    const { db, today } = desk;
    await lockPayroll(desk, agency);
    const current = await planYear(desk, agency);
    if (year !== current) refuse(`THE PLAN YEAR THAT IS OPEN IS ${current}`, 'year');
    if (year > fiscalPeriod(today, (await loadSettings(db)).fiscalYearFirstMonth).year)
      refuse('HAS NOT BEGUN', 'year');
    const [waiting] = await db.query<RunKey>(
      'select run_no from absences join pay_runs using (agency, run_no) where agency = $1 and not leave_posted',
      [agency],
    );
    if (waiting) refuse(`THE LEAVE OF RUN ${waiting.runNo} MUST BE POSTED FIRST, ON LVPOST`);
    const carried = await db.query<{ memo: string }>(
      `${INSERT_ENTRIES}
       select agency, employee_no, $2 + 1, leave_type, 'B', least(balance, carryover), $3, case when balance > carryover then 'CUT FROM ' || balance else '' end, null
       from (select agency, employee_no, leave_type, sum(amount) as balance from leave_ledger where (agency, year) = ($1, $2) group by 1, 2, 3) b
       join employees e using (agency, employee_no) left join leave_accruals a using (agency, job, leave_type)
       where balance <> 0 and leave_type in (select code from leave_types where agency = $1 and keeps_balance and role <> 'BANK')
       order by 2, 4 returning memo`,
      [agency, year, today],
    );
    const rollover = { count: carried.length, cut: carried.filter(({ memo }) => memo).length };
    confirm(rollover);
    await db.query('update employers set leave_year = leave_year + 1 where agency = $1', [agency]);
    await audit(desk, {
      action: 'roll leave year',
      agency,
      subject: `employer ${agency}`,
      after: { year, ...rollover },
    });
    return rollover;
  });
}

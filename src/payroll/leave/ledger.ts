import type { Database } from '../../db/database.js';
import { readPage } from '../../db/keyset.js';
import { audit } from '../../security/audit.js';
import { atomically, authorize, type Desk } from '../../security/users.js';
import type { Amount } from '../../values/amount.js';
import { groupBy } from '../../values/groups.js';
import type { PageRequest, Positioned } from '../../values/paging.js';
import { refuse } from '../../values/refusal.js';
import { fillRows } from '../../values/text.js';
import { findEmployee, type NamedEmployee } from '../employees.js';
import { lockPayroll, type PayRun } from '../run.js';

// Leave balances. The ledger is append-only, and the absences that are not yet posted count as if they were in it.

/** Every entry, with its amount in its type's unit. Leave that is taken has a minus. */
export const LEAVE_ENTRIES = `(
  select l.agency, l.employee_no, l.year, l.leave_type, l.kind, l.amount, l.entered_on, coalesce(a.leave_date, l.entered_on) as leave_date,
    coalesce(a.reason, '00') as reason, coalesce(a.memo, l.memo) as memo, a.substitute_no, l.absence_id, false as is_current, l.id
  from leave_ledger l left join absences a on a.id = l.absence_id
  union all
  select agency, employee_no, leave_year, leave_type, 'T', -amount, null, leave_date, reason, memo, substitute_no, id, true, id
  from absences join pay_runs using (agency, run_no) join employers using (agency) where employee_no is not null and not leave_posted)`;

export interface BalanceSearch {
  agency: string;
  employeeNo: string;
  year: number;
  /** D or H. */
  unit: string;
}

export async function planYear({ db, user }: Desk, agency: string): Promise<number> {
  authorize(user, 'payroll', agency);
  const [employer] = await db.query<{ leaveYear: number }>(
    'select leave_year from employers where agency = $1',
    [agency],
  );
  return employer?.leaveYear ?? refuse('HAS NO PAYROLL; ADD IT ON EMPLR FIRST', 'agency');
}

/** One employee's entries of a year, each with its `time` in the unit that is asked for. */
const IN_UNIT = `
  select n.*, t.keeps_balance, t.title as type_title, coalesce(r.title, t.title) as reason_title,
    n.amount * case when t.unit = $4 then 1 when $4 = 'H' then hours_per_day else 1 / hours_per_day end as time
  from ${LEAVE_ENTRIES} n join employees e using (agency, employee_no) join leave_types t on (t.agency, t.code) = (n.agency, n.leave_type)
  left join leave_reasons r on (r.agency, r.leave_type, r.code) = (n.agency, n.leave_type, n.reason)
  where (n.agency, employee_no, year) = ($1, $2, $3)`;

const figure = (name: string, sign: string, condition: string): string =>
  `round(coalesce(sum(${sign}time) filter (where ${condition}), 0), 4) as ${name}`;
const TAKEN = `${figure('taken', '-', "kind = 'T' and not is_current")}, ${figure('current', '-', 'is_current')}`;

/** Of rows with a `kind`, `is_current`, `keeps_balance` and `time`. */
export const BALANCE_FIGURES = `${figure('beginning', '', "kind = 'B'")}, ${figure('advanced', '', "kind = 'A'")}, ${figure('adjusted', '', "kind = 'J'")},
  ${TAKEN}, ${figure('ending', '', 'keeps_balance')}`;

/** Each type as reason 00, and under it what was taken for each reason. */
export function listBalances(
  { db, user }: Desk,
  { agency, employeeNo, year, unit }: BalanceSearch,
  page: PageRequest,
): Promise<Positioned<{ leaveType: string }>[]> {
  authorize(user, 'payroll', agency);
  const sql = `with entries as (${IN_UNIT})
    select leave_type, '00' as reason, type_title as description, ${BALANCE_FIGURES} from entries group by 1, 3
    union all select leave_type, reason, reason_title, null, null, null, ${TAKEN}, null from entries where kind = 'T' group by 1, 2, 3`;
  return readPage(
    db,
    { sql, parameters: [agency, employeeNo, year, unit], order: ['leave_type', 'reason'] },
    page,
  );
}

export function listEntries(
  { db, user }: Desk,
  { agency, employeeNo, year, unit, leaveType }: BalanceSearch & { leaveType: string },
  page: PageRequest,
): Promise<Positioned<{ kind: string; isCurrent: boolean }>[]> {
  authorize(user, 'payroll', agency);
  const sql = `
    select *, is_current::integer as source_no, round(nullif(greatest(time, 0), 0), 4) as time_in, round(nullif(greatest(-time, 0), 0), 4) as time_out,
      case when keeps_balance then round(sum(time) over (order by is_current, id), 4) end as balance
    from (${IN_UNIT} and n.leave_type = $5) n`;
  return readPage(
    db,
    { sql, parameters: [agency, employeeNo, year, unit, leaveType], order: ['source_no', 'id'] },
    page,
  );
}

/** The days in the sick bank. A donation counts once it is posted, and a draw at once. `$1` is the agency. */
export const BANK_DAYS = `(
  select coalesce((select bank_opening from employers where agency = $1), 0)
    + coalesce(sum(case when t.role = 'BANK' then -days when is_donation and leave_posted then days end), 0)
  from absences a join pay_runs using (agency, run_no) join leave_reasons r on (r.agency, r.leave_type, r.code) = (a.agency, a.leave_type, a.reason)
  join leave_types t on (t.agency, t.code) = (a.agency, a.leave_type) where a.agency = $1)`;

/** A line for each employee's stub: the balance of each type that keeps one. */
export async function stubNotes(
  db: Database,
  { agency, leaveYear }: PayRun,
): Promise<Map<string, string[]>> {
  const balances = await db.query<{ employeeNo: string; text: string }>(
    `select employee_no, format('%s %s %s', title, round(sum(amount), 2), case unit when 'D' then 'DAYS' else 'HOURS' end) as text
     from leave_ledger l join leave_types t on (t.agency, t.code) = (l.agency, l.leave_type)
     where (l.agency, year) = ($1, $2) and keeps_balance group by employee_no, code, title, unit order by code`,
    [agency, leaveYear],
  );
  const notes = [...groupBy(balances, ({ employeeNo }) => employeeNo)].map(
    ([employeeNo, own]) =>
      [
        employeeNo,
        ['', ...fillRows(['LEAVE BALANCES:', ...own.map(({ text }) => text)], '   ', 110)],
      ] as [string, string[]],
  );
  return new Map(notes);
}

export interface LeaveType {
  code: string;
  unit: string;
  keepsBalance: boolean;
  role: string;
  active: boolean;
  /** Whether the employee's job has it. */
  isOffered: boolean;
}

export async function leaveTypeFor(
  db: Database,
  { agency, job }: NamedEmployee,
  code: string,
): Promise<LeaveType> {
  const [type] = await db.query<LeaveType>(
    `select *, exists (select from leave_accruals a where (a.agency, a.job, a.leave_type) = ($1, $3, $2)) as is_offered
     from leave_types where (agency, code) = ($1, $2)`,
    [agency, code, job],
  );
  if (!type?.active)
    refuse(code ? `${code} IS ${type ? 'RETIRED' : 'NOT ON FILE'}` : 'REQUIRED', 'leaveType');
  return type.isOffered
    ? type
    : refuse(`JOB ${job || 'BLANK'} IS NOT SET UP FOR LEAVE TYPE ${code}, ON LVACC`, 'leaveType');
}

export interface LeaveTime {
  days: Amount | null;
  hours: Amount | null;
}

/** Time that is given in days or in hours, as both, and as the `amount` in the type's unit. */
export function timeOf(
  { days, hours }: LeaveTime,
  { hoursPerDay }: NamedEmployee,
  { unit }: LeaveType,
): Record<'days' | 'hours' | 'amount', Amount> {
  const given = days ?? hours;
  if (!given || given.isZero() || (days && hours)) refuse('GIVE EITHER DAYS OR HOURS', 'days');
  if (given.abs().gte(1000) || given.decimalPlaces() > 4)
    refuse('MUST BE BELOW 1000, WITH AT MOST FOUR DECIMALS', days ? 'days' : 'hours');
  const both = {
    days: days ?? given.div(hoursPerDay).toDecimalPlaces(4),
    hours: hours ?? given.times(hoursPerDay).toDecimalPlaces(4),
  };
  return { ...both, amount: unit === 'D' ? both.days : both.hours };
}

export interface LeaveAdjustment extends LeaveTime {
  agency: string;
  employeeNo: string;
  leaveType: string;
  /** B a beginning balance, or J an adjustment, which is also how time from the sick bank is granted. */
  kind: string;
  memo: string;
}

export function adjustLeave(outer: Desk, given: LeaveAdjustment): Promise<void> {
  return atomically(outer, async (desk) => {
    const { agency, leaveType, kind, memo } = given;
    await lockPayroll(desk, agency);
    const employee = await findEmployee(desk, agency, given.employeeNo);
    const type = await leaveTypeFor(desk.db, employee, leaveType);
    if (!type.keepsBalance) refuse(`${leaveType} KEEPS NO BALANCE`, 'leaveType');
    if (kind !== 'B' && kind !== 'J') refuse('MUST BE B OR J', 'kind');
    const { amount } = timeOf(given, employee, type);
    const key = [agency, employee.employeeNo, await planYear(desk, agency), leaveType];
    const begun = await desk.db.query(
      "select from leave_ledger where (agency, employee_no, year, leave_type, kind) = ($1, $2, $3, $4, 'B')",
      key,
    );
    if (kind === 'B' && begun.length > 0)
      refuse('THIS YEAR ALREADY HAS A BEGINNING BALANCE; ADJUST IT WITH J', 'kind');
    await desk.db.query(
      'insert into leave_ledger (agency, employee_no, year, leave_type, kind, amount, entered_on, memo) values ($1, $2, $3, $4, $5, $6, $7, $8)',
      [...key, kind, amount.toFixed(), desk.today, memo],
    );
    await audit(desk, {
      action: 'adjust leave',
      agency,
      subject: `employee ${agency} ${employee.employeeNo}`,
      after: { leaveType, kind, amount, memo },
    });
  });
}

import { padCode } from '../../accounting/line.js';
import { onlyRow } from '../../db/database.js';
import { readPage } from '../../db/keyset.js';
import { audit } from '../../security/audit.js';
import { atomically, authorize, authorizeDeletion, type Desk } from '../../security/users.js';
import { EMPLOYEE_NAME } from '../../tables/pay/columns.js';
import { type Amount, sum, toCent } from '../../values/amount.js';
import type { PlainDate } from '../../values/date.js';
import type { PageRequest, Positioned } from '../../values/paging.js';
import { type Finding, refuse } from '../../values/refusal.js';
import { snakeCase } from '../../values/text.js';
import { typedAccount } from '../accounts.js';
import { findEmployee, type NamedEmployee } from '../employees.js';
import { lockOpenRun, type PayRun, type RunKey, runName } from '../run.js';
import {
  BANK_DAYS,
  LEAVE_ENTRIES,
  type LeaveTime,
  type LeaveType,
  leaveTypeFor,
  planYear,
  timeOf,
} from './ledger.js';
import { type SubstituteLine, type SubstitutePay, usualPay } from './substitutes.js';

// The current leave input: absences and their substitutes, until their run's leave is posted.

/** As it is keyed or imported. With no lines, a substitute for an absentee is paid as usual. */
export interface KeyedAbsence extends RunKey, LeaveTime, SubstitutePay {
  employeeNo: string;
  leaveDate: PlainDate;
  leaveType: string;
  reason: string;
  memo: string;
  substituteNo: string;
  /** For the usual pay: the time, and the one account, if they are not the absence's. */
  paidTime?: Amount | null;
  account?: string;
}

export interface SeenAbsence {
  id: number;
  version: number;
}

export interface Absence extends KeyedAbsence {
  amount: Amount | null;
  absentee?: NamedEmployee;
  substitute?: NamedEmployee;
  /** All of them are warnings. */
  findings: Finding[];
}

const warning = (code: string, field: string, message: string): Finding => ({
  code,
  field,
  message,
  warning: true,
});

/** Refuses unless the run can still take leave, and keeps it so until the transaction ends. */
export async function lockLeaveRun(desk: Desk, key: RunKey): Promise<PayRun> {
  const run = await lockOpenRun(desk, key);
  if (run.kind === 'V' || run.kind === 'X')
    refuse('IS A VOID OR TRANSFER RUN, WHICH PAYS NOBODY', 'runNo');
  return run.leavePosted ? refuse(`THE LEAVE OF RUN ${run.runNo} IS ALREADY POSTED`, 'runNo') : run;
}

/** The earliest run that can still take leave. */
export async function leaveRunOf({ db, user }: Desk, agency: string): Promise<RunKey> {
  authorize(user, 'payroll', agency);
  const [run] = await db.query<RunKey>(
    "select agency, run_no from pay_runs where agency = $1 and batch_id is null and not leave_posted and kind in ('R', 'B', 'M') order by 2 limit 1",
    [agency],
  );
  return run ?? refuse('NO RUN IS OPEN FOR LEAVE; SET ONE UP ON PAYRUN', 'runNo');
}

type Standing = Record<'balance' | 'sickBalance' | 'forReason' | 'bankDays', Amount> & {
  isRepeat: boolean;
};

/** Of the absence's own side. `id` is the entry that it replaces, which does not count. */
async function leaveFindings(
  desk: Desk,
  absence: Absence & Record<'amount' | 'days', Amount>,
  absentee: NamedEmployee,
  type: LeaveType,
  id: number,
): Promise<Finding[]> {
  const { agency, employeeNo, leaveType, reason, leaveDate, amount } = absence;
  const [why] = await desk.db.query<{ most: Amount | null; isDonation: boolean }>(
    'select * from leave_reasons where (agency, leave_type, code) = ($1, $2, $3) and active',
    [agency, leaveType, reason],
  );
  if (!why)
    refuse(
      reason ? `${reason} IS NOT A REASON FOR ${leaveType}; LVRSN LISTS THEM` : 'REQUIRED',
      'reason',
    );
  const { balance, sickBalance, forReason, bankDays, isRepeat } = await onlyRow<Standing>(
    desk.db,
    `select coalesce(sum(amount) filter (where leave_type = $3), 0) as balance, coalesce(sum(amount) filter (where t.role = 'SICK'), 0) as sick_balance,
       coalesce(-sum(amount) filter (where (leave_type, reason) = ($3, $4)), 0) as for_reason,
       coalesce(bool_or(leave_date = $5 and kind = 'T'), false) as is_repeat,
       ${BANK_DAYS} + coalesce((select days from absences where (id, leave_type) = ($6, $3)), 0) as bank_days
     from ${LEAVE_ENTRIES} n join leave_types t on (t.agency, t.code) = (n.agency, n.leave_type)
     where (n.agency, employee_no, year) = ($1, $2, $7) and absence_id is distinct from $6`,
    [agency, employeeNo, leaveType, reason, leaveDate, id, await planYear(desk, agency)],
  );
  const [isTaken, exceeds] = [amount.gt(0), `EXCEEDS THEIR BALANCE OF ${balance.toFixed(4)}`];
  if (absence.substituteNo && (!isTaken || why.isDonation))
    refuse(`A ${isTaken ? 'DONATION' : 'REFUND'} HAS NO SUBSTITUTE`, 'substituteNo');
  if ((why.isDonation || (type.role === 'BANK' && isTaken)) && !absentee.sickBank)
    refuse('IS NOT A MEMBER OF THE SICK BANK, ON EMP', 'employeeNo');
  if (why.isDonation && (!isTaken || amount.gt(balance)))
    refuse(isTaken ? exceeds : 'A DONATION IS NOT TAKEN BACK', 'days');
  if (type.role === 'BANK' && isTaken) {
    if (sickBalance.gt(0))
      refuse(
        `THEY MUST FIRST USE THEIR OWN SICK LEAVE, OF WHICH ${sickBalance.toFixed(4)} IS LEFT`,
        'leaveType',
      );
    if (amount.gt(balance))
      refuse(`EXCEEDS THE ${balance.toFixed(4)} THAT THEY HAVE BEEN GRANTED, ON LVADJ`, 'days');
    if (absence.days.gt(bankDays))
      refuse(`THE SICK BANK HAS ONLY ${bankDays.toFixed(4)} DAYS`, 'days');
  }
  return [
    isRepeat && warning('W45', 'leaveDate', 'THIS EMPLOYEE ALREADY HAS LEAVE ON THIS DATE'),
    isTaken && type.keepsBalance && amount.gt(balance) && warning('W46', 'days', exceeds),
    isTaken &&
      why.most?.lt(forReason.plus(amount)) &&
      warning(
        'W47',
        'reason',
        `ALLOWS ${why.most.toFixed(4)} A YEAR, AND ${forReason.toFixed(4)} IS TAKEN`,
      ),
    forReason.plus(amount).lt(0) &&
      warning('W48', 'days', `REFUNDS MORE THAN THE ${forReason.toFixed(4)} TAKEN FOR THIS REASON`),
  ].flatMap((each) => each || []);
}

async function substituteFindings(
  { db }: Desk,
  absence: Absence,
  substitute: NamedEmployee,
  id: number,
): Promise<Finding[]> {
  const { agency, payCode, rate, lines, leaveDate } = absence;
  if (!substitute.active || !substitute.isSubstitute)
    refuse(
      substitute.active ? "DOES NOT HAVE A SUBSTITUTE'S JOB" : 'IS NOT ACTIVE',
      'substituteNo',
    );
  if (substitute.employeeNo === absence.employeeNo)
    refuse('IS THE ABSENT EMPLOYEE', 'substituteNo');
  const { kind, isRepeat } = await onlyRow<{ kind: string | null; isRepeat: boolean }>(
    db,
    `select (select kind from pay_codes where (agency, code) = ($1, $2) and active) as kind,
       exists (select from absences where (agency, substitute_no, leave_date) = ($1, $3, $4) and id <> $5 and employee_no is null) as is_repeat`,
    [agency, payCode, substitute.employeeNo, leaveDate, id],
  );
  if (kind !== 'H' && kind !== 'D') refuse('MUST BE AN HOURLY OR DAILY CODE OF PAYCD', 'payCode');
  if (!rate?.gt(0) || rate.gte(10_000)) refuse('MUST BE ABOVE ZERO, AND BELOW 10000', 'rate');
  const time = sum(lines.map(({ units }) => units));
  if (!time.gt(0) || time.gte(1000) || lines.some(({ units }) => units.lt(0)))
    refuse("THE SUBSTITUTE'S TIME MUST BE ABOVE ZERO, AND BELOW 1000", 'paidTime');
  for (const [row, line] of lines.entries()) {
    const { account, fault } = await typedAccount(db, agency, line.account);
    if (fault) refuse(`${account}: ${fault}`, `lines.${row}.index`);
    line.account = account;
  }
  const absent = kind === 'D' ? absence.days : absence.hours;
  return [
    isRepeat &&
      warning('W45', 'substituteNo', 'IS ALREADY PAID FOR THIS DATE, WITH NO ABSENT EMPLOYEE'),
    absent &&
      !toCent(absent).eq(time) &&
      warning('W49', 'paidTime', `IS NOT THE ABSENT EMPLOYEE'S ${toCent(absent).toFixed(2)}`),
  ].flatMap((each) => each || []);
}

/** Completes an entry and checks it. An error is refused. */
export async function reviewAbsence(desk: Desk, keyed: KeyedAbsence, id = 0): Promise<Absence> {
  const { agency } = keyed;
  if (!keyed.employeeNo && !keyed.substituteNo)
    refuse('GIVE AN ABSENT EMPLOYEE, A SUBSTITUTE, OR BOTH', 'employeeNo');
  const find = async (field: 'employeeNo' | 'substituteNo'): Promise<NamedEmployee | undefined> =>
    keyed[field] ? findEmployee(desk, agency, keyed[field], field) : undefined;
  const [absentee, substitute] = [await find('employeeNo'), await find('substituteNo')];
  const absence: Absence = {
    ...keyed,
    absentee,
    substitute,
    amount: null,
    findings: [],
    employeeNo: absentee?.employeeNo ?? '',
    substituteNo: substitute?.employeeNo ?? '',
    reason: padCode(keyed.reason, 2),
    lines: keyed.lines.map((line) => ({ ...line })),
  };
  if (absentee) {
    const type = await leaveTypeFor(desk.db, absentee, keyed.leaveType);
    const timed = Object.assign(absence, timeOf(keyed, absentee, type));
    absence.findings.push(...(await leaveFindings(desk, timed, absentee, type, id)));
    if (substitute?.isSubstitute && keyed.lines.length === 0) {
      const usual = await usualPay(
        desk.db,
        absentee,
        substitute,
        timed,
        keyed.paidTime ?? null,
        keyed.account,
      );
      Object.assign(absence, {
        lines: usual.lines,
        payCode: keyed.payCode || usual.payCode,
        rate: keyed.rate ?? usual.rate,
      });
    }
  } else {
    const stray = (['leaveType', 'reason', 'days', 'hours'] as const).find((name) => keyed[name]);
    if (stray) refuse('IS ONLY FOR AN ABSENT EMPLOYEE', stray);
  }
  if (substitute)
    absence.findings.push(...(await substituteFindings(desk, absence, substitute, id)));
  else if (keyed.payCode || keyed.rate || keyed.paidTime || keyed.lines.length > 0)
    refuse("REQUIRED WITH A SUBSTITUTE'S PAY", 'substituteNo');
  return absence;
}

const COLUMNS = [
  'leaveDate',
  'memo',
  'employeeNo',
  'leaveType',
  'reason',
  'days',
  'hours',
  'amount',
  'substituteNo',
  'payCode',
  'rate',
] as const;
const storedOf = (absence: Absence): object =>
  Object.fromEntries([...COLUMNS, 'lines' as const].map((name) => [name, absence[name]]));

async function remove(
  desk: Desk,
  { agency, runNo }: RunKey,
  { id, version }: SeenAbsence,
): Promise<object> {
  const [before] = await desk.db.query<object>(
    'delete from absences where (id, version, agency, run_no) = ($1, $2, $3, $4) returning *',
    [id, version, agency, runNo],
  );
  return (
    before ??
    refuse('ANOTHER USER HAS CHANGED THIS ENTRY SINCE IT WAS SHOWN; FIND IT AGAIN ON LVLIST')
  );
}

/** Adds an entry, or replaces the one that was `seen`. `hear` is given it with its warnings first, and may refuse. */
export function saveAbsence(
  outer: Desk,
  keyed: KeyedAbsence,
  seen: SeenAbsence | undefined,
  hear: (absence: Absence) => void,
): Promise<Absence & SeenAbsence> {
  return atomically(outer, async (desk) => {
    const run = await lockLeaveRun(desk, keyed);
    const before = seen && (await remove(desk, run, seen));
    const absence = await reviewAbsence(desk, keyed, seen?.id);
    hear(absence);
    const values = COLUMNS.map((name) =>
      name === 'memo' ? absence.memo : String(absence[name] ?? '') || null,
    );
    const saved = await onlyRow<SeenAbsence>(
      desk.db,
      `insert into absences (id, version, agency, run_no, ${COLUMNS.map(snakeCase).join()}) overriding system value
       values (coalesce($1, nextval(pg_get_serial_sequence('absences', 'id'))), $2, $3, $4, ${values.map((_, place) => `$${place + 5}`).join()}) returning id, version`,
      [seen?.id, seen ? seen.version + 1 : 0, run.agency, run.runNo, ...values],
    );
    await desk.db.query(
      'insert into substitute_lines select $1, place, account, units from unnest($2::text[], $3::numeric[]) with ordinality l (account, units, place)',
      [
        saved.id,
        absence.lines.map(({ account }) => account),
        absence.lines.map(({ units }) => units.toFixed()),
      ],
    );
    await audit(desk, {
      action: `${seen ? 'change' : 'add'} absence`,
      agency: run.agency,
      subject: runName(run),
      before,
      after: storedOf(absence),
    });
    return { ...absence, ...saved };
  });
}

export function deleteAbsence(outer: Desk, key: RunKey, seen: SeenAbsence): Promise<void> {
  return atomically(outer, async (desk) => {
    const run = await lockLeaveRun(desk, key);
    authorizeDeletion(desk.user);
    await audit(desk, {
      action: 'delete absence',
      agency: run.agency,
      subject: runName(run),
      before: await remove(desk, run, seen),
    });
  });
}

const nameOf = (column: string): string =>
  `coalesce((select ${EMPLOYEE_NAME} from employees e where (e.agency, e.employee_no) = (a.agency, a.${column})), '')`;

/** Each entry with its people's names, and its substitute's time and gross. */
export const ABSENCES = `(
  select a.*, ${nameOf('employee_no')} as name, ${nameOf('substitute_no')} as substitute_name, paid.*
  from absences a, lateral (select sum(units) as paid_time, sum(round(units * rate, 2)) as gross from substitute_lines where absence_id = a.id) paid)`;

export type ListedAbsence = Record<keyof KeyedAbsence, unknown> &
  SeenAbsence &
  RunKey & { name: string; substituteName: string };

export function listAbsences(
  { db, user }: Desk,
  { agency, runNo, employeeNo }: RunKey & { employeeNo: string },
  page: PageRequest,
): Promise<Positioned<ListedAbsence>[]> {
  authorize(user, 'payroll', agency);
  const sql = `select * from ${ABSENCES} a where (agency, run_no) = ($1, $2) and $3 in ('', employee_no, substitute_no)`;
  return readPage(
    db,
    { sql, parameters: [agency, runNo, padCode(employeeNo, 6)], order: ['id'] },
    page,
  );
}

export async function findAbsence(
  { db, user }: Desk,
  id: number,
): Promise<KeyedAbsence & SeenAbsence & { name: string; substituteName: string }> {
  const [found] = await db.query<ListedAbsence & KeyedAbsence>(
    `select * from ${ABSENCES} a where id = $1`,
    [id],
  );
  if (!found) refuse('THAT ENTRY HAS BEEN DELETED');
  authorize(user, 'payroll', found.agency);
  const blanks = (['employeeNo', 'leaveType', 'reason', 'substituteNo', 'payCode'] as const).map(
    (name) => [name, found[name] ?? ''],
  );
  const lines = await db.query<SubstituteLine>(
    'select account, units from substitute_lines where absence_id = $1 order by place',
    [id],
  );
  // Whichever of the two was keyed is the one that gives the other back exactly.
  const isInDays = found.days && found.hours && found.days.decimalPlaces() < 4;
  return {
    ...found,
    ...(Object.fromEntries(blanks) as object),
    lines,
    days: isInDays ? found.days : null,
    hours: isInDays ? null : found.hours,
  };
}

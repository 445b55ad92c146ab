import { atomically, type Desk } from '../security/users.js';
import { salarySteps } from '../tables/pay/codes.js';
import { payLines } from '../tables/pay/employees.js';
import type { Row, Table } from '../tables/table.js';
import { saveRows } from '../tables/writing.js';
import type { Amount } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import { fatalOnes, refuse } from '../values/refusal.js';
import { spokenName } from '../values/text.js';
import { CONTRACT_PAID } from './records.js';
import { lockPayroll } from './run.js';

// Making a salary schedule, moving its people up a step, and writing their contracts from it.

export interface ScheduleKey {
  agency: string;
  schedule: string;
}

export interface Pattern {
  /** Of lane 1, step 0. */
  base: Amount;
  lanes: number;
  lastStep: number;
  stepPercent: Amount;
  lanePercent: Amount;
  /** Each rise is on the amount before it, and not on the base. */
  isProgressive: boolean;
  inDollars: boolean;
}

/** Works through the tables, so that each change is checked and audited as if it had been keyed. */
const rewriting =
  <Given>(
    table: Table,
    rowsOf: (desk: Desk, key: ScheduleKey, given: Given) => Row[] | Promise<Row[]>,
  ) =>
  (
    outer: Desk,
    key: ScheduleKey,
    given: Given,
    confirm: (count: number) => void,
  ): Promise<number> =>
    atomically(outer, async (desk) => {
      await lockPayroll(desk, key.agency);
      const { findings, written } = await saveRows(
        desk,
        table,
        await rowsOf(desk, key, given),
        () => [],
      );
      const [fault] = fatalOnes(findings);
      if (fault) refuse(`${spokenName(fault.field ?? '')}: ${fault.message}`);
      if (written.length === 0) refuse('THAT WOULD CHANGE NOTHING', 'schedule');
      confirm(written.length);
      return written.length;
    });

export const generateSchedule = rewriting(salarySteps, (_, key, pattern: Pattern) => {
  const { base, lanes, lastStep, isProgressive, inDollars } = pattern;
  if (lanes < 1 || lanes > 12) refuse('MUST BE FROM 1 TO 12', 'lanes');
  const [byStep, byLane] = [pattern.stepPercent.div(100), pattern.lanePercent.div(100)];
  return Array.from({ length: lanes * (lastStep + 1) }, (_, place) => {
    const [lane, step] = [Math.floor(place / (lastStep + 1)), place % (lastStep + 1)];
    const factor = isProgressive
      ? byStep.plus(1).pow(step).times(byLane.plus(1).pow(lane))
      : byStep.times(step).plus(byLane.times(lane)).plus(1);
    return {
      ...key,
      lane: lane + 1,
      step,
      amount: base.times(factor).toDecimalPlaces(inDollars ? 0 : 2),
    };
  });
});

/** The pay lines `l` of active employees `e` of agency `$1` on a schedule, or any if that is blank, each with its own cell `s` and the `next` step of its lane. */
export const onSchedule = (schedule: string): string => `
  pay_lines l join employees e using (agency, employee_no) join salary_steps s using (agency, schedule, lane, step),
  lateral (select * from salary_steps n where (n.agency, n.schedule, n.lane) = (l.agency, l.schedule, l.lane) and n.step >= l.step
    order by n.step = l.step, n.step limit 1) next
  where l.agency = $1 and ${schedule} in ('', l.schedule) and e.active`;

/** Nobody passes the last step of their lane. */
export const stepEmployees = rewriting(payLines, ({ db }, { agency, schedule }) =>
  db.query<Row>(`select l.agency, employee_no, pay_code, next.step from ${onSchedule('$2')}`, [
    agency,
    schedule,
  ]),
);

/** Each line's rate becomes its cell's amount times its FTE. With a date, those that are contracts begin anew. */
export const storeContracts = rewriting(
  payLines,
  async ({ db }, { agency, schedule }, beginDate: PlainDate | null) => {
    const [unpaid] = await db.query<{ employeeNo: string }>(
      `select employee_no from (select l.* from ${onSchedule('$2')}) l, ${CONTRACT_PAID} where begin_date <> $3 and paid > 0 and paid < rate order by 1`,
      [agency, schedule, beginDate],
    );
    if (unpaid)
      refuse(
        `THE CONTRACT OF EMPLOYEE ${unpaid.employeeNo} IS ONLY PARTLY PAID; PAY IT OFF FIRST`,
        'beginDate',
      );
    return db.query<Row>(
      `select l.agency, employee_no, pay_code, round(s.amount * coalesce(fte, 1), 2) as rate,
       coalesce(case when payments is not null then $3::date end, begin_date) as begin_date from ${onSchedule('$2')}`,
      [agency, schedule, beginDate],
    );
  },
);

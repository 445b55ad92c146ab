import { padCode } from '../../accounting/line.js';
import { ITEM_TITLE, RECORDS } from '../../payroll/records.js';
import { findRun } from '../../payroll/run.js';
import type { Desk } from '../../security/users.js';
import { employerOf } from '../../tables/reading.js';
import { listOf } from '../../tables/table.js';
import { isAmount } from '../../values/amount.js';
import { dateOf, endOfMonth, type PlainDate } from '../../values/date.js';
import { refuse } from '../../values/refusal.js';
import {
  type Break,
  type Column,
  column,
  dateText,
  filled,
  type Query,
  type Report,
  type Request,
  textOf,
} from '../report.js';

// What the payroll's reports share. Each is of one employer, and takes the right to see its payroll.

export const money = (name: string, heading: string, width = 12): Column =>
  column(name, heading, width, 'sum');
export const WHO: Column[] = [column('employeeNo', 'EMP NO', 6), column('name', 'NAME', 24)];
export const GRAND_TOTAL: Break = { by: [], total: () => 'TOTAL' };
export const totalBy = (name: string, title: string): Break => ({
  by: [name],
  title: filled(title),
  total: (row) => `TOTAL ${textOf(row[name])}`,
});

export const sums = (...names: string[]): string =>
  names.map((name) => `sum(${name}) as ${name}`).join();

/** Which records a report covers. */
export interface Scope {
  takes: (keyof Request)[];
  /** The first and last pay dates, or a run; and what to call that. */
  of(desk: Desk, request: Request): Promise<Span> | Span;
}

export interface Span {
  from?: PlainDate;
  to?: PlainDate;
  runNo?: number;
  subject: string;
}

export const yearOf = ({ today }: Desk, { year }: Request): number =>
  year ?? Number(today.slice(0, 4));

/** By default, the latest. One that is not posted shows its last calculation. */
export const ONE_RUN: Scope = {
  takes: ['runNo', 'employees'],
  async of(desk, { agency, runNo: wanted }) {
    const { runNo, payDate, standing } = await findRun(desk, agency, wanted);
    return { runNo, subject: `RUN ${runNo}, PAY DATE ${dateText(payDate)}: ${standing}` };
  },
};

export const DATES: Scope = {
  takes: ['from', 'to', 'employees'],
  of({ today }, request) {
    const year = (request.from ?? request.to ?? today).slice(0, 4);
    const [from, to] = [
      request.from ?? `${year}-01-01`,
      request.to ?? `${today.slice(0, 4) > year ? today.slice(0, 4) : year}-12-31`,
    ];
    if (to < from) refuse('IS BEFORE THE FIRST DATE', 'to');
    return { from, to, subject: `${dateText(from)} TO ${dateText(to)}` };
  },
};

export const RUN_OR_DATES: Scope = {
  takes: ['runNo', ...DATES.takes],
  of: (desk, request) => (request.runNo ? ONE_RUN : DATES).of(desk, request),
};

export const YEAR: Scope = {
  takes: ['year', 'employees'],
  of(desk, request) {
    const year = yearOf(desk, request);
    return { from: `${year}-01-01`, to: `${year}-12-31`, subject: `CALENDAR YEAR ${year}` };
  },
};

export const QUARTER: Scope = {
  takes: ['year', 'quarter'],
  of(desk, request) {
    const [year, quarter] = [
      yearOf(desk, request),
      request.quarter ?? Math.ceil(Number(desk.today.slice(5, 7)) / 3),
    ];
    const from = dateOf(year, quarter * 3 - 2, 1) ?? refuse('MUST BE FROM 1 TO 4', 'quarter');
    return { from, to: endOfMonth(from, 2), subject: `QUARTER ${quarter} OF ${year}` };
  },
};

/** Of something that has an `employee_no`. */
export const IS_ASKED_FOR = '(cardinality($5::text[]) = 0 or employee_no = any ($5))';

export interface PayReport extends Pick<Report, 'id' | 'title' | 'columns' | 'breaks'> {
  scope: Scope;
  /** What it takes besides. Their values are $6 and on. */
  more?: (keyof Request)[];
  /**
   * It may read `records`, those in scope, and `items`, theirs. $1 is the agency, $2 and $3 the
   * dates, $4 the run and $5 the employees. It may begin with a comma, to define more.
   */
  layout?: (request: Request) => Query['layout'];
  sql: string | ((request: Request, desk: Desk) => string);
}

const PRELUDE = `
  with records as not materialized (
    select * from ${RECORDS} r
    where agency = $1 and ${IS_ASKED_FOR} and type <> 'C'
      and (run_no = $4::integer or (posted and pay_date between $2::date and $3::date))
  ), items as not materialized (
    select r.id, r.agency, r.employee_no, r.name, r.type, r.pay_date, r.location, i.*, ${ITEM_TITLE} as title
    from records r, lateral (select * from record_items where record_id = r.id offset 0) i)`;

export function payReport({ scope, more = [], sql, layout, ...report }: PayReport): Report {
  return {
    ...report,
    needs: 'payroll',
    takes: ['agency', ...scope.takes, ...more],
    async query(desk, given) {
      const agency = given.agency || (await employerOf(desk));
      const request = { ...given, agency };
      const { from, to, runNo, subject } = await scope.of(desk, request);
      const employees = scope.takes.includes('employees')
        ? listOf(request.employees).map((number) => padCode(number, 6))
        : [];
      const others = more.map((name) => {
        const value = request[name];
        return isAmount(value) ? value.toFixed() : value;
      });
      return {
        agency,
        sql: `${PRELUDE} ${typeof sql === 'string' ? sql : sql(request, desk)}`,
        layout: layout?.(request),
        parameters: [agency, from, to, runNo, employees, ...others],
        subject: `AGENCY ${agency}, ${subject}`,
      };
    },
  };
}

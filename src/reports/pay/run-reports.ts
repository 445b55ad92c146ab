import { PAYMENT_NUMBERS } from '../../payroll/history.js';
import { CONTRACT_PAID } from '../../payroll/records.js';
import { onSchedule } from '../../payroll/salary-schedules.js';
import { EMPLOYEE_NAME } from '../../tables/pay/columns.js';
import { ZERO } from '../../values/amount.js';
import { type Column, column, csvOnly, filled, type Report, textOf } from '../report.js';
import {
  DATES,
  GRAND_TOTAL,
  IS_ASKED_FOR,
  money,
  ONE_RUN,
  payReport,
  RUN_OR_DATES,
  sums,
  totalBy,
  WHO,
} from './scope.js';

// The reports of a run, most of which also serve a range of dates.

export const PAY_FIGURES = [
  'gross',
  'federal',
  'state',
  'social_security',
  'medicare',
  'deductions',
  'net',
];
export const PAY_COLUMNS: Column[] = [
  money('gross', 'GROSS', 13),
  money('federal', 'FEDERAL', 11),
  money('state', 'STATE', 10),
  money('socialSecurity', 'SOC SEC', 11),
  money('medicare', 'MEDICARE', 10),
  money('deductions', 'OTHER', 11),
  money('net', 'NET', 13),
];

const register = payReport({
  id: 'PAY-REGISTER',
  title: 'PAYROLL REGISTER',
  scope: {
    ...RUN_OR_DATES,
    of: (desk, request) =>
      (request.runNo || !(request.from || request.to) ? ONE_RUN : DATES).of(desk, request),
  },
  sql: `select *, ${PAYMENT_NUMBERS} as payments from records r where run_no is not null and type <> 'X' order by plain_name(name), employee_no, pay_date, id`,
  columns: [
    ...WHO,
    column('type', 'T', 1),
    column('payments', 'PAYMENT', 9),
    ...PAY_COLUMNS,
    ...csvOnly('runNo', 'payDate', 'benefits', 'id'),
  ],
  breaks: [GRAND_TOTAL],
});

const exceptions = payReport({
  id: 'PAY-EXCEPTIONS',
  title: 'PAYROLL EXCEPTIONS',
  scope: ONE_RUN,
  sql: `select employee_no, ${EMPLOYEE_NAME} as name, case when is_fatal then 'ERROR' else 'WARNING' end as severity, message
    from pay_exceptions left join employees e using (agency, employee_no) where (agency, run_no) = ($1, $4) and ${IS_ASKED_FOR} order by place`,
  columns: [...WHO, column('severity', 'SEVERITY', 8), column('message', 'EXCEPTION', 90)],
  breaks: [],
});

const trialBalance = payReport({
  id: 'PAY-TRIAL',
  title: 'PAYROLL TRIAL BALANCE',
  scope: ONE_RUN,
  sql: `select * from (
      select 1 as place, account, case kind when 'E' then 'PAY' else 'BENEFITS' end as title, sum(amount) as debit, null as credit
      from items where kind in ('E', 'B') group by 2, 3
      union all select case kind when 'D' then 2 else 3 end, kind || ' ' || code, title, null, sum(amount) from items where kind in ('D', 'B') group by 1, 2, 3
      union all select 4, '', 'NET PAY', null, sum(net) from records having count(*) > 0) r order by place, account`,
  columns: [
    column('account', 'ACCOUNT OR CODE', 24),
    column('title', 'FOR', 30),
    money('debit', 'DEBIT', 18),
    money('credit', 'CREDIT', 18),
  ],
  breaks: [GRAND_TOTAL],
});

const byCode = (id: string, title: string, kind: string): Report =>
  payReport({
    id,
    title,
    scope: RUN_OR_DATES,
    sql: `select code, title, employee_no, name, max(payee) as payee, sum(amount) as amount, nullif(sum(short), 0) as short
      from items where kind = '${kind}' group by 1, 2, 3, 4 order by code, plain_name(name), employee_no`,
    columns: [
      ...csvOnly('code'),
      ...WHO,
      column('payee', 'PAYEE', 15),
      money('amount', 'AMOUNT', 16),
      ...(kind === 'D' ? [money('short', 'NOT COVERED', 14)] : []),
    ],
    breaks: [GRAND_TOTAL, totalBy('code', '{code} {title}')],
  });

const gross = payReport({
  id: 'PAY-GROSS',
  title: 'GROSS BY LOCATION AND PAY CODE',
  scope: RUN_OR_DATES,
  sql: `select location, (select title from locations l where (l.agency, l.code) = ($1, location)) as location_title, code, title,
      count(distinct employee_no) as count, ${sums('hours', 'amount')} from items where kind = 'E' group by 1, 3, 4 order by 1, 3`,
  columns: [
    ...csvOnly('location'),
    column('code', 'CODE', 6),
    column('title', 'PAY', 24),
    column('count', 'EMPLOYEES', 10, 'count'),
    money('hours', 'HOURS'),
    money('amount', 'GROSS', 18),
  ],
  breaks: [GRAND_TOTAL, totalBy('location', 'LOCATION {location} {locationTitle}')],
});

const contracts = payReport({
  id: 'PAY-CONTRACTS',
  title: 'CONTRACT BALANCES',
  scope: { takes: ['employees'], of: () => ({ subject: 'AS POSTED' }) },
  sql: `select employee_no, ${EMPLOYEE_NAME} as name, pay_code, begin_date, rate as contract, paid, rate - paid as balance, payments, payments_made
    from pay_lines l join employees e using (agency, employee_no), ${CONTRACT_PAID}
    where agency = $1 and payments is not null and ${IS_ASKED_FOR} order by 2, 1, 3`,
  columns: [
    ...WHO,
    column('payCode', 'CODE', 6),
    column('beginDate', 'BEGINS', 10, 'date'),
    column('payments', 'PAYMENTS', 9, 'count'),
    column('paymentsMade', 'MADE', 5, 'count'),
    money('contract', 'CONTRACT', 16),
    money('paid', 'PAID', 16),
    money('balance', 'BALANCE', 16),
  ],
  breaks: [GRAND_TOTAL],
});

const overtime = payReport({
  id: 'PAY-OVERTIME',
  title: 'OVERTIME',
  scope: RUN_OR_DATES,
  sql: 'select * from records where overtime_hours <> 0 order by plain_name(name), employee_no, pay_date, id',
  columns: [
    ...WHO,
    column('payDate', 'PAY DATE', 10, 'date'),
    column('location', 'LOC', 3),
    money('hours', 'ALL HOURS'),
    money('overtimeHours', 'OVERTIME'),
    money('overtimePay', 'ITS PAY', 16),
  ],
  breaks: [GRAND_TOTAL],
});

// The weeks are those of the periods in which the employee had a regular check that stands.
const averageHours = payReport({
  id: 'PAY-HOURS',
  title: 'AVERAGE HOURS',
  scope: DATES,
  sql: `select *, round(hours / weeks, 2) as weekly, case when hours / weeks >= 30 then 'YES' else '' end as full_time from (
      select employee_no, name, sum(hours) as hours,
        nullif(round(sum((p.period_end - p.period_start + 1) * case type when 'V' then -1 else 1 end) filter (where type in ('I', 'V')) / 7.0, 2), 0) as weeks
      from records r left join pay_runs p on p.agency = $1 and p.kind = 'R' and p.run_no = coalesce((select run_no from pay_records where id = r.ref_id), r.run_no)
      group by 1, 2 having sum(hours) <> 0) h order by plain_name(name), employee_no`,
  columns: [
    ...WHO,
    money('hours', 'HOURS'),
    column('weeks', 'WEEKS', 8, 'amount'),
    column('weekly', 'A WEEK', 8, 'amount'),
    column('fullTime', '30 OR MORE', 10),
  ],
  breaks: [GRAND_TOTAL],
});

const ofCategory = (kind: string, category: string): string => `(
  select coalesce(sum(i.amount), 0) from record_items i join deduction_codes c using (kind, code)
  where record_id = r.id and (c.agency, c.kind, c.category) = ($1, '${kind}', '${category}'))`;

const retirement = payReport({
  id: 'PAY-RETIRE',
  title: 'RETIREMENT',
  scope: RUN_OR_DATES,
  sql: `select employee_no, name, ssn, case when sum(retirement_wages) <> 0 then 'MEMBERS' else 'OTHERS, FOR AUDIT' end as standing,
      ${sums('gross', 'retirement_wages', 'hours', 'service_credit')}, sum(${ofCategory('D', 'RETIRE')}) as employee, sum(${ofCategory('B', 'RETIRE')}) as employer
    from records r group by 1, 2, 3 order by 4, 2, 1`,
  columns: [
    ...csvOnly('standing'),
    ...WHO,
    column('ssn', 'SSN', 9),
    money('hours', 'HOURS', 10),
    column('serviceCredit', 'CREDIT', 7, 'count'),
    money('gross', 'GROSS', 15),
    money('retirementWages', 'COVERED PAY', 15),
    money('employee', 'EMPLOYEE', 14),
    money('employer', 'EMPLOYER', 14),
  ],
  breaks: [GRAND_TOTAL, totalBy('standing', '{standing}')],
});

const transmittal = payReport({
  id: 'PAY-REMIT',
  title: 'RETIREMENT TRANSMITTAL',
  scope: RUN_OR_DATES,
  sql: `select kind, code, i.title, retirement_id, count(distinct employee_no) as count, sum(i.amount) as amount,
      (select sum(retirement_wages) from records) as wages
    from items i join deduction_codes c using (agency, kind, code) join employers using (agency)
    where category = 'RETIRE' group by 1, 2, 3, 4 order by kind desc, code`,
  columns: [
    ...csvOnly('retirementId', 'wages'),
    column('kind', 'KIND', 4),
    column('code', 'CODE', 6),
    column('title', 'CONTRIBUTION', 24),
    column('count', 'MEMBERS', 8, 'count'),
    money('amount', 'AMOUNT', 18),
  ],
  breaks: [
    {
      by: [],
      title: filled('EMPLOYER NUMBER {retirementId}', 'COVERED PAY {wages}'),
      total: () => 'TOTAL TO REMIT',
      foot: () => ['', `CERTIFIED CORRECT BY ${'_'.repeat(40)}  DATE ${'_'.repeat(12)}`],
    },
  ],
});

const stubsOf = (id: string, title: string, condition: string): Report =>
  payReport({
    id,
    title,
    scope: ONE_RUN,
    sql: `select id, employee_no, row from records r, unnest(stub) with ordinality rows (row, place) where ${condition} order by plain_name(name), id, place`,
    columns: [
      ...csvOnly('employeeNo'),
      column('row', 'EARNINGS STATEMENT. THIS IS NOT A CHECK.', 110),
    ],
    breaks: [{ by: ['id'], newPage: true }],
  });

export const depositStubs = stubsOf(
  'PAY-DEPOSITS',
  'STUBS OF THOSE WHO GET NO CHECK',
  'not exists (select from pay_payments where record_id = r.id and account is null)',
);

export const runReports: Report[] = [
  register,
  exceptions,
  trialBalance,
  stubsOf('PAY-STUBS', 'PAY STUBS', 'true'),
  depositStubs,
  byCode('PAY-DEDUCTIONS', 'DEDUCTIONS', 'D'),
  byCode('PAY-BENEFITS', 'EMPLOYER BENEFITS', 'B'),
  gross,
  contracts,
  overtime,
  averageHours,
  retirement,
  transmittal,
];

export const projection = payReport({
  id: 'PAY-PROJECTION',
  title: 'SALARY PROJECTION',
  scope: {
    takes: [],
    of: (_, { percent, raise }) => ({
      subject: `ONE STEP ON, PLUS ${textOf(percent ?? ZERO)}% AND ${textOf(raise ?? ZERO)}`,
    }),
  },
  more: ['schedule', 'job', 'percent', 'raise'],
  sql: `select *, projected - present as increase from (
      select e.job, employee_no, ${EMPLOYEE_NAME} as name, l.schedule, l.lane, next.step, coalesce(fte, 1) as fte, rate as present,
        round((next.amount * (1 + coalesce($8::numeric, 0) / 100) + coalesce($9::numeric, 0)) * coalesce(fte, 1), 2) as projected
      from ${onSchedule("coalesce($6::text, '')")} and ltrim(coalesce($7::text, ''), '0') in ('', ltrim(e.job, '0'))) p order by job, plain_name(name), employee_no`,
  columns: [
    ...csvOnly('job'),
    ...WHO,
    column('schedule', 'SCHEDULE', 8),
    column('lane', 'LANE', 5, 'count'),
    column('step', 'STEP', 5, 'count'),
    column('fte', 'FTE', 7, 'amount'),
    money('present', 'NOW', 16),
    money('projected', 'PROJECTED', 16),
    money('increase', 'INCREASE', 16),
  ],
  breaks: [GRAND_TOTAL, totalBy('job', 'JOB {job}')],
});

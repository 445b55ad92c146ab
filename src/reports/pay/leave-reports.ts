import { ABSENCES } from '../../payroll/leave/absences.js';
import { BALANCE_FIGURES, LEAVE_ENTRIES } from '../../payroll/leave/ledger.js';
import { EMPLOYEE_NAME } from '../../tables/pay/columns.js';
import type { Finding } from '../../values/refusal.js';
import { spokenName } from '../../values/text.js';
import { column, csvOnly, type Report } from '../report.js';
import { GRAND_TOTAL, IS_ASKED_FOR, money, ONE_RUN, payReport, totalBy, WHO } from './scope.js';

const OF_RUN = `${ABSENCES} a where (agency, run_no) = ($1, $4) and (${IS_ASKED_FOR} or substitute_no = any ($5))`;
const LEAVE_DATE = column('leaveDate', 'LEAVE DATE', 10, 'date');
const SUBSTITUTE = [
  column('substituteNo', 'SUB NO', 6),
  column('substituteName', 'SUBSTITUTE', 24),
];

const payrollBalance = payReport({
  id: 'LV-PAY',
  title: 'PAYROLL BALANCE OF SUBSTITUTES',
  scope: ONE_RUN,
  sql: `select a.*, s.job, s.location, account, units, round(units * rate, 2) as line_gross
    from (select * from ${OF_RUN}) a join substitute_lines on absence_id = id join employees s on (s.agency, s.employee_no) = (a.agency, substitute_no)
    order by job, location, plain_name(substitute_name), substitute_no, leave_date, id, place`,
  columns: [
    ...csvOnly('job', 'location'),
    ...SUBSTITUTE,
    LEAVE_DATE,
    column('name', 'FOR', 24),
    column('rate', 'RATE', 10, 'amount'),
    money('units', 'TIME', 10),
    money('lineGross', 'AMOUNT', 14),
    column('account', 'ACCOUNT', 20),
  ],
  breaks: [GRAND_TOTAL, totalBy('job', 'CLASS {job}'), totalBy('location', 'LOCATION {location}')],
});

const employeeDetail = payReport({
  id: 'LV-EMPLOYEE',
  title: 'EMPLOYEE LEAVE DETAIL',
  scope: ONE_RUN,
  sql: `select * from ${OF_RUN} and employee_no is not null order by plain_name(name), employee_no, leave_type, leave_date, id`,
  columns: [
    ...WHO,
    column('leaveType', 'TYPE', 4),
    column('reason', 'REAS', 4),
    LEAVE_DATE,
    money('days', 'DAYS', 10),
    money('hours', 'HOURS', 10),
    ...SUBSTITUTE,
    money('paidTime', 'SUB TIME', 10),
    money('gross', 'GROSS'),
  ],
  breaks: [GRAND_TOTAL],
});

const substituteDetail = payReport({
  id: 'LV-SUBS',
  title: 'SUBSTITUTE LEAVE DETAIL',
  scope: ONE_RUN,
  sql: `select * from ${OF_RUN} and substitute_no is not null order by plain_name(substitute_name), substitute_no, leave_date, id`,
  columns: [
    ...csvOnly('substituteNo'),
    LEAVE_DATE,
    ...WHO,
    column('payCode', 'PAY CODE', 8),
    money('paidTime', 'SUB TIME', 10),
    money('gross', 'GROSS', 14),
  ],
  breaks: [GRAND_TOTAL, totalBy('substituteNo', '{substituteNo} {substituteName}')],
});

export const currentLeaveReports: Report[] = [payrollBalance, employeeDetail, substituteDetail];

export const leaveBalances = payReport({
  id: 'LV-BALANCES',
  title: 'LEAVE BALANCES',
  scope: {
    takes: ['employees'],
    of: (_, { year }) => ({ subject: year ? `PLAN YEAR ${year}` : 'THE OPEN PLAN YEAR' }),
  },
  more: ['year'],
  sql: `select leave_type, title, unit, employee_no, ${EMPLOYEE_NAME} as name, ${BALANCE_FIGURES}
    from (select *, amount as time from ${LEAVE_ENTRIES} n) n join employees e using (agency, employee_no) join employers using (agency)
    join leave_types t on (t.agency, t.code) = (n.agency, leave_type)
    where n.agency = $1 and year = coalesce($6::integer, leave_year) and ${IS_ASKED_FOR} group by 1, 2, 3, 4, 5 order by 1, 5, 4`,
  columns: [
    ...csvOnly('leaveType', 'unit'),
    ...WHO,
    ...Object.entries({
      beginning: 'BEGIN BAL',
      advanced: 'ADVANCE',
      adjusted: 'ADJUST',
      taken: 'YTD TAKEN',
      current: 'CUR TAKEN',
      ending: 'END BAL',
    }).map(([name, heading]) => money(name, heading)),
  ],
  breaks: [totalBy('leaveType', '{leaveType} {title}, IN UNIT {unit}')],
});

export type Listed = Finding & { lineNo: number };

/** What an import of leave found fault with. */
export const importFindings = (findings: Listed[]): Report => ({
  id: 'LV-IMPORT',
  title: 'LEAVE INPUT IMPORT ERRORS AND WARNINGS',
  needs: 'payroll',
  takes: [],
  query: (_, { agency, runNo }) => ({
    sql: 'select * from json_to_recordset($1) as found ("lineNo" integer, severity text, heading text, message text)',
    parameters: [
      JSON.stringify(
        findings.map((each) => ({
          ...each,
          severity: each.warning ? 'WARNING' : 'ERROR',
          heading: spokenName(each.field ?? ''),
        })),
      ),
    ],
    subject: `AGENCY ${agency}, RUN ${runNo}`,
  }),
  columns: [
    column('lineNo', 'LINE', 8, 'count'),
    column('severity', 'SEVERITY', 8),
    column('heading', 'COLUMN', 24),
    column('message', 'MESSAGE', 86),
  ],
  breaks: [],
});

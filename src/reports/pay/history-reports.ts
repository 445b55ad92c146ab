import { PAYCHECKS } from '../../payroll/checks.js';
import { RECORDS } from '../../payroll/records.js';
import { column, csvOnly, filled, type Report } from '../report.js';
import { PAY_COLUMNS } from './run-reports.js';
import {
  DATES,
  GRAND_TOTAL,
  IS_ASKED_FOR,
  money,
  payReport,
  RUN_OR_DATES,
  sums,
  totalBy,
  WHO,
  YEAR,
} from './scope.js';

const WHEN = [
  column('id', 'RECORD', 8, 'count'),
  column('type', 'T', 1),
  column('payDate', 'PAY DATE', 10, 'date'),
];
const BY_EMPLOYEE = totalBy('employeeNo', '{employeeNo} {name}');

const detail = payReport({
  id: 'PAY-HISTORY',
  title: 'EARNINGS HISTORY DETAIL',
  scope: DATES,
  sql: `select *, ${Object.entries({
    earned: "'E', 'F'",
    deducted: "'D'",
    benefit: "'B'",
    boxed: "'W'",
  })
    .map(([name, kinds]) => `case when kind in (${kinds}) then amount end as ${name}`)
    .join()}
    from items order by plain_name(name), employee_no, pay_date, id, strpos('EFDBW', kind), code, account`,
  columns: [
    ...csvOnly('employeeNo', 'name', 'kind'),
    ...WHEN,
    column('code', 'CODE', 6),
    column('title', 'FOR', 24),
    column('account', 'ACCOUNT', 20),
    money('earned', 'EARNED', 14),
    money('deducted', 'DEDUCTED', 14),
    money('benefit', 'BENEFIT', 13),
    money('boxed', 'W-2 ONLY'),
  ],
  breaks: [GRAND_TOTAL, BY_EMPLOYEE],
});

const byEmployee = payReport({
  id: 'PAY-YTD',
  title: 'YTD EARNINGS REGISTER BY EMPLOYEE',
  scope: DATES,
  sql: "select * from records where type <> 'X' order by plain_name(name), employee_no, pay_date, id",
  columns: [
    ...csvOnly('employeeNo', 'name'),
    ...WHEN,
    money('socialSecurityWages', 'FICA WAGES'),
    ...PAY_COLUMNS,
    ...csvOnly('federalWages', 'stateWages', 'medicareWages', 'retirementWages'),
  ],
  breaks: [GRAND_TOTAL, BY_EMPLOYEE],
});

const byAccount = payReport({
  id: 'PAY-YTD-ACCT',
  title: 'YTD EARNINGS REGISTER BY ACCOUNT',
  scope: DATES,
  sql: `select account, employee_no, name, sum(amount) filter (where kind = 'E') as gross, sum(amount) filter (where kind = 'B') as benefits
    from items where kind in ('E', 'B') and account <> '' group by 1, 2, 3 having sum(amount) <> 0 order by 1, 3, 2`,
  columns: [
    ...csvOnly('account'),
    ...WHO,
    money('gross', 'GROSS', 18),
    money('benefits', 'BENEFITS', 18),
  ],
  breaks: [GRAND_TOTAL, totalBy('account', 'ACCOUNT {account}')],
});

// Each check rounds its own tax, so a year may be off by half a cent for each.
const errors = payReport({
  id: 'PAY-YTD-ERRORS',
  title: 'YTD EARNINGS ERRORS',
  scope: YEAR,
  sql: `select employee_no, name, message, found, expected from (
      select employee_no, name, ssn, count(*) * 0.01 as slack,
        ${sums('social_security_wages', 'social_security', 'medicare_wages', 'medicare', 'additional_wages', 'federal_wages', 'federal', 'state')}
      from records group by 1, 2, 3) y
    join tax_years on (jurisdiction, year) = ('US', extract(year from $2::date)),
    lateral (select round(social_security_wages * social_security_rate / 100, 2) as oasdi,
      round((medicare_wages * medicare_rate + greatest(medicare_wages - additional_above, 0) * additional_rate) / 100, 2) as hi) due,
    lateral (values
      ('THE OASDI AMOUNT DOES NOT AGREE WITH ITS WAGES', social_security, oasdi, abs(social_security - oasdi) > slack),
      ('THE HI AMOUNT DOES NOT AGREE WITH ITS WAGES', medicare, hi, abs(medicare - hi) > slack),
      ('THE OASDI WAGES ARE ABOVE THE WAGE BASE', social_security_wages, wage_base, social_security_wages > wage_base),
      ('WAGES OR INCOME TAX ARE BELOW ZERO', least(federal_wages, federal, state), 0, least(federal_wages, federal, state) < 0),
      ('THERE IS NO SSN', null, null, ssn = '')) checks (message, found, expected, fails)
    where fails order by plain_name(name), employee_no, message`,
  columns: [
    ...WHO,
    column('message', 'ERROR', 50),
    column('found', 'ON FILE', 16, 'amount'),
    column('expected', 'EXPECTED', 16, 'amount'),
  ],
  breaks: [],
});

const exceptions = payReport({
  id: 'PAY-YTD-EXCEPT',
  title: 'YTD EARNINGS EXCEPTIONS',
  scope: DATES,
  sql: `select *, case when pay_date between $2 and $3 then 'IN THE REGISTER, BUT ENTERED OUTSIDE ITS DATES' else 'ENTERED IN THESE DATES, BUT NOT IN THE REGISTER' end as message
    from ${RECORDS} r where agency = $1 and posted and type <> 'C' and ${IS_ASKED_FOR}
      and (pay_date between $2 and $3) <> (entered_on between $2 and $3) order by plain_name(name), employee_no, id`,
  columns: [
    ...WHO,
    ...WHEN,
    column('enteredOn', 'ENTERED', 10, 'date'),
    money('gross', 'GROSS', 14),
    column('message', 'EXCEPTION', 48),
  ],
  breaks: [GRAND_TOTAL],
});

const transfers = payReport({
  id: 'PAY-TRANSFERS',
  title: 'TRANSFERS OF GROSS',
  scope: RUN_OR_DATES,
  sql: `select i.*, ref_id, reason, entered_on, case when amount < 0 then -amount end as moved_from, case when amount > 0 then amount end as moved_to
    from items i join pay_records r using (id) where i.type = 'X' order by id, kind desc, code, amount`,
  columns: [
    ...csvOnly('employeeNo', 'refId'),
    column('kind', 'KIND', 4),
    column('code', 'CODE', 6),
    column('title', 'FOR', 24),
    column('account', 'ACCOUNT', 20),
    money('movedFrom', 'OUT', 16),
    money('movedTo', 'IN', 16),
  ],
  breaks: [
    GRAND_TOTAL,
    {
      by: ['id'],
      title: filled('{employeeNo} {name}, RECORD {refId}, ENTERED {enteredOn}  {reason}'),
    },
  ],
});

const CHECK_COLUMNS = [
  column('paymentNo', 'CHECK NO', 9),
  column('employeeNo', 'EMP NO', 6),
  column('payeeName', 'NAME', 40),
  column('issueDate', 'ISSUED', 10, 'date'),
];

const LISTINGS: Record<string, string> = {
  ALL: 'issue_date between $2 and $3',
  // It is as of the last date, so a check that cleared later is still on it.
  ISS: 'issue_date between $2 and $3 and coalesce(cleared_on, voided_on, $3 + 1) > $3',
  CAN: 'cleared_on between $2 and $3',
  VOI: 'voided_on between $2 and $3',
  ARC: 'issue_date between $2 and $3',
};

const listing = payReport({
  id: 'PAY1550',
  title: 'CHECK RECONCILIATION LISTING',
  scope: { ...DATES, takes: ['from', 'to'] },
  more: ['listing', 'asOf'],
  sql: (request, { today }) => `
    select *, case when standing = 'OUTSTANDING' then coalesce($7::date, '${today}') - issue_date end as age from (
      select *, case when is_manual then 'MANUAL' else '' end as manual,
        case when $6::text = 'ISS' or listing = 'ISS' then 'OUTSTANDING' when listing = 'CAN' then 'CANCELLED BY THE BANK' else 'VOID' end as standing
      from ${PAYCHECKS} c where medium = 'W' and (archived_on is not null) = ($6::text is not distinct from 'ARC') and ${LISTINGS[request.listing || 'ALL']}) c
    order by strpos('OVC', left(standing, 1)), payment_no`,
  columns: [
    ...csvOnly('standing'),
    ...CHECK_COLUMNS,
    column('manual', 'TYPE', 6),
    column('clearedOn', 'CLEARED', 10, 'date'),
    column('voidedOn', 'VOIDED', 10, 'date'),
    column('age', 'AGE', 6, 'count'),
    money('amount', 'AMOUNT', 16),
  ],
  breaks: [GRAND_TOTAL, totalBy('standing', '{standing}')],
});

const checkRegister = payReport({
  id: 'PAY-CHECKS',
  title: 'CHECK AND DEPOSIT REGISTER',
  scope: RUN_OR_DATES,
  more: ['medium'],
  sql: `select *, case medium when 'W' then 'CHECKS' else 'DEPOSITS' end as paid_by from ${PAYCHECKS} c
    where (run_no = $4 or issue_date between $2 and $3) and ${IS_ASKED_FOR}
      and case $6::text when 'C' then medium = 'W' when 'D' then medium = 'A' else true end order by paid_by, payment_no`,
  columns: [
    ...csvOnly('paidBy'),
    ...CHECK_COLUMNS,
    column('runNo', 'RUN', 6, 'count'),
    column('listing', 'NOW', 3),
    money('amount', 'AMOUNT', 16),
  ],
  breaks: [GRAND_TOTAL, totalBy('paidBy', '{paidBy}')],
});

export const historyReports: Report[] = [
  detail,
  byEmployee,
  byAccount,
  errors,
  exceptions,
  transfers,
  listing,
  checkRegister,
];

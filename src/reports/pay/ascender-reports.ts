import { unlistedPart } from '../../payroll/accounts.js';
import { PAYMENT_NUMBERS } from '../../payroll/history.js';
import { IS_TAX } from '../../payroll/records.js';
import { listOf } from '../../tables/table.js';
import { refuse } from '../../values/refusal.js';
import { column, type Column, csvOnly, dateText, type Request } from '../report.js';
import { PAY_COLUMNS, PAY_FIGURES } from './run-reports.js';
import {
  DATES,
  GRAND_TOTAL,
  money,
  payReport,
  type Scope,
  type Span,
  sums,
  totalBy,
} from './scope.js';

// ASCENDER's two year-to-date reports. They select by the campuses that an employee has now, not those in history.

/** Blank dates are all of them. */
const ANY_DATES: Scope = {
  takes: DATES.takes,
  of(desk, request) {
    const { from, to } = request;
    const span = DATES.of(desk, {
      ...request,
      from: from ?? '1900-01-01',
      to: to ?? '2199-12-31',
    }) as Span;
    return {
      ...span,
      subject: `PAY DATES ${from ? `FROM ${dateText(from)}` : 'FROM THE FIRST'} TO ${to ? dateText(to) : 'THE LAST'}`,
    };
  },
};

/** Whether a code is in the list of parameter `mark`, or that is blank. Leading zeros do not count. */
const among = (code: string, mark: string): string =>
  `(coalesce(trim(${mark}::text), '') = '' or ltrim(${code}, '0') in (select ltrim(part, '0') from regexp_split_to_table(${mark}, '[ ,;]+') part where part <> ''))`;

const FILTERS: (keyof Request)[] = ['payStatus', 'payType', 'payCampuses', 'primaryCampuses'];

/** The records of the employees who pass `FILTERS` and a condition on `e`. Adjustments are not checks, and are left out. */
const chosen = (condition: string): string => `
  , chosen as (
    select r.*, e.location as pay_campus, campus as primary_campus, e.job as present_job
    from records r join employees e using (agency, employee_no), coalesce(nullif(e.primary_campus, ''), e.location) campus
    where r.run_no is not null and coalesce($6::text, '') in ('', case when e.active then 'A' else 'I' end)
      and case coalesce($7::text, '') when '' then true
        when 'E' then e.pay_type <> '4' and (e.agency, e.job) not in (select agency, code from jobs where is_substitute) else e.pay_type = $7 end
      and ${among('e.location', '$8')} and ${among('campus', '$9')} and ${condition})`;

const MOST_EMPLOYEES = 10;
const CAMPUSES: Record<string, [column: string, title: string]> = {
  C: ['payCampus', 'PAY CAMPUS'],
  P: ['primaryCampus', 'PRIMARY CAMPUS'],
};

export const earningsRegister = payReport({
  id: 'HRS3200',
  title: 'YTD PAYROLL EARNINGS REGISTER',
  scope: ANY_DATES,
  more: [...FILTERS, 'extractIds', 'withJobs', 'withDeductions', 'sort', 'pageBreak'],
  sql({ employees }) {
    if (listOf(employees).length > MOST_EMPLOYEES) refuse(`AT MOST ${MOST_EMPLOYEES}`, 'employees');
    return `${chosen(among('e.extract_id', '$10'))}
      select employee_no, name, pay_campus, primary_campus, line.*, $14::text as page_break from chosen r, lateral (
        select 0 as place, r.pay_date, concat_ws(' ', case type when 'V' then 'VOID' end, ${PAYMENT_NUMBERS}) as item, null::numeric as amount, ${PAY_FIGURES.join()}
        union all
        select place, null, item, amount, ${PAY_FIGURES.map(() => 'null').join()} from (
          select strpos('EFDB', i.kind) as place, part.item, sum(part.amount) as amount
          from pay_items i, lateral (select case i.kind when 'B' then 'EMPLOYER ' when 'D' then '' else 'JOB ' || r.job || ' ' end || i.code as code) named,
          lateral (values (named.code, i.amount - i.taxable), (named.code || ' TAXABLE', i.taxable)) part (item, amount)
          where record_id = r.id and case when i.kind in ('E', 'F') then $11::text = 'Y' else $12::text = 'Y' and not i.${IS_TAX} end
          group by 1, 2 having sum(part.amount) <> 0) parts) line
      where type <> 'X'
      order by case $13::text when 'C' then pay_campus when 'P' then primary_campus end, plain_name(name), employee_no, r.pay_date, r.id, place, item`;
  },
  columns: [
    ...csvOnly('employeeNo', 'name', 'payCampus', 'primaryCampus'),
    column('payDate', 'PAY DATE', 10, 'date'),
    column('item', 'CHECK, OR ITEM', 20),
    column('amount', 'AMOUNT', 12, 'amount'),
    ...PAY_COLUMNS,
  ],
  breaks: [],
  layout({ sort = '', pageBreak }) {
    const [name, title] = CAMPUSES[sort] ?? [];
    return {
      breaks: [
        GRAND_TOTAL,
        ...(name ? [totalBy(name, `${title} {${name}}`)] : []),
        { ...totalBy('employeeNo', '{employeeNo} {name}'), newPage: pageBreak === 'Y' },
      ],
    };
  },
});

const BENEFITS = {
  fica: `i.${IS_TAX}`,
  unemployment: "category = 'UNEMP'",
  contribution: `not i.${IS_TAX} and category not in ('UNEMP', 'GRANT', 'TRSCARE')`,
  federal_grant: "category = 'GRANT'",
  trs_care: "category = 'TRSCARE'",
};

const distributionColumns = ({ withDeferred }: Partial<Request>): Column[] => [
  ...csvOnly('fund'),
  column('employeeNo', 'EMP NO', 6),
  column('name', 'NAME', 14),
  column('account', 'ACCOUNT', 15),
  column('payDate', 'PAY DATE', 10, 'date'),
  money('gross', 'GROSS PAY'),
  money('accrued', 'ACCRUED', 10),
  money('fica', 'FICA TAX', 10),
  money('unemployment', 'UNEMP', 8),
  money('contribution', 'EMPLR CONT', 11),
  money('federalGrant', 'GRANT', 8),
  money('trsCare', 'TRS-CARE', 9),
  ...(withDeferred === 'Y' ? [money('deferred', '457', 8)] : []),
];

// A check's 457 deduction stands beside the account that has most of its gross.
export const accountDistribution = payReport({
  id: 'HRS3300',
  title: 'YTD ACCRUAL PAYROLL ACCOUNT DISTRIBUTION',
  scope: ANY_DATES,
  more: [...FILTERS, 'accrualCodes', 'funds', 'withUnlisted', 'detail', 'sort', 'withDeferred'],
  sql({ sort }) {
    if (sort === 'P') refuse('MUST BE A OR C', 'sort');
    return `${chosen(among('e.accrual_code', '$10'))}
      select employee_no, name, account, x.fund, case when $13::text = 'D' then pay_date end as pay_date,
        ${sums('a.gross', 'accrued', ...Object.keys(BENEFITS), 'deferred').replace('as a.gross', 'as gross')}, $15::text as with_deferred
      from chosen r, lateral (
        select coalesce(nullif(salary_account, ''), account) as account, sum(i.amount) filter (where i.kind = 'E') as gross, sum(accrued) as accrued,
          ${Object.entries(BENEFITS)
            .map(
              ([name, test]) =>
                `coalesce(sum(i.amount) filter (where i.kind = 'B' and ${test}), 0) as ${name}`,
            )
            .join()},
          case when row_number() over (order by abs(sum(i.amount) filter (where i.kind = 'E')) desc nulls last) = 1 then (
            select sum(d.amount) from pay_items d join deduction_codes k using (kind, code)
            where d.record_id = r.id and (k.agency, kind, form_box) = ($1, 'D', '12G')) end as deferred
        from pay_items i left join deduction_codes c on (c.agency, c.kind, c.code) = ($1, i.kind, i.code)
        where record_id = r.id and i.kind in ('E', 'B') group by 1) a
      left join indexes x on (x.agency, x.code) = ($1, split_part(account, ' ', 1))
      where ${among('x.fund', '$11')}
        and ($12::text is distinct from 'N' or ${unlistedPart('$1', ...([1, 2, 3].map((part) => `split_part(account, ' ', ${part})`) as [string, string, string]))} is null)
      group by 1, 2, 3, 4, 5 order by case $14::text when 'C' then account end, plain_name(name), employee_no, account, 5`;
  },
  columns: distributionColumns({}),
  breaks: [],
  layout: (request) => ({
    columns: distributionColumns(request),
    breaks: [
      GRAND_TOTAL,
      { ...totalBy(request.sort === 'C' ? 'account' : 'employeeNo', ''), title: undefined },
    ],
  }),
});

import { BUDGETS } from '../inquiries/budgets.js';
import { ENCUMBRANCES, IS_OPEN } from '../inquiries/encumbrances.js';
import {
  BALANCES_TO_DATE,
  ledgerParameters,
  periodOf,
  TRIAL_BALANCE,
} from '../inquiries/ledger.js';
import type { Desk } from '../security/users.js';
import {
  AGENCY_AND_FUND_NAMES,
  byAgency,
  byAgencyAndFund,
  type Column,
  column,
  csvOnly,
  dateText,
  filled,
  type Query,
  type Report,
  type Request,
  textOf,
  titleOf,
} from './report.js';

const sums = (width: number, headings: Record<string, string>): Column[] =>
  Object.entries(headings).map(([name, heading]) => column(name, heading, width, 'sum'));

async function yearToDate(desk: Desk, request: Request, sql: string): Promise<Query> {
  const period = await periodOf(desk, request);
  const stage = period.closing ? ', AFTER CLOSING' : '';
  return {
    sql,
    parameters: ledgerParameters({ ...period, agency: request.agency, fund: request.fund ?? '' }),
    subject: `FY ${period.year} THROUGH ${dateText(period.through)}${stage}`,
  };
}

async function budgetYear(desk: Desk, request: Request, sql: string): Promise<Query> {
  const { year } = await periodOf(desk, { year: request.year });
  return {
    sql,
    parameters: [request.agency, year, request.fund ?? ''],
    subject: `BUDGET FISCAL YEAR ${year}`,
  };
}

export const trialBalance: Report = {
  id: 'TRIAL-BALANCE',
  title: 'TRIAL BALANCE',
  takes: ['agency', 'fund', 'year', 'month'],
  query: (desk, request) =>
    yearToDate(
      desk,
      request,
      `select r.*, ${AGENCY_AND_FUND_NAMES} from (${TRIAL_BALANCE}) r order by agency, fund, gl_account`,
    ),
  columns: [
    ...csvOnly('agency', 'fund'),
    column('glAccount', 'ACCT', 4),
    column('title', 'TITLE', 31),
    ...sums(18, {
      opening: 'OPENING',
      debits: 'YEAR DEBITS',
      credits: 'YEAR CREDITS',
      debit: 'DEBIT BALANCE',
      credit: 'CREDIT BALANCE',
    }),
  ],
  breaks: byAgencyAndFund,
};

export const budget: Report = {
  id: 'BUDGET',
  title: 'BUDGET AGAINST ACTUAL',
  takes: ['agency', 'fund', 'year'],
  query: (desk, request) =>
    budgetYear(
      desk,
      request,
      `select r.*, ${AGENCY_AND_FUND_NAMES},
         round(100 * (budget - available) / nullif(budget, 0), 2) as percent_used,
         (select string_agg(code, ' ' order by code) from indexes i
          where (i.agency, i.fund, i.budget_unit) = (r.agency, r.fund, r.budget_unit)) as indexes
       from (${BUDGETS}) r order by agency, fund, budget_unit`,
    ),
  columns: [
    ...csvOnly('agency', 'bfy', 'fund'),
    column('budgetUnit', 'UNIT', 5),
    column('indexes', 'INDEXES', 14),
    column('control', 'C', 1),
    ...sums(19, {
      budget: 'BUDGET',
      expended: 'EXPENDED',
      encumbered: 'ENCUMBERED',
      pending: 'NOT YET POSTED',
      available: 'AVAILABLE',
    }),
    column('percentUsed', '% USED', 9, 'amount'),
  ],
  breaks: byAgencyAndFund,
};

export const financialPlan: Report = {
  id: 'PLAN',
  title: 'FINANCIAL PLAN AGAINST ACTUAL',
  takes: ['agency', 'fund', 'year'],
  query: (desk, request) =>
    budgetYear(
      desk,
      request,
      `select r.*, planned - actual as remaining, ${AGENCY_AND_FUND_NAMES},
         ${titleOf("case side when 'REVENUE' then '35' else '11' end", 'r.object')} as title
       from (select agency, bfy, fund, side, object || revenue_object as object,
               coalesce(sum(sign * (credits - debits)) filter (where kind = 'plan'), 0) as planned,
               coalesce(sum(sign * (debits - credits)) filter (where kind <> 'plan'), 0) as actual
             from balances join gl_accounts on code = gl_account,
               lateral (select case object when '' then 'REVENUE' else 'EXPENDITURE' end as side,
                          case object when '' then -1 else 1 end as sign) sides
             where $1 in ('', agency) and bfy = $2 and $3 in ('', fund) and not closing
               and kind in ('plan', 'revenue', 'expenditure')
             group by 1, 2, 3, 4, 5) r
       order by agency, fund, side desc, object`,
    ),
  columns: [
    ...csvOnly('agency', 'bfy', 'fund', 'side'),
    column('object', 'OBJ', 5),
    column('title', 'TITLE', 45),
    ...sums(22, { planned: 'PLANNED', actual: 'ACTUAL', remaining: 'REMAINING' }),
  ],
  breaks: [
    byAgency,
    {
      by: ['fund', 'side'],
      title: filled('FUND {fund} {fundTitle}: {side}'),
      total: (row) => `${textOf(row.side)} TOTAL`,
    },
  ],
};

export const openEncumbrances: Report = {
  id: 'ENCUMBRANCES',
  title: 'OPEN ENCUMBRANCES',
  takes: ['agency', 'fund'],
  query: ({ today }, { agency, fund = '' }) => ({
    sql: `select r.*, ${AGENCY_AND_FUND_NAMES} from (${ENCUMBRANCES}) r
          where $1 in ('', agency) and $2 in ('', fund) and ${IS_OPEN} order by agency, fund, doc_no, doc_sfx`,
    parameters: [agency, fund],
    subject: `AS OF ${dateText(today)}`,
  }),
  columns: [
    ...csvOnly('agency', 'fund', 'pca', 'vendorNo'),
    column('docNo', 'DOCUMENT', 8),
    column('docSfx', 'SFX', 3),
    column('kind', 'KIND', 11),
    column('bfy', 'BFY', 4),
    column('index', 'INDEX', 8),
    column('object', 'OBJ', 5),
    column('vendorName', 'VENDOR', 22),
    ...sums(15, {
      amount: 'ADJUSTED',
      paid: 'PAID',
      balance: 'BALANCE',
      pending: 'NOT YET POSTED',
    }),
  ],
  breaks: byAgencyAndFund,
};

export const statistics: Report = {
  id: 'STATISTICS',
  title: 'STATISTICS',
  takes: ['agency', 'fund', 'year', 'month'],
  query: (desk, request) =>
    yearToDate(
      desk,
      request,
      `select r.*, ${AGENCY_AND_FUND_NAMES}, ${titleOf("'MEAS'", 'r.measure')} as title
       from (select agency, measure, fund, budget_unit, sum(debits - credits) as year_to_date,
               coalesce(sum(debits - credits) filter (where month = first_of_month($4)), 0) as this_month
             from (${BALANCES_TO_DATE}) b
             where in_year and kind = 'statistic' and gl_account in (select debit from postings)
             group by 1, 2, 3, 4) r
       order by agency, measure, fund, budget_unit`,
    ),
  columns: [
    ...csvOnly('agency', 'measure'),
    column('fund', 'FUND', 5),
    column('fundTitle', 'TITLE', 40),
    column('budgetUnit', 'UNIT', 5),
    ...sums(22, { thisMonth: 'THIS MONTH', yearToDate: 'YEAR TO DATE' }),
  ],
  breaks: [
    byAgency,
    { by: ['measure'], title: filled('MEASURE {measure} {title}'), total: () => 'TOTAL' },
  ],
};

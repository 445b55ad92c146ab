import { onlyRow } from '../db/database.js';
import { readPage } from '../db/keyset.js';
import { authorize, type Desk } from '../security/users.js';
import type { Amount } from '../values/amount.js';
import type { PageRequest, Positioned } from '../values/paging.js';

/** Takes an agency, a budget year and a fund. A blank agency or fund means all of them. */
export const BUDGETS = `
  select a.agency, a.bfy, a.fund, a.budget_unit, a.amount as budget, posted.*,
    a.committed - posted.expended - posted.encumbered as pending, a.amount - a.committed as available,
    coalesce(a.control, agency.budget_control) as control,
    case when a.control is null then 'AGENCY' else 'ITS OWN' end as control_source
  from appropriations a join agencies agency on agency.code = a.agency,
    lateral (select coalesce(sum(debits - credits) filter (where kind = 'expenditure'), 0) as expended,
               coalesce(sum(debits - credits) filter (where controls = 'encumbrances'), 0) as encumbered
             from balances b join gl_accounts g on g.code = b.gl_account
             where (b.agency, b.bfy, b.fund, b.budget_unit) = (a.agency, a.bfy, a.fund, a.budget_unit)
               and not b.closing) posted
  where $1 in ('', a.agency) and a.bfy = $2 and $3 in ('', a.fund)`;

export interface BudgetSearch {
  agency: string;
  bfy: number;
  fund: string;
}

export type BudgetFigures = Record<
  'budget' | 'expended' | 'encumbered' | 'pending' | 'available',
  Amount
>;

export interface BudgetRow extends BudgetSearch, BudgetFigures {
  budgetUnit: string;
}

export function listBudgets(
  { db, user }: Desk,
  { agency, bfy, fund }: BudgetSearch,
  page: PageRequest,
): Promise<Positioned<BudgetRow>[]> {
  authorize(user, 'inquire', agency);
  const order = ['fund', 'budget_unit'];
  return readPage(db, { sql: BUDGETS, parameters: [agency, bfy, fund], order }, page);
}

export function budgetTotals(
  { db, user }: Desk,
  { agency, bfy, fund, budgetUnit }: BudgetSearch & { budgetUnit?: string },
): Promise<BudgetFigures> {
  authorize(user, 'inquire', agency);
  const totals = ['budget', 'expended', 'encumbered', 'pending', 'available'].map(
    (name) => `coalesce(sum(${name}), 0) as ${name}`,
  );
  return onlyRow(db, `select ${totals.join()} from (${BUDGETS}) b where $4 in ('', budget_unit)`, [
    agency,
    bfy,
    fund,
    budgetUnit ?? '',
  ]);
}

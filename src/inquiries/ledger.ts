import { loadSettings } from '../accounting/settings.js';
import { onlyRow } from '../db/database.js';
import { readPage } from '../db/keyset.js';
import { authorize, type Desk } from '../security/users.js';
import type { Amount } from '../values/amount.js';
import { endOfMonth, fiscalPeriod, fiscalYearStart, type PlainDate } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';

// The general ledger. Totals come from `balances`, so their cost does not grow with the journal.

/** Fiscal month 13 is the twelfth, after the year's closing entries. */
const AFTER_CLOSING = 13;

export interface Period {
  year: number;
  month: number;
  yearStart: PlainDate;
  through: PlainDate;
  closing: boolean;
}

/** A blank year is this one. A blank month is this one or, in another year, the twelfth. */
export async function periodOf(
  { db, today }: Desk,
  given: { year?: number | null; month?: number | null },
): Promise<Period> {
  const { fiscalYearFirstMonth } = await loadSettings(db);
  const now = fiscalPeriod(today, fiscalYearFirstMonth);
  const year = given.year ?? now.year;
  const month = given.month ?? (year === now.year ? now.month : 12);
  if (month < 1 || month > AFTER_CLOSING) {
    refuse('MUST BE A FISCAL MONTH FROM 1 TO 12, OR 13 FOR AFTER THE CLOSING ENTRIES', 'month');
  }
  const yearStart = fiscalYearStart(year, fiscalYearFirstMonth);
  const through = endOfMonth(yearStart, Math.min(month, 12) - 1);
  return { year, month, yearStart, through, closing: month === AFTER_CLOSING };
}

/** A blank agency or fund means all of them. */
export interface LedgerSearch extends Period {
  agency: string;
  fund: string;
}

export const ledgerParameters = (search: LedgerSearch): unknown[] => {
  const { agency, fund, yearStart, through, closing } = search;
  return [agency, fund, yearStart, through, closing];
};

/** Takes `ledgerParameters`. */
export const BALANCES_TO_DATE = `
  select b.*, g.title, g.kind, g.controls, b.month >= $3 as in_year
  from balances b join gl_accounts g on g.code = b.gl_account
  where $1 in ('', b.agency) and $2 in ('', b.fund) and (b.month, b.closing) <= (first_of_month($4), $5)`;

export const TRIAL_BALANCE = `
  select *, case when balance >= 0 then balance end as debit,
    case when balance < 0 then -balance end as credit from (
    select agency, fund, gl_account, title, kind, controls, sum(debits - credits) as balance,
      coalesce(sum(debits - credits) filter (where not in_year), 0) as opening,
      coalesce(sum(debits) filter (where in_year), 0) as debits,
      coalesce(sum(credits) filter (where in_year), 0) as credits
    from (${BALANCES_TO_DATE}) b where kind <> 'statistic' group by 1, 2, 3, 4, 5, 6) account
  where opening <> 0 or debits <> 0 or credits <> 0`;

export interface AccountBalance {
  fund: string;
  glAccount: string;
  title: string;
  balance: Amount;
}

export function listTrialBalance(
  { db, user }: Desk,
  search: LedgerSearch,
  page: PageRequest,
): Promise<Positioned<AccountBalance>[]> {
  authorize(user, 'inquire', search.agency);
  const order = ['fund', 'gl_account'];
  return readPage(db, { sql: TRIAL_BALANCE, parameters: ledgerParameters(search), order }, page);
}

export function trialBalanceTotals(
  { db, user }: Desk,
  search: LedgerSearch,
): Promise<{ debit: Amount; credit: Amount }> {
  authorize(user, 'inquire', search.agency);
  return onlyRow(
    db,
    `select coalesce(sum(debit), 0) as debit, coalesce(sum(credit), 0) as credit from (${TRIAL_BALANCE}) t`,
    ledgerParameters(search),
  );
}

/** Each fund's cash, and then the warrants and vouchers that have a claim on it. */
export function listCash(
  { db, user }: Desk,
  search: LedgerSearch,
  page: PageRequest,
): Promise<Positioned<AccountBalance>[]> {
  authorize(user, 'inquire', search.agency);
  const sql = `
    select *, sum(balance) over (partition by fund order by rank, gl_account) as cash_left from (
      select *, case controls when 'warrants' then 1 when 'payables' then 2 else 0 end as rank
      from (${TRIAL_BALANCE}) t where kind = 'cash' or controls in ('warrants', 'payables')) cash`;
  const order = ['fund', 'rank', 'gl_account'];
  return readPage(db, { sql, parameters: ledgerParameters(search), order }, page);
}

export type AccountSearch = LedgerSearch & { glAccount: string };

export async function accountBalance(
  { db, user }: Desk,
  search: AccountSearch,
): Promise<{ title: string; balance: Amount }> {
  authorize(user, 'inquire', search.agency);
  const [account] = await db.query<{ title: string; balance: Amount }>(
    `select title, (select coalesce(sum(debits - credits), 0) from (${BALANCES_TO_DATE}) b
                    where gl_account = $6) as balance
     from gl_accounts where code = $6`,
    [...ledgerParameters(search), search.glAccount],
  );
  return account ?? refuse(`${search.glAccount} IS NOT ON FILE`, 'glAccount');
}

export const DEBIT_AND_CREDIT =
  'nullif(greatest(j.amount, 0), 0) as debit, nullif(greatest(-j.amount, 0), 0) as credit';

/** An account's entries, the latest first. */
export function listEntries(
  { db, user }: Desk,
  { agency, fund, glAccount, through, closing }: AccountSearch,
  page: PageRequest,
): Promise<Positioned<{ lineId: number }>[]> {
  authorize(user, 'inquire', agency);
  const sql = `
    select j.id, j.line_id, j.effective_date, j.doc_no, j.trans_code, ${DEBIT_AND_CREDIT},
      (select coalesce(nullif(payee_name, ''), invoice_description) from lines where id = j.line_id) as about
    from journal j
    where (j.agency, j.fund, j.gl_account) = ($1, $2, $3) and j.effective_date <= $4
      and ($5 or j.event <> 'close' or j.effective_date < $4)`;
  const parameters = [agency, fund, glAccount, through, closing];
  return readPage(db, { sql, parameters, order: ['effective_date', 'id'], descending: true }, page);
}

import { readPage } from '../db/keyset.js';
import { authorize, type Desk } from '../security/users.js';
import type { PageRequest, Positioned } from '../values/paging.js';

/** Cash, and the payments that are out against it, whether or not their entries have posted yet. */
export const CASH = `
  select agency, fund, grant_no, grant_phase,
    case when kind = 'cash' then debits - credits else 0 end as cash,
    case when controls = 'warrants' then credits - debits else 0 end as outstanding,
    case when controls = 'payables' then credits - debits else 0 end as payable
  from balances join gl_accounts on code = gl_account
  where kind = 'cash' or controls in ('warrants', 'payables')
  union all
  select l.agency, l.fund, l.grant_no, l.grant_phase, 0, sign * l.amount, -sign * l.amount
  from wraps join payment_lines using (line_id, payment_no) join lines l on l.id = line_id`;

export interface CashSearch {
  agency: string;
  fund: string;
  byGrant: boolean;
}

export function listCashControl(
  { db, user }: Desk,
  { agency, fund, byGrant }: CashSearch,
  page: PageRequest,
): Promise<Positioned<{ fund: string }>[]> {
  authorize(user, 'inquire', agency);
  const order = byGrant ? ['fund', 'grant_no', 'grant_phase'] : ['fund'];
  const sql = `
    select ${order.join()}, sum(cash) as cash, sum(outstanding) as outstanding,
      sum(cash - outstanding) as available, sum(payable) as payable
    from (${CASH}) c where agency = $1 and $2 in ('', fund) group by ${order.join()}`;
  return readPage(db, { sql, parameters: [agency, fund], order }, page);
}

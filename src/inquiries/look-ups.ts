import { padCode } from '../accounting/line.js';
import { readPage } from '../db/keyset.js';
import { authorize, type Desk } from '../security/users.js';
import type { PageRequest, Positioned } from '../values/paging.js';

// What PF12 offers on the AKSAS screens. `$1` is the agency, and `$2` what was typed.

const descriptorsOf = (tableId: string): string => `
  select code, max(title) as text from descriptors where table_id = '${tableId}' and agency in ('', $1) and active and code >= $2 group by code`;

const LOOK_UPS = {
  PVN: `select vendor_no as code, min(concat_ws('  ', name, address, city)) as text from vendors
    where active and $1::text is not null and length(vendor_no) = 8 and (vendor_no = $2 or starts_with(name, $2)) group by vendor_no`,
  EMP: `select employee_no as code, last_name || ', ' || first_name as text from employees
    where agency = $1 and active and (employee_no = $2 or starts_with(last_name, $2))`,
  CC: `select code, format('%s  FUND %s  BUDGET UNIT %s', title, fund, budget_unit) as text from indexes where agency = $1 and active and code >= $2`,
  PGM: descriptorsOf('PCA'),
  LC: descriptorsOf('LC'),
  ACCT: descriptorsOf('11'),
  REVENUE: descriptorsOf('35'),
  TYPE: descriptorsOf('SRT'),
};

export interface LookUp {
  kind: keyof typeof LOOK_UPS;
  agency: string;
  typed: string;
}

export function lookUp(
  { db, user }: Desk,
  { kind, agency, typed }: LookUp,
  page: PageRequest,
): Promise<Positioned<{ code: string; text: string }>[]> {
  authorize(user, 'inquire', agency || undefined);
  const start = kind === 'CC' || kind === 'LC' ? padCode(typed, 8) : typed.replace(/\*$/, '');
  const order = kind === 'PVN' || kind === 'EMP' ? ['text', 'code'] : ['code'];
  return readPage(db, { sql: LOOK_UPS[kind], parameters: [agency, start], order }, page);
}

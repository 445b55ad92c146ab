import { readPage } from '../db/keyset.js';
import { authorize, type Desk } from '../security/users.js';
import type { Amount } from '../values/amount.js';
import type { PageRequest, Positioned } from '../values/paging.js';

/** `balance` is the ledger's. `remaining` also deducts the lines that are not yet posted. */
export const ENCUMBRANCES = `
  select e.*, case when closed then 0 else greatest(amount - paid, 0) end as balance,
    case when closed or closing then 0 else greatest(amount - paid - pending, 0) end as remaining,
    coalesce((select name from vendors v
              where (v.vendor_no, v.vendor_sfx) = (e.vendor_no, e.vendor_sfx)), '') as vendor_name
  from encumbrances e`;

export const IS_OPEN = 'not closed and amount > paid';

export interface EncumbranceSearch {
  agency: string;
  /** The list starts at this number. */
  docNo: string;
  /** Y to list those that have no balance too. */
  showsClosed: string;
}

export interface EncumbranceRow {
  docNo: string;
  docSfx: string;
  vendorName: string;
  remaining: Amount;
}

export function listEncumbrances(
  { db, user }: Desk,
  { agency, docNo, showsClosed }: EncumbranceSearch,
  page: PageRequest,
): Promise<Positioned<EncumbranceRow>[]> {
  authorize(user, 'inquire', agency);
  const sql = `${ENCUMBRANCES} where agency = $1 and doc_no >= $2 ${showsClosed === 'Y' ? '' : `and ${IS_OPEN}`}`;
  return readPage(db, { sql, parameters: [agency, docNo], order: ['doc_no', 'doc_sfx'] }, page);
}

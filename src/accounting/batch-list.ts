import { readPage } from '../db/keyset.js';
import { authorize, type Desk } from '../security/users.js';
import type { PlainDate } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { type Batch, BATCHES } from './batches.js';

// Every batch that a person makes holds original entries, which AFRS calls transaction type A.
const sortColumns = { batchType: 'b.batch_type', transType: "'A'::text", status: 'b.status' };

export interface BatchSearch {
  /** Blank for every agency that the user works in. */
  agency: string;
  sort: keyof typeof sortColumns | null;
  /** A value of the sort column, or of the batch type when unsorted. `*` matches anything. */
  limitTo: string;
}

export interface ListedBatch extends Batch {
  transType: string;
  firstDue: PlainDate | null;
}

/** Posted batches are listed only when the search asks for that status. */
export function listBatches(
  desk: Desk,
  search: BatchSearch,
  page: PageRequest,
): Promise<Positioned<ListedBatch>[]> {
  const agency = search.agency || desk.user.agency;
  authorize(desk.user, 'inquire', agency ?? undefined);
  const pattern = search.limitTo.replace(/[\\%_]/g, '\\$&').replaceAll('*', '%') || '%';
  const wantsPosted = search.sort === 'status' && search.limitTo === 'P';
  const sql = `
    select b.*, ${sortColumns.transType} as trans_type,
      ${search.sort ? sortColumns[search.sort] : "''::text"} as sorted,
      coalesce(b.due_date, (select min(due_date) from lines where batch_id = b.id)) as first_due
    from (${BATCHES}) b
    where ($1::text is null or b.agency = $1) and b.status ${wantsPosted ? '=' : '<>'} 'P'
      and ${sortColumns[search.sort ?? 'batchType']} like $2`;
  const order = ['sorted', 'batch_date', 'batch_type', 'batch_no', 'agency', 'generation'];
  return readPage(desk.db, { sql, parameters: [agency, pattern], order }, page);
}

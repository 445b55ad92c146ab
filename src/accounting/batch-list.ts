import { authorize, type Desk } from '../security/users.js';
import type { PlainDate } from '../values/date.js';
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

/** A batch's place in the order of a search. */
export type BatchPosition = (string | number)[];

export interface ListedBatch extends Batch {
  transType: string;
  dueDate: PlainDate | null;
  position: BatchPosition;
}

export interface PageRequest {
  direction: '>' | '>=' | '<';
  from: BatchPosition | null;
  size: number;
}

/** Posted batches are listed only when the search asks for that status. */
export async function listBatches(
  desk: Desk,
  search: BatchSearch,
  page: PageRequest,
): Promise<ListedBatch[]> {
  const agency = search.agency || desk.user.agency;
  authorize(desk.user, 'inquire', agency ?? undefined);
  const first = search.sort ? sortColumns[search.sort] : "''::text";
  const order = [first, 'b.batch_date', 'b.batch_type', 'b.batch_no', 'b.agency', 'b.generation'];
  const backward = page.direction === '<';
  const pattern = search.limitTo.replace(/[\\%_]/g, '\\$&').replaceAll('*', '%') || '%';
  const wantsPosted = search.sort === 'status' && search.limitTo === 'P';
  const rows = await desk.db.query<ListedBatch>(
    `select b.*, ${sortColumns.transType} as trans_type, json_build_array(${order.join()}) as position,
       (select min(due_date) from lines where batch_id = b.id) as due_date
     from (${BATCHES}) b
     where ($1::text is null or b.agency = $1) and b.status ${wantsPosted ? '=' : '<>'} 'P'
       and ${sortColumns[search.sort ?? 'batchType']} like $2
       ${page.from ? `and (${order.join()}) ${page.direction} ($4, $5, $6, $7, $8, $9)` : ''}
     order by ${order.map((column) => `${column} ${backward ? 'desc' : 'asc'}`).join()} limit $3`,
    [agency, pattern, page.size, ...(page.from ?? [])],
  );
  return backward ? rows.reverse() : rows;
}

import type { PageRequest, Positioned } from '../values/paging.js';
import type { Database } from './database.js';

export interface Listing {
  sql: string;
  parameters: unknown[];
  /** Columns of the result that together name one row. An index on them makes any page as quick as the first. */
  order: string[];
  descending?: boolean;
}

const FLIPPED = { '>': '<', '>=': '<=', '<': '>' };

export async function readPage<Row>(
  db: Database,
  { sql, parameters, order, descending = false }: Listing,
  { direction, from, size }: PageRequest,
): Promise<Positioned<Row>[]> {
  const isBackward = direction === '<';
  const marks = from?.map((_, before) => `$${parameters.length + 2 + before}`).join();
  const rows = await db.query<Positioned<Row>>(
    `select *, json_build_array(${order.join()}) as position from (${sql}) listed
     ${from ? `where (${order.join()}) ${descending ? FLIPPED[direction] : direction} (${marks})` : ''}
     order by ${order.map((column) => `${column} ${isBackward === descending ? 'asc' : 'desc'}`).join()}
     limit $${parameters.length + 1}`,
    [...parameters, size, ...(from ?? [])],
  );
  return isBackward ? rows.reverse() : rows;
}

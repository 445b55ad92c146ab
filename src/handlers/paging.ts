import { isDeepStrictEqual } from 'node:util';
import type { PageRequest, Position, Positioned } from '../values/paging.js';

export type Paging = 'first' | 'same' | 'next' | 'previous';

export interface ListPage<Row> {
  rows: Positioned<Row>[];
  hasMore: boolean;
}

/** Turns from the rows that are `shown`. Past either end of the list, it stays at that end. */
export async function turnPage<Row>(
  read: (page: PageRequest) => Promise<Positioned<Row>[]>,
  size: number,
  shown: { position: Position }[],
  paging: Paging,
): Promise<ListPage<Row>> {
  const edge = { first: undefined, same: shown[0], next: shown.at(-1), previous: shown[0] }[paging];
  const from = edge?.position ?? null;
  if (from && paging === 'previous') {
    const rows = await read({ direction: '<', from, size });
    return rows.length < size ? turnPage(read, size, shown, 'first') : { rows, hasMore: true };
  }
  const rows = await read({ direction: paging === 'same' ? '>=' : '>', from, size: size + 1 });
  if (from && rows.length === 0)
    return turnPage(read, size, shown, paging === 'next' ? 'same' : 'first');
  return { rows: rows.slice(0, size), hasMore: rows.length > size };
}

/** Where the row that the user had marked is to be found, now that the list has been read again. */
export function markedRow(
  typed: { select?: string }[],
  before: { position: Position }[],
  now: { position: Position }[] = [],
): number | undefined {
  const marked = before.find((_, row) => typed[row]?.select);
  const row = now.findIndex(({ position }) => isDeepStrictEqual(position, marked?.position));
  return row < 0 ? undefined : row;
}

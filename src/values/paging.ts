/** A row's place in the order of a list: the values of the columns that it is sorted by. */
export type Position = (string | number)[];

export type Positioned<Row> = Row & { position: Position };

/** The rows after, at or before a position, in the order of their list. */
export interface PageRequest {
  direction: '>' | '>=' | '<';
  from: Position | null;
  size: number;
}

/** The same paging, for a list that is held whole. */
export function pageOf<Row extends object>(
  all: Row[],
  { direction, from, size }: PageRequest,
): Positioned<Row>[] {
  const rows = all.map((row, place) => ({ ...row, position: [place] }));
  const edge = Number(from?.[0] ?? -1);
  if (direction === '<') return rows.slice(0, edge).slice(-size);
  return rows.slice(from && direction === '>=' ? edge : edge + 1).slice(0, size);
}

/** A row's place in the order of a list: the values of the columns that it is sorted by. */
export type Position = (string | number)[];

export type Positioned<Row> = Row & { position: Position };

/** The rows after, at or before a position, in the order of their list. */
export interface PageRequest {
  direction: '>' | '>=' | '<';
  from: Position | null;
  size: number;
}

import { COLUMNS, ROWS, type Size } from './display.js';
import type { Caption, Field, Screen } from './screen.js';

// Lays a list screen out for a window that is larger than 24 by 80. The list gets more rows, what
// is below it moves down, and a column with `stretch=` takes the extra width.

type Layout = Pick<Screen, 'captions' | 'fields'>;

const itemOf = ({ fields }: Layout, list: string, index: number): Field[] =>
  fields.filter((field) => field.list?.name === list && field.list.index === index);

/** The fields on the right of a column move aside for it, and so do the words of their heading. */
function stretched({ captions, fields }: Layout, column: Field, extra: number): Layout {
  const growth = Math.max(0, Math.min(extra, column.stretch - column.width));
  const end = column.column + column.width;
  // A report's line gives up both margins, if it can then be shown whole.
  const isWhole = column.column === 1 && column.stretch === COLUMNS + extra;
  const isColumn = ({ list, name }: Field): boolean =>
    list?.name === column.list?.name && name === column.name;
  const rows = fields.filter(isColumn).map(({ row }) => row);
  const isFirstRow = !fields.some(
    ({ list, row }) => list?.name === column.list?.name && row < column.row,
  );
  const moved = <Item extends Caption | Field>(item: Item): Item =>
    item.column >= end ? { ...item, column: item.column + growth } : item;
  return {
    fields: fields.map((field) => {
      if (!isColumn(field)) return rows.includes(field.row) ? moved(field) : field;
      return isWhole
        ? { ...field, column: 0, width: column.stretch }
        : { ...field, width: field.width + growth };
    }),
    captions: captions.flatMap((caption) => {
      if (rows.includes(caption.row)) return moved(caption);
      const isHeading =
        isFirstRow &&
        caption.row === column.row - 1 &&
        !fields.some(({ row }) => row === caption.row);
      return isHeading ? wordsOf(caption).map(moved) : caption;
    }),
  };
}

const wordsOf = (caption: Caption): Caption[] =>
  [...caption.text.matchAll(/\S+/g)].map((word) => ({
    ...caption,
    column: caption.column + word.index,
    text: word[0],
  }));

function lengthened(layout: Layout, list: string, extra: number): Layout {
  const { captions, fields } = layout;
  const count = Math.max(
    ...fields.map((field) => (field.list?.name === list ? field.list.index + 1 : 0)),
  );
  const last = itemOf(layout, list, count - 1);
  const top = last[0]?.row ?? 0;
  const pitch = top - (itemOf(layout, list, count - 2)[0]?.row ?? top);
  if (pitch === 0) return layout;
  const end = top + pitch;
  const copies = Array.from({ length: Math.floor(extra / pitch) }, (_, index) => index + 1);
  const movedDown = <Item extends Caption | Field>(item: Item): Item =>
    item.row >= end ? { ...item, row: item.row + copies.length * pitch } : item;
  const added = copies.flatMap((copy) =>
    last.map((field) => {
      const index = count - 1 + copy;
      return {
        ...field,
        row: field.row + copy * pitch,
        list: { name: list, index },
        key: `${list}.${index}.${field.name}`,
      };
    }),
  );
  const lastCaptions = captions.filter(({ row }) => row >= top && row < end);
  const addedCaptions = copies.flatMap((copy) =>
    lastCaptions.map((caption) => ({ ...caption, row: caption.row + copy * pitch })),
  );
  const afterList = fields.findLastIndex((field) => field.list?.name === list) + 1;
  return {
    captions: [...captions.map(movedDown), ...addedCaptions],
    fields: fields.map(movedDown).toSpliced(afterList, 0, ...added),
  };
}

/**
 * Gives back the screen itself if it cannot use the window. A screen with no frame reproduces
 * another system's, cell for cell. And a list that is keyed in could lose rows when its window shrank.
 */
export function enlarged(screen: Screen, list: string | undefined, window: Size): Screen {
  const item = list === undefined ? [] : itemOf(screen, list, 0);
  const isKeyedIn = item.some((field) => !field.protected && field.name !== 'select');
  if (list === undefined || item.length === 0 || isKeyedIn || !screen.hasFrame) return screen;
  const extraRows = window.rows - ROWS;
  const columns = window.columns > COLUMNS ? item.filter(({ stretch }) => stretch > 0) : [];
  if (extraRows === 0 && columns.length === 0) return screen;
  // The first such column of each row takes all of the extra width.
  const widened = columns
    .filter((column) => column === columns.find(({ row }) => row === column.row))
    .reduce<Layout>(
      (layout, column) => stretched(layout, column, window.columns - COLUMNS),
      screen,
    );
  const { captions, fields } = lengthened(widened, list, extraRows);
  return {
    ...screen,
    captions,
    fields,
    size: window,
    messageRows: screen.messageRows.map((row) => row + extraRows),
    legendRow: screen.legendRow + extraRows,
  };
}

import { isOpen, type Page } from './page.js';
import { type Field, ownFields, type Screen } from './screen.js';

// A field with `pick=LIST` can list the values that are valid in it. The session opens the screen
// LOOK with a request, and puts what comes back in the field, as if the user had typed it.

export const PICK_SCREEN = 'LOOK';

/** Typed in such a field, it asks for the list. What stands before it narrows the list. */
export const PICK_MARK = '*';

export interface PickRequest {
  /** The name of the list. */
  list: string;
  typed: string;
  /** A function key asked, and not the mark. The list then starts at what is typed, and runs on. */
  isFromKey: boolean;
  /** What the screen's other fields hold, by name. In a list, the row's own come first. */
  beside: Record<string, string>;
  /** Whom the answer is for. */
  screenId: string;
  key: string;
  label: string;
}

/** The fields that go with one: those outside any list, and then those of its own row. */
function neighboursOf(field: Field, screen: Screen): Field[] {
  const fields = ownFields(screen);
  const isInRow = ({ list }: Field): boolean =>
    list !== undefined && list.name === field.list?.name && list.index === field.list.index;
  return [...fields.filter(({ list }) => !list), ...fields.filter(isInRow)];
}

export const markedForPicking = (page: Page, screen: Screen): Field | undefined =>
  screen.fields.find(
    (field) =>
      field.pick !== '' && isOpen(field, page) && page.texts[field.key]?.includes(PICK_MARK),
  );

export function pickRequest(page: Page, screen: Screen, field: Field): PickRequest {
  const textOf = ({ key }: Field): string => (page.texts[key] ?? '').trim();
  const [typed = '', afterMark] = textOf(field).split(PICK_MARK);
  const beside = neighboursOf(field, screen)
    .filter((each) => !each.secret && !each.hidden && each.name !== field.name)
    .filter((each) => textOf(each) !== '' && !textOf(each).includes(PICK_MARK))
    .filter((each) => !(each.clears && textOf(each).startsWith('$')))
    .map((each): [string, string] => [each.name, textOf(each)]);
  return {
    list: field.pick,
    typed: typed.trim(),
    isFromKey: afterMark === undefined,
    beside: Object.fromEntries(beside),
    screenId: screen.id,
    key: field.key,
    label: field.label,
  };
}

/** A chosen value. `others` are for the fields that go with it, by name, such as a vendor's suffix. */
export interface Picked {
  value: string;
  others?: Record<string, string>;
}

/** What to type on the screen that asked, by key. */
export function typingFor(
  { value, others = {} }: Picked,
  key: string,
  screen: Screen,
): Record<string, string> {
  const field = screen.fields.find((each) => each.key === key);
  const neighbours = field ? neighboursOf(field, screen) : [];
  const placed = Object.entries(others).flatMap(([name, text]): [string, string][] => {
    const neighbour = neighbours.findLast((each) => each.name === name);
    return neighbour ? [[neighbour.key, text]] : [];
  });
  return { [key]: value, ...Object.fromEntries(placed) };
}

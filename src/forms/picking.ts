import { isOpen, type Page } from './page.js';
import { type Field, ownFields, type Screen } from './screen.js';
import { takeTyping } from './typing.js';

// A field with `pick=LIST` can list the values that are valid in it. The session opens the screen
// PICK with a request, and puts what comes back in the field, as if the user had typed it.

export const PICK_HANDLER = 'LOOK';

/** AKSAS has a screen of its own for this, and an office may have others. The usual one serves the rest. */
export function pickScreenFor({ folder }: Screen, screens: Screen[]): Screen | undefined {
  const all = screens.filter(({ handler }) => handler === PICK_HANDLER);
  return (
    all.find((each) => each.folder === folder) ?? all.find(({ id }) => id === 'PICK') ?? all[0]
  );
}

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
function neighboursOf(field: Field, fields: Field[]): Field[] {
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
  const beside = neighboursOf(field, ownFields(screen))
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

/** Types a choice in the field `key` and its neighbours. Gives the field that the cursor goes on to. */
export function typePicked(
  { value, others = {} }: Picked,
  key: string,
  page: Page,
  fields: Field[],
): string {
  const place = fields.findIndex((each) => each.key === key);
  const field = fields[place];
  const typed = { [key]: value };
  for (const [name, text] of Object.entries(others)) {
    const neighbour = field && neighboursOf(field, fields).findLast((each) => each.name === name);
    if (neighbour) typed[neighbour.key] = text;
  }
  takeTyping(page, fields, { fields: typed });
  return fields.slice(place).find((each) => isOpen(each, page) && !(each.key in typed))?.key ?? key;
}

import { Catalogue } from '../forms/catalogue.js';
import { COLUMNS, type Conversation, type Display, ROWS, rowsOf } from '../forms/display.js';
import { fitted } from '../forms/render.js';
import { MENU_HANDLER, NO_HANDLER, type Screen } from '../forms/screen.js';
import { Session } from '../forms/session.js';
import type { PlainDate } from '../values/date.js';

// A screen with no books behind it: to look at, to key on, and to compare with its original.

const LEAVING = ['goto', 'back', 'link', 'signoff'];

/** Any key that would leave the screen ends the trial, and any that would act only checks the fields. */
export function trial(screen: Screen, today: PlainDate): Promise<Conversation> {
  const keys = screen.keys.map((key) => ({
    ...key,
    action: LEAVING.includes(key.action)
      ? 'signoff'
      : ['help', 'reset'].includes(key.action)
        ? key.action
        : 'check',
  }));
  const fields = screen.fields.map((field) => {
    const option =
      screen.handler === MENU_HANDLER && field.list ? screen.options[field.list.index] : undefined;
    return option
      ? { ...field, initial: field.name === 'code' ? option.code : option.text }
      : field;
  });
  const mockUp = {
    ...screen,
    handler: NO_HANDLER,
    needs: '',
    changes: [],
    options: [],
    refreshSeconds: 0,
    keys,
    fields,
  };
  const catalogue = new Catalogue<object, never>([mockUp], [], []);
  const visitor = {
    userId: screen.id === 'SIGNON' ? '' : 'TRIAL',
    profile: null,
    codeWidths: {},
    today,
    contextOn: () => ({}),
    denial: () => undefined,
  };
  const host = {
    catalogue: () => catalogue,
    visit: () => Promise.resolve(visitor),
    explain: String,
    park: () => Promise.resolve(),
  };
  return Session.begin(host, visitor.userId, screen.id);
}

/** The rows as text, with underscores where a terminal would underline a blank. */
export const pictureOf = ({ spans }: Display): string[] =>
  rowsOf(
    spans.map(({ input, ...span }) =>
      input ? { ...span, text: span.text.trimEnd().padEnd(span.text.length, '_') } : span,
    ),
  );

export interface Difference {
  row: number;
  original: string;
  ours: string;
  /** Counting from 0. */
  columns: number[];
}

/** What a field holds is not compared. But where the original draws an input field, it must be as long. */
export function differences(screen: Screen, display: Display, capture: string[]): Difference[] {
  const { fields } = fitted(screen, {});
  const rows = pictureOf(display);
  return Array.from({ length: ROWS }, (_, row) => {
    const [original, ours] = [capture[row] ?? '', rows[row] ?? ''];
    const differs = (column: number): boolean => {
      const field = fields.find(
        (each) => each.row === row && column >= each.column && column < each.column + each.width,
      );
      if (!field) return (original[column] ?? ' ') !== (ours[column] ?? ' ');
      const drawn = original.slice(field.column, field.column + field.width);
      return (
        drawn.includes('_') &&
        (original[column] ?? ' ') === ' ' &&
        (column > field.column + drawn.lastIndexOf('_') ||
          column < field.column + drawn.search(/\S/))
      );
    };
    return {
      row,
      original,
      ours,
      columns: Array.from({ length: COLUMNS }, (_, column) => column).filter(differs),
    };
  }).filter(({ columns }) => columns.length > 0);
}

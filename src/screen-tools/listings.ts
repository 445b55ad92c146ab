import { type Catalogue, kindsIn, pathOf } from '../forms/catalogue.js';
import type { AnyHandler } from '../forms/handler.js';
import { MENU_HANDLER, ownFields, type Screen } from '../forms/screen.js';

const widths = (rows: string[][]): number[] =>
  (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));

function aligned(rows: string[][]): string[] {
  const sizes = widths(rows);
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(sizes[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

function markdownTable([head = [], ...body]: string[][]): string[] {
  const sizes = widths([head, ...body]);
  return [head, sizes.map((size) => '-'.repeat(size)), ...body].map(
    (row) => `| ${row.map((cell, column) => cell.padEnd(sizes[column] ?? 0)).join(' | ')} |`,
  );
}

export function catalogueOf(
  { screens }: Pick<Catalogue<never, never>, 'screens'>,
  format: 'text' | 'markdown',
): string[] {
  const rows = screens
    .toSorted((a, b) =>
      a.id === b.id ? a.folder.localeCompare(b.folder, 'en') : a.id < b.id ? -1 : 1,
    )
    .map(({ id, title, folder, aliases, handler, needs, changes }) => [
      id,
      title,
      folder,
      aliases.join(' '),
      handler === MENU_HANDLER ? '(menu)' : handler,
      needs,
      changes.join(' '),
    ]);
  const table = [['ID', 'Title', 'Profile', 'Also', 'Handler', 'Needs', 'Changes take'], ...rows];
  if (format === 'text') return aligned(table);
  return [
    '# Catalogue of screens',
    '',
    "Made from the screen files by `greenbar screen list --format markdown`; do not edit it. `greenbar screen show ID` prints any of them. Every screen works on every agency: an ID that two profiles have opens the user's own. The last two columns are [rights](security.md#roles-and-rights).",
    '',
    ...markdownTable(table),
  ];
}

/** What a screen file may name, with what the shipped screens call each thing. */
export function handlerSheet<Context, HandOff>(
  { name, fields, actions, exits }: AnyHandler<Context, HandOff>,
  models: Screen[],
): string[] {
  const shipped = models.flatMap(ownFields);
  const rows = [...kindsIn(fields)].map(([path, kind]) => {
    const twins = shipped.filter((field) => pathOf(field) === path);
    const input = twins.find((twin) => !twin.protected);
    return [
      path,
      kind,
      input?.label ?? '',
      input?.help ?? (twins.length > 0 ? '(only shown)' : ''),
    ];
  });
  const keys = models.flatMap((model) => model.keys);
  const deeds = Object.keys({ ...actions, ...exits }).map((action) => [
    action,
    keys.find((key) => key.action === action && key.legend)?.legend ?? '',
  ]);
  return [
    `Handler ${name}`,
    '',
    ...aligned([['Field', 'Kind', 'Label', 'Help'], ...rows]),
    '',
    ...aligned([['Action', 'Legend'], ...deeds]),
  ];
}

import fs from 'node:fs';
import path from 'node:path';
import { FALLBACK_FOLDER } from '../forms/catalogue.js';
import { COLUMNS, type Display, ROWS, type Size } from '../forms/display.js';
import type { Screen } from '../forms/screen.js';
import { filesUnder, readText, soundPartOf, type Texts } from '../forms/site.js';
import { handlerMeant, screensOf } from '../forms/site-screen.js';
import { readCapture } from '../screen-tools/capture.js';
import { catalogueOf, handlerSheet } from '../screen-tools/listings.js';
import { differences, pictureOf, trial } from '../screen-tools/preview.js';
import { svgOf } from '../terminal/svg.js';
import { themeFor, type ThemeName, themes } from '../terminal/themes.js';
import { localDate } from '../values/date.js';
import { shippedPath } from '../values/shipped.js';
import { counted, printable } from '../values/text.js';
import { deskOf, type Globals, siteFolder, withBooks } from './books.js';
import { print, tell } from './output.js';
import { readGiven } from './screen-making.js';
import { loadScreens, shippedScreens } from './screens.js';
import { beginSession } from './sessions.js';

// The commands that check and show screen files. Only `show --user` opens the books.

type Naming = Globals & { screen: string; profile: string | undefined };

const printLines = (lines: string[]): Promise<void> =>
  print(lines.map((line) => `${line}\n`).join(''));

const isSame = (a: string, b: string): boolean => path.resolve(a) === path.resolve(b);

/** The files at a path, among those that they may name: the site's, and their neighbours. */
function textsAround(options: Globals, given: string): { texts: Texts; own: string[] } {
  const isFolder = fs.statSync(given, { throwIfNoEntry: false })?.isDirectory();
  const own = isFolder ? filesUnder(given) : [given];
  const site = filesUnder(siteFolder(options));
  const isInSite = own.some((file) => site.some((each) => isSame(each, file)));
  const folder = path.dirname(given);
  const beside =
    isFolder || !fs.existsSync(given)
      ? []
      : fs
          .readdirSync(folder)
          .filter((name) => /^[^.].*\.(screen|menu|frame)$/.test(name))
          .map((name) => path.join(folder, name));
  const others = (isInSite ? site : beside).filter(
    (file) => !own.some((each) => isSame(each, file)),
  );
  const texts = new Map([
    ...own.map((file) => [isFolder ? file : path.normalize(file), readGiven(file)] as const),
    ...others.map((file) => [file, readText(file)] as const),
  ]);
  return { texts, own: [...texts.keys()].slice(0, own.length) };
}

const isShipped = (given: string): boolean =>
  ['screens', 'menus'].some((folder) =>
    `${path.resolve(given)}/`.startsWith(`${shippedPath(folder).replace(/\/$/, '')}/`),
  );

export async function checkScreens(options: Globals & { path: string | undefined }): Promise<void> {
  const shipped = shippedScreens();
  const given = options.path ?? siteFolder(options);
  const { texts, own } =
    isShipped(given) || (!options.path && !fs.existsSync(given))
      ? { texts: new Map<string, string>(), own: [] as string[] }
      : textsAround(options, given);
  if (options.path && own.length === 0 && !isShipped(given))
    throw new Error(`${given} has no .screen, .menu or .frame file. Check the path.`);
  const faults = soundPartOf(shipped, texts).faults.filter(({ place }) => own.includes(place.file));
  faults.sort((a, b) => a.place.file.localeCompare(b.place.file) || a.place.line - b.place.line);
  for (const { message } of faults) tell(printable(message));
  if (faults.length > 0)
    throw new Error(
      `${counted(faults.length, 'fault')}. Mend them, and check again: one can hide another.`,
    );
  await print(
    `No faults in ${own.length > 0 ? counted(own.length, 'file') : `the ${shipped.catalogue.screens.length} shipped screens`}.\n`,
  );
}

const isFile = (name: string): boolean => /[/\\]|\.(screen|menu)$/.test(name);

function screenNamed(options: Naming): Screen {
  const { screen: name, profile = null } = options;
  const shipped = shippedScreens();
  if (profile && !shipped.frames.has(profile.toLowerCase()))
    throw new Error(`--profile is one of ${[...shipped.frames.keys()].join(', ')}.`);
  if (!isFile(name)) {
    const found = loadScreens(siteFolder(options)).catalogue.find(name.toUpperCase(), profile);
    if (found) return found;
    if (!fs.existsSync(name))
      throw new Error(`There is no screen ${name}. \`greenbar screen list\` lists them.`);
  }
  const { catalogue, faults } = soundPartOf(
    shipped,
    isShipped(name) ? new Map<string, string>() : textsAround(options, name).texts,
  );
  const found = catalogue.screens.find(({ place }) => isSame(place.file, name));
  if (found) return found;
  throw (
    faults.find(({ place }) => isSame(place.file, name)) ??
    new Error(`${name} is not a screen of its own. Give the ID of the screen or menu.`)
  );
}

function windowOf(text = `${COLUMNS}x${ROWS}`): Size {
  const [, columns = 0, rows = 0] = /^(\d{2,3})x(\d{2,3})$/.exec(text)?.map(Number) ?? [];
  if (columns < COLUMNS || rows < ROWS)
    throw new Error(`--size is columns by rows, such as 132x43, and at least ${COLUMNS}x${ROWS}.`);
  return { columns, rows };
}

async function liveDisplay(options: Naming, userId: string): Promise<Display> {
  let display!: Display;
  await withBooks(options, async (books) => {
    const { user, origin } = await deskOf(books, userId);
    const caller = {
      userId: user.id,
      origin,
      firstScreen: isFile(options.screen) ? screenNamed(options).id : options.screen.toUpperCase(),
      needsNoPassword: true,
      report: (error: unknown) => tell(String(error)),
    };
    ({ display } = await beginSession(books, loadScreens(books.outbox.siteFolder), caller));
  });
  return display;
}

interface Showing extends Naming {
  try: boolean | undefined;
  format: 'text' | 'svg' | undefined;
  theme: ThemeName | undefined;
  user: string | undefined;
  size: string | undefined;
}

export async function showScreen(options: Showing): Promise<void> {
  const open = (): ReturnType<typeof trial> =>
    trial(screenNamed(options), options.today ?? localDate());
  if (options.try) {
    const conversation = await open();
    if (!process.stdin.isTTY || !process.stdout.isTTY)
      throw new Error('--try needs a terminal. Leave it out to print the screen.');
    return (await import('../terminal/local.js')).runLocally(
      conversation,
      themes[options.theme ?? themeFor(process.env)],
    );
  }
  const window = windowOf(options.size);
  const display =
    options.user === undefined ? (await open()).display : await liveDisplay(options, options.user);
  if (options.format !== 'svg') return printLines(pictureOf(display));
  const arrange =
    display.charts.length > 0
      ? (await import('../terminal/charts.js')).withCharts(display, window)
      : undefined;
  await print(
    svgOf(arrange?.(display.spans) ?? display.spans, window, themes[options.theme ?? '3279']),
  );
}

export async function diffScreen(options: Naming & { capture: string }): Promise<void> {
  const screen = screenNamed(options);
  const capture = readCapture(options.capture, readGiven(options.capture));
  const found = differences(screen, (await trial(screen, localDate())).display, capture);
  for (const { row, original, ours, columns } of found) {
    const starts = columns.filter((column) => !columns.includes(column - 1));
    const ends = columns.filter((column) => !columns.includes(column + 1));
    const ranges = starts.map((start, order) =>
      ends[order] === start ? start + 1 : `${start + 1}-${(ends[order] ?? 0) + 1}`,
    );
    const marks = Array.from({ length: COLUMNS }, (_, column) =>
      columns.includes(column) ? '^' : ' ',
    ).join('');
    const rows = [
      ['capture', original],
      [screen.id, ours],
      ['', marks],
    ];
    await printLines([
      `row ${row + 1}, ${columns.length > 1 ? 'columns' : 'column'} ${ranges.join(', ')}`,
      ...rows.map(([name = '', text]) => `${name.padEnd(8)}|${text}`.trimEnd()),
    ]);
  }
  const cells = found.flatMap(({ columns }) => columns).length;
  if (cells > 0)
    throw new Error(
      `${counted(cells, 'cell differs', 'cells differ')}, in ${counted(found.length, 'row')}. Mend the picture of ${screen.id}.`,
    );
  await print(`${screen.id} matches ${options.capture}.\n`);
}

export const listScreens = (options: Globals & { format: 'text' | 'markdown' }): Promise<void> =>
  printLines(catalogueOf(loadScreens(siteFolder(options)).catalogue, options.format));

export function listFields({ handler: name }: { handler: string | undefined }): Promise<void> {
  const { catalogue } = shippedScreens();
  if (name === undefined) {
    const titleOf = (id: string): string =>
      screensOf(catalogue, id, FALLBACK_FOLDER)[0]?.title ?? '';
    return printLines(
      catalogue.given
        .map((each) => `${(each.alias ?? each.name).padEnd(24)} ${titleOf(each.name)}`.trimEnd())
        .sort(),
    );
  }
  const handler = catalogue.handlerNamed(handlerMeant(catalogue, name, FALLBACK_FOLDER));
  if (!handler)
    throw new Error(`There is no handler ${name}. \`greenbar screen fields\` lists them.`);
  return printLines(handlerSheet(handler, screensOf(catalogue, handler.name, FALLBACK_FOLDER)));
}

import fs from 'node:fs';
import path from 'node:path';
import { FALLBACK_FOLDER } from '../forms/catalogue.js';
import { attentionKey } from '../forms/display.js';
import { readText, soundPartOf } from '../forms/site.js';
import { handlerMeant, screensOf } from '../forms/site-screen.js';
import { draftFromMap } from '../screen-tools/bms-draft.js';
import { readMaps } from '../screen-tools/bms-map.js';
import { readStatements, type Warn } from '../screen-tools/bms-source.js';
import { readCapture } from '../screen-tools/capture.js';
import { type Draft, screenFileOf } from '../screen-tools/draft.js';
import { draftFromCapture, type Matcher } from '../screen-tools/guess-fields.js';
import { matcherFor } from '../screen-tools/match-handler.js';
import { counted, printable } from '../values/text.js';
import { type Globals, siteFolder } from './books.js';
import { print, tell } from './output.js';
import { shippedScreens } from './screens.js';

// The commands that write screen files.

type Writing = Globals & { out: string | undefined; force: boolean };

const ID = /^[A-Z0-9][A-Z0-9._-]{0,11}$/;

export function readGiven(file: string): string {
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new Error(`There is no file ${file}. Check its name.`);
  return readText(file);
}

/** Writes all of the files or none, and says what is still to be mended in them. */
async function writeDrafts(options: Writing, drafts: Draft[]): Promise<void> {
  const folder = options.out ?? path.join(siteFolder(options, true), 'screens');
  const texts = new Map(
    drafts.map((draft) => [path.join(folder, `${draft.id}.screen`), screenFileOf(draft)]),
  );
  const there = [...texts.keys()].find((file) => fs.existsSync(file));
  if (there && !options.force)
    throw new Error(`${there} is already there. Add --force to write over it.`);
  fs.mkdirSync(folder, { recursive: true });
  for (const [file, text] of texts) {
    fs.writeFileSync(file, text);
    await print(`${file}\n`);
  }
  for (const { message } of soundPartOf(shippedScreens(), texts).faults)
    tell(`Still to mend: ${printable(message)}`);
}

function matcherNamed(name: string): Matcher {
  const { catalogue } = shippedScreens();
  const handler = handlerMeant(catalogue, name, FALLBACK_FOLDER);
  const models = screensOf(catalogue, handler, FALLBACK_FOLDER, name.toUpperCase());
  if (models.length === 0)
    throw new Error(
      `--handler takes the ID of a shipped screen, such as S505, and ${name} is not one.`,
    );
  return matcherFor(handler, models);
}

export async function newScreen(
  options: Writing & { id: string; from: string; handler: string | undefined },
): Promise<void> {
  const id = options.id.toUpperCase();
  if (!ID.test(id))
    throw new Error('A screen ID is up to 12 letters, digits, dots or hyphens. LINK TO takes 6.');
  const replaces = shippedScreens().catalogue.find(id, null)?.id === id;
  const handler = options.handler ?? (replaces ? id : undefined);
  const rows = readCapture(options.from, readGiven(options.from));
  const { draft, warnings } = draftFromCapture(
    id,
    rows,
    handler === undefined ? undefined : matcherNamed(handler),
  );
  for (const warning of warnings) tell(`${options.from}: ${warning}`);
  await writeDrafts(options, [draft]);
  tell(
    `Guessed ${counted(draft.fields.length, 'field')}.${replaces ? ` It replaces the shipped ${id}.` : ''} Check their widths, then: greenbar screen show ${id} --try`,
  );
}

export async function importBms(options: Writing & { file: string }): Promise<void> {
  const warnings: [number, string][] = [];
  const warn: Warn = ({ file, line }, message) =>
    void warnings.push([line, `${file}:${line}: warning: ${message}`]);
  const maps = readMaps(readStatements(options.file, readGiven(options.file), warn), warn);
  if (maps.length === 0)
    throw new Error(`${options.file} has no map: no line of it is a DFHMDI. Give it BMS source.`);
  const ids = new Set<string>();
  const drafts = maps.map((map) => {
    const stem = map.name.replace(/[^A-Z0-9]/g, 'X').slice(0, 8);
    let id = stem;
    for (
      let count = 2;
      ids.has(id) || attentionKey(id) || shippedScreens().catalogue.find(id, null);
      count++
    )
      id = `${stem}-${count}`;
    if (id !== map.name)
      warn(
        map.place,
        `the name ${printable(map.name)} is taken or cannot be an ID, so this map is ${id}`,
      );
    ids.add(id);
    return draftFromMap(map, id, warn);
  });
  for (const warning of new Set(warnings.sort(([a], [b]) => a - b).map(([, text]) => text)))
    tell(warning);
  await writeDrafts(options, drafts);
}

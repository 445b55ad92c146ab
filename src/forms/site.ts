import fs from 'node:fs';
import path from 'node:path';
import { faultsIn, gather, SourceError } from '../values/words.js';
import { Catalogue, FALLBACK_FOLDER } from './catalogue.js';
import { optionsIn, readMenu, readMenuSource, withOptions } from './menu-file.js';
import { MENU_HANDLER, type Screen } from './screen.js';
import { type Frame, readFrame } from './screen-file.js';
import { readSiteScreen } from './site-screen.js';

export interface Shipped<Context, HandOff> {
  catalogue: Catalogue<Context, HandOff>;
  frames: Map<string, Frame>;
}

/** The texts of files, by path. */
export type Texts = Map<string, string>;

/** Editors on Windows may save in UTF-16, or in Latin-1. */
export function readText(file: string): string {
  const bytes = fs.readFileSync(file);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString('utf16le');
  const text = bytes.toString('utf8');
  return text.includes('\ufffd') ? bytes.toString('latin1') : text;
}

/** Every screen, menu and frame file in a folder or below it, but for hidden ones, such as an editor's. */
export function filesUnder(folder: string): string[] {
  if (!fs.existsSync(folder)) return [];
  return fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(screen|menu|frame)$/.test(name) && !/(^|[/\\])\./.test(name))
    .sort()
    .map((name) => path.join(folder, name));
}

/** A screen replaces the shipped one of its ID and profile, and takes any alias that it names. */
function overlaid(shipped: Screen[], own: Screen[]): Screen[] {
  const rivalsOf = (screen: Screen, among: Screen[]): Screen[] =>
    among.filter(({ folder }) => folder === screen.folder);
  const kept = shipped
    .filter((screen) => !rivalsOf(screen, own).some(({ id }) => id === screen.id))
    .filter(
      (screen) =>
        !screen.yields || !rivalsOf(screen, own).some(({ aliases }) => aliases.includes(screen.id)),
    )
    .map((screen) => {
      const aliases = screen.aliases.filter(
        (alias) => !rivalsOf(screen, own).some((rival) => rival.aliases.includes(alias)),
      );
      return aliases.length < screen.aliases.length ? { ...screen, aliases } : screen;
    });
  const added = gather(own, (screen) => {
    const was = rivalsOf(screen, shipped).find(({ id }) => id === screen.id);
    if (!was || was.yields) return screen;
    if (was.handler !== screen.handler)
      throw new SourceError(
        screen.placeOf('handler'),
        `this replaces the shipped ${was.id}, so it must keep handler ${was.handler}; or give it another ID`,
      );
    const inherited = was.aliases.filter(
      (alias) => !own.some((each) => each.aliases.includes(alias)),
    );
    return { ...screen, aliases: [...inherited, ...screen.aliases] };
  });
  return [...kept, ...added];
}

/** The shipped screens with an office's own on top. It throws if any file is at fault. */
export function withSite<Context, HandOff>(
  { catalogue, frames }: Shipped<Context, HandOff>,
  texts: Texts,
): Catalogue<Context, HandOff> {
  if (texts.size === 0) return catalogue;
  const ofKind = (extension: string): [string, string][] =>
    [...texts].filter(([file]) => file.endsWith(extension));
  const ownFrames = new Map(
    gather(
      ofKind('.frame'),
      ([file, text]) => [path.dirname(file), readFrame(file, text)] as const,
    ),
  );
  const profileOf = (file: string): string | undefined =>
    [...frames.keys()].find((name) => name === path.basename(path.dirname(file)));
  /** Outside a profile's folder, a file goes where the shipped screen of its ID is, or else where everyone finds it. */
  const homeOf = (file: string, text: string): [folder: string, frame: Frame] => {
    const id = /^\ufeff?\s*id\s+(\S+)/m.exec(text)?.[1]?.toUpperCase() ?? '';
    const namesake = catalogue.find(id, null);
    const folder = profileOf(file) ?? (namesake?.id === id ? namesake.folder : FALLBACK_FOLDER);
    return [folder, ownFrames.get(path.dirname(file)) ?? (frames.get(folder) as Frame)];
  };
  const additions: ((screens: Screen[]) => Screen[])[] = [];
  const own = gather([...texts], ([file, text]): Screen[] => {
    if (file.endsWith('.frame')) return [];
    if (!file.endsWith('.menu'))
      return [readSiteScreen(catalogue, file, text, ...homeOf(file, text))];
    const source = readMenuSource(file, text);
    const id = source.setting('adds-to')?.join().toUpperCase();
    if (id === undefined) return [readMenu(source, ...homeOf(file, text))];
    const options = optionsIn(source);
    const isMeant = (menu: Screen): boolean =>
      menu.handler === MENU_HANDLER &&
      menu.id === id &&
      menu.folder === (profileOf(file) ?? menu.folder);
    additions.push((screens) => {
      if (!screens.some(isMeant))
        throw new SourceError(source.placeOf('adds-to'), `there is no menu ${id}`);
      return screens.map((menu) => (isMeant(menu) ? withOptions(menu, options) : menu));
    });
    return [];
  });
  const screens = additions.reduce(
    (sofar, add) => add(sofar),
    overlaid(catalogue.screens, own.flat()),
  );
  return new Catalogue(screens, catalogue.given, catalogue.permissions);
}

/** Leaves out each file that is at fault, or puts an earlier text of it in its place. */
export function soundPartOf<Context, HandOff>(
  shipped: Shipped<Context, HandOff>,
  wanted: Texts,
  earlier: Texts = new Map(),
): { catalogue: Catalogue<Context, HandOff>; texts: Texts; faults: SourceError[] } {
  const texts = new Map(wanted);
  const faults: SourceError[] = [];
  for (;;) {
    try {
      return { catalogue: withSite(shipped, texts), texts, faults };
    } catch (error) {
      const found = faultsIn(error);
      faults.push(...found.filter(({ place: { file } }) => texts.get(file) === wanted.get(file)));
      const blamed = new Set(
        found.map(({ place }) => place.file).filter((file) => texts.has(file)),
      );
      // A shipped file can be at fault only through the office's, and nothing says which.
      for (const file of blamed.size > 0 ? blamed : [...texts.keys()]) {
        const before = earlier.get(file);
        if (before === undefined || before === texts.get(file)) texts.delete(file);
        else texts.set(file, before);
      }
    }
  }
}

/** An office's folder of screens and menus, as a running program keeps up with it. */
export class Site<Context, HandOff> {
  catalogue: Catalogue<Context, HandOff>;
  private seen = '[]';
  private good: Texts = new Map();

  constructor(
    private readonly shipped: Shipped<Context, HandOff>,
    private readonly folder: string,
  ) {
    this.catalogue = shipped.catalogue;
  }

  /** Gives the faults if anything has changed, and otherwise undefined. */
  reload(): string[] | undefined {
    const [texts, unread]: [Texts, string[]] = [new Map<string, string>(), []];
    const tried = (read: () => void, instead: Texts): void => {
      try {
        read();
      } catch (error) {
        unread.push((error as Error).message);
        for (const [file, text] of instead) texts.set(file, text);
      }
    };
    tried(() => {
      for (const file of filesUnder(this.folder))
        tried(
          () => texts.set(file, readText(file)),
          new Map([...this.good].filter(([each]) => each === file)),
        );
    }, this.good);
    const seen = JSON.stringify([...texts, ...unread]);
    if (seen === this.seen) return undefined;
    const { catalogue, texts: good, faults } = soundPartOf(this.shipped, texts, this.good);
    [this.catalogue, this.good, this.seen] = [catalogue, good, seen];
    return [...unread, ...faults.map(({ message }) => message)];
  }
}

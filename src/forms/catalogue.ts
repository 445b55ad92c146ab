import fs from 'node:fs';
import path from 'node:path';
import { type AnyHandler, BUILT_IN_ACTIONS, SIGN_OFF } from './handler.js';
import { menuHandler } from './menu.js';
import { ownFields, type Screen } from './screen.js';
import { type Frame, readFrame, readMenu, readScreen } from './screen-file.js';
import { SourceError } from '../values/words.js';

/** Whose screens a user gets when their own profile has none of that name. */
const FALLBACK_FOLDER = 'stars';

/** S044 also answers to 044 and 44, and S02A to 02A and 2A, unless another screen has that alias. */
function namesOf({ id, aliases }: Screen, taken: Set<string>): string[] {
  const number = /^S(\d\w\w)$/.exec(id)?.[1];
  const numbers = number ? [number, number.replace(/^0+/, '')] : [];
  return [id, ...aliases, ...numbers.filter((each) => !taken.has(each))];
}

function filesIn(
  root: string,
  extension: string,
): { file: string; folder: string; text: string }[] {
  return fs
    .readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => {
      const file = path.join(root, name);
      return { file, folder: path.dirname(name), text: fs.readFileSync(file, 'utf8') };
    });
}

/** Reads the screens/ and menus/ under a folder. */
export function readScreens(root: string): Screen[] {
  const frameFiles = filesIn(path.join(root, 'screens'), '.frame');
  const frames = new Map(
    frameFiles.map(({ file, folder, text }) => [folder, readFrame(file, text)]),
  );
  const frameFor = (file: string, folder: string): Frame => {
    const frame = frames.get(folder);
    if (!frame)
      throw new SourceError({ file, line: 1, column: 1 }, `screens/${folder} has no .frame file`);
    return frame;
  };
  const screenFiles = filesIn(path.join(root, 'screens'), '.screen');
  const models = new Map<string, Screen>();
  const screens = screenFiles.map(({ file, folder, text }) => {
    const frame = frameFor(file, folder);
    return readScreen(file, text, folder, frame, (id) => {
      const model = screenFiles.find((each) => each.file === path.join(file, `../${id}.screen`));
      if (!model) return undefined;
      const read = models.get(model.file) ?? readScreen(model.file, model.text, folder, frame);
      models.set(model.file, read);
      return read;
    });
  });
  const menus = filesIn(path.join(root, 'menus'), '.menu').map(({ file, folder, text }) =>
    readMenu(file, text, folder, frameFor(file, folder)),
  );
  return [...screens, ...menus];
}

/** Every screen, with its handler. Building one fails on any mismatch between the two. */
export class Catalogue<Context, HandOff> {
  private readonly handlers: Map<string, AnyHandler<Context, HandOff>>;
  private readonly named = new Map<string, Screen[]>();

  constructor(
    readonly screens: Screen[],
    handlers: AnyHandler<Context, HandOff>[],
    permissions: string[],
  ) {
    this.handlers = new Map(
      [menuHandler<Context, HandOff>(), ...handlers].map((each) => [each.name, each]),
    );
    const aliases = new Set(screens.flatMap((screen) => screen.aliases));
    for (const screen of screens) {
      for (const name of new Set(namesOf(screen, aliases))) {
        const others = this.named.get(name) ?? [];
        const twin = others.find(({ folder }) => folder === screen.folder);
        if (twin) throw new SourceError(screen.place, `${name} already names ${twin.place.file}`);
        this.named.set(name, [...others, screen]);
      }
    }
    for (const screen of screens) {
      for (const [setting, named] of Object.entries({
        needs: [screen.needs],
        changes: screen.changes,
      })) {
        if (named.every((each) => each === '' || permissions.includes(each))) continue;
        throw new SourceError(screen.place, `${setting} takes one of ${permissions.join(', ')}`);
      }
      this.checkFields(screen);
      this.checkDestinations(screen);
    }
  }

  find(name: string, profile: string | null): Screen | undefined {
    const screens = this.named.get(name) ?? [];
    const from = (wanted?: string): Screen | undefined =>
      screens.find(({ folder }) => folder === wanted);
    return from(profile?.toLowerCase()) ?? from(FALLBACK_FOLDER) ?? screens[0];
  }

  handlerOf(screen: Screen): AnyHandler<Context, HandOff> {
    const handler = this.handlers.get(screen.handler);
    if (!handler)
      throw new SourceError(screen.place, `there is no handler named ${screen.handler}`);
    return handler;
  }

  private checkFields(screen: Screen): void {
    const kinds = new Map(
      Object.entries(this.handlerOf(screen).fields).flatMap(([name, kind]) =>
        typeof kind === 'string'
          ? [[name, kind]]
          : Object.entries(kind).map(([column, each]) => [`${name}.${column}`, each]),
      ) as [string, string][],
    );
    const present = new Set(screen.omits);
    for (const { list, name, type, place } of ownFields(screen)) {
      const path = list ? `${list.name}.${name}` : name;
      const kind = kinds.get(path);
      if (!kind) throw new SourceError(place, `handler ${screen.handler} has no field ${path}`);
      if (kind !== type.kind)
        throw new SourceError(
          place,
          `handler ${screen.handler} needs ${path} to be of kind ${kind}`,
        );
      present.add(path);
    }
    const missing = [...kinds.keys()].filter((path) => !present.has(path));
    if (missing.length > 0 && !present.has('*'))
      throw new SourceError(screen.place, `add, or list under omits: ${missing.join(' ')}`);
  }

  private checkDestinations(screen: Screen): void {
    const { actions, exits } = this.handlerOf(screen);
    const known = [...Object.keys({ ...actions, ...exits }), ...BUILT_IN_ACTIONS];
    for (const { action, place } of screen.keys) {
      if (!known.includes(action))
        throw new SourceError(place, `${action} is not one of the actions ${known.join(', ')}`);
    }
    const gotos = screen.keys.filter(({ action }) => action === 'goto');
    for (const { target, place } of [...gotos, ...screen.options]) {
      if (target !== SIGN_OFF && !this.named.has(target))
        throw new SourceError(place, `there is no screen ${target}`);
    }
  }
}

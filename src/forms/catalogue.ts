import { gather, SourceError, together } from '../values/words.js';
import type { Kind } from './field-types.js';
import { type AnyHandler, BUILT_IN_ACTIONS, type Shape, SIGN_OFF } from './handler.js';
import { menuHandler } from './menu.js';
import { mockUpHandler } from './mock-up.js';
import { PICK_HANDLER } from './picking.js';
import { type Field, NO_HANDLER, ownFields, type Screen } from './screen.js';

/** Whose screens a user gets when their own profile has none of that name. */
export const FALLBACK_FOLDER = 'stars';

/** S044 also answers to 044 and 44, and S02A to 02A and 2A, unless another screen has that alias. */
function namesOf({ id, aliases }: Screen, taken: Set<string>): string[] {
  const number = /^S(\d\w\w)$/.exec(id)?.[1];
  const numbers = number ? [number, number.replace(/^0+/, '')] : [];
  return [id, ...aliases, ...numbers.filter((each) => !taken.has(each))];
}

/** A handler's fields, each of a list's as `list.field`. */
export const kindsIn = (shape: Shape): Map<string, Kind> =>
  new Map(
    Object.entries(shape).flatMap(([name, kind]): [string, Kind][] =>
      typeof kind === 'string'
        ? [[name, kind]]
        : Object.entries(kind).map(([column, each]) => [`${name}.${column}`, each]),
    ),
  );

export const pathOf = ({ list, name }: Field): string => (list ? `${list.name}.${name}` : name);

/** Every screen, with its handler. Building one fails on any mismatch between the two. */
export class Catalogue<Context, HandOff> {
  private readonly handlers: Map<string, AnyHandler<Context, HandOff>>;
  private readonly named = new Map<string, Screen[]>();

  constructor(
    readonly screens: Screen[],
    readonly given: AnyHandler<Context, HandOff>[],
    readonly permissions: string[],
  ) {
    this.handlers = new Map(
      [menuHandler<Context, HandOff>(), ...given].flatMap((each) =>
        [each.name, each.alias ?? each.name].map((name) => [name, each]),
      ),
    );
    const aliases = new Set(screens.flatMap((screen) => screen.aliases));
    for (const screen of screens) {
      for (const name of new Set(namesOf(screen, aliases))) {
        const others = this.named.get(name) ?? [];
        const twin = others.find(({ folder }) => folder === screen.folder);
        if (twin)
          throw new SourceError(
            screen.placeOf(name === screen.id ? 'id' : 'aliases'),
            `${name} already names ${twin.place.file}`,
          );
        this.named.set(name, [...others, screen]);
      }
    }
    gather(screens, (screen) =>
      together(
        () => this.checkRights(screen),
        () => this.checkFields(screen),
        () => this.checkPickLists(screen),
        () => this.checkDestinations(screen),
      ),
    );
  }

  find(name: string, profile: string | null): Screen | undefined {
    const screens = this.named.get(name) ?? [];
    const from = (wanted?: string): Screen | undefined =>
      screens.find(({ folder }) => folder === wanted);
    return from(profile?.toLowerCase()) ?? from(FALLBACK_FOLDER) ?? screens[0];
  }

  handlerNamed(name: string): AnyHandler<Context, HandOff> | undefined {
    return this.handlers.get(name);
  }

  handlerOf(screen: Screen): AnyHandler<Context, HandOff> {
    if (screen.handler === NO_HANDLER) return mockUpHandler(screen);
    const handler = this.handlerNamed(screen.handler);
    if (!handler)
      throw new SourceError(
        screen.placeOf('handler'),
        `there is no handler named ${screen.handler}`,
      );
    return handler;
  }

  private checkRights({ needs, changes, placeOf }: Screen): void {
    gather(Object.entries({ needs: [needs], changes }), ([setting, named]) => {
      if (named.every((each) => each === '' || this.permissions.includes(each))) return;
      throw new SourceError(
        placeOf(setting),
        `${setting} takes one of ${this.permissions.join(', ')}`,
      );
    });
  }

  private checkFields(screen: Screen): void {
    const kinds = kindsIn(this.handlerOf(screen).fields);
    const present = gather(ownFields(screen), (field) => {
      const path = pathOf(field);
      const kind = kinds.get(path);
      if (kind === field.type.kind) return path;
      const fault = kind ? `needs ${path} to be of kind ${kind}` : `has no field ${path}`;
      throw new SourceError(field.place, `handler ${screen.handler} ${fault}`);
    });
    const missing = [...kinds.keys()].filter(
      (path) => !present.includes(path) && !screen.omits.includes(path),
    );
    if (missing.length > 0 && !screen.omits.includes('*'))
      throw new SourceError(
        screen.placeOf('omits'),
        `add, or list under omits: ${missing.join(' ')}`,
      );
  }

  private checkPickLists(screen: Screen): void {
    const faultIn = this.handlerNamed(PICK_HANDLER)?.pickListFault;
    gather(screen.fields, ({ pick, place }) => {
      const fault = pick && faultIn?.(pick);
      if (fault) throw new SourceError(place, fault);
    });
  }

  private checkDestinations(screen: Screen): void {
    const { actions, exits } = this.handlerOf(screen);
    const known = [...Object.keys({ ...actions, ...exits }), ...BUILT_IN_ACTIONS];
    const options = screen.options.map((option) => ({ ...option, action: 'goto' }));
    gather([...screen.keys, ...options], ({ action, target, place }) => {
      if (!known.includes(action))
        throw new SourceError(place, `${action} is not one of the actions ${known.join(', ')}`);
      if (action === 'goto' && target !== SIGN_OFF && !this.named.has(target))
        throw new SourceError(place, `there is no screen ${target}`);
    });
  }
}

import { isAmount } from '../values/amount.js';
import { gather, SourceError } from '../values/words.js';
import { type Catalogue, pathOf } from './catalogue.js';
import type { FieldType, Value } from './field-types.js';
import { type Field, ownFields, type Screen } from './screen.js';
import { type Frame, readScreen, readScreenSource } from './screen-file.js';

// An office's own screen can do what the shipped screens of its handler can, and no more.

type Shipped = Pick<Catalogue<never, never>, 'screens' | 'find'> & {
  handlerNamed(name: string): { name: string; standsFor?: string } | undefined;
};

/** The shipped screens of a handler, the one that is most its own first. */
export function screensOf(shipped: Shipped, handler: string, folder: string, id = ''): Screen[] {
  const preferred = [shipped.find(id, folder), shipped.find(handler, folder)];
  return [...new Set([...preferred, ...shipped.screens])].filter(
    (screen): screen is Screen => screen?.handler === handler,
  );
}

/** The name of the handler that a file means: `S520` and `table:vendors` are other names for one. */
export function handlerMeant(shipped: Shipped, name: string, folder: string): string {
  return (
    shipped.handlerNamed(name)?.name ?? shipped.find(name.toUpperCase(), folder)?.handler ?? name
  );
}

/** A type that also refuses what each of the shipped fields would. */
function narrowed(type: FieldType, twins: Field[]): FieldType {
  const [first] = twins;
  if (!first || type === first.type) return type;
  const isTaken = (value: Value | undefined): boolean => {
    if (value === undefined || value === null || type.kind === 'date') return true;
    if (typeof value === 'number')
      return twins.some((twin) => twin.type.format(value).length <= twin.width);
    return twins.some(
      (twin) => twin.type.parse(isAmount(value) ? value.toFixed() : value) !== undefined,
    );
  };
  const limit =
    type.kind === 'number'
      ? `HAS AT MOST ${Math.max(...twins.map(({ width }) => width))} DIGITS`
      : first.type.expects;
  return {
    ...type,
    expectsOf: (text) => (type.parse(text) !== undefined ? limit : type.expects),
    parse(text) {
      const value = type.parse(text);
      return isTaken(value) ? value : undefined;
    },
  };
}

function bounded(field: Field, all: Field[], handler: string): Field {
  const twins = all.filter(
    (each) => pathOf(each) === pathOf(field) && each.type.kind === field.type.kind,
  );
  const inputs = twins.filter((twin) => !twin.protected);
  if ((!field.protected || field.offscreen) && twins.length > 0 && inputs.length === 0)
    throw new SourceError(
      field.place,
      `handler ${handler} only shows ${field.name}; mark it protected`,
    );
  if (field.list && field.initial !== '' && twins.every((twin) => twin.initial !== field.initial))
    throw new SourceError(
      field.place,
      'the handler fills a list, so its columns take no default=; put the field above the list',
    );
  const type = field.protected && field.initial === '' ? field.type : narrowed(field.type, inputs);
  if (field.initial !== '' && type.parse(field.initial) === undefined)
    throw new SourceError(
      field.place,
      `the default of ${field.name} ${inputs[0]?.type.expects.toLowerCase()}`,
    );
  const any = (flag: 'hidden' | 'secret'): boolean =>
    field[flag] || twins.some((twin) => twin[flag]);
  const required = field.required || (inputs.length > 0 && inputs.every((twin) => twin.required));
  const pick = field.pick || (inputs.find((twin) => twin.pick)?.pick ?? '');
  return { ...field, type, required, pick, hidden: any('hidden'), secret: any('secret') };
}

/** A letter that says what to do, such as a table's ACTION, cannot be left out. */
function checkRequired(screen: Screen, models: Screen[]): void {
  const isRequiredOn = (model: Screen, path: string): boolean =>
    ownFields(model).some((field) => field.required && pathOf(field) === path);
  const own = ownFields(screen)
    .filter((field) => !field.protected || field.initial !== '')
    .map(pathOf);
  const missing = (models[0] ? ownFields(models[0]) : [])
    .map(pathOf)
    .filter((path) => !own.includes(path) && models.every((model) => isRequiredOn(model, path)));
  if (missing.length > 0)
    throw new SourceError(
      screen.placeOf('handler'),
      `handler ${screen.handler} cannot do without ${[...new Set(missing)].join(', ')}; add it, or give it offscreen default=`,
    );
}

export function readSiteScreen(
  shipped: Shipped,
  file: string,
  text: string,
  folder: string,
  frame: Frame,
): Screen {
  const source = readScreenSource(file, text);
  const [id = ''] = source.setting('id') ?? [];
  const [named = id] = source.setting('handler') ?? [];
  const handler = handlerMeant(shipped, named, folder);
  const models = screensOf(
    shipped,
    handler,
    folder,
    source.setting('handler') && !shipped.handlerNamed(named) ? named : id.toUpperCase(),
  );
  const standsFor = shipped.handlerNamed(handler)?.standsFor;
  const base = standsFor ? shipped.find(standsFor, folder) : models[0];
  const all = models.flatMap(ownFields);
  const read = {
    ...readScreen(file, text, folder, frame, (like) => shipped.find(like, folder), all),
    handler,
  };
  if (!base) return read;
  const own = new Set(ownFields(read));
  const fields = gather(read.fields, (field) =>
    own.has(field) ? bounded(field, all, handler) : field,
  );
  const screen = {
    ...read,
    fields,
    base,
    omits: ['*'],
    needs: read.needs || base.needs,
    changes: base.changes,
    topics: read.topics.length > 0 || standsFor ? read.topics : base.topics,
    keeps: read.keeps || (!standsFor && base.keeps),
  };
  checkRequired(screen, models);
  return screen;
}

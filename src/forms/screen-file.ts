import { fillRows } from '../values/text.js';
import { gather, SourceError, type SourceLine, startOf, together } from '../values/words.js';
import { attentionKey, ROWS, USUAL_SIZE } from './display.js';
import { keyRuler } from './key-ruler.js';
import { readLooks, withLooks } from './looks.js';
import { layOut } from './picture.js';
import {
  type Caption,
  type Field,
  FRAME_FIELDS,
  type KeyBinding,
  MESSAGE_ROWS,
  PAINTED_ROWS,
  type Screen,
  TEXT_WIDTH,
} from './screen.js';
import { readKeys, readSource, type Source } from './source.js';

// docs/screen-files.md describes these files.

export interface Frame {
  height: number;
  captions: Caption[];
  fields: Field[];
  keys: KeyBinding[];
  legendForm: string[];
  processesBeforeLink: boolean;
  /** The picture and fields that this profile's menus share. */
  menuPicture: SourceLine[];
  menuFields: SourceLine[];
}

export function readFrame(file: string, text: string): Frame {
  const source = readSource(
    file,
    text,
    ['legend', 'process-before-link'],
    ['picture', 'fields', 'keys', 'menu picture', 'menu fields'],
  );
  const { captions, fields } = layOut(source.section('picture'), source.section('fields'), 0);
  const unknown = fields.find((field) => !FRAME_FIELDS.includes(field.name));
  if (unknown)
    throw new SourceError(unknown.place, `a frame's fields are ${FRAME_FIELDS.join(', ')}`);
  return {
    height: source.section('picture').length,
    captions,
    fields,
    keys: readKeys(source.section('keys')),
    legendForm: source.setting('legend') ?? [],
    processesBeforeLink: source.setting('process-before-link') !== undefined,
    menuPicture: source.section('menu picture'),
    menuFields: source.section('menu fields'),
  };
}

function checkSharedRow({ captions, fields, height }: Frame, line: SourceLine): void {
  const ends = [...captions, ...fields]
    .filter(({ row }) => row === height - 1)
    .map((item) => item.column + ('width' in item ? item.width : item.text.length));
  const column = line.text.search(/\S/);
  if (column < 0 || column > Math.max(...ends)) return;
  throw new SourceError(
    { ...startOf(line), column: column + 1 },
    `with shares-row, the frame has this row as far as column ${Math.max(...ends) + 1}`,
  );
}

/** A screen with `frame none` has all 24 rows. These keys keep it from being a dead end. */
const NO_FRAME = readFrame('frame none', '[keys]\nCLEAR reset\nPF3 back');

type Footer = Pick<Screen, 'messageRows' | 'legendRow'>;

/** A tall screen has one message row. A message that needs more rows covers the legend or the key ruler. */
function footerInFrame(
  source: Source,
  picture: SourceLine[],
  firstRow: number,
  legend: string[],
  hasRuler: boolean,
): Footer {
  const legendRow = PAINTED_ROWS - legend.length;
  const usual = legendRow - MESSAGE_ROWS + Number(source.setting('tall') !== undefined);
  const first = hasRuler ? Math.min(Math.max(usual, firstRow + picture.length), legendRow) : usual;
  const over = picture[first - firstRow];
  if (over)
    throw new SourceError(
      startOf(over),
      `the frame, messages and legend leave the picture ${first - firstRow} rows`,
    );
  return { legendRow, messageRows: [first, first + 1] };
}

/** Messages take the row that is named, or else the lowest blank one, and never a row of input. */
function footerWithoutFrame(
  source: Source,
  picture: SourceLine[],
  fields: Field[],
  legend: string[],
): Footer {
  const legendRow = Math.max(picture.length, PAINTED_ROWS - legend.length);
  const over = picture[ROWS - legend.length];
  if (over)
    throw new SourceError(
      startOf(over),
      `the picture and any legend have ${ROWS} rows between them`,
    );
  const free = Array.from({ length: ROWS }, (_, row) => row).filter((row) =>
    fields.every((field) => field.row !== row || field.protected),
  );
  const isBlank = (row: number): boolean =>
    !picture[row]?.text && row < Math.min(legendRow, PAINTED_ROWS);
  const [named] = source.setting('message-row') ?? [];
  const first = named
    ? free.find((row) => row === Number(named) - 1)
    : (free.findLast(isBlank) ?? free.at(-1));
  if (first === undefined)
    throw new SourceError(
      source.placeOf('message-row'),
      'messages need a row that has no input field',
    );
  const beside = [first - 1, first + 1].filter((row) => free.includes(row));
  const second = beside.find(isBlank) ?? beside[0];
  return { legendRow, messageRows: second === undefined ? [first] : [first, second] };
}

function checkNames(fields: Field[]): void {
  const named = new Set<string>();
  gather(fields, ({ key, name, place }) => {
    if (named.has(key)) throw new SourceError(place, `there is already a field named ${name}`);
    named.add(key);
  });
}

function refreshSecondsOf(source: Source): number {
  const [seconds = '0'] = source.setting('refresh') ?? [];
  if (/^\d{1,4}$/.test(seconds)) return Number(seconds);
  throw new SourceError(source.placeOf('refresh'), 'refresh takes a number of seconds');
}

/** Puts a picture into its frame. */
export function framed(
  source: Source,
  folder: string,
  frame: Frame,
  picture: SourceLine[],
  fieldLines: SourceLine[],
  model?: Field[],
): Screen {
  const [id, ...title] = source.setting('id') ?? [];
  if (!id || title.length === 0)
    throw new SourceError(source.placeOf('id'), 'the file needs a line: id ID TITLE');
  if (attentionKey(id.toUpperCase()))
    throw new SourceError(
      source.placeOf('id'),
      `LINK TO would take ${id} for a key; choose another ID`,
    );
  const isBare = frame === NO_FRAME;
  const firstRow = frame.height - Number(!isBare && source.setting('shares-row') !== undefined);
  const [plain, own, looks, refreshSeconds] = together(
    () => layOut(picture, fieldLines, firstRow, model),
    () => readKeys(source.section('keys')),
    () => readLooks(source.section('looks')),
    () => refreshSecondsOf(source),
  );
  const body = withLooks(plain, looks);
  if (firstRow < frame.height && picture[0]) checkSharedRow(frame, picture[0]);
  const frameFields = isBare
    ? body.fields.filter(({ key }) => FRAME_FIELDS.includes(key))
    : frame.fields;
  const fields = [...frameFields, ...body.fields.filter((field) => !frameFields.includes(field))];
  checkNames(fields);

  const keys = [...own, ...frame.keys.filter(({ key }) => !own.some((each) => each.key === key))];
  const [joiner = '=', separator = ', '] = source.setting('legend') ?? frame.legendForm;
  const entries = keys
    .filter(({ legend }) => legend)
    .map(({ spelling, legend }) => spelling + joiner + legend);
  const hasRuler = joiner === 'ruler';
  const legend = hasRuler ? keyRuler(keys) : fillRows(entries, separator, TEXT_WIDTH);

  return {
    id: id.toUpperCase(),
    folder,
    title: title.join(' '),
    aliases: source.setting('aliases')?.map((alias) => alias.toUpperCase()) ?? [],
    topics: source.setting('topics') ?? [],
    handler: source.setting('handler')?.[0] ?? id,
    omits: source.setting('omits') ?? [],
    needs: source.setting('needs')?.[0] ?? '',
    menuType: source.setting('menu-type')?.[0],
    changes: source.setting('changes') ?? [],
    keeps: source.setting('keeps') !== undefined,
    processesBeforeLink: frame.processesBeforeLink,
    yields: source.setting('yields') !== undefined,
    reportsKeys: source.setting('reports-keys') !== undefined,
    refreshSeconds,
    ...(isBare
      ? footerWithoutFrame(source, picture, fields, legend)
      : footerInFrame(source, picture, firstRow, legend, hasRuler)),
    hasFrame: !isBare,
    size: USUAL_SIZE,
    captions: [...frame.captions, ...body.captions],
    fields,
    frameFields: frameFields.length,
    keys,
    legend,
    hasRuler,
    options: [],
    place: source.place,
    placeOf: source.placeOf,
  };
}

export const COMMON_SETTINGS = ['id', 'aliases', 'topics', 'needs', 'legend'];

const SETTINGS = [
  ...COMMON_SETTINGS,
  'changes',
  'menu-type',
  'handler',
  'like',
  'omits',
  'keeps',
  'frame',
  'message-row',
  'refresh',
  'shares-row',
  'tall',
  'reports-keys',
  'yields',
];

export const readScreenSource = (file: string, text: string): Source =>
  readSource(file, text, SETTINGS, ['picture', 'fields', 'keys', 'looks']);

/** `neighbour` gives the screen that this one is `like`. `usual` serves fields of type `same` when it is like none. */
export function readScreen(
  file: string,
  text: string,
  folder: string,
  frame: Frame,
  neighbour?: (id: string) => Screen | undefined,
  usual?: Field[],
): Screen {
  const source = readScreenSource(file, text);
  const [like] = source.setting('like') ?? [];
  const model = like ? neighbour?.(like) : undefined;
  if (like && !model)
    throw new SourceError(source.placeOf('like'), 'like must name a shipped screen');
  const framing = source.setting('frame')?.join();
  if (framing !== undefined && framing !== 'none')
    throw new SourceError(source.placeOf('frame'), 'write: frame none');
  return framed(
    source,
    folder,
    framing ? NO_FRAME : frame,
    source.section('picture'),
    source.section('fields'),
    model?.fields ?? usual,
  );
}

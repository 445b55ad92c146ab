import { fillRows } from '../values/text.js';
import { attentionKey, LINK } from './display.js';
import { layOut } from './picture.js';
import {
  type Caption,
  type Field,
  type KeyBinding,
  type MenuOption,
  MESSAGE_ROWS,
  PAINTED_ROWS,
  type Screen,
  TEXT_WIDTH,
} from './screen.js';
import {
  type Place,
  SourceError,
  type SourceLine,
  sourceLines,
  startOf,
  type Word,
  wordsOf,
} from '../values/words.js';

// docs/screens.md describes these files.

export const MENU_HANDLER = 'MENU';
const FRAME_FIELDS = [LINK, 'screenId', 'title', 'today', 'time', 'userId'];

export interface Frame {
  height: number;
  captions: Caption[];
  fields: Field[];
  keys: KeyBinding[];
  legendForm: string[];
  /** The picture and fields that this profile's menus share. */
  menuPicture: SourceLine[];
  menuFields: SourceLine[];
}

interface Source {
  place: Place;
  setting: (name: string) => string[] | undefined;
  section: (name: string) => SourceLine[];
}

function readSource(
  file: string,
  text: string,
  settingNames: string[],
  sectionNames: string[],
): Source {
  const settings = new Map<string, Word[]>();
  const sections = new Map<string, SourceLine[]>();
  let open: SourceLine[] | undefined;
  for (const line of sourceLines(file, text)) {
    const heading = /^\[([a-z ]+)\]$/.exec(line.text)?.[1];
    if (heading) {
      if (!sectionNames.includes(heading) || sections.has(heading)) {
        throw new SourceError(
          startOf(line),
          `the sections here, once each, are [${sectionNames.join('], [')}]`,
        );
      }
      sections.set(heading, (open = []));
    } else if (open) open.push(line);
    else {
      const [name, ...values] = wordsOf(line);
      if (name && !settingNames.includes(name.text)) {
        throw new SourceError(
          name,
          `${name.text} is not one of the settings ${settingNames.join(', ')}`,
        );
      }
      if (name) settings.set(name.text, values);
    }
  }
  for (const lines of sections.values()) while (lines.at(-1)?.text === '') lines.pop();
  return {
    place: { file, line: 1, column: 1 },
    setting: (name) => settings.get(name)?.map((word) => word.text),
    section: (name) => sections.get(name) ?? [],
  };
}

function readKeys(lines: SourceLine[]): KeyBinding[] {
  const keys: KeyBinding[] = [];
  for (const [name, binding, ...legend] of lines.map(wordsOf)) {
    if (!name) continue;
    const key = attentionKey(name.text);
    if (!key || !binding)
      throw new SourceError(
        name,
        'write a key (ENTER, PF1-PF24, CLEAR, PA1, PA2), its action and its legend',
      );
    if (keys.some((each) => each.key === key)) throw new SourceError(name, `${key} is bound twice`);
    const [action = '', target = ''] = binding.text.split(':');
    keys.push({
      key,
      spelling: name.text,
      action,
      target,
      legend: legend.map((word) => word.text).join(' '),
      place: binding,
    });
  }
  return keys;
}

export function readFrame(file: string, text: string): Frame {
  const source = readSource(
    file,
    text,
    ['legend'],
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

function framed(
  source: Source,
  folder: string,
  frame: Frame,
  picture: SourceLine[],
  fieldLines: SourceLine[],
  model?: Screen,
): Screen {
  const [id, ...title] = source.setting('id') ?? [];
  if (!id || title.length === 0)
    throw new SourceError(source.place, 'the file needs a line: id ID TITLE');
  const firstRow = frame.height - Number(source.setting('shares-row') !== undefined);
  const isTall = source.setting('tall') !== undefined;
  const body = layOut(picture, fieldLines, firstRow, model?.fields);
  if (firstRow < frame.height && picture[0]) checkSharedRow(frame, picture[0]);
  const fields = [...frame.fields, ...body.fields];
  const named = new Set<string>();
  const twin = fields.find(({ key }) => named.has(key) || !named.add(key));
  if (twin) throw new SourceError(twin.place, `there is already a field named ${twin.name}`);

  const own = readKeys(source.section('keys'));
  const keys = [...own, ...frame.keys.filter(({ key }) => !own.some((each) => each.key === key))];
  const [joiner = '=', separator = ', '] = source.setting('legend') ?? frame.legendForm;
  const entries = keys
    .filter(({ legend }) => legend)
    .map(({ spelling, legend }) => spelling + joiner + legend);
  const legend = fillRows(entries, separator, TEXT_WIDTH);
  const room = PAINTED_ROWS - firstRow - MESSAGE_ROWS + Number(isTall) - legend.length;
  const over = picture[room];
  if (over)
    throw new SourceError(
      startOf(over),
      `the frame, messages and legend leave the picture ${room} rows`,
    );

  return {
    id: id.toUpperCase(),
    folder,
    title: title.join(' '),
    aliases: source.setting('aliases') ?? [],
    handler: source.setting('handler')?.[0] ?? id,
    omits: source.setting('omits') ?? [],
    needs: source.setting('needs')?.[0] ?? '',
    changes: source.setting('changes') ?? [],
    keeps: source.setting('keeps') !== undefined,
    reportsKeys: source.setting('reports-keys') !== undefined,
    isTall,
    captions: [...frame.captions, ...body.captions],
    fields,
    frameFields: frame.fields.length,
    keys,
    legend,
    options: [],
    place: source.place,
  };
}

const COMMON_SETTINGS = ['id', 'aliases', 'needs', 'legend'];

/** `neighbour` reads another screen of the same folder, for this one to be `like`. */
export function readScreen(
  file: string,
  text: string,
  folder: string,
  frame: Frame,
  neighbour?: (id: string) => Screen | undefined,
): Screen {
  const settings = [
    ...COMMON_SETTINGS,
    'changes',
    'handler',
    'like',
    'omits',
    'keeps',
    'shares-row',
    'tall',
    'reports-keys',
  ];
  const source = readSource(file, text, settings, ['picture', 'fields', 'keys']);
  const [like] = source.setting('like') ?? [];
  const model = like ? neighbour?.(like) : undefined;
  if (like && !model) {
    const advice = 'like must name a screen of this folder that is not itself like another';
    throw new SourceError(source.place, advice);
  }
  return framed(source, folder, frame, source.section('picture'), source.section('fields'), model);
}

function readOption([code, target, ...text]: Word[]): MenuOption[] {
  if (!code) return [];
  if (!target || text.length === 0)
    throw new SourceError(code, 'write an option as: CODE SCREEN TEXT');
  return [
    {
      code: code.text,
      target: target.text,
      text: text.map((word) => word.text).join(' '),
      place: target,
    },
  ];
}

export function readMenu(file: string, text: string, folder: string, frame: Frame): Screen {
  const source = readSource(file, text, COMMON_SETTINGS, ['options', 'keys']);
  const screen = framed(source, folder, frame, frame.menuPicture, frame.menuFields);
  const options = source.section('options').map(wordsOf).flatMap(readOption);
  const room = screen.fields.filter((field) => field.list && field.name === 'code').length;
  const over = options[room];
  if (over)
    throw new SourceError(over.place, `the frame's [menu picture] has room for ${room} options`);
  return { ...screen, handler: MENU_HANDLER, options };
}

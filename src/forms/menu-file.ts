import { gather, SourceError, type SourceLine, wordsOf } from '../values/words.js';
import { SIGN_OFF } from './handler.js';
import { MENU_HANDLER, type MenuOption, type Screen } from './screen.js';
import { COMMON_SETTINGS, type Frame, framed } from './screen-file.js';
import { readSource, type Source } from './source.js';

function readOption(line: SourceLine): MenuOption[] {
  const [code, target, ...text] = wordsOf(line);
  if (!code) return [];
  if (!target || text.length === 0)
    throw new SourceError(code, 'write an option as: CODE SCREEN TEXT');
  const words = text.map((word) => word.text).join(' ');
  return [
    {
      code: code.text.toUpperCase(),
      target: target.text.toUpperCase(),
      text: words,
      place: target,
    },
  ];
}

export const readMenuSource = (file: string, text: string): Source =>
  readSource(file, text, [...COMMON_SETTINGS, 'adds-to'], ['options', 'keys']);

export const optionsIn = (source: Source): MenuOption[] =>
  gather(source.section('options'), readOption).flat();

/** An option replaces one of the same code. Signing off stays last, and a long menu pages with PF8. */
export function withOptions(menu: Screen, added: MenuOption[]): Screen {
  const byCode = new Map([...menu.options, ...added].map((option) => [option.code, option]));
  const options = [...byCode.values()].sort(
    (a, b) => Number(a.target === SIGN_OFF) - Number(b.target === SIGN_OFF),
  );
  const room = menu.fields.filter((field) => field.list && field.name === 'code').length;
  const needed = [
    ['ENTER', 'choose'] as const,
    ...(options.length > room ? [['PF8', 'more'] as const] : []),
  ]
    .filter(([key]) => !menu.keys.some((each) => each.key === key))
    .map(([key, action]) => ({
      key,
      action,
      spelling: key,
      target: '',
      legend: '',
      place: menu.place,
    }));
  return { ...menu, options, keys: [...menu.keys, ...needed] };
}

export function readMenu(source: Source, folder: string, frame: Frame): Screen {
  const screen = framed(source, folder, frame, frame.menuPicture, frame.menuFields);
  return withOptions({ ...screen, handler: MENU_HANDLER }, optionsIn(source));
}

import { byReadingOrder, type Look, type Position } from '../forms/display.js';
import type { Stretch } from '../forms/looks.js';
import { labelIn } from '../forms/picture.js';
import { FRAME_FIELDS, NO_HANDLER } from '../forms/screen.js';

// A screen that has been worked out from something else, and its text as a screen file.

export interface DraftField extends Position {
  width: number;
  name: string;
  type: string;
  rules: string[];
  /** Its list, if it is in the first row of one. Those of later rows are in the picture alone. */
  list?: { name: string; rows: number };
  isRepeat?: boolean;
  /** For a field with no words before it. */
  label?: string;
}

export interface Draft {
  id: string;
  title: string;
  handler: string;
  /** The rows of text. Fields are painted over them. */
  rows: string[];
  fields: DraftField[];
  looks: Stretch[];
  messageRow?: number;
  /** Lines for the [keys] section. */
  keys: string[];
}

export const quoted = (text: string): string =>
  /^[^\s"#]+$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`;

/** Makes field names from words, each different, and none that means something to a screen file. */
export function namer(): (words: string) => string {
  const taken = new Set([...FRAME_FIELDS, 'list', 'end']);
  return (words) => {
    const parts =
      words
        .toLowerCase()
        .match(/[a-z0-9]+/g)
        ?.slice(-4) ?? [];
    const joined = parts
      .map((part, order) => (order > 0 ? part.charAt(0).toUpperCase() + part.slice(1) : part))
      .join('');
    const stem = /^[a-z]/.test(joined) ? joined : `field${joined}`;
    let name = stem;
    for (let count = 2; taken.has(name); count++) name = `${stem}${count}`;
    taken.add(name);
    return name;
  };
}

const EXITS: [RegExp, string][] = [
  [/HELP/, 'help'],
  [/\b(END|EXIT|RETURN|QUIT|CANCEL|LOGOFF)$/, 'back'],
  [/MENU/, 'goto:MAIN'],
  [/CLEAR/, 'reset'],
];

/** Binds the keys that the picture names, where their words say what they do. The rest are left as comments. */
export function guessKeys(
  rows: string[],
  actionFor: (words: string) => string | undefined,
  enter: string,
): string[] {
  const named = rows.flatMap((row) => [
    ...row
      .toUpperCase()
      .matchAll(/\b(P?F(?:2[0-4]|1\d|0?[1-9]))\b ?[=:-]? ?((?:(?!P?F\d)[A-Z][\w/]* ?)+)/g),
  ]);
  const keys = new Map(
    named.map(([, key = '', words = '']) => [key.replace(/^P?F0?/, 'PF'), words.trim()]),
  );
  const lines = [...keys].map(([key, words]) => {
    const action = actionFor(words) ?? EXITS.find(([pattern]) => pattern.test(words))?.[1];
    return action
      ? `${key.padEnd(6)} ${action}`
      : `# ${key} is ${words} in the picture: give it an action, or take it out.`;
  });
  return [`ENTER  ${enter}`, ...lines];
}

const lookWords = ({ bright, colour, highlight }: Look): string =>
  [bright && 'bright', colour, highlight].filter(Boolean).join(' ');

export function screenFileOf({
  id,
  title,
  handler,
  rows,
  fields: unsorted,
  looks,
  messageRow,
  keys,
}: Draft): string {
  const fields = unsorted.toSorted(byReadingOrder);
  const picture = [...rows];
  for (const { row, column, width } of fields) {
    const text = (picture[row] ?? '').padEnd(column + width);
    picture[row] = text.slice(0, column) + '_'.repeat(width) + text.slice(column + width);
  }
  const declared = fields.filter(({ isRepeat }) => !isRepeat);
  const widest = Math.max(0, ...declared.map(({ name }) => name.length));
  const declarations = declared.flatMap(
    ({ name, type, rules, list, row, column, label: given }, order) => {
      const isInput = !rules.some((rule) => rule === 'protected' || rule === 'unused');
      const hasLabel = (picture[row] ?? '').slice(0, column).split(/_+/).some(labelIn);
      const label = isInput && !hasLabel ? [`label=${quoted(given || name.toUpperCase())}`] : [];
      return [
        ...(list && list !== declared[order - 1]?.list ? [`list ${list.name} ${list.rows}`] : []),
        [name.padEnd(widest + 1), type, ...rules, ...label].join(' '),
        ...(isInput && type !== 'same'
          ? [
              name === 'link'
                ? "  A screen's ID, or MAIN for the menu."
                : '  No help has been written for this field.',
            ]
          : []),
        ...(list && list !== declared[order + 1]?.list ? ['end'] : []),
      ];
    },
  );
  const sections = {
    picture: Array.from(picture, (row = '') => row.trimEnd()),
    fields: declarations,
    keys,
    looks: looks.map(
      ({ row, column, length, look }) =>
        `${[row + 1, column + 1, length].map((count) => String(count).padStart(2)).join(' ')}  ${lookWords(look)}`,
    ),
  };
  const settings = [
    `id ${id} ${title.split(' ').map(quoted).join(' ')}`,
    `handler ${handler}${handler === NO_HANDLER ? '  # A mock-up, until it names one.' : ''}`,
    'frame none',
    ...(messageRow === undefined ? [] : [`message-row ${messageRow + 1}`]),
  ];
  const filled = Object.entries(sections).filter(
    ([name, lines]) => lines.length > 0 || name === 'picture',
  );
  return `${[settings, ...filled.map(([name, lines]) => [`[${name}]`, ...lines])].map((lines) => lines.join('\n').trimEnd()).join('\n\n')}\n`;
}

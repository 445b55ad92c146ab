import { COLUMNS, LINK, type Position } from '../forms/display.js';
import { labelIn } from '../forms/picture.js';
import { NO_HANDLER } from '../forms/screen.js';
import { oneSpaced } from '../values/text.js';
import { type Draft, type DraftField, guessKeys, namer } from './draft.js';

// Finds the fields in a captured screen: runs of underscores, and what follows a label's colon.

export interface Guess extends Position {
  width: number;
  label: string;
  /** What the capture had in it. */
  sample: string;
  /** It has no words of its own, and follows another field, as a suffix does. */
  follows: boolean;
}

/** A gap that nothing ends says nothing of its field's width. */
const OPEN_WIDTH = 12;
const MOST_GAP = 40;
const HEADING_ROWS = 2;

type Run = Pick<Guess, 'column' | 'width'>;

function underscored(text: string): Run[] {
  // What was typed may stand at the start of a run, and a label may touch it.
  return [...text.matchAll(/[^\s:_]*_+(?:[^\s:_]+_+)*/g)].flatMap(({ 0: run, index }) => {
    const isWord =
      /^[A-Z]+(_[A-Z]+)*_$/i.test(run) && /[A-Z]/i.test(text[index + run.length] ?? '');
    if (isWord) return [];
    const hasValue = /^[^_]/.test(run) && /(^|[:>.] +|_ )$/.test(text.slice(0, index)) && index > 1;
    const skipped = hasValue ? 0 : run.indexOf('_');
    const pieces = [...run.slice(skipped).matchAll(/^[^_]*_+|_+/g)];
    return pieces.map((piece) => ({
      column: index + skipped + piece.index,
      width: piece[0].length,
    }));
  });
}

/** Where the next label or remark begins. A value ends at two spaces, or at a word that leads to a colon. */
function afterLabel(text: string, from: number): Run | undefined {
  const rest = text.slice(from);
  const start = /^ {1,2}(?=[^\s(])/.exec(rest)?.[0].length;
  const phrase =
    start === undefined ? '' : (/^\S+( [^\s(]\S*)*/.exec(rest.slice(start))?.[0] ?? '');
  const leadsToColon =
    phrase.includes(':') || /^ *:/.test(rest.slice((start ?? 0) + phrase.length));
  const isTime = /^\d\d?:\d\d/.test(phrase);
  const value =
    leadsToColon && !isTime ? (/^(\S*\d[^\s:]* )+/.exec(phrase)?.[0].trimEnd() ?? '') : phrase;
  // Several words are a title or a remark, which a manual has closed up to the label.
  if (value.split(' ').length > 2 && /LINK TO:$/.test(text.slice(0, from))) return undefined;
  if (value.includes('_') || /^ *_/.test(rest)) return undefined;
  const column = from + (value ? (start ?? 1) : 1);
  const end = column + value.length;
  const next = text.slice(end).search(/\S/);
  const room =
    next < 0
      ? Math.min(OPEN_WIDTH, COLUMNS - column)
      : Math.min(end + next - column - (next > 2 ? 2 : 1), MOST_GAP);
  const width = Math.max(room, value.length);
  return width > 0 ? { column, width } : undefined;
}

/** In `BATCH: AGY     DATE      TYPE 4`, each word is a label, and what follows it is a field. */
function bareLabels(text: string, from: number): Run[] {
  const rest = text.slice(from);
  const words = [...rest.matchAll(/(?<= )[A-Z][A-Z/-]*(?: [A-Z][A-Z/-]*)*(?= |$)/g)];
  if (words.length < 3 || /[:_(=]/.test(rest)) return [];
  return words.flatMap(({ 0: label, index }, order) => {
    const column = from + index + label.length + 1;
    const width = from + (words[order + 1]?.index ?? rest.length + 1) - column - 1;
    return width > 0 ? [{ column, width }] : [];
  });
}

function guessRow(
  text: string,
  row: number,
  warn: (row: number, message: string) => void,
): Guess[] {
  const runs = underscored(text);
  const isInRun = (column: number): boolean =>
    runs.some((run) => column >= run.column && column < run.column + run.width);
  for (const { 0: mark, index } of text.matchAll(/(?<=[A-Z#)./][\w ]*):(?= |$)|=+>(?= |$)/gi)) {
    const before = text.slice(0, index);
    const bare = bareLabels(text, index + mark.length);
    runs.push(...bare);
    const run =
      bare.length > 0 || isInRun(index) || /\b(P?F\d+|ENTER)$/i.test(before)
        ? undefined
        : afterLabel(text, index + mark.length);
    if (run && ![run.column, run.column + run.width].some(isInRun)) runs.push(run);
  }
  let [end, label] = [0, ''];
  return runs
    .sort((a, b) => a.column - b.column)
    .flatMap((run) => {
      const words = text.slice(end, run.column);
      const [, crowded, last = words] = /^(.*\S) ?: (\S.*: *)$/.exec(words) ?? [];
      if (crowded)
        warn(row, `there is no room for a field after ${labelIn(crowded)}; put underscores there`);
      const own = labelIn(last);
      const follows = own === '' && end > 0;
      [end, label] = [run.column + run.width, own || label];
      const [left, right] = [text[run.column - 1], text[end]].map((cell) =>
        Number((cell ?? ' ') !== ' '),
      );
      const [column, width] = [run.column + (left ?? 0), run.width - (left ?? 0) - (right ?? 0)];
      if (width !== run.width)
        warn(
          row,
          `a field needs a blank cell on each side, so ${label || 'one'} is ${width > 0 ? 'shorter' : 'left out'}`,
        );
      return width > 0
        ? [
            {
              row,
              column,
              width,
              label,
              follows,
              sample: text.slice(run.column, end).replaceAll('_', ' ').trim(),
            },
          ]
        : [];
    });
}

/** The date and the time, where the heading shows them. */
function headingFields(rows: string[], guesses: Guess[]): DraftField[] {
  const kinds: [name: string, pattern: RegExp, type: (text: string) => string][] = [
    [
      'today',
      /\b(\d\d|MM)\/(\d\d|DD)\/(\d{4}|\d\d|YY(YY)?)\b/,
      (text) => `date:MM/DD/${'Y'.repeat(text.length - 6)}`,
    ],
    ['time', /\b(\d\d|HH):(\d\d|MM) [AP]M\b/, () => 'text'],
  ];
  return kinds.flatMap(([name, pattern, type]) => {
    const row = rows.slice(0, HEADING_ROWS).findIndex((text) => pattern.test(text));
    const found = pattern.exec(rows[row] ?? '');
    if (
      !found ||
      guesses.some(
        (guess) =>
          guess.row === row && guess.column === found.index && /DOC|EFF|DUE|INV/.test(guess.label),
      )
    )
      return [];
    return [
      {
        row,
        column: found.index,
        width: found[0].length,
        name,
        type: type(found[0]),
        rules: ['protected'],
      },
    ];
  });
}

function typeOf({ label, width, sample, follows }: Guess): { type: string; width: number } {
  if (/\b(DATE|DT)\b/i.test(label) && !follows && width >= 6) {
    if (/^\d\d\/\d\d\/(\d\d){1,2}$/.test(sample))
      return { type: `date:MM/DD/${'Y'.repeat(sample.length - 6)}`, width: sample.length };
    return /^\d{8}$/.test(sample) || (width === 8 && sample === '')
      ? { type: 'date:MMDDYYYY', width: 8 }
      : { type: 'date:MMDDYY', width: 6 };
  }
  return {
    type: /\b(AMOUNT|AMT|TOTAL|PRICE)\b/i.test(label) && !follows ? 'amount' : 'text',
    width,
  };
}

/** Three or more rows that are alike, and have no labels, are a list. Each column is named from the row above. */
function listsIn(
  rows: string[],
  guesses: Guess[],
): Map<Guess, Pick<DraftField, 'list' | 'isRepeat'>> {
  const members = new Map<Guess, Pick<DraftField, 'list' | 'isRepeat'>>();
  const on = (row: number): Guess[] => guesses.filter((guess) => guess.row === row);
  const shapeOf = (row: number): string =>
    on(row)
      .map(({ column, width, label }) => [column, width, /[A-Z]/i.test(label) && row].join())
      .join();
  for (let row = 0, lists = 0; row < rows.length; row++) {
    let count = 1;
    while (on(row).length > 0 && shapeOf(row + count) === shapeOf(row)) count++;
    if (count < 3) continue;
    const list = { name: lists++ > 0 ? `rows${lists}` : 'rows', rows: count };
    for (const guess of on(row)) {
      const overlaps = ({ 0: words, index }: RegExpExecArray): boolean =>
        index < guess.column + guess.width && index + words.length > guess.column;
      const headings = [...(rows[row - 1] ?? '').matchAll(/[^\s_]+/g)].filter(overlaps);
      Object.assign(guess, { label: headings.map(([words]) => words).join(' '), follows: false });
      members.set(guess, { list });
    }
    for (let below = 1; below < count; below++)
      for (const guess of on(row + below)) members.set(guess, { isRepeat: true });
    row += count - 1;
  }
  return members;
}

/** What a handler makes of the guesses. Without one, each gets a name and a type from its label. */
export interface Matcher {
  handler: string;
  enter: string;
  actionFor(words: string): string | undefined;
  fieldFor(
    guess: Guess,
    isInList: boolean,
  ): (Pick<DraftField, 'name' | 'type' | 'rules'> & { width?: number }) | undefined;
  listName: string | undefined;
}

export function draftFromCapture(
  id: string,
  rows: string[],
  matcher?: Matcher,
): { draft: Draft; warnings: string[] } {
  const warnings: string[] = [];
  const all = rows.flatMap((text, row) =>
    guessRow(text, row, (at, message) => warnings.push(`row ${at + 1}: ${message}`)),
  );
  const heading = headingFields(rows, all);
  const guesses = all.filter(
    ({ row, column, width }) =>
      !heading.some(
        (field) =>
          field.row === row &&
          field.column < column + width + 1 &&
          column < field.column + field.width + 1,
      ),
  );
  const [members, nameFor] = [listsIn(rows, guesses), namer()];
  const link = guesses.find(({ label }) => /^(LINK TO|TR|NEXT FUNCTION)$/i.test(label));
  const fields = guesses.map((guess): DraftField => {
    const member = members.get(guess);
    if (guess === link)
      return {
        ...guess,
        width: Math.min(guess.width, OPEN_WIDTH),
        name: LINK,
        type: 'code',
        rules: [],
      };
    if (member?.isRepeat) return { ...guess, ...member, name: '', type: '', rules: [] };
    const matched = matcher?.fieldFor(guess, member !== undefined);
    if (member?.list && matcher?.listName) member.list.name = matcher.listName;
    if (matched) return { ...guess, ...member, ...matched };
    const name = nameFor(guess.label);
    if (!matcher)
      return {
        ...guess,
        ...member,
        name,
        ...(member
          ? { type: typeOf(guess).width === guess.width ? typeOf(guess).type : 'text' }
          : typeOf(guess)),
        rules: [],
      };
    warnings.push(
      `row ${guess.row + 1}: ${guess.label || 'a field'}${guess.follows ? "'s next part" : ''} matches no field of ${matcher.handler}, and is marked unused`,
    );
    return { ...guess, ...member, name: `${name}Unused`, type: 'text', rules: ['unused'] };
  });
  // What a guess covered goes, even where its field came out shorter. Underscores in words become hyphens.
  const text = rows.map((row, at) =>
    [...row]
      .map((cell, column) => {
        const isCovered = all.some(
          (guess) =>
            guess.row === at &&
            column >= guess.column &&
            column < guess.column + guess.width &&
            guesses.includes(guess),
        );
        return isCovered
          ? ' '
          : cell !== '_'
            ? cell
            : /[A-Z]_[A-Z]/i.test(row.slice(column - 1, column + 2))
              ? '-'
              : ' ';
      })
      .join(''),
  );
  const phrases = text
    .slice(0, 3)
    .flatMap((row) => row.split(/ {2,}|[=*-]{2,}/))
    .map(oneSpaced)
    .filter((phrase) => /^[A-Z][^:]*$/i.test(phrase) && !/\d\d\/|MM\//.test(phrase));
  const title =
    phrases.findLast((phrase) => /ENTRY|INQUIRY|MAINTENANCE|MENU/i.test(phrase)) ??
    phrases.sort((a, b) => b.length - a.length)[0] ??
    id;
  const keys = guessKeys(rows, (words) => matcher?.actionFor(words), matcher?.enter ?? 'check');
  return {
    draft: {
      id,
      title,
      handler: matcher?.handler ?? NO_HANDLER,
      rows: text,
      fields: [...heading, ...fields],
      looks: [],
      keys,
    },
    warnings,
  };
}

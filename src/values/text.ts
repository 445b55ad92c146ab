import { remembered } from './remembered.js';

// Characters that take exactly one cell on every terminal: Latin, Greek and Cyrillic letters,
// common punctuation and currency signs. Controls, combining marks and wide characters are out.
const NOT_ONE_CELL =
  /[^\x20-\x7e\xa1-\xac\xae-\u024f\u02bb\u02bc\u0386-\u0481\u1e00-\u1eff\u2010-\u2027\u20a0-\u20bf\u2122]/gu;

const PLAIN_ASCII = /^[ -~]*$/;

/** Text that is safe to paint: anything else becomes a mark, so that columns hold. */
export const printable = (text: string): string =>
  PLAIN_ASCII.test(text)
    ? text
    : text.normalize('NFC').replace(/\s/g, ' ').replace(NOT_ONE_CELL, '\xbf');

export const isPrintable = (text: string): boolean => text.search(NOT_ONE_CELL) < 0;

/** Upper-cases without changing the length, which ß and ligatures otherwise would. */
export function upperCase(text: string): string {
  const upper = text.toUpperCase();
  if (upper.length === text.length) return upper;
  return [...text]
    .map((each) => (each.toUpperCase().length > 1 ? each : each.toUpperCase()))
    .join('');
}

export const oneSpaced = (text: string): string => text.replace(/\s+/g, ' ').trim();

export const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

export const camelCase = remembered((name) =>
  name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase()),
);

/** An element's name, for a message on a screen that has no label for it: DOC-SFX. */
export const spokenName = (name: string): string =>
  snakeCase(name).toUpperCase().replaceAll('_', '-');

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;

/** Joins the parts of a compound key with a character that no code contains. */
export const keyOf = (...parts: (string | number | null)[]): string => parts.join('\x1f');

/** Fills rows of at most `width` with whole pieces. */
export function fillRows(pieces: string[], separator: string, width: number): string[] {
  const rows: string[] = [];
  for (const piece of pieces) {
    const last = rows.at(-1);
    const fits = last !== undefined && last.length + separator.length + piece.length <= width;
    if (fits) rows[rows.length - 1] = last + separator + piece;
    else rows.push(piece);
  }
  return rows;
}

const withoutAccents = (text: string): string =>
  text
    .replace(/[ÆæŒœØøÐðÞþßŁł‘’“”–—]/g, (letter) => PLAIN_FORMS[letter.toLowerCase()] ?? ' ')
    .normalize('NFD')
    .replace(/\p{M}/gu, '');

/** For files that take only ASCII: letters lose their accents, and anything else becomes a space. */
export const ascii = (text: string): string =>
  PLAIN_ASCII.test(text) ? text : withoutAccents(text).replace(/[^ -~]/gu, ' ');

/** Text as it is searched: in capitals, with no accents or punctuation. Migration 022 has the same in SQL. */
export const plainName = (text: string): string =>
  oneSpaced(
    withoutAccents(text)
      .toUpperCase()
      .replace(/[^\p{L}\p{N}\s]/gu, ''),
  );

const PLAIN_FORMS: Record<string, string> = {
  ...{ æ: 'AE', œ: 'OE', ø: 'O', ð: 'D', þ: 'TH', ß: 'SS', ł: 'L' },
  ...{ '‘': "'", '’': "'", '“': '"', '”': '"', '–': '-', '—': '-' },
};

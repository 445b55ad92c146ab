import { gather, SourceError, type SourceLine, wordsOf } from '../values/words.js';
import { COLOURS, COLUMNS, HIGHLIGHTS, type Look, type Position, ROWS } from './display.js';
import type { Caption, Field } from './screen.js';

// The [looks] section of a screen file: ROW COLUMN LENGTH, then how those cells look.

export interface Stretch extends Position {
  length: number;
  look: Look;
}

function readStretch(line: SourceLine): Stretch[] {
  const words = wordsOf(line);
  if (!words[0]) return [];
  const [row = 0, column = 0, length = 0] = [ROWS, COLUMNS, COLUMNS].map((most, order) => {
    const word = words[order];
    if (word && /^[1-9]\d?$/.test(word.text) && Number(word.text) <= most) return Number(word.text);
    throw new SourceError(
      word ?? { ...line, column: 1 },
      'write a look as: ROW COLUMN LENGTH bright red',
    );
  });
  const look: Look = {};
  for (const word of words.slice(3)) {
    const colour = COLOURS.find((each) => each === word.text);
    const highlight = HIGHLIGHTS.find((each) => each === word.text);
    if (colour) look.colour = colour;
    else if (highlight) look.highlight = highlight;
    else if (word.text === 'bright') look.bright = true;
    else
      throw new SourceError(
        word,
        `${word.text} is not one of bright, ${[...COLOURS, ...HIGHLIGHTS].join(', ')}`,
      );
  }
  return [{ row: row - 1, column: column - 1, length, look }];
}

export const readLooks = (lines: SourceLine[]): Stretch[] => gather(lines, readStretch).flat();

/** A field takes the look of its first cell. Text is cut where its look changes. */
export function withLooks(
  { captions, fields }: { captions: Caption[]; fields: Field[] },
  stretches: Stretch[],
): { captions: Caption[]; fields: Field[] } {
  if (stretches.length === 0) return { captions, fields };
  const lookAt = (row: number, column: number): Look | undefined =>
    stretches.findLast(
      (each) => each.row === row && column >= each.column && column < each.column + each.length,
    )?.look;
  const cut = ({ row, column, text }: Caption): Caption[] => {
    const pieces: Caption[] = [];
    [...text].forEach((character, offset) => {
      const [last, look] = [pieces.at(-1), lookAt(row, column + offset)];
      if (last && last.look === look) last.text += character;
      else pieces.push({ row, column: column + offset, text: character, look });
    });
    return pieces.filter((piece) => piece.text.trim() !== '');
  };
  return {
    captions: captions.flatMap(cut),
    fields: fields.map((field) => ({ ...field, look: lookAt(field.row, field.column) })),
  };
}

import { COLUMNS, ROWS } from '../forms/display.js';
import { printable } from '../values/text.js';
import { SourceError, sourceLines } from '../values/words.js';

const TAB_STOP = 8;
const BORDER = /^\s*[+┌└╔╚][-=─═]+[+┐┘╗╝]$/;
const SIDES = /^\s*[|│║](.*)[|│║]$/;

function withoutTabs(text: string): string {
  return text
    .split('\t')
    .reduce(
      (sofar, part) => sofar.padEnd((Math.floor(sofar.length / TAB_STOP) + 1) * TAB_STOP) + part,
    );
}

/** The rows of a screen that was copied from an emulator or a manual, without the box, margin or prefix that came with it. */
export function readCapture(file: string, text: string): string[] {
  let lines = sourceLines(file, text).map((line) => ({ ...line, text: withoutTabs(line.text) }));
  const change = (edit: (text: string) => string): void => {
    lines = lines.map((line) => ({ ...line, text: edit(line.text).trimEnd() }));
  };
  const filled = (): string[] => lines.map((line) => line.text).filter(Boolean);
  // This is how s3270 answers Ascii().
  if (filled()[0]?.startsWith('data:')) {
    lines = lines.filter((line) => line.text.startsWith('data:'));
    change((row) => row.slice('data: '.length));
  }
  if (filled().every((row) => BORDER.test(row) || SIDES.test(row))) {
    lines = lines.filter((line) => SIDES.test(line.text));
    change((row) => row.replace(SIDES, '$1'));
  }
  change((row) =>
    printable(
      row
        .replace(/[─═]/g, '-')
        .replace(/[│║]/g, '|')
        .replace(/[┌┐└┘├┤┬┴┼╔╗╚╝]/g, '+'),
    ),
  );
  const over = Math.max(0, ...filled().map((row) => row.length - COLUMNS));
  const margin = Math.min(over, ...filled().map((row) => row.search(/\S/)));
  change((row) => row.slice(margin));
  while (lines.at(-1)?.text === '') lines.pop();
  while (lines.length > ROWS && lines[0]?.text === '') lines.shift();

  const [wide, extra] = [lines.find((line) => line.text.length > COLUMNS), lines[ROWS]];
  if (lines.length === 0)
    throw new SourceError({ file, line: 1, column: 1 }, 'there is no screen in this file');
  if (wide)
    throw new SourceError(
      { ...wide, column: COLUMNS + margin + 1 },
      `a screen is at most ${COLUMNS} columns wide`,
    );
  if (extra)
    throw new SourceError(
      { ...extra, column: 1 },
      `a screen has at most ${ROWS} rows; delete any status line, and blank lines that are not the screen's`,
    );
  return lines.map((line) => line.text);
}

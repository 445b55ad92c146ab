import { type Place, SourceError, type SourceLine, sourceLines } from '../values/words.js';

// Reads assembler source, as BMS is written: statements in columns 1-71, a mark in 72 to go on in
// column 16 of the next line, and sequence numbers in 73-80.

export interface Statement {
  place: Place;
  label: string;
  operation: string;
  /** By keyword. A list in brackets has several values, and a literal has lost its quotes. */
  operands: Map<string, string[]>;
}

export type Warn = (place: Place, message: string) => void;

const END_COLUMN = 71;
const CONTINUE_COLUMN = 15;

const isComment = ({ text }: SourceLine): boolean =>
  /^\.?\*/.test(text) || text.slice(0, END_COLUMN).trim() === '';

function splitOperands(text: string): Statement['operands'] {
  const operands: Statement['operands'] = new Map();
  for (const [, keyword = '', value = ''] of text.matchAll(
    /([^=,]+)(?:=('(?:[^']|'')*'|\([^)]*\)|[^,]*))?/g,
  )) {
    const values = value.startsWith("'")
      ? [value.slice(1, -1).replaceAll("''", "'").replaceAll('&&', '&')]
      : value
          .toUpperCase()
          .replace(/^\(|\)$/g, '')
          .split(',');
    operands.set(keyword.toUpperCase(), values);
  }
  return operands;
}

/** Takes lines from the front until the statement ends. Operands end at a blank outside quotes, and the rest is a remark. */
function readOperands(first: SourceLine, from: number, rest: SourceLine[], warn: Warn): string {
  let [line, column, text, isQuoted, hasEnded] = [first, from, '', false, false];
  for (;;) {
    const body = line.text.padEnd(END_COLUMN).slice(0, END_COLUMN);
    for (; column < END_COLUMN && !hasEnded && (isQuoted || body[column] !== ' '); column++) {
      text += body[column];
      if (body[column] === "'") isQuoted = !isQuoted;
    }
    const isCutShort: boolean = column < END_COLUMN;
    const wantsMore: boolean = text === '' || text.endsWith(',');
    hasEnded ||= isCutShort && !wantsMore;
    const isMarked = (line.text[END_COLUMN] ?? ' ') !== ' ';
    const next = rest[0];
    const isIndented =
      next !== undefined && /^ +\S/.test(next.text) && !/^ +(DFHM|END\b)/i.test(next.text);
    const at = { ...line, column: END_COLUMN + 1 };
    if (isQuoted && !(isMarked && next))
      throw new SourceError(
        at,
        'this literal is not closed, and column 72 has no mark to continue it',
      );
    if (!isQuoted && !(isIndented && (isMarked || text.endsWith(',')))) return text;
    if (!isMarked)
      warn(at, 'column 72 has no mark, but the line ends in a comma; the next is read with it');
    line = rest.shift() as SourceLine;
    column = isQuoted ? CONTINUE_COLUMN : line.text.search(/\S/);
    if (hasEnded && /^\w+=/.test(line.text.slice(column)))
      warn(
        { ...line, column: column + 1 },
        'the line before does not end in a comma, so this one is a remark, and is dropped',
      );
  }
}

export function readStatements(file: string, text: string, warn: Warn): Statement[] {
  const rest = sourceLines(file, text.replaceAll('\x1a', ''));
  const statements: Statement[] = [];
  for (let line = rest.shift(); line; line = rest.shift()) {
    if (isComment(line)) continue;
    const [head = '', label = '', operation = ''] =
      /^(\S*)\s*(\S*)\s*/.exec(line.text.slice(0, END_COLUMN)) ?? [];
    const place = { file, line: line.line, column: 1 };
    const isMacro = /^DFHM/i.test(operation);
    // Job control around the source, and titles, may hold a lone quote.
    const operands = isMacro ? readOperands(line, head.length, rest, warn) : '';
    statements.push({
      place,
      label: label.toUpperCase(),
      operation: operation.toUpperCase(),
      operands: splitOperands(operands),
    });
  }
  return statements;
}

import fs from 'node:fs';
import { Ebcdic } from '../values/ebcdic.js';
import { encodingOf, markOf, openText, type Progress } from './text-file.js';

export interface NumberedRecord {
  lineNo: number;
  text: string;
}

/** A record of these files starts with digits or capitals, which in EBCDIC are all above 0xC0. */
const isEbcdic = async (path: string): Promise<boolean> =>
  /^(c[1-9]|d[1-9]|e[2-9]|f[0-9]){3}/.test(await markOf(path));

async function* textOf(path: string, progress?: Progress): AsyncGenerator<string> {
  if (!(await isEbcdic(path))) {
    yield* openText(path, await encodingOf(path), progress) as AsyncIterable<string>;
    return;
  }
  const [bytes, { size }] = [fs.createReadStream(path), fs.statSync(path)];
  const letters = new Ebcdic('037');
  // Transfers end a record with NL or LF in EBCDIC, or with the ASCII bytes.
  const controls: Record<number, string> = {
    0: ' ',
    0x0a: '\n',
    0x0d: '\r',
    0x15: '\n',
    0x25: '\n',
    0x1a: '\x1a',
  };
  for await (const chunk of bytes as AsyncIterable<Buffer>) {
    yield Array.from(
      chunk,
      (byte) => controls[byte] ?? (byte < 0x40 ? '\x7f' : letters.decode(byte)),
    ).join('');
    progress?.(bytes.bytesRead / size);
  }
}

/**
 * Streams a file's records, whether they end in CR LF, LF, CR or nothing. A line of more than
 * `length` is several records. Blank ones are counted but not given.
 */
export async function* readRecords(
  path: string,
  length: number,
  progress?: Progress,
): AsyncGenerator<NumberedRecord> {
  let [held, lineNo] = ['', 0];
  /** How many records the line in hand has already given. */
  let given = 0;
  function* give(text: string, endsLine: boolean): Generator<NumberedRecord> {
    const kept = text.replaceAll('\x1a', '');
    const isBlank = kept.trim() === '';
    // What is left over from a line that is too long belongs to that line.
    const isTail = endsLine && (isBlank ? given > 0 : given === 1 && kept.length < length);
    if (!isTail) lineNo++;
    if (!isBlank) yield { lineNo, text: kept };
    given = endsLine ? 0 : given + 1;
  }
  function* take(isLast: boolean): Generator<NumberedRecord> {
    for (;;) {
      const end = /\r\n|\r|\n/.exec(held.slice(0, length + 2));
      if (!isLast && held.length < Math.min(length, end?.index ?? length) + 2) return;
      const endsLine = end !== null && end.index <= length;
      if (held === '') return;
      yield* give(held.slice(0, endsLine ? end.index : length), endsLine);
      held = held.slice(endsLine ? end.index + end[0].length : length);
    }
  }
  for await (const text of textOf(path, progress)) {
    held += text;
    yield* take(false);
  }
  yield* take(true);
}

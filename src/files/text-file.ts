import fs from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
import iconv from 'iconv-lite';

async function isUtf8(path: string): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for await (const chunk of fs.createReadStream(path))
      decoder.decode(chunk as Buffer, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

/** Bytes that Windows-1252 would garble: a letter or dash in UTF-8, or a word in another script. */
const FOREIGN = /[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]|(?!(.)\1)[\x80-\x9f\xa1-\xff]{4}/;

/** The number of the first line that has such bytes. */
async function foreignLine(path: string): Promise<number | undefined> {
  const linesIn = (text: string): number => text.split(/\r\n|[\r\n]/).length - 1;
  let [lineNo, carried] = [1, ''];
  for await (const chunk of fs.createReadStream(path, 'latin1') as AsyncIterable<string>) {
    const text = carried + chunk;
    const found = FOREIGN.exec(text);
    if (found) return lineNo + linesIn(text.slice(0, found.index));
    carried = text.slice(-3);
    lineNo += linesIn(text) - linesIn(carried);
  }
  return undefined;
}

/** A file's first four bytes, in hexadecimal. */
export async function markOf(path: string): Promise<string> {
  const kind = fs.statSync(path, { throwIfNoEntry: false });
  if (!kind?.isFile()) throw new Error(`${path} is not a file. Check the name.`);
  const file = await fs.promises.open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(4)).finally(() => file.close());
  if (bytesRead === 0) throw new Error(`${path} is empty.`);
  return buffer.toString('hex');
}

export const ZIP_MARK = '504b0304';

/** By the byte-order mark or the zeros of UTF-16; else UTF-8 if all of it is; else Windows-1252. */
export async function encodingOf(path: string): Promise<string> {
  const mark = await markOf(path);
  if (mark === ZIP_MARK) throw new Error(`${path} is a workbook or an archive. Save it as text.`);
  if (mark === 'd0cf11e0') {
    throw new Error(
      `${path} is an old .xls workbook, or has a password. Save it as CSV, or as .xlsx with none.`,
    );
  }
  if (/^fffe|^..00..00/.test(mark)) return 'utf16le';
  if (/^feff|^00..00/.test(mark)) return 'utf16be';
  if (await isUtf8(path)) return 'utf8';
  const lineNo = await foreignLine(path);
  if (lineNo === undefined) return 'windows-1252';
  throw new Error(
    `${path} is not all UTF-8, and line ${lineNo} is not Windows-1252. It mixes the two, or is in another code page. Save it as UTF-8.`,
  );
}

/** Hears what part of a file has been read, from 0 to 1. */
export type Progress = (part: number) => void;

/** The file's text as a stream, without its byte-order mark. */
export function openText(path: string, encoding: string, progress?: Progress): Readable {
  const [bytes, { size }] = [fs.createReadStream(path), fs.statSync(path)];
  const text = pipeline(
    bytes,
    iconv.decodeStream(encoding),
    () => undefined,
  ) as unknown as Readable;
  if (progress) bytes.on('data', () => progress(bytes.bytesRead / size));
  return text;
}

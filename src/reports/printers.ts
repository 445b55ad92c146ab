import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { refuse } from '../values/refusal.js';
import { oneSpaced } from '../values/text.js';
import { SourceError, sourceLines, type Word, wordsOf } from '../values/words.js';
import { type PaperFormat, paperFormats } from './paper.js';

// docs/reports.md describes the printer file.

const COMMAND_TIMEOUT_MS = 30_000;

export interface Printer {
  id: string;
  format: PaperFormat;
  /** Rejects, with the reason, unless the whole file was taken. */
  send(fileName: string, bytes: AsyncIterable<Buffer>): Promise<void>;
}

/** Where a machine's printers are listed, and what their folders are relative to. */
export interface PrintRoom {
  file: string;
  /** Read while there is no `file`. */
  fallback?: string;
  folder: string;
  /** The office's E-13B font, which may not be there. */
  micrFont: string;
}

/** The file gets its name only when it is whole, for whatever is watching the folder. */
async function toFolder(
  folder: string,
  fileName: string,
  bytes: AsyncIterable<Buffer>,
): Promise<void> {
  await fs.promises.mkdir(folder, { recursive: true, mode: 0o700 });
  const draft = path.join(folder, `.${fileName}.part`);
  try {
    await pipeline(bytes, fs.createWriteStream(draft));
    await fs.promises.rename(draft, path.join(folder, fileName));
  } finally {
    await fs.promises.rm(draft, { force: true });
  }
}

/** No shell is involved, and nothing that a user typed is among the arguments. */
async function toCommand(
  [program = '', ...args]: string[],
  bytes: AsyncIterable<Buffer>,
): Promise<void> {
  const child = spawn(program, args, { stdio: ['pipe', 'ignore', 'pipe'] });
  let complaint = '';
  child.stderr.on('data', (chunk: Buffer) => (complaint ||= oneSpaced(chunk.toString())));
  const signal = AbortSignal.timeout(COMMAND_TIMEOUT_MS);
  const fed = pipeline(bytes, child.stdin, { signal }).then(
    () => true,
    () => false,
  );
  try {
    const [status] = (await once(child, 'close', { signal })) as [number | null];
    if (status !== 0) throw new Error(complaint || `${program} ended with status ${status}`);
    if (!(await fed)) throw new Error(`${program} did not take all of it`);
  } catch (error) {
    child.kill('SIGKILL');
    throw signal.aborted ? new Error(`${program} did not finish in time`) : error;
  }
}

function printerFrom([id, format, kind, ...rest]: Word[], room: PrintRoom): Printer[] {
  if (!id) return [];
  if (!/^[A-Z0-9]{1,8}$/i.test(id.text))
    throw new SourceError(id, 'an ID is up to 8 letters and digits');
  const paper = paperFormats.find((each) => each === format?.text);
  if (!paper) throw new SourceError(format ?? id, `the format is ${paperFormats.join(' or ')}`);
  const words = rest.map(({ text }) => text);
  const printer = { id: id.text.toUpperCase(), format: paper };
  if (kind?.text === 'folder' && words.length === 1) {
    const folder = path.resolve(room.folder, ...words);
    return [{ ...printer, send: (fileName, bytes) => toFolder(folder, fileName, bytes) }];
  }
  if (kind?.text === 'command' && words.length > 0) {
    return [{ ...printer, send: (_, bytes) => toCommand(words, bytes) }];
  }
  throw new SourceError(kind ?? id, 'write: folder PATH, or command PROGRAM ARGUMENTS');
}

/** The file is read every time, so that a change needs no restart. A blank ID is no printer. */
export function findPrinter(room: PrintRoom, id: string, field = 'printerId'): Printer | undefined {
  if (id === '') return undefined;
  const file = [room.file, room.fallback].find((each) => each && fs.existsSync(each));
  let printers: Printer[];
  try {
    const lines = file ? sourceLines(path.basename(file), fs.readFileSync(file, 'utf8')) : [];
    printers = lines.flatMap((line) => printerFrom(wordsOf(line), room));
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    refuse(`SUPPORT MUST MEND ${error.message}`, field);
  }
  const choices = [...printers.map((each) => each.id), 'BLANK FOR THE SPOOL ALONE'].join(', ');
  return (
    printers.find((each) => each.id === id) ??
    refuse(`THERE IS NO PRINTER ${id}; USE ${choices}`, field)
  );
}

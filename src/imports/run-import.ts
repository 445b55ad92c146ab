import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { markOf, type Progress, ZIP_MARK } from '../files/text-file.js';
import { audit } from '../security/audit.js';
import { atomically, type Desk } from '../security/users.js';
import type { PlainDate } from '../values/date.js';
import { type FileRow, type Kind, type Load, type Loaded, readRows } from './kind.js';

const MOST_MB = 500;
const MOST_LINES = 2_000_000;

export interface ImportRequest extends Pick<Load, 'report' | 'authorizeType'> {
  file: string;
  dryRun: boolean;
  /** Takes a file although it has been imported before. */
  again: boolean;
  progress?: Progress;
  acceptsWarnings?: boolean;
  /** Sees the books as the file has left them, before that is kept or undone. */
  inspect?: (desk: Desk, result: ImportResult, isKept: boolean) => Promise<void>;
}

export interface ImportResult extends Loaded {
  rows: number;
  faults: number;
  /** How many warnings stopped it, for want of consent. */
  unaccepted: number;
}

/** Reads the file once, quickly, to refuse one that is too large before any work is done. */
async function hashWithinLimits(file: string): Promise<string> {
  const isText = (await markOf(file)) !== ZIP_MARK;
  if (fs.statSync(file).size > MOST_MB * 1024 * 1024)
    throw new Error(`${file} is larger than ${MOST_MB} MB. Split it.`);
  const hash = createHash('sha256');
  const ends = new Map([0x0a, 0x0d].map((end) => [end, 0]));
  for await (const bytes of fs.createReadStream(file) as AsyncIterable<Buffer>) {
    hash.update(bytes);
    for (const [end, before] of isText ? ends : []) {
      let count = before;
      for (let at = bytes.indexOf(end); at >= 0; at = bytes.indexOf(end, at + 1)) count++;
      if (count > MOST_LINES)
        throw new Error(
          `${file} has more than ${MOST_LINES.toLocaleString('en')} lines. Split it.`,
        );
      ends.set(end, count);
    }
  }
  return hash.digest('hex');
}

/** Of two imports of one file at once, the second waits here for the first. */
async function claimFile(
  { db, user, today }: Desk,
  kind: Kind,
  sha256: string,
  { file, again }: ImportRequest,
): Promise<void> {
  const claimed = await db.query(
    'insert into imports values ($1, $2, $3, $4, $5) on conflict do nothing returning 1',
    [kind.name, sha256, today, user.id, path.basename(file)],
  );
  if (claimed.length > 0 || again || kind.isRepeatable) return;
  const [earlier] = await db.query<{ businessDate: PlainDate; userId: string; source: string }>(
    'select * from imports where (kind, sha256) = ($1, $2)',
    [kind.name, sha256],
  );
  throw new Error(
    `${file} was already imported, as ${earlier?.source}, by ${earlier?.userId} on ${earlier?.businessDate}. If you mean to load it once more, add --again.`,
  );
}

/** Thrown to roll the transaction back, carrying what it found. */
class Abandoned extends Error {
  constructor(readonly result: ImportResult) {
    super('The import was rolled back');
  }
}

/** Loads every row or, if any has a fault, none. Warnings are reported and do not stop it. */
export async function runImport(
  outer: Desk,
  kind: Kind,
  request: ImportRequest,
): Promise<ImportResult> {
  const { file, dryRun, authorizeType, progress } = request;
  const sha256 = await hashWithinLimits(file);
  try {
    return await atomically(outer, async (desk) => {
      await claimFile(desk, kind, sha256, request);
      const counts = { rows: 0, faults: 0, unaccepted: 0 };
      async function* rows(): AsyncGenerator<FileRow> {
        for await (const each of readRows(file, kind, progress)) {
          counts.rows += Number('row' in each);
          yield each;
        }
      }
      const report: Load['report'] = (lineNo, finding) => {
        counts.faults += Number(!finding.warning);
        if (finding.warning && kind.needsConsent && !request.acceptsWarnings && !dryRun)
          counts.unaccepted++;
        request.report(lineNo, finding);
      };
      const source = path.resolve(file);
      const loaded = await kind.load({
        desk,
        source,
        file,
        progress,
        rows: rows(),
        report,
        authorizeType,
      });
      const result = { ...counts, ...loaded };
      const isKept = !dryRun && result.faults + result.unaccepted === 0 && result.rows > 0;
      await request.inspect?.(desk, result, isKept);
      if (!isKept) throw new Abandoned(result);
      const after = { source, sha256, summary: result.summary };
      await audit(desk, {
        action: 'import file',
        agency: desk.user.agency ?? '',
        subject: `import ${kind.name}`,
        after,
      });
      return result;
    });
  } catch (error) {
    if (error instanceof Abandoned) return error.result;
    throw error;
  }
}

import type { Desk } from '../security/users.js';
import { openVault } from '../security/vault.js';
import { type Amount, sum } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import { groupBy } from '../values/groups.js';
import { allocate } from '../values/shares.js';
import type { BatchKey } from './batches.js';
import type { KeyedLine } from './line.js';

// What is done to a line between its keying, or its file, and its edits.

/** The elements that a share of a master index may give. */
export const sharedCoding = [
  'fund',
  'index',
  'pca',
  'orgIndex',
  'object',
  'projectNo',
  'subProject',
  'projectPhase',
  'allocCode',
] as const;

type Share = Record<(typeof sharedCoding)[number], string> & { code: string; percent: Amount };

function split(line: KeyedLine, shares: Share[] = []): KeyedLine[] {
  const percents = shares.map(({ percent }) => percent);
  if (!line.amount?.gt(0) || !sum(percents).eq(100)) return [line];
  const amounts = allocate(line.amount, percents);
  return shares.flatMap((share, place) => {
    const coding = sharedCoding.filter((name) => share[name]).map((name) => [name, share[name]]);
    const amount = amounts[place];
    if (!amount?.gt(0)) return [];
    return [{ ...line, ...(Object.fromEntries(coding) as KeyedLine), masterIndex: '', amount }];
  });
}

/** Each line as the lines that its master index makes of it. One that cannot be split stays whole. */
export async function splitByMasterIndex(
  { db }: Desk,
  agency: string,
  lines: KeyedLine[],
): Promise<KeyedLine[][]> {
  const codes = lines.flatMap(({ masterIndex }) => masterIndex || []);
  if (codes.length === 0) return lines.map((line) => [line]);
  const shares = await db.query<Share>(
    'select * from master_indexes where agency = $1 and code = any ($2) order by share',
    [agency, codes],
  );
  const byCode = groupBy(shares, ({ code }) => code);
  return lines.map((line) => split(line, byCode.get(line.masterIndex ?? '')));
}

/** The digits of a tax ID as people write one, or undefined if it is not one. */
export function taxIdDigits(text: string): string | undefined {
  const digits = text.replace(/[\s-]/g, '');
  return /^\d{9}$/.test(digits) ? digits : undefined;
}

/** Seals one-time payees' tax IDs. The key is not needed until there is one. */
export function taxIdSealer(desk: Desk): (digits: string) => Promise<string> {
  let vault: ReturnType<typeof openVault> | undefined;
  return async (digits) => (await (vault ??= openVault(desk))).seal(digits);
}

function dayOfYear(date: PlainDate): string {
  const days = (Date.parse(date) - Date.parse(`${date.slice(0, 4)}-01-01`)) / 86_400_000;
  return String(days + 1).padStart(3, '0');
}

export const documentOfBatch = (batch: Omit<BatchKey, 'agency'>): string =>
  batch.batchType + batch.batchNo + dayOfYear(batch.batchDate);

/** AFRS asks for no document number or date. Without them, a line has its batch's. */
export const withDocument = (line: KeyedLine, batch: BatchKey): KeyedLine => ({
  ...line,
  docNo: line.docNo || documentOfBatch(batch),
  docDate: line.docDate ?? batch.batchDate,
});

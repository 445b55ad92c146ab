import type { Database } from '../db/database.js';
import type { Coding } from './accounts.js';

/** Gives Greenbar's account for the parts of another system's code, if a map has one. */
export type AccountMap = (parts: string[]) => Coding | undefined;

const bare = (part: string): string => part.replace(/^0+(?=.)/, '');

/** A map's code may stop short, or have * for any part. Of those that fit, the one that names most parts wins. */
export async function loadAccountMap(db: Database, agency: string): Promise<AccountMap> {
  const rows = await db.query<Coding & { code: string }>(
    'select * from account_maps where agency = $1 order by code desc',
    [agency],
  );
  const named = (pattern: string[]): number => pattern.filter((part) => part !== '*').length;
  const maps = rows
    .map((row) => ({ ...row, pattern: row.code.split('-').map(bare) }))
    .sort((a, b) => named(b.pattern) - named(a.pattern));
  return (parts) =>
    maps.find(({ pattern }) =>
      pattern.every((part, place) => part === '*' || part === bare(parts[place] ?? '')),
    );
}

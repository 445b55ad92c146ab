import { type Vendor, VENDOR_COLUMNS } from '../accounting/vendors.js';
import { readPage } from '../db/keyset.js';
import { authorize, type Desk } from '../security/users.js';
import type { PageRequest, Positioned } from '../values/paging.js';

export interface NameSearch {
  name: string;
  agenciesOnly: boolean;
}

/** `isMatch` is false for a vendor that only follows the name in the alphabet. */
export type ListedVendor = Vendor & { isMatch: boolean };

const TYPED = 'plain_name($1) collate "C"';
const STARTS = `starts_with(sort_name, ${TYPED})`;
// One letter starts a word of too many names to be of use.
const HAS_WORDS = `(length(${TYPED}) > 1 and name_words(name) @@ name_query($1))`;

/** The parts of the list, in order. Each is read by an index of its own. */
const PARTS = [
  { condition: STARTS, isMatch: true },
  { condition: `${HAS_WORDS} and not ${STARTS}`, isMatch: true },
  { condition: `sort_name > ${TYPED} and not ${STARTS} and not ${HAS_WORDS}`, isMatch: false },
];

/**
 * The vendors whose names start with what was typed, then those that have its words elsewhere, and
 * then the rest of the alphabet. The list is only read forward.
 */
export async function listVendorsByName(
  { db, user }: Desk,
  { name, agenciesOnly }: NameSearch,
  { direction, from, size }: PageRequest,
): Promise<Positioned<ListedVendor>[]> {
  authorize(user, 'inquire');
  const [firstPart = 0, ...place] = from ?? [];
  const found: Positioned<ListedVendor>[] = [];
  for (const [part, { condition, isMatch }] of PARTS.entries()) {
    if (part < Number(firstPart) || found.length === size) continue;
    const sql = `select ${VENDOR_COLUMNS}, sort_name from vendors
      where ${condition} and (receiving_agency is not null or not $2)`;
    const rows = await readPage<Vendor>(
      db,
      { sql, parameters: [name, agenciesOnly], order: ['sort_name', 'vendor_no', 'vendor_sfx'] },
      { direction, from: from && part === firstPart ? place : null, size: size - found.length },
    );
    found.push(...rows.map((row) => ({ ...row, isMatch, position: [part, ...row.position] })));
  }
  return found;
}

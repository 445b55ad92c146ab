import type { Database } from '../db/database.js';
import { atomically, type Desk } from '../security/users.js';
import { type Amount, amount, sum } from '../values/amount.js';
import { refuse } from '../values/refusal.js';
import { auditBatch, type Batch, lockForChange, noteChange } from './batches.js';
import { documentTotals } from './documents.js';

/** One line of a voucher's bottom half. The numbers are decimal text, as they are stored. */
export interface Item {
  quantity: string;
  unit: string;
  description: string;
  price: string;
}

export interface Description {
  division: string;
  terms: string;
  fob: string;
  contractNo: string;
  items: Item[];
  /** Zero until it is first saved. */
  version: number;
}

const MOST_ITEMS = 999;

const BLANK_DESCRIPTION: Description = {
  division: '',
  terms: '',
  fob: '',
  contractNo: '',
  items: [],
  version: 0,
};

export const itemTotal = (item: Item): Amount =>
  amount(item.quantity).times(item.price).toDecimalPlaces(2);

export const descriptionTotal = ({ items }: Description): Amount => sum(items.map(itemTotal));

export async function loadDescription(
  { db }: Desk,
  batch: Pick<Batch, 'id'>,
  docNo: string,
): Promise<Description> {
  const [found] = await db.query<Description>(
    `select division, terms, fob, contract_no, items, version
     from voucher_descriptions where batch_id = $1 and doc_no = $2`,
    [batch.id, docNo],
  );
  return found ?? BLANK_DESCRIPTION;
}

export async function writeDescription(
  db: Database,
  batchId: number,
  docNo: string,
  description: Description,
): Promise<void> {
  const { division, terms, fob, contractNo, items, version } = description;
  await db.query(
    `insert into voucher_descriptions (batch_id, doc_no, division, terms, fob, contract_no, items, version)
       values ($1, $2, $3, $4, $5, $6, $7, $8)
       on conflict (batch_id, doc_no) do update
       set division = $3, terms = $4, fob = $5, contract_no = $6, items = $7, version = $8`,
    [batchId, docNo, division, terms, fob, contractNo, JSON.stringify(items), version],
  );
}

/** A description that disagrees with the funding lines is saved all the same. */
export function saveDescription(
  outer: Desk,
  batchId: number,
  docNo: string,
  given: Description,
): Promise<Description> {
  return atomically(outer, async (desk) => {
    const batch = await lockForChange(desk, { id: batchId });
    if ((await documentTotals(desk, batch, docNo)).documentTotal.isZero()) {
      refuse(`THIS BATCH HAS NO FUNDING LINES FOR ${docNo}; SAVE ONE FIRST`, 'docNo');
    }
    if (given.items.length > MOST_ITEMS) refuse(`A DESCRIPTION HAS AT MOST ${MOST_ITEMS} LINES`);
    const before = await loadDescription(desk, batch, docNo);
    if (before.version !== given.version) {
      refuse('ANOTHER USER HAS CHANGED THIS DESCRIPTION SINCE IT WAS SHOWN; RECALL IT WITH F');
    }
    const after = { ...given, version: given.version + 1 };
    await writeDescription(desk.db, batch.id, docNo, after);
    await noteChange(desk, batch.id);
    await auditBatch(desk, batch, 'describe voucher', { before, after: { docNo, ...after } });
    return after;
  });
}

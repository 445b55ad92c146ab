import type { Payee, VendorKey } from '../accounting/vendors.js';
import { readPage } from '../db/keyset.js';
import { locks } from '../db/locks.js';
import { authorize, type Desk } from '../security/users.js';
import { type Amount, ZERO } from '../values/amount.js';
import { addDays, addMonths, endOfMonth, type PlainDate } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { keyOf } from '../values/text.js';
import type { Coding } from './coding.js';
import type { ItemType } from './draft.js';
import type { Reference } from './references.js';

// The open item file. Balances are read from the books, so that a cancelled warrant shows at once.

const PURGE_AFTER_DAYS = 32;

export interface ItemKey {
  agency: string;
  type: ItemType;
  number: string;
}

export interface ItemLine {
  line: number;
  numerator: number;
  description: string;
  /** A scheduled payment's line has an encumbrance, and any other has coding. */
  encumbrance?: string;
  coding?: Coding;
  /** Its number stays taken. */
  isDeleted?: boolean;
}

/** What a transaction leaves of an item. It survives JSON. */
export interface ItemRecord extends ItemKey {
  established: PlainDate;
  dateDue: PlainDate | null;
  shortText: string;
  longText: string[];
  liquidationRule: string;
  isRetained: boolean;
  original: string;
  refs: Reference[];
  lines: ItemLine[];
  remittance: string[];
  terms?: Terms;
}

export interface Terms {
  placed: string;
  installment: string;
  count: number;
  anchorDate: PlainDate;
  anchorPaid: number;
  endDate: PlainDate | null;
  isActive: boolean;
  holdsFinal: boolean;
  /** As it was certified. If the vendor's changes, each installment waits for a second look. */
  payee: Payee & VendorKey;
}

export interface Balances {
  placed: Amount;
  balance: Amount;
  /** The balance, less what unposted transactions will take. */
  available: Amount;
}

export interface OpenItem extends ItemRecord {
  /** By line number. */
  balances: Map<number, Balances>;
  /** Of a scheduled payment. */
  paid: number;
}

const NOTHING: Balances = { placed: ZERO, balance: ZERO, available: ZERO };

export const balancesOf = (item: OpenItem, line: number): Balances =>
  item.balances.get(line) ?? NOTHING;

/** A deleted line comes back if a cancelled warrant restores its balance. */
export const liveLines = (item: OpenItem): ItemLine[] =>
  item.lines.filter(
    ({ line, isDeleted }) => !isDeleted || !balancesOf(item, line).balance.isZero(),
  );

/** What lines have as their reference document. */
export const referenceTo = ({ type, number }: ItemKey): string =>
  type === 'EN' ? number : type.charAt(0) + number;

export const nextPayDate = ({ anchorDate, anchorPaid }: Terms, paid: number): PlainDate =>
  addMonths(anchorDate, paid - anchorPaid);

/** Of schedule `s`. */
export const INSTALLMENTS_PAID = `(select count(*) from transactions t
  where (t.agency, t.item_no) = (s.agency, s.number) and t.installment is not null)`;

/** The lines that name item `o`, less any that have been undone. */
const ITEM_ENTRIES = `
  select l.*, b.status = 'P' as is_posted from lines l join batches b on b.id = l.batch_id
  where l.agency = o.agency and l.ref_doc <> '' and b.kept_by = 'FDE'
    and l.ref_doc = case o.type when 'EN' then '' else left(o.type, 1) end || o.number
    and not exists (select from payment_lines paid join cancellations c using (payment_no)
                    where paid.line_id = l.id and c.cycle_id is not null)
    and not exists (select from deletions where line_id = l.id and cycle_id is not null)`;

/** The balances of each line of item `o`. A scheduled payment has one row, for the whole. */
const ITEM_BALANCES = `
  select doc_sfx as line, amount as placed, case when closed then 0 else greatest(amount - paid, 0) end as balance,
    case when closed or closing then 0 else greatest(amount - paid - pending, 0) end as available
  from encumbrances where o.type = 'EN' and (agency, doc_no) = (o.agency, o.number)
  union all
  select ref_sfx, coalesce(sum(signed) filter (where is_posted and trans_code <> '312'), 0),
    coalesce(sum(signed) filter (where is_posted), 0), coalesce(sum(signed) filter (where is_posted or signed < 0), 0)
  from (select *, case when trans_code in ('120', '130') then amount else -amount end as signed from (${ITEM_ENTRIES}) l) l
  where o.type in ('PY', 'RC') group by ref_sfx
  union all
  select '0', placed, left_over, left_over from schedules s, lateral (select installment * (count - ${INSTALLMENTS_PAID}) as left_over) l
  where o.type = 'SP' and (s.agency, s.number) = (o.agency, o.number)`;

/** Items go on the first Saturday of a month. */
export function lastPurgeDay(today: PlainDate): PlainDate {
  const firstSaturday = (date: PlainDate): PlainDate => {
    const first = `${date.slice(0, 8)}01`;
    return addDays(first, 6 - new Date(first).getUTCDay());
  };
  return firstSaturday(today) <= today
    ? firstSaturday(today)
    : firstSaturday(endOfMonth(today, -1));
}

// The items of agency $1 and type $2 that are on file, if the last purge was on $3. One that is
// purged is only out of sight: its entries stay in the books, and its number stays taken.
const ON_FILE = `
  select o.*, b.placed, b.balance, a.last_activity from open_items o,
    lateral (select coalesce(sum(placed), 0) as placed, coalesce(sum(balance), 0) as balance from (${ITEM_BALANCES}) b) b,
    lateral (select greatest(o.changed_on, max(effective_date)) as last_activity from (${ITEM_ENTRIES}) l where o.type <> 'SP') a
  where (o.agency, o.type) = ($1, $2)
    and (o.is_retained or b.balance <> 0 or a.last_activity + ${PURGE_AFTER_DAYS} > $3)`;

export type ListedItem = ItemKey &
  Pick<Balances, 'placed' | 'balance'> & { lastActivity: PlainDate };

/** From a number on and, if one is given, with that reference. */
export function listItems(
  { db, user, today }: Desk,
  { agency, type, number, reference }: ItemKey & { reference: string },
  page: PageRequest,
): Promise<Positioned<ListedItem>[]> {
  authorize(user, 'inquire', agency);
  const sql = `${ON_FILE} and o.number >= $4 and ($5 = '' or o.refs @> jsonb_build_array(jsonb_build_object('number', $5::text)))`;
  return readPage(
    db,
    { sql, parameters: [agency, type, lastPurgeDay(today), number, reference], order: ['number'] },
    page,
  );
}

export async function findItem(
  { db, user, today }: Desk,
  { agency, type, number }: ItemKey,
): Promise<(OpenItem & ListedItem) | undefined> {
  authorize(user, 'inquire', agency);
  const [found] = await db.query<Omit<ItemRecord, 'original'> & ListedItem & { original: Amount }>(
    `${ON_FILE} and o.number = $4`,
    [agency, type, lastPurgeDay(today), number],
  );
  if (!found) return undefined;
  const balances = await db.query<Balances & { line: string }>(
    `select b.* from open_items o, lateral (${ITEM_BALANCES}) b where (o.agency, o.type, o.number) = ($1, $2, $3)`,
    [agency, type, number],
  );
  const [schedule] = await db.query<Terms & { paid: number }>(
    `select placed::text, installment::text, count, anchor_date, anchor_paid, end_date, is_active, holds_final, payee,
       ${INSTALLMENTS_PAID} as paid
     from schedules s where (agency, number, 'SP') = ($1, $2, $3)`,
    [agency, number, type],
  );
  return {
    ...found,
    original: found.original.toFixed(2),
    balances: new Map(balances.map((each) => [Number(each.line), each])),
    terms: schedule,
    paid: schedule?.paid ?? 0,
  };
}

/** Whatever changes an item, or takes from its balance, starts here. */
export async function lockItem(desk: Desk, key: ItemKey): Promise<OpenItem | undefined> {
  await desk.db.query(`select pg_advisory_xact_lock(${locks.openItem}, hashtext($1))`, [
    keyOf(key.agency, key.type, key.number),
  ]);
  return findItem(desk, key);
}

export async function writeItem(
  { db, today }: Desk,
  item: ItemRecord,
  batchId: number,
): Promise<void> {
  const { agency, number, terms } = item;
  await db.query(
    `insert into open_items values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14)
     on conflict (agency, type, number) do update set
       (established, date_due, short_text, long_text, liquidation_rule, is_retained, refs, lines, remittance, changed_on)
       = ($4, $5, $6, $7, $8, $9, $11, $12, $13, $14)`,
    [
      ...[agency, item.type, number, item.established, item.dateDue, item.shortText, item.longText],
      ...[
        item.liquidationRule,
        item.isRetained,
        item.original,
        JSON.stringify(item.refs),
        JSON.stringify(item.lines),
      ],
      ...[item.remittance, today],
    ],
  );
  if (!terms) return;
  await db.query(
    `insert into schedules values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)
     on conflict (agency, number) do update set
       (placed, installment, count, anchor_date, anchor_paid, end_date, is_active, holds_final, payee, batch_id)
       = ($3, $4, $5, $6, $7, $8, $9, $10, $11, $12)`,
    [
      ...[
        agency,
        number,
        terms.placed,
        terms.installment,
        terms.count,
        terms.anchorDate,
        terms.anchorPaid,
      ],
      ...[terms.endDate, terms.isActive, terms.holdsFinal, terms.payee, batchId],
    ],
  );
}

import { onlyRow } from '../db/database.js';
import { readPage } from '../db/keyset.js';
import { mayRecord, ownRd } from '../open-items/authority.js';
import type { Draft, KeyedFin } from '../open-items/draft.js';
import { lastPurgeDay } from '../open-items/items.js';
import type { Calendar } from '../payments/banking-days.js';
import { agenciesOf, authorize, type Desk, may } from '../security/users.js';
import type { Amount } from '../values/amount.js';
import { endOfMonth, type PlainDate } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';

// Card charges, by the account that is billed and the card that was used.

/** Each level takes in those below it. */
const LEVELS = { see: '360-10', reconcile: '360-20', voucher: '360-30' };
const AUTHORITIES = ['360-10', '360-20', '360-30', '360-31', '360-40'];

export async function authorizeCards(
  desk: Desk,
  deed: keyof typeof LEVELS,
  agency?: string,
): Promise<void> {
  const { user } = desk;
  authorize(user, deed === 'see' ? 'inquire' : 'key', agency);
  if (deed === 'see' && may(user, 'audit')) return;
  const rd = await ownRd(desk);
  if (!AUTHORITIES.some((code) => code >= LEVELS[deed] && mayRecord(rd, code)))
    refuse(
      `${user.id} NEEDS AUTOPAY AUTHORITY ${LEVELS[deed]} OR HIGHER, WHICH AN ADMINISTRATOR GIVES ON SAU`,
    );
}

/** The first that ends on or after the day: on the 25th of a month, or the next business day. */
export function cycleEndOf(postDate: PlainDate, calendar: Calendar): PlainDate {
  const endIn = (month: PlainDate): PlainDate => calendar.after(`${month.slice(0, 8)}24`, 1);
  return postDate <= endIn(postDate) ? endIn(postDate) : endIn(endOfMonth(postDate, 1));
}

/** One account's bill for one cycle. */
export interface Bill {
  billAccount: string;
  cycleEnd: PlainDate;
}

export interface Charge extends Bill {
  id: number;
  agency: string;
  billHierarchy: string;
  billName: string;
  hierarchy: string;
  account: string;
  accountName: string;
  transDate: PlainDate;
  postDate: PlainDate;
  amount: Amount;
  merchant: string;
  mcc: string;
  merchantTin: string;
  traveler: string;
  ticket: string;
  loadedOn: PlainDate;
  /** The financial line that takes it out of the default coding. */
  suspense: KeyedFin;
  /** Whether the bank's batch, which put it there, has posted. */
  isInSuspense: boolean;
  reconciliation: Draft | null;
  reconciledBy: string | null;
  reconciledOn: PlainDate | null;
  transactionId: number | null;
  processedOn: PlainDate | null;
  stage: Stage;
}

export const STAGES = [
  'TO BE RECONCILED',
  'TO BE VOUCHERED',
  'TO BE PROCESSED',
  'COMPLETED',
] as const;

/** A place in STAGES. */
export type Stage = 0 | 1 | 2 | 3;

const CHARGES = `
  select c.*, t.processed_on, b.status = 'P' as is_in_suspense,
    case when t.processed_on is not null then 3 when t.id is not null then 2
      when reconciliation is not null then 1 else 0 end as stage
  from card_charges c join lines l on l.id = c.line_id join batches b on b.id = l.batch_id
    left join transactions t on t.id = c.transaction_id
  where ($1::text[] is null or c.agency = any ($1))`;

const TOTALS = `sum(amount) as amount, nullif(count(*) filter (where stage < 2), 0) as to_voucher,
  nullif(count(*) filter (where stage < 3), 0) as to_process`;

export interface AccountRow extends Bill {
  hierarchy: string;
  account: string;
  name: string;
  amount: Amount;
  toVoucher: number | null;
  toProcess: number | null;
  /** The one card of a bill that has no other. */
  onlyCard: string | null;
}

/** Bills or, given one, its cards. A bill that has all been processed leaves the list at the month end. */
export async function listAccounts(
  desk: Desk,
  { from, bill }: { from: string; bill?: Bill },
  page: PageRequest,
): Promise<Positioned<AccountRow>[]> {
  await authorizeCards(desk, 'see');
  const sql = bill
    ? `select min(hierarchy) as hierarchy, account, min(account_name) as name, bill_account, cycle_end, account as only_card, ${TOTALS}
       from (${CHARGES}) c where (bill_account, cycle_end) = ($3, $4) group by account, bill_account, cycle_end`
    : `select min(bill_hierarchy) as hierarchy, bill_account as account, min(bill_name) as name, bill_account, cycle_end,
         case when min(account) = max(account) then min(account) end as only_card, ${TOTALS}
       from (${CHARGES}) c group by bill_account, cycle_end having bool_or(stage < 3 or processed_on >= $3)`;
  const parameters = [
    agenciesOf(desk.user),
    from,
    ...(bill ? [bill.billAccount, bill.cycleEnd] : [lastPurgeDay(desk.today)]),
  ];
  return readPage(
    desk.db,
    {
      sql: `select * from (${sql}) a where hierarchy >= $2`,
      parameters,
      order: ['hierarchy', 'account', 'cycle_end'],
    },
    page,
  );
}

export interface ChargeSearch extends Bill {
  account: string;
  byPostDate: boolean;
  stage: Stage | null;
}

export async function listCharges(
  desk: Desk,
  search: ChargeSearch,
  page: PageRequest,
): Promise<Positioned<Charge>[]> {
  await authorizeCards(desk, 'see');
  const { billAccount, cycleEnd, account, stage, byPostDate } = search;
  const sql = `select * from (${CHARGES}) c where (bill_account, cycle_end, account) = ($2, $3, $4) and stage = coalesce($5, stage)`;
  const order = [...(byPostDate ? ['post_date', 'trans_date'] : ['trans_date', 'post_date']), 'id'];
  return readPage(
    desk.db,
    { sql, parameters: [agenciesOf(desk.user), billAccount, cycleEnd, account, stage], order },
    page,
  );
}

export const billTotals = (
  { db, user }: Desk,
  { billAccount, cycleEnd, account }: Bill & { account?: string },
): Promise<object> =>
  onlyRow(
    db,
    `select min(bill_hierarchy) as bill_hierarchy, sum(amount) as bill_amount, sum(amount) filter (where account = $4) as card_amount,
       min(hierarchy) filter (where account = $4) as card_hierarchy, min(account_name) filter (where account = $4) as card_name
     from (${CHARGES}) c where (bill_account, cycle_end) = ($2, $3)`,
    [agenciesOf(user), billAccount, cycleEnd, account],
  );

export async function loadCharge(desk: Desk, id: number): Promise<Charge> {
  await authorizeCards(desk, 'see');
  const [charge] = await desk.db.query<Charge>(`${CHARGES} and c.id = $2`, [
    agenciesOf(desk.user),
    id,
  ]);
  return charge ?? refuse("THE CHARGE HAS BEEN DELETED, WITH THE BANK'S BATCH");
}

export async function lockCharge(desk: Desk, id: number): Promise<Charge> {
  await desk.db.query('select from card_charges where id = $1 for no key update', [id]);
  return loadCharge(desk, id);
}

/** A range of hierarchy numbers, as SHR keeps it. */
export interface Hierarchy extends Pick<KeyedFin, 'cc' | 'pgm' | 'lc' | 'acct'> {
  agency: string;
  sourceRd: string;
  vendorNo: string;
  needsEmployee: boolean;
  travelerAlias: string;
}

export const findHierarchy = async ({ db }: Desk, number: string): Promise<Hierarchy | undefined> =>
  (
    await db.query<Hierarchy>('select * from card_hierarchies where $1 between first and last', [
      number,
    ])
  )[0];

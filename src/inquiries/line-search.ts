import { dateOfLine, PAYMENT_SIGN, RULED_LINES } from '../accounting/documents.js';
import { paddingsOf } from '../accounting/line.js';
import { readPage } from '../db/keyset.js';
import { holdReasons, owedWithStatus } from '../payments/owed.js';
import type { Status } from '../payments/register.js';
import { statusNames } from '../payments/statuses.js';
import { agenciesOf, authorize, type Desk } from '../security/users.js';
import { formatDate, type PlainDate } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';

// What FIND lists: the lines that a vendor asks about, and where each stands.

/** A blank does not limit the search. Amounts are text, so that a search survives JSON. */
export interface LineCriteria {
  agency: string;
  invoiceNo: string;
  least: string;
  most: string;
  /** A vendor's number, or words of the name. */
  vendor: string;
  from: PlainDate | null;
  through: PlainDate | null;
}

export interface FoundLine {
  id: number;
  /** In a word. */
  standing: string;
  /** Why, or since when. */
  detail: string;
  paymentNo: string;
}

const MAX_VENDORS = 50;

/** Migration 023 has an index of these lines. A paycheck's payee is found on the payroll's screens. */
const HAS_ONE_TIME_PAYEE = "l.vendor_no = '' and l.payee_name <> '' and l.trans_code <> 'PYN'";

/** SQL for the lines of each payee that the text may mean. `mark` makes a parameter of a value. */
async function payeesMeant(
  { db }: Desk,
  typed: string,
  mark: (value: unknown) => string,
): Promise<string[]> {
  const vendorsWhere = async (condition: string, value: unknown): Promise<string[]> => {
    const found = await db.query<{ vendorNo: string }>(
      `select distinct vendor_no from (select vendor_no from vendors where ${condition} offset 0) v limit ${MAX_VENDORS + 1}`,
      [value],
    );
    if (found.length > MAX_VENDORS)
      refuse('FITS TOO MANY VENDORS; TYPE MORE OF THE NAME', 'vendor');
    return found.map(({ vendorNo }) => `l.vendor_no <> '' and l.vendor_no = ${mark(vendorNo)}`);
  };
  const numbered = await vendorsWhere('vendor_no = any ($1)', paddingsOf(typed));
  if (numbered.length > 0) return numbered;
  const named = await vendorsWhere('name_words(name) @@ name_query($1)', typed);
  return [
    ...named,
    `${HAS_ONE_TIME_PAYEE} and name_words(l.payee_name) @@ name_query(${mark(typed)})`,
  ];
}

/** Only the conditions that were asked for are in the SQL, so that the planner can choose their index. */
async function listIds(
  desk: Desk,
  { agency, invoiceNo, least, most, vendor, from, through }: LineCriteria,
  page: PageRequest,
): Promise<Positioned<{ id: number }>[]> {
  const parameters: unknown[] = [];
  const mark = (value: unknown): string => `$${parameters.push(value)}`;
  const isAmong = (column: string, values: string[]): string =>
    values.length === 1 ? `${column} = ${mark(values[0])}` : `${column} = any (${mark(values)})`;
  const agencies = agency ? [agency] : agenciesOf(desk.user);
  const isExact = least !== '' && least === most;
  const conditions = [
    agencies && isAmong('l.agency', agencies),
    least && `l.amount ${isExact ? '=' : '>='} ${mark(least)}`,
    most && !isExact && `l.amount <= ${mark(most)}`,
    from && `${dateOfLine('l')} >= ${mark(from)}`,
    through && `${dateOfLine('l')} <= ${mark(through)}`,
  ].filter(Boolean);
  // Few lines share an invoice number. `offset 0` has them found first, and not met by walking the dates.
  const source = invoiceNo
    ? `(select * from lines where invoice_no <> '' and same_invoice(invoice_no, ${mark(invoiceNo)}) offset 0)`
    : 'lines';
  const isByAmount = (least || most) && !invoiceNo && !vendor && !from && !through;
  // Each payee is a branch of its own, which Postgres reads in order and merges with the others.
  const payees = vendor ? await payeesMeant(desk, vendor, mark) : ['true'];
  const sql = payees
    .map(
      (payee) =>
        `select l.id, l.amount, ${dateOfLine('l')} as date from ${source} l where ${[...conditions, payee].join(' and ')}`,
    )
    .join(' union all ');
  const order = isByAmount ? ['amount', 'date', 'id'] : ['date', 'id'];
  return readPage(desk.db, { sql, parameters, order, descending: true }, page);
}

interface Fate {
  id: number;
  batchStatus: 'H' | 'R' | 'E' | 'P';
  batch: string;
  hasErrors: boolean;
  deletedOn: PlainDate | null;
  isOwed: boolean;
  isCredit: boolean;
  dueDate: PlainDate | null;
  paymentNo: string | null;
  paymentStatus: Status | null;
  statusDate: PlainDate;
}

/** A line's payment is the latest, by the instrument that is now live. */
const FATES = `
  select l.id, l.agency, ${dateOfLine('l')} as date, l.doc_no, l.doc_sfx, l.invoice_no, l.vendor_no, l.payee_name,
    ${PAYMENT_SIGN} * l.amount as amount, ${PAYMENT_SIGN} < 0 as is_credit, l.findings is not null as has_errors,
    b.status as batch_status, concat_ws(' ', 'BATCH', to_char(b.batch_date, 'MMDDYY'), b.batch_type, b.batch_no) as batch,
    (select max(deleted_on) from deletions where line_id = l.id) as deleted_on,
    owing.line_id is not null as is_owed, owing.due_date, live.*
  from ${RULED_LINES} join batches b on b.id = l.batch_id left join payables owing on owing.line_id = l.id
  left join lateral (
    select p.payment_no, p.status as payment_status, coalesce(
      (select date from payment_events e where e.payment_no = p.payment_no order by id desc limit 1), p.issue_date) as status_date
    from payment_lines paid join payments p on p.payment_no = paid.payment_no or p.original_no = paid.payment_no
    where paid.line_id = l.id and p.status not in ('D', 'R') order by attempt desc limit 1) live on true
  where l.id = any ($1)`;

const BATCH_STANDINGS = { H: 'HELD', R: 'RELEASED', E: 'IN ERROR' };

const PAYMENT_STANDINGS = { ...statusNames, I: 'ISSUED', L: 'RETURNED' };

const dated = (date: PlainDate): string => formatDate(date, 'MM/DD/YY');

function whyUnpaid({ dueDate, isCredit }: Fate, hold = ''): string {
  if (hold === 'D' && dueDate) return `DUE ${dated(dueDate)}`;
  if (isCredit && ['', 'V'].includes(hold)) return 'A CREDIT, TO BE TAKEN';
  if (hold === 'V') return 'A CREDIT OFFSETS IT';
  return holdReasons[hold] ?? 'NOT YET PAID';
}

/** Whether a credit offsets a line depends on all that its vendor is owed. */
const HOLDS = `
  select line_id, status as hold from (${owedWithStatus(`l.id = any ($2) or (l.vendor_no <> '' and
    (l.agency, l.vendor_no) in (select agency, vendor_no from lines where id = any ($2)))`)}) o
  where line_id = any ($2)`;

function standingOf(fate: Fate, hold?: string): Omit<FoundLine, 'id'> {
  const { batchStatus, batch, deletedOn, paymentStatus } = fate;
  const unpaid = { paymentNo: '', detail: batch };
  if (batchStatus !== 'P')
    return { ...unpaid, standing: BATCH_STANDINGS[fate.hasErrors ? 'E' : batchStatus] };
  if (fate.isOwed) return { ...unpaid, standing: 'UNPAID', detail: whyUnpaid(fate, hold) };
  if (deletedOn) return { ...unpaid, standing: 'DELETED', detail: `ON ${dated(deletedOn)}` };
  if (!paymentStatus) return { ...unpaid, standing: 'POSTED' };
  return {
    standing: PAYMENT_STANDINGS[paymentStatus],
    detail: `ON ${dated(fate.statusDate)}`,
    paymentNo: fate.paymentNo ?? '',
  };
}

/** The latest first or, in a search by amount alone, the largest. */
export async function findLines(
  desk: Desk,
  criteria: LineCriteria,
  page: PageRequest,
): Promise<Positioned<FoundLine>[]> {
  const { db, user, today } = desk;
  authorize(user, 'inquire', criteria.agency || undefined);
  const found = await listIds(desk, criteria, page);
  const fates = await db.query<Fate>(FATES, [found.map(({ id }) => id)]);
  const owedIds = fates.filter(({ isOwed }) => isOwed).map(({ id }) => id);
  const holds =
    owedIds.length === 0
      ? []
      : await db.query<{ lineId: number; hold: string }>(HOLDS, [today, owedIds]);
  return found.flatMap(({ id, position }) => {
    const fate = fates.find((each) => each.id === id);
    const hold = holds.find(({ lineId }) => lineId === id)?.hold;
    return fate ? { ...fate, ...standingOf(fate, hold), position } : [];
  });
}

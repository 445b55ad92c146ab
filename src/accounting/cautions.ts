import type { Database } from '../db/database.js';
import { readPage } from '../db/keyset.js';
import { authorize, type Desk } from '../security/users.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import type { Batch } from './batches.js';
import { dateOfLine, isCancelled, PAYMENT_SIGN, paymentSign, RULED_LINES } from './documents.js';
import { codingOf } from './repeated-lines.js';

// What a second person should know before they approve or release a batch. Every screen that does
// either, and the batch sheet, takes them from here.

/** The costliest comes first. A list that has no room for the words shows the letter. */
const KINDS = {
  duplicateInvoice: { letter: 'D', words: 'DUPLICATE INVOICE' },
  samePayment: { letter: 'S', words: 'SAME VENDOR/AMOUNT/DATE' },
  override: { letter: 'O', words: 'OVERRIDE' },
  newVendor: { letter: 'N', words: 'NEW VENDOR' },
  oneTimePayee: { letter: 'P', words: 'ONE-TIME PAYEE' },
  inError: { letter: 'E', words: 'IN ERROR' },
  otherWarning: { letter: 'W', words: 'OTHER WARNING' },
  unfinished: { letter: 'U', words: 'CLERK HAS NOT FINISHED' },
};

type Kind = keyof typeof KINDS;

export interface Caution {
  letter: string;
  words: string;
  /** How many lines deserve it. */
  count: number;
}

const IN_ANOTHER_DOCUMENT = '(twin.batch_id, twin.doc_no) <> (l.batch_id, l.doc_no)';
const REPEATS_THE_CHARGE = `twin.id <> l.id and (twin.amount, ${codingOf('twin')}) = (l.amount, ${codingOf('l')})`;

/**
 * Whether the vendor of `l` has a live line that meets a condition, and stands `apart` from it. A
 * credit is no twin of a payment, nor is an encumbrance. The `|| ''` keeps the planner from reading
 * the agency's whole index for each line.
 */
const hasTwin = (condition: string, apart = IN_ANOTHER_DOCUMENT): string => `exists (
  select from lines twin left join lateral (select * from transaction_codes
    where (profile, code) = (a.profile, twin.trans_code) offset 0) code on true
  where ${condition} and twin.vendor_no <> '' and twin.vendor_no = l.vendor_no and twin.agency || '' = l.agency
    and (${apart}) and not ${isCancelled('twin')}
    and (code.payment_code is null) = (t.payment_code is null)
    and ${paymentSign('twin', 'code')} = ${PAYMENT_SIGN})`;

/** SQL for each caution of line `l` in batch `b`. A duplicate counts even if it was keyed later, or with no edits. */
const LINE_TESTS: Record<Exclude<Kind, 'unfinished'>, string> = {
  duplicateInvoice: `l.invoice_no <> '' and l.vendor_no <> ''
    and ${hasTwin("twin.invoice_no <> '' and same_invoice(twin.invoice_no, l.invoice_no)", `${IN_ANOTHER_DOCUMENT} or ${REPEATS_THE_CHARGE}`)}`,
  // A payroll owes a tax twice over, as the employee's share and the employer's.
  samePayment: `b.kept_by <> 'PAY' and l.vendor_no <> '' and t.payment_code is not null and (
    ${hasTwin(`twin.amount = l.amount and ${dateOfLine('twin')} = ${dateOfLine('l')}`)}
    or (l.invoice_date is not null and ${hasTwin('twin.amount = l.amount and twin.invoice_date = l.invoice_date')}))`,
  override: "l.fund_override <> '' or b.overridden_by is not null",
  newVendor: `l.vendor_no <> '' and not exists (select from payments p where (p.agency, p.vendor_no) = (l.agency, l.vendor_no))`,
  // A paycheck's payee is on the employee file.
  oneTimePayee: "l.vendor_no = '' and l.payee_name <> '' and b.kept_by <> 'PAY'",
  inError: 'l.findings is not null',
  otherWarning: 'jsonb_path_exists(l.warnings, \'$[*] ? (@.code != "W01")\')',
};

const TOTALS_DISAGREE =
  'b.entered_count <> b.computed_count or b.entered_amount <> b.computed_amount';

/** A batch that is keyed line by line is done when its control totals agree or, with none, when an author has balanced it. */
const IS_UNFINISHED = `coalesce(${TOTALS_DISAGREE}, false) or (b.origin = 'AO' and b.kept_by = ''
  and b.entered_count is null and b.entered_amount is null and b.finished_version is distinct from b.version)`;

const eachTest = (form: (test: string, name: string) => string): string =>
  Object.entries(LINE_TESTS)
    .map(([name, test]) => form(`(${test})`, `"${name}"`))
    .join();

type Counts = Partial<Record<Kind, number | boolean | null>>;

const cautionsIn = (counts: Counts = {}): Caution[] =>
  (Object.keys(KINDS) as Kind[])
    .filter((kind) => counts[kind])
    .map((kind) => ({ ...KINDS[kind], count: Number(counts[kind]) }));

export type Cautioned<Row> = Row & { cautions: Caution[] };

const COUNTS = `
  select b.id, ${IS_UNFINISHED} as unfinished, counts.* from batches b, lateral (
    select ${eachTest((test, name) => `count(*) filter (where ${test}) as ${name}`)}
    from ${RULED_LINES} where l.batch_id = b.id) counts
  where b.id = any ($1) and b.status <> 'P'`;

/** The batches with their cautions. A batch that has posted has none, and costs no query. */
export async function withCautions<Row extends { id: number; status?: string }>(
  db: Database,
  batches: Row[],
): Promise<Cautioned<Row>[]> {
  const ids = batches.filter(({ status }) => status !== 'P').map(({ id }) => id);
  const found = ids.length === 0 ? [] : await db.query<Counts & { id: number }>(COUNTS, [ids]);
  return batches.map((batch) => ({
    ...batch,
    cautions: cautionsIn(found.find(({ id }) => id === batch.id)),
  }));
}

export async function cautionsOf({ db }: Desk, batchId: number): Promise<Caution[]> {
  const [batch] = await withCautions(db, [{ id: batchId }]);
  return batch?.cautions ?? [];
}

export const inWords = (cautions: Caution[]): string[] =>
  cautions.map(({ words, count }) => (count > 1 ? `${words} (${count})` : words));

/** What the letters of some batches mean, in the order of their cost. */
export const keyToLetters = (batches: Cautioned<object>[]): string[] =>
  Object.values(KINDS)
    .filter(({ letter }) =>
      batches.some(({ cautions }) => cautions.some((each) => each.letter === letter)),
    )
    .map(({ letter, words }) => `${letter}=${words}`);

/** The lines behind a batch's cautions. */
export async function listCautionedLines(
  { db, user }: Desk,
  batch: Batch,
  page: PageRequest,
): Promise<Positioned<Cautioned<{ lineId: number }>>[]> {
  authorize(user, 'inquire', batch.agency);
  const sql = `
    select * from (
      select l.id as line_id, l.seq, l.doc_no, l.doc_sfx, l.payee_name, l.invoice_no, ${PAYMENT_SIGN} * l.amount as amount,
        ${eachTest((test, name) => `${test} as ${name}`)}
      from ${RULED_LINES} join batches b on b.id = l.batch_id where b.id = $1) l
    where true in (${eachTest((_, name) => name)})`;
  const listing = { sql, parameters: [batch.id], order: ['seq'] };
  const lines = await readPage<Counts & { lineId: number }>(db, listing, page);
  return lines.map((line) => ({ ...line, cautions: cautionsIn(line) }));
}

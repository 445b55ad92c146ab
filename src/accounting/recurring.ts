import { readPage } from '../db/keyset.js';
import { audit } from '../security/audit.js';
import { atomically, authorize, authorizeDeletion, type Desk } from '../security/users.js';
import { type Amount, amount, sum } from '../values/amount.js';
import { addDays, addMonths, type PlainDate } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { Refusal, refuse } from '../values/refusal.js';
import type { Batch } from './batches.js';
import { type Description, loadDescription } from './descriptions.js';
import { methodFault } from './entry.js';
import { type SavedLine, type TextElement, textElementNames } from './line.js';

// A recurring transaction is a copy of a model document, and the dates on which to key it again.

/** Each document's number ends in its three-digit place in the series. */
const MOST_OCCURRENCES = 999;

const FREQUENCIES = {
  W: { days: 7 },
  B: { days: 14 },
  M: { months: 1 },
  Q: { months: 3 },
  S: { months: 6 },
  A: { months: 12 },
};

export type Frequency = keyof typeof FREQUENCIES;

export function dueDate(first: PlainDate, frequency: Frequency, steps: number): PlainDate {
  const every = FREQUENCIES[frequency];
  return 'days' in every
    ? addDays(first, every.days * steps)
    : addMonths(first, every.months * steps);
}

/** The amount is decimal text, as it is stored. Only a line on an encumbrance keeps its year. */
export type ModelLine = Record<TextElement, string> & { amount: string; bfy: number | null };

export interface RecurringKey {
  agency: string;
  code: string;
}

export interface Recurring extends RecurringKey {
  title: string;
  batchType: string;
  lines: ModelLine[];
  description: Description;
  frequency: Frequency;
  firstDue: PlainDate;
  steps: number;
  nextDue: PlainDate;
  endDate: PlainDate | null;
  lastDue: PlainDate | null;
  made: number;
  authors: string[];
  version: number;
}

export const HAS_MORE_DUE = `next_due <= coalesce(end_date, 'infinity') and made < ${MOST_OCCURRENCES}`;

export const recurringTotal = ({ lines }: Recurring): Amount =>
  sum(lines.map((line) => amount(line.amount)));

export function listRecurring(
  { db, user }: Desk,
  { agency }: { agency: string },
  page: PageRequest,
): Promise<Positioned<Recurring>[]> {
  authorize(user, 'inquire', agency);
  const sql = `select *, case when ${HAS_MORE_DUE} then next_due end as due from recurring where agency = $1`;
  return readPage(db, { sql, parameters: [agency], order: ['code'] }, page);
}

export async function findRecurring(
  { db, user }: Desk,
  { agency, code }: RecurringKey,
  locking = '',
): Promise<Recurring> {
  authorize(user, 'inquire', agency);
  const [found] = await db.query<Recurring>(
    `select * from recurring where (agency, code) = ($1, $2) ${locking}`,
    [agency, code],
  );
  return found ?? refuse(`${code} IS NOT ON FILE; FUNCTION A ADDS IT`, 'code');
}

type Model = Pick<Recurring, 'batchType' | 'lines' | 'description' | 'authors'>;

/** The document as it is in the latest batch that has it, less what must not be repeated. */
async function modelOf(desk: Desk, agency: string, docNo: string): Promise<Model> {
  const saved = await desk.db.query<SavedLine & Pick<Batch, 'batchType' | 'origin' | 'authors'>>(
    `select l.*, b.batch_type, b.origin, b.authors from lines l join batches b on b.id = l.batch_id
     where l.agency = $1 and doc_no = $2
       and batch_id = (select max(batch_id) from lines where agency = $1 and doc_no = $2) order by seq`,
    [agency, docNo],
  );
  const first = saved[0] ?? refuse(`${docNo} IS IN NO BATCH; KEY IT ONCE FIRST`, 'docNo');
  if (first.origin === 'YE') refuse('CLOSING ENTRIES CANNOT RECUR', 'docNo');
  if (saved.some(({ modifier, warrantNo }) => modifier === 'F' || warrantNo !== '')) {
    refuse('A FINAL PAYMENT OR A MANUAL WARRANT CANNOT RECUR', 'docNo');
  }
  const description = await loadDescription(desk, { id: first.batchId }, docNo);
  const lines = saved.map((line) => ({
    ...(Object.fromEntries(textElementNames.map((name) => [name, line[name]])) as Record<
      TextElement,
      string
    >),
    invoiceNo: '',
    fundOverride: '',
    amount: line.amount.toFixed(2),
    bfy: line.refDoc ? line.bfy : null,
  }));
  return { batchType: first.batchType, lines, description, authors: first.authors };
}

export interface Schedule
  extends RecurringKey, Pick<Recurring, 'title' | 'frequency' | 'nextDue' | 'endDate'> {
  /** A document to copy. Blank keeps the lines that there are. */
  docNo: string;
  /** New amounts, by the place of their line. */
  amounts: Map<number, Amount | null>;
}

function checkDates({ today }: Desk, { nextDue, endDate }: Schedule, was?: Recurring): void {
  if (nextDue === was?.nextDue) return;
  if (nextDue < today) refuse('MUST BE TODAY OR LATER', 'nextDue');
  if (was?.lastDue && nextDue <= was.lastDue)
    refuse('A BATCH HAS ALREADY BEEN MADE FOR THAT DAY', 'nextDue');
  if (endDate && endDate < nextDue) refuse('IS BEFORE THE NEXT DUE DATE', 'endDate');
}

const withAmounts = (lines: ModelLine[], { amounts }: Schedule): ModelLine[] =>
  lines.map((line, item) => {
    const given = amounts.get(item);
    if (given === undefined) return line;
    if (given?.gt(0) && given.lt('1e10')) return { ...line, amount: given.toFixed(2) };
    throw new Refusal([{ item, message: 'MUST BE FROM 0.01 TO 9,999,999,999.99' }]);
  });

/** The cycle also moves the version on, so that a stale screen cannot bring a due date back. */
async function lockAsSeen(desk: Desk, key: RecurringKey, version: number): Promise<Recurring> {
  const found = await findRecurring(desk, key, 'for update');
  if (found.version !== version)
    refuse('IT HAS CHANGED SINCE IT WAS SHOWN; RECALL IT WITH FUNCTION R');
  return found;
}

/** Adds one or, given the version that was shown, changes it. */
export function saveRecurring(outer: Desk, given: Schedule, version?: number): Promise<Recurring> {
  const { agency, code, title, frequency, nextDue, endDate, docNo } = given;
  return atomically(outer, async (desk) => {
    authorize(desk.user, 'key', agency);
    if (!/^[A-Z0-9]{1,4}$/.test(code)) refuse('MUST BE UP TO FOUR LETTERS OR DIGITS', 'code');
    const before = version === undefined ? undefined : await lockAsSeen(desk, given, version);
    checkDates(desk, given, before);
    const model = docNo
      ? await modelOf(desk, agency, docNo)
      : before
        ? { ...before, lines: withAmounts(before.lines, given) }
        : refuse('REQUIRED', 'docNo');
    // Only a line that pays has a distribution type.
    const fault = model.lines
      .map((line) => line.pdt && methodFault(desk.user, line.disbursementMethod))
      .find(Boolean);
    if (fault) refuse(fault, 'docNo');
    const keepsCount = before?.nextDue === nextDue && before.frequency === frequency;
    const [after] = await desk.db.query<Recurring>(
      `insert into recurring as r (agency, code, title, batch_type, lines, description, frequency,
         first_due, steps, next_due, end_date, authors)
       values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)
       on conflict (agency, code) do update
       set title = $3, batch_type = $4, lines = $5, description = $6, frequency = $7, first_due = $8,
         steps = $9, next_due = $10, end_date = $11, authors = $12, version = r.version + 1
       where $13 returning *`,
      [
        ...[
          agency,
          code,
          title,
          model.batchType,
          JSON.stringify(model.lines),
          model.description,
          frequency,
        ],
        ...(keepsCount ? [before.firstDue, before.steps] : [nextDue, 0]),
        ...[
          nextDue,
          endDate,
          [...new Set([...(before?.authors ?? []), ...model.authors, desk.user.id])],
          before !== undefined,
        ],
      ],
    );
    if (!after) refuse(`${code} IS ALREADY ON FILE; FUNCTION R RECALLS IT`, 'code');
    const action = before ? 'change recurring' : 'add recurring';
    await audit(desk, { action, agency, subject: `recurring ${code}`, before, after });
    return after;
  });
}

export function deleteRecurring(outer: Desk, key: RecurringKey, version: number): Promise<void> {
  const { agency, code } = key;
  return atomically(outer, async (desk) => {
    authorize(desk.user, 'key', agency);
    authorizeDeletion(desk.user);
    const before = await lockAsSeen(desk, key, version);
    await desk.db.query('delete from recurring where (agency, code) = ($1, $2)', [agency, code]);
    await audit(desk, { action: 'delete recurring', agency, subject: `recurring ${code}`, before });
  });
}

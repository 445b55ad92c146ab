import type { SavedLine } from '../accounting/line.js';
import { onlyRow } from '../db/database.js';
import { owedWithStatus, unposted } from '../payments/owed.js';
import { maskOf } from '../security/vault.js';
import { readPage } from '../db/keyset.js';
import { agenciesOf, authorize, type Desk, worksIn } from '../security/users.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { DEBIT_AND_CREDIT } from './ledger.js';

// The lines that every inquiry leads to, and what became of each.

export type LineSearch = { agency: string } & (
  | { of: 'budget'; bfy: number; fund: string; budgetUnit: string }
  | { of: 'encumbrance'; docNo: string; docSfx: string }
  | { of: 'payment'; paymentNo: string }
);

const BATCH_STATUS =
  "case b.status when 'P' then 'POSTED' when 'R' then 'RELEASED' when 'E' then 'IN ERROR' else 'HELD' end";

/** The condition on `l`, whose parameters follow the agency. */
function conditionOf(search: LineSearch): [string, ...unknown[]] {
  switch (search.of) {
    case 'budget':
      return [
        "(l.bfy, l.fund, l.budget_unit) = ($2, $3, $4) and l.hold not in ('none', 'plan')",
        search.bfy,
        search.fund,
        search.budgetUnit,
      ];
    case 'encumbrance':
      return [
        `l.id = any (array(
           select id from lines where (agency, doc_no, doc_sfx) = ($1, $2, $3) and hold = 'encumber'
           union select id from lines where (agency, ref_doc, ref_sfx) = ($1, $2, $3) and ref_doc <> ''))`,
        search.docNo,
        search.docSfx,
      ];
    case 'payment':
      return [
        `l.id = any (array(select line_id from payment_lines where payment_no =
          (select coalesce(original_no, payment_no) from payments where payment_no = $2)))`,
        search.paymentNo,
      ];
  }
}

/** The latest first. An amount is negative where the line takes back, or gives back. */
export function listLines(
  { db, user }: Desk,
  search: LineSearch,
  page: PageRequest,
): Promise<Positioned<{ id: number }>[]> {
  authorize(user, 'inquire', search.agency);
  const [condition, ...values] = conditionOf(search);
  const sql = `
    select l.id, l.effective_date, l.doc_no, l.doc_sfx, l.trans_code, l.modifier,
      coalesce(nullif(l.payee_name, ''), l.invoice_description) as about,
      case when l.hold in ('cut', 'refund', 'reduce') then -l.amount else l.amount end as amount,
      coalesce((select 'CANCELED' from payment_lines join cancellations using (payment_no) where line_id = l.id),
        (select 'DELETED' from deletions where line_id = l.id),
               (select ${BATCH_STATUS} from batches b where b.id = l.batch_id)) as status
    from lines l where l.agency = $1 and ${condition}`;
  const parameters = [search.agency, ...values];
  return readPage(db, { sql, parameters, order: ['id'], descending: true }, page);
}

const LINES_AND_FATES = `
  lines l join batches b on b.id = l.batch_id
  left join payment_lines paid on paid.line_id = l.id
  left join payments p using (payment_no) left join cancellations c using (payment_no)
  left join deletions d on d.line_id = l.id`;

export interface DocumentSearch {
  agency: string;
  docNo: string;
}

/** Each line of a document, and each that refers to it, followed by its payment and cancellation. */
export function listHistory(
  { db, user }: Desk,
  { agency, docNo }: DocumentSearch,
  page: PageRequest,
): Promise<Positioned<{ id: number }>[]> {
  authorize(user, 'inquire', agency);
  const sql = `
    select l.id, l.doc_no, l.doc_sfx, l.trans_code, l.reverse, l.amount, happened.*, coalesce(paid.attempt, 0) as attempt
    from ${LINES_AND_FATES},
      lateral (values
        (1, ${BATCH_STATUS}, case when coalesce(paid.attempt, 0) = 0 then l.effective_date end,
         concat_ws(' ', 'BATCH', to_char(b.batch_date, 'MMDDYY'), b.batch_type, b.batch_no)),
        (2, 'ISSUED', p.issue_date, 'PAYMENT ' || p.payment_no),
        (3, 'CANCELED', c.cancel_date, 'DOCUMENT ' || c.doc_no),
        (4, 'RETURNED', (select date from payment_events e where e.payment_no = p.payment_no and e.status = 'L'),
          'PAYMENT ' || p.payment_no),
        (5, 'DELETED', case when coalesce(paid.attempt + 1, 0) = d.attempt then d.deleted_on end, 'BY ' || d.deleted_by)
      ) happened (step, event, date, reference)
    where l.agency = $1 and (l.doc_no = $2 or (l.ref_doc = $2 and l.ref_doc <> ''))
      and happened.date is not null`;
  return readPage(db, { sql, parameters: [agency, docNo], order: ['id', 'attempt', 'step'] }, page);
}

export interface LineDetail extends SavedLine {
  batchType: string;
  paymentNo: string;
}

/** Another agency's line is not found, rather than refused. */
export async function lineDetail({ db, user }: Desk, lineId: number): Promise<LineDetail> {
  authorize(user, 'inquire');
  const [line] = await db.query<LineDetail>(
    `select l.*, b.batch_date, b.batch_type, b.batch_no, ${BATCH_STATUS} as status, b.cycle_id,
       array_to_string(b.authors, ' ') as authors, b.approved_by, b.released_by,
       coalesce(b.overridden_by, case l.fund_override when 'W' then 'THIS LINE' end) as overridden_by,
       coalesce(p.payment_no, '') as payment_no, p.status as payment_status, p.issue_date,
       p.amount as payment_amount,
       (select title from transaction_codes t join agencies a using (profile)
        where a.code = l.agency and t.code = l.trans_code) as code_title
     from ${LINES_AND_FATES} where l.id = $1 order by paid.attempt desc`,
    [lineId],
  );
  return line && worksIn(user, line.agency) ? line : refuse('THE LINE HAS BEEN DELETED');
}

export function listLineEntries(
  { db, user }: Desk,
  lineId: number,
  page: PageRequest,
): Promise<Positioned<object>[]> {
  authorize(user, 'inquire');
  const sql = `
    select j.id, j.effective_date, j.trans_code, j.gl_account, g.title, ${DEBIT_AND_CREDIT}
    from journal j join gl_accounts g on g.code = j.gl_account
    where j.line_id = $1 and ($2::text[] is null or j.agency = any ($2))`;
  return readPage(db, { sql, parameters: [lineId, agenciesOf(user)], order: ['id'] }, page);
}

export type LineInError = Pick<SavedLine, 'batchId' | 'seq' | 'findings'> & { batchType: string };

export function listLinesInError(
  { db, user }: Desk,
  { agency }: { agency: string },
  page: PageRequest,
): Promise<Positioned<LineInError>[]> {
  authorize(user, 'inquire', agency);
  const sql = `
    select l.batch_id, l.seq, l.doc_no, l.doc_sfx, l.trans_code, l.payee_name, l.amount, l.findings,
      b.batch_date, b.batch_type, b.batch_no
    from lines l join batches b on b.id = l.batch_id where l.agency = $1 and l.findings is not null`;
  return readPage(db, { sql, parameters: [agency], order: ['batch_id', 'seq'] }, page);
}

/** What IN.1.1 shows beside a saved line, from the tables. */
export function lineParticulars(
  { db, today }: Desk,
  { batchId, seq }: Pick<SavedLine, 'batchId' | 'seq'>,
): Promise<{ paymentType: string | null; taxId: string; cfda: string | null }> {
  return onlyRow(
    db,
    `select (select payment_type from (${owedWithStatus('(l.batch_id, l.seq) = ($2, $3)', unposted())}) o) as payment_type,
       ${maskOf('coalesce(v.tax_id, l.tax_id)')} as tax_id,
       (select cfda from indexes i where (i.agency, i.code) = (l.agency, l.index)) as cfda
     from lines l left join vendors v using (vendor_no, vendor_sfx) where (batch_id, seq) = ($2, $3)`,
    [today, batchId, seq],
  );
}

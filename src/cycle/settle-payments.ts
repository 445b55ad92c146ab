import { auditBatch, type Batch } from '../accounting/batches.js';
import { makeBatch } from '../accounting/made-batch.js';
import { FIRST_NO } from '../payments/register.js';
import { type Move, movePayments } from '../payments/statuses.js';
import { audit } from '../security/audit.js';
import type { Amount } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import { groupBy } from '../values/groups.js';
import { entriesFor, INSERT_JOURNAL, LEGS_PER_ATTEMPT } from './journal.js';
import type { Run, Step } from './step.js';

// What happens to a payment after its issue, short of being undone.

const PIECE = 20_000;

/** Of payment `p`: nothing can follow its own entries until they have posted. */
export const IS_WRAPPED = `not exists (select from wraps where payment_no = ${FIRST_NO})`;

const PAID_LINES = 'payment_lines paid join lines l on l.id = paid.line_id';
const LINE_COLUMNS =
  'paid.line_id, paid.payment_no, paid.attempt, l.agency, l.doc_no, l.fund, paid.sign * l.amount as amount';

/** Posts the payment entries that an earlier cycle held over, dated as their payments are. */
export const postWraps: Step = async ({ desk: { db, today }, cycleId }) => {
  const posted = await db.query(
    `with due as (
       delete from wraps w using payments p where p.payment_no = w.payment_no and p.cycle_id < $1
       returning w.*, p.issue_date
     ), entries as (${entriesFor(
       `select ${LINE_COLUMNS}, paid.payment_code as code,
          case when issue_date > closed_through then issue_date else $2 end as date
        from ${PAID_LINES} join due using (line_id, payment_no), settings`,
       'pay',
       '$1',
     )})
     select from due limit 1`,
    [cycleId, today],
  );
  return posted.length > 0 ? {} : undefined;
};

/** Transfers need no bank. A deposit settles on the effective date of a file that has been written. */
export const settleDeposits: Step = async ({ desk }) => {
  const moves = await desk.db.query<Move>(
    `select p.payment_no, coalesce(f.effective_date, p.issue_date) as date from payments p
     left join ach_entries e on (e.payment_no, e.kind) = (p.payment_no, 'credit') left join bank_files f on f.id = e.file_id
     where p.status = 'I' and p.medium <> 'W' and (p.medium <> 'A' or (f.is_written and f.effective_date <= $1))
     limit ${PIECE}`,
    [desk.today],
  );
  return (await movePayments(desk, 'P', moves)).length > 0 ? {} : undefined;
};

/** A warrant is good through its expiry date. */
export const expireWarrants: Step = async ({ desk, cycleId }) => {
  const moves = await desk.db.query<Move>(
    `select payment_no, expiry_date as date from payments
     where status in ('I', 'S') and medium = 'W' and expiry_date < $1 limit ${PIECE}`,
    [desk.today],
  );
  const expired = await movePayments(desk, 'E', moves);
  if (expired.length === 0) return undefined;
  await audit(desk, {
    action: 'expire warrants',
    agency: '',
    subject: `cycle ${cycleId}`,
    after: { expired },
  });
  return { warrantsExpired: expired.length };
};

interface Receipt extends Pick<Batch, 'agency' | 'batchType' | 'authors' | 'releasedBy'> {
  paymentNo: string;
  payer: string;
  amount: Amount;
  fund: string;
  revenueObject: string;
  postedOn: PlainDate;
}

const RECEIPT_CODE = '602';

/** The other side of inter-agency payments, on the signatures of the payer's batches. */
async function makeReceipts({ desk }: Run, eventIds: number[]): Promise<void> {
  const receipts = await desk.db.query<Receipt>(
    `select p.payment_no, p.agency as payer, p.amount, e.posted_on, v.receiving_agency as agency,
       v.receiving_fund as fund, v.receiving_source as revenue_object, b.authors, b.released_by,
       coalesce(nullif(t.batch_types[1], '*'), rpad('W', (r.code_widths ->> 'batchType')::integer, 'I')) as batch_type
     from payment_events e join payments p using (payment_no) join vendors v using (vendor_no, vendor_sfx)
     join agencies a on a.code = v.receiving_agency join profiles r on r.name = a.profile
     left join transaction_codes t on (t.profile, t.code) = (a.profile, '${RECEIPT_CODE}'),
       lateral (select b.* from ${PAID_LINES} join batches b on b.id = l.batch_id
         where paid.payment_no = p.payment_no order by b.id limit 1) b
     where e.id = any ($1) and p.medium = 'J' order by p.payment_no`,
    [eventIds],
  );
  const key = ({ agency, authors, releasedBy, postedOn }: Receipt): string =>
    [agency, releasedBy, postedOn, ...authors].join();
  for (const own of groupBy(receipts, key).values()) {
    const [first] = own as [Receipt];
    const batch = await makeBatch(desk, {
      ...first,
      ...{ batchDate: desk.today, batchNo: '600', origin: 'IA', effectiveDate: first.postedOn },
      lines: own.map(({ paymentNo, payer, amount, fund, revenueObject, postedOn }) => ({
        ...{
          transCode: RECEIPT_CODE,
          docNo: `J${paymentNo.slice(-7)}`,
          docSfx: '1',
          docDate: postedOn,
        },
        ...{ amount, fund, revenueObject, invoiceDescription: `IAP ${paymentNo} FROM ${payer}` },
      })),
    });
    await auditBatch(desk, batch, 'make receipt batch', {
      after: { payments: own.map(({ paymentNo }) => paymentNo) },
    });
  }
}

// The entries are dated as the event is, but not before the issue, in the future or in a closed month.
const postEvents = (status: string, event: string, code: string): string => `
  with due as (
    update payment_events e set is_due = false, cycle_id = $1,
      posted_on = case when wanted > closed_through then wanted else $2 end
    from (
      select e.id, first.payment_no as first_no, greatest(first.issue_date, least(e.date, $2)) as wanted
      from payment_events e join payments p using (payment_no) join payments first on first.payment_no = ${FIRST_NO}
      where e.is_due and e.status = '${status}' and ${IS_WRAPPED} order by e.id limit ${PIECE / 4}) d, settings
    where e.id = d.id returning e.id, d.first_no, e.posted_on
  ), entries as (${entriesFor(
    `select ${LINE_COLUMNS}, r.${code} as code, due.posted_on as date
     from ${PAID_LINES} 
     join (select first_no, min(posted_on) as posted_on from due group by 1) due on due.first_no = paid.payment_no
     join agencies a on a.code = l.agency join profiles r on r.name = a.profile
     where not exists (select from journal j where j.line_id = l.id and j.event = '${event}'
       and j.leg / ${LEGS_PER_ATTEMPT} = paid.attempt)`,
    event,
    '$1',
  )})
  select id from due`;

// News that a warrant was paid in time can come after it has expired. These legs follow the redemption's.
const UNDO_EXPIRY = `
  ${INSERT_JOURNAL}
  select j.line_id, 'redeem', j.leg + ${LEGS_PER_ATTEMPT / 2}, $2, j.agency, j.doc_no, j.trans_code, j.fund, j.gl_account,
    -j.amount, greatest(j.effective_date, e.posted_on)
  from payment_events e join payments p using (payment_no) join payment_lines paid on paid.payment_no = ${FIRST_NO}
  join journal j on (j.line_id, j.event) = (paid.line_id, 'expire')
  where e.id = any ($1) and e.was = 'E' order by j.id`;

/** A deposit whose reversal was refused is paid for a second time, and posts only once. */
export const postRedemptions: Step = async (run) => {
  const { db, today } = run.desk;
  const events = await db.query<{ id: number }>(postEvents('P', 'redeem', 'redemption_code'), [
    run.cycleId,
    today,
  ]);
  if (events.length === 0) return undefined;
  const ids = events.map(({ id }) => id);
  await db.query(UNDO_EXPIRY, [ids, run.cycleId]);
  await makeReceipts(run, ids);
  return { paymentsRedeemed: events.length };
};

export const postExpiries: Step = async ({ desk: { db, today }, cycleId }) =>
  (await db.query(postEvents('E', 'expire', 'expiry_code'), [cycleId, today])).length > 0
    ? {}
    : undefined;

export const purgeRedemptionErrors: Step = async ({ desk }) => {
  await desk.db.query('delete from redemption_errors where is_deleted');
  return undefined;
};

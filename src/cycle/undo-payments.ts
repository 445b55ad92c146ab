import { loadChart } from '../accounting/chart-loader.js';
import type { SavedLine } from '../accounting/line.js';
import { FIRST_NO } from '../payments/register.js';
import { audit } from '../security/audit.js';
import { INSERT_JOURNAL, LEGS, LEGS_PER_ATTEMPT } from './journal.js';
import { IS_WRAPPED } from './settle-payments.js';
import type { Run, Step } from './step.js';

// Each of these mirrors the entries that were made, whatever the posting rules now say.

type Undone = SavedLine & { cancelCode: string; attempt: number };

// Only an encumbrance comes back by a different amount, since other payments may have drawn on it since.
const CANCEL = `
  with cancelled as (
    select l.id, l.agency, l.doc_no, l.fund, l.trans_code, given.code, given.attempt, given.restored
    from json_to_recordset($1) as given (id bigint, code text, attempt integer, restored numeric) join lines l using (id)
  ), liquidation_legs as (
    select * from ${LEGS} g where basis = 'liquidation'
  ), reversal as (
    select c.*, j.id as place, j.gl_account, -j.amount as amount
    from cancelled c join journal j on j.line_id = c.id
    where case when j.event = 'post' then not exists (select from liquidation_legs g
        where (g.agency, g.code, g.account) = (j.agency, j.trans_code, j.gl_account))
      else j.leg / ${LEGS_PER_ATTEMPT} = c.attempt end
    union all
    select c.*, g.leg, g.account, -g.sign * restored
    from cancelled c join liquidation_legs g on (g.agency, g.code) = (c.agency, c.trans_code) where restored <> 0
  )
  ${INSERT_JOURNAL}
  select id, 'cancel', attempt * ${LEGS_PER_ATTEMPT} + row_number() over (partition by id order by place desc), $2,
    agency, doc_no, code, fund, gl_account, amount, $3
  from reversal`;

/** Undoes lines of one agency, with any payment of them, and gives back their funds. */
async function cancelLines(
  { desk: { db, today }, cycleId }: Run,
  agency: string,
  lines: Undone[],
): Promise<void> {
  const { funds } = await loadChart(db, agency, lines);
  const given = lines.map((line) => ({
    id: line.id,
    code: line.cancelCode,
    attempt: line.attempt,
    restored: funds.cancel(line, line.hold ?? 'none'),
  }));
  await funds.save(db);
  await db.query(CANCEL, [JSON.stringify(given), cycleId, today]);
}

interface Event {
  paymentNo: string;
  firstNo: string;
  agency: string;
  was: string;
}

/** Marks as posted the next event of this status that has none before it still to post. */
async function takeEvent(
  { desk: { db, today }, cycleId }: Run,
  status: string,
): Promise<Event | undefined> {
  const [event] = await db.query<Event>(
    `update payment_events taken set is_due = false, cycle_id = $2, posted_on = $3 from (
       select e.id, ${FIRST_NO} as first_no, p.agency from payment_events e join payments p using (payment_no)
       where e.is_due and e.status = $1 and ${IS_WRAPPED} and not exists
         (select from payment_events o where o.payment_no = e.payment_no and o.is_due and o.id < e.id)
       order by e.id limit 1) e
     where taken.id = e.id returning taken.payment_no, e.first_no, e.agency, taken.was`,
    [status, cycleId, today],
  );
  return event;
}

const auditPosting = (
  { desk, cycleId }: Run,
  action: string,
  { agency, paymentNo }: Event,
): Promise<void> =>
  audit(desk, { action, agency, subject: `payment ${paymentNo}`, after: { cycle: cycleId } });

export const postCancellation: Step = async (run) => {
  const { db } = run.desk;
  const event = await takeEvent(run, 'C');
  if (!event) return undefined;
  const lines = await db.query<Undone>(
    `select l.*, paid.cancel_code, paid.attempt from payment_lines paid join lines l on l.id = paid.line_id
     where paid.payment_no = $1 order by l.id desc`,
    [event.firstNo],
  );
  await cancelLines(run, event.agency, lines);
  await db.query('update cancellations set cycle_id = $2 where payment_no = $1', [
    event.firstNo,
    run.cycleId,
  ]);
  await auditPosting(run, 'post cancellation', event);
  return { cancellationsPosted: 1 };
};

/** Reverses one batch's deleted payables. */
export const postDeletions: Step = async (run) => {
  const lines = await run.desk.db.query<Undone>(
    `with posted as (
       update deletions d set cycle_id = $1 from lines l where l.id = d.line_id and d.cycle_id is null
         and l.batch_id = (select min(batch_id) from deletions join lines on id = line_id where cycle_id is null)
       returning l.*, d.cancel_code, d.attempt)
     select * from posted order by id desc`,
    [run.cycleId],
  );
  if (!lines[0]) return undefined;
  await cancelLines(run, lines[0].agency, lines);
  return { payablesDeleted: lines.length };
};

// A deposit that the office itself reversed is owed again on hold, until someone decides about it.
const REOPEN = `
  with returned as (
    select paid.*, l.pdt from payment_lines paid join lines l on l.id = paid.line_id where paid.payment_no = $1
  ), entries as (
    ${INSERT_JOURNAL}
    select j.line_id, 'return', attempt * ${LEGS_PER_ATTEMPT} + row_number() over (partition by j.line_id order by j.id desc),
      $2, j.agency, j.doc_no, j.trans_code, j.fund, j.gl_account, -j.amount, $3
    from returned join journal j using (line_id)
    where j.event in ('pay', 'redeem') and j.leg / ${LEGS_PER_ATTEMPT} = attempt
  )
  insert into payables (line_id, payment_code, cancel_code, sign, method, pdt, overrides_cash, attempt, payee, netted_in)
  select line_id, payment_code, cancel_code, sign, $4, pdt, false, attempt + 1, payee,
    case when min(sign) over () < 0 then payment_no end from returned`;

/** Posts one deposit that has come back: its payment is undone, and its lines are owed again. */
export const postReturn: Step = async (run) => {
  const { db, today } = run.desk;
  const event = await takeEvent(run, 'L');
  if (!event) return undefined;
  await db.query(REOPEN, [event.firstNo, run.cycleId, today, event.was === 'V' ? 'H' : 'R']);
  await auditPosting(run, 'post return', event);
  return { returnsPosted: 1 };
};

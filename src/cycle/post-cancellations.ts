import { loadChart } from '../accounting/chart-loader.js';
import type { SavedLine } from '../accounting/line.js';
import { audit } from '../security/audit.js';
import { INSERT_JOURNAL, LEGS } from './journal.js';
import type { Step } from './step.js';

// A cancellation mirrors the entries that were made, whatever the posting rules now say. Only an
// encumbrance comes back by a different amount, since other payments may have drawn on it since.
const REVERSE = `
  with cancelled as (
    select l.id, l.agency, l.doc_no, l.fund, l.trans_code, paid.cancel_code
    from payment_lines paid join lines l on l.id = paid.line_id where paid.payment_no = $1
  ), liquidation_legs as (
    select * from ${LEGS} g where basis = 'liquidation'
  ), reversal as (
    select c.*, j.id as place, j.gl_account, -j.amount as amount
    from cancelled c join journal j on j.line_id = c.id
    where not exists (select from liquidation_legs g where j.event = 'post'
                      and (g.agency, g.code, g.account) = (j.agency, j.trans_code, j.gl_account))
    union all
    select c.*, g.leg, g.account, -g.sign * restored.amount
    from cancelled c join json_to_recordset($4) as restored (id bigint, amount numeric) using (id)
    join liquidation_legs g on (g.agency, g.code) = (c.agency, c.trans_code)
    where restored.amount <> 0
  ), entries as (
    ${INSERT_JOURNAL}
    select id, 'cancel', row_number() over (partition by id order by place desc), $2, agency, doc_no,
      cancel_code, fund, gl_account, amount, $3
    from reversal
  )
  update cancellations set cycle_id = $2 where payment_no = $1`;

/** Posts one cancellation: undoes the voucher and its payment, and gives back the funds. */
export const postCancellation: Step = async ({ desk, cycleId }) => {
  const { db, today } = desk;
  const [next] = await db.query<{ paymentNo: string; agency: string }>(
    'select payment_no, agency from cancellations where cycle_id is null order by payment_no limit 1',
  );
  if (!next) return undefined;
  const lines = await db.query<SavedLine>(
    `select l.* from payment_lines paid join lines l on l.id = paid.line_id
     where paid.payment_no = $1 order by l.id desc`,
    [next.paymentNo],
  );
  const { funds } = await loadChart(db, next.agency, lines);
  const restored = lines.map((line) => ({
    id: line.id,
    amount: funds.cancel(line, line.hold ?? 'none'),
  }));
  await funds.save(db);
  await db.query(REVERSE, [next.paymentNo, cycleId, today, JSON.stringify(restored)]);
  const subject = `payment ${next.paymentNo}`;
  await audit(desk, {
    action: 'post cancellation',
    agency: next.agency,
    subject,
    after: { cycle: cycleId },
  });
  return { cancellationsPosted: 1 };
};

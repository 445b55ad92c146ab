import { type Database, onlyRow } from '../db/database.js';
import { growthOf } from '../db/statistics.js';
import { MOST_IN_ENTRY } from '../payments/ach-entries.js';
import { netFault, owed } from '../payments/owed.js';
import { noticeWarrants } from '../payments/positive-pay.js';
import { audit } from '../security/audit.js';
import type { Amount } from '../values/amount.js';
import { addDays } from '../values/date.js';
import { holdBackForCash } from './cash-control.js';
import { entriesFor } from './journal.js';
import type { Step } from './step.js';

/** The series of everything that is not on paper, whose numbers start with 00. */
const DEPOSITS = '00';

const HOLD_BACK_NETS = `
  delete from due where payment_key in (
    select payment_key from due where payment_key in (select payment_key from due where sign < 0 or medium = 'T')
    group by 1 having ${netFault('min(medium)', 'sum(amount)')} is not null)`;

// A field that a payment may combine is blank, and the order of issue is by what is left. A deposit
// too large for an ACH entry goes on paper.
const NUMBER = `
  create temporary table issuing as
  with summed as (
    select payment_key, min(agency) as agency, min(bank) as bank, min(warrant_no) as warrant_no,
      case when min(medium) = 'A' and sum(amount) > ${MOST_IN_ENTRY.toFixed()} then 'W' else min(medium) end as medium,
      case min(medium) when 'T' then '' else min(vendor_no) end as vendor_no,
      case min(medium) when 'T' then '' else min(vendor_sfx) end as vendor_sfx,
      case min(medium) when 'T' then 'INTER-FUND TRANSFER' else min(payee_name) end as payee_name,
      min(trim(concat_ws(' ', address, city, state, zip, zip_extension))) as address,
      sum(amount) filter (where medium <> 'T' or sign > 0) as amount, min(bfy) as bfy, min(account) as account,
      case when min(doc_no) = max(doc_no) and bool_and(pdt in ('R', 'RT', 'RB')) then min(doc_no) else '' end as doc_no,
      case when min(fund) = max(fund) and bool_and(pdt in ('R', 'RD')) then min(fund) else '' end as fund
    from due group by payment_key
  ), placed as (
    select *, row_number() over (partition by series order by agency, fund, doc_no, bfy, vendor_no, vendor_sfx,
      payee_name, address, amount, payment_key) - 1 as place
    from summed, lateral (select case when warrant_no <> '' then '' when medium = 'W' then bank else '${DEPOSITS}' end as series) s
  )
  select placed.*, case series when '' then warrant_no when '${DEPOSITS}' then to_char(next_deposit_no + place, 'FM000000000')
    else (coalesce(series::integer * 10000000 + next_serial, next_warrant_no) + place)::text end as payment_no
  from placed left join banks on code = series, settings`;

const RUN_OUT = `
  select series from (select series, count(*) as count from issuing group by 1) i left join banks on code = series, settings
  where case when series = '' then false when series = '${DEPOSITS}' then next_deposit_no + count > 100000000
    when next_serial is null then next_warrant_no + count > first_manual_warrant_no
    else next_serial + count > 10000000 end`;

const ISSUE = `
  with paying as (
    select d.line_id, d.payment_code as code, d.cancel_code, d.sign, d.attempt, d.agency, d.doc_no, d.fund, d.amount, d.payee,
      i.payment_no, $1::date as date,
      (d.agency, d.payment_code) in (select a.code, t.code from agencies a join transaction_codes t using (profile) where wraps) as wraps
    from due d join issuing i using (payment_key)
  ), settled as (
    delete from payables where line_id in (select line_id from due)
  ), issued as (
    insert into payments (payment_no, agency, status, vendor_no, vendor_sfx, payee_name, amount, issue_date,
      expiry_date, doc_no, fund, cycle_id, address, medium, bank, is_manual, account)
    select payment_no, agency, 'I', vendor_no, vendor_sfx, payee_name, amount, $1, $2, doc_no, fund, $3,
      address, medium, bank, series = '', case medium when 'A' then account end
    from issuing i order by payment_no
  ), paid as (
    insert into payment_lines (line_id, payment_no, cancel_code, sign, attempt, payment_code, payee)
    select line_id, payment_no, cancel_code, sign, attempt, code, payee from paying
  ), wrapped as (
    insert into wraps select line_id, payment_no from paying where wraps
  ), entries as (
    ${entriesFor('select * from paying where not wraps', 'pay', '$3')}
  ), advanced as (
    update banks set next_serial = next_serial + (select count(*) from issuing where series = code)
    where next_serial is not null
  )
  update settings set next_deposit_no = next_deposit_no + (select count(*) from issuing where series = '${DEPOSITS}'),
    next_warrant_no = next_warrant_no + (select count(*) from issuing join banks on code = series where next_serial is null)`;

/** Leaves in `due` the lines that can be paid now, and says whether there are any. */
async function chooseLines(db: Database, today: string, isExpedite: boolean): Promise<boolean> {
  const wanted = isExpedite ? "p.method = 'E'" : "p.method not in ('H', 'X')";
  await db.query(
    'update payables set short_of = null where short_of is not null and (method = $1 or not $2)',
    ['E', isExpedite],
  );
  await db.query(
    `create temporary table due as select * from (${owed(wanted)}) o where hold = ''`,
    [today],
  );
  await db.query('analyze due (payment_key, line_id, sign, medium, agency, payment_code)');
  // Holding back a document may leave a credit with nothing to net against, and so on.
  do await db.query(HOLD_BACK_NETS);
  while (await holdBackForCash(db));
  return (await db.query('select from due limit 1')).length > 0;
}

const payLines: Step = async ({ desk, cycleId, settings }) => {
  const { db, today } = desk;
  const { first } = await onlyRow<{ first: number }>(
    db,
    'select next_warrant_no as first from settings for update',
  );
  await db.query('select from banks order by code for no key update');
  await db.query(NUMBER);
  const [spent] = await db.query<{ series: string }>(RUN_OUT);
  if (spent) {
    throw new Error(
      `The payment numbers of bank ${spent.series} have run out. Give it more on S097 or SD55, and run the cycle again.`,
    );
  }
  await db.query(ISSUE, [today, addDays(today, settings.warrantExpiryDays), cycleId]);
  await noticeWarrants(db, 'I', 'p.payment_no in (select payment_no from issuing)', []);
  const { warrants, ...issued } = await onlyRow<{
    count: number;
    warrants: number;
    amount: Amount;
  }>(
    db,
    "select count(*) as count, count(*) filter (where medium = 'W') as warrants, sum(amount) as amount from issuing",
  );
  for (const table of ['payments', 'payment_lines', 'bank_notices'])
    await growthOf(db, table)(issued.count);
  await audit(desk, {
    action: 'issue warrants',
    agency: '',
    subject: `cycle ${cycleId}`,
    after: { first, ...issued },
  });
  return { warrantsIssued: warrants, depositsIssued: issued.count - warrants };
};

/** Pays everything due in one transaction, so that numbers run in order and without gaps. */
export const issuePayments: Step = async (run) => {
  const { db, today } = run.desk;
  // Only one of these runs at a time, and it sorts all that it pays.
  await db.query("set local work_mem = '128MB'");
  const done = (await chooseLines(db, today, run.isExpedite)) ? await payLines(run) : undefined;
  await db.query('drop table if exists pg_temp.due, pg_temp.issuing');
  return done;
};

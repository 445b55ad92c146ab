import { PAYEE_HAS_CHANGED, WITH_VENDOR } from '../accounting/payee-holds.js';
import { onlyRow } from '../db/database.js';
import { audit } from '../security/audit.js';
import type { Amount } from '../values/amount.js';
import { addDays } from '../values/date.js';
import { INSERT_JOURNAL, LEGS } from './journal.js';
import type { Step } from './step.js';

const IS_DUE = `(
  l.disbursement_method = 'M' or (l.disbursement_method = 'R' and coalesce(l.due_date, $1) <= $1))`;

// Lines share a warrant when they have the same payee and their distribution type lets them:
// RD and RF combine documents, RT and RF combine funds. The order of the key is the order of issue.
const WARRANT_KEY = `l.agency,
  case when l.pdt in ('R', 'RD') then l.fund else '' end,
  case when l.pdt in ('R', 'RT') then l.doc_no else '' end,
  case when l.pdt in ('R', 'RT') then l.batch_id else 0 end,
  l.vendor_no, l.vendor_sfx, l.payee_name, l.payee_name2, l.address, l.city, l.state, l.zip,
  l.payment_indicator, l.pdt`;

// In the order of `payables.payee`.
const PAYEE = ['payee_name', 'payee_name2', 'address', 'city', 'state', 'zip', 'zip_extension'];

const ISSUE = `
  with due as (
    delete from payables p using ${WITH_VENDOR}
    where l.id = p.line_id and ${IS_DUE} and not ${PAYEE_HAS_CHANGED}
    returning p.line_id, p.payment_code, p.cancel_code, l.agency, l.doc_no, l.fund, l.amount, l.batch_id,
      l.vendor_no, l.vendor_sfx, l.payment_indicator, l.pdt, l.warrant_no,
      ${PAYEE.map((name, before) => `coalesce(p.payee[${before + 1}], l.${name}) as ${name}`).join()}
  ), numbered as (
    select l.*, case when l.warrant_no <> '' then l.warrant_no else
      ($4 - 1 + dense_rank() over (order by l.warrant_no <> '', ${WARRANT_KEY}))::text end as payment_no
    from due l
  ), issued as (
    insert into payments (payment_no, agency, status, vendor_no, vendor_sfx, payee_name, amount,
      issue_date, expiry_date, doc_no, fund, cycle_id, address)
    select payment_no, min(agency), 'I', min(vendor_no), min(vendor_sfx), min(payee_name), sum(amount), $1, $2,
      case when min(doc_no) = max(doc_no) and bool_and(pdt in ('R', 'RT')) then min(doc_no) else '' end,
      case when min(fund) = max(fund) and bool_and(pdt in ('R', 'RD')) then min(fund) else '' end, $3,
      min(trim(concat_ws(' ', address, city, state, zip, zip_extension)))
    from numbered group by payment_no order by payment_no
    returning amount
  ), paid as (
    insert into payment_lines (line_id, payment_no, cancel_code)
    select line_id, payment_no, cancel_code from numbered
  ), entries as (
    ${INSERT_JOURNAL}
    select n.line_id, 'pay', g.leg, $3, n.agency, n.doc_no, n.payment_code, n.fund, g.account,
      g.sign * n.amount, $1
    from numbered n join ${LEGS} g on g.agency = n.agency and g.code = n.payment_code
    order by n.payment_no, n.line_id, g.leg
  ), advanced as (
    update settings set next_warrant_no = next_warrant_no +
      (select count(distinct payment_no) from numbered where warrant_no = '')
  )
  select count(*) as count, sum(amount) as amount from issued`;

/** Pays everything due in one statement, so that numbers run in order and without gaps. */
export const issueWarrants: Step = async ({ desk, cycleId, settings }) => {
  const { db, today } = desk;
  const { first } = await onlyRow<{ first: number }>(
    db,
    'select next_warrant_no as first from settings for update',
  );
  const expiry = addDays(today, settings.warrantExpiryDays);
  const issued = await onlyRow<{ count: number; amount: Amount | null }>(db, ISSUE, [
    today,
    expiry,
    cycleId,
    first,
  ]);
  if (issued.count === 0) return undefined;
  await audit(desk, {
    action: 'issue warrants',
    agency: '',
    subject: `cycle ${cycleId}`,
    after: { first, ...issued },
  });
  return { warrantsIssued: issued.count };
};

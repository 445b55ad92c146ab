import { PAYMENT_SIGN, RULED_LINES } from '../accounting/documents.js';
import { ACCOUNT_IN_EFFECT } from './ach-entries.js';
import { PAYEE_HAS_CHANGED } from './payee-holds.js';

// What is owed, what holds each line back, and which lines share a payment. The cycle and the
// screens read the same SQL, so a screen says what the cycle would do.

const MOST_FUNDS = 99;

/** In the order of `payables.payee`. */
const PAYEE = ['payee_name', 'payee_name2', 'address', 'city', 'state', 'zip', 'zip_extension'];

const TAKES_DEPOSITS = `(
  v.approved_account is not null and v.account_returned = '' and k.company_id <> ''
  and (not k.prenotes or v.deposits_from <= $1) and p.method not in ('M', 'E')
  and l.payment_indicator <> 'A' and l.regular_warrant = '')`;

/** If the employee's account has since been erased, replaced or returned, they get a check. */
const IS_WAGE_DEPOSIT = `(
  p.account is not null and k.company_id <> ''
  and p.account[2] in (select approved_account[2] from deposit_accounts where account_returned = ''))`;

const AWAITS_CORRECTION = `exists (
  select from batches e join lines other on other.batch_id = e.id
  where (e.agency, e.batch_date, e.batch_type, e.batch_no) = (b.agency, b.batch_date, b.batch_type, b.batch_no)
    and e.status <> 'P' and (e.id <> b.id or other.findings is not null)
    and (other.doc_no, other.vendor_no) = (l.doc_no, l.vendor_no))`;

// Deleting or recoding the credit does not end this wait, which one person could do alone.
const AWAITS_CREDIT = `p.awaits is not null and exists (
  select from unnest(p.awaits) credit where not exists (select from journal where line_id = credit))`;

const NETS_WITH_HELD = `p.netted_in is not null and exists (
  select from payables o where o.netted_in = p.netted_in and (o.method in ('H', 'X') or o.due_date > $1))`;

/** Of batch `b` in profile `r`. What an X batch owes is only an accrual, which its Y batch takes back. */
export const IS_ACCRUAL =
  "(r.typed_batches and (b.batch_type like 'X%' or b.origin = 'RV' or (b.origin = 'ER' and b.batch_type like 'Y%')))";

const referenceOf = (tableId: string, code: string, position: number): string => `(
  select substr(d.reference_data, ${position}, 1) from descriptors d
  where d.table_id = '${tableId}' and d.code = ${code} and d.agency in ('', l.agency)
    and d.biennium in ('00', to_char((l.bfy | 1) % 100, 'FM00'))
  order by d.biennium desc, d.agency desc limit 1)`;

/** Few offices have a local fund, and the rest are spared the look-up. */
const IS_LOCAL = `(
  l.fund in (select code from descriptors where table_id = '22' and substr(reference_data, 4, 1) = '3')
  and coalesce(${referenceOf('22', 'l.fund', 4)} = '3', false))`;

/** What a grant's cash is controlled by: its number, or that and its phase. Null if it is not. */
const GRANT_POOL = `case when l.grant_no <> '' then case ${referenceOf('GRNT', 'l.grant_no', 1)}
  when 'G' then l.grant_no when 'P' then l.grant_no || '/' || l.grant_phase end end`;

/** The lines of batches that have not posted, as they would be owed if they had. */
export const unposted = (condition = 'true'): string => `(
  select l.id as line_id, t.payment_code, t.cancel_code, ${PAYMENT_SIGN} as sign,
    t.payment_kind as kind, l.disbursement_method as method, l.due_date, l.pdt, false as overrides_cash,
    0 as attempt, null::text as short_of, null::text[] as payee, null::text as netted_in, null::bigint[] as awaits, null::text[] as account
  from ${RULED_LINES} where t.payment_code is not null and ${condition})`;

const lines = (condition: string, source: string): string => `
  select p.line_id, p.payment_code, p.cancel_code, p.sign, p.attempt, p.method, p.due_date, p.pdt,
    p.overrides_cash, p.short_of, p.payee, p.netted_in, p.sign * l.amount as amount, l.agency, l.batch_id, l.seq, l.doc_no,
    l.fund, l.bfy, l.effective_date, l.vendor_no, l.vendor_sfx, l.warrant_no, a.bank, a.cash_control,
    ${PAYEE.map((name, before) => `coalesce(p.payee[${before + 1}], l.${name}) as ${name}`).join()},
    concat(b.batch_date, b.batch_type, b.batch_no) as batch_key, ${GRANT_POOL} as grant_pool,
    case when v.approved_account is not null then ${ACCOUNT_IN_EFFECT} else p.account end as account,
    ${IS_LOCAL} as is_local, l.regular_warrant = 'S' as is_single, l.reverse <> '' as is_credit_memo, b.kept_by,
    l.payment_indicator = 'A' or l.regular_warrant <> '' as is_returned,
    case when p.kind <> '' then p.kind when ${TAKES_DEPOSITS} or ${IS_WAGE_DEPOSIT} then 'A' else 'W' end as own_medium,
    case when ${IS_ACCRUAL} then 'A'
      when p.method in ('H', 'X') then 'H'
      when ${PAYEE_HAS_CHANGED} then 'C'
      when p.method <> 'M' and p.due_date > $1
        then case when r.typed_batches and b.batch_type like 'P%' then 'P' else 'D' end
      when p.method <> 'M' and (${AWAITS_CREDIT} or (r.lines_stand_alone and ${AWAITS_CORRECTION})) then 'E'
      when ${NETS_WITH_HELD} then 'H'
      else '' end as hold
  from ${source} p join lines l on l.id = p.line_id join batches b on b.id = l.batch_id
  join agencies a on a.code = l.agency join profiles r on r.name = a.profile join banks k on k.code = a.bank
  left join vendors v on (v.vendor_no, v.vendor_sfx) = (l.vendor_no, l.vendor_sfx)
  where ${condition}`;

// RD and RF combine documents, RT and RF combine funds, and RB both, within a batch if on paper.
const SHARED_KEY = `case when warrant_no <> '' then warrant_no
  when netted_in is not null then concat_ws(chr(31), own_medium, netted_in)
  when own_medium = 'T' then concat_ws(chr(31), own_medium, agency, batch_key, is_local)
  else concat_ws(chr(31), own_medium, agency, pdt, is_local, is_returned, case when is_single then line_id end,
    case when pdt in ('R', 'RD') then fund else '' end,
    case when pdt in ('R', 'RT') then doc_no else '' end,
    case when pdt in ('R', 'RT') or (pdt = 'RB' and own_medium = 'W') then batch_key else '' end,
    vendor_no, vendor_sfx, payee_name, payee_name2, address, city, state, zip) end`;

const keyed = (condition: string, source: string): string =>
  `select *, (${SHARED_KEY}) collate "C" as own_key from (${lines(condition, source)}) l`;

/** The lines that a vendor's credit memo may be taken off. A local fund's cash is in another bank. */
const CAN_NET =
  "hold = '' and own_medium in ('A', 'W') and warrant_no = '' and netted_in is null and kept_by = ''";
const NETTED_BY = 'agency, vendor_no, vendor_sfx, is_local';

const HAS_CREDIT_MEMO = `l.id = any (array(
  select o.line_id from payables o join lines other on other.id = o.line_id
  where other.vendor_no <> '' and (other.agency, other.vendor_no) in (
    select m.agency, m.vendor_no from payables c join lines m on m.id = c.line_id where c.sign < 0 and m.reverse <> '')))`;

/**
 * The vendors with a credit memo that its own payment cannot absorb, as when it has a document or a
 * fund to itself. All that such a vendor is owed makes one payment, or the credit would never be
 * taken. That is a warrant if any of its parts would have been.
 */
const NETTED_VENDORS = `
  select ${NETTED_BY}, coalesce(max(own_medium) filter (where net > 0), 'W') as netted_medium from (
    select ${NETTED_BY}, own_medium, sum(amount) as net, bool_or(is_credit_memo) as has_credit_memo
    from (${keyed(HAS_CREDIT_MEMO, 'payables')}) l where ${CAN_NET} group by ${NETTED_BY}, own_medium, own_key) payments
  group by ${NETTED_BY} having bool_or(has_credit_memo and net <= 0)`;

/** The lines with the `medium` and the `shared_key` that they are paid by. Only what has posted is netted. */
function grouped(condition: string, source: string): string {
  if (source !== 'payables')
    return `select *, own_medium as medium, own_key as shared_key from (${keyed(condition, source)}) l`;
  const isNetted = `netted_medium is not null and ${CAN_NET}`;
  return `
    select *, case when ${isNetted} then netted_medium else own_medium end as medium,
      case when ${isNetted} then concat_ws(chr(31), 'NET', ${NETTED_BY}) else own_key end collate "C" as shared_key
    from (${keyed(condition, source)}) l left join (${NETTED_VENDORS}) netted using (${NETTED_BY})`;
}

/**
 * The payables that meet a condition on `p`, `l` and `b`. Its first parameter is today. Those with
 * a blank `hold` and the same `payment_key` make one payment.
 */
export const owed = (condition: string, source = 'payables'): string => `
  select *, (shared_key || hold || case when medium = 'T' or warrant_no <> '' then 0
    else (dense_rank() over (partition by shared_key, hold order by fund) - 1) / ${MOST_FUNDS} end
    ) collate "C" as payment_key
  from (${grouped(condition, source)}) l`;

/** Why the lines of one payment cannot be paid, given their net: a transfer must come to zero. */
export const netFault = (medium: string, net: string): string => `case
  when ${medium} = 'T' then case when ${net} <> 0 then 'F' end when ${net} <= 0 then 'V' end`;

/** The same rows with a `status`. The condition must take in whole payments, as an agency does. */
export const owedWithStatus = (condition: string, source?: string): string => `
  select *, coalesce(nullif(hold, ''), ${netFault('medium', 'sum(amount) over (partition by payment_key)')},
    case when short_of is not null then 'S'
      when medium = 'T' and count(short_of) over (partition by payment_key) > 0 then 'F' else '' end) as status,
    case medium when 'A' then 'E' when 'W' then case when is_returned then 'R' else 'I' end
      else medium end as payment_type
  from (${owed(condition, source)}) o`;

export const holdReasons: Record<string, string> = {
  A: 'ACCRUAL, TO BE REVERSED',
  C: 'PAYEE HAS CHANGED',
  D: 'FUTURE DUE DATE',
  E: 'ASSOCIATED ERROR',
  F: 'IFT OUT OF BALANCE',
  H: 'HELD BY ITS METHOD',
  P: 'PAYROLL DATE NOT MET',
  S: 'SHORT OF CASH',
  V: 'ZERO OR NEGATIVE',
};

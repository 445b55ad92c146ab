import { SETTLED_PAYMENTS } from '../accounting/verify.js';
import { CASH } from '../payments/cash.js';
import { maskOf } from '../security/vault.js';
import { ofCycle } from './control-reports.js';
import {
  AGENCY_AND_FUND_NAMES,
  AGENCY_NAME,
  byAgency,
  byAgencyAndFund,
  column,
  csvOnly,
  dateText,
  filled,
  type Report,
  type Row,
  textOf,
} from './report.js';

const CYCLE_WARRANTS =
  "select * from payments where cycle_id = $1 and medium = 'W' and $2 in ('', agency)";

const filledOne =
  (template: string) =>
  (row: Row): string =>
    filled(template)(row).join();

const agencyTotal = { ...byAgency, total: filledOne('AGENCY {agency} TOTAL') };

const register = (order: string): Pick<Report, 'takes' | 'query' | 'columns'> => ({
  takes: ['agency', 'cycle'],
  query: ofCycle(`
    select r.agency, a.name as agency_name, payment_no, issue_date, fund, doc_no, vendor_no, vendor_sfx, payee_name,
      address, amount, r.bank, k.title as bank_title
    from (${CYCLE_WARRANTS}) r join agencies a on a.code = r.agency join banks k on k.code = r.bank order by ${order}`),
  columns: [
    ...csvOnly('agency'),
    column('paymentNo', 'WARRANT', 9),
    column('issueDate', 'DATE', 10, 'date'),
    column('fund', 'FUND', 5),
    column('docNo', 'DOC NO', 8),
    column('vendorNo', 'VENDOR NO', 11),
    column('vendorSfx', 'MC', 3),
    column('payeeName', 'VENDOR NAME', 28),
    column('address', 'ADDRESS', 33),
    column('amount', 'WARR AMT', 17, 'sum'),
  ],
});

export const registerByAgency: Report = {
  id: 'DAFR3651',
  title: 'WARRANT REGISTER BY AGENCY',
  ...register('r.agency, fund, doc_no, payment_no'),
  breaks: [
    agencyTotal,
    { by: ['fund'], total: ({ fund }) => (fund ? `FUND ${textOf(fund)}` : 'COMBINED FUNDS') },
  ],
};

export const registerByNumber: Report = {
  id: 'DAFR3701',
  title: 'WARRANT REGISTER BY WARRANT NO',
  ...register('r.agency, r.bank, payment_no'),
  breaks: [
    agencyTotal,
    { by: ['bank'], title: filled('BANK {bank} {bankTitle}'), total: filledOne('BANK {bank}') },
  ],
};

export const transmittal: Report = {
  id: 'DAFR3671',
  title: 'DAILY WARRANT TRANSMITTAL',
  takes: ['agency', 'cycle'],
  query: ofCycle(`
    select r.*, ${AGENCY_NAME}, (select title from banks where code = bank) as title, repeat('_', 30) as signature,
      repeat('_', 10) as signed_on from (
      select agency, bank, min(payment_no) as first_no, max(payment_no) as last_no, count(*) as count, sum(amount) as amount
      from (select *, payment_no::bigint - row_number() over (partition by agency order by payment_no) as run
        from (${CYCLE_WARRANTS}) p) p group by agency, bank, run) r
    order by agency, first_no`),
  columns: [
    ...csvOnly('agency'),
    column('bank', 'BANK', 4),
    column('title', 'TITLE', 30),
    column('firstNo', 'BEGINNING', 9),
    column('lastNo', 'ENDING', 9),
    column('count', 'COUNT', 8, 'count'),
    column('amount', 'TOTAL', 20, 'sum'),
    column('signature', 'SIGNATURE', 30),
    column('signedOn', 'DATE', 10),
  ],
  breaks: [
    {
      ...byAgency,
      total: () => 'WARRANT TOTAL',
      foot: () => ['', 'SIGN BESIDE EACH RANGE OF WARRANTS AS YOU RECEIVE IT.'],
    },
  ],
};

export const cancellationActivity: Report = {
  id: 'DAFR3252',
  title: 'PAYMENT CANCELLATION DAILY ACTIVITY',
  takes: ['agency', 'cycle'],
  query: ofCycle(`
    select r.*, ${AGENCY_NAME} from (
      select c.agency, c.doc_no as cancel_doc_no, c.doc_sfx as cancel_doc_sfx, c.reason, l.doc_no, l.fund, l.bfy,
        p.vendor_no, p.vendor_sfx, p.payee_name, p.payment_no, p.issue_date, sum(paid.sign * l.amount) as amount
      from payment_events e join payments p using (payment_no)
      join cancellations c on c.payment_no = coalesce(p.original_no, p.payment_no)
      join payment_lines paid on paid.payment_no = c.payment_no join lines l on l.id = paid.line_id
      where e.cycle_id = $1 and e.status = 'C' and $2 in ('', c.agency) group by c.payment_no, p.payment_no, 5, 6, 7) r
    order by agency, cancel_doc_no, cancel_doc_sfx, payment_no, doc_no, fund`),
  columns: [
    ...csvOnly('agency'),
    column('cancelDocNo', 'CANCEL DOC', 10),
    column('cancelDocSfx', 'SFX', 3),
    column('reason', 'RSN', 3),
    column('docNo', 'DOC NO', 8),
    column('fund', 'FUND', 5),
    column('bfy', 'FY', 4),
    column('vendorNo', 'VENDOR NO', 11),
    column('vendorSfx', 'MC', 3),
    column('payeeName', 'VENDOR NAME', 36),
    column('paymentNo', 'WARR NO', 9),
    column('issueDate', 'WARR DT', 10, 'date'),
    column('amount', 'WARR AMT', 18, 'sum'),
  ],
  breaks: [agencyTotal, { by: ['cancelDocNo'], total: filledOne('TOTAL {cancelDocNo}') }],
};

export const fundsControl: Report = {
  id: 'DAFR3581',
  title: 'FUNDS CONTROL REPORT',
  takes: ['agency', 'fund'],
  query: (_, { agency, fund = '' }) => ({
    sql: `with cash as (select agency, fund, sum(cash - outstanding) as available from (${CASH}) c group by 1, 2)
      select r.*, ${AGENCY_AND_FUND_NAMES}, coalesce(available, 0) as available from (
        select l.agency, l.fund, l.doc_no, l.doc_sfx, trim(l.grant_no || ' ' || l.grant_phase) as grant_no, l.vendor_no,
          l.payee_name, p.due_date, p.short_of, p.sign * l.amount as amount
        from payables p join lines l on l.id = p.line_id
        where p.short_of is not null and $1 in ('', l.agency) and $2 in ('', l.fund)) r left join cash using (agency, fund)
      order by agency, fund, doc_no, doc_sfx`,
    parameters: [agency, fund],
    subject: 'CLAIMS THAT ARE WAITING FOR CASH',
  }),
  columns: [
    ...csvOnly('agency', 'fund', 'available'),
    column('docNo', 'DOC NO', 8),
    column('docSfx', 'SFX', 3),
    column('grantNo', 'GRANT/PH', 9),
    column('vendorNo', 'VENDOR NO', 11),
    column('payeeName', 'VENDOR NAME', 40),
    column('dueDate', 'DUE', 10, 'date'),
    column('shortOf', 'DOCUMENT IS SHORT IN', 22),
    column('amount', 'AMOUNT', 20, 'sum'),
  ],
  breaks: byAgencyAndFund.map((each) =>
    each.by.includes('fund')
      ? { ...each, title: filled('FUND {fund} {fundTitle}, WITH {available} AVAILABLE') }
      : each,
  ),
};

// A payment is outstanding from its issue until the date of the entry that settles it. One whose own
// entries wait for the next cycle is not in the ledger yet, and is listed apart from the total.
const OUTSTANDING = `
  select r.*, ${AGENCY_AND_FUND_NAMES}, (select coalesce(-sum(j.amount), 0) from journal j
      where (j.agency, j.fund) = (r.agency, r.fund) and j.effective_date <= $3 and r.is_first
        and j.gl_account in (select code from gl_accounts where controls = 'warrants')) as ledger from (
    select *, row_number() over (partition by agency, fund order by payment_no) = 1 as is_first from (
      select l.agency, l.fund, live.payment_no, live.issue_date, live.expiry_date, live.status, live.medium,
        live.payee_name, sum(paid.sign * l.amount) filter (where w.line_id is null) as amount,
        sum(paid.sign * l.amount) filter (where w.line_id is not null) as unposted
      from payments p left join (${SETTLED_PAYMENTS}) s using (payment_no)
      join payment_lines paid using (payment_no) join lines l on l.id = paid.line_id
      left join wraps w on (w.line_id, w.payment_no) = (l.id, p.payment_no)
      join payments live on live.payment_no = coalesce((select n.payment_no from payments n
        where n.original_no = p.payment_no and n.issue_date <= $3
          and not exists (select from payments later where later.replaces = n.payment_no and later.issue_date <= $3)), p.payment_no)
      where p.issue_date <= $3 and coalesce(s.settled_on > $3, true) and $1 in ('', p.agency) and $2 in ('', l.fund)
      group by l.agency, l.fund, live.payment_no) o) r
  order by agency, fund, payment_no`;

export const outstanding: Report = {
  id: 'OUTSTANDING',
  title: 'OUTSTANDING PAYMENTS',
  takes: ['agency', 'fund', 'asOf'],
  query: ({ today }, { agency, fund = '', asOf }) => ({
    sql: OUTSTANDING,
    parameters: [agency, fund, asOf ?? today],
    subject: `AS OF ${dateText(asOf ?? today)}`,
  }),
  columns: [
    ...csvOnly('agency', 'fund'),
    column('paymentNo', 'PAYMENT', 9),
    column('medium', 'BY', 2),
    column('issueDate', 'ISSUED', 10, 'date'),
    column('expiryDate', 'EXPIRES', 10, 'date'),
    column('status', 'STATUS NOW', 10),
    column('payeeName', 'PAYEE', 40),
    column('amount', 'AMOUNT', 22, 'sum'),
    column('unposted', 'NOT YET IN LEDGER', 22, 'sum'),
  ],
  breaks: byAgencyAndFund.map((each) =>
    each.by.includes('fund')
      ? { ...each, foot: filled('  ACCOUNT 1011 ON THAT DAY: {ledger}') }
      : each,
  ),
};

// A line's IRS box overrides its vendor's class. Refunds of revenue are not income.
export const form1099: Report = {
  id: '1099',
  title: '1099 SUMMARY',
  takes: ['agency', 'year'],
  query: ({ today }, { agency, year }) => ({
    sql: `select vendor_no, box, min(name) as name, min(tax_id) as tax_id, min(address) as address,
        count(distinct payment_no) as count, sum(amount) as amount from (
        select v.vendor_no, first.name, coalesce(nullif(${maskOf('v.tax_id')}, ''), 'MISSING') as tax_id, p.payment_no,
          concat_ws(' ', first.address, first.city, first.state, first.zip) as address, paid.sign * l.amount as amount,
          case l.irs_box when '' then v.class1099 when '0' then 'N' when '7' then 'NEC' else 'M' || l.irs_box end as box
        from payments p join payment_lines paid using (payment_no) join lines l on l.id = paid.line_id
        join vendors v on (v.vendor_no, v.vendor_sfx) = (l.vendor_no, l.vendor_sfx)
        join (select distinct on (vendor_no) * from vendors order by vendor_no, vendor_sfx) first on first.vendor_no = v.vendor_no
        where p.issue_date between make_date($2, 1, 1) and make_date($2, 12, 31) and $1 in ('', p.agency)
          and p.medium in ('W', 'A') and l.hold in ('expend', 'liquidate', 'refund') and p.status not in ('C', 'E', 'L')
          and not exists (select from payments n where n.original_no = p.payment_no and n.status in ('C', 'E'))) r
      where box not in ('', 'N') group by vendor_no, box order by vendor_no, box`,
    parameters: [agency, year ?? Number(today.slice(0, 4))],
    subject: `CALENDAR YEAR ${year ?? today.slice(0, 4)}, ${agency ? `AGENCY ${agency}` : 'ALL AGENCIES'}`,
  }),
  columns: [
    column('vendorNo', 'VENDOR NO', 11),
    column('name', 'NAME', 36),
    column('taxId', 'TAX ID', 9),
    column('address', 'ADDRESS', 40),
    column('box', 'BOX', 3),
    column('count', 'PAYMENTS', 9, 'count'),
    column('amount', 'AMOUNT', 18, 'sum'),
  ],
  breaks: [{ by: [], total: () => 'TOTAL' }],
};

export const achReturns: Report = {
  id: 'ACH-RETURNS',
  title: 'ACH RETURNS AND NOTICES OF CHANGE',
  takes: ['agency'],
  query: (_, { agency }) => ({
    sql: `select r.* from ach_replies r left join payments p using (payment_no) where $1 in ('', p.agency) order by id desc`,
    parameters: [agency],
    subject: 'THE LATEST FIRST',
  }),
  columns: [
    column('receivedOn', 'RECEIVED', 10, 'date'),
    column('code', 'CODE', 4),
    column('originalTrace', 'TRACE', 15),
    column('paymentNo', 'PAYMENT', 9),
    column('name', 'NAME', 22),
    column('amount', 'AMOUNT', 15, 'amount'),
    column('outcome', 'OUTCOME', 51),
  ],
  breaks: [],
};

export const printLog: Report = {
  id: 'REPRINTS',
  title: 'WARRANTS PRINTED MORE THAN ONCE',
  takes: ['agency'],
  query: (_, { agency }) => ({
    sql: `select payment_no, part, copy, business_date, user_id, printer, payee_name, amount
      from warrant_prints w join print_jobs j on j.id = job_id join payments p using (payment_no)
      where $1 in ('', agency) and (payment_no, part) in (select payment_no, part from warrant_prints where copy = 2)
      order by payment_no, part desc, copy`,
    parameters: [agency],
    subject: 'W IS THE WARRANT, AND O ITS OVERFLOW PAGES',
  }),
  columns: [
    column('paymentNo', 'WARRANT', 9),
    column('part', 'PART', 4),
    column('copy', 'COPY', 5, 'count'),
    column('businessDate', 'PRINTED', 10, 'date'),
    column('userId', 'BY', 12),
    column('printer', 'ON', 10),
    column('payeeName', 'PAYEE', 40),
    column('amount', 'AMOUNT', 20, 'amount'),
  ],
  breaks: [],
};

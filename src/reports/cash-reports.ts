import { CASH_LINES, signedBy } from '../accounting/cash-codes.js';
import { amount } from '../values/amount.js';
import { ofCycle } from './control-reports.js';
import {
  type Break,
  column,
  csvOnly,
  dateText,
  filled,
  type Report,
  type Row,
  textOf,
} from './report.js';

// The daily cash reconciliation. Each shows things as a cycle `$1` left them, but for what is in
// error, which is as it is now. `$2` is an agency, or blank.

/** The cycles of that one's day, up to it. */
const TODAYS =
  '(select id from cycles where id <= $1 and business_date = (select business_date from cycles where id = $1))';

const pendingAfter = (cycle: string): string =>
  `(select * from pending_cash where cycle_id <= ${cycle} and (purged_in is null or purged_in > ${cycle}))`;

const transactionId = (batch: string, seq: string): string =>
  `concat_ws('-', ${batch}.agency, to_char(${batch}.batch_date, 'YYMMDD'), ${batch}.batch_type, ${batch}.batch_no, to_char(${seq}, 'FM00000'))`;

const labelled =
  (template: string) =>
  (row: Row): string =>
    filled(template)(row).join();

const dated =
  (label: string, name: string) =>
  (row: Row): string =>
    `${label} ${dateText(row[name] as string)}`;

const GRAND_TOTAL: Break = { by: [], total: () => 'GRAND TOTAL' };

/** A line of a report's foot, with its figure at the right and a star after. */
const starred = (label: string, figure: unknown): string => {
  const text = textOf(typeof figure === 'string' ? amount(figure) : figure);
  return `${label.padEnd(40)}${(text.endsWith('-') ? text : `${text} `).padStart(22)} *`;
};

// A month is reported for the last time by the cycle that closes it.
const activity = (id: string, title: string, condition: string): Report => ({
  id,
  title,
  takes: ['agency', 'cycle'],
  query: ofCycle(`
    select to_char(month, 'YYYY-MM') as month, agency, trans_code, sum(amount) as cumulative,
      coalesce(sum(amount) filter (where cycle_id in ${TODAYS}), 0) as daily
    from cash_activity where record_type <> '4' and ${condition} and cycle_id <= $1 and $2 in ('', agency)
      and month > (select coalesce(max(month_end), '-infinity') from closings where cycle_id < $1)
    group by 1, 2, 3 order by 1, 2, 3`),
  columns: [
    ...csvOnly('month'),
    column('agency', 'AGY', 20),
    column('transCode', 'TC', 3),
    column('daily', 'DAILY ACTIVITY', 22, 'sum'),
    column('cumulative', 'CUMULATIVE ACTIVITY', 22, 'sum'),
  ],
  breaks: [
    {
      by: ['month'],
      newPage: true,
      title: filled('REPORT PERIOD {month}'),
      total: () => 'GRAND TOTAL',
    },
    { by: ['agency'], total: labelled('TOTAL AGY {agency}') },
  ],
});

const generatedRegister: Report = {
  id: 'DAFR0201',
  title: 'GENERATED TRANSACTIONS REGISTER',
  takes: ['agency', 'cycle'],
  query: ofCycle(`
    select p.agency, ${transactionId('p', 'p.seq')} as transaction_id, process_date, p.effective_date, s.second_agency,
      p.trans_code, p.reverse, p.amount, z.*
    from ${pendingAfter('$1')} p join lines s on s.id = p.line_id left join lateral (
      select ${transactionId('b', 'l.seq')} as error_id, l.trans_code as error_code, ${signedBy('pending_sign')} as error_amount
      from ${CASH_LINES} join generated_lines g on g.line_id = l.id
      where g.source_id = p.line_id and coalesce(b.cycle_id > $1, true)) z on true
    where record_type in ('1', '5') and s.second_agency <> '' and $2 in ('', p.agency, s.second_agency) order by 1, 2`),
  columns: [
    ...csvOnly('agency'),
    column('transactionId', 'PROCESSED TRANSACTION', 22),
    column('processDate', 'PROCESSED', 10, 'date'),
    column('effectiveDate', 'EFFECTIVE', 10, 'date'),
    column('secondAgency', '2ND AGY', 7),
    column('transCode', 'TC', 3),
    column('reverse', 'R', 1),
    column('amount', 'TRANS AMOUNT', 20, 'sum'),
    column('errorId', 'TRANSACTION IN ERROR', 22),
    column('errorCode', 'TC', 3),
    column('errorAmount', 'TRANS AMOUNT', 20, 'sum'),
  ],
  breaks: [GRAND_TOTAL, { by: ['agency'], total: labelled('TOTAL AGY {agency}') }],
};

const payrollBalance = (cycle: string): string =>
  `(select coalesce(sum(amount), 0) from ${pendingAfter(cycle)} p where record_type = '2' and $2 in ('', agency))`;

const payrollRegister: Report = {
  id: 'DAFR0202',
  title: 'PAYROLL TRANSACTION REGISTER',
  takes: ['agency', 'cycle'],
  query: ofCycle(`
    select *, ${payrollBalance('$1')} as balance, ${payrollBalance(`(select min(id) - 1 from ${TODAYS} c)`)} as previous from (
      select effective_date, trans_code, agency, batch_no, amount, null::numeric as in_error from ${pendingAfter('$1')} p where record_type = '2'
      union all
      select l.effective_date, l.trans_code, l.agency, b.batch_no, null, sum(${signedBy('pending_sign')})
      from ${CASH_LINES} where b.status = 'E' and b.batch_type = 'G' and t.cash_class = 'PAYROLL' group by 1, 2, 3, 4) r
    where $2 in ('', agency) order by 1, 2, 3, 4, amount`),
  columns: [
    ...csvOnly('effectiveDate'),
    column('agency', 'AGY', 30),
    column('batchNo', 'BATCH', 5),
    column('transCode', 'TC', 3),
    column('amount', 'PROCESSED', 22, 'sum'),
    column('inError', 'IN ERROR', 22, 'sum'),
  ],
  breaks: [
    {
      ...GRAND_TOTAL,
      foot: ({ balance, previous }) => [
        '',
        starred("TODAY'S OUTSTANDING BALANCE", balance),
        starred("PREVIOUS DAY'S OUTSTANDING BALANCE", previous),
        starred('CHANGE', amount(String(balance)).minus(String(previous))),
      ],
    },
    {
      by: ['effectiveDate'],
      title: (row) => [dated('PAY DATE', 'effectiveDate')(row)],
      total: () => 'DIFFERENCE',
    },
    { by: ['transCode'], total: labelled('TOTAL TC {transCode}') },
  ],
};

const statutoryRegister: Report = {
  id: 'DAFR0203',
  title: 'STATUTORY TRANSFER TRANSACTION REGISTER',
  takes: ['agency', 'cycle'],
  query: ofCycle(`
    with moved as (
      select l.agency, l.second_agency, b.batch_no, l.seq, l.effective_date, l.trans_code, l.reverse, l.amount, c.amount as net
      from cash_activity c join lines l on l.id = c.line_id join batches b on b.id = l.batch_id
      where record_type = '4' and c.cycle_id in ${TODAYS} and $2 in ('', c.agency))
    select *, (select json_agg(json_build_array(trans_code || r, total::text) order by trans_code, r) from (
        select trans_code, r, coalesce(sum(amount) filter (where reverse = r), 0) as total
        from moved, unnest('{"",R}'::text[]) r group by 1, 2) t) as totals
    from moved order by agency, effective_date, batch_no, seq`),
  columns: [
    column('agency', 'AGY', 8),
    column('secondAgency', '2ND AGY', 7),
    column('batchNo', 'BATCH', 5),
    column('effectiveDate', 'EFF DATE', 10, 'date'),
    column('transCode', 'TC', 3),
    column('reverse', 'R', 1),
    column('amount', 'AMOUNT', 22, 'amount'),
    column('net', 'CASH IN OR OUT', 22, 'sum'),
  ],
  breaks: [
    {
      by: [],
      total: () => 'TOTAL',
      foot: ({ totals }) => [
        '',
        ...(totals as string[][]).map(([code, total]) => starred(`TOTAL TC ${code}`, total)),
      ],
    },
  ],
};

const PENDING_COLUMNS =
  'record_type, agency, batch_date, batch_type, batch_no, seq, generation, effective_date, trans_code, reverse, amount, process_date';

const pendingFile: Report = {
  id: 'DAFR0204',
  title: 'PENDING FILE RECORDS AND PURGED RECORDS',
  takes: ['agency', 'cycle'],
  query: ofCycle(`
    with open as (select * from ${pendingAfter('$1')} p where $2 in ('', agency))
    select * from (
      select 'PENDING' as section, 'TOTAL PROCESSED ON ' || to_char(process_date, 'MM/DD/YYYY') as heading,
        process_date::text as place, ${PENDING_COLUMNS}, '' as deletion,
        (select json_agg(json_build_array(to_char(month, 'MM/YYYY'), total::text) order by month) from (
          select first_of_month(effective_date) as month, sum(amount) as total from open group by 1) m) as months from open
      union all
      select 'PURGED', 'TOTAL DELETION TYPE ' || deletion, deletion, ${PENDING_COLUMNS}, deletion, null
      from pending_cash where purged_in in ${TODAYS} and $2 in ('', agency)) r
    order by section, place, record_type, agency, batch_date, batch_type, batch_no, seq`),
  columns: [
    ...csvOnly('section'),
    column('recordType', 'TYPE', 4),
    column('agency', 'AGY', 4),
    column('batchDate', 'BATCH DATE', 10, 'date'),
    column('batchType', 'TY', 2),
    column('batchNo', 'NO', 3),
    column('seq', 'SEQ', 6, 'count'),
    column('generation', 'DUP', 4, 'count'),
    column('effectiveDate', 'EFF DATE', 10, 'date'),
    column('transCode', 'TC', 3),
    column('reverse', 'R', 1),
    column('amount', 'TRANS AMT', 22, 'sum'),
    column('processDate', 'PROC DATE', 10, 'date'),
    column('deletion', 'DELETION TYPE', 13),
  ],
  breaks: [
    {
      by: ['section'],
      newPage: true,
      title: filled('{section} RECORDS'),
      total: labelled('TOTAL {section}'),
      foot: ({ months }) => [
        '',
        ...((months ?? []) as string[][]).map(([month, total]) =>
          starred(`TOTAL FOR EFFECTIVE MONTH ${month}`, total),
        ),
      ],
    },
    { by: ['heading'], total: labelled('{heading}') },
  ],
};

export const cashReports: Report[] = [
  activity('DAFR0200', 'ADJUSTMENTS AND ROTARY REIMBURSEMENTS', "batch_type <> 'B'"),
  generatedRegister,
  payrollRegister,
  statutoryRegister,
  pendingFile,
  activity('DAFR0205', 'PRORATION RECEIPTS TRANSACTION REGISTER', "batch_type = 'B'"),
];

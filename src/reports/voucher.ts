import type { Batch } from '../accounting/batches.js';
import {
  IS_CREDIT,
  IS_CREDIT_MEMO,
  RULED_LINES,
  savedImbalances,
} from '../accounting/documents.js';
import type { Desk } from '../security/users.js';
import { refuse } from '../values/refusal.js';
import {
  BATCH_ID,
  CODING,
  codingColumns,
  ofBatch,
  requestedBatch,
  signatures,
} from './batch-reports.js';
import {
  AGENCY_NAME,
  type Break,
  type Column,
  column,
  csvOnly,
  filled,
  type Report,
  textOf,
} from './report.js';

const OUT_OF_BALANCE = 'VOUCHER OUT OF BALANCE, PLEASE CORRECT BEFORE PRINTING';

const ITEMS = `
  select batch_id, doc_no, place, item ->> 'unit' as unit, item ->> 'description' as description,
    (item ->> 'quantity')::numeric as quantity, (item ->> 'price')::numeric as price,
    round((item ->> 'quantity')::numeric * (item ->> 'price')::numeric, 2) as amount
  from voucher_descriptions, jsonb_array_elements(items) with ordinality as listed (item, place)`;

/** A document that pays must be described. Any other need not be, but must agree if it is. */
async function documentsOf(
  { db }: Desk,
  batch: Batch,
): Promise<{ docNo: string; prints: boolean }[]> {
  const documents = await db.query<{ docNo: string; agrees: boolean }>(
    `select doc_no, coalesce(described = funded, not pays) as agrees
     from (select doc_no, sum(amount) filter (where not ${IS_CREDIT}) as funded,
             bool_or(payment_code is not null) as pays
           from ${RULED_LINES} where batch_id = $1 group by doc_no) funding
     left join (select doc_no, sum(amount) as described from (${ITEMS}) i
                where batch_id = $1 group by doc_no) description using (doc_no)
     order by doc_no`,
    [batch.id],
  );
  const lopsided = new Set((await savedImbalances(db, [batch.id])).map(({ docNo }) => docNo));
  return documents.map(({ docNo, agrees }) => ({ docNo, prints: agrees && !lopsided.has(docNo) }));
}

const MOST_PAYEES = 5;

const PRINTS_AS_CREDIT = `(${IS_CREDIT} or ${IS_CREDIT_MEMO})`;

// Each row carries its voucher's heading.
const VOUCHERS = `
  with parts as (
    select 'FUNDING' as part, l.seq as place, ${CODING}, l.vendor_no,
      case when not ${PRINTS_AS_CREDIT} then l.amount end as amount, case when ${PRINTS_AS_CREDIT} then l.amount end as credit,
      null::numeric as quantity, '' as unit, l.invoice_description as description, null::numeric as price
    from ${RULED_LINES} where l.batch_id = $1
    union all
    select 'DESCRIPTION', place, doc_no, '', '', '', null, '', '', '', '', '', '', '', amount, null,
      quantity, unit, description, price
    from (${ITEMS}) i where batch_id = $1
  ), headings as (
    select doc_no, agency, to_char(min(doc_date), 'MM/DD/YYYY') as dated,
      to_char(min(effective_date), 'MM/DD/YYYY') as effective,
      coalesce(to_char(min(due_date), 'MM/DD/YYYY'), 'AT ONCE') as due,
      (array_agg(distinct concat_ws(E'\\n', trim(concat_ws(' ', payee_name, '  ', vendor_no, vendor_sfx)),
         nullif(payee_name2, ''), nullif(address, ''),
         nullif(trim(concat_ws(' ', city, state, zip, zip_extension)), '')))
       filter (where payee_name <> ''))[:${MOST_PAYEES + 1}] as payees
    from lines where batch_id = $1 group by doc_no, agency
  )
  select r.*, ${AGENCY_NAME}, parts.*, d.division, d.terms, d.fob, d.contract_no
  from headings r join parts using (doc_no)
  left join voucher_descriptions d on d.batch_id = $1 and d.doc_no = r.doc_no
  where r.doc_no = any ($2) order by r.doc_no, part desc, place`;

const eachVoucher: Break = {
  by: ['docNo'],
  newPage: true,
  title(row) {
    const payees = (row.payees as string[] | null) ?? [];
    const shown = payees.length > MOST_PAYEES ? ['SEVERAL: SEE THE VENDOR OF EACH LINE'] : payees;
    const terms = {
      DIVISION: row.division,
      TERMS: row.terms,
      FOB: row.fob,
      'CONTRACT NO': row.contractNo,
    };
    const given = Object.entries(terms).filter(([, value]) => value);
    return [
      ...filled(
        'AGENCY {agency} {agencyName}',
        'DOCUMENT NO {docNo}   DATED {dated}   EFFECTIVE {effective}   DUE {due}',
      )(row),
      ...(given.length > 0
        ? [given.map(([label, value]) => `${label} ${textOf(value)}`).join('   ')]
        : []),
      ...shown.flatMap((payee) => [
        '',
        ...payee.split('\n').map((line, above) => (above ? '' : 'PAYEE').padEnd(7) + line),
      ]),
    ];
  },
  foot: () => signatures('APPROVED BY'),
};

const inPart = (part: string, columns: Column[]): Column[] =>
  columns.map((each) => ({ ...each, part }));

export const voucher: Report = {
  id: 'VOUCHER',
  title: 'VOUCHER',
  takes: [...BATCH_ID, 'docNo'],
  async query(desk, request) {
    const { docNo: wanted } = request;
    const batch = await requestedBatch(desk, request);
    const documents = (await documentsOf(desk, batch)).filter(
      ({ docNo }) => docNo === (wanted || docNo),
    );
    if (documents.length === 0) {
      refuse(
        wanted ? `THIS BATCH HAS NO FUNDING LINES FOR ${wanted}` : 'THE BATCH HAS NO LINES',
        'docNo',
      );
    }
    const numbers = (prints: boolean): string[] =>
      documents.flatMap((each) => (each.prints === prints ? each.docNo : []));
    const [sound, [first, ...others]] = [numbers(true), numbers(false)];
    const shortfall =
      first &&
      `${OUT_OF_BALANCE}: ${first}${others.length > 0 ? ` AND ${others.length} MORE` : ''}`;
    if (shortfall && sound.length === 0) refuse(shortfall);
    const query = ofBatch(batch, VOUCHERS);
    return {
      ...query,
      parameters: [batch.id, sound],
      shortfall,
      subject: `${query.subject} ${wanted ?? ''}`.trim(),
    };
  },
  columns: [
    ...csvOnly('agency', 'docNo', 'part'),
    ...inPart('FUNDING', [...codingColumns, column('vendorNo', 'VENDOR', 21)]),
    ...inPart('DESCRIPTION', [
      column('quantity', 'QUANT', 12, 'amount'),
      column('unit', 'UNIT', 8),
      column('description', 'DESCRIPTION', 52),
      column('price', 'PRICE', 18, 'amount'),
    ]),
    column('amount', 'AMOUNT', 19, 'sum'),
    ...inPart('FUNDING', [column('credit', 'CREDIT', 18, 'sum')]),
  ],
  breaks: [eachVoucher, { by: ['part'], total: (row) => `${textOf(row.part)} TOTAL` }],
};

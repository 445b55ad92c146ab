import { type Batch, BATCHES, findBatch, loadBatch } from '../accounting/batches.js';
import { cautionsOf, inWords } from '../accounting/cautions.js';
import { CUT_OFF_BATCHES, monthToClose } from '../accounting/periods.js';
import { loadSettings } from '../accounting/settings.js';
import type { Desk } from '../security/users.js';
import { Refusal } from '../values/refusal.js';
import { fillRows } from '../values/text.js';
import { PAGE_WIDTH } from './layout.js';
import {
  AGENCY_NAME,
  byAgency,
  column,
  csvOnly,
  dateText,
  filled,
  type Query,
  type Report,
  type Request,
  textOf,
} from './report.js';

export const BATCH_ID: Report['takes'] = ['agency', 'batchDate', 'batchType', 'batchNo'];
const BATCH_NAME =
  "concat_ws(' ', to_char(b.batch_date, 'MMDDYY'), b.batch_type, b.batch_no) as batch";

export function requestedBatch(desk: Desk, request: Request): Promise<Batch> {
  if (request.batchId) return loadBatch(desk, request.batchId);
  const { agency, batchDate, batchType = '', batchNo = '' } = request;
  const blank = Object.entries({ agency, batchType, batchNo }).filter(([, value]) => !value);
  if (blank.length > 0) throw new Refusal(blank.map(([field]) => ({ field, message: 'REQUIRED' })));
  return findBatch(desk, { agency, batchDate: batchDate ?? desk.today, batchType, batchNo });
}

export const ofBatch = (
  { id, agency, batchDate, batchType, batchNo }: Batch,
  sql: string,
): Query => ({
  sql,
  parameters: [id],
  agency,
  subject: `BATCH ${dateText(batchDate)} ${batchType} ${batchNo}`,
});

export const signatures = (...roles: string[]): string[] =>
  roles.flatMap((role) => [
    '',
    '',
    `${role.padEnd(12)} ${'_'.repeat(50)}   DATE ${'_'.repeat(16)}`,
  ]);

const HEADERS = `
  select b.*, ${BATCH_NAME}, array_to_string(authors, ' ') as keyed_by,
    case when balanced then 'Y' else 'N' end as in_balance from (${BATCHES}) b`;

export const batchSheet: Report = {
  id: 'BATCH-SHEET',
  title: 'BATCH SHEET',
  takes: BATCH_ID,
  async query(desk, request) {
    const batch = await requestedBatch(desk, request);
    const query = ofBatch(
      batch,
      `select r.*, ${AGENCY_NAME}, documents.*, to_char(effective_date, 'MM/DD/YYYY') as effective, $2::text as cautions
       from (${HEADERS} where id = $1) r left join lateral (
         select doc_no, count(*) as lines, sum(amount) as amount, min(seq) as seq,
           case when min(payee_name) = max(payee_name) then min(payee_name) else '(SEVERAL)' end as payee
         from lines where batch_id = r.id group by doc_no) documents on true
       order by seq`,
    );
    const cautions = inWords(await cautionsOf(desk, batch.id)).join(', ');
    return { ...query, parameters: [batch.id, cautions] };
  },
  columns: [
    ...csvOnly('agency', 'batchDate', 'batchType', 'batchNo'),
    column('docNo', 'DOCUMENT', 10),
    column('payee', 'PAYEE', 42),
    column('lines', 'LINES', 8, 'count'),
    column('amount', 'AMOUNT', 22, 'sum'),
    ...csvOnly('cautions'),
  ],
  breaks: [
    {
      ...byAgency,
      title: (row) => [
        ...filled(
          'AGENCY {agency} {agencyName}',
          'BATCH {batch}   EFFECTIVE DATE {effective}   BFY {bfy}   MODE {editMode}   STATUS {status}   IN BALANCE {inBalance}',
          '',
        )(row),
        ...['entered', 'computed'].map(
          (side) =>
            `${side.toUpperCase().padEnd(8)} COUNT ${textOf(row[`${side}Count`]).padStart(5)}   AMOUNT ${textOf(row[`${side}Amount`]).padStart(22)}`,
        ),
        ...filled('', 'KEYED BY {keyedBy}', 'REQUIRED APPROVAL LEVEL {requiredLevel}')(row),
        `APPROVED BY ${textOf(row.approvedBy).padEnd(14)} RELEASED BY ${textOf(row.releasedBy)}`,
        ...(row.cautions
          ? fillRows(`CAUTIONS: ${textOf(row.cautions)}`.split(' '), ' ', PAGE_WIDTH)
          : []),
      ],
      total: () => 'BATCH TOTAL',
      foot: () => signatures('PREPARED BY', 'APPROVED BY'),
    },
  ],
};

export const batchHeaders: Report = {
  id: 'BATCH-HEADERS',
  title: 'BATCHES NOT YET POSTED',
  takes: ['agency'],
  query: (_, { agency }) => ({
    sql: `select r.*, ${AGENCY_NAME} from (${HEADERS}) r where $1 in ('', agency) and status <> 'P'
          order by agency, batch_date, batch_type, batch_no`,
    parameters: [agency],
    subject: 'IN ORDER OF BATCH ID',
  }),
  columns: [
    ...csvOnly('agency'),
    column('batchDate', 'BATCH DATE', 10, 'date'),
    column('batchType', 'TYP', 3),
    column('batchNo', 'NO', 3),
    column('editMode', 'MODE', 4),
    column('status', 'STA', 3),
    column('inBalance', 'BAL', 3),
    column('effectiveDate', 'EFFECTIVE', 10, 'date'),
    column('requiredLevel', 'AL', 2),
    column('keyedBy', 'KEYED BY', 22),
    column('enteredCount', 'ENTERED', 9, 'count'),
    column('enteredAmount', 'ENTERED AMOUNT', 21, 'amount'),
    column('computedCount', 'COMPUTED', 9, 'count'),
    column('computedAmount', 'COMPUTED AMOUNT', 21, 'sum'),
  ],
  breaks: [{ ...byAgency, total: () => 'AGENCY TOTAL' }],
};

export const CODING = `
  l.doc_no, l.doc_sfx, l.trans_code, l.reverse, l.bfy, l.fund, l.index, l.pca, l.invoice_no,
  concat(l.object, l.revenue_object, l.gl_account, l.measure) as object,
  trim(concat_ws(' ', l.ref_doc, l.ref_sfx, l.modifier)) as reference`;

export const codingColumns = [
  column('docSfx', 'SFX', 3),
  column('transCode', 'TC', 3),
  column('reverse', 'R', 1),
  column('bfy', 'BFY', 4),
  column('fund', 'FUND', 5),
  column('index', 'INDEX', 8),
  column('pca', 'PCA', 5),
  column('object', 'OBJ', 5),
  column('reference', 'REF-DOC/SFX M', 14),
  column('invoiceNo', 'INVOICE', 14),
];

const summaryOf = (batches: string): string => `
  select r.*, ${AGENCY_NAME} from (
    select b.agency, b.id, b.batch_date, b.batch_type, b.batch_no, ${BATCH_NAME}, l.seq, ${CODING},
      array_to_string(b.authors, ' ') as keyed_by, l.effective_date, l.vendor_no, l.vendor_sfx,
      l.payee_name as payee, l.amount
    from (${batches}) b left join lines l on l.batch_id = b.id) r
  order by agency, batch_date, batch_type, batch_no, id, seq`;

const summary: Pick<Report, 'columns' | 'breaks'> = {
  columns: [
    ...csvOnly(
      'agency',
      'batchDate',
      'batchType',
      'batchNo',
      'effectiveDate',
      'vendorNo',
      'vendorSfx',
    ),
    column('seq', 'SEQ', 6, 'count'),
    column('docNo', 'DOCUMENT', 8),
    ...codingColumns,
    column('payee', 'PAYEE', 25),
    column('amount', 'AMOUNT', 18, 'sum'),
  ],
  breaks: [
    byAgency,
    { by: ['id'], title: filled('BATCH {batch}, KEYED BY {keyedBy}'), total: () => 'BATCH TOTAL' },
  ],
};

export const batchSummary: Report = {
  id: 'BATCH-SUMMARY',
  title: 'BATCH SUMMARY',
  takes: BATCH_ID,
  query: async (desk, request) =>
    ofBatch(await requestedBatch(desk, request), summaryOf('select * from batches where id = $1')),
  ...summary,
};

export const unreleased: Report = {
  id: 'UNRELEASED',
  title: 'BATCHES DELETED AT THE CUT-OFF',
  takes: ['agency'],
  async query({ db }, { agency }) {
    const month = monthToClose(await loadSettings(db));
    return {
      sql: summaryOf(`${CUT_OFF_BATCHES} and $2 in ('', b.agency)`),
      parameters: [month, agency],
      subject: `UNRELEASED FOR THE MONTH ENDING ${dateText(month)}`,
    };
  },
  ...summary,
};

import { holdReasons, owedWithStatus } from '../payments/owed.js';
import { BATCH_ID, ofBatch, requestedBatch } from './batch-reports.js';
import { ofCycle } from './control-reports.js';
import {
  AGENCY_NAME,
  type Break,
  byAgency,
  column,
  csvOnly,
  filled,
  type Report,
} from './report.js';

// The daily reports of AFRS. They run for an agency of any profile.

const BATCH = "concat_ws(' ', to_char(b.batch_date, 'YYMMDD'), b.batch_type, b.batch_no)";
const BATCH_ORDER = 'agency, batch_date, batch_type, batch_no';

export const rejectedBatches: Report = {
  id: 'DWP8001',
  title: 'REJECTED BATCH REPORT',
  takes: ['agency', 'cycle'],
  query: (_, { agency, cycle = null }) => ({
    sql: `select r.*, ${AGENCY_NAME} from (select b.*, ${BATCH} as batch from rejected_batches b) r
      where $1 in ('', agency) and ($2::integer is null or cycle_id = $2) order by agency, id`,
    parameters: [agency, cycle],
    subject: cycle
      ? `REPORTED BY CYCLE ${cycle}`
      : 'THESE WERE NOT KEPT; CORRECT THEM AND SEND THEM AGAIN',
  }),
  columns: [
    ...csvOnly('agency', 'batchDate', 'batchType', 'batchNo'),
    column('batch', 'BATCH', 13),
    column('reason', 'REASON', 40),
    column('businessDate', 'SENT', 10, 'date'),
    column('userId', 'BY', 12),
    column('source', 'FILE', 27),
    column('count', 'COUNT', 7, 'count'),
    column('amount', 'AMOUNT', 17, 'sum'),
  ],
  breaks: [{ ...byAgency, total: () => 'AGENCY TOTAL' }],
};

/** A row for each finding in a column of the lines. A line's amount is on its first. */
const findingRows = (findings: string, condition: string): string => `
  select r.*, ${AGENCY_NAME} from (
    select b.agency, b.id, b.batch_date, b.batch_type, b.batch_no, ${BATCH} as batch, b.generation, b.origin,
      l.seq, l.doc_no, l.trans_code, l.fund, l.index, l.pca, l.object, l.vendor_no, place,
      case when place = 1 then l.amount end as amount, finding ->> 'code' as code,
      concat_ws(': ', upper(regexp_replace(finding ->> 'field', '([A-Z])', '-\\1', 'g')), finding ->> 'message') as message
    from batches b join lines l on l.batch_id = b.id, jsonb_array_elements(l.${findings}) with ordinality f (finding, place)
    where l.${findings} is not null and ${condition}) r
  order by ${BATCH_ORDER}, id, seq, place`;

const byBatch: Break = {
  by: ['batch'],
  title: filled('BATCH {batch}'),
  total: () => 'BATCH TOTAL',
};

const findingLayout: Pick<Report, 'columns' | 'breaks'> = {
  columns: [
    ...csvOnly('agency', 'batchDate', 'batchType', 'batchNo', 'generation', 'origin'),
    column('seq', 'SEQ', 6, 'count'),
    column('docNo', 'DOCUMENT', 8),
    column('transCode', 'TC', 3),
    column('fund', 'FUND', 5),
    column('index', 'APPN', 8),
    column('pca', 'PROG', 5),
    column('object', 'OBJ', 5),
    column('vendorNo', 'VENDOR', 11),
    column('amount', 'AMOUNT', 17, 'sum'),
    column('code', 'ERR', 3),
    column('message', 'MESSAGE', 51),
  ],
  breaks: [byAgency, byBatch],
};

export const errorReport: Report = {
  id: 'DWP8002',
  title: 'ERROR REPORT',
  takes: ['agency'],
  query: (_, { agency }) => ({
    sql: findingRows('findings', "$1 in ('', l.agency)"),
    parameters: [agency],
    subject: 'TRANSACTIONS ON THE ERROR FILE',
  }),
  ...findingLayout,
};

export const onLineErrors: Report = {
  id: 'DWP91003',
  title: 'ON LINE ERROR REPORT',
  takes: BATCH_ID,
  query: async (desk, request) =>
    ofBatch(await requestedBatch(desk, request), findingRows('findings', 'b.id = $1')),
  ...findingLayout,
};

export const warningReport: Report = {
  id: 'DWP641',
  title: 'WARNING REPORT',
  takes: ['agency', 'cycle'],
  query: ofCycle(findingRows('warnings', "b.cycle_id = $1 and $2 in ('', b.agency)")),
  ...findingLayout,
};

export const editActivity: Report = {
  id: 'DWP8003',
  title: 'EDIT ACTIVITY TURNAROUND REPORT',
  takes: ['agency', 'cycle'],
  query: ofCycle(`
    select r.*, ${AGENCY_NAME} from (
      select ${BATCH_ORDER}, ${BATCH} as batch, sum(posted + errors)::integer as edited,
        sum(posted_amount + error_amount) as edited_amount, sum(posted)::integer as posted, sum(posted_amount) as posted_amount,
        sum(errors)::integer as errors, sum(error_amount) as error_amount, sum(warnings)::integer as warnings
      from (
        select ${BATCH_ORDER}, computed_count, computed_amount, 0, 0,
          (select count(*) from lines where batch_id = b.id and warnings is not null)
        from batches b where cycle_id = $1
        union all select ${BATCH_ORDER}, 0, 0, count, amount, 0 from returned_lines where cycle_id = $1
      ) b (${BATCH_ORDER}, posted, posted_amount, errors, error_amount, warnings)
      where $2 in ('', agency) group by ${BATCH_ORDER}) r
    order by ${BATCH_ORDER}`),
  columns: [
    ...csvOnly('agency', 'batchDate', 'batchType', 'batchNo'),
    column('batch', 'BATCH', 15),
    column('edited', 'EDITED', 9, 'count'),
    column('editedAmount', 'AMOUNT EDITED', 22, 'sum'),
    column('posted', 'POSTED', 9, 'count'),
    column('postedAmount', 'AMOUNT POSTED', 22, 'sum'),
    column('errors', 'IN ERROR', 9, 'count'),
    column('errorAmount', 'AMOUNT IN ERROR', 22, 'sum'),
    column('warnings', 'WARNED', 9, 'count'),
  ],
  breaks: [{ ...byAgency, total: () => 'AGENCY TOTAL' }],
};

export const paymentWrite: Report = {
  id: 'DWP8221',
  title: 'PAYMENT WRITE TRANSACTIONS',
  takes: ['agency'],
  query: ({ today }, { agency }) => ({
    sql: `select r.*, ${AGENCY_NAME} from (
        select o.agency, b.batch_date, b.batch_type, b.batch_no, ${BATCH} as batch, seq, doc_no, fund, vendor_no,
          vendor_sfx, payee_name, payment_type, o.due_date, o.status, $3::jsonb ->> o.status as reason, amount
        from (${owedWithStatus("$2 in ('', l.agency)")}) o join batches b on b.id = o.batch_id) r
      order by ${BATCH_ORDER}, vendor_no, payee_name, seq`,
    parameters: [today, agency, holdReasons],
    subject: 'POSTED, AND NOT YET PAID',
  }),
  columns: [
    ...csvOnly('agency', 'batchDate', 'batchType', 'batchNo'),
    column('seq', 'SEQ', 6, 'count'),
    column('docNo', 'DOCUMENT', 8),
    column('fund', 'FUND', 5),
    column('vendorNo', 'VENDOR', 11),
    column('vendorSfx', 'SFX', 3),
    column('payeeName', 'NAME', 32),
    column('paymentType', 'PT', 2),
    column('dueDate', 'DUE', 10, 'date'),
    column('status', 'ST', 2),
    column('reason', 'WAITING FOR', 22),
    column('amount', 'AMOUNT', 19, 'sum'),
  ],
  breaks: [{ ...byAgency, total: () => 'AGENCY TOTAL' }, byBatch],
};

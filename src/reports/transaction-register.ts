import { ofCycle } from './control-reports.js';
import { AGENCY_NAME, byAgency, column, csvOnly, filled, type Report } from './report.js';

export const transactionRegister: Report = {
  id: 'FTP',
  title: 'FINANCIAL TRANSACTION (FTP) REGISTER',
  takes: ['agency', 'cycle'],
  query: ofCycle(`
    select r.*, ${AGENCY_NAME}, case error when '' then 'PROCESSED' else 'ERRED' end as status
    from transaction_register r where cycle_id = $1 and $2 in ('', agency)
    order by agency, error <> '', code, item_no, document_no`),
  columns: [
    ...csvOnly('agency', 'status'),
    column('code', 'TRANS', 6),
    column('documentNo', 'DOCUMENT', 13),
    column('itemNo', 'OPEN ITEM', 9),
    column('sourceRd', 'SOURCE RD', 9),
    column('amount', 'AMOUNT', 20, 'sum'),
    column('error', 'ERROR', 66),
  ],
  breaks: [
    byAgency,
    { by: ['status'], title: filled('{status} TRANSACTIONS'), total: () => 'TOTAL' },
  ],
};

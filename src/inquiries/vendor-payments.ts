import { FIRST_NO, type Payment } from '../payments/register.js';
import { readPage } from '../db/keyset.js';
import { authorize, type Desk } from '../security/users.js';
import type { PlainDate } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';

export interface PaymentSearch {
  agency: string;
  vendorNo: string;
  /** The list starts at this day and goes back. */
  through: PlainDate | null;
}

export function listVendorPayments(
  { db, user }: Desk,
  { agency, vendorNo, through }: PaymentSearch,
  page: PageRequest,
): Promise<Positioned<Pick<Payment, 'paymentNo' | 'payeeName'> & { invoiceNos: string[] }>[]> {
  authorize(user, 'inquire', agency);
  const sql = `
    select *, array(select distinct l.invoice_no from payment_lines paid join lines l on l.id = paid.line_id
      where paid.payment_no = ${FIRST_NO} and l.invoice_no <> '' order by 1) as invoice_nos
    from payments p where agency = $1 and vendor_no = $2 and issue_date <= $3`;
  const parameters = [agency, vendorNo, through ?? 'infinity'];
  const order = ['issue_date', 'payment_no'];
  return readPage(db, { sql, parameters, order, descending: true }, page);
}

import { findLines, type LineCriteria } from '../inquiries/line-search.js';
import { refuse } from '../values/refusal.js';
import { go } from './handler.js';
import { agencyOf, listScreen } from './list-screen.js';

export const lineSearch = listScreen({
  name: 'FIND',
  fields: {
    invoiceNo: 'text',
    amount: 'amount',
    upTo: 'amount',
    vendor: 'text',
    from: 'date',
    through: 'date',
    agency: 'text',
    rows: {
      select: 'text',
      date: 'date',
      docNo: 'text',
      docSfx: 'text',
      invoiceNo: 'text',
      amount: 'amount',
      standing: 'text',
      paymentNo: 'text',
      agency: 'text',
      vendorNo: 'text',
      payeeName: 'text',
      detail: 'text',
    },
  },
  search(turn): LineCriteria {
    const { invoiceNo, amount, upTo, vendor, from, through, agency } = turn.values;
    const isByDateAlone = !invoiceNo && !amount && !upTo && !vendor;
    if (isByDateAlone && !from && !through)
      refuse('TYPE AN INVOICE, AN AMOUNT, A VENDOR OR DATES, AND PRESS ENTER', 'invoiceNo');
    if (amount && upTo?.lt(amount)) refuse('IS LESS THAN THE FIRST AMOUNT', 'upTo');
    if (from && through && through < from) refuse('IS BEFORE THE FIRST DATE', 'through');
    return {
      agency: isByDateAlone ? agencyOf(turn) : agency,
      invoiceNo,
      least: amount?.toFixed(2) ?? '',
      most: (upTo ?? amount)?.toFixed(2) ?? '',
      vendor,
      from,
      through,
    };
  },
  read: findLines,
  subject: ({ id, paymentNo }) => ({ lineId: id, paymentNo }),
  letters: {
    X: ({ lineId }) => go('S082', { lineId }),
    P: ({ paymentNo }) =>
      paymentNo ? go('S044', { paymentNo }) : refuse('THIS LINE HAS NO PAYMENT', 'select'),
  },
});

import { periodOf } from '../inquiries/ledger.js';
import {
  cancelPayments,
  documentsPaidBy,
  paymentsInRange,
  paymentsOfDocument,
} from '../payments/cancellations.js';
import type { Payment } from '../payments/register.js';
import { sum } from '../values/amount.js';
import { confirmed, refuse } from '../values/refusal.js';
import { counted } from '../values/text.js';
import { handler, messages, type Turn } from './handler.js';
import { agencyOf } from './list-screen.js';

const fields = {
  action: 'text',
  agency: 'text',
  docNo: 'text',
  year: 'number',
  beginNo: 'text',
  endNo: 'text',
  cancelReason: 'text',
  cancelDocNo: 'text',
  cancelDocSfx: 'text',
  count: 'number',
  amount: 'amount',
  documentAmount: 'amount',
  numbers: 'text',
} as const;

/** The payment numbers that are shown. */
type State = string[];

async function paymentsNamed(turn: Turn<typeof fields, State>): Promise<Payment[]> {
  const { desk, values } = turn;
  const { agency, docNo, year, beginNo, endNo } = values;
  if (!beginNo && !endNo) {
    if (!docNo) refuse('GIVE A DOCUMENT, OR A RANGE OF PAYMENT NUMBERS', 'docNo');
    return paymentsOfDocument(desk, {
      agency: agencyOf(turn),
      docNo,
      year: (await periodOf(desk, { year })).year,
    });
  }
  if (agency || docNo || year) refuse('GIVE A DOCUMENT OR A RANGE, NOT BOTH', 'beginNo');
  return paymentsInRange(
    desk,
    beginNo || refuse('REQUIRED', 'beginNo'),
    endNo || refuse('REQUIRED', 'endNo'),
  );
}

export const rangeCancellation = handler<typeof fields, State>({
  name: 'S045',
  fields,
  actions: {
    async process(turn) {
      const { desk, values, state, accepted } = turn;
      const payments = await paymentsNamed(turn);
      const numbers = payments.map(({ paymentNo }) => paymentNo);
      const documents = await documentsPaidBy(desk, payments);
      const others = values.docNo ? documents.filter((each) => each !== values.docNo) : [];
      const sharing =
        others.length > 0 &&
        `THESE WARRANTS ALSO PAY ${others.slice(0, 4).join(' ')}${others.length > 4 ? ' AND OTHERS' : ''}`;
      const spans = !values.docNo && documents.length > 1 && payments[0]?.docNo !== '';
      if (values.action === 'C') {
        if (state && state.join() !== numbers.join())
          refuse(
            'THESE ARE NOT THE PAYMENTS THAT ARE SHOWN; RECALL THEM WITH ACTION R FIRST',
            'action',
          );
        if (sharing) confirmed(accepted, sharing, 'W11');
        await cancelPayments(desk, numbers, values);
      }
      const counting = values.docNo || documents.length === 1 ? payments : payments.slice(0, 1);
      const done = `${messages.changed}: ${counted(numbers.length, 'PAYMENT IS', 'PAYMENTS ARE')} CANCELED`;
      return {
        kind: 'stay',
        values: {
          action: 'R',
          count: values.docNo ? 0 : payments.length,
          amount: sum(payments.map(({ amount }) => amount)),
          documentAmount: spans ? null : sum(counting.map(({ documentAmount }) => documentAmount)),
          numbers:
            numbers.length > 5
              ? `${numbers[0]} TO ${numbers.at(-1)}, ${numbers.length} IN ALL`
              : numbers.join(' '),
        },
        state: numbers,
        notice: `${values.action === 'C' ? done : messages.recalled}\n${sharing || (spans ? 'WARRANT RANGE SPANS MORE THAN 1 DOCUMENT' : messages.enterFunction)}`,
      };
    },
  },
});

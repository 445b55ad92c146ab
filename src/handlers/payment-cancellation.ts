import { cancelPayments } from '../payments/cancellations.js';
import { findPayment, type Payment, paymentLines } from '../payments/register.js';
import { withCommas } from '../values/amount.js';
import { refuse } from '../values/refusal.js';
import { go, handler, messages, type Reply, type Turn } from './handler.js';

const fields = {
  action: 'text',
  paymentNo: 'text',
  cancelReason: 'text',
  cancelDocNo: 'text',
  cancelDocSfx: 'text',
  cancelDate: 'date',
  vendorNo: 'text',
  vendorSfx: 'text',
  payeeName: 'text',
  issueDate: 'date',
  status: 'text',
  lineCount: 'number',
  amount: 'amount',
  documentAmount: 'amount',
  lines: {
    docNo: 'text',
    docSfx: 'text',
    agency: 'text',
    transCode: 'text',
    index: 'text',
    pca: 'text',
    budgetUnit: 'text',
    appropriatedFund: 'text',
    fund: 'text',
    bfy: 'number',
    object: 'text',
    pdt: 'text',
    fundOverride: 'text',
    reverse: 'text',
    amount: 'amount',
  },
} as const;

interface State {
  paymentNo: string;
  skipped: number;
}

type Here = Turn<typeof fields, State>;

/** The picture for payments that are too wide for the manual's columns. */
const WIDE_SCREEN = 'K044';

const isWide = ({ profile, documentAmount }: Payment): boolean =>
  profile === 'AKSAS' || documentAmount.gte('1e9');

async function show(
  { desk, values, screen, findScreen }: Here,
  payment: Payment,
  skipped: number,
  done: string,
): Promise<Reply<typeof fields, State>> {
  const { paymentNo } = payment;
  const needsOtherPicture =
    isWide(payment) && !screen.base && findScreen(WIDE_SCREEN)?.folder !== screen.folder;
  if (needsOtherPicture)
    return {
      ...go(WIDE_SCREEN, { paymentNo }, done === messages.recalled ? '' : done),
      replace: true,
    };
  const lines = await paymentLines(desk, payment, skipped, values.lines.length);
  const rest =
    skipped + lines.length < payment.lineCount
      ? '*F8 FOR MORE LINES*'
      : '*NO MORE PAYMENT CANCELLATIONS*';
  return {
    kind: 'stay',
    // Appropriations are made to the fund that a line charges, and not to a group of funds.
    values: { ...payment, lines: lines.map((line) => ({ ...line, appropriatedFund: line.fund })) },
    state: { paymentNo, skipped },
    notice: `${done}\n${messages.enterFunction} ${rest}`,
  };
}

/** Whoever keys the invoices again must know to key the credits too, or the vendor is overpaid. */
function creditsCancelled(totals: Pick<Payment, 'amount' | 'documentAmount'>): string {
  const credits = totals.documentAmount.minus(totals.amount).div(2);
  return credits.gt(0)
    ? `CREDITS OF ${withCommas(credits)} WENT WITH IT; KEY THEM AGAIN IF THEY STILL STAND`
    : '';
}

/** A change may be keyed on a blank screen, but not over what belongs to another payment. */
export function refuseIfAnotherIsShown(
  shown: { paymentNo: string } | undefined,
  paymentNo: string,
): void {
  if (!shown || shown.paymentNo === paymentNo.padStart(9, '0')) return;
  refuse(
    `THE SCREEN SHOWS PAYMENT ${shown.paymentNo}; RECALL THIS ONE WITH ACTION R FIRST`,
    'paymentNo',
  );
}

export const paymentCancellation = handler<typeof fields, State>({
  name: 'S044',
  fields,
  async open(turn) {
    const { paymentNo } = turn.handOff;
    if (!paymentNo) return { kind: 'stay' };
    return show(turn, await findPayment(turn.desk, paymentNo), 0, messages.recalled);
  },
  actions: {
    async process(turn) {
      const { desk, values, state } = turn;
      const { paymentNo, cancelReason, cancelDocNo, cancelDocSfx } = values;
      if (values.action === 'R')
        return show(turn, await findPayment(desk, paymentNo), 0, messages.recalled);
      refuseIfAnotherIsShown(state, paymentNo);
      await cancelPayments(desk, [paymentNo], { cancelReason, cancelDocNo, cancelDocSfx });
      const payment = await findPayment(desk, paymentNo);
      return show(
        turn,
        payment,
        0,
        `${messages.changed}: THE PAYMENT IS CANCELED\n${creditsCancelled(payment)}`,
      );
    },
  },
  exits: {
    /** After the last page of lines comes the first again. What is being typed above stays. */
    async nextPage(turn) {
      const { desk, state, values } = turn;
      if (!state) refuse('RECALL A PAYMENT FIRST', 'paymentNo');
      const payment = await findPayment(desk, state.paymentNo);
      const next = state.skipped + values.lines.length;
      const shown = await show(
        turn,
        payment,
        next < payment.lineCount ? next : 0,
        messages.recalled,
      );
      return shown.kind === 'stay' ? { ...shown, values: { lines: shown.values?.lines } } : shown;
    },
  },
});

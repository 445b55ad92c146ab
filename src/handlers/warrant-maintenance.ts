import { loadSettings } from '../accounting/settings.js';
import type { Shape, Shown } from '../forms/handler.js';
import {
  findPayment,
  nextPayment,
  type Payment,
  paymentLines,
  type Status,
} from '../payments/register.js';
import { redateReplacement, replaceWarrant } from '../payments/replacements.js';
import { maintainStatus } from '../payments/status-maintenance.js';
import { statusNames } from '../payments/statuses.js';
import type { Desk } from '../security/users.js';
import { fiscalPeriod, type PlainDate } from '../values/date.js';
import { refuse } from '../values/refusal.js';
import { type Handler, handler, messages, type Stay, type Turn } from './handler.js';
import { refuseIfAnotherIsShown } from './payment-cancellation.js';

// S046, S047 and S47H, which each show one payment.

interface State {
  paymentNo: string;
  /** Of its lines, on S47H. */
  skipped: number;
}

const keyFields = {
  action: 'text',
  paymentNo: 'text',
  status: 'text',
  amount: 'amount',
  issueDate: 'date',
} as const;

interface PaymentScreen<S extends Shape> {
  name: string;
  fields: S;
  values(turn: Turn<S, State>, payment: Payment, skipped: number): Promise<Shown<S>>;
  /** The actions besides R and N. Each says what it has done. */
  changes?: Record<string, (turn: Turn<S, State>) => Promise<string>>;
  /** Keys that move from the payment that is shown, to another or to other lines of it. */
  moves?: Record<string, (turn: Turn<S, State>, shown: Payment, skipped: number) => State>;
  /** What follows the message. */
  prompt?(turn: Turn<S, State>, payment: Payment, skipped: number): string;
}

function paymentScreen<const S extends Shape & typeof keyFields>(
  screen: PaymentScreen<S>,
): Handler {
  type Here = Turn<S, State>;
  const show = async (
    turn: Here,
    payment: Payment,
    done: string,
    skipped = 0,
  ): Promise<Stay<S, State>> => ({
    kind: 'stay',
    // The action goes back to R, so that one key too many changes nothing twice.
    values: {
      ...payment,
      ...(await screen.values(turn, payment, skipped)),
      action: turn.values.action === 'N' ? 'N' : 'R',
    },
    state: { paymentNo: payment.paymentNo, skipped },
    notice: `${done}\n${screen.prompt?.(turn, payment, skipped) ?? messages.enterFunction}`,
  });
  const moves = Object.entries(screen.moves ?? {}).map(([name, move]) => [
    name,
    async (turn: Here): Promise<Stay<S, State>> => {
      const { paymentNo, skipped } = turn.state ?? refuse('RECALL A PAYMENT FIRST', 'paymentNo');
      const to = move(turn, await findPayment(turn.desk, paymentNo), skipped);
      return show(turn, await findPayment(turn.desk, to.paymentNo), messages.recalled, to.skipped);
    },
  ]);
  return handler<S, State>({
    name: screen.name,
    fields: screen.fields,
    open: async (turn) =>
      turn.handOff.paymentNo
        ? show(turn, await findPayment(turn.desk, turn.handOff.paymentNo), messages.recalled)
        : { kind: 'stay', cursor: 'paymentNo' },
    actions: {
      async process(turn) {
        const { desk, state } = turn;
        const { action, paymentNo } = turn.values as { action: string; paymentNo: string };
        const change = screen.changes?.[action];
        if (!change && (action === 'N' || !paymentNo))
          return show(turn, await nextPayment(desk, paymentNo), messages.recalled);
        if (!paymentNo) refuse('REQUIRED', 'paymentNo');
        if (change) refuseIfAnotherIsShown(state, paymentNo);
        const done = (await change?.(turn)) ?? messages.recalled;
        return show(turn, await findPayment(desk, paymentNo), done);
      },
    },
    exits: Object.fromEntries(moves) as Record<string, (turn: Here) => Promise<Stay<S, State>>>,
  });
}

const successorOf = async (desk: Desk, payment?: Payment): Promise<Payment | undefined> =>
  payment?.replacedBy ? findPayment(desk, payment.replacedBy) : undefined;

/** R or D, whether it has been replaced or is a replacement. */
const indicatorOf = ({ replacedBy, status, replacedAs }: Payment): string =>
  replacedBy ? status : (replacedAs ?? '');

export const replacementScreen = paymentScreen({
  name: 'S046',
  fields: {
    ...keyFields,
    agency: 'text',
    docNo: 'text',
    expiryDate: 'date',
    firstNo: 'text',
    crossNo: 'text',
    nextNo: 'text',
    indicator: 'text',
    kind: 'text',
    newNo: 'text',
    newIssueDate: 'date',
    newExpiryDate: 'date',
    newStatus: 'text',
    newAmount: 'amount',
  },
  async values({ desk }, payment) {
    const replacement = await successorOf(desk, payment);
    return {
      indicator: indicatorOf(payment),
      crossNo: replacement?.paymentNo ?? '',
      nextNo: replacement?.replacedBy ?? '',
      kind: replacement?.replacedAs ?? '',
      newNo: replacement?.paymentNo ?? '',
      newIssueDate: replacement?.issueDate ?? null,
      newExpiryDate: replacement?.expiryDate ?? null,
      newStatus: replacement?.status ?? '',
      newAmount: replacement?.amount ?? null,
    };
  },
  changes: {
    async A({ desk, accepted, values: { paymentNo, kind, newNo, newIssueDate } }) {
      if (kind !== 'R' && kind !== 'D') refuse('REQUIRED', 'kind');
      await replaceWarrant(desk, paymentNo, { kind, newNo, issueDate: newIssueDate }, accepted);
      return `${messages.added}: PRINT THE NEW WARRANT ON S049`;
    },
    async C({ desk, accepted, values: { paymentNo, newIssueDate, newNo, kind } }) {
      const { replacedBy, status } = await findPayment(desk, paymentNo);
      if (replacedBy && (newNo !== replacedBy || kind !== status))
        refuse('ONLY THE NEW ISSUE DATE CAN BE CHANGED', 'newNo');
      const issueDate = newIssueDate ?? refuse('REQUIRED', 'newIssueDate');
      await redateReplacement(desk, paymentNo, issueDate, accepted);
      return messages.changed;
    },
  },
});

export const statusScreen = paymentScreen({
  name: 'S047',
  fields: {
    ...keyFields,
    newStatus: 'text',
    statusName: 'text',
    clearanceDate: 'date',
    clearanceFiscal: 'text',
    isPosted: 'text',
    stopDate: 'date',
    expiryDate: 'date',
    vendorNo: 'text',
    vendorSfx: 'text',
    payeeName: 'text',
    year: 'number',
    crossNo: 'text',
    crossStatus: 'text',
    indicator: 'text',
  },
  async values({ desk }, payment) {
    const { fiscalYearFirstMonth } = await loadSettings(desk.db);
    const periodOf = (date: PlainDate): { year: number; month: number } =>
      fiscalPeriod(date, fiscalYearFirstMonth);
    const crossNo = payment.replacedBy ?? payment.replaces ?? '';
    const cleared = payment.redeemedOn ? periodOf(payment.redeemedOn) : undefined;
    return {
      newStatus: '',
      statusName: statusNames[payment.status],
      clearanceFiscal: cleared
        ? String(cleared.month).padStart(2, '0') + String(cleared.year).slice(2)
        : '',
      isPosted: cleared ? 'Y' : 'N',
      year: periodOf(payment.issueDate).year,
      crossNo,
      crossStatus: crossNo && (await findPayment(desk, crossNo)).status,
      indicator: indicatorOf(payment),
    };
  },
  changes: {
    async C({ desk, values }) {
      await maintainStatus(desk, { ...values, status: values.newStatus as Status });
      return messages.changed;
    },
  },
});

export const paymentHistory = paymentScreen({
  name: 'S47H',
  fields: {
    ...keyFields,
    statusDate: 'date',
    crossNo: 'text',
    indicator: 'text',
    retrieved: 'text',
    lines: { agency: 'text', docNo: 'text', fund: 'text', signedAmount: 'amount' },
  },
  async values({ desk, values }, payment, skipped) {
    const lines = payment.replaces
      ? []
      : await paymentLines(desk, payment, skipped, values.lines.length);
    return {
      lines,
      retrieved:
        lines.length > 0 ? `${skipped + 1}-${skipped + lines.length} OF ${payment.lineCount}` : '0',
      statusDate: 'PCEL'.includes(payment.status) ? payment.statusDate : null,
      crossNo: payment.replacedBy ?? (payment.replaces ? payment.firstNo : ''),
      indicator: indicatorOf(payment),
    };
  },
  prompt: ({ values }, { lineCount, replaces }, skipped) =>
    !replaces && skipped + values.lines.length < lineCount
      ? 'F8 SHOWS MORE LINES'
      : 'A08 END OF LOGICAL FILE',
  moves: {
    nextPage: ({ values }, { paymentNo, lineCount }, skipped) => ({
      paymentNo,
      skipped: skipped + values.lines.length < lineCount ? skipped + values.lines.length : skipped,
    }),
    previousPage: ({ values }, { paymentNo }, skipped) => ({
      paymentNo,
      skipped: Math.max(0, skipped - values.lines.length),
    }),
    /** After the last of the chain comes the first again. */
    crossReference: (_, { replacedBy, replaces, firstNo }) => ({
      paymentNo: replacedBy ?? (replaces ? firstNo : refuse('THIS PAYMENT HAS NO CROSS REFERENCE')),
      skipped: 0,
    }),
  },
});

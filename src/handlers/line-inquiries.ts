import { padCode } from '../accounting/line.js';
import { budgetTotals } from '../inquiries/budgets.js';
import {
  type LineDetail,
  lineDetail,
  listHistory,
  listLineEntries,
  listLines,
  listLinesInError,
} from '../inquiries/lines.js';
import { listVendorPayments } from '../inquiries/vendor-payments.js';
import type { Desk } from '../security/users.js';
import { withCommas } from '../values/amount.js';
import { refuse } from '../values/refusal.js';
import { spokenName } from '../values/text.js';
import { elementFields, toEntryScreen } from './entry-screens.js';
import { go, type HandOff } from './handler.js';
import { agencyOf, listScreen } from './list-screen.js';

const BY_DRILLING =
  'REACH THIS SCREEN BY TYPING X BESIDE A ROW OF AN INQUIRY; LINK TO I LISTS THEM';

const lineColumns = {
  select: 'text',
  docNo: 'text',
  docSfx: 'text',
  transCode: 'text',
  amount: 'amount',
} as const;
const batchColumns = {
  batchDate: 'date',
  batchType: 'text',
  batchNo: 'text',
  seq: 'number',
} as const;

const leadsToDetail = {
  subject: ({ id }: { id: number }): HandOff => ({ lineId: id }),
  letters: { X: (line: HandOff) => go('S082', line) },
};

const INVOICES_WIDTH = 44;

/** As many as fit beside a count of the rest. */
function invoicesInWords(invoiceNos: string[]): string {
  let width = 0;
  const shown = invoiceNos.filter((each) => (width += `${each}, `.length) <= INVOICES_WIDTH);
  const rest = invoiceNos.length - shown.length;
  return shown.length > 0
    ? `INVOICE ${shown.join(', ')}${rest > 0 ? ` AND ${rest} MORE` : ''}`
    : '';
}

export const vendorPaymentInquiry = listScreen({
  name: 'S085',
  fields: {
    agency: 'text',
    vendorNo: 'text',
    through: 'date',
    rows: {
      select: 'text',
      paymentNo: 'text',
      issueDate: 'date',
      status: 'text',
      docNo: 'text',
      vendorSfx: 'text',
      payeeName: 'text',
      amount: 'amount',
      invoices: 'text',
    },
  },
  search(turn) {
    const { desk, values, handOff } = turn;
    const vendorNo =
      handOff.vendor?.vendorNo ?? padCode(values.vendorNo, desk.user.codeWidths.vendorNo);
    const agency = agencyOf(turn);
    if (!vendorNo) refuse('TYPE A VENDOR NUMBER, OR PRESS PF5 TO FIND ONE BY NAME', 'vendorNo');
    return { agency, vendorNo, through: values.through };
  },
  read: listVendorPayments,
  cells: ({ invoiceNos }) => ({ invoices: invoicesInWords(invoiceNos) }),
  subject: ({ paymentNo, payeeName }, { agency }) => ({
    agency,
    paymentNo,
    title: `PAYMENT ${paymentNo} TO ${payeeName}`,
  }),
  letters: {
    X: (payment) => go('S081', { lines: { ...payment, of: 'payment' } }),
    P: ({ paymentNo }) => go('S044', { paymentNo }),
  },
});

export const documentHistory = listScreen({
  name: 'S087',
  fields: {
    agency: 'text',
    docNo: 'text',
    rows: { ...lineColumns, reverse: 'text', event: 'text', date: 'date', reference: 'text' },
  },
  search: (turn) => ({
    agency: agencyOf(turn),
    docNo: turn.values.docNo || refuse('TYPE A DOCUMENT NUMBER AND PRESS ENTER', 'docNo'),
  }),
  read: listHistory,
  ...leadsToDetail,
});

type TitledLines = NonNullable<HandOff['lines']>;

export const lineList = listScreen({
  name: 'S081',
  fields: {
    subject: 'text',
    figures: 'text',
    moreFigures: 'text',
    rows: {
      ...lineColumns,
      effectiveDate: 'date',
      modifier: 'text',
      status: 'text',
      about: 'text',
    },
  },
  search: ({ handOff, state }: { handOff: HandOff; state?: { search: TitledLines } }) =>
    handOff.lines ?? state?.search ?? refuse(BY_DRILLING),
  read: (desk, search: TitledLines, page) => listLines(desk, search, page),
  async heading(desk, search) {
    const subject = `AGENCY ${search.agency}, ${search.title}`;
    if (search.of !== 'budget') return { subject };
    const { budget, expended, encumbered, pending, available } = await budgetTotals(desk, search);
    return {
      subject,
      figures: `BUDGET ${withCommas(budget)}, EXPENDED ${withCommas(expended)}, ENCUMBERED ${withCommas(encumbered)}`,
      moreFigures: `NOT YET POSTED ${withCommas(pending)}, AVAILABLE ${withCommas(available)}`,
    };
  },
  ...leadsToDetail,
});

type OneLine = { lineId: number };

const shownLine = ({
  desk,
  state,
}: {
  desk: Desk;
  state?: { search: OneLine };
}): Promise<LineDetail> => lineDetail(desk, state?.search.lineId ?? refuse(BY_DRILLING));

export const lineDetailScreen = listScreen({
  name: 'S082',
  fields: {
    ...elementFields,
    ...batchColumns,
    codeTitle: 'text',
    status: 'text',
    cycleId: 'number',
    authors: 'text',
    approvedBy: 'text',
    releasedBy: 'text',
    overriddenBy: 'text',
    paymentNo: 'text',
    paymentStatus: 'text',
    issueDate: 'date',
    paymentAmount: 'amount',
    rows: {
      effectiveDate: 'date',
      transCode: 'text',
      glAccount: 'text',
      title: 'text',
      debit: 'amount',
      credit: 'amount',
    },
  },
  search: ({ handOff, state }): OneLine => ({
    lineId: handOff.lineId ?? state?.search.lineId ?? refuse(BY_DRILLING),
  }),
  read: (desk, { lineId }, page) => listLineEntries(desk, lineId, page),
  heading: (desk, { lineId }) => lineDetail(desk, lineId),
  exits: {
    async whole(turn) {
      const { batchId, batchType, seq } = await shownLine(turn);
      return toEntryScreen(turn, { id: batchId, batchType }, { seq, purpose: 'view' });
    },
    batch: async (turn) => go('S520', { batchId: (await shownLine(turn)).batchId }),
    balancing: async (turn) => go('S502', { batchId: (await shownLine(turn)).batchId }),
    async payment(turn) {
      const { paymentNo } = await shownLine(turn);
      return paymentNo ? go('S044', { paymentNo }) : refuse('THIS LINE HAS NO PAYMENT');
    },
  },
});

export const errorCorrections = listScreen({
  name: 'S540',
  fields: {
    agency: 'text',
    rows: { ...lineColumns, ...batchColumns, payeeName: 'text', error: 'text' },
  },
  search: (turn) => ({ agency: agencyOf(turn) }),
  read: listLinesInError,
  cells({ findings }) {
    const [first, ...others] = findings ?? [];
    const more = others.length > 0 ? ` (${others.length} MORE)` : '';
    return { error: `${first?.code} ${spokenName(first?.field ?? '')}: ${first?.message}${more}` };
  },
  subject: ({ batchId, batchType, seq }) => ({ id: batchId, batchType, seq }),
  letters: {
    C: (line, turn) => toEntryScreen(turn, line, { seq: line.seq, purpose: 'correct' }),
    S: ({ id }) => go('S510', { batchId: id }),
    B: ({ id }) => go('S502', { batchId: id }),
  },
});

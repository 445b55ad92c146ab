import {
  listAccountingEvents,
  listActions,
  listDocumentLines,
  trackedDocument,
} from '../inquiries/documents.js';
import { periodOf } from '../inquiries/ledger.js';
import type { Values } from '../forms/handler.js';
import type { DocumentId } from '../payments/cancellations.js';
import { listCashControl } from '../payments/cash.js';
import type { Desk } from '../security/users.js';
import { refuse } from '../values/refusal.js';
import { go, type Handler, type HandOff, messages, type Move } from './handler.js';
import { agencyOf, listScreen } from './list-screen.js';

// The inquiries of AFIS.

export const documentFields = { agency: 'text', docNo: 'text', year: 'number' } as const;

export async function documentOf(turn: {
  desk: Desk;
  handOff: HandOff;
  values: Values<typeof documentFields>;
}): Promise<DocumentId> {
  const { agency, docNo, year } = turn.handOff.document ?? {
    agency: agencyOf(turn),
    docNo: turn.values.docNo || refuse('TYPE A DOCUMENT NUMBER AND PRESS ENTER', 'docNo'),
    year: (await periodOf(turn.desk, turn.values)).year,
  };
  return { agency, docNo, year };
}

type Tracking = { desk: Desk; state?: { search: DocumentId } };

const tracked = ({ state }: Tracking): DocumentId =>
  state?.search ?? refuse('RECALL A DOCUMENT FIRST', 'docNo');

const toBatch =
  (screen: string, more: HandOff = {}) =>
  async (turn: Tracking): Promise<Move> =>
    go(screen, { batchId: (await trackedDocument(turn.desk, tracked(turn))).batchId, ...more });

export const documentTracking = listScreen({
  name: 'S037',
  fields: {
    ...documentFields,
    status: 'text',
    amount: 'amount',
    batchAgency: 'text',
    batchDate: 'date',
    batchType: 'text',
    batchNo: 'text',
    computedCount: 'number',
    computedAmount: 'amount',
    rows: { date: 'date', time: 'text', code: 'text', meaning: 'text', userId: 'text' },
  },
  search: documentOf,
  heading: trackedDocument,
  read: listActions,
  shownAs: messages.recalled,
  exits: {
    approvals: toBatch('S502'),
    recall: toBatch('S510'),
    header: toBatch('S500', { showsHeader: true }),
    details: (turn) => go('S086', { document: tracked(turn) }),
  },
});

const eventList = {
  rows: {
    select: 'text',
    effectiveDate: 'date',
    docNo: 'text',
    docSfx: 'text',
    transCode: 'text',
    fund: 'text',
    amount: 'amount',
    paymentNo: 'text',
    issueDate: 'date',
    status: 'text',
  },
} as const;

const leadsOn = {
  subject: ({ id, paymentNo }: { id: number; paymentNo?: string }): HandOff => ({
    lineId: id,
    paymentNo,
  }),
  letters: {
    X: ({ lineId }: HandOff) => go('S082', { lineId }),
    P: ({ paymentNo }: HandOff) =>
      paymentNo ? go('S047', { paymentNo }) : refuse('THIS LINE HAS NO PAYMENT'),
  },
};

export const documentTransactions = listScreen({
  name: 'S086',
  fields: { ...documentFields, ...eventList },
  search: documentOf,
  read: listDocumentLines,
  ...leadsOn,
});

export const accountingEvents = listScreen({
  name: 'S084',
  fields: { agency: 'text', fund: 'text', through: 'date', ...eventList },
  search: (turn) => ({
    agency: agencyOf(turn),
    fund: turn.values.fund,
    through: turn.values.through,
  }),
  read: listAccountingEvents,
  ...leadsOn,
});

const cashScreen = (name: string, byGrant: boolean): Handler =>
  listScreen({
    name,
    fields: {
      agency: 'text',
      fund: 'text',
      rows: {
        fund: 'text',
        grantNo: 'text',
        grantPhase: 'text',
        cash: 'amount',
        outstanding: 'amount',
        available: 'amount',
        payable: 'amount',
      },
    },
    search: (turn) => ({ agency: agencyOf(turn), fund: turn.values.fund, byGrant }),
    read: listCashControl,
  });

export const cashControlScreens = [cashScreen('S057', false), cashScreen('S063', true)];

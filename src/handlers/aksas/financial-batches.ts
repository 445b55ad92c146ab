import { holdBatch, releaseBatch } from '../../accounting/approvals.js';
import { withCautions } from '../../accounting/cautions.js';
import { ITEM_TYPES } from '../../open-items/draft.js';
import { batchNumber, type Transaction } from '../../open-items/transaction-store.js';
import {
  authorizeTransaction,
  deleteFinancialBatch,
  deleteTransaction,
  restartBatch,
  type SeenTransaction,
  startBatch,
} from '../../open-items/transactions.js';
import {
  type FinancialBatch,
  listFinancialBatches,
  listToAuthorize,
  listTransactions,
} from '../../open-items/worklists.js';
import type { Desk } from '../../security/users.js';
import { confirmed, refuse } from '../../values/refusal.js';
import { lockedAgency, ownAgency } from '../batch-id.js';
import { cautionKey, cautionLetters } from '../cautions.js';
import { go, handler, type Handler, type Stay } from '../handler.js';
import { listScreen } from '../list-screen.js';
import { deskOn } from '../work-queue.js';
import { type Keying, openTransaction, toErrors } from './keying.js';

const startFields = {
  batchType: 'text',
  agency: 'text',
  effectiveDate: 'date',
  batchNumber: 'number',
} as const;

const batchStart = handler<typeof startFields>({
  name: 'DS',
  fields: startFields,
  open: ({ desk }) => ({
    kind: 'stay',
    values: { agency: ownAgency(desk) },
    locked: lockedAgency(desk),
  }),
  actions: {
    async start({ desk, values }) {
      const { id } = await (values.batchNumber === null
        ? startBatch(desk, values.agency || refuse('REQUIRED', 'agency'), values.effectiveDate)
        : restartBatch(desk, values.batchNumber));
      return { ...go('FDE', { batchId: id }), replace: true };
    },
  },
});

const menuFields = {
  selection: 'text',
  action: 'text',
  batchNumber: 'text',
  effectiveDate: 'date',
  count: 'number',
  total: 'amount',
} as const;

const MAJORS: Record<string, string> = {
  ...Object.fromEntries(Object.entries(ITEM_TYPES).map(([major, type]) => [type, major])),
  WR: '310',
};

async function showBatch(desk: Desk, id?: number): Promise<Stay<typeof menuFields, number>> {
  if (!id)
    return { kind: 'stay', notice: 'NO BATCH IS OPEN; THE FIRST TRANSACTION WILL START ONE' };
  const {
    effectiveDate,
    transactionCount: count,
    computedAmount,
    stake,
  } = await restartBatch(desk, id);
  return {
    kind: 'stay',
    values: {
      batchNumber: batchNumber(id),
      effectiveDate,
      count,
      total: computedAmount.plus(stake),
    },
    state: id,
    remember: { batchId: id },
  };
}

const financialMenu = handler<typeof menuFields, number>({
  name: 'FDE',
  fields: menuFields,
  isWork: () => false,
  open: ({ desk, handOff }) => showBatch(desk, handOff.batchId),
  resume: ({ desk, state }) => showBatch(desk, state),
  actions: {
    choose({ values: { selection, action }, state: batchId }) {
      if (selection === 'WR' && action === 'C')
        refuse('A WARRANT REQUEST IS CHANGED ON DM, UNTIL IT IS PROCESSED', 'action');
      return go(`${MAJORS[selection]}-${action === 'C' ? 20 : 10}`, { batchId });
    },
  },
  exits: {
    review: ({ state: batchId }) => go('DMT', { batchId: batchId ?? refuse('NO BATCH IS OPEN') }),
  },
});

const voucherFields = { batchNumber: 'number' } as const;

const voucherBatchNumber = handler<typeof voucherFields, Keying>({
  name: 'VBATCH',
  fields: voucherFields,
  open: ({ handOff }) => ({
    kind: 'stay',
    state: handOff.keying,
    isDraft: handOff.keying?.isTouched,
  }),
  actions: {
    proceed: (turn) =>
      toErrors(turn, {
        ...(turn.state ?? refuse('CHOOSE A CHARGE ON AP FIRST')),
        batchId: turn.values.batchNumber ?? undefined,
      }),
  },
});

const confirming =
  ({ accepted }: { accepted: string[] }, what: string) =>
  (): void =>
    confirmed(accepted, `${what} WILL BE DELETED`, 'W11');

function standingOf({ status, unauthorized }: FinancialBatch): string {
  if (status === 'H' || status === 'E')
    return unauthorized > 0 ? 'TO AUTHORIZE' : status === 'E' ? 'IN ERROR' : 'TO CERTIFY';
  return status === 'R' ? 'CERTIFIED' : 'PROCESSED';
}

const batchList = (name: string, toCertify: boolean): Handler =>
  listScreen({
    name,
    fields: {
      from: 'number',
      rows: {
        select: 'text',
        number: 'text',
        agency: 'text',
        effectiveDate: 'date',
        count: 'number',
        total: 'amount',
        keyedBy: 'text',
        standing: 'text',
        cautions: 'text',
      },
    },
    search: ({ values: { from } }) => ({ from, toCertify }),
    read: async (desk, { from }: { from: number | null }, page) =>
      withCautions(desk.db, await listFinancialBatches(desk, { from, toCertify }, page)),
    footnote: (batches) => cautionKey(batches),
    cells: (batch) => ({
      number: batchNumber(batch.id),
      count: batch.transactionCount || batch.computedCount,
      total: batch.computedAmount.plus(batch.stake),
      keyedBy: batch.authors.toReversed().join(' '),
      standing: standingOf(batch),
      cautions: cautionLetters(batch),
    }),
    subject: ({ id, version, batchType }) => ({ id, version, isOfCharges: batchType !== 'F' }),
    letters: {
      V: ({ id, isOfCharges }) => go(isOfCharges ? 'S520' : 'DMT', { batchId: id }),
      W: ({ id }) => go('QLINES', { batchId: id }),
      C: (batch, turn) =>
        releaseBatch(deskOn(turn), batch).then(
          () => `BATCH ${batchNumber(batch.id)} HAS BEEN CERTIFIED`,
        ),
      R: async ({ id }, { desk }) => go('FDE', { batchId: (await restartBatch(desk, id)).id }),
      H: (batch, turn) =>
        holdBatch(deskOn(turn), batch).then(
          () => `BATCH ${batchNumber(batch.id)} IS HELD, AND NO LONGER CERTIFIED`,
        ),
      D: (batch, turn) =>
        deleteFinancialBatch(
          turn.desk,
          batch,
          confirming(turn, 'THE BATCH AND ALL THAT IS IN IT'),
        ).then(() => 'THE BATCH HAS BEEN DELETED'),
    },
  });

const transactionRows = {
  select: 'text',
  number: 'text',
  seq: 'number',
  code: 'text',
  documentNo: 'text',
  itemNo: 'text',
  amount: 'amount',
  standing: 'text',
} as const;

const transactionCells = ({
  batchId,
  processedOn,
  findings,
  authRd,
  authorizedBy,
}: Transaction): object => ({
  number: batchNumber(batchId),
  standing: processedOn
    ? 'PROCESSED'
    : findings
      ? 'IN ERROR'
      : authRd && (authorizedBy ? 'AUTHORIZED' : `AWAITS ${authRd}`),
});

const seen = ({ id, version }: Transaction): SeenTransaction => ({ id, version });

export const financialBatchScreens: Handler[] = [
  batchStart,
  financialMenu,
  voucherBatchNumber,
  batchList('DM', false),
  batchList('DC', true),
  listScreen({
    name: 'DMT',
    fields: { rows: transactionRows },
    search: ({ handOff, state }): { batchId: number } =>
      state?.search ?? { batchId: handOff.batchId ?? refuse('TYPE V BESIDE A BATCH ON DM') },
    read: listTransactions,
    cells: transactionCells,
    subject: seen,
    letters: {
      V: ({ id }, { desk }) => openTransaction(desk, id, true),
      C: ({ id }, { desk }) => openTransaction(desk, id, false),
      D: (each, turn) =>
        deleteTransaction(turn.desk, each, confirming(turn, 'THE TRANSACTION')).then(
          () => 'THE TRANSACTION HAS BEEN DELETED',
        ),
    },
  }),
  listScreen({
    name: 'DA',
    fields: { rows: transactionRows },
    search: () => ({}),
    read: (desk, _, page) => listToAuthorize(desk, page),
    cells: transactionCells,
    subject: seen,
    letters: {
      V: ({ id }, { desk }) => openTransaction(desk, id, true),
      C: ({ id }, { desk }) => openTransaction(desk, id, false),
      A: (each, { desk }) =>
        authorizeTransaction(desk, each).then(() => 'THE TRANSACTION HAS BEEN AUTHORIZED'),
    },
  }),
];

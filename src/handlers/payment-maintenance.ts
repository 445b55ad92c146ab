import { loadBatch } from '../accounting/batches.js';
import { holdReasons } from '../payments/owed.js';
import {
  changeDueDate,
  deletePayables,
  listWaitingBatches,
  listWaitingLines,
  listWaitingPayees,
  type Selection,
  type WaitingSearch,
} from '../payments/payables.js';
import type { Desk } from '../security/users.js';
import { biennialMonthOf } from '../values/biennium.js';
import type { PlainDate } from '../values/date.js';
import type { Positioned } from '../values/paging.js';
import { confirmed, refuse } from '../values/refusal.js';
import { counted } from '../values/text.js';
import { firstMonthOf, headerText, monthOf } from './afrs-batch.js';
import { go, type HandOff } from './handler.js';
import { agencyOf, listScreen } from './list-screen.js';
import type { Paging } from './paging.js';

// IN.2, IN.2.1 and IN.2.2: the same three actions, on a batch, a vendor or a transaction.

/** What is waiting has been posted, and its wrap transaction is still to come. */
const WRAP_TYPE = 'B';

interface Acting {
  desk: Desk;
  accepted: string[];
  values: { rows: { dueDate: PlainDate | null }[] };
}

const transactions = (count: number): string => counted(count, 'TRANSACTION', 'TRANSACTIONS');

const maintenance = {
  async C(selection: Selection, { desk, values }: Acting, row: number): Promise<string> {
    const dueDate =
      values.rows[row]?.dueDate ?? refuse('TYPE THE NEW DUE DATE OVER THE OLD', 'dueDate');
    return `DUE DATE CHANGED ON ${transactions(await changeDueDate(desk, selection, dueDate))}`;
  },
  R: async (selection: Selection, { desk }: Acting): Promise<string> =>
    `${transactions(await changeDueDate(desk, selection, desk.today))} RELEASED FOR PAYMENT`,
  async D(selection: Selection, { desk, accepted }: Acting): Promise<string> {
    const message = 'THIS WILL NOT BE PAID, AND THE CYCLE WILL REVERSE IT';
    return `${transactions(await deletePayables(desk, selection, () => confirmed(accepted, message, 'W11')))} DELETED`;
  },
};

const PAGINGS: Record<string, Paging> = { N: 'next', B: 'previous', S: 'first' };

const common = {
  oneAtATime: 'ONLY ONE ACTION ALLOWED',
  paging: ({ values }: { values: { function: string } }): Paging | undefined =>
    PAGINGS[values.function],
};

async function withMonths<Row extends { effectiveDate: PlainDate }>(
  desk: Desk,
  rows: Positioned<Row>[],
): Promise<Positioned<Row>[]> {
  const firstMonth = await firstMonthOf(desk);
  return rows.map((row) => ({ ...row, ...biennialMonthOf(row.effectiveDate, firstMonth) }));
}

const month = { biennium: 'text', fiscalMonth: 'text' } as const;
const batchId = { batchDate: 'date', batchType: 'text', batchNo: 'text' } as const;

export const waitingBatches = listScreen({
  name: 'IN.2',
  fields: {
    agency: 'text',
    function: 'text',
    ...batchId,
    duplicate: 'number',
    rows: {
      select: 'text',
      ...batchId,
      generation: 'number',
      recordType: 'text',
      ...month,
      dueDate: 'date',
    },
  },
  search(turn): WaitingSearch {
    const { batchDate, batchType, batchNo, duplicate } = turn.values;
    return {
      agency: agencyOf(turn),
      batchDate,
      batchType,
      batchNo: batchNo && batchNo.padStart(3, '0'),
      duplicate,
    };
  },
  read: async (desk, search: WaitingSearch, page) =>
    withMonths(desk, await listWaitingBatches(desk, search, page)),
  cells: () => ({ recordType: WRAP_TYPE }),
  subject: ({ id }): Selection => ({ batchId: id }),
  letters: { ...maintenance, S: (selection) => go('IN.2.1', selection) },
  ...common,
});

const heading = { agency: 'text', function: 'text', header: 'text', batchDueDate: 'date' } as const;

const selectionOf =
  (isWhole: (handOff: HandOff) => boolean) =>
  ({ handOff, state }: { handOff: HandOff; state?: { search: Selection } }): Selection => {
    if (handOff.batchId && isWhole(handOff))
      return { batchId: handOff.batchId, payee: handOff.payee };
    return state?.search ?? refuse('REACH THIS SCREEN FROM IN.2, WITH S BESIDE A ROW');
  };

async function headingOf(desk: Desk, { batchId: id, payee }: Selection): Promise<object> {
  const batch = await loadBatch(desk, id);
  return {
    ...(await monthOf(desk, batch)),
    agency: batch.agency,
    header: headerText(batch, batch.status === 'P' ? WRAP_TYPE : undefined),
    batchDueDate: batch.dueDate ?? batch.batchDate,
    vendor: payee && payee.vendorNo + payee.vendorSfx,
    payeeName: payee?.payeeName,
  };
}

export const waitingPayees = listScreen({
  name: 'IN.2.1',
  fields: {
    ...heading,
    ...month,
    rows: {
      select: 'text',
      vendor: 'text',
      payeeName: 'text',
      count: 'number',
      amount: 'amount',
      dueDate: 'date',
    },
  },
  search: selectionOf(() => true),
  heading: headingOf,
  read: listWaitingPayees,
  cells: ({ vendorNo, vendorSfx }) => ({ vendor: vendorNo + vendorSfx }),
  subject: ({ vendorNo, vendorSfx, payeeName }, search): Selection => ({
    ...search,
    payee: { vendorNo, vendorSfx, payeeName },
  }),
  letters: { ...maintenance, S: (selection) => go('IN.2.2', selection) },
  ...common,
});

export const waitingLines = listScreen({
  name: 'IN.2.2',
  fields: {
    ...heading,
    vendor: 'text',
    payeeName: 'text',
    rows: {
      select: 'text',
      seq: 'number',
      ...month,
      paymentType: 'text',
      amount: 'amount',
      dueDate: 'date',
      status: 'text',
      reason: 'text',
    },
  },
  search: selectionOf(({ payee }) => payee !== undefined),
  heading: headingOf,
  read: async (desk, search, page) => withMonths(desk, await listWaitingLines(desk, search, page)),
  cells: ({ status }) => ({ reason: holdReasons[status] ?? '' }),
  subject: ({ lineId }, search): Selection => ({ ...search, lineId }),
  letters: maintenance,
  ...common,
});

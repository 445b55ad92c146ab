import {
  approveClose,
  listCutOff,
  nextClosing,
  requestClose,
  withdrawClose,
} from '../accounting/periods.js';
import { endOfMonth } from '../values/date.js';
import { go } from './handler.js';
import { listScreen } from './list-screen.js';

const functions = {
  C: { act: requestClose, done: 'THE CLOSE IS REQUESTED; A SECOND CENTRAL USER MUST APPROVE IT' },
  A: { act: approveClose, done: 'THE CLOSE IS APPROVED; THE NEXT CYCLE WILL CARRY IT OUT' },
  W: { act: withdrawClose, done: 'THE CLOSE IS WITHDRAWN' },
};

export const periodClose = listScreen({
  name: 'S098',
  fields: {
    function: 'text',
    closedThrough: 'date',
    openThrough: 'date',
    monthEnd: 'date',
    year: 'number',
    month: 'number',
    yearEnd: 'text',
    requestedBy: 'text',
    approvedBy: 'text',
    rows: {
      select: 'text',
      agency: 'text',
      batchDate: 'date',
      batchType: 'text',
      batchNo: 'text',
      keyedBy: 'text',
      computedCount: 'number',
      computedAmount: 'amount',
    },
  },
  // If the month has moved on since it was shown, Enter shows the new one and does nothing to it.
  search: async ({ desk }) => ({ monthEnd: (await nextClosing(desk)).monthEnd }),
  read: listCutOff,
  async heading(desk) {
    const closing = await nextClosing(desk);
    const yearEnd =
      closing.month === 12
        ? 'YEAR END: CLOSING ENTRIES WILL POST, AND UNENCUMBERED BUDGET WILL LAPSE'
        : '';
    return { ...closing, yearEnd, openThrough: endOfMonth(desk.today), function: '' };
  },
  subject: ({ id }) => id,
  letters: { X: (batchId) => go('S502', { batchId }) },
  async perform({ desk, values }, { monthEnd }) {
    if (values.function === '') return '';
    const { act, done } = functions[values.function as keyof typeof functions];
    await act(desk, monthEnd);
    return done;
  },
});

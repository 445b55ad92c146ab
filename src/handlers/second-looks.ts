import { approveAccount, listPendingAccounts, rejectAccount } from '../payments/bank-accounts.js';
import { listPayeeHolds, releaseHold } from '../payments/payee-holds.js';
import { ownAgency } from './batch-id.js';
import { go } from './handler.js';
import { listScreen } from './list-screen.js';

// The changes to vendors that a second person must pass.

const vendorColumns = { select: 'text', vendorNo: 'text', vendorSfx: 'text' } as const;

export const accountApprovals = listScreen({
  name: 'S5250',
  fields: {
    rows: { ...vendorColumns, name: 'text', keyedBy: 'text', pending: 'text', inEffect: 'text' },
  },
  search: () => ({}),
  read: (desk, _, page) => listPendingAccounts(desk, page),
  subject: ({ vendorNo, vendorSfx, version }) => ({ vendorNo, vendorSfx, version }),
  letters: {
    X: ({ vendorNo, vendorSfx }) => go('S5200', { record: { vendorNo, vendorSfx } }),
    A: (account, { desk }) => approveAccount(desk, account).then(() => 'THE ACCOUNT IS APPROVED'),
    R: (account, { desk }) => rejectAccount(desk, account).then(() => 'THE ACCOUNT IS REJECTED'),
  },
});

const joined = (parts: string[]): string => parts.filter(Boolean).join(' ');

export const payeeHolds = listScreen({
  name: 'S043',
  fields: {
    agency: 'text',
    rows: {
      ...vendorColumns,
      agency: 'text',
      docNo: 'text',
      amount: 'amount',
      changedBy: 'text',
      wasName: 'text',
      wasAddress: 'text',
      name: 'text',
      address: 'text',
    },
  },
  search: ({ desk, values }) => ({ agency: values.agency || ownAgency(desk) }),
  read: listPayeeHolds,
  cells: ({ approved, present }) => ({
    wasName: `WAS ${joined(approved.slice(0, 2))}`,
    wasAddress: joined(approved.slice(2)),
    name: `NOW ${joined(present.slice(0, 2))}`,
    address: joined(present.slice(2)),
  }),
  subject: ({ batchId, docNo, vendorNo, vendorSfx, present }) => ({
    batchId,
    docNo,
    vendorNo,
    vendorSfx,
    present,
  }),
  letters: {
    X: ({ batchId }) => go('S520', { batchId }),
    R: (hold, { desk }) =>
      releaseHold(desk, hold).then(() => 'IT WILL BE PAID TO THE PAYEE AS IT NOW IS'),
  },
});

import {
  approveAccount,
  EMPLOYEES,
  type Holders,
  listPendingAccounts,
  rejectAccount,
  VENDORS,
} from '../payments/bank-accounts.js';
import { listPayeeHolds, releaseHold } from '../payments/payee-holds.js';
import { ownAgency } from './batch-id.js';
import { go, type Handler } from './handler.js';
import { listScreen } from './list-screen.js';

// The changes to payees that a second person must pass.

const vendorColumns = { select: 'text', vendorNo: 'text', vendorSfx: 'text' } as const;

const approvalScreen = (name: string, holders: Holders, recordScreen: string): Handler =>
  listScreen({
    name,
    fields: {
      rows: {
        select: 'text',
        ...(Object.fromEntries(holders.key.map((column) => [column, 'text'])) as Record<
          string,
          'text'
        >),
        name: 'text',
        keyedBy: 'text',
        pending: 'text',
        inEffect: 'text',
      },
    },
    search: () => ({}),
    read: (desk, _, page) => listPendingAccounts(desk, holders, page),
    cells: ({ key }) => key,
    subject: ({ key, version }) => ({ key, version }),
    letters: {
      X: ({ key }) => go(recordScreen, { record: key }),
      A: (account, { desk }) =>
        approveAccount(desk, holders, account).then(() => 'THE ACCOUNT IS APPROVED'),
      R: (account, { desk }) =>
        rejectAccount(desk, holders, account).then(() => 'THE ACCOUNT IS REJECTED'),
    },
  });

export const accountApprovals = [
  approvalScreen('S5250', VENDORS, 'S5200'),
  approvalScreen('DEPAPP', EMPLOYEES, 'EMPDEP'),
];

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

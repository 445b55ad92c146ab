import {
  type AccountBalance,
  accountBalance,
  type AccountSearch,
  type LedgerSearch,
  listCash,
  listEntries,
  listTrialBalance,
  periodOf,
  trialBalanceTotals,
} from '../inquiries/ledger.js';
import type { Desk } from '../security/users.js';
import { refuse } from '../values/refusal.js';
import { go } from './handler.js';
import { agencyOf, listScreen } from './list-screen.js';

const searchFields = {
  agency: 'text',
  fund: 'text',
  year: 'number',
  month: 'number',
  through: 'date',
} as const;
const accountColumns = { select: 'text', fund: 'text', glAccount: 'text', title: 'text' } as const;
const sides = { debit: 'amount', credit: 'amount' } as const;

async function search(turn: {
  desk: Desk;
  values: { agency: string; fund: string; year: number | null; month: number | null };
}): Promise<LedgerSearch> {
  return {
    ...(await periodOf(turn.desk, turn.values)),
    agency: agencyOf(turn),
    fund: turn.values.fund,
  };
}

const leadsToEntries = {
  search,
  subject: ({ fund, glAccount }: AccountBalance, ledger: LedgerSearch): AccountSearch => ({
    ...ledger,
    fund,
    glAccount,
  }),
  letters: { X: (account: AccountSearch) => go('S088', { account }) },
};

export const trialBalanceInquiry = listScreen({
  name: 'S089',
  fields: { ...searchFields, ...sides, rows: { ...accountColumns, ...sides } },
  read: listTrialBalance,
  heading: trialBalanceTotals,
  ...leadsToEntries,
});

export const cashInquiry = listScreen({
  name: 'S065',
  fields: { ...searchFields, rows: { ...accountColumns, balance: 'amount', cashLeft: 'amount' } },
  read: listCash,
  ...leadsToEntries,
});

export const accountInquiry = listScreen({
  name: 'S088',
  fields: {
    ...searchFields,
    glAccount: 'text',
    accountTitle: 'text',
    balance: 'amount',
    rows: {
      select: 'text',
      effectiveDate: 'date',
      docNo: 'text',
      transCode: 'text',
      about: 'text',
      ...sides,
    },
  },
  async search(turn): Promise<AccountSearch> {
    const { fund, glAccount } = turn.values;
    if (turn.handOff.account) return turn.handOff.account;
    if (!fund || !glAccount)
      refuse('TYPE A FUND AND AN ACCOUNT, AND PRESS ENTER', fund ? 'glAccount' : 'fund');
    return { ...(await search(turn)), glAccount: glAccount.padStart(4, '0') };
  },
  read: listEntries,
  async heading(desk, wanted) {
    const { title, balance } = await accountBalance(desk, wanted);
    return { accountTitle: title, balance };
  },
  subject: ({ lineId }) => ({ lineId }),
  letters: { X: (line) => go('S082', line) },
});

import {
  agencyControl,
  type BudgetId,
  setAgencyControl,
  setBudgetControl,
} from '../accounting/budget-control.js';
import type { Control } from '../accounting/funds.js';
import { loadSettings } from '../accounting/settings.js';
import {
  type BudgetRow,
  type BudgetSearch,
  budgetTotals,
  listBudgets,
} from '../inquiries/budgets.js';
import { listEncumbrances } from '../inquiries/encumbrances.js';
import { periodOf } from '../inquiries/ledger.js';
import type { Desk } from '../security/users.js';
import { withCommas } from '../values/amount.js';
import { go, messages } from './handler.js';
import { agencyOf, listScreen } from './list-screen.js';

const searchFields = { agency: 'text', bfy: 'number', fund: 'text' } as const;
const keyColumns = { select: 'text', fund: 'text', budgetUnit: 'text' } as const;
const figures = {
  budget: 'amount',
  expended: 'amount',
  encumbered: 'amount',
  available: 'amount',
} as const;

async function search(turn: {
  desk: Desk;
  values: { agency: string; bfy: number | null; fund: string };
}): Promise<BudgetSearch> {
  const { year } = await periodOf(turn.desk, { year: turn.values.bfy });
  return { agency: agencyOf(turn), bfy: year, fund: turn.values.fund };
}

const idOf = ({ agency, bfy, fund, budgetUnit }: BudgetRow): BudgetId => ({
  agency,
  bfy,
  fund,
  budgetUnit,
});

export const budgetInquiry = listScreen({
  name: 'S062',
  fields: {
    ...searchFields,
    standing: 'text',
    ...figures,
    pending: 'amount',
    rows: { ...keyColumns, ...figures, mark: 'text' },
  },
  search,
  read: listBudgets,
  async heading(desk, wanted) {
    const isClosed = wanted.bfy <= (await loadSettings(desk.db)).closedYear;
    const standing = isClosed ? 'CLOSED: WHAT WAS AVAILABLE HAS LAPSED' : '';
    return { ...(await budgetTotals(desk, wanted)), standing };
  },
  cells: ({ pending }) => ({ mark: pending.isZero() ? '' : '*' }),
  subject: idOf,
  letters: {
    X(id) {
      const title = `BFY ${id.bfy}, FUND ${id.fund}, BUDGET UNIT ${id.budgetUnit}`;
      return go('S081', { lines: { ...id, of: 'budget', title } });
    },
  },
});

const setTo =
  (control: Control | null) =>
  (id: BudgetId, { desk }: { desk: Desk }): Promise<string> =>
    setBudgetControl(desk, id, control).then(() => messages.changed);

export const budgetControl = listScreen({
  name: 'S020',
  fields: {
    ...searchFields,
    control: 'text',
    newControl: 'text',
    rows: {
      ...keyColumns,
      control: 'text',
      controlSource: 'text',
      budget: 'amount',
      available: 'amount',
    },
  },
  search,
  read: listBudgets,
  heading: async (desk, { agency }) => ({
    control: await agencyControl(desk, agency),
    newControl: '',
  }),
  subject: idOf,
  letters: { F: setTo('F'), W: setTo('W'), I: setTo('I'), A: setTo(null) },
  saves: ['newControl'],
  async perform({ desk, values }, { agency }) {
    if (values.newControl === '') return '';
    await setAgencyControl(desk, agency, values.newControl as Control);
    return messages.changed;
  },
});

export const encumbranceInquiry = listScreen({
  name: 'S064',
  fields: {
    agency: 'text',
    docNo: 'text',
    showsClosed: 'text',
    rows: {
      select: 'text',
      docNo: 'text',
      docSfx: 'text',
      kind: 'text',
      bfy: 'number',
      fund: 'text',
      vendorName: 'text',
      amount: 'amount',
      remaining: 'amount',
    },
  },
  search: (turn) => ({
    agency: agencyOf(turn),
    docNo: turn.values.docNo,
    showsClosed: turn.values.showsClosed,
  }),
  read: listEncumbrances,
  subject: ({ docNo, docSfx, remaining }, { agency }) => ({
    agency,
    docNo,
    docSfx,
    title: `ENCUMBRANCE ${docNo} ${docSfx}, WITH A BALANCE OF ${withCommas(remaining)}`,
  }),
  letters: { X: (item) => go('S081', { lines: { ...item, of: 'encumbrance' } }) },
});

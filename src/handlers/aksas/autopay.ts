import { padCode } from '../../accounting/line.js';
import {
  authorizeCards,
  type Bill,
  billTotals,
  type ChargeSearch,
  listAccounts,
  listCharges,
  loadCharge,
  type Stage,
  STAGES,
} from '../../cards/charges.js';
import { draftOf, unvoucher } from '../../cards/reconciliation.js';
import {
  chooseTemplate,
  deleteTemplate,
  listTemplates,
  saveTemplate,
} from '../../cards/templates.js';
import type { Draft } from '../../open-items/draft.js';
import { textOf } from '../../tables/table.js';
import { withCommas } from '../../values/amount.js';
import { formatDate } from '../../values/date.js';
import { pageOf } from '../../values/paging.js';
import { refuse } from '../../values/refusal.js';
import { go, type Handler } from '../handler.js';
import { listScreen, type ListState } from '../list-screen.js';
import { toVoucher } from './keying.js';

// BT, CT and TX, which choose a row by its number, and SAVSD.

/** PF11 trades some columns for a longer name, so these lists have one column that holds them all. */
const columnsOf = (...cells: [text: string, width: number][]): string =>
  cells
    .map(([text, width]) =>
      width < 0 ? text.padStart(-width) : text.slice(0, width).padEnd(width),
    )
    .join(' ');

function selected<Subject>({
  values,
  state,
}: {
  values: { selection: number | null };
  state?: ListState<unknown, Subject>;
}): Subject {
  const count = state?.rows.length ?? 0;
  const subject = state?.rows[(values.selection ?? 0) - 1]?.subject;
  return (
    subject ??
    refuse(count > 0 ? `MUST BE FROM 1 TO ${count}` : 'THERE IS NOTHING TO SELECT', 'selection')
  );
}

interface AccountView {
  from: string;
  bill?: Bill;
  showsNames: boolean;
}

function accountColumns(
  { showsNames }: AccountView,
  ...[name, total, end, toVoucher, toProcess]: string[]
): string {
  const counts: [string, number][] = showsNames
    ? []
    : [
        [toVoucher ?? '', -6],
        [toProcess ?? '', -6],
      ];
  return columnsOf(
    [name ?? '', showsNames ? 25 : 12],
    [total ?? '', -15],
    [end ?? '', -9],
    ...counts,
  );
}

const accountList = (name: 'BT' | 'CT'): Handler =>
  listScreen({
    name,
    fields: {
      department: 'text',
      billHierarchy: 'text',
      billAccount: 'text',
      from: 'text',
      selection: 'number',
      startAt: 'text',
      upperHeading: 'text',
      heading: 'text',
      rows: { no: 'number', hierarchy: 'text', account: 'text', columns: 'text' },
    },
    async search({ desk, state, handOff, values }): Promise<AccountView> {
      await authorizeCards(desk, 'see');
      const bill =
        name === 'CT'
          ? (state?.search.bill ?? handOff.bill ?? refuse('CHOOSE AN ACCOUNT ON BT'))
          : undefined;
      return {
        from: padCode(values.startAt, 5) || (state?.search.from ?? '00000'),
        bill,
        showsNames: state?.search.showsNames ?? false,
      };
    },
    heading: async (desk, search) => ({
      ...(search.bill && { ...search.bill, ...(await billTotals(desk, search.bill)) }),
      ...{ department: desk.user.agency ?? '00', selection: null, startAt: '' },
      upperHeading: accountColumns(search, '', '', 'CYCLE', 'TO BE', 'TO BE'),
      heading: accountColumns(search, 'ACCOUNT NAME', 'AMOUNT', 'END DATE', 'VCHRED', 'PRCSSD'),
    }),
    read: (desk, search: AccountView, page) => listAccounts(desk, search, page),
    cells: (row, search, place) => ({
      no: place + 1,
      columns: accountColumns(
        search,
        row.name,
        withCommas(row.amount),
        formatDate(row.cycleEnd, 'MM/DD/YY'),
        textOf(row.toVoucher),
        textOf(row.toProcess),
      ),
    }),
    subject: ({ billAccount, cycleEnd, onlyCard }) => ({
      billAccount,
      cycleEnd,
      account: onlyCard ?? undefined,
    }),
    perform(turn) {
      if (turn.values.selection === null)
        return name === 'CT' && turn.values.startAt === '' ? { kind: 'back' } : '';
      const bill = selected(turn);
      return go(bill.account ? 'TX' : 'CT', { bill });
    },
    keys: {
      names: (_, search) => ({
        search: { ...search, showsNames: !search.showsNames },
        paging: 'same',
      }),
    },
  });

/** The views are the usual one, the whole merchant, and the traveler. */
type TxSearch = ChargeSearch & { view: number };

function chargeColumns(
  { view }: TxSearch,
  merchant: string,
  traveler: string,
  total: string,
  flags: string[],
): string {
  if (view > 0)
    return columnsOf(
      [merchant, view === 1 ? 25 : 13],
      ...(view === 2 ? [[traveler, 25] as [string, number]] : []),
      [total, -14],
    );
  return columnsOf(
    [merchant, 13],
    [total, -15],
    ...flags.map((flag): [string, number] => [flag, -7]),
  );
}

const chargeList = listScreen({
  name: 'TX',
  fields: {
    billHierarchy: 'text',
    billAccount: 'text',
    billAmount: 'amount',
    cardHierarchy: 'text',
    account: 'text',
    cardAmount: 'amount',
    cardName: 'text',
    showing: 'text',
    selection: 'number',
    cycleEnd: 'date',
    heading: 'text',
    rows: { no: 'number', transDate: 'date', postDate: 'date', columns: 'text' },
  },
  search({ state, handOff: { bill } }): TxSearch {
    if (state) return state.search;
    return bill?.account
      ? { ...bill, account: bill.account, byPostDate: false, stage: null, view: 0 }
      : refuse('CHOOSE AN ACCOUNT ON BT');
  },
  heading: async (desk, search) => ({
    ...(await billTotals(desk, search)),
    selection: null,
    showing: search.stage === null ? 'ALL' : STAGES[search.stage],
    heading: chargeColumns(search, 'MERCHANT NAME', 'TRAVELER NAME', 'AMOUNT', [
      'RECON',
      'VCHRED',
      'PRCSSD',
    ]),
  }),
  read: (desk, search: TxSearch, page) => listCharges(desk, search, page),
  cells: (charge, search, place) => ({
    no: place + 1,
    columns: chargeColumns(
      search,
      charge.merchant,
      charge.traveler,
      withCommas(charge.amount),
      [1, 2, 3].map((stage) => (charge.stage >= stage ? 'Y' : 'N')),
    ),
  }),
  legends: ({ byPostDate, account, billAccount }, rows) => ({
    PF10: byPostDate ? 'TDATE' : 'PDATE',
    ...(account === billAccount && { PF5: '' }),
    ...(!rows.some(({ stage }) => stage === 1) && { PF6: '' }),
    ...(!rows.some(({ stage }) => stage === 2) && { PF18: '' }),
  }),
  subject: ({ id }) => id,
  async perform(turn) {
    if (turn.values.selection === null) return { kind: 'back' };
    const charge = await loadCharge(turn.desk, selected(turn));
    return go('RECON', {
      keying: {
        draft: await draftOf(turn.desk, charge),
        agency: charge.agency,
        isReconciling: true,
        isViewed: charge.stage > 1,
      },
    });
  },
  keys: {
    voucher: async (turn) => ({ ...(await toVoucher(turn, selected(turn))), replace: false }),
    unvoucher: async (turn) =>
      unvoucher(turn.desk, await loadCharge(turn.desk, selected(turn))).then(
        () => 'THE CHARGE HAS BEEN UNVOUCHERED',
      ),
    cards: (_, { billAccount, cycleEnd }) => ({
      ...go('CT', { bill: { billAccount, cycleEnd } }),
      replace: true,
    }),
    sort: (_, search) => ({
      search: { ...search, byPostDate: !search.byPostDate },
      paging: 'first',
    }),
    names: (_, search) => ({ search: { ...search, view: (search.view + 1) % 3 }, paging: 'same' }),
    filter: (_, search) => ({
      search: {
        ...search,
        stage: search.stage === 3 ? null : (((search.stage ?? -1) + 1) as Stage),
      },
      paging: 'first',
    }),
  },
});

const templateList = listScreen({
  name: 'SAVSD',
  fields: {
    name: 'text',
    rows: { select: 'text', slot: 'number', chosen: 'text', label: 'text', contents: 'text' },
  },
  search: ({ state, handOff }): { draft?: Draft } =>
    state?.search ?? { draft: handOff.keying?.draft },
  heading: () => Promise.resolve({ name: '' }),
  read: async (desk, _, page) => pageOf(await listTemplates(desk), page),
  cells: ({ name, isChosen, saved }) => ({
    label: name ?? '',
    chosen: isChosen ? 'SELECTED' : '',
    contents: [
      ...(saved?.refs.map(({ number }) => number) ?? []),
      ...(saved?.fins.map(({ cc, acct, itemNo }) => itemNo || `${cc}/${acct}`) ?? []),
    ].join(' '),
  }),
  subject: ({ slot, name }) => ({ slot, isEmpty: name === null }),
  letters: {
    async S({ slot, isEmpty }, { desk }) {
      if (isEmpty) refuse('NOTHING IS SAVED THERE', 'select');
      await chooseTemplate(desk, slot);
      return { kind: 'back', notice: 'ON A RECONCILIATION, PF8 NOW GETS THAT DATA' };
    },
    async K({ slot }, { desk, state, values }) {
      const draft =
        state?.search.draft ?? refuse('PRESS PF10 ON THE RECONCILIATION THAT IS TO BE KEPT');
      await saveTemplate(desk, slot, values.name || refuse('REQUIRED WITH K', 'name'), draft);
      return { kind: 'back', notice: `THE DATA IS SAVED, AND SELECTED, AS ${values.name}` };
    },
    D: ({ slot }, { desk }) =>
      deleteTemplate(desk, slot).then(() => 'THE SAVED DATA HAS BEEN DELETED'),
  },
});

export const autoPayScreens: Handler[] = [
  accountList('BT'),
  accountList('CT'),
  chargeList,
  templateList,
];

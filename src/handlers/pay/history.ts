import { accountOf, codingOf } from '../../payroll/accounts.js';
import { ADJUSTED_WAGES, adjustHistory } from '../../payroll/adjustments.js';
import { askCorrection } from '../../payroll/corrections.js';
import { findEmployee } from '../../payroll/employees.js';
import {
  findRecord,
  type HistorySearch,
  listItems,
  listRecords,
  noteRecord,
} from '../../payroll/history.js';
import { RECORD_TYPES } from '../../payroll/records.js';
import { masked } from '../../security/vault.js';
import { amount } from '../../values/amount.js';
import { refuse } from '../../values/refusal.js';
import { ownAgency } from '../batch-id.js';
import { go, handler, type Handler, messages } from '../handler.js';
import { agencyOf, listScreen } from '../list-screen.js';
import { runHeading } from './runs.js';

const historyList = listScreen({
  name: 'EMPHST',
  fields: {
    agency: 'text',
    employeeNo: 'text',
    year: 'number',
    runNo: 'number',
    heading: 'text',
    rows: {
      select: 'text',
      id: 'number',
      type: 'text',
      payDate: 'date',
      about: 'text',
      gross: 'amount',
      net: 'amount',
      payments: 'text',
    },
  },
  async search(turn): Promise<HistorySearch> {
    const {
      desk,
      values,
      handOff: { record },
    } = turn;
    const agency = record?.agency ?? agencyOf(turn);
    const [typed, runNo] = [
      record?.employeeNo ?? values.employeeNo,
      record ? Number(record.runNo) || null : values.runNo,
    ];
    if (!typed && runNo === null)
      refuse('TYPE AN EMPLOYEE OR A RUN, AND PRESS ENTER', 'employeeNo');
    return {
      agency,
      employeeNo: typed && (await findEmployee(desk, agency, typed)).employeeNo,
      runNo,
      year: values.year,
    };
  },
  heading: async (desk, { agency, employeeNo, runNo }) => ({
    heading:
      runNo === null
        ? (await findEmployee(desk, agency, employeeNo)).name
        : await runHeading(desk, { agency, runNo }),
  }),
  read: listRecords,
  cells: ({ name, type, runNo, reason }, { employeeNo }) => ({
    about: employeeNo ? reason || `${RECORD_TYPES[type]}${runNo ? `, RUN ${runNo}` : ''}` : name,
  }),
  subject: ({ id }) => id,
  letters: {
    X: (id) => go('PAYREC', { payRecord: { id } }),
    async V(recordId, { desk }) {
      const runNo = await askCorrection(desk, {
        recordId,
        amount: null,
        fromAccount: '',
        toAccount: '',
        reason: '',
      });
      return `IT IS IN VOID RUN ${runNo}, WHICH MUST BE MADE FINAL AND RELEASED ON PAYRUN`;
    },
  },
  exits: {
    adjust: ({ values: { agency, employeeNo } }) =>
      go('PAYADJ', { record: { agency, employeeNo } }),
  },
});

const amounts = <Name extends string>(names: readonly Name[]): Record<Name, 'amount'> =>
  Object.fromEntries(names.map((name) => [name, 'amount'])) as Record<Name, 'amount'>;

const recordScreen = listScreen({
  name: 'PAYREC',
  fields: {
    id: 'number',
    typeName: 'text',
    employeeNo: 'text',
    name: 'text',
    payDate: 'date',
    enteredOn: 'date',
    runNo: 'number',
    about: 'text',
    ...amounts([
      'gross',
      'net',
      'federalWages',
      'stateWages',
      'socialSecurityWages',
      'medicareWages',
      'retirementWages',
    ]),
    serviceCredit: 'number',
    periodEnd: 'date',
    stateExempt: 'text',
    reason: 'text',
    rows: {
      select: 'text',
      kind: 'text',
      code: 'text',
      itemTitle: 'text',
      units: 'amount',
      amount: 'amount',
      account: 'text',
    },
  },
  search: ({ handOff, values }): { id: number } => ({
    id:
      handOff.payRecord?.id ??
      values.id ??
      refuse('TYPE THE NUMBER OF A RECORD, OR X BESIDE ONE ON EMPHST', 'id'),
  }),
  async heading(desk, { id }) {
    const record = await findRecord(desk, id);
    const { type, posted, identity, payments, refId } = record;
    const about = identity
      ? `${identity[0]}, ${identity[1]} ${masked(identity[2] ?? '')}`
      : [refId && `OF RECORD ${refId}`, payments && `PAYMENTS ${payments}`]
          .filter(Boolean)
          .join('; ');
    return {
      ...record,
      about,
      typeName: `${type} ${posted ? RECORD_TYPES[type] : 'NOT POSTED'}`,
      stateExempt: record.stateExempt ? 'Y' : 'N',
    };
  },
  read: (desk, { id }, page) => listItems(desk, id, page),
  cells: (item) => ({ itemTitle: item.title, units: item.units.isZero() ? null : item.units }),
  subject: ({ kind, account, amount }, { id }) => ({
    id,
    kind,
    account,
    amount: amount.toFixed(2),
  }),
  letters: {
    T: ({ kind, ...payRecord }) =>
      kind === 'E'
        ? go('PAYXFR', { payRecord })
        : refuse('ONLY EARNINGS ARE MOVED; THEIR BENEFITS FOLLOW', 'select'),
  },
  saves: ['serviceCredit', 'reason', 'periodEnd', 'stateExempt'],
  async perform({ desk, values: { serviceCredit, reason, periodEnd, stateExempt } }, { id }) {
    const isChanged = await noteRecord(desk, id, {
      serviceCredit: serviceCredit ?? 0,
      reason,
      periodEnd,
      stateExempt: stateExempt === 'Y',
    });
    return isChanged ? messages.changed : '';
  },
});

const transferFields = {
  id: 'number',
  name: 'text',
  fromIndex: 'text',
  fromPca: 'text',
  fromObject: 'text',
  index: 'text',
  pca: 'text',
  object: 'text',
  amount: 'amount',
  reason: 'text',
} as const;

const transferScreen = handler<typeof transferFields>({
  name: 'PAYXFR',
  fields: transferFields,
  async open({ desk, handOff: { payRecord } }) {
    if (!payRecord?.account)
      return { kind: 'stay', notice: 'T BESIDE AN EARNING ON PAYREC FILLS THIS SCREEN IN' };
    const { id, name } = await findRecord(desk, payRecord.id);
    const { index, pca, object } = codingOf(payRecord.account);
    return {
      kind: 'stay',
      values: {
        id,
        name,
        fromIndex: index,
        fromPca: pca,
        fromObject: object,
        amount: amount(payRecord.amount ?? '0').abs(),
      },
      cursor: 'index',
    };
  },
  actions: {
    async process({ desk, values }) {
      const runNo = await askCorrection(desk, {
        ...{
          recordId: values.id ?? 0,
          amount: values.amount,
          reason: values.reason,
          toAccount: accountOf(values),
        },
        fromAccount: accountOf({
          index: values.fromIndex,
          pca: values.fromPca,
          object: values.fromObject,
        }),
      });
      return {
        kind: 'stay',
        values: { amount: null },
        notice: `IT IS IN TRANSFER RUN ${runNo}, WHICH MUST BE MADE FINAL AND RELEASED ON PAYRUN`,
      };
    },
  },
});

const adjustmentFields = {
  agency: 'text',
  employeeNo: 'text',
  type: 'text',
  payDate: 'date',
  reason: 'text',
  ...amounts([...ADJUSTED_WAGES, 'federal', 'state', 'socialSecurity', 'medicare']),
  items: { kind: 'text', code: 'text', amount: 'amount' },
} as const;

const adjustmentScreen = handler<typeof adjustmentFields>({
  name: 'PAYADJ',
  fields: adjustmentFields,
  open: ({ desk, values: { items }, handOff: { record } }) => ({
    kind: 'stay',
    values: {
      agency: record?.agency || ownAgency(desk),
      employeeNo: record?.employeeNo ?? '',
      items,
    },
    cursor: 'employeeNo',
  }),
  actions: {
    async process(turn) {
      const { desk, values, accepted } = turn;
      const agency = agencyOf(turn);
      const id = await adjustHistory(
        desk,
        { ...values, agency, payDate: values.payDate ?? desk.today },
        accepted,
      );
      const items = values.items.map(() => ({ kind: '', code: '', amount: null }));
      return {
        kind: 'stay',
        fresh: true,
        cursor: 'employeeNo',
        values: { agency, items },
        notice: `RECORD ${id} IS IN THE HISTORY`,
      };
    },
  },
});

export const historyScreens: Handler[] = [
  historyList,
  recordScreen,
  transferScreen,
  adjustmentScreen,
];

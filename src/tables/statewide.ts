import { endOfMonth, fiscalPeriod, type PlainDate } from '../values/date.js';
import { type Column, differs, eachChange, STATUS, type Table, textOf, TITLE } from './table.js';

// The small tables that all agencies share.

const KINDS =
  'cash asset liability equity revenue expenditure transfer encumbrance budget plan statistic clearing';

const IN_POSTINGS = 'select from postings where t.code in (debit, credit)';
const IN_LINES =
  'select from balances where gl_account = t.code union all select from lines where gl_account = t.code';

/** The accounts that payables, warrants and encumbrances must agree with are the ones that are shipped. */
export const accounts: Table = {
  name: 'accounts',
  noun: 'account',
  screenId: 'SD31',
  sqlName: 'gl_accounts',
  key: ['code'],
  columns: {
    code: { type: 'digits', required: true, pad: 4 },
    title: TITLE,
    kind: {
      type: 'code',
      required: true,
      choices: KINDS.toUpperCase().split(' '),
      kept: 'virtual',
    },
    status: STATUS,
  },
  reads: 'inquire',
  changes: ['statewide'],
  load: ({ kind }) => ({ kind: (kind as string).toUpperCase() }),
  store: ({ row }) => ({ kind: textOf(row.kind).toLowerCase() }),
  rules: [
    {
      field: 'kind',
      when: `t.kind <> was.kind and (exists (${IN_POSTINGS}) or exists (${IN_LINES}))`,
      message: 'CANNOT CHANGE ONCE THE ACCOUNT IS IN USE',
    },
  ],
  usedBy: { 'A TRANSACTION CODE': IN_POSTINGS, TRANSACTIONS: IN_LINES },
};

export const holidays: Table = {
  name: 'holidays',
  noun: 'holiday',
  screenId: 'AD.2',
  sqlName: 'holidays',
  key: ['date'],
  columns: {
    date: { type: 'date', required: true },
    title: TITLE,
    observedBy: { type: 'code', choices: ['STATE', 'BANK', 'BOTH'], initial: 'BOTH' },
  },
  reads: 'inquire',
  changes: ['statewide'],
  usedBy: {},
};

const WARRANT_NO: Column = { type: 'number', required: true, range: [100_000_000, 999_999_999] };

const isWarrantIn = (column: string, from: string, last: string): string =>
  `${column} >= ${from}::text and ${column} <= (${last})::text`;

const HAS_BOOKS = 'exists (select from batches) or exists (select from closings)';

export const systemSettings: Table = {
  name: 'settings',
  noun: 'settings',
  screenId: 'S097',
  sqlName: 'settings',
  source: `select s.*, c.id as cycle, c.business_date as cycle_date
           from settings s left join (select * from cycles order by id desc limit 1) c on true`,
  key: [],
  columns: {
    nextWarrantNo: WARRANT_NO,
    firstManualWarrantNo: WARRANT_NO,
    lastManualWarrantNo: WARRANT_NO,
    warrantExpiryDays: { type: 'number', required: true, range: [1, 3660] },
    spoolDays: { type: 'number', required: true, range: [1, 9999] },
    fiscalYearFirstMonth: { type: 'number', required: true, range: [1, 12] },
    closedThrough: { type: 'date', required: true },
    year: { type: 'year', kept: 'derived' },
    month: { type: 'number', kept: 'derived' },
    cycle: { type: 'number', kept: 'derived' },
    cycleDate: { type: 'date', kept: 'derived' },
    nextDepositNo: { type: 'number', required: true, range: [1, 99_999_999] },
  },
  reads: 'inquire',
  changes: ['administer'],
  load: ({ fiscalYearFirstMonth }, { today }) =>
    fiscalPeriod(today, fiscalYearFirstMonth as number),
  guard: (changes, { desk: { user } }) =>
    eachChange(changes, () => ({
      action: user.agency !== null && 'THESE SETTINGS ARE FOR AN ADMINISTRATOR OF ALL AGENCIES',
    })),
  check: (changes, { desk }) =>
    eachChange(changes, (change) => {
      const closed = change.row.closedThrough as PlainDate;
      const isSound = closed === endOfMonth(closed) && closed < desk.today;
      return {
        closedThrough:
          differs(change, 'closedThrough') &&
          !isSound &&
          'MUST BE THE LAST DAY OF A MONTH THAT HAS ENDED',
      };
    }),
  rules: [
    {
      field: 'nextDepositNo',
      when: `select max(payment_no) from payments where payment_no between to_char(t.next_deposit_no, 'FM000000000') and '099999999'`,
      message: 'THE CYCLE WOULD REACH PAYMENT {found}, WHICH IS ALREADY USED',
    },
    {
      field: 'nextWarrantNo',
      when: `select min(code) from banks where next_serial is not null
        and code::integer between t.next_warrant_no / 10000000 and t.last_manual_warrant_no / 10000000`,
      message: 'THESE NUMBERS WOULD OVERLAP THOSE OF BANK {found}',
    },
    {
      field: 'nextWarrantNo',
      when: 't.next_warrant_no > t.first_manual_warrant_no',
      message: 'MUST COME BEFORE THE MANUAL WARRANTS',
    },
    {
      field: 'lastManualWarrantNo',
      when: 't.last_manual_warrant_no < t.first_manual_warrant_no',
      message: 'IS BEFORE THE FIRST',
    },
    {
      field: 'nextWarrantNo',
      when: `select max(number) from (
               select payment_no from payments where ${isWarrantIn('payment_no', 't.next_warrant_no', 't.first_manual_warrant_no - 1')}
               union all select warrant_no from lines where warrant_no <> ''
                 and ${isWarrantIn('warrant_no', 't.next_warrant_no', 't.first_manual_warrant_no - 1')}) used (number)`,
      message: 'THE CYCLE WOULD REACH WARRANT {found}, WHICH IS ALREADY USED',
    },
    {
      field: 'firstManualWarrantNo',
      when: `select min(payment_no) from payments p
             where ${isWarrantIn('payment_no', 't.first_manual_warrant_no', 't.last_manual_warrant_no')}
               and not is_manual and replaces is null`,
      message: 'THE SERIES WOULD TAKE IN WARRANT {found}, WHICH THE CYCLE ISSUED',
    },
    {
      field: 'fiscalYearFirstMonth',
      when: `t.fiscal_year_first_month <> was.fiscal_year_first_month and (${HAS_BOOKS})`,
      message: 'CANNOT CHANGE ONCE THERE ARE BATCHES',
    },
    {
      field: 'closedThrough',
      when: `t.closed_through <> was.closed_through and (${HAS_BOOKS})`,
      message: 'ONCE THERE ARE BATCHES, MONTHS ARE CLOSED ON S098',
    },
  ],
};

import { printOf } from '../../security/vault.js';
import { isAmount } from '../../values/amount.js';
import { snakeCase } from '../../values/text.js';
import {
  ACCOUNT_COLUMNS,
  accountFaults,
  BANK_STATUS,
  digitsOf,
  storedAccount,
  tidyAccount,
} from '../bank-details.js';
import {
  AGENCY,
  type Change,
  type Column,
  datesInOrder,
  differs,
  eachChange,
  type Rule,
  STATUS,
  type Table,
  textOf,
} from '../table.js';
import { deductionIsOnFile, isNoTax, LANE, STEP } from './codes.js';
import {
  accountColumns,
  accountRules,
  awaitCalculation,
  CODE,
  DATE,
  DEDUCTION_KIND,
  EMPLOYEE_NO,
  employeeIsOnFile,
  FREQUENCY,
  HAS_NO_LINE,
  KIND_OF_PAY,
  MONEY,
  NO,
  OF_PAYROLL,
  oneOf,
  onFile,
  PERCENT,
  PERIOD,
  RATE,
  SHOWN,
  using,
  YES,
} from './columns.js';

// An employee, and what they are paid, have deducted and have deposited.

const OF_EMPLOYEE = { ...OF_PAYROLL, guard: awaitCalculation };
const WHOSE = { agency: AGENCY, employeeNo: EMPLOYEE_NO };
const ALLOWANCES: Column = { type: 'number', range: [0, 99], initial: '0' };
const isNot = (change: Change, name: string, form: RegExp): boolean =>
  differs(change, name) && change.row[name] !== '' && !form.test(textOf(change.row[name]));

function employeeFaults(change: Change): Record<string, string | false> {
  const { row } = change;
  const onlyNew = (name: string): string | false =>
    row.newForm === 'N' &&
    (row[name] === 'Y' || Number(row[name]) > 0) &&
    'IS ONLY ON A W-4 OF 2020 OR LATER';
  return {
    ssn:
      isNot(change, 'ssn', /^(?!000)\d{3}(?!00)\d\d(?!0000)\d{4}$/) &&
      'MUST BE NINE DIGITS, WITH NO PART ALL ZEROS',
    state: isNot(change, 'state', /^[A-Z]{2}$/) && 'MUST BE TWO LETTERS',
    zip: isNot(change, 'zip', /^\d{5}$/) && 'MUST BE FIVE DIGITS',
    endDate:
      textOf(row.endDate ?? row.hireDate) < textOf(row.hireDate) && 'IS BEFORE THE HIRE DATE',
    allowances:
      row.newForm === 'Y' &&
      Number(row.allowances) % 99 !== 0 &&
      'A W-4 OF 2020 OR LATER HAS NONE; 99 IS EXEMPT',
    twoJobs: onlyNew('twoJobs'),
    dependentCredit: onlyNew('dependentCredit'),
    otherIncome: onlyNew('otherIncome'),
    otherDeductions: onlyNew('otherDeductions'),
  };
}

export const employees: Table = {
  ...OF_EMPLOYEE,
  name: 'employees',
  noun: 'employee',
  screenId: 'EMP',
  sqlName: 'employees',
  key: ['agency', 'employeeNo'],
  columns: {
    ...WHOSE,
    lastName: { type: 'text', required: true, width: 25 },
    firstName: { type: 'text', required: true, width: 20 },
    middleName: { type: 'text', width: 15 },
    ssn: { type: 'secret' },
    birthDate: DATE,
    sex: oneOf('FM'),
    address: { type: 'text', width: 40 },
    city: { type: 'text', width: 25 },
    state: { type: 'code', width: 2 },
    zip: { type: 'text' },
    location: { type: 'code', pad: 3 },
    job: { type: 'code', pad: 4 },
    hireDate: DATE,
    endDate: DATE,
    frequency: { ...FREQUENCY, initial: 'M' },
    hoursPerDay: { type: 'amount', places: 3, range: [0.5, 24], initial: '8.00' },
    newForm: YES,
    filing: oneOf('SMH', 'S'),
    twoJobs: NO,
    allowances: ALLOWANCES,
    dependentCredit: MONEY,
    otherIncome: MONEY,
    otherDeductions: MONEY,
    extraFederal: MONEY,
    stateFiling: oneOf('SMX', 'S'),
    stateAllowances: ALLOWANCES,
    extraState: MONEY,
    fica: oneOf('YNM', 'Y'),
    retirement: YES,
    unemployment: YES,
    status: STATUS,
    payType: oneOf('1234'),
    primaryCampus: { type: 'code', pad: 3 },
    extractId: { type: 'code', width: 3 },
    accrualCode: { type: 'code', width: 1 },
    subRank: { type: 'number', range: [1, 5] },
    sickBank: NO,
  },
  normalize: (rows) =>
    rows.map((row) => ({
      ...row,
      ...(row.ssn && { ssn: digitsOf(textOf(row.ssn), 9) }),
      ...(row.zip && { zip: digitsOf(textOf(row.zip).replace(/-\d{4}$/, ''), 5) }),
    })),
  check: (changes) => eachChange(changes, employeeFaults),
  rules: [
    onFile('location', 'locations', 'LOCS'),
    onFile('primaryCampus', 'locations', 'LOCS'),
    onFile('job', 'jobs', 'JOBS'),
    {
      warning: 'W20',
      field: 'ssn',
      when: `select min(employee_no) from employees o where o.agency = t.agency and o.employee_no <> t.employee_no
        and o.ssn <> '' and ${printOf('o.ssn')} = ${printOf('t.ssn')}`,
      message: 'EMPLOYEE {found} HAS THE SAME',
    },
  ],
  usedBy: {
    HISTORY: using('pay_records', 'employee_no', 'employee_no'),
    LEAVE: [
      using('leave_ledger', 'employee_no', 'employee_no'),
      ...['employee_no', 'substitute_no'].map((name) => using('absences', name, 'employee_no')),
    ].join(' union all '),
    'A POSITION': using('positions', 'occ_emp_nbr', 'employee_no'),
    'A RUN': ['pay_time', 'pay_overrides']
      .map((name) => using(name, 'employee_no', 'employee_no'))
      .join(' union all '),
  },
};

const ofContract = (field: string): Rule => ({
  field,
  when: `t.${snakeCase(field)} is null and ${KIND_OF_PAY} = 'C'`,
  message: 'REQUIRED FOR A CONTRACT',
});
const PAYMENTS: Column = { type: 'number', range: [1, 53] };

export const payLines: Table = {
  ...OF_EMPLOYEE,
  name: 'pay-lines',
  noun: 'pay line',
  screenId: 'EMPPAY',
  sqlName: 'pay_lines',
  key: ['agency', 'employeeNo', 'payCode'],
  columns: {
    ...WHOSE,
    payCode: CODE,
    rate: { ...RATE, required: true },
    units: { type: 'amount', range: [0, 999] },
    period: { ...PERIOD, initial: '0' },
    ...accountColumns(true),
    beginDate: DATE,
    endDate: DATE,
    payments: PAYMENTS,
    paidBefore: MONEY,
    paymentsBefore: PAYMENTS,
    schedule: { type: 'code', width: 6 },
    lane: LANE,
    step: STEP,
    fte: { type: 'amount', places: 4, range: [0.01, 1] },
    takesSubs: YES,
    positionNo: { type: 'text', width: 13 },
    earnedOver: PAYMENTS,
  },
  // A new beginning is a new contract, of which no former system has paid any.
  complete: (changes) =>
    changes.map((change) =>
      change.before &&
      differs(change, 'beginDate') &&
      !differs(change, 'paidBefore', 'paymentsBefore')
        ? { ...change.row, paidBefore: null, paymentsBefore: null }
        : change.row,
    ),
  rules: [
    employeeIsOnFile,
    onFile('payCode', 'pay_codes', 'PAYCD'),
    ...accountRules,
    ofContract('beginDate'),
    ofContract('payments'),
    {
      field: 'earnedOver',
      when: 't.earned_over > coalesce(t.payments, 0)',
      message: "CANNOT BE MORE THAN A CONTRACT'S PAYMENTS",
    },
    {
      field: 'positionNo',
      when: `t.position_no <> '' and t.position_no is distinct from was.position_no and not exists (select from positions p
        where (p.agency, p.cyr_nyr_flg, p.pos_nbr, p.occ_emp_nbr) = (t.agency, 'C', t.position_no, t.employee_no))`,
      message: 'IS NOT A POSITION THAT THEY OCCUPY THIS YEAR',
    },
    {
      field: 'payments',
      when: `t.payments is not null and ${KIND_OF_PAY} <> 'C'`,
      message: 'IS ONLY FOR A CONTRACT',
    },
    {
      field: 'rate',
      when: `t.rate <> round(t.rate, 2) and ${KIND_OF_PAY} not in ('H', 'D')`,
      message: 'HAS FRACTIONS OF A CENT',
    },
    { field: 'endDate', when: 't.end_date < t.begin_date', message: 'IS BEFORE THE BEGIN DATE' },
    { field: 'paidBefore', when: 't.paid_before > t.rate', message: 'IS MORE THAN THE CONTRACT' },
    {
      field: 'schedule',
      when: `(t.schedule <> '' or t.lane is not null or t.step is not null) and not exists (
        select from salary_steps s where (s.agency, s.schedule, s.lane, s.step) = (t.agency, t.schedule, t.lane, t.step))`,
      message: 'HAS NO SUCH LANE AND STEP ON SALSCH',
    },
  ],
  usedBy: {},
};

export const paySplits: Table = {
  ...OF_EMPLOYEE,
  name: 'pay-splits',
  noun: 'account split',
  screenId: 'EMPSPL',
  sqlName: 'pay_splits',
  key: ['agency', 'employeeNo', 'payCode', 'index', 'pca', 'object'],
  columns: {
    ...WHOSE,
    payCode: CODE,
    ...accountColumns(true),
    percent: { ...PERCENT, required: true },
  },
  rules: [
    {
      field: 'payCode',
      when: HAS_NO_LINE,
      message: "IS NOT ONE OF THE EMPLOYEE'S PAY LINES; ADD IT ON EMPPAY FIRST",
    },
    ...accountRules,
    {
      warning: 'W41',
      field: 'percent',
      when: `select trim_scale(sum(percent)) from pay_splits o
        where (o.agency, o.employee_no, o.pay_code) = (t.agency, t.employee_no, t.pay_code) having sum(percent) > 100`,
      message: 'THE SPLITS COME TO {found}%, WHICH WOULD STOP A RUN',
    },
  ],
  usedBy: {},
};

export const elections: Table = {
  ...OF_EMPLOYEE,
  name: 'employee-deductions',
  noun: 'employee deduction',
  screenId: 'EMPDED',
  sqlName: 'elections',
  source: 'select e.*, c.title from elections e join deduction_codes c using (agency, kind, code)',
  key: ['agency', 'employeeNo', 'kind', 'code'],
  columns: {
    ...WHOSE,
    kind: DEDUCTION_KIND,
    code: CODE,
    amount: MONEY,
    percent: PERCENT,
    yearLimit: MONEY,
    period: PERIOD,
    startDate: DATE,
    endDate: DATE,
    title: SHOWN,
  },
  rules: [
    employeeIsOnFile,
    deductionIsOnFile,
    isNoTax,
    datesInOrder,
    {
      field: 'percent',
      when: 't.amount is not null and t.percent is not null',
      message: 'GIVE AN AMOUNT OR A PERCENT, NOT BOTH',
    },
  ],
  usedBy: {},
};

export const depositAccounts: Table = {
  ...OF_EMPLOYEE,
  name: 'deposit-accounts',
  noun: 'deposit account',
  screenId: 'EMPDEP',
  sqlName: 'deposit_accounts',
  source: `select *, ${BANK_STATUS} as bank_status from deposit_accounts`,
  key: ['agency', 'employeeNo', 'place'],
  columns: {
    ...WHOSE,
    place: { type: 'number', required: true, range: [1, 4] },
    amount: MONEY,
    ...ACCOUNT_COLUMNS,
    bankStatus: SHOWN,
    depositsFrom: { type: 'date', kept: 'derived' },
  },
  normalize: (rows) =>
    rows.map((row) => ({
      ...tidyAccount(row),
      ...(isAmount(row.amount) && row.amount.isZero() && { amount: null }),
    })),
  check: (changes) =>
    eachChange(changes, (change) =>
      change.before || change.row.accountNo ? accountFaults(change) : { accountNo: 'REQUIRED' },
    ),
  rules: [
    employeeIsOnFile,
    {
      warning: 'W42',
      field: 'place',
      when: `select min(o.place) from deposit_accounts o join deposit_accounts later using (agency, employee_no)
        where (agency, employee_no) = (t.agency, t.employee_no) and o.amount is null and later.amount is null and later.place > o.place`,
      message: 'ACCOUNT {found} TAKES THE REMAINDER, SO A LATER ONE WITH NO AMOUNT GETS NOTHING',
    },
    {
      warning: 'W23',
      field: 'accountNo',
      when: `select min(employee_no) from deposit_accounts o where o.agency = t.agency and o.employee_no <> t.employee_no
        and o.account_no <> '' and ${printOf('o.account_no')} = ${printOf('t.account_no')}`,
      message: 'EMPLOYEE {found} HAS THE SAME',
    },
  ],
  store: storedAccount,
  usedBy: {},
};

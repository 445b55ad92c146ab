import { padCode } from '../../accounting/line.js';
import { loadSettings } from '../../accounting/settings.js';
import { fiscalPeriod } from '../../values/date.js';
import { digitsOf } from '../bank-details.js';
import {
  AGENCY,
  type Cell,
  type Change,
  type Column,
  eachChange,
  type Rule,
  STATUS,
  type Table,
  textOf,
} from '../table.js';
import { widthFor } from '../typed-rows.js';
import {
  CODE,
  DEDUCTION_KIND,
  described,
  LEAVE_TIME,
  MONEY,
  NO,
  OF_PAYROLL,
  oneOf,
  PERCENT,
  PERIOD,
  SHORT_TITLE,
  using,
  YES,
} from './columns.js';

// An employer, and the codes by which it pays.

export const employers: Table = {
  ...OF_PAYROLL,
  name: 'employers',
  noun: 'employer',
  screenId: 'EMPLR',
  sqlName: 'employers',
  key: ['agency'],
  columns: {
    agency: AGENCY,
    ein: { type: 'digits', required: true, pad: 9 },
    clearingFund: { type: 'code', required: true, pad: 'fund' },
    taxState: { type: 'code', width: 2 },
    stateId: { type: 'code', width: 15 },
    retirementId: { type: 'code', width: 15 },
    bankOpening: LEAVE_TIME,
    healthLocation: { type: 'digits', width: 5 },
    leaveYear: { type: 'number', range: [1990, 2199] },
  },
  async complete(changes, { desk }) {
    const { year } = fiscalPeriod(desk.today, (await loadSettings(desk.db)).fiscalYearFirstMonth);
    return changes.map(({ row, before }) => ({
      ...row,
      leaveYear: row.leaveYear ?? before?.leaveYear ?? year,
    }));
  },
  normalize: (rows) =>
    rows.map((row) => (row.ein ? { ...row, ein: digitsOf(textOf(row.ein), 9) } : row)),
  rules: [
    described('clearingFund', '22'),
    {
      field: 'leaveYear',
      when: 't.leave_year <> was.leave_year and t.agency in (select agency from leave_ledger)',
      message: 'CHANGES ONLY BY THE ROLLOVER, ON LVYEAR',
    },
    {
      field: 'healthLocation',
      when: 'length(t.health_location) between 1 and 3',
      message: 'MUST BE FOUR OR FIVE DIGITS',
    },
    {
      field: 'taxState',
      when: "t.tax_state !~ '^([A-Z]{2})?$' or t.tax_state = 'US'",
      message: "MUST BE A STATE'S TWO LETTERS",
    },
    {
      field: 'clearingFund',
      when: `t.clearing_fund <> was.clearing_fund and exists (select from pay_runs r where r.agency = t.agency and batch_id is not null)`,
      message: 'CANNOT CHANGE ONCE A RUN IS FINAL',
    },
  ],
  usedBy: { 'A RUN': 'select from pay_runs where agency = t.agency' },
};

export const locations: Table = {
  ...OF_PAYROLL,
  name: 'locations',
  noun: 'location',
  screenId: 'LOCS',
  sqlName: 'locations',
  key: ['agency', 'code'],
  columns: {
    agency: AGENCY,
    code: { ...CODE, pad: 3, width: 3 },
    title: SHORT_TITLE,
    status: STATUS,
  },
  usedBy: {
    EMPLOYEES: `${using('employees', 'location')} union all ${using('employees', 'primary_campus')}`,
    HISTORY: using('pay_records', 'location'),
  },
};

export const jobs: Table = {
  ...OF_PAYROLL,
  name: 'jobs',
  noun: 'job',
  screenId: 'JOBS',
  sqlName: 'jobs',
  key: ['agency', 'code'],
  columns: {
    agency: AGENCY,
    code: { ...CODE, pad: 4, width: 4 },
    title: SHORT_TITLE,
    isSubstitute: NO,
    status: STATUS,
  },
  usedBy: { EMPLOYEES: using('employees', 'job'), HISTORY: using('pay_records', 'job') },
};

const inHistory = (
  kinds: string,
): string => `select from pay_items i join pay_records r on r.id = record_id
  where (r.agency, i.code) = (t.agency, t.code) and i.kind in (${kinds})`;

export const payCodes: Table = {
  ...OF_PAYROLL,
  name: 'pay-codes',
  noun: 'pay code',
  screenId: 'PAYCD',
  sqlName: 'pay_codes',
  key: ['agency', 'code'],
  columns: {
    agency: AGENCY,
    code: CODE,
    title: SHORT_TITLE,
    kind: { ...oneOf('CHDSF'), required: true },
    overtimeFactor: { type: 'amount', places: 3, range: [1, 9], initial: '1.50' },
    retirement: YES,
    withholds: YES,
    status: STATUS,
  },
  rules: [
    {
      field: 'kind',
      // It would turn a contract's amount into an hour's.
      when: `t.kind <> was.kind and exists (${using('pay_lines', 'pay_code')} union all ${using('pay_time', 'pay_code')} union all ${using('leave_classes', 'pay_code')})`,
      message: 'CANNOT CHANGE WHILE THE CODE IS IN USE',
    },
  ],
  usedBy: {
    'PAY LINES': using('pay_lines', 'pay_code'),
    TIME: using('pay_time', 'pay_code'),
    HISTORY: inHistory("'E', 'F'"),
    SUBSTITUTES: `${using('leave_classes', 'pay_code')} union all ${using('absences', 'pay_code')}`,
  },
};

/** The codes under which taxes are withheld, and matched. Their amounts come from the tax tables. */
export const TAX_CODES = {
  federal: 'FED',
  state: 'STATE',
  socialSecurity: 'FICA',
  medicare: 'MDCR',
} as const;
export const isTaxCode = (code: Cell | undefined): boolean =>
  Object.values<unknown>(TAX_CODES).includes(code);

/** The boxes of the W-2 that a code or an adjustment may name. */
export const FORM_BOX = /^(1[014]|12[A-Z]{1,2})$/;
export const FORM_BOXES = 'MUST BE 10, 11, 14, OR 12 AND ITS LETTERS, AS 12E';

const MASK: Column = { type: 'text', width: 8 };
const MASKS = ['indexMask', 'pcaMask', 'objectMask'];

function deductionFaults({ row }: Change): Record<string, string | false> {
  const [isBenefit, isTax] = [row.kind === 'B', isTaxCode(row.code)];
  const computed = (name: string): string | false =>
    isTax && Boolean(row[name]) && 'THE TAX TABLES DECIDE THIS CODE; LEAVE IT BLANK';
  const maskFaults = MASKS.map((name) => [
    name,
    (!isBenefit && Boolean(row[name]) && 'ONLY A BENEFIT HAS AN ACCOUNT') ||
      (!/^[A-Z0-9#]*$/.test(textOf(row[name])) && 'MUST BE LETTERS, DIGITS AND #') ||
      (isBenefit && name === 'objectMask' && !row[name] && 'REQUIRED FOR A BENEFIT'),
  ]);
  return {
    kind:
      isBenefit &&
      [TAX_CODES.federal, TAX_CODES.state].some((code) => code === row.code) &&
      'INCOME TAX IS ONLY A DEDUCTION',
    category: computed('category'),
    amount: computed('amount'),
    percent:
      computed('percent') ||
      (Boolean(row.amount && row.percent) && 'GIVE AN AMOUNT OR A PERCENT, NOT BOTH'),
    yearLimit: computed('yearLimit'),
    taxing: row.taxing !== 'A' && (isBenefit || isTax) && 'MUST BE A, FOR A BENEFIT OR A TAX',
    formBox:
      computed('formBox') ||
      (row.formBox !== '' && !FORM_BOX.test(textOf(row.formBox)) && FORM_BOXES),
    ...(Object.fromEntries(maskFaults) as Record<string, string | false>),
  };
}

const ofCode = (sqlName: string): string =>
  `select from ${sqlName} o where (o.agency, o.kind, o.code) = (t.agency, t.kind, t.code)`;

export const deductionIsOnFile: Rule = {
  field: 'code',
  when: `not exists (${ofCode('deduction_codes')})`,
  message: 'IS NOT ON FILE WITH THIS KIND; ADD IT ON DEDCD FIRST',
};
export const isNoTax: Rule = {
  field: 'code',
  when: `t.code = any ('{${Object.values(TAX_CODES).join()}}')`,
  message: 'IS A TAX, WHICH FOLLOWS THE TAX TABLES AND EMPTAX',
};

export const deductionCodes: Table = {
  ...OF_PAYROLL,
  name: 'deduction-codes',
  noun: 'deduction code',
  screenId: 'DEDCD',
  sqlName: 'deduction_codes',
  key: ['agency', 'kind', 'code'],
  columns: {
    agency: AGENCY,
    kind: DEDUCTION_KIND,
    code: CODE,
    title: SHORT_TITLE,
    category: { type: 'code', choices: ['RETIRE', 'UNEMP', 'HEALTH', 'CARE', 'GRANT', 'TRSCARE'] },
    amount: MONEY,
    percent: PERCENT,
    yearLimit: MONEY,
    taxing: oneOf('AIF', 'A'),
    period: { ...PERIOD, initial: '0' },
    onBonus: NO,
    everyone: NO,
    priority: { type: 'number', range: [1, 99], initial: '50' },
    formBox: { type: 'code', width: 4 },
    vendorNo: { type: 'code', pad: 'vendorNo' },
    vendorSfx: { type: 'digits', pad: 'vendorSfx' },
    ...Object.fromEntries(MASKS.map((name) => [name, MASK])),
    status: STATUS,
  },
  complete: (changes, setting) =>
    changes.map(({ row }) => ({
      ...row,
      vendorSfx: row.vendorNo
        ? row.vendorSfx || padCode('0', widthFor(setting, row.agency, 'vendorSfx'))
        : '',
    })),
  check: (changes) => eachChange(changes, deductionFaults),
  rules: [
    {
      field: 'vendorNo',
      when: "t.vendor_no <> '' and not exists (select from vendors v where (v.vendor_no, v.vendor_sfx) = (t.vendor_no, t.vendor_sfx))",
      message: 'IS NOT ON FILE WITH THIS MAIL CODE',
    },
  ],
  usedBy: { EMPLOYEES: ofCode('elections'), HISTORY: inHistory('t.kind') },
};

export const deductionTiers: Table = {
  ...OF_PAYROLL,
  name: 'deduction-tiers',
  noun: 'tier',
  screenId: 'DEDTR',
  sqlName: 'deduction_tiers',
  key: ['agency', 'kind', 'code', 'maxPay'],
  columns: {
    agency: AGENCY,
    kind: DEDUCTION_KIND,
    code: CODE,
    maxPay: { ...MONEY, required: true },
    percent: { ...PERCENT, required: true },
  },
  rules: [deductionIsOnFile, isNoTax],
  usedBy: {},
};

export const LANE: Column = { type: 'number', range: [1, 12] };
export const STEP: Column = { type: 'number', range: [0, 99] };

export const salarySteps: Table = {
  ...OF_PAYROLL,
  name: 'salary-steps',
  noun: 'salary step',
  screenId: 'SALSCH',
  sqlName: 'salary_steps',
  key: ['agency', 'schedule', 'lane', 'step'],
  columns: {
    agency: AGENCY,
    schedule: CODE,
    lane: { ...LANE, required: true },
    step: { ...STEP, required: true },
    amount: { ...MONEY, required: true },
  },
  usedBy: {
    'A PAY LINE':
      'select from pay_lines o where (o.agency, o.schedule, o.lane, o.step) = (t.agency, t.schedule, t.lane, t.step)',
  },
};

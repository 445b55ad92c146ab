import { AGENCY, type Column, STATUS, type Table } from '../table.js';
import {
  CODE,
  described,
  KIND_OF_PAY,
  LEAVE_TIME,
  NO,
  OF_PAYROLL,
  oneOf,
  onFile,
  RATE,
  SHORT_TITLE,
  using,
  YES,
} from './columns.js';

// The set-up of leave. An employee's job is their class.

const LEAVE_TYPE: Column = { ...CODE, width: 2 };
const JOB: Column = { type: 'code', required: true, pad: 4 };
const typeIsOnFile = onFile('leaveType', 'leave_types', 'LVTYPE');
const jobIsOnFile = onFile('job', 'jobs', 'JOBS');
const HAS_ENTRIES = `${using('leave_ledger', 'leave_type')} union all ${using('absences', 'leave_type')}`;

export const leaveTypes: Table = {
  ...OF_PAYROLL,
  name: 'leave-types',
  noun: 'leave type',
  screenId: 'LVTYPE',
  sqlName: 'leave_types',
  key: ['agency', 'code'],
  columns: {
    agency: AGENCY,
    code: LEAVE_TYPE,
    title: SHORT_TITLE,
    unit: oneOf('DH', 'D'),
    keepsBalance: YES,
    role: { type: 'code', choices: ['SICK', 'BANK'] },
    status: STATUS,
  },
  rules: [
    {
      field: 'unit',
      when: `t.unit <> was.unit and exists (${HAS_ENTRIES})`,
      message: 'CANNOT CHANGE ONCE THE TYPE HAS ENTRIES',
    },
    {
      field: 'keepsBalance',
      when: "t.role <> '' and not t.keeps_balance",
      message: 'MUST BE Y FOR SICK LEAVE AND THE SICK BANK',
    },
  ],
  usedBy: { ENTRIES: HAS_ENTRIES, 'A JOB': using('leave_accruals', 'leave_type') },
};

export const leaveReasons: Table = {
  ...OF_PAYROLL,
  name: 'leave-reasons',
  noun: 'leave reason',
  screenId: 'LVRSN',
  sqlName: 'leave_reasons',
  key: ['agency', 'leaveType', 'code'],
  columns: {
    agency: AGENCY,
    leaveType: LEAVE_TYPE,
    code: { type: 'digits', required: true, pad: 2, range: [1, 99] },
    title: SHORT_TITLE,
    most: LEAVE_TIME,
    isDonation: NO,
    status: STATUS,
  },
  rules: [
    typeIsOnFile,
    {
      field: 'isDonation',
      when: "t.is_donation and (t.agency, t.leave_type) not in (select agency, code from leave_types where role = 'SICK')",
      message: 'ONLY SICK LEAVE IS DONATED',
    },
  ],
  usedBy: {
    ABSENCES:
      'select from absences o where (o.agency, o.leave_type, o.reason) = (t.agency, t.leave_type, t.code)',
  },
};

export const leaveAccruals: Table = {
  ...OF_PAYROLL,
  name: 'leave-accruals',
  noun: 'leave accrual',
  screenId: 'LVACC',
  sqlName: 'leave_accruals',
  key: ['agency', 'job', 'leaveType'],
  columns: {
    agency: AGENCY,
    job: JOB,
    leaveType: LEAVE_TYPE,
    amount: LEAVE_TIME,
    schedule: oneOf('PY', 'P'),
    maximum: LEAVE_TIME,
    carryover: LEAVE_TIME,
  },
  rules: [
    jobIsOnFile,
    typeIsOnFile,
    {
      field: 'amount',
      when: "t.amount > 0 and (t.agency, t.leave_type) in (select agency, code from leave_types where role = 'BANK' or not keeps_balance)",
      message: 'THIS TYPE IS NOT EARNED; LEAVE IT BLANK',
    },
  ],
  usedBy: {},
};

const SUBSTITUTE_RATE: Column = { ...RATE, range: [0, 9999] };

export const leaveClasses: Table = {
  ...OF_PAYROLL,
  name: 'leave-classes',
  noun: 'leave class',
  screenId: 'LVCLS',
  sqlName: 'leave_classes',
  key: ['agency', 'job'],
  columns: {
    agency: AGENCY,
    job: JOB,
    payCode: CODE,
    object: { type: 'code', required: true, pad: 'object' },
    ...Object.fromEntries([1, 2, 3, 4, 5].map((rank) => [`rate${rank}`, SUBSTITUTE_RATE])),
  },
  rules: [
    jobIsOnFile,
    onFile('payCode', 'pay_codes', 'PAYCD'),
    {
      field: 'payCode',
      when: `${KIND_OF_PAY} not in ('H', 'D')`,
      message: 'MUST BE AN HOURLY OR DAILY CODE',
    },
    described('object', '11'),
  ],
  usedBy: {},
};

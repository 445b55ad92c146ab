import type { Finding } from '../../values/refusal.js';
import {
  AGENCY,
  type Change,
  type Column,
  eachChange,
  sqlNames,
  type Table,
  textOf,
} from '../table.js';
import {
  accountColumns,
  accountRules,
  awaitCalculation,
  DATE,
  OF_PAYROLL,
  oneOf,
  onFile,
  PERCENT,
} from './columns.js';

// Positions and their distributions, column for column as ASCENDER's files have them.

const text = (width: number): Column => ({ type: 'text', width });
const padded = (pad: number): Column => ({ type: 'code', pad });
const decimal = (digits: number, places: number): Column => {
  const most = 10 ** (digits - places) - 10 ** -places;
  return { type: 'amount', places, range: [0, Number(most.toFixed(places))] };
};
const required = (column: Column): Column => ({ ...column, required: true });
const COUNT: Column = { type: 'number', range: [0, 999] };
const YES_OR_NO = oneOf('YN');

const KEY = ['agency', 'cyrNyrFlg', 'posNbr', 'billetNbr', 'posTyp', 'payFreq'];

const OF_POSITIONS = {
  ...OF_PAYROLL,
  isPositional: true,
  guard: awaitCalculation,
  usedBy: {},
  check: (changes: Change[]): Finding[] =>
    eachChange(changes, ({ row }) => {
      const [year, frequencies] =
        row.cyrNyrFlg === 'C' ? ['THE CURRENT', '456'] : ['THE NEXT', 'DEF'];
      return {
        payFreq:
          !frequencies.includes(textOf(row.payFreq)) &&
          `MUST BE ONE OF ${[...frequencies].join(', ')} FOR ${year} YEAR`,
      };
    }),
};

export const positions: Table = {
  ...OF_POSITIONS,
  name: 'positions',
  noun: 'position',
  screenId: 'POS',
  sqlName: 'positions',
  key: KEY,
  columns: {
    agency: AGENCY,
    cyrNyrFlg: required(oneOf('CN')),
    posNbr: required(text(13)),
    billetNbr: required(padded(5)),
    posTyp: required(oneOf('PS')),
    posDescr: text(30),
    posStat: text(1),
    posSchYr: text(4),
    payFreq: required(oneOf('456DEF')),
    occEmpNbr: padded(6),
    primJob: YES_OR_NO,
    incrElig: YES_OR_NO,
    occPayGrd: text(3),
    occPayStp: text(2),
    occPaySched: text(1),
    stStp: text(2),
    contrDtBeg: DATE,
    contrDtEnd: DATE,
    dtPayoff: DATE,
    nbrDaysOff: decimal(6, 1),
    actHrlyDlyRate: decimal(8, 3),
    salAmt: decimal(10, 2),
    nbrRemainPymts: COUNT,
    jobCateg: text(5),
    supplAtch: YES_OR_NO,
    jobCd: padded(4),
    frstPaydtCd: text(3),
    calCd: text(2),
    campusId: padded(3),
    dept: text(1),
    hrsPerDay: decimal(6, 3),
    dayEmpldPct: decimal(4, 2),
    pctOfYr: decimal(4, 2),
    trsPosCd: text(2),
    maxDays: decimal(6, 1),
    maxPymts: COUNT,
    ovtmEligFlg: YES_OR_NO,
    stMinDays: COUNT,
    spvsrPosNbr: text(13),
    spvsrBilletNbr: padded(5),
    supplExtraDays: decimal(4, 1),
    supplToPosNbr: text(13),
    suppleToPosBillet: padded(5),
    extraDutyCd: text(2),
    supplTyp: text(1),
    supplMaxAmt: decimal(8, 2),
    basSupplOnDlyRate: YES_OR_NO,
    supplPay1time: YES_OR_NO,
    dtSuppl1time: DATE,
    acptChg: YES_OR_NO,
    dtCreateUpdt: DATE,
    dtFill: DATE,
    fillPosRsn: text(8),
    dtCriteria: DATE,
    dtAuth: DATE,
    dtAuthEnd: DATE,
    dtEntry: DATE,
    dtInactv: DATE,
    inactvRsnCd: text(2),
    vacRsn: text(2),
    payGrd: text(3),
    payStp: text(2),
    paySched: text(1),
    equivUnts: decimal(6, 4),
    midpntBas: oneOf('DNX'),
    pctOfMidpnt: decimal(6, 4),
    unempEligFlg: YES_OR_NO,
    ficaElig: oneOf('MNY'),
    trsStatCd: text(1),
    budAmt: decimal(10, 2),
    budSalOvrrid: YES_OR_NO,
    actBudInd: YES_OR_NO,
    supplRecalculate: YES_OR_NO,
    ignorePctOfDayForSalaryCalcs: YES_OR_NO,
    ignorePctOfYrForSalaryCalcs: YES_OR_NO,
  },
  normalize: (rows) =>
    rows.map((row) => (row.occEmpNbr === '000000' ? { ...row, occEmpNbr: '' } : row)),
  rules: [
    onFile('occEmpNbr', 'employees', 'EMP', 'employee_no'),
    {
      field: 'contrDtEnd',
      when: 't.contr_dt_end < t.contr_dt_beg',
      message: 'IS BEFORE THE CONTRACT BEGINS',
    },
  ],
};

export const distributions: Table = {
  ...OF_POSITIONS,
  name: 'distributions',
  noun: 'distribution',
  screenId: 'POSDST',
  sqlName: 'distributions',
  key: [...KEY, 'distrSeq'],
  columns: {
    agency: AGENCY,
    cyrNyrFlg: required(oneOf('CN')),
    posNbr: required(text(13)),
    billetNbr: required(padded(5)),
    posTyp: required(oneOf('PS')),
    distrSeq: required(COUNT),
    payFreq: required(oneOf('456DEF')),
    jobCd: padded(4),
    acctTyp: required(oneOf('BGST')),
    payActy: text(2),
    fund: required(padded(3)),
    func: padded(2),
    obj: required(padded(4)),
    sobj: padded(2),
    org: padded(3),
    fsclYr: text(1),
    pgm: padded(2),
    edSpan: text(1),
    projDtl: padded(2),
    acctAmt: decimal(10, 2),
    acctPct: { ...PERCENT, places: 5 },
    extraDutyCd: text(2),
    expense373: YES_OR_NO,
    contribAcctFlg: YES_OR_NO,
  },
  rules: [
    {
      field: 'posNbr',
      when: `not exists (select from positions p where (${sqlNames(KEY, 'p')}) = (${sqlNames(KEY, 't')}))`,
      message: 'NO POSITION HAS THIS YEAR, NUMBER, BILLET, TYPE AND FREQUENCY',
    },
  ],
};

export const accountMaps: Table = {
  ...OF_PAYROLL,
  name: 'account-maps',
  noun: 'account map',
  screenId: 'ACCMAP',
  sqlName: 'account_maps',
  key: ['agency', 'code'],
  columns: { agency: AGENCY, code: required(text(40)), ...accountColumns(true) },
  guard: awaitCalculation,
  rules: [
    {
      field: 'code',
      when: "t.code !~ '^([A-Z0-9]+|[*])(-([A-Z0-9]+|[*]))*$'",
      message: 'MUST BE ITS PARTS WITH HYPHENS BETWEEN, AND * FOR ANY',
    },
    ...accountRules,
  ],
  usedBy: {},
};

import { type Column, eachChange, type Table } from '../table.js';
import { MONEY, PERCENT } from './columns.js';

const JURISDICTION: Column = { type: 'code', required: true, width: 2 };
const YEAR: Column = { type: 'number', required: true, range: [1990, 2199] };
const ofZero = (column: Column): Column => ({ ...column, initial: '0.00' });

export const taxYears: Table = {
  name: 'tax-years',
  noun: 'tax year',
  screenId: 'TAXYR',
  sqlName: 'tax_years',
  key: ['jurisdiction', 'year'],
  columns: {
    jurisdiction: JURISDICTION,
    year: YEAR,
    allowance: ofZero(MONEY),
    singleDeduction: ofZero(MONEY),
    marriedDeduction: ofZero(MONEY),
    socialSecurityRate: ofZero(PERCENT),
    wageBase: ofZero(MONEY),
    medicareRate: ofZero(PERCENT),
    additionalRate: ofZero(PERCENT),
    additionalAbove: ofZero(MONEY),
    dependentCareLimit: ofZero(MONEY),
  },
  reads: 'payroll',
  changes: ['statewide'],
  check: (changes) =>
    eachChange(changes, ({ row }) =>
      Object.fromEntries(
        ['socialSecurityRate', 'wageBase', 'medicareRate', 'additionalAbove'].map((name) => [
          name,
          row.jurisdiction === 'US' && Number(row[name]) === 0 && 'REQUIRED FOR US',
        ]),
      ),
    ),
  usedBy: {
    'ITS BRACKETS':
      'select from tax_brackets b where (b.jurisdiction, b.year) = (t.jurisdiction, t.year)',
  },
};

export const taxBrackets: Table = {
  name: 'tax-brackets',
  noun: 'tax bracket',
  screenId: 'TAXBR',
  sqlName: 'tax_brackets',
  key: ['jurisdiction', 'year', 'schedule', 'above'],
  columns: {
    jurisdiction: JURISDICTION,
    year: YEAR,
    schedule: { type: 'code', required: true, choices: ['S', 'M', 'H', 'S2', 'M2', 'H2'] },
    above: { ...MONEY, required: true },
    tax: { ...MONEY, required: true },
    rate: { ...PERCENT, required: true },
  },
  reads: 'payroll',
  changes: ['statewide'],
  rules: [
    {
      field: 'year',
      when: '(t.jurisdiction, t.year) not in (select jurisdiction, year from tax_years)',
      message: 'IS NOT ON FILE; ADD IT ON TAXYR FIRST',
    },
    {
      warning: 'W40',
      field: 'tax',
      // Published tables round to the dollar.
      when: `select round(due, 2) from (select b.tax + (t.above - b.above) * b.rate / 100 as due from tax_brackets b
        where (b.jurisdiction, b.year, b.schedule) = (t.jurisdiction, t.year, t.schedule) and b.above < t.above
        order by b.above desc limit 1) b where abs(due - t.tax) > 1`,
      message: 'THE BRACKET BELOW COMES TO {found} HERE',
    },
  ],
  usedBy: {},
};

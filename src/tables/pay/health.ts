import { AGENCY, type Column, type Table } from '../table.js';
import {
  DATE,
  EMPLOYEE_NAME,
  EMPLOYEE_NO,
  employeeIsOnFile,
  OF_PAYROLL,
  SHOWN,
  YES,
} from './columns.js';

// The code tables are those of Georgia's State Health Benefit Plan.

export const OPTIONS = 'NC 02 03 05 06 07 08 13 15 16 17 18 31 32 41 42 58 68 89'.split(' ');
export const TIERS = '10 20 30 40 50 60'.split(' ');
export const STARTS = 'NEMP DISA EDUL ECON FMLA MLVO OLOA ENRE'.split(' ');
export const STOPS = 'TERM DCSD LOFF REHR RETR'.split(' ');

const PREMIUM: Column = { type: 'amount', range: [0, 99_999.99] };
const COUNTY: Column = { type: 'digits', pad: 3, range: [1, 160] };

export const healthCoverage: Table = {
  ...OF_PAYROLL,
  name: 'health-coverage',
  noun: 'health coverage',
  screenId: 'HEALTH',
  sqlName: 'health_coverage',
  source: `select t.*, ${EMPLOYEE_NAME} as name from health_coverage t join employees e using (agency, employee_no)`,
  key: ['agency', 'employeeNo'],
  columns: {
    agency: AGENCY,
    employeeNo: EMPLOYEE_NO,
    eligible: YES,
    option: { type: 'code', pad: 2, choices: OPTIONS },
    tier: { type: 'code', choices: TIERS },
    premium: PREMIUM,
    subsidy: PREMIUM,
    effectiveDate: DATE,
    terminationDate: DATE,
    retirementSystem: { type: 'digits', width: 5 },
    homeCounty: COUNTY,
    workCounty: COUNTY,
    changeCode: { type: 'code', choices: [...STARTS, ...STOPS] },
    changeDate: DATE,
    name: SHOWN,
  },
  rules: [
    employeeIsOnFile,
    {
      field: 'changeDate',
      when: "(t.change_code = '') <> (t.change_date is null)",
      message: 'GOES WITH THE CHANGE CODE: GIVE BOTH OR NEITHER',
    },
    {
      field: 'terminationDate',
      when: 't.termination_date < t.effective_date',
      message: 'IS BEFORE THE EFFECTIVE DATE',
    },
  ],
  usedBy: {},
};

import type { Table } from '../table.js';
import {
  deductionCodes,
  deductionTiers,
  employers,
  jobs,
  locations,
  payCodes,
  salarySteps,
} from './codes.js';
import { depositAccounts, elections, employees, payLines, paySplits } from './employees.js';
import { healthCoverage } from './health.js';
import { leaveAccruals, leaveClasses, leaveReasons, leaveTypes } from './leave.js';
import { accountMaps, distributions, positions } from './positions.js';
import { payOverrides, payTime } from './runs.js';
import { taxBrackets, taxYears } from './taxes.js';

/** Those that say what one person is paid. Whoever changes one may not release the run that follows. */
export const personalTables: Table[] = [
  employees,
  payLines,
  paySplits,
  elections,
  depositAccounts,
  payTime,
  payOverrides,
  positions,
  distributions,
];

/** In the order in which an office needs them. */
export const payrollTables: Table[] = [
  taxYears,
  taxBrackets,
  employers,
  locations,
  jobs,
  payCodes,
  deductionCodes,
  deductionTiers,
  salarySteps,
  ...personalTables,
  accountMaps,
  leaveTypes,
  leaveReasons,
  leaveAccruals,
  leaveClasses,
  healthCoverage,
];

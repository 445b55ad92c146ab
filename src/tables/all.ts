import { cardHierarchies, rdCodes } from './aksas.js';
import { banks } from './banks.js';
import { descriptors } from './descriptors.js';
import {
  agencies,
  appropriations,
  approvalLevels,
  indexes,
  masterIndexes,
  severities,
} from './organization.js';
import { payrollTables } from './pay/all.js';
import { payRuns } from './pay/runs.js';
import { accounts, holidays, systemSettings } from './statewide.js';
import type { Table } from './table.js';
import { transactionCodes } from './transaction-codes.js';
import { users } from './users.js';
import { vendors } from './vendors.js';

export const importedTables: Table[] = [
  banks,
  agencies,
  approvalLevels,
  descriptors,
  indexes,
  masterIndexes,
  appropriations,
  severities,
  holidays,
  accounts,
  transactionCodes,
  vendors,
  rdCodes,
  cardHierarchies,
  ...payrollTables,
];

/** Users are added one at a time, since each is handed a password. */
export const tables: Table[] = [...importedTables, systemSettings, users, payRuns];

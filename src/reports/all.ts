import { batchHeaders, batchSheet, batchSummary, unreleased } from './batch-reports.js';
import {
  cycleTotals,
  descriptorTables,
  overrides,
  transactionCodes,
  vendorList,
} from './control-reports.js';
import {
  budget,
  financialPlan,
  openEncumbrances,
  statistics,
  trialBalance,
} from './ledger-reports.js';
import type { Report } from './report.js';
import { voucher } from './voucher.js';

/** In the order that S094 lists them. */
export const reports: Report[] = [
  trialBalance,
  budget,
  financialPlan,
  openEncumbrances,
  statistics,
  batchSheet,
  voucher,
  batchSummary,
  batchHeaders,
  unreleased,
  cycleTotals,
  overrides,
  transactionCodes,
  descriptorTables,
  vendorList,
];

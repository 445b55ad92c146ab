import {
  editActivity,
  errorReport,
  onLineErrors,
  paymentWrite,
  rejectedBatches,
  warningReport,
} from './afrs-reports.js';
import { batchHeaders, batchSheet, batchSummary, unreleased } from './batch-reports.js';
import { cashReports } from './cash-reports.js';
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
import { payReports } from './pay/all.js';
import {
  achReturns,
  cancellationActivity,
  form1099,
  fundsControl,
  outstanding,
  printLog,
  registerByAgency,
  registerByNumber,
  transmittal,
} from './payment-reports.js';
import type { Report } from './report.js';
import { transactionRegister } from './transaction-register.js';
import { voucher } from './voucher.js';

/** In the order that S094 lists them. */
export const bookReports: Report[] = [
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
  registerByAgency,
  transmittal,
  registerByNumber,
  cancellationActivity,
  fundsControl,
  outstanding,
  form1099,
  achReturns,
  printLog,
  rejectedBatches,
  errorReport,
  editActivity,
  warningReport,
  onLineErrors,
  paymentWrite,
  ...cashReports,
  transactionRegister,
];

export const reports: Report[] = [...bookReports, ...payReports];

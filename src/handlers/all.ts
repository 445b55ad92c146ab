import { batchBalancing } from './batch-balancing.js';
import { batchHeader } from './batch-header.js';
import { batchLinesScreen } from './batch-lines.js';
import { batchSummary } from './batch-summary.js';
import { budgetControl, budgetInquiry, encumbranceInquiry } from './budget-inquiries.js';
import { fastEntry } from './fast-entry.js';
import type { Handler } from './handler.js';
import { keyTest } from './key-test.js';
import { accountInquiry, cashInquiry, trialBalanceInquiry } from './ledger-inquiries.js';
import {
  documentHistory,
  errorCorrections,
  lineDetailScreen,
  lineList,
  vendorPaymentInquiry,
} from './line-inquiries.js';
import { paymentCancellation } from './payment-cancellation.js';
import { periodClose } from './period-close.js';
import { recurringEntry, recurringList } from './recurring.js';
import { reportBrowser } from './report-browser.js';
import { reportRequest, spoolList } from './report-screens.js';
import { resume } from './resume.js';
import { signOnScreen } from './sign-on.js';
import { transactionEntry } from './transaction-entry.js';
import { vendorIndex } from './vendor-index.js';
import { voucherDescription } from './voucher-description.js';

export const handlers: Handler[] = [
  accountInquiry,
  batchBalancing,
  batchHeader,
  batchLinesScreen,
  batchSummary,
  budgetControl,
  budgetInquiry,
  cashInquiry,
  documentHistory,
  encumbranceInquiry,
  errorCorrections,
  fastEntry,
  keyTest,
  lineDetailScreen,
  lineList,
  paymentCancellation,
  periodClose,
  recurringEntry,
  recurringList,
  reportBrowser,
  reportRequest,
  resume,
  signOnScreen,
  spoolList,
  transactionEntry,
  trialBalanceInquiry,
  vendorIndex,
  vendorPaymentInquiry,
  voucherDescription,
];

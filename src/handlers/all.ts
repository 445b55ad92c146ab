import { auditDetail, auditSearch } from './audit-trail.js';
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
import { passwordChange } from './password.js';
import { paymentCancellation } from './payment-cancellation.js';
import { periodClose } from './period-close.js';
import { recurringEntry, recurringList } from './recurring.js';
import { reportBrowser } from './report-browser.js';
import { jobSubmission, reportRequest, spoolList } from './report-screens.js';
import { resume } from './resume.js';
import { screenAccess } from './screen-access.js';
import { accountApprovals, payeeHolds } from './second-looks.js';
import { signOnScreen } from './sign-on.js';
import { bienniumRoll, tableScreens } from './tables.js';
import { transactionEntry } from './transaction-entry.js';
import { vendorIndex } from './vendor-index.js';
import { voucherDescription } from './voucher-description.js';

export const handlers: Handler[] = [
  ...tableScreens,
  accountApprovals,
  accountInquiry,
  auditDetail,
  auditSearch,
  batchBalancing,
  batchHeader,
  batchLinesScreen,
  batchSummary,
  bienniumRoll,
  budgetControl,
  budgetInquiry,
  cashInquiry,
  documentHistory,
  encumbranceInquiry,
  errorCorrections,
  fastEntry,
  jobSubmission,
  keyTest,
  lineDetailScreen,
  lineList,
  passwordChange,
  payeeHolds,
  paymentCancellation,
  periodClose,
  recurringEntry,
  recurringList,
  reportBrowser,
  reportRequest,
  resume,
  screenAccess,
  signOnScreen,
  spoolList,
  transactionEntry,
  trialBalanceInquiry,
  vendorIndex,
  vendorPaymentInquiry,
  voucherDescription,
];

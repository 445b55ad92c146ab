import { afrsEntry } from './afrs-entry.js';
import { groupCorrection } from './afrs-group.js';
import { afrsHeader } from './afrs-header.js';
import { autoPayScreens } from './aksas/autopay.js';
import { financialBatchScreens } from './aksas/financial-batches.js';
import { financialEntry } from './aksas/financial-entry.js';
import { onlineErrors } from './aksas/online-errors.js';
import { openItemScreens } from './aksas/open-item-inquiry.js';
import { auditDetail, auditSearch } from './audit-trail.js';
import { batchBalancing } from './batch-balancing.js';
import { batchHeader } from './batch-header.js';
import { batchLinesScreen } from './batch-lines.js';
import { batchSummary } from './batch-summary.js';
import { budgetControl, budgetInquiry, encumbranceInquiry } from './budget-inquiries.js';
import { disbursementMaintenance, dueDateMaintenance } from './claim-terms.js';
import { cycleStatus } from './cycle-status.js';
import { dashboard } from './dashboard.js';
import { declaredLists } from './declared-lists.js';
import {
  accountingEvents,
  cashControlScreens,
  documentTracking,
  documentTransactions,
} from './document-inquiries.js';
import { fastEntry } from './fast-entry.js';
import type { Handler } from './handler.js';
import { helpSearch } from './help-search.js';
import { keyTest } from './key-test.js';
import { accountInquiry, cashInquiry, trialBalanceInquiry } from './ledger-inquiries.js';
import {
  documentHistory,
  errorCorrections,
  lineDetailScreen,
  lineList,
  vendorPaymentInquiry,
} from './line-inquiries.js';
import { lineSearch } from './line-search.js';
import { messageScreen, newsAndHelp } from './news.js';
import { passwordChange } from './password.js';
import { payrollScreens } from './pay/all.js';
import { paymentCancellation } from './payment-cancellation.js';
import { waitingBatches, waitingLines, waitingPayees } from './payment-maintenance.js';
import { pendingCash } from './pending-cash.js';
import { periodClose } from './period-close.js';
import { pickList } from './pick-list.js';
import { rangeCancellation } from './range-cancellation.js';
import { recording } from './recording.js';
import { recurringEntry, recurringList } from './recurring.js';
import { redemptionErrorScreens } from './redemption-errors.js';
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
import { paymentHistory, replacementScreen, statusScreen } from './warrant-maintenance.js';
import { warrantPrinting } from './warrant-printing.js';
import { cautionedLines, workQueue } from './work-queue.js';

export const handlers: Handler[] = [
  ...autoPayScreens,
  ...financialBatchScreens,
  ...openItemScreens,
  financialEntry,
  onlineErrors,
  ...cashControlScreens,
  ...declaredLists,
  ...redemptionErrorScreens,
  ...tableScreens,
  ...accountApprovals,
  ...payrollScreens,
  accountInquiry,
  accountingEvents,
  afrsEntry,
  afrsHeader,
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
  cautionedLines,
  cycleStatus,
  dashboard,
  disbursementMaintenance,
  documentHistory,
  documentTracking,
  documentTransactions,
  dueDateMaintenance,
  encumbranceInquiry,
  errorCorrections,
  fastEntry,
  groupCorrection,
  helpSearch,
  jobSubmission,
  keyTest,
  lineDetailScreen,
  lineList,
  lineSearch,
  messageScreen,
  newsAndHelp,
  passwordChange,
  payeeHolds,
  paymentCancellation,
  paymentHistory,
  pendingCash,
  periodClose,
  pickList,
  rangeCancellation,
  recording,
  recurringEntry,
  recurringList,
  replacementScreen,
  reportBrowser,
  reportRequest,
  resume,
  screenAccess,
  signOnScreen,
  spoolList,
  statusScreen,
  transactionEntry,
  trialBalanceInquiry,
  vendorIndex,
  vendorPaymentInquiry,
  voucherDescription,
  waitingBatches,
  waitingLines,
  waitingPayees,
  warrantPrinting,
  workQueue,
];

import type { Report } from '../report.js';
import { accountDistribution, earningsRegister } from './ascender-reports.js';
import { premiumComparison } from './health-report.js';
import { historyReports } from './history-reports.js';
import { currentLeaveReports, leaveBalances } from './leave-reports.js';
import { projection, runReports } from './run-reports.js';
import { taxReports } from './tax-reports.js';

/** In the order that PAYRPT lists them. */
export const payrollReports: Report[] = [
  ...runReports,
  ...taxReports,
  ...historyReports,
  premiumComparison,
];

export const leaveReports: Report[] = [...currentLeaveReports, leaveBalances];

/** With those that have screens of their own. */
export const payReports: Report[] = [
  ...payrollReports,
  ...leaveReports,
  projection,
  earningsRegister,
  accountDistribution,
];

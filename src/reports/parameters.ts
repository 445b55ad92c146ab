import type { Request } from './report.js';
// What a report can be asked for, as its screens and `greenbar report` both take it.

export interface Parameter {
  kind: 'text' | 'number' | 'year' | 'amount' | 'date';
  describe: string;
  choices?: string[];
  /** What the list of reports calls it, if it does. */
  label?: string;
}

const choice = (choices: string, describe: string, label?: string): Parameter => ({
  kind: 'text',
  choices: choices.split(' '),
  describe,
  label,
});

export const parameters: Record<Exclude<keyof Request, 'batchId'>, Parameter> = {
  agency: { kind: 'text', describe: 'One agency; by default, all that the user works in' },
  fund: { kind: 'text', label: 'FUND', describe: 'One fund' },
  year: {
    kind: 'year',
    label: 'FY',
    describe: 'The fiscal year, or for taxes the calendar year; by default, this one',
  },
  month: {
    kind: 'number',
    label: 'FM',
    describe: 'The fiscal month, 1 to 12; 13 is after the closing entries',
  },
  asOf: { kind: 'date', label: 'AS OF', describe: 'A day, as YYYY-MM-DD; by default, today' },
  batchDate: { kind: 'date', describe: "The date in a batch's ID; by default, today" },
  batchType: { kind: 'text', describe: "The type in a batch's ID" },
  batchNo: { kind: 'text', label: 'BATCH', describe: "The number in a batch's ID" },
  docNo: { kind: 'text', label: 'DOCUMENT', describe: 'One voucher of the batch' },
  cycle: { kind: 'number', label: 'CYCLE', describe: "A cycle's number; by default, the last" },
  table: {
    kind: 'text',
    label: 'TABLE',
    describe: 'A descriptor table, AG for those of agencies, or ST for the statewide',
  },
  biennium: { kind: 'text', describe: 'One biennium of the descriptor tables' },
  runNo: { kind: 'number', label: 'RUN', describe: "A pay run's number" },
  from: { kind: 'date', label: 'DATES', describe: 'The first pay date; by default, January 1' },
  to: { kind: 'date', describe: 'The last pay date; by default, December 31' },
  quarter: {
    kind: 'number',
    label: 'QTR',
    describe: 'The calendar quarter, 1 to 4; by default, this one',
  },
  employees: { kind: 'text', label: 'EMP', describe: 'Employee numbers, with commas between' },
  listing: choice(
    'ALL ISS CAN VOI ARC',
    'All checks, or the outstanding, cleared, void or archived',
    'LISTING',
  ),
  medium: choice('C D B', 'Checks, deposits or both', 'C/D/B'),
  schedule: { kind: 'text', describe: 'One salary schedule' },
  job: { kind: 'text', describe: 'One job' },
  percent: { kind: 'amount', describe: 'A raise, as a percent' },
  raise: { kind: 'amount', describe: 'A raise, as an amount for full time' },
  sort: choice('A C P', 'By name; by pay campus or, on HRS3300, account; or by primary campus'),
  withJobs: choice('Y N', "Y lists each check's earnings"),
  withDeductions: choice('Y N', "Y lists each check's deductions and benefits"),
  pageBreak: choice('Y N', 'Y starts each employee on a new page'),
  withDeferred: choice('Y N', 'Y adds a column of 457 deferred compensation'),
  detail: choice('S D', 'A summary for each employee, or each check'),
  withUnlisted: choice('Y N', 'N leaves out accounts that are retired or no longer on file'),
  payStatus: choice('A I', 'Only the active, or the inactive'),
  payType: choice('1 2 3 4 E', 'One pay type, or all but substitutes'),
  payCampuses: { kind: 'text', describe: 'Locations, with commas between' },
  primaryCampuses: { kind: 'text', describe: 'Primary campuses, with commas between' },
  extractIds: { kind: 'text', describe: 'Extract IDs, with commas between' },
  funds: { kind: 'text', describe: 'Funds, with commas between' },
  accrualCodes: { kind: 'text', describe: 'Accrual codes, with commas between' },
};

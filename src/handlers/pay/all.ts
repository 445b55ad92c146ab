import { leaveReports, payrollReports } from '../../reports/pay/all.js';
import { accountDistribution, earningsRegister } from '../../reports/pay/ascender-reports.js';
import { projection } from '../../reports/pay/run-reports.js';
import type { Handler } from '../handler.js';
import { reportForm, reportList } from '../report-screens.js';
import { absenceScreen } from './absence-entry.js';
import { checkScreens } from './checks.js';
import { historyScreens } from './history.js';
import { leaveScreens } from './leave.js';
import { runScreens } from './runs.js';
import { payrollTableScreens } from './tables.js';
import { whatIfScreen } from './what-if.js';

export const payrollScreens: Handler[] = [
  ...payrollTableScreens,
  ...runScreens,
  ...historyScreens,
  ...checkScreens,
  whatIfScreen,
  reportList('PAYRPT', payrollReports, [
    'runNo',
    'from',
    'to',
    'year',
    'quarter',
    'employees',
    'listing',
    'medium',
    'asOf',
  ]),
  reportForm('SALPRJ', projection),
  absenceScreen,
  ...leaveScreens,
  reportList('LVRPT', leaveReports, ['runNo', 'year', 'employees']),
  reportForm('HRS32', earningsRegister),
  reportForm('HRS33', accountDistribution),
];

import { PREMIUMS } from '../../payroll/health-plan.js';
import { employerOf } from '../../tables/reading.js';
import { formatDate } from '../../values/date.js';
import { column, type Report } from '../report.js';
import { GRAND_TOTAL, money, WHO } from './scope.js';

export const premiumComparison: Report = {
  id: 'HEALTH-BILLED',
  title: 'PREMIUMS BILLED AND DEDUCTED',
  needs: 'payroll',
  takes: ['agency', 'asOf'],
  async query(desk, request) {
    const [agency, day] = [request.agency || (await employerOf(desk)), request.asOf ?? desk.today];
    return {
      agency,
      sql: `select *, nullif(deducted - premium, 0) as difference from (${PREMIUMS}) p order by plain_name(name), employee_no`,
      parameters: [agency, day],
      subject: `AGENCY ${agency}, DEDUCTED IN ${formatDate(day, 'MM/YYYY')} FOR THE NEXT MONTH'S COVERAGE`,
    };
  },
  columns: [
    ...WHO,
    column('option', 'OPTION', 6),
    column('tier', 'TIER', 4),
    money('premium', 'BILLED', 14),
    money('deducted', 'DEDUCTED', 14),
    money('difference', 'DIFFERENCE', 14),
    column('insufficient', 'TOO LITTLE PAY', 14),
  ],
  breaks: [GRAND_TOTAL],
};

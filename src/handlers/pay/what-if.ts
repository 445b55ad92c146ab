import { whatIf } from '../../payroll/what-if.js';
import type { Frequency } from '../../payroll/withholding.js';
import { ZERO } from '../../values/amount.js';
import { handler } from '../handler.js';

const fields = {
  gross: 'amount',
  frequency: 'text',
  year: 'number',
  filing: 'text',
  twoJobs: 'text',
  allowances: 'number',
  dependentCredit: 'amount',
  otherIncome: 'amount',
  otherDeductions: 'amount',
  extraFederal: 'amount',
  fica: 'text',
  wagesToDate: 'amount',
  taxState: 'text',
  stateAllowances: 'number',
  beforeFica: 'amount',
  beforeIncomeTax: 'amount',
  afterTax: 'amount',
  federal: 'amount',
  socialSecurity: 'amount',
  medicare: 'amount',
  state: 'amount',
  deductions: 'amount',
  net: 'amount',
} as const;

export const whatIfScreen = handler<typeof fields>({
  name: 'WHATIF',
  fields,
  actions: {
    async process({ desk, values }) {
      const given = {
        ...values,
        gross: values.gross ?? ZERO,
        frequency: values.frequency as Frequency,
        twoJobs: values.twoJobs === 'Y',
      };
      return {
        kind: 'stay',
        values: await whatIf(desk, given),
        notice: 'AN ESTIMATE ONLY; NOTHING IS SAVED',
      };
    },
  },
});

import { type Amount, lesser, notBelowZero, percentOf, toCent, ZERO } from '../values/amount.js';
import type { TaxTable } from './tax-tables.js';

// The annualised percentage method of IRS Publication 15-T, and FICA.

export const PERIODS_IN_YEAR = { W: 52, B: 26, S: 24, M: 12 };
export type Frequency = keyof typeof PERIODS_IN_YEAR;

/** So many allowances stop income tax from being withheld. */
const EXEMPT = 99;

/** An employee's W-4, their state's form, and which taxes and plans cover them. */
export interface TaxStanding {
  frequency: Frequency;
  /** A W-4 of 2020 or later. */
  newForm: boolean;
  filing: string;
  twoJobs: boolean;
  allowances: number;
  dependentCredit: Amount | null;
  otherIncome: Amount | null;
  otherDeductions: Amount | null;
  extraFederal: Amount | null;
  /** X is exempt, with no state wages. */
  stateFiling: string;
  stateAllowances: number;
  extraState: Amount | null;
  /** Y both taxes, M Medicare alone, N neither. */
  fica: string;
  retirement: boolean;
  unemployment: boolean;
}

function yearlyTax({ brackets }: TaxTable, schedule: string, wages: Amount): Amount {
  const bracket = brackets.get(schedule)?.find(({ above }) => wages.gte(above));
  return bracket ? bracket.tax.plus(percentOf(bracket.rate, wages.minus(bracket.above))) : ZERO;
}

const standardDeduction = (table: TaxTable, filing: string): Amount =>
  filing === 'M' ? table.marriedDeduction : table.singleDeduction;

export function federalTax(table: TaxTable, of: TaxStanding, wages: Amount): Amount {
  if (wages.lte(0)) return ZERO;
  const [periods, extra] = [PERIODS_IN_YEAR[of.frequency], of.extraFederal ?? ZERO];
  if (of.allowances === EXEMPT) return extra;
  const annual = wages.times(periods);
  const tax = of.newForm
    ? yearlyTax(
        table,
        of.twoJobs ? `${of.filing}2` : of.filing,
        annual
          .plus(of.otherIncome ?? 0)
          .minus(of.otherDeductions ?? 0)
          .minus(of.twoJobs ? 0 : standardDeduction(table, of.filing)),
      ).minus(of.dependentCredit ?? 0)
    : // The older form has no head of household.
      yearlyTax(
        table,
        of.filing === 'S' ? 'S' : 'M',
        annual.minus(table.allowance.times(of.allowances)),
      );
  return toCent(notBelowZero(tax).div(periods)).plus(extra);
}

export function stateTax(table: TaxTable | undefined, of: TaxStanding, wages: Amount): Amount {
  if (!table || of.stateFiling === 'X' || wages.lte(0)) return ZERO;
  const [periods, extra] = [PERIODS_IN_YEAR[of.frequency], of.extraState ?? ZERO];
  if (of.stateAllowances === EXEMPT) return extra;
  const annual = wages
    .times(periods)
    .minus(table.allowance.times(of.stateAllowances))
    .minus(standardDeduction(table, of.stateFiling));
  return toCent(yearlyTax(table, of.stateFiling, annual).div(periods)).plus(extra);
}

export interface FicaWages {
  socialSecurityWages: Amount;
  medicareWages: Amount;
  /** The part of the Medicare wages that is above the year's threshold. */
  additionalWages: Amount;
}

export const additionalWages = (table: TaxTable, before: Amount, wages: Amount): Amount =>
  notBelowZero(before.plus(wages).minus(table.additionalAbove)).minus(
    notBelowZero(before.minus(table.additionalAbove)),
  );

export function ficaWages(
  table: TaxTable,
  fica: string,
  before: Omit<FicaWages, 'additionalWages'>,
  wages: Amount,
): FicaWages {
  const medicareWages = fica === 'N' ? ZERO : wages;
  return {
    socialSecurityWages:
      fica === 'Y'
        ? lesser(wages, notBelowZero(table.wageBase.minus(before.socialSecurityWages)))
        : ZERO,
    medicareWages,
    additionalWages: additionalWages(table, before.medicareWages, medicareWages),
  };
}

/** The employer matches the first two, and not the third. */
export const ficaTaxes = (
  table: TaxTable,
  wages: FicaWages,
): Record<'socialSecurity' | 'medicare' | 'additional', Amount> => ({
  socialSecurity: toCent(percentOf(table.socialSecurityRate, wages.socialSecurityWages)),
  medicare: toCent(percentOf(table.medicareRate, wages.medicareWages)),
  additional: toCent(percentOf(table.additionalRate, wages.additionalWages)),
});

import type { Desk } from '../security/users.js';
import { TAX_CODES } from '../tables/pay/codes.js';
import { type Amount, sum, ZERO } from '../values/amount.js';
import { refuse } from '../values/refusal.js';
import { type Deduction, grossToNet, NO_WAGES } from './gross-to-net.js';
import { loadTaxTables } from './tax-tables.js';
import type { Frequency, TaxStanding } from './withholding.js';

/** Anything but the gross, the frequency and the filing status may be left out. */
export interface WhatIf extends Partial<{ [Name in keyof TaxStanding]: TaxStanding[Name] | null }> {
  gross: Amount;
  frequency: Frequency;
  filing: string;
  year?: number | null;
  taxState?: string;
  beforeIncomeTax?: Amount | null;
  beforeFica?: Amount | null;
  afterTax?: Amount | null;
  /** The wages that this year has already had. */
  wagesToDate?: Amount | null;
}

export type Estimate = Record<
  'gross' | 'federal' | 'socialSecurity' | 'medicare' | 'state' | 'deductions' | 'net',
  Amount
>;

/** A check for nobody in particular. Giving allowances makes it a W-4 from before 2020. */
export async function whatIf({ db, today }: Desk, given: WhatIf): Promise<Estimate> {
  const taxTables = await loadTaxTables(
    db,
    given.year ?? Number(today.slice(0, 4)),
    given.taxState ?? '',
    'year',
  );
  const {
    gross,
    frequency,
    filing,
    twoJobs,
    dependentCredit = null,
    otherIncome = null,
    otherDeductions = null,
  } = given;
  const newForm = typeof given.allowances !== 'number';
  if (!newForm && (twoJobs || dependentCredit || otherIncome || otherDeductions))
    refuse('A W-4 HAS EITHER ALLOWANCES, OR STEPS 2 TO 4', 'allowances');
  const employee: TaxStanding = {
    ...{ frequency, filing, newForm, dependentCredit, otherIncome, otherDeductions },
    twoJobs: twoJobs ?? false,
    allowances: given.allowances ?? 0,
    extraFederal: given.extraFederal ?? null,
    stateFiling: filing === 'M' ? 'M' : 'S',
    stateAllowances: given.stateAllowances ?? 0,
    extraState: null,
    fica: given.fica || 'Y',
    retirement: false,
    unemployment: false,
  };
  const deductions = Object.entries({
    F: given.beforeFica,
    I: given.beforeIncomeTax,
    A: given.afterTax,
  }).map(([taxing, flat], priority): Deduction => ({
    ...{
      kind: 'D',
      code: '',
      category: '',
      percent: null,
      tiers: [],
      yearLimit: null,
      yearToDate: ZERO,
    },
    ...{ amount: flat ?? ZERO, taxing, priority },
  }));
  const before = given.wagesToDate ?? ZERO;
  const { wages, taken } = grossToNet({
    ...{ taxTables, employee, deductions, careToDate: ZERO },
    earnings: [{ code: '', amount: gross, retirement: false, withholds: true }],
    yearToDate: { ...NO_WAGES, socialSecurityWages: before, medicareWages: before },
  });
  const under = (wanted: string): Amount =>
    sum(
      taken.filter(({ kind, code }) => kind === 'D' && code === wanted).map((each) => each.amount),
    );
  return {
    gross,
    federal: under(TAX_CODES.federal),
    socialSecurity: under(TAX_CODES.socialSecurity),
    medicare: under(TAX_CODES.medicare),
    state: under(TAX_CODES.state),
    deductions: under(''),
    net: wages.net,
  };
}

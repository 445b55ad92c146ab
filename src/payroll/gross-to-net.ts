import { TAX_CODES } from '../tables/pay/codes.js';
import {
  type Amount,
  lesser,
  notBelowZero,
  percentOf,
  sum,
  toCent,
  ZERO,
} from '../values/amount.js';
import type { TaxTables } from './tax-tables.js';
import { federalTax, ficaTaxes, ficaWages, stateTax, type TaxStanding } from './withholding.js';

// One pure function, which serves every run and the what-if. docs/payroll.md gives its rules.

/** An amount of pay under one code. Only `amount` is needed if the other parts are not. */
export interface Earning {
  code: string;
  /** Hours or days at `rate`, with `overtime` hours at `overtimeFactor` times it; or else `amount`. */
  units?: Amount | null;
  rate?: Amount | null;
  overtime?: Amount | null;
  overtimeFactor?: Amount;
  amount?: Amount | null;
  /** It is taxed, and not paid. */
  isFringe?: boolean;
  /** Whether it counts for retirement, and whether income tax is withheld from it. */
  retirement: boolean;
  withholds: boolean;
}

/** A deduction or a benefit, as it applies to one employee. */
export interface Deduction {
  kind: 'D' | 'B';
  code: string;
  category: string;
  amount: Amount | null;
  percent: Amount | null;
  /** Each percent applies to the year's pay up to its `maxPay`. The lowest comes first. */
  tiers: { maxPay: Amount; percent: Amount }[];
  yearLimit: Amount | null;
  /** A after tax, I before income tax, F before FICA too. */
  taxing: string;
  priority: number;
  /** What it has come to so far this year. */
  yearToDate: Amount;
}

export const WAGE_NAMES = [
  'gross',
  'net',
  'federalWages',
  'stateWages',
  'socialSecurityWages',
  'medicareWages',
  'additionalWages',
  'retirementWages',
  'unemploymentWages',
] as const;
export type Wages = Record<(typeof WAGE_NAMES)[number], Amount>;
export const NO_WAGES = Object.fromEntries(WAGE_NAMES.map((name) => [name, ZERO])) as Wages;

export interface Paycheck {
  taxTables: TaxTables;
  employee: TaxStanding;
  earnings: Earning[];
  deductions: Deduction[];
  yearToDate: Wages;
  /** The dependent care, from either side, that there has been this year. */
  careToDate: Amount;
  overrides?: { federal: Amount | null; state: Amount | null };
}

export interface Taken {
  kind: 'D' | 'B';
  code: string;
  amount: Amount;
  /** What the pay could not cover. */
  short: Amount;
  /** Of dependent care, the part above the year's limit. */
  taxable: Amount;
}

export interface Pay {
  wages: Wages;
  /** In the order given. */
  earnings: { amount: Amount; overtimePay: Amount }[];
  /** The taxes first. What came to nothing is left out. */
  taken: Taken[];
}

function priced({
  amount,
  units,
  rate,
  overtime,
  overtimeFactor,
}: Earning): Pay['earnings'][number] {
  if (amount || !rate) return { amount: amount ?? ZERO, overtimePay: ZERO };
  const overtimePay = overtime ? toCent(overtime.times(rate).times(overtimeFactor ?? 1)) : ZERO;
  return { amount: toCent(rate.times(units ?? 0)).plus(overtimePay), overtimePay };
}

function tiered({ tiers }: Deduction, before: Amount, wages: Amount): Amount {
  const upTo = (pay: Amount): Amount =>
    sum(
      tiers.map(({ maxPay, percent }, place) =>
        percentOf(percent, notBelowZero(lesser(pay, maxPay).minus(tiers[place - 1]?.maxPay ?? 0))),
      ),
    );
  return upTo(before.plus(wages)).minus(upTo(before));
}

const BASES: Record<string, keyof Wages> = {
  RETIRE: 'retirementWages',
  UNEMP: 'unemploymentWages',
};

/** What it would be if the pay covered it. */
function wanted(of: Deduction, wages: Wages, yearToDate: Wages): Amount {
  const base = BASES[of.category] ?? 'gross';
  if (wages[base].lte(ZERO)) return ZERO;
  const due =
    of.amount ??
    toCent(
      of.percent ? percentOf(of.percent, wages[base]) : tiered(of, yearToDate[base], wages[base]),
    );
  return of.yearLimit ? lesser(due, notBelowZero(of.yearLimit.minus(of.yearToDate))) : due;
}

const taking = (kind: Taken['kind'], code: string, amount: Amount): Taken => ({
  kind,
  code,
  amount,
  short: ZERO,
  taxable: ZERO,
});

type Claim = Taken & Pick<Deduction, 'category' | 'taxing'>;

/** Sets the taxable wages that follow from these deductions, and gives the employee's and the employer's taxes. */
function taxesOn(
  check: Paycheck,
  wages: Wages,
  claims: Claim[],
  fringe: Amount,
  unwithheld: Amount,
): Taken[] {
  const {
    taxTables: { federal, state },
    employee,
    overrides,
  } = check;
  let careLeft = notBelowZero(federal.dependentCareLimit.minus(check.careToDate));
  let [beforeFica, beforeIncome] = [ZERO, ZERO];
  let earned = wages.gross.plus(fringe);
  for (const claim of claims) {
    if (claim.category === 'CARE') {
      claim.taxable = notBelowZero(claim.amount.minus(careLeft));
      careLeft = notBelowZero(careLeft.minus(claim.amount));
      if (claim.kind === 'B') earned = earned.plus(claim.taxable);
    }
    if (claim.taxing === 'A') continue;
    const sheltered = claim.amount.minus(claim.taxable);
    beforeIncome = beforeIncome.plus(sheltered);
    if (claim.taxing === 'F') beforeFica = beforeFica.plus(sheltered);
  }
  Object.assign(
    wages,
    ficaWages(federal, employee.fica, check.yearToDate, notBelowZero(earned.minus(beforeFica))),
  );
  wages.federalWages = notBelowZero(earned.minus(beforeIncome));
  wages.stateWages = state && employee.stateFiling !== 'X' ? wages.federalWages : ZERO;
  const [fica, withheldOn] = [ficaTaxes(federal, wages), wages.federalWages.minus(unwithheld)];
  return [
    taking('D', TAX_CODES.socialSecurity, fica.socialSecurity),
    taking('D', TAX_CODES.medicare, fica.medicare.plus(fica.additional)),
    taking('D', TAX_CODES.federal, overrides?.federal ?? federalTax(federal, employee, withheldOn)),
    taking('D', TAX_CODES.state, overrides?.state ?? stateTax(state, employee, withheldOn)),
    taking('B', TAX_CODES.socialSecurity, fica.socialSecurity),
    taking('B', TAX_CODES.medicare, fica.medicare),
  ];
}

const isDeducted = ({ kind, amount }: Taken): boolean => kind === 'D' && !amount.isZero();

/** If the gross is not negative, nor is the net. */
export function grossToNet(check: Paycheck): Pay {
  const { employee, yearToDate } = check;
  const earnings = check.earnings.map(priced);
  const total = (test: (earning: Earning) => boolean | undefined): Amount =>
    sum(
      earnings
        .filter((_, place) => test(check.earnings[place] as Earning))
        .map(({ amount }) => amount),
    );
  const [gross, fringe] = [total(({ isFringe }) => !isFringe), total(({ isFringe }) => isFringe)];
  const unwithheld = total(({ withholds }) => !withholds);
  const wages: Wages = {
    ...NO_WAGES,
    gross,
    retirementWages: employee.retirement ? total(({ retirement }) => retirement) : ZERO,
    unemploymentWages: employee.unemployment ? gross : ZERO,
  };
  const claims = check.deductions
    .toSorted((a, b) => a.priority - b.priority)
    .map((each): Claim => ({
      kind: each.kind,
      code: each.code,
      amount: wanted(each, wages, yearToDate),
      short: ZERO,
      taxable: ZERO,
      category: each.category,
      taxing: each.taxing,
    }));

  // The last deduction gives way first, and the taxes last. Less sheltered means more tax, so it goes round again.
  let taxes = taxesOn(check, wages, claims, fringe, unwithheld);
  for (;;) {
    const taken = [...taxes, ...claims];
    wages.net = gross.minus(sum(taken.filter(isDeducted).map(({ amount }) => amount)));
    const last = taken.findLast(isDeducted);
    if (!last || !wages.net.lt(0))
      return {
        wages,
        earnings,
        taken: taken.filter(({ amount, short }) => !amount.isZero() || !short.isZero()),
      };
    const cut = lesser(last.amount, wages.net.negated());
    [last.amount, last.short] = [last.amount.minus(cut), last.short.plus(cut)];
    if (!taxes.includes(last)) taxes = taxesOn(check, wages, claims, fringe, unwithheld);
  }
}

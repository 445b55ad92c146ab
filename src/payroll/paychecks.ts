import { isTaxCode } from '../tables/pay/codes.js';
import { type Amount, lesser, sum, withCommas } from '../values/amount.js';
import { groupBy } from '../values/groups.js';
import { keyOf } from '../values/text.js';
import { benefitAccount, type Share, spread } from './accounts.js';
import { type Charged, earningsOf, isInPeriod } from './earnings.js';
import { type Deduction, grossToNet, type Pay } from './gross-to-net.js';
import type { Item, NewRecord } from './records.js';
import { type Exception, fatalFor, type PayRun, warningFor } from './run.js';
import type { TaxTables } from './tax-tables.js';
import type { Codes, Worker } from './workforce.js';

// From one employee's standing data and time to their record in a run. It is pure.

/** A part of the net pay, and how it goes. */
export interface NetPart {
  amount: Amount;
  /** Null for a check. */
  account: string[] | null;
  /** Of a check that was written by hand. */
  checkNo: string;
}

export interface Calculated extends NewRecord {
  /** For a record that pays. */
  paying?: { worker: Worker; earnings: Charged[]; parts: NetPart[] };
}

export interface Basis {
  run: PayRun;
  codes: Codes;
  taxTables: TaxTables;
}

export const amountUnder = (items: Item[], wanted: Pick<Item, 'kind' | 'code'>): Amount =>
  sum(
    items
      .filter(({ kind, code }) => kind === wanted.kind && code === wanted.code)
      .map((item) => item.amount),
  );

export const toDate = ({ itemsToDate }: Worker, of: Pick<Item, 'kind' | 'code'>): Amount =>
  amountUnder(itemsToDate, of);

/** Those that the employee has, or that everyone does, and that this run takes. */
function deductionsOf(worker: Worker, { run, codes }: Basis): Deduction[] {
  return [...codes.deductions.values()].flatMap((code): Deduction | [] => {
    const own = worker.elections.find((each) => each.code === code.code && each.kind === code.kind);
    const isTaken =
      run.kind === 'B'
        ? code.onBonus && (own?.period || code.period) !== '9'
        : isInPeriod(own?.period || code.period, run);
    if (!code.active || !isTaken || !(own || code.everyone) || isTaxCode(code.code)) return [];
    if ((own?.startDate ?? '') > run.payDate || (own?.endDate ?? run.payDate) < run.payDate)
      return [];
    const { amount, percent } = own?.amount || own?.percent ? own : code;
    const { kind, category, tiers, taxing, priority } = code;
    const [yearLimit, yearToDate] = [own?.yearLimit ?? code.yearLimit, toDate(worker, code)];
    return {
      kind,
      code: code.code,
      category,
      tiers,
      taxing,
      priority,
      amount,
      percent,
      yearLimit,
      yearToDate,
    };
  });
}

/** Fixed amounts go first, in order. The part of an account that cannot be used yet joins the check. */
function partsOf(net: Amount, { deposits, override }: Worker, run: PayRun): NetPart[] {
  let left = net;
  const parts = (run.kind === 'M' || override?.byCheck ? [] : deposits)
    .map(({ amount: wanted, account }) => {
      const amount = lesser(wanted ?? left, left);
      left = left.minus(amount);
      return { amount, account, checkNo: '' };
    })
    .filter(({ account }) => account);
  const check = {
    amount: net.minus(sum(parts.map(({ amount }) => amount))),
    account: null,
    checkNo: override?.checkNo ?? '',
  };
  return [...parts, check].filter(({ amount }) => amount.gt(0));
}

/** A benefit follows the pay, over its accounts, to the accounts that its masks give. */
function itemsOf(earnings: Charged[], pay: Pay, codes: Codes): Item[] {
  const items: Item[] = [];
  for (const [
    place,
    { isFringe, code, shares, count, hours, overtime, accrued },
  ] of earnings.entries()) {
    const { amount, overtimePay } = pay.earnings[place] as Pay['earnings'][number];
    const own = spread(amount, shares).map((share): Item => ({
      kind: isFringe ? 'F' : 'E',
      code,
      amount: share.amount,
      account: share.account,
    }));
    Object.assign(
      own[0] ?? {},
      { units: count, hours },
      overtime && { overtimeHours: overtime, overtimePay },
    );
    if (accrued)
      spread(accrued, shares).forEach((share, before) =>
        Object.assign(own[before] ?? {}, { accrued: share.amount }),
      );
    items.push(...own);
  }
  const charged = (kind: string): Share[] =>
    [
      ...groupBy(
        items.filter((item) => item.kind === kind),
        ({ account = '' }) => account,
      ),
    ]
      .map(([account, own]) => ({ account, weight: sum(own.map((item) => item.amount)) }))
      .filter(({ weight }) => weight.gt(0));
  const paid = charged('E');
  const shares = paid.length > 0 ? paid : charged('F');
  for (const { kind, code, amount, short, taxable } of pay.taken) {
    const terms = codes.deductions.get(keyOf(kind, code));
    const payee = terms?.payee;
    const own: Item[] =
      kind === 'D' || !terms
        ? [{ kind, code, payee, amount }]
        : spread(amount, shares).map((share) => ({
            kind,
            code,
            payee,
            amount: share.amount,
            salaryAccount: share.account,
            account: benefitAccount(terms, share.account),
          }));
    if (!short.isZero() || !taxable.isZero()) Object.assign(own[0] ?? {}, { short, taxable });
    items.push(...own);
  }
  return items;
}

/** Undefined if the run has nothing for them. */
export function paycheckOf(
  worker: Worker,
  basis: Basis,
  exceptions: Exception[],
): Calculated | undefined {
  const [{ employee, override }, { run, codes, taxTables }] = [worker, basis];
  const { employeeNo, location, job } = employee;
  const fault = (message: string): void => void exceptions.push(fatalFor(employeeNo, message));
  const warn = (message: string): void => void exceptions.push(warningFor(employeeNo, message));
  if (override?.skip)
    return void (worker.time.length > 0 && fault('IS SKIPPED ON PAYOVR, BUT HAS TIME IN THIS RUN'));
  const earnings = earningsOf(worker, run, codes, fault);
  if (earnings.length === 0)
    return void (worker.lines.length > 0 && warn('HAS NO PAY IN THIS RUN'));

  const care = [...codes.deductions.values()].filter(({ category }) => category === 'CARE');
  const pay = grossToNet({
    taxTables,
    employee,
    earnings,
    yearToDate: worker.yearToDate,
    overrides: override,
    deductions: deductionsOf(worker, basis),
    careToDate: sum(care.map((code) => toDate(worker, code))),
  });
  const { wages } = pay;
  if (wages.gross.lt(0))
    return void fault(`THE GROSS IS BELOW ZERO, AT ${withCommas(wages.gross)}`);
  const parts = partsOf(wages.net, worker, run);
  if (!employee.active || (employee.endDate ?? run.payDate) < (run.periodStart ?? run.payDate))
    warn('IS NO LONGER EMPLOYED, BUT HAS TIME IN THIS RUN');
  if (parts.length > 0 && !(employee.address && employee.city && employee.state && employee.zip))
    fault('HAS NO FULL ADDRESS ON EMP');
  if (run.kind === 'M' && parts.length > 0 && !override?.checkNo)
    fault('NEEDS THE NUMBER OF THEIR CHECK, ON PAYOVR');
  if (run.kind !== 'M' && worker.deposits.some(({ account }) => !account))
    warn('A DEPOSIT ACCOUNT IS NOT IN USE YET, OR WAS RETURNED; ITS PART GOES BY CHECK');
  for (const { kind, code, short } of pay.taken) {
    if (!codes.deductions.has(keyOf(kind, code)))
      fault(
        `${kind === 'D' ? 'DEDUCTION' : 'BENEFIT'} CODE ${code} IS NOT ON FILE; ADD IT ON DEDCD`,
      );
    if (!short.isZero()) warn(`THE PAY DOES NOT COVER ${withCommas(short)} OF ${code}`);
  }
  return {
    employeeNo,
    location,
    job,
    wages,
    payDate: run.payDate,
    periodEnd: run.periodEnd,
    type: run.kind === 'M' ? 'M' : 'I',
    serviceCredit: Number(run.kind !== 'B' && wages.retirementWages.gt(0)),
    items: itemsOf(earnings, pay, codes),
    paying: { worker, earnings, parts },
  };
}

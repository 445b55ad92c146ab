import {
  type Amount,
  amount,
  lesser,
  notBelowZero,
  toCent,
  withCommas,
  ZERO,
} from '../values/amount.js';
import { accountOf, type Share } from './accounts.js';
import type { Earning } from './gross-to-net.js';
import type { PayRun } from './run.js';
import { sharesOf } from './splits.js';
import type { Codes, PayCode, PayLine, Time, Worker } from './workforce.js';

// What one employee earns in a run, and where it is charged. It is pure.

export interface Charged extends Earning {
  title: string;
  /** Hours or days; of a contract, payments. */
  count: Amount;
  hours: Amount;
  shares: Share[];
  accrued?: Amount;
}

const ONE = amount('1');

export const isInPeriod = (period: string, run: PayRun): boolean =>
  period === '0' || period === run.period;

/** The last payment is whatever is left, so that a contract pays exactly its amount. */
function installment({ rate, payments, paid, paymentsMade }: PayLine): Amount {
  const left = notBelowZero(rate.minus(paid));
  return paymentsMade + 1 >= (payments ?? 1) ? left : lesser(left, toCent(rate.div(payments ?? 1)));
}

/** A contract that is earned over fewer payments than it is paid in runs ahead of them, and then falls back. */
function accrual({ rate, earnedOver, paymentsMade }: PayLine, paid: Amount): Amount | undefined {
  const earned = (count: number): Amount =>
    lesser(rate, toCent(rate.times(count).div(earnedOver ?? 1)));
  return earnedOver
    ? earned(paymentsMade + 1)
        .minus(earned(paymentsMade))
        .minus(paid)
    : undefined;
}

const isInForce = ({ beginDate, endDate, period }: PayLine, run: PayRun): boolean =>
  isInPeriod(period, run) &&
  (beginDate ?? '') <= run.payDate &&
  (endDate === null || endDate >= (run.periodStart ?? ''));

/** A regular run pays each pay line that is in force, unless time has been keyed under its code. Other runs pay only their time. */
export function earningsOf(
  { employee, lines, splits, time }: Worker,
  run: PayRun,
  codes: Codes,
  fault: (message: string) => void,
): Charged[] {
  const isEmployed = employee.active && employee.frequency === run.frequency;
  const standing = lines
    .filter(
      (line) =>
        isEmployed && isInForce(line, run) && !time.some(({ payCode }) => payCode === line.payCode),
    )
    .map(({ payCode }): Partial<Time> & Pick<Time, 'payCode'> => ({ payCode }));
  const contracts = new Map(lines.map((line) => [line.payCode, { ...line }]));

  return [...standing, ...time].flatMap((keyed): Charged | [] => {
    const [code, line] = [codes.pay.get(keyed.payCode) as PayCode, contracts.get(keyed.payCode)];
    const isTimed = code.kind === 'H' || code.kind === 'D';
    const units = keyed.units ?? ('units' in keyed && isTimed ? null : line?.units) ?? ZERO;
    const shares = keyed.index
      ? [{ account: accountOf(keyed as Time), weight: ONE }]
      : line
        ? sharesOf(line, splits)
        : [];
    const earning: Charged = {
      code: code.code,
      title: code.title,
      retirement: code.retirement,
      withholds: code.withholds,
      isFringe: code.kind === 'F',
      ...(isTimed && !keyed.amount
        ? {
            units,
            rate: keyed.rate ?? line?.rate,
            overtime: keyed.overtime,
            overtimeFactor: code.overtimeFactor,
          }
        : { amount: keyed.amount ?? line?.rate }),
      count: units,
      hours:
        code.kind === 'D'
          ? toCent(units.times(employee.hoursPerDay))
          : units.plus(keyed.overtime ?? 0),
      shares: typeof shares === 'string' ? [] : shares,
    };
    if (code.kind === 'C' && line) {
      const [due, left] = [keyed.amount ?? installment(line), line.rate.minus(line.paid)];
      if ((line.beginDate ?? '') > run.payDate) fault(`CONTRACT ${code.code} HAS NOT BEGUN`);
      if (due.gt(notBelowZero(left)))
        fault(`CONTRACT ${code.code} HAS ONLY ${withCommas(left)} LEFT`);
      if (due.isZero()) return [];
      Object.assign(earning, { amount: due, count: ONE, accrued: accrual(line, due) });
      Object.assign(line, { paid: line.paid.plus(due), paymentsMade: line.paymentsMade + 1 });
    }
    if (earning.amount?.isZero() ?? (units.isZero() && !keyed.overtime)) return [];
    if (!code.active) fault(`PAY CODE ${code.code} IS RETIRED`);
    if (typeof shares === 'string') fault(shares);
    else if (shares.length === 0 || !(earning.amount ?? earning.rate))
      fault(`TIME UNDER ${code.code} HAS NO PAY LINE TO GIVE ITS RATE OR ACCOUNT`);
    else return earning;
    return [];
  });
}

import type { Database } from '../../db/database.js';
import { type Amount, sum, toCent } from '../../values/amount.js';
import type { PlainDate } from '../../values/date.js';
import { groupBy } from '../../values/groups.js';
import { refuse } from '../../values/refusal.js';
import { accountOf, type Coding, codingOf, type Share, spread } from '../accounts.js';
import type { NamedEmployee } from '../employees.js';
import { loadSplits, sharesOf } from '../splits.js';

// What a substitute is paid, and where that is charged.

export interface SubstituteLine {
  account: string;
  units: Amount;
}

export interface SubstitutePay {
  payCode: string;
  rate: Amount | null;
  lines: SubstituteLine[];
}

export const spreadTime = (time: Amount, shares: Share[]): SubstituteLine[] =>
  spread(time, shares).map(({ account, amount: units }) => ({ account, units }));

export const grossOf = ({ units }: SubstituteLine, rate: Amount | null): Amount =>
  toCent(units.times(rate ?? 0));

/** The accounts of the absentee's flagged lines, each weighted by what it pays in a period, with the substitutes' object. */
async function flaggedShares(
  db: Database,
  { agency, employeeNo }: NamedEmployee,
  object: string,
  date: PlainDate,
): Promise<Share[]> {
  const lines = await db.query<Coding & { payCode: string; weight: Amount }>(
    `select l.*, case c.kind when 'C' then rate / payments when 'S' then rate else rate * coalesce(nullif(units, 0), 1) end as weight
     from pay_lines l join pay_codes c on (c.agency, c.code) = (l.agency, l.pay_code)
     where (l.agency, employee_no) = ($1, $2) and takes_subs and c.kind <> 'F' and rate > 0 and coalesce(end_date >= $3, true) order by pay_code`,
    [agency, employeeNo, date],
  );
  if (lines.length === 0)
    refuse('HAS NO PAY LINE THAT IS FLAGGED FOR SUBSTITUTES, ON EMPPAY', 'employeeNo');
  const splits = await loadSplits(db, 'employee_no = $2', [agency, employeeNo]);
  const shares = lines.flatMap((line) => {
    const own = sharesOf(line, splits);
    if (typeof own === 'string') refuse(own, 'employeeNo');
    const whole = sum(own.map(({ weight }) => weight));
    return own.map(({ account, weight }) => ({
      account: accountOf({ ...codingOf(account), object }),
      weight: line.weight.times(weight).div(whole),
    }));
  });
  return [...groupBy(shares, ({ account }) => account)].map(([account, own]) => ({
    account,
    weight: sum(own.map(({ weight }) => weight)),
  }));
}

/** The absentee's class gives the pay code, and with the substitute's rank the rate. Their time is the absence's, unless `paidTime` is given. */
export async function usualPay(
  db: Database,
  absentee: NamedEmployee,
  substitute: NamedEmployee,
  absence: { leaveDate: PlainDate; days: Amount; hours: Amount },
  paidTime: Amount | null,
  account?: string,
): Promise<SubstitutePay> {
  const [terms] = await db.query<{
    payCode: string;
    object: string;
    kind: string;
    rate: Amount | null;
  }>(
    `select pay_code, object, kind, (array[rate1, rate2, rate3, rate4, rate5])[$3] as rate
     from leave_classes k join pay_codes c on (c.agency, c.code) = (k.agency, k.pay_code) where (k.agency, job) = ($1, $2)`,
    [absentee.agency, absentee.job, substitute.subRank],
  );
  if (!terms) refuse(`JOB ${absentee.job} HAS NO RATES FOR SUBSTITUTES, ON LVCLS`, 'substituteNo');
  if (!terms.rate)
    refuse(
      substitute.subRank
        ? `JOB ${absentee.job} HAS NO RATE FOR RANK ${substitute.subRank}, ON LVCLS`
        : 'HAS NO SUB RANK, ON EMP',
      'substituteNo',
    );
  const time = paidTime ?? toCent(terms.kind === 'D' ? absence.days : absence.hours);
  const lines = account
    ? [{ account, units: time }]
    : spreadTime(time, await flaggedShares(db, absentee, terms.object, absence.leaveDate));
  return { payCode: terms.payCode, rate: terms.rate, lines };
}

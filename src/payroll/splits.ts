import type { Database } from '../db/database.js';
import { type Amount, amount, sum } from '../values/amount.js';
import { loadAccountMap } from './account-maps.js';
import { accountOf, type Coding, type Share } from './accounts.js';

// Which accounts a pay line is charged to.

/** A part of a pay line. A position's are weights, and take all of it; an employee's own are percents. */
export interface Split extends Coding {
  employeeNo: string;
  payCode: string;
  percent: Amount;
  /** Of a position's: its account in that system's own code. */
  parts: string[] | null;
}

const HUNDRED = amount('100');

/** The position of pay line `l`: the one that it names or, for ordinary pay, the employee's primary one. */
const POSITION = `
  select * from positions p
  where (p.agency, p.occ_emp_nbr, p.cyr_nyr_flg) = (l.agency, l.employee_no, 'C') and p.pos_stat <> 'I'
    and (p.pos_nbr = l.position_no or (l.position_no = '' and p.pos_typ = 'P' and c.kind in ('C', 'H', 'D')))
  order by prim_job = 'Y' desc, pos_nbr, billet_nbr, pay_freq limit 1`;

/** The splits of agency `$1`'s employees who meet a condition on `employee_no`. One that no map fits has no index. */
export async function loadSplits(
  db: Database,
  condition: string,
  parameters: [agency: string, ...unknown[]],
): Promise<Split[]> {
  const splits = await db.query<Split>(
    `select employee_no, pay_code, index, pca, object, percent, null as parts, 0 as place from pay_splits where agency = $1 and ${condition}
     union all
     select employee_no, pay_code, '', '', '', coalesce(nullif(acct_pct, 0), case when max(coalesce(acct_pct, 0)) over line = 0 then acct_amt end, 0),
       array[fund, func, obj, sobj, org, fscl_yr, pgm, ed_span, proj_dtl], distr_seq
     from pay_lines l join pay_codes c on (c.agency, c.code) = (l.agency, l.pay_code), lateral (${POSITION}) p
     join distributions d using (agency, cyr_nyr_flg, pos_nbr, billet_nbr, pos_typ, pay_freq)
     where l.agency = $1 and employee_no in (select occ_emp_nbr from positions) and ${condition} and acct_typ = 'G'
     window line as (partition by employee_no, pay_code)
     order by place, index, pca, object`,
    parameters,
  );
  const map = await loadAccountMap(db, parameters[0]);
  return splits.flatMap((split) => {
    const { index, pca, object } = (split.parts && map(split.parts)) ?? split;
    return split.percent.isZero() ? [] : { ...split, index, pca, object };
  });
}

/** The line's own account has what its splits leave, unless a position has it all. It gives the reason if there are none. */
export function sharesOf(line: Coding & { payCode: string }, splits: Split[]): Share[] | string {
  const own = splits.filter(({ payCode }) => payCode === line.payCode);
  const shareOf = (split: Split): Share => ({ account: accountOf(split), weight: split.percent });
  const distributed = own.filter(({ parts }) => parts);
  const unmapped = distributed.find(({ index }) => index === '');
  if (unmapped)
    return `ACCOUNT ${unmapped.parts?.join('-')} OF THEIR POSITION HAS NO MAP ON ACCMAP`;
  if (distributed.length > 0) return distributed.map(shareOf);
  const left = HUNDRED.minus(sum(own.map(({ percent }) => percent)));
  if (left.isNegative()) return `THE SPLITS OF ${line.payCode} COME TO MORE THAN 100%`;
  return [
    ...(left.isZero() ? [] : [{ account: accountOf(line), weight: left }]),
    ...own.map(shareOf),
  ];
}

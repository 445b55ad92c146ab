import type { Database } from '../db/database.js';
import { DEPOSIT_ACCOUNT } from '../payments/ach-entries.js';
import type { Amount } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import { groupBy } from '../values/groups.js';
import { keyOf, snakeCase } from '../values/text.js';
import type { Coding, Masks } from './accounts.js';
import { type Deduction, NO_WAGES, WAGE_NAMES, type Wages } from './gross-to-net.js';
import { CONTRACT_PAID, type Item } from './records.js';
import type { RunKey } from './run.js';
import { loadSplits, type Split } from './splits.js';
import type { TaxStanding } from './withholding.js';

// Reads everything that a run's calculation needs, in a few queries however many it pays.

export interface Employee extends TaxStanding {
  employeeNo: string;
  firstName: string;
  lastName: string;
  ssn: string;
  address: string;
  city: string;
  state: string;
  zip: string;
  location: string;
  job: string;
  hoursPerDay: Amount;
  hireDate: PlainDate | null;
  endDate: PlainDate | null;
  active: boolean;
}

export interface PayCode {
  code: string;
  title: string;
  kind: 'C' | 'H' | 'D' | 'S' | 'F';
  overtimeFactor: Amount;
  retirement: boolean;
  withholds: boolean;
  active: boolean;
}

export interface PayLine extends Coding {
  payCode: string;
  rate: Amount;
  units: Amount | null;
  period: string;
  beginDate: PlainDate | null;
  endDate: PlainDate | null;
  payments: number | null;
  earnedOver: number | null;
  paid: Amount;
  paymentsMade: number;
}

export type Time = Coding & { payCode: string } & Record<
    'units' | 'overtime' | 'rate' | 'amount',
    Amount | null
  >;

export interface DeductionCode extends Omit<Deduction, 'yearToDate'>, Masks {
  title: string;
  period: string;
  onBonus: boolean;
  everyone: boolean;
  /** A vendor's number and mail code, or blank. */
  payee: string;
  active: boolean;
}

export type Election = Pick<
  DeductionCode,
  'kind' | 'code' | 'amount' | 'percent' | 'yearLimit' | 'period'
> &
  Record<'startDate' | 'endDate', PlainDate | null>;

export interface Override {
  federal: Amount | null;
  state: Amount | null;
  checkNo: string;
  byCheck: boolean;
  skip: boolean;
}

export interface Deposit {
  amount: Amount | null;
  /** Null while it cannot be used: unapproved, returned, or waiting on its prenote. */
  account: string[] | null;
}

export interface Worker {
  employee: Employee;
  lines: PayLine[];
  splits: Split[];
  time: Time[];
  elections: Election[];
  override?: Override;
  deposits: Deposit[];
  yearToDate: Wages;
  itemsToDate: Item[];
}

export interface Codes {
  pay: Map<string, PayCode>;
  /** By `keyOf(kind, code)`. */
  deductions: Map<string, DeductionCode>;
}

export async function loadCodes(db: Database, agency: string): Promise<Codes> {
  const read = <Row>(sql: string): Promise<Row[]> => db.query<Row>(sql, [agency]);
  const [pay, deductions, tiers] = await Promise.all([
    read<PayCode>('select * from pay_codes where agency = $1'),
    read<DeductionCode>(
      "select *, trim(vendor_no || ' ' || vendor_sfx) as payee from deduction_codes where agency = $1 order by code",
    ),
    read<Deduction['tiers'][number] & DeductionCode>(
      'select * from deduction_tiers where agency = $1 order by max_pay',
    ),
  ]);
  const idOf = ({ kind, code }: DeductionCode): string => keyOf(kind, code);
  const tiersOf = groupBy(tiers, idOf);
  return {
    pay: new Map(pay.map((each) => [each.code, each])),
    deductions: new Map(
      deductions.map((each) => [idOf(each), { ...each, tiers: tiersOf.get(idOf(each)) ?? [] }]),
    ),
  };
}

/** Those of the run's frequency who are employed in its period, and anyone who has time in it. */
const CHOSEN = `
  with run as (select * from pay_runs where (agency, run_no) = ($1, $2)),
  chosen as (
    select agency, employee_no from employees e join run using (agency, frequency)
    where e.active and coalesce(hire_date <= period_end, true) and coalesce(end_date >= period_start, true)
    union select agency, employee_no from pay_time join run using (agency, run_no))`;

const IS_LIMITED = `(i.kind, i.code) in (
  select kind, code from deduction_codes where agency = $1 and (year_limit is not null or category = 'CARE')
  union select kind, code from elections where agency = $1 and year_limit is not null)`;

const THIS_YEAR = `pay_records r join chosen using (agency, employee_no), run
  where r.posted and r.pay_date >= date_trunc('year', run.pay_date)::date and r.pay_date < (date_trunc('year', run.pay_date) + interval '1 year')::date`;

/** Only a stub needs the year's total of every code. */
export async function loadWorkers(
  db: Database,
  { agency, runNo }: RunKey,
  forStubs: boolean,
): Promise<Worker[]> {
  const read = async <Row>(sql: string): Promise<Map<string, Row[]>> =>
    groupBy(
      await db.query<Row & { employeeNo: string }>(`${CHOSEN} ${sql}`, [agency, runNo]),
      ({ employeeNo }) => employeeNo,
    );
  const own = (sqlName: string): string => `${sqlName} join chosen using (agency, employee_no)`;
  const [employees, lines, splits, time, elections, overrides, deposits, wages, items] =
    await Promise.all([
      read<Employee>(`select * from ${own('employees')} order by sort_name, employee_no`),
      read<PayLine>(
        `select l.*, paid.* from ${own('pay_lines l')}, ${CONTRACT_PAID} order by pay_code`,
      ),
      loadSplits(db, `employee_no in (${CHOSEN} select employee_no from chosen)`, [
        agency,
        runNo,
      ]).then((all) => groupBy(all, ({ employeeNo }) => employeeNo)),
      read<Time>(
        'select t.* from pay_time t join run using (agency, run_no) order by pay_code, line',
      ),
      read<Election>(`select * from ${own('elections')}`),
      read<Override>('select o.* from pay_overrides o join run using (agency, run_no)'),
      read<Deposit>(`
      select employee_no, d.amount, case when approved_account is not null and account_returned = '' and k.company_id <> ''
        and (not k.prenotes or deposits_from <= run.pay_date) then ${DEPOSIT_ACCOUNT} end as account
      from ${own('deposit_accounts d')} join agencies a on a.code = agency join banks k on k.code = a.bank, run
      where d.account_no <> '' order by d.amount is null, place`),
      read<Wages>(
        `select employee_no, ${WAGE_NAMES.map((name) => `sum(${snakeCase(name)}) as ${snakeCase(name)}`).join()} from ${THIS_YEAR} group by 1`,
      ),
      read<Item>(
        `select employee_no, i.kind, code, sum(amount) as amount from pay_items i, ${THIS_YEAR} and r.id = record_id ${forStubs ? '' : `and ${IS_LIMITED}`} group by 1, 2, 3`,
      ),
    ]);
  return [...employees].map(([number, [employee]]) => ({
    employee: employee as Employee,
    lines: lines.get(number) ?? [],
    splits: splits.get(number) ?? [],
    time: time.get(number) ?? [],
    elections: elections.get(number) ?? [],
    override: overrides.get(number)?.[0],
    deposits: deposits.get(number) ?? [],
    yearToDate: wages.get(number)?.[0] ?? NO_WAGES,
    itemsToDate: items.get(number) ?? [],
  }));
}

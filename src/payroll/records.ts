import { setImmediate } from 'node:timers/promises';
import type { Database } from '../db/database.js';
import { maskOf } from '../security/vault.js';
import { TAX_CODES } from '../tables/pay/codes.js';
import { EMPLOYEE_NAME } from '../tables/pay/columns.js';
import { type Amount, sum } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import { snakeCase } from '../values/text.js';
import { WAGE_NAMES, type Wages } from './gross-to-net.js';

// The records of payroll history, and of the runs that are not yet posted.

export const RECORD_TYPES = {
  C: 'CONTROL',
  I: 'ISSUED',
  V: 'VOID',
  M: 'MANUAL',
  A: 'ADJUSTMENT',
  W: 'W-2 AMOUNT',
  N: 'SICK, NOT TAXED',
  T: 'SICK, TAXED',
  X: 'TRANSFER',
};
export type RecordType = keyof typeof RECORD_TYPES;

export const ITEM_FIGURES = [
  'amount',
  'units',
  'hours',
  'overtimeHours',
  'overtimePay',
  'taxable',
  'short',
  'accrued',
] as const;

/** The migration says what each part means. */
export type Item = { kind: 'E' | 'F' | 'D' | 'B' | 'W'; code: string; amount: Amount } & Partial<
  Record<(typeof ITEM_FIGURES)[number], Amount> &
    Record<'account' | 'salaryAccount' | 'payee', string>
>;

export interface NewRecord {
  employeeNo: string;
  type: RecordType;
  payDate: PlainDate;
  periodEnd?: PlainDate | null;
  refId?: number;
  reason?: string;
  serviceCredit?: number;
  location: string;
  job: string;
  wages: Wages;
  items: Item[];
  stub?: string[];
}

/** A calculated check carries more than these, which Postgres need not be sent. */
const STORED: (keyof NewRecord)[] = [
  'employeeNo',
  'type',
  'payDate',
  'periodEnd',
  'refId',
  'reason',
  'serviceCredit',
  'location',
  'job',
  'stub',
  'items',
  'wages',
];

const RECORDS_AT_ONCE = 500;
const columns = (names: readonly string[]): string => names.map(snakeCase).join();

const INSERT_RECORDS = `
  insert into pay_records (agency, run_no, entered_on, posted, employee_no, type, pay_date, period_end, ref_id, reason,
    service_credit, location, job, stub, items, benefits, ${columns(WAGE_NAMES)})
  select $1, $2, $3, false, "employeeNo", type, "payDate", "periodEnd", "refId", coalesce(reason, ''),
    coalesce("serviceCredit", 0), location, job, coalesce(stub, '{}'), items, benefits, w.*
  from json_to_recordset($4) as given ("employeeNo" text, type text, "payDate" date, "periodEnd" date, "refId" bigint, reason text,
    "serviceCredit" integer, location text, job text, stub text[], items json, benefits numeric, wages json),
  json_to_record(wages) as w (${WAGE_NAMES.map((name) => `"${name}" numeric`).join()})
  returning id`;

/** Writes them unposted, and gives their IDs in order. Postgres works on some while the next are made. */
export async function writeRecords(
  db: Database,
  { agency, runNo, enteredOn }: { agency: string; runNo: number | null; enteredOn: PlainDate },
  records: Iterable<NewRecord>,
): Promise<number[]> {
  const writes: Promise<{ id: number }[]>[] = [];
  const rows: object[] = [];
  const send = async (): Promise<void> => {
    const write = db.query<{ id: number }>(INSERT_RECORDS, [
      agency,
      runNo,
      enteredOn,
      JSON.stringify(rows.splice(0)),
    ]);
    // Its failure is heard below.
    write.catch(() => undefined);
    writes.push(write);
    await setImmediate();
  };
  for (const record of records) {
    const benefits = sum(
      record.items.filter(({ kind }) => kind === 'B').map(({ amount }) => amount),
    );
    rows.push({ ...Object.fromEntries(STORED.map((name) => [name, record[name]])), benefits });
    if (rows.length === RECORDS_AT_ONCE) await send();
  }
  await send();
  return (await Promise.all(writes)).flat().map(({ id }) => id);
}

const IDENTITY = `array[concat_ws(' ', e.first_name, nullif(e.middle_name, ''), e.last_name), concat_ws(' ', e.address, e.city, e.state, e.zip), e.ssn]`;

/** Makes history of the records `r` that meet a condition. A year's first, or one under a new name, address or SSN, brings a control record. */
export async function postRecords(
  db: Database,
  condition: string,
  parameters: unknown[],
): Promise<void> {
  await db.query(
    `insert into pay_items select * from unposted_items where record_id in (select id from pay_records r where ${condition})`,
    parameters,
  );
  await db.query(
    `with posted as (update pay_records r set posted = true, items = null where ${condition} returning *)
     insert into pay_records (agency, employee_no, type, posted, pay_date, entered_on, location, job, identity)
     select distinct on (employee_no, extract(year from r.pay_date)) agency, employee_no, 'C', true, r.pay_date, r.entered_on, e.location, e.job, ${IDENTITY}
     from posted r join employees e using (agency, employee_no)
     where ${IDENTITY} is distinct from (
       select identity from pay_records c
       where (c.agency, c.employee_no, c.type) = (r.agency, r.employee_no, 'C') and extract(year from c.pay_date) = extract(year from r.pay_date)
       order by id desc limit 1)`,
    parameters,
  );
}

const totalOf = (name: string, column: string, condition: string): string =>
  `coalesce(sum(${column}) filter (where ${condition}), 0) as ${name}`;
const taxOf = (name: string, kind: string, code: string): string =>
  totalOf(name, 'amount', `(kind, code) = ('${kind}', '${code}')`);
export const IS_TAX = `code = any ('{${Object.values(TAX_CODES).join()}}')`;

/** Every record as it now reads: with its latest note, its employee's name, and its items summed. */
export const RECORDS = `(
  select r.id, r.agency, r.employee_no, r.type, r.run_no, r.posted, r.pay_date, r.entered_on, r.ref_id, r.location, r.job, r.stub, r.benefits,
    ${columns(WAGE_NAMES.filter((name) => name !== 'stateWages'))}, r.identity,
    case when n.state_exempt then 0 else state_wages end as state_wages, coalesce(n.state_exempt, false) as state_exempt,
    coalesce(n.service_credit, r.service_credit) as service_credit, coalesce(n.reason, r.reason) as reason,
    case when n.id is null then r.period_end else n.period_end end as period_end,
    ${EMPLOYEE_NAME} as name, ${maskOf('e.ssn')} as ssn, i.*
  from pay_records r join employees e using (agency, employee_no)
  left join lateral (select * from pay_notes where record_id = r.id order by id desc limit 1) n on true,
  lateral (
    select ${taxOf('federal', 'D', TAX_CODES.federal)}, ${taxOf('state', 'D', TAX_CODES.state)},
      ${taxOf('social_security', 'D', TAX_CODES.socialSecurity)}, ${taxOf('medicare', 'D', TAX_CODES.medicare)},
      ${taxOf('employer_social_security', 'B', TAX_CODES.socialSecurity)}, ${taxOf('employer_medicare', 'B', TAX_CODES.medicare)},
      ${totalOf('deductions', 'amount', `kind = 'D' and not ${IS_TAX}`)},
      ${totalOf('hours', 'hours', 'true')}, ${totalOf('overtime_hours', 'overtime_hours', 'true')},
      ${totalOf('overtime_pay', 'overtime_pay', 'true')}
    from record_items where record_id = r.id) i)`;

/** Of item `i` in the agency of record `r`. */
export const ITEM_TITLE = `coalesce(
  (select title from pay_codes c where (c.agency, c.code) = (r.agency, i.code) and i.kind in ('E', 'F')),
  (select title from deduction_codes c where (c.agency, c.kind, c.code) = (r.agency, i.kind, i.code)),
  case i.kind when 'W' then 'W-2 BOX ' || i.code else '' end)`;

/** Of a pay line `l`: what history has paid of its contract, and in how many payments. */
export const CONTRACT_PAID = `lateral (
  select coalesce(l.paid_before, 0) + coalesce(sum(i.amount), 0) as paid, (coalesce(l.payments_before, 0) + coalesce(sum(i.units), 0))::integer as payments_made
  from pay_records r join pay_items i on i.record_id = r.id
  where l.payments is not null and (r.agency, r.employee_no) = (l.agency, l.employee_no) and r.posted and r.pay_date >= l.begin_date
    and (i.kind, i.code) = ('E', l.pay_code)) paid`;

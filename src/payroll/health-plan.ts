import { onlyRow } from '../db/database.js';
import { type Cells, writeRecord } from '../files/fixed-width.js';
import type { Layout } from '../files/layout-file.js';
import { atomically, type Desk } from '../security/users.js';
import { EMPLOYEE_NAME } from '../tables/pay/columns.js';
import { STOPS } from '../tables/pay/health.js';
import { unsealer } from '../tables/reading.js';
import type { PlainDate } from '../values/date.js';
import { refuse } from '../values/refusal.js';
import { ascii } from '../values/text.js';
import { lockPayroll } from './run.js';

// The files that go to the health plan. docs/health-plan.md says what each holds.

export const HEALTH_LAYOUT = 'health-plan';

/** The employer's location with the plan, and the one deduction that takes premiums. */
export async function planOf(
  { db }: Desk,
  agency: string,
): Promise<{ location: string; code: string }> {
  const { location, codes } = await onlyRow<{ location: string | null; codes: string[] }>(
    db,
    `select (select health_location from employers where agency = $1) as location,
       array(select code from deduction_codes where (agency, kind, category) = ($1, 'D', 'HEALTH') and active) as codes`,
    [agency],
  );
  if (!location) refuse('THE EMPLOYER HAS NO HEALTH PLAN LOCATION; GIVE IT ONE ON EMPLR');
  return codes[0] && !codes[1]
    ? { location, code: codes[0] }
    : refuse('EXACTLY ONE DEDUCTION ON DEDCD MUST HAVE CATEGORY HEALTH');
}

const PERSON =
  'e.employee_no, e.ssn, last_name, first_name, middle_name, birth_date, e.location as unit';
const PEOPLE = 'employees e left join health_coverage h using (agency, employee_no)';
const IS_STOP = `code = any ('{${STOPS.join()}}')`;

// A hire and an end of employment speak for themselves. Any other change is keyed on HEALTH.
const additions = (events: string): string => `
  select ${PERSON}, code as record_type, date, address, city, state, zip, 'USA' as country, sex, home_county, work_county, retirement_system,
    case when eligible then 'Y' else 'N' end as eligible, case when not ${IS_STOP} then date else hire_date end as start_date,
    case when ${IS_STOP} then date end as stop_date, case code when 'DCSD' then date end as death_date
  from ${PEOPLE}, lateral (${events}) event (code, date) where agency = $1 order by e.employee_no, date, code`;

const EVERYONE = additions("select 'PLEE', hire_date where e.active and $2::date is not null");
const CHANGES = additions(`
  select * from (
    select 'NEMP' as code, hire_date as date where e.active and change_code is distinct from 'NEMP'
    union select 'TERM', end_date where end_date is not null and not coalesce(change_${IS_STOP}, false)
    union select change_code, change_date where change_code <> '') c
  where not exists (select from health_notices n
    where (n.agency, n.employee_no, n.code, n.date) = (e.agency, e.employee_no, c.code, c.date) and sent_on < $2)`);

/** What was billed and deducted in the month of `$2`, which pays for the next month's coverage. `$1` is the agency. */
export const PREMIUMS = `
  select ${PERSON}, ${EMPLOYEE_NAME} as name, 'DEDI' as record_type, option, tier, frequency, (first_of_month($2) + interval '1 month')::date as effective_date,
    coalesce(last_paid, (first_of_month($2) + interval '1 month - 1 day')::date) as deduction_date,
    billed as premium, coalesce(deducted, 0) as deducted, coalesce(subsidy, 0) as subsidy, least(salary, 99999.99) as salary,
    case when short > 0 or (billed > 0 and last_paid is null) then 'Y' else 'N' end as insufficient
  from ${PEOPLE},
  lateral (select case when daterange(first_of_month(effective_date), termination_date, '[]') @> (first_of_month($2) + interval '1 month')::date
    then coalesce(premium, 0) else 0 end as billed) bill,
  lateral (select max(pay_date) as last_paid, coalesce(sum(gross), 0) as salary, sum(taken.amount) as deducted, sum(taken.short) as short
    from pay_records r, lateral (select sum(i.amount) as amount, sum(short) as short from pay_items i join deduction_codes c using (kind, code)
      where record_id = r.id and (c.agency, kind, category) = ($1, 'D', 'HEALTH')) taken
    where (r.agency, r.employee_no) = (e.agency, e.employee_no) and posted and run_no is not null and first_of_month(pay_date) = first_of_month($2)) paid
  where agency = $1 and (billed <> 0 or deducted <> 0 or short <> 0) order by e.employee_no`;

export interface HealthFile {
  name: string;
  count: number;
  text: string;
}

/** For an AUF, `day` is today and `isFull` lists everyone. For a PUF, it is in the month of the deductions. `deliver` may fail, and then nothing counts as sent. */
export function writeHealthFile(
  outer: Desk,
  {
    agency,
    type,
    day,
    isFull,
    layout,
  }: { agency: string; type: 'AUF' | 'PUF'; day: PlainDate; isFull: boolean; layout: Layout },
  deliver: (file: HealthFile) => Promise<void>,
): Promise<void> {
  return atomically(outer, async (desk) => {
    const { db, today } = desk;
    await lockPayroll(desk, agency);
    const { location } = await planOf(desk, agency);
    const rows = await db.query<Cells>(type === 'PUF' ? PREMIUMS : isFull ? EVERYONE : CHANGES, [
      agency,
      day,
    ]);
    const needed = {
      ssn: 'SSN',
      birthDate: 'BIRTH DATE',
      ...(type === 'AUF' && { sex: 'SEX', date: 'HIRE DATE' }),
    };
    const lacking = rows.flatMap((row) =>
      Object.entries(needed).flatMap(([name, label]) =>
        row[name] ? [] : `${String(row.employeeNo)} HAS NO ${label}`,
      ),
    );
    if (lacking.length > 0)
      refuse(
        `EMPLOYEE ${[...new Set(lacking)].slice(0, 8).join(', ')}${lacking.length > 8 ? ', AND MORE' : ''}; GIVE THAT ON EMP`,
      );
    const name = `${location.slice(0, 4)}${type}${today.replaceAll('-', '')}.txt`;
    const open = await unsealer(desk, `health plan file ${name}`);
    const blanks = Object.fromEntries(
      (layout.records.get('detail') ?? []).map((field) => [field.name, '']),
    );
    const plain = (row: Cells): Cells =>
      Object.fromEntries(
        Object.entries(row).map(([key, cell]) => [
          key,
          typeof cell === 'string' ? ascii(cell) : cell,
        ]),
      );
    const records = [
      writeRecord(layout, 'header', { fileType: type }),
      ...rows.map((row) =>
        writeRecord(layout, 'detail', {
          ...blanks,
          ...plain(row),
          location,
          ssn: open(String(row.ssn)),
        }),
      ),
      writeRecord(layout, 'trailer', { count: rows.length }),
    ];
    if (type === 'AUF')
      await db.query(
        `insert into health_notices select $1, "employeeNo", replace("recordType", 'PLEE', 'NEMP'), date, $2
         from json_to_recordset($3) as sent ("employeeNo" text, "recordType" text, date date) on conflict do nothing`,
        [agency, today, JSON.stringify(rows)],
      );
    await deliver({
      name,
      count: rows.length,
      text: records.map((record) => record + layout.lineEnd).join(''),
    });
  });
}

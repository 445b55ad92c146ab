import { padCode } from '../accounting/line.js';
import { readPage } from '../db/keyset.js';
import { authorize, type Desk } from '../security/users.js';
import { EMPLOYEE_NAME } from '../tables/pay/columns.js';
import { listOf } from '../tables/table.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import type { Employee } from './workforce.js';

const EMPLOYEES = `select e.*, ${EMPLOYEE_NAME} as name, coalesce(is_substitute, false) as is_substitute
  from employees e left join jobs j on (j.agency, j.code) = (e.agency, e.job) where e.agency = $1`;

export type NamedEmployee = Employee & {
  agency: string;
  name: string;
  middleName: string;
  subRank: number | null;
  sickBank: boolean;
  isSubstitute: boolean;
};

export async function findEmployee(
  { db, user }: Desk,
  agency: string,
  typed: string,
  field = 'employeeNo',
): Promise<NamedEmployee> {
  authorize(user, 'payroll', agency);
  if (typed === '') refuse('REQUIRED', field);
  const [employee] = await db.query<NamedEmployee>(`${EMPLOYEES} and employee_no = $2`, [
    agency,
    padCode(typed, 6),
  ]);
  return employee ?? refuse(`EMPLOYEE ${typed} IS NOT ON FILE; EMPFND FINDS ONE BY NAME`, field);
}

/** By number, or by any parts of the name in any order. With nothing, everyone. */
export function listEmployees(
  { db, user }: Desk,
  { agency, wanted }: { agency: string; wanted: string },
  page: PageRequest,
): Promise<Positioned<NamedEmployee>[]> {
  authorize(user, 'payroll', agency);
  const name = "concat_ws(' ', last_name, first_name, middle_name)";
  const sql = `${EMPLOYEES} and (employee_no = $2 or name_words(${name}) @@ name_query($4) or not exists (
    select from unnest($3::text[]) part where strpos(plain_name(${name}), plain_name(part)) = 0))`;
  return readPage(
    db,
    {
      sql,
      parameters: [agency, padCode(wanted, 6), listOf(wanted), wanted],
      order: ['sort_name', 'employee_no'],
    },
    page,
  );
}

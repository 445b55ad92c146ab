import {
  EVERY_BIENNIUM,
  type ListedElement,
  listedElements,
  listings,
} from '../accounting/chart.js';
import { KEYED_KINDS } from '../accounting/edits.js';
import type { Permission } from '../security/users.js';
import type { PlainDate } from '../values/date.js';

// The lists that a screen file can name with `pick=`. Each gives the values that an edit would pass.

/** What a list's SQL is made from. */
export interface PickContext {
  /** Makes a parameter of a value, and gives its mark. */
  mark: (value: unknown) => string;
  /** SQL for the agency. A list that calls it needs one. */
  agency: () => string;
  /** The agencies that the user works in, or null for all. */
  ownAgencies: string[] | null;
  hasAgency: boolean;
  /** What the screen's other fields hold, by name. A code has its leading zeros. */
  beside: Record<string, string | undefined>;
  /** That of the screen's budget year, or else today's. */
  biennium: string;
  today: PlainDate;
}

export interface PickList {
  /**
   * A query with the columns `code`, `title`, which typed words are looked for in, and `more`, which
   * is only shown. `others` may be a JSON object of what else to fill in, by field.
   */
  sql(context: PickContext): string;
  /** The columns that order it and name one row, if not `code` alone. */
  order?: string[];
  /** The right that it takes, if not `inquire`. */
  reads?: Permission;
}

/** The records of a descriptor table that are in force. `prefix` is the part of their key that other fields give.
 * With `isStatewide`, a user who has named no agency gets the state's records. */
function descriptors(
  tableId: string,
  prefix: (context: PickContext) => string = () => '',
  isStatewide = false,
): PickList {
  return {
    sql(context) {
      const { mark, agency, hasAgency, biennium, today } = context;
      const owner = hasAgency || !isStatewide ? agency() : "''";
      const start = mark(prefix(context));
      // The record of the biennium comes before one for all, and the agency's before the state's.
      return `select substr(code, length(${start}::text) + 1) as code, title, '' as more from (
        select distinct on (code) * from descriptors
        where table_id = ${mark(tableId)} and agency in ('', ${owner}) and starts_with(code, ${start})
          and biennium in ('${EVERY_BIENNIUM}', ${mark(biennium)})
        order by code, biennium desc, agency desc) d
        where active and daterange(start_date, end_date, '[]') @> ${mark(today)}::date`;
    },
  };
}

/** The list of a line's element, such as `object`. A finer code is listed within the codes above it. */
function elementList(name: ListedElement): [string, PickList] {
  const [tableId, ...parts] = listings[name];
  const prefix = ({ beside }: PickContext): string =>
    parts
      .slice(0, -1)
      .map((part) => beside[part] ?? '')
      .join('');
  return [name, descriptors(tableId, prefix)];
}

/** Adds a condition only if the screen gives a value for it. */
const ifGiven = (value: string | undefined, condition: (value: string) => string): string =>
  value ? `and ${condition(value)}` : '';

const profileOf = ({ mark, agency, beside }: PickContext): string =>
  beside.profile ? mark(beside.profile) : `(select profile from agencies where code = ${agency()})`;

/** A table of the payroll whose rows have a code, a title and a status. */
const payrollCodes = (
  sqlName: string,
  narrowing: (context: PickContext) => string = () => '',
): PickList => ({
  reads: 'payroll',
  sql: (context) =>
    `select code, title, '' as more from ${sqlName} where agency = ${context.agency()} and active ${narrowing(context)}`,
});

const employees = (reads: Permission, condition = 'true'): PickList => ({
  reads,
  order: ['sort_name', 'code'],
  sql: ({ agency }) => `
    select employee_no as code, concat_ws(', ', last_name, nullif(first_name, '')) as title, '' as more, sort_name
    from employees e where agency = ${agency()} and active and ${condition}`,
});

const accounts = (condition: (context: PickContext) => string): PickList => ({
  sql: (context) =>
    `select code, title, '' as more from gl_accounts where active and ${condition(context)}`,
});

const encumbrances = (others: string): PickList => ({
  order: ['code', 'doc_sfx'],
  sql: ({ mark, agency, beside }) => `
    select doc_no as code, doc_sfx, ${others} as others, coalesce(v.name, '') as title,
      format('LINE %s  %s  BALANCE %s', doc_sfx, kind, to_char(amount - paid - pending, 'FM999,999,999,990.00')) as more
    from encumbrances e left join vendors v using (vendor_no, vendor_sfx)
    where agency = ${agency()} and not closed and not closing and amount > paid and amount > paid + pending
      ${ifGiven(beside.vendorNo, (vendorNo) => `e.vendor_no in ('', ${mark(vendorNo)})`)}`,
});

const vendors = (condition: (context: PickContext) => string): PickList => ({
  order: ['sort_name', 'code', 'vendor_sfx'],
  sql: (context) => `
    select vendor_no as code, vendor_sfx, sort_name, json_build_object('vendorSfx', vendor_sfx) as others,
      name as title, concat_ws('  ', vendor_sfx, address, city) as more
    from vendors v where ${condition(context)}`,
});

/** A screen would pad or refuse a vendor number that is not of its profile's width. */
function isKeyable(context: PickContext): string {
  const width = `(select (code_widths ->> 'vendorNo')::integer from profiles where name = ${profileOf(context)})`;
  return `active and (length(vendor_no) = ${width} or (length(vendor_no) < ${width} and vendor_no ~ '[^0-9]'))`;
}

const AGENCIES = 'select code, name as title, profile as more from agencies where active';

const LISTS: Record<string, PickList> = {
  ...Object.fromEntries(listedElements.map(elementList)),
  majorGroup: {
    sql: (
      context,
    ) => `select left(code, 2) as code, code as whole, json_build_object('majorSource', substr(code, 3)) as others,
      title, 'SOURCE ' || substr(code, 3) as more from (${descriptors('35').sql(context)}) sources`,
    order: ['whole'],
  },
  majorSource: descriptors('35', ({ beside }) => beside.majorGroup?.padStart(2, '0') ?? ''),
  index: {
    sql: ({ mark, agency, beside }) => `
      select code, title, format('FUND %s  BUDGET UNIT %s', fund, budget_unit) as more from indexes
      where agency = ${agency()} and active ${ifGiven(beside.fund, (fund) => `fund = ${mark(fund)}`)}`,
  },
  masterIndex: {
    sql: ({
      agency,
    }) => `select code, 'INDEXES ' || string_agg(distinct index, ' ') as title, '' as more
      from master_indexes where agency = ${agency()} group by code`,
  },
  transCode: {
    sql: (context) => `
      select code, title, '' as more from transaction_codes where profile = ${profileOf(context)} and active
        ${ifGiven(context.beside.batchType, (type) => `batch_types && array[${context.mark(type)}, '*']`)}`,
  },
  batchType: {
    sql: (context) => `
      select type as code, string_agg(title, '; ' order by code) as title, '' as more
      from transaction_codes c, unnest(batch_types) type
      where profile = ${profileOf(context)} and active and type not in ('*', 'FDE', 'PAY')
        and not exists (select from transaction_codes where (profile, generated_code) = (c.profile, c.code))
      group by type`,
  },
  encumbrance: encumbrances("json_build_object('refSfx', doc_sfx)"),
  openItem: encumbrances("json_build_object('itemType', 'EN', 'itemLine', ltrim(doc_sfx, '0'))"),
  vendor: vendors(isKeyable),
  anyVendor: vendors(() => 'true'),
  /** A reference line names a vendor with no suffix. */
  aksasVendor: vendors(
    () =>
      'active and length(vendor_no) = 8 and vendor_sfx = (select min(vendor_sfx) from vendors where vendor_no = v.vendor_no and active)',
  ),
  aksasEmployee: employees('inquire'),
  glAccount: accounts(({ mark }) => `controls is null and kind = any (${mark(KEYED_KINDS)})`),
  anyAccount: accounts(() => 'true'),
  agency: {
    sql: ({ mark, ownAgencies }) =>
      `${AGENCIES} and coalesce(code = any (${mark(ownAgencies)}::text[]), true)`,
  },
  anyAgency: { sql: () => AGENCIES },
  budgetUnit: {
    sql: ({ mark, agency, beside }) => `
      select budget_unit as code, max(title) as title, '' as more from appropriations
      where agency = ${agency()} and active ${ifGiven(beside.fund, (fund) => `fund = ${mark(fund)}`)} group by 1`,
  },
  descriptor: {
    sql: (context) => descriptors(context.beside.tableId ?? '', undefined, true).sql(context),
  },
  bank: { sql: () => "select code, title, '' as more from banks" },
  rdCode: {
    sql: () => "select code, coalesce(user_id, '') as title, '' as more from rd_codes where active",
  },
  descriptorTable: { sql: () => "select id as code, title, '' as more from descriptor_tables" },
  role: {
    reads: 'audit',
    sql: () =>
      "select upper(name) as code, upper(array_to_string(permissions, ' ')) as title, '' as more from roles",
  },
  user: { reads: 'audit', sql: () => "select id as code, name as title, '' as more from users" },
  employee: employees('payroll'),
  substitute: employees(
    'payroll',
    'job in (select code from jobs where agency = e.agency and is_substitute)',
  ),
  payCode: payrollCodes('pay_codes'),
  deductionCode: {
    reads: 'payroll',
    order: ['code', 'kind'],
    sql: ({ mark, agency, beside }) => `
      select code, kind, json_build_object('kind', kind) as others, title, case kind when 'D' then 'DEDUCTION' else 'BENEFIT' end as more
      from deduction_codes where agency = ${agency()} and active ${ifGiven(beside.kind, (kind) => `kind = ${mark(kind)}`)}`,
  },
  job: payrollCodes('jobs'),
  location: payrollCodes('locations'),
  leaveType: payrollCodes('leave_types'),
  leaveReason: payrollCodes(
    'leave_reasons',
    ({ mark, beside }) => `and leave_type = ${mark(beside.leaveType ?? '')}`,
  ),
  salarySchedule: {
    reads: 'payroll',
    sql: ({ agency }) =>
      `select distinct schedule as code, '' as title, '' as more from salary_steps where agency = ${agency()}`,
  },
};

export const pickListNames = Object.keys(LISTS);

/** A line between agencies names these codes of the other one, so they are no secret from the first. */
const SHARED_LISTS = ['fund', 'index', 'revenueObject'];

/**
 * Besides the lists above, `table:ID` is any descriptor table. `LIST@FIELD` is a shared list of the
 * agency that is typed in that field.
 */
export function pickListNamed(declared: string): PickList | undefined {
  const [name = '', agencyField] = declared.split('@');
  if (agencyField !== undefined && !SHARED_LISTS.includes(name)) return undefined;
  const tableId = /^table:(\w+)$/.exec(name)?.[1];
  if (tableId) return descriptors(tableId, undefined, true);
  return Object.hasOwn(LISTS, name) ? LISTS[name] : undefined;
}

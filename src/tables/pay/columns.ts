import type { Finding } from '../../values/refusal.js';
import { snakeCase } from '../../values/text.js';
import { type Change, type Column, type Rule, type Setting, type Table, TITLE } from '../table.js';

// What the payroll's tables share.

/** What every one of an employer's tables has. */
export const OF_PAYROLL = {
  owner: 'agency',
  reads: 'payroll',
  changes: ['pay'],
} satisfies Partial<Table>;

export const CODE: Column = { type: 'code', required: true, width: 6 };
export const EMPLOYEE_NO: Column = { type: 'digits', required: true, pad: 6 };
export const RUN_NO: Column = { type: 'number', required: true, range: [1, 99_999] };
export const MONEY: Column = { type: 'amount', range: [0, 9_999_999.99] };
export const RATE: Column = { ...MONEY, places: 3 };
export const PERCENT: Column = { type: 'amount', places: 4, range: [0, 100] };
export const LEAVE_TIME: Column = { type: 'amount', places: 4, range: [0, 9999] };
export const DATE: Column = { type: 'date' };
export const YES: Column = { type: 'flag', initial: 'Y' };
export const NO: Column = { type: 'flag', initial: 'N' };
export const SHOWN: Column = { type: 'text', kept: 'derived' };
export const SHORT_TITLE: Column = { ...TITLE, width: 24 };
export const oneOf = (choices: string, initial?: string): Column => ({
  type: 'code',
  choices: [...choices],
  initial,
});

/** 0 is every run and 9 none. Any other is the runs that have it as their period. */
export const PERIOD = oneOf('0123456789');
export const FREQUENCY = oneOf('WBSM');
export const DEDUCTION_KIND: Column = oneOf('DB', 'D');

export const accountColumns = (required: boolean): Record<string, Column> => ({
  index: { type: 'code', pad: 'index', required },
  pca: { type: 'code', pad: 'pca' },
  object: { type: 'code', pad: 'object', required },
});

/** The value of `field`, unless it is blank, must be the `column` of one of the agency's rows in `sqlName`. */
export const onFile = (
  field: string,
  sqlName: string,
  screenId: string,
  column = 'code',
): Rule => ({
  field,
  when: `t.${snakeCase(field)}::text <> '' and not exists (select from ${sqlName} o where (o.agency, o.${column}) = (t.agency, t.${snakeCase(field)}))`,
  message: `IS NOT ON FILE; ADD IT ON ${screenId} FIRST`,
});

export const described = (field: string, tableId: string): Rule => ({
  field,
  when: `t.${snakeCase(field)} <> '' and not exists (select from descriptors where table_id = '${tableId}' and agency in ('', t.agency) and code = t.${snakeCase(field)})`,
  message: 'IS NOT ON FILE',
});

export const employeeIsOnFile = onFile('employeeNo', 'employees', 'EMP', 'employee_no');
export const accountRules: Rule[] = [
  onFile('index', 'indexes', 'S024'),
  described('pca', 'PCA'),
  described('object', '11'),
];

/** SQL for the rows of `sqlName` whose `column` holds the key of record `t`. */
export const using = (sqlName: string, column: string, key = 'code'): string =>
  `select from ${sqlName} o where (o.agency, o.${column}) = (t.agency, t.${key})`;

/** Of employee `e`. */
export const EMPLOYEE_NAME = "concat_ws(', ', e.last_name, nullif(e.first_name, ''))";

/** A change waits for a calculation that is under way, and so is wholly in it or wholly after it. */
export async function awaitCalculation(changes: Change[], { desk }: Setting): Promise<Finding[]> {
  await desk.db.query('select from employers where agency = any ($1) order by agency for share', [
    [...new Set(changes.map(({ row }) => row.agency))],
  ]);
  return [];
}

/** Of a record `t` that has an employee and a pay code. */
export const KIND_OF_PAY =
  '(select kind from pay_codes c where (c.agency, c.code) = (t.agency, t.pay_code))';
export const HAS_NO_LINE =
  'not exists (select from pay_lines o where (o.agency, o.employee_no, o.pay_code) = (t.agency, t.employee_no, t.pay_code))';

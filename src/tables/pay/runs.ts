import type { Finding } from '../../values/refusal.js';
import {
  AGENCY,
  type Change,
  type Column,
  differs,
  eachChange,
  type Rule,
  type Setting,
  type Table,
} from '../table.js';
import {
  accountColumns,
  accountRules,
  awaitCalculation,
  CODE,
  DATE,
  EMPLOYEE_NAME,
  EMPLOYEE_NO,
  employeeIsOnFile,
  FREQUENCY,
  HAS_NO_LINE,
  KIND_OF_PAY,
  MONEY,
  NO,
  OF_PAYROLL,
  oneOf,
  onFile,
  RATE,
  RUN_NO,
  SHOWN,
} from './columns.js';

// A run, and what is keyed for it.

/** Runs as `r`, each with its batch as `b` if it has one. */
export const RUNS = 'pay_runs r left join batches b on b.id = r.batch_id';
export const RUN_STANDING = `case b.status when 'P' then 'POSTED' when 'R' then 'RELEASED' when 'E' then 'IN ERROR'
  when 'H' then 'AWAITS RELEASE' else case r.calculation when 0 then 'SET UP' else 'ON TRIAL' end end`;
/** SQL for the last entry in the audit trail. */
export const AUDIT_MARK = '(select coalesce(max(id), 0) from audit)';

/** Nothing of a run changes once it is final. */
async function whileOpen(changes: Change[], setting: Setting): Promise<Finding[]> {
  await awaitCalculation(changes, setting);
  const closed = await setting.desk.db.query<{ agency: string; runNo: number; isPosted: boolean }>(
    `select r.agency, run_no, b.status = 'P' as is_posted from ${RUNS} where batch_id is not null and run_no = any ($1)`,
    [[...new Set(changes.map(({ row }) => row.runNo))]],
  );
  return eachChange(changes, ({ row }) => {
    const run = closed.find(
      ({ agency, runNo }) => agency === row.agency && runNo === Number(row.runNo),
    );
    return {
      runNo:
        run &&
        (run.isPosted
          ? 'THIS RUN IS POSTED'
          : 'THIS RUN IS FINAL; REOPEN IT FIRST, WITH ACTION O ON PAYRUN'),
    };
  });
}

const FIGURE: Column = { type: 'amount', kept: 'derived' };
const COUNT: Column = { type: 'number', kept: 'derived' };
const ofRun = (sqlName: string, alias = 't'): string =>
  `${sqlName} o where (o.agency, o.run_no) = (${alias}.agency, ${alias}.run_no)`;

export const payRuns: Table = {
  ...OF_PAYROLL,
  name: 'pay-runs',
  noun: 'pay run',
  screenId: 'PAYRUN',
  sqlName: 'pay_runs',
  source: `
    select r.*, ${RUN_STANDING} as standing, array_to_string(b.authors, ' ') as keyed_by, b.released_by,
      to_char(b.batch_date, 'MM/DD/YY ') || b.batch_type || ' ' || b.batch_no as batch,
      totals.*,
      (select count(*) from ${ofRun('pay_exceptions', 'r')} and is_fatal) as errors,
      (select count(*) from ${ofRun('pay_exceptions', 'r')} and not is_fatal) as warnings
    from ${RUNS}, lateral (
      select count(*) as count, sum(gross) as gross, sum(gross - net) as deductions, sum(net) as net, sum(benefits) as benefits
      from ${ofRun('pay_records', 'r')}) totals`,
  key: ['agency', 'runNo'],
  columns: {
    agency: AGENCY,
    runNo: RUN_NO,
    kind: oneOf('RBMVX', 'R'),
    frequency: FREQUENCY,
    payDate: { ...DATE, required: true },
    periodStart: DATE,
    periodEnd: DATE,
    period: oneOf('12345678', '1'),
    standing: SHOWN,
    calculation: COUNT,
    count: COUNT,
    gross: FIGURE,
    deductions: FIGURE,
    net: FIGURE,
    benefits: FIGURE,
    errors: COUNT,
    warnings: COUNT,
    batch: SHOWN,
    keyedBy: SHOWN,
    releasedBy: SHOWN,
    leavePosted: { type: 'flag', kept: 'derived' },
  },
  guard: whileOpen,
  check: (changes) =>
    eachChange(changes, (change) => {
      const { row, before } = change;
      const ofRegular = (name: string): string | false =>
        row.kind === 'R' && !row[name] && 'REQUIRED FOR A REGULAR RUN';
      return {
        kind:
          Boolean(before) &&
          differs(change, 'kind') &&
          'CANNOT CHANGE; DELETE THE RUN AND ADD ANOTHER',
        frequency:
          ofRegular('frequency') ||
          (row.kind !== 'R' && Boolean(row.frequency) && 'IS ONLY FOR A REGULAR RUN'),
        periodStart: ofRegular('periodStart'),
        periodEnd: ofRegular('periodEnd'),
      };
    }),
  rules: [
    {
      field: 'agency',
      when: 't.agency not in (select agency from employers)',
      message: 'HAS NO PAYROLL; ADD IT ON EMPLR FIRST',
    },
    {
      field: 'periodEnd',
      when: 't.period_end < t.period_start',
      message: 'IS BEFORE THE START OF THE PERIOD',
    },
    {
      field: 'periodStart',
      when: `select min(run_no) from pay_runs o where (o.agency, o.kind, o.frequency) = (t.agency, 'R', t.frequency)
        and o.run_no <> t.run_no and o.period_start <= t.period_end and o.period_end >= t.period_start`,
      message: 'RUN {found} ALREADY PAYS SOME OF THIS PERIOD',
    },
    {
      field: 'payDate',
      when: `select min(j) || ' TAX TABLE FOR ' || extract(year from t.pay_date)
        from employers e, unnest(array['US', nullif(tax_state, '')]) j
        where e.agency = t.agency and t.kind in ('R', 'B', 'M')
          and not exists (select from tax_brackets where jurisdiction = j and year = extract(year from t.pay_date))`,
      message: 'THERE IS NO {found}; A CENTRAL USER ADDS ONE ON TAXYR',
    },
  ],
  async afterWrite(changes, { db }) {
    for (const { row } of changes.filter(({ before }) => !before))
      await db.query(
        `update pay_runs set opened_mark = ${AUDIT_MARK} where (agency, run_no) = ($1, $2)`,
        [row.agency, row.runNo],
      );
  },
  usedBy: {
    ABSENCES: `select from ${ofRun('absences')}`,
    'POSTED LEAVE': 'select where t.leave_posted',
  },
};

const OF_RUN = { ...OF_PAYROLL, guard: whileOpen, usedBy: {} };
const WHOSE = { agency: AGENCY, runNo: RUN_NO, employeeNo: EMPLOYEE_NO };
const named = (sqlName: string): string =>
  `select t.*, ${EMPLOYEE_NAME} as name from ${sqlName} t join employees e using (agency, employee_no)`;
const KIND_OF_RUN = `(select kind from ${ofRun('pay_runs')})`;
const runPays: Rule[] = [
  onFile('runNo', 'pay_runs', 'PAYRUN', 'run_no'),
  {
    field: 'runNo',
    when: `${KIND_OF_RUN} in ('V', 'X')`,
    message: 'IS A VOID OR TRANSFER RUN, WHICH PAYS NOBODY',
  },
];

const UNITS: Column = { type: 'amount', range: [-999, 999] };

export const payTime: Table = {
  ...OF_RUN,
  name: 'time',
  noun: 'time',
  screenId: 'TIME',
  sqlName: 'pay_time',
  source: named('pay_time'),
  key: ['agency', 'runNo', 'employeeNo', 'payCode', 'line'],
  columns: {
    ...WHOSE,
    payCode: CODE,
    line: { type: 'number', range: [1, 999], initial: '1' },
    units: UNITS,
    overtime: UNITS,
    rate: RATE,
    amount: { type: 'amount', range: [-9_999_999.99, 9_999_999.99] },
    ...accountColumns(false),
    name: SHOWN,
  },
  rules: [
    ...runPays,
    employeeIsOnFile,
    onFile('payCode', 'pay_codes', 'PAYCD'),
    ...accountRules,
    {
      field: 'object',
      when: "(t.index = '') <> (t.object = '') or (t.pca <> '' and t.index = '')",
      message: 'AN ACCOUNT NEEDS BOTH INDEX AND OBJECT',
    },
    {
      field: 'index',
      when: `t.index = '' and ${HAS_NO_LINE}`,
      message: 'REQUIRED: THE EMPLOYEE HAS NO PAY LINE WITH THIS CODE',
    },
    {
      field: 'rate',
      when: `t.rate is null and t.amount is null and ${KIND_OF_PAY} in ('H', 'D') and ${HAS_NO_LINE}`,
      message: 'REQUIRED: THE EMPLOYEE HAS NO PAY LINE WITH THIS CODE',
    },
    {
      field: 'amount',
      when: `t.amount is null and ${KIND_OF_PAY} in ('S', 'F') and ${HAS_NO_LINE}`,
      message: 'REQUIRED: THE EMPLOYEE HAS NO PAY LINE WITH THIS CODE',
    },
    {
      field: 'payCode',
      when: `${KIND_OF_PAY} = 'C' and ${HAS_NO_LINE}`,
      message: 'THE EMPLOYEE HAS NO CONTRACT WITH THIS CODE',
    },
    {
      field: 'amount',
      when: `${KIND_OF_PAY} = 'C' and t.amount < 0`,
      message: 'THE LAST PAYMENT WOULD GIVE IT BACK; DOCK PAY UNDER ANOTHER CODE',
    },
    {
      field: 'amount',
      when: 't.amount is not null and (t.rate is not null or t.overtime is not null)',
      message: 'STANDS IN PLACE OF A RATE AND OVERTIME; GIVE ONE OR THE OTHER',
    },
    {
      field: 'overtime',
      when: `t.overtime is not null and ${KIND_OF_PAY} <> 'H'`,
      message: 'IS ONLY FOR AN HOURLY CODE',
    },
    {
      field: 'rate',
      when: `t.rate is not null and ${KIND_OF_PAY} not in ('H', 'D')`,
      message: 'IS ONLY FOR AN HOURLY OR DAILY CODE',
    },
    {
      field: 'units',
      when: `num_nonnulls(t.units, t.overtime, t.amount) = 0 and ${KIND_OF_PAY} in ('H', 'D')`,
      message: 'REQUIRED',
    },
  ],
};

export const payOverrides: Table = {
  ...OF_RUN,
  name: 'pay-overrides',
  noun: 'pay override',
  screenId: 'PAYOVR',
  sqlName: 'pay_overrides',
  source: named('pay_overrides'),
  key: ['agency', 'runNo', 'employeeNo'],
  columns: {
    ...WHOSE,
    federal: MONEY,
    state: MONEY,
    checkNo: { type: 'digits', width: 9 },
    byCheck: NO,
    skip: NO,
    name: SHOWN,
  },
  rules: [
    ...runPays,
    employeeIsOnFile,
    {
      field: 'checkNo',
      when: `t.check_no <> '' and ${KIND_OF_RUN} <> 'M'`,
      message: 'IS ONLY FOR A MANUAL RUN',
    },
  ],
};

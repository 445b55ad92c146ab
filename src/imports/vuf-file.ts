import { type Cells, readRecord } from '../files/fixed-width.js';
import { loadLayout } from '../files/layout-file.js';
import { readRecords } from '../files/record-reader.js';
import { HEALTH_LAYOUT, planOf } from '../payroll/health-plan.js';
import { lockPayroll } from '../payroll/run.js';
import { type Frequency, PERIODS_IN_YEAR } from '../payroll/withholding.js';
import { openVault, printOf } from '../security/vault.js';
import { EMPLOYEE_NAME } from '../tables/pay/columns.js';
import { elections } from '../tables/pay/employees.js';
import { healthCoverage, TIERS } from '../tables/pay/health.js';
import { employerOf } from '../tables/reading.js';
import { eachChange, type Row, textOf } from '../tables/table.js';
import { saveRows } from '../tables/writing.js';
import { type Amount, isAmount, toCent, ZERO } from '../values/amount.js';
import { endOfMonth, type PlainDate } from '../values/date.js';
import type { Finding } from '../values/refusal.js';
import { counted } from '../values/text.js';
import type { Kind, Load, Loaded } from './kind.js';

// The health plan's VUF, which sets each employee's coverage and premium. Every change is a warning, so that it is seen first.

type Covered = Record<'option' | 'tier', string> &
  Record<'premium' | 'amount', Amount | null> &
  Record<'effectiveDate' | 'terminationDate' | 'endDate', PlainDate | null> & {
    employeeNo: string;
    name: string;
    frequency: Frequency;
  };

const describe = ({ option, tier, premium, terminationDate }: Cells): string =>
  option
    ? `${String(option)}/${String(tier)} AT ${textOf(premium ?? ZERO)}${terminationDate ? ` TO ${String(terminationDate)}` : ''}`
    : 'NO COVERAGE ON FILE';

function faultsIn(
  { location, recordType, ssn, option, tier, premium }: Cells,
  own: string,
): Record<string, string | false> {
  return {
    location:
      String(location).replace(/^0+/, '') !== own.replace(/^0+/, '') &&
      `IS NOT THIS EMPLOYER'S, WHICH IS ${own}`,
    recordType:
      recordType !== 'CHGI' && recordType !== 'SHBP' && 'MUST BE CHGI OR SHBP; IS THIS A VUF?',
    ssn: String(ssn).length !== 9 && 'MUST BE NINE DIGITS',
    option: !option && 'REQUIRED',
    tier: !tier && option !== 'NC' && 'REQUIRED',
    premium: !isAmount(premium) && option !== 'NC' && 'REQUIRED',
  };
}

async function loadVuf({ desk, file, progress, report }: Load): Promise<Loaded> {
  const agency = await employerOf(desk);
  await lockPayroll(desk, agency);
  const [{ location, code }, layout, vault] = [
    await planOf(desk, agency),
    loadLayout(HEALTH_LAYOUT),
    await openVault(desk),
  ];
  const done = { rows: 0, changed: 0 };

  async function take(cells: Cells, tell: (finding: Finding) => void): Promise<void> {
    const [was, twin] = await desk.db.query<Covered>(
      `select employee_no, ${EMPLOYEE_NAME} as name, frequency, option, tier, premium, effective_date, termination_date, d.amount
       from employees e left join health_coverage using (agency, employee_no)
       left join (select * from elections where (kind, code) = ('D', $3)) d using (agency, employee_no)
       where agency = $1 and ssn <> '' and ${printOf('ssn')} = ${printOf('$2')} order by active desc`,
      [agency, vault.seal(String(cells.ssn)), code],
    );
    if (!was || twin)
      return tell({
        field: 'ssn',
        warning: true,
        message: `${was ? 'TWO EMPLOYEES HAVE' : 'NO EMPLOYEE HAS'} THE SSN OF ${String(cells.lastName)}, WHO IS LEFT OUT`,
      });
    const { option, effectiveDate, terminationDate, subsidy } = cells;
    const premium = option === 'NC' ? ZERO : (cells.premium as Amount);
    const tier = option === 'NC' && !TIERS.includes(String(cells.tier)) ? '' : cells.tier;
    const key = { agency, employeeNo: was.employeeNo };
    const amount = toCent(premium.times(12).div(PERIODS_IN_YEAR[was.frequency]));
    // A premium is deducted in the month before the one that it covers.
    const endDate = terminationDate ? endOfMonth(String(terminationDate), -1) : null;
    const outcomes = [
      await saveRows(
        desk,
        healthCoverage,
        [
          {
            ...key,
            option,
            tier,
            premium,
            effectiveDate,
            terminationDate,
            ...(subsidy && { subsidy }),
          } as Row,
        ],
        () => [],
      ),
    ];
    if (outcomes[0]?.findings.length === 0)
      outcomes.push(
        await saveRows(
          desk,
          elections,
          [{ ...key, kind: 'D', code, amount, percent: null, endDate }],
          () => [],
        ),
      );
    const findings = outcomes.flatMap((outcome) => outcome.findings);
    findings.forEach(tell);
    if (findings.length > 0 || outcomes.every(({ written }) => written.length === 0)) return;
    done.changed++;
    const deduction = `EACH CHECK'S ${code} GOES FROM ${textOf(was.amount ?? ZERO)} TO ${textOf(amount)}`;
    tell({
      warning: true,
      message: `${was.employeeNo} ${was.name}: ${describe(was)} BECOMES ${describe({ ...cells, premium })}; ${deduction}`,
    });
  }

  let [isOpen, last] = [false, 1];
  for await (const { lineNo, text } of readRecords(file, layout.length, progress)) {
    const tell = (finding: Finding): void => report(lineNo, finding);
    const type = text.slice(5, 9);
    last = lineNo;
    if (type === 'HEDR') isOpen = true;
    else if (type === 'TRLR') {
      const stated = Number(readRecord(layout, 'trailer', text).cells.count);
      if (stated !== done.rows)
        tell({ message: `THE FILE IS SAID TO HAVE ${stated} RECORDS, AND HAS ${done.rows}` });
      isOpen = false;
    } else {
      done.rows++;
      const { cells, faults } = readRecord(layout, 'detail', text);
      if (faults.length === 0)
        faults.push(...eachChange([{ row: {} }], () => faultsIn(cells, location)));
      if (faults.length > 0) faults.forEach(tell);
      else await take(cells, tell);
    }
  }
  if (isOpen) report(last, { message: 'THE FILE HAS A HEADER AND NO TRAILER; IS IT CUT SHORT?' });
  return {
    summary: `${counted(done.rows, 'record')}: ${done.changed} changed`,
    isHeld: false,
    rows: done.rows,
  };
}

export const vufFile: Kind = {
  name: 'vuf',
  screenId: 'HEALTH',
  columns: {},
  needsConsent: true,
  load: loadVuf,
};

import { readDate, UnreadableCell } from '../files/cells.js';
import { type AccountMap, loadAccountMap } from '../payroll/account-maps.js';
import { accountOf } from '../payroll/accounts.js';
import {
  type Absence,
  type KeyedAbsence,
  leaveRunOf,
  saveAbsence,
} from '../payroll/leave/absences.js';
import { adjustLeave, type LeaveAdjustment } from '../payroll/leave/ledger.js';
import { grossOf } from '../payroll/leave/substitutes.js';
import type { RunKey } from '../payroll/run.js';
import { loadCodes, type PayCode } from '../payroll/workforce.js';
import { EMPLOYEE_NO, oneOf } from '../tables/pay/columns.js';
import { employerOf } from '../tables/reading.js';
import { type Column, type Row, textOf } from '../tables/table.js';
import { type Amount, sum, toCent, withCommas, ZERO } from '../values/amount.js';
import { parseDate, type PlainDate } from '../values/date.js';
import { type Finding, Refusal, refuse } from '../values/refusal.js';
import { camelCase, counted, snakeCase } from '../values/text.js';
import type { Kind, Load, Loaded } from './kind.js';

const TEXT: Column = { type: 'text' };
const TIME: Column = { type: 'amount', places: 4 };
const texts = (names: string): Record<string, Column> =>
  Object.fromEntries(names.split(' ').map((name) => [name, TEXT]));

const ACCOUNT_PARTS = [
  'fund',
  'program',
  'function',
  'object',
  'facility',
  'building',
  'additional',
];

/** PCGenesis's columns A to AK. */
const columns: Record<string, Column> = {
  ...texts(
    'recordId employeeNo lastName firstName middleName class classTitle location locationTitle leaveType reason leaveDate unit',
  ),
  time: TIME,
  ...texts(
    'memo hasSubstitute substituteNo substituteLastName substituteFirstName substituteMiddleName',
  ),
  paidTime: { type: 'amount' },
  ...texts(
    'substituteClass substituteClassTitle substituteLocation substituteLocationTitle year fund fiscalYear program function object facility building additional processType payCode',
  ),
  rate: { type: 'amount', places: 3 },
};

/** What each process type asks of a pay code. */
const PROCESS_TYPES: Record<string, (code: PayCode) => boolean> = {
  D: ({ kind, withholds }) => kind === 'D' && withholds,
  H: ({ kind, withholds }) => kind === 'H' && withholds,
  A: ({ retirement, withholds }) => !retirement && withholds,
  X: ({ retirement, withholds }) => !retirement && !withholds,
  P: ({ retirement, withholds }) => retirement && withholds,
};

/** A spreadsheet drops the first zero of MMDDCCYY. */
function dateIn(text: string): PlainDate {
  try {
    return parseDate(text.padStart(8, '0'), 'MMDDYYYY') ?? readDate(text);
  } catch (error) {
    if (!(error instanceof UnreadableCell)) throw error;
    return refuse(text ? `"${text}" IS NOT A DATE; WRITE IT AS MMDDCCYY` : 'REQUIRED', 'leaveDate');
  }
}

function payCodeIn(processType: string, payType: string, codes: PayCode[]): string {
  const fits =
    PROCESS_TYPES[processType] ??
    refuse('MUST BE D, H, A, X OR P WHEN NOBODY IS ABSENT', 'processType');
  const [only, other] = codes.filter(
    (code) =>
      fits(code) && (payType === '' || code.code.replace(/^0+/, '') === payType.replace(/^0+/, '')),
  );
  if (only && !other) return only.code;
  return refuse(
    only
      ? `MORE THAN ONE PAY CODE FITS PROCESS TYPE ${processType}; NAME ONE`
      : `NO SUCH HOURLY OR DAILY PAY CODE FITS PROCESS TYPE ${processType}`,
    'payCode',
  );
}

function keyedIn(row: Row, run: RunKey, map: AccountMap, codes: PayCode[]): KeyedAbsence {
  const text = (name: string): string => textOf(row[name]);
  const filled = (name: string): string => text(name).replace(/^0*(\.0+)?$|\.0+$/, '');
  const [employeeNo, time, paidTime] = [
    filled('employeeNo'),
    row.time as Amount | null,
    filled('paidTime') ? (row.paidTime as Amount) : null,
  ];
  if (!['D', 'H'].includes(text('unit'))) refuse('MUST BE D OR H', 'unit');
  if (!['Y', 'N'].includes(text('hasSubstitute'))) refuse('MUST BE Y OR N', 'hasSubstitute');
  const substituteNo = filled('substituteNo');
  if (Boolean(substituteNo) !== (text('hasSubstitute') === 'Y'))
    refuse(substituteNo ? 'IS GIVEN, BUT THE FLAG IS N' : 'REQUIRED WITH FLAG Y', 'substituteNo');
  const coding =
    substituteNo &&
    (filled('fund') || !employeeNo) &&
    (map(ACCOUNT_PARTS.map(text)) ??
      refuse(`ACCOUNT ${ACCOUNT_PARTS.map(text).join('-')} HAS NO MAP ON ACCMAP`, 'fund'));
  const account = coding ? accountOf(coding) : undefined;
  const blank = {
    ...run,
    employeeNo,
    substituteNo,
    leaveDate: dateIn(text('leaveDate')),
    memo: text('memo').slice(0, 40),
    leaveType: '',
    reason: '',
    days: null,
    hours: null,
    payCode: '',
    rate: null,
    lines: [],
  };
  if (employeeNo)
    return {
      ...blank,
      leaveType: text('leaveType'),
      reason: text('reason'),
      [text('unit') === 'D' ? 'days' : 'hours']: time,
      paidTime,
      account,
    };
  const lines = account ? [{ account, units: paidTime ?? toCent(time ?? ZERO) }] : [];
  return {
    ...blank,
    lines,
    payCode: payCodeIn(text('processType'), filled('payCode'), codes),
    rate: row.rate as Amount | null,
  };
}

function nameFindings(row: Row, { absentee, substitute }: Absence): Finding[] {
  return Object.entries({ '': absentee, substitute }).flatMap(([whose, employee]) =>
    (['lastName', 'firstName', 'middleName'] as const).flatMap((name) => {
      const field = whose ? camelCase(`${whose}_${snakeCase(name)}`) : name;
      return employee && textOf(row[field]) !== employee[name]
        ? {
            field,
            message: `IS NOT EMPLOYEE ${employee.employeeNo}'S, WHICH IS "${employee[name]}"`,
            warning: true,
          }
        : [];
    }),
  );
}

const FILE_COLUMNS: Record<string, string> = { days: 'time', hours: 'time' };

/** Gives each sound row to `take`, and reports what that refuses. */
async function eachRow(
  { rows, report }: Load,
  take: (row: Row, tell: (finding: Finding) => void) => Promise<void>,
): Promise<void> {
  for await (const each of rows) {
    const tell = (finding: Finding): void => report(each.lineNo, finding);
    if ('faults' in each) each.faults.forEach(tell);
    else
      await take(each.row, tell).catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        error.findings.forEach(tell);
      });
  }
}

async function loadLeave(load: Load): Promise<Loaded> {
  const { desk } = load;
  const run = await leaveRunOf(desk, await employerOf(desk));
  const map = await loadAccountMap(desk.db, run.agency);
  const codes = [...(await loadCodes(desk.db, run.agency)).pay.values()].filter(
    ({ kind, active }) => active && (kind === 'H' || kind === 'D'),
  );
  const done = { count: 0, time: ZERO, gross: ZERO };
  const named = ({ field = '', ...finding }: Finding): Finding => ({
    ...finding,
    field: field.startsWith('lines.') ? 'fund' : (FILE_COLUMNS[field] ?? field),
  });
  await eachRow(
    { ...load, report: (lineNo, finding) => load.report(lineNo, named(finding)) },
    async (row, tell) => {
      const { lines, rate } = await saveAbsence(
        desk,
        keyedIn(row, run, map, codes),
        undefined,
        (absence) => [...nameFindings(row, absence), ...absence.findings].forEach(tell),
      );
      done.count++;
      done.time = done.time.plus(sum(lines.map(({ units }) => units)));
      done.gross = done.gross.plus(sum(lines.map((line) => grossOf(line, rate))));
    },
  );
  return {
    summary: `${counted(done.count, 'record')} into run ${run.runNo}, with ${withCommas(done.time)} of substitutes' time for ${withCommas(done.gross)}`,
    isHeld: false,
    run,
  };
}

export const leaveFile: Kind = {
  name: 'leave',
  screenId: 'LVIN',
  columns,
  positional: {
    isRecord: ([first = '', ...rest]) => first.trim().toUpperCase() === 'T' && rest.length > 0,
    isLoose: true,
  },
  needsConsent: true,
  load: loadLeave,
};

export const leaveAdjustmentFile: Kind = {
  name: 'leave-adjustments',
  screenId: 'LVADJ',
  columns: {
    employeeNo: EMPLOYEE_NO,
    leaveType: { type: 'code', required: true },
    kind: { ...oneOf('BJ'), required: true },
    days: TIME,
    hours: TIME,
    memo: { type: 'text', width: 40 },
  },
  async load(load) {
    const agency = await employerOf(load.desk);
    let count = 0;
    await eachRow(load, async (row) => {
      await adjustLeave(load.desk, {
        days: null,
        hours: null,
        ...row,
        agency,
        memo: textOf(row.memo).slice(0, 40),
      } as LeaveAdjustment);
      count++;
    });
    return { summary: counted(count, 'entry', 'entries'), isHeld: false };
  },
};

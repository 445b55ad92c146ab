import { calculateRun, releaseRun, reopenRun } from '../../payroll/calculation.js';
import { checksOfRun } from '../../payroll/checks.js';
import { addRun, findRun, listExceptions, type PayRun, type RunKey } from '../../payroll/run.js';
import { depositStubs } from '../../reports/pay/run-reports.js';
import type { Desk } from '../../security/users.js';
import { payOverrides, payRuns, payTime } from '../../tables/pay/runs.js';
import { findRow, listRows } from '../../tables/reading.js';
import { keptColumns, type Row, textOf } from '../../tables/table.js';
import { formatDate } from '../../values/date.js';
import { Refusal, refuse } from '../../values/refusal.js';
import { counted, fillRows } from '../../values/text.js';
import { ownAgency } from '../batch-id.js';
import { withCautionsOf } from '../cautions.js';
import { go, type Handler, messages, type Turn } from '../handler.js';
import { agencyOf, listScreen } from '../list-screen.js';
import { printReports, sendWarrants } from '../printing.js';
import { tableGrid } from '../table-grid.js';
import { alsoOn, tableScreen, type TableTurn, viewed } from '../table-screen.js';

const keyIn = ({ agency, runNo }: Row): RunKey => ({
  agency: textOf(agency),
  runNo: Number(runNo),
});

/** A screen of one run opens on the latest, if there is one. */
export async function latestRun(desk: Desk): Promise<Row | undefined> {
  const agency = ownAgency(desk);
  const found = agency
    ? await findRun(desk, agency).catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        return undefined;
      })
    : undefined;
  return found && { agency, runNo: found.runNo };
}

const KIND_NAMES = { R: 'REGULAR', B: 'BONUS', M: 'MANUAL', V: 'VOID', X: 'TRANSFER' };

export async function runHeading(desk: Desk, key: Row | RunKey): Promise<string> {
  const { kind, payDate, standing } = await findRun(desk, textOf(key.agency), Number(key.runNo));
  return `${KIND_NAMES[kind]}, PAY DATE ${formatDate(payDate, 'MM/DD/YY')}: ${standing}`;
}

/** A letter that acts on the run that is shown. */
const onRun =
  (act: (turn: TableTurn, run: RunKey, typed: Row) => Promise<string>) =>
  async (turn: TableTurn, typed: Row): Promise<{ key: Row; notice: string }> => {
    const { key } = await viewed(payRuns, turn, typed);
    const stored = await findRow(turn.desk, payRuns, key);
    const changed = keptColumns(payRuns).find(
      (name) => name !== 'agency' && textOf(typed[name]) !== textOf(stored?.[name]),
    );
    if (changed)
      refuse('IS NOT WHAT IS ON FILE; SAVE IT WITH ACTION C, OR RECALL THE RUN WITH R', changed);
    return { key, notice: await act(turn, keyIn(key), typed) };
  };

const calculating = (isFinal: boolean): ReturnType<typeof onRun> =>
  onRun(async ({ desk }, run) => {
    const { count, errors, warnings } = await calculateRun(desk, run, isFinal);
    const found = `${counted(count, 'RECORD', 'RECORDS')}, ${counted(errors, 'ERROR', 'ERRORS')}, ${counted(warnings, 'WARNING', 'WARNINGS')}${errors + warnings > 0 ? '; PF9 LISTS THEM' : ''}`;
    if (!isFinal) return `CALCULATED ON TRIAL\n${found}`;
    return `${errors > 0 ? 'NOT FINAL: ITS ERRORS MUST BE MENDED FIRST' : 'THE RUN IS FINAL, AND AWAITS RELEASE BY A SECOND PERSON'}\n${found}`;
  });

const CHECK_PRINTER = 'WARRANT1';

const printing = onRun(async (turn, run) => {
  const { desk, printRoom, accepted } = turn;
  if ((await findRun(desk, run.agency, run.runNo)).standing !== 'POSTED')
    refuse('THE CYCLE HAS NOT POSTED THIS RUN YET');
  const { numbers, reprints } = await checksOfRun(desk, run);
  const sent =
    numbers.length > 0
      ? await sendWarrants(
          { desk, printRoom, accepted },
          CHECK_PRINTER,
          { numbers, reprints },
          ['W', 'O'],
          'pay',
        )
      : 0;
  const { notice } = await printReports(turn, desk.user.printerId, [[depositStubs, run]]);
  return `${counted(sent, 'CHECK', 'CHECKS')} SENT TO ${CHECK_PRINTER}, AND THE STUBS OF THE DEPOSITS PRINTED\n${notice.split('\n').at(-1)}`;
});

const RUN_SCREENS = {
  run: 'PAYRUN',
  time: 'TIME',
  overrides: 'PAYOVR',
  exceptions: 'PAYEXC',
  records: 'EMPHST',
  leave: 'LVPOST',
};

const runScreen = tableScreen(payRuns, {
  usual: latestRun,
  async remark(desk, key, message = '') {
    const { agency, runNo } = keyIn(key);
    const { batchId } = await findRun(desk, agency, runNo);
    return batchId ? withCautionsOf(desk, batchId, message) : message;
  },
  letters: {
    A: async ({ desk }, typed) => ({
      key: { ...typed, runNo: await addRun(desk, typed) },
      notice: messages.added,
    }),
    T: calculating(false),
    F: calculating(true),
    L: onRun(async ({ desk }, run, { calculation }) => {
      await releaseRun(desk, run, Number(calculation));
      return 'THE RUN IS RELEASED. THE NEXT CYCLE POSTS IT, AND PAYS WHAT IS DUE';
    }),
    O: onRun(({ desk }, run) => reopenRun(desk, run).then(() => 'THE RUN IS OPEN AGAIN')),
    P: printing,
  },
  exits: Object.fromEntries(
    Object.entries(RUN_SCREENS).map(([action, screen]) => [
      action,
      (turn: TableTurn) => ({ ...alsoOn(screen)(turn), replace: false }),
    ]),
  ),
});

/** The run that is typed, or was handed over, or else the latest. */
export async function runSought(
  turn: Pick<Turn<never, never>, 'desk' | 'handOff'> & {
    values: { agency: string; runNo: number | null };
  },
): Promise<RunKey> {
  const {
    desk,
    values,
    handOff: { record },
  } = turn;
  const { agency, runNo } = await findRun(
    desk,
    record?.agency ?? agencyOf(turn),
    values.runNo ?? (Number(record?.runNo) || null),
  );
  return { agency, runNo };
}

const exceptionList = listScreen({
  name: 'PAYEXC',
  fields: {
    agency: 'text',
    runNo: 'number',
    heading: 'text',
    rows: { select: 'text', employeeNo: 'text', severity: 'text', message: 'text', more: 'text' },
  },
  search: runSought,
  heading: async (desk, run) => ({ heading: await runHeading(desk, run) }),
  read: listExceptions,
  cells({ isFatal, message }) {
    const [first, ...rest] = fillRows(message.split(' '), ' ', 60);
    return { severity: isFatal ? 'ERROR' : 'WARNING', message: first, more: rest.join(' ') };
  },
  subject: ({ employeeNo }, { agency }) => ({ agency, employeeNo }),
  letters: {
    X: (record) =>
      record.employeeNo ? go('EMP', { record }) : refuse('THIS ONE CONCERNS NO EMPLOYEE', 'select'),
  },
});

const runList = listScreen({
  name: 'RUNS',
  fields: {
    agency: 'text',
    rows: {
      select: 'text',
      runNo: 'number',
      kind: 'text',
      frequency: 'text',
      payDate: 'date',
      count: 'number',
      gross: 'amount',
      net: 'amount',
      standing: 'text',
    },
  },
  search: (turn): { agency: string } => ({ agency: agencyOf(turn) }),
  read: (desk, search: { agency: string }, page) => listRows(desk, payRuns, search, page, true),
  cells: ({ kind }) => ({ kind: KIND_NAMES[kind as PayRun['kind']] }),
  subject: ({ agency, runNo }) => ({ agency: textOf(agency), runNo: textOf(runNo) }),
  letters: { X: (record) => go('PAYRUN', { record }) },
});

export const runScreens: Handler[] = [
  runScreen,
  runList,
  exceptionList,
  ...[payTime, payOverrides].map((table) =>
    tableGrid({
      table,
      shared: ['agency', 'runNo'],
      heading: runHeading,
      usual: latestRun,
      beside: RUN_SCREENS,
    }),
  ),
];

import { findEmployee } from '../../payroll/employees.js';
import { listAbsences } from '../../payroll/leave/absences.js';
import {
  adjustLeave,
  type BalanceSearch,
  listBalances,
  listEntries,
  planYear,
} from '../../payroll/leave/ledger.js';
import {
  leaveTotals,
  postLeave,
  rollLeaveYear,
  type Rollover,
} from '../../payroll/leave/posting.js';
import { findRun, type RunKey, runName } from '../../payroll/run.js';
import type { Desk } from '../../security/users.js';
import { confirmed, refuse } from '../../values/refusal.js';
import { counted } from '../../values/text.js';
import { ownAgency } from '../batch-id.js';
import { go, handler, type Handler, messages, type Stay, type Turn } from '../handler.js';
import { agencyOf, listScreen } from '../list-screen.js';
import { latestRun, runHeading, runSought } from './runs.js';

const absenceList = listScreen({
  name: 'LVLIST',
  fields: {
    agency: 'text',
    runNo: 'number',
    employeeNo: 'text',
    heading: 'text',
    rows: {
      select: 'text',
      leaveDate: 'date',
      name: 'text',
      leaveType: 'text',
      reason: 'text',
      days: 'amount',
      substituteName: 'text',
      paidTime: 'amount',
      gross: 'amount',
    },
  },
  search: async (turn) => ({ ...(await runSought(turn)), employeeNo: turn.values.employeeNo }),
  heading: async (desk, run) => ({ heading: await runHeading(desk, run) }),
  read: listAbsences,
  subject: ({ id }) => id,
  letters: { X: (absenceId) => go('LVIN', { absenceId }) },
});

const whose = {
  agency: 'text',
  employeeNo: 'text',
  year: 'number',
  unit: 'text',
  heading: 'text',
} as const;
type Whose = Pick<Turn<typeof whose, never>, 'desk' | 'handOff' | 'values'>;

async function balanceSought(turn: Whose): Promise<BalanceSearch> {
  const {
    desk,
    values,
    handOff: { record },
  } = turn;
  const agency = record?.agency || agencyOf(turn);
  const typed =
    record?.employeeNo ??
    (values.employeeNo || refuse('TYPE AN EMPLOYEE AND PRESS ENTER', 'employeeNo'));
  const { employeeNo } = await findEmployee(desk, agency, typed);
  return {
    agency,
    employeeNo,
    year: Number(record?.year) || (values.year ?? (await planYear(desk, agency))),
    unit: record?.unit ?? (values.unit || 'D'),
  };
}

const named = async (desk: Desk, { agency, employeeNo }: BalanceSearch): Promise<object> => ({
  heading: (await findEmployee(desk, agency, employeeNo)).name,
});

const balanceList = listScreen({
  name: 'LVBAL',
  fields: {
    ...whose,
    rows: {
      select: 'text',
      leaveType: 'text',
      reason: 'text',
      description: 'text',
      beginning: 'amount',
      advanced: 'amount',
      adjusted: 'amount',
      taken: 'amount',
      current: 'amount',
      ending: 'amount',
    },
  },
  search: balanceSought,
  heading: named,
  read: listBalances,
  subject: ({ leaveType }, search) => ({ ...search, year: String(search.year), leaveType }),
  letters: { X: (record) => go('LVDET', { record }) },
});

const ENTRY_NAMES: Record<string, string> = {
  B: 'BEG BAL',
  A: 'ADVANCE',
  J: 'ADJUST',
  T: 'LV TAKEN',
};

const entryList = listScreen({
  name: 'LVDET',
  fields: {
    ...whose,
    leaveType: 'text',
    rows: {
      source: 'text',
      reason: 'text',
      entry: 'text',
      leaveDate: 'date',
      timeIn: 'amount',
      timeOut: 'amount',
      balance: 'amount',
      substituteNo: 'text',
      memo: 'text',
    },
  },
  search: async (turn) => ({
    ...(await balanceSought(turn)),
    leaveType:
      turn.handOff.record?.leaveType ?? (turn.values.leaveType || refuse('REQUIRED', 'leaveType')),
  }),
  heading: named,
  read: listEntries,
  cells: ({ kind, isCurrent }) => ({ source: isCurrent ? 'CUR' : 'HST', entry: ENTRY_NAMES[kind] }),
});

const adjustmentFields = {
  agency: 'text',
  employeeNo: 'text',
  leaveType: 'text',
  kind: 'text',
  days: 'amount',
  hours: 'amount',
  memo: 'text',
} as const;

const adjustment = handler<typeof adjustmentFields>({
  name: 'LVADJ',
  fields: adjustmentFields,
  open: ({ desk }) => ({ kind: 'stay', values: { agency: ownAgency(desk) }, cursor: 'employeeNo' }),
  actions: {
    async process(turn) {
      await adjustLeave(turn.desk, { ...turn.values, agency: agencyOf(turn) });
      return {
        kind: 'stay',
        values: { days: null, hours: null },
        notice: messages.added,
        cursor: 'employeeNo',
      };
    },
  },
});

const postingFields = {
  agency: 'text',
  runNo: 'number',
  heading: 'text',
  mode: 'text',
  leavePosted: 'text',
  absences: 'number',
  substitutes: 'number',
  paidTime: 'amount',
  gross: 'amount',
  bankDays: 'amount',
} as const;
type Posting = Turn<typeof postingFields, RunKey>;

async function showTotals(
  { desk }: Posting,
  run: RunKey,
  notice: string,
): Promise<Stay<typeof postingFields, RunKey>> {
  const { leavePosted } = await findRun(desk, run.agency, run.runNo);
  const values = {
    ...run,
    ...(await leaveTotals(desk, run)),
    heading: await runHeading(desk, run),
    leavePosted: leavePosted ? 'Y' : 'N',
  };
  return {
    kind: 'stay',
    values,
    state: run,
    notice: notice || (leavePosted ? 'THIS LEAVE IS POSTED' : 'PRESS ENTER TO POST THIS LEAVE'),
    cursor: 'mode',
  };
}

const posting = handler<typeof postingFields, RunKey>({
  name: 'LVPOST',
  fields: postingFields,
  open: async (turn) =>
    turn.handOff.record || (await latestRun(turn.desk))
      ? showTotals(turn, await runSought(turn), '')
      : { kind: 'stay', notice: 'TYPE AN AGENCY AND A RUN, AND PRESS ENTER' },
  actions: {
    async process(turn) {
      const { desk, values, state, accepted } = turn;
      const run = await runSought(turn);
      if (runName(run) !== (state && runName(state))) return showTotals(turn, run, '');
      if (values.leavePosted !== 'Y')
        confirmed(
          accepted,
          `${values.absences === 0 && values.substitutes === 0 ? 'THERE ARE NO ABSENCES. ' : ''}LEAVE IS POSTED ONLY ONCE FOR A RUN`,
        );
      await postLeave(desk, run, values.mode === 'R');
      return showTotals(turn, run, 'THE LEAVE IS POSTED; CALCULATE THE RUN AGAIN');
    },
  },
});

const yearFields = { agency: 'text', year: 'number' } as const;

const rollover = handler<typeof yearFields>({
  name: 'LVYEAR',
  fields: yearFields,
  open: ({ desk }) => ({ kind: 'stay', values: { agency: ownAgency(desk) }, cursor: 'year' }),
  actions: {
    async process(turn) {
      const year = turn.values.year ?? 0;
      const said = ({ count, cut }: Rollover): string =>
        `${counted(count, 'BALANCE', 'BALANCES')}, ${cut} OF THEM CUT,`;
      const done = await rollLeaveYear(turn.desk, agencyOf(turn), year, (found) =>
        confirmed(turn.accepted, `${said(found)} WILL BEGIN ${year + 1}, FOR GOOD`),
      );
      return { kind: 'stay', notice: `${said(done)} HAVE BEGUN PLAN YEAR ${year + 1}` };
    },
  },
});

export const leaveScreens: Handler[] = [
  absenceList,
  balanceList,
  entryList,
  adjustment,
  posting,
  rollover,
];

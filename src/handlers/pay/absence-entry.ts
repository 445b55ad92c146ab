import { padCode } from '../../accounting/line.js';
import { accountOf, codingOf } from '../../payroll/accounts.js';
import {
  deleteAbsence,
  findAbsence,
  type KeyedAbsence,
  leaveRunOf,
  reviewAbsence,
  saveAbsence,
  type SeenAbsence,
} from '../../payroll/leave/absences.js';
import { grossOf, spreadTime, type SubstituteLine } from '../../payroll/leave/substitutes.js';
import type { RunKey } from '../../payroll/run.js';
import { type Amount, amount, sum, withCommas, ZERO } from '../../values/amount.js';
import { confirmed, Refusal, refuse, refuseUnlessClean } from '../../values/refusal.js';
import { allocate } from '../../values/shares.js';
import { spokenName } from '../../values/text.js';
import { ownAgency } from '../batch-id.js';
import { go, handler, messages, type Stay, type Turn } from '../handler.js';
import { agencyOf } from '../list-screen.js';
import { runHeading } from './runs.js';

// LVIN. Enter works the substitute's lines out again from whichever of them was changed, and PF8 saves.

const fields = {
  agency: 'text',
  runNo: 'number',
  heading: 'text',
  id: 'number',
  employeeNo: 'text',
  name: 'text',
  leaveDate: 'date',
  leaveType: 'text',
  reason: 'text',
  days: 'amount',
  hours: 'amount',
  memo: 'text',
  substituteNo: 'text',
  substituteName: 'text',
  payCode: 'text',
  rate: 'amount',
  paidTime: 'amount',
  gross: 'amount',
  lines: {
    index: 'text',
    pca: 'text',
    object: 'text',
    units: 'amount',
    share: 'amount',
    gross: 'amount',
  },
} as const;

/** What was last shown, as text. */
interface State {
  seen?: SeenAbsence;
  /** Who the substitute's pay was worked out for. */
  people: string;
  paidTime: string;
  shares: string;
  units: string;
}
type Here = Turn<typeof fields, State>;
type Shown = Stay<typeof fields, State>;

const peopleOf = ({
  employeeNo,
  substituteNo,
}: Pick<KeyedAbsence, 'employeeNo' | 'substituteNo'>): string =>
  [employeeNo, substituteNo].map((number) => padCode(number, 6)).join();
const columnOf = (
  lines: Record<'units' | 'share', Amount | null>[],
  name: 'units' | 'share',
): string => lines.flatMap((line) => line[name]?.toFixed() ?? []).join();
const blankLines = ({ values }: Here): Here['values']['lines'] =>
  values.lines.map(() => ({
    index: '',
    pca: '',
    object: '',
    units: null,
    share: null,
    gross: null,
  }));

/** New percentages, or a new total, are spread over the lines. Otherwise the lines' own time stands. */
function linesOf({ values, state }: Here): SubstituteLine[] {
  const typed = values.lines.filter(
    ({ index, pca, object, units, share }) => index || pca || object || units || share,
  );
  const [timed, paidTime] = [
    typed.map((line) => ({ account: accountOf(line), units: line.units ?? ZERO })),
    values.paidTime,
  ];
  const isNewShares = columnOf(typed, 'share') !== (state?.shares ?? '');
  const isNewTotal =
    paidTime &&
    paidTime.toFixed() !== state?.paidTime &&
    !paidTime.eq(sum(timed.map(({ units }) => units)));
  if (
    typed.length === 0 ||
    !paidTime ||
    !(isNewTotal || (isNewShares && columnOf(typed, 'units') === (state?.units ?? '')))
  )
    return timed;
  const shares = typed.map((line) => ({
    account: accountOf(line),
    weight: typed.length === 1 ? amount('1') : (line.share ?? ZERO),
  }));
  const whole = sum(shares.map(({ weight }) => weight));
  if (whole.isZero() || (isNewShares && !whole.eq(1)))
    refuse(`THE SHARES COME TO ${whole.toFixed(4)}, AND MUST COME TO 1.0000`, 'lines.0.share');
  return spreadTime(paidTime, shares);
}

function keyedOn(turn: Here): KeyedAbsence {
  const { values, state } = turn;
  const keyed = {
    ...values,
    agency: agencyOf(turn),
    runNo: values.runNo ?? refuse('REQUIRED', 'runNo'),
    leaveDate: values.leaveDate ?? refuse('REQUIRED', 'leaveDate'),
  };
  // Another absentee or substitute brings their own rate and accounts.
  const isStale = state?.paidTime && state.people !== peopleOf(values) && values.employeeNo;
  return isStale
    ? { ...keyed, payCode: '', rate: null, paidTime: null, lines: [] }
    : { ...keyed, lines: linesOf(turn) };
}

async function show(
  turn: Here,
  absence: KeyedAbsence & { name: string; substituteName: string },
  seen?: SeenAbsence,
): Promise<Shown> {
  const paidTime = absence.lines.length > 0 ? sum(absence.lines.map(({ units }) => units)) : null;
  const shares = allocate(
    amount('100'),
    absence.lines.map(({ units }) => units),
  ).map((percent) => percent.div(100));
  const lines = absence.lines.map((line, place) => ({
    ...codingOf(line.account),
    units: line.units,
    share: shares[place] ?? null,
    gross: grossOf(line, absence.rate),
  }));
  if (lines.length > turn.values.lines.length)
    refuse(
      `IT SPREADS OVER ${lines.length} ACCOUNTS, WHICH IS MORE THAN THIS SCREEN HAS; KEY ITS LINES`,
      'lines.0.index',
    );
  return {
    kind: 'stay',
    values: {
      ...absence,
      paidTime,
      id: seen?.id ?? null,
      heading: await runHeading(turn.desk, absence),
      gross: paidTime && sum(lines.map(({ gross }) => gross)),
      lines: [...lines, ...blankLines(turn).slice(lines.length)],
    },
    state: {
      seen,
      people: peopleOf(absence),
      paidTime: paidTime?.toFixed() ?? '',
      shares: columnOf(lines, 'share'),
      units: columnOf(lines, 'units'),
    },
  };
}

/** Reviews the entry, and leaves the cursor on a field. */
const validating =
  (cursor: string) =>
  async (turn: Here): Promise<Shown> => {
    const {
      desk,
      values: { days, hours },
      state,
    } = turn;
    const absence = await reviewAbsence(desk, keyedOn(turn), state?.seen?.id);
    const names = {
      name: absence.absentee?.name ?? '',
      substituteName: absence.substitute?.name ?? '',
    };
    const [first] = absence.findings;
    const notice = `${first ? `${first.code} ${spokenName(first.field ?? '')}: ${first.message}` : 'NO ERRORS FOUND'}\nNOT SAVED YET; PRESS PF8 TO SAVE`;
    return {
      ...(await show(turn, { ...absence, ...names, days, hours }, state?.seen)),
      keepsTyping: true,
      notice,
      cursor,
    };
  };

async function blank(turn: Here, run: Partial<RunKey>, notice?: string): Promise<Shown> {
  const heading = run.runNo ? await runHeading(turn.desk, run) : '';
  const state = { people: '', paidTime: '', shares: '', units: '' };
  return {
    kind: 'stay',
    fresh: true,
    values: { agency: run.agency, runNo: run.runNo ?? null, heading, lines: blankLines(turn) },
    state,
    notice,
    cursor: 'employeeNo',
  };
}

export const absenceScreen = handler<typeof fields, State>({
  name: 'LVIN',
  fields,
  async open(turn) {
    const {
      desk,
      handOff: { absenceId },
    } = turn;
    const agency = ownAgency(desk);
    if (absenceId) {
      const found = await findAbsence(desk, absenceId);
      return {
        ...(await show(turn, found, { id: found.id, version: found.version })),
        notice: messages.recalled,
      };
    }
    try {
      return await blank(turn, agency ? await leaveRunOf(desk, agency) : { agency });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return blank(turn, { agency }, error.message);
    }
  },
  actions: {
    validate: validating('employeeNo'),
    paidTime: validating('paidTime'),
    shares: validating('lines.0.share'),
    leave: validating('days'),
    async save(turn) {
      const { desk, state, accepted } = turn;
      const saved = await saveAbsence(desk, keyedOn(turn), state?.seen, ({ findings }) =>
        refuseUnlessClean(findings, accepted),
      );
      const gross = saved.substitute
        ? `; ${saved.substitute.name} IS PAID ${withCommas(sum(saved.lines.map((line) => grossOf(line, saved.rate))))}`
        : '';
      return blank(
        turn,
        saved,
        `${state?.seen ? messages.changed : messages.added}\nENTRY ${saved.id}${gross}`,
      );
    },
    async delete(turn) {
      const { desk, state, values, accepted } = turn;
      const [seen, run] = [
        state?.seen ?? refuse('CHOOSE A SAVED ENTRY ON LVLIST FIRST'),
        { agency: agencyOf(turn), runNo: values.runNo ?? 0 },
      ];
      confirmed(accepted, 'THIS ENTRY WILL BE DELETED', 'W11');
      await deleteAbsence(desk, run, seen);
      return blank(turn, run, messages.deleted);
    },
  },
  exits: {
    balances: ({ values: { agency, employeeNo } }) =>
      go('LVBAL', employeeNo ? { record: { agency, employeeNo } } : {}),
  },
});

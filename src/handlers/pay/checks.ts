import { archiveChecks, clearChecks, type Cleared, listChecks } from '../../payroll/checks.js';
import { withCommas } from '../../values/amount.js';
import { confirmed, refuse } from '../../values/refusal.js';
import { counted } from '../../values/text.js';
import { ownAgency } from '../batch-id.js';
import { handler, type Handler } from '../handler.js';
import { agencyOf, listScreen } from '../list-screen.js';

const said = ({ count, amount }: Cleared): string =>
  `${counted(count, 'CHECK', 'CHECKS')}, ${withCommas(amount)},`;

const checkList = listScreen({
  name: 'CHKREC',
  fields: {
    agency: 'text',
    statementDate: 'date',
    from: 'text',
    listing: 'text',
    rows: {
      select: 'text',
      paymentNo: 'text',
      issueDate: 'date',
      employeeNo: 'text',
      payeeName: 'text',
      amount: 'amount',
      listing: 'text',
      settledOn: 'date',
    },
  },
  search: (turn) => ({
    agency: agencyOf(turn),
    from: turn.values.from,
    listing: turn.values.listing || 'ISS',
  }),
  read: listChecks,
  cells: ({ clearedOn, voidedOn }) => ({ settledOn: clearedOn ?? voidedOn }),
  subject: ({ paymentNo }) => paymentNo,
  async perform({ desk, values, state, accepted }, { agency }) {
    const marked = (state?.rows ?? []).flatMap(({ subject = '' }, row): [string, string][] =>
      values.rows[row]?.select ? [[subject, subject]] : [],
    );
    if (marked.length === 0) return '';
    const date = values.statementDate ?? refuse('REQUIRED TO CLEAR A CHECK', 'statementDate');
    const cleared = await clearChecks(desk, agency, date, marked, (found) => {
      if (found.exceptions[0]) refuse(`CHECK ${found.exceptions[0]}`);
      confirmed(accepted, `${said(found)} WILL BE CLEARED, WHICH CANNOT BE UNDONE`);
    });
    return cleared.count > 0
      ? `${said(cleared)} CLEARED`
      : refuse(`CHECK ${cleared.exceptions[0]}`);
  },
});

const rangeFields = {
  agency: 'text',
  statementDate: 'date',
  ranges: { first: 'text', last: 'text' },
  exceptions: { text: 'text' },
} as const;

const rangeScreen = handler<typeof rangeFields>({
  name: 'CHKRNG',
  fields: rangeFields,
  open: ({ desk, values: { ranges } }) => ({
    kind: 'stay',
    values: { agency: ownAgency(desk), ranges },
    cursor: 'statementDate',
  }),
  actions: {
    async process(turn) {
      const { desk, values, accepted } = turn;
      const ranges = values.ranges.flatMap(({ first, last }, row): [string, string][] => {
        if (last && !first) refuse('REQUIRED WITH A LAST NUMBER', `ranges.${row}.first`);
        if (last && Number(last) < Number(first))
          refuse('IS BEFORE THE FIRST NUMBER', `ranges.${row}.last`);
        return first ? [[first, last || first]] : [];
      });
      if (ranges.length === 0) refuse('REQUIRED', 'ranges.0.first');
      const cleared = await clearChecks(
        desk,
        agencyOf(turn),
        values.statementDate ?? desk.today,
        ranges,
        (found) => confirmed(accepted, `${said(found)} WILL BE CLEARED, WHICH CANNOT BE UNDONE`),
      );
      const [{ exceptions }, room] = [cleared, values.exceptions.length];
      const listed =
        exceptions.length > room
          ? [
              ...exceptions.slice(0, room - 1),
              `AND ${exceptions.length - room + 1} MORE; CHKREC LISTS THEM`,
            ]
          : exceptions;
      return {
        kind: 'stay',
        values: {
          exceptions: listed.map((text) => ({ text })),
          ...(cleared.count > 0 && { ranges: values.ranges.map(() => ({ first: '', last: '' })) }),
        },
        notice: `${said(cleared)} CLEARED; ${counted(exceptions.length, 'EXCEPTION', 'EXCEPTIONS')}`,
      };
    },
  },
});

const purgeFields = { agency: 'text', through: 'date' } as const;

const purgeScreen = handler<typeof purgeFields>({
  name: 'PAYOLD',
  fields: purgeFields,
  open: ({ desk }) => ({ kind: 'stay', values: { agency: ownAgency(desk) }, cursor: 'through' }),
  actions: {
    async process(turn) {
      const what = (count: number): string => counted(count, 'CHECK', 'CHECKS');
      const count = await archiveChecks(
        turn.desk,
        agencyOf(turn),
        turn.values.through ?? '',
        (found) => confirmed(turn.accepted, `${what(found)} WILL MOVE TO THE ARCHIVE`),
      );
      return {
        kind: 'stay',
        notice: `${what(count)} ARCHIVED; PAY1550 WITH LISTING ARC SHOWS THEM`,
      };
    },
  },
});

export const checkScreens: Handler[] = [checkList, rangeScreen, purgeScreen];

import type { Chart } from '../forms/display.js';
import type { CycleRecord } from '../inquiries/cycles.js';
import { dayAtAGlance } from '../inquiries/day-at-a-glance.js';
import { withCommas } from '../values/amount.js';
import { formatDate, localTime } from '../values/date.js';
import { lockedAgency } from './batch-id.js';
import { handler, type Stay, type Turn } from './handler.js';

const fields = {
  agency: 'text',
  asOf: 'text',
  batches: 'text',
  keyed: 'text',
  errors: 'text',
  budgets: 'text',
  due: 'text',
  cycle: 'text',
  signedOn: 'text',
} as const;

/** Each bar is as long as its part of the greatest. A share is only ever drawn, so it may be a float. */
function bars(items: { label: string; count: number; figure?: string }[]): Chart['items'] {
  const most = Math.max(1, ...items.map(({ count }) => count));
  return items.map(({ label, count, figure = String(count) }) => ({
    label,
    figure,
    share: count / most,
  }));
}

function cycleItems({
  id,
  businessDate,
  state,
  steps,
  startedAt,
  finishedAt,
  failure,
}: CycleRecord): Chart['items'] {
  const step = steps.find((each) => each.state === 'RUNNING' || each.state === 'STOPPED');
  const times = `${localTime(startedAt)}${finishedAt ? ` TO ${localTime(finishedAt)}` : ''}`;
  return [
    {
      label: `CYCLE ${id} FOR ${formatDate(businessDate, 'MM/DD/YY')}`,
      figure: failure ? 'FAILED' : state,
    },
    { label: step ? `AT ${step.name}` : times, figure: '' },
  ];
}

/** The state is the agency that is shown. */
async function show(
  { desk }: Turn<typeof fields, string>,
  agency: string,
): Promise<Stay<typeof fields, string>> {
  const { batches, keyed, errors, budgets, due, cycle, signedOn } = await dayAtAGlance(
    desk,
    agency,
  );
  const used = budgets.map(({ label, amount, committed }) => ({
    label,
    figure: `${committed.times(100).div(amount).toFixed(1)}%`,
    share: committed.div(amount).toNumber(),
  }));
  return {
    kind: 'stay',
    values: { agency, asOf: localTime() },
    state: agency,
    locked: lockedAgency(desk),
    charts: {
      batches: { title: 'BATCHES BY STATUS', items: bars(batches) },
      keyed: { title: 'LINES KEYED BY HOUR', items: bars(keyed), isSeries: true },
      errors: { title: 'ERRORS BY CODE', items: bars(errors), none: 'NO LINE IS IN ERROR' },
      budgets: { title: 'BUDGET USED', items: used, none: 'NO BUDGET FOR THIS YEAR' },
      due: {
        title: 'PAYMENTS DUE',
        items: bars(
          due.map(({ label, amount }) => ({
            label,
            count: amount.toNumber(),
            figure: withCommas(amount),
          })),
        ),
      },
      cycle: { title: 'LAST CYCLE', items: cycle ? cycleItems(cycle) : [], none: 'NONE HAS RUN' },
      signedOn: {
        title: `SIGNED ON: ${signedOn.length}`,
        items: signedOn.map(({ label, name, count }) => ({
          label: `${label.padEnd(8)} ${name}`,
          figure: count > 1 ? `${count} TERMINALS` : '',
        })),
      },
    },
  };
}

export const dashboard = handler<typeof fields, string>({
  name: 'DASH',
  fields,
  open: (turn) =>
    show(turn, lockedAgency(turn.desk).length > 0 ? (turn.desk.user.agency ?? '') : ''),
  resume: (turn) => show(turn, turn.state ?? ''),
  actions: { show: (turn) => show(turn, turn.values.agency) },
});

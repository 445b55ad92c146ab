import { type CycleRecord, cycleRecord } from '../inquiries/cycles.js';
import { authorize } from '../security/users.js';
import { formatDate, localTime } from '../values/date.js';
import { confirmed, refuse } from '../values/refusal.js';
import { handler, type Stay, type Turn } from './handler.js';

const fields = {
  function: 'text',
  id: 'number',
  businessDate: 'date',
  kind: 'text',
  state: 'text',
  startedBy: 'text',
  at: 'text',
  steps: { name: 'text', state: 'text', seconds: 'text', deed: 'text' },
} as const;

/** The cycle that is shown, and whether the screen keeps up with the latest. */
interface State {
  id: number;
  follows: boolean;
}

type Here = Turn<typeof fields, State>;
type Shown = Stay<typeof fields, State>;

function show(cycle: CycleRecord | undefined, follows: boolean): Shown {
  if (!cycle) return { kind: 'stay', notice: 'NO CYCLE HAS RUN YET' };
  const { id, state, steps, failure } = cycle;
  // A step that has done several things takes a row for each.
  const rows = steps.flatMap((step) =>
    (step.done ?? '').split(', ').map((deed, above): Record<string, string> =>
      above > 0
        ? { deed }
        : {
            name: step.name,
            state: step.state,
            seconds: step.seconds?.toFixed(1).padStart(7) ?? '',
            deed,
          },
    ),
  );
  const advice =
    state === 'STOPPED' ? 'WHAT IT FINISHED IS KEPT; THE NEXT CYCLE DOES THE REST' : '';
  return {
    kind: 'stay',
    values: {
      ...cycle,
      function: '',
      kind: cycle.isExpedite ? 'EXPEDITE' : 'NIGHTLY',
      at: localTime(cycle.startedAt),
      steps: rows,
    },
    highlighted: rows.flatMap((step, row) =>
      step.state === 'RUNNING' || step.state === 'STOPPED' ? `steps.${row}` : [],
    ),
    state: { id, follows },
    notice: `${failure}\n${advice}`,
  };
}

async function current({ desk, state }: Here): Promise<Shown> {
  const near = state && !state.follows ? ({ id: state.id, way: '=' } as const) : undefined;
  return show(await cycleRecord(desk, near), !near);
}

export const cycleStatus = handler<typeof fields, State>({
  name: 'CYCLE',
  fields,
  open: current,
  resume: current,
  actions: {
    async perform(turn) {
      const { desk, values, accepted } = turn;
      if (values.function === '') return current(turn);
      authorize(desk.user, 'cycle');
      const isExpedite = values.function === 'E';
      const message = `THIS POSTS AND PAYS ${isExpedite ? 'EXPEDITED CLAIMS' : 'WHAT IS RELEASED'}, FOR EVERY AGENCY, AS OF ${formatDate(desk.today, 'MM/DD/YY')}`;
      confirmed(accepted, message, 'W13');
      await turn.startCycle(desk, isExpedite);
      return {
        ...show(await cycleRecord(desk), true),
        notice: 'THE CYCLE HAS STARTED, AND GOES ON IF YOU LEAVE THIS SCREEN',
      };
    },
    async earlier({ desk, state }) {
      return show(
        (await cycleRecord(desk, { id: state?.id ?? 0, way: '<' })) ??
          refuse('THERE IS NO EARLIER CYCLE'),
        false,
      );
    },
    async later({ desk, state }) {
      const [next, last] = [
        await cycleRecord(desk, { id: state?.id ?? 0, way: '>' }),
        await cycleRecord(desk),
      ];
      return show(next ?? last, (next ?? last)?.id === last?.id);
    },
  },
});

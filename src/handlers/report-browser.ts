import { PAGE_WIDTH } from '../reports/layout.js';
import { findSpooled, pageWith, type Spooled, spooledPages } from '../reports/spool.js';
import { refuse } from '../values/refusal.js';
import { upperCase } from '../values/text.js';
import { handler, type Stay, type Turn } from './handler.js';
import { reprint } from './report-screens.js';

const fields = {
  spoolId: 'number',
  reportId: 'text',
  page: 'number',
  pages: 'number',
  find: 'text',
  printerId: 'text',
  lines: { text: 'text' },
} as const;

/** The window's top left corner. Pages count from 1, and lines and columns from 0. */
interface State {
  spoolId: number;
  page: number;
  line: number;
  column: number;
  /** The line of this page where FIND last stopped. */
  found?: number;
}

type Here = Turn<typeof fields, State>;
type Shown = Stay<typeof fields, State>;

const NO_REPORT = 'CHOOSE A REPORT ON S092, OR RUN ONE ON S094';

const windowWidth = ({ screen }: Here): number =>
  screen.fields.find(({ list }) => list)?.width ?? 0;

async function linesOf({ desk }: Here, spooled: Spooled, page: number): Promise<string[]> {
  const [text = ''] = await spooledPages(desk, spooled, page, 1);
  return text.trimEnd().split('\n');
}

async function show(turn: Here, spooled: Spooled, state: State, notice = ''): Promise<Shown> {
  const { page, line } = state;
  const column = Math.max(0, Math.min(state.column, PAGE_WIDTH - windowWidth(turn)));
  const all = await linesOf(turn, spooled, page);
  const lines = all
    .slice(line, line + turn.values.lines.length)
    .map((text) => ({ text: text.slice(column) }));
  const place = `LINES ${line + 1}-${line + lines.length} OF ${all.length}, COLUMNS ${column + 1}-${column + windowWidth(turn)}`;
  return {
    kind: 'stay',
    values: { spoolId: spooled.id, reportId: spooled.reportId, pages: spooled.pages, page, lines },
    state,
    notice: `${notice}\n${place}`,
  };
}

/** An action that moves the window, or says why it cannot. */
const move =
  (
    to: (
      turn: Here,
      state: State,
      spooled: Spooled,
    ) => Promise<Partial<State> | string> | Partial<State> | string,
  ) =>
  async (turn: Here): Promise<Shown> => {
    const state = turn.state ?? refuse(NO_REPORT);
    const spooled = await findSpooled(turn.desk, state.spoolId);
    const change = await to(turn, state, spooled);
    return typeof change === 'string'
      ? show(turn, spooled, state, change)
      : show(turn, spooled, { ...state, found: undefined, ...change });
  };

async function find(turn: Here, state: State, spooled: Spooled): Promise<Partial<State> | string> {
  const wanted = turn.values.find || refuse('TYPE WHAT TO LOOK FOR', 'find');
  const on = async (page: number, first: number): Promise<Partial<State> | undefined> => {
    const lines = (await linesOf(turn, spooled, page)).map(upperCase);
    const line = lines.findIndex((text, at) => at >= first && text.includes(wanted));
    const end = (lines[line]?.indexOf(wanted) ?? 0) + wanted.length;
    const column = end > windowWidth(turn) ? PAGE_WIDTH - windowWidth(turn) : 0;
    return line < 0 ? undefined : { page, line, column, found: line };
  };
  const here = await on(state.page, state.found === undefined ? state.line : state.found + 1);
  const page = here ? undefined : await pageWith(turn.desk, spooled, state.page, wanted);
  return here ?? (page ? await on(page, 0) : undefined) ?? `${wanted} IS NOT FOUND FURTHER ON`;
}

export const reportBrowser = handler<typeof fields, State>({
  name: 'S093',
  fields,
  async open(turn) {
    const { desk, handOff } = turn;
    if (!handOff.spoolId) return { kind: 'stay', notice: NO_REPORT };
    const top = { spoolId: handOff.spoolId, page: 1, line: 0, column: 0 };
    const shown = await show(turn, await findSpooled(desk, handOff.spoolId), top);
    return { ...shown, values: { ...shown.values, printerId: desk.user.printerId } };
  },
  growingList: 'lines',
  resume: (turn) => (turn.state ? move((_, state) => state)(turn) : { kind: 'stay' }),
  actions: {
    perform: move((turn, state, spooled) => {
      const page = turn.values.page ?? state.page;
      if (page < 1 || page > spooled.pages) refuse(`MUST BE FROM 1 TO ${spooled.pages}`, 'page');
      return page === state.page && turn.values.find
        ? find(turn, state, spooled)
        : { page, line: 0 };
    }),
    down: move(async (turn, { page, line }, spooled) => {
      const next = line + turn.values.lines.length;
      if (next < (await linesOf(turn, spooled, page)).length) return { line: next };
      return page < spooled.pages ? { page: page + 1, line: 0 } : 'THIS IS THE END OF THE REPORT';
    }),
    up: move(async (turn, { page, line }, spooled) => {
      const height = turn.values.lines.length;
      if (line > 0) return { line: Math.max(0, line - height) };
      if (page === 1) return 'THIS IS THE START OF THE REPORT';
      const last = (await linesOf(turn, spooled, page - 1)).length - 1;
      return { page: page - 1, line: last - (last % height) };
    }),
    left: move((_, { found }) => ({ column: 0, found })),
    right: move((turn, { found }) => ({ column: PAGE_WIDTH - windowWidth(turn), found })),
    print: move((turn, { spoolId }) => reprint(turn, spoolId, turn.values.printerId)),
  },
});

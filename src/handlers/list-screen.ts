import type { Shape, Shown } from '../forms/handler.js';
import type { Desk } from '../security/users.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { Refusal, refuse } from '../values/refusal.js';
import { lockedAgency, ownAgency } from './batch-id.js';
import { type Handler, handler, type Move, type Reply, type Stay, type Turn } from './handler.js';
import { markedRow, type Paging, turnPage } from './paging.js';

/** The fields of a list screen: any search and heading, and a list named `rows`. */
type ListShape = Shape & { rows: Record<string, Shape[string] & string> };

export interface ListState<Search, Subject = unknown> {
  search: Search;
  rows: Positioned<{ subject?: Subject }>[];
}

type Awaitable<Result> = Result | Promise<Result>;

/** Search and Subject must survive JSON. Whatever they and the rows share with `fields` is shown. */
export interface ListScreen<S extends ListShape, Search extends object, Row, Subject> {
  name: string;
  standsFor?: string;
  fields: S;
  /** What to list, from what was typed or handed over. When the screen opens, a refusal is its prompt. */
  search(turn: Turn<S, ListState<Search>>): Awaitable<Search>;
  read(
    desk: Desk,
    search: Search,
    page: PageRequest,
    turn: Turn<S, ListState<Search>>,
  ): Promise<Positioned<Row>[]>;
  heading?(desk: Desk, search: Search): Promise<object>;
  /** Columns that are worked out from a row. */
  cells?(row: Row, search: Search, place: number): object;
  /** What to say below the rows that are shown. */
  footnote?(rows: Row[]): string;
  /** On a ruler: the words for the keys that depend on what is shown. */
  legends?(search: Search, rows: Row[]): Stay<S, never>['legends'];
  /** What is remembered of a row, for the letters. */
  subject?(row: Row, search: Search): Subject;
  /** What each letter beside a row does: it leaves the screen, or says what it has done. */
  letters?: Record<
    string,
    (subject: Subject, turn: Turn<S, ListState<Search>>, row: number) => Awaitable<Move | string>
  >;
  /** May refuse an Enter with no row marked. */
  unmarked?(turn: Turn<S, ListState<Search>>): void;
  /** What to say when more than one row is marked. */
  oneAtATime?: string;
  /** Where Enter turns to when no row is marked, on a screen that pages by a function letter. */
  paging?(turn: Turn<S, ListState<Search>>): Paging | undefined;
  /** Acts on a field of the heading, when Enter is pressed on an unchanged search. */
  perform?(turn: Turn<S, ListState<Search, Subject>>, search: Search): Awaitable<Move | string>;
  /** The fields of the heading that are typed to be saved. The others only search. */
  saves?: string[];
  /** Enter also performs on a search that has not been shown first, if no other has been. */
  performsUnseen?: boolean;
  /** What to say when a new search is shown. */
  shownAs?: string;
  /** Where Enter goes in place of listing, if what was typed names one thing. */
  shortcut?(turn: Turn<S, ListState<Search>>): Awaitable<Move | undefined>;
  /** More actions on the list as it is shown. One may leave, say what it has done, or change the search. */
  keys?: Record<
    string,
    (
      turn: Turn<S, ListState<Search, Subject>>,
      search: Search,
    ) => Awaitable<Move | string | { search: Search; paging: Paging }>
  >;
  exits?: Record<string, (turn: Turn<S, ListState<Search>>) => Awaitable<Move>>;
}

/** A blank agency is the user's own. A central user has none, and must name one. */
export const agencyOf = ({ desk, values }: { desk: Desk; values: { agency: string } }): string =>
  values.agency || ownAgency(desk) || refuse('TYPE AN AGENCY AND PRESS ENTER', 'agency');

/** A handler that searches, pages by key with PF7 and PF8, and acts on one marked row. */
export function listScreen<S extends ListShape, Search extends object, Row, Subject = never>(
  screen: ListScreen<S, Search, Row, Subject>,
): Handler {
  type State = ListState<Search, Subject>;
  type Here = Turn<S, State>;
  const typedRows = (turn: Here): { select?: string }[] => turn.values.rows as object[];

  async function show(
    turn: Here,
    search: Search,
    paging: Paging,
    done = '',
  ): Promise<Stay<S, State>> {
    const { desk, state } = turn;
    const heading = await screen.heading?.(desk, search);
    const read = (page: PageRequest): Promise<Positioned<Row>[]> =>
      screen.read(desk, search, page, turn);
    const { rows, hasMore } = await turnPage(
      read,
      typedRows(turn).length,
      state?.rows ?? [],
      paging,
    );
    const cells = rows.map((row, place) => ({
      ...row,
      ...screen.cells?.(row, search, place),
      select: '',
    }));
    const pageKey = turn.screen.keys.find(({ action }) => action === 'nextPage')?.key ?? 'PF8';
    const extent = rows.length > 0 ? 'END OF THE LIST' : 'NO RECORDS FOUND';
    return {
      kind: 'stay',
      values: { ...search, ...heading, rows: cells },
      state: {
        search,
        rows: rows.map((row) => ({
          position: row.position,
          subject: screen.subject?.(row, search),
        })),
      },
      notice: [
        rows.length === 0 && done === screen.shownAs ? '' : done,
        hasMore ? `MORE RECORDS FOLLOW; PRESS ${pageKey}` : extent,
        screen.footnote?.(rows),
      ].join('\n'),
      legends: screen.legends?.(search, rows),
      cursor: screen.perform ? undefined : 'rows.0.select',
    };
  }

  async function open(turn: Here): Promise<Stay<S, State>> {
    const agency = ownAgency(turn.desk);
    const locked = lockedAgency(turn.desk);
    const own: object = { ...(agency && { agency }), printerId: turn.desk.user.printerId };
    let search: Search;
    try {
      search = await screen.search(turn);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { kind: 'stay', values: own, locked, notice: error.message };
    }
    const shown = await show(turn, search, 'first', screen.shownAs);
    return { ...shown, values: { ...own, ...shown.values } as Shown<S>, locked };
  }

  async function resume(turn: Here): Promise<Stay<S, State>> {
    const { state, handOff } = turn;
    if (!state || handOff.vendor) return open(turn);
    const shown = await show(turn, state.search, 'same');
    const row = markedRow(typedRows(turn), state.rows, shown.state?.rows);
    return row === undefined ? shown : { ...shown, cursor: `rows.${row}.select` };
  }

  async function listsTheSame(turn: Here): Promise<boolean> {
    try {
      const search = await screen.search({ ...turn, state: undefined });
      return JSON.stringify(search) === JSON.stringify(turn.state?.search);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return false;
    }
  }

  /** A changed search starts again from its first page. */
  const unlessChanged =
    (act: (turn: Here, state: State) => Promise<Reply<S, State>>) =>
    async (turn: Here): Promise<Reply<S, State>> => {
      const [search, { state }] = [await screen.search(turn), turn];
      const isSame = state && JSON.stringify(search) === JSON.stringify(state.search);
      return isSame ? act(turn, state) : show(turn, search, 'first', screen.shownAs);
    };

  /** A refusal that names one of the list's columns is shown in that row. */
  async function onRow<Result>(row: number, act: () => Awaitable<Result>): Promise<Result> {
    try {
      return await act();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const placed = (field?: string): string | undefined =>
        field && field in screen.fields.rows && !(field in screen.fields)
          ? `rows.${row}.${field}`
          : field;
      throw new Refusal(
        error.findings.map((finding) => ({ ...finding, field: placed(finding.field) })),
      );
    }
  }

  async function perform(turn: Here, { search, rows }: State): Promise<Reply<S, State>> {
    const [first, second] = rows.flatMap(({ subject }, row) => {
      const letter = screen.letters?.[typedRows(turn)[row]?.select ?? ''];
      return letter && subject !== undefined ? [{ letter, subject, row }] : [];
    });
    if (second)
      refuse(screen.oneAtATime ?? 'MARK ONLY ONE ROW AT A TIME', `rows.${second.row}.select`);
    if (!first) screen.unmarked?.(turn);
    const outcome = await (first
      ? onRow(first.row, () => first.letter(first.subject, turn, first.row))
      : screen.perform?.(turn, search));
    return typeof outcome === 'object'
      ? outcome
      : show(turn, search, (!first && screen.paging?.(turn)) || 'same', outcome);
  }

  const keys = Object.entries(screen.keys ?? {}).map(
    ([name, act]) =>
      [
        name,
        unlessChanged(async (turn, { search }) => {
          const outcome = await act(turn, search);
          if (typeof outcome === 'string') return show(turn, search, 'same', outcome);
          return 'kind' in outcome ? outcome : show(turn, outcome.search, outcome.paging);
        }),
      ] as const,
  );

  return handler<S, State>({
    name: screen.name,
    standsFor: screen.standsFor,
    fields: screen.fields,
    isWork: ({ name, list }) => Boolean(list ?? screen.saves?.includes(name)),
    growingList: 'rows',
    open,
    resume,
    // A screen that acts on its heading must open blank, or one Enter too many could act again.
    listsTheSame: screen.perform ? undefined : listsTheSame,
    actions: {
      perform: async (turn) =>
        (await screen.shortcut?.(turn)) ??
        (screen.performsUnseen && !turn.state
          ? perform(turn, { search: await screen.search(turn), rows: [] })
          : unlessChanged(perform)(turn)),
      ...Object.fromEntries(keys),
      nextPage: unlessChanged((turn, { search }) => show(turn, search, 'next')),
      previousPage: unlessChanged((turn, { search }) => show(turn, search, 'previous')),
    },
    exits: screen.exits,
  });
}

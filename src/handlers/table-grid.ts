import { blankOf, type Kind } from '../forms/field-types.js';
import type { Desk } from '../security/users.js';
import { findRow, listRows, revealedRow, typedKey } from '../tables/reading.js';
import { secretsOf } from '../tables/records.js';
import { type Row, type Table, textOf } from '../tables/table.js';
import { type Edit, saveEdits } from '../tables/writing.js';
import type { PageRequest, Position, Positioned } from '../values/paging.js';
import { confirmed, Refusal, refuse } from '../values/refusal.js';
import { counted } from '../values/text.js';
import { ownAgency } from './batch-id.js';
import { go, type Handler, handler, type Move, type Stay, type Turn } from './handler.js';
import { type Paging, turnPage } from './paging.js';
import { fieldOf, KINDS } from './table-screen.js';
// Makes the handler of a screen that shows several records of a table, a row each, under the part of the key that they share.

type Key = Record<string, string>;

interface State {
  key: Key;
  rows: Positioned<{ cells: Key; fingerprint: string }>[];
  /** The last row of the page before, if this page is the blank one after the end. */
  after?: Position;
}
type Fields = Record<string, Kind>;
type Here = Turn<Fields, State>;
type Shown = Stay<Fields, State>;

export interface Grid {
  table: Table;
  /** The columns of the key that stand above the rows. */
  shared: string[];
  /** Says whose rows they are, in the field `heading`. It may refuse. */
  heading?(desk: Desk, key: Row): Promise<string>;
  /** The key to open with, if none is handed over. */
  usual?(desk: Desk): Promise<Row | undefined>;
  /** The screens that keys open on the same record, by the names of those keys' actions. */
  beside?: Record<string, string>;
}

const cellsOf = (names: string[], row: Row): Key =>
  Object.fromEntries(names.map((name) => [name, textOf(row[name])]));

/** Enter saves every row that was typed or changed, and deletes those marked D, all or nothing. */
export function tableGrid(grid: Grid): Handler {
  const { table, shared } = grid;
  const own = Object.keys(table.columns).filter((name) => !shared.includes(name));
  const kindsOf = (names: string[]): Record<string, Kind> =>
    Object.fromEntries(
      names.map((name) => [fieldOf(name), KINDS[table.columns[name]?.type ?? 'text'] ?? 'text']),
    );
  const asFields = (row: Row): Row =>
    Object.fromEntries(Object.entries(row).map(([name, cell]) => [fieldOf(name), cell]));
  const keyed = ({ screen }: Here): string[] =>
    own.filter((name) =>
      screen.fields.some((field) => field.key === `rows.0.${fieldOf(name)}` && !field.protected),
    );
  const typedRows = (turn: Here): Row[] => turn.values.rows as unknown as Row[];

  async function typedHead({ desk }: Here, given: Row): Promise<Row> {
    const head = Object.fromEntries(
      shared.map((name) => [
        name,
        given[name] || (name === 'agency' && ownAgency(desk)) || table.columns[name]?.initial || '',
      ]),
    );
    const blank = shared.find((name) => !head[name]);
    if (blank) refuse('REQUIRED', blank);
    const key = await typedKey(desk, table, head);
    return Object.fromEntries(
      shared.map((name) => [
        name,
        KINDS[table.columns[name]?.type ?? 'text'] ? Number(key[name]) : textOf(key[name]),
      ]),
    );
  }

  async function show(turn: Here, key: Row, paging: Paging, done = ''): Promise<Shown> {
    const { desk, state } = turn;
    const heading = (await grid.heading?.(desk, key)) ?? '';
    const size = typedRows(turn).length;
    const read = (page: PageRequest): ReturnType<typeof listRows> =>
      listRows(desk, table, key, page);
    // After a full page there is always another, to add rows on.
    const last = state?.rows.at(size - 1)?.position;
    const after =
      paging === 'next' ? (last ?? state?.after) : paging === 'same' ? state?.after : undefined;
    const { rows } = after
      ? { rows: await read({ direction: '>', from: after, size }) }
      : await turnPage(
          read,
          size,
          state?.rows.length ? state.rows : state?.after ? [{ position: state.after }] : [],
          paging === 'same' ? 'first' : paging,
        );
    const blanks = Array.from({ length: size - rows.length }, () =>
      Object.fromEntries(Object.entries(kindsOf(own)).map(([name, kind]) => [name, blankOf(kind)])),
    );
    const shown = [...rows.map(asFields), ...blanks];
    return {
      kind: 'stay',
      values: {
        ...key,
        heading,
        rows: shown.map((row) => ({ ...row, select: '' })),
      } as unknown as Shown['values'],
      state: {
        key: cellsOf(shared, key),
        rows: rows.map((row) => ({
          position: row.position,
          fingerprint: row.fingerprint,
          cells: cellsOf(own, row),
        })),
        after:
          after ??
          (paging === 'previous' && rows[0]
            ? (await read({ direction: '<', from: rows[0].position, size: 1 }))[0]?.position
            : undefined),
      },
      notice: `${done}\n${rows.length < size ? 'TYPE OVER A ROW OR ON A BLANK ONE, AND PRESS ENTER' : 'THIS PAGE IS FULL; PF8 SHOWS THE NEXT'}`,
      cursor:
        rows.length < size ? `rows.${rows.length}.${fieldOf(keyed(turn)[0] ?? '')}` : undefined,
    };
  }

  /** The rows that are not as they were shown, each with its place. */
  function editsOf(turn: Here): (Edit & { place: number })[] {
    const names = keyed(turn);
    return typedRows(turn).flatMap((typed, place) => {
      const row = Object.fromEntries(names.map((name) => [name, typed[fieldOf(name)] ?? null]));
      const was = turn.state?.rows[place];
      const changed = names.filter((name) => textOf(row[name]) !== (was?.cells[name] ?? ''));
      const isDeleted = typed.select === 'D';
      if (isDeleted && !was) refuse('THIS ROW IS NOT ON FILE', `rows.${place}.select`);
      const moved = was && changed.find((name) => table.key.includes(name));
      if (moved)
        refuse(
          'NAMES THE ROW; TO CHANGE IT, DELETE THE ROW WITH D AND TYPE A NEW ONE',
          `rows.${place}.${fieldOf(moved)}`,
        );
      return isDeleted || changed.length > 0
        ? { place, row, seen: was?.fingerprint, isDeleted }
        : [];
    });
  }

  async function save(turn: Here): Promise<Shown> {
    const { desk, state, accepted } = turn;
    const [key, edits] = [await typedHead(turn, turn.values), editsOf(turn)];
    const isSame = JSON.stringify(cellsOf(shared, key)) === JSON.stringify(state?.key);
    if (edits.length === 0) return show(turn, key, isSame ? 'same' : 'first');
    if (!isSame && state?.rows.length)
      refuse(
        'THESE ROWS BELONG TO THE ONE THAT WAS SHOWN; PUT THAT BACK, OR PRESS CLEAR',
        shared.at(-1),
      );
    await saveEdits(
      desk,
      table,
      edits.map((edit) => ({ ...edit, row: { ...edit.row, ...key } })),
      accepted,
    ).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(
        error.findings.map(({ item, field, ...finding }) => ({
          ...finding,
          field:
            item === undefined || shared.includes(field ?? '')
              ? field
              : `rows.${edits[item]?.place}.${field && keyed(turn).includes(field) ? fieldOf(field) : 'select'}`,
        })),
      );
    });
    return show(
      turn,
      key,
      isSame ? 'same' : 'first',
      `${counted(edits.length, 'ROW IS', 'ROWS ARE')} SAVED`,
    );
  }

  function refuseIfUnsaved(turn: Here): void {
    const message = 'WHAT YOU TYPED IS NOT SAVED AND WILL BE LOST (ENTER SAVES IT)';
    if (editsOf(turn).length > 0) confirmed(turn.accepted, message, 'W10');
  }

  const turning =
    (paging: Paging) =>
    async (turn: Here): Promise<Shown> => {
      refuseIfUnsaved(turn);
      const key = await typedHead(turn, turn.values);
      return show(
        turn,
        key,
        JSON.stringify(cellsOf(shared, key)) === JSON.stringify(turn.state?.key) ? paging : 'first',
      );
    };

  /** It says them in the message, so that what is in the rows is still what is on file. */
  async function reveal({ desk, state }: Here): Promise<Shown> {
    const secrets: string[] = [];
    for (const { cells } of state?.rows ?? []) {
      const row = await revealedRow(
        desk,
        table,
        (await findRow(desk, table, { ...cells, ...state?.key })) ?? {},
      );
      secrets.push(...secretsOf(table).map((name) => textOf(row[name])));
    }
    return {
      kind: 'stay',
      keepsTyping: true,
      notice:
        secrets.length > 0
          ? `${secrets.join(', ')}\nTHIS SIGHT OF THEM IS IN THE AUDIT TRAIL`
          : 'THERE IS NONE TO SHOW',
    };
  }

  const opening =
    (screen: string) =>
    (turn: Here): Move => {
      refuseIfUnsaved(turn);
      return { ...go(screen, { record: turn.state?.key }), replace: true };
    };

  return handler<Fields, State>({
    name: table.screenId,
    fields: {
      ...kindsOf(shared),
      ...(grid.heading && { heading: 'text' }),
      rows: { select: 'text', ...kindsOf(own) },
    } as unknown as Fields,
    isWork: ({ list }) => list !== undefined,
    async open(turn) {
      const given: Row = turn.handOff.record ?? (await grid.usual?.(turn.desk)) ?? {};
      try {
        return await show(turn, await typedHead(turn, given), 'first');
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const values = {
          ...(shared.includes('agency') && { agency: ownAgency(turn.desk) }),
          ...cellsOf(
            shared.filter((name) => given[name] && !KINDS[table.columns[name]?.type ?? 'text']),
            given,
          ),
        };
        return {
          kind: 'stay',
          values,
          cursor: error.findings[0]?.field,
          notice: 'FILL IN THE TOP OF THE SCREEN, AND PRESS ENTER',
        };
      }
    },
    actions: {
      save,
      reveal,
      nextPage: turning('next'),
      previousPage: turning('previous'),
      ...Object.fromEntries(
        Object.entries(grid.beside ?? {}).map(([action, screen]) => [action, opening(screen)]),
      ),
    },
  });
}

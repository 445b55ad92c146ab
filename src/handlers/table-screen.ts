import type { Kind } from '../forms/field-types.js';
import { fieldNames } from '../forms/screen.js';
import type { Desk } from '../security/users.js';
import {
  findRow,
  fingerprintOf,
  lastUpdate,
  nextRow,
  revealedRow,
  typedKey,
} from '../tables/reading.js';
import { secretsOf, shownRow } from '../tables/records.js';
import {
  type Column,
  identityOf,
  keyField,
  type Row,
  type Table,
  textOf,
} from '../tables/table.js';
import { deleteRow, saveRow } from '../tables/writing.js';
import { confirmed, Refusal, refuse } from '../values/refusal.js';
import { ownAgency } from './batch-id.js';
import {
  go,
  type Handler,
  handler,
  type HandOff,
  messages,
  type Move,
  type Reply,
  type Stay,
  type Turn,
} from './handler.js';

// Makes the handler of a table's screens, which show one record at a time. Its screen file chooses
// the letters: V (as in AFRS) or R (as in AFIS, where a missing record gives the next) to view one.

/** The record that is shown. */
interface State {
  key: Record<string, string>;
  fingerprint: string;
}

type Fields = Record<string, Kind>;

export type TableTurn = Turn<Fields, State>;
type Shown = Stay<Fields, State>;

export interface Extras {
  /** More letters, or other meanings for A. One that gives a record's key has it shown. */
  letters?: Record<
    string,
    (turn: TableTurn, typed: Row) => Promise<Move | { key: Row; notice: string }> | Move
  >;
  exits?: Record<string, (turn: TableTurn) => Move>;
  /** The key of the record to open with, if none is handed over. */
  usual?(desk: Desk): Promise<Row | undefined>;
  /** Adds to the message, whenever a record is shown. */
  remark?(desk: Desk, key: Row, message?: string): Promise<string>;
  /** The key of a record that was chosen on another screen. */
  returned?(handOff: HandOff): Row | undefined;
}

export const KINDS: Partial<Record<Column['type'], Kind>> = {
  number: 'number',
  year: 'number',
  amount: 'amount',
  date: 'date',
};

/** Frames have a field named `title`, so a table's column of that name is `recordTitle`. */
export const fieldOf = (column: string): string => (column === 'title' ? 'recordTitle' : column);

/** The columns that this screen shows. The rest keep what they have. */
function typedRow(table: Table, { screen, values, desk }: TableTurn): Row {
  const shown = Object.keys(table.columns).filter((name) =>
    fieldNames(screen).includes(fieldOf(name)),
  );
  const row = Object.fromEntries(shown.map((name) => [name, values[fieldOf(name)]])) as Row;
  return row.agency === '' && table.columns.agency?.required
    ? { ...row, agency: ownAgency(desk) }
    : row;
}

const keyOf = (table: Table, row: Row): State['key'] =>
  Object.fromEntries(table.key.map((name) => [name, textOf(row[name])]));

async function show({ desk }: TableTurn, table: Table, row: Row, notice: string): Promise<Shown> {
  const values = Object.entries({
    ...shownRow(table, row),
    ...(await lastUpdate(desk, table, row)),
  }).map(([name, cell]) => [fieldOf(name), cell]);
  return {
    kind: 'stay',
    values: Object.fromEntries(values) as Shown['values'],
    state: { key: keyOf(table, row), fingerprint: fingerprintOf(table, row) },
    notice,
  };
}

async function showKey(turn: TableTurn, table: Table, key: Row, notice: string): Promise<Shown> {
  const row = (await findRow(turn.desk, table, key)) ?? refuse('RECORD NOT FOUND', keyField(table));
  return show(turn, table, row, notice);
}

/** Whether the key on the screen is still that of the record that was shown. */
async function isShown(table: Table, turn: TableTurn, typed: Row): Promise<boolean> {
  const { state, desk } = turn;
  const asTyped = identityOf(table, { ...state?.key, ...typed });
  return (
    Boolean(state?.fingerprint) &&
    [asTyped, identityOf(table, await typedKey(desk, table, { ...state?.key, ...typed }))].includes(
      identityOf(table, state?.key ?? {}),
    )
  );
}

export async function viewed(table: Table, turn: TableTurn, typed: Row): Promise<State> {
  if (turn.state && (await isShown(table, turn, typed))) return turn.state;
  return refuse('VIEW THE RECORD FIRST', 'action');
}

/** A screen that fixes part of the key, as the fund screen fixes the table, stays within it. */
async function following(
  table: Table,
  turn: TableTurn,
  typed: Row,
  notice: string,
): Promise<Shown> {
  const continues = await isShown(table, turn, typed);
  const row = await nextRow(
    turn.desk,
    table,
    continues ? (turn.state?.key ?? {}) : typed,
    continues,
  );
  const strays = turn.screen.fields.some(
    (field) =>
      field.protected && table.key.includes(field.name) && row?.[field.name] !== field.initial,
  );
  return row && !strays
    ? show(turn, table, row, notice)
    : refuse('RECORD NOT FOUND, AND NONE FOLLOWS IT');
}

/** Opens another screen on the record that is shown. */
export const alsoOn =
  (screen: string) =>
  ({ state }: TableTurn): Move => ({
    ...go(screen, state?.fingerprint ? { record: state.key } : {}),
    replace: true,
  });

async function perform(
  table: Table,
  extras: Extras,
  turn: TableTurn,
): Promise<Reply<Fields, State>> {
  const { desk, accepted } = turn;
  const [letter, typed] = [textOf(turn.values.action), typedRow(table, turn)];
  const extra = await extras.letters?.[letter]?.(turn, typed);
  if (extra && 'kind' in extra) return extra;
  if (extra) {
    // The letter is taken away, so that one key too many cannot do it twice.
    const shown = await showKey(turn, table, extra.key, extra.notice);
    return { ...shown, values: { ...shown.values, action: '' } };
  }
  if (letter === 'V') return showKey(turn, table, typed, messages.recalled);
  if (letter === 'N') return following(table, turn, typed, messages.recalled);
  if (letter === 'R') {
    const row = await findRow(desk, table, typed);
    return row
      ? show(turn, table, row, messages.recalled)
      : following(table, turn, typed, messages.nextRecalled);
  }
  if (letter === 'A')
    return showKey(
      turn,
      table,
      await saveRow(desk, table, typed, undefined, accepted),
      messages.added,
    );
  const { key, fingerprint } = await viewed(table, turn, typed);
  if (letter === 'C')
    return showKey(
      turn,
      table,
      await saveRow(desk, table, { ...typed, ...key }, fingerprint, accepted),
      messages.changed,
    );
  if (letter !== 'D') refuse(messages.enterFunction, 'action');
  await deleteRow(desk, table, key, fingerprint, () =>
    confirmed(accepted, 'THIS RECORD WILL BE DELETED', 'W11'),
  );
  // What was deleted stays on the screen, from where A would put it back.
  return {
    kind: 'stay',
    values: { action: '' },
    state: { key, fingerprint: '' },
    notice: messages.deleted,
  };
}

function namingFields(error: unknown): never {
  if (!(error instanceof Refusal)) throw error;
  throw new Refusal(
    error.findings.map((finding) => ({
      ...finding,
      field: finding.field && fieldOf(finding.field),
    })),
  );
}

export function tableScreen(table: Table, extras: Extras = {}): Handler {
  const columns = Object.entries(table.columns).map(([name, { type }]) => [
    fieldOf(name),
    KINDS[type] ?? 'text',
  ]);
  const reveal = async (turn: TableTurn): Promise<Shown> => {
    const { key } = await viewed(table, turn, typedRow(table, turn));
    const row = (await findRow(turn.desk, table, key)) ?? refuse('RECORD NOT FOUND');
    const cells = await revealedRow(turn.desk, table, row);
    const values = Object.fromEntries(secretsOf(table).map((name) => [name, textOf(cells[name])]));
    return {
      kind: 'stay',
      values,
      keepsTyping: true,
      notice: 'THIS SIGHT OF THEM IS IN THE AUDIT TRAIL',
    };
  };
  const remarked = async (
    turn: TableTurn,
    reply: Reply<Fields, State>,
  ): Promise<Reply<Fields, State>> =>
    extras.remark && reply.kind === 'stay' && reply.state?.fingerprint
      ? { ...reply, notice: await extras.remark(turn.desk, reply.state.key, reply.notice) }
      : reply;
  return handler<Fields, State>({
    name: table.screenId,
    alias: `table:${table.name}`,
    fields: {
      action: 'text',
      updatedOn: 'date',
      updatedBy: 'text',
      ...(Object.fromEntries(columns) as Fields),
    },
    isWork: ({ name }) => !table.key.includes(name),
    async open(turn) {
      const { desk, handOff } = turn;
      const record = handOff.record ?? (await extras.usual?.(desk));
      if (record || table.key.length === 0)
        return remarked(turn, await showKey(turn, table, record ?? {}, messages.recalled));
      const own = {
        agency: table.key.includes('agency') ? ownAgency(desk) : '',
        profile: table.key.includes('profile') ? (desk.user.profile ?? '') : '',
      };
      return { kind: 'stay', values: own, notice: messages.enterFunction };
    },
    async resume(turn) {
      const key = extras.returned?.(turn.handOff);
      return key
        ? showKey(turn, table, key, messages.recalled)
        : remarked(turn, { kind: 'stay', state: turn.state });
    },
    actions: {
      process: async (turn) =>
        remarked(turn, await perform(table, extras, turn).catch(namingFields)),
      reveal,
    },
    exits: extras.exits,
  });
}

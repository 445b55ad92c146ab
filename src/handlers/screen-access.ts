import type { Screen } from '../forms/screen.js';
import { accessTo, setAccess, viewedUser } from '../security/screen-access.js';
import { type Access, authorizeDeletion, type User } from '../security/users.js';
import { nextRow } from '../tables/reading.js';
import { users } from '../tables/users.js';
import { confirmed, refuse } from '../values/refusal.js';
import { go, handler, messages, type Stay, type Turn } from './handler.js';

const fields = {
  action: 'text',
  id: 'text',
  agency: 'text',
  cells: { screenId: 'text', access: 'text', mark: 'text' },
} as const;

interface State {
  id: string;
  /** The place, among all the screens, of the first on this page. */
  first: number;
  shown: [screenId: string, access: string][];
}

type Here = Turn<typeof fields, State>;
type Shown = Stay<typeof fields, State>;

/** Those that few users need come after the rest. */
const FOLDERS_LAST = ['aksas', 'payroll'];

/** Screens that share an ID, in different profiles, share their access. */
const guardedScreens = ({ screens }: Here): Screen[] =>
  screens
    .filter(({ needs }) => needs)
    .sort(
      (a, b) =>
        FOLDERS_LAST.indexOf(a.folder) - FOLDERS_LAST.indexOf(b.folder) || (a.id < b.id ? -1 : 1),
    )
    .filter((screen, at, all) => all.findIndex(({ id }) => id === screen.id) === at);

function show(turn: Here, user: User, notice: string, first = 0): Shown {
  const all = guardedScreens(turn);
  const page = all.slice(first, first + turn.values.cells.length);
  const cells = page.map((screen) => ({
    screenId: screen.id,
    access: accessTo(user, screen),
    mark: screen.id in user.screens ? '*' : '',
  }));
  return {
    kind: 'stay',
    values: { action: 'R', id: user.id, agency: user.agency ?? 'ALL', cells },
    state: { id: user.id, first, shown: cells.map(({ screenId, access }) => [screenId, access]) },
    notice: page.length < all.length ? `${notice}\nF8 SHOWS THE OTHER SCREENS` : notice,
  };
}

function typedChanges(turn: Here): [Screen, Access][] {
  const screens = guardedScreens(turn);
  return (turn.state?.shown ?? []).flatMap(([screenId, was], cell) => {
    const [screen, typed] = [
      screens.find(({ id }) => id === screenId),
      turn.values.cells[cell]?.access,
    ];
    return screen && typed !== was ? [[screen, typed as Access]] : [];
  });
}

async function process(turn: Here): Promise<Shown> {
  const { desk, values, state, accepted } = turn;
  const changes = typedChanges(turn);
  if (values.action === 'R' || values.action === 'N') {
    const message = 'WHAT YOU TYPED IS NOT SAVED AND WILL BE LOST (ACTION C SAVES IT)';
    if (changes.length > 0) confirmed(accepted, message, 'W10');
    const next =
      values.action === 'N' &&
      (await nextRow(desk, users, { id: values.id }, values.id === state?.id));
    if (next === undefined) refuse('THERE ARE NO MORE USERS');
    return show(
      turn,
      await viewedUser(desk, next ? String(next.id) : values.id),
      messages.recalled,
    );
  }
  if (state?.id !== values.id) refuse('RECALL THE USER WITH ACTION R FIRST', 'action');
  if (values.action === 'C') {
    if (changes.length === 0) refuse('NOTHING HAS BEEN CHANGED', 'action');
    return show(turn, await setAccess(desk, state.id, changes), messages.changed, state.first);
  }
  authorizeDeletion(desk.user);
  const message = `EVERY SCREEN MARKED * GOES BACK TO WHAT THE RIGHTS OF ${state.id} GIVE`;
  confirmed(accepted, message, 'W11');
  const { screens } = await viewedUser(desk, state.id);
  const own = guardedScreens(turn).filter(({ id }) => id in screens);
  return show(
    turn,
    await setAccess(
      desk,
      state.id,
      own.map((screen) => [screen, null]),
    ),
    messages.deleted,
  );
}

export const screenAccess = handler<typeof fields, State>({
  name: 'S96B',
  fields,
  async open(turn) {
    const id = turn.handOff.record?.id;
    return id
      ? show(turn, await viewedUser(turn.desk, id), messages.recalled)
      : { kind: 'stay', cursor: 'id' };
  },
  actions: {
    process,
    /** After the last page comes the first again. */
    async nextPage(turn) {
      const { desk, state, values } = turn;
      if (!state) refuse('RECALL A USER FIRST', 'id');
      if (typedChanges(turn).length > 0) refuse('SAVE THIS PAGE FIRST, WITH ACTION C', 'action');
      const next = state.first + values.cells.length;
      return show(
        turn,
        await viewedUser(desk, state.id),
        messages.recalled,
        next < guardedScreens(turn).length ? next : 0,
      );
    },
  },
  exits: { profile: ({ state }) => go('S96A', state ? { record: { id: state.id } } : {}) },
});

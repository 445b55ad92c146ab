import { BLANK_FIN, BLANK_REF, type Draft, filledRows, keyedAmount } from '../open-items/draft.js';
import type { Desk } from '../security/users.js';
import { withoutCardNumbers } from '../values/card-numbers.js';
import { refuse } from '../values/refusal.js';
import { authorizeCards } from './charges.js';
import { RECONCILED_ROWS } from './reconciliation.js';

// Each user's saved transaction data: coding and references to put on charge after charge.

const SLOTS = 10;

/** The references that belong to one charge. */
const OWN_TYPES = ['TKT', 'CAR', 'LOD', 'CBN', 'CTA', 'OCD', 'MCC', 'BIL'];

type Saved = Pick<Draft, 'refs' | 'fins'> & { sourceRd: string };

export interface Template {
  slot: number;
  name: string | null;
  saved: Saved | null;
  isChosen: boolean | null;
}

export const listTemplates = ({ db, user }: Desk): Promise<Template[]> =>
  db.query(
    `select slot, name, saved, is_chosen from generate_series(1, ${SLOTS}) slot
     left join (select * from card_templates where user_id = $1) t using (slot) order by slot`,
    [user.id],
  );

export async function chooseTemplate({ db, user }: Desk, slot: number): Promise<void> {
  await db.query('update card_templates set is_chosen = slot = $2 where user_id = $1', [
    user.id,
    slot,
  ]);
}

export async function saveTemplate(
  desk: Desk,
  slot: number,
  name: string,
  { head, refs, fins }: Draft,
): Promise<void> {
  await authorizeCards(desk, 'reconcile');
  const saved: Saved = {
    sourceRd: head.sourceRd,
    refs: refs
      .filter(({ type, number }) => number !== '' && !OWN_TYPES.includes(type))
      .map((ref) => ({
        ...ref,
        number: withoutCardNumbers(ref.number),
        comments: withoutCardNumbers(ref.comments),
        amount: '',
        date: '',
      })),
    // The years would go stale.
    fins: filledRows(fins.slice(1)).map(([fin]) => ({ ...fin, amount: '', sy: '', fy: '' })),
  };
  if (saved.refs.length + saved.fins.length === 0)
    refuse('THE RECONCILIATION HAS NOTHING TO SAVE YET');
  await desk.db.query(
    'insert into card_templates values ($1, $2, $3, $4, false) on conflict (user_id, slot) do update set name = $3, saved = $4',
    [desk.user.id, slot, name, saved],
  );
  await chooseTemplate(desk, slot);
}

export async function deleteTemplate({ db, user }: Desk, slot: number): Promise<void> {
  await db.query('delete from card_templates where (user_id, slot) = ($1, $2)', [user.id, slot]);
}

/** The draft with the chosen template's data. A single financial line takes the whole amount. */
export async function withTemplate(desk: Desk, draft: Draft): Promise<Draft> {
  const saved = (await listTemplates(desk)).find(({ isChosen }) => isChosen)?.saved;
  if (!saved) refuse('NO SAVED DATA IS SELECTED; PRESS PF10 TO SAVE OR SELECT SOME');
  const [suspense = BLANK_FIN] = draft.fins;
  const refs = filledRows(draft.refs).map(([ref]) => ({ ...ref }));
  for (const { type, number, comments } of saved.refs) {
    const same = refs.find(
      (ref) => ref.type === type && (ref.number === number || ['PVN', 'EMP'].includes(type)),
    );
    if (same) Object.assign(same, { number, comments });
    else refs.push({ ...BLANK_REF, type, number, comments });
  }
  const whole = saved.fins.length === 1 ? keyedAmount(suspense.amount).negated().toFixed(2) : '';
  return {
    ...draft,
    head: { ...draft.head, sourceRd: saved.sourceRd || draft.head.sourceRd },
    refs: refs.slice(0, RECONCILED_ROWS.refs),
    fins:
      saved.fins.length > 0
        ? [suspense, ...saved.fins.map((fin) => ({ ...fin, amount: whole }))]
        : draft.fins,
  };
}

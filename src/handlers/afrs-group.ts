import { loadBatch, type SeenBatch } from '../accounting/batches.js';
import { correctGroup } from '../accounting/group-correction.js';
import type { KeyedLine, Line } from '../accounting/line.js';
import { fieldNames } from '../forms/screen.js';
import { refuse } from '../values/refusal.js';
import { counted } from '../values/text.js';
import {
  batchKeys,
  forReleaser,
  headerText,
  inAfrsTerms,
  NO_BATCH,
  refinePick,
  sourceFields,
  twoDigits,
} from './afrs-batch.js';
import { authorizeType, elementFields, elementsOf } from './entry-screens.js';
import { handler, type Turn } from './handler.js';

const fields = {
  ...elementFields,
  ...sourceFields,
  function: 'text',
  header: 'text',
  batchAgency: 'text',
  biennium: 'text',
  batchMonth: 'text',
  postingMonth: 'text',
} as const;

type State = { batch: SeenBatch };

/** What is typed replaces, `$` erases, and a blank leaves each line's own. */
function changesTo({ values, cleared, screen }: Turn<typeof fields, State>, line: Line): KeyedLine {
  const isGiven = (name: string): boolean =>
    cleared.includes(name) || Boolean(values[name as keyof typeof fields]);
  const part = (name: keyof typeof sourceFields, from: number): string =>
    isGiven(name) ? twoDigits(values[name]) : line.revenueObject.slice(from, from + 2);
  return {
    ...elementsOf(values, fieldNames(screen).filter(isGiven)),
    revenueObject: part('majorGroup', 0) + part('majorSource', 2),
  };
}

export const groupCorrection = handler<typeof fields, State>({
  name: 'IN.3.G',
  fields,
  refinePick,
  async open({ desk, handOff: { batchId } }) {
    if (!batchId) return { kind: 'stay', notice: NO_BATCH };
    const batch = await loadBatch(desk, batchId);
    if (batch.profile !== 'AFRS') refuse("GROUP CORRECTION IS FOR AN AFRS AGENCY'S BATCHES");
    const prompt = `WHAT YOU TYPE CHANGES ALL ${counted(batch.computedCount, 'TRANSACTION', 'TRANSACTIONS')}. $ ERASES A FIELD`;
    return {
      kind: 'stay',
      values: { header: headerText(batch), batchAgency: batch.agency },
      state: { batch: { id: batchId, version: batch.version } },
      remember: { batchId },
      notice: await forReleaser(desk, batch, prompt),
      cursor: 'biennium',
    };
  },
  actions: {
    async correct(turn) {
      const { desk, values } = turn;
      const seen = turn.state?.batch ?? refuse(NO_BATCH);
      authorizeType(turn, (await loadBatch(desk, seen.id)).batchType);
      const inError = await correctGroup(desk, seen, {
        elements: (line) => changesTo(turn, line),
        biennium: values.biennium,
        batchMonth: twoDigits(values.batchMonth),
        postingMonth: twoDigits(values.postingMonth),
      }).catch(inAfrsTerms);
      const { id, version } = await loadBatch(desk, seen.id);
      const notice =
        inError > 0
          ? `GROUP CHANGE COMPLETED WITH ERRORS: ${inError} STILL IN ERROR`
          : 'GROUP CHANGE COMPLETED SUCCESSFULLY';
      return { kind: 'stay', state: { batch: { id, version } }, notice };
    },
  },
  exits: batchKeys,
});

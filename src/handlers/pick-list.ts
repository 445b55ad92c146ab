import { PICK_HANDLER } from '../forms/picking.js';
import { pickListNamed, pickListNames } from '../inquiries/pick-lists.js';
import { listChoices, type PickSearch } from '../inquiries/picking.js';
import { refuse } from '../values/refusal.js';
import type { Handler } from './handler.js';
import { listScreen } from './list-screen.js';

const choices = listScreen({
  name: PICK_HANDLER,
  fields: { kind: 'text', typed: 'text', rows: { select: 'text', code: 'text', text: 'text' } },
  search({ picking, state, values }): PickSearch & { kind: string } {
    const { list, label, typed, isFromKey, beside } =
      picking ?? refuse('TYPE * IN A FIELD THAT TAKES A CODE, AND PRESS ENTER');
    return {
      list,
      isFromKey,
      beside,
      kind: label,
      typed: state ? values.typed.replace(/\*$/, '') : typed,
    };
  },
  read: (desk, search: PickSearch, page) => listChoices(desk, search, page),
  cells: ({ title, more }) => ({ text: `${title}  ${more}`.trim() }),
  subject: ({ code, others }) => ({ value: code, others }),
  letters: { X: (picked) => ({ kind: 'picked', ...picked }) },
});

export const pickList: Handler = {
  ...choices,
  isLookUp: true,
  pickListFault: (name) =>
    pickListNamed(name) ? undefined : `pick= takes table:ID or one of ${pickListNames.join(', ')}`,
};

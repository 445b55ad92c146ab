import { flagErrors, listRedemptionErrors, redemptionErrors } from '../payments/redemption.js';
import { refuse } from '../values/refusal.js';
import { type Handler, messages } from './handler.js';
import { listScreen } from './list-screen.js';

const errorScreen = (name: string, repeats: boolean): Handler =>
  listScreen({
    name,
    fields: {
      action: 'text',
      paymentNo: 'text',
      seq: 'number',
      rows: {
        paymentNo: 'text',
        seq: 'number',
        flag: 'text',
        amount: 'amount',
        bankRef: 'text',
        clearDate: 'date',
        createDate: 'date',
        code: 'text',
        message: 'text',
      },
    },
    search: ({ values: { paymentNo, seq } }) => ({ repeats, paymentNo, seq }),
    read: listRedemptionErrors,
    cells: ({ isDeleted, code }) => ({
      flag: isDeleted ? 'Y' : 'N',
      message: redemptionErrors[code],
    }),
    subject: ({ id, isDeleted }) => ({ id, isDeleted }),
    shownAs: messages.recalled,
    paging: ({ values }) => (values.action === 'N' ? 'next' : undefined),
    async perform({ desk, values, state }) {
      const changed = (state?.rows ?? []).flatMap(({ subject }, row) => {
        const isDeleted = values.rows[row]?.flag === 'Y';
        return subject && subject.isDeleted !== isDeleted ? [{ id: subject.id, isDeleted }] : [];
      });
      if ((values.action === 'C') !== changed.length > 0) {
        refuse(
          changed.length > 0
            ? 'TYPE C TO SAVE THE FLAGS THAT YOU HAVE CHANGED'
            : 'NO FLAG HAS BEEN CHANGED',
          'action',
        );
      }
      if (changed.length === 0) return messages.recalled;
      await flagErrors(desk, changed);
      return messages.changed;
    },
  });

export const redemptionErrorScreens = [errorScreen('S048', false), errorScreen('S48A', true)];

import { type Item, redeem, redemptionErrors } from '../payments/redemption.js';
import { textOf } from '../tables/table.js';
import { type Amount, withCommas, ZERO } from '../values/amount.js';
import type { Finding } from '../values/refusal.js';
import { counted } from '../values/text.js';
import { blanksIn, type FileRow, type Kind, type Load, type Loaded } from './kind.js';

const CHUNK_ITEMS = 2000;

export type ItemRow = { lineNo: number } & ({ item: Item } | { faults: Finding[] });

function formFaults({ paymentNo, amount, bankRef }: Item): Finding[] {
  const faults = {
    paymentNo: paymentNo.length > 20 && 'AT MOST 20 CHARACTERS',
    amount:
      (amount.lte(0) || amount.gte('1e14')) && 'MUST BE ABOVE ZERO, AND HAVE AT MOST 14 DIGITS',
    bankRef: bankRef.length > 40 && 'AT MOST 40 CHARACTERS',
  };
  return Object.entries(faults).flatMap(([field, message]) =>
    message ? [{ field, message }] : [],
  );
}

/** An item that does not clear is no fault of the file. It is a warning, and goes to S048 or S48A. */
export async function redeemItems(
  { desk, report }: Load,
  rows: AsyncIterable<ItemRow>,
): Promise<Loaded> {
  const done = { cleared: 0, amount: ZERO, errors: 0, repeats: 0 };
  const flush = async (chunk: ItemRow[]): Promise<void> => {
    const outcomes = await redeem(
      desk,
      chunk.flatMap((row) => ('item' in row ? row.item : [])),
    );
    let next = 0;
    for (const row of chunk) {
      if ('faults' in row) {
        for (const finding of row.faults) report(row.lineNo, finding);
        continue;
      }
      const outcome = outcomes[next++];
      if (outcome) {
        const { code, isRepeat } = outcome;
        const message = `${row.item.paymentNo}: ${redemptionErrors[code]}; SEE ${isRepeat ? 'S48A' : 'S048'}`;
        report(row.lineNo, { code, message, warning: true });
        done[isRepeat ? 'repeats' : 'errors']++;
      } else
        Object.assign(done, {
          cleared: done.cleared + 1,
          amount: done.amount.plus(row.item.amount),
        });
    }
  };
  const chunk: ItemRow[] = [];
  for await (const row of rows) {
    const faults = 'item' in row ? formFaults(row.item) : [];
    if (chunk.push(faults.length > 0 ? { lineNo: row.lineNo, faults } : row) === CHUNK_ITEMS)
      await flush(chunk.splice(0));
  }
  await flush(chunk);
  const { cleared, amount, errors, repeats } = done;
  return {
    summary: `${counted(cleared, 'paid warrant')}, ${withCommas(amount)}; ${counted(errors, 'error')} for S048, ${counted(repeats, 'duplicate')} for S48A`,
    isHeld: false,
  };
}

/** Banks fill a number out with zeros, to a width of their own, and a spreadsheet may add `.0`. */
export const warrantNumber = (text: string): string =>
  text.replace(/^(\d+)\.0+$/, '$1').replace(/^0+(?=\d{9})/, '');

async function* itemsOf(rows: AsyncIterable<FileRow>): AsyncGenerator<ItemRow> {
  for await (const each of rows) {
    const { lineNo } = each;
    const faults =
      'faults' in each ? each.faults : blanksIn(each.row, ['paymentNo', 'amount', 'paidDate']);
    if ('faults' in each || faults.length > 0) yield { lineNo, faults };
    else {
      const { paymentNo, amount, paidDate, bankRef } = each.row;
      const item = {
        amount: amount as Amount,
        clearDate: textOf(paidDate),
        bankRef: textOf(bankRef),
      };
      yield { lineNo, item: { ...item, paymentNo: warrantNumber(textOf(paymentNo)) } };
    }
  }
}

export const paidFile: Kind = {
  name: 'paid',
  screenId: 'S047',
  columns: {
    paymentNo: { type: 'code', required: true, width: 20 },
    amount: { type: 'amount', required: true },
    paidDate: { type: 'date', required: true },
    bankRef: { type: 'text', width: 40 },
  },
  isRepeatable: true,
  load: (load) => redeemItems(load, itemsOf(load.rows)),
};

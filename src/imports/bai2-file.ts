import { readBai2 } from '../files/bai2.js';
import { printable, upperCase } from '../values/text.js';
import type { Kind, Load, Loaded } from './kind.js';
import { type ItemRow, redeemItems, warrantNumber } from './paid-file.js';

const CHECK_PAID = '475';

const bare = (number: string): string => number.replace(/^0+/, '');

async function loadBai2(load: Load): Promise<Loaded> {
  const banks = await load.desk.db.query<{ code: string; accountNo: string }>(
    "select code, account_no from banks where account_no <> ''",
  );
  let [rows, others] = [0, 0];
  async function* items(): AsyncGenerator<ItemRow> {
    for await (const row of readBai2(load.file, load.progress)) {
      rows++;
      if ('faults' in row) yield row;
      else if (row.detail.typeCode !== CHECK_PAID) others++;
      else if (row.detail.currency !== 'USD') {
        yield {
          lineNo: row.lineNo,
          faults: [{ message: `THIS CHECK IS IN ${row.detail.currency}, NOT USD` }],
        };
      } else {
        const { accountNo, customerRef, amount, date, bankRef } = row.detail;
        // The MICR line has only the serial. The account says which bank code goes before it.
        const [bank, twin] = banks.filter((each) => bare(each.accountNo) === bare(accountNo));
        const isSerial = /^\d{1,7}$/.test(bare(customerRef)) && bank && !twin;
        const paymentNo = isSerial
          ? bank.code + bare(customerRef).padStart(7, '0')
          : warrantNumber(printable(customerRef));
        yield {
          lineNo: row.lineNo,
          item: { paymentNo, amount, clearDate: date, bankRef: upperCase(printable(bankRef)) },
        };
      }
    }
  }
  const { summary } = await redeemItems(load, items());
  return { summary: `${summary}; ${others} other transactions left alone`, isHeld: false, rows };
}

export const bai2File: Kind = {
  name: 'bai2',
  screenId: 'S047',
  columns: {},
  isRepeatable: true,
  load: loadBai2,
};

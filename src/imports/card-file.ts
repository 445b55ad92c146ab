import { padCode } from '../accounting/line.js';
import { type BankCharge, ChargeLoader } from '../cards/loading.js';
import { WARRANT_CODES } from '../open-items/warrants.js';
import { type Column, eachChange, type Row, textOf } from '../tables/table.js';
import { type Amount, withCommas, ZERO } from '../values/amount.js';
import { lastDigits, withoutCardNumbers } from '../values/card-numbers.js';
import type { PlainDate } from '../values/date.js';
import { Refusal, refuseUnlessClean } from '../values/refusal.js';
import { counted } from '../values/text.js';
import { type ImportRow, loadBatches } from './batch-loader.js';
import { blanksIn, type Kind, type Load, type Loaded } from './kind.js';
import { MadeLines } from './made-lines.js';

const columns: Record<string, Column> = {
  bankRef: { type: 'code', required: true, width: 30 },
  billAccount: { type: 'secret', required: true },
  billName: { type: 'text', width: 25 },
  billHierarchy: { type: 'digits', pad: 5 },
  account: { type: 'secret', required: true },
  accountName: { type: 'text', required: true, width: 25 },
  hierarchy: { type: 'digits', required: true, pad: 5 },
  transDate: { type: 'date', required: true },
  postDate: { type: 'date', required: true },
  amount: { type: 'amount', required: true },
  merchant: { type: 'text', required: true, width: 25 },
  mcc: { type: 'digits', pad: 4 },
  merchantTin: { type: 'secret' },
  traveler: { type: 'text', width: 25 },
  ticket: { type: 'text', width: 22 },
};

/** A bank may send the whole number, or mask all but its end. A spreadsheet drops leading zeros. */
function accountIn(text: string): string {
  const [, mask, digits = ''] = /^(.*[X*])?(\d{4,19})$/.exec(text.replace(/[\s-]/g, '')) ?? [];
  return digits && lastDigits(digits).padStart(8, mask ? '*' : '0');
}

function chargeIn(row: Row, today: PlainDate): BankCharge {
  const text = (name: string): string =>
    withoutCardNumbers(textOf(row[name])).slice(0, columns[name]?.width).trimEnd();
  const code = (name: string, width: number): string => padCode(textOf(row[name]), width);
  const charge = {
    // A file that has been through a spreadsheet must not load its charges again.
    bankRef: textOf(row.bankRef).replace(/^0*(\d+)(\.0+)?$/, '$1'),
    billAccount: accountIn(textOf(row.billAccount)),
    billName: text('billName') || text('accountName'),
    billHierarchy: code('billHierarchy', 5) || code('hierarchy', 5),
    account: accountIn(textOf(row.account)),
    accountName: text('accountName'),
    hierarchy: code('hierarchy', 5),
    transDate: textOf(row.transDate),
    postDate: textOf(row.postDate),
    amount: row.amount as Amount,
    merchant: text('merchant'),
    mcc: code('mcc', 4),
    merchantTin: padCode(textOf(row.merchantTin).replace(/[\s-]/g, ''), 9),
    traveler: text('traveler'),
    ticket: text('ticket'),
  };
  const isWhole = (name: string): boolean =>
    textOf(row[name]).replace(/\D/g, '').length > 14 &&
    charge.bankRef.includes(textOf(row[name]).replace(/\D/g, ''));
  const faults = eachChange([{ row }], () => ({
    bankRef:
      (charge.bankRef.length > 30 && 'AT MOST 30 CHARACTERS') ||
      (['account', 'billAccount'].some(isWhole) &&
        'HOLDS THE CARD NUMBER, WHICH MAY NOT BE STORED'),
    billAccount: !charge.billAccount && 'MUST END IN AT LEAST FOUR DIGITS',
    account: !charge.account && 'MUST END IN AT LEAST FOUR DIGITS',
    hierarchy: !/^\d{5}$/.test(charge.hierarchy) && 'MUST BE FIVE DIGITS',
    billHierarchy:
      Boolean(row.billHierarchy) && !/^\d{5}$/.test(charge.billHierarchy) && 'MUST BE FIVE DIGITS',
    transDate: charge.transDate > charge.postDate && 'IS AFTER THE POST DATE',
    postDate: charge.postDate > today && 'IS AFTER TODAY',
    amount:
      (charge.amount.isZero() || charge.amount.abs().gte('1e9')) &&
      'MUST BE FROM 0.01 TO 999,999,999.99, WITH A MINUS FOR A CREDIT',
    mcc: !/^(\d{4})?$/.test(charge.mcc) && 'MUST BE FOUR DIGITS',
    merchantTin: !/^(\d{9})?$/.test(charge.merchantTin) && 'MUST BE NINE DIGITS',
  }));
  refuseUnlessClean(faults);
  return charge;
}

async function loadCharges(load: Load): Promise<Loaded> {
  const { desk } = load;
  const [loader, lines] = [
    await ChargeLoader.open(desk),
    new MadeLines(desk, 'CC', WARRANT_CODES.debit),
  ];
  const required = Object.keys(columns).filter((name) => columns[name]?.required);
  const done = { loaded: 0, repeats: 0, net: ZERO };

  async function lineOf(lineNo: number, row: Row): Promise<ImportRow> {
    try {
      refuseUnlessClean(blanksIn(row, required));
      const charge = chargeIn(row, desk.today);
      const taken = await loader.take(charge);
      done[taken ? 'loaded' : 'repeats']++;
      if (!taken)
        return {
          lineNo,
          faults: [
            {
              field: 'bankRef',
              message: 'THIS CHARGE IS ALREADY ON FILE, AND IS LEFT OUT',
              warning: true,
            },
          ],
        };
      done.net = done.net.plus(charge.amount);
      return await lines.place(lineNo, taken.agency, taken.line);
    } catch (error) {
      if (error instanceof Refusal) return { lineNo, faults: error.findings };
      throw error;
    }
  }

  async function* rows(): AsyncGenerator<ImportRow> {
    for await (const each of load.rows)
      yield 'faults' in each ? each : await lineOf(each.lineNo, each.row);
  }

  const { isHeld } = await loadBatches(load, rows(), { keptBy: 'FDE' });
  await loader.finish();
  const repeats = done.repeats > 0 ? ` (${done.repeats} already on file)` : '';
  return {
    summary: `${counted(done.loaded, 'charge')}, ${withCommas(done.net)}${repeats}`,
    isHeld,
  };
}

export const cardFile: Kind = {
  name: 'card',
  screenId: 'BT',
  columns,
  isRepeatable: true,
  load: loadCharges,
};

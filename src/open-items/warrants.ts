import { type KeyedLine, padCode } from '../accounting/line.js';
import { type Amount, lesser, notBelowZero, withCommas, ZERO } from '../values/amount.js';
import { findRd } from './authority.js';
import { hasCoding } from './coding.js';
import {
  CARD_VOUCHER,
  chargeDocNo,
  filledRows,
  ITEM_NAMES,
  keyedAmount,
  type KeyedFin,
  recordedCode,
} from './draft.js';
import { balancesOf, liveLines, lockItem, type OpenItem, referenceTo } from './items.js';
import { ALL_LINES, liquidate, mostByRule } from './liquidation.js';
import {
  codingOf,
  finFault,
  type Plan,
  type PlannedLine,
  type Planning,
  settleAmounts,
} from './plan.js';
import {
  checkElectronic,
  findVendor,
  isMailed,
  isTemporaryVendor,
  ofType,
  type Reference,
  referencesOf,
} from './references.js';

// Warrant requests, and the zero-net warrants that move a card's charge out of suspense.

interface LineCodes {
  debit: string;
  credit: string;
  EN: string;
}

export const WARRANT_CODES: LineCodes = { debit: '310', credit: '313', EN: '311' };
const CARD_CODES: LineCodes = { debit: '355', credit: '356', EN: '357' };
const [PAY_PAYABLE, REDUCE] = ['312', { EN: '112', PY: '121' }];

/** The lines that pay `paid` from an item, or why it cannot. `lineNo` may be 999. */
export function drawOn(
  item: OpenItem,
  lineNo: number,
  paid: Amount,
  fli: string,
  codes: LineCodes,
): KeyedLine[] | { field: string; message: string } {
  const name = `${ITEM_NAMES[item.type]} ${item.number}`;
  const lines = liveLines(item)
    .filter(({ line }) => lineNo === ALL_LINES || line === lineNo)
    .map((line) => ({ ...line, ...balancesOf(item, line.line) }));
  if (lines.length === 0) return { field: 'itemLine', message: `${name} HAS NO LINE ${lineNo}` };
  if (lines.length > 1 && item.liquidationRule === 'LN')
    return { field: 'itemLine', message: `${name} HAS LIQ RULE LN; NAME ONE OF ITS LINES` };
  const rule = lines.length > 1 ? item.liquidationRule : 'NB';
  const most = mostByRule(rule, lines);
  if (paid.gt(most) && fli !== 'O')
    return { field: 'amount', message: `EXCEEDS THE ${withCommas(most)} THAT IS LEFT ON ${name}` };

  const shares = liquidate(rule, lines, lesser(paid, most));
  const excess = notBelowZero(paid.minus(most));
  const overs = most.isZero() ? [excess] : liquidate(rule, lines, excess, false);
  const isEncumbrance = item.type === 'EN';
  return lines.flatMap(({ line, coding, available }, place) => {
    const share = shares[place] ?? ZERO;
    const drawn = { ...coding?.line, refDoc: referenceTo(item), refSfx: String(line) };
    const modifier = fli === 'N' ? 'P' : 'F';
    // A final payment frees the rest of its encumbrance by itself.
    const rest = fli === 'N' || (isEncumbrance && share.gt(0)) ? ZERO : available.minus(share);
    return [
      isEncumbrance
        ? { ...drawn, transCode: codes.EN, modifier, amount: share }
        : { ...drawn, transCode: PAY_PAYABLE, amount: share },
      { ...drawn, transCode: REDUCE[isEncumbrance ? 'EN' : 'PY'], amount: rest },
      { ...coding?.line, transCode: codes.debit, amount: overs[place] ?? ZERO },
    ].filter((each) => each.amount.gt(0));
  });
}

/** So that the next financial line sees what this one has left. */
function takeFrom(item: OpenItem, lines: KeyedLine[]): void {
  for (const { refSfx, amount: taken, modifier } of lines.filter(({ refDoc }) => refDoc)) {
    const was = balancesOf(item, Number(refSfx));
    item.balances.set(Number(refSfx), {
      ...was,
      available: modifier === 'F' ? ZERO : was.available.minus(taken ?? ZERO),
    });
  }
}

async function linesOf(
  planning: Planning,
  items: Map<string, OpenItem | undefined>,
  fin: KeyedFin,
  place: number,
): Promise<KeyedLine[]> {
  const { desk, batch, draft, faults } = planning;
  const fault = (field: string, message: string): KeyedLine[] =>
    finFault(planning, place)(field, message) || [];
  const codes = draft.code === CARD_VOUCHER ? CARD_CODES : WARRANT_CODES;
  const paid = keyedAmount(fin.amount);
  if (paid.isZero()) return fault('amount', 'REQUIRED');
  const namesItem = Boolean(fin.itemType || fin.itemNo || fin.itemLine);
  if (namesItem && hasCoding(fin))
    faults.warn(
      'W30',
      `fins.${place}.itemNo`,
      'THE CODING ON THIS LINE WILL BE CHARGED, AND THE OPEN ITEM NOT LIQUIDATED',
    );
  if (!namesItem || hasCoding(fin)) {
    const coding = await codingOf(planning, fin, place);
    const undoes =
      draft.chargeId && place === 0 && paid.lt(0)
        ? { refDoc: chargeDocNo(draft.chargeId), refSfx: '1' }
        : {};
    return coding
      ? [
          {
            ...coding.line,
            ...undoes,
            transCode: paid.gt(0) ? codes.debit : codes.credit,
            amount: paid.abs(),
          },
        ]
      : [];
  }

  const type = recordedCode(draft) === '310-20' ? 'PY' : 'EN';
  if (fin.itemType !== type)
    return fault('itemType', `${recordedCode(draft)} LIQUIDATES ONLY TYPE ${type}`);
  if (fin.itemLine === '')
    return fault('itemLine', `REQUIRED; ${ALL_LINES} SPREADS IT OVER ALL THE LINES`);
  if (paid.lt(0)) return fault('amount', 'A CREDIT CANNOT LIQUIDATE AN OPEN ITEM');
  if ((fin.fli ||= 'N') === 'O' && type !== 'EN')
    return fault('fli', 'O IS ONLY FOR AN ENCUMBRANCE');
  const number = (fin.itemNo = padCode(fin.itemNo, 7));
  if (!items.has(number))
    items.set(number, await lockItem(desk, { agency: batch.agency, type, number }));
  const item = items.get(number);
  if (!item) return fault('itemNo', `${ITEM_NAMES[type]} ${number} IS NOT ON THE OPEN ITEM FILE`);
  const lines = drawOn(item, Number(fin.itemLine), paid, fin.fli, codes);
  if (!Array.isArray(lines)) return fault(lines.field, lines.message);
  takeFrom(item, lines);
  return lines;
}

/** Who is paid, and how. */
async function payeeFor({ desk, draft, faults }: Planning, refs: Reference[]): Promise<KeyedLine> {
  const { head } = draft;
  const [pvn] = ofType(refs, 'PVN');
  if (!pvn) return faults.add('refs', 'A PVN REFERENCE IS REQUIRED') || {};
  const isTemporary = isTemporaryVendor(pvn.number);
  const { payeeName, address, address2, city, state, zip, zipExtension } = head;
  if (isTemporary && payeeName === '')
    faults.add('payeeName', 'REQUIRED WITH A TEMPORARY VENDOR NUMBER');
  if (!isTemporary && (payeeName || address || city))
    faults.add('payeeName', 'THE NAME AND ADDRESS ARE ONLY FOR A TEMPORARY VENDOR NUMBER');
  const vendor = isTemporary ? undefined : await findVendor(desk, pvn.number);
  const known = vendor?.active ? { vendorNo: vendor.vendorNo, vendorSfx: vendor.vendorSfx } : {};
  if (draft.code === CARD_VOUCHER) return { ...known, payeeName: payeeName || pvn.comments };

  checkElectronic(refs, vendor, keyedAmount(head.amount), faults);
  if (head.routingCode === 'A' && !(await findRd(desk, head.routingRd)))
    faults.add(
      'routingRd',
      'ROUTING CODE A NEEDS THE RD CODE OF WHOEVER IS TO RECEIVE THE WARRANT',
    );
  const [invoice] = ofType(refs, 'INV');
  const countryIndicator = state || zip ? '' : 'F';
  return {
    ...(isTemporary
      ? {
          payeeName,
          address,
          address2,
          city,
          state,
          zip,
          zipExtension,
          countryIndicator,
          exceptionCode: '01',
        }
      : known),
    invoiceNo: invoice?.number,
    invoiceDate: invoice?.date || null,
    dueDate: head.dateDue || null,
    paymentIndicator: isMailed(refs) || head.routingCode === 'A' ? 'A' : '',
    pdt: 'RT',
  };
}

export async function planWarrant(planning: Planning): Promise<Plan> {
  const { desk, draft, faults } = planning;
  if (draft.code !== CARD_VOUCHER) {
    draft.head.minor ||= '10';
    if (keyedAmount(draft.head.amount).lte(0))
      faults.add('amount', 'AN AMOUNT ABOVE ZERO IS REQUIRED');
  }
  const refs = await referencesOf(desk, draft, [], faults);
  const payee = await payeeFor(planning, refs);
  settleAmounts(planning);
  const [items, lines] = [new Map<string, OpenItem | undefined>(), [] as PlannedLine[]];
  for (const [fin, place] of filledRows(draft.fins)) {
    for (const line of await linesOf(planning, items, fin, place)) {
      const isPayment = !Object.values(REDUCE).includes(line.transCode ?? '');
      lines.push({
        fin: place,
        keyed: { ...line, ...(isPayment && payee), docSfx: String(lines.length + 1) },
      });
    }
  }
  return { lines, refs };
}

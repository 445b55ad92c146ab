import { padCode } from '../accounting/line.js';
import { payeeOf, type Vendor } from '../accounting/vendors.js';
import type { Desk } from '../security/users.js';
import { type Amount, amount, sum, withCommas, ZERO } from '../values/amount.js';
import { allocate } from '../values/shares.js';
import { keyedAmount } from './draft.js';
import {
  balancesOf,
  findItem,
  type ItemRecord,
  liveLines,
  nextPayDate,
  type OpenItem,
  type Terms,
} from './items.js';
import { mostByRule } from './liquidation.js';
import { described, finFault, itemFor, placeFins, type Plan, type Planning } from './plan.js';
import { checkElectronic, findVendor, isMailed, ofType } from './references.js';

// Adding and changing scheduled payments. These make no entries: the installments do.

const MOST_INSTALLMENTS = 999;

export interface Source {
  item: OpenItem;
  share: Amount;
}

const leftOn = (item: OpenItem): Amount =>
  mostByRule(
    'FR',
    liveLines(item).map((line) => ({ ...line, ...balancesOf(item, line.line) })),
  );

/**
 * Splits an amount over a schedule's encumbrances, or says why it cannot be. Rounding may have worn
 * one down by a cent for each line of each installment, and the others make that good.
 */
export async function sourcesFor(
  desk: Desk,
  schedule: ItemRecord,
  total: Amount,
): Promise<Source[] | { number: string; message: string }> {
  const lines = schedule.lines.filter(({ numerator }) => numerator > 0);
  const weights = lines.map(({ numerator }) => amount(String(numerator)));
  const [due, slack] = [
    allocate(total, weights),
    amount('0.01').times(lines.length * (schedule.terms?.count ?? 0)),
  ];
  const items: OpenItem[] = [];
  for (const { encumbrance: number = '' } of lines) {
    const item = await findItem(desk, { agency: schedule.agency, type: 'EN', number });
    if (!item) return { number, message: `ENCUMBRANCE ${number} IS NOT ON THE OPEN ITEM FILE` };
    if (item.liquidationRule !== 'FR')
      return { number, message: `ENCUMBRANCE ${number} MUST HAVE LIQ RULE FR` };
    items.push(item);
  }
  const allowed = sum(items.map(leftOn)).lt(total) ? ZERO : slack;
  for (const [place, item] of items.entries()) {
    const [{ number }, left, needed] = [item, leftOn(item), due[place] ?? ZERO];
    if (left.plus(allowed).lt(needed))
      return {
        number,
        message: `ENCUMBRANCE ${number} HAS ${withCommas(left)} LEFT, AND NEEDS ${withCommas(needed)}`,
      };
  }
  const shares = allocate(total, weights, items.map(leftOn));
  return items.map((item, place) => ({ item, share: shares[place] ?? ZERO }));
}

function placeEncumbrances(planning: Planning, item: OpenItem, outcome: ItemRecord): void {
  const { draft, faults } = planning;
  const placements = placeFins(planning, item, outcome);
  for (const { fin, place, line, isNew } of placements) {
    const fault = finFault(planning, place);
    line.encumbrance = (fin.itemNo = padCode(fin.itemNo, 7)) || line.encumbrance;
    if (!line.encumbrance) fault('itemNo', 'REQUIRED');
    if (isNew && line.numerator === 0) fault('nmr', 'REQUIRED');
  }
  // Nothing is posted to these lines, so a deleted one's number can be used again.
  outcome.lines = outcome.lines.filter(({ isDeleted }) => !isDeleted);
  const total = (numbers: number[]): number => numbers.reduce((sofar, each) => sofar + each, 0);
  const keyed = total(placements.map(({ fin }) => Number(fin.nmr)));
  const whole = total(outcome.lines.map(({ numerator }) => numerator));
  if (whole === 0)
    faults.add('fins.0.itemNo', 'AT LEAST ONE ENCUMBRANCE, WITH AN NMR, IS REQUIRED');
  else if (![keyed, whole].includes(Number(draft.head.denominator)))
    faults.add('denominator', `MUST BE THE SUM OF THE NMR FIELDS, ${whole}`);
  if (new Set(outcome.lines.map(({ encumbrance }) => encumbrance)).size < outcome.lines.length)
    faults.add('fins', 'AN ENCUMBRANCE MAY BE ON ONLY ONE LINE');
}

function termsOf(
  { desk, draft, faults }: Planning,
  { terms: was, paid }: OpenItem,
  vendor: Vendor,
): Terms {
  const { head } = draft;
  if (!was) {
    [head.active, head.holdFinal] = [head.active || 'Y', head.holdFinal || 'N'];
    for (const name of ['installment', 'count', 'nextPayDate'] as const)
      if (!head[name]) faults.add(name, 'REQUIRED');
  }
  const installment = keyedAmount(head.installment).plus(was?.installment ?? 0);
  const terms = {
    placed: keyedAmount(head.amount)
      .plus(was?.placed ?? 0)
      .toFixed(2),
    installment: installment.toFixed(2),
    count: Number(head.count) + (was?.count ?? 0),
    anchorDate: head.nextPayDate || (was?.anchorDate ?? desk.today),
    anchorPaid: head.nextPayDate ? paid : (was?.anchorPaid ?? 0),
    endDate: head.endDate || (was?.endDate ?? null),
    isActive: head.active ? head.active === 'Y' : Boolean(was?.isActive),
    holdsFinal: head.holdFinal ? head.holdFinal === 'Y' : Boolean(was?.holdsFinal),
    payee: { ...payeeOf(vendor), vendorNo: vendor.vendorNo, vendorSfx: vendor.vendorSfx },
  };
  if (faults.areFatal) return terms;

  const [left, next] = [terms.count - paid, nextPayDate(terms, paid)];
  const needed = installment
    .times(left)
    .minus(was ? amount(was.installment).times(was.count - paid) : 0);
  if (left < 0 || (!was && left === 0) || terms.count > MOST_INSTALLMENTS)
    faults.add(
      'count',
      `THE NUMBER OF INSTALLMENTS MUST BE FROM ${was ? paid : 1} TO ${MOST_INSTALLMENTS}`,
    );
  else if (installment.lt(0) || (left > 0 && installment.isZero()) || installment.gte('1e10'))
    faults.add('installment', 'THE INSTALLMENT MUST BE FROM 0.01 TO 9,999,999,999.99');
  else if (!needed.eq(keyedAmount(head.amount)))
    faults.add(
      'amount',
      `MUST BE ${withCommas(needed)}, SO THAT THE BALANCE IS ${left} INSTALLMENTS OF ${withCommas(installment)}`,
    );
  if (left <= 0) return terms;
  if (terms.endDate && terms.endDate < next && (head.endDate || head.nextPayDate))
    faults.add('endDate', 'MUST BE THE SAME AS OR LATER THAN THE NEXT PAY DATE');
  else if (terms.endDate && terms.endDate < nextPayDate(terms, terms.count - 1))
    faults.warn(
      'W31',
      'endDate',
      'THE LAST INSTALLMENT FALLS AFTER THE END DATE, AND WILL NOT BE PAID',
    );
  if (terms.isActive && next < desk.today)
    faults.warn(
      'W32',
      'nextPayDate',
      'IS PAST; THE NEXT CYCLE WILL PAY EVERY INSTALLMENT THAT IS DUE',
    );
  return terms;
}

/** An encumbrance may be keyed along with its schedule. Until that has been processed, a shortfall only warns. */
async function checkEncumbered(
  { desk, faults }: Planning,
  outcome: ItemRecord,
  balance: Amount,
  isPosting: boolean,
): Promise<void> {
  const sources = await sourcesFor(desk, outcome, balance);
  if (Array.isArray(sources)) return;
  const waiting = await desk.db.query(
    "select from transactions where (agency, item_type, item_no) = ($1, 'EN', $2) and processed_on is null",
    [outcome.agency, sources.number],
  );
  if (waiting.length === 0 || isPosting) faults.add('fins', sources.message);
  else
    faults.warn('W33', 'fins', `${sources.message}; ITS OWN TRANSACTION MUST BE PROCESSED FIRST`);
}

export async function planSchedule(
  planning: Planning,
  isPosting = false,
): Promise<Plan | undefined> {
  const { desk, faults } = planning;
  const item = await itemFor(planning, 'SP');
  if (!item) return undefined;
  const outcome = await described(planning, item);
  placeEncumbrances(planning, item, outcome);
  const [pvn] = ofType(outcome.refs, 'PVN');
  const vendor = await findVendor(desk, pvn?.number);
  if (!vendor) return void (pvn || faults.add('refs', 'A PVN REFERENCE IS REQUIRED'));

  const terms = (outcome.terms = termsOf(planning, item, vendor));
  const balance = amount(terms.installment).times(terms.count - item.paid);
  if (!faults.areFatal && terms.isActive && balance.gt(0)) {
    if (vendor.hasAccount && !isMailed(outcome.refs) && ofType(outcome.refs, 'GEN').length === 0)
      faults.add(
        'refs',
        'THIS VENDOR IS PAID ELECTRONICALLY; ADD A GEN REFERENCE, OR ORD OR MLE FOR A WARRANT',
      );
    checkElectronic(outcome.refs, vendor, amount(terms.installment), faults);
    await checkEncumbered(planning, outcome, balance, isPosting);
  }
  return { lines: [], refs: [], outcome, stake: balance };
}

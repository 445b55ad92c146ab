import { lesser, withCommas, ZERO } from '../values/amount.js';
import type { Finding } from '../values/refusal.js';
import { creditsPayee, effectOf } from './chart.js';
import { type Edit, fatal } from './edits.js';
import { available, budgetKey, remaining } from './funds.js';
import { type Line, refersToEncumbrance } from './line.js';

// The edits against budgets and encumbrances. They make sense only once a line's coding is right.

const encumbranceIsNew: Edit = (line, { chart }, rule) =>
  rule.effect === 'encumber' && chart.funds.encumbrance(line.docNo, line.docSfx)
    ? fatal('E45', 'docNo', `ENCUMBRANCE ${line.docNo} ${line.docSfx} ALREADY EXISTS`)
    : [];

const CLOSED = fatal(
  'E41',
  'refDoc',
  'THE ENCUMBRANCE IS CLOSED BY A FINAL PAYMENT OR CANCELLATION',
);

const adjustsOpenEncumbrance: Edit = (line, { chart }, { effect }) =>
  (effect === 'increase' || effect === 'reduce') &&
  chart.funds.encumbrance(line.refDoc, line.refSfx)?.closed
    ? CLOSED
    : [];

/** Otherwise a refund would add to what the agency may spend, and a cut leave less than nothing. */
const takesBackWhatIsThere: Edit = (line, { chart, batch }, rule) => {
  const effect = effectOf(line, rule);
  // A credit is held until it nets against a payment, which may be in its own batch.
  if ((effect !== 'refund' && effect !== 'cut') || creditsPayee(line, rule)) return [];
  // One that is worked out from the document that it names is known to be there.
  if (batch.keptBy && line.refDoc !== '') return [];
  const budget = chart.funds.budget(line);
  const most = (effect === 'cut' ? budget?.amount : budget?.expended) ?? ZERO;
  const what = effect === 'cut' ? 'APPROPRIATED TO' : 'POSTED AS SPENT FROM';
  return line.amount.lte(most)
    ? []
    : fatal('E53', 'amount', `EXCEEDS THE ${withCommas(most)} ${what} THIS BUDGET`);
};

/** These apply even to a line that already holds its funds. */
export const standingEdits: Edit[] = [
  encumbranceIsNew,
  adjustsOpenEncumbrance,
  takesBackWhatIsThere,
];

export const unknownEncumbrance = (line: Line): Finding[] =>
  fatal('E40', 'refDoc', `ENCUMBRANCE ${line.refDoc} ${line.refSfx} IS NOT ON FILE`);

const encumbranceCovers: Edit = (line, { chart }, { code, effect, encumbranceKind }) => {
  if (!refersToEncumbrance(effect)) return [];
  const item = chart.funds.encumbrance(line.refDoc, line.refSfx);
  if (!item) return unknownEncumbrance(line);
  if (item.closed || item.closing) return CLOSED;
  const pays = effect === 'liquidate';
  if (item.kind !== encumbranceKind) {
    const deed = pays ? 'PAY' : 'CHANGE';
    return fatal('E42', 'transCode', `${code} DOES NOT ${deed} A ${item.kind} ENCUMBRANCE`);
  }
  if (budgetKey(item) !== budgetKey(line)) {
    const field = item.bfy === line.bfy ? 'index' : 'bfy';
    const coding = `BFY ${item.bfy}, FUND ${item.fund}, BUDGET UNIT ${item.budgetUnit}`;
    return fatal('E42', field, `THE ENCUMBRANCE IS ON ${coding}`);
  }
  if (item.vendorNo !== '' && line.vendorNo !== '' && item.vendorNo !== line.vendorNo) {
    return fatal('E42', 'vendorNo', `THE ENCUMBRANCE IS FOR VENDOR ${item.vendorNo}`);
  }
  if (effect === 'increase') return [];
  const tolerance = pays && line.modifier === 'F' && chart.tolerances.get(line.refDoc.charAt(0));
  const excess = tolerance
    ? lesser(tolerance.amount, item.amount.times(tolerance.percent).floor().div(100))
    : ZERO;
  const most = remaining(item).plus(excess);
  if (line.amount.lte(most)) return [];
  return excess.isZero()
    ? fatal('E43', 'amount', `EXCEEDS THE ENCUMBRANCE BALANCE OF ${withCommas(most)}`)
    : fatal('E44', 'amount', `A FINAL PAYMENT ON THIS ENCUMBRANCE IS AT MOST ${withCommas(most)}`);
};

/** A line with this warning takes no funds until the cycle has posted its document's credits. */
export const AWAITS_CREDITS = 'W52';

const budgetCovers: Edit = (line, { chart, batch, overridden, isPosting }, rule) => {
  const charge = chart.funds.charge(line, effectOf(line, rule));
  if (charge.isZero()) return [];
  const [budget, control] = [chart.funds.budget(line), chart.funds.control(line)];
  if (!budget && control === 'F') {
    return fatal('E50', 'bfy', `INDEX ${line.index} HAS NO BUDGET FOR ${line.bfy}`);
  }
  if (budget?.active === false)
    return fatal('E54', 'index', `ITS APPROPRIATION FOR ${line.bfy} IS RETIRED`);
  if (overridden || line.fundOverride) return [];
  if (line.bfy <= chart.settings.closedYear) {
    return fatal('E52', 'bfy', `BUDGET YEAR ${line.bfy} IS CLOSED; ONLY ITS ENCUMBRANCES ARE LEFT`);
  }
  const left = budget ? available(budget) : ZERO;
  if (charge.lte(left) || control === 'I') return [];
  const message = `EXCEEDS THE BUDGET; ${withCommas(left)} IS AVAILABLE`;
  // Other clerks change what is available between one press of Enter and the next.
  const { bfy, fund, budgetUnit } = line;
  const overdraft = (code: string, words: string): Finding[] => [
    {
      code,
      field: 'amount',
      message: words,
      warning: true,
      id: [code, bfy, fund, budgetUnit].join(' '),
    },
  ];
  if (control === 'W') return overdraft('W51', message);
  const isOffset = rule.balancesBy === 'fund' || (rule.balancesBy !== '' && Boolean(batch.keptBy));
  return isOffset && !isPosting
    ? overdraft(AWAITS_CREDITS, `${message}. IT POSTS ONLY IF THIS VOUCHER CREDITS THE REST`)
    : fatal('E51', 'amount', message);
};

/** These decide whether a line may take funds. */
export const fundsEdits: Edit[] = [encumbranceCovers, budgetCovers];

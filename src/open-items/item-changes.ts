import { withCommas } from '../values/amount.js';
import { hasCoding } from './coding.js';
import { filledRows, isChange, keyedAmount } from './draft.js';
import { balancesOf, type OpenItem, referenceTo } from './items.js';
import {
  codingOf,
  described,
  finFault,
  itemFor,
  placeFins,
  type Placement,
  type Plan,
  type PlannedLine,
  type Planning,
  settleAmounts,
} from './plan.js';

// Adding and changing encumbrances, payables and receivables.

/** The transaction codes of lines that open, increase and decrease each kind of item. */
const LINE_CODES = {
  EN: { open: '110', increase: '111', decrease: '112' },
  PY: { open: '120', increase: '120', decrease: '121' },
  RC: { open: '130', increase: '130', decrease: '131' },
};

type CodedType = keyof typeof LINE_CODES;

async function lineFor(
  planning: Planning,
  item: OpenItem,
  type: CodedType,
  { fin, place, line, isNew }: Placement,
): Promise<PlannedLine[]> {
  const fault = finFault(planning, place);
  const change = keyedAmount(fin.amount);
  const { balance, available } = balancesOf(item, line.line);
  if (isNew) {
    line.coding = await codingOf(planning, fin, place, type === 'RC');
    if (change.lte(0)) return fault('amount', 'A NEW LINE NEEDS AN AMOUNT ABOVE ZERO') || [];
  } else if (hasCoding(fin)) {
    return (
      fault(
        'cc',
        `THE CODING OF LINE ${line.line} CANNOT CHANGE; REDUCE IT TO ZERO AND ADD ANOTHER`,
      ) || []
    );
  } else if (available.plus(change).lt(0)) {
    return fault('amount', `LINE ${line.line} HAS ONLY ${withCommas(available)} LEFT`) || [];
  } else if (line.isDeleted && !balance.plus(change).isZero()) {
    return (
      fault(
        'action',
        `LINE ${line.line} HAS A BALANCE OF ${withCommas(balance)}; ONLY ONE AT ZERO CAN BE DELETED`,
      ) || []
    );
  }
  if (change.isZero() || !line.coding) return [];

  const transCode = LINE_CODES[type][isNew ? 'open' : change.gt(0) ? 'increase' : 'decrease'];
  const reference =
    transCode === '110' ? {} : { refDoc: referenceTo(item), refSfx: String(line.line) };
  return [
    {
      fin: place,
      keyed: {
        ...line.coding.line,
        ...reference,
        transCode,
        docSfx: String(line.line),
        amount: change.abs(),
      },
    },
  ];
}

export async function planItem(planning: Planning, type: CodedType): Promise<Plan | undefined> {
  const { draft, faults } = planning;
  const item = await itemFor(planning, type);
  if (!item) return undefined;
  if (!isChange(draft)) {
    draft.head.liquidationRule ||= 'LN';
    if (filledRows(draft.fins).length === 0)
      faults.add('fins.0.amount', 'AT LEAST ONE FINANCIAL LINE IS REQUIRED');
  }
  const outcome = await described(planning, item);
  settleAmounts(planning);
  const lines: PlannedLine[] = [];
  for (const placement of placeFins(planning, item, outcome))
    lines.push(...(await lineFor(planning, item, type, placement)));
  if (outcome.liquidationRule === 'FR' && !outcome.lines.some(({ numerator }) => numerator > 0))
    faults.add('liquidationRule', 'FR NEEDS A DENOMINATOR, AND AN NMR ON THE FINANCIAL LINES');
  return { lines, refs: [], outcome };
}

import type { Batch } from '../accounting/batches.js';
import { type KeyedLine, padCode } from '../accounting/line.js';
import { onlyRow } from '../db/database.js';
import type { Desk } from '../security/users.js';
import { type Amount, sum, withCommas } from '../values/amount.js';
import { allocate } from '../values/shares.js';
import { type Coding, type Period, resolveCoding } from './coding.js';
import {
  type Draft,
  Faults,
  filledRows,
  isChange,
  ITEM_NAMES,
  type ItemType,
  keyedAmount,
  type KeyedFin,
  MOST_ROWS,
  overwritten,
  REMITTANCE_ROWS,
} from './draft.js';
import { type ItemLine, type ItemRecord, liveLines, lockItem, type OpenItem } from './items.js';
import { type Reference, referencesOf, systemReferences } from './references.js';

// What the kinds of transaction have in common while they are worked out.

export interface Planning {
  desk: Desk;
  batch: Batch;
  /** Its defaults are filled in as they are found. */
  draft: Draft;
  period: Period;
  faults: Faults;
}

export interface PlannedLine {
  keyed: KeyedLine;
  /** The place of the financial line that it comes from. */
  fin: number;
}

export interface Plan {
  lines: PlannedLine[];
  refs: Reference[];
  outcome?: ItemRecord;
  /** What it commits to paying later. */
  stake?: Amount;
}

export const finFault =
  ({ faults }: Planning, place: number) =>
  (field: string, message: string): false =>
    faults.add(`fins.${place}.${field}`, message);

export const codingOf = (
  planning: Planning,
  fin: KeyedFin,
  place: number,
  isRevenue = false,
): Promise<Coding | undefined> =>
  resolveCoding(
    planning.desk,
    planning.batch.agency,
    fin,
    planning.period,
    finFault(planning, place),
    isRevenue,
  );

/** Spreads the amount if that is asked for, and checks that the lines come to it. */
export function settleAmounts({ draft: { head, fins }, faults }: Planning): void {
  const rows = filledRows(fins).filter(([{ action }]) => action !== 'D');
  const total = keyedAmount(head.amount);
  const numerators = rows.map(([{ nmr }]) => keyedAmount(nmr));
  if (!sum(numerators).eq(keyedAmount(head.denominator)))
    faults.add('denominator', `MUST BE THE SUM OF THE NMR FIELDS, ${sum(numerators).toFixed()}`);
  else if (head.spread === 'Y') {
    const keyed = rows.find(([fin]) => fin.amount !== '');
    const sign = Math.sign(Number(head.denominator));
    if (keyed) faults.add(`fins.${keyed[1]}.amount`, 'MUST BE BLANK WHEN THE AMOUNT IS SPREAD');
    else if (sign === 0 || numerators.some((each) => each.times(sign).lte(0)))
      faults.add('spread', 'NEEDS AN NMR ON EVERY LINE, ALL WITH THE SIGN OF THE DENOMINATOR');
    else {
      const shares = allocate(
        total,
        numerators.map((each) => each.abs()),
      );
      rows.forEach(([fin], order) => (fin.amount = shares[order]?.toFixed(2) ?? ''));
      head.spread = 'N';
    }
  }
  if ((head.spread ||= 'N') === 'Y') return;
  const lines = sum(filledRows(fins).map(([fin]) => keyedAmount(fin.amount)));
  if (!lines.eq(total))
    faults.add(
      'amount',
      `THE FINANCIAL LINES COME TO ${withCommas(lines)}, AND MUST COME TO ${withCommas(total)}`,
    );
}

/** The item that a change names, or a blank one for an add. Undefined if the number will not do. */
export async function itemFor(
  { desk, batch, draft, faults }: Planning,
  type: ItemType,
): Promise<OpenItem | undefined> {
  const key = {
    agency: batch.agency,
    type,
    number: (draft.head.number = padCode(draft.head.number, 7)),
  };
  const name = `${ITEM_NAMES[type]} ${key.number}`;
  const fault = (message: string): undefined => void faults.add('number', message);
  if (key.number === '') return fault('REQUIRED');
  const item = await lockItem(desk, key);
  const { isTaken, waitingIn } = await onlyRow<{ isTaken: boolean; waitingIn: number | null }>(
    desk.db,
    `select exists (select from open_items where (agency, type, number) = ($1, $2, $3)) as is_taken,
       (select min(batch_id) from transactions where (agency, item_type, item_no) = ($1, $2, $3)
          and processed_on is null and token <> $4) as waiting_in`,
    [key.agency, type, key.number, draft.token],
  );
  if (waitingIn)
    return fault(`${name} HAS A TRANSACTION IN BATCH ${waitingIn} THAT HAS NOT BEEN PROCESSED`);
  if (isChange(draft)) return item ?? fault(`${name} IS NOT ON THE OPEN ITEM FILE`);
  if (isTaken) return fault(`${name} HAS ALREADY BEEN USED`);
  if (!key.number.startsWith(batch.agency))
    return fault(`MUST BEGIN WITH THE DEPARTMENT NUMBER, ${batch.agency}`);
  return {
    ...{
      ...key,
      established: desk.today,
      dateDue: null,
      shortText: '',
      longText: [],
      liquidationRule: 'LN',
    },
    ...{
      isRetained: false,
      original: keyedAmount(draft.head.amount).toFixed(2),
      refs: [],
      lines: [],
      remittance: [],
    },
    ...{ balances: new Map(), paid: 0 },
  };
}

/** The item with its descriptions, dates and references as the transaction leaves them. */
export async function described(
  { desk, draft, faults }: Planning,
  item: OpenItem,
): Promise<ItemRecord> {
  const { head } = draft;
  if (!isChange(draft)) {
    head.established ||= desk.today;
    head.shortText ||= head.long1.slice(0, 20).trimEnd();
    head.retention ||= 'N';
  }
  const longText = [head.long1, head.long2, head.long3].map((typed, above) =>
    overwritten(item.longText[above] ?? '', typed),
  );
  if (longText[0] === '')
    faults.add('long1', isChange(draft) ? 'THE FIRST LINE CANNOT BE DELETED' : 'REQUIRED');
  if (head.established > desk.today) faults.add('established', 'CANNOT BE AFTER TODAY');
  const refs = await referencesOf(desk, draft, item.refs, faults);
  const remittance = Array.from({ length: REMITTANCE_ROWS }, (_, above) =>
    overwritten(item.remittance[above] ?? '', draft.remittance[above] ?? ''),
  );
  const { agency, type, number, original, lines } = item;
  return {
    ...{ agency, type, number, original, lines, longText },
    established: head.established || item.established,
    dateDue: head.dateDue || item.dateDue,
    shortText: head.shortText || item.shortText,
    liquidationRule: head.liquidationRule || item.liquidationRule,
    isRetained: head.retention ? head.retention === 'Y' : item.isRetained,
    refs: isChange(draft)
      ? refs
      : [...refs, ...systemReferences(head)].sort((a, b) => a.line - b.line),
    remittance: remittance.slice(0, remittance.findLastIndex(Boolean) + 1),
  };
}

export interface Placement {
  fin: KeyedFin;
  place: number;
  /** As it will be. The caller may go on to change it. */
  line: ItemLine;
  isNew: boolean;
}

/** Pairs each financial line with the item's line that it changes or adds, and puts the result in `outcome`. */
export function placeFins(planning: Planning, item: OpenItem, outcome: ItemRecord): Placement[] {
  const rows = filledRows(planning.draft.fins);
  const lines = new Map(item.lines.map((line) => [line.line, { ...line }]));
  const named = new Set<number>();
  const nextFree = (): number =>
    Math.max(0, ...lines.keys(), ...rows.map(([fin]) => Number(fin.line))) + 1;
  const placements = rows.flatMap(([fin, place]): Placement[] => {
    const number = isChange(planning.draft) ? Number(fin.line || nextFree()) : place + 1;
    const was = lines.get(number);
    const isLive = liveLines(item).some(({ line }) => line === number);
    const problem =
      ((number < 1 || number > MOST_ROWS) && `MUST BE FROM 1 TO ${MOST_ROWS}`) ||
      (named.has(number) && `LINE ${number} IS KEYED TWICE`) ||
      (was && !isLive && `LINE ${number} HAS BEEN DELETED; USE ANOTHER NUMBER`) ||
      (!was && fin.action === 'D' && 'MUST BE THE NUMBER OF THE LINE TO DELETE');
    if (problem) return finFault(planning, place)('line', problem) || [];
    named.add(number);
    const line = {
      ...was,
      line: number,
      numerator: fin.action === 'D' ? 0 : (was?.numerator ?? 0) + Number(fin.nmr),
      description: overwritten(was?.description ?? '', fin.description),
      isDeleted: fin.action === 'D',
    };
    if (line.numerator < 0)
      finFault(planning, place)('nmr', `WOULD LEAVE LINE ${number} WITH A NEGATIVE NMR`);
    lines.set(number, line);
    return [{ fin, place, line, isNew: !was }];
  });
  outcome.lines = [...lines.values()].sort((a, b) => a.line - b.line);
  return placements;
}

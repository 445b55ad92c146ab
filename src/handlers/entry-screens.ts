import type { Batch } from '../accounting/batches.js';
import {
  type KeyedLine,
  type Line,
  type TextElement,
  textElementNames,
} from '../accounting/line.js';
import type { Shape, Shown } from '../forms/handler.js';
import type { Screen } from '../forms/screen.js';
import { authorize } from '../security/users.js';
import type { Finding } from '../values/refusal.js';
import { go, type Go, type HandOff, type Turn } from './handler.js';

// What the screens that key lines have in common.

export const elementFields = {
  ...(Object.fromEntries(textElementNames.map((name) => [name, 'text'])) as Record<
    TextElement,
    'text'
  >),
  docDate: 'date',
  effectiveDate: 'date',
  dueDate: 'date',
  invoiceDate: 'date',
  bfy: 'number',
  amount: 'amount',
} as const;

export const entryFields = {
  ...elementFields,
  batchAgency: 'text',
  batchDate: 'date',
  batchType: 'text',
  batchNo: 'text',
  mode: 'text',
  seq: 'number',
  documentTotal: 'amount',
  documentCredits: 'amount',
} as const;

export const elementNames = Object.keys(elementFields) as (keyof Line)[];

/** The elements that a screen shows, of those that it could. */
export const elementsOf = <Given extends KeyedLine>(
  line: Given,
  shown: string[] = elementNames,
): Partial<Given> =>
  Object.fromEntries(
    elementNames.filter((name) => shown.includes(name)).map((name) => [name, line[name]]),
  ) as Partial<Given>;

const MODES = ['NO EDIT/POST', 'EDIT ONLY', 'EDIT AND POST', 'SUSPENDED'];

export function blankEntry(batch: Batch): Shown<typeof entryFields> {
  const { agency, batchDate, batchType, batchNo, effectiveDate, bfy, disbursementMethod, pdt } =
    batch;
  const heading = {
    batchAgency: agency,
    batchDate,
    batchType,
    batchNo,
    mode: MODES[batch.editMode],
  };
  // What the header leaves blank keeps the screen's own default.
  const terms = { ...(disbursementMethod && { disbursementMethod }), ...(pdt && { pdt }) };
  return { ...heading, seq: batch.lastSeq + 1, effectiveDate, bfy, ...terms };
}

type Visit = Pick<Turn<Shape, unknown>, 'findScreen' | 'userOn'>;

/** A batch type has its own screen where a screen file gives itself an alias such as TYPE-6. */
export const entryScreenOf = (
  { findScreen }: Pick<Visit, 'findScreen'>,
  batchType: string,
): string => findScreen(`TYPE-${batchType}`)?.id ?? 'S505';

export const toEntryScreen = (
  visit: Visit,
  { id, batchType }: Pick<Batch, 'id' | 'batchType'>,
  line?: HandOff['line'],
): Go => go(entryScreenOf(visit, batchType), { batchId: id, line });

/** Any entry screen can be linked to on any batch, which must be no way round the type's own. */
export function authorizeType({ findScreen, userOn }: Visit, batchType = ''): void {
  const own = findScreen(entryScreenOf({ findScreen }, batchType));
  if (own) authorize(userOn(own), 'key');
}

/** The answer to a review key. Warnings are told here, but asked when the line is saved. */
export function reviewed(
  { keys }: Screen,
  found: Finding[],
): { findings: Finding[]; notice: string; keepsTyping: true } {
  const findings = found.filter(({ warning }) => !warning);
  const [first] = found;
  const outcome = first ? `${first.code} ${first.message}` : 'NO ERRORS FOUND';
  const saving = keys.filter(({ action }) => action.startsWith('saveAnd')).slice(0, 2);
  const advice = `NOT SAVED YET; PRESS ${saving.map(({ spelling }) => spelling).join(' OR ')} TO SAVE`;
  const notice = findings.length > 0 ? '' : `${outcome}\n${advice}`;
  return { findings, notice, keepsTyping: true };
}

import type { Batch } from '../accounting/batches.js';
import { taxIdDigits, taxIdSealer, withDocument } from '../accounting/keyed-lines.js';
import type { KeyedLine, SavedLine } from '../accounting/line.js';
import type { Shown, Values } from '../forms/handler.js';
import { fieldNames, type Screen } from '../forms/screen.js';
import { lineParticulars } from '../inquiries/lines.js';
import type { Desk } from '../security/users.js';
import { postingPeriod } from '../values/biennium.js';
import { refuse } from '../values/refusal.js';
import {
  firstMonthOf,
  headerText,
  monthOf,
  revenueObjectOf,
  sourceFields,
  twoDigits,
} from './afrs-batch.js';
import { elementFields, elementsOf } from './entry-screens.js';

// Between a line and the fields of IN.1.1.

export const lineFields = {
  ...elementFields,
  ...sourceFields,
  function: 'text',
  mode: 'text',
  seq: 'number',
  header: 'text',
  biennium: 'text',
  fiscalMonth: 'text',
  postingMonth: 'text',
  paymentType: 'text',
  cfda: 'text',
  errors: { code: 'text', ask: 'text' },
} as const;

export type LineFields = typeof lineFields;

const PAYMENT_TYPES: Record<string, string> = { E: 'EFT', I: 'INS', R: 'REG', J: 'IAP', T: 'IFT' };

export async function headingOf(desk: Desk, batch: Batch): Promise<Shown<LineFields>> {
  const month = await monthOf(desk, batch);
  const { agency, dueDate } = batch;
  return {
    ...month,
    header: headerText(batch),
    postingMonth: month.fiscalMonth,
    agency,
    dueDate,
    errors: [],
  };
}

/** The elements that are shown in another form than they are kept. */
export const inAfrsForm = ({ revenueObject, zip, zipExtension }: KeyedLine): Shown<LineFields> => ({
  ...(typeof revenueObject === 'string' && {
    majorGroup: revenueObject.slice(0, 2),
    majorSource: revenueObject.slice(2),
  }),
  ...(typeof zip === 'string' && { zip: zip + (zipExtension ?? '') }),
});

export async function particularsOf(
  desk: Desk,
  line: Pick<SavedLine, 'batchId' | 'seq'>,
): Promise<Shown<LineFields>> {
  const { paymentType, taxId, cfda } = await lineParticulars(desk, line);
  return { paymentType: PAYMENT_TYPES[paymentType ?? ''] ?? '', taxId, cfda: cfda ?? '' };
}

export async function shownLine(
  desk: Desk,
  batch: Batch,
  line: SavedLine,
): Promise<Shown<LineFields>> {
  const { biennium, fiscalMonth: postingMonth } = await monthOf(desk, line);
  return {
    ...(await headingOf(desk, batch)),
    ...elementsOf(line),
    ...inAfrsForm(line),
    ...(await particularsOf(desk, line)),
    ...{ biennium, postingMonth, seq: line.seq },
    errors: (line.findings ?? []).map(({ code = '' }) => ({ code, ask: '' })),
  };
}

interface Typed {
  desk: Desk;
  values: Values<LineFields>;
  screen: Screen;
}

/** The elements as they are typed, but for the period and the tax ID. */
export function typedElements({ values, screen }: Omit<Typed, 'desk'>): KeyedLine {
  const shown = fieldNames(screen).filter((name) => name !== 'taxId');
  const zip = values.zip.replace('-', '');
  return {
    ...elementsOf(values, shown),
    revenueObject: revenueObjectOf(values),
    zip: zip.slice(0, 5),
    zipExtension: zip.slice(5),
  };
}

/** A vendor's tax ID is the vendor file's. Stars stand for the one that the line already has. */
async function taxIdOf(
  { desk, values: { taxId, vendorNo } }: Typed,
  prior?: SavedLine,
): Promise<string> {
  if (vendorNo !== '' || taxId === '') return '';
  if (taxId.includes('*')) return prior?.taxId ?? '';
  return taxIdSealer(desk)(taxIdDigits(taxId) ?? refuse('MUST BE NINE DIGITS', 'taxId'));
}

/** A changed line keeps its date and budget year unless its month is changed. */
export async function keyedLine(turn: Typed, batch: Batch, prior?: SavedLine): Promise<KeyedLine> {
  const { desk, values } = turn;
  const from = prior ?? batch;
  const month = { biennium: '', fiscalMonth: twoDigits(values.postingMonth) };
  const period = postingPeriod(
    month,
    await firstMonthOf(desk),
    [from.effectiveDate, desk.today],
    'postingMonth',
  );
  const bfy = period.effectiveDate === from.effectiveDate ? from.bfy : period.bfy;
  return withDocument(
    { ...typedElements(turn), ...period, bfy, taxId: await taxIdOf(turn, prior) },
    batch,
  );
}

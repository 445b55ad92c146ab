import type { CodeWidths } from '../security/users.js';
import { type Amount, ZERO } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import type { Finding } from '../values/refusal.js';

/** The elements of a line that are text, each with the most characters that it may hold. */
export const textElements = {
  agency: 4,
  docNo: 8,
  docSfx: 3,
  transCode: 3,
  refDoc: 8,
  refSfx: 3,
  modifier: 1,
  fund: 5,
  fundDetail: 2,
  index: 8,
  budgetUnit: 5,
  pca: 5,
  object: 5,
  objectDetail: 2,
  revenueObject: 4,
  revenueDetail: 2,
  reverse: 1,
  agencyUse: 16,
  invoiceNo: 30,
  invoiceDescription: 30,
  vendorNo: 11,
  vendorSfx: 3,
  payeeName: 40,
  payeeName2: 40,
  address: 40,
  city: 25,
  state: 2,
  zip: 5,
  zipExtension: 4,
  paymentIndicator: 1,
  discountHours: 7,
  grantNo: 6,
  grantPhase: 2,
  projectNo: 6,
  projectPhase: 2,
  disbursementMethod: 1,
  pdt: 2,
  fundOverride: 1,
  warrantNo: 9,
  capitalIndicator: 1,
  propertyId: 10,
  glAccount: 4,
  measure: 4,
  masterIndex: 8,
  orgIndex: 4,
  subSubObject: 4,
  subProject: 2,
  subSource: 6,
  allocCode: 4,
  orgBudgetUnit: 3,
  workClass: 3,
  county: 3,
  cityTown: 4,
  subsidiaryDebit: 8,
  subsidiaryCredit: 8,
  serviceMonth: 4,
  exceptionCode: 2,
  vendorType: 1,
  /** A one-time payee's, sealed. */
  taxId: 100,
  taxType: 1,
  useTax: 1,
  ubi: 10,
  irsBox: 1,
  omwbeType: 1,
  address2: 32,
  address3: 32,
  countryIndicator: 1,
  vendorAccount: 30,
  vendorMessage: 25,
  agreementId: 11,
  orderId: 5,
  regularWarrant: 1,
  secondAgency: 4,
  secondFund: 5,
  secondIndex: 8,
  secondObject: 5,
} as const;

export const DISTRIBUTION_TYPES = ['R', 'RD', 'RF', 'RT', 'RB'];

export type TextElement = keyof typeof textElements;

export const textElementNames = Object.keys(textElements) as TextElement[];

/** One funding line. An absent text element is blank, and an absent amount is zero. */
export interface Line extends Record<TextElement, string> {
  docDate: PlainDate | null;
  effectiveDate: PlainDate;
  dueDate: PlainDate | null;
  invoiceDate: PlainDate | null;
  bfy: number;
  amount: Amount;
}

export type KeyedLine = { [Name in keyof Line]?: Line[Name] | null };

/** What a line does to budget and encumbrance. */
export type Effect =
  | 'none'
  | 'plan'
  | 'appropriate'
  | 'cut'
  | 'expend'
  | 'refund'
  | 'encumber'
  | 'increase'
  | 'reduce'
  | 'liquidate';

/** The effects of lines that name an encumbrance in their reference document. */
export const refersToEncumbrance = (effect: Effect): boolean =>
  effect === 'liquidate' || effect === 'increase' || effect === 'reduce';

export interface BatchLine extends Line {
  batchId: number;
  seq: number;
  /** The effect with which the line now counts against funds, or null if it does not yet. */
  hold: Effect | null;
  findings: Finding[] | null;
  /** The warnings that it was saved or posted with. */
  warnings?: Finding[] | null;
}

export interface SavedLine extends BatchLine {
  id: number;
  version: number;
}

/** What a line takes from its batch. */
export interface LineDefaults {
  agency: string;
  effectiveDate: PlainDate;
  bfy: number;
  disbursementMethod: string;
  dueDate?: PlainDate | null;
  pdt?: string;
  codeWidths: CodeWidths;
}

/** Restores the leading zeros that clerks skip and spreadsheets drop. */
export const padCode = (code: string, width = 0): string =>
  /^\d+$/.test(code) ? code.padStart(width, '0') : code;

/** The codes that a typed one may stand for, where its width is not known. A vendor's is the widest. */
export const paddingsOf = (code: string): string[] =>
  Array.from({ length: textElements.vendorNo + 1 }, (_, width) => padCode(code, width));

const FIXED_WIDTH = new Set<TextElement>(['glAccount', 'revenueObject', 'exceptionCode']);

const SIZED_AS: Partial<Record<TextElement, string>> = {
  refSfx: 'docSfx',
  secondAgency: 'agency',
  secondFund: 'fund',
  secondIndex: 'index',
  secondObject: 'object',
};

export const widthOf = (name: TextElement, widths: CodeWidths): number | undefined =>
  FIXED_WIDTH.has(name) ? textElements[name] : widths[SIZED_AS[name] ?? name];

// Parsing gives it one fixed shape, which its copies keep. A line built a name at a time is several times slower.
const BLANK_LINE = JSON.parse(
  JSON.stringify({
    ...Object.fromEntries(textElementNames.map((name) => [name, ''])),
    ...Object.fromEntries(
      'docDate effectiveDate dueDate invoiceDate bfy amount batchId seq hold findings warnings'
        .split(' ')
        .map((name) => [name, null]),
    ),
  }),
) as BatchLine;

export function placeLine(
  keyed: KeyedLine,
  batch: LineDefaults & { id: number },
  seq: number,
): BatchLine {
  const line = { ...BLANK_LINE };
  for (const name of Object.keys(keyed) as TextElement[]) {
    const text = keyed[name];
    if (text && Object.hasOwn(textElements, name))
      line[name] = padCode(text, widthOf(name, batch.codeWidths));
  }
  line.docDate = keyed.docDate ?? null;
  line.effectiveDate = keyed.effectiveDate ?? batch.effectiveDate;
  line.dueDate = keyed.dueDate ?? batch.dueDate ?? null;
  line.invoiceDate = keyed.invoiceDate ?? null;
  line.bfy = keyed.bfy ?? batch.bfy;
  line.amount = keyed.amount ?? ZERO;
  line.agency ||= batch.agency;
  line.disbursementMethod ||= batch.disbursementMethod;
  line.pdt ||= batch.pdt ?? '';
  line.batchId = batch.id;
  line.seq = seq;
  return line;
}

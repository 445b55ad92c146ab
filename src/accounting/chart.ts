import type { Amount } from '../values/amount.js';
import { bienniumOf, type PlainDate } from '../values/date.js';
import { keyOf } from '../values/text.js';
import type { Control, Funds } from './funds.js';
import { invoiceStem } from './invoice-numbers.js';
import type { BatchLine, Effect, Line, TextElement } from './line.js';
import type { Charge } from './repeated-lines.js';
import type { Settings } from './settings.js';
import { payeeOf, type Vendor } from './vendors.js';

/** A row of the transaction code table. */
export interface Rule {
  code: string;
  active: boolean;
  batchTypes: string[];
  effect: Effect;
  encumbranceKind: string;
  paymentCode: string | null;
  /** Blank pays by warrant or ACH, T between funds and J between agencies. */
  paymentKind: string;
  isCredit: boolean;
  /** The code of the line that it makes in the second agency. */
  generatedCode: string | null;
  required: (keyof Line)[];
  forbidden: (keyof Line)[];
  /** With `balancesBy`, for a code whose lines must be offset by others of their document. */
  side: '' | 'debit' | 'credit';
  balancesBy: '' | 'fund' | 'document';
}

const reversals: Partial<Record<Effect, Effect>> = {
  appropriate: 'cut',
  expend: 'refund',
  refund: 'expend',
};

export const effectOf = (line: Line, { effect }: Rule): Effect =>
  line.reverse === '' ? effect : (reversals[effect] ?? effect);

/** Whether a line lessens what its payee is owed: it has a credit code, or it is a credit memo. */
export const creditsPayee = (line: Line, rule?: Rule): boolean =>
  Boolean(rule?.paymentCode && (rule.isCredit || line.reverse !== ''));

export interface Account {
  code: string;
  kind: string;
  controls: string | null;
  active: boolean;
}

export interface Descriptor {
  tableId: string;
  biennium: string;
  code: string;
  active: boolean;
  startDate: PlainDate | null;
  endDate: PlainDate | null;
}

/** The descriptor table that lists each element's values. */
export const elementTables = {
  fund: '22',
  pca: 'PCA',
  object: '11',
  revenueObject: '35',
  grantNo: 'GRNT',
  projectNo: '42',
  measure: 'MEAS',
  pdt: 'VPDT',
} as const;

export type DescribedElement = keyof typeof elementTables;

export const describedElements = Object.keys(elementTables) as DescribedElement[];

/** The finer codes. Each has its table, and the elements that make up its key there. */
const detailTables = {
  orgIndex: ['OI', 'orgIndex'],
  subSubObject: ['12', 'object', 'subSubObject'],
  subProject: ['43', 'projectNo', 'subProject'],
  projectPhase: ['44', 'projectNo', 'subProject', 'projectPhase'],
  subSource: ['36', 'revenueObject', 'subSource'],
  allocCode: ['63', 'allocCode'],
  orgBudgetUnit: ['13', 'orgBudgetUnit'],
  workClass: ['40', 'workClass'],
  county: ['37', 'county'],
  cityTown: ['38', 'cityTown'],
  subsidiaryDebit: ['32', 'subsidiaryDebit'],
  subsidiaryCredit: ['32', 'subsidiaryCredit'],
} as const;

export type ListedElement = DescribedElement | keyof typeof detailTables;

export const listings = {
  ...Object.fromEntries(describedElements.map((name) => [name, [elementTables[name], name]])),
  ...detailTables,
} as unknown as Record<ListedElement, [tableId: string, ...TextElement[]]>;

export const listedElements = Object.keys(listings) as ListedElement[];

/** An element's key in its table. Blank where there is nothing to look up, as for a STARS project's phase. */
export function listedKey(line: Line, name: ListedElement): string {
  if (line[name] === '' || (name === 'projectPhase' && line.subProject === '')) return '';
  if (listings[name].length === 2) return line[name];
  const [, ...parts] = listings[name];
  return parts.map((part) => line[part]).join('');
}

/** The biennium of a record that serves in all of them. */
export const EVERY_BIENNIUM = '00';

export interface IndexCode {
  code: string;
  fund: string;
  budgetUnit: string;
  active: boolean;
}

export interface Tolerance {
  prefix: string;
  amount: Amount;
  percent: Amount;
}

export const precedentElements = [
  'batchId',
  'seq',
  'docNo',
  'docSfx',
  'bfy',
  'vendorNo',
  'vendorSfx',
  'payeeName',
  'invoiceNo',
  'warrantNo',
] as const;

/** Another line, which one under edit may be repeating. Its charge is known if they share a document. */
export type Precedent = Pick<BatchLine, (typeof precedentElements)[number]> &
  Partial<Charge> & { cancelled?: boolean };

export interface ChartRows {
  settings: Settings;
  defaultPdt: string;
  linesStandAlone: boolean;
  typedBatches: boolean;
  rules: Rule[];
  severities: { code: string; severity: Control }[];
  accounts: Account[];
  descriptors: Descriptor[];
  indexes: IndexCode[];
  vendors: Vendor[];
  tolerances: Tolerance[];
  precedents: Precedent[];
  /** The lines that have the document, invoice and amount of one under edit. */
  siblings: Precedent[];
  /** Those of the second agencies that are in use, and have this agency's codes. */
  partners: { code: string }[];
}

const precedentKeys = {
  document: (line: Precedent): string => keyOf('document', line.docNo, line.docSfx),
  invoice: (line: Precedent): string =>
    line.invoiceNo && keyOf('invoice', line.vendorNo, invoiceStem(line.invoiceNo)),
  warrant: (line: Precedent): string => line.warrantNo && keyOf('warrant', line.warrantNo),
};

const byKey = <Row>(rows: Row[], key: (row: Row) => string): Map<string, Row> =>
  new Map(rows.map((row) => [key(row), row]));

/** The part of one agency's reference data that some lines mention. The edits read only this. */
export class Chart {
  readonly settings: Settings;
  readonly linesStandAlone: boolean;
  readonly typedBatches: boolean;
  readonly rules: Map<string, Rule>;
  readonly severities: Map<string, Control>;
  readonly accounts: Map<string, Account>;
  readonly indexes: Map<string, IndexCode>;
  readonly tolerances: Map<string, Tolerance>;
  readonly partners: Set<string>;
  private readonly defaultPdt: string;
  private readonly descriptors: Map<string, Descriptor>;
  private readonly vendors: Map<string, Vendor>;
  private readonly earlier = new Map<string, Precedent[]>();

  constructor(
    rows: ChartRows,
    readonly funds: Funds,
  ) {
    this.settings = rows.settings;
    this.defaultPdt = rows.defaultPdt;
    this.linesStandAlone = rows.linesStandAlone;
    this.typedBatches = rows.typedBatches;
    this.rules = byKey(rows.rules, (row) => row.code);
    this.severities = new Map(rows.severities.map(({ code, severity }) => [code, severity]));
    this.accounts = byKey(rows.accounts, (row) => row.code);
    this.partners = new Set(rows.partners.map(({ code }) => code));
    this.indexes = byKey(rows.indexes, (row) => row.code);
    this.tolerances = byKey(rows.tolerances, (row) => row.prefix);
    this.descriptors = byKey(rows.descriptors, (row) => keyOf(row.tableId, row.biennium, row.code));
    this.vendors = byKey(rows.vendors, (row) => keyOf(row.vendorNo, row.vendorSfx));
    [...rows.precedents, ...rows.siblings].forEach((line) => this.remember(line));
  }

  /** The record of the line's biennium comes before one for all, and the agency's before the state's. */
  descriptor(element: ListedElement, line: Line): Descriptor | undefined {
    const within = (biennium: string): Descriptor | undefined =>
      this.descriptors.get(keyOf(listings[element][0], biennium, listedKey(line, element)));
    return within(bienniumOf(line.bfy)) ?? within(EVERY_BIENNIUM);
  }

  vendor(line: Line): Vendor | undefined {
    return this.vendors.get(keyOf(line.vendorNo, line.vendorSfx));
  }

  /** The code that undoes one that pays: a credit for a payment, and a payment for a credit. */
  opposite(rule: Rule): Rule | undefined {
    return [...this.rules.values()].find(
      (other) =>
        other.active &&
        other.isCredit !== rule.isCredit &&
        other.paymentCode === rule.paymentCode &&
        other.paymentKind === rule.paymentKind &&
        other.effect === (reversals[rule.effect] ?? rule.effect),
    );
  }

  /** Another line that shares this one's document, invoice stem or warrant number, and passes `test`. */
  precedent(
    shared: keyof typeof precedentKeys,
    line: Precedent,
    test: (other: Precedent) => boolean,
  ): Precedent | undefined {
    const isOther = (other: Precedent): boolean =>
      other.batchId !== line.batchId || other.seq !== line.seq;
    const candidates = this.earlier.get(precedentKeys[shared](line));
    return candidates?.find((other) => isOther(other) && test(other));
  }

  remember(line: Precedent): void {
    for (const key of Object.values(precedentKeys).map((keyFor) => keyFor(line))) {
      if (key && !this.earlier.get(key)?.push(line)) this.earlier.set(key, [line]);
    }
  }

  /** Fills in what the tables supply: fund, budget unit, payee, and how a payment is to be made. */
  complete<Given extends Line>(line: Given): Given {
    const vendor = this.vendor(line);
    const pays = Boolean(this.rules.get(line.transCode)?.paymentCode);
    const index = this.indexes.get(line.index);
    const completed = { ...line };
    if (vendor)
      Object.assign(completed, payeeOf(vendor), { address2: '', address3: '', taxId: '' });
    completed.fund ||= index?.fund ?? '';
    completed.budgetUnit = index?.budgetUnit ?? '';
    completed.pdt ||= pays ? vendor?.pdt || this.defaultPdt : '';
    completed.disbursementMethod ||= pays ? 'R' : '';
    return completed;
  }
}

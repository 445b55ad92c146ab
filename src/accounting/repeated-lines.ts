import { snakeCase } from '../values/text.js';
import type { Line } from './line.js';

// One invoice may be split over the lines of a document, so its number alone is no sign of a
// duplicate there. A line that also has another's amount and coding has been keyed twice.

/** What tells the parts of a split invoice apart, besides their amounts. */
const CODING = [
  'transCode',
  'reverse',
  'refDoc',
  'refSfx',
  'fund',
  'index',
  'pca',
  'object',
  'objectDetail',
  'subSubObject',
  'revenueObject',
  'subSource',
  'glAccount',
  'grantNo',
  'grantPhase',
  'projectNo',
  'subProject',
  'projectPhase',
  'orgIndex',
  'orgBudgetUnit',
  'allocCode',
  'workClass',
  'county',
  'cityTown',
  'serviceMonth',
  'propertyId',
  'vendorAccount',
  'agencyUse',
  'invoiceDescription',
] as const;

export type Charge = Pick<Line, 'amount' | (typeof CODING)[number]>;

export const isSameCharge = (line: Charge, other: Partial<Charge>): boolean =>
  CODING.every((name) => line[name] === other[name]) && Boolean(other.amount?.eq(line.amount));

/** SQL for the coding of a row of `lines`. */
export const codingOf = (line: string): string =>
  CODING.map((name) => `${line}.${snakeCase(name)}`).join();

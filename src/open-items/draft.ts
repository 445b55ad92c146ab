import { randomUUID } from 'node:crypto';
import { type Amount, amount } from '../values/amount.js';
import { fatalOnes, type Finding } from '../values/refusal.js';

// A transaction as it is keyed, over several screens. It is all text, so that it survives JSON:
// dates are ISO and amounts decimal, and a blank is ''.

export type ItemType = 'EN' | 'PY' | 'RC' | 'SP';

export const ITEM_NAMES: Record<ItemType, string> = {
  EN: 'ENCUMBRANCE',
  PY: 'PAYABLE',
  RC: 'RECEIVABLE',
  SP: 'SCHEDULED PAYMENT',
};

/** By the major part of a transaction code. Minor 10 adds an item, and 20 changes it. */
export const ITEM_TYPES: Record<string, ItemType> = { 110: 'EN', 120: 'PY', 130: 'RC', 150: 'SP' };

export const CARD_VOUCHER = '310-55';

/** The document that put a card's charge in the default coding. */
export const chargeDocNo = (chargeId: number): string =>
  `K${chargeId.toString(36).toUpperCase().padStart(7, '0')}`;

export const MOST_ROWS = 180;
export const REMITTANCE_ROWS = 18;

export const headKinds = {
  number: 'text',
  minor: 'text',
  documentNo: 'text',
  established: 'date',
  dateDue: 'date',
  sourceRd: 'text',
  authRd: 'text',
  amount: 'amount',
  spread: 'text',
  denominator: 'number',
  liquidationRule: 'text',
  retention: 'text',
  periodCode: 'text',
  shortText: 'text',
  long1: 'text',
  long2: 'text',
  long3: 'text',
  payeeName: 'text',
  address: 'text',
  address2: 'text',
  city: 'text',
  state: 'text',
  zip: 'text',
  zipExtension: 'text',
  routingCode: 'text',
  routingRd: 'text',
  active: 'text',
  installment: 'amount',
  count: 'number',
  nextPayDate: 'date',
  endDate: 'date',
  holdFinal: 'text',
} as const;

/** A reference's date stays as MMDDCCYY, since all nines erase it. */
export const refKinds = {
  action: 'text',
  line: 'number',
  type: 'text',
  number: 'text',
  amount: 'amount',
  date: 'text',
  comments: 'text',
} as const;

export const finKinds = {
  action: 'text',
  line: 'number',
  amount: 'amount',
  sy: 'text',
  cc: 'text',
  pgm: 'text',
  lc: 'text',
  acct: 'text',
  fy: 'text',
  nmr: 'number',
  itemType: 'text',
  itemNo: 'text',
  itemLine: 'number',
  fli: 'text',
  description: 'text',
} as const;

export type Head = Record<keyof typeof headKinds, string>;
export type KeyedRef = Record<keyof typeof refKinds, string>;
export type KeyedFin = Record<keyof typeof finKinds, string>;

export interface Draft {
  /** Such as 110-10. */
  code: string;
  token: string;
  head: Head;
  refs: KeyedRef[];
  fins: KeyedFin[];
  remittance: string[];
  /** For 310-55. */
  chargeId?: number;
}

const blanks = <Name extends string>(kinds: Record<Name, string>): Record<Name, string> =>
  Object.fromEntries(Object.keys(kinds).map((name) => [name, ''])) as Record<Name, string>;

export const BLANK_REF = blanks(refKinds);
export const BLANK_FIN = blanks(finKinds);

export const blankDraft = (code: string): Draft => ({
  code,
  token: randomUUID(),
  head: blanks(headKinds),
  refs: [],
  fins: [],
  remittance: [],
});

export const itemTypeOf = ({ code }: Draft): ItemType | undefined => ITEM_TYPES[code.slice(0, 3)];

export const isChange = (draft: Draft): boolean =>
  Boolean(itemTypeOf(draft)) && draft.code.endsWith('-20');

/** The code that it is recorded under: a warrant request's minor is keyed. */
export const recordedCode = ({ code, head }: Draft): string =>
  code === '310-10' ? `310-${head.minor || '10'}` : code;

export const keyedAmount = (text: string): Amount => amount(text || '0');

/** The rows that have something in them, each with its place. */
export const filledRows = <Keyed extends Record<string, string>>(
  rows: Keyed[],
): [Keyed, number][] =>
  rows.flatMap((row, place): [Keyed, number][] =>
    Object.values(row).some(Boolean) ? [[row, place]] : [],
  );

/** On a change, a blank leaves a text as it is and a star erases it. */
export const overwritten = (was: string, typed: string): string =>
  typed.startsWith('*') ? '' : typed || was;

/** Gathers what is wrong with a draft. A field is `amount`, or `fins.3.cc` in the fourth financial line. */
export class Faults {
  readonly findings: Finding[] = [];

  /** Gives false, so that a check can end with it. */
  add(field: string, message: string): false {
    this.findings.push({ field, message });
    return false;
  }

  warn(code: string, field: string, message: string): void {
    this.findings.push({ code, field, message, warning: true, id: `${code} ${field}` });
  }

  get areFatal(): boolean {
    return fatalOnes(this.findings).length > 0;
  }
}

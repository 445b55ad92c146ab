import { type Vendor, VENDOR_COLUMNS } from '../accounting/vendors.js';
import type { Desk } from '../security/users.js';
import { type Amount, sum, withCommas } from '../values/amount.js';
import { lastDigits, withoutCardNumbers } from '../values/card-numbers.js';
import { parseDate, type PlainDate } from '../values/date.js';
import { findRd } from './authority.js';
import {
  CARD_VOUCHER,
  type Draft,
  Faults,
  filledRows,
  type Head,
  isChange,
  itemTypeOf,
  keyedAmount,
  type KeyedRef,
  MOST_ROWS,
  overwritten,
} from './draft.js';

export interface Reference {
  line: number;
  type: string;
  number: string;
  /** Decimal text, or blank. */
  amount: string;
  date: PlainDate;
  comments: string;
}

/** The source RD code and the original document number. */
export const RESERVED_LINES = [17, 18];

export const KEYED_DATE = 'MMDDYYYY';

const NO_REFERENCE = { type: '', number: '', amount: '', date: '', comments: '' };

const LONE = ['PVN', 'ORD', 'MLE'];
const DATED = ['BIL', 'IND', 'INV', 'STM'];
const ACCOUNTS = ['CBN', 'CTA', 'OCD'];

export const isTemporaryVendor = (number: string): boolean => /^[A-Z]{3}99999$/.test(number);

/** For card charges that are not reported on a 1099. */
const GENERIC_VENDORS: Record<string, string> = {
  RRR00000: 'MEALS',
  GGG00000: 'FUEL',
  TTT00000: 'TAXI FARES',
  FFF00000: 'FOREIGN VENDORS',
  ATM00000: 'ATM FEES',
};

export const ofType = (refs: Reference[], type: string): Reference[] =>
  refs.filter((ref) => ref.type === type);

/** Its first active mail code. */
export async function findVendor({ db }: Desk, vendorNo = ''): Promise<Vendor | undefined> {
  const [vendor] = await db.query<Vendor>(
    `select ${VENDOR_COLUMNS} from vendors where vendor_no = $1 order by not active, vendor_sfx limit 1`,
    [vendorNo],
  );
  return vendor;
}

/** Undefined if the number is not on file. A blank is one that needs no name. */
async function nameOf(
  desk: Desk,
  { type, number }: Reference,
  code: string,
): Promise<string | undefined> {
  if (type === 'ORD') return (await findRd(desk, number)) && '';
  if (type === 'MLE') return number === 'MAIL' ? '' : undefined;
  if (type === 'EMP') {
    if (/^9999\d\d$/.test(number)) return 'DEFAULT EMP #';
    const [employee] = await desk.db.query<{ name: string }>(
      "select last_name || ', ' || first_name as name from employees where employee_no = $1 and agency in (select code from agencies where profile = 'AKSAS')",
      [number],
    );
    return employee?.name;
  }
  if (type !== 'PVN' || (isTemporaryVendor(number) && !code.startsWith('150'))) return '';
  const vendor = await findVendor(desk, number);
  return vendor?.active ? vendor.name : code === CARD_VOUCHER ? GENERIC_VENDORS[number] : undefined;
}

function revised(was: Reference, keyed: KeyedRef): Reference {
  return {
    line: was.line,
    type: keyed.type || was.type,
    number: keyed.number || was.number,
    amount: /^9{9,}\.(00|99)$/.test(keyed.amount) ? '' : keyed.amount || was.amount,
    date: keyed.date === '99999999' ? '' : (parseDate(keyed.date, KEYED_DATE) ?? was.date),
    comments: overwritten(was.comments, keyed.comments),
  };
}

/** Why a change cannot do that to the line that it names. */
function actionFault({ action, line }: KeyedRef, was?: Reference): [string, string] | undefined {
  if (action === '') return ['action', 'MUST BE A, C OR D'];
  if (!(Number(line) >= 1 && Number(line) <= MOST_ROWS))
    return ['line', `MUST BE FROM 1 TO ${MOST_ROWS}`];
  if (action === 'A') return was && ['line', `REFERENCE LINE ${line} IS IN USE`];
  if (!was) return ['line', `THERE IS NO REFERENCE LINE ${line}`];
  return undefined;
}

/** The references that a transaction leaves: those of an add, or `had` as a change revises them. */
export async function referencesOf(
  desk: Desk,
  draft: Draft,
  had: Reference[],
  faults: Faults,
): Promise<Reference[]> {
  const types = await desk.db.query<{ code: string }>(
    "select code from descriptors where table_id = 'SRT' and active",
  );
  const refs = new Map(had.map((ref) => [ref.line, ref]));
  for (const [keyed, place] of filledRows(draft.refs)) {
    const fault = (field: string, message: string): false =>
      faults.add(`refs.${place}.${field}`, message);
    keyed.number = withoutCardNumbers(keyed.number);
    keyed.comments = withoutCardNumbers(keyed.comments);
    const line = isChange(draft) ? Number(keyed.line) : place + 1;
    const was = refs.get(line);
    const barred = RESERVED_LINES.includes(line)
      ? (['line', 'REFERENCE LINES 17 AND 18 CANNOT BE CHANGED'] as const)
      : isChange(draft) && actionFault(keyed, was);
    if (barred) {
      fault(barred[0], barred[1]);
      continue;
    }
    if (
      was?.type === 'PVN' &&
      itemTypeOf(draft) === 'SP' &&
      (keyed.action === 'D' || !['', 'PVN'].includes(keyed.type))
    )
      fault('action', 'THE PVN REFERENCE LINE CANNOT BE DELETED');
    refs.delete(line);
    if (keyed.action === 'D') continue;

    const ref = revised(was ?? { ...NO_REFERENCE, line }, keyed);
    if (ACCOUNTS.includes(ref.type)) keyed.number = ref.number = lastDigits(ref.number);
    const name = await nameOf(desk, ref, draft.code);
    if (!types.some(({ code }) => code === ref.type))
      fault('type', ref.type ? `${ref.type} IS NOT A REFERENCE TYPE` : 'REQUIRED');
    else if (LONE.includes(ref.type) && ofType([...refs.values()], ref.type).length > 0)
      fault('type', `${ref.type} MAY BE USED ONLY ONCE`);
    else if (ref.number === '') fault('number', 'REQUIRED');
    else if (name === undefined)
      fault(
        'number',
        ref.type === 'MLE' ? 'MUST BE MAIL' : `${ref.number} IS NOT AN ACTIVE ${ref.type} ON FILE`,
      );
    if (!['', '99999999'].includes(keyed.date) && !parseDate(keyed.date, KEYED_DATE))
      fault('date', 'MUST BE A DATE AS MMDDCCYY');
    else if (ref.date === '' && DATED.includes(ref.type) && !itemTypeOf(draft))
      fault('date', `REQUIRED WITH ${ref.type}`);
    // A name must not outlive the number that it was for.
    if (
      name &&
      keyed.number !== '' &&
      (ref.type === 'PVN' || ref.type === 'EMP' || keyed.comments === '')
    )
      keyed.comments = ref.comments = name.slice(0, 30);
    refs.set(line, ref);
  }
  return [...refs.values()].sort((a, b) => a.line - b.line);
}

export const systemReferences = ({ sourceRd, documentNo }: Head): Reference[] => [
  { ...NO_REFERENCE, line: 17, type: 'SRD', number: sourceRd },
  { ...NO_REFERENCE, line: 18, type: 'OD', number: documentNo },
];

export const isMailed = (refs: Reference[]): boolean =>
  refs.some(({ type }) => type === 'ORD' || type === 'MLE');

/** GEN references send a payment electronically, and must account for all of it. */
export function checkElectronic(
  refs: Reference[],
  vendor: Vendor | undefined,
  payment: Amount,
  faults: Faults,
): void {
  const sent = ofType(refs, 'GEN');
  if (sent.length === 0 || isMailed(refs)) return;
  const total = sum(sent.map((ref) => keyedAmount(ref.amount)));
  if (!vendor?.hasAccount)
    faults.add('refs', 'GEN IS ONLY FOR A VENDOR THAT HAS AN APPROVED BANK ACCOUNT');
  else if (!total.eq(payment))
    faults.add(
      'refs',
      `THE GEN AMOUNTS COME TO ${withCommas(total)}, AND MUST EQUAL ${withCommas(payment)}`,
    );
}

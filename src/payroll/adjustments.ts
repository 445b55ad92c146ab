import { onlyRow } from '../db/database.js';
import { audit } from '../security/audit.js';
import { atomically, type Desk } from '../security/users.js';
import { FORM_BOX, FORM_BOXES, isTaxCode, TAX_CODES } from '../tables/pay/codes.js';
import { type Amount, ZERO } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import { type Finding, refuse, refuseUnlessClean } from '../values/refusal.js';
import { keyOf } from '../values/text.js';
import { findEmployee } from './employees.js';
import { NO_WAGES } from './gross-to-net.js';
import { type Item, postRecords, type RecordType, writeRecords } from './records.js';
import { lockPayroll } from './run.js';
import { loadTaxTables } from './tax-tables.js';
import { additionalWages, ficaTaxes } from './withholding.js';
import { type Codes, loadCodes } from './workforce.js';

// Records that reach the W-2 and the year's limits, and neither the ledger nor the bank.

export const ADJUSTING = 'adjust pay history';

export const ADJUSTED_WAGES = [
  'gross',
  'federalWages',
  'stateWages',
  'socialSecurityWages',
  'medicareWages',
  'retirementWages',
  'unemploymentWages',
] as const;

export interface Adjustment extends Record<
  (typeof ADJUSTED_WAGES)[number] | keyof typeof TAX_CODES,
  Amount | null
> {
  agency: string;
  employeeNo: string;
  type: string;
  payDate: PlainDate;
  reason: string;
  /** Deductions and benefits by their codes, and boxes of the W-2. */
  items: { kind: string; code: string; amount: Amount | null }[];
}

/** The figures that each type may have. N is box 12 J. */
const FIGURES: Record<string, string[]> = {
  A: [...ADJUSTED_WAGES, ...Object.keys(TAX_CODES)],
  T: [
    'federalWages',
    'stateWages',
    'socialSecurityWages',
    'medicareWages',
    ...Object.keys(TAX_CODES),
  ],
  N: ['gross'],
  W: [],
};
const KINDS: Record<string, string> = { A: 'DB', W: 'W' };

function faultsOf(given: Adjustment, codes: Codes): Finding[] {
  const { type } = given;
  const figures = (FIGURES.A ?? []).filter(
    (name) => given[name as 'gross'] && !FIGURES[type]?.includes(name),
  );
  return [
    ...figures.map((field) => ({ field, message: `NOT ALLOWED ON A RECORD OF TYPE ${type}` })),
    ...given.items.flatMap(({ kind, code, amount }, row) => {
      if (!kind && !code && !amount) return [];
      const faults = {
        kind:
          !(kind && KINDS[type]?.includes(kind)) &&
          (KINDS[type]
            ? `MUST BE ${[...KINDS[type]].join(' OR ')} ON A RECORD OF TYPE ${type}`
            : `A RECORD OF TYPE ${type} HAS NO ITEMS`),
        code:
          kind === 'W'
            ? !FORM_BOX.test(code) && FORM_BOXES
            : (isTaxCode(code) && 'A TAX GOES IN ITS OWN FIELD, ABOVE') ||
              (!codes.deductions.has(keyOf(kind, code)) && 'IS NOT ON FILE WITH THIS KIND'),
        amount: !amount && 'REQUIRED',
      };
      return Object.entries(faults)
        .flatMap(([name, message]) => (message ? { field: `items.${row}.${name}`, message } : []))
        .slice(0, 1);
    }),
  ];
}

/** Gives the new record's ID. The employer's FICA is taken to match the wages. */
export function adjustHistory(outer: Desk, given: Adjustment, accepted: string[]): Promise<number> {
  return atomically(outer, async (desk) => {
    const { db, today } = desk;
    const { agency, payDate, reason } = given;
    await lockPayroll(desk, agency);
    const { employeeNo, location, job } = await findEmployee(desk, agency, given.employeeNo);
    if (payDate > today) refuse('CANNOT BE IN THE FUTURE', 'payDate');
    refuseUnlessClean(faultsOf(given, await loadCodes(db, agency)));

    const wages = { ...NO_WAGES };
    const items = given.items.filter(({ amount }) => amount) as Item[];
    if (given.type === 'N' && given.gross)
      items.push({ kind: 'W', code: '12J', amount: given.gross });
    else for (const name of ADJUSTED_WAGES) wages[name] = given[name] ?? ZERO;
    for (const [name, code] of Object.entries(TAX_CODES))
      items.push({ kind: 'D', code, amount: given[name as keyof typeof TAX_CODES] ?? ZERO });
    if (given.socialSecurityWages || given.medicareWages) {
      const year = Number(payDate.slice(0, 4));
      const { federal } = await loadTaxTables(db, year, '', 'payDate');
      const { before } = await onlyRow<{ before: Amount }>(
        db,
        'select coalesce(sum(medicare_wages), 0) as before from pay_records where (agency, employee_no) = ($1, $2) and posted and extract(year from pay_date) = $3',
        [agency, employeeNo, year],
      );
      wages.additionalWages = additionalWages(federal, before, wages.medicareWages);
      const match = ficaTaxes(federal, wages);
      items.push(
        { kind: 'B', code: TAX_CODES.socialSecurity, amount: match.socialSecurity },
        { kind: 'B', code: TAX_CODES.medicare, amount: match.medicare },
      );
    }
    const record = {
      employeeNo,
      location,
      job,
      payDate,
      reason,
      wages,
      type: given.type as RecordType,
      items: items.filter(({ amount }) => !amount.isZero()),
    };
    if (record.items.length === 0 && Object.values(wages).every((each) => each.isZero()))
      refuse('THERE IS NOTHING TO ADJUST', 'gross');
    refuseUnlessClean(
      [
        {
          code: 'W43',
          message: 'THIS CHANGES THE W-2, AND NEITHER THE LEDGER NOR ANY CHECK',
          warning: true,
        },
      ],
      accepted,
    );

    const [id = 0] = await writeRecords(db, { agency, runNo: null, enteredOn: today }, [record]);
    await postRecords(db, 'id = $1', [id]);
    await audit(desk, {
      action: ADJUSTING,
      agency,
      subject: `pay record ${id}`,
      after: { ...given, items: record.items },
    });
    return id;
  });
}

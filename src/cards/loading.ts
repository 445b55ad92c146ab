import { taxIdSealer } from '../accounting/keyed-lines.js';
import type { KeyedLine } from '../accounting/line.js';
import { loadSettings, type Settings } from '../accounting/settings.js';
import { onlyRow } from '../db/database.js';
import { isReappropriation, type Period, resolveCoding } from '../open-items/coding.js';
import { BLANK_FIN, chargeDocNo } from '../open-items/draft.js';
import { findVendor } from '../open-items/references.js';
import { WARRANT_CODES } from '../open-items/warrants.js';
import { type Calendar, loadCalendar } from '../payments/banking-days.js';
import { type Desk, worksIn } from '../security/users.js';
import { isAmount, withCommas } from '../values/amount.js';
import { addDays, fiscalPeriod, fiscalYearStart, type PlainDate } from '../values/date.js';
import { refuse } from '../values/refusal.js';
import { snakeCase, upperCase } from '../values/text.js';
import { type Charge, cycleEndOf, findHierarchy } from './charges.js';

export type BankCharge = Pick<
  Charge,
  | 'billHierarchy'
  | 'billAccount'
  | 'billName'
  | 'hierarchy'
  | 'account'
  | 'accountName'
  | 'transDate'
  | 'postDate'
  | 'amount'
  | 'merchant'
  | 'mcc'
  | 'merchantTin'
  | 'traveler'
  | 'ticket'
> & { bankRef: string };

/** A charge of the old year is its own while that year takes entries. */
function periodFor({ transDate }: BankCharge, today: PlainDate, settings: Settings): Period {
  const { year } = fiscalPeriod(today, settings.fiscalYearFirstMonth);
  const yearEnd = addDays(fiscalYearStart(year, settings.fiscalYearFirstMonth), -1);
  const isAccrual =
    transDate <= yearEnd && yearEnd > settings.closedThrough && isReappropriation(today, settings);
  return isAccrual ? { year: year - 1, effectiveDate: yearEnd } : { year, effectiveDate: today };
}

/** Stores charges, and gives for each the line that pays the bank and charges the default coding. */
export class ChargeLoader {
  private readonly seal: (digits: string) => Promise<string>;

  private constructor(
    private readonly desk: Desk,
    private readonly settings: Settings,
    private readonly calendar: Calendar,
  ) {
    this.seal = taxIdSealer(desk);
  }

  static async open(desk: Desk): Promise<ChargeLoader> {
    return new ChargeLoader(desk, await loadSettings(desk.db), await loadCalendar(desk.db));
  }

  /** Undefined for a charge that is on file already. It refuses one that cannot be loaded. */
  async take(charge: BankCharge): Promise<{ agency: string; line: KeyedLine } | undefined> {
    const { db, today, user } = this.desk;
    const { bankRef, amount, hierarchy, merchant } = charge;
    const [twin] = await db.query<Charge>(
      'select * from card_charges where (bill_account, bank_ref) = ($1, $2)',
      [charge.billAccount, bankRef],
    );
    if (
      twin?.amount.eq(amount) &&
      twin.account === charge.account &&
      twin.transDate === charge.transDate
    )
      return undefined;
    if (twin)
      refuse(
        `IS ALREADY ON FILE FOR ANOTHER CHARGE, OF ${withCommas(twin.amount)} ON ${twin.transDate}`,
        'bankRef',
      );

    const range =
      (await findHierarchy(this.desk, hierarchy)) ??
      refuse(`${hierarchy} IS IN NO RANGE ON SHR`, 'hierarchy');
    const { agency, cc, pgm, lc, acct } = range;
    if (!worksIn(user, agency))
      refuse(`${hierarchy} IS NOT IN AN AGENCY THAT ${user.id} WORKS IN`, 'hierarchy');
    const period = periodFor(charge, today, this.settings);
    const suspense = { ...BLANK_FIN, cc, pgm, lc, acct, amount: amount.negated().toFixed(2) };
    const coding = await resolveCoding(this.desk, agency, suspense, period, (field, message) =>
      refuse(`ITS DEFAULT CODING ON SHR IS WRONG (${upperCase(field)}: ${message})`, 'hierarchy'),
    );
    const { id } = await onlyRow<{ id: number }>(
      db,
      "select nextval(pg_get_serial_sequence('card_charges', 'id')) as id",
    );
    const docNo = chargeDocNo(id);
    const stored = {
      id,
      docNo,
      ...{
        ...charge,
        agency,
        loadedOn: today,
        cycleEnd: cycleEndOf(charge.postDate, this.calendar),
      },
      merchantTin: charge.merchantTin && (await this.seal(charge.merchantTin)),
      traveler: charge.traveler && (range.travelerAlias || charge.traveler),
      // The federal year is left to whenever it is vouchered.
      suspense: { ...suspense, fy: '' },
    };
    const names = Object.keys(stored);
    await db.query(
      `insert into card_charges (${names.map(snakeCase).join()}) overriding system value
       values (${names.map((_, before) => `$${before + 1}`).join()})`,
      Object.values(stored).map((value) => (isAmount(value) ? value.toFixed(2) : value)),
    );
    const line = {
      ...{ ...coding?.line, docNo, effectiveDate: period.effectiveDate, amount: amount.abs() },
      transCode: amount.gt(0) ? WARRANT_CODES.debit : WARRANT_CODES.credit,
      vendorNo: range.vendorNo,
      vendorSfx: (await findVendor(this.desk, range.vendorNo))?.vendorSfx,
      // The bank gets one payment, in which credits net against charges.
      ...{
        pdt: 'RF',
        invoiceNo: bankRef,
        invoiceDate: charge.postDate,
        invoiceDescription: merchant,
      },
    };
    return { agency, line };
  }

  /** Once the lines are written. */
  async finish(): Promise<void> {
    await this.desk.db.query(
      `update card_charges c set line_id = l.id from lines l join batches b on b.id = l.batch_id
       where c.line_id is null and (l.agency, l.doc_no, b.kept_by) = (c.agency, c.doc_no, 'FDE')`,
    );
  }
}

import { loadChart } from '../accounting/chart-loader.js';
import { type KeyedLine, placeLine, textElements } from '../accounting/line.js';
import { EDIT_AND_POST, reviewLine } from '../accounting/review.js';
import { loadSettings } from '../accounting/settings.js';
import { type Database, onlyRow } from '../db/database.js';
import { loadCalendar } from '../payments/banking-days.js';
import type { Desk } from '../security/users.js';
import { type Amount, sum } from '../values/amount.js';
import { fiscalPeriod, type PlainDate } from '../values/date.js';
import { spokenName } from '../values/text.js';
import { codeWidthsOf, codingOf } from './accounts.js';
import type { Calculated, NetPart } from './paychecks.js';
import type { Item } from './records.js';
import type { Exception, PayRun } from './run.js';
import type { Employee } from './workforce.js';

// The batch by which a run reaches the books. docs/payroll.md shows its entries.

export const PAYROLL_CODES = { cost: 'PYE', cash: 'PYC', net: 'PYN', owed: 'PYD', credit: 'PYK' };

export interface LedgerLine {
  keyed: KeyedLine;
  /** What to call it in an exception, and an employee whom it concerns. */
  subject: string;
  employeeNo: string;
  /** Of net pay: the place of its record, and the account that it goes to. */
  net?: { place: number; account: string[] | null };
}

/** A running total, with the first item that went into it. */
interface Total {
  first: Item;
  employeeNo: string;
  amount: Amount;
}

const signed = (total: Amount): KeyedLine => ({
  amount: total.abs(),
  reverse: total.lt(0) ? 'R' : '',
});

const inOrder = (totals: Map<string, Total>): Total[] =>
  [...totals]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([, total]) => (total.amount.isZero() ? [] : total));

/** Gathers a run's records into lines. Costs are summed by account, so that the ledger shows nobody's gross. */
export class Ledger {
  private readonly costs = new Map<string, Total>();
  private readonly owed = new Map<string, Total>();
  private readonly nets: { place: number; employee: Employee; part: NetPart }[] = [];

  constructor(private readonly run: PayRun) {}

  /** Passes each record on, once it has been counted. */
  *taking(records: Iterable<Calculated>): Generator<Calculated> {
    let place = 0;
    for (const record of records) {
      const add = (totals: Map<string, Total>, key: string, item: Item): void => {
        const total = totals.get(key);
        if (total) total.amount = total.amount.plus(item.amount);
        else totals.set(key, { first: item, employeeNo: record.employeeNo, amount: item.amount });
      };
      for (const item of record.items) {
        if (item.account && item.kind !== 'F') add(this.costs, item.account, item);
        if (item.payee) add(this.owed, `${item.payee} ${item.kind} ${item.code}`, item);
      }
      const { paying } = record;
      if (paying)
        for (const part of paying.parts)
          this.nets.push({ place, employee: paying.worker.employee, part });
      place++;
      yield record;
    }
  }

  /** They have no document numbers yet. */
  async lines(db: Database): Promise<LedgerLine[]> {
    const { agency, runNo, payDate, clearingFund: fund } = this.run;
    const indexes = await db.query<{ code: string; fund: string }>(
      'select code, fund from indexes where agency = $1',
      [agency],
    );
    const fundOf = new Map(indexes.map((index) => [index.code, index.fund]));
    const { leadDays } = await onlyRow<{ leadDays: number }>(
      db,
      'select lead_days from banks k join agencies a on a.bank = k.code where a.code = $1',
      [agency],
    );
    // A deposit leaves early enough to settle on the pay date.
    const depositDate = (await loadCalendar(db)).after(payDate, -leadDays);
    const line = (transCode: string, own: KeyedLine): KeyedLine =>
      Object.assign(
        {
          transCode,
          docSfx: '1',
          docDate: payDate,
          fund,
          invoiceDescription: `PAYROLL RUN ${runNo}`,
        },
        own,
      );

    const costs = inOrder(this.costs).map(
      ({ first: { account = '', salaryAccount, code }, employeeNo, amount }) => ({
        keyed: line(PAYROLL_CODES.cost, {
          ...codingOf(account),
          ...signed(amount),
          fund: fundOf.get(codingOf(account).index) ?? fund,
        }),
        subject: salaryAccount
          ? `BENEFIT ${code} MAPS ${salaryAccount} TO ${account}`
          : `ACCOUNT ${account}`,
        employeeNo,
      }),
    );
    const cash = sum([...this.costs.values()].map(({ amount }) => amount));
    const clearing = cash.isZero()
      ? []
      : [
          {
            keyed: line(PAYROLL_CODES.cash, signed(cash)),
            subject: 'THE CLEARING FUND',
            employeeNo: '',
          },
        ];
    const owed = inOrder(this.owed).map(({ first: { payee = '', kind, code }, amount }) => {
      const [[vendorNo, vendorSfx], name] = [
        payee.split(' '),
        `${kind === 'D' ? 'DEDUCTION' : 'BENEFIT'} ${code}`,
      ];
      const terms = {
        vendorNo,
        vendorSfx,
        amount: amount.abs(),
        pdt: 'RF',
        dueDate: payDate,
        invoiceDescription: `RUN ${runNo} ${name}`,
      };
      return {
        keyed: line(amount.gt(0) ? PAYROLL_CODES.owed : PAYROLL_CODES.credit, terms),
        subject: `THE PAYEE OF ${name}`,
        employeeNo: '',
      };
    });
    const nets = this.nets.map(({ place, employee, part: { amount, account, checkNo } }) => {
      const { employeeNo, firstName, lastName, address, city, state, zip } = employee;
      const payeeName = `${firstName} ${lastName}`.slice(-textElements.payeeName);
      const [disbursementMethod, dueDate] = [checkNo ? 'M' : 'R', account ? depositDate : payDate];
      const terms = {
        amount,
        pdt: 'RT',
        payeeName,
        address,
        city,
        state,
        zip,
        warrantNo: checkNo,
        disbursementMethod,
        dueDate,
      };
      return {
        keyed: line(PAYROLL_CODES.net, terms),
        subject: 'NET PAY',
        employeeNo,
        net: { place, account },
      };
    });
    return [...costs, ...clearing, ...owed, ...nets];
  }
}

/** What the ledger's edits would say of the lines. It takes no funds. */
export async function ledgerExceptions(
  { db, today }: Desk,
  run: PayRun,
  lines: LedgerLine[],
  effectiveDate: PlainDate,
): Promise<Exception[]> {
  const codeWidths = await codeWidthsOf(db, run.agency);
  const { year: bfy } = fiscalPeriod(effectiveDate, (await loadSettings(db)).fiscalYearFirstMonth);
  const batch = {
    id: 0,
    agency: run.agency,
    batchDate: today,
    batchType: '',
    batchNo: '',
    keptBy: 'PAY',
    effectiveDate,
    bfy,
    disbursementMethod: '',
    codeWidths,
  };
  // Net pay has nothing to fail but its address, and the number of a manual check.
  const doubtful = lines.filter(({ net, keyed }) => !net || keyed.warrantNo);
  const given = doubtful.map(({ keyed }, before) =>
    placeLine({ ...keyed, docNo: String(before) }, batch, before + 1),
  );
  const chart = await loadChart(db, run.agency, given);
  return given.flatMap((line, place) => {
    const { subject, employeeNo } = doubtful[place] as LedgerLine;
    return reviewLine(line, { chart, batch, today, overridden: false }, EDIT_AND_POST).findings.map(
      ({ field = '', code, message, warning }) => ({
        employeeNo,
        message: `${subject}: ${code === 'E03' || code === 'E04' ? `${spokenName(field)} ` : ''}${message}`,
        isFatal: !warning,
      }),
    );
  });
}

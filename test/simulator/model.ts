import { AksasModel } from './aksas.js';

// What the books must be, from what the users were told. It shares no code with the product, and
// counts in whole cents. A voucher is one line, and gets a warrant of its own.

const cents = (text) => Number(text.replace(/[.,]/g, ''));
const total = (vouchers) => vouchers.reduce((sum, { amount }) => sum + amount, 0);
const BUDGET_UNITS = { '0520': '0500', '0999': '0999' };

export class Model {
  /** Each has a `key`, and once released, the amount that its supervisor saw. */
  batches = [];
  /** An amount of zero is one that has been deleted, or was never saved. */
  vouchers = [];
  aksas = new AksasModel();
  /** Keys that got no answer. Each may have been done whole or not at all, and the books say which. */
  #doubts = [];
  #opening;

  constructor(books) {
    this.#opening = this.#totalsIn(books);
  }

  doubt(subject, settle) {
    subject.isInDoubt = true;
    this.#doubts.push([subject, settle]);
  }

  /** Once a cycle has finished with nobody at work: a line for each way in which the books are wrong. */
  differences(books, today) {
    const view = {
      amountOf: (docNo) =>
        books.lines
          .filter((row) => row.doc_no === docNo && row.agency === '173')
          .reduce((sum, row) => sum + cents(row.amount), 0),
      isPosted: (key) =>
        books.batches.some(
          (row) =>
            `${row.batch_date} ${row.batch_no}` === key &&
            row.agency === '173' &&
            row.status === 'P',
        ),
      hasLine: (code, amount) =>
        books.lines.some((row) => row.trans_code === code && cents(row.amount) === amount),
      isEncumbered: (docNo) => books.journal.some((row) => row.doc_no === docNo),
      paymentsOf: (docNo) => books.payments.filter((row) => row.doc_no === docNo),
    };
    for (const [subject, settle] of this.#doubts.splice(0)) {
      settle(view);
      subject.isInDoubt = false;
    }
    const found = [];
    const compare = (what, inBooks, expected) => {
      if (JSON.stringify(inBooks) !== JSON.stringify(expected))
        found.push(
          `${what}: ${JSON.stringify(inBooks)} in the books, not ${JSON.stringify(expected)}`,
        );
    };
    for (const batch of this.batches) {
      compare(
        `batch ${batch.key} posted`,
        view.isPosted(batch.key),
        batch.releasedAt !== undefined,
      );
      if (batch.releasedAt !== undefined)
        compare(
          `batch ${batch.key} as released`,
          total(this.vouchers.filter((each) => each.batch === batch)),
          batch.releasedAt,
        );
    }
    for (const voucher of this.vouchers) {
      const { docNo, amount, batch, dueDate, vendorNo } = voucher;
      const payments = view.paymentsOf(docNo);
      if (amount > 0 && batch.type === '4' && batch.releasedAt !== undefined && dueDate <= today)
        voucher.status ??= 'I';
      if (voucher.isPresented && voucher.status === 'I') voucher.status = 'P';
      voucher.isPresented = false;
      voucher.paymentNo ??= payments[0]?.payment_no;
      compare(`voucher ${docNo}`, view.amountOf(docNo), amount);
      compare(
        `warrants for ${docNo}`,
        payments.map((row) => [row.payment_no, row.vendor_no, cents(row.amount), row.status]),
        voucher.status ? [[voucher.paymentNo, vendorNo, amount, voucher.status]] : [],
      );
      const told = books.notices
        .filter(({ paymentNo }) => paymentNo === voucher.paymentNo)
        .map((each) => each.action + each.cents);
      compare(
        `the bank's notices of ${docNo}`,
        told,
        voucher.status ? ['I', ...voucher.notices].map((action) => action + amount) : [],
      );
    }
    const unmatched = this.#betweenAgencies().filter(({ isCoded }) => !isCoded);
    compare(
      'unmatched between agencies',
      books.unmatched.map((row) => -cents(row.amount)).sort(),
      unmatched.map(({ amount }) => amount).sort(),
    );
    const numbers = books.payments
      .map((row) => Number(row.payment_no))
      .filter((number) => number > 2e8 && number < 3e8);
    compare('gaps in the warrant numbers', numbers.at(-1) - numbers[0] + 1 - numbers.length, 0);
    const [now, expected] = [
      this.#totalsIn(books),
      {
        ...this.#expectedChanges(),
        ...Object.fromEntries(this.aksas.compare(compare, books, today)),
      },
    ];
    for (const name of new Set([...Object.keys(now), ...Object.keys(expected)]))
      compare(name, (now[name] ?? 0) - (this.#opening[name] ?? 0), expected[name] ?? 0);
    compare(
      'an overdrawn budget',
      books.budgets.some((row) => cents(row.available) < 0),
      false,
    );
    return found;
  }

  #betweenAgencies() {
    return this.vouchers.filter(
      ({ batch, amount }) => batch.type === 'P' && batch.releasedAt !== undefined && amount > 0,
    );
  }

  #totalsIn({ journal, budgets }) {
    const totals = {};
    for (const { agency, fund, gl_account, amount } of journal) {
      const name = `account ${agency} ${fund} ${gl_account}`;
      totals[name] = (totals[name] ?? 0) + cents(amount);
    }
    for (const { agency, fund, budget_unit, committed } of budgets.filter(
      (row) => row.agency !== '02',
    )) {
      const name = `budget ${agency} ${fund} ${budget_unit}`;
      totals[name] = (totals[name] ?? 0) + cents(committed);
    }
    return totals;
  }

  /** An unpaid voucher is accrued and payable; a paid one is spent, against its warrant and then cash. */
  #expectedChanges() {
    const live = this.vouchers.filter(({ status }) => status !== 'C');
    const having = (...statuses) =>
      total(
        live.filter(
          ({ batch, status }) =>
            batch.type === '4' && batch.releasedAt !== undefined && statuses.includes(status),
        ),
      );
    // What is sent to another agency with a wrong subobject stays in error there.
    const sent = this.#betweenAgencies();
    const received = total(sent.filter(({ isCoded }) => isCoded));
    const accounts = {
      3501: having(undefined),
      1211: -having(undefined),
      3500: having('I', 'S', 'P') + total(sent),
      1011: -having('I', 'S'),
      '0070': -having('P') - total(sent),
    };
    return Object.fromEntries([
      ['account 270 1000 0070', received],
      ['account 270 1000 3100', -received],
      ...Object.entries(accounts).map(([account, amount]) => [
        `account 173 1000 ${account}`,
        amount + 0,
      ]),
      ...Object.entries(BUDGET_UNITS).map(([index, unit]) => [
        `budget 173 1000 ${unit}`,
        total(live.filter((each) => each.index === index)),
      ]),
    ]);
  }
}

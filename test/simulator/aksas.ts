import { attempt, dollars } from './people.js';

// Agency 02: leases that are paid by the month, and card charges. Like the model, it counts in cents.

const cents = (text) => Number(text.replace(/[.,]/g, ''));
const total = (amounts) => amounts.reduce((sum, each) => sum + each, 0);
const NEVER = /^$/;

/** The same day of a later month, or that month's last. */
function monthsAfter(date, months) {
  const [year, month, day] = date.split('-').map(Number);
  const last = new Date(Date.UTC(year, month + months, 0)).getUTCDate();
  return new Date(Date.UTC(year, month - 1 + months, Math.min(day, last)))
    .toISOString()
    .slice(0, 10);
}

export class AksasModel {
  leases = [];
  charges = [];

  /** The bank's file has all its charges so far, and some new ones. No two have the same amount. */
  cardFile(random, today) {
    for (let left = 3; left > 0; left--)
      this.charges.push({ amount: this.charges.length * 1000 + random.upTo(999), day: today });
    const rows = this.charges.map(
      ({ amount, day }, at) =>
        `R${at},55520000,55520000,A CARD,02010,2026-10-01,2026-10-01,${dollars(amount)},SHOP ${day}\n`,
    );
    return `bank_ref,bill_account,account,account_name,hierarchy,trans_date,post_date,amount,merchant\n${rows.join('')}`;
  }

  /** Compares what is its own, and gives the changes that it expects in agency 02's accounts. */
  compare(compare, books, today) {
    const leases = this.leases.filter(({ isCertified }) => isCertified);
    const due = leases.flatMap(({ first, count, installment }) =>
      Array.from({ length: count }, (_, before) =>
        monthsAfter(first, before) <= today ? [installment] : [],
      ).flat(),
    );
    const paidTo = (vendor) =>
      books.payments.filter((row) => row.vendor_no === vendor).map((row) => cents(row.amount));
    compare('installments paid', paidTo('HAR20417').sort(), due.sort());
    const loaded = total(this.charges.map(({ amount }) => amount));
    compare('paid to the card bank', total(paidTo('TID30001')), loaded);
    compare(
      'charges out of suspense',
      books.journal
        .filter((row) => row.trans_code === '356' && row.gl_account === '0070')
        .map((row) => cents(row.amount))
        .sort(),
      this.charges.flatMap(({ isVouchered, amount }) => (isVouchered ? amount : [])).sort(),
    );
    const [spent, encumbered] = [
      total(due) + loaded,
      total(leases.map((each) => each.count * each.installment)) - total(due),
    ];
    return Object.entries({ 3500: spent, 1011: -spent, 4300: encumbered, 2735: -encumbered }).map(
      ([account, amount]) => [`account 02 11100 ${account}`, amount + 0],
    );
  }
}

/** From the errors screen. A batch with a key in doubt is never certified, and so changes nothing. */
async function submit(terminal, key = 'ENTER') {
  const [, batch] = /TRANSACTION B (\d+)/.exec(await terminal.press(key)) ?? [];
  if (!batch) throw new Error(`Refused for no good reason: ${terminal.text}`);
  return batch;
}

async function keyLease(terminal, { model: { aksas }, random, count }) {
  const number = `027${String(aksas.leases.length).padStart(4, '0')}`;
  const lease = {
    number,
    installment: 2 + random.upTo(9999),
    count: random.upTo(5),
    first: random.pick(['2026-07-31', '2026-09-28', '2026-10-27']),
  };
  aksas.leases.push(lease);
  const whole = dollars(lease.installment * lease.count);
  await terminal.goto('DS');
  await terminal.press();
  await terminal.type('SELECTION', 'EN').press();
  terminal.onRow(2, number).onRow(5, whole, 'Y', 3).onRow(7, 'LEASE').onRow(10, 'FR');
  await terminal
    .onRow(19, '', '', '02020200', '', '', '73525', '', 1)
    .onRow(20, '', '', '02020200', '', '', '73525', '', 2)
    .press();
  await submit(terminal);
  await terminal.type('SELECTION', 'SP').press();
  terminal
    .onRow(2, number)
    .onRow(4, '', dollars(lease.installment * lease.count))
    .onRow(5, dollars(lease.installment), lease.count);
  terminal
    .onRow(7, 'LEASE')
    .onRow(10, lease.first.slice(5).replace('-', '') + lease.first.slice(0, 4))
    .onRow(11, 1);
  await terminal.onRow(13, 'PVN', 'HAR20417').onRow(20, number, 1).press();
  lease.batch = await submit(terminal, 'PF3');
  count('leases keyed');
}

async function voucherCharge(terminal, world) {
  const { aksas } = world.model;
  await world.pause(400);
  const charge = aksas.charges.find(({ isTried, isLoaded }) => isLoaded && !isTried);
  if (!charge) return;
  charge.isTried = true;
  await terminal.goto('AP');
  await terminal.type('==>', 1).press();
  await terminal.press('PF23');
  const row = new RegExp(`(\\d+) 10/01/26 10/01/26 SHOP \\S+ ${dollars(charge.amount)} `).exec(
    terminal.text,
  );
  if (!row) return;
  await terminal.type('==>', row[1]).press();
  await terminal
    .onRow(7, 'PVN', 'RRR00000')
    .onRow(19, dollars(charge.amount), '', '02010100', '', '', '74229')
    .press();
  if ((await terminal.press()).includes('ENTER BATCH NUMBER')) await terminal.press();
  await attempt(world, 'charges vouchered', () => terminal.press(), {
    subject: charge,
    done: 'HAS BEEN SUBMITTED',
    mayRefuse: NEVER,
    apply: () => (charge.isVouchered = true),
    shows: (books) => books.hasLine('355', charge.amount),
  });
}

async function certifyLease(terminal, world) {
  await world.pause(200);
  const lease = world.model.aksas.leases.find(
    ({ batch, isCertified, isInDoubt }) => batch && !isCertified && !isInDoubt,
  );
  if (!lease) return;
  await terminal.goto('DC');
  await terminal.type('FROM BATCH', lease.batch).press();
  await attempt(
    world,
    'leases certified',
    () => terminal.select(`${lease.batch} 02`, 'C').press(),
    {
      subject: lease,
      done: 'HAS BEEN CERTIFIED',
      mayRefuse: NEVER,
      apply: () => (lease.isCertified = true),
      shows: (books) => books.isEncumbered(lease.number),
    },
  );
}

/** The card batches are certified in the evening, by `certifyCards`. */
export const AKSAS_STAFF = {
  CLERKK: [keyLease],
  SUPERK: [certifyLease],
  CENTRAL2: [voucherCharge],
};

export async function certifyCards(terminal, aksas) {
  await terminal.goto('DC');
  for (let last = ''; last !== terminal.text;) {
    last = terminal.text;
    const [row] = /\d{7} 02 \S+ \d+ \S+ CENTRAL2/.exec(last) ?? [];
    await (row ? terminal.select(row, 'C').press() : terminal.press('PF3'));
  }
  for (const charge of aksas.charges) charge.isLoaded = true;
}

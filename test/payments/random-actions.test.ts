import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addDays } from '../../src/values/date.js';
import { openOffice } from '../support/office.js';
import {
  achEntries,
  cancel,
  claim,
  giveAccount,
  importPaid,
  notices,
  paymentsOf,
  releaseClaims,
  replace,
  replyFile,
  setBank,
  setStatus,
} from '../support/payments.js';

const cents = (text) => Math.round(Number(text) * 100);
const total = (rows) => rows.reduce((sum, row) => sum + cents(row.amount), 0);

/** Each is tried on any payment, in any status. Most tries are refused. */
const ACTIONS = {
  stop: (office, { payment_no }) => setStatus(office, payment_no, 'S'),
  lift: (office, { payment_no }) => setStatus(office, payment_no, 'I'),
  reverse: (office, { payment_no }) => setStatus(office, payment_no, 'V'),
  approve: (office, { payment_no }) => setStatus(office, payment_no, 'L', {}, 'CENTRAL2'),
  cancel: (office, { payment_no }) =>
    cancel(office, payment_no, `C${payment_no.slice(0, 3)}${payment_no.slice(-4)}`),
  rewrite: (office, { payment_no }) => replace(office, payment_no, 'R'),
  duplicate: (office, { payment_no }) => replace(office, payment_no, 'D'),
  present: (office, { payment_no, amount }) =>
    importPaid(office, [payment_no, amount, office.today, '']),
  misread: (office, { payment_no }) => importPaid(office, [payment_no, '0.01', office.today, '']),
  async bounce(office, { payment_no }) {
    const entry = achEntries(office).findLast(({ id }) => id === payment_no);
    if (entry) await office.load('ach-returns', replyFile([entry, 'R02']));
  },
  cycle: (office) => office.cycleOn(addDays(office.today, 1)),
  wait: (office, _, pick) => office.cycleOn(addDays(office.today, pick % 4 === 0 ? 100 : 3)),
};

// Each claim is twice the last, so an amount tells which debt a payment is for.
const AMOUNTS = [1, 2, 4, 8, 16, 32];

async function checkAgreement(office) {
  expect(await office.differences()).toEqual([]);
  const payments = await paymentsOf(office);
  const inStatus = (letters) => payments.filter(({ status }) => letters.includes(status));
  for (const amount of AMOUNTS) {
    expect(inStatus('IPSV').filter((row) => Number(row.amount) === amount).length).toBeLessThan(2);
  }

  const entries = (await office.rows('journal', { agency: 'AAA' })).filter(
    ({ doc_no }) => doc_no[0] === 'X',
  );
  const balance = (account) =>
    0 - total(entries.filter(({ gl_account }) => gl_account === account));
  const reversing = total(inStatus('V'));
  expect(balance('1011') + balance('0070')).toBe(total(inStatus('ISPV')));
  expect(Math.abs(balance('0070') - total(inStatus('P')) - reversing / 2)).toBeLessThanOrEqual(
    reversing / 2,
  );
  expect(balance('1019')).toBe(total(inStatus('E')));
  expect(0 - balance('3500') - balance('3501')).toBe(6300 - total(inStatus('C')));

  // What the bank would pay, by the files alone, is what the register has out or has seen paid.
  const atBank = new Map(
    notices(office).map(([number, action]) => [number, 'IL'.includes(action)]),
  );
  const warrants = payments.filter(({ medium }) => medium === 'W');
  expect(warrants.map((row) => atBank.get(row.payment_no))).toEqual(
    warrants.map(({ status }) => 'IP'.includes(status)),
  );
  const credits = achEntries(office).filter(({ code }) => code === '22');
  expect(credits.map((each) => [each.id, each.cents])).toEqual(
    payments
      .filter(({ medium }) => medium === 'A')
      .map((row) => [row.payment_no, cents(row.amount)]),
  );

  for (const asOf of new Set(entries.map((row) => row.effective_date))) {
    const ledger = (await office.rows('journal', { agency: 'AAA', gl_account: '1011' })).filter(
      (row) => row.effective_date <= asOf,
    );
    expect(total(await office.report('OUTSTANDING', { agency: 'AAA', asOf }))).toBe(
      0 - total(ledger),
    );
  }
}

const seed = Number(process.env.SEED ?? 7);
const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(ACTIONS)), fc.noBias(fc.nat(999))), {
  minLength: 40,
  maxLength: 40,
});

test.each(
  fc
    .sample(fc.noBias(steps), { seed, numRuns: Number(process.env.RUNS ?? 4) })
    .map((each, run) => [run, each]),
)(
  `random actions keep the register, the bank files and the ledger in agreement (seed ${seed}, run %i)`,
  async (_, actions) => {
    const office = await openOffice();
    await setBank(office, { PRENOTES: 'N' });
    await giveAccount(office, ['10000000001', '001']);
    await releaseClaims(
      office,
      AMOUNTS.map((amount) =>
        claim(`X${amount}`, amount, '1000', amount > 8 ? { vendor_no: '10000000001' } : {}),
      ),
    );
    await office.cycle();
    for (const [name, pick] of actions) {
      const payments = await paymentsOf(office);
      await ACTIONS[name](office, payments[pick % payments.length], pick);
      if (name === 'cycle' || name === 'wait') await checkAgreement(office);
    }
    await office.cycle();
    await checkAgreement(office);
  },
);

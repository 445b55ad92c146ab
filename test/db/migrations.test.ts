import fs from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { CODING, openOffice } from '../support/office.js';

const earlier = (name) => fs.readFileSync(`test/db/earlier/${name}`, 'utf8');

test('books from migration 002 open whole, and gain the new codes, balances and rights', async () => {
  const office = await openOffice({ empty: true });
  await office.db.query(
    `do $load$ begin ${earlier('002.sql').replace(/^SELECT/gm, 'PERFORM')} end $load$`,
  );

  for (const name of ['journal', 'payments', 'batches', 'encumbrances', 'budgets']) {
    const [now, then] = [
      (await office.greenbar('export', name)).stdout,
      earlier(`002-${name}.csv`),
    ];
    expect(parse(now, { columns: true })).toMatchObject(parse(then, { columns: true }));
  }
  const jv = ['611', '610'].map((code) => ({ ...CODING, 'TRANS-CODE': code, AMOUNT: '12.00' }));
  await office.postDocument('6', '001', 'J1', jv);
  // The demo had spent 412.87 and 1,260.00 here, and its released 88.15 has now posted too.
  expect(await office.report('BUDGET', { agency: '173', fund: '1000' })).toMatchObject([
    { budget: '50000000.00', expended: '1761.02', encumbered: '750.00' },
    { budget: '1000.00' },
  ]);
  expect((await office.closeMonth()).monthsClosed).toBe(1);
});

test('books from migration 010 open whole, and their payments carry on', async () => {
  const office = await openOffice({ empty: true });
  for (const name of fs.readdirSync('migrations').filter((each) => each < '011')) {
    await office.db.query(
      `do $load$ begin ${fs.readFileSync(`migrations/${name}`, 'utf8')} end $load$`,
    );
  }
  await office.db.query(
    'create table knex_migrations (id serial primary key, name text, batch integer, migration_time timestamptz)',
  );
  await office.db.query(`do $load$ begin ${earlier('010.sql')} end $load$`);

  for (const file of fs.readdirSync('test/db/earlier').filter((name) => /^010-/.test(name))) {
    const then = parse(earlier(file));
    const now = parse((await office.greenbar('export', file.slice(4, -4))).stdout);
    expect(now.map((row) => row.slice(0, then[0].length))).toEqual(then);
  }
  expect(await office.differences()).toEqual([]);
  expect(await office.cycleOn('2026-11-02')).toMatchObject({
    cancellationsPosted: 1,
    warrantsIssued: 1,
    linesUnpaid: 1,
    files: [],
  });

  // Its own codes 390 and 211 are as they were, so redemption has taken the next number.
  const codes = await office.report('DAFR8640');
  expect(
    codes.filter(({ title }) => title === 'OUR OWN RECEIPT').map(({ postings }) => postings),
  ).toEqual(['0070/3100', '0070/3100']);
  const [{ payment_no: number }] = await office.rows('payments', { agency: 'AAA' });
  await office.load(
    'paid',
    `payment_no,amount,paid_date\n${number},9281.25,2026-11-02\n219000005,13.00,2026-10-20\n`,
  );
  expect((await office.cycle()).paymentsRedeemed).toBe(2);
  expect(await office.entriesOf('29000001', { trans_code: '391' })).toEqual({
    1011: 928125,
    '0070': -928125,
  });

  const admin = await office.at('ADMIN', 'D55');
  await admin.press('ENTER', { BANK: '21' });
  await admin.press('ENTER', { ACTION: 'C', 'ROUTING NO': ['990000013', '1234', 'THE STATE'] });
  await office.cycle();
  const told = Object.values(office.outbox())[0].match(/(?<=^D.{18})\d{9}/gm);
  expect(told).toEqual(
    (await office.rows('payments', { status: 'I' })).map((row) => row.payment_no),
  );
});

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

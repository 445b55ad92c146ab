import { expect, test } from 'vitest';
import { openPool } from '../../src/db/database.js';
import { appliedMigrations, migrate, shippedMigrations } from '../../src/db/migrations.js';
import { doc, ENCUMBERED, newDatabase, openOffice } from '../support/office.js';
import { cancel, importPaid, statusOf, warrantsFor } from '../support/payments.js';
import { serveCommand, sshTerminal } from '../support/server.js';
import { ENTER, startBatchKeys, voucherKeys } from '../support/xterm.js';

// Release against change is in handlers/batch-balancing, two cycles in cycle/cycle, and kill -9 in db/embedded.

test.each([
  ['a budget of 1,000.00', { INDEX: '0999', AMOUNT: '333.33' }, 3, 'E51'],
  ['an encumbrance of 500.00', { ...ENCUMBERED, AMOUNT: '250.00' }, 2, 'E43'],
])(
  'of eight clerks who race for %s, only those whom it covers get it',
  async (_, line, covered, code) => {
    const office = await openOffice();
    const clerks = await Promise.all(Array.from({ length: 8 }, () => office.signOn('CLERK1')));
    for (const [order, clerk] of clerks.entries()) await clerk.startBatch(`00${order + 1}`);
    const screens = await Promise.all(
      clerks.map((clerk, order) => clerk.keyLine({ ...line, ...doc(order + 1) })),
    );
    expect(
      ['WRITTEN', code].map((text) => screens.filter((screen) => screen.includes(text)).length),
    ).toEqual([covered, 8 - covered]);
  },
);

test('a warrant that is cancelled as the bank pays it ends as one or the other', async () => {
  const office = await openOffice();
  for (const [order, paymentNo] of (
    await warrantsFor(office, '10.00', '10.00', '10.00', '10.00')
  ).entries()) {
    const delay = new Promise((resolve) => setTimeout(resolve, order * 25));
    const [screen, bank] = await Promise.all([
      delay.then(() => cancel(office, paymentNo)),
      importPaid(office, [paymentNo, '10.00', office.today, '']),
    ]);
    const isCancelled = screen.includes('SUCCESSFULLY');
    await office.cycle();
    expect([await statusOf(office, paymentNo), bank.stderr.includes('L13')]).toEqual([
      isCancelled ? 'C' : 'P',
      isCancelled,
    ]);
    expect(await office.entriesOf(`2000000${order}`)).toEqual(
      isCancelled ? {} : { 3500: 1000, '0070': -1000 },
    );
  }
});

test('two servers on one database share its last dollar', async () => {
  const office = await openOffice();
  const env = { DATABASE_URL: office.url, GREENBAR_DATA: office.folder };
  const views = await Promise.all(
    ['001', '002'].map(async (batchNo) => {
      const view = await sshTerminal((await serveCommand(env)).port);
      await view.type(
        startBatchKeys(batchNo) + voucherKeys(`V0000${batchNo}`, '1000.00').replace('0520', '0999'),
        '112233445',
      );
      return view;
    }),
  );
  for (const view of views) view.send(ENTER);
  await expect
    .poll(() => views.map(({ text }) => /WRITTEN|E51/.exec(text)?.[0]).sort())
    .toEqual(['E51', 'WRITTEN']);
  expect(await office.available('0999')).toBe('0.00');
});

test('programs that migrate at the same moment apply each migration once', async () => {
  const connection = { connectionString: await newDatabase({ empty: true }) };
  const pools = [1, 2, 3].map(() => openPool(connection));
  await Promise.all(pools.map((pool) => migrate(pool, connection)));
  expect((await appliedMigrations(pools[0])).sort()).toEqual(shippedMigrations());
  await Promise.all(pools.map((pool) => pool.close()));
});

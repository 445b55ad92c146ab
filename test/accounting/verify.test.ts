import fs from 'node:fs';
import { expect, test } from 'vitest';
import { verifyBooks } from '../../src/accounting/verify.js';
import { openOffice } from '../support/office.js';

const FIRST_ROW = '(select min(id) from journal)';

/** What is done behind the guards' backs, and part of the name of a check that must then fail. */
const CORRUPTIONS = [
  [`update journal set amount = amount + 0.01 where id = ${FIRST_ROW}`, 'every fund balances'],
  [
    "update balances set debits = debits + 1, credits = credits + 2 where gl_account = '0070'",
    'monthly balances equal the journal',
  ],
  ['delete from journal where line_id = (select min(line_id) from journal)', 'posted lines'],
  ['delete from payables', 'open payables'],
  ["delete from payment_lines where payment_no = '210000001'", 'outstanding warrants'],
  [
    "update payments set amount = amount + 1 where payment_no = '210000001'",
    'payments equal their lines',
  ],
  [
    "update payments set status = 'P' where payment_no = '210000001'",
    'the status that their history gives',
  ],
  ['delete from cancellations', 'cancelled payments have a cancellation'],
  [
    "insert into payables (line_id, payment_code, cancel_code, method, pdt, overrides_cash) select min(line_id), '380', '385', 'R', 'RT', false from payment_lines",
    'one live instrument',
  ],
  ["update batches set computed_count = computed_count + 1 where status = 'P'", 'batch totals'],
  ['update appropriations set committed = committed + 1', 'committed budget'],
  ['update appropriations set amount = amount + 1', 'appropriations equal their budget lines'],
  ['update encumbrances set amount = amount + 1', 'encumbrances equal their account'],
  ['update encumbrances set pending = pending + 1', 'their unposted payments'],
  ["update audit set user_id = 'NOBODY' where id = 5", 'hash chain'],
  ['delete from audit where id = 5', 'hash chain'],
];

const unguarded = async (tx, sql) => {
  for (const table of ['journal', 'payments', 'payment_lines', 'batches', 'audit'])
    await tx.query(`alter table ${table} disable trigger user`);
  await tx.query(sql);
  for (const table of ['journal', 'payments', 'payment_lines', 'batches', 'audit'])
    await tx.query(`alter table ${table} enable trigger user`);
};

test('verify catches each kind of corruption', async () => {
  const office = await openOffice();
  await office.post('001', [{ 'DUE-DATE': '120126' }]);
  expect(await office.differences()).toEqual([]);
  for (const [sql, name] of CORRUPTIONS) {
    const failed = await office.db
      .transaction(async (tx) => {
        await unguarded(tx, sql);
        throw (await verifyBooks(tx))
          .filter(({ differences }) => differences.length > 0)
          .map((check) => check.name);
      })
      .catch((names) => names);
    expect([sql, failed]).toEqual([sql, expect.arrayContaining([expect.stringContaining(name)])]);
  }
});

test.each([
  ['insert', 'journal', 'new.amount := new.amount * 2', 'open payables equal their account'],
  ['insert', 'payments', 'new.amount := new.amount + 1', 'what was issued equals its lines'],
  ['update', 'balances', 'new.debits := new.debits + 1', 'every fund balances'],
])(
  'a cycle whose %s of %s goes wrong stops before the bank hears of it, and so does the next',
  async (event, table, fault, check) => {
    const office = await openOffice();
    office.isCorrupted = true;
    await (await office.signOn('CLERK1')).keyBatch('001', [{ 'DUE-DATE': '120126' }]);
    await (await office.signOn('SUPER1')).act('R', '001');
    await office.db.query(
      `create function fault() returns trigger language plpgsql as 'begin ${fault}; return new; end'`,
    );
    await office.db.query(
      `create trigger fault before ${event} on ${table} for each row execute function fault()`,
    );
    await expect(office.cycle()).rejects.toThrow(check);
    await office.db.query('drop function fault cascade');
    expect(await office.greenbar('cycle')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(check),
    });
    expect(fs.existsSync(`${office.folder}/outbox`)).toBe(false);
    expect((await office.at('SUPER1', 'CYCLE')).screen).toContain('CHECK THE WORK STOPPED');
  },
);

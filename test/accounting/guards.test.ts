import { expect, test } from 'vitest';
import { openOffice } from '../support/office.js';

const COLUMNS =
  'line_id, event, leg, cycle_id, agency, doc_no, trans_code, fund, gl_account, amount, effective_date';

test('Postgres itself refuses what would falsify the books', async () => {
  const { db } = await openOffice();
  const attempts = [
    ['update journal set amount = amount * 2', /not allowed/],
    ['delete from journal', /not allowed/],
    ['truncate journal', /not allowed/],
    ['delete from audit', /not allowed/],
    ['update payments set amount = 1', /not allowed/],
    ['delete from payment_lines', /not allowed/],
    ["update batches set status = 'R', cycle_id = null where status = 'P'", /not allowed/],
    ["update lines set amount = 1 where doc_no = 'V9000001'", /posted batch/],
    [`insert into journal (${COLUMNS}) select ${COLUMNS} from journal`, /posted_once/],
    [
      `insert into journal (${COLUMNS}) select ${COLUMNS.replace('leg', '99')} from journal limit 1`,
      /must balance/,
    ],
    ['insert into payment_lines select * from payment_lines', /paid_once/],
    [
      "update batches set status = 'R', released_by = 'CLERK2' where batch_no = '905'",
      /second_person/,
    ],
    [
      "update batches set status = 'R', released_by = 'SUPER1' where batch_no = '904'",
      /released_in_balance/,
    ],
    ["update batches set balanced = true where batch_no = '904'", /totals_agree/],
  ];
  for (const [sql, refusal] of attempts) await expect(db.query(sql), sql).rejects.toThrow(refusal);
});

test.each([
  ['update journal set amount = amount + 1 where id = 2', 'every fund balances'],
  ["update lines set amount = 1 where doc_no = 'V9000006'", 'batch totals equal their lines'],
  [
    "delete from journal where doc_no = 'V9000001'",
    'posted lines, and no others, are in the journal',
  ],
  ['update payments set amount = amount + 0.01', 'payments equal their lines'],
  ["update payments set status = 'C'", 'cancelled payments have a cancellation'],
  [
    "insert into payables select line_id, '380', '385', null, 1, '', 'R', null, 'R', false from payment_lines",
    'open payables equal their account',
  ],
  ["delete from journal where event = 'cancel'", 'outstanding warrants equal their account'],
  ["update payments set status = 'R' where status = 'I'", 'each debt has one live instrument'],
  ["update payments set status = 'P' where status = 'I'", 'payments have the status'],
  ['update encumbrances set amount = amount + 1', 'encumbrances equal their account'],
  ['update encumbrances set paid = 1', 'encumbrances agree with their posted payments'],
  ['update encumbrances set pending = 1', 'encumbrances agree with their unposted payments'],
  ['update encumbrances set amount = 1', 'encumbrances agree with their increases'],
  ['update appropriations set amount = amount + 1', 'appropriations equal their budget lines'],
  [
    "update balances set gl_account = '9999' where gl_account = '0070'",
    'journal vouchers leave nothing',
  ],
  ['update balances set debits = debits + 1', 'monthly balances equal the journal'],
  ['update appropriations set committed = committed + 0.01', 'committed budget equals lines'],
])('verify catches: %s', async (sql, check) => {
  const office = await openOffice();
  office.isCorrupted = true;
  await office.db.transaction(async (tx) => {
    for (const table of ['journal', 'payments'])
      await tx.query(`alter table ${table} disable trigger user`);
    await tx.query(sql);
  });
  const { status, stdout } = await office.greenbar('verify');
  expect(stdout).toContain(`FAILED  ${check}`);
  expect(status).toBe(1);
});

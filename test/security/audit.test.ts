import { expect, test } from 'vitest';
import { openOffice } from '../support/office.js';

test('the audit trail is searched by user and by words, and shows values before and after', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERK1');
  await clerk.keyBatch('001');
  await clerk.recall('001');
  await clerk.select('V0000001', 'C');
  await clerk.press('ENTER', { AMOUNT: '75.50' });
  const auditor = await office.at('AUDITOR', '95');
  const found = await auditor.press('ENTER', { USER: 'CLERK1', CONTAINING: 'V0000001' });
  expect(found.match(/[A-Z]+ LINE BATCH/g)).toEqual(['CHANGE LINE BATCH', 'ADD LINE BATCH']);
  expect(await auditor.select('CHANGE LINE', 'X')).toMatch(
    /BY CLERK1 AGENCY: 173 FROM: test .* \* AMOUNT 100 75.5 /,
  );
  await auditor.press('PF3');
  expect(await auditor.press('ENTER', { THROUGH: '010120' })).toContain('NO RECORDS FOUND');
  expect((await office.at('ADMIN', '95')).screen).toContain('NO RECORDS FOUND');
});

test.each([
  ["update audit set user_id = 'CLERK1' where id = 5", 'entry 5 has been changed'],
  ['delete from audit where id = (select max(id) from audit)', 'has been removed'],
  [
    'delete from audit where id = 5; delete from audit_chain where audit_id = 5',
    'entry 6 has been changed, or the one before it removed',
  ],
  [
    "insert into audit (user_id, origin, action, agency, subject) values ('X', '', '', '', '')",
    'is not in the chain',
  ],
  [
    'delete from audit where id > 5; delete from audit_chain where audit_id > 5',
    'FAILED  the audit chain holds the mark',
  ],
])('verify catches: %s', async (sql, finding) => {
  const office = await openOffice();
  office.isCorrupted = true;
  const [mark] = /\d+-[0-9a-f]{32}/.exec((await office.greenbar('verify')).stdout);
  await office.db.query(
    `do $$ begin alter table audit disable trigger user; alter table audit_chain disable trigger user; ${sql}; end $$`,
  );
  expect(await office.greenbar('verify', '--chain', mark)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(finding),
  });
});

test('entries made side by side all join the chain, and an earlier mark still holds', async () => {
  const office = await openOffice();
  const [mark] = /\d+-[0-9a-f]{32}/.exec((await office.greenbar('verify')).stdout);
  const clerks = await Promise.all(['CLERK1', 'CLERK2', 'SUPER1'].map(office.signOn));
  await Promise.all([
    ...clerks.map((clerk, at) => clerk.startBatch(`00${at + 1}`)),
    office.differences(),
    office.differences(),
  ]);
  const { status, stdout } = await office.greenbar('verify', '--chain', mark);
  expect([status, parseInt(/\d+-/.exec(stdout)[0])]).toEqual([
    0,
    (await office.rows('audit')).length,
  ]);
});

import { expect, test } from 'vitest';
import { doc, openOffice } from '../support/office.js';

test('a supervisor is told at sign-on how many batches QUEUE has, and a clerk of none', async () => {
  const office = await openOffice();
  // The demo has 903 in error, 905 held and 906 approved.
  expect((await office.signOn('SUPER1')).screen).toContain(
    'WAITING FOR YOU: 3 BATCHES TO RELEASE ON QUEUE',
  );
  const clerk = await office.signOn('CLERK1');
  expect(clerk.screen).not.toContain('WAITING');
  await clerk.keyBatch('001');
  expect((await office.signOn('SUPER1')).screen).toContain('4 BATCHES TO RELEASE');
});

test('whoever could approve a bank account is told of it, but not the user who keyed it', async () => {
  const office = await openOffice();
  const user = await office.at('CENTRAL1', 'S5200');
  await user.fill('ENTER', { action: 'R', vendorNo: '112233445', vendorSfx: '00' });
  await user.fill('ENTER', {
    action: 'C',
    routingNo: '011000015',
    accountNo: '12345678',
    accountType: 'C',
  });
  expect((await office.signOn('CENTRAL2')).screen).toContain('1 BANK ACCOUNT ON S5250');
  expect((await office.signOn('CENTRAL1')).screen).not.toContain('S5250');
});

test('a clerk who is keying hears of a returned batch once, and then on each menu until it is dealt with', async () => {
  const office = await openOffice();
  const RETURNED = '1 BATCH HAS BEEN RETURNED TO YOU';
  const clerk = await office.signOn('CLERK1');
  await clerk.keyBatch('001');
  await clerk.startBatch('002');
  await (await office.at('SUPER1', 'QUEUE')).run('type NOTE AGAIN\nselect "4 001" N\npress ENTER');
  expect(await clerk.keyLine({ ...doc(2), PCA: '99999' })).not.toContain(RETURNED);
  expect(await clerk.keyLine(doc(2))).toContain(`SUCCESSFULLY WRITTEN. ${RETURNED}`);
  expect(clerk.screen).toContain('4 001, SUPER1: AGAIN');
  expect(clerk.session.display.alarm).toBe(false);
  expect(await clerk.keyLine(doc(3))).not.toContain(RETURNED);
  expect(await clerk.goto('MAIN')).toContain(RETURNED);
  await clerk.goto('QUEUE');
  await clerk.select('4 001', 'S');
  expect(await clerk.goto('MAIN')).not.toContain(RETURNED);
});

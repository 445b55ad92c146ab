import { expect, test } from 'vitest';
import { doc, ENCUMBERED, openOffice } from '../support/office.js';

async function showing(office, code) {
  const user = await office.at('CENTRAL1', '28A');
  await user.press('PF6', { PROFILE: ['STARS', code] });
  return user;
}

test('a code whose postings do not balance, or would part an account from its records, is refused', async () => {
  const office = await openOffice();
  for (const [model, changes, message] of [
    ['703', { CR1: '' }, 'CR1: THE POSTINGS DO NOT BALANCE'],
    ['602', { CR2: '3101' }, 'DR2: THE POSTINGS DO NOT BALANCE'],
    ['602', { DR1: '', CR1: '' }, "PAIR 1 MUST POST THE LINE'S AMOUNT"],
    ['602', { DR1: '3100' }, 'CR1: IS THE SAME AS THE DEBIT'],
    ['602', { DR1: '1234' }, 'DR1: 1234 IS NOT ON FILE'],
    ['602', { CR1: '1211' }, 'MUST LEAVE CLAIMS PAYABLE UNCHANGED'],
    ['602', { DR1: '3500' }, 'MUST LEAVE AN EXPENDITURE ACCOUNT UNCHANGED'],
    ['602', { DR1: '8000' }, 'MUST LEAVE STATISTICAL ACCOUNTS UNCHANGED'],
    ['602', { 'BATCH TYPES': '2 XY' }, 'EACH IS 1 LONG'],
    ['703', { CR1: '1215' }, 'MUST CREDIT CLAIMS PAYABLE ONCE'],
    ['703', { LIQUIDATION: '385' }, 'THAT POSTS A PAYMENT'],
    ['704', { RVS: '' }, 'RVS: MUST BE N'],
    ['703', { INDEX: '' }, 'INDEX: MUST BE R'],
    ['704', { DR2: '', CR2: '', E2: '' }, 'ITS E PAIRS MUST CREDIT AN ENCUMBRANCE ACCOUNT ONCE'],
    ['610', { SIDE: 'CREDIT' }, 'MUST DEBIT THE CLEARING ACCOUNT ONCE'],
    ['380', { CR2: '0070' }, 'MUST CREDIT PAYMENTS OUTSTANDING ONCE'],
  ]) {
    const user = await showing(office, model);
    expect(await user.press('PF6', { ACTION: 'A', 'TRANS CODE': 'X01', ...changes })).toContain(
      message,
    );
  }
});

test('every shipped code passes the same checks', async () => {
  const office = await openOffice();
  const { stdout } = await office.greenbar('export', 'transaction-codes');
  const retitled = stdout.replace(/^([A-Z]+,\w+,)/gm, '$1*');
  expect(await office.load('transaction-codes', retitled)).toMatchObject({
    stderr: '',
    stdout: expect.stringMatching(/ (\d+) records: 0 new, \1 changed/),
  });
  await office.post('001', [{}, { ...ENCUMBERED, ...doc(2) }]);
  expect(await office.entriesOf('V0000002')).toEqual({
    3500: 10000,
    1011: -10000,
    2735: 10000,
    4300: -10000,
  });
});

test('a new code posts as it says, and changing it never rewrites what has posted', async () => {
  const office = await openOffice();
  const accounts = await office.at('CENTRAL1', 'D31');
  await accounts.press('PF6', { ACTION: ['A', '3510', 'TRAVEL', 'EXPENDITURE'] });
  const user = await showing(office, '703');
  expect(await user.press('PF6', { ACTION: 'A', 'TRANS CODE': '710', 'INV-NO': 'R' })).toContain(
    'ADDED',
  );
  const clerk = await office.signOn('CLERK1');
  await clerk.startBatch('009');
  expect(await clerk.keyLine({ 'TRANS-CODE': '710' })).toContain('E01 INV-NO: REQUIRED');
  await office.post('001', [{ 'TRANS-CODE': '710', 'INV-NO': '1' }]);
  const posted = await office.rows('journal');

  expect(await user.press('PF6', { ACTION: 'C', DR1: '3510' })).toContain('CHANGED');
  expect(await office.rows('journal')).toEqual(posted);
  expect(await user.press('PF6', { EFFECT: 'NONE', DR1: '0500' })).toContain(
    'CANNOT CHANGE ONCE THE CODE IS IN USE',
  );
  expect(await user.press('PF6', { ACTION: 'D' })).toContain('IN USE BY TRANSACTIONS');
  await office.post('002', [{ ...doc(2), 'TRANS-CODE': '710', 'INV-NO': '2' }]);
  expect(await office.entriesOf('V0000002', { event: 'post' })).toEqual({
    3510: 10000,
    1211: -10000,
  });
  await office.cancel('V0000001');
  await office.cycle();
  expect(await office.entriesOf('V0000001')).toEqual({});

  await user.press('PF7');
  expect(
    await user.press('PF6', { ACTION: 'C', DESCRIPTION: 'FOR TRAVEL', 'STATUS CODE': 'I' }),
  ).toMatch(/S28B .* CHANGED/);
  expect(await user.press('PF7')).toContain('DR1: 3510');
  expect(await clerk.press('ENTER', { 'INV-NO': '3' })).toContain('E04 TRANS-CODE: 710 IS RETIRED');
});

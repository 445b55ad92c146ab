import { expect, test } from 'vitest';
import { processed, SUPPLIES, warrant } from '../support/aksas.js';
import { doc, openOffice } from '../support/office.js';

async function recalling(userId, paymentNo = '210000002') {
  const office = await openOffice();
  const user = await office.signOn(userId);
  await user.goto('S044');
  await user.press('ENTER', { 'PAYMENT NO': paymentNo });
  const status = async () => (await office.rows('payments', { payment_no: paymentNo }))[0].status;
  const cancel = (values = {}) =>
    user.press('PF6', { ACTION: 'C', 'CN RSN': '004', 'DOC NO': 'C9000002', ...values });
  return { office, user, status, cancel };
}

test('anyone in the agency can recall a payment with its lines; other agencies cannot', async () => {
  const { user } = await recalling('CLERK1');
  expect(user.screen).toContain('COUNT: 00002 PAYMENT AMT: 1575.00 DOCUMENT AMT: 1575.00');
  expect(user.screen).toContain('V9000002 02 173 703 2180 96000 2100 2295 2295 27 2230 RT 315.00');
  expect(await user.press('ENTER', { 'PAYMENT NO': '210000004' })).toContain(
    'PAYMENT 210000004 NOT FOUND',
  );
});

test.each(['CLERK1', 'SUPER1', 'AUDITOR'])('%s cannot cancel', async (userId) => {
  const { status, cancel } = await recalling(userId);
  expect(await cancel()).toContain('MAY NOT CANCEL PAYMENTS');
  expect(await status()).toBe('I');
});

test.each([
  [{ 'CN RSN': '' }, 'CN RSN: MUST BE ONE OF 001, 002, 003, 004, 005, 006'],
  [{ 'CN RSN': '007' }, 'CN RSN: MUST BE ONE OF'],
  [{ 'DOC NO': 'V9000002' }, 'STARTS WITH C'],
  [{ 'DOC NO': 'C9000003' }, 'C9000003 001 IS ALREADY USED'],
  [{ 'PAYMENT NO': '210000001' }, 'THE SCREEN SHOWS PAYMENT 210000002'],
])('a cancellation with %o is refused', async (values, message) => {
  const { office, cancel } = await recalling('CENTRAL1');
  expect(await cancel(values)).toContain(message);
  expect(await office.rows('payments', { status: 'C' })).toHaveLength(1);
});

test('two users cancelling at once cancel it once', async () => {
  const office = await openOffice();
  const screens = await Promise.all(
    ['CENTRAL1', 'CENTRAL2'].map((userId) => office.cancel('V9000002', userId)),
  );
  expect(screens.filter((screen) => screen.includes('SUCCESSFULLY CHANGED'))).toHaveLength(1);
  expect(screens.filter((screen) => screen.includes('ALREADY CANCELED'))).toHaveLength(1);
  expect(await office.cycle()).toMatchObject({ cancellationsPosted: 1 });
});

test('F8 shows the rest of a long payment, and F1 explains the field under the cursor', async () => {
  const { office, user } = await recalling('CLERK1');
  await office.post(
    '001',
    Array.from({ length: 11 }, (_, at) => doc(1, at + 1)),
  );
  const [{ payment_no: paymentNo }] = await office.rows('payments', { doc_no: 'V0000001' });
  expect(await user.press('ENTER', { 'PAYMENT NO': paymentNo })).toContain('*F8 FOR MORE LINES*');
  expect((await user.press('PF8')).match(/V0000001 \d\d/g)).toEqual(['V0000001 10', 'V0000001 11']);
  expect(await user.press('PF1', { 'CN RSN': '' })).toContain('001 wrong vendor');
});

test("S044 has the manual's A FUND column, and its F1 opens S090", async () => {
  const office = await openOffice();
  const [payment] = await office.rows('payments', { agency: 'AAA' });
  const user = await office.at('CENTRAL1', 'S044');
  expect(await user.press('ENTER', { 'PAYMENT NO': payment.payment_no })).toMatch(
    /APP A FUND FUND AY .* 29000001 001 AAA 222 12200 14000 20000 1000 1000 27 6499/,
  );
  await user.press('PF1');
  expect(user.screenId).toBe('S090');
});

test.each(['CENTRAL1', 'CLERKK'])(
  "S044 shows an AKSAS payment's codes whole to %s",
  async (userId) => {
    const office = await openOffice();
    await processed(office, warrant(5, SUPPLIES));
    const [payment] = await office.rows('payments', { agency: '02', amount: '5.00' });
    const user = await office.at(userId, 'S044');
    expect(await user.press('ENTER', { 'PAYMENT NO': payment.payment_no })).toMatch(
      / 02010100 .* 11100 27 74229 /,
    );
  },
);

test('S046 questions an issue date that is months ahead', async () => {
  const user = await (await openOffice()).at('CENTRAL1', 'S046');
  await user.press('ENTER', { 'WARRANT NUMBER': '210000001' });
  const rewrite = { ACTION: 'A', 'REWRITE/DUPLICATE': ['R', '', '02232027'] };
  expect(await user.press('ENTER', rewrite)).toMatch(/W14 .*IS MORE THAN 30 DAYS AHEAD/);
  expect(await user.press('ENTER')).toContain('SUCCESSFULLY ADDED');
});

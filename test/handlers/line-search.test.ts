import { expect, test } from 'vitest';
import { doc, openOffice } from '../support/office.js';

const documents = (screen) =>
  [...screen.matchAll(/\d{6} (V\d{7}) \d\d /g)].map(([, docNo]) => docNo);

async function find(office, criteria, userId = 'CLERK1') {
  return (await office.at(userId, 'FIND')).press('ENTER', criteria);
}

test('FIND follows an invoice from its batch to its cancelled warrant', async () => {
  const office = await openOffice();
  const standing = () => find(office, { INVOICE: 'inv 42' });
  await (
    await office.signOn('CLERK1')
  ).keyBatch('001', [{ 'INV-NO': 'INV-0042', 'DUE-DATE': '102826' }]);
  expect(await standing()).toContain(
    'V0000001 01 INV-0042 100.00 HELD 173 112233445 OFFICE MART BATCH 102326 4 001',
  );
  await (await office.signOn('SUPER1')).act('R', '001');
  expect(await standing()).toContain('100.00 RELEASED');
  await office.cycle();
  expect(await standing()).toMatch(/100.00 UNPAID .* DUE 10\/28\/26/);
  await office.cycleOn('2026-10-28');
  const [{ payment_no: number }] = await office.rows('payments', { doc_no: 'V0000001' });
  expect(await standing()).toContain(
    `100.00 ISSUED ${number} 173 112233445 OFFICE MART ON 10/28/26`,
  );

  const clerk = await office.at('CLERK1', 'FIND');
  await clerk.press('ENTER', { INVOICE: 'INV42' });
  expect(await clerk.select('V0000001', 'X')).toMatch(/S082.*INV-0042/);
  await clerk.press('PF3');
  expect(await clerk.select('V0000001', 'P')).toMatch(new RegExp(`S044.*PAYMENT NO: ${number}`));
  await office.cancel('V0000001');
  expect(await standing()).toContain(`CANCELED ${number}`);
});

test('a rewritten warrant is given by its new number', async () => {
  const office = await openOffice();
  const user = await office.at('CENTRAL1', 'S046');
  await user.press('ENTER', { 'WARRANT NUMBER': '210000001' });
  await user.press('ENTER', { ACTION: 'A', 'REWRITE/DUPLICATE': 'R' });
  expect(await find(office, { INVOICE: 'T88213' })).toContain(
    `412.87 ISSUED ${user.field('newNo')}`,
  );
});

test('FIND searches by amount, range, vendor and dates, alone or together', async () => {
  const office = await openOffice();
  await (
    await office.signOn('CLERK1')
  ).keyBatch('001', [
    { ...doc(1), AMOUNT: '11.00', 'DOC-DATE': '090126' },
    { ...doc(2), AMOUNT: '13.00', 'DOC-DATE': '090226' },
    { ...doc(3), AMOUNT: '12.00', 'DOC-DATE': '090326', 'VEND-NO': ['481112223', '00'] },
  ]);
  for (const [criteria, expected] of [
    [{ AMOUNT: '13' }, [2]],
    [{ AMOUNT: ['11', '13'] }, [2, 3, 1]],
    [{ VENDOR: '112233445' }, [2, 1]],
    [{ VENDOR: 'mart' }, [2, 1]],
    [{ VENDOR: 'office', THROUGH: '093026' }, [3, 2, 1]],
    [{ VENDOR: '112233445', 'UP TO': '12' }, [1]],
    [{ 'DATES FROM': ['090226', '090326'] }, [3, 2]],
    [{ INVOICE: "%' --", AMOUNT: '13' }, []],
  ])
    expect(documents(await find(office, criteria)), JSON.stringify(criteria)).toEqual(
      expected.map((number) => `V000000${number}`),
    );
  expect(await find(office, { AMOUNT: ['13', '11'] })).toContain('UP TO: IS LESS');
  const refund = {
    'TRANS-CODE': '717',
    'EXP-SUB-OBJ/DET': '',
    'REV-SUB-OBJ/DET': '6600',
    'VEND-NO': ['', ''],
  };
  const payee = { NAME: 'JOSÉ MART', ADDR: '1 ELM ST', CITY: 'TOPEKA', STATE: 'KS', ZIP: '66601' };
  await (await office.signOn('CLERK1')).keyBatch('002', [{ ...doc(4), ...refund, ...payee }]);
  expect(documents(await find(office, { VENDOR: 'mart' }))).toEqual([
    'V0000004',
    'V0000002',
    'V0000001',
  ]);
  expect(documents(await find(office, { VENDOR: 'jose' }))).toEqual(['V0000004']);
});

test('FIND pages both ways', async () => {
  const office = await openOffice();
  const numbers = Array.from({ length: 9 }, (_, at) => at + 1);
  await (
    await office.signOn('CLERK1')
  ).keyBatch(
    '001',
    numbers.map((number) => ({ ...doc(number), AMOUNT: `1.0${number % 2}` })),
  );
  const clerk = await office.at('CLERK1', 'FIND');
  const first = documents(await clerk.press('ENTER', { AMOUNT: ['1', '2'] }));
  const all = [...first, ...documents(await clerk.press('PF8'))];
  expect(all.map((docNo) => docNo.at(-1)).join('')).toBe('975318642');
  expect(documents(await clerk.press('PF7'))).toEqual(first);
});

test("a clerk finds only their own agency's lines, and a central user any", async () => {
  const office = await openOffice();
  expect(await find(office, { INVOICE: 'RS1001' })).toContain('NO RECORDS FOUND');
  expect(await find(office, { INVOICE: 'RS1001' }, 'CENTRAL1')).toContain('RS-1001 57.90 ISSUED');
  expect(await find(office, { INVOICE: 'RS1001' }, 'CLERK9')).toContain('RS-1001');
});

test("S085 shows each payment's invoices", async () => {
  const office = await openOffice();
  const lines = [1, 2, 3, 4, 5].map((suffix) => ({
    ...doc(1, suffix),
    'INV-NO': `INVOICE-${suffix}`,
  }));
  await office.post('001', lines);
  expect(
    await (await office.at('CLERK1', 'S085')).press('ENTER', { 'VEND-NO': '112233445' }),
  ).toContain('500.00 INVOICE INVOICE-1, INVOICE-2, INVOICE-3, INVOICE-4 AND 1 MORE');
});

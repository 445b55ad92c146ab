import { expect, test } from 'vitest';
import { openOffice } from '../support/office.js';

const SHARED = { 'DOC-DATE': '102326', 'TRANS-CODE': '703' };
const CODING = { FUND: '1000', INDEX: '0520', PCA: '85010', 'EXP-SUB-OBJ': '3710' };

async function start(office, key) {
  const clerk = await office.signOn('CLERK1');
  await clerk.goto('S500');
  await clerk.press(key, { 'BATCH TYPE': '4', 'BATCH NUMBER': '001' });
  /** Sends rows of the list along with whatever is already on the screen. */
  clerk.send = async (attention, rows) => {
    const cells = Object.entries(rows).flatMap(([row, typed]) =>
      Object.entries(typed).map(([name, text]) => [`lines.${row}.${name}`, text]),
    );
    await clerk.session.submit({ key: attention, fields: Object.fromEntries(cells) });
    return clerk.screen;
  };
  return clerk;
}

const paid = async (office) =>
  (await office.rows('payments', { issue_date: office.today }))
    .filter(({ doc_no: docNo }) => !docNo.startsWith('V9'))
    .map(({ doc_no: docNo, payee, amount }) => `${docNo} ${payee} ${amount}`);

test('S506 keys the funding lines of one voucher, and numbers them across screens', async () => {
  const office = await openOffice();
  const clerk = await start(office, 'PF6');
  const top = { ...SHARED, 'CUR-DOC': 'V1', 'INV-NO': '77', 'VEND-NO': ['481112223', '00'] };
  expect(await clerk.press('ENTER', top)).toContain('KEY AT LEAST ONE LINE');
  const plain = { fund: '2295', index: '2180', pca: '96000', object: '3710', amount: '50.00' };
  const encumbered = { amount: '60.00', refDoc: 'B0024445', refSfx: '02', modifier: 'P' };
  const reviewed = await clerk.send('PF5', { 0: plain, 2: encumbered });
  expect(reviewed).toContain('1000 0520 85000 3710 60.00 B0024445 02 P 704 27');
  expect(reviewed).toMatch(/NAME: MILLER OFFICE SUPPLIES.*NO ERRORS FOUND/);
  expect(await clerk.press('PF1')).toContain('2 TRANSACTIONS SUCCESSFULLY WRITTEN, FOR 110.00');
  expect([clerk.field('docNo'), clerk.field('lines.0.amount'), clerk.cursorField]).toEqual([
    'V1',
    '',
    'lines.0.fund',
  ]);
  expect(await clerk.press('PF1')).toContain('KEY AT LEAST ONE LINE');
  expect(await clerk.send('ENTER', { 0: plain })).toContain('DOC TOTAL: 0000000160.00');
  expect(await clerk.press('PF10')).toMatch(/V1 01 703 .* V1 02 704 .* V1 03 703/);
  await office.releaseAndPost('4', '001');
  expect([await paid(office), await office.encumbered()]).toEqual([
    ['V1 MILLER OFFICE SUPPLIES 160.00'],
    '440.00',
  ]);
});

test("S506 takes an encumbrance's vendor only if none was typed", async () => {
  const clerk = await start(await openOffice(), 'PF6');
  await clerk.press('PF5', { ...SHARED, 'CUR-DOC': 'V1', 'VEND-NO': ['112233445', '00'] });
  const rows = { 0: { amount: '60.00', refDoc: 'B0024445', refSfx: '02', modifier: 'P' } };
  expect(await clerk.send('PF5', rows)).toMatch(
    /OFFICE MART .* E42 VEND-NO: THE ENCUMBRANCE IS FOR/,
  );
  expect(await clerk.press('PF5', { 'VEND-NO': ['', ''] })).toMatch(/MILLER .* NO ERRORS FOUND/);
});

test('S507 saves a voucher a row, all or none, and marks the row at fault', async () => {
  const office = await openOffice();
  const clerk = await start(office, 'PF7');
  await clerk.press('PF5', { ...SHARED, ...CODING, INDEX: '0999' });
  const row = (docNo, vendorNo, amount) => ({ docNo, vendorNo, vendorSfx: '00', amount });
  const rows = {
    0: row('V1', '112233445', '600.00'),
    1: row('V2', '1', '5.00'),
    2: row('V3', '481112223', '400.01'),
  };
  expect(await clerk.send('ENTER', rows)).toContain('E51 AMOUNT: EXCEEDS THE BUDGET; 400.00 IS');
  expect(clerk.redFields).toEqual(['lines.1.vendorNo', 'lines.2.amount']);
  expect([clerk.field('lines.0.amount'), await office.available('0999')]).toEqual([
    '600.00',
    '1000.00',
  ]);

  await clerk.send('PF5', { 1: { vendorNo: '' }, 2: { amount: '395.00' } });
  await clerk.goto('2A');
  await clerk.press('ENTER', { FUNCTION: 'R', 'SORT SEQ': 'BLUE' });
  await clerk.select('BLUESTEM', 'X', 'PF4');
  expect(await clerk.press('ENTER')).toContain('3 TRANSACTIONS SUCCESSFULLY WRITTEN, FOR 1,000.00');
  await office.releaseAndPost('4', '001');
  expect(await paid(office)).toEqual([
    'V1 OFFICE MART 600.00',
    'V2 BLUESTEM PRINTING 5.00',
    'V3 MILLER OFFICE SUPPLIES 395.00',
  ]);
});

test('S507 warns of an invoice that is on the screen twice, and a shared fault is shown once', async () => {
  const clerk = await start(await openOffice(), 'PF7');
  await clerk.press('PF5', { ...SHARED, ...CODING, PCA: '11111' });
  const row = (docNo) => ({
    docNo,
    vendorNo: '112233445',
    vendorSfx: '00',
    invoiceNo: '9',
    amount: '1',
  });
  await clerk.send('ENTER', { 0: row('V1'), 1: row('V2') });
  expect(clerk.redFields).toEqual(['pca']);
  expect(await clerk.press('ENTER', { PCA: '85010' })).toContain(
    'W01 INV-NO: INVOICE 9 IS ALREADY',
  );
  expect(clerk.redFields).toEqual(['lines.1.invoiceNo']);
  expect(await clerk.press('ENTER')).toContain('2 TRANSACTIONS');
});

test('S508 pays several invoices on one voucher, and keeps unsaved rows while the batch is balanced', async () => {
  const office = await openOffice();
  const clerk = await start(office, 'PF8');
  await clerk.press('PF5', {
    ...SHARED,
    ...CODING,
    'CUR-DOC': 'V1',
    'VEND-NO': ['112233445', '00'],
  });
  const rows = {
    0: { invoiceNo: 'A', amount: '10.00' },
    1: { invoiceNo: 'B', amount: '2.50', object: '2230' },
  };
  expect(await clerk.send('PF9', rows)).toContain('THE LINES ON S508 ARE NOT SAVED');
  await clerk.press('PF2');
  await clerk.press('ENTER');
  await office.releaseAndPost('4', '001');
  expect(await paid(office)).toEqual(['V1 OFFICE MART 12.50']);
  expect(
    await office.db.query("select invoice_no, object from lines where doc_no = 'V1' order by seq"),
  ).toEqual([
    { invoiceNo: 'A', object: '3710' },
    { invoiceNo: 'B', object: '2230' },
  ]);
});

test.each(['CLERK1', 'CLERKA', 'CENTRAL1'])(
  "S507's SFX heading is over its column for %s",
  async (userId) => {
    const clerk = await (await openOffice()).at(userId, 'S507');
    const { spans } = clerk.session.display;
    const heading = spans.find(({ text }) => text === 'SFX');
    const isBelow = ({ row, column }) => row === heading.row + 1 && column === heading.column;
    expect(spans.find(isBelow)?.text).toMatch(/^ {2,3}$/);
  },
);

import { expect, test } from 'vitest';
import { batchCsv, importCsv } from '../support/command.js';
import { CODING, doc, ENCUMBERED, openOffice } from '../support/office.js';

test('the budget leads to its lines, and a line to its batch, approver, entries and payment', async () => {
  const office = await openOffice();
  const small = { ...CODING, INDEX: '0999' };
  await office.post('001', [{ INDEX: '0999', AMOUNT: '300.00' }]);
  await office.postDocument('3', '001', 'A1', [
    { ...small, 'TRANS-CODE': '891', AMOUNT: '200.00' },
  ]);
  const user = await office.signOn('CLERK2');
  await user.keyBatch('002', [{ ...doc(2), INDEX: '0999', AMOUNT: '45.00' }]);
  expect(await user.goto('62')).toContain('1000 0999 1,000.00 300.00 200.00 455.00 *');
  const lines = await user.select('0999', 'X');
  expect(lines).toContain('NOT YET POSTED 45.00, AVAILABLE 455.00');
  expect(lines).toMatch(
    /V0000002 01 703 HELD OFFICE MART 45.00 .* A1 01 891 POSTED 200.00 .* V0000001 01 703 POSTED .* 401 POSTED 1,000.00/,
  );
  const detail = await user.select('V0000001', 'X');
  expect(detail).toMatch(/TYPE 4 NO 001 .* KEYED BY: CLERK1 .* APPROVED BY: CENTRAL2/);
  expect(detail).toMatch(
    /703 3501 ACCRUED EXPENDITURE 300.00 .* 380 1011 PAYMENTS OUTSTANDING 300.00/,
  );
  for (const [key, shown] of [
    ['PF6', 'PAYMENT AMT: 300.00'],
    ['PF9', 'THIS BATCH IS POSTED'],
    ['PF11', 'V0000001 01 703 1000 0999'],
  ]) {
    expect(await user.press(key)).toContain(shown);
    await user.press('PF3');
  }
  expect(await user.press('PF5')).toContain('FOR VIEWING ONLY');
  await user.press('ENTER');
  await user.press('PF3');
  await user.select('V0000002', 'X');
  expect(await user.press('PF6')).toContain('THIS LINE HAS NO PAYMENT');
});

test('cash and the trial balance stop at a fiscal month, and lead to the entries', async () => {
  const office = await openOffice();
  const receipt = {
    'TRANS-CODE': '602',
    'FUND/DET': '2295',
    'REV-SUB-OBJ/DET': '2040',
    AMOUNT: '70.00',
  };
  await office.postDocument('2', '001', 'R1', [receipt], { 'EFFECTIVE DATE': '093026' });
  await office.post('002', [{ 'FUND/DET': '2295', INDEX: '2180', 'DUE-DATE': '120126' }]);
  const user = await office.signOn('CLERK1');
  await user.goto('65');
  // The demo has 50,000,000.00 of receipts in this fund, and warrants for 315.00 and 742.10.
  const cash = await user.press('ENTER', { FUND: '2295' });
  expect(cash).toContain('1011 PAYMENTS OUTSTANDING -1,057.10 49,999,012.90');
  expect(cash).toContain('1211 CLAIMS PAYABLE -100.00 49,998,912.90');
  await user.goto('89');
  expect(await user.press('ENTER', { FM: '3' })).toMatch(
    /THROUGH 093026 .* 3100 CASH REVENUE 70.00 TOTAL 70.00 70.00/,
  );
  expect(await user.select('0070', 'X')).toMatch(
    /BALANCE: 70.00 .* 093026 R1 602 70.00 END OF THE LIST/,
  );
  expect(await user.select('R1', 'X')).toContain('602 CASH RECEIPT');
  await user.goto('89');
  expect(await user.press('ENTER', { FM: '14' })).toContain('FM: MUST BE A FISCAL MONTH');
});

test('an encumbrance, a vendor and a document each show what was paid and cancelled', async () => {
  const office = await openOffice();
  await office.post('001', [
    { ...ENCUMBERED, AMOUNT: '60.00' },
    { ...ENCUMBERED, ...doc(2), MOD: 'F', AMOUNT: '10.00' },
  ]);
  await office.cancel('V0000001');
  await office.cycle();
  const user = await office.signOn('CLERK1');
  expect(await user.goto('64')).not.toContain('B0024445 02');
  expect(await user.press('ENTER', { 'SHOW CLOSED': 'Y' })).toContain(
    'B0024445 02 FIRM 27 1000 MILLER OFFICE SUP 500.00 0.00',
  );
  expect(await user.select('B0024445 02', 'X')).toMatch(
    /704 F POSTED .* 10.00 .* 704 P CANCELED .* 60.00 .* 891 POSTED .* 500.00/,
  );

  await user.goto('85');
  await user.press('PF5');
  await user.press('ENTER', { FUNCTION: 'R', 'SORT SEQ': 'MILLER' });
  expect(await user.select('481112223', 'X', 'PF4')).toMatch(
    /I V0000002 00 MILLER OFFICE SUPPLIES 10.00 .* C V0000001/,
  );
  expect(await user.select('V0000002', 'X')).toContain('V0000002 01 704 F POSTED');

  await user.goto('87');
  expect(await user.press('ENTER', { DOCUMENT: 'V0000001' })).toMatch(
    /POSTED 102326 BATCH 102326 4 001 60.00 .* ISSUED 102326 PAYMENT 2100000\d\d .* CANCELED 102326 DOCUMENT C0000001/,
  );
  expect(await user.press('ENTER', { DOCUMENT: 'B0024445' })).toMatch(
    /B0024445 02 891 .* V0000002 01 704/,
  );
});

test('a list pages both ways without a row lost or doubled, even as rows arrive', async () => {
  const office = await openOffice();
  const rows = (batchNo, first, count) =>
    batchCsv(
      Array.from({ length: count }, (_, at) => ({
        batch_no: batchNo,
        doc_no: `V${first + at}`,
        index: '0999',
        amount: '1.00',
      })),
    );
  await importCsv(office, rows('001', 100, 30));
  const user = await office.signOn('CLERK1');
  const shown = (screen) => screen.match(/(?<= V)1\d\d/g).map(Number);
  const down = (from, count) => Array.from({ length: count }, (_, at) => from - at);
  await user.goto('62');
  expect(shown(await user.select('0999', 'X'))).toEqual(down(129, 14));
  await importCsv(office, rows('002', 130, 3));
  expect(shown(await user.press('PF8'))).toEqual(down(115, 14));
  expect(shown(await user.press('PF8'))).toEqual([101, 100]);
  expect(await user.press('PF8')).toMatch(/V100 .* END OF THE LIST/);
  expect(shown(await user.press('PF7'))).toEqual(down(115, 14));
  await user.press('PF7');
  expect(shown(await user.press('PF7'))).toEqual(down(132, 14));
});

test('an agency sees only its own books, and a central user names one', async () => {
  const office = await openOffice();
  const [clerk, auditor] = [await office.signOn('CLERK9'), await office.signOn('AUDITOR')];
  await clerk.goto('89');
  await clerk.session.submit({ key: 'ENTER', fields: { agency: '173' } });
  expect(clerk.screen).toMatch(/AGENCY: 9990 .* 001 0070/);
  expect(await auditor.goto('89')).toContain('TYPE AN AGENCY AND PRESS ENTER');
  expect(await auditor.press('ENTER', { AGENCY: '173' })).toContain('2295 0070');
  await clerk.goto('87');
  expect(await clerk.press('ENTER', { DOCUMENT: 'V9000003' })).toContain('NO RECORDS FOUND');
});

test('function 54 lists the lines in error, and a corrected one needs a new release', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERK1');
  await clerk.goto('D');
  expect(await clerk.press('ENTER', { FUNCTION: '54' })).toContain(
    'V9000005 01 703 OFFICE NOOK 38.25 EA6 FUND: FUND INVALID',
  );
  await clerk.select('V9000005', 'C');
  expect(clerk.redFields).toEqual(['fund']);
  expect(await clerk.press('ENTER', { 'FUND/DET': '1000' })).toMatch(/S540 .* WRITTEN/);
  expect(clerk.screen).not.toContain('V9000005');
  await office.cycle();
  expect(await office.entriesOf('V9000005')).toEqual({});
  await (await office.signOn('SUPER1')).act('R', '903', { 'BATCH DATE': '102126' });
  await office.cycle();
  expect(await office.entriesOf('V9000005')).toEqual({ 3500: 3825, 1011: -3825 });
});

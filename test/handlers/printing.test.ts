import fs from 'node:fs';
import { expect, test } from 'vitest';
import { batchCsv, importCsv } from '../support/command.js';
import { doc, openOffice } from '../support/office.js';

const TEXT_PRINTER = { 'PRINTER-ID': '1740' };

const printed = (office, printer = '1740') => {
  const folder = `${office.folder}/spool/${printer}`;
  const names = fs.existsSync(folder) ? fs.readdirSync(folder).sort() : [];
  return names.map((name) => fs.readFileSync(`${folder}/${name}`, 'utf8').replace(/[ \n]+/g, ' '));
};

/** Batch 001: voucher 1 is described in full, and voucher 2 is 10.00 short. */
async function describedBatch(office) {
  const clerk = await office.signOn('CLERK1');
  await clerk.startBatch('001');
  for (const [number, price] of [
    [1, '50.00'],
    [2, '45.00'],
  ]) {
    await clerk.keyLine(doc(number));
    await clerk.press('PF3');
    await clerk.press('PF1', { FUNC: 'A', QUANT: '2', DESCRIPTION: 'BOOKCASE', PRICE: price });
    if (number === 1) await clerk.press('PF2');
  }
  return clerk;
}

test("S522 prints a voucher on the user's printer, but only when it is saved and in balance", async () => {
  const office = await openOffice();
  const clerk = await describedBatch(office);
  expect(await clerk.press('ENTER', { FUNC: 'V' })).toContain(
    'VOUCHER OUT OF BALANCE, PLEASE CORRECT BEFORE PRINTING',
  );
  expect(await clerk.press('ENTER', { PRICE: '50.00' })).toContain('WHAT YOU TYPED IS NOT SAVED');
  await clerk.press('PF1', { FUNC: 'C' });
  expect(printed(office, 'R520')).toEqual([]);
  expect(await clerk.press('ENTER', { FUNC: 'V' })).toContain('PRINT REQUEST FINISHED');
  await clerk.press('ENTER');
  expect(printed(office, 'R520')).toEqual([expect.stringMatching(/^%PDF-.*%%EOF $/s)]);
  await clerk.press('ENTER', { FUNC: 'V', ...TEXT_PRINTER });
  expect(printed(office)).toEqual([
    expect.stringMatching(
      /DOCUMENT NO V0000002 .* PAYEE OFFICE MART .* FUNDING TOTAL 100.00 .* 2.00 BOOKCASE 50.00 100.00/,
    ),
  ]);
});

test('S530 prints sheets, vouchers and summaries of the marked batches, and says what it left out', async () => {
  const office = await openOffice();
  const clerk = await describedBatch(office);
  await clerk.goto('53');
  expect(await clerk.press('ENTER', { FUNCTION: 'V', ...TEXT_PRINTER })).toContain(
    'TYPE X BESIDE EACH',
  );
  expect(await clerk.select('4 001', 'X')).toContain('PLEASE CORRECT BEFORE PRINTING: V0000002');
  const [sheet, vouchers] = printed(office);
  expect(sheet).toMatch(/COMPUTED COUNT 2 AMOUNT 200.00 .* V0000002 OFFICE MART 1 100.00/);
  expect(vouchers.match(/V000000\d/g)).toEqual(['V0000001']);

  expect(
    await clerk.run('type FUNCTION B\nselect "4 904" X\nselect "4 905" X\npress ENTER'),
  ).toContain('PRINT REQUEST FINISHED REPORTS HAVE BEEN ROUTED TO THE REQUESTED PRINTER');
  await clerk.press('ENTER');
  await clerk.run('type FUNCTION P\nselect "4 906" X\npress ENTER');
  await clerk.press('ENTER', { FUNCTION: 'P' });
  await clerk.select('4 907', 'X', 'PF11');
  await clerk.press('ENTER', { FUNCTION: 'P', ...TEXT_PRINTER });
  expect(printed(office).slice(2)).toEqual(
    [
      /^BATCH-SHEET .* 4 904/,
      /^BATCH-SHEET .* 4 905/,
      /^BATCH-SUMMARY .* 61,450.00/,
      /^BATCH-HEADERS .* 4 001 2 H/,
      /^BATCH-SUMMARY .* 88.15/,
    ].map((shape) => expect.stringMatching(shape)),
  );
});

test('a printer may be a command, and one that fails leaves the report in the spool', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERK1');
  const configure = (text) => fs.writeFileSync(`${office.folder}/printers.conf`, text);
  const print = (printerId) =>
    clerk.run(`type PRINTER-ID "${printerId}"\nselect TRIAL-BALANCE P\npress ENTER`);
  configure(
    [
      `LP text command sh -c "cat > ${office.folder}/out"`,
      'JAM text command sh -c "echo out of paper >&2; exit 1"',
      'GONE pdf command no-such-program',
    ].join('\n'),
  );
  await clerk.goto('94');
  expect(await print('R520')).toContain('THERE IS NO PRINTER R520; USE LP, JAM, GONE');
  expect(await print('JAM')).toMatch(/IS IN THE SPOOL \(S092\), BUT JAM FAILED: out of paper/);
  expect(await print('GONE')).toContain('GONE FAILED: spawn no-such-program ENOENT');
  expect(await print('')).toContain('1 REPORT IS IN THE SPOOL');

  await office.post('001', [{ AMOUNT: '12345.67' }]);
  await clerk.goto('92');
  expect(await clerk.run('type PRINTER-ID LP\nselect TRIAL-BALANCE P\npress ENTER')).toMatch(
    /10\/31\/2026 1 LP .* ROUTED TO PRINTER LP/,
  );
  expect(fs.readFileSync(`${office.folder}/out`, 'utf8')).toMatch(
    /3500 CASH EXPENDITURE +0.00 +1,672.87/,
  );
  configure('LP paper folder x');
  expect(await clerk.select('TRIAL-BALANCE', 'P')).toContain(
    'printers.conf:1:4: the format is text or pdf',
  );
});

test('the spool shows each user only their own agency, and forgets old reports', async () => {
  const office = await openOffice();
  const users = await Promise.all(['CLERK1', 'CLERK9', 'AUDITOR'].map(office.signOn));
  await users[0].goto('94');
  await users[0].select('ENCUMBRANCES', 'X');
  const listed = async (user) => [
    ...new Set((await user.goto('92')).match(/ENCUMBRANCES|CYCLE-TOTALS/g)),
  ];
  expect(await Promise.all(users.map(listed))).toEqual([
    ['ENCUMBRANCES'],
    [],
    ['ENCUMBRANCES', 'CYCLE-TOTALS'],
  ]);
  await users[0].select('ENCUMBRANCES', 'X');
  await office.db.query("update users set agency = '9990' where id = 'CLERK1'");
  expect(await users[0].press('PF8')).toContain('IS NOT IN THE SPOOL');
  office.today = '2027-12-01';
  await office.cycle();
  expect(await listed(users[2])).toEqual(['CYCLE-TOTALS']);
});

test('a long report scrolls through every line, sideways, by page and to a word', async () => {
  const office = await openOffice();
  await importCsv(office, batchCsv(Array.from({ length: 120 }, () => ({}))));
  const clerk = await office.signOn('CLERK1');
  await clerk.goto('94');
  await clerk.run('type "BATCH TYPE" 4 1\nselect BATCH-SUMMARY X\npress ENTER');
  expect(await clerk.press('PF7')).toMatch(/PAGE: 1 OF 3 .* START OF THE REPORT/);
  const seen = [];
  do seen.push(...(clerk.screen.match(/(?<=V0000)\d+/g) ?? []).map(Number));
  while (!(await clerk.press('PF8')).includes('THIS IS THE END'));
  expect(seen).toEqual(Array.from({ length: 120 }, (_, before) => before + 1));
  expect(await clerk.press('ENTER', { PAGE: '4' })).toContain('PAGE: MUST BE FROM 1 TO 3');
  await clerk.press('ENTER', { PAGE: '2' });
  expect(await clerk.press('PF7')).toMatch(/PAGE: 1 .* LINES 52-60 OF 60/);
  expect(await clerk.press('ENTER', { FIND: '12,000' })).toMatch(
    /PAGE: 3 .* 12,000.00 .* COLUMNS 55-132/,
  );
  expect(await clerk.press('PF10')).toContain('* BATCH TOTAL');
  expect(await clerk.press('ENTER')).toContain('12,000 IS NOT FOUND FURTHER ON');
  await clerk.press('PF6', TEXT_PRINTER);
  expect(printed(office)[0].split('\f')).toHaveLength(3);
});

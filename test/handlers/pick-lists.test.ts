import { expect, test } from 'vitest';
import { fitted } from '../../src/forms/render.js';
import { listChoices } from '../../src/inquiries/picking.js';
import { findUser } from '../../src/security/users.js';
import { keyAfrs } from '../support/afrs.js';
import { openOffice, screens } from '../support/office.js';
import { serveOffice } from '../support/server.js';
import { Emulator } from '../support/tn3270.js';

const offered = (user) =>
  user.session.display.spans
    .filter(({ row, column }) => row > 4 && column === 3)
    .map(({ text }) => text.trim())
    .filter(Boolean);

async function atEntry(batchType = '4') {
  const office = await openOffice();
  const clerk = await office.signOn('CLERK1');
  await clerk.startBatch('001', { 'BATCH TYPE': batchType });
  return { office, clerk };
}

test('a * lists the codes, and X brings one back with the rest of the typing kept', async () => {
  const { clerk } = await atEntry();
  expect(await clerk.keyLine({ INDEX: '05*', AMOUNT: '1,25' })).not.toContain('NOT SAVED');
  expect([clerk.screenId, offered(clerk)]).toEqual(['PICK', ['0510', '0520']]);
  await clerk.select('0510', 'X');
  expect([clerk.field('index'), clerk.field('amount'), clerk.cursorField]).toEqual([
    '0510',
    '1,25',
    'pca',
  ]);
  expect(await clerk.press('ENTER', { AMOUNT: '1.25' })).toContain('SUCCESSFULLY WRITTEN');
});

test('to return without choosing leaves the field as it was, and saves nothing', async () => {
  const { office, clerk } = await atEntry();
  await clerk.keyLine({}, 'PF5');
  await clerk.press('PF1', { PCA: '*5010' });
  await clerk.press('PF3');
  expect([clerk.field('pca'), clerk.field('amount'), clerk.cursorField]).toEqual([
    '85010',
    '100.00',
    'pca',
  ]);
  expect(await office.rows('batches', { batch_no: '001' })).toMatchObject([{ count: 0 }]);
});

test('only what is valid there is listed', async () => {
  const { office, clerk } = await atEntry('3');
  const listFor = async (typed) => {
    await clerk.press('ENTER', typed);
    const codes = offered(clerk);
    await clerk.press('PF3');
    return codes;
  };
  await office.load(
    'indexes',
    'agency,code,title,fund,budget_unit,status\n173,0530,OLD,1000,0500,I',
  );
  expect(await listFor({ 'TRANS-CODE': '*' })).toEqual([
    '824',
    '825',
    '874',
    '891',
    '892',
    '893',
    '894',
    '895',
    '896',
  ]);
  expect(await listFor({ 'FUND/DET': '*' })).toEqual(['1000', '2295']);
  expect(await listFor({ INDEX: '*' })).toEqual(['0510', '0520', '0999', '2180']);
  expect(await listFor({ 'FUND/DET': '2295', INDEX: '*' })).toEqual(['2180']);
  expect(await listFor({ INDEX: '520*', 'FUND/DET': '' })).toEqual(['0520']);
  expect(await listFor({ 'FUND/DET': 'BUI*' })).toEqual(['2295']);
  expect(await listFor({ 'VEND-NO': 'OFFICE M*' })).toEqual(['481112223', '112233445']);
  expect(await listFor({ 'VEND-NO': '481112223', 'REF-DOC/SFX': '*' })).toEqual(['B0024445']);
});

test("a vendor and an encumbrance come with their suffixes, on fast entry's own row", async () => {
  const { clerk } = await atEntry();
  await clerk.press('PF6');
  await clerk.fill('ENTER', { vendorNo: 'MILLER*', 'lines.2.refDoc': '*' });
  await clerk.select('MILLER', 'X');
  await clerk.press('ENTER');
  expect(await clerk.select('B0024445', 'X')).toMatch(/481112223 00 /);
  expect(['lines.2.refDoc', 'lines.2.refSfx', 'lines.0.refDoc'].map(clerk.field)).toEqual([
    'B0024445',
    '02',
    '',
  ]);
});

test('AFRS, payroll and AKSAS have the same lists', async () => {
  const office = await openOffice();
  const afrs = await keyAfrs(office, 'FB 001');
  await afrs.press('ENTER', { 'SUB OBJECT': 'E*' });
  await afrs.select('EA', 'X');
  const payroll = await office.at('PAYCLERK', 'EMPPAY');
  await payroll.fill('ENTER', { employeeNo: '102' });
  await payroll.fill('ENTER', { 'rows.1.payCode': 'H*' });
  await payroll.select('HRLY', 'X');
  const aksas = await office.at('CLERKK', '310-10');
  await aksas.fill('ENTER', { 'fins.0.acct': '742*' });
  await aksas.select('74229', 'X');
  expect([
    afrs.field('object'),
    payroll.field('rows.1.payCode'),
    aksas.field('fins.0.acct'),
  ]).toEqual(['EA', 'HRLY', '74229']);
});

test("a list is no way to see another agency's codes, or the payroll", async () => {
  const office = await openOffice();
  const clerk = await office.at('CLERK1', 'S024');
  expect(await clerk.fill('ENTER', { agency: 'AAA', fund: '*' })).toContain('AGENCY 173 ONLY');
  const desk = { db: office.db, user: await findUser(office.db, 'CLERK1'), today: office.today };
  const search = { list: 'employee', typed: '', beside: {} };
  await expect(listChoices(desk, search, { direction: '>', from: null, size: 1 })).rejects.toThrow(
    'PAYROLL',
  );
});

test('every list that a screen names can be read, whatever is typed', async () => {
  const office = await openOffice();
  const desk = { db: office.db, user: await findUser(office.db, 'CENTRAL1'), today: office.today };
  desk.user.permissions.push('audit');
  const lists = new Set(
    screens.screens.flatMap((screen) => fitted(screen, {}).fields.map(({ pick }) => pick)),
  );
  lists.delete('');
  const beside = { agency: '600', secondAgency: '173', receivingAgency: '173' };
  for (const list of lists)
    for (const [typed, isFromKey] of [
      ['', false],
      ["Z'%(", false],
      ['ZZ', true],
    ]) {
      const found = await listChoices(
        desk,
        { list, typed, isFromKey, beside },
        { direction: '>', from: null, size: 2 },
      );
      const next = { direction: '>', from: found[0]?.position ?? null, size: 1 };
      expect(await listChoices(desk, { list, typed, isFromKey, beside }, next), list).toEqual(
        found.slice(1),
      );
    }
});

test("an office's screen may name any descriptor table, and is told of a list that does not exist", async () => {
  const office = await openOffice();
  const screen = (list) =>
    `id WHY REASON\nhandler none\n[picture]\n REASON: ___\n[fields]\nreason code pick=${list}\n  Why.\n[keys]\nENTER check`;
  office.site('WHY.screen', screen('table:PPCR'));
  const user = await office.at('CENTRAL1', 'WHY');
  await user.press('ENTER', { REASON: 'DU*' });
  expect(offered(user)).toEqual(['004', '005']);
  office.site('WHY.screen', screen('employee@agency'));
  expect((await office.greenbar('screen', 'check')).stderr).toMatch(/WHY.screen:6:1: pick= takes/);
});

test('it works over TN3270', async () => {
  const emulator = await Emulator.signOn((await serveOffice()).tn3270, 'CLERK1');
  await emulator.goto('S500');
  await emulator.type('BATCH TYPE', '4').type('BATCH NUMBER', '001').press();
  await emulator.type('AMOUNT', '7.00').type('PCA', '85*').press();
  expect(await emulator.select('85010', 'X').press()).toMatch(/PCA : 85010 .* AMOUNT : 7.00/);
  emulator.close();
});

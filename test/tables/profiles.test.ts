import { expect, test } from 'vitest';
import { doc, ENCUMBERED, openOffice } from '../support/office.js';

test('a new fund, index and appropriation can be spent, and each is then guarded', async () => {
  const office = await openOffice();
  const user = await office.at('CENTRAL1', 'S024');
  const index = {
    ACTION: 'A',
    AGENCY: '173',
    INDEX: '700',
    TITLE: 'ANNEX',
    FUND: '3000',
    'BUDGET UNIT': '0700',
  };
  expect(await user.press('PF6', index)).toContain('FUND: IS NOT ON FILE; ADD IT ON SD23 FIRST');
  await user.goto('D23');
  await user.press('PF6', { ACTION: 'A', FUND: '3000', TITLE: 'ANNEX FUND' });
  await user.goto('24');
  expect(await user.press('PF6', index)).toMatch(/INDEX: 0700 .* ADDED/);
  await office.postDocument('1', '001', 'P1', [
    { 'TRANS-CODE': '401', 'FUND/DET': '3000', INDEX: '0700', AMOUNT: '500' },
  ]);
  await office.post('001', [{ 'FUND/DET': '3000', INDEX: '0700' }]);
  expect(await user.press('PF6', { ACTION: 'D' })).toContain('IN USE BY TRANSACTIONS');
  await user.press('PF6', { ACTION: 'R', INDEX: '0520' });
  expect(await user.press('PF6', { ACTION: 'C', 'BUDGET UNIT': '0600' })).toContain(
    'WHILE ENCUMBRANCE B0024445 IS OPEN',
  );

  await user.goto('D23');
  await user.press('PF6', { FUND: '3000' });
  expect(await user.press('PF6', { ACTION: 'D' })).toContain('IN USE BY AN INDEX');
  await user.goto('21');
  expect(await user.press('PF6', { AGENCY: ['173', '27', '1000', '500'] })).toContain(
    'AMOUNT: 50,000,000.00',
  );
  await user.press('PF6', { ACTION: 'C', 'STATUS CODE': 'I' });
  const clerk = await office.signOn('CLERK1');
  await clerk.startBatch('002');
  expect(await clerk.keyLine(doc(2))).toContain('E54 INDEX: ITS APPROPRIATION FOR 2027 IS RETIRED');
  expect(await clerk.press('ENTER', ENCUMBERED)).toContain('WRITTEN');
});

test('an agency keeps its profile once it is in use, and a retired one starts no batch', async () => {
  const office = await openOffice();
  const admin = await office.at('ADMIN', 'D02');
  expect(await admin.press('PF6', { ACTION: ['A', 'AB', 'NEW', 'AFRS'] })).toContain(
    'MUST BE 4 CHARACTERS',
  );
  expect(await admin.press('PF6', { AGENCY: '45' })).toMatch(/AGENCY: 0045 .* ADDED/);
  await admin.press('PF6', { ACTION: 'D' });
  expect(await admin.press('PF6')).toContain('DELETED');
  expect(await admin.press('PF6', { ACTION: 'R', AGENCY: '1' })).toMatch(
    /AGENCY: 173 .* Z26 RECORD NOT FOUND - NEXT RECORD RECALLED/,
  );
  expect(await admin.press('PF6', { ACTION: 'C', PROFILE: 'AFIS' })).toContain(
    'PROFILE: CANNOT CHANGE',
  );
  await admin.press('PF6', { PROFILE: 'STARS', 'STATUS CODE': 'I' });
  expect(await (await office.signOn('CLERK1')).startBatch('001')).toContain('173 IS RETIRED');
});

test('approval levels decide who releases, and nobody who releases may set them', async () => {
  const office = await openOffice();
  const admin = await office.at('ADMIN', '25');
  await admin.press('PF6', { ACTION: ['A', '173', '1000', '8'] });
  expect(await (await office.signOn('SUPER1')).act('R', '905')).toContain('NEEDS APPROVAL LEVEL 8');
  await admin.goto('96A');
  await admin.press('PF6', { 'USER ID': 'SUPER1' });
  await admin.press('PF6', { ACTION: 'C', ADMINISTER: 'Y' });
  const supervisor = await office.at('SUPER1', '25');
  await supervisor.press('PF6', { 'AMOUNTS ABOVE': '1000' });
  for (const ACTION of ['C', 'D']) {
    expect(await supervisor.press('PF6', { ACTION, 'APPROVAL LEVEL': '5' })).toContain(
      'SUPER1 RELEASES BATCHES',
    );
  }
});

test('an agency sets the severity of some errors, for itself alone', async () => {
  const office = await openOffice();
  const [keeper, clerk] = [await office.at('SUPER1', 'TM.3.1'), await office.signOn('CLERK1')];
  const set = (code, severity) =>
    keeper.press('ENTER', { FUNCTION: 'A', 'ERROR CODE': code, SEVERITY: severity });
  expect(await set('E06', 'I')).toContain('MUST BE ONE OF E04, E31, EA6, W01, W02');
  await set('W01', 'F');
  await set('W02', 'I');
  await set('E31', 'W');
  await clerk.startBatch('001');
  await clerk.keyLine({
    'VEND-NO': ['900000101', '00'],
    'INV-NO': '5521',
    'CUR-DOC/SFX': ['V9000001', '01'],
  });
  expect(await clerk.press('ENTER')).toMatch(
    /W01 INV-NO: INVOICE 5521 IS ALREADY ENTERED FOR THIS VENDOR, ON V9000002 ENTER=/,
  );
  expect(await clerk.press('ENTER', { 'VEND-NO': ['900000109', '02'] })).toMatch(
    /E31 .* IS INACTIVE PRESS THE KEY AGAIN/,
  );
  expect(await clerk.press('ENTER')).toContain('WRITTEN');
  expect((await office.releaseAndPost('4', '001')).linesInError).toBe(0);
});

test('S097 sets the next warrant number, but never onto one that is used', async () => {
  const office = await openOffice();
  const admin = await office.at('ADMIN', '97');
  const change = async (typed) => {
    await admin.press('CLEAR');
    return admin.press('PF6', { ACTION: 'C', ...typed });
  };
  expect(await change({ 'NEXT AVAILABLE': '210000002' })).toContain(
    'WOULD REACH WARRANT 210000006, WHICH IS ALREADY USED',
  );
  expect(await change({ 'NEXT AVAILABLE': '219000001' })).toContain(
    'MUST COME BEFORE THE MANUAL WARRANTS',
  );
  expect(await change({ 'NEXT AVAILABLE': '110000001', 'FIRST MANUAL': '209000000' })).toContain(
    'WOULD TAKE IN WARRANT 210000001',
  );
  expect(await change({ 'FIRST MONTH': '1' })).toContain('CANNOT CHANGE ONCE THERE ARE BATCHES');
  expect(await change({ 'CLOSED THROUGH': '07312026' })).toContain('MONTHS ARE CLOSED ON S098');
  await office.cycle();
  expect(await admin.press('PF6', { 'CLOSED THROUGH': '08312026', EXPIRY: '30' })).toContain(
    'HAS CHANGED THIS RECORD',
  );
  expect(await change({ 'NEXT AVAILABLE': '212341555', EXPIRY: '30' })).toContain(
    'SUCCESSFULLY CHANGED',
  );
  await office.post('001', [{}]);
  expect(await office.rows('payments', { doc_no: 'V0000001' })).toMatchObject([
    { payment_no: '212341555', expiry_date: '2026-11-22' },
  ]);
});

test('holidays and ledger accounts are kept on their own screens, and seen on TM.1', async () => {
  const office = await openOffice();
  const user = await office.at('CENTRAL1', 'AD.2');
  await user.press('ENTER', { FUNCTION: ['A', '20261126', 'THANKSGIVING'] });
  await user.goto('D31');
  await user.press('PF6', { ACTION: ['A', '410', 'INVENTORY', 'ASSET'] });
  await user.press('PF6', { ACTION: 'R', 'GL ACCOUNT': '3500' });
  expect(await user.press('PF6', { ACTION: 'C', KIND: 'ASSET' })).toContain(
    'CANNOT CHANGE ONCE THE ACCOUNT IS IN USE',
  );
  await user.goto('TM.1');
  expect(await user.press('ENTER', { FUNCTION: 'N', 'TABLE ID': '92' })).toMatch(
    /20261126 TITLE: THANKSGIVING REFERENCE DATA: HBOTH/,
  );
  await office.postDocument('5', '001', 'G1', [
    { 'TRANS-CODE': '504', 'FUND/DET': '1000', 'GL-ACCT': '410', AMOUNT: '5' },
  ]);
  expect(await office.entriesOf('G1')).toEqual({ '0410': 500, 2900: -500 });
});

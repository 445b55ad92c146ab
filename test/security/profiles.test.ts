import { expect, test } from 'vitest';
import { inputsOf } from '../../src/forms/display.js';
import { batchCsv } from '../support/command.js';
import { doc, openOffice } from '../support/office.js';

async function changeUser(office, userId, changes, by = 'ADMIN') {
  const admin = await office.at(by, '96A');
  await admin.press('PF6', { 'USER ID': userId });
  return admin.press('PF6', { ACTION: 'C', ...changes });
}

/** Types levels beside screen IDs on S96B. */
async function setAccess(office, userId, levels, by = 'ADMIN') {
  const admin = await office.at(by, '96B');
  await admin.press('PF6', { 'USER ID': userId });
  const { display } = admin.session;
  const cells = Object.entries(levels).map(([id, level]) => {
    const { row, column } = display.spans.find((span) => span.row > 5 && span.text.trim() === id);
    return [
      inputsOf(display).find((span) => span.row === row && span.column > column).input.key,
      level,
    ];
  });
  await admin.session.submit({ key: 'PF6', fields: { action: 'C', ...Object.fromEntries(cells) } });
  return admin;
}

test('access to a screen is none, inquiry, change or delete, from the next key on', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERK1');
  await clerk.keyBatch('001');
  expect(
    (await setAccess(office, 'CLERK1', { S505: '0', S510: '1', S089: '', S024: '1' })).screen,
  ).toMatch(/S024 1 \* .* S089 \* .* S505 0 \*/);
  expect(await clerk.keyLine(doc(2))).toContain('CLERK1 MAY ONLY INQUIRE ON THIS SCREEN');
  expect(await clerk.goto('89')).toContain('S089: CLERK1 HAS NO ACCESS');
  expect(await clerk.goto('I')).not.toContain('TRIAL BALANCE');
  await clerk.recall('001');
  await clerk.select('V0000001', 'D');
  expect(await clerk.press('ENTER')).toContain('CLERK1 MAY NOT DELETE ON THIS SCREEN');

  await clerk.goto('24');
  expect(
    await clerk.press('PF6', { ACTION: ['A', '', '0700', 'ANNEX', '1000', '0700'] }),
  ).toContain('ADDED');
  expect(await clerk.press('PF6', { ACTION: 'D' })).toContain('MAY NOT DELETE');
  await clerk.goto('TM.3.1');
  expect(await clerk.press('ENTER', { FUNCTION: ['A', '', 'W01', 'I'] })).toContain(
    'MAY NOT CHANGE TABLES',
  );

  const admin = await office.at('ADMIN', '96B');
  await admin.run('type "USER ID" CLERK1\npress F6\ntype ACTION D\npress F6\npress F6');
  await clerk.goto('89');
  expect(clerk.screenId).toBe('S089');
});

test('imports, reports and other entry screens are no way round a screen that is denied', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERK1');
  await clerk.startBatch('001', { 'BATCH TYPE': '2' });
  await setAccess(office, 'CLERK1', { S504: '', S094: '', S024: '2' });
  await clerk.goto('505');
  const receipt = { 'TRANS-CODE': '602', 'EXP-SUB-OBJ/DET': '', 'REV-SUB-OBJ/DET': '2040' };
  expect(await clerk.keyLine(receipt)).toContain('S504: CLERK1 HAS NO ACCESS');
  expect(await clerk.startBatch('002', { 'BATCH TYPE': '2' })).toContain('HAS NO ACCESS TO S504');
  const file = batchCsv([
    { batch_type: '2', batch_no: '002', trans_code: '602', object: '', revenue_object: '2040' },
  ]);
  expect((await office.load('batch', file, 'CLERK1')).stderr).toContain(
    'line 2: S504: CLERK1 HAS NO ACCESS',
  );
  expect((await office.greenbar('report', 'budget', '--user', 'CLERK1')).stderr).toContain(
    'S094: CLERK1 HAS NO ACCESS',
  );
  const indexes = 'agency,code,title,fund,budget_unit\n173,0700,ANNEX,1000,0700\n';
  expect((await office.load('indexes', indexes, 'CLERK2')).stderr).toContain(
    'CLERK2 MAY NOT CHANGE TABLES',
  );
  expect((await office.load('indexes', indexes, 'CLERK1')).status).toBe(0);
});

test('a menu offers only what leads somewhere', async () => {
  const office = await openOffice();
  const options = async (userId, menu) =>
    (await office.at(userId, menu)).screen.split('FUNCTION: ')[1];
  expect(await options('ADMIN', 'MAIN')).toMatch(
    /^AD ADMINISTRATION SV WORK QUEUE, DASHBOARD, CYCLE AND HELP PW CHANGE YOUR PASSWORD K KEY TEST 99/,
  );
  expect(await options('CLERK1', 'AD')).toMatch(
    /^D02 AGENCIES D55 BANKS 25 APPROVAL LEVELS SAU AUTHORIZED RD CODES \(AKSAS\) 97 SYSTEM MANAGEMENT 99/,
  );
  const administrator = await office.at('ADMIN', 'MAIN');
  await administrator.press('PF2');
  expect(administrator.screen).toContain('S013: ADMIN MAY NOT USE ANY SCREEN ON THAT MENU');
});

test('a role is a starting point: rights can be added or withheld, and a new role starts afresh', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERK1');
  await changeUser(office, 'CLERK1', {
    'RELEASE BATCHES': 'Y',
    'APPROVAL LEVEL': '5',
    'KEY BATCHES': 'N',
  });
  expect(await clerk.act('R', '905')).toContain('HAS BEEN RELEASED');
  expect(await clerk.goto('50')).toContain('MAY NOT KEY');
  expect(await changeUser(office, 'CLERK1', { ROLE: 'AUDITOR', 'CANCEL PAYMENTS': 'Y' })).toMatch(
    /APPROVAL LEVEL: 0 .* RELEASE BATCHES: N .* CANCEL PAYMENTS: Y .* AUDIT TRAIL: Y/,
  );
  await changeUser(office, 'CLERK1', { 'EFF END DATE': '10222026' });
  expect(await clerk.session.submit({ key: 'ENTER', fields: {} })).toBeNull();
});

test('a user may be given other agencies, and kept to some disbursement methods', async () => {
  const office = await openOffice();
  expect(await changeUser(office, 'CLERK1', { 'OTHER AGENCIES': '999' })).toContain(
    '999 IS NOT ON FILE',
  );
  await changeUser(office, 'CLERK1', { 'OTHER AGENCIES': '9990', DISBURSEMENT: '0' });
  const clerk = await office.at('CLERK1', '89');
  expect(await clerk.press('ENTER', { AGENCY: '9990' })).toContain('001 0070');
  expect(await clerk.press('ENTER', { AGENCY: 'AAA' })).toContain(
    'AUTHORIZED FOR AGENCY 173, 9990 ONLY',
  );
  await clerk.startBatch('001');
  expect(await clerk.keyLine()).toContain('DISB-METH: CLERK1 MAY KEY ONLY METHODS H, X');
  expect(await clerk.press('ENTER', { 'DISB-METH': 'H' })).toContain('WRITTEN');
  expect((await office.load('batch', batchCsv([{ batch_no: '002' }]), 'CLERK1')).stderr).toContain(
    'MAY KEY ONLY METHODS',
  );
  await clerk.goto('551');
  expect(await clerk.press('ENTER', { ID: ['R1', 'RENT', 'V9000001', 'M', '110126'] })).toContain(
    'MAY KEY ONLY METHODS',
  );
});

test("nobody changes their own profile, and an agency's administrator reaches no further than it", async () => {
  const office = await openOffice();
  expect(await changeUser(office, 'ADMIN', { 'RELEASE BATCHES': 'Y' })).toContain(
    'NOBODY CHANGES THEIR OWN PROFILE',
  );
  expect((await setAccess(office, 'ADMIN', { S044: '2' })).screen).toContain(
    'NOBODY CHANGES THEIR OWN PROFILE',
  );
  await changeUser(office, 'SUPER1', { ADMINISTER: 'Y' });
  expect(await changeUser(office, 'CLERK1', { AGY: '' }, 'SUPER1')).toContain(
    'LOOKS AFTER ONLY THE USERS OF THEIR OWN',
  );
  expect(await changeUser(office, 'CLERK1', { 'OTHER AGENCIES': 'AAA' }, 'SUPER1')).toContain(
    'LOOKS AFTER ONLY',
  );
  expect(await changeUser(office, 'CLERK1', { ROLE: 'CENTRAL' }, 'SUPER1')).toContain(
    'THAT REACHES EVERY',
  );
  expect((await setAccess(office, 'CLERK1', { S28A: '1' }, 'SUPER1')).screen).toContain(
    'S28A: THAT REACHES',
  );
  const local = await office.at('SUPER1', '96B');
  expect(await local.press('PF6', { 'USER ID': 'CENTRAL1' })).toContain(
    'USER CENTRAL1 IS NOT ON FILE',
  );
  await local.goto('97');
  expect(await local.press('PF6', { ACTION: 'C', EXPIRY: '1' })).toContain(
    'AN ADMINISTRATOR OF ALL AGENCIES',
  );
});

test('a new password stops a session until it is changed, and a wrong change is refused', async () => {
  const office = await openOffice();
  const clerk = await office.at('CLERK1', '89');
  const [password] = /[a-z2-9]{4}-\S+/.exec(await changeUser(office, 'CLERK1', { ACTION: 'P' }));
  expect(await clerk.press('ENTER')).toContain('CHANGE YOUR PASSWORD FIRST, ON PASSWD');
  await clerk.goto('PASSWD');
  for (const [typed, message] of [
    [['greenbar', 'long enough', 'long enough'], 'OLD PASSWORD: IS WRONG'],
    [[password, 'long enough', 'long enougH'], 'DIFFER'],
    [[password, 'short', 'short'], '8 to 40 characters'],
    [[password, password, password], 'MUST DIFFER FROM THE OLD ONE'],
    [[password, 'long enough', 'long enough'], 'YOUR PASSWORD IS CHANGED'],
  ]) {
    expect(await clerk.press('ENTER', { 'OLD PASSWORD': typed })).toContain(message);
  }
  expect(JSON.stringify(await office.rows('audit'))).not.toMatch(
    new RegExp(`${password}|long enough|scrypt`),
  );
});

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { listedExports, exportQueries } from '../../src/accounting/exports.js';
import { camelCase } from '../../src/values/text.js';
import { openOffice } from '../support/office.js';
import { serveOffice, sshTerminal } from '../support/server.js';
import { ENTER, HOME } from '../support/xterm.js';

const QUICK = `id QUICK QUICK VOUCHER
handler S505
[picture]
 VOUCHER: ________ __  PAY: _____________  TO: _________ __
 DATED: __________  CHARGE: ____  MARK: _
[fields]
docNo same
docSfx same
amount cents
  Cents.
vendorNo same
vendorSfx same
docDate date:YYYY-MM-DD
  The date.
index same default=0520
modifier text
  Any letter.
transCode same offscreen default=703
fund same offscreen default=1000
pca same offscreen default=85010
object same offscreen default=3710
disbursementMethod same offscreen default=H
[keys]
PF6 saveAndClear SAVE
`;
const LINE = {
  VOUCHER: ['V0000001', '01'],
  PAY: '12345',
  TO: ['112233445', '00'],
  DATED: '2026-10-23',
};

async function atQuick(office, userId = 'CLERK1') {
  const clerk = await office.signOn(userId);
  await clerk.startBatch('001');
  await clerk.goto('QUICK');
  return clerk;
}

test('a site screen moves, relabels, defaults and leaves out fields, rebinds keys, and posts', async () => {
  const office = await openOffice();
  office.site('screens/QUICK.screen', QUICK);
  const clerk = await atQuick(office);
  expect(await clerk.press('ENTER', LINE)).toContain('ENTER IS NOT ACTIVE');
  expect(await clerk.press('PF6', { MARK: 'Z' })).toContain('MARK: MUST BE ONE OF P, F');
  expect(await clerk.press('PF6', { MARK: '', CHARGE: '0999', PAY: '100001' })).toContain(
    'E51 PAY:',
  );
  expect(await clerk.press('PF6', { CHARGE: '0520', PAY: '12345' })).toContain(
    'SUCCESSFULLY WRITTEN',
  );
  expect(clerk.field('index')).toBe('0520');
  expect((await office.releaseAndPost('4', '001')).linesUnpaid).toBe(1);
  expect(await office.entriesOf('V0000001')).toEqual({ 3501: 12345, 1211: -12345 });
});

test('it gives no more access than the shipped screen does', async () => {
  const office = await openOffice();
  office.site('QUICK.screen', QUICK);
  office.site('BOSS.screen', QUICK.replace('id QUICK', 'needs release\nid BOSS'));
  expect((await office.at('ADMIN', 'QUICK')).screen).toContain('ADMIN MAY NOT SEE THE BOOKS');
  expect((await office.at('CLERK1', 'BOSS')).screen).toContain('CLERK1 MAY NOT APPROVE');
  expect((await office.at('SUPER1', 'BOSS')).screenId).toBe('BOSS');
  const clerk = await atQuick(office);
  await office.db.query(`update users set screens = '{"S505": "0"}' where id = 'CLERK1'`);
  expect(await clerk.press('PF6', LINE)).toContain('MAY ONLY INQUIRE');
  await office.db.query(`update users set screens = '{"S505": ""}' where id = 'CLERK1'`);
  expect(await clerk.press('PF6')).toContain('HAS NO ACCESS');
});

test('`screen check` names the file, line and column of each fault, and the rest still load', async () => {
  const office = await openOffice();
  office.site('QUICK.screen', QUICK);
  const files = [
    office.site(
      'A.screen',
      QUICK.replace('QUICK', 'A').replace('cents', 'euros').replace('PF6', 'PF99'),
    ),
    office.site('B.screen', QUICK.replace('QUICK', 'B').replace('modifier text', 'batchType text')),
    office.site(
      'C.screen',
      QUICK.replace('QUICK', 'C').replace('modifier', 'colour').replace('saveAndClear', 'pay'),
    ),
    office.site('D.screen', QUICK.replace('QUICK', 'S502')),
    office.site('E.menu', 'adds-to MAIN\n[options]\nZ  NOWHERE  GO'),
    office.site(
      'F.screen',
      QUICK.replace('QUICK', 'F').replace('same offscreen default=H', 'code offscreen default=Q'),
    ),
  ];
  const { status, stderr } = await office.greenbar('screen', 'check');
  expect(status).toBe(1);
  expect(
    stderr
      .split('\n')
      .slice(0, -2)
      .map((line) => line.split(' ').slice(0, 4).join(' ')),
  ).toEqual([
    `${files[0]}:9:8: amount needs one`,
    `${files[0]}:24:1: write a key`,
    `${files[1]}:16:1: handler S505 only`,
    `${files[2]}:16:1: handler S505 has`,
    `${files[2]}:24:5: pay is not`,
    `${files[3]}:2:9: this replaces the`,
    `${files[4]}:3:4: there is no`,
    `${files[5]}:22:1: the default of`,
  ]);
  expect(
    await office.greenbar('screen', 'check', `${office.folder}/site/QUICK.screen`),
  ).toMatchObject({ status: 0 });
  expect((await office.greenbar('screen', 'list')).stdout).toMatch(/^QUICK +QUICK VOUCHER/m);
});

test('a server picks up a change, keeps the last good file, and leaves an open screen alone', async () => {
  const { office, ssh, log } = await serveOffice();
  const mockUp = (words) =>
    `id NOTE A NOTE\nhandler none\n[picture]\n ${words}: ____\n[fields]\na text\n  Help.\n[keys]\nENTER check`;
  const write = async (text) => {
    const before = log.length;
    office.site('screens/NOTE.screen', text);
    await expect.poll(() => log.slice(before).map(({ msg }) => msg)).toContain('site folder read');
  };
  const view = await sshTerminal(ssh);
  await write(mockUp('FIRST'));
  await view.type(`NOTE${ENTER}`, 'FIRST:');
  await write(mockUp('SECOND'));
  await view.type(`abc${ENTER}`, 'EVERY FIELD IS VALID');
  expect(view.text).toContain('FIRST: ABC');
  await write(mockUp('THIRD').replace('a text', 'a nonsense'));
  expect(log.at(-1).fault).toMatch(/NOTE.screen:6:3: a needs one of the types/);
  await view.type(`${HOME}NOTE${ENTER}`, 'SECOND:');
});

test('menus are added to or replaced, and a long one pages', async () => {
  const office = await openOffice();
  fs.cpSync('docs/examples/site', `${office.folder}/site`, { recursive: true });
  office.site('menus/stars/VE.menu', 'id VE OUR VENDORS\n[options]\n1 S02A FIND ONE');
  const user = await office.signOn('CENTRAL1');
  expect(user.screen).toMatch(/WR WARRANT REGISTER .*PF8 SHOWS THE OTHER OPTIONS/);
  expect(await user.press('PF8')).toContain('99 SIGN OFF');
  expect((await office.signOn('CLERK9')).screen).toContain('WR WARRANT REGISTER');
  expect(await user.goto('VE')).toMatch(/OUR VENDORS .* 1 FIND ONE/);
  await user.press('ENTER', { FUNCTION: '1' });
  expect(user.screenId).toBe('S02A');
});

test("the example's voucher screen posts and pays, and its list shows only the user's agency", async () => {
  const office = await openOffice();
  fs.cpSync('docs/examples/site', `${office.folder}/site`, { recursive: true });
  const clerk = await office.signOn('CLERK1');
  expect(await clerk.startBatch('001')).toMatch(/^ TEXAS S505 .* TRANS CODE: 703/);
  const line = {
    'DOC DATE': '102326',
    'CUR DOC/SFX': ['V0000001', '01'],
    INDEX: '0520',
    PCA: '85010',
    'COMP OBJ': '3710',
  };
  expect(
    await clerk.press('PF6', {
      ...line,
      AMOUNT: '350.00',
      'VEND/MC': ['112233445', '00'],
      FUND: '1000',
    }),
  ).toContain('WRITTEN');
  await office.releaseAndPost('4', '001');
  await clerk.goto('WARRS');
  expect(clerk.screen).not.toContain('RAINSHADOW');
  expect(await clerk.press('ENTER', { VENDOR: '112233445' })).toMatch(
    /AMOUNT \d{9} 10\/23\/26 I OFFICE MART 350.00 END/,
  );
});

test('a list over a table pages, masks secrets and leads to a maintenance screen, which may be a site screen too', async () => {
  const office = await openOffice();
  await office.load(
    'vendors',
    'vendor_no,name,address,city,state,zip,tax_id\n000000001,FIRST CO,1 ST,HAYS,KS,67601,123456789\n',
  );
  const row = ' _ ___________ ______________ ___________\n';
  office.site(
    'VL.screen',
    `id VL VENDORS\nhandler list:vendors\n[picture]\n CITY: __________\n${row.repeat(2)}[fields]\ncity text\n  A city.\nlist rows 2\nselect choice:X label=S\n  X.\nvendorNo text protected\nname text protected\ntaxId text protected\nend\n[keys]\nENTER perform\nPF7 previousPage\nPF8 nextPage`,
  );
  office.site(
    'HOL.screen',
    'id HOL DAYS OFF\nhandler table:holidays\n[picture]\n DO: _  DAY: ________  WHY: __________  BY: _\n[fields]\naction same\ndate date:MMDDYYYY\n  The day.\nrecordTitle same\nobservedBy same\n[keys]\nENTER process',
  );
  const user = await office.at('CENTRAL1', 'VL');
  expect(user.screen).toMatch(/000000001 FIRST CO \*+6789/);
  expect(await user.press('PF8')).not.toContain('FIRST CO');
  expect(await user.press('PF7')).toContain('FIRST CO');
  await user.press('ENTER', { CITY: 'HAYS' });
  expect(await user.select('FIRST CO', 'X')).toMatch(/S5200.*FIRST CO/);
  const day = { DO: 'A', DAY: '03022027', WHY: 'OUR DAY' };
  expect(await (await office.at('CLERK1', 'HOL')).press('ENTER', day)).toContain('MAY NOT');
  expect(await (await office.at('CENTRAL1', 'HOL')).press('ENTER', day)).toContain('ADDED');
  expect((await office.greenbar('export', 'holidays')).stdout).toContain('2027-03-02,OUR DAY');
});

test('the columns that lists offer are those of the exports', async () => {
  const office = await openOffice();
  for (const [name, declared] of Object.entries(listedExports)) {
    const { columns } = await office.db.table(exportQueries[name]);
    expect(declared.split(' ').map((column) => column.split(':')[0])).toEqual(
      columns.map(camelCase),
    );
  }
});

test.each(['id FIND OUR SEARCH', 'id OURS OUR SEARCH\naliases FIND'])(
  'an office that has %j keeps it',
  async (heading) => {
    const office = await openOffice();
    office.site(
      'OURS.screen',
      `${heading}\nhandler none\n[picture]\n NAME: ___\n[fields]\nname text\n  Who.\n[keys]\nENTER check`,
    );
    expect((await office.at('CLERK1', 'FIND')).screen).toContain('OUR SEARCH');
  },
);

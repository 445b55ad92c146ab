import fs from 'node:fs';
import { expect, test } from 'vitest';
import { keepSchedule } from '../../src/cli/cycle-schedule.js';
import { exclusively, locks } from '../../src/db/locks.js';
import { migrate } from '../../src/db/migrations.js';
import { rowsOf } from '../../src/forms/display.js';
import { messageMeanings } from '../../src/inquiries/news.js';
import { initialize } from '../../src/setup/initialize.js';
import { scratchFile } from '../support/command.js';
import { doc, openOffice } from '../support/office.js';
import { serveOffice, sshTerminal } from '../support/server.js';
import { ENTER, HOME, startBatchKeys, voucherKeys } from '../support/xterm.js';

const queued = (user) =>
  [...user.screen.matchAll(/173 \d{6} 4 (\d{3})/g)].map(([, number]) => number);

test('the queue has what awaits me, oldest first, with its warnings, to approve or release', async () => {
  const office = await openOffice();
  await office.post('001', [{ 'INV-NO': 'A1' }]);
  const clerk = await office.signOn('CLERK1');
  await clerk.startBatch('003');
  await clerk.keyLine({ ...doc(2), 'INV-NO': 'A1' });
  await clerk.press('ENTER');
  await clerk.keyBatch('002', [{ ...doc(3), 'VEND-NO': ['481112223', '00'], AMOUNT: '1234.50' }]);
  await clerk.keyBatch('004', [doc(4)], { 'BATCH COUNT': '2' });
  await clerk.keyBatch('005', [{ ...doc(5), AMOUNT: '50000.01' }]);
  await (await office.signOn('SUPER1')).keyBatch('006', [doc(6)]);
  await (
    await office.signOn('CENTRAL1')
  ).keyBatch('007', [{ ...doc(7), 'FD-OVRD': 'W' }], { AGENCY: '173' });

  const boss = await office.at('SUPER1', 'QUEUE');
  expect(queued(boss).filter((number) => number < '900')).toEqual(['003', '002', '007']);
  expect(boss.screen).toMatch(
    /003 1 100.00 CLERK1 HELD DUPLICATE INVOICE, .* 002 1 1,234.50 CLERK1 HELD NEW VENDOR, .* CENTRAL1 HELD SAME VENDOR.AMOUNT.DATE, OVERRIDE/,
  );
  expect(await boss.select('4 003', 'W')).toMatch(
    /V0000002 01 OFFICE MART A1 100.00 DUPLICATE INVOICE/,
  );
  await boss.press('PF3');
  expect(await boss.select('4 003', 'A')).toMatch(/003 1 100.00 CLERK1 APPROVED/);
  await clerk.recall('002');
  await clerk.press('ENTER', { FUNCTION: 'A' });
  await clerk.keyLine(doc(8));
  expect(await boss.select('4 002', 'R')).toContain('HAS CHANGED SINCE IT WAS SHOWN');
  await boss.select('4 002', '""');
  expect(await boss.select('4 003', 'R')).toContain('HAS BEEN RELEASED');
  expect(await office.rows('batches', { batch_no: '003' })).toMatchObject([
    { status: 'R', released_by: 'SUPER1' },
  ]);
  expect(queued(await office.at('CLERK1', 'QUEUE'))).toEqual([]);
  expect(queued(await office.at('SUPER9', 'QUEUE'))).toEqual([]);
});

test('a returned batch goes to its clerk with the note, until it changes or is sent again', async () => {
  const office = await openOffice();
  await (await office.signOn('CLERK1')).keyBatch('001');
  const boss = await office.at('SUPER1', 'QUEUE');
  expect(await boss.select('4 001', 'N')).toContain('NOTE: SAY WHAT');
  expect(await boss.press('ENTER', { NOTE: 'wrong PCA' })).toContain('HAS BEEN RETURNED');
  expect(queued(boss)).not.toContain('001');
  const clerk = await office.signOn('CLERK1');
  expect(clerk.screen).toContain('1 BATCH HAS BEEN RETURNED TO YOU');
  expect(await clerk.goto('QUEUE')).toContain('RETURNED SUPER1: WRONG PCA');
  expect(await clerk.select('4 001', 'R')).toContain('A SECOND PERSON');
  expect(await clerk.select('4 001', 'V')).toMatch(/S510.*SUPER1: WRONG PCA/);
  await clerk.goto('QUEUE');
  await clerk.select('4 001', 'S');
  await boss.press('ENTER');
  await boss.run('type NOTE AGAIN\nselect "4 001" N\npress ENTER');
  await clerk.recall('001');
  await clerk.press('ENTER', { FUNCTION: 'A' });
  await clerk.keyLine(doc(2));
  expect(await boss.press('ENTER')).toContain('001 2 200.00 CLERK1 HELD');
});

test('the dashboard gives a script its figures as text bars, for its own agency alone', async () => {
  const office = await openOffice();
  await office.post('001', [
    { INDEX: '0999', AMOUNT: '750.00', 'DUE-DATE': '102826' },
    { ...doc(2), 'DUE-DATE': '120126' },
  ]);
  const { screen } = await office.at('SUPER1', 'DASH');
  for (const figure of [
    /IN 7 DAYS #+ 750.00/,
    /LATER #+ 100.00/,
    /1000 0999 #+ 75.0%/,
    /EA6 #+ 1/,
    /CYCLE 10 FOR 10\/23\/26 FINISHED/,
    /SUPER1 DEMO/,
  ])
    expect(screen).toMatch(figure);
  const other = await office.at('SUPER9', 'DASH');
  expect(other.screen).toMatch(/IN 7 DAYS 0.00 .* NO LINE IS IN ERROR/);
  expect(other.screen).not.toContain('0999');
  expect(await (await office.at('CENTRAL1', 'DASH')).press('ENTER', { AGENCY: '9990' })).toMatch(
    /HELD #+ 1 /,
  );
});

test('over SSH it is drawn, fills the window, and refreshes by itself unless something is typed', async () => {
  const { office, ssh } = await serveOffice();
  office.site(
    'DASH.screen',
    fs.readFileSync('screens/stars/DASH.screen', 'utf8').replace('refresh 10', 'refresh 1'),
  );
  await sshTerminal(ssh, { username: 'clerk9', first: 'PRIMARY MENU' });
  await sshTerminal(ssh, { username: 'clerk2' });
  const view = await sshTerminal(ssh, { username: 'super1', size: { cols: 133, rows: 43 } });
  await expect
    .poll(() => (view.send(`${HOME}DASH${ENTER}`), view.text), { interval: 1100 })
    .toContain('CLERK2 DEMO');
  await expect.poll(() => view.rows[41]).toContain('ENTER=REFRESH');
  expect(view.text).not.toMatch(/#|CLERK9/);
  expect([view.cell(5, 12).isInverse() > 0, view.rows[3].indexOf('LINES KEYED')]).toEqual([
    true,
    68,
  ]);
  view.send(`${HOME}DASH${ENTER}`);
  await office.cycle();
  await view.shows('CYCLE 10 FOR');
  await view.type(`${HOME}MAI`, 'LINK TO: MAI');
  await office.cycle();
  view.terminal.resize(80, 24);
  view.channel.setWindow(24, 80, 0, 0);
  await expect.poll(() => view.rows[22]).toContain('ENTER=REFRESH');
  await view.type(`N${ENTER}`, 'MAIN MENU');
});

test('an entitled user starts the cycle and follows it; a second is refused while it runs', async () => {
  const office = await openOffice();
  expect(await (await office.at('SUPER1', 'CYCLE')).press('ENTER', { FUNCTION: 'S' })).toContain(
    'MAY NOT START THE CYCLE',
  );
  const [first, second] = [
    await office.at('CENTRAL1', 'CYCLE'),
    await office.at('CENTRAL2', 'CYCLE'),
  ];
  const followed = async () =>
    rowsOf((await first.session.refresh()).spans)
      .join(' ')
      .replace(/ +/g, ' ');
  await exclusively(office.db, locks.cycle, async () => {
    for (const user of [first, second])
      expect(await user.press('ENTER', { FUNCTION: 'S' })).toContain('PRESS THE KEY AGAIN');
    expect(await first.press('ENTER')).toContain('THE CYCLE HAS STARTED');
    expect(await second.press('ENTER')).toContain('ALREADY RUNNING');
    await expect
      .poll(followed)
      .toMatch(/BY CENTRAL1 .* WRAP TRANSACTIONS RUNNING .* ISSUE PAYMENTS WAITING/);
  });
  await expect.poll(followed).toMatch(/FINISHED .* ISSUE PAYMENTS DONE [\d.]+ WARRANTS ISSUED 1/);
  expect(await first.press('PF7')).toMatch(/CYCLE 9 .* BY A COMMAND/);
  expect(await office.rows('audit', { action: 'start cycle' })).toMatchObject([
    { user_id: 'CENTRAL1' },
  ]);
});

test('the process that made the demo shows its last cycle as finished', async () => {
  const office = await openOffice({ empty: true });
  await migrate(office.db, { connectionString: office.url });
  await initialize(office.db, true, office.today);
  const user = await office.at('CENTRAL1', 'CYCLE');
  expect(await user.press('ENTER')).toMatch(/CYCLE 9 NIGHTLY FOR \S+ FINISHED/);
});

test('several servers run a scheduled cycle once a day, and take over one that died', async () => {
  const office = await openOffice();
  const errors = [];
  const log = { info() {}, warn() {}, error: (entry) => errors.push(entry) };
  const look = async (schedule) => {
    await Promise.all(
      [1, 2, 3].map(() =>
        keepSchedule(office.books, { at: '00:00', days: [5], ...schedule }, log)(),
      ),
    );
    await Promise.all(office.books.unfinished);
    return office.db.query(
      'select finished_at is not null as done from cycles where is_scheduled order by id',
    );
  };
  expect(await look({ days: [6] })).toEqual([]);
  expect(await look({ at: '24:00' })).toEqual([]);
  await office.db.query(
    "insert into cycles (business_date, is_scheduled) values ('2026-10-23', true)",
  );
  expect((await office.at('SUPER1', 'CYCLE')).screen).toContain('STOPPED');
  expect(await look()).toEqual([{ done: false }, { done: true }]);
  expect([await look(), errors]).toEqual([[{ done: false }, { done: true }], []]);
  expect((await office.greenbar('serve', '--cycle-at', '25:00')).stderr).toContain('HH:MM');
});

test('HELP finds screens, fields, codes and messages, and goes there', async () => {
  const office = await openOffice();
  const user = await office.signOn('CLERK1');
  const find = async (words) => (await user.goto('HELP'), user.press('ENTER', { WORDS: words }));
  await find('cancel warrant');
  await user.select('SINGLE PAYMENT CANCELLATION', 'X');
  expect(user.screenId).toBe('S044');
  await find('S500 edit mode');
  await user.select('BATCH EDIT MODE', 'X');
  expect([user.screenId, user.cursorField]).toEqual(['S500', 'editMode']);
  await find('703');
  expect(await user.select('VOUCHER PAYABLE - UNENCUMBERED', 'X')).toMatch(/S28A.*703/);
  expect(await find('e51')).toContain('MESSAGE E51 The amount exceeds the budget');
  expect(await find('security profile')).not.toContain('S96A');
  expect(await find('index 011 code')).not.toContain('9990');
  expect(await find("%' --")).toContain('NO RECORDS FOUND');
});

test('every message code has its meaning', () => {
  const sources = fs.readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const codes = sources.flatMap(
    (name) => fs.readFileSync(`src/${name}`, 'utf8').match(/(?<=')[EWLZ]\d\d(?=[' ])/g) ?? [],
  );
  expect(codes.length).toBeGreaterThan(50);
  expect(codes.filter((code) => !messageMeanings().has(code))).toEqual([]);
});

test('what a user keys is recorded without secrets, and replays on another database', async () => {
  const { office, ssh } = await serveOffice();
  const view = await sshTerminal(ssh);
  await view.type(`RECORD${ENTER}`, 'WHAT GOES WRONG');
  await view.type(`odd total${ENTER}`, 'RECORDING 1 HAS STARTED');
  await view.type(
    `${startBatchKeys('001')}${voucherKeys('V0000001', '12.34', 'A"B #1')}${ENTER}`,
    'WRITTEN',
  );
  await view.type(`${HOME}5200${ENTER}`, 'TAX ID');
  await view.type(`${HOME}PASSWD${ENTER}`, 'OLD PASSWORD');
  await view.type(`hunter2\tsecond secret\tsecond secret${ENTER}`, 'OLD PASSWORD:');
  const central = await office.at('CENTRAL1', 'RECORD');
  await central.run('press ENTER\ngoto 5200\ntype "TAX ID" 987654321\npress ENTER');
  expect(await central.goto('RECORD')).toContain('RECORDING 2 HAS STOPPED, WITH 2 KEYS');
  await expect
    .poll(async () => (await office.greenbar('recordings', '1')).stdout)
    .toContain('is not recorded');
  const scripts = [
    (await office.greenbar('recordings', '1')).stdout,
    (await office.greenbar('recordings', '2')).stdout,
  ];
  expect(scripts.join()).not.toMatch(/hunter2|second secret|987654321/i);
  expect(scripts[0]).toContain('type "CUR-DOC/SFX" "V0000001" "01"');
  expect((await office.greenbar('recordings')).stdout).toMatch(
    /1 +2026-10-23 +CLERK1 .* ODD TOTAL/,
  );

  const copy = await openOffice();
  expect(await copy.greenbar('script', scratchFile(scripts[0]), '--user', 'CLERK1')).toMatchObject({
    status: 0,
  });
  expect((await copy.greenbar('export', 'lines')).stdout).toBe(
    (await office.greenbar('export', 'lines')).stdout,
  );
});

import { Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { HeldKeyFilter } from '../../src/terminal/held-keys.js';
import { TextTerminal } from '../../src/terminal/text-terminal.js';
import { themeFor, themes } from '../../src/terminal/themes.js';
import { openOffice } from '../support/office.js';
import {
  emulator,
  END,
  ENTER,
  HOME,
  PF,
  startBatchKeys,
  TAB,
  voucherKeys,
} from '../support/xterm.js';

const [LEFT, UP, BACK_TAB, INSERT, DELETE, BACKSPACE] = [
  '\x1b[D',
  '\x1b[A',
  '\x1b[Z',
  '\x1b[2~',
  '\x1b[3~',
  '\x7f',
];
const paste = (text) => `\x1b[200~${text}\x1b[201~`;
const WRITTEN = 'SUCCESSFULLY WRITTEN';

async function sit(office, { userId = 'CLERK1', theme = '3279', rows = 24 } = {}) {
  const { session } = await office.signOn(userId);
  const view = emulator((keys) => terminal.receive(Buffer.from(keys)), { rows });
  view.write('$ greenbar\r\n');
  const output = new Writable({
    write: (bytes, _, done) =>
      view.stall ? view.stall.push([bytes, done]) : view.write(bytes, done),
  });
  const terminal = new TextTerminal(session, output, { columns: 80, rows }, themes[theme]);
  onTestFinished(() => terminal.hangUp());
  return Object.assign(view, { host: terminal, output, session });
}

async function atEntry(options = {}) {
  const office = await openOffice();
  const view = await sit(office, options);
  await view.type(startBatchKeys('001'), 'SEQ-NO 00001');
  const count = async () => (await office.rows('batches', { batch_no: '001' }))[0].count;
  return { office, view, count };
}

const TO_AGENCY_USE = TAB.repeat(21);
const cursorReaches = (view, place) => expect.poll(() => view.cursor).toEqual(place);

afterEach(() => vi.useRealTimers());

test('typing overtypes, upper-cases and skips on; Tab, back-Tab, Home and arrows move', async () => {
  const { view } = await atEntry();
  expect(view.cursor).toEqual([5, 14]);
  await view.type('10232609', 'DOC-DATE : 102326 EFF-DATE: 092326');
  const moves = [
    [BACK_TAB, [5, 35]],
    [BACK_TAB, [5, 14]],
    [TAB + TAB, [5, 69]],
    [HOME, [2, 11]],
    [UP + UP + LEFT, [24, 10]],
    [TAB, [2, 11]],
  ];
  for (const [keys, place] of moves) {
    view.send(keys);
    await cursorReaches(view, place);
  }
  expect(view.rows[23]).toMatch(/^ S505 +R {2}2 C 11$/);
});

test('insert, delete, erase to end and backspace edit a field, and accents are kept', async () => {
  const { view } = await atEntry();
  await view.type(`${TO_AGENCY_USE}muñoz cafe\u0301 ß`, 'AGY USE: MUÑOZ CAFÉ ß DOC');
  await view.type(`${BACK_TAB}${INSERT}a b`, 'AGY USE: A BMUÑOZ CAFÉ ß DOC');
  await view.type('cd', 'X NO ROOM TO INSERT INSERT');
  await view.type(`${INSERT}${DELETE}${BACKSPACE}`, 'AGY USE: A BUÑOZ CAFÉ ß DOC');
  await view.type(END, 'AGY USE: A B DOC');
  await view.type(`${HOME}${TAB}102327${BACKSPACE}6`, 'DOC-DATE : 102326 EFF-DATE: 102326');
});

test('a letter in a numeric field, a wide character or a key outside any field rings the bell', async () => {
  const { view } = await atEntry();
  await view.type('1x', 'X NUMERIC FIELD');
  await view.type(`${UP}1`, 'X NOT AN INPUT FIELD');
  await view.type(`${TAB}${TO_AGENCY_USE}漢`, 'X THAT CHARACTER CANNOT BE KEYED');
  await expect.poll(() => view.bells).toBe(3);
  expect(view.text).toContain('DOC-DATE : 1X EFF');
});

test('a ? typed over an unsent value explains the field and gives the value back', async () => {
  const { view } = await atEntry();
  await view.type(`102326${BACK_TAB}?${ENTER}`, 'DOC-DATE: The day the voucher was prepared');
  expect([view.text.includes('DOC-DATE : 102326'), view.cursor]).toEqual([true, [5, 14]]);
});

test('a pasted row fills successive fields and never submits', async () => {
  const { view, count } = await atEntry();
  const row =
    '102326\t102326\t\t173\tv0000001\t01\t703\t\t\t\t1000\t\t27\t0520\t85010\t3710\t\t\t\t\t$1,234.50\t\tA-1\t\t112233445\t00\r\n';
  await view.type(paste(row), 'VEND-NO: 112233445 00');
  expect([view.text.includes('AMOUNT : 1234.50'), await count()]).toEqual([true, 0]);
  await view.type(ENTER, WRITTEN);
  await view.type(paste('102326\t10232026\t102326'), 'X PASTE STOPPED: CELL 2 IS TOO LONG');
  expect(view.text).toContain('EFF-DATE: 102326 DUE-DATE: AGY');
});

test('keys typed ahead of the host are applied in order, screen after screen', async () => {
  const office = await openOffice();
  const view = await sit(office);
  const vouchers = Array.from(
    { length: 30 },
    (_, at) => voucherKeys(`V00001${10 + at}`, `${at + 1}.01`) + ENTER,
  );
  await view.type(
    startBatchKeys('001') + vouchers.join('') + PF[9],
    'COMPUTED COUNT: 00030 COMPUTED AMOUNT: 000000465.30',
  );
  expect(view.bells).toBe(0);
});

test('keys typed ahead of an error are discarded with a bell, and the field is red', async () => {
  const { view, count } = await atEntry();
  const bad = voucherKeys('V0000001').replace('85010', '99999');
  await view.type(
    bad + ENTER + voucherKeys('V0000002') + ENTER,
    'X KEYS TYPED AHEAD WERE DISCARDED',
  );
  expect(view.text).toMatch(/V0000001.*PCA : 99999/);
  expect([view.cursor, view.cell(9, 14).getFgColor(), view.cell(8, 14).getFgColor()]).toEqual([
    [9, 14],
    1,
    2,
  ]);
  await expect.poll(() => view.bells).toBe(1);
  expect(await count()).toBe(0);
});

test('a held-down Enter saves once, and does not consent to a warning', async () => {
  const { view, count } = await atEntry();
  await view.type(voucherKeys('V0000001', '1', '77') + ENTER.repeat(20), WRITTEN);
  await view.type(voucherKeys('V0000002', '1', '77') + ENTER, 'W01');
  view.send(ENTER.repeat(20));
  await sleep(400);
  expect(await count()).toBe(1);
  await view.type(ENTER, WRITTEN);
});

test('a key held at a real repeat rate passes once, and a second press passes too', () => {
  vi.useFakeTimers();
  const passed = [];
  const filter = new HeldKeyFilter((key) => passed.push(key));
  const press = (afterMs) => [
    vi.advanceTimersByTime(afterMs),
    filter.take({ kind: 'attention', name: 'ENTER' }),
  ];
  [0, 500, ...Array(30).fill(90)].forEach(press);
  vi.runAllTimers();
  expect(passed).toHaveLength(1);
  [300, 200].forEach(press);
  vi.runAllTimers();
  expect(passed).toHaveLength(3);
});

test('a window that is too small shows a notice and keeps what was typed', async () => {
  const { view } = await atEntry();
  await view.type('1023', 'DOC-DATE : 1023');
  const resize = (columns, rows) => [
    view.terminal.resize(columns, rows),
    view.host.resize({ columns, rows }),
  ];
  resize(60, 20);
  await view.shows('WINDOW TOO SMALL IT IS 60x20');
  view.send(`9${ENTER}`);
  resize(132, 43);
  await view.type('26', 'DOC-DATE : 102326');
  expect([view.rows[23], view.rows[24]]).toEqual(['', expect.stringMatching(/^ S505/)]);
});

test.each([
  [{}, 6, 2],
  [{ GREENBAR_THEME: 'green' }, 2, 2],
  [{ GREENBAR_THEME: 'amber' }, 3, 3],
  [{ NO_COLOR: '1' }, -1, -1],
])(
  'with %o labels are colour %i and fields %i, and an error still stands out',
  async (environment, label, input) => {
    const { view } = await atEntry({ theme: themeFor(environment) });
    await view.type(ENTER, 'REQUIRED');
    const [good, bad] = [view.cell(5, 35), view.cell(6, 35)];
    expect([view.cell(5, 2).getFgColor(), good.getFgColor(), Boolean(good.isUnderline())]).toEqual([
      label,
      input,
      true,
    ]);
    expect(bad.getFgColor() === 1 || Boolean(bad.isInverse())).toBe(true);
  },
);

test('the keypad is numeric, a password never shows, and the terminal is left as it was found', async () => {
  const listeners = () =>
    ['uncaughtException', 'SIGTERM', 'SIGINT', 'exit'].map((event) => process.listenerCount(event));
  const office = await openOffice();
  const before = listeners();
  const view = await sit(office, { userId: '' });
  const modes = () => ({ ...view.terminal.modes, buffer: view.terminal.buffer.active.type });
  await view.type(`clerk1${TAB}hunter2`, 'R 8 C 42');
  expect(view.text).not.toMatch(/hunter/i);
  expect(modes()).toMatchObject({
    applicationKeypadMode: false,
    bracketedPasteMode: true,
    buffer: 'alternate',
  });
  expect(listeners()).toEqual(before);
  await view.type(PF[3], '$ greenbar');
  expect(modes()).toEqual({ ...emulator().terminal.modes, buffer: 'normal' });
});

test("stored text is never markup or an escape, and one user's screen is not another's", async () => {
  const office = await openOffice();
  await office.db.query("update vendors set name = $1 where vendor_no = '900000101'", [
    'A{bold}B\x1b[2J\x9b漢',
  ]);
  const [first, second] = [await sit(office), await sit(office, { userId: 'CLERK2' })];
  await first.type(`v${ENTER}r${ENTER}`, 'A{bold}B¿[2J¿¿ 41 MILL RD');
  await second.shows('MAIN MENU');
  expect(second.text).not.toContain('MILL');
});

test('a typed character costs no word to the host, and at most 40 bytes', async () => {
  const { view } = await atEntry();
  const submit = vi.spyOn(view.session, 'submit');
  for (const [at, digit] of [...'102326'].entries()) {
    const before = view.bytes;
    await view.type(digit, `DOC-DATE : ${'102326'.slice(0, at + 1)} `);
    expect(view.bytes - before).toBeLessThanOrEqual(40);
  }
  expect(submit).not.toHaveBeenCalled();
});

test('output does not pile up for a stalled reader, who then sees the present screen', async () => {
  const { view } = await atEntry();
  view.stall = [];
  for (let redraws = 0; redraws < 200; redraws++) {
    view.send('\x0c');
    await sleep(1);
  }
  view.send('102326');
  expect(view.output.writableLength).toBeLessThan(view.output.writableHighWaterMark + 8000);
  const stalled = view.stall;
  view.stall = undefined;
  for (const [bytes, done] of stalled) view.write(bytes, done);
  await view.shows('DOC-DATE : 102326');
});

test('the key test shows what the terminal sent and what the host received', async () => {
  const view = await sit(await openOffice());
  await view.type(`k${ENTER}`, 'KEY TEST');
  await view.type('\x1b[20;2~', 'THE HOST RECEIVED PF21');
  expect(view.rows[23]).toContain('ESC [ 2 0 ; 2 ~ = PF21');
  await view.type('\x1bOq', 'ESC O q = "1"');
  await view.type(`${HOME}pa2${ENTER}`, 'PA2 PF21');
  await view.type(PF[3] + PF[3], 'MAIN MENU');
});

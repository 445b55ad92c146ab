import { expect, test } from 'vitest';
import { enlarged } from '../../src/forms/enlarging.js';
import { fitted } from '../../src/forms/render.js';
import { doc, screens } from '../support/office.js';
import { serveOffice, sshTerminal } from '../support/server.js';
import { ENTER, HOME, TAB } from '../support/xterm.js';

const PF8 = '\x1b[19~';

async function withLines(count) {
  const served = await serveOffice();
  const lines = Array.from({ length: count }, (_, at) => doc(at + 1));
  await (await served.office.signOn('CLERK2')).keyBatch('001', lines);
  return served;
}

function resize(view, cols, rows) {
  view.terminal.resize(cols, rows);
  view.channel.setWindow(rows, cols, 0, 0);
}

const documents = (view) =>
  [...view.text.matchAll(/V00000(\d\d) 01/g)].map(([, number]) => +number);

test('over SSH a list fills the window, pages by it, and follows a resize', async () => {
  const { ssh } = await withLines(40);
  const view = await sshTerminal(ssh, { size: { cols: 100, rows: 45 } });
  await view.type(`FIND${ENTER}${TAB}${TAB}100${ENTER}`, 'MORE RECORDS FOLLOW');
  // FIND has 7 lines of two rows each, and 20 more rows hold 10 more.
  expect([documents(view).length, view.rows[42], view.rows[44]]).toEqual([
    17,
    expect.stringContaining('PF8=NEXT'),
    expect.stringMatching(/^ FIND/),
  ]);
  view.send(PF8);
  await expect.poll(() => documents(view)[0]).toBe(23);

  await view.type(`x${HOME}${TAB}AB`, 'INVOICE: AB');
  resize(view, 80, 24);
  await view.shows('MARK THE ROW AGAIN');
  expect(documents(view)).toEqual([23, 22, 21, 20, 19, 18, 17]);
  await view.type('C', 'INVOICE: ABC');
});

test('a list that was left in one window is filled for the next when the user returns', async () => {
  const { ssh } = await withLines(40);
  const view = await sshTerminal(ssh, { size: { cols: 80, rows: 45 } });
  await view.type(`FIND${ENTER}${TAB}${TAB}100${ENTER}x${ENTER}`, 'TRANSACTION DETAIL');
  resize(view, 80, 24);
  await view.type('\x1bOR', 'FIND AN INVOICE');
  view.send(PF8);
  await expect.poll(() => documents(view)[0]).toBe(33);
});

test('at 132 columns a register shows whole', async () => {
  const { office, ssh } = await serveOffice();
  const [{ id }] = await office.db.query(
    "select max(id) as id from spool where agency = '173' and report_id = 'DAFR3701'",
  );
  const view = await sshTerminal(ssh, { size: { cols: 132, rows: 50 } });
  await view.type(`92${ENTER}`, 'DAFR3701');
  const row = view.rows.findIndex((text) => text.includes(` ${id} `));
  await view.type(`${TAB.repeat(row - (view.cursor[0] - 1))}x${ENTER}`, 'COLUMNS 1-132');
  const [{ text }] = await office.db.query(
    'select text from spool_pages where spool_id = $1 and page = 1',
    [id],
  );
  const lines = text.trimEnd().split('\n').slice(0, 20);
  expect(Math.max(...lines.map((line) => line.length))).toBe(132);
  expect(view.rows.slice(3, 3 + lines.length)).toEqual(lines);
});

test.each([
  [80, 32],
  [80, 43],
  [132, 27],
  [97, 24],
])('in a window of %i by %i, nothing on any screen overlaps or falls outside', (columns, rows) => {
  for (const shipped of screens.screens) {
    const screen = enlarged(shipped, screens.handlerOf(shipped).growingList, { columns, rows });
    const { captions, fields } = fitted(screen, {});
    const taken = new Set();
    for (const { row, column, width, text } of [...captions, ...fields]) {
      const end = column + (width ?? text.length);
      const cells = Array.from({ length: end - column }, (_, at) => `${row} ${column + at}`);
      const fits =
        end <= screen.size.columns &&
        row < screen.legendRow &&
        !cells.some((cell) => taken.has(cell));
      expect(fits, `${screen.id} row ${row} column ${column}`).toBe(true);
      cells.forEach((cell) => taken.add(cell));
    }
  }
});

import xterm from '@xterm/headless';
import { expect } from 'vitest';

export const [TAB, ENTER, HOME, END] = ['\t', '\r', '\x1b[H', '\x1b[F'];
export const PF = {
  1: '\x1bOP',
  2: '\x1bOQ',
  3: '\x1bOR',
  4: '\x1bOS',
  5: '\x1b[15~',
  9: '\x1b[20~',
};

/** From the main menu to an empty S505, and then a whole voucher line, as a clerk keys them. */
export const startBatchKeys = (batchNo) => `50${ENTER}173${TAB}4${batchNo}${ENTER}`;
export const voucherKeys = (docNo, amount = '100.00', invoice = '') =>
  `102326\t\t173${docNo}01703\t\t\t1000\t\t0520850103710\t\t\t\t${amount}\t\t${invoice}\t\t11223344500`;

/** A terminal emulator that shows whatever is written to it. `send` takes the keys pressed. */
export function emulator(send, { cols = 80, rows = 24 } = {}) {
  const terminal = new xterm.Terminal({ cols, rows, allowProposedApi: true });
  const lines = () =>
    Array.from({ length: terminal.rows }, (_, row) =>
      terminal.buffer.active.getLine(terminal.buffer.active.baseY + row),
    );
  const view = {
    terminal,
    bells: 0,
    bytes: 0,
    write(output, done = undefined) {
      view.bytes += Buffer.byteLength(output);
      terminal.write(output, done);
    },
    get rows() {
      return lines().map((line) => line.translateToString().trimEnd());
    },
    get text() {
      return view.rows.join(' ').replace(/ +/g, ' ');
    },
    get cursor() {
      return [terminal.buffer.active.cursorY + 1, terminal.buffer.active.cursorX + 1];
    },
    cell: (row, column) => lines()[row - 1].getCell(column - 1),
    shows: (text) => expect.poll(() => view.text).toContain(text),
    send,
    async type(keys, expected) {
      send(keys);
      await view.shows(expected);
    },
  };
  terminal.onBell(() => view.bells++);
  return view;
}

/** Walkthroughs 2A to 2D, key by key: each entry is what is typed, and what must then be seen. */
export const WALKTHROUGH = [
  [PF[2], 'DATA ENTRY MENU'],
  [`50${ENTER}`, 'BATCH HEADER ENTRY'],
  [`17310232640013${TAB}210.00${TAB}${TAB}10232627${TAB}r${ENTER}`, 'SEQ-NO 00001'],
  [
    `102326\t\t173v000000101703\t\t\t1000\t\t0520850103710\t\t\t\t100.00\t\t1234${HOME}2a${ENTER}`,
    'VENDOR ALPHA INDEX',
  ],
  [`rOffice Mar${ENTER}`, '1000 WEST ST'],
  [`x${PF[4]}`, 'VEND-NO: 112233445 00'],
  [`a${PF[1]}`, 'TRANSACTION SUCCESSFULLY WRITTEN'],
  [PF[3], 'VOUCHER DETAIL ENTRY'],
  [
    `a\t\t\t\t\t\t\t1\t\tFile Cabinet\t50.00\t1\t\tBookcase\t50.00${PF[1]}`,
    'RECORD SUCCESSFULLY ADDED',
  ],
  [PF[2], 'SEQ-NO 00002'],
  [
    `\t\t\t\tv000000201\t\t\t\t2295\t\t218096000\t\t\t\t\t50.00\t\t${END}\t\t48111222300${PF[5]}`,
    'MILLER OFFICE SUPPLIES',
  ],
  [PF[1], 'SEQ-NO 00003'],
  [`\t\t\t\t\t02\tb002444502p${TAB.repeat(10)}60.00${PF[5]}`, 'TRANS-CODE: 704'],
  [PF[1], 'DOC TOTAL : 0000000110.00'],
  [PF[3], 'DOCUMENT NO: V0000002'],
  [
    `a\t\t\t\t\t\t\t2\tCase\t3-Ring Binders\t55.00${PF[1]}`,
    '00002.00 CASE 3-RING BINDERS 000055.0000 00000110.00',
  ],
  [PF[9], 'THIS BATCH IS BALANCED'],
];

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readInbound } from '../../src/terminal/tn3270/data-stream.js';
import { Ebcdic } from '../../src/values/ebcdic.js';
import { Negotiation } from '../../src/terminal/tn3270/negotiation.js';
import {
  LONGEST_RECORD,
  ProtocolError,
  recordBytes,
  TelnetParser,
} from '../../src/terminal/tn3270/telnet.js';
import { inChunks, SEEDED } from '../support/chunks.js';
import { rawSocket, serveOffice } from '../support/server.js';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const ascii = (text) => Buffer.from(text).toString('hex');

function parse(chunks) {
  const parser = new TelnetParser();
  return chunks.flatMap((chunk) => parser.push(chunk));
}

test('keep-alives and options in the middle of a record leave it whole, and 0xFF is doubled', () => {
  expect(parse([hex('7d ffff fff1 01 fffb06 02 ffef')])).toEqual([
    { kind: 'option', verb: 251, option: 6 },
    { kind: 'record', data: hex('7d ff 01 02') },
  ]);
});

test('any record survives the trip, in any packets', () =>
  fc.assert(
    fc.property(
      fc.array(fc.oneof(fc.nat(255), fc.constantFrom(255, 239))),
      fc.nat(),
      (data, place) => {
        const bytes = recordBytes(data);
        const cut = place % bytes.length;
        expect(parse([bytes.subarray(0, cut), bytes.subarray(cut)])).toEqual([
          { kind: 'record', data: Buffer.from(data) },
        ]);
      },
    ),
    SEEDED,
  ));

const phrases = [
  'ff',
  'ffef',
  'fff0',
  'fffa28',
  'fffa1800',
  'fffb28',
  'fffc28',
  'fffb18',
  'fffb00',
  'fffd00',
  'fffb19',
  'fffd19',
  '0207',
  '0307',
  ascii('IBM-3278-2'),
];
const nearTelnet = fc
  .array(fc.oneof(fc.constantFrom(...phrases).map(hex), fc.uint8Array({ maxLength: 2 })), {
    maxLength: 25,
    size: 'max',
  })
  .map((parts) => Buffer.concat(parts));

test('any bytes parse the same however they are cut, and negotiation answers them within bounds', () =>
  fc.assert(
    fc.property(inChunks(nearTelnet), ({ whole, chunks }) => {
      const events = parse(chunks);
      expect(events).toEqual(parse([whole]));
      let replies = 0;
      const negotiation = new Negotiation(() => replies++);
      try {
        for (const event of events) if (event.kind !== 'record') negotiation.take(event);
      } catch (error) {
        expect(error).toBeInstanceOf(ProtocolError);
      }
      expect(replies).toBeLessThanOrEqual(1 + 4 * events.length);
    }),
    SEEDED,
  ));

test.each(['', 'fffa18'])('an endless message is refused rather than kept', (opening) =>
  expect(() => parse([hex(opening), Buffer.alloc(LONGEST_RECORD + 1, 0x40)])).toThrow(
    ProtocolError,
  ),
);

// A protected word at address 1, and an input field of four cells at address 81 (C1 D1).
const display = {
  size: { columns: 80, rows: 24 },
  spans: [
    { row: 0, column: 1, text: 'FIXED', tone: 'label' },
    { row: 1, column: 1, text: '    ', tone: 'input', input: { key: 'fund' } },
  ],
};
const read = (record) => readInbound(record, display, new Ebcdic('037'));

test.each([
  ['7d c1d1 11c1d1 f1f0', { fund: '10' }],
  ['7d 0051 110051 f100f0', { fund: '10' }],
  ['7d c1d1 11c1d1', { fund: '' }],
  ['7d c1d1 1140c1 c1c2 11c1d2 f9', {}],
  ['7d c1d1 11c1', {}],
])('the record %s gives %o', (record, fields) =>
  expect(read(hex(record))).toEqual({ key: 'ENTER', fields, cursor: { row: 1, column: 1 } }),
);

test.each([
  ['7d c1d1 11c1d1 f1f2f3f4f5f6', '1234', 'MORE WAS TYPED THAN THE FIELD HOLDS'],
  ['7d c1d1 11c1d1 f1 08ad f2', '1¿2', 'THAT CHARACTER CANNOT BE KEYED'],
])('the record %s gives %s, with a slip', (record, fund, slip) =>
  expect(read(hex(record))).toMatchObject({ fields: { fund }, slips: { fund: slip } }),
);

test('any record gives at most printable text that fits an input field', () =>
  fc.assert(
    fc.property(
      fc.array(fc.oneof(fc.constantFrom('11c1d1', '1140c1', '11', '08').map(hex), fc.uint8Array())),
      (parts) => {
        const { fields, cursor } = read(Buffer.concat(parts));
        expect({ fund: '', ...fields }).toEqual({ fund: expect.stringMatching(/^\P{Cc}{0,4}$/u) });
        expect(cursor?.row ?? 0).toBeLessThan(24);
      },
    ),
    SEEDED,
  ));

async function exchange(port, sent) {
  const socket = await rawSocket(port);
  let received = '';
  socket.on('data', (bytes) => (received += bytes.toString('hex'))).write(hex(sent));
  return {
    socket,
    heard: (bytes) => expect.poll(() => received).toContain(bytes.replaceAll(' ', '')),
  };
}

const SIGNON = 'e2c9c7d5d6d5';

test('a client that offers everything early, and ignores TN3270E, gets its screen', async () => {
  const { socket, heard } = await exchange(
    (await serveOffice()).tn3270,
    'fffb18 fffb19 fffd19 fffb00 fffd00 fffb1f',
  );
  await heard('fffe1f');
  await heard('fffa18 01 fff0');
  socket.write(hex(`fffa18 00 ${ascii('IBM-3278-2@LU7')} fff0`));
  await heard(SIGNON);
  socket.write(hex('88 0000 ffef'));
  await heard('f1c2 ffef');
});

test('TN3270E turns down a printer, and agrees to no function', async () => {
  const { socket, heard } = await exchange(
    (await serveOffice()).tn3270,
    `fffb28 fffa28 0207 ${ascii('IBM-3287-1')} fff0`,
  );
  await heard('fffa28 02 06 05 04 fff0');
  socket.write(
    hex(`fffa28 0207 ${ascii('IBM-3278-5-E')} 01 ${ascii('LU7')} fff0 fffa28 0307 000204 fff0`),
  );
  await heard(`fffa28 0204 ${ascii('IBM-3278-5-E')} 01 ${ascii('LU7')} fff0 fffa28 0307 fff0`);
  socket.write(hex('fffa28 0304 fff0'));
  await heard(SIGNON);
});

test('an ordinary telnet client is told what the port is for', async () => {
  const xterm = `fffa18 00 ${ascii('XTERM')} fff0`;
  const { socket, heard } = await exchange(
    (await serveOffice()).tn3270,
    `fffc28 fffb18 ${xterm.repeat(4)}`,
  );
  await heard(ascii('this port is for 3270 emulators'));
  await socket.whenClosed;
});

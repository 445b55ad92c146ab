import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { scratchFolder, start } from '../support/command.js';
import { isInstalled } from '../support/postgres.js';
import { expectWalkthroughBooks, faultyLine, serveOffice } from '../support/server.js';
import {
  END,
  ENTER,
  HOME,
  PF,
  startBatchKeys,
  TAB,
  voucherKeys,
  WALKTHROUGH,
} from '../support/xterm.js';

const ACTIONS = new Map([
  [TAB, 'Tab()'],
  [ENTER, 'Enter()'],
  [HOME, 'Home()'],
  [END, 'EraseEOF()'],
  ...Object.entries(PF).map(([number, keys]) => [keys, `PF(${number})`]),
]);
const SPECIAL = new RegExp(
  `(${[...ACTIONS.keys()].map((keys) => keys.replace('[', '\\[')).join('|')})`,
);

// Not String(), which pastes: on a new row it moves the cursor to the column where it began.
const keystrokes = (text) =>
  [...text].map((each) => `Key(U+${each.charCodeAt(0).toString(16).padStart(4, '0')})`).join(' ');

async function connect(address, ...flags) {
  const run = start('s3270', ['-utf8', ...flags]);
  const act = async (action) => {
    run.stdout = '';
    run.child.stdin.write(`${action}\n`);
    await expect.poll(() => run.stdout, { interval: 2 }).toMatch(/^(ok|error)\n$/m);
    expect(run.stdout, action).toMatch(/ok\n$/);
    return [...run.stdout.matchAll(/^data: (.*)$/gm)].map((match) => match[1]).join('\n');
  };
  const text = async () => (await act('Ascii()')).replace(/\s+/g, ' ');
  /** Takes the same keys as a character terminal does. */
  const type = async (keys, expected) => {
    for (const part of keys.split(SPECIAL).filter(Boolean))
      await act(ACTIONS.get(part) ?? keystrokes(part));
    expect(await text()).toContain(expected);
  };
  await act(`Connect(${address})`);
  await act('Wait(20,InputField)');
  return { act, text, type };
}

async function signOn(address, ...flags) {
  const emulator = await connect(address, ...flags);
  await emulator.type(`clerk1${TAB}greenbar${ENTER}`, 'CLERK1');
  return emulator;
}

describe.runIf(isInstalled('s3270'))('s3270', () => {
  test.each([
    ['', 'connected-tn3270e'],
    ['N:', 'connected-3270'],
  ])(
    'keys walkthroughs 2A-2D into the same books as the script, as %s%s',
    async (prefix, state) => {
      const { office, tn3270 } = await serveOffice();
      const emulator = await signOn(`${prefix}127.0.0.1:${tn3270}`);
      expect(await emulator.act('Query(ConnectionState)')).toBe(state);
      for (const [keys, expected] of WALKTHROUGH) await emulator.type(keys, expected);
      await expectWalkthroughBooks(office);
    },
  );

  test.each(['3278-2', '3279-3', '3278-4', '3279-5'])(
    'model %s shows every screen as a script prints it',
    async (model) => {
      const { office, tn3270 } = await serveOffice();
      const [emulator, scripted] = [
        await signOn(`127.0.0.1:${tn3270}`, '-model', model),
        await office.signOn('CLERK1'),
      ];
      const timeless = (text) => text.replace(/\d\d:\d\d [AP]M/, '').trim();
      for (const id of [
        'S013',
        'S500',
        'S505',
        'S502',
        'S510',
        'S520',
        'S522',
        'S530',
        'S02A',
        'S044',
        'IN.3',
        'KEYS',
      ]) {
        await emulator.type(`${HOME}${id}${ENTER}`, id);
        expect(timeless(await emulator.text())).toBe(timeless(await scripted.goto(id)));
      }
    },
  );

  test.each([
    ['3279-3', 32, 80],
    ['3278-4', 43, 80],
    ['3279-5', 27, 132],
  ])(
    'model %s shows a list on %i rows of %i, and takes a mark on its last row',
    async (model, rows, columns) => {
      const { office, tn3270 } = await serveOffice();
      const vendors = Array.from(
        { length: 40 },
        (_, at) => `8000000${10 + at},00,ZED ${10 + at},${at} OAK ST,TOPEKA,KS,66601`,
      );
      await office.load(
        'vendors',
        ['vendor_no,vendor_sfx,name,address,city,state,zip', ...vendors].join('\n'),
      );
      const emulator = await signOn(`127.0.0.1:${tn3270}`, '-model', model);
      await emulator.type(`${startBatchKeys('001')}${HOME}2a${ENTER}rzed${ENTER}`, 'ZED 10');
      expect(await emulator.act('Query(ScreenCurSize)')).toBe(`${rows} ${columns}`);
      // S02A lists 15 on 24 rows.
      const last = 15 + rows - 24 - 1;
      await emulator.type(`${TAB.repeat(last)}x${PF[4]}`, `VEND-NO: 8000000${10 + last} 00`);
      expect(await emulator.act('Query(ScreenCurSize)')).toBe('24 80');
    },
  );

  test('a field in error is red and underlined, with the cursor in it; a password is hidden', async () => {
    const { tn3270 } = await serveOffice();
    const emulator = await connect(`127.0.0.1:${tn3270}`, '-model', '3279-2');
    await emulator.type(`clerk1${TAB}greenbar`, 'PASSWORD: DEMO USERS');
    await emulator.type(`${ENTER}50${ENTER}${ENTER}`, 'REQUIRED');
    expect(await emulator.act('Query(Cursor)')).toBe('5 22');
    const attributes = (await emulator.act('ReadBuffer(Ascii)'))
      .split('\n')
      .map((row) => row.split(' ')[21]);
    expect([attributes[4], attributes[5]]).toEqual([
      'SF(c0=c0,42=f4,41=f4)',
      'SF(c0=c8,42=f2,41=f4)',
    ]);
  });

  test('an emulator without the extended data stream gets plain fields', async () => {
    const emulator = await signOn(
      `S:127.0.0.1:${(await serveOffice()).tn3270}`,
      '-model',
      '3278-2',
    );
    expect(await emulator.act('ReadBuffer(Ascii)')).not.toContain('42=');
  });

  test('every PF key, PA key and Clear arrives, and a PA key loses no typing', async () => {
    const emulator = await signOn(`127.0.0.1:${(await serveOffice()).tn3270}`);
    await emulator.type(`k${ENTER}kept`, 'KEY TEST');
    const keys = [
      ['PA', 1],
      ['PA', 2],
      ...Array.from({ length: 24 }, (_, at) => ['PF', at + 1]),
      ['Clear', ''],
    ];
    for (const [kind, number] of keys) {
      await emulator.act(`${kind}(${number})`);
      expect(await emulator.text()).toMatch(
        new RegExp(`: kept .*THE HOST RECEIVED ${kind.toUpperCase()}${number}\\b`),
      );
    }
  });

  test.each([
    ['037', 'cp037'],
    ['1047', 'cp1047'],
    ['037', 'bracket'],
  ])(
    'with code page %s, text from a %s client is stored and shown as typed',
    async (codePage, clients) => {
      const { office, tn3270 } = await serveOffice({ codePage });
      const emulator = await signOn(`127.0.0.1:${tn3270}`, '-codepage', clients);
      const text = '[É]^Ñ{|}¬!~';
      await emulator.type(
        startBatchKeys('001') + voucherKeys('V0000001', '1', text) + PF[1],
        `INV-NO : ${text}`,
      );
      expect(
        await office.db.query("select invoice_no from lines where doc_no = 'V0000001'"),
      ).toEqual([{ invoiceNo: text }]);
    },
  );

  test.runIf(isInstalled('openssl'))('TLS uses the given certificate', async () => {
    const folder = scratchFolder();
    const tls = { certFile: `${folder}/cert.pem`, keyFile: `${folder}/key.pem` };
    const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=greenbar.test'.split(' ');
    await start('openssl', [...request, '-out', tls.certFile, '-keyout', tls.keyFile]).done;
    const { tn3270 } = await serveOffice({ tls });
    const emulator = await signOn(
      `L:127.0.0.1:${tn3270}`,
      '-cafile',
      tls.certFile,
      '-accepthostname',
      'greenbar.test',
    );
    expect(await emulator.act('Query(Tls)')).toBe('secure host-verified');
  });

  test('a stopping server fetches the typing that is still in the emulator', async () => {
    const { office, server, tn3270 } = await serveOffice();
    const emulator = await signOn(`127.0.0.1:${tn3270}`);
    await emulator.type(startBatchKeys('001') + voucherKeys('V0000001', '47.11'), '47.11');
    await server.close();
    expect(await (await office.signOn('CLERK1')).press('ENTER')).toMatch(/NO 001.*AMOUNT : 47.11/);
  });

  test('after a line dies silently, its screen and batch are offered; a live one is left alone', async () => {
    const { tn3270 } = await serveOffice();
    const line = await faultyLine(tn3270);
    const live = await signOn(`127.0.0.1:${tn3270}`);
    await (await signOn(`127.0.0.1:${line.port}`)).type(startBatchKeys('001'), 'SEQ-NO 00001');
    line.goSilent();
    await sleep(1100);
    await (await signOn(`127.0.0.1:${tn3270}`)).type(ENTER, 'TYPE 4 NO 001');
    await live.type(PF[2], 'DATA ENTRY MENU');
  });
});

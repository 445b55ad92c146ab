import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import blessed from 'blessed';
import ssh2 from 'ssh2';
import { expect, test } from 'vitest';
import { serverPid } from '../../src/db/cluster.js';
import { newHostKey, parseKey } from '../../src/terminal/ssh-keys.js';
import { greenbarWith, scratchFile, scratchFolder } from '../support/command.js';
import { openOffice } from '../support/office.js';
import {
  faultyLine,
  rawSocket,
  serveCommand,
  serveOffice,
  sshLogin,
  sshTerminal,
} from '../support/server.js';
import { ENTER, startBatchKeys, voucherKeys } from '../support/xterm.js';

const REFUSED = 'All configured authentication methods failed';
const OFFER = 'SCREEN: S505 PRE-ENC/ENC/EXPEND TRANSACTION ENTRY';

async function halfwayThroughALine(port) {
  const view = await sshTerminal(port);
  await view.type(
    startBatchKeys('001') + voucherKeys('V0000001', '47.11'),
    'VEND-NO: 112233445 00',
  );
  return view;
}

async function expectToResume(port) {
  const view = await sshTerminal(port, { first: OFFER });
  await view.type(ENTER, 'AMOUNT : 47.11');
  await view.type(ENTER, 'TRANSACTION SUCCESSFULLY WRITTEN');
  expect(view.text).toContain('NO 001');
}

test('wrong, unknown and locked-out users get one answer, and the log holds no secret', async () => {
  const { ssh, log } = await serveOffice();
  await expect(sshLogin(ssh, { username: 'typed-my-password\0' })).rejects.toThrow(REFUSED);
  for (let failures = 0; failures < 5; failures++)
    await expect(sshLogin(ssh, { password: 'hunter2' })).rejects.toThrow(REFUSED);
  await expect(sshLogin(ssh)).rejects.toThrow(REFUSED);
  await sshTerminal(ssh, { username: 'CLERK2' });
  expect(log).toContainEqual(
    expect.objectContaining({ msg: 'signed on', userId: 'CLERK2', address: '127.0.0.1' }),
  );
  expect(JSON.stringify(log)).not.toMatch(/hunter2|greenbar|typed-my/);
});

test('a public key gets in only with its own signature, for its own user, while it is on file', async () => {
  const { office, ssh } = await serveOffice();
  const greenbar = greenbarWith({ DATABASE_URL: office.url });
  const [ours, theirs] = [newHostKey(), newHostKey()];
  const publicKey = `ssh-ed25519 ${parseKey(ours).getPublicSSH().toString('base64')} desk 4\n`;
  expect((await greenbar('user', 'add-key', 'clerk1', scratchFile(ours))).stderr).toContain(
    'is a private key',
  );
  await greenbar('user', 'add-key', 'clerk1', scratchFile(publicKey));
  const [fingerprint, comment] = (await greenbar('user', 'keys', 'clerk1')).stdout.split(/ (.*)/);
  expect(comment).toBe('desk 4');

  // An agent that offers our public key, and signs with whichever private key it is given.
  const signingWith = (privateKey) => {
    const agent = Object.assign(new ssh2.BaseAgent(), {
      getIdentities: (done) => done(null, [parseKey(publicKey)]),
      sign: (_key, data, _options, done) => done(null, parseKey(privateKey).sign(data)),
    });
    return { password: undefined, agent };
  };
  await sshTerminal(ssh, signingWith(ours));
  await expect(sshLogin(ssh, signingWith(theirs))).rejects.toThrow(REFUSED);
  await expect(sshLogin(ssh, { ...signingWith(ours), username: 'super1' })).rejects.toThrow(
    REFUSED,
  );
  await greenbar('user', 'remove-key', 'clerk1', fingerprint);
  await expect(sshLogin(ssh, signingWith(ours))).rejects.toThrow(REFUSED);
});

test('there is no exec, sftp or forwarding', async () => {
  const { ssh } = await serveOffice();
  const requests = [
    (client, done) => client.exec('true', done),
    (client, done) => client.sftp(done),
    (client, done) => client.forwardOut('127.0.0.1', 0, '127.0.0.1', ssh, done),
    (client, done) => client.forwardIn('127.0.0.1', 0, done),
  ];
  for (const request of requests) {
    const client = await sshLogin(ssh);
    expect(await new Promise((resolve) => request(client, resolve))).toBeInstanceOf(Error);
  }
});

test('a caller who does not sign on in time is cut off', async () => {
  const { ssh, tn3270, log } = await serveOffice({ limits: { loginTimeoutMs: 200 } });
  await Promise.all([ssh, tn3270].map(async (port) => (await rawSocket(port)).resume().whenClosed));
  expect(log.filter(({ reason }) => reason === 'no sign-on in time')).toHaveLength(2);
});

test('connections are limited, in all and from one address before sign-on', async () => {
  const { ssh, logs } = await serveOffice({ limits: { connections: 3, strangersPerAddress: 2 } });
  const strangers = [await rawSocket(ssh), await rawSocket(ssh)];
  await expect(sshLogin(ssh)).rejects.toThrow();
  await logs('too many sign-ons from this address');
  strangers[0].resume().end();
  await strangers[0].whenClosed;
  await sshTerminal(ssh);
  await sshTerminal(ssh);
  await expect(sshLogin(ssh)).rejects.toThrow();
  await logs('too many connections');
});

test('an idle user is told, gets their terminal back, and loses nothing', async () => {
  const { ssh } = await serveOffice({ limits: { idleTimeoutMs: 3000 } });
  const view = await halfwayThroughALine(ssh);
  await view.shows('Greenbar has disconnected: idle too long');
  expect(view.terminal.buffer.active.type).toBe('normal');
  await expectToResume(ssh);
});

test('a line that is reset loses nothing, and is offered to its own user, once', async () => {
  const { ssh } = await serveOffice();
  (await halfwayThroughALine(ssh)).client._sock.resetAndDestroy();
  await sshTerminal(ssh, { username: 'clerk2' });
  await expectToResume(ssh);
  await sshTerminal(ssh);
});

test('a line that dies silently loses nothing, while a live second window is left alone', async () => {
  const { ssh } = await serveOffice();
  const line = await faultyLine(ssh);
  const otherWindow = await sshTerminal(ssh);
  await halfwayThroughALine(line.port);
  line.goSilent();
  await sleep(1100);
  await expectToResume(ssh);
  await otherWindow.type(`d${ENTER}`, 'DATA ENTRY MENU');
});

test('the offer can be declined, and signing off leaves nothing to offer', async () => {
  const { ssh } = await serveOffice();
  (await halfwayThroughALine(ssh)).client.destroy();
  const view = await sshTerminal(ssh, { first: OFFER });
  await view.type(`n${ENTER}`, 'MAIN MENU');
  view.send(`${startBatchKeys('002')}\x1b2` + `99${ENTER}`);
  await new Promise((resolve) => view.channel.on('close', resolve));
  await sshTerminal(ssh);
});

test("other connections' garbage, resets, floods and stalls leave a clerk working, and leak no screens", async () => {
  const { ssh, tn3270, logs } = await serveOffice();
  const screensBefore = blessed.Screen.instances.length;
  const clerk = await halfwayThroughALine(ssh);
  for (const port of [ssh, tn3270]) {
    (await rawSocket(port)).write(
      Buffer.concat([Buffer.from('SSH-2.0-x\r\n'), randomBytes(100_000)]),
    );
    (await rawSocket(port)).resetAndDestroy();
  }
  const stalled = await sshTerminal(ssh, { username: 'super1' });
  stalled.client._sock.pause();
  stalled.channel.setWindow(65_535, 65_535, 0, 0);
  for (let redraws = 0; redraws < 100; redraws++) stalled.send('\x0c');
  (await sshTerminal(ssh, { username: 'clerk2' })).send('\t'.repeat(3_000_000));
  await logs('flood of input');
  await clerk.type(ENTER, 'TRANSACTION SUCCESSFULLY WRITTEN');
  for (const view of [clerk, stalled]) view.client._sock.resetAndDestroy();
  await expect.poll(() => blessed.Screen.instances.length).toBe(screensBefore);
});

test("a client's NO_COLOR and window size are honoured", async () => {
  const view = await sshTerminal((await serveOffice()).ssh, { env: { NO_COLOR: '1' } });
  expect(view.cell(1, 2).isFgDefault()).toBe(true);
  view.channel.setWindow(10, 70, 0, 0);
  await view.shows('IT IS 70x10');
});

test('SIGTERM finishes the save in flight and keeps every place; the next server has the same key', async () => {
  const office = await openOffice();
  const env = { DATABASE_URL: office.url };
  const first = await serveCommand(env);
  const keys = [];
  const hostVerifier = (key) => keys.push(key.toString('hex')) > 0;
  await halfwayThroughALine(first.port);
  const saver = await sshTerminal(first.port, { username: 'clerk2', hostVerifier });
  await saver.type(startBatchKeys('002'), 'SEQ-NO 00001');
  await office.db.transaction(async (tx) => {
    await tx.query('select from appropriations for update');
    await saver.type(voucherKeys('V0000002') + ENTER, 'X SYSTEM');
    first.run.child.kill('SIGTERM');
    await expect.poll(() => first.run.stderr).toContain('stopping');
  });
  expect((await first.run.done).status).toBe(0);
  expect(
    first.run.stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).msg)
      .at(-1),
  ).toBe('stopped');
  expect(await office.rows('batches', { batch_no: '002' })).toMatchObject([{ count: 1 }]);
  await saver.shows('server is stopping');

  const second = await serveCommand(env);
  await expectToResume(second.port);
  await sshLogin(second.port, { hostVerifier });
  expect(keys).toEqual([keys[0], keys[0]]);
});

test('when Postgres dies in the middle of a save, the clerk is told, and saves it once afterwards', async () => {
  const folder = scratchFolder();
  const greenbar = greenbarWith({ GREENBAR_DATA: folder });
  await greenbar('init', '--demo');
  const { port } = await serveCommand({ GREENBAR_DATA: folder });
  const view = await halfwayThroughALine(port);
  const pid = serverPid(folder);
  const everyProcess = [
    pid,
    ...execFileSync('pgrep', ['-P', `${pid}`], { encoding: 'utf8' })
      .trim()
      .split('\n')
      .map(Number),
  ];
  for (const each of everyProcess) process.kill(each, 'SIGSTOP');
  await view.type(ENTER, 'X SYSTEM');
  for (const each of everyProcess) process.kill(each, 'SIGKILL');
  await view.shows('THE DATABASE IS NOT ANSWERING. YOUR TYPING IS KEPT');
  expect((await greenbar('verify')).status).toBe(0);
  await view.type(ENTER, 'TRANSACTION SUCCESSFULLY WRITTEN');
  expect((await greenbar('export', 'batches')).stdout).toContain('173,2026-10-23,4,001,H,1,47.11');
});

test('beyond loopback, demo passwords and plain TN3270 are refused before any port is opened', async () => {
  const greenbar = greenbarWith({ DATABASE_URL: (await openOffice()).url });
  const refusal = async (...flags) =>
    (await greenbar('serve', '--host', '0.0.0.0', ...flags)).stderr;
  expect(await refusal('--ssh', '0')).toMatch(
    /^greenbar: These books have demo passwords.*--allow-demo-passwords/,
  );
  expect(await refusal('--tn3270', '0', '--allow-demo-passwords')).toMatch(
    /^greenbar: TN3270 without TLS/,
  );
});

import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import { serverPid } from '../../src/db/cluster.js';
import { addAgencies } from '../support/agencies.js';
import { GREENBAR, greenbarHere, scratchFile, scratchFolder, start } from '../support/command.js';
import { AKSAS_STAFF, certifyCards } from './aksas.js';
import { Emulator, NoAnswer } from '../support/tn3270.js';
import { Model } from './model.js';
import { daysAfter, dollars, STARS_STAFF } from './people.js';

// Days of business on a real server and its own Postgres, with durability on. The seed decides
// what each person tries and when each process is killed; the machine decides who wins each race.

const FIRST_DAY = '2026-10-26';
const WORKING_MS = 3500;
const STAFF = { ...STARS_STAFF, ...AKSAS_STAFF };

function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const upTo = (most) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return 1 + ((state >>> 0) % most);
  };
  return { upTo, pick: (items) => items[upTo(items.length || 1) - 1] };
}

/** Gives the first day's differences from the model, if there are any, and a count of what was done. */
export async function simulate({ days, seed, command = GREENBAR }) {
  const folder = scratchFolder();
  const counts = {};
  const count = (kind, more = 1) => (counts[kind] = (counts[kind] ?? 0) + more);
  let today = FIRST_DAY;
  const env = () => ({ GREENBAR_DATA: folder, GREENBAR_TODAY: today });
  const run = (...args) => start(process.execPath, [command, ...args], { env: env(), input: '' });
  const finish = async (...args) => {
    const { status, stderr } = await run(...args).done;
    if (status !== 0) throw new Error(`greenbar ${args[0]} failed: ${stderr}`);
  };

  let server;
  async function serve() {
    const started = run('serve', '--tn3270', '0');
    while (!started.stderr.includes('listening') && started.status === undefined) await sleep(20);
    server =
      started.status === undefined
        ? Object.assign(started, { port: Number(/"port":(\d+)/.exec(started.stderr)[1]) })
        : await serve();
    return server;
  }

  async function readBooks() {
    const books = {};
    for (const name of ['lines', 'batches', 'payments', 'journal', 'budgets'])
      books[name] = JSON.parse(
        (await greenbarHere(env(), 'export', name, '--format', 'json')).stdout,
      );
    books.unmatched = parse(
      (await greenbarHere(env(), 'report', 'DAFR0201', '--format', 'csv')).stdout,
      { columns: true },
    );
    const files = fs
      .readdirSync(`${folder}/outbox`)
      .filter((name) => name.startsWith('positive-pay'))
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    const details = files.flatMap((name) =>
      fs
        .readFileSync(`${folder}/outbox/${name}`, 'latin1')
        .split('\r\n')
        .filter((line) => line[0] === 'D'),
    );
    return {
      ...books,
      notices: details.map((line) => ({
        paymentNo: line.slice(19, 28),
        action: line[48],
        cents: Number(line.slice(28, 40)),
      })),
    };
  }

  async function work(userId, world, isOver) {
    let terminal;
    while (!isOver()) {
      try {
        terminal ??= Object.assign(await Emulator.signOn(server.port, userId), { userId });
        await world.random.pick(STAFF[userId])(terminal, world);
        await world.pause(100);
      } catch (error) {
        terminal?.close();
        terminal = undefined;
        if (!(error instanceof NoAnswer)) throw error;
        await sleep(150);
      }
    }
    terminal?.close();
  }

  const killers = {
    server: async () => {
      server.child.kill('SIGKILL');
      await server.done;
      await serve();
    },
    // The server notices, and starts it again.
    Postgres: async () => {
      const pid = serverPid(folder);
      const workers = pid
        ? fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean)
        : [];
      for (const each of pid ? [pid, ...workers] : [])
        await start('kill', ['-KILL', String(each)]).done;
    },
  };

  /** Its first half second goes on starting, so the kill is timed from when it is on record. */
  async function killCycle(random) {
    const latest = async () =>
      /CYCLE (\d+)/.exec(
        (await greenbarHere(env(), 'screen', 'show', 'CYCLE', '--user', 'AUDITOR')).stdout,
      )?.[1];
    const [before, cycle] = [await latest(), run('cycle')];
    while (cycle.status === undefined && (await latest()) === before) await sleep(30);
    await sleep(random.upTo(350));
    if (cycle.status === undefined && cycle.child.kill('SIGKILL')) count('kills of the cycle');
    await cycle.done;
  }

  /** Loads the bank's file, which repeats what it has sent before, and certifies every batch of charges or vouchers. */
  async function loadCards({ aksas }, random) {
    const loaded = await greenbarHere(
      env(),
      'import',
      'card',
      scratchFile(aksas.cardFile(random, today)),
      '--user',
      'CENTRAL2',
    );
    if (loaded.status !== 0) throw new Error(loaded.stderr);
    const terminal = await Emulator.signOn(server.port, 'SUPERK');
    await certifyCards(terminal, aksas).finally(() => terminal.close());
  }

  async function day(model, random) {
    const presented = model.vouchers.filter(
      ({ status }) =>
        ['I', 'S', 'C'].includes(status) && random.upTo(status === 'I' ? 2 : 20) === 1,
    );
    for (const voucher of presented) voucher.isPresented = true;
    const rows = presented.map(
      ({ paymentNo, amount }) => `${paymentNo},${dollars(amount)},${today}\n`,
    );
    fs.writeFileSync(`${folder}/paid.csv`, `payment_no,amount,paid_date\n${rows.join('')}`);
    const bankFile = ['import', 'paid', `${folder}/paid.csv`, '--user', 'CENTRAL2', '--again'];
    count('items from the bank', rows.length);

    let isOver = false;
    const people = Object.keys(STAFF).map((userId) => {
      const own = randomFrom(random.upTo(2 ** 30));
      return work(
        userId,
        { model, today, count, random: own, pause: (most) => sleep(own.upTo(most)) },
        () => isOver,
      );
    });
    const [forCycle, forBank, forKills] = [0, 1, 2].map(() => randomFrom(random.upTo(2 ** 30)));
    const events = Promise.all([
      sleep(forCycle.upTo(WORKING_MS / 2))
        .then(() => killCycle(forCycle))
        .then(() => run('cycle').done),
      sleep(forBank.upTo(WORKING_MS / 2)).then(() => rows.length > 0 && run(...bankFile).done),
      (async () => {
        for (const victim of forKills.pick([
          ['server', 'Postgres'],
          ['Postgres', 'server'],
        ])) {
          await sleep(WORKING_MS / 3 + forKills.upTo(WORKING_MS / 2));
          await killers[victim]();
          count(`kills of ${victim === 'server' ? 'the server' : victim}`);
        }
        await sleep(WORKING_MS / 3);
      })(),
    ]).finally(() => (isOver = true));
    const failure = (await Promise.allSettled([events, ...people])).find(({ reason }) => reason);
    if (failure) return [failure.reason.message];

    // In the evening, whatever was cut short is run again.
    try {
      if (rows.length > 0) await finish(...bankFile);
      await loadCards(model, random);
      await finish('cycle');
    } catch (error) {
      return [error.message];
    }
    const found = model.differences(await readBooks(), today);
    const verified = await greenbarHere(env(), 'verify');
    return verified.status === 0 ? found : [...found, verified.stdout.match(/^FAILED.*/m)?.[0]];
  }

  await finish('init', '--demo');
  await serve();
  try {
    await addAgencies(
      (kind, content, userId) =>
        greenbarHere(env(), 'import', kind, scratchFile(content), '--user', userId),
      '270',
    );
    await finish('cycle');
    const [model, random] = [new Model(await readBooks()), randomFrom(seed)];
    await loadCards(model, random);
    await finish('cycle');
    for (let done = 1; ; done++) {
      const differences = await day(model, random);
      if (differences.length > 0 || done === days)
        return {
          differences,
          counts: {
            days: done,
            ...counts,
            warrants: model.vouchers.filter(({ status }) => status).length,
          },
        };
      today = daysAfter(today, done % 5 === 0 ? 3 : 1);
      const yesterdays = server;
      await serve();
      yesterdays.child.kill();
      await yesterdays.done;
    }
  } finally {
    server.child.kill();
    await server.done;
  }
}

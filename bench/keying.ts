import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { addKey, Clerk } from './clerk.js';
import { greenbar } from './command.js';
import { releaseVouchers } from './cycle.js';
import { addVendors, connect, percentile, serve, sql } from './office.js';

const WARM_UP = 200;
const EVERY_MS = 2000;
const FLOOR_MS = 30_000;
const BUDGETS = 50;
const CYCLE_LINES = 100_000;

/** A relay to Postgres that counts each time the server speaks after having been answered. */
async function countingRelay(
  folder: string,
): Promise<{ url: string; trips: { count: number }; close(): void }> {
  const trips = { count: 0 };
  const relay = net.createServer({ noDelay: true }, (near) => {
    const far = net.connect(`${folder}/postgres/.s.PGSQL.5432`).on('error', () => undefined);
    let isWaiting = false;
    near
      .on('error', () => undefined)
      .on('data', () => void ((trips.count += Number(!isWaiting)), (isWaiting = true)));
    // The delay keeps the statements of one trip together, as a network would.
    far.on('data', (bytes) => setTimeout(() => ((isWaiting = false), near.write(bytes)), 5));
    near.pipe(far);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `postgres://greenbar@127.0.0.1:${(relay.address() as net.AddressInfo).port}/postgres`,
    trips,
    close: () => relay.close(),
  };
}

async function countTraffic(folder: string, key: string): Promise<void> {
  const relay = await countingRelay(folder);
  const server = await serve(relay.url);
  const clerk = await new Clerk(2, '0520').signOn(server.port, key);
  const counted = async (work: () => Promise<unknown>): Promise<number> => {
    const before = relay.trips.count;
    await work();
    return relay.trips.count - before;
  };
  const [saves, characters, bytes]: [number[], number[], number[]] = [[], [], []];
  for (let round = 0; round < 21; round++) {
    await clerk.typeLine();
    saves.push(await counted(() => clerk.save()));
  }
  for (const character of '102326') {
    characters.push(await counted(() => clerk.send(character, /H$/)));
    bytes.push(clerk.received.length);
  }
  console.log(
    `round trips to Postgres: ${percentile(saves, 0.5)} for a save, ${percentile(characters, 0.5)} for a character, which is answered in ${Math.min(...bytes)} to ${Math.max(...bytes)} bytes`,
  );
  clerk.leave();
  await server.stop();
  relay.close();
}

/** One clerk's saves take turns with one-row inserts, so that both meet the same disk. */
export async function benchSave(folder: string, saves: number): Promise<void> {
  await addVendors(folder);
  const [key, server, client] = [await addKey(folder), await serve(folder), await connect(folder)];
  await client.query('create table yardstick (id serial primary key, text text)');
  const clerk = await new Clerk(1, '0520').signOn(server.port, key);
  const [saved, inserted]: [number[], number[]] = [[], []];
  for (let round = 0; round < WARM_UP + saves; round++) {
    await clerk.typeLine();
    saved.push(await clerk.save());
    const began = performance.now();
    await client.query('insert into yardstick (text) values ($1)', ['A ROW']);
    inserted.push(performance.now() - began);
  }
  const [save = 0, insert = 0] = [saved, inserted].map((times) =>
    percentile(times.slice(WARM_UP), 0.5),
  );
  console.log(
    `a save: ${save.toFixed(2)} ms; a one-row insert: ${insert.toFixed(2)} ms; ${(save / insert).toFixed(1)} times`,
  );
  clerk.leave();
  await Promise.all([client.end(), server.stop()]);
  await countTraffic(folder, key);
}

/** Each saves on its own beat, however late the last answer was, and that lateness counts. */
async function keyUntil(clerks: Clerk[], what: string, ending: Promise<unknown>): Promise<void> {
  let isOver = false;
  const [times, began] = [[] as number[], performance.now()];
  const working = clerks.map(async (clerk, order) => {
    for (
      let due = began + EVERY_MS / 2 + (order * EVERY_MS) / clerks.length;
      !isOver;
      due += EVERY_MS
    ) {
      await sleep(due - EVERY_MS / 2 - performance.now());
      await clerk.typeLine();
      const late = Math.max(performance.now() - due, 0);
      await sleep(due - performance.now());
      times.push(late + (await clerk.save()));
    }
  });
  await Promise.all([...working, ending.finally(() => (isOver = true))]);
  const [median, most, worst] = [0.5, 0.99, 1].map((part) => percentile(times, part).toFixed(0));
  console.log(
    `${clerks.length} clerks, ${what}: ${times.length} saves in ${((performance.now() - began) / 1000).toFixed(0)} s, median ${median} ms, 99% within ${most} ms, worst ${worst} ms, no errors`,
  );
}

export async function benchClerks(folder: string, count: number): Promise<void> {
  await addVendors(folder);
  const indexes = Array.from({ length: BUDGETS }, (_, before) => String(7001 + before));
  await sql(
    folder,
    `insert into indexes (agency, code, title, fund, budget_unit) select '173', code, code, '1000', code from unnest('{${indexes.join()}}'::text[]) code`,
  );
  await sql(
    folder,
    "insert into appropriations (agency, bfy, fund, budget_unit, amount, opening) select agency, bfy, fund, code, 1e6, 1e6 from indexes join (select distinct bfy from appropriations) y on code like '70__'",
  );
  await releaseVouchers(folder, CYCLE_LINES);
  await sql(folder, 'vacuum analyze');
  const [key, server] = [await addKey(folder), await serve(folder)];
  const before = await server.memory();
  const clerks: Clerk[] = [];
  while (clerks.length < count)
    clerks.push(
      await new Clerk(clerks.length + 1, indexes[clerks.length % BUDGETS] ?? '').signOn(
        server.port,
        key,
      ),
    );
  await keyUntil(clerks, 'warming up', sleep(FLOOR_MS / 3));
  await keyUntil(clerks, 'alone', sleep(FLOOR_MS));
  const after = await server.memory();
  console.log(
    `memory for each: ${((after.heapMb - before.heapMb) / count).toFixed(2)} MB of heap, ${((after.rssMb - before.rssMb) / count).toFixed(2)} MB resident`,
  );
  await keyUntil(clerks, `during a cycle of ${CYCLE_LINES} lines`, greenbar(folder, ['cycle']));
  await server.stop();
}

/** From the command to its sign-on screen, with Postgres stopped. `script` lends it a terminal. */
export async function benchStart(folder: string, starts: number): Promise<void> {
  const times: number[] = [];
  while (times.length < starts) {
    const began = performance.now();
    const child = spawn('script', [
      '-qfc',
      `'${process.execPath}' bin/greenbar.js --data '${folder}'`,
      '/dev/null',
    ]);
    for await (const bytes of child.stdout.iterator({ destroyOnReturn: false }))
      if (String(bytes).includes('PASSWORD')) break;
    times.push((performance.now() - began) / 1000);
    child.stdout.resume();
    child.stdin.write('\x1bOR');
    await once(child, 'close');
  }
  console.log(
    `to sign-on: median ${percentile(times, 0.5).toFixed(2)} s, worst ${Math.max(...times).toFixed(2)} s`,
  );
}

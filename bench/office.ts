import { execFile } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import pg from 'pg';
import { greenbar, start } from './command.js';

export const VENDORS = 5000;
export const FIRST_VENDOR = 700_000_000;

export interface Server {
  port: number;
  /** After a garbage collection. */
  memory(): Promise<{ heapMb: number; rssMb: number }>;
  stop(): Promise<void>;
}

export async function serve(folder: string, ...flags: string[]): Promise<Server> {
  const child = start(folder, 'serve', '--ssh', '0', ...flags);
  const lines = createInterface(child.stderr);
  child.stdout.resume();
  const logged = <Entry>(word: string): Promise<Entry> =>
    new Promise((resolve, reject) => {
      const hear = (line: string): void => {
        if (line.startsWith('greenbar:')) reject(new Error(line));
        if (!line.includes(word)) return;
        lines.off('line', hear);
        resolve(JSON.parse(line) as Entry);
      };
      lines.on('line', hear);
    });
  return {
    ...(await logged<{ port: number }>('listening')),
    memory: () => (child.kill('SIGUSR2'), logged('heapMb')),
    async stop() {
      child.kill();
      await once(child, 'close');
    },
  };
}

export async function connect(folder: string): Promise<pg.Client> {
  const client = new pg.Client({
    host: `${folder}/postgres`,
    user: 'greenbar',
    database: 'postgres',
  });
  await client.connect();
  return client;
}

export async function sql(folder: string, text: string): Promise<Record<string, unknown>[]> {
  const client = await connect(folder);
  return (await client.query<Record<string, unknown>>(text).finally(() => client.end())).rows;
}

export function vendorFile(file: string, lines: number): void {
  const rows = Array.from(
    { length: lines },
    (_, at) =>
      `${FIRST_VENDOR + at},00,VENDOR ${at},${at} MAIN ST,HAYS,KS,67601,${100_000_000 + at}`,
  );
  fs.writeFileSync(
    file,
    `vendor_no,vendor_sfx,name,address,city,state,zip,tax_id\n${rows.join('\n')}\n`,
  );
}

export async function addVendors(folder: string): Promise<void> {
  vendorFile(`${folder}/vendors.csv`, VENDORS);
  await greenbar(folder, ['import', 'vendors', `${folder}/vendors.csv`, '--user', 'CENTRAL1']);
}

/** Transactions a second of pgbench's own TPC-B, in another database of the same server. */
export async function pgbench(folder: string): Promise<number> {
  const run = (...args: string[]): Promise<{ stdout: string }> =>
    promisify(execFile)('pgbench', [
      '-h',
      `${folder}/postgres`,
      '-U',
      'greenbar',
      ...args,
      'tpcb',
    ]).catch((cause: Error) => {
      throw new Error("This compares with pgbench, which comes with PostgreSQL's server package", {
        cause,
      });
    });
  await sql(folder, 'create database tpcb');
  await run('-i', '-s', '10');
  const { stdout } = await run('-c', '4', '-T', '15');
  await sql(folder, 'drop database tpcb');
  return Number(/tps = ([\d.]+)/.exec(stdout)?.[1]);
}

export function percentile(samples: number[], part: number): number {
  return (
    samples.toSorted((a, b) => a - b)[
      Math.min(Math.floor(samples.length * part), samples.length - 1)
    ] ?? NaN
  );
}

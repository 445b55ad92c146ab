import { AsyncLocalStorage } from 'node:async_hooks';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { runCommand } from '../../src/cli/command-line.js';
import { TODAY } from './postgres.js';

export const GREENBAR = path.resolve('bin/greenbar.js');

/** A folder that only its owner can enter, removed after the test. */
export function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'greenbar-test-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function scratchFile(content, name = 'batch.csv') {
  const file = path.join(scratchFolder(), name);
  fs.writeFileSync(file, content);
  return file;
}

/** Starts a program. `stdout` and `stderr` grow as it runs, and `done` settles when it ends. */
export function start(program, args, { env = {}, input = undefined, ...options } = {}) {
  const child = spawn(program, args, { env: { PATH: process.env.PATH, ...env }, ...options });
  const run = { child, stdout: '', stderr: '', status: undefined, done: undefined };
  child.stdout.on('data', (bytes) => (run.stdout += bytes));
  child.stderr.on('data', (bytes) => (run.stderr += bytes));
  child.stdin.on('error', () => undefined);
  if (input !== undefined) child.stdin.end(input);
  run.done = once(child, 'close').then(([status]) => Object.assign(run, { status }));
  onTestFinished(async () => {
    child.kill();
    await run.done;
  });
  return run;
}

export const startGreenbar = (env, args, input = '') =>
  start(process.execPath, [GREENBAR, ...args], { env: { GREENBAR_TODAY: TODAY, ...env }, input });

/** The built command, with an environment that says where its books are. */
export const greenbarWith =
  (env) =>
  (...args) =>
    startGreenbar(env, args).done;

const captures = new AsyncLocalStorage();

function captureOutput() {
  for (const name of ['stdout', 'stderr']) {
    const write = process[name].write.bind(process[name]);
    process[name].write = (text, ...rest) =>
      captures.getStore()?.[name].push(Buffer.from(text)) > 0 || write(text, ...rest);
  }
}

let isCapturing = false;

/**
 * The same command line within this process, which saves most of a second each time. Commands that
 * overlap must share their `env`.
 */
export async function greenbarHere(env, ...args) {
  if (!isCapturing) captureOutput();
  isCapturing = true;
  for (const [name, value] of Object.entries({ GREENBAR_TODAY: TODAY, ...env }))
    vi.stubEnv(name, value);
  const output = { stdout: [], stderr: [] };
  const status = await captures.run(output, () => runCommand(args.map(String)));
  const [bytes, stderr] = [Buffer.concat(output.stdout), Buffer.concat(output.stderr).toString()];
  return { status, bytes, stdout: bytes.toString(), stderr };
}

export const BATCH_HEADER =
  'agency,batch_date,batch_type,batch_no,doc_no,doc_sfx,doc_date,trans_code,fund,index,pca,object,amount,vendor_no,vendor_sfx';

/** A batch file. Each row changes some columns of an ordinary voucher, or adds others. */
export function batchCsv(rows) {
  const ordinary =
    `173,${TODAY},4,001,,01,${TODAY},703,1000,0520,85010,3710,100.00,112233445,00`.split(',');
  const base = Object.fromEntries(BATCH_HEADER.split(',').map((name, at) => [name, ordinary[at]]));
  const columns = Object.keys(Object.assign({}, base, ...rows));
  const lines = rows.map((row, before) => {
    const line = { ...base, doc_no: `V${String(before + 1).padStart(7, '0')}`, ...row };
    return columns.map((name) => line[name] ?? '').join();
  });
  return `${[columns.join(), ...lines].join('\n')}\n`;
}

export const importCsv = (office, content, user = 'CLERK1', ...flags) =>
  office.greenbar('import', 'batch', scratchFile(content), '--user', user, ...flags);

import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';

// The benchmarks drive the built command from outside, as its users do.

const PROBE = new URL('memory-probe.js', import.meta.url).href;

export const start = (folder: string, ...args: string[]): ChildProcessWithoutNullStreams =>
  spawn(process.execPath, [
    '--expose-gc',
    '--import',
    PROBE,
    'bin/greenbar.js',
    ...args,
    folder.startsWith('postgres:') ? '--database-url' : '--data',
    folder,
  ]);

export interface Timed {
  seconds: number;
  peakMb: number;
}

export async function greenbar(folder: string, args: string[], input = ''): Promise<Timed> {
  const began = performance.now();
  const child = start(folder, ...args);
  child.stdin.end(input);
  const [errors, , [status]] = await Promise.all([
    text(child.stderr),
    text(child.stdout),
    once(child, 'close') as Promise<[number]>,
  ]);
  if (status !== 0) throw new Error(`greenbar ${args.join(' ')} failed: ${errors}`);
  return {
    seconds: (performance.now() - began) / 1000,
    peakMb: Number(/"peakMb":(\d+)/.exec(errors)?.[1]),
  };
}

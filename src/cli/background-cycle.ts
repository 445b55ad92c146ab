import { Worker } from 'node:worker_threads';
import type { CycleOptions } from '../cycle/cycle.js';
import type { Connection } from '../db/database.js';
import type { Desk } from '../security/users.js';
import { Refusal } from '../values/refusal.js';
import { shippedPath } from '../values/shipped.js';
import type { Books } from './books.js';

export interface CycleOrder {
  connection: Connection;
  desk: Omit<Desk, 'db' | 'user'>;
  options: CycleOptions;
}

export interface CycleNews {
  cycleId?: number;
  refusal?: string;
  summary?: string[];
}

/**
 * Runs the cycle in a thread of its own, so that no clerk's key waits for it. This settles once it
 * has started or been refused. The books stay open until it has ended.
 */
export function startCycle(
  books: Books,
  origin: string,
  options: CycleOptions,
  hear: { report(error: unknown): void; finished?(summary: string[]): void },
): Promise<number> {
  const { connection, keyFile, outbox } = books;
  const order: CycleOrder = {
    connection,
    desk: { origin, keyFile, today: books.today() },
    options: { ...options, outbox },
  };
  const worker = new Worker(shippedPath('dist/cli/cycle-worker.js'), {
    workerData: order,
    execArgv: [],
  });
  const ended = new Promise<void>((resolve) =>
    worker.on('exit', () => resolve(void books.unfinished.delete(ended))),
  );
  books.unfinished.add(ended);
  return new Promise((resolve, reject) => {
    let hasStarted = false;
    worker.on('error', (error) => (hasStarted ? hear.report(error) : reject(error)));
    worker.on('message', ({ cycleId, refusal, summary }: CycleNews) => {
      if (refusal) reject(new Refusal([{ message: refusal.toUpperCase() }]));
      if (summary) hear.finished?.(summary);
      if (cycleId === undefined) return;
      hasStarted = true;
      resolve(cycleId);
    });
  });
}

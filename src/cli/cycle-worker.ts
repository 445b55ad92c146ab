import { parentPort, workerData } from 'node:worker_threads';
import { runCycle } from '../cycle/cycle.js';
import { summaryOf } from '../cycle/summary.js';
import { openPool } from '../db/database.js';
import { Refusal } from '../values/refusal.js';
import type { CycleNews, CycleOrder } from './background-cycle.js';
import { refuseIfUndelivered } from './commands/bank-files.js';

// The thread that background-cycle.ts starts.

const { connection, desk, options } = workerData as CycleOrder;
const tell = (news: CycleNews): void => parentPort?.postMessage(news);
const db = openPool(connection);
let hasStarted = false;
try {
  const onStart = (cycleId: number): void => {
    hasStarted = true;
    tell({ cycleId });
  };
  const done = await runCycle({ ...desk, db }, { ...options, onStart });
  tell({ summary: summaryOf(done) });
  refuseIfUndelivered(done);
} catch (error) {
  if (hasStarted || !(error instanceof Refusal)) throw error;
  tell({ refusal: error.message });
} finally {
  await db.close();
}

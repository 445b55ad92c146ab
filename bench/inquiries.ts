import { once } from 'node:events';
import { greenbar, start } from './command.js';
import { payVouchers } from './cycle.js';

const ROWS_PER_LINE = 6;
const ROUNDS = 10;
const PRESSES = 300;

const BUDGET_LINES = 'goto 62\nselect 0500 X\npress ENTER';

/** How to reach each list, and the key to press on it. PF8 goes a page deeper each time. */
const inquiries: Record<string, [reach: string, key: string]> = {
  'S062 budget': ['goto 62', 'ENTER'],
  'S064 encumbrances': ['goto 64', 'ENTER'],
  'S065 cash': ['goto 65', 'ENTER'],
  'S089 trial balance': ['goto 89', 'ENTER'],
  'S088 account entries': ['goto 88\ntype FUND 1000 3500\npress ENTER', 'PF8'],
  'S081 lines of a budget': [BUDGET_LINES, 'PF8'],
  'S082 one line': [`${BUDGET_LINES}\nselect POSTED X\npress ENTER`, 'ENTER'],
  'S085 vendor payments': ['goto 85\ntype VEND-NO 900000101\npress ENTER', 'PF8'],
  'S087 document history': ['goto 87\ntype DOCUMENT V9000002\npress ENTER', 'ENTER'],
  'S540 lines in error': ['goto 54', 'ENTER'],
  'S530 batch headers': ['goto 53', 'ENTER'],
};

/** Milliseconds for one key: a script that presses it many times, less one that does not. */
async function timeKeys(folder: string): Promise<number[]> {
  const run = async (script: string): Promise<number> =>
    (await greenbar(folder, ['script', '-', '--user', 'CLERK1'], script)).seconds;
  const times: number[] = [];
  for (const [reach, key] of Object.values(inquiries)) {
    const seconds = (await run(reach + `\npress ${key}`.repeat(PRESSES))) - (await run(reach));
    times.push((seconds * 1000) / PRESSES);
  }
  return times;
}

export async function benchInquiries(folder: string, journalRows: number): Promise<void> {
  // A server keeps Postgres up between commands, as in an office.
  const server = start(folder, 'serve', '--ssh', '0');
  server.stdout.resume();
  server.stderr.resume();
  try {
    const onDemo = await timeKeys(folder);
    const lines = Math.ceil(journalRows / ROWS_PER_LINE / ROUNDS);
    for (let round = 0; round < ROUNDS; round++) {
      const { cycle } = await payVouchers(folder, lines, round);
      console.log(
        `round ${round + 1}: the cycle took ${cycle?.seconds.toFixed(1)} s for ${lines} lines`,
      );
    }
    const loaded = await timeKeys(folder);
    Object.keys(inquiries).forEach((name, at) =>
      console.log(
        `${name}: ${onDemo[at]?.toFixed(1)} ms on the demo, ${loaded[at]?.toFixed(1)} ms at ${journalRows} journal rows`,
      ),
    );
  } finally {
    server.kill();
    await once(server, 'close');
  }
}

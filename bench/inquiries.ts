import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { start } from './command.js';
import { FIRST_VENDOR, percentile } from './office.js';

const ROWS = 24;
const PRESSES = 100;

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
  'S085 vendor payments': [`goto 85\ntype VEND-NO ${FIRST_VENDOR}\npress ENTER`, 'PF8'],
  'FIND an invoice': ['goto FIND\ntype INVOICE "i 0777"', 'ENTER'],
  'FIND an amount': ['goto FIND\ntype AMOUNT 7.25\npress ENTER', 'PF8'],
  'FIND a range of amounts': ['goto FIND\ntype AMOUNT 5 500\npress ENTER', 'PF8'],
  'FIND a vendor': [`goto FIND\ntype VENDOR ${FIRST_VENDOR}\npress ENTER`, 'PF8'],
  'FIND a vendor and amount': [`goto FIND\ntype VENDOR ${FIRST_VENDOR}\ntype AMOUNT 7.25`, 'ENTER'],
  'FIND dates': ['goto FIND\ntype "DATES FROM" 010120\npress ENTER', 'PF8'],
  'FIND old dates and a range': ['goto FIND\ntype AMOUNT 5 500\ntype THROUGH 010120', 'ENTER'],
  'S087 document history': ['goto 87\ntype DOCUMENT V9000002\npress ENTER', 'ENTER'],
  'S540 lines in error': ['goto 54', 'ENTER'],
  'S530 batch headers': ['goto 53', 'ENTER'],
  'IN.3 posted batches': ['goto IN.3\ntype SORT S P\npress ENTER', 'PF8'],
  'IN.2 waiting batches': ['goto IN.2', 'ENTER'],
  'S02A vendors': ['goto 2A\ntype FUNCTION R V\npress ENTER', 'ENTER'],
  'S044 one payment': ['goto 44\ntype "PAYMENT NO" 210000002', 'ENTER'],
  'S047 the next payment': ['goto 47\ntype ACTION N 210000002', 'ENTER'],
  'S037 document tracking': ['goto 37\ntype DOC V9000002', 'ENTER'],
  'S057 account balances': ['goto S057', 'ENTER'],
  'S084 accounting events': ['goto S084', 'PF8'],
  'S092 the spool': ['goto 92', 'ENTER'],
  QUEUE: ['goto QUEUE', 'ENTER'],
  DASH: ['goto DASH', 'ENTER'],
  MSG: ['goto MSG', 'PF8'],
};

/** The median milliseconds between the screens that a script prints, pressing one key. */
async function timeKey(folder: string, [reach, key]: [string, string]): Promise<number> {
  const child = start(folder, 'script', '-', '--user', 'SUPER1');
  child.stdin.end(reach + `\npress ${key}\nshow`.repeat(PRESSES));
  const times: number[] = [];
  let rows = 0;
  createInterface(child.stdout).on(
    'line',
    () => ++rows % ROWS === 0 && times.push(performance.now()),
  );
  const [errors, [status]] = await Promise.all([
    text(child.stderr),
    once(child, 'close') as Promise<[number]>,
  ]);
  if (status !== 0) throw new Error(errors);
  return percentile(
    times.slice(1).map((time, before) => time - (times[before] ?? 0)),
    0.5,
  );
}

export async function timeKeys(folder: string): Promise<Record<string, number>> {
  const times: Record<string, number> = {};
  for (const [name, inquiry] of Object.entries(inquiries))
    times[name] = await timeKey(folder, inquiry);
  return times;
}

import type { Logger } from 'pino';
import { localTime } from '../values/date.js';
import { Refusal } from '../values/refusal.js';
import { startCycle } from './background-cycle.js';
import type { Books } from './books.js';
import { stackOf } from './output.js';

export interface Schedule {
  /** HH:MM, in the server's time zone. */
  at: string;
  /** Sunday is 0. */
  days: number[];
}

const DAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];
const LOOK_EVERY_MS = 20_000;

export function timeOfDay(text: string): string {
  const time = text.padStart(5, '0');
  if (/^([01]\d|2[0-3]):[0-5]\d$/.test(time)) return time;
  throw new Error('--cycle-at must be a time as HH:MM, such as 22:30');
}

export function daysOfWeek(text: string): number[] {
  return text
    .toLowerCase()
    .split(',')
    .flatMap((part) => {
      const [first = -1, last = first, extra] = part
        .split('-')
        .map((name) => DAYS.indexOf(name.trim()));
      if (first < 0 || last < 0 || extra !== undefined)
        throw new Error('--cycle-days must be like mon-fri, or mon,wed,sat');
      return Array.from(
        { length: ((last - first + 7) % 7) + 1 },
        (_, after) => (first + after) % 7,
      );
    });
}

/** From its time until midnight, starts the day's cycle unless some server has. Gives what stops it. */
export function keepSchedule(
  books: Books,
  { at, days }: Schedule,
  log: Logger,
): () => Promise<void> {
  const report = (error: unknown): void => log.error({ error: stackOf(error) }, 'cycle failed');
  const finished = (summary: string[]): void => log.info({ summary }, 'cycle finished');
  let refusedOn = '';
  async function look(): Promise<void> {
    const today = books.today();
    if (localTime() < at || !days.includes(new Date(today).getUTCDay())) return;
    const { isOwed } = await import('../cycle/cycle-record.js');
    if (!(await isOwed(books.db, today))) return;
    try {
      log.info(
        {
          cycleId: await startCycle(books, 'schedule', { isScheduled: true }, { report, finished }),
        },
        'cycle started',
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (refusedOn !== today) log.warn({ reason: error.message }, 'cycle not started');
      refusedOn = today;
    }
  }
  let looking = look().catch(report);
  const timer = setInterval(() => void (looking = looking.then(look).catch(report)), LOOK_EVERY_MS);
  return () => {
    clearInterval(timer);
    return looking;
  };
}

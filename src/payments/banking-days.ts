import type { Database } from '../db/database.js';
import { addDays, type PlainDate } from '../values/date.js';

const [SUNDAY, MONDAY, THURSDAY, SATURDAY] = [0, 1, 4, 6];

const FIXED_HOLIDAYS = ['01-01', '06-19', '07-04', '11-11', '12-25'];

/** Each falls on that weekday in the seven days that start at that day of the month. */
const FLOATING_HOLIDAYS = [
  { month: 1, weekday: MONDAY, from: 15 },
  { month: 2, weekday: MONDAY, from: 15 },
  { month: 5, weekday: MONDAY, from: 25 },
  { month: 9, weekday: MONDAY, from: 1 },
  { month: 10, weekday: MONDAY, from: 8 },
  { month: 11, weekday: THURSDAY, from: 22 },
];

/** The Federal Reserve keeps a Sunday's holiday on the Monday, and a Saturday's not at all. */
function isFedClosed(date: PlainDate): boolean {
  const [month, day] = [Number(date.slice(5, 7)), Number(date.slice(8))];
  const weekday = new Date(date).getUTCDay();
  const isFixed = (each: PlainDate): boolean => FIXED_HOLIDAYS.includes(each.slice(5));
  return (
    weekday === SATURDAY ||
    weekday === SUNDAY ||
    isFixed(date) ||
    (weekday === MONDAY && isFixed(addDays(date, -1))) ||
    FLOATING_HOLIDAYS.some(
      (each) =>
        each.month === month && each.weekday === weekday && day >= each.from && day < each.from + 7,
    )
  );
}

export interface Calendar {
  /** The day that is this many banking days later or, with a minus, earlier. */
  after(date: PlainDate, days: number): PlainDate;
}

/** The Federal Reserve's days, less the holidays on AD.2 that the bank keeps. */
export async function loadCalendar(db: Database): Promise<Calendar> {
  const rows = await db.query<{ date: PlainDate }>(
    "select date from holidays where observed_by <> 'STATE'",
  );
  const holidays = new Set(rows.map(({ date }) => date));
  return {
    after(date, days) {
      let day = date;
      for (let left = Math.abs(days); left > 0;) {
        day = addDays(day, Math.sign(days));
        if (!isFedClosed(day) && !holidays.has(day)) left--;
      }
      return day;
    },
  };
}

import {
  bienniumOf,
  endOfMonth,
  fiscalPeriod,
  fiscalYearStart,
  fullYear,
  type PlainDate,
} from './date.js';
import { refuse } from './refusal.js';

/** A month as AFRS names it: a biennium, and its fiscal month from 01 to 24. */
export interface BiennialMonth {
  biennium: string;
  fiscalMonth: string;
}

export function biennialMonthOf(date: PlainDate, firstMonth: number): BiennialMonth {
  const { year, month } = fiscalPeriod(date, firstMonth);
  const fiscalMonth = String(year % 2 === 1 ? month + 12 : month).padStart(2, '0');
  return { biennium: bienniumOf(year), fiscalMonth };
}

/** The adjustment months, which follow each year's last. */
const ADJUSTS: Record<string, number> = { '99': 12, '25': 24 };

/**
 * The date and budget year that stand for a month: the first of the `preferred` dates that falls in
 * it, or else its last day. A blank part is that of the first preferred date.
 */
export function postingPeriod(
  given: BiennialMonth,
  firstMonth: number,
  preferred: [PlainDate, ...PlainDate[]],
  monthField = 'fiscalMonth',
): { effectiveDate: PlainDate; bfy: number } {
  const usual = biennialMonthOf(preferred[0], firstMonth);
  const [biennium, named] = [
    given.biennium || usual.biennium,
    given.fiscalMonth || usual.fiscalMonth,
  ];
  if (!/^\d[13579]$/.test(biennium))
    refuse('MUST BE THE ODD YEAR THAT ENDS THE BIENNIUM', 'biennium');
  const month = ADJUSTS[named] ?? Number(named);
  if (!(Number.isInteger(month) && month >= 1 && month <= 24)) {
    refuse('MUST BE A FISCAL MONTH FROM 01 TO 24, OR 99 OR 25 TO ADJUST A YEAR', monthField);
  }
  const firstYear = fullYear(Number(biennium)) - 1;
  const last = endOfMonth(fiscalYearStart(firstYear, firstMonth), month - 1);
  return {
    effectiveDate: preferred.find((date) => endOfMonth(date) === last) ?? last,
    bfy: firstYear + Number(month > 12),
  };
}

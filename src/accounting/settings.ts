import type { Database } from '../db/database.js';
import { endOfMonth, type PlainDate } from '../values/date.js';

export interface Settings {
  isDemo: boolean;
  fiscalYearFirstMonth: number;
  closedThrough: PlainDate;
  /** The last budget year whose unspent money has lapsed. */
  closedYear: number;
  warrantExpiryDays: number;
  firstManualWarrantNo: number;
  lastManualWarrantNo: number;
}

export const SETTINGS = `
  select is_demo as "isDemo", fiscal_year_first_month as "fiscalYearFirstMonth",
    closed_through as "closedThrough", closed_year as "closedYear",
    warrant_expiry_days as "warrantExpiryDays",
    first_manual_warrant_no as "firstManualWarrantNo", last_manual_warrant_no as "lastManualWarrantNo"
  from settings`;

export async function loadSettings(db: Database): Promise<Settings> {
  const [settings] = await db.query<Settings>(SETTINGS);
  if (!settings) throw new Error('The books are not set up. Run `greenbar init`.');
  return settings;
}

/** Why nothing can post on a date. The open months are this one and those not yet closed. */
export function periodFault(
  date: PlainDate,
  settings: Settings,
  today: PlainDate,
): string | undefined {
  if (date <= settings.closedThrough) return 'THAT MONTH IS CLOSED; USE A DATE IN AN OPEN MONTH';
  if (date > endOfMonth(today)) return 'THAT MONTH IS NOT OPEN YET; USE A DATE IN AN OPEN MONTH';
  return undefined;
}

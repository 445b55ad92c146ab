import type { Batch } from '../accounting/batches.js';
import { type Line, padCode } from '../accounting/line.js';
import type { Settings } from '../accounting/settings.js';
import { onlyRow } from '../db/database.js';
import type { Desk } from '../security/users.js';
import {
  addDays,
  fiscalPeriod,
  fiscalYearStart,
  fullYear,
  type PlainDate,
} from '../values/date.js';
import { type Draft, Faults, itemTypeOf, type KeyedFin } from './draft.js';

// From a fiscal period code and a collocation code to the coding block that every profile shares.

const REAPPROPRIATION_MONTHS = 2;

export interface Period {
  /** The chart of accounts year. */
  year: number;
  effectiveDate: PlainDate;
}

export const isReappropriation = (today: PlainDate, { fiscalYearFirstMonth }: Settings): boolean =>
  fiscalPeriod(today, fiscalYearFirstMonth).month <= REAPPROPRIATION_MONTHS;

/** P and A post on the last day of the old year. F waits for the batch's effective date. */
export function periodOf(
  draft: Draft,
  batch: Batch,
  today: PlainDate,
  settings: Settings,
  faults: Faults,
): Period {
  const { fiscalYearFirstMonth: firstMonth, closedThrough } = settings;
  const yearOf = (date: PlainDate): number => fiscalPeriod(date, firstMonth).year;
  const [year, code] = [yearOf(today), (draft.head.periodCode ||= 'C')];
  const effectiveDate = batch.effectiveDate > today ? batch.effectiveDate : today;
  const fault = (message: string): false => faults.add('periodCode', message);

  if (code === 'F') {
    if (yearOf(effectiveDate) === year)
      fault('F NEEDS A BATCH WHOSE EFFECTIVE DATE IS IN THE NEXT FISCAL YEAR');
    return { year: year + 1, effectiveDate };
  }
  if (yearOf(effectiveDate) > year) fault('THIS BATCH TAKES EFFECT IN THE NEXT FISCAL YEAR; USE F');
  if (code === 'C') return { year, effectiveDate };

  const yearEnd = addDays(fiscalYearStart(year, firstMonth), -1);
  if (code === 'A' && itemTypeOf(draft)) fault('A IS ONLY FOR A WARRANT');
  else if (!isReappropriation(today, settings))
    fault(`${code} IS ONLY FOR THE FIRST TWO MONTHS OF A FISCAL YEAR`);
  else if (yearEnd <= closedThrough) fault('THE PRIOR FISCAL YEAR IS CLOSED');
  return { year: year - 1, effectiveDate: yearEnd };
}

const CODING_FIELDS = ['sy', 'cc', 'pgm', 'lc', 'acct', 'fy'] as const;

export type KeyedCoding = Pick<KeyedFin, (typeof CODING_FIELDS)[number]>;

/** As it is keyed, and as lines have it. */
export interface Coding {
  keyed: KeyedCoding;
  line: Pick<
    Line,
    | 'bfy'
    | 'fund'
    | 'index'
    | 'pca'
    | 'object'
    | 'revenueObject'
    | 'projectNo'
    | 'grantNo'
    | 'agencyUse'
  >;
}

export const hasCoding = (fin: KeyedFin): boolean => CODING_FIELDS.some((name) => fin[name]);

const twoDigits = (year: number): string => String(year).slice(-2);

/** The federal year runs from October. */
const federalYear = (date: PlainDate): number => fiscalPeriod(date, 10).year;

interface Found {
  fund: string | null;
  /** The reference data of its records in tables CLF and LC. */
  defaults: string;
  ledger: string | null;
}

const referenceData = (tableId: string, code: string): string =>
  `(select reference_data from descriptors where (table_id, agency, code) = ('${tableId}', $1, ${code}) and active)`;

const FIND = `
  select (select fund from indexes where (agency, code) = ($1, $2)) as fund, defaults,
    ${referenceData('LC', "coalesce(nullif($3, ''), substr(defaults, 6, 8))")} as ledger
  from coalesce(${referenceData('CLF', '$2')}, '') defaults`;

/** Fills in the line's defaults. The codes that it gives are edited with the lines. */
export async function resolveCoding(
  { db }: Desk,
  agency: string,
  fin: KeyedFin,
  { year, effectiveDate }: Period,
  fault: (field: string, message: string) => void,
  isRevenue = false,
): Promise<Coding | undefined> {
  const missing = (['cc', 'acct'] as const).filter((name) => fin[name] === '');
  for (const name of missing) fault(name, 'REQUIRED');
  if (missing.length > 0) return undefined;
  Object.assign(fin, {
    sy: padCode(fin.sy || twoDigits(year), 2),
    fy: padCode(fin.fy || twoDigits(federalYear(effectiveDate)), 2),
    cc: padCode(fin.cc, 8),
    pgm: padCode(fin.pgm, 5),
    lc: padCode(fin.lc, 8),
  });
  const { fund, defaults, ledger } = await onlyRow<Found>(db, FIND, [agency, fin.cc, fin.lc]);
  const [pgm, lc] = [defaults.slice(0, 5).trim(), defaults.slice(5, 13).trim()];
  const bfy = fullYear(Number(fin.sy));
  const faults = Object.entries({
    sy: bfy > year && `IS AFTER THE YEAR OF THE FISCAL PERIOD CODE, ${twoDigits(year)}`,
    cc: fund === null && `${fin.cc} IS NOT ON FILE`,
    pgm:
      defaults[13] === 'N' &&
      ![pgm, ''].includes(fin.pgm) &&
      `CC ${fin.cc} DOES NOT ALLOW A PROGRAM`,
    lc:
      defaults[14] === 'N' && ![lc, ''].includes(fin.lc)
        ? `CC ${fin.cc} DOES NOT ALLOW A LEDGER CODE OVERRIDE`
        : (fin.lc || lc) !== '' && ledger === null && `${fin.lc || lc} IS NOT ON FILE`,
    fy:
      ![year - 1, year].map(twoDigits).includes(fin.fy) &&
      `MUST BE ${twoDigits(year - 1)} OR ${twoDigits(year)}`,
  }).filter(([, message]) => message);
  for (const [name, message] of faults) fault(name, String(message));
  if (faults.length > 0) return undefined;

  const keyed = {
    sy: fin.sy,
    cc: fin.cc,
    pgm: fin.pgm || pgm,
    lc: fin.lc || lc,
    acct: fin.acct,
    fy: fin.fy,
  };
  return {
    keyed,
    line: {
      bfy,
      fund: fund ?? '',
      index: fin.cc,
      pca: keyed.pgm,
      object: isRevenue ? '' : fin.acct,
      revenueObject: isRevenue ? fin.acct.replace(/^0(?=\d{4})/, '') : '',
      projectNo: ledger?.slice(0, 6).trim() ?? '',
      grantNo: ledger?.slice(6, 12).trim() ?? '',
      agencyUse: `FY${fin.fy}${keyed.lc && ` LC${keyed.lc}`}`,
    },
  };
}

/** The keyed field behind each element of a line, for its findings. */
export const FIELD_OF_ELEMENT: Record<string, keyof KeyedFin> = {
  bfy: 'sy',
  fund: 'cc',
  index: 'cc',
  pca: 'pgm',
  object: 'acct',
  revenueObject: 'acct',
  projectNo: 'lc',
  grantNo: 'lc',
  refDoc: 'itemNo',
};

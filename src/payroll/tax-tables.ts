import type { Database } from '../db/database.js';
import type { Amount } from '../values/amount.js';
import { groupBy } from '../values/groups.js';
import { refuse } from '../values/refusal.js';

export interface Bracket {
  above: Amount;
  tax: Amount;
  rate: Amount;
}

/** One year's table, of the United States or of a state. Rates are percents. */
export interface TaxTable {
  jurisdiction: string;
  year: number;
  allowance: Amount;
  singleDeduction: Amount;
  marriedDeduction: Amount;
  socialSecurityRate: Amount;
  wageBase: Amount;
  medicareRate: Amount;
  additionalRate: Amount;
  additionalAbove: Amount;
  dependentCareLimit: Amount;
  /** By schedule, the highest first. */
  brackets: Map<string, Bracket[]>;
}

export interface TaxTables {
  federal: TaxTable;
  state?: TaxTable;
}

const SCHEDULES = { federal: ['S', 'M', 'H', 'S2', 'M2', 'H2'], state: ['S', 'M'] };

async function loadTable(
  db: Database,
  jurisdiction: string,
  year: number,
  field: string,
): Promise<TaxTable> {
  const read = <Row>(sqlName: string, order = ''): Promise<Row[]> =>
    db.query<Row>(`select * from ${sqlName} where (jurisdiction, year) = ($1, $2) ${order}`, [
      jurisdiction,
      year,
    ]);
  const [table] = await read<TaxTable>('tax_years');
  if (!table)
    refuse(
      `THERE IS NO ${jurisdiction} TAX TABLE FOR ${year}; A CENTRAL USER ADDS ONE ON TAXYR`,
      field,
    );
  const rows = await read<Bracket & { schedule: string }>('tax_brackets', 'order by above desc');
  const brackets = groupBy(rows, ({ schedule }) => schedule);
  const lacking = SCHEDULES[jurisdiction === 'US' ? 'federal' : 'state'].find(
    (schedule) => !brackets.has(schedule),
  );
  if (lacking)
    refuse(
      `THE ${jurisdiction} TAX TABLE FOR ${year} LACKS SCHEDULE ${lacking}; ADD IT ON TAXBR`,
      field,
    );
  return { ...table, brackets };
}

/** A year with no table is refused, at `field`. No other year's ever stands in for it. */
export const loadTaxTables = async (
  db: Database,
  year: number,
  state: string,
  field: string,
): Promise<TaxTables> => ({
  federal: await loadTable(db, 'US', year, field),
  state: state ? await loadTable(db, state, year, field) : undefined,
});

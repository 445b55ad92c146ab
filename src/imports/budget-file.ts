import { padCode } from '../accounting/line.js';
import { loadSettings } from '../accounting/settings.js';
import type { Desk } from '../security/users.js';
import { AGENCY, type Row, textOf } from '../tables/table.js';
import { settingOf, widthFor } from '../tables/typed-rows.js';
import { type Amount, ZERO } from '../values/amount.js';
import { fiscalPeriod } from '../values/date.js';
import type { Finding } from '../values/refusal.js';
import { keyOf } from '../values/text.js';
import { type ImportRow, loadBatches } from './batch-loader.js';
import { blanksIn, type Kind, type Load } from './kind.js';
import { MadeLines, placeOf } from './made-lines.js';

const APPROPRIATION_CODE = '401';

interface Index {
  code: string;
  budgetUnit: string;
}

/** The active index that a row names, or else the first of its budget unit. */
async function indexOf(
  { db }: Desk,
  agency: string,
  fund: string,
  index: string,
  unit: string,
): Promise<Index | undefined> {
  const [found] = await db.query<Index>(
    `select code, budget_unit from indexes where (agency, fund) = ($1, $2) and active and $3 in ('', code)
       and ($4 = '' or ltrim(budget_unit, '0') = ltrim($4, '0')) order by budget_unit <> $4, code limit 1`,
    [agency, fund, index, unit],
  );
  return found;
}

/** What a budget will be once the lines that are waiting have posted. */
async function amountToBe({ db }: Desk, key: unknown[]): Promise<Amount> {
  const [found] = await db.query<{ amount: Amount | null }>(
    `select sum(amount) as amount from (
       select amount from appropriations where (agency, bfy, fund, budget_unit) = ($1, $2, $3, $4)
       union all select case hold when 'cut' then -amount else amount end from lines
       where (agency, bfy, fund, budget_unit) = ($1, $2, $3, $4) and hold in ('appropriate', 'cut')
         and batch_id in (select id from batches where status <> 'P')) parts`,
    key,
  );
  return found?.amount ?? ZERO;
}

function rowFaults(row: Row): Finding[] {
  if (!row.index && !row.budgetUnit)
    return [{ field: 'budgetUnit', message: 'GIVE A BUDGET UNIT OR AN INDEX' }];
  if ((row.amount as Amount | null)?.lt(0))
    return [{ field: 'amount', message: 'A BUDGET CANNOT BE NEGATIVE' }];
  return blanksIn(row, ['amount']);
}

async function* linesOf({ desk, rows }: Load): AsyncGenerator<ImportRow> {
  const [setting, lines] = [await settingOf(desk), new MadeLines(desk, 'BU', APPROPRIATION_CODE)];
  const thisYear = fiscalPeriod(
    desk.today,
    (await loadSettings(desk.db)).fiscalYearFirstMonth,
  ).year;
  const firstLines = new Map<string, number>();

  async function lineOf(lineNo: number, row: Row): Promise<ImportRow> {
    const place = placeOf(row, setting);
    const faults = [...('faults' in place ? place.faults : []), ...rowFaults(row)];
    if ('faults' in place || faults.length > 0) return { lineNo, faults };
    const { agency, fund } = place;
    const index = await indexOf(
      desk,
      agency,
      fund,
      padCode(textOf(row.index), widthFor(setting, agency, 'index')),
      textOf(row.budgetUnit),
    );
    if (!index) {
      return {
        lineNo,
        faults: [
          {
            field: row.index ? 'index' : 'budgetUnit',
            message: `NO ACTIVE INDEX OF FUND ${fund} FITS; SEE S024`,
          },
        ],
      };
    }
    const bfy = (row.bfy as number | null | undefined) ?? thisYear;
    const key = [agency, bfy, fund, index.budgetUnit];
    const first = firstLines.get(keyOf(...key));
    if (first) {
      return {
        lineNo,
        faults: [
          {
            field: 'amount',
            message: `BUDGET UNIT ${index.budgetUnit} IS ALSO ON LINE ${first}; GIVE ITS TOTAL ONCE`,
          },
        ],
      };
    }
    firstLines.set(keyOf(...key), lineNo);
    const more = (row.amount as Amount).minus(await amountToBe(desk, key));
    if (more.isZero()) return { lineNo, faults: [] };
    return lines.place(lineNo, agency, {
      bfy,
      fund,
      index: index.code,
      amount: more.abs(),
      reverse: more.lt(0) ? 'R' : '',
    });
  }

  for await (const each of rows)
    yield 'faults' in each ? each : await lineOf(each.lineNo, each.row);
}

/** Each amount is what the budget should be. The difference goes into a held budget batch. */
export const budgetFile: Kind = {
  name: 'budgets',
  screenId: 'S500',
  columns: {
    agency: AGENCY,
    bfy: { type: 'year' },
    fund: { type: 'code', required: true },
    budgetUnit: { type: 'code', width: 5 },
    index: { type: 'code' },
    amount: { type: 'amount', required: true },
    committed: { type: 'amount', kept: 'derived' },
    available: { type: 'amount', kept: 'derived' },
    control: { type: 'code', kept: 'derived' },
  },
  load: (load) => loadBatches(load, linesOf(load)),
};

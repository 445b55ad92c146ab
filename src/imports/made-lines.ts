import { type BatchKey, MOST_LINES } from '../accounting/batches.js';
import { type KeyedLine, padCode } from '../accounting/line.js';
import { onlyRow } from '../db/database.js';
import { type Desk, worksIn } from '../security/users.js';
import { type Row, type Setting, textOf } from '../tables/table.js';
import { agencyNamed, widthFor } from '../tables/typed-rows.js';
import { type Finding, refuse } from '../values/refusal.js';
import type { ImportRow } from './batch-loader.js';
import { blanksIn } from './kind.js';

interface Series {
  batchType: string;
  freeNumbers: string[];
  lastDocument: number;
  count: number;
}

/** SQL for whether a line's document is one that an import numbered, with this prefix. */
export const isNumbered = (prefix: string): string =>
  `doc_no between '${prefix}000000' and '${prefix}999999' and doc_no ~ '^..[0-9]{6}$'`;

/**
 * Numbers the lines that an import works out. Each is a document of its own, in one of today's
 * batches, numbered from 700, of the type that takes `transCode`.
 */
export class MadeLines {
  private readonly series = new Map<string, Series>();

  constructor(
    private readonly desk: Desk,
    private readonly prefix: string,
    private readonly transCode: string,
  ) {}

  async place(lineNo: number, agency: string, keyed: KeyedLine): Promise<ImportRow> {
    const series = this.series.get(agency) ?? (await this.start(agency));
    const batchNo =
      series.freeNumbers[Math.floor(series.count++ / MOST_LINES)] ??
      refuse('TODAY HAS NO BATCH NUMBER LEFT');
    const key: BatchKey = {
      agency,
      batchDate: this.desk.today,
      batchType: series.batchType,
      batchNo,
    };
    const docNo = this.prefix + String(++series.lastDocument).padStart(6, '0');
    return {
      lineNo,
      key,
      keyed: { transCode: this.transCode, docNo, docSfx: '1', docDate: this.desk.today, ...keyed },
    };
  }

  private async start(agency: string): Promise<Series> {
    const series = await onlyRow<Series>(
      this.desk.db,
      `select 0 as count, coalesce(t.batch_types[1], '') as batch_type,
         (select coalesce(right(max(doc_no), 6)::integer, 0) from lines
          where agency = $1 and ${isNumbered(this.prefix)}) as last_document,
         array(select n::text from generate_series(700, 999) n where n::text not in
           (select batch_no from batches where (agency, batch_date, batch_type) = ($1, $3, t.batch_types[1]))
           order by n) as free_numbers
       from agencies a left join transaction_codes t on (t.profile, t.code) = (a.profile, $2) where a.code = $1`,
      [agency, this.transCode, this.desk.today],
    );
    this.series.set(agency, series);
    return series;
  }
}

/** The row's agency, with its leading zeros, and the fund likewise. */
export function placeOf(
  row: Row,
  setting: Setting,
): { agency: string; fund: string } | { faults: Finding[] } {
  const agency = agencyNamed(textOf(row.agency), [...setting.widths.keys()]);
  const faults = blanksIn(row, ['agency', 'fund']);
  if (faults.length > 0) return { faults };
  if (!setting.widths.has(agency) || !worksIn(setting.desk.user, agency)) {
    return {
      faults: [
        {
          field: 'agency',
          message: `${agency} IS NOT AN AGENCY THAT ${setting.desk.user.id} WORKS IN`,
        },
      ],
    };
  }
  return { agency, fund: padCode(textOf(row.fund), widthFor(setting, agency, 'fund')) };
}

import { atomically, type Desk } from '../security/users.js';
import { biennialMonthOf, postingPeriod } from '../values/biennium.js';
import type { PlainDate } from '../values/date.js';
import { fatalOnes, Refusal, refuse } from '../values/refusal.js';
import { batchLines } from './batch-lines.js';
import {
  auditBatch,
  changeHeader,
  lockForChange,
  MOST_LINES,
  noteChange,
  type SeenBatch,
  settleStatus,
} from './batches.js';
import { shapeEdits } from './edits.js';
import { reviewPlaced } from './entry.js';
import { type KeyedLine, type Line, placeLine } from './line.js';
import { writeLines } from './line-store.js';
import { EDIT_AND_POST, errorsOf } from './review.js';
import { loadSettings } from './settings.js';

/** What to change on every line of a batch. A blank part of the period stays as it is. */
export interface GroupChange {
  elements(line: Line): KeyedLine;
  biennium: string;
  batchMonth: string;
  postingMonth: string;
}

/** Changes and edits every line, keeping those that still fail. Returns how many of those there are. */
export function correctGroup(outer: Desk, seen: SeenBatch, change: GroupChange): Promise<number> {
  const { biennium, batchMonth, postingMonth } = change;
  return atomically(outer, async (desk) => {
    let batch = await lockForChange(desk, seen);
    if (!batch.linesStandAlone) refuse("GROUP CORRECTION IS FOR AN AFRS AGENCY'S BATCHES");
    const { fiscalYearFirstMonth: firstMonth } = await loadSettings(desk.db);
    const moved = (date: PlainDate, fiscalMonth: string, field: string): KeyedLine => {
      const month = { biennium, fiscalMonth };
      const period = postingPeriod(month, firstMonth, [date, desk.today], field);
      const names = (of: PlainDate): string => JSON.stringify(biennialMonthOf(of, firstMonth));
      return names(period.effectiveDate) === names(date) ? {} : period;
    };
    const { effectiveDate, bfy } = moved(batch.effectiveDate, batchMonth, 'batchMonth');
    if (effectiveDate) batch = await changeHeader(desk, batch, { effectiveDate, bfy });

    const saved = await batchLines(desk, batch, { limit: MOST_LINES });
    if (saved.length === 0) refuse('THE BATCH HAS NO TRANSACTIONS');
    const placed = saved.map((prior, item) => {
      const period = moved(prior.effectiveDate, postingMonth, 'postingMonth');
      const keyed = { ...prior, ...change.elements(prior), ...period };
      return { item, prior, given: placeLine(keyed, { ...batch, dueDate: null }, prior.seq) };
    });
    const { reviews, chart } = await reviewPlaced(desk, batch, placed, EDIT_AND_POST);
    const context = { chart, batch, today: desk.today, overridden: false };
    for (const { line, findings } of reviews) {
      // A finding with no code is a right that the user lacks.
      const barred = [
        ...shapeEdits.flatMap((edit) => edit(line, context)),
        ...fatalOnes(findings).filter(({ code }) => !code),
      ];
      if (barred.length > 0) throw new Refusal(barred);
    }
    const lines = reviews.map(({ line, findings }) => ({ ...line, findings: errorsOf(findings) }));
    await writeLines(desk.db, lines);
    await chart.funds.save(desk.db);
    await noteChange(desk, batch.id);
    await settleStatus(desk, batch);
    for (const [item, after] of lines.entries()) {
      await auditBatch(desk, batch, 'change line in group', { before: saved[item], after });
    }
    return lines.filter(({ findings }) => findings).length;
  });
}

import { auditBatch, type Batch, batchName } from '../accounting/batches.js';
import type { KeyedLine } from '../accounting/line.js';
import { makeBatch } from '../accounting/made-batch.js';
import type { Desk } from '../security/users.js';
import { groupBy } from '../values/groups.js';
import { keyOf } from '../values/text.js';

const FIRST_NUMBER = '900';

// One subobject is keyed for the other side, and its code says whether that is revenue or expenditure.
const OTHER_SIDES = `
  select l.id as source_id, l.batch_id, l.second_agency as agency, g.code as trans_code, l.doc_no, l.doc_sfx, l.doc_date,
    l.effective_date, l.reverse, l.amount, l.invoice_no, l.second_index as index,
    coalesce(nullif(l.second_fund, ''), (select fund from indexes where (agency, code) = (l.second_agency, l.second_index)), l.fund) as fund,
    case when 'object' <> all (g.forbidden) then l.second_object else '' end as object,
    case when 'object' = any (g.forbidden) and 'revenueObject' <> all (g.forbidden) then l.second_object else '' end as revenue_object,
    left(concat_ws(' ', 'AGY', l.agency, nullif(l.invoice_description, '')), 30) as invoice_description
  from lines l join agencies a on a.code = l.agency
  join transaction_codes t on (t.profile, t.code) = (a.profile, l.trans_code)
  join transaction_codes g on (g.profile, g.code) = (t.profile, t.generated_code)
  where l.batch_id = any ($1) and l.second_agency <> '' order by l.batch_id, l.seq`;

type OtherSide = KeyedLine & {
  sourceId: number;
  batchId: number;
  agency: string;
  effectiveDate: string;
};

/**
 * Makes a Z batch for each second agency of each batch, in the transaction that posts it. Whoever
 * released a batch has released its other side, which the same cycle goes on to edit and post.
 */
export async function generateBatches(desk: Desk, posted: Batch[]): Promise<number> {
  if (posted.length === 0) return 0;
  const sides = await desk.db.query<OtherSide>(OTHER_SIDES, [posted.map(({ id }) => id)]);
  const groups = groupBy(sides, ({ batchId, agency }) => keyOf(batchId, agency));
  for (const lines of groups.values()) {
    const [{ batchId, agency, effectiveDate }] = lines as [OtherSide];
    const source = posted.find(({ id }) => id === batchId) as Batch;
    const { authors, releasedBy } = source;
    const key = { agency, batchDate: desk.today, batchType: 'Z', batchNo: FIRST_NUMBER };
    const batch = await makeBatch(desk, {
      ...key,
      origin: 'GN',
      authors,
      releasedBy,
      effectiveDate,
      lines,
    });
    await desk.db.query(
      `with marked as (update batches set is_generated = true where id = $1)
       insert into generated_lines select l.id, source_id
       from unnest($2::bigint[]) with ordinality as given (source_id, seq) join lines l on (l.batch_id, l.seq) = ($1, given.seq)`,
      [batch.id, lines.map(({ sourceId }) => sourceId)],
    );
    await auditBatch(desk, batch, 'generate batch', { after: { from: batchName(source) } });
  }
  return groups.size;
}

import type { Desk } from '../security/users.js';
import { refuse } from '../values/refusal.js';
import type { Batch } from './batches.js';
import { IS_CREDIT_MEMO, RULED_LINES } from './documents.js';
import type { SavedLine } from './line.js';

export interface LineRange {
  afterSeq?: number;
  beforeSeq?: number;
  inError?: boolean;
  limit: number;
}

type ListedLine = SavedLine & { isCreditMemo: boolean };

export async function batchLines(
  { db }: Desk,
  batch: Batch,
  range: LineRange,
): Promise<ListedLine[]> {
  const backward = range.beforeSeq !== undefined;
  const lines = await db.query<ListedLine>(
    `select l.*, ${IS_CREDIT_MEMO} as is_credit_memo from ${RULED_LINES} where batch_id = $1 and seq ${backward ? '<' : '>'} $2
       and (findings is not null or not $3)
     order by seq ${backward ? 'desc' : 'asc'} limit $4`,
    [batch.id, range.beforeSeq ?? range.afterSeq ?? 0, range.inError ?? false, range.limit],
  );
  return backward ? lines.reverse() : lines;
}

/** The document that was keyed last, or blank if the batch has no lines. */
export async function latestDocument(desk: Desk, batch: Batch): Promise<string> {
  const [line] = await batchLines(desk, batch, { beforeSeq: batch.lastSeq + 1, limit: 1 });
  return line?.docNo ?? '';
}

export async function loadLine(desk: Desk, batch: Batch, seq: number): Promise<SavedLine> {
  const [line] = await batchLines(desk, batch, { afterSeq: seq - 1, limit: 1 });
  return line?.seq === seq ? line : refuse(`LINE ${seq} HAS BEEN DELETED`);
}

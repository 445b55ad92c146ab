import { onlyRow } from '../db/database.js';
import { readPage } from '../db/keyset.js';
import { type DocumentId, ofDocument } from '../payments/cancellations.js';
import { authorize, type Desk } from '../security/users.js';
import type { PlainDate } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';

// A document as AFIS tracks it, and its lines with their warrants.

export async function trackedDocument(desk: Desk, id: DocumentId): Promise<{ batchId: number }> {
  const [condition, parameters] = await ofDocument(desk, id);
  const found = await onlyRow<{ batchId: number | null }>(
    desk.db,
    `select d.*, b.batch_date, b.batch_type, b.batch_no, b.agency as batch_agency, b.computed_count, b.computed_amount,
       case b.status when 'P' then 'POSTED' when 'R' then 'RELEASED' when 'E' then 'IN ERROR' else 'HELD' end as status
     from (select max(batch_id) as batch_id, sum(amount) as amount from lines l where ${condition}) d
     left join batches b on b.id = d.batch_id`,
    parameters,
  );
  return {
    ...found,
    batchId: found.batchId ?? refuse(`${id.docNo} IS NOT ON FILE FOR THAT YEAR`, 'docNo'),
  };
}

/** 100 for each batch that it was entered in, then 599 for a cycle that paid part and 600 for one that paid the rest. */
export async function listActions(
  desk: Desk,
  id: DocumentId,
  page: PageRequest,
): Promise<Positioned<object>[]> {
  const [condition, parameters] = await ofDocument(desk, id);
  const sql = `
    with own as (
      select l.id, l.batch_id, t.payment_code is not null and not exists (select from deletions where line_id = l.id) as pays
      from lines l join agencies a on a.code = l.agency
      left join transaction_codes t on (t.profile, t.code) = (a.profile, l.trans_code) where ${condition}
    ), paid as (
      select line_id, min(p.cycle_id) as cycle_id from own join payment_lines on line_id = id join payments p using (payment_no) group by 1
    )
    select 0 as stage, b.id as place, batch_date as date, coalesce(to_char(created_at, 'HH24:MI:SS'), '') as time,
      '100' as code, 'DOCUMENT ENTERED' as meaning, authors[1] as user_id
    from batches b where id in (select batch_id from own)
    union all
    select 1, c.id, business_date, to_char(started_at, 'HH24:MI:SS'), case when is_whole then '600' else '599' end,
      case when is_whole then 'FULLY PAID' else 'PARTIALLY PAID' end, 'SYSTPAYM'
    from cycles c, lateral (select (select count(*) from paid where cycle_id <= c.id) = (select count(*) from own where pays) as is_whole) w
    where c.id in (select cycle_id from paid)`;
  return readPage(desk.db, { sql, parameters, order: ['stage', 'place'] }, page);
}

/** Each line's latest payment, by the instrument that is now live. */
const WITH_WARRANTS = `
  select l.id, l.effective_date, l.doc_no, l.doc_sfx, l.trans_code, l.fund, l.index, l.amount, l.payee_name, p.*
  from lines l left join lateral (
    select p.payment_no, p.issue_date, p.status from payment_lines paid
    join payments p on p.payment_no = paid.payment_no or p.original_no = paid.payment_no
    where paid.line_id = l.id and p.status not in ('D', 'R') order by attempt desc limit 1) p on true`;

export async function listDocumentLines(
  desk: Desk,
  id: DocumentId,
  page: PageRequest,
): Promise<Positioned<{ id: number }>[]> {
  const [condition, parameters] = await ofDocument(desk, id);
  return readPage(
    desk.db,
    { sql: `${WITH_WARRANTS} where ${condition}`, parameters, order: ['id'] },
    page,
  );
}

export interface EventSearch {
  agency: string;
  fund: string;
  through: PlainDate | null;
}

/** An agency's posted lines, the latest first. */
export function listAccountingEvents(
  { db, user }: Desk,
  { agency, fund, through }: EventSearch,
  page: PageRequest,
): Promise<Positioned<{ id: number }>[]> {
  authorize(user, 'inquire', agency);
  const sql = `${WITH_WARRANTS} where l.agency = $1 and $2 in ('', l.fund) and l.effective_date <= $3
    and (select status from batches where id = l.batch_id) = 'P'`;
  const parameters = [agency, fund, through ?? 'infinity'];
  return readPage(db, { sql, parameters, order: ['id'], descending: true }, page);
}

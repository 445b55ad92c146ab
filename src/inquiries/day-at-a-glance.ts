import { loadSettings } from '../accounting/settings.js';
import { IS_RETURNED } from '../accounting/work-queue.js';
import { unposted } from '../payments/owed.js';
import { SIGNED_ON } from '../security/signed-on.js';
import { agenciesOf, authorize, type Desk } from '../security/users.js';
import type { Amount } from '../values/amount.js';
import { fiscalPeriod } from '../values/date.js';
import { refuse } from '../values/refusal.js';
import { type CycleRecord, cycleRecord } from './cycles.js';

const HOURS = 24;
const HOUR_MS = 3_600_000;
const MOST_LISTED = 100;

interface Count {
  label: string;
  count: number;
}

export interface Glance {
  batches: Count[];
  /** The last 24 hours of the clock, ending with this one. */
  keyed: Count[];
  errors: Count[];
  budgets: { label: string; amount: Amount; committed: Amount }[];
  due: { label: string; amount: Amount }[];
  cycle: CycleRecord | undefined;
  signedOn: (Count & { name: string })[];
}

/** What is released tonight's cycle will owe. */
const RELEASED = unposted("l.batch_id in (select id from batches where status = 'R')");

const within = (agency: string): string => `($1::text[] is null or ${agency} = any ($1))`;

/** For one agency or, given a blank, all that the user works in. */
export async function dayAtAGlance(desk: Desk, agency: string): Promise<Glance> {
  const { db, user, today } = desk;
  authorize(user, 'inquire', agency || undefined);
  if (agency && (await db.query('select from agencies where code = $1', [agency])).length === 0)
    refuse(`${agency} IS NOT ON FILE`, 'agency');
  const agencies = agency ? [agency] : agenciesOf(user);
  const read = <Row>(sql: string, ...more: unknown[]): Promise<Row[]> =>
    db.query(sql, [agencies, ...more]);
  const firstHour = new Date().setMinutes(0, 0, 0) - (HOURS - 1) * HOUR_MS;
  const { fiscalYearFirstMonth } = await loadSettings(db);

  const batches = await read<Count>(
    `select label, count(standing) from unnest('{HELD,APPROVED,RETURNED,ERROR,RELEASED}'::text[]) with ordinality s (label, place)
     left join (
       select case when status = 'R' then 'RELEASED' when ${IS_RETURNED} then 'RETURNED' when status = 'E' then 'ERROR'
         when approved_by is null then 'HELD' else 'APPROVED' end as standing
       from batches b where status <> 'P' and ${within('agency')}) b on standing = label
     group by label, place order by place`,
  );
  const hours = await read<{ hour: number; count: number }>(
    `select floor(extract(epoch from at - $2) / 3600)::integer as hour, count(*) from audit
     where action = 'add line' and at >= $2 and ${within('agency')} group by 1`,
    new Date(firstHour),
  );
  const keyed = Array.from({ length: HOURS }, (_, hour) => ({
    label: String(new Date(firstHour + hour * HOUR_MS).getHours()).padStart(2, '0'),
    count: hours.find((each) => each.hour === hour)?.count ?? 0,
  }));
  const errors = await read<Count>(
    `select coalesce(finding ->> 'code', 'OTHER') as label, count(*) from lines, jsonb_array_elements(findings) finding
     where findings is not null and ${within('agency')} group by 1 order by 2 desc, 1`,
  );
  const budgets = await read<Glance['budgets'][number]>(
    `select concat_ws(' ', case when cardinality($1::text[]) is distinct from 1 then agency end, fund, budget_unit) as label, amount, committed
     from appropriations where bfy = $2 and amount > 0 and ${within('agency')}
     order by committed / amount desc, 1 limit ${MOST_LISTED}`,
    fiscalPeriod(today, fiscalYearFirstMonth).year,
  );
  const due = await read<Glance['due'][number]>(
    `select label, coalesce(sum(amount), 0) as amount from unnest('{NOW,IN 7 DAYS,LATER,HELD}'::text[]) with ordinality s (label, place)
     left join (
       select p.sign * l.amount as amount, case when p.method in ('H', 'X') then 'HELD' when p.due_date > $2::date + 7 then 'LATER'
         when p.due_date > $2 then 'IN 7 DAYS' else 'NOW' end as term
       from (select line_id, sign, method, due_date from payables
         union all select line_id, sign, method, due_date from ${RELEASED} u) p join lines l on l.id = p.line_id
       where ${within('l.agency')}) p on term = label
     group by label, place order by place`,
    today,
  );
  const signedOn = await read<Glance['signedOn'][number]>(
    `select u.id as label, u.name, greatest(count(s.id), 1) as count from users u left join (${SIGNED_ON}) s (id) on s.id = u.id
     where u.id = $2 or (s.id is not null and (${within('u.agency')} or u.other_agencies && $1)) group by u.id order by u.id`,
    user.id,
  );
  return { batches, keyed, errors, budgets, due, cycle: await cycleRecord(desk), signedOn };
}

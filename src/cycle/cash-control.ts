import type { Database } from '../db/database.js';
import { CASH } from '../payments/cash.js';
import { type Amount, ZERO } from '../values/amount.js';
import { groupBy } from '../values/groups.js';

// Works on the table `due` that issue-payments.ts makes. A pool is a fund, or a controlled grant in one.

const DOCUMENT = 'concat_ws(chr(31), agency, batch_key, doc_no, vendor_no, vendor_sfx, payee_name)';

const DRAWS = `
  select d.*, concat_ws(' ', agency, fund, p.grant_key) as pool, p.grant_key
  from due d, lateral (select null as grant_key union all select grant_pool where grant_pool is not null) p
  where cash_control`;

// Most nights no pool is short, and nothing more is read.
const SHORT_POOLS = `
  select pool, available from (
    select agency, fund, grant_key, pool, sum(greatest(amount, 0)) as wanted from (${DRAWS}) d group by 1, 2, 3, 4) d,
  lateral (select coalesce(sum(cash - outstanding), 0) as available from (${CASH}) c
    where (c.agency, c.fund) = (d.agency, d.fund)
      and (grant_key is null or grant_key in (c.grant_no, c.grant_no || '/' || c.grant_phase))) c
  where wanted > available`;

const SHORT_DRAWS = `
  select ${DOCUMENT} as document, pool, sum(amount) as amount, bool_or(overrides_cash or method = 'M') as is_exempt,
    coalesce('GRANT ' || grant_key, 'FUND ' || fund) as name
  from (${DRAWS}) d where pool = any ($1) group by 1, pool, grant_key, fund
  order by min(coalesce(due_date, effective_date)), min(line_id), grant_key nulls last`;

interface Draw {
  document: string;
  pool: string;
  name: string;
  amount: Amount;
  isExempt: boolean;
}

/** What is paid come what may goes first, then the oldest. One that must wait holds up no other. */
function shortDocuments(
  draws: Draw[],
  cash: Map<string, Amount>,
): { document: string; name: string }[] {
  const isFree = ({ amount, isExempt }: Draw): boolean => isExempt || amount.lte(0);
  const left = ({ pool }: Draw): Amount => cash.get(pool) ?? ZERO;
  const documents = [...groupBy(draws, ({ document }) => document).values()];
  return documents
    .sort((a, b) => Number(b.every(isFree)) - Number(a.every(isFree)))
    .flatMap((own) => {
      const short = own.find((draw) => !isFree(draw) && draw.amount.gt(left(draw)));
      if (!short) for (const draw of own) cash.set(draw.pool, left(draw).minus(draw.amount));
      return short ? [{ document: short.document, name: short.name }] : [];
    });
}

/** Takes out each document that its funds and grants cannot pay whole, and says if there was one. */
export async function holdBackForCash(db: Database): Promise<boolean> {
  const pools = await db.query<{ pool: string; available: Amount }>(SHORT_POOLS);
  if (pools.length === 0) return false;
  const draws = await db.query<Draw>(SHORT_DRAWS, [pools.map(({ pool }) => pool)]);
  const short = shortDocuments(
    draws,
    new Map(pools.map(({ pool, available }) => [pool, available])),
  );
  await db.query(
    `with waiting as (
       delete from due using json_to_recordset($1) as short (document text, name text)
       where ${DOCUMENT} = short.document returning line_id, name)
     update payables p set short_of = name from waiting w where w.line_id = p.line_id`,
    [JSON.stringify(short)],
  );
  return short.length > 0;
}

import { padCode } from '../accounting/line.js';
import type { Desk } from '../security/users.js';
import { maskOf } from '../security/vault.js';
import { BANK_STATUS } from '../tables/bank-details.js';
import { ALL_DESCRIPTORS } from '../tables/descriptors.js';
import type { PlainDate } from '../values/date.js';
import { refuse } from '../values/refusal.js';
import { AGENCY_NAME, byAgency, column, csvOnly, dateText, filled, type Report } from './report.js';

// Reports on the running of the system, and on its tables.

const CYCLE_TOTALS = `
  select r.*, ${AGENCY_NAME} from (
    select 1 as place, 'LINES POSTED' as item, agency, sum(computed_count) as count,
      sum(computed_amount) as amount, format('TYPE %s, BATCHES: %s', batch_type, count(*)) as detail
    from batches where cycle_id = $1 group by agency, batch_type
    union all
    select 2, 'LINES RETURNED IN ERROR', agency, sum(count), sum(amount), format('BATCHES: %s', count(*))
    from returned_lines where cycle_id = $1 group by agency
    union all
    select 3, 'WARRANTS ISSUED', agency, count(*), sum(amount), format('%s TO %s', min(payment_no), max(payment_no))
    from payments where cycle_id = $1 and medium = 'W' group by agency, bank, is_manual
    union all
    select 3.5, 'DEPOSITS AND TRANSFERS ISSUED', agency, count(*), sum(amount),
      case medium when 'A' then 'ACH' when 'T' then 'BETWEEN FUNDS' else 'BETWEEN AGENCIES' end
    from payments where cycle_id = $1 and medium <> 'W' group by agency, medium
    union all
    select 4 + ascii(e.status) / 100.0, case e.status when 'P' then 'PAYMENTS REDEEMED' when 'E' then 'WARRANTS EXPIRED'
      else 'DEPOSITS RETURNED' end, agency, count(*), sum(amount), ''
    from payment_events e join payments using (payment_no) where e.cycle_id = $1 and e.status <> 'C' group by agency, e.status
    union all
    select 4, 'CANCELLATIONS POSTED', p.agency, count(*), sum(amount), ''
    from cancellations c join payments p using (payment_no) where c.cycle_id = $1 group by p.agency
    union all
    select 5 + (amount < 0)::integer, case when amount < 0 then 'JOURNAL CREDITS' else 'JOURNAL DEBITS' end,
      agency, count(*), sum(abs(amount)), 'FUND ' || fund
    from journal where cycle_id = $1 group by amount < 0, agency, fund) r
  where $2 in ('', agency) order by place, agency, detail`;

/** By default, the last. */
async function requestedCycle(
  { db }: Desk,
  cycle?: number | null,
): Promise<{ id: number; subject: string }> {
  const [found] = await db.query<{ id: number; businessDate: PlainDate; finished: boolean }>(
    `select id, business_date, finished_at is not null as finished from cycles
     where id = coalesce($1::bigint, (select max(id) from cycles))`,
    [cycle],
  );
  if (!found) refuse('NO SUCH CYCLE HAS RUN', 'cycle');
  const { id, businessDate, finished } = found;
  return {
    id,
    subject: `CYCLE ${id} FOR ${dateText(businessDate)}${finished ? '' : ', UNFINISHED'}`,
  };
}

/** A report's query, for SQL that takes a cycle and an agency. */
export const ofCycle =
  (sql: string): Report['query'] =>
  async (desk, { agency, cycle }) => {
    const { id, subject } = await requestedCycle(desk, cycle);
    return { sql, parameters: [id, agency], subject };
  };

export const cycleTotals: Report = {
  id: 'CYCLE-TOTALS',
  title: 'CYCLE CONTROL TOTALS',
  takes: ['agency', 'cycle'],
  query: ofCycle(CYCLE_TOTALS),
  columns: [
    ...csvOnly('item'),
    column('agency', 'AGY', 4),
    column('agencyName', 'NAME', 40),
    column('detail', 'DETAIL', 30),
    column('count', 'COUNT', 12, 'count'),
    column('amount', 'AMOUNT', 24, 'sum'),
  ],
  breaks: [{ by: ['item'], title: filled('{item}'), total: () => 'TOTAL' }],
};

export const overrides: Report = {
  id: 'OVERRIDES',
  title: 'BUDGET OVERRIDES AND CONTROL CHANGES',
  takes: ['agency'],
  query: (_, { agency }) => ({
    sql: `select r.agency, ${AGENCY_NAME}, to_char(at at time zone 'UTC', 'YYYY-MM-DD HH24:MI') as at,
            user_id, upper(subject) as subject, (after ->> 'amount')::numeric as amount,
            case when action = 'set budget control' then format('CONTROL FROM %s TO %s',
                   coalesce(before ->> 'control', 'AGENCY'), coalesce(after ->> 'control', 'AGENCY'))
                 when after ->> 'docNo' is null then 'THE WHOLE BATCH'
                 else concat_ws(' ', after ->> 'docNo', after ->> 'docSfx', 'ON', after ->> 'bfy',
                   after ->> 'fund', after ->> 'budgetUnit') end as detail
          from audit r where action in ('override budget', 'set budget control') and $1 in ('', agency)
          order by r.agency, id`,
    parameters: [agency],
    subject: 'FROM THE AUDIT TRAIL',
  }),
  columns: [
    ...csvOnly('agency'),
    column('at', 'TIME (UTC)', 16),
    column('userId', 'USER', 12),
    column('subject', 'OF', 36),
    column('detail', 'WHAT', 40),
    column('amount', 'AMOUNT', 22, 'amount'),
  ],
  breaks: [byAgency],
};

const elements = (list: string): string =>
  `upper(regexp_replace(array_to_string(${list}, ' '), '([A-Z])', '-\\1', 'g'))`;

export const transactionCodes: Report = {
  id: 'DAFR8640',
  title: 'TRANSACTION CODE DECISION TABLE',
  takes: ['agency'],
  query: (_, { agency }) => ({
    sql: `select profile, code, title, array_to_string(batch_types, ' ') as batch_types, upper(effect) as effect,
            ${elements('required')} as required, ${elements('forbidden')} as not_allowed,
            (select string_agg(coalesce(debit, 'ACCT') || '/' || coalesce(credit, 'ACCT'), ' ' order by pair)
             from postings p where (p.profile, p.code) = (t.profile, t.code)) as postings
          from transaction_codes t where profile in (select profile from agencies where $1 in ('', code))
          order by profile, code`,
    parameters: [agency],
    subject: 'A CODE WITH NO BATCH TYPE IS POSTED BY THE CYCLE',
  }),
  columns: [
    ...csvOnly('profile'),
    column('code', 'TC', 3),
    column('title', 'TITLE', 28),
    column('batchTypes', 'TYPE', 4),
    column('effect', 'EFFECT', 11),
    column('postings', 'DR/CR', 9),
    column('required', 'REQUIRED', 33),
    column('notAllowed', 'NOT ALLOWED', 38),
  ],
  breaks: [{ by: ['profile'], newPage: true, title: filled('PROFILE {profile}') }],
};

/** STARS numbers two of the tables differently. */
const STARS_TABLES: Record<string, string> = { D10: '11', D34: '35' };

/** In place of a table's ID: every agency table, or every statewide one. */
const SCOPES: Record<string, string> = { AG: 'A', ST: 'S' };

export const descriptorTables: Report = {
  id: 'DAFR8750',
  title: 'DESCRIPTOR TABLES',
  takes: ['agency', 'table', 'biennium'],
  async query({ db }, { agency, table = '', biennium = '' }) {
    const scope = SCOPES[table] ?? '';
    const id = scope ? '' : (STARS_TABLES[table] ?? padCode(table, 2));
    if (id && (await db.query('select from descriptor_tables where id = $1', [id])).length === 0) {
      refuse(`THERE IS NO TABLE ${id}; TABLE 95 LISTS THEM`, 'table');
    }
    const wanted = padCode(biennium, 2).slice(-2);
    return {
      sql: `select r.*, d.title as table_title, case when active then 'ACTIVE' else 'RETIRED' end as status
            from (${ALL_DESCRIPTORS}) r join descriptor_tables d on d.id = r.table_id
            where ($1 = '' or agency in ('', $1)) and $2 in ('', d.id) and ($3 = '' or d.scope in ($3, 'B'))
              and ($4 = '' or biennium in ('00', $4))
            order by table_id, biennium, code, agency`,
      parameters: [agency, id, scope, wanted],
      subject: wanted ? `BIENNIUM ${wanted}` : 'ALL BIENNIUMS',
    };
  },
  columns: [
    ...csvOnly('tableId'),
    column('agency', 'AGY', 4),
    column('biennium', 'BI', 2),
    column('code', 'KEY', 20),
    column('title', 'TITLE', 50),
    column('referenceData', 'REFERENCE DATA', 39),
    column('status', 'STATUS', 8),
  ],
  breaks: [{ by: ['tableId'], title: filled('TABLE {tableId} {tableTitle}') }],
};

export const vendorList: Report = {
  id: 'VENDORS',
  title: 'VENDOR FILE',
  takes: [],
  query: () => ({
    sql: `select vendor_no, vendor_sfx, name, class1099 as class, ${maskOf('tax_id')} as tax_id,
            trim(concat_ws(' ', address, city, state, zip)) as address, ${maskOf('account_no')} as account_no,
            ${BANK_STATUS} as bank_status, case when active then 'A' else 'I' end as status
          from vendors order by sort_name, vendor_no, vendor_sfx`,
    parameters: [],
    subject: 'IN ORDER OF NAME',
  }),
  columns: [
    column('vendorNo', 'VENDOR', 11),
    column('vendorSfx', 'MC', 3),
    column('status', 'S', 1),
    column('name', 'NAME', 36),
    column('address', 'ADDRESS', 41),
    column('taxId', 'TAX ID', 9),
    column('class', '1099', 4),
    column('accountNo', 'ACCOUNT', 9),
    column('bankStatus', 'BANK', 8),
  ],
  breaks: [],
};

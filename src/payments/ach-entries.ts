import { type Database, onlyRow } from '../db/database.js';
import { audit } from '../security/audit.js';
import type { Desk } from '../security/users.js';
import { type Amount, amount, lesser, sum } from '../values/amount.js';
import { groupBy } from '../values/groups.js';
import { keyOf } from '../values/text.js';
import { BANK_SETTINGS } from './bank-file.js';
import { loadCalendar } from './banking-days.js';

// Decides what goes in an ACH file. Once an entry is stored it never changes, and no payment has two.

export const FILE_MODIFIERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
export const MOST_IN_ENTRY = amount('99999999.99');
const MOST_IN_FILE = amount('4999999999.99');
const MOST_ENTRIES = 50_000;
const LAST_TRACE = 9_999_999;
const PRENOTE_BANKING_DAYS = 3;

export type Account = [
  routingNo: string,
  accountNo: string,
  type: string,
  entryClass: string,
  description?: string,
];

export interface Entry {
  kind: 'credit' | 'prenote' | 'reversal' | 'offset';
  paymentNo: string | null;
  vendorNo: string;
  vendorSfx: string;
  name: string;
  account: Account;
  amount: Amount;
  remittance: string;
}

interface Bank {
  code: string;
  routingNo: string;
  accountNo: string;
  payerName: string;
  leadDays: number;
  offsets: boolean;
}

/** Of vendor `v`. */
export const ACCOUNT_IN_EFFECT =
  "(v.approved_account[1:3] || coalesce(nullif(v.ach_class, ''), 'CCD'))";

/** Of deposit account `d`. Wages go in batches of their own, which must be described so. */
export const DEPOSIT_ACCOUNT = "(d.approved_account[1:3] || array['PPD', 'PAYROLL'])";

const unfiled = (kind: string, status: string): string => `
  select '${kind}' as kind, p.payment_no, vendor_no, vendor_sfx, payee_name as name, account, amount,
    (select left(string_agg(distinct coalesce(nullif(t.addenda, ''), nullif(l.invoice_no, ''), l.doc_no), ' '), 80)
     from payment_lines paid join lines l on l.id = paid.line_id
       left join transactions t on (t.batch_id, t.doc_no) = (l.batch_id, l.doc_no) where paid.payment_no = p.payment_no) as remittance
  from payments p where bank = $1 and medium = 'A' and ${status}
    and not exists (select from ach_entries e where (e.payment_no, e.kind) = (p.payment_no, '${kind}'))`;

// One bank sends the prenotes for all vendors. An employee's goes from their employer's bank.
const WAITING = `
  ${unfiled('credit', "status = 'I'")}
  union all ${unfiled('reversal', "status = 'V' and payment_no in (select payment_no from payment_events where status = 'V')")}
  union all
  select 'prenote', null, vendor_no, vendor_sfx, name, ${ACCOUNT_IN_EFFECT}, 0, '' from vendors v
  where approved_account is not null and deposits_from is null and account_returned = '' and active
    and $1 = (select min(code) from banks where company_id <> '' and prenotes)
  union all
  select 'prenote', null, '', '', first_name || ' ' || last_name, ${DEPOSIT_ACCOUNT}, 0, ''
  from deposit_accounts d join employees e using (agency, employee_no) join agencies a on a.code = agency join banks k on k.code = a.bank
  where approved_account is not null and deposits_from is null and account_returned = '' and e.active and k.code = $1 and k.prenotes
  order by kind, payment_no, vendor_no, vendor_sfx limit ${MOST_ENTRIES}`;

/** As many as the file's totals have digits for, with their offsets. */
function fitting(entries: Entry[]): Entry[] {
  let room = MOST_IN_FILE;
  return entries.filter((entry) => (room = room.minus(entry.amount)).gte(0));
}

/** The other side of a batch, on the office's own account. */
function offsetsOf(batch: Entry[], { routingNo, accountNo, payerName }: Bank): Entry[] {
  const offsets: Entry[] = [];
  for (
    let left = sum(batch.map((entry) => entry.amount));
    left.gt(0);
    left = left.minus(MOST_IN_ENTRY)
  ) {
    offsets.push({
      ...{
        kind: 'offset',
        paymentNo: null,
        vendorNo: '',
        vendorSfx: '',
        name: payerName,
        remittance: '',
      },
      account: [routingNo, accountNo, 'C', batch[0]?.account[3] ?? ''],
      amount: lesser(left, MOST_IN_ENTRY),
    });
  }
  return offsets;
}

/** Traces run on across banks, which may share a routing number, and start again before they run out. */
async function firstTrace(db: Database, count: number): Promise<number> {
  const { last } = await onlyRow<{ last: number }>(db, 'select max(last_trace) as last from banks');
  const first = last + count > LAST_TRACE ? 1 : last + 1;
  await db.query('update banks set last_trace = $1', [first + count - 1]);
  return first;
}

async function fileEntries(desk: Desk, bank: Bank, waiting: Entry[], place: number): Promise<void> {
  const { db, today } = desk;
  const calendar = await loadCalendar(db);
  const leadDays = waiting.some(({ kind }) => kind === 'reversal') ? 1 : bank.leadDays;
  const effectiveDate = calendar.after(today, leadDays);
  const { id } = await onlyRow<{ id: number }>(
    db,
    `insert into bank_files (bank, kind, made_on, made_at, place, effective_date, settings)
     select code, 'ach', $2, now(), $3, $4, ${BANK_SETTINGS} from banks k where code = $1 returning id`,
    [bank.code, today, place, effectiveDate],
  );
  const batches = [
    ...groupBy(waiting, ({ kind, account }) =>
      keyOf(kind, ...account.slice(3).map(String)),
    ).values(),
  ];
  const entries = batches.flatMap((batch, before) =>
    [...batch, ...(bank.offsets ? offsetsOf(batch, bank) : [])].map((entry) => ({
      ...entry,
      batch: before + 1,
    })),
  );
  const first = await firstTrace(db, entries.length);
  const traced = entries.map((entry, before) => ({
    ...entry,
    traceNo: bank.routingNo.slice(0, 8) + String(first + before).padStart(7, '0'),
  }));
  await db.query(
    `insert into ach_entries select $1, * from json_to_recordset($2) as given ("traceNo" text, batch integer,
       kind text, "paymentNo" text, "vendorNo" text, "vendorSfx" text, name text, account text[],
       amount numeric, remittance text)`,
    [id, JSON.stringify(traced)],
  );
  const depositsFrom = calendar.after(effectiveDate, PRENOTE_BANKING_DAYS);
  await db.query(
    `update deposit_accounts d set deposits_from = $2 from ach_entries e
     where e.file_id = $1 and e.kind = 'prenote' and d.approved_account[1:3] = e.account[1:3]`,
    [id, depositsFrom],
  );
  await db.query(
    `update vendors v set deposits_from = $2 from ach_entries e where e.file_id = $1 and e.kind = 'prenote'
       and (v.vendor_no, v.vendor_sfx) = (e.vendor_no, e.vendor_sfx) and v.approved_account[1:3] = e.account[1:3]`,
    [id, depositsFrom],
  );
  const after = {
    effectiveDate,
    count: waiting.length,
    amount: sum(waiting.map((entry) => entry.amount)),
  };
  await audit(desk, { action: 'make ACH file', agency: '', subject: `bank file ${id}`, after });
}

/** Makes one file, if a bank has entries waiting and the day has a file ID modifier left. */
export async function makeAchFile(desk: Desk): Promise<boolean> {
  const { db, today } = desk;
  const { place } = await onlyRow<{ place: number }>(
    db,
    "select count(*) + 1 as place from bank_files where (kind, made_on) = ('ach', $1)",
    [today],
  );
  if (place > FILE_MODIFIERS.length) return false;
  for (const bank of await db.query<Bank>(
    "select * from banks where company_id <> '' order by code",
  )) {
    const waiting = fitting(await db.query<Entry>(WAITING, [bank.code]));
    // Reversals have a file of their own, which settles on the next banking day.
    const reversals = waiting.filter(({ kind }) => kind === 'reversal');
    if (waiting.length === 0) continue;
    await fileEntries(desk, bank, reversals.length > 0 ? reversals : waiting, place);
    return true;
  }
  return false;
}

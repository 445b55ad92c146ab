import { type Database, eachPage, recordsOf } from '../db/database.js';
import { type Cells, writeRecord } from '../files/fixed-width.js';
import type { Layout } from '../files/layout-file.js';
import { type Amount, ZERO } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import { ascii } from '../values/text.js';
import { BANK_SETTINGS, type BankFile, type Sink } from './bank-file.js';

/** Issued, void, stopped, or a stop lifted. */
export type Action = 'I' | 'V' | 'S' | 'L';

/**
 * Puts the warrants `p` that meet a condition in their bank's open file. It locks that file, so a
 * notice is either in it when it is closed or in the next. A bank with no account gets none.
 */
export async function noticeWarrants(
  db: Database,
  action: Action,
  condition: string,
  parameters: unknown[],
): Promise<void> {
  await db.query(
    `with warrants as (
       select p.payment_no, p.bank from payments p join banks k on k.code = p.bank
       where p.medium = 'W' and k.account_no <> '' and ${condition}
     ), files as (
       insert into bank_files (bank, kind) select distinct bank, 'positive-pay' from warrants order by bank
       on conflict (bank) where made_on is null do update set kind = excluded.kind returning id, bank
     )
     insert into bank_notices (file_id, payment_no, action)
     select id, payment_no, '${action}' from warrants join files using (bank) order by payment_no`,
    parameters,
  );
}

/** When a bank is first given its account, it must hear of the warrants that are already out. */
export async function noticeOutstanding(db: Database, bank: string): Promise<void> {
  const untold = (statuses: string): string => `p.bank = $1 and p.status in (${statuses})
    and not exists (select from bank_notices n where n.payment_no = p.payment_no and action = 'I')`;
  const stopped = await db.query<{ paymentNo: string }>(
    `select payment_no from payments p where ${untold("'S'")}`,
    [bank],
  );
  await noticeWarrants(db, 'I', untold("'I', 'S'"), [bank]);
  await noticeWarrants(db, 'S', 'p.payment_no = any ($1)', [
    stopped.map(({ paymentNo }) => paymentNo),
  ]);
}

export async function closePositivePay(db: Database, today: PlainDate): Promise<void> {
  await db.query(
    `update bank_files f set made_on = $1, made_at = now(), settings = ${BANK_SETTINGS},
       place = 1 + (select count(*) from bank_files o where (o.bank, o.kind, o.made_on) = (f.bank, f.kind, $1))
     from banks k where k.code = f.bank and f.made_on is null`,
    [today],
  );
}

/** A layout need have only a [detail] record. */
export async function writePositivePay(
  db: Database,
  file: BankFile,
  layout: Layout,
  sink: Sink,
): Promise<void> {
  const { routingNo, accountNo, payerName } = file.settings;
  const common = {
    bank: file.bank,
    routingNo,
    accountNo,
    payerName: ascii(payerName),
    fileDate: file.madeOn,
    fileNo: file.id,
  };
  const record = (name: string, cells: Cells): string =>
    name === 'detail' || layout.records.has(name)
      ? writeRecord(layout, name, Object.assign(cells, common)) + layout.lineEnd
      : '';
  const totals = { count: 0, total: ZERO };
  await sink(record('header', {}));
  // One look-up a notice: on stale statistics, a plain join may read one table through for each row of the other.
  const sql = `
    select payment_no as warrant_no, right(payment_no, 7) as serial_no, amount, issue_date, expiry_date,
      action, payee_name as payee, vendor_no, agency
    from (select id, action, payment_no as noticed from bank_notices where file_id = $1) n,
      lateral (select * from payments where payment_no = noticed limit 1) p order by n.id`;
  await eachPage(db, sql, [file.id], (page) => {
    const notices = recordsOf<Cells & { amount: Amount; payee: string }>(page);
    totals.count += notices.length;
    for (const { amount } of notices) totals.total = totals.total.plus(amount);
    return sink(
      notices
        .map((each) => record('detail', Object.assign(each, { payee: ascii(each.payee) })))
        .join(''),
    );
  });
  await sink(record('trailer', { ...totals }));
}

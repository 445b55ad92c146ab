import fs from 'node:fs';
import { onlyRow } from '../db/database.js';
import { FIRST_NO } from '../payments/register.js';
import { audit } from '../security/audit.js';
import {
  agenciesOf,
  atomically,
  authorize,
  type Desk,
  type Permission,
} from '../security/users.js';
import { groupBy } from '../values/groups.js';
import { refuse } from '../values/refusal.js';
import {
  ADVICE_LINES,
  type AdviceLine,
  type PaidLine,
  type Part,
  type Warrant,
  warrantsPdf,
} from './warrant-paper.js';

/** A cycle's warrants, or a range, or those of a cycle within a range. */
export interface WarrantRange {
  cycle: number | null;
  from: string;
  to: string;
}

export interface Recalled {
  cycle: number | null;
  /** Those that can be printed, in order. */
  numbers: string[];
  reprints: number;
  /** The others in the range: paid, stopped, cancelled or written by hand. */
  skipped: string[];
}

/** The remittance messages of a payment's transactions, or the stub of a paycheck, as `message`. */
const messagesOf = (paymentNo: string): string => `(
  select coalesce(array_agg(row order by t.id, place), (
    select stub from payment_lines paid join pay_payments using (line_id) join pay_records on id = record_id
    where paid.payment_no = ${paymentNo} limit 1), '{}') as message
  from transactions t, unnest(remittance) with ordinality rows (row, place)
  where (t.batch_id, t.doc_no) in
    (select batch_id, doc_no from payment_lines paid join lines on id = line_id where paid.payment_no = ${paymentNo}))`;

/** Two rows of a message take the room of one line. */
const messageLines = (message: string[]): AdviceLine[] =>
  message.flatMap((row, above) =>
    above % 2 === 0 ? [{ message: [row, message[above + 1] ?? ''] }] : [],
  );

/** With nothing given, the last cycle that issued any. Only an outstanding warrant is ever printed. */
export async function recallWarrants(
  { db, user }: Desk,
  range: WarrantRange,
  parts: Part[],
): Promise<Recalled> {
  authorize(user, 'inquire');
  const [from, to] = [range.from, range.to || range.from];
  if (to < from) refuse('IS BEFORE THE FIRST NUMBER', 'to');
  const { cycle } = await onlyRow<{ cycle: number | null }>(
    db,
    `select coalesce($1, (select cycle_id from payments where $2 = '' and medium = 'W' and cycle_id is not null
       order by cycle_id desc limit 1)) as cycle`,
    [range.cycle, to],
  );
  const found = await db.query<{ paymentNo: string; isLive: boolean; isPrinted: boolean }>(
    `select payment_no, status = 'I' and not is_manual as is_live,
       exists (select from warrant_prints w where w.payment_no = p.payment_no and part = $5) as is_printed
     from payments p where medium = 'W' and ($1::integer is null or cycle_id = $1)
       and ($3 = '' or payment_no between $2 and $3) and ($4::text[] is null or agency = any ($4))
       and ($5 = 'W' or (select count(*) from payment_lines where payment_no = ${FIRST_NO})
         + (cardinality(${messagesOf(FIRST_NO)}) + 1) / 2 > ${ADVICE_LINES})
     order by payment_no`,
    [cycle, from, to, agenciesOf(user), parts[0]],
  );
  if (found.length === 0)
    refuse(
      `THERE ARE NO ${parts[0] === 'W' ? 'WARRANTS' : 'OVERFLOWS'} IN THAT CYCLE OR RANGE`,
      'cycle',
    );
  const numbers = (isLive: boolean): string[] =>
    found.flatMap((each) => (each.isLive === isLive ? each.paymentNo : []));
  const reprints = found.filter(({ isLive, isPrinted }) => isLive && isPrinted).length;
  return { cycle, numbers: numbers(true), reprints, skipped: numbers(false) };
}

type Loaded = Omit<Warrant, 'lines' | 'payee'> & {
  firstNo: string;
  payeeName: string;
  address: string;
  bank: string;
  message: string[];
};

async function loadWarrants({ db }: Desk, numbers: string[]): Promise<Warrant[]> {
  const warrants = await db.query<Loaded>(
    `select p.*, ${FIRST_NO} as first_no, a.name as agency_name, a.phone, k.payer_name, k.routing_no, k.account_no,
       ${messagesOf(FIRST_NO)}
     from payments p join agencies a on a.code = p.agency join banks k on k.code = p.bank
     where payment_no = any ($1) and status = 'I' order by payment_no for share of p`,
    [numbers],
  );
  const unset = warrants.find(({ accountNo }) => accountNo === '');
  if (unset) refuse(`BANK ${unset.bank} HAS NO ACCOUNT; AN ADMINISTRATOR MUST GIVE IT ONE ON SD55`);
  const lines = await db.query<PaidLine & { paymentNo: string; payee: string[] }>(
    `select paid.payment_no, l.invoice_no, l.invoice_date, l.doc_no as document, paid.sign * l.amount as amount,
       l.invoice_description || E'\\n' || concat_ws('  ', nullif('ACCOUNT ' || l.vendor_account, 'ACCOUNT '), nullif(l.vendor_message, '')) as description,
       array[w[1], w[2], w[3], l.address2, l.address3, concat_ws(' ', w[4], w[5], w[6] || nullif('-' || w[7], '-'), case w[7] when '' then w[6] end)] as payee
     from payment_lines paid join lines l on l.id = paid.line_id,
       coalesce(paid.payee, array[l.payee_name, l.payee_name2, l.address, l.city, l.state, l.zip, l.zip_extension]) w
     where paid.payment_no = any ($1) order by l.doc_no, l.doc_sfx, l.id`,
    [warrants.map(({ firstNo }) => firstNo)],
  );
  const byWarrant = groupBy(lines, ({ paymentNo }) => paymentNo);
  return warrants.map((warrant) => {
    const own = byWarrant.get(warrant.firstNo) ?? [];
    const rows =
      own[0]?.payee[0] === warrant.payeeName ? own[0].payee : [warrant.payeeName, warrant.address];
    return {
      ...warrant,
      lines: [...own, ...messageLines(warrant.message)],
      payee: rows.filter(Boolean),
    };
  });
}

export interface Press {
  /** For the log. */
  name: string;
  micrFont: string;
  /** The most warrants in one file. */
  most: number;
  send(fileName: string, pdf: Buffer): Promise<void>;
}

/** A warrant is logged before it is sent, so that none can be on paper and not in the log. */
async function logged(
  outer: Desk,
  jobId: number,
  numbers: string[],
  parts: Part[],
  micrFont?: string,
): Promise<{ pdf: Buffer; count: number }> {
  return atomically(outer, async (desk) => {
    const warrants = await loadWarrants(desk, numbers);
    const prints = warrants.flatMap(({ paymentNo, agency, lines }) =>
      parts
        .filter((part) => part === 'W' || lines.length > ADVICE_LINES)
        .map((part) => ({ paymentNo, agency, part })),
    );
    const copies = await desk.db.query<{ paymentNo: string; part: Part; copy: number }>(
      `insert into warrant_prints select g."paymentNo", g.part,
         1 + (select count(*) from warrant_prints w where (w.payment_no, w.part) = (g."paymentNo", g.part)), $2, $3
       from json_to_recordset($1) as g ("paymentNo" text, part text) returning payment_no, part, copy`,
      [JSON.stringify(prints), jobId, desk.today],
    );
    const agencyOf = new Map(warrants.map(({ paymentNo, agency }) => [paymentNo, agency]));
    await audit(
      desk,
      {
        action: 'print warrants',
        agency: '',
        subject: `print job ${jobId}`,
        after: { from: numbers[0], to: numbers.at(-1), count: warrants.length },
      },
      ...copies
        .filter(({ copy }) => copy > 1)
        .map(({ paymentNo, ...after }) => ({
          ...{
            action: 'reprint warrant',
            agency: agencyOf.get(paymentNo) ?? '',
            subject: `payment ${paymentNo}`,
            after,
          },
        })),
    );
    return { pdf: await warrantsPdf(warrants, parts, micrFont), count: warrants.length };
  });
}

/** Prints a file at a time, until all are done or the job is terminated. Returns how many it sent. */
export async function printWarrants(
  desk: Desk,
  numbers: string[],
  parts: Part[],
  press: Press,
  right: Permission = 'cancel',
): Promise<number> {
  const { db, user } = desk;
  authorize(user, right);
  if (numbers.length === 0) refuse('NONE OF THEM IS OUTSTANDING AND WRITTEN BY THE SYSTEM');
  const micrFont = fs.existsSync(press.micrFont) ? press.micrFont : undefined;
  const { id } = await onlyRow<{ id: number }>(
    db,
    'insert into print_jobs (user_id, printer) values ($1, $2) returning id',
    [user.id, press.name],
  );
  let sent = 0;
  try {
    for (let first = 0; first < numbers.length; first += press.most) {
      if (
        (await db.query("select from print_jobs where id = $1 and state = 'printing'", [id]))
          .length === 0
      )
        break;
      const some = numbers.slice(first, first + press.most);
      const { pdf, count } = await logged(desk, id, some, parts, micrFont);
      if (count > 0)
        await press.send(`${String(id).padStart(6, '0')}-${parts.join('')}-${some[0]}.pdf`, pdf);
      sent += count;
    }
  } finally {
    await db.query("update print_jobs set state = 'ended' where id = $1 and state = 'printing'", [
      id,
    ]);
  }
  return sent;
}

/** Each job on that printer stops after the file in hand. */
export function terminatePrinting(outer: Desk, printer: string): Promise<void> {
  return atomically(outer, async (desk) => {
    authorize(desk.user, 'cancel');
    const jobs = await desk.db.query<{ id: number }>(
      "update print_jobs set state = 'terminated' where printer = $1 and state = 'printing' returning id",
      [printer],
    );
    if (jobs.length === 0) refuse('NOTHING IS PRINTING ON THAT DEVICE', 'device');
    await audit(
      desk,
      ...jobs.map(({ id }) => ({
        action: 'terminate printing',
        agency: '',
        subject: `print job ${id}`,
      })),
    );
  });
}

import { audit } from '../security/audit.js';
import type { Desk } from '../security/users.js';
import { openVault } from '../security/vault.js';
import type { Amount } from '../values/amount.js';
import { snakeCase } from '../values/text.js';
import type { Entry } from './ach-entries.js';
import { EMPLOYEES, type Holders, VENDORS } from './bank-accounts.js';
import { movePayments } from './statuses.js';

/** A return or a notice of change. */
export interface Reply {
  isReturn: boolean;
  code: string;
  originalTrace: string;
  name: string;
  amount: Amount;
  /** Of a notice of change, with its blanks. */
  corrected: string;
}

export interface Handled {
  isApplied: boolean;
  outcome: string;
}

/** Keys a vendor's or an employee's account for approval, or says why it cannot. */
type KeyAccount = (holders: Holders, record: Record<string, string>) => Promise<string | undefined>;

type Sent = Entry & {
  fileId: number;
  agency: string | null;
  /** The key of the record that still has the account, if one does. */
  holder: Record<string, string> | null;
};

const holdersOf = ({ vendorNo }: Sent): Holders => (vendorNo ? VENDORS : EMPLOYEES);

const applied = (outcome: string): Handled => ({ isApplied: true, outcome });
const listed = (outcome: string): Handled => ({ isApplied: false, outcome });

/** Where each code puts the routing number, account number and transaction code. */
const CORRECTIONS: Record<
  string,
  Partial<Record<'routingNo' | 'accountNo' | 'type', [number, number]>>
> = {
  C01: { accountNo: [0, 17] },
  C02: { routingNo: [0, 9] },
  C03: { routingNo: [0, 9], accountNo: [12, 29] },
  C05: { type: [0, 2] },
  C06: { accountNo: [0, 17], type: [20, 22] },
  C07: { routingNo: [0, 9], accountNo: [9, 26], type: [26, 28] },
};

async function applyChange(
  desk: Desk,
  { code, corrected }: Reply,
  sent: Sent,
  keyAccount: KeyAccount,
): Promise<Handled> {
  const places = CORRECTIONS[code];
  if (!places) return listed('THIS CODE CHANGES NO ACCOUNT; ASK THE PAYEE');
  if (!sent.holder)
    return listed(`THE ${sent.vendorNo ? 'VENDOR' : 'EMPLOYEE'}'S ACCOUNT HAS CHANGED SINCE`);
  const part = (name: keyof typeof places): string | undefined =>
    places[name] && corrected.slice(...places[name]).trim();
  const [routingNo, sealed, type] = sent.account;
  const account = {
    routingNo: part('routingNo') ?? routingNo,
    accountNo: part('accountNo') ?? (await openVault(desk)).open(sealed),
    accountType: { '2': 'C', '3': 'S' }[part('type')?.charAt(0) ?? ''] ?? part('type') ?? type,
  };
  if (Object.values(account).includes('')) return listed('ITS CORRECTED DATA IS BLANK');
  const fault = await keyAccount(holdersOf(sent), { ...sent.holder, ...account });
  return fault
    ? listed(`THE NEW ACCOUNT WAS REFUSED: ${fault}`)
    : applied(`THE NEW ACCOUNT AWAITS APPROVAL ON ${sent.vendorNo ? 'S5250' : 'DEPAPP'}`);
}

async function applyReturn(desk: Desk, { code, amount }: Reply, sent: Sent): Promise<Handled> {
  const { kind, paymentNo, holder } = sent;
  if (kind === 'offset') return listed("THE OFFICE'S OWN OFFSET CAME BACK; CALL THE BANK");
  if (!amount.eq(sent.amount))
    return listed(`MATCHES NOTHING: THAT ENTRY WAS FOR ${sent.amount.toFixed(2)}`);
  const status = kind === 'reversal' ? 'P' : 'L';
  if (paymentNo) {
    const moved = await movePayments(desk, status, [
      { paymentNo, date: desk.today, reference: code },
    ]);
    if (moved.length === 0)
      return listed(`PAYMENT ${paymentNo} HAS ALREADY BEEN TAKEN BACK; CALL THE BANK`);
    const subject = `payment ${paymentNo}`;
    await audit(desk, {
      action: 'return payment',
      agency: sent.agency ?? '',
      subject,
      after: { status, code },
    });
  }
  if (kind === 'reversal') return applied('THE REVERSAL WAS REFUSED, AND THE PAYMENT STANDS');
  if (holder) {
    const { sqlName, noun, key } = holdersOf(sent);
    const values = key.map((name) => holder[name]);
    await desk.db.query(
      `update ${sqlName} set account_returned = $1 where (${key.map(snakeCase).join()}) = (${key.map((_, before) => `$${before + 2}`).join()})`,
      [code, ...values],
    );
    await audit(desk, {
      action: 'suspend account',
      agency: holder.agency ?? '',
      subject: [noun, ...values].join(' '),
      after: { code },
    });
  }
  return applied(paymentNo ? 'THE NEXT CYCLE OWES IT AGAIN' : 'THE ACCOUNT WILL NOT BE USED');
}

/** Acts on a reply once, however often it is read, and records what was done. */
export async function takeReply(
  desk: Desk,
  reply: Reply,
  keyAccount: KeyAccount,
): Promise<Handled> {
  const { db, today } = desk;
  const { code, originalTrace, name, amount } = reply;
  const [sent] = await db.query<Sent>(
    `select e.*, p.agency, case when v.approved_account[1:3] = e.account[1:3]
       then json_build_object('vendorNo', v.vendor_no, 'vendorSfx', v.vendor_sfx)
       else (select json_build_object('agency', agency, 'employeeNo', employee_no, 'place', place::text)
         from deposit_accounts where e.vendor_no = '' and approved_account[1:3] = e.account[1:3]) end as holder
     from ach_entries e left join payments p using (payment_no)
     left join vendors v on (v.vendor_no, v.vendor_sfx) = (e.vendor_no, e.vendor_sfx)
     where trace_no = $1 order by file_id desc limit 1 for no key update of e`,
    [originalTrace],
  );
  const earlier = await db.query(
    'select from ach_replies where (file_id, original_trace, left(code, 1)) = ($1, $2, left($3, 1)) and ($4 or code = $3)',
    [sent?.fileId, originalTrace, code, reply.isReturn],
  );
  const handled = !sent
    ? listed('MATCHES NOTHING THAT WAS SENT')
    : earlier.length > 0
      ? listed('HAS ALREADY BEEN APPLIED')
      : await (reply.isReturn
          ? applyReturn(desk, reply, sent)
          : applyChange(desk, reply, sent, keyAccount));
  await db.query(
    `insert into ach_replies (received_on, code, original_trace, name, amount, payment_no, file_id, outcome)
     values ($1, $2, $3, $4, $5, $6, $7, $8)`,
    [
      today,
      code,
      originalTrace,
      name,
      amount.toFixed(),
      sent?.paymentNo,
      handled.isApplied ? sent?.fileId : null,
      handled.outcome,
    ],
  );
  return handled;
}

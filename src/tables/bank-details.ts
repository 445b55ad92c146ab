import { padCode } from '../accounting/line.js';
import type { Desk } from '../security/users.js';
import { type Change, type Column, differs, type Row, type Stored, textOf } from './table.js';

// A bank account, as a vendor's or an employee's record has it.

export const ACCOUNT_COLUMNS: Record<string, Column> = {
  routingNo: { type: 'digits' },
  accountNo: { type: 'secret' },
  accountType: { type: 'code', choices: ['C', 'S'] },
};
const ACCOUNT = Object.keys(ACCOUNT_COLUMNS);

export const BANK_STATUS = `case when account_no = '' then '' when bank_approved_by is null then 'PENDING'
  when account_returned <> '' then 'RETURNED' else 'APPROVED' end`;

/** Drops the dashes and spaces that people write, and restores the zeros that spreadsheets drop. */
export const digitsOf = (text: string, width: number): string => {
  const bare = text.replace(/[\s-]/g, '');
  return bare.length >= width - 2 ? padCode(bare, width) : bare;
};

export function tidyAccount(given: Row): Row {
  const row = { ...given };
  if (row.routingNo) row.routingNo = digitsOf(textOf(row.routingNo), 9);
  if (row.accountNo) row.accountNo = digitsOf(textOf(row.accountNo), 0);
  if (row.accountType)
    row.accountType = textOf(row.accountType).replace(/^(C)HECKING$|^(S)AVINGS?$/, '$1$2');
  return row;
}

/** The digits of a routing number, weighted 3, 7 and 1 in turn, add up to a multiple of ten. */
export const isRoutingNo = (text: string): boolean =>
  /^\d{9}$/.test(text) &&
  Number(text) > 0 &&
  [...text].reduce((sum, digit, at) => sum + Number(digit) * ([3, 7, 1][at % 3] ?? 0), 0) % 10 ===
    0;

export function accountFaults(change: Change): Record<string, string | false> {
  const { row } = change;
  const lacks = (name: string): string | false =>
    !row[name] && ACCOUNT.some((each) => row[each]) && 'REQUIRED WITH THE OTHER BANK DETAILS';
  const isNew = differs(change, 'accountNo');
  return {
    routingNo:
      lacks('routingNo') ||
      (row.routingNo !== '' &&
        !isRoutingNo(textOf(row.routingNo)) &&
        'IS NOT A ROUTING NUMBER: ITS CHECK DIGIT IS WRONG'),
    accountNo:
      lacks('accountNo') ||
      // Or whoever keyed the number could approve it, once another had touched the rest.
      (differs(change, ...ACCOUNT) &&
        !isNew &&
        'GIVE IT AGAIN WHEN THE BANK OR THE TYPE CHANGES') ||
      (isNew &&
        !/^([A-Z0-9]{4,17})?$/.test(textOf(row.accountNo)) &&
        'MUST BE 4 TO 17 LETTERS AND DIGITS'),
    accountType: lacks('accountType'),
  };
}

/** A keyed account waits for approval, while the approved one stays in effect. Erasing takes effect at once. */
export function storedAccount(change: Change, { user }: Desk): Stored {
  const { row, stored = {} } = change;
  const { bankKeyedBy = null, bankApprovedBy = null, approvedAccount = null } = stored;
  return {
    approvedAccount: row.accountNo ? approvedAccount : null,
    ...(differs(change, ...ACCOUNT)
      ? { bankKeyedBy: user.id, bankApprovedBy: null }
      : { bankKeyedBy, bankApprovedBy }),
  };
}

import { noticeOutstanding } from '../payments/positive-pay.js';
import { isRoutingNo } from './bank-details.js';
import { differs, eachChange, type Table, textOf, TITLE } from './table.js';

const SERIES = "t.code || lpad(least(t.next_serial, 9999999)::text, 7, '0')";

export const banks: Table = {
  name: 'banks',
  noun: 'bank',
  screenId: 'SD55',
  sqlName: 'banks',
  key: ['code'],
  columns: {
    code: { type: 'digits', required: true, range: [10, 99] },
    title: TITLE,
    nextSerial: { type: 'number', range: [1, 9_999_999] },
    routingNo: { type: 'digits', pad: 9 },
    accountNo: { type: 'digits', width: 17 },
    payerName: { type: 'text', width: 40 },
    layout: { type: 'code', width: 30, initial: 'POSITIVE-PAY', kept: 'virtual' },
    companyId: { type: 'code', width: 10 },
    leadDays: { type: 'number', range: [1, 2], initial: '2' },
    prenotes: { type: 'flag', initial: 'Y' },
    offsets: { type: 'flag', initial: 'N' },
  },
  reads: 'inquire',
  changes: ['administer'],
  load: ({ layout }) => ({ layout: (layout as string).toUpperCase() }),
  store: ({ row }) => ({ layout: textOf(row.layout).toLowerCase() }),
  complete: (changes) =>
    changes.map(({ row, before }) => (before ? row : { ...row, nextSerial: row.nextSerial ?? 1 })),
  guard: (changes, { desk: { user } }) =>
    eachChange(changes, () => ({
      code: user.agency !== null && 'BANKS ARE FOR AN ADMINISTRATOR OF ALL AGENCIES',
    })),
  check: (changes) =>
    eachChange(changes, ({ row, before }) => {
      const isUsed = Boolean(row.routingNo || row.accountNo || row.companyId);
      const isGeneral = before?.nextSerial === null;
      return {
        nextSerial: isGeneral
          ? row.nextSerial !== null && "THIS BANK'S NUMBERS ARE SET ON S097"
          : row.nextSerial === null && 'REQUIRED',
        routingNo:
          isUsed &&
          !isRoutingNo(textOf(row.routingNo)) &&
          'MUST BE A ROUTING NUMBER, WITH ITS CHECK DIGIT',
        accountNo: isUsed && !row.accountNo && 'REQUIRED WITH THE OTHER BANK DETAILS',
        payerName: isUsed && !row.payerName && 'REQUIRED WITH THE OTHER BANK DETAILS',
        companyId:
          !/^(\w{10})?$/.test(textOf(row.companyId)) &&
          'MUST BE THE TEN CHARACTERS THAT THE BANK HAS GIVEN',
        layout: !/^[A-Z0-9-]+$/.test(textOf(row.layout)) && 'MUST BE LETTERS, DIGITS AND HYPHENS',
      };
    }),
  rules: [
    {
      field: 'code',
      when: `t.next_serial is not null and exists (select from settings where t.code::integer
        between next_warrant_no / 10000000 and last_manual_warrant_no / 10000000)`,
      message: 'ITS NUMBERS WOULD OVERLAP THOSE ON S097',
    },
    {
      field: 'nextSerial',
      when: `select max(payment_no) from payments where payment_no between ${SERIES} and t.code || '9999999'`,
      message: 'THE CYCLE WOULD REACH WARRANT {found}, WHICH IS ALREADY USED',
    },
    {
      field: 'companyId',
      when: `t.company_id = '' and exists (select from payments p where (bank, medium) = (t.code, 'A') and status in ('I', 'V'))`,
      message: 'CANNOT BE ERASED WHILE ACH PAYMENTS ARE UNSETTLED',
    },
  ],
  async afterWrite(changes, { db }) {
    for (const change of changes) {
      if (differs(change, 'accountNo') && !change.before?.accountNo)
        await noticeOutstanding(db, textOf(change.row.code));
    }
  },
  usedBy: {
    'THE GENERAL WARRANTS': 'select where t.next_serial is null',
    'AN AGENCY': 'select from agencies where bank = t.code',
    PAYMENTS:
      'select from payments where bank = t.code union all select from bank_files where bank = t.code',
  },
};

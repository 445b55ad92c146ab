import { DISTRIBUTION_TYPES, padCode } from '../accounting/line.js';
import type { Desk } from '../security/users.js';
import { printOf } from '../security/vault.js';
import type { Finding } from '../values/refusal.js';
import { keyOf, snakeCase } from '../values/text.js';
import {
  ACCOUNT_COLUMNS,
  accountFaults,
  BANK_STATUS,
  digitsOf,
  storedAccount,
  tidyAccount,
} from './bank-details.js';
import {
  type Change,
  differs,
  eachChange,
  type Row,
  type Rule,
  type Setting,
  STATUS,
  type Stored,
  type Table,
  textOf,
} from './table.js';
import { agencyNamed, widthFor } from './typed-rows.js';

// A record is one mail code of a vendor. The tax ID and 1099 class are the same on all of them.

const PAYEE = ['name', 'name2', 'address', 'city', 'state', 'zip', 'zipExtension', 'status'];
/** N is not reported. NEC is form 1099-NEC, and M1 to M10 are boxes of 1099-MISC. */
const CLASSES = ['N', 'NEC', 'M1', 'M2', 'M3', 'M6', 'M10'];

const numberWidths = ({ widths }: Setting): number[] =>
  [...new Set([...widths.values()].map(({ vendorNo = 0 }) => vendorNo))].sort((a, b) => a - b);

/** Vendors serve every agency, so a number can get back its zeros only if all agree on its width. */
function paddedKey(row: Row, setting: Setting): Row {
  const vendorNo = padCode(textOf(row.vendorNo), widthFor(setting, '', 'vendorNo'));
  const profile = [...setting.widths.values()].find((each) => each.vendorNo === vendorNo.length);
  const width = profile?.vendorSfx ?? widthFor(setting, '', 'vendorSfx') ?? 2;
  return { vendorNo, vendorSfx: padCode(textOf(row.vendorSfx) || '0', width) };
}

/** Clerks could never key a number that their screens would pad, or could not hold. */
function numberFault(vendorNo: string, widths: number[]): string | false {
  if (/^\d+$/.test(vendorNo))
    return (
      widths.length > 0 &&
      !widths.includes(vendorNo.length) &&
      `MUST HAVE ${widths.join(' OR ')} DIGITS, WITH ITS LEADING ZEROS`
    );
  return vendorNo.length > (widths.at(-1) ?? Infinity) && `AT MOST ${widths.at(-1)} CHARACTERS`;
}

function normalize(rows: Row[], setting: Setting): Row[] {
  return rows.map((given) => {
    const row = { ...tidyAccount(given), ...paddedKey(given, setting) };
    for (const [name, width] of Object.entries({ taxId: 9, zipExtension: 0 })) {
      if (row[name]) row[name] = digitsOf(textOf(row[name]), width);
    }
    if (row.receivingAgency) {
      row.receivingAgency = agencyNamed(textOf(row.receivingAgency), [...setting.widths.keys()]);
      row.receivingFund &&= padCode(
        textOf(row.receivingFund),
        widthFor(setting, row.receivingAgency, 'fund'),
      );
    }
    const zip = textOf(row.zip).replace(/[\s-]/g, '');
    if (/^\d{7,9}$/.test(zip) && !row.zipExtension)
      Object.assign(row, { zip: zip.slice(0, -4), zipExtension: zip.slice(-4) });
    if (row.zip) row.zip = digitsOf(textOf(row.zip), 5);
    return row;
  });
}

const GOES_WITH_AGENCY = 'GOES WITH THE RECEIVING AGENCY: GIVE BOTH OR NEITHER';

function check(changes: Change[], setting: Setting): Finding[] {
  const widths = numberWidths(setting);
  const given = new Map<string, string>();
  return eachChange(changes, (change) => {
    const { row } = change;
    const isNot = (name: string, form: RegExp): boolean =>
      differs(change, name) && row[name] !== '' && !form.test(textOf(row[name]));
    const clashes = (name: string): string | false => {
      const [id, value] = [keyOf(textOf(row.vendorNo), name), textOf(row[name])];
      if (!differs(change, name)) return false;
      if (!given.has(id)) given.set(id, value);
      return given.get(id) !== value && 'DIFFERS FROM ANOTHER MAIL CODE OF THIS VENDOR';
    };
    return {
      vendorNo: !change.before && numberFault(textOf(row.vendorNo), widths),
      state: isNot('state', /^[A-Z]{2}$/) && 'MUST BE TWO LETTERS',
      zip: isNot('zip', /^\d{5}$/) && 'MUST BE FIVE DIGITS',
      taxId: (isNot('taxId', /^\d{9}$/) && 'MUST BE NINE DIGITS') || clashes('taxId'),
      class1099: clashes('class1099'),
      ...accountFaults(change),
      receivingFund:
        Boolean(row.receivingAgency) !== Boolean(row.receivingFund) && GOES_WITH_AGENCY,
      receivingSource:
        Boolean(row.receivingAgency) !== Boolean(row.receivingSource) && GOES_WITH_AGENCY,
    };
  });
}

const store = (change: Change, desk: Desk): Stored => ({
  payeeChangedBy: differs(change, ...PAYEE)
    ? desk.user.id
    : (change.stored?.payeeChangedBy ?? null),
  ...storedAccount(change, desk),
});

const another = (condition: string): string =>
  `select o.vendor_no || ' ' || o.name from vendors o where o.vendor_no <> t.vendor_no and ${condition} limit 1`;

const sharing = (column: string): string =>
  another(`o.${column} <> '' and ${printOf(`o.${column}`)} = ${printOf(`t.${column}`)}`);

/** The costliest comes first: a shared bank account may send one vendor's money to another. */
const likelyDuplicates: Rule[] = [
  {
    warning: 'W23',
    field: 'accountNo',
    when: sharing('account_no'),
    message: 'VENDOR {found} HAS THE SAME',
  },
  {
    warning: 'W20',
    field: 'taxId',
    when: sharing('tax_id'),
    message: 'VENDOR {found} HAS THE SAME',
  },
  {
    warning: 'W21',
    field: 'name',
    when: another(
      "(o.name_key = was.name_key or o.any_order_key = was.any_order_key) and was.name_key <> ''",
    ),
    message: 'IS LIKE THAT OF VENDOR {found}',
  },
  {
    warning: 'W22',
    field: 'address',
    when: another('(o.address, o.zip) = (t.address, t.zip)'),
    message: 'VENDOR {found} HAS THE SAME',
  },
];

/** A change reaches the vendor's other mail codes, and a new mail code that gave none takes theirs. */
async function shareTaxDetails(changes: Change[], { db }: Desk): Promise<void> {
  for (const name of ['taxId', 'class1099']) {
    const column = snakeCase(name);
    const changed = changes.filter((change) => differs(change, name)).map(({ row }) => row);
    await db.query(
      `update vendors v set ${column} = value from unnest($1::text[], $2::text[]) as given (vendor_no, value)
       where v.vendor_no = given.vendor_no and ${column} <> value`,
      [changed.map(({ vendorNo }) => vendorNo), changed.map((row) => row[name])],
    );
    await db.query(
      `update vendors v set ${column} = o.${column} from vendors o
       where v.vendor_no = any ($1) and o.vendor_no = v.vendor_no and v.${column} = '' and o.${column} <> ''`,
      [changes.filter(({ before }) => !before).map(({ row }) => row.vendorNo)],
    );
  }
}

export const vendors: Table = {
  name: 'vendors',
  noun: 'vendor',
  screenId: 'S5200',
  sqlName: 'vendors',
  source: `select *, ${BANK_STATUS} as bank_status from vendors`,
  key: ['vendorNo', 'vendorSfx'],
  columns: {
    vendorNo: { type: 'code', required: true, width: 11 },
    vendorSfx: { type: 'digits', width: 3 },
    name: { type: 'text', required: true, width: 40 },
    name2: { type: 'text', width: 40 },
    address: { type: 'text', required: true, width: 40 },
    city: { type: 'text', required: true, width: 25 },
    state: { type: 'code', required: true },
    zip: { type: 'text', required: true },
    zipExtension: { type: 'digits', pad: 4 },
    pdt: { type: 'code', choices: DISTRIBUTION_TYPES },
    taxId: { type: 'secret' },
    class1099: { type: 'code', choices: CLASSES },
    ...ACCOUNT_COLUMNS,
    status: STATUS,
    bankStatus: { type: 'text', kept: 'derived' },
    achClass: { type: 'code', choices: ['CCD', 'PPD'] },
    receivingAgency: { type: 'code', nullable: true },
    receivingFund: { type: 'code', width: 5 },
    receivingSource: { type: 'code', pad: 4 },
  },
  reads: 'inquire',
  changes: ['vendors'],
  normalize,
  check,
  rules: [
    {
      field: 'taxId',
      when: `select min(o.vendor_sfx) from vendors o where was.vendor_no is null and o.vendor_no = t.vendor_no
               and t.tax_id <> '' and o.tax_id <> '' and ${printOf('o.tax_id')} <> ${printOf('t.tax_id')}`,
      message: "DIFFERS FROM MAIL CODE {found}'S; LEAVE IT BLANK, OR CHANGE IT THERE",
    },
    {
      field: 'receivingAgency',
      when: 't.receiving_agency not in (select code from agencies)',
      message: 'IS NOT ON FILE',
    },
    {
      field: 'receivingFund',
      when: `t.receiving_agency is not null and not exists (select from descriptors
        where (table_id, code) = ('22', t.receiving_fund) and agency in ('', t.receiving_agency))`,
      message: "IS NOT ONE OF THAT AGENCY'S FUNDS",
    },
    {
      field: 'receivingAgency',
      when: `(t.receiving_agency, t.receiving_fund) is distinct from (was.receiving_agency, was.receiving_fund)
        and was.receiving_agency is not null and exists (
          select from lines l join batches b on b.id = l.batch_id
          where (vendor_no, vendor_sfx) = (t.vendor_no, t.vendor_sfx)
            and (b.status = 'R' or exists (select from payables where line_id = l.id))
          union all select from payments p where (vendor_no, vendor_sfx, medium) = (t.vendor_no, t.vendor_sfx, 'J')
            and not exists (select from payment_events e where e.payment_no = p.payment_no and not is_due))`,
      message: 'THE AGENCY AND FUND CANNOT CHANGE WHILE A RELEASED PAYMENT IS ON ITS WAY TO THEM',
    },
    ...likelyDuplicates,
  ],
  usedBy: {
    TRANSACTIONS: 'select from lines where (vendor_no, vendor_sfx) = (t.vendor_no, t.vendor_sfx)',
  },
  store,
  afterWrite: shareTaxDetails,
};

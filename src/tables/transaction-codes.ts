import { PROFILES } from './organization.js';
import { KEYED, type Pair, postingFaults, STORED_PAIRS } from './posting-checks.js';
import {
  type Change,
  type Column,
  listOf,
  type Row,
  type Rule,
  STATUS,
  type Stored,
  type Table,
  textOf,
  TITLE,
} from './table.js';

const PAIRS = [1, 2, 3, 4];

/** The elements that a code may require (R) or not allow (N), with any that follow each. */
const ELEMENTS: Record<string, string[]> = {
  docDate: [],
  dueDate: [],
  refDoc: ['refSfx'],
  modifier: [],
  index: [],
  pca: [],
  object: [],
  revenueObject: [],
  reverse: [],
  vendorNo: ['vendorSfx'],
  invoiceNo: [],
  grantNo: [],
  projectNo: [],
  measure: [],
};

const UNUSED_ELEMENTS = ['fundDetail', 'objectDetail', 'revenueDetail'];
const LOWER_CASE = ['effect', 'side', 'balancesBy'];
const EFFECTS = 'NONE PLAN APPROPRIATE EXPEND REFUND ENCUMBER INCREASE REDUCE LIQUIDATE'.split(' ');

const virtual = (choices?: string[], more: Partial<Column> = {}): Column => ({
  type: 'code',
  kept: 'virtual',
  choices,
  ...more,
});

const pairColumns = PAIRS.flatMap((pair): [string, Column][] => [
  [`debit${pair}`, virtual(undefined, { pad: 4 })],
  [`credit${pair}`, virtual(undefined, { pad: 4 })],
  [`basis${pair}`, virtual(['E'])],
]);

const pairsOf = (row: Row): Pair[] =>
  PAIRS.map((pair) => ({
    pair,
    debit: textOf(row[`debit${pair}`]),
    credit: textOf(row[`credit${pair}`]),
    basis: row[`basis${pair}`] ? ('liquidation' as const) : ('amount' as const),
  })).filter(({ debit, credit }) => debit || credit);

function load(stored: Stored): Row {
  const { required, forbidden, pairs } = stored as {
    required: string[];
    forbidden: string[];
    pairs: Pair[];
  };
  return Object.fromEntries([
    ...LOWER_CASE.map((name) => [name, (stored[name] as string).toUpperCase()]),
    ...Object.keys(ELEMENTS).map((name) => [
      `${name}Rule`,
      required.includes(name) ? 'R' : forbidden.includes(name) ? 'N' : '',
    ]),
    ['secondAgencyRule', required.includes('secondAgency') ? 'R' : ''],
    ...pairs.flatMap(({ pair, debit, credit, basis }) => [
      [`debit${pair}`, debit],
      [`credit${pair}`, credit],
      [`basis${pair}`, basis === 'liquidation' ? 'E' : ''],
    ]),
  ]) as Row;
}

/** Every line needs a fund, and one whose code posts to ACCT needs that account. */
function store({ row }: Change): Stored {
  const marked = (letter: string): string[] =>
    Object.entries(ELEMENTS).flatMap(([name, followers]) =>
      row[`${name}Rule`] === letter ? [name, ...followers] : [],
    );
  const isKeyed = pairsOf(row).some(({ debit, credit }) => debit === KEYED || credit === KEYED);
  return {
    ...Object.fromEntries(LOWER_CASE.map((name) => [name, textOf(row[name]).toLowerCase()])),
    required: [
      ...marked('R'),
      'fund',
      ...(isKeyed ? ['glAccount'] : []),
      ...(row.secondAgencyRule ? ['secondAgency'] : []),
    ],
    forbidden: [...marked('N'), ...UNUSED_ELEMENTS],
  };
}

const HAS_LINES = `
  select from lines l join agencies a on a.code = l.agency where (a.profile, l.trans_code) = (t.profile, t.code)`;

const unchangedOnceUsed = (field: string, condition: string): Rule => ({
  field,
  when: `${condition} and exists (${HAS_LINES})`,
  message: 'CANNOT CHANGE ONCE THE CODE IS IN USE; RETIRE IT AND ADD ANOTHER',
});

const takesGenerated = (code: string): string =>
  `${code}.batch_types = '{Z}' and ${code}.payment_code is null and ${code}.balances_by = '' and 'secondAgency' <> all (${code}.required)`;

export const transactionCodes: Table = {
  name: 'transaction-codes',
  noun: 'transaction code',
  screenId: 'S28A',
  sqlName: 'transaction_codes',
  source: `select c.*, ${STORED_PAIRS} as pairs from transaction_codes c`,
  key: ['profile', 'code'],
  columns: {
    profile: { type: 'code', required: true, choices: PROFILES },
    code: { type: 'code', required: true, pad: 3 },
    title: TITLE,
    batchTypes: { type: 'list', width: 20 },
    effect: virtual(EFFECTS, { initial: 'NONE' }),
    encumbranceKind: { type: 'code', width: 11 },
    side: virtual(['DEBIT', 'CREDIT']),
    balancesBy: virtual(['FUND', 'DOCUMENT']),
    paymentCode: { type: 'code', pad: 3, nullable: true },
    cancelCode: { type: 'code', pad: 3, nullable: true },
    ...Object.fromEntries(pairColumns),
    ...Object.fromEntries(
      Object.keys(ELEMENTS).map((name) => [`${name}Rule`, virtual(['R', 'N'])]),
    ),
    description: { type: 'text', width: 70 },
    description2: { type: 'text', width: 70 },
    status: STATUS,
    paymentKind: { type: 'code', choices: ['T', 'J'] },
    isCredit: { type: 'flag', initial: 'N' },
    wraps: { type: 'flag', initial: 'N' },
    generatedCode: { type: 'code', pad: 3, nullable: true },
    secondAgencyRule: virtual(['R']),
    cashClass: { type: 'code', choices: ['PAYROLL', 'HYBRID', 'NONE'] },
    pendingSign: { type: 'text', choices: ['+', '-'] },
    activitySign: { type: 'text', choices: ['+', '-'] },
  },
  reads: 'inquire',
  changes: ['statewide'],
  normalize: (rows, { desk }) =>
    rows.map((row) => ({
      ...row,
      profile: row.profile || desk.user.profile,
      ...('batchTypes' in row && { batchTypes: listOf(row.batchTypes).join(' ') }),
    })),
  load,
  store,
  check: (changes, { desk }) =>
    postingFaults(
      desk,
      changes.map((change) => ({
        ...change,
        pairs: pairsOf(change.row),
        pairsBefore: change.before && pairsOf(change.before),
      })),
    ),
  rules: [
    unchangedOnceUsed(
      'effect',
      '(t.effect, t.encumbrance_kind) <> (was.effect, was.encumbrance_kind)',
    ),
    unchangedOnceUsed(
      'isCredit',
      '(t.is_credit, t.payment_kind) <> (was.is_credit, was.payment_kind)',
    ),
    unchangedOnceUsed('side', '(t.side, t.balances_by) <> (was.side, was.balances_by)'),
    unchangedOnceUsed(
      'paymentCode',
      'was.code is not null and (t.payment_code is null) <> (was.payment_code is null)',
    ),
    unchangedOnceUsed(
      'generatedCode',
      'was.code is not null and t.generated_code is distinct from was.generated_code',
    ),
    {
      field: 'generatedCode',
      when: "t.generated_code is not null and (t.payment_code is not null or t.effect not in ('none', 'expend', 'refund') or 'Z' = any (t.batch_types) or t.batch_types = '{}')",
      message: 'IS ONLY FOR A KEYED CODE THAT NEITHER PAYS NOR ENCUMBERS, AND IS NOT OF TYPE Z',
    },
    {
      field: 'generatedCode',
      when: `t.generated_code is not null and not exists (select from (
               select * from json_populate_recordset(null::transaction_codes, $1) union all select * from transaction_codes) g
             where (g.profile, g.code) = (t.profile, t.generated_code) and ${takesGenerated('g')})`,
      message:
        'MUST BE A CODE OF BATCH TYPE Z ALONE, THAT NEEDS NO PAYMENT, OFFSET OR SECOND AGENCY',
    },
    {
      field: 'batchTypes',
      when: `not (${takesGenerated('t')}) and exists (select from transaction_codes where (profile, generated_code) = (t.profile, t.code))`,
      message:
        'ANOTHER CODE GENERATES THIS ONE, SO IT IS OF TYPE Z ALONE, WITH NO PAYMENT, OFFSET OR SECOND AGENCY',
    },
    {
      field: 'batchTypes',
      when: `select min(code_widths ->> 'batchType') from profiles, unnest(t.batch_types) type where name = t.profile
               and type not in ('*', 'FDE', 'PAY') and type !~ ('^[A-Z0-9]{' || (code_widths ->> 'batchType') || '}$')`,
      message: 'EACH IS {found} LONG IN THIS PROFILE, OR * FOR ALL',
    },
    {
      field: 'batchTypes',
      when: "'C' = any (t.batch_types)",
      message: 'TYPE C IS KEPT FOR CLOSING ENTRIES',
    },
  ],
  async afterWrite(changes, { db }) {
    const codes = changes.map(({ row }) => ({ profile: row.profile, code: row.code }));
    const pairs = changes.flatMap(({ row }, item) =>
      pairsOf(row).map((pair) => ({ ...codes[item], ...pair })),
    );
    await db.query(
      'delete from postings where (profile, code) in (select profile, code from json_populate_recordset(null::postings, $1))',
      [JSON.stringify(codes)],
    );
    await db.query(
      `insert into postings select profile, code, pair, nullif(debit, $2), nullif(credit, $2), basis
       from json_populate_recordset(null::postings, $1)`,
      [JSON.stringify(pairs), KEYED],
    );
  },
  usedBy: {
    'THE YEAR-END CLOSE': "select where t.code in ('990', '991')",
    'THE CYCLE':
      'select from profiles where name = t.profile and t.code in (redemption_code, expiry_code)',
    'ANOTHER CODE':
      'select from transaction_codes where profile = t.profile and t.code in (payment_code, cancel_code, generated_code)',
    PAYMENTS: `select from payables where t.code in (payment_code, cancel_code)
               union all select from payment_lines where t.code in (payment_code, cancel_code)
      union all select from deletions where t.code = cancel_code`,
    TRANSACTIONS: HAS_LINES,
  },
};

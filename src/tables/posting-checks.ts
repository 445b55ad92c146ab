import type { Account } from '../accounting/chart.js';
import { type Effect, refersToEncumbrance } from '../accounting/line.js';
import type { Desk } from '../security/users.js';
import type { Finding } from '../values/refusal.js';
import { keyOf } from '../values/text.js';
import { type Change, eachChange, type Row, textOf } from './table.js';

// A transaction code's postings must balance, and must move the control accounts exactly as its
// other settings move the records behind them. Otherwise `verify` would fail once it was used.

/** In place of an account: the one that is keyed on the line. */
export const KEYED = 'ACCT';

export interface Pair {
  pair: number;
  debit: string;
  credit: string;
  basis: 'amount' | 'liquidation';
}

/** SQL for the pairs of the code `c`. */
export const STORED_PAIRS = `
  (select coalesce(json_agg(json_build_object('pair', pair, 'debit', coalesce(debit, '${KEYED}'),
     'credit', coalesce(credit, '${KEYED}'), 'basis', basis) order by pair), '[]')
   from postings p where (p.profile, p.code) = (c.profile, c.code))`;

type CodeChange = Change & { pairs: Pair[]; pairsBefore?: Pair[] };

interface Known {
  code: string;
  profile: string;
  isKeyed: boolean;
  pairs: Pair[];
  paysFor: boolean;
  /** It redeems or expires warrants. */
  settles: boolean;
  hasLines: boolean;
}

type Faults = Record<string, string | false | undefined>;

/** Net debits, in multiples of a line's amount, to the accounts that `controls` or are of a kind. */
type Nets = Record<string, number>;

const GROUPS: Record<string, string> = {
  payables: 'CLAIMS PAYABLE',
  warrants: 'PAYMENTS OUTSTANDING',
  encumbrances: 'AN ENCUMBRANCE ACCOUNT',
  expenditure: 'AN EXPENDITURE ACCOUNT',
  clearing: 'THE CLEARING ACCOUNT',
  statistic: 'STATISTICAL ACCOUNTS',
};

const PAYMENT_NETS: Nets = { payables: 1, warrants: -1 };

function netsFault(
  pairs: Pair[],
  accounts: Map<string, Account>,
  basis: Pair['basis'],
  wanted: Nets,
): string | undefined {
  const isIn = (code: string, group: string): number =>
    Number([accounts.get(code)?.controls, accounts.get(code)?.kind].includes(group));
  for (const [group, name] of Object.entries(GROUPS)) {
    const net = pairs.reduce(
      (sofar, pair) =>
        sofar + (pair.basis === basis ? isIn(pair.debit, group) - isIn(pair.credit, group) : 0),
      0,
    );
    const due = wanted[group] ?? 0;
    if (net === due) continue;
    const pair = basis === 'liquidation' ? 'ITS E PAIRS' : 'IT';
    return `WITH THESE SETTINGS, ${pair} MUST ${due === 0 ? `LEAVE ${name} UNCHANGED` : `${due > 0 ? 'DEBIT' : 'CREDIT'} ${name} ONCE`}`;
  }
  return undefined;
}

const effectOf = (row: Row): Effect => textOf(row.effect).toLowerCase() as Effect;

function wantedNets(row: Row): Record<Pair['basis'], Nets> {
  const effect = effectOf(row);
  const by = (nets: Partial<Record<Effect, number>>): number => nets[effect] ?? 0;
  return {
    amount: {
      payables: row.paymentCode ? (row.isCredit === 'Y' ? 1 : -1) : 0,
      encumbrances: by({ encumber: 1, increase: 1, reduce: -1 }),
      expenditure: by({ expend: 1, liquidate: 1, refund: -1 }),
      clearing: row.balancesBy === 'FUND' ? (row.side === 'DEBIT' ? -1 : 1) : 0,
    },
    liquidation: { encumbrances: by({ liquidate: -1, reduce: -1 }) },
  };
}

function pairFaults(pairs: Pair[], accounts: Map<string, Account>): Faults {
  const faults = pairs.flatMap(({ pair, debit, credit }) =>
    Object.entries({ debit, credit }).map(([side, code]) => [
      `${side}${pair}`,
      (code === '' &&
        'THE POSTINGS DO NOT BALANCE: EACH DEBIT NEEDS A CREDIT, AND EACH CREDIT A DEBIT') ||
        (code !== KEYED && !accounts.has(code) && `${code} IS NOT ON FILE`) ||
        (side === 'credit' && debit === credit && 'IS THE SAME AS THE DEBIT'),
    ]),
  );
  return Object.fromEntries(faults) as Faults;
}

function settingFaults(row: Row): Faults {
  const effect = effectOf(row);
  const [refers, pays] = [refersToEncumbrance(effect), Boolean(row.paymentCode)];
  const encumbers = refers || effect === 'encumber';
  const mustBe = (name: string, letter: string, when: boolean): Faults => ({
    [`${name}Rule`]:
      when && row[`${name}Rule`] !== letter && `MUST BE ${letter} WITH THESE SETTINGS`,
  });
  return {
    encumbranceKind:
      encumbers !== Boolean(row.encumbranceKind) &&
      (encumbers ? 'REQUIRED' : 'ONLY FOR AN EFFECT ON AN ENCUMBRANCE'),
    balancesBy:
      Boolean(row.side) !== Boolean(row.balancesBy) && 'GOES WITH SIDE: GIVE BOTH OR NEITHER',
    cancelCode:
      pays !== Boolean(row.cancelCode) && 'GOES WITH THE PAYMENT CODE: GIVE BOTH OR NEITHER',
    effect:
      row.isCredit === 'Y'
        ? !['none', 'refund'].includes(effect) && 'A CREDIT IS NONE OR REFUND'
        : pays &&
          !['none', 'expend', 'liquidate'].includes(effect) &&
          'A CODE THAT PAYS IS NONE, EXPEND OR LIQUIDATE',
    isCredit: row.isCredit === 'Y' && !pays && 'ONLY FOR A CODE THAT HAS A PAYMENT CODE',
    paymentKind: Boolean(row.paymentKind) && !pays && 'ONLY FOR A CODE THAT HAS A PAYMENT CODE',
    wraps: row.wraps === 'Y' && 'ONLY FOR A PAYMENT CODE, WHICH HAS NO BATCH TYPE',
    ...mustBe('index', 'R', effect !== 'none' && effect !== 'plan'),
    // A line of a whole transaction may name a payable or a receivable.
    ...mustBe('refDoc', refers ? 'R' : 'N', refers || row.batchTypes !== 'FDE'),
    ...mustBe('modifier', 'R', effect === 'liquidate'),
    // Reversed, a code that pays a vendor makes a credit memo.
    ...mustBe('reverse', 'N', encumbers || row.isCredit === 'Y' || Boolean(row.paymentKind)),
  };
}

const hasAny = (faults: Faults): boolean => Object.values(faults).some(Boolean);

const encumbrancePairs = (pairs: Pair[] = []): string =>
  JSON.stringify(pairs.filter(({ basis }) => basis === 'liquidation'));

/** A code with no batch type is the cycle's: it pays, or cancels, or closes the year. */
function cycleCodeFaults(
  { row, pairs, pairsBefore }: CodeChange,
  accounts: Map<string, Account>,
  known?: Known,
): Faults {
  if (pairsBefore && !known?.paysFor && JSON.stringify(pairs) === JSON.stringify(pairsBefore))
    return {};
  if (['990', '991'].includes(textOf(row.code)))
    return { debit1: 'THE POSTINGS OF A CLOSING CODE CANNOT CHANGE' };
  if (pairs.length === 0 && !known?.paysFor && !known?.settles) return {};
  const isPlain = pairs.every(
    ({ debit, credit, basis }) => basis === 'amount' && debit !== KEYED && credit !== KEYED,
  );
  return {
    debit1: isPlain
      ? netsFault(pairs, accounts, 'amount', known?.settles ? { warrants: 1 } : PAYMENT_NETS)
      : 'A PAYMENT CODE TAKES NEITHER ACCT NOR E',
  };
}

export async function postingFaults({ db }: Desk, changes: CodeChange[]): Promise<Finding[]> {
  const accounts = new Map(
    (await db.query<Account>('select * from gl_accounts')).map((each) => [each.code, each]),
  );
  const stored = await db.query<Known>(
    `select profile, code, batch_types <> '{}' as is_keyed, ${STORED_PAIRS} as pairs,
       exists (select from transaction_codes o where (o.profile, o.payment_code) = (c.profile, c.code))
         or code in (select payment_code from payables) as pays_for,
       exists (select from profiles where name = c.profile and c.code in (redemption_code, expiry_code)) as settles,
       code = any ($1) and exists (select from lines l join agencies a on a.code = l.agency
                                   where (a.profile, l.trans_code) = (c.profile, c.code)) as has_lines
     from transaction_codes c`,
    [
      changes
        .filter((each) => encumbrancePairs(each.pairs) !== encumbrancePairs(each.pairsBefore))
        .map(({ row }) => row.code),
    ],
  );
  const onFile = new Map(stored.map((each) => [keyOf(each.profile, each.code), each]));
  const idOf = (row: Row, name = 'code'): string => keyOf(textOf(row.profile), textOf(row[name]));
  const afterwards = new Map<string, Pick<Known, 'isKeyed' | 'pairs'>>(onFile);
  for (const { row, pairs } of changes)
    afterwards.set(idOf(row), { isKeyed: Boolean(row.batchTypes), pairs });

  return eachChange(changes, (change) => {
    const { row, before, pairs } = change;
    const known = onFile.get(idOf(row));
    const unsound = pairFaults(pairs, accounts);
    if (hasAny(unsound)) return unsound;
    if (before && Boolean(before.batchTypes) !== Boolean(row.batchTypes)) {
      return {
        batchTypes:
          "A CODE IS EITHER KEYED OR THE CYCLE'S, AND STAYS SO. TO WITHDRAW IT, RETIRE IT",
      };
    }
    if (!row.batchTypes) {
      const isBare =
        row.effect === 'NONE' &&
        !['encumbranceKind', 'side', 'balancesBy', 'paymentCode', 'cancelCode'].some(
          (name) => row[name],
        );
      return isBare
        ? cycleCodeFaults(change, accounts, known)
        : { batchTypes: 'REQUIRED WITH THESE SETTINGS' };
    }
    if (hasAny(settingFaults(row))) return settingFaults(row);
    if (pairs[0]?.pair !== 1 || pairs[0].basis !== 'amount')
      return { debit1: "PAIR 1 MUST POST THE LINE'S AMOUNT" };
    // A cancellation finds the encumbrance entries that it must undo by these pairs.
    if (known?.hasLines) return { debit2: 'THE E PAIRS CANNOT CHANGE ONCE THE CODE IS IN USE' };
    const [wanted, payment, cancel] = [
      wantedNets(row),
      afterwards.get(idOf(row, 'paymentCode')),
      afterwards.get(idOf(row, 'cancelCode')),
    ];
    const pays =
      payment && !payment.isKeyed && !netsFault(payment.pairs, accounts, 'amount', PAYMENT_NETS);
    return {
      debit1:
        netsFault(pairs, accounts, 'amount', wanted.amount) ??
        netsFault(pairs, accounts, 'liquidation', wanted.liquidation),
      paymentCode:
        Boolean(row.paymentCode) &&
        !pays &&
        'MUST BE A CODE, WITH NO BATCH TYPE, THAT POSTS A PAYMENT',
      cancelCode:
        Boolean(row.cancelCode) && cancel?.isKeyed !== false && 'MUST BE A CODE WITH NO BATCH TYPE',
    };
  });
}

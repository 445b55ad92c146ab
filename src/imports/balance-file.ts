import type { Account } from '../accounting/chart.js';
import { type KeyedLine, padCode } from '../accounting/line.js';
import type { Desk } from '../security/users.js';
import { AGENCY, type Row, textOf } from '../tables/table.js';
import { settingOf } from '../tables/typed-rows.js';
import { type Amount, withCommas, ZERO } from '../values/amount.js';
import { fatalOnes, type Finding } from '../values/refusal.js';
import { keyOf } from '../values/text.js';
import { type ImportRow, loadBatches } from './batch-loader.js';
import type { Kind, Load } from './kind.js';
import { isNumbered, MadeLines, placeOf } from './made-lines.js';

// Each balance is posted against fund balance. As a fund's rows add up to nothing, that leaves fund
// balance at just what its own row says, and that row needs no line.

const PREFIX = 'OB';
const FUND_BALANCE = '2900';
const CODES = { account: '504', expenditure: '505', revenue: '506' };

function netOf({ amount, debit, credit }: Row): Amount | Finding {
  const given = [amount, debit, credit].map((cell) => (cell ?? undefined) as Amount | undefined);
  const [whole, debited, credited] = given;
  if (whole && (debited ?? credited))
    return { field: 'amount', message: 'GIVE AN AMOUNT, OR A DEBIT AND A CREDIT, BUT NOT BOTH' };
  if (credited?.lt(0))
    return {
      field: 'credit',
      message: 'COULD MEAN A CREDIT OR A DEBIT; WRITE IT WITHOUT A SIGN, IN THE RIGHT COLUMN',
    };
  if (!given.some(Boolean)) return { field: 'amount', message: 'REQUIRED' };
  return whole ?? (debited ?? ZERO).minus(credited ?? ZERO);
}

function codingOf(row: Row, glAccount: string, net: Amount, account?: Account): KeyedLine {
  const { index, pca, object, revenueObject, effectiveDate } = row as KeyedLine;
  const line = {
    index,
    pca,
    object,
    revenueObject,
    effectiveDate,
    amount: net.abs(),
    invoiceDescription: 'OPENING BALANCE',
  };
  if (account?.kind === 'revenue')
    return { ...line, transCode: CODES.revenue, reverse: net.gt(0) ? 'R' : '' };
  const reverse = net.lt(0) ? 'R' : '';
  return account?.kind === 'expenditure'
    ? { ...line, transCode: CODES.expenditure, reverse }
    : { ...line, glAccount, reverse };
}

async function hasOpened({ db }: Desk, agency: string, fund: string): Promise<boolean> {
  return (
    (
      await db.query(
        `select from lines where (agency, fund) = ($1, $2) and ${isNumbered(PREFIX)} limit 1`,
        [agency, fund],
      )
    ).length > 0
  );
}

async function* linesOf({ desk, rows }: Load): AsyncGenerator<ImportRow> {
  const [setting, lines] = [await settingOf(desk), new MadeLines(desk, PREFIX, CODES.account)];
  const accounts = new Map(
    (await desk.db.query<Account>('select * from gl_accounts')).map((each) => [each.code, each]),
  );
  const funds = new Map<string, { fund: string; lineNo: number; net: Amount }>();
  let isAllRead = true;

  async function lineOf(lineNo: number, row: Row): Promise<ImportRow> {
    const [place, net] = [placeOf(row, setting), netOf(row)];
    if ('faults' in place) return { lineNo, ...place };
    if ('message' in net) return { lineNo, faults: [net] };
    const { agency, fund } = place;
    const sofar = funds.get(keyOf(agency, fund));
    funds.set(keyOf(agency, fund), { fund, lineNo, net: net.plus(sofar?.net ?? ZERO) });
    if (!sofar && (await hasOpened(desk, agency, fund))) {
      return {
        lineNo,
        faults: [
          {
            field: 'fund',
            message: `${fund} ALREADY HAS OPENING BALANCES; CORRECT THEM ON S501, WITH CODE 504`,
          },
        ],
      };
    }
    const glAccount = padCode(textOf(row.glAccount), 4);
    if (net.isZero() || glAccount === FUND_BALANCE) return { lineNo, faults: [] };
    return lines.place(lineNo, agency, {
      fund,
      ...codingOf(row, glAccount, net, accounts.get(glAccount)),
    });
  }

  for await (const each of rows) {
    const line = 'faults' in each ? each : await lineOf(each.lineNo, each.row);
    if ('faults' in line && fatalOnes(line.faults).length > 0) isAllRead = false;
    yield line;
  }
  for (const { fund, lineNo, net } of isAllRead ? funds.values() : []) {
    const message = `FUND ${fund} HAS ${withCommas(net.abs())} MORE IN ${net.gt(0) ? 'DEBITS THAN CREDITS' : 'CREDITS THAN DEBITS'}`;
    if (!net.isZero()) yield { lineNo, faults: [{ field: 'amount', message }] };
  }
}

export const balanceFile: Kind = {
  name: 'balances',
  screenId: 'S500',
  columns: {
    agency: AGENCY,
    fund: { type: 'code', required: true },
    glAccount: { type: 'digits', required: true, width: 4 },
    amount: { type: 'amount' },
    debit: { type: 'amount' },
    credit: { type: 'amount' },
    index: { type: 'code' },
    pca: { type: 'code' },
    object: { type: 'code' },
    revenueObject: { type: 'code' },
    effectiveDate: { type: 'date' },
    title: { type: 'text', kept: 'derived' },
  },
  load: (load) => loadBatches(load, linesOf(load)),
};

import type { Database } from '../db/database.js';
import { audit } from '../security/audit.js';
import { atomically, type Desk } from '../security/users.js';
import { type Amount, sum, toCent, withCommas, ZERO } from '../values/amount.js';
import { groupBy } from '../values/groups.js';
import { refuse } from '../values/refusal.js';
import { allocate } from '../values/shares.js';
import { keyOf, snakeCase } from '../values/text.js';
import { benefitAccount, type Masks, typedAccount } from './accounts.js';
import { NO_WAGES, WAGE_NAMES, type Wages } from './gross-to-net.js';
import { findRecord } from './history.js';
import { instrumentsOf, voidFault } from './instruments.js';
import { type Item, ITEM_FIGURES, type NewRecord, RECORDS } from './records.js';
import { addRun, type Exception, fatalFor, lockPayroll, type RunKey, runName } from './run.js';
import { type Codes, loadCodes } from './workforce.js';

// Voids, and transfers of gross. Each is asked for on a record of history, and goes through a run.

export interface Correction {
  recordId: number;
  /** Null for a void. */
  amount: Amount | null;
  fromAccount: string;
  toAccount: string;
  reason: string;
}

type Original = Wages &
  Required<Omit<NewRecord, 'wages' | 'items'>> & { id: number; agency: string; isVoid: boolean };

/** The items of these records, each with what has since been transferred, summed by account. */
async function itemsNow(db: Database, recordIds: number[]): Promise<Map<number, Item[]>> {
  const items = await db.query<Item & { id: number }>(
    `select coalesce(r.ref_id, r.id) as id, kind, code, account, salary_account, payee,
       ${ITEM_FIGURES.map((name) => `sum(${snakeCase(name)}) as ${snakeCase(name)}`).join()}
     from pay_records r join pay_items on record_id = r.id
     where r.posted and (r.id = any ($1) or (r.ref_id = any ($1) and r.type = 'X')) group by 1, 2, 3, 4, 5, 6 order by 1, 2, 3, 4`,
    [recordIds],
  );
  return groupBy(items, ({ id }) => id);
}

async function originals(db: Database, recordIds: number[]): Promise<Map<number, Original>> {
  const found = await db.query<Original>(
    `select *, exists (select from pay_records v where v.ref_id = r.id and v.type = 'V' and v.posted) as is_void
     from ${RECORDS} r where id = any ($1) and posted`,
    [recordIds],
  );
  return new Map(found.map((each) => [each.id, each]));
}

/** The gross leaves each code in proportion, and takes that account's benefits with it. */
function transferItems(
  items: Item[],
  { amount: moved, fromAccount, toAccount }: Correction,
  codes: Codes,
): Item[] | string {
  const pay = [
    ...groupBy(
      items.filter(({ kind, account }) => kind === 'E' && account === fromAccount),
      ({ code }) => code,
    ),
  ]
    .map(([code, own]) => ({ code, amount: sum(own.map((item) => item.amount)) }))
    .filter((item) => item.amount.gt(0));
  const [weights, wanted] = [pay.map((item) => item.amount), moved ?? ZERO];
  const there = sum(weights);
  if (wanted.gt(there)) return `ONLY ${withCommas(there)} OF ITS GROSS IS ON ${fromAccount}`;
  const parts = allocate(wanted, weights, weights);
  const benefits = groupBy(
    items.filter(({ salaryAccount }) => salaryAccount === fromAccount),
    ({ code, account = '' }) => keyOf(code, account),
  );
  return [
    ...pay.flatMap(({ code }, place): Item[] => [
      { kind: 'E', code, account: fromAccount, amount: (parts[place] ?? ZERO).negated() },
      { kind: 'E', code, account: toAccount, amount: parts[place] ?? ZERO },
    ]),
    ...[...benefits.values()].flatMap((own): Item[] => {
      const { code, account } = own[0] as Item;
      const share = toCent(
        sum(own.map((item) => item.amount))
          .times(wanted)
          .div(there),
      );
      const masks = codes.deductions.get(keyOf('B', code)) as Masks;
      return [
        { kind: 'B', code, salaryAccount: fromAccount, account, amount: share.negated() },
        {
          kind: 'B',
          code,
          salaryAccount: toAccount,
          account: benefitAccount(masks, toAccount),
          amount: share,
        },
      ];
    }),
  ].filter((item) => !item.amount.isZero());
}

const negated = <Figures extends object>(
  of: Figures,
  names: readonly (keyof Figures)[],
): Figures => ({
  ...of,
  ...Object.fromEntries(names.map((name) => [name, ZERO.minus(of[name] as Amount)])),
});

/** The run's records. Each counts on the pay date of the one that it corrects, so that it lands in that quarter's taxes. */
export async function correctionsOf(
  db: Database,
  run: RunKey,
  codes: Codes,
  exceptions: Exception[],
): Promise<NewRecord[]> {
  const asked = await db.query<Correction>(
    'select * from pay_corrections where (agency, run_no) = ($1, $2) order by id',
    [run.agency, run.runNo],
  );
  const ids = asked.map(({ recordId }) => recordId);
  const [records, itemsOf, instruments] = [
    await originals(db, ids),
    await itemsNow(db, ids),
    await instrumentsOf(db, ids),
  ];
  return asked.flatMap((correction): NewRecord | [] => {
    const { recordId: refId, reason } = correction;
    const [original, items] = [records.get(refId) as Original, itemsOf.get(refId) ?? []];
    const { employeeNo, payDate, periodEnd, location, job } = original;
    const common = { employeeNo, payDate, periodEnd, location, job, refId, reason };
    const moved = correction.amount && transferItems(items, correction, codes);
    const fault = original.isVoid
      ? 'IT IS ALREADY VOID'
      : (moved ?? voidFault(instruments.filter(({ recordId }) => recordId === refId)));
    if (typeof fault === 'string') {
      exceptions.push(fatalFor(employeeNo, `RECORD ${refId}: ${fault}`));
      return [];
    }
    if (Array.isArray(moved)) {
      items.push(...moved);
      return { ...common, type: 'X', wages: NO_WAGES, items: moved };
    }
    const wages = negated(
      Object.fromEntries(WAGE_NAMES.map((name) => [name, original[name]])) as Wages,
      WAGE_NAMES,
    );
    return {
      ...common,
      type: 'V',
      wages,
      serviceCredit: -original.serviceCredit,
      items: items.map((item) => negated(item, ITEM_FIGURES)),
    };
  });
}

/** Puts a correction in the agency's open run of its kind, which is set up if there is none. Gives the run's number. */
export function askCorrection(outer: Desk, given: Correction): Promise<number> {
  return atomically(outer, async (desk) => {
    const { db, today } = desk;
    const { agency, type } = await findRecord(desk, given.recordId);
    await lockPayroll(desk, agency);
    const original = (await originals(db, [given.recordId])).get(given.recordId);
    if (!original || !['I', 'M'].includes(type))
      refuse('ONLY A POSTED RECORD OF TYPE I OR M CAN BE VOIDED, OR HAVE ITS GROSS MOVED');
    if (original.isVoid) refuse('THIS CHECK IS ALREADY VOID');
    const correction = { ...given };
    if (given.amount) {
      const [from, to] = [
        await typedAccount(db, agency, given.fromAccount),
        await typedAccount(db, agency, given.toAccount),
      ];
      if (to.fault) refuse(to.fault, 'index');
      [correction.fromAccount, correction.toAccount] = [from.account, to.account];
      if (given.amount.isZero()) refuse('MUST BE ABOVE ZERO', 'amount');
      if (correction.fromAccount === correction.toAccount)
        refuse('IS THE ACCOUNT THAT IT IS ON NOW', 'index');
      const moved = transferItems(
        (await itemsNow(db, [original.id])).get(original.id) ?? [],
        correction,
        await loadCodes(db, agency),
      );
      if (typeof moved === 'string') refuse(moved, 'amount');
    } else {
      const [waiting] = await db.query<RunKey>(
        'select run_no from pay_corrections where record_id = $1 and amount is null',
        [original.id],
      );
      const fault = waiting
        ? `THIS CHECK IS ALREADY IN VOID RUN ${waiting.runNo}`
        : voidFault(await instrumentsOf(db, [original.id]));
      if (fault) refuse(fault);
    }
    const kind = given.amount ? 'X' : 'V';
    const [open] = await db.query<RunKey>(
      'select run_no from pay_runs where (agency, kind) = ($1, $2) and batch_id is null order by 1',
      [agency, kind],
    );
    const runNo = open?.runNo ?? (await addRun(desk, { agency, kind, payDate: today }));
    const { recordId, amount, fromAccount, toAccount, reason } = correction;
    await db.query(
      'insert into pay_corrections (agency, run_no, record_id, amount, from_account, to_account, reason) values ($1, $2, $3, $4, $5, $6, $7)',
      [agency, runNo, recordId, amount?.toFixed(), fromAccount, toAccount, reason],
    );
    await audit(desk, {
      action: amount ? 'transfer gross' : 'void paycheck',
      agency,
      subject: runName({ agency, runNo }),
      after: correction,
    });
    return runNo;
  });
}

import type { Database } from '../db/database.js';
import { type Amount, lesser, notBelowZero, ZERO } from '../values/amount.js';
import { keyOf } from '../values/text.js';
import type { Effect, Line } from './line.js';

type BudgetKey = Pick<Line, 'bfy' | 'fund' | 'budgetUnit'>;

export interface Appropriation extends BudgetKey {
  amount: Amount;
  committed: Amount;
}

export const encumberedCoding = [
  'bfy',
  'fund',
  'budgetUnit',
  'index',
  'pca',
  'object',
  'vendorNo',
  'vendorSfx',
  'paymentIndicator',
] as const;

export interface Encumbrance extends Pick<Line, (typeof encumberedCoding)[number]> {
  docNo: string;
  docSfx: string;
  kind: string;
  amount: Amount;
  paid: Amount;
  pending: Amount;
  closing: boolean;
  closed: boolean;
}

export const budgetKey = (of: BudgetKey): string => keyOf(of.bfy, of.fund, of.budgetUnit);

export const available = (budget: Appropriation): Amount => budget.amount.minus(budget.committed);

/** What the ledger shows as encumbered. */
const postedBalance = (item: Encumbrance): Amount =>
  item.closed ? ZERO : notBelowZero(item.amount.minus(item.paid));

/**
 * What an encumbrance still sets aside. A final payment frees the rest only when it posts:
 * until then it can be deleted, and the money must still be there.
 */
export const remaining = (item: Encumbrance): Amount =>
  notBelowZero(postedBalance(item).minus(item.pending));

/**
 * One agency's budgets and encumbrances while a transaction has their rows locked. Throughout,
 * committed = expenditure lines + unposted encumbrance lines + what encumbrances have remaining.
 */
export class Funds {
  private readonly budgets: Map<string, Appropriation>;
  private readonly encumbrances: Map<string, Encumbrance>;
  private readonly asLoaded: Set<object>;
  private undo: (() => void)[] = [];

  constructor(
    private readonly agency: string,
    budgets: Appropriation[],
    encumbrances: Encumbrance[],
  ) {
    this.budgets = new Map(budgets.map((each) => [budgetKey(each), each]));
    this.encumbrances = new Map(encumbrances.map((each) => [keyOf(each.docNo, each.docSfx), each]));
    this.asLoaded = new Set([...budgets, ...encumbrances]);
  }

  budget(line: BudgetKey): Appropriation | undefined {
    return this.budgets.get(budgetKey(line));
  }

  encumbrance(docNo: string, docSfx: string): Encumbrance | undefined {
    return this.encumbrances.get(keyOf(docNo, docSfx));
  }

  /** How much more of the budget the line would commit. */
  charge(line: Line, effect: Effect): Amount {
    if (effect === 'none') return ZERO;
    const item = effect === 'liquidate' ? this.encumbrance(line.refDoc, line.refSfx) : undefined;
    return item ? line.amount.minus(lesser(line.amount, remaining(item))) : line.amount;
  }

  hold(line: Line, effect: Effect): void {
    this.shiftHold(line, effect, line.amount);
  }

  release(line: Line, effect: Effect): void {
    this.shiftHold(line, effect, line.amount.negated());
  }

  /** Makes a held line permanent, and returns how much encumbrance it uses up. */
  post(line: Line, effect: Effect, kind: string): Amount {
    if (effect === 'encumber') {
      const { docNo, docSfx, amount } = line;
      const coding = Object.fromEntries(encumberedCoding.map((name) => [name, line[name]]));
      const state = { kind, amount, paid: ZERO, pending: ZERO, closing: false, closed: false };
      const item = { ...coding, docNo, docSfx, ...state } as Encumbrance;
      this.put(this.encumbrances, keyOf(docNo, docSfx), item);
    }
    if (effect !== 'liquidate') return ZERO;
    const { paid, pending } = this.referenced(line);
    return this.revise(line, {
      paid: paid.plus(line.amount),
      pending: pending.minus(line.amount),
      ...(line.modifier === 'F' && { closing: false, closed: true }),
    });
  }

  /**
   * Gives back a posted line's amount, and returns how much encumbrance that restores. A final
   * payment reopens its encumbrance, unless the budget that it freed has since been spent.
   */
  cancel(line: Line, effect: Effect): Amount {
    if (effect === 'none') return ZERO;
    this.commit(line, line.amount.negated());
    if (effect !== 'liquidate') return ZERO;
    const item = this.referenced(line);
    const paid = item.paid.minus(line.amount);
    const needed = remaining({ ...item, paid, closed: false });
    const reopens = line.modifier === 'F' && needed.lte(available(this.loadedBudget(line)));
    return this.revise(line, { paid, closed: item.closed && !reopens }).negated();
  }

  /** Keeps what `attempt` did only if it returns true. */
  tentatively(attempt: () => boolean): boolean {
    this.undo = [];
    const kept = attempt();
    if (!kept) this.undo.reverse().forEach((step) => step());
    return kept;
  }

  async save(db: Database): Promise<void> {
    const changed = (rows: Map<string, object>): object[] =>
      [...rows.values()].filter((row) => !this.asLoaded.has(row));
    const [budgets, encumbrances] = [changed(this.budgets), changed(this.encumbrances)];
    if (budgets.length + encumbrances.length === 0) return;
    await db.query(SAVE, [this.agency, JSON.stringify(budgets), JSON.stringify(encumbrances)]);
  }

  private shiftHold(line: Line, effect: Effect, by: Amount): void {
    if (effect === 'none') return;
    this.commit(line, by);
    if (effect !== 'liquidate') return;
    const pending = this.referenced(line).pending.plus(by);
    this.revise(line, line.modifier === 'F' ? { pending, closing: by.isPositive() } : { pending });
  }

  /** Changes the line's encumbrance, and returns the fall in its posted balance. */
  private revise(line: Line, change: Partial<Encumbrance>): Amount {
    const before = this.referenced(line);
    const after = { ...before, ...change };
    this.put(this.encumbrances, keyOf(line.refDoc, line.refSfx), after);
    this.commit(line, remaining(after).minus(remaining(before)));
    return postedBalance(before).minus(postedBalance(after));
  }

  private commit(line: Line, more: Amount): void {
    const budget = this.loadedBudget(line);
    this.put(this.budgets, budgetKey(line), { ...budget, committed: budget.committed.plus(more) });
  }

  private put<Row>(rows: Map<string, Row>, key: string, row: Row): void {
    const before = rows.get(key);
    this.undo.push(() => (before ? rows.set(key, before) : rows.delete(key)));
    rows.set(key, row);
  }

  private loadedBudget(line: Line): Appropriation {
    const budget = this.budget(line);
    if (!budget) throw new Error(`The appropriation of document ${line.docNo} is missing`);
    return budget;
  }

  private referenced(line: Line): Encumbrance {
    const item = this.encumbrance(line.refDoc, line.refSfx);
    if (!item) throw new Error(`The encumbrance of document ${line.docNo} is missing`);
    return item;
  }
}

const SAVE = `
  with budgets as (
    update appropriations a set committed = given.committed
    from json_to_recordset($2) as given (bfy integer, fund text, "budgetUnit" text, committed numeric)
    where (a.agency, a.bfy, a.fund, a.budget_unit) = ($1, given.bfy, given.fund, given."budgetUnit")
  )
  insert into encumbrances (agency, doc_no, doc_sfx, kind, bfy, fund, budget_unit, index, pca, object,
    vendor_no, vendor_sfx, payment_indicator, amount, paid, pending, closing, closed)
  select $1, * from json_to_recordset($3) as given ("docNo" text, "docSfx" text, kind text,
    bfy integer, fund text, "budgetUnit" text, index text, pca text, object text, "vendorNo" text,
    "vendorSfx" text, "paymentIndicator" text, amount numeric, paid numeric, pending numeric,
    closing boolean, closed boolean)
  on conflict (agency, doc_no, doc_sfx) do update
  set paid = excluded.paid, pending = excluded.pending, closing = excluded.closing,
    closed = excluded.closed`;

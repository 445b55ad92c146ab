import { type Database, often } from '../db/database.js';
import { type Amount, lesser, notBelowZero, ZERO } from '../values/amount.js';
import { keyOf } from '../values/text.js';
import type { Effect, Line } from './line.js';

type BudgetKey = Pick<Line, 'bfy' | 'fund' | 'budgetUnit'>;

/** Whether overspending is fatal, draws a warning, or is ignored. */
export type Control = 'F' | 'W' | 'I';

export interface Appropriation extends BudgetKey {
  amount: Amount;
  committed: Amount;
  /** Null follows the agency. */
  control: Control | null;
  active: boolean;
  /** Posted expenditure, less refunds. It is loaded only when a line would refund some. */
  expended?: Amount;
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

const drawsOnEncumbrance = (effect: Effect): boolean =>
  effect === 'liquidate' || effect === 'reduce';

/** A line takes funds when it is saved, but gives none until a second person has released it. */
const takesFunds = (effect: Effect): boolean =>
  drawsOnEncumbrance(effect) || ['cut', 'expend', 'encumber', 'increase'].includes(effect);

/**
 * One agency's budgets and encumbrances while a transaction has their rows locked. Throughout,
 * committed = posted expenditure + unposted lines that take funds + what encumbrances have remaining.
 */
export class Funds {
  private readonly budgets: Map<string, Appropriation>;
  private readonly encumbrances: Map<string, Encumbrance>;
  private readonly loadedBudgets: Map<string, Appropriation>;
  private readonly loadedEncumbrances: Set<Encumbrance>;
  private undo: (() => void)[] = [];

  constructor(
    private readonly agency: string,
    private readonly agencyControl: Control,
    budgets: Appropriation[],
    encumbrances: Encumbrance[],
  ) {
    this.budgets = new Map(budgets.map((each) => [budgetKey(each), each]));
    this.encumbrances = new Map(encumbrances.map((each) => [keyOf(each.docNo, each.docSfx), each]));
    this.loadedBudgets = new Map(this.budgets);
    this.loadedEncumbrances = new Set(encumbrances);
  }

  budget(line: BudgetKey): Appropriation | undefined {
    return this.budgets.get(budgetKey(line));
  }

  control(line: BudgetKey): Control {
    return this.budget(line)?.control ?? this.agencyControl;
  }

  encumbrance(docNo: string, docSfx: string): Encumbrance | undefined {
    return this.encumbrances.get(keyOf(docNo, docSfx));
  }

  /** How much more of the budget the line would commit. */
  charge(line: Line, effect: Effect): Amount {
    if (!takesFunds(effect)) return ZERO;
    const item = drawsOnEncumbrance(effect) && this.encumbrance(line.refDoc, line.refSfx);
    return item ? line.amount.minus(lesser(line.amount, remaining(item))) : line.amount;
  }

  hold(line: Line, effect: Effect): void {
    this.shiftHold(line, effect, line.amount);
  }

  release(line: Line, effect: Effect): void {
    this.shiftHold(line, effect, line.amount.negated());
  }

  /**
   * Makes a held line permanent. For a payment, it returns how much encumbrance that uses up; for
   * a cancellation of encumbrance, how much more than its own amount.
   */
  post(line: Line, effect: Effect, kind: string): Amount {
    const { amount } = line;
    if (effect === 'appropriate') this.appropriate(line, amount);
    if (effect === 'cut') this.appropriate(line, amount.negated());
    if (effect === 'encumber') this.open(line, kind);
    if (effect === 'expend' || effect === 'liquidate') this.expend(line, amount);
    if (effect === 'refund') this.expend(line, amount.negated());
    if (effect === 'refund' || effect === 'cut' || effect === 'increase' || effect === 'reduce') {
      this.commit(line, amount.negated());
    }
    if (effect === 'increase') {
      this.revise(line, { amount: this.referenced(line).amount.plus(amount) });
    }
    if (!drawsOnEncumbrance(effect)) return ZERO;
    const item = this.referenced(line);
    const settled = {
      pending: item.pending.minus(amount),
      ...(line.modifier === 'F' && { closing: false, closed: true }),
    };
    return effect === 'liquidate'
      ? this.revise(line, { ...settled, paid: item.paid.plus(amount) })
      : this.revise(line, { ...settled, amount: item.amount.minus(amount) }).minus(amount);
  }

  /**
   * Gives back a posted line's amount, and returns how much encumbrance that restores. A final
   * payment reopens its encumbrance, unless the budget that it freed has since been spent.
   */
  cancel(line: Line, effect: Effect): Amount {
    if (effect === 'refund') this.commit(line, line.amount);
    if (!takesFunds(effect)) return ZERO;
    this.commit(line, line.amount.negated());
    if (effect !== 'liquidate') return ZERO;
    const item = this.referenced(line);
    const paid = item.paid.minus(line.amount);
    const needed = remaining({ ...item, paid, closed: false });
    const reopens = line.modifier === 'F' && needed.lte(available(this.budgetOrNew(line)));
    return this.revise(line, { paid, closed: item.closed && !reopens }).negated();
  }

  /** Keeps what `attempt` did only if it returns true. */
  tentatively(attempt: () => boolean): boolean {
    this.undo = [];
    const kept = attempt();
    if (!kept) this.undo.reverse().forEach((step) => step());
    return kept;
  }

  /** Budgets are written as differences: a new one had no row to lock, and may have one by now. */
  async save(db: Database): Promise<void> {
    const budgets = [...this.budgets].flatMap(([key, budget]) => {
      const before = this.loadedBudgets.get(key);
      if (before === budget) return [];
      const amount = budget.amount.minus(before?.amount ?? ZERO);
      return [{ ...budget, amount, committed: budget.committed.minus(before?.committed ?? ZERO) }];
    });
    const encumbrances = [...this.encumbrances.values()].filter(
      (item) => !this.loadedEncumbrances.has(item),
    );
    if (budgets.length + encumbrances.length === 0) return;
    await db.query(SAVE, [this.agency, JSON.stringify(budgets), JSON.stringify(encumbrances)]);
  }

  private open(line: Line, kind: string): void {
    const { docNo, docSfx, amount } = line;
    const coding = Object.fromEntries(encumberedCoding.map((name) => [name, line[name]]));
    const state = { kind, amount, paid: ZERO, pending: ZERO, closing: false, closed: false };
    const item = { ...coding, docNo, docSfx, ...state } as Encumbrance;
    this.put(this.encumbrances, keyOf(docNo, docSfx), item);
  }

  private shiftHold(line: Line, effect: Effect, by: Amount): void {
    if (!takesFunds(effect)) return;
    this.commit(line, by);
    if (!drawsOnEncumbrance(effect)) return;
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
    const budget = this.budgetOrNew(line);
    this.put(this.budgets, budgetKey(line), { ...budget, committed: budget.committed.plus(more) });
  }

  private appropriate(line: Line, more: Amount): void {
    const budget = this.budgetOrNew(line);
    this.put(this.budgets, budgetKey(line), { ...budget, amount: budget.amount.plus(more) });
  }

  private expend(line: Line, more: Amount): void {
    const budget = this.budget(line);
    if (!budget?.expended) return;
    this.put(this.budgets, budgetKey(line), { ...budget, expended: budget.expended.plus(more) });
  }

  private put<Row>(rows: Map<string, Row>, key: string, row: Row): void {
    const before = rows.get(key);
    this.undo.push(() => (before ? rows.set(key, before) : rows.delete(key)));
    rows.set(key, row);
  }

  private budgetOrNew(line: Line): Appropriation {
    const { bfy, fund, budgetUnit } = line;
    const empty = { amount: ZERO, committed: ZERO, expended: ZERO, control: null, active: true };
    return this.budget(line) ?? { bfy, fund, budgetUnit, ...empty };
  }

  private referenced(line: Line): Encumbrance {
    const item = this.encumbrance(line.refDoc, line.refSfx);
    if (!item) throw new Error(`The encumbrance of document ${line.docNo} is missing`);
    return item;
  }
}

const SAVE = often(`
  with budgets as (
    insert into appropriations as a (agency, bfy, fund, budget_unit, amount, committed)
    select $1, * from json_to_recordset($2) as given (bfy integer, fund text, "budgetUnit" text,
      amount numeric, committed numeric)
    on conflict (agency, bfy, fund, budget_unit) do update
    set amount = a.amount + excluded.amount, committed = a.committed + excluded.committed
  )
  insert into encumbrances (agency, doc_no, doc_sfx, kind, bfy, fund, budget_unit, index, pca, object,
    vendor_no, vendor_sfx, payment_indicator, amount, paid, pending, closing, closed)
  select $1, * from json_to_recordset($3) as given ("docNo" text, "docSfx" text, kind text,
    bfy integer, fund text, "budgetUnit" text, index text, pca text, object text, "vendorNo" text,
    "vendorSfx" text, "paymentIndicator" text, amount numeric, paid numeric, pending numeric,
    closing boolean, closed boolean)
  on conflict (agency, doc_no, doc_sfx) do update
  set amount = excluded.amount, paid = excluded.paid, pending = excluded.pending,
    closing = excluded.closing, closed = excluded.closed`);

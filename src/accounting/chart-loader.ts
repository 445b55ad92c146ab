import { type Database, often, onlyRow } from '../db/database.js';
import { type Amount, amount, ZERO } from '../values/amount.js';
import { camelCase, keyOf } from '../values/text.js';
import {
  Chart,
  type ChartRows,
  creditsPayee,
  effectOf,
  listedElements,
  listedKey,
  listings,
  precedentElements,
} from './chart.js';
import { isCancelled } from './documents.js';
import { type Appropriation, budgetKey, type Control, type Encumbrance, Funds } from './funds.js';
import { type BatchLine, DISTRIBUTION_TYPES } from './line.js';
import { codingOf } from './repeated-lines.js';
import { SETTINGS } from './settings.js';
import { VENDOR_COLUMNS } from './vendors.js';

const rowsOf = (sql: string): string =>
  `(select coalesce(json_agg(found), '[]') from (${sql}) found)`;

const PRECEDENT_COLUMNS = `batch_id, seq, doc_no, doc_sfx, bfy, vendor_no, vendor_sfx, payee_name, invoice_no,
  warrant_no, ${isCancelled('l')} as cancelled`;

const PRECEDENT = `select ${PRECEDENT_COLUMNS} from lines l where (batch_id, seq) <> (probe."batchId", probe.seq)`;

// `offset 0` keeps the planner to the index of invoices: one document may have thousands of lines.
const SIBLINGS = `
  select ${PRECEDENT_COLUMNS}, l.amount::text, ${codingOf('l')}
  from (select distinct "batchId", "docNo", "vendorNo", "invoiceNo", amount from probe where "invoiceNo" <> '') given,
    lateral (select * from lines where invoice_no <> '' and vendor_no = given."vendorNo"
      and same_invoice(invoice_no, given."invoiceNo") offset 0) l
  where (l.batch_id, l.doc_no, l.amount) = (given."batchId", given."docNo", given.amount)`;

// The lines' own codes, those that could undo them, and any that an encumbrance might call for.
const RULES = `
  select * from transaction_codes where profile = a.profile and (code = any ($9) or ($10 and encumbrance_kind <> '')
    or payment_code in (select payment_code from transaction_codes where profile = a.profile and code = any ($9)))`;

// One round trip. Budgets are locked before encumbrances, and each in sorted order.
const CHART = often(`
  with probe as (
    select * from json_to_recordset($6) as given ("batchId" bigint, seq integer, "docNo" text,
      "docSfx" text, bfy integer, "vendorNo" text, "invoiceNo" text, "warrantNo" text, fund text,
      index text, "budgetUnit" text, "refDoc" text, "refSfx" text, amount numeric)
  )
  select
    (select row_to_json(s) from (${SETTINGS}) s) as settings,
    a.default_pdt, a.budget_control, p.lines_stand_alone, p.typed_batches,
    ${rowsOf(RULES)} as rules,
    ${rowsOf('select code, kind, controls, active from gl_accounts where code = any ($8)')} as accounts,
    ${rowsOf('select code from agencies where code = any ($11) and active and profile = a.profile')} as partners,
    ${rowsOf('select code, severity from error_severities where agency = $1')} as severities,
    ${rowsOf(`select table_id, biennium, code, active, start_date, end_date from descriptors
              where agency in ('', $1) and table_id = any ($7) 
    and code = any ($2 || array(select fund from indexes where agency = $1 and code = any ($3))) order by agency`)} as descriptors,
    ${rowsOf('select * from indexes where agency = $1 and code = any ($3)')} as indexes,
    ${rowsOf(`select ${VENDOR_COLUMNS} from vendors where (vendor_no, vendor_sfx) in
              (select * from unnest($4::text[], $5::text[]))`)} as vendors,
    ${rowsOf('select prefix, amount::text, percent::text from encumbrance_tolerances')} as tolerances,
    ${rowsOf(`select bfy, fund, budget_unit, amount::text, committed::text, control, active from appropriations
              where agency = $1 and (bfy, fund, budget_unit) in (
                select bfy, fund, "budgetUnit" from probe
                union select bfy, coalesce(nullif(probe.fund, ''), i.fund), i.budget_unit
                from probe join indexes i on i.agency = $1 and i.code = probe.index)
              order by bfy, fund, budget_unit for no key update`)} as budgets,
    ${rowsOf(`select doc_no, doc_sfx, kind, bfy, fund, budget_unit, index, pca, object, vendor_no,
                vendor_sfx, payment_indicator, amount::text, paid::text, pending::text, closing, closed
              from encumbrances where agency = $1 and (doc_no, doc_sfx) in (
                select "refDoc", "refSfx" from probe union select "docNo", "docSfx" from probe)
              order by doc_no, doc_sfx for no key update`)} as encumbrances,
    ${rowsOf(`select other.* from probe, lateral (
                (${PRECEDENT} and agency = $1 and doc_no = probe."docNo" and doc_sfx = probe."docSfx"
                 order by batch_id = probe."batchId" desc, bfy = probe.bfy desc, cancelled limit 1)
                union all
                (${PRECEDENT} and probe."invoiceNo" <> '' and invoice_no <> ''
                 and vendor_no = probe."vendorNo" and same_invoice(invoice_no, probe."invoiceNo")
                 and agency || '' = $1 and (batch_id, doc_no) <> (probe."batchId", probe."docNo")
                 order by cancelled limit 1)
                union all
                (${PRECEDENT} and probe."warrantNo" <> '' and warrant_no <> ''
                 and warrant_no = probe."warrantNo")
      union all
      select 0, 0, '', '', 0, '', '', '', '', payment_no, false from payments
      where probe."warrantNo" <> '' and payment_no = probe."warrantNo" and replaces is not null) other`)} as precedents,
    ${rowsOf(SIBLINGS)} as siblings
  from agencies a join profiles p on p.name = a.profile where a.code = $1`);

const PROBED = [...precedentElements, 'fund', 'index', 'budgetUnit', 'refDoc', 'refSfx', 'amount'];
const AMOUNTS = new Set(['amount', 'committed', 'paid', 'pending', 'percent']);

interface Loaded extends ChartRows {
  budgetControl: Control;
  budgets: Appropriation[];
  encumbrances: Encumbrance[];
}

/** Rows inside JSON arrive with their SQL names, and with amounts as text to keep them exact. */
function revive(row: Record<string, string>): object {
  const revived: Record<string, unknown> = {};
  for (const name in row)
    revived[camelCase(name)] = AMOUNTS.has(name) ? amount(row[name] ?? '') : row[name];
  return revived;
}

async function addExpended(db: Database, agency: string, budgets: Appropriation[]): Promise<void> {
  const totals = await db.query<Appropriation & { total: Amount }>(
    `select bfy, fund, budget_unit, sum(debits - credits) as total
     from balances join gl_accounts on code = gl_account
     where agency = $1 and bfy = any ($2) and kind = 'expenditure' and not closing group by 1, 2, 3`,
    [agency, budgets.map(({ bfy }) => bfy)],
  );
  const expended = new Map(totals.map((row) => [budgetKey(row), row.total]));
  for (const budget of budgets) budget.expended = expended.get(budgetKey(budget)) ?? ZERO;
}

/**
 * Loads what the edits need for some lines of one agency. Funds are locked, and precedents looked
 * up, only for the `unsettled` ones, so that a cycle keeps out of the way of the clerks.
 */
export async function loadChart(
  db: Database,
  agency: string,
  lines: BatchLine[],
  unsettled = lines,
): Promise<Chart> {
  const distinct = (codes: string[]): string[] => [...new Set(codes)];
  const payees = [
    ...new Map(lines.map((line) => [keyOf(line.vendorNo, line.vendorSfx), line])).values(),
  ];
  const row = await onlyRow<Record<string, unknown>>(db, CHART, [
    agency,
    // A blank distribution type is filled in from the tables, and may turn out to be any of them.
    distinct([
      ...DISTRIBUTION_TYPES,
      ...listedElements.flatMap((name) => distinct(lines.map((line) => listedKey(line, name)))),
    ]),
    distinct(lines.map((line) => line.index)),
    payees.map((line) => line.vendorNo),
    payees.map((line) => line.vendorSfx),
    JSON.stringify(unsettled, PROBED),
    Object.values(listings).map(([tableId]) => tableId),
    distinct(lines.map((line) => line.glAccount)),
    distinct(lines.map((line) => line.transCode)),
    lines.some((line) => line.refDoc !== ''),
    distinct(lines.map((line) => line.secondAgency)),
  ]);
  const loaded = Object.fromEntries(
    Object.entries(row).map(([name, value]) => [
      name,
      Array.isArray(value) ? value.map(revive) : value,
    ]),
  ) as unknown as Loaded;
  const { budgetControl, budgets, encumbrances } = loaded;
  const chart = new Chart(loaded, new Funds(agency, budgetControl, budgets, encumbrances));
  const refunds = (line: BatchLine): boolean => {
    const rule = chart.rules.get(line.transCode);
    return rule !== undefined && !creditsPayee(line, rule) && effectOf(line, rule) === 'refund';
  };
  if (unsettled.some(refunds)) await addExpended(db, agency, budgets);
  return chart;
}

-- Budgets, journal vouchers and transfers, and the balances that inquiries and reports read.

alter table settings
  -- Set by a migration that needs rows which seeds/reference has gained.
  add seeds_due boolean not null default false,
  -- The last budget year whose unspent money has lapsed.
  add closed_year integer not null default 0;
update settings set seeds_due = true;

alter table gl_accounts add kind text check (kind in ('cash', 'asset', 'liability', 'equity',
  'revenue', 'expenditure', 'transfer', 'encumbrance', 'budget', 'plan', 'statistic', 'clearing'));
update gl_accounts set kind = case
  when code = '0070' then 'cash'
  when code in ('1011', '1211') then 'liability'
  when code in ('2735', '4300') then 'encumbrance'
  when code in ('3100', '3101') then 'revenue'
  when code in ('3500', '3501') then 'expenditure' end;
alter table gl_accounts alter kind set not null;

alter table transaction_codes
  drop constraint transaction_codes_effect_check,
  drop constraint transaction_codes_check1,
  add constraint known_effect check (effect in ('none', 'plan', 'appropriate', 'expend', 'refund',
    'encumber', 'increase', 'reduce', 'liquidate')),
  add constraint kind_goes_with_effect check (
    (effect in ('encumber', 'increase', 'reduce', 'liquidate')) = (encumbrance_kind <> '')),
  add constraint reversible check (
    (payment_code is null and encumbrance_kind = '') or 'reverse' = any (forbidden)),
  -- A document's debit and credit lines must be equal within each fund, or over all of them.
  add side text not null default '' check (side in ('', 'debit', 'credit')),
  add balances_by text not null default '' check (balances_by in ('', 'fund', 'document')),
  add constraint side_goes_with_balancing check ((side = '') = (balances_by = ''));
update transaction_codes set forbidden = array_remove(forbidden, 'reverse') where code = '602';

-- Null stands for the account that is keyed on the line.
alter table postings alter debit drop not null, alter credit drop not null;

alter table agencies
  add budget_control text not null default 'F' check (budget_control in ('F', 'W', 'I'));

alter table appropriations
  -- Null follows the agency.
  add control text check (control in ('F', 'W', 'I')),
  -- The part of the amount that no budget batch accounts for.
  add opening numeric(16, 2) not null default 0;
update appropriations set opening = amount;

alter table lines
  add gl_account text not null default '',
  add measure text not null default '',
  -- A closing entry is as large as a whole account.
  alter amount type numeric(16, 2),
  drop constraint lines_hold_check,
  add constraint known_hold check (hold in ('none', 'plan', 'appropriate', 'cut', 'expend',
    'refund', 'encumber', 'increase', 'reduce', 'liquidate'));
create index on lines (agency, bfy, fund, budget_unit, id) where hold not in ('none', 'plan');
create index on lines (agency, ref_doc, ref_sfx, id) where ref_doc <> '';
create index on lines (agency, batch_id, seq) where findings is not null;

alter table journal
  drop constraint journal_event_check,
  add constraint known_event check (event in ('post', 'pay', 'cancel', 'close'));
create index on journal (agency, fund, gl_account, effective_date, id);

create index on payments (agency, vendor_no, issue_date, payment_no);
create index on encumbrances (agency, doc_no, doc_sfx) where not closed and amount > paid;

-- The journal, summed by month. Only the trigger below writes it.
create table balances (
  agency text not null,
  fund text not null,
  gl_account text not null,
  month date not null,
  -- Closing entries are dated in the year's last month, but are kept apart from it.
  closing boolean not null,
  bfy integer not null,
  budget_unit text not null,
  object text not null,
  revenue_object text not null,
  measure text not null,
  debits numeric(20, 2) not null,
  credits numeric(20, 2) not null,
  primary key (agency, fund, gl_account, month, closing, bfy, budget_unit, object, revenue_object, measure)
);
create index on balances (agency, bfy, fund, budget_unit);

create function first_of_month(day date) returns date language sql immutable
  return day - (extract(day from day)::integer - 1);

create function add_to_balances() returns trigger language plpgsql as $$
begin
  insert into balances as b
  select j.agency, j.fund, j.gl_account, first_of_month(j.effective_date), j.event = 'close', l.bfy,
    l.budget_unit, l.object, l.revenue_object, l.measure,
    sum(greatest(j.amount, 0)), sum(greatest(-j.amount, 0))
  from written j join lines l on l.id = j.line_id
  group by 1, 2, 3, 4, 5, 6, 7, 8, 9, 10
  on conflict on constraint balances_pkey
  do update set debits = b.debits + excluded.debits, credits = b.credits + excluded.credits;
  return null;
end $$;

create trigger sum_entries after insert on journal referencing new table as written
  execute function add_to_balances();

insert into balances
select j.agency, j.fund, j.gl_account, first_of_month(j.effective_date), false, l.bfy,
  l.budget_unit, l.object, l.revenue_object, l.measure,
  sum(greatest(j.amount, 0)), sum(greatest(-j.amount, 0))
from journal j join lines l on l.id = j.line_id
group by 1, 2, 3, 4, 6, 7, 8, 9, 10;

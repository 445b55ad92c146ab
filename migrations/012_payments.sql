-- The life of a payment, from what is owed to what the bank has paid.
update settings set seeds_due = true;

-- Banks

-- A bank's code starts the numbers of its warrants.
create table banks (
  code text primary key check (code ~ '^[1-9][0-9]$'),
  title text not null,
  -- Null for the general bank, whose numbers are in the settings.
  next_serial integer check (next_serial between 1 and 10000000),
  routing_no text not null default '',
  account_no text not null default '',
  payer_name text not null default '',
  layout text not null default 'positive-pay',
  -- Blank if it takes no ACH files.
  company_id text not null default '',
  lead_days integer not null default 2,
  prenotes boolean not null default true,
  offsets boolean not null default false,
  last_trace integer not null default 0
);
insert into banks (code, title) values ('21', 'GENERAL WARRANTS');

alter table settings add next_deposit_no integer not null default 1
  constraint deposit_numbers_run_out check (next_deposit_no between 1 and 100000000);

alter table agencies
  add bank text not null default '21' references banks,
  add cash_control boolean not null default false,
  add phone text not null default '',
  drop constraint agencies_default_pdt_check,
  add constraint known_pdt check (default_pdt in ('R', 'RD', 'RF', 'RT', 'RB'));

alter table vendors
  drop constraint vendors_pdt_check,
  add constraint known_pdt check (pdt in ('', 'R', 'RD', 'RF', 'RT', 'RB')),
  add ach_class text not null default '' check (ach_class in ('', 'CCD', 'PPD')),
  -- Of the account in effect: the day from which its prenote lets it be paid, and any return code.
  add deposits_from date,
  add account_returned text not null default '',
  -- For a vendor that is an agency in these books: where its receipts go.
  add receiving_agency text references agencies,
  add receiving_fund text not null default '',
  add receiving_source text not null default '';

-- Transaction codes

alter table transaction_codes
  -- Blank pays by warrant or ACH, T between funds and J between agencies.
  add payment_kind text not null default '' check (payment_kind in ('', 'T', 'J')),
  -- It nets against payments.
  add is_credit boolean not null default false,
  -- For a payment code: its entries post in the cycle after the one that issues the payment.
  add wraps boolean not null default false;
update transaction_codes set wraps = true where (profile, code) = ('AFRS', '398') and batch_types = '{}';

-- Books that already use one of these numbers get the next that is free.
alter table profiles add redemption_code text, add expiry_code text;
insert into gl_accounts (code, title, kind)
select '1019', 'EXPIRED WARRANTS', 'liability' from settings on conflict do nothing;
create function free_code(of_profile text, wanted integer) returns text language sql
  return (select min(n)::text from generate_series(wanted, 989) n
    where n::text not in (select code from transaction_codes where profile = of_profile));
update profiles set redemption_code = free_code(name, case name when 'STARS' then 386 else 390 end);
insert into transaction_codes (profile, code, title) select name, redemption_code, 'PAYMENT REDEMPTION' from profiles;
update profiles set expiry_code = free_code(name, 387);
insert into transaction_codes (profile, code, title) select name, expiry_code, 'WARRANT EXPIRATION' from profiles;
drop function free_code;
insert into postings (profile, code, pair, debit, credit)
select name, redemption_code, 1, '1011', '0070' from profiles
union all select name, expiry_code, 1, '1011', '1019' from profiles;
alter table profiles alter redemption_code set not null, alter expiry_code set not null;

-- What is owed

-- The terms start as the line's, which cannot change once it has posted.
alter table payables
  add sign smallint not null default 1 check (sign in (1, -1)),
  add kind text not null default '',
  add method text,
  add due_date date,
  add pdt text,
  add overrides_cash boolean,
  -- How many payments of it have come back from the bank.
  add attempt smallint not null default 0,
  -- The payment that came back, if it netted a credit: its lines are paid together or not at all.
  add netted_in text,
  -- The credits that were approved with it and have fallen into error. It waits for them to post.
  add awaits bigint[],
  -- What it lacked when a cycle last tried to pay it.
  add short_of text;
update payables p set (method, due_date, pdt, overrides_cash) =
  (select disbursement_method, due_date, pdt, fund_override = 'W' from lines where id = p.line_id);
alter table payables alter method set not null, alter pdt set not null, alter overrides_cash set not null;

create index on payables (netted_in) where netted_in is not null;

-- Payables that will not be paid. The cycle reverses them.
create table deletions (
  line_id bigint primary key references lines,
  cancel_code text not null,
  sign smallint not null,
  attempt smallint not null,
  deleted_by text not null references users,
  deleted_on date not null,
  cycle_id integer references cycles
);
create index on deletions (line_id) where cycle_id is null;

-- Payments

alter table cycles add is_expedite boolean not null default false;

alter table payments
  -- W warrant, A ACH, T between funds, J between agencies.
  add medium text not null default 'W' check (medium in ('W', 'A', 'T', 'J')),
  add bank text not null default '21',
  add is_manual boolean not null default false,
  -- For ACH: the routing number, sealed account number, account type and entry class.
  add account text[],
  -- For a replacement: the warrant that it replaces, the first of the chain, which has the lines, and R or D.
  add replaces text references payments,
  add original_no text references payments,
  add replaced_as text check (replaced_as in ('R', 'D')),
  add check (num_nulls(replaces, original_no, replaced_as) in (0, 3)),
  alter cycle_id drop not null,
  add check ((cycle_id is null) = (replaces is not null));
update payments set is_manual = true where payment_no in (select warrant_no from lines where warrant_no <> '');
create unique index replaced_once on payments (replaces) where replaces is not null;
create index on payments (original_no) where original_no is not null;
create index on payments (expiry_date) where status in ('I', 'S') and medium = 'W';
create index on payments (payment_no) where status = 'I' and medium <> 'W';

alter table payment_lines
  add sign smallint not null default 1,
  add attempt smallint not null default 0,
  -- Null on warrants issued before there were wraps or returns, which are all that need it.
  add payment_code text,
  -- As in payables.
  add payee text[],
  drop constraint paid_once,
  add constraint paid_once primary key (line_id, attempt);

-- Paid lines whose payment entries wait for the next cycle.
create table wraps (
  line_id bigint primary key,
  payment_no text not null
);
create index on wraps (payment_no);

-- Every change of status that is allowed. D, R and the replacement that they need go together.
create table status_changes (
  medium text not null,
  was text not null,
  becomes text not null,
  primary key (medium, was, becomes)
);
insert into status_changes values
  ('W', 'I', 'P'), ('W', 'I', 'S'), ('W', 'I', 'C'), ('W', 'I', 'R'), ('W', 'I', 'E'),
  ('W', 'S', 'I'), ('W', 'S', 'D'), ('W', 'S', 'E'), ('W', 'E', 'P'),
  ('A', 'I', 'P'), ('A', 'I', 'V'), ('A', 'P', 'V'), ('A', 'I', 'L'), ('A', 'P', 'L'),
  ('A', 'V', 'L'), ('A', 'V', 'P'),
  ('T', 'I', 'P'), ('J', 'I', 'P');

create table payment_events (
  id bigint generated always as identity primary key,
  payment_no text not null references payments,
  was text not null,
  status text not null,
  date date not null,
  user_id text not null,
  -- The bank's reference or return code.
  reference text not null,
  -- Whether the cycle has yet to make its entries, and then their date and the cycle.
  is_due boolean not null,
  posted_on date,
  cycle_id integer references cycles
);
create index on payment_events (payment_no, id);
create index on payment_events (status, id) where is_due;
create index on payment_events (cycle_id);
insert into payment_events (payment_no, was, status, date, user_id, reference, is_due, posted_on, cycle_id)
select payment_no, 'I', 'C', cancel_date, cancelled_by, '', cycle_id is null, business_date, cycle_id
from cancellations c left join cycles on cycles.id = c.cycle_id order by cancel_date, payment_no;

-- One cancel document may cover a range of warrants.
alter table cancellations drop constraint cancellations_agency_doc_no_doc_sfx_key;
create table cancel_documents (
  agency text not null,
  doc_no text not null,
  doc_sfx text not null,
  primary key (agency, doc_no, doc_sfx)
);
insert into cancel_documents select agency, doc_no, doc_sfx from cancellations;

alter table journal
  drop constraint known_event,
  add constraint known_event check (event in ('post', 'pay', 'cancel', 'close', 'redeem', 'expire', 'return'));

create function refuse_forbidden_status() returns trigger language plpgsql as $$
begin
  if exists (select from before b join after a using (payment_no) where a.status <> b.status
      and (a.medium, b.status, a.status) not in (select * from status_changes)) then
    raise exception 'that change of a payment''s status is not allowed';
  end if;
  return null;
end $$;
create trigger status_is_allowed after update on payments referencing old table as before new table as after
  execute function refuse_forbidden_status();

create function refuse_second_instrument() returns trigger language plpgsql as $$
begin
  if not exists (select from payments p where p.payment_no = new.replaces and p.status = new.replaced_as
      and (p.amount, p.expiry_date, p.payee_name) = (new.amount, new.expiry_date, new.payee_name)) then
    raise exception 'a replacement must match a warrant that is no longer live';
  end if;
  return new;
end $$;
create trigger one_live_instrument before insert on payments
  for each row when (new.replaces is not null) execute function refuse_second_instrument();

create function refuse_second_payment() returns trigger language plpgsql as $$
begin
  if not exists (select from payment_lines paid join payments p using (payment_no)
      where (paid.line_id, paid.attempt) = (new.line_id, new.attempt - 1) and p.status = 'L') then
    raise exception 'a line is paid again only when its payment has come back';
  end if;
  return new;
end $$;
create trigger paid_again_after_return before insert on payment_lines
  for each row when (new.attempt <> 0) execute function refuse_second_payment();

drop trigger only_status_changes on payments;
create trigger only_status_changes
  before update of payment_no, agency, vendor_no, vendor_sfx, payee_name, amount, medium, bank, account,
    replaces, original_no, replaced_as or delete or truncate on payments
  execute function refuse_change();
create trigger issue_date_is_final before update of issue_date on payments
  for each row when (old.replaces is null) execute function refuse_change();
create trigger append_only before update or delete or truncate on status_changes
  execute function refuse_change();

-- Cash by grant

alter table balances
  add grant_no text not null default '',
  add grant_phase text not null default '',
  drop constraint balances_pkey,
  add constraint balances_pkey primary key
    (agency, fund, gl_account, month, closing, bfy, budget_unit, object, revenue_object, measure, grant_no, grant_phase);

create or replace function add_to_balances() returns trigger language plpgsql as $$
begin
  insert into balances as b (agency, fund, gl_account, month, closing, bfy, budget_unit, object,
    revenue_object, measure, grant_no, grant_phase, debits, credits)
  select j.agency, j.fund, j.gl_account, first_of_month(j.effective_date), j.event = 'close', l.bfy,
    l.budget_unit, l.object, l.revenue_object, l.measure, l.grant_no, l.grant_phase,
    sum(greatest(j.amount, 0)), sum(greatest(-j.amount, 0))
  from written j join lines l on l.id = j.line_id
  group by 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12
  on conflict on constraint balances_pkey
  do update set debits = b.debits + excluded.debits, credits = b.credits + excluded.credits;
  return null;
end $$;

delete from balances;
insert into balances
select j.agency, j.fund, j.gl_account, first_of_month(j.effective_date), j.event = 'close', l.bfy,
  l.budget_unit, l.object, l.revenue_object, l.measure,
  sum(greatest(j.amount, 0)), sum(greatest(-j.amount, 0)), l.grant_no, l.grant_phase
from journal j join lines l on l.id = j.line_id
group by 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 14;

-- Files for and from the bank

create table bank_files (
  id integer generated always as identity primary key,
  bank text not null references banks,
  kind text not null check (kind in ('positive-pay', 'ach')),
  -- Null while a positive pay file is still taking notices.
  made_on date,
  made_at timestamptz,
  -- Its place among the bank's files of that kind and day, from 1.
  place integer,
  effective_date date,
  -- The bank's record as it then was.
  settings jsonb,
  is_written boolean not null default false,
  unique (bank, kind, made_on, place)
);
create unique index one_open_file on bank_files (bank) where made_on is null;
create index on bank_files (id) where not is_written;

-- What a positive pay file says of a warrant: I issued, V void, S stopped or L stop lifted.
create table bank_notices (
  id bigint generated always as identity,
  file_id integer not null,
  payment_no text not null,
  action text not null check (action in ('I', 'V', 'S', 'L')),
  primary key (file_id, id)
);
create unique index issued_once on bank_notices (payment_no) where action = 'I';

create table ach_entries (
  file_id integer not null references bank_files,
  trace_no text not null,
  -- Its batch within the file, from 1.
  batch integer not null,
  kind text not null check (kind in ('credit', 'prenote', 'reversal', 'offset')),
  payment_no text references payments,
  vendor_no text not null,
  vendor_sfx text not null,
  name text not null,
  -- As in payments. An offset's account number is not sealed.
  account text[] not null,
  amount numeric(12, 2) not null,
  remittance text not null,
  primary key (file_id, trace_no),
  constraint filed_once unique (payment_no, kind)
);
create index on ach_entries (trace_no);
create trigger append_only before update or delete or truncate on ach_entries
  execute function refuse_change();

-- Returns and notices of change, each with what was done about it.
create table ach_replies (
  id bigint generated always as identity primary key,
  received_on date not null,
  code text not null,
  original_trace text not null,
  name text not null,
  amount numeric(12, 2) not null,
  payment_no text,
  -- The entry that it answers, if one was found and it was acted on.
  file_id integer,
  outcome text not null,
  unique (file_id, original_trace, code)
);

-- Items that the bank has paid and the books could not clear. Sequence 0 is on S048, and repeats are on S48A.
create table redemption_errors (
  id bigint generated always as identity primary key,
  payment_no text not null,
  seq integer not null,
  amount numeric(16, 2) not null,
  bank_ref text not null,
  clear_date date not null,
  create_date date not null,
  code text not null,
  is_deleted boolean not null default false
);
create index on redemption_errors (payment_no, seq, id);

create table print_jobs (
  id integer generated always as identity primary key,
  user_id text not null,
  printer text not null,
  state text not null default 'printing' check (state in ('printing', 'ended', 'terminated'))
);

create table warrant_prints (
  payment_no text not null references payments,
  -- W for the warrant with its advice, O for the overflow pages.
  part text not null,
  -- From 1. Any later one is a reprint.
  copy integer not null,
  job_id integer not null references print_jobs,
  business_date date not null,
  primary key (payment_no, part, copy)
);
create trigger append_only before update or delete or truncate on warrant_prints
  execute function refuse_change();

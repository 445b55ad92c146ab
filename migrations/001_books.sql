-- Codes are text, blank when absent, so that comparing two never meets a null.

create table settings (
  only_row boolean primary key default true check (only_row),
  is_demo boolean not null,
  fiscal_year_first_month integer not null default 7 check (fiscal_year_first_month between 1 and 12),
  closed_through date not null,
  warrant_expiry_days integer not null default 180 check (warrant_expiry_days > 0),
  -- The cycle numbers warrants up to the series that is set aside for hand-written ones.
  next_warrant_no integer not null default 210000001,
  first_manual_warrant_no integer not null default 219000000,
  last_manual_warrant_no integer not null default 219999999,
  constraint warrant_numbers_run_out check (next_warrant_no <= first_manual_warrant_no)
);

-- Reference tables

create table profiles (
  name text primary key,
  code_widths jsonb not null
);

create table agencies (
  code text primary key,
  name text not null,
  profile text not null references profiles,
  default_pdt text not null check (default_pdt in ('R', 'RD', 'RF', 'RT'))
);

-- A batch needs the highest level whose amount its hash total is above.
create table approval_levels (
  agency text not null references agencies,
  above numeric(16, 2) not null,
  level integer not null check (level between 1 and 9),
  primary key (agency, above)
);

-- Codes that have only a title. A blank agency makes a code statewide.
create table descriptors (
  kind text not null,
  agency text not null,
  code text not null,
  title text not null,
  active boolean not null default true,
  primary key (kind, agency, code)
);

create table indexes (
  agency text not null references agencies,
  code text not null,
  title text not null,
  fund text not null,
  budget_unit text not null,
  active boolean not null default true,
  primary key (agency, code)
);

create table gl_accounts (
  code text primary key,
  title text not null,
  -- The subsidiary record that this account's balance must equal.
  controls text check (controls in ('payables', 'warrants', 'encumbrances'))
);

create table transaction_codes (
  profile text not null references profiles,
  code text not null,
  title text not null,
  -- Empty for a code that only the cycle generates; * stands for every type.
  batch_types text[] not null default '{}',
  effect text not null default 'none' check (effect in ('none', 'expend', 'encumber', 'liquidate')),
  encumbrance_kind text not null default '',
  payment_code text,
  cancel_code text,
  required text[] not null default '{}',
  forbidden text[] not null default '{}',
  primary key (profile, code),
  foreign key (profile, payment_code) references transaction_codes,
  foreign key (profile, cancel_code) references transaction_codes,
  check ((payment_code is null) = (cancel_code is null)),
  check ((effect in ('encumber', 'liquidate')) = (encumbrance_kind <> ''))
);

create table postings (
  profile text not null,
  code text not null,
  pair integer not null check (pair > 0),
  debit text not null references gl_accounts,
  credit text not null references gl_accounts,
  -- What the pair posts: the line's amount, or the part of an encumbrance that the line uses up.
  basis text not null default 'amount' check (basis in ('amount', 'liquidation')),
  primary key (profile, code, pair),
  foreign key (profile, code) references transaction_codes
);

-- How far a final payment may exceed an encumbrance, by the first letter of its number.
create table encumbrance_tolerances (
  prefix text primary key,
  amount numeric(13, 2) not null check (amount >= 0),
  percent numeric(6, 2) not null check (percent >= 0)
);

create table vendors (
  vendor_no text not null,
  vendor_sfx text not null,
  name text collate "C" not null,
  name2 text not null default '',
  address text not null default '',
  city text not null default '',
  state text not null default '',
  zip text not null default '',
  zip_extension text not null default '',
  active boolean not null default true,
  primary key (vendor_no, vendor_sfx)
);
create index on vendors (name, vendor_no, vendor_sfx);

-- People

create table roles (
  name text primary key,
  permissions text[] not null default '{}'
);

create table users (
  id text primary key,
  name text not null,
  role text not null references roles,
  -- Null for a central user, who works in every agency.
  agency text references agencies,
  approval_level integer not null check (approval_level between 0 and 9),
  password_hash text not null,
  active boolean not null default true
);

create table audit (
  id bigint generated always as identity primary key,
  at timestamptz not null default now(),
  user_id text not null,
  origin text not null,
  action text not null,
  agency text not null,
  subject text not null,
  before jsonb,
  after jsonb
);

-- Spending authority

create table appropriations (
  agency text not null references agencies,
  bfy integer not null,
  fund text not null,
  budget_unit text not null,
  amount numeric(16, 2) not null,
  -- Spent or encumbered, counting lines that are saved but not yet posted.
  committed numeric(16, 2) not null default 0,
  primary key (agency, bfy, fund, budget_unit)
);

create table encumbrances (
  agency text not null,
  doc_no text not null,
  doc_sfx text not null,
  kind text not null,
  bfy integer not null,
  fund text not null,
  budget_unit text not null,
  index text not null,
  pca text not null,
  object text not null,
  vendor_no text not null,
  vendor_sfx text not null,
  payment_indicator text not null,
  amount numeric(16, 2) not null check (amount >= 0),
  paid numeric(16, 2) not null default 0 check (paid >= 0),
  -- Payments that are saved but not yet posted, and whether one of them is final.
  pending numeric(16, 2) not null default 0 check (pending >= 0),
  closing boolean not null default false,
  closed boolean not null default false,
  primary key (agency, doc_no, doc_sfx),
  foreign key (agency, bfy, fund, budget_unit) references appropriations
);

-- Batches

create table cycles (
  id integer generated always as identity primary key,
  business_date date not null,
  started_at timestamptz not null default now(),
  finished_at timestamptz
);

create table batches (
  id bigint generated always as identity primary key,
  agency text not null references agencies,
  batch_date date not null,
  batch_type text collate "C" not null,
  batch_no text collate "C" not null,
  -- An error batch keeps the ID of the batch that it came from, one generation on.
  generation integer not null default 0,
  status text not null default 'H' check (status in ('H', 'R', 'E', 'P')),
  origin text not null,
  edit_mode integer not null check (edit_mode between 0 and 3),
  effective_date date not null,
  bfy integer not null,
  disbursement_method text not null,
  entered_count integer,
  entered_amount numeric(16, 2),
  computed_count integer not null default 0,
  computed_amount numeric(16, 2) not null default 0,
  last_seq integer not null default 0,
  balanced boolean not null default false,
  -- Everyone who has keyed, changed or imported any part of it.
  authors text[] not null check (cardinality(authors) > 0),
  approved_by text references users,
  approval_level integer not null default 0,
  overridden_by text references users,
  released_by text references users,
  cycle_id integer references cycles,
  version integer not null default 1,
  unique (agency, batch_date, batch_type, batch_no, generation),
  constraint second_person check (approved_by <> all (authors) and released_by <> all (authors)),
  constraint released_in_balance check (
    status not in ('R', 'P') or (balanced and released_by is not null)
  ),
  constraint totals_agree check (
    not balanced
    or status = 'P'
    or (computed_count > 0 and entered_count = computed_count and entered_amount = computed_amount)
  ),
  check ((status = 'P') = (cycle_id is not null))
);
create index on batches (status, id) where status <> 'P';

create table lines (
  id bigint generated always as identity primary key,
  batch_id bigint not null references batches,
  seq integer not null,
  version integer not null default 1,
  agency text not null,
  doc_no text not null check (doc_no <> ''),
  doc_sfx text not null,
  doc_date date,
  effective_date date not null,
  due_date date,
  trans_code text not null,
  ref_doc text not null,
  ref_sfx text not null,
  modifier text not null,
  bfy integer not null,
  fund text not null,
  fund_detail text not null,
  index text not null,
  budget_unit text not null,
  pca text not null,
  object text not null,
  object_detail text not null,
  revenue_object text not null,
  revenue_detail text not null,
  reverse text not null,
  amount numeric(13, 2) not null check (amount > 0),
  agency_use text not null,
  invoice_no text not null,
  invoice_description text not null,
  vendor_no text not null,
  vendor_sfx text not null,
  payee_name text not null,
  payee_name2 text not null,
  address text not null,
  city text not null,
  state text not null,
  zip text not null,
  zip_extension text not null,
  payment_indicator text not null,
  discount_hours text not null,
  grant_no text not null,
  grant_phase text not null,
  project_no text not null,
  project_phase text not null,
  disbursement_method text not null,
  pdt text not null,
  fund_override text not null,
  warrant_no text not null,
  capital_indicator text not null,
  property_id text not null,
  -- How the line counts against budget and encumbrance; null while it does not.
  hold text check (hold in ('none', 'expend', 'encumber', 'liquidate')),
  -- What the cycle found wrong with it.
  findings jsonb,
  unique (batch_id, seq)
);
create index on lines (agency, doc_no, doc_sfx);
create index on lines (vendor_no, invoice_no) where invoice_no <> '';
create index on lines (warrant_no) where warrant_no <> '';

create table voucher_descriptions (
  batch_id bigint not null references batches on delete cascade,
  doc_no text not null,
  division text not null,
  terms text not null,
  fob text not null,
  contract_no text not null,
  items jsonb not null,
  version integer not null default 1,
  primary key (batch_id, doc_no)
);

-- The books

create table journal (
  id bigint generated always as identity primary key,
  line_id bigint not null references lines,
  event text not null check (event in ('post', 'pay', 'cancel')),
  leg integer not null,
  cycle_id integer not null,
  agency text not null,
  doc_no text not null,
  trans_code text not null,
  fund text not null,
  gl_account text not null,
  -- Debits are positive.
  amount numeric(16, 2) not null check (amount <> 0),
  effective_date date not null,
  constraint posted_once unique (line_id, event, leg)
);

-- Posted lines that are owed and not yet paid.
create table payables (
  line_id bigint primary key references lines,
  payment_code text not null,
  cancel_code text not null
);

create table payments (
  payment_no text primary key,
  agency text not null references agencies,
  status text not null check (status in ('I', 'P', 'S', 'C', 'D', 'R', 'E', 'V', 'L')),
  vendor_no text not null,
  vendor_sfx text not null,
  payee_name text not null check (payee_name <> ''),
  amount numeric(16, 2) not null check (amount > 0),
  issue_date date not null,
  expiry_date date not null,
  -- Blank when the payment combines several.
  doc_no text not null,
  fund text not null,
  cycle_id integer not null references cycles
);

create table payment_lines (
  line_id bigint constraint paid_once primary key references lines,
  payment_no text not null references payments,
  cancel_code text not null
);
create index on payment_lines (payment_no);

create table cancellations (
  payment_no text primary key references payments,
  agency text not null,
  doc_no text not null,
  doc_sfx text not null,
  reason text not null,
  cancel_date date not null,
  cancelled_by text not null references users,
  -- Null until the cycle has posted it.
  cycle_id integer references cycles,
  unique (agency, doc_no, doc_sfx)
);
create index on cancellations (payment_no) where cycle_id is null;

-- Guards

create function refuse_change() returns trigger language plpgsql as $$
begin
  raise exception '% on % is not allowed: correct the books with a new entry', tg_op, tg_table_name;
end $$;

create trigger append_only before update or delete or truncate on journal
  execute function refuse_change();
create trigger append_only before update or delete or truncate on audit
  execute function refuse_change();
create trigger append_only before update or delete or truncate on payment_lines
  execute function refuse_change();
create trigger only_status_changes
  before update of payment_no, agency, vendor_no, vendor_sfx, payee_name, amount, issue_date
    or delete or truncate on payments
  execute function refuse_change();
create trigger posted_is_final before update or delete on batches
  for each row when (old.status = 'P') execute function refuse_change();

create function refuse_unbalanced_entry() returns trigger language plpgsql as $$
begin
  if exists (select from written group by line_id, event, agency, fund having sum(amount) <> 0) then
    raise exception 'a journal entry must balance within its fund';
  end if;
  return null;
end $$;

create trigger entries_balance after insert on journal referencing new table as written
  execute function refuse_unbalanced_entry();

create function refuse_change_to_posted_lines() returns trigger language plpgsql as $$
begin
  if exists (select from batches where status = 'P' and id in (select batch_id from touched)) then
    raise exception 'the lines of a posted batch cannot change';
  end if;
  return null;
end $$;

create trigger no_add_when_posted after insert on lines referencing new table as touched
  execute function refuse_change_to_posted_lines();
create trigger no_change_when_posted after update on lines referencing old table as touched
  execute function refuse_change_to_posted_lines();
create trigger no_move_to_posted after update on lines referencing new table as touched
  execute function refuse_change_to_posted_lines();
create trigger no_delete_when_posted after delete on lines referencing old table as touched
  execute function refuse_change_to_posted_lines();

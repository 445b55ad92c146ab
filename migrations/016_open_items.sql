-- Transactions that are keyed whole, the open items that they keep, and charge cards.
update settings set seeds_due = true;
update transaction_codes set batch_types = batch_types || '{FDE}' where (profile, code) = ('AKSAS', '310');

alter table batches
  -- What makes its lines, if the entry screens do not. Transaction codes name this in place of its type.
  add kept_by text not null default '',
  add transaction_count integer not null default 0,
  -- What it commits to paying later. That counts towards the level that its release needs.
  add stake numeric(16, 2) not null default 0,
  drop constraint totals_agree,
  add constraint totals_agree check (
    not balanced
    or status = 'P'
    or (computed_count + transaction_count > 0 and entered_count = computed_count and entered_amount = computed_amount)
  );

create table rd_codes (
  code text primary key,
  user_id text not null unique references users,
  -- Such as 110-10. A major code stands for all its minors.
  transactions text[] not null,
  active boolean not null default true
);

-- Its lines are those of its batch that have its doc_no. It may have none.
create table transactions (
  id bigint generated always as identity primary key,
  batch_id bigint not null references batches on delete cascade,
  seq integer not null,
  -- Made when its screen opens, so that it cannot be submitted twice.
  token uuid not null unique,
  version integer not null default 1,
  agency text not null,
  code text not null,
  document_no text not null,
  doc_no text not null,
  item_type text not null,
  item_no text not null,
  installment integer,
  amount numeric(16, 2) not null,
  stake numeric(16, 2) not null,
  source_rd text not null,
  keyed_by text not null,
  auth_rd text not null,
  authorized_by text references users,
  -- As it was keyed, and what that makes of its open item.
  draft jsonb not null,
  outcome jsonb,
  -- For its payment: the GEN references, and the rows of the stub.
  addenda text not null,
  remittance text[] not null,
  findings jsonb,
  processed_on date,
  unique (batch_id, seq),
  unique (batch_id, doc_no),
  constraint second_person_authorizes check (authorized_by <> keyed_by)
);
create unique index one_change_at_a_time on transactions (agency, item_type, item_no)
  where processed_on is null and item_no <> '' and installment is null;
create unique index installment_once on transactions (agency, item_no, installment) where installment is not null;
create index on transactions (auth_rd) where processed_on is null;
create trigger processed_is_final before update or delete on transactions
  for each row when (old.processed_on is not null) execute function refuse_change();

-- Balances are not here: they are those of the encumbrances, or of the lines that name the item.
create table open_items (
  agency text not null references agencies,
  type text not null check (type in ('EN', 'PY', 'RC', 'SP')),
  number text not null,
  established date not null,
  date_due date,
  short_text text not null,
  long_text text[] not null,
  liquidation_rule text not null,
  is_retained boolean not null,
  original numeric(16, 2) not null,
  refs jsonb not null,
  lines jsonb not null,
  remittance text[] not null,
  changed_on date not null,
  primary key (agency, type, number)
);

-- The installments that are paid are its transactions.
create table schedules (
  agency text not null,
  number text not null,
  placed numeric(16, 2) not null,
  installment numeric(16, 2) not null check (installment >= 0),
  count integer not null,
  -- Months are counted from this date, when so many had been paid, so that the 31st outlives February.
  anchor_date date not null,
  anchor_paid integer not null,
  end_date date,
  is_active boolean not null,
  holds_final boolean not null,
  payee jsonb not null,
  -- Each installment goes on the signatures of the batch that last changed it.
  batch_id bigint not null references batches,
  primary key (agency, number)
);

create table transaction_register (
  cycle_id integer not null references cycles,
  agency text not null,
  code text not null,
  item_no text not null,
  document_no text not null,
  source_rd text not null,
  amount numeric(16, 2) not null,
  -- Blank if it was processed.
  error text not null
);
create index on transaction_register (cycle_id, agency, item_no);

create table employees (
  agency text not null references agencies,
  employee_no text not null,
  last_name text collate "C" not null,
  first_name text not null,
  active boolean not null default true,
  primary key (agency, employee_no)
);
create index on employees (agency, last_name, first_name);

create table card_hierarchies (
  first text primary key,
  last text not null check (last >= first),
  agency text not null references agencies,
  cc text not null,
  pgm text not null,
  lc text not null,
  acct text not null,
  source_rd text not null,
  vendor_no text not null,
  needs_employee boolean not null,
  traveler_alias text not null
);

create table card_charges (
  id bigint generated always as identity primary key,
  agency text not null,
  bank_ref text not null,
  bill_hierarchy text not null,
  bill_account text not null check (length(bill_account) <= 8),
  bill_name text not null,
  hierarchy text not null,
  account text not null check (length(account) <= 8),
  account_name text not null,
  cycle_end date not null,
  trans_date date not null,
  post_date date not null,
  amount numeric(13, 2) not null check (amount <> 0),
  merchant text not null,
  mcc text not null,
  -- Sealed.
  merchant_tin text not null,
  traveler text not null,
  ticket text not null,
  loaded_on date not null,
  -- The default coding, as a financial line, and the line that charged it. Deleting that unloads the charge.
  suspense jsonb not null,
  doc_no text not null,
  line_id bigint unique references lines on delete cascade,
  reconciliation jsonb,
  reconciled_by text references users,
  reconciled_on date,
  transaction_id bigint unique references transactions on delete set null,
  constraint loaded_once unique (bill_account, bank_ref)
);
create index on card_charges (agency, bill_hierarchy, bill_account, cycle_end);
create index on card_charges (agency, merchant, id);

create table card_templates (
  user_id text not null references users on delete cascade,
  slot integer not null check (slot between 1 and 10),
  name text not null,
  saved jsonb not null,
  is_chosen boolean not null,
  primary key (user_id, slot)
);

-- AFRS input: its coding elements, its kinds of batch and its interface.
update settings set seeds_due = true;

alter table profiles
  -- A line needs no suffix, takes its fund from its index, and posts or fails without its document.
  add lines_stand_alone boolean not null default false,
  -- The first letter of a batch type has a meaning: X reverses next month, and some are protected.
  add typed_batches boolean not null default false;
update profiles set lines_stand_alone = true, typed_batches = true where name = 'AFRS';

update roles set permissions = permissions || '{errors}' where name = 'central';

alter table indexes add cfda text not null default '';

-- Each row is one share of a master index. A blank element is left as it was keyed.
create table master_indexes (
  agency text not null references agencies,
  code text not null,
  share integer not null check (share between 1 and 99),
  percent numeric(5, 2) not null check (percent > 0 and percent <= 100),
  fund text not null,
  index text not null,
  pca text not null,
  org_index text not null,
  object text not null,
  project_no text not null,
  sub_project text not null,
  project_phase text not null,
  alloc_code text not null,
  primary key (agency, code, share)
);

alter table batches
  -- Defaults for its lines.
  add due_date date,
  add pdt text not null default '',
  add created_at timestamptz,
  add released_on date;
alter table batches alter created_at set default now();

alter table lines
  add invoice_date date,
  -- The warnings that it was saved or posted with.
  add warnings jsonb,
  add master_index text not null default '',
  add org_index text not null default '',
  add sub_sub_object text not null default '',
  add sub_project text not null default '',
  add sub_source text not null default '',
  add alloc_code text not null default '',
  add org_budget_unit text not null default '',
  add work_class text not null default '',
  add county text not null default '',
  add city_town text not null default '',
  add subsidiary_debit text not null default '',
  add subsidiary_credit text not null default '',
  add service_month text not null default '',
  add exception_code text not null default '',
  add vendor_type text not null default '',
  add tax_id text not null default '',
  add tax_type text not null default '',
  add use_tax text not null default '',
  add ubi text not null default '',
  add irs_box text not null default '',
  add omwbe_type text not null default '',
  add address2 text not null default '',
  add address3 text not null default '',
  add country_indicator text not null default '',
  add vendor_account text not null default '',
  add vendor_message text not null default '',
  add agreement_id text not null default '',
  add order_id text not null default '',
  add regular_warrant text not null default '';
create index on lines (batch_id) where warnings is not null;
create index on lines (batch_id) where findings is not null;

alter table returned_lines add batch_date date, add batch_type text, add batch_no text;

-- Posted X batches whose Y batch has yet to be made.
create table reversals_due (
  batch_id bigint primary key references batches,
  due date not null
);

-- What an interface file held that could not be kept. Its ID is as the file gave it.
create table rejected_batches (
  id bigint generated always as identity primary key,
  agency text not null,
  batch_date date not null,
  batch_type text not null,
  batch_no text not null,
  count integer not null,
  amount numeric(20, 2) not null,
  reason text not null,
  source text not null,
  user_id text not null,
  business_date date not null,
  -- The cycle that reported it.
  cycle_id integer references cycles
);
create index on rejected_batches (agency, cycle_id);

alter table lines
  add second_agency text not null default '',
  add second_fund text not null default '',
  add second_index text not null default '',
  add second_object text not null default '';

alter table transaction_codes
  add generated_code text,
  add foreign key (profile, generated_code) references transaction_codes,
  -- How the cash reconciliation takes it. A blank sign is that of its entry to cash.
  add cash_class text not null default '' check (cash_class in ('', 'PAYROLL', 'HYBRID', 'NONE')),
  add pending_sign text not null default '' check (pending_sign in ('', '+', '-')),
  add activity_sign text not null default '' check (activity_sign in ('', '+', '-'));
update transaction_codes set batch_types = '{2,B}' where (profile, code, batch_types) = ('STARS', '602', '{2}');
update settings set seeds_due = true;

alter table batches add is_generated boolean not null default false;

-- Each line that names a second agency generates the other side once, and that is never deleted.
create table generated_lines (
  line_id bigint primary key references lines,
  source_id bigint not null unique references lines
);
create trigger append_only before update or delete or truncate on generated_lines
  execute function refuse_change();

-- Posted batches that the cash reconciliation has yet to read.
create table unreconciled (batch_id bigint primary key references batches);

-- The lines that moved cash with no payment. Those of record types 3 and 5 make the activity file.
create table cash_activity (
  line_id bigint primary key references lines,
  cycle_id integer not null references cycles,
  record_type text not null,
  agency text not null,
  batch_type text not null,
  trans_code text not null,
  month date not null,
  amount numeric(16, 2) not null
);
create index on cash_activity (month);
create index on cash_activity (cycle_id);

-- What waits for its offset. Records with one match key clear together when they come to zero.
create table pending_cash (
  id bigint generated always as identity primary key,
  record_type text not null check (record_type in ('1', '2', '4', '5')),
  match_key text not null,
  agency text not null,
  batch_date date not null,
  batch_type text not null,
  batch_no text not null,
  -- A payroll batch has one record for each code and pay date, with no line of its own.
  seq integer not null,
  generation integer not null,
  effective_date date not null,
  trans_code text not null,
  reverse text not null,
  amount numeric(16, 2) not null,
  line_id bigint unique references lines,
  process_date date not null,
  cycle_id integer not null references cycles,
  -- M if a user has deleted it, and P if it has matched.
  deletion text not null default '' check (deletion in ('', 'M', 'P')),
  purged_in integer references cycles
);
create index on pending_cash (match_key) where purged_in is null;
create index on pending_cash (purged_in);

alter table users add menu_type text not null default '0' check (menu_type in ('0', '1', '2'));
update users set menu_type = '2' where role = 'central';

create table report_requests (
  -- Blank for all agencies.
  agency text not null,
  requestor text not null,
  report_id text not null,
  request_no text not null,
  period text not null,
  generate_date text not null,
  fund text not null,
  table_id text not null,
  batch_date date,
  batch_type text not null,
  batch_no text not null,
  doc_no text not null,
  -- It runs with the rights of whoever last saved it.
  requested_by text not null references users,
  next_run date,
  outcome text not null default '',
  primary key (agency, requestor, report_id, request_no)
);

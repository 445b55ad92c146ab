-- Reports are kept here, not in a folder, so that every server can show and reprint them.
create table spool (
  id bigint generated always as identity primary key,
  report_id text not null,
  subject text not null,
  -- Blank for a report on every agency, which only central users see.
  agency text not null,
  user_id text not null,
  business_date date not null,
  pages integer not null default 0,
  -- How often it has been sent to a printer, and the last one that took it.
  attempts integer not null default 0,
  printed_on text not null default ''
);
create index on spool (agency, id);
create index on spool (business_date);

create table spool_pages (
  spool_id bigint not null references spool on delete cascade,
  page integer not null,
  text text not null,
  primary key (spool_id, page)
);

alter table settings add spool_days integer not null default 400 check (spool_days > 0);
alter table users add printer_id text not null default '';

-- For each cycle's control totals. An error batch may later be changed or deleted.
create table returned_lines (
  cycle_id integer not null references cycles,
  agency text not null,
  count integer not null,
  amount numeric(16, 2) not null
);
create index on returned_lines (cycle_id);
create index on journal (cycle_id);
create index on batches (cycle_id);
create index on payments (cycle_id);
create index on cancellations (cycle_id);

create index on audit (agency, at) where action in ('override budget', 'set budget control');

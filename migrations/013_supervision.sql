update roles set permissions = permissions || '{cycle}' where name = 'central';

-- A returned batch is with its authors until it changes, or they send it again.
create table batch_returns (
  batch_id bigint primary key references batches on delete cascade,
  version integer not null,
  returned_by text not null references users,
  note text not null
);

alter table cycles
  add started_by text not null default '',
  add is_scheduled boolean not null default false,
  -- Each step's name and, as it goes, its seconds and what it has done.
  add steps jsonb not null default '[]',
  add failure text not null default '';
create index on cycles (business_date) where is_scheduled;

-- Each running program says here who is at its terminals. A row that is not renewed is ignored.
create unlogged table signed_on (
  program uuid primary key,
  user_ids text[] not null,
  seen_at timestamptz not null
);

create table recordings (
  id integer generated always as identity primary key,
  user_id text not null,
  business_date date not null,
  purpose text not null
);

create table recorded_keys (
  recording_id integer not null references recordings on delete cascade,
  seq integer not null,
  script text not null,
  primary key (recording_id, seq)
);

create index on audit (at) include (agency) where action = 'add line';

alter table users
  add failed_sign_ons integer not null default 0,
  add locked_until timestamptz;

create table user_keys (
  user_id text not null references users,
  fingerprint text not null,
  comment text not null,
  primary key (user_id, fingerprint)
);

-- Kept here so that every server on one database shows clients the same key.
create table ssh_host_key (
  only_row boolean primary key default true check (only_row),
  private_key text not null
);

create table parked_places (
  id bigint generated always as identity primary key,
  user_id text not null references users,
  parked_at timestamptz not null default now(),
  screen text not null,
  place text not null
);
create index on parked_places (user_id, id);

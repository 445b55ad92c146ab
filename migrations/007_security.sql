update settings set seeds_due = true;

-- A role is where a user's rights start. What differs from it is kept on the user.
alter table roles
  add approval_level integer not null default 0,
  add disbursement_level text not null default '';
update roles set approval_level = 1, disbursement_level = '2' where name = 'clerk';
update roles set approval_level = 5, disbursement_level = '2', permissions = permissions || '{tables}'
  where name = 'supervisor';
update roles set approval_level = 9, disbursement_level = '3',
  permissions = permissions || '{tables, statewide, vendors, bank, reveal, audit}' where name = 'central';
update roles set permissions = permissions || '{audit}' where name = 'auditor';
update roles set permissions = permissions || '{administer, audit}' where name = 'administrator';

alter table users
  add granted text[] not null default '{}',
  add withheld text[] not null default '{}',
  -- By screen ID: blank for no access, 0 to inquire, 1 to change and 2 to delete too.
  add screens jsonb not null default '{}',
  add other_agencies text[] not null default '{}',
  add disbursement_level text not null default '' check (disbursement_level in ('', '0', '1', '2', '3')),
  add start_date date,
  add end_date date,
  add must_change_password boolean not null default false;
update users set disbursement_level = roles.disbursement_level from roles where roles.name = role;

create index on audit (agency, id);
create index on audit (user_id, id);
create index on audit (subject, id) where subject not like 'batch %';

-- Entries are chained shortly after they commit. Chaining each in its own transaction would make
-- every clerk wait for every other.
create table audit_unchained (audit_id bigint primary key);

create table audit_chain (
  position bigint primary key,
  audit_id bigint not null unique,
  hash bytea not null
);
create trigger append_only before update or delete or truncate on audit_chain
  execute function refuse_change();

create function await_chain() returns trigger language plpgsql as $$
begin
  insert into audit_unchained select id from written;
  return null;
end $$;

create trigger await_chain after insert on audit referencing new table as written
  execute function await_chain();
insert into audit_unchained select id from audit;

create function audit_hash(previous bytea, entry audit) returns bytea language sql stable
  return sha256(previous || convert_to(jsonb_build_array(entry.id, extract(epoch from entry.at),
    entry.user_id, entry.origin, entry.action, entry.agency, entry.subject, entry.before,
    entry.after)::text, 'UTF8'));

-- Returns how many it took. The caller holds the lock that keeps two from running at once.
create function chain_audit(most integer) returns integer language plpgsql as $$
declare
  ids bigint[] := array(select audit_id from audit_unchained order by 1 limit most);
  last audit_chain;
  entry audit;
  chained bigint[] := '{}';
  hashes bytea[] := '{}';
begin
  select * into last from audit_chain order by position desc limit 1;
  for entry in select * from audit where id = any (ids) order by id loop
    last.hash := audit_hash(coalesce(last.hash, ''), entry);
    chained := chained || entry.id;
    hashes := hashes || last.hash;
  end loop;
  insert into audit_chain select coalesce(last.position, 0) + place, id, hash
  from unnest(chained, hashes) with ordinality as link (id, hash, place);
  delete from audit_unchained where audit_id = any (ids);
  return cardinality(ids);
end $$;

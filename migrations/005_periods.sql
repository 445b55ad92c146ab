-- Closing a month deletes batches and may write closing entries, so it takes two people.
create table closings (
  month_end date primary key,
  requested_by text not null references users,
  approved_by text references users,
  -- Null until the cycle has closed the month.
  cycle_id integer references cycles,
  constraint second_person_closes check (approved_by <> requested_by),
  check (cycle_id is null or approved_by is not null)
);

update roles set permissions = permissions || '{close}' where name = 'central';

create function refuse_entry_in_closed_month() returns trigger language plpgsql as $$
begin
  if exists (select from written, settings where effective_date <= closed_through) then
    raise exception 'a closed month takes no entries';
  end if;
  return null;
end $$;

create trigger month_is_open after insert on journal referencing new table as written
  execute function refuse_entry_in_closed_month();

update settings set seeds_due = true;

create table descriptor_tables (
  id text primary key,
  title text not null,
  -- Who keeps it: A each agency, S central users, B either.
  scope text not null check (scope in ('A', 'S', 'B')),
  biennial boolean not null,
  -- N for each digit of a key, A for each letter and X for either. Blank allows any key.
  key_form text not null,
  -- A key is its parent's key, followed by this many characters.
  parent text not null,
  own_length integer,
  -- Where its records are changed, if not among the descriptors; NONE for a table not in use.
  kept_on text not null,
  check ((parent = '') = (own_length is null))
);

-- The layout of a table's reference data. Positions first to last are fields of `width` each.
create table descriptor_fields (
  table_id text not null references descriptor_tables,
  first integer not null,
  last integer not null,
  width integer not null,
  title text not null,
  -- A field is a key of this table, or one of these choices, or has this form.
  refers_to text not null,
  choices text[] not null,
  form text not null,
  primary key (table_id, first)
);

alter table descriptors rename kind to table_id;
update descriptors set table_id = case table_id
  when 'fund' then '22' when 'object' then '11' when 'revenueObject' then '35'
  when 'projectNo' then '42' when 'pca' then 'PCA' when 'grantNo' then 'GRNT'
  when 'measure' then 'MEAS' when 'cancelReason' then 'PPCR' end;
alter table descriptors
  -- The last two digits of its second fiscal year. 00 is every biennium.
  add biennium text not null default '00',
  add reference_data text not null default '',
  add start_date date,
  add end_date date,
  drop constraint descriptors_pkey,
  add primary key (table_id, biennium, code, agency);
create index on descriptors (code, table_id);

alter table agencies add active boolean not null default true;
alter table gl_accounts add active boolean not null default true;
alter table transaction_codes
  add active boolean not null default true,
  add description text not null default '',
  add description2 text not null default '';
alter table postings drop constraint postings_profile_code_fkey,
  add foreign key (profile, code) references transaction_codes on delete cascade;
alter table appropriations
  add title text not null default '',
  add active boolean not null default true,
  alter amount set default 0;
alter table user_keys drop constraint user_keys_user_id_fkey,
  add foreign key (user_id) references users on delete cascade;

create table error_severities (
  agency text not null references agencies,
  code text not null,
  severity text not null check (severity in ('F', 'W', 'I')),
  primary key (agency, code)
);

create table holidays (
  date date primary key,
  observed_by text not null check (observed_by in ('STATE', 'BANK', 'BOTH')),
  title text not null
);

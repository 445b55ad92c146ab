update settings set seeds_due = true;
update roles set permissions = permissions || '{payroll,pay}' where name = 'central';
update roles set permissions = permissions || '{payroll}' where name = 'auditor';

-- The right that it takes to see a spooled report.
alter table spool add needs text not null default 'inquire';

-- An employee's account, as in payments. A deposit that comes back is owed again without one.
alter table payables add account text[];

-- Tax tables

create table tax_years (
  -- US, or a state.
  jurisdiction text not null,
  year integer not null,
  allowance numeric(12, 2) not null,
  single_deduction numeric(12, 2) not null,
  married_deduction numeric(12, 2) not null,
  social_security_rate numeric(7, 4) not null,
  wage_base numeric(12, 2) not null,
  medicare_rate numeric(7, 4) not null,
  additional_rate numeric(7, 4) not null,
  additional_above numeric(12, 2) not null,
  dependent_care_limit numeric(12, 2) not null,
  primary key (jurisdiction, year)
);

create table tax_brackets (
  jurisdiction text not null,
  year integer not null,
  -- S, M or H, with a 2 after it for a W-4 whose step 2 is checked.
  schedule text not null,
  above numeric(12, 2) not null,
  tax numeric(12, 2) not null,
  rate numeric(7, 4) not null,
  primary key (jurisdiction, year, schedule, above),
  foreign key (jurisdiction, year) references tax_years
);

-- An employer's tables. Its row is locked by whatever calculates its payroll, or changes what that reads.

create table employers (
  agency text primary key references agencies,
  ein text not null,
  clearing_fund text not null,
  tax_state text not null default '',
  state_id text not null default '',
  retirement_id text not null default ''
);

create table locations (
  agency text not null references agencies,
  code text not null,
  title text not null,
  active boolean not null default true,
  primary key (agency, code)
);

create table jobs (
  agency text not null references agencies,
  code text not null,
  title text not null,
  is_substitute boolean not null default false,
  active boolean not null default true,
  primary key (agency, code)
);

create table pay_codes (
  agency text not null references agencies,
  code text not null,
  title text not null,
  -- Contract, hourly, daily, a sum, or a fringe benefit, which is taxed and not paid.
  kind text not null check (kind in ('C', 'H', 'D', 'S', 'F')),
  overtime_factor numeric(5, 3) not null default 1.5,
  retirement boolean not null default true,
  withholds boolean not null default true,
  active boolean not null default true,
  primary key (agency, code)
);

create table deduction_codes (
  agency text not null references agencies,
  -- A deduction, or a benefit, which the employer pays.
  kind text not null check (kind in ('D', 'B')),
  code text not null,
  title text not null,
  category text not null default '',
  amount numeric(12, 2),
  percent numeric(7, 4),
  year_limit numeric(12, 2),
  taxing text not null default 'A',
  period text not null default '0',
  on_bonus boolean not null default false,
  everyone boolean not null default false,
  priority integer not null default 50,
  form_box text not null default '',
  vendor_no text not null default '',
  vendor_sfx text not null default '',
  index_mask text not null default '',
  pca_mask text not null default '',
  object_mask text not null default '',
  active boolean not null default true,
  primary key (agency, kind, code)
);

create table deduction_tiers (
  agency text not null,
  kind text not null,
  code text not null,
  max_pay numeric(12, 2) not null,
  percent numeric(7, 4) not null,
  primary key (agency, kind, code, max_pay),
  foreign key (agency, kind, code) references deduction_codes on delete cascade
);

create table salary_steps (
  agency text not null references agencies,
  schedule text not null,
  lane integer not null,
  step integer not null,
  amount numeric(12, 2) not null,
  primary key (agency, schedule, lane, step)
);

-- Employees

alter table employees
  add middle_name text not null default '',
  -- Sealed.
  add ssn text not null default '',
  add birth_date date,
  add sex text not null default '',
  add address text not null default '',
  add city text not null default '',
  add state text not null default '',
  add zip text not null default '',
  add location text not null default '',
  add job text not null default '',
  add hire_date date,
  add end_date date,
  add frequency text not null default 'M',
  add hours_per_day numeric(5, 3) not null default 8,
  add new_form boolean not null default true,
  add filing text not null default 'S',
  add two_jobs boolean not null default false,
  add allowances integer not null default 0,
  add dependent_credit numeric(12, 2),
  add other_income numeric(12, 2),
  add other_deductions numeric(12, 2),
  add extra_federal numeric(12, 2),
  add state_filing text not null default 'S',
  add state_allowances integer not null default 0,
  add extra_state numeric(12, 2),
  add fica text not null default 'Y',
  add retirement boolean not null default true,
  add unemployment boolean not null default true;
create index on employees (agency, split_part(ssn, ':', 3)) where ssn <> '';

create table pay_lines (
  agency text not null,
  employee_no text not null,
  pay_code text not null,
  -- Of a contract, its whole amount.
  rate numeric(13, 3) not null,
  units numeric(9, 2),
  period text not null default '0',
  index text not null,
  pca text not null default '',
  object text not null,
  begin_date date,
  end_date date,
  payments integer,
  -- What a former system paid of this contract.
  paid_before numeric(12, 2),
  payments_before integer,
  schedule text not null default '',
  lane integer,
  step integer,
  fte numeric(5, 4),
  primary key (agency, employee_no, pay_code),
  foreign key (agency, employee_no) references employees on delete cascade,
  foreign key (agency, pay_code) references pay_codes
);

create table pay_splits (
  agency text not null,
  employee_no text not null,
  pay_code text not null,
  index text not null,
  pca text not null default '',
  object text not null,
  percent numeric(7, 4) not null,
  primary key (agency, employee_no, pay_code, index, pca, object),
  foreign key (agency, employee_no, pay_code) references pay_lines on delete cascade
);

-- A blank takes the code's own value.
create table elections (
  agency text not null,
  employee_no text not null,
  kind text not null,
  code text not null,
  amount numeric(12, 2),
  percent numeric(7, 4),
  year_limit numeric(12, 2),
  period text not null default '',
  start_date date,
  end_date date,
  primary key (agency, employee_no, kind, code),
  foreign key (agency, employee_no) references employees on delete cascade,
  foreign key (agency, kind, code) references deduction_codes
);

-- From routing_no on, the columns are those of vendors.
create table deposit_accounts (
  agency text not null,
  employee_no text not null,
  place integer not null check (place between 1 and 4),
  -- Null takes the remainder.
  amount numeric(12, 2),
  routing_no text not null,
  account_no text not null,
  account_type text not null,
  bank_keyed_by text references users,
  bank_approved_by text references users,
  approved_account text[],
  deposits_from date,
  account_returned text not null default '',
  primary key (agency, employee_no, place),
  foreign key (agency, employee_no) references employees on delete cascade,
  constraint second_person_approves check (bank_approved_by <> bank_keyed_by)
);

-- Runs

create table pay_runs (
  agency text not null references employers,
  run_no integer not null,
  -- Regular, bonus, manual, void, or transfers of gross.
  kind text not null check (kind in ('R', 'B', 'M', 'V', 'X')),
  frequency text not null default '',
  pay_date date not null,
  period_start date,
  period_end date,
  period text not null default '1',
  -- How many times it has been calculated.
  calculation integer not null default 0,
  -- The audit trail's last entry when it was set up, and when it was last calculated.
  opened_mark bigint not null default 0,
  calculated_mark bigint not null default 0,
  -- Set by the final calculation. The run is released, and posted, when this batch is.
  batch_id bigint unique references batches,
  primary key (agency, run_no)
);

create table pay_time (
  agency text not null,
  run_no integer not null,
  employee_no text not null,
  pay_code text not null,
  line integer not null,
  units numeric(9, 2),
  overtime numeric(9, 2),
  rate numeric(13, 3),
  amount numeric(12, 2),
  index text not null default '',
  pca text not null default '',
  object text not null default '',
  primary key (agency, run_no, employee_no, pay_code, line),
  foreign key (agency, run_no) references pay_runs on delete cascade,
  foreign key (agency, employee_no) references employees,
  foreign key (agency, pay_code) references pay_codes
);

create table pay_overrides (
  agency text not null,
  run_no integer not null,
  employee_no text not null,
  federal numeric(12, 2),
  state numeric(12, 2),
  check_no text not null default '',
  by_check boolean not null default false,
  skip boolean not null default false,
  primary key (agency, run_no, employee_no),
  foreign key (agency, run_no) references pay_runs on delete cascade,
  foreign key (agency, employee_no) references employees
);

create table pay_exceptions (
  agency text not null,
  run_no integer not null,
  place integer not null,
  employee_no text not null,
  message text not null,
  is_fatal boolean not null,
  primary key (agency, run_no, place),
  foreign key (agency, run_no) references pay_runs on delete cascade
);

create sequence pay_documents maxvalue 9999999 cycle;

-- A record that is not yet posted is a run's latest calculation. The rest are history.
create table pay_records (
  id bigint generated by default as identity primary key,
  agency text not null,
  employee_no text not null,
  type text not null check (type in ('C', 'I', 'V', 'M', 'A', 'W', 'N', 'T', 'X')),
  run_no integer,
  posted boolean not null,
  -- The date that it counts on for taxes, and the one on which it entered the books.
  pay_date date not null,
  entered_on date not null,
  period_end date,
  -- What it voids, or transfers from.
  ref_id bigint references pay_records,
  reason text not null default '',
  service_credit integer not null default 0,
  location text not null,
  job text not null,
  gross numeric(14, 2) not null default 0,
  -- What the employer pays besides.
  benefits numeric(14, 2) not null default 0,
  net numeric(14, 2) not null default 0,
  federal_wages numeric(14, 2) not null default 0,
  state_wages numeric(14, 2) not null default 0,
  social_security_wages numeric(14, 2) not null default 0,
  medicare_wages numeric(14, 2) not null default 0,
  additional_wages numeric(14, 2) not null default 0,
  retirement_wages numeric(14, 2) not null default 0,
  unemployment_wages numeric(14, 2) not null default 0,
  stub text[] not null default '{}',
  -- Until it is posted, its items, which would be slow to write and delete as rows at each trial.
  items json,
  -- Of a control record: the name, the address and the sealed SSN.
  identity text[],
  foreign key (agency, employee_no) references employees,
  foreign key (agency, run_no) references pay_runs on delete cascade,
  check (net >= 0 or type not in ('I', 'M'))
);
create index on pay_records (agency, employee_no, pay_date);
create index on pay_records (agency, pay_date);
create index on pay_records (agency, run_no);
create index on pay_records (ref_id) where ref_id is not null;
create unique index voided_once on pay_records (ref_id) where type = 'V' and posted;

create table pay_items (
  -- A trigger checks it, once for all the rows of a statement.
  record_id bigint not null,
  -- Earnings, fringe, deduction, benefit, or a box of the W-2.
  kind text not null check (kind in ('E', 'F', 'D', 'B', 'W')),
  code text not null,
  amount numeric(14, 2) not null,
  -- Hours or days; of a contract, payments.
  units numeric(11, 2) not null default 0,
  hours numeric(11, 2) not null default 0,
  overtime_hours numeric(11, 2) not null default 0,
  overtime_pay numeric(14, 2) not null default 0,
  -- Of dependent care, the part above the year's limit.
  taxable numeric(14, 2) not null default 0,
  -- What the pay could not cover.
  short numeric(14, 2) not null default 0,
  -- Of a contract, what was earned beyond what was paid.
  accrued numeric(14, 2) not null default 0,
  -- Index, PCA and object, with spaces between; and for a benefit, those of the pay that it follows.
  account text not null default '',
  salary_account text not null default '',
  -- A vendor's number and mail code.
  payee text not null default ''
);
create index on pay_items (record_id);

create view unposted_items as
  select r.id as record_id, kind, code, amount, coalesce(units, 0) as units, coalesce(hours, 0) as hours,
    coalesce("overtimeHours", 0) as overtime_hours, coalesce("overtimePay", 0) as overtime_pay,
    coalesce(taxable, 0) as taxable, coalesce(short, 0) as short, coalesce(accrued, 0) as accrued,
    coalesce(account, '') as account,
    coalesce("salaryAccount", '') as salary_account, coalesce(payee, '') as payee
  from pay_records r, json_to_recordset(items) as item (kind text, code text, amount numeric, units numeric, hours numeric,
    "overtimeHours" numeric, "overtimePay" numeric, taxable numeric, short numeric, accrued numeric,
    account text, "salaryAccount" text, payee text)
  where not r.posted;

create view record_items as select * from pay_items union all select * from unposted_items;

-- The few things that may be edited on a record. Its latest note stands.
create table pay_notes (
  id bigint generated always as identity primary key,
  record_id bigint not null references pay_records,
  service_credit integer not null,
  reason text not null,
  period_end date,
  state_exempt boolean not null
);
create index on pay_notes (record_id, id);

-- What a void or transfer run is to do. A void has no amount.
create table pay_corrections (
  id bigint generated always as identity primary key,
  agency text not null,
  run_no integer not null,
  record_id bigint not null references pay_records,
  amount numeric(14, 2),
  from_account text not null default '',
  to_account text not null default '',
  reason text not null default '',
  foreign key (agency, run_no) references pay_runs on delete cascade
);
create index on pay_corrections (record_id);

-- The lines that pay a record's net, with the account of each that is a deposit.
create table pay_payments (
  line_id bigint primary key references lines on delete cascade,
  record_id bigint not null references pay_records,
  account text[]
);
create index on pay_payments (record_id);

create table archived_checks (
  payment_no text primary key references payments,
  archived_on date not null,
  archived_by text not null references users
);

create trigger posted_is_final before update or delete on pay_records
  for each row when (old.posted) execute function refuse_change();
create trigger append_only before truncate on pay_records execute function refuse_change();
create trigger append_only before update or delete or truncate on pay_items execute function refuse_change();
create trigger append_only before update or delete or truncate on pay_notes execute function refuse_change();

create function refuse_change_to_history() returns trigger language plpgsql as $$
begin
  if exists (select from touched left join pay_records on id = record_id where posted is not false) then
    raise exception 'Payroll history cannot be changed';
  end if;
  return null;
end $$;
create trigger no_add_when_posted after insert on pay_items referencing new table as touched
  execute function refuse_change_to_history();

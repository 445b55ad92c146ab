alter table employers
  -- The plan year that leave is being charged to.
  add leave_year integer not null,
  -- In days.
  add bank_opening numeric(12, 4),
  add health_location text not null default '';

alter table employees
  add pay_type text not null default '',
  add primary_campus text not null default '',
  add extract_id text not null default '',
  add accrual_code text not null default '',
  add sub_rank integer,
  add sick_bank boolean not null default false;

alter table pay_lines
  add takes_subs boolean not null default true,
  add position_no text not null default '',
  add earned_over integer;

alter table pay_runs add leave_posted boolean not null default false;

-- Leave. Every amount of it is in the unit of its type.

create table leave_types (
  agency text not null references agencies,
  code text not null,
  title text not null,
  unit text not null check (unit in ('D', 'H')),
  keeps_balance boolean not null default true,
  -- SICK, or BANK for time that is drawn from the sick bank.
  role text not null default '',
  active boolean not null default true,
  primary key (agency, code)
);

create table leave_reasons (
  agency text not null,
  leave_type text not null,
  code text not null,
  title text not null,
  most numeric(9, 4),
  is_donation boolean not null default false,
  active boolean not null default true,
  primary key (agency, leave_type, code),
  foreign key (agency, leave_type) references leave_types on delete cascade
);

-- How a substitute is paid for an absentee who has this job.
create table leave_classes (
  agency text not null,
  job text not null,
  pay_code text not null,
  object text not null,
  rate1 numeric(9, 3),
  rate2 numeric(9, 3),
  rate3 numeric(9, 3),
  rate4 numeric(9, 3),
  rate5 numeric(9, 3),
  primary key (agency, job),
  foreign key (agency, job) references jobs on delete cascade,
  foreign key (agency, pay_code) references pay_codes
);

-- The types of leave that a job has, and how each is earned.
create table leave_accruals (
  agency text not null,
  job text not null,
  leave_type text not null,
  amount numeric(9, 4),
  -- With each regular run, or once in a plan year.
  schedule text not null default 'P',
  maximum numeric(9, 4),
  carryover numeric(9, 4),
  primary key (agency, job, leave_type),
  foreign key (agency, job) references jobs on delete cascade,
  foreign key (agency, leave_type) references leave_types
);

-- An absence, its substitute, or both. It is current until its run's leave is posted.
create table absences (
  id bigint generated always as identity primary key,
  version integer not null default 0,
  agency text not null,
  run_no integer not null,
  leave_date date not null,
  memo text not null,
  employee_no text,
  leave_type text,
  reason text,
  days numeric(9, 4),
  hours numeric(9, 4),
  amount numeric(9, 4),
  substitute_no text,
  pay_code text,
  rate numeric(9, 3),
  check (num_nonnulls(employee_no, leave_type, reason, days, hours, amount) in (0, 6)),
  check (num_nonnulls(substitute_no, pay_code, rate) in (0, 3)),
  check (num_nonnulls(employee_no, substitute_no) > 0),
  foreign key (agency, run_no) references pay_runs,
  foreign key (agency, employee_no) references employees,
  foreign key (agency, substitute_no) references employees,
  foreign key (agency, leave_type, reason) references leave_reasons,
  foreign key (agency, pay_code) references pay_codes
);
create index on absences (agency, run_no);
create index on absences (agency, employee_no, leave_date);
create index on absences (agency, substitute_no, leave_date);

create table substitute_lines (
  absence_id bigint not null references absences on delete cascade,
  place integer not null,
  account text not null,
  units numeric(9, 2) not null,
  primary key (absence_id, place)
);

create table leave_ledger (
  id bigint generated always as identity primary key,
  agency text not null,
  employee_no text not null,
  year integer not null,
  leave_type text not null,
  -- A beginning balance, an advance, an adjustment, or leave taken, which has a minus.
  kind text not null check (kind in ('B', 'A', 'J', 'T')),
  amount numeric(9, 4) not null,
  entered_on date not null,
  memo text not null default '',
  absence_id bigint unique references absences,
  foreign key (agency, employee_no) references employees,
  foreign key (agency, leave_type) references leave_types
);
create index on leave_ledger (agency, year, employee_no);
create trigger append_only before update or delete or truncate on leave_ledger execute function refuse_change();

-- Another system's account codes, as Greenbar's.
create table account_maps (
  agency text not null references agencies,
  code text not null,
  index text not null,
  pca text not null default '',
  object text not null,
  primary key (agency, code)
);

-- Positions and their distributions, with the columns of ASCENDER's files.

create table positions (
  agency text not null references agencies,
  cyr_nyr_flg text not null default '',
  pos_nbr text not null default '',
  billet_nbr text not null default '',
  pos_typ text not null default '',
  pos_descr text not null default '',
  pos_stat text not null default '',
  pos_sch_yr text not null default '',
  pay_freq text not null default '',
  occ_emp_nbr text not null default '',
  prim_job text not null default '',
  incr_elig text not null default '',
  occ_pay_grd text not null default '',
  occ_pay_stp text not null default '',
  occ_pay_sched text not null default '',
  st_stp text not null default '',
  contr_dt_beg date,
  contr_dt_end date,
  dt_payoff date,
  nbr_days_off numeric(6, 1),
  act_hrly_dly_rate numeric(8, 3),
  sal_amt numeric(10, 2),
  nbr_remain_pymts integer,
  job_categ text not null default '',
  suppl_atch text not null default '',
  job_cd text not null default '',
  frst_paydt_cd text not null default '',
  cal_cd text not null default '',
  campus_id text not null default '',
  dept text not null default '',
  hrs_per_day numeric(6, 3),
  day_empld_pct numeric(4, 2),
  pct_of_yr numeric(4, 2),
  trs_pos_cd text not null default '',
  max_days numeric(6, 1),
  max_pymts integer,
  ovtm_elig_flg text not null default '',
  st_min_days integer,
  spvsr_pos_nbr text not null default '',
  spvsr_billet_nbr text not null default '',
  suppl_extra_days numeric(4, 1),
  suppl_to_pos_nbr text not null default '',
  supple_to_pos_billet text not null default '',
  extra_duty_cd text not null default '',
  suppl_typ text not null default '',
  suppl_max_amt numeric(8, 2),
  bas_suppl_on_dly_rate text not null default '',
  suppl_pay1time text not null default '',
  dt_suppl1time date,
  acpt_chg text not null default '',
  dt_create_updt date,
  dt_fill date,
  fill_pos_rsn text not null default '',
  dt_criteria date,
  dt_auth date,
  dt_auth_end date,
  dt_entry date,
  dt_inactv date,
  inactv_rsn_cd text not null default '',
  vac_rsn text not null default '',
  pay_grd text not null default '',
  pay_stp text not null default '',
  pay_sched text not null default '',
  equiv_unts numeric(6, 4),
  midpnt_bas text not null default '',
  pct_of_midpnt numeric(6, 4),
  unemp_elig_flg text not null default '',
  fica_elig text not null default '',
  trs_stat_cd text not null default '',
  bud_amt numeric(10, 2),
  bud_sal_ovrrid text not null default '',
  act_bud_ind text not null default '',
  suppl_recalculate text not null default '',
  ignore_pct_of_day_for_salary_calcs text not null default '',
  ignore_pct_of_yr_for_salary_calcs text not null default '',
  primary key (agency, cyr_nyr_flg, pos_nbr, billet_nbr, pos_typ, pay_freq)
);
create index on positions (agency, occ_emp_nbr);

create table distributions (
  agency text not null,
  cyr_nyr_flg text not null default '',
  pos_nbr text not null default '',
  billet_nbr text not null default '',
  pos_typ text not null default '',
  distr_seq integer,
  pay_freq text not null default '',
  job_cd text not null default '',
  acct_typ text not null default '',
  pay_acty text not null default '',
  fund text not null default '',
  func text not null default '',
  obj text not null default '',
  sobj text not null default '',
  org text not null default '',
  fscl_yr text not null default '',
  pgm text not null default '',
  ed_span text not null default '',
  proj_dtl text not null default '',
  acct_amt numeric(10, 2),
  acct_pct numeric(8, 5),
  extra_duty_cd text not null default '',
  expense373 text not null default '',
  contrib_acct_flg text not null default '',
  primary key (agency, cyr_nyr_flg, pos_nbr, billet_nbr, pos_typ, pay_freq, distr_seq),
  foreign key (agency, cyr_nyr_flg, pos_nbr, billet_nbr, pos_typ, pay_freq) references positions on delete cascade
);

-- The health plan

create table health_coverage (
  agency text not null,
  employee_no text not null,
  eligible boolean not null default true,
  option text not null default '',
  tier text not null default '',
  -- For a month.
  premium numeric(7, 2),
  subsidy numeric(7, 2),
  effective_date date,
  termination_date date,
  retirement_system text not null default '',
  home_county text not null default '',
  work_county text not null default '',
  change_code text not null default '',
  change_date date,
  primary key (agency, employee_no),
  foreign key (agency, employee_no) references employees on delete cascade
);

-- The starts and stops of employment that the plan has been told of.
create table health_notices (
  agency text not null,
  employee_no text not null,
  code text not null,
  date date not null,
  sent_on date not null,
  primary key (agency, employee_no, code, date),
  foreign key (agency, employee_no) references employees on delete cascade
);

-- The demo of 2026-10-23 as pg_dump gives it, from when 002_terminals.sql was the last migration.
CREATE FUNCTION public.refuse_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
  raise exception '% on % is not allowed: correct the books with a new entry', tg_op, tg_table_name;
end $$;
CREATE FUNCTION public.refuse_change_to_posted_lines() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
  if exists (select from batches where status = 'P' and id in (select batch_id from touched)) then
    raise exception 'the lines of a posted batch cannot change';
  end if;
  return null;
end $$;
CREATE FUNCTION public.refuse_unbalanced_entry() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
  if exists (select from written group by line_id, event, agency, fund having sum(amount) <> 0) then
    raise exception 'a journal entry must balance within its fund';
  end if;
  return null;
end $$;
CREATE TABLE public.agencies (
    code text NOT NULL,
    name text NOT NULL,
    profile text NOT NULL,
    default_pdt text NOT NULL,
    CONSTRAINT agencies_default_pdt_check CHECK ((default_pdt = ANY (ARRAY['R'::text, 'RD'::text, 'RF'::text, 'RT'::text])))
);
CREATE TABLE public.appropriations (
    agency text NOT NULL,
    bfy integer NOT NULL,
    fund text NOT NULL,
    budget_unit text NOT NULL,
    amount numeric(16,2) NOT NULL,
    committed numeric(16,2) DEFAULT 0 NOT NULL
);
CREATE TABLE public.approval_levels (
    agency text NOT NULL,
    above numeric(16,2) NOT NULL,
    level integer NOT NULL,
    CONSTRAINT approval_levels_level_check CHECK (((level >= 1) AND (level <= 9)))
);
CREATE TABLE public.audit (
    id bigint NOT NULL,
    at timestamp with time zone DEFAULT now() NOT NULL,
    user_id text NOT NULL,
    origin text NOT NULL,
    action text NOT NULL,
    agency text NOT NULL,
    subject text NOT NULL,
    before jsonb,
    after jsonb
);
ALTER TABLE public.audit ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.audit_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.batches (
    id bigint NOT NULL,
    agency text NOT NULL,
    batch_date date NOT NULL,
    batch_type text NOT NULL COLLATE pg_catalog."C",
    batch_no text NOT NULL COLLATE pg_catalog."C",
    generation integer DEFAULT 0 NOT NULL,
    status text DEFAULT 'H'::text NOT NULL,
    origin text NOT NULL,
    edit_mode integer NOT NULL,
    effective_date date NOT NULL,
    bfy integer NOT NULL,
    disbursement_method text NOT NULL,
    entered_count integer,
    entered_amount numeric(16,2),
    computed_count integer DEFAULT 0 NOT NULL,
    computed_amount numeric(16,2) DEFAULT 0 NOT NULL,
    last_seq integer DEFAULT 0 NOT NULL,
    balanced boolean DEFAULT false NOT NULL,
    authors text[] NOT NULL,
    approved_by text,
    approval_level integer DEFAULT 0 NOT NULL,
    overridden_by text,
    released_by text,
    cycle_id integer,
    version integer DEFAULT 1 NOT NULL,
    CONSTRAINT batches_authors_check CHECK ((cardinality(authors) > 0)),
    CONSTRAINT batches_check CHECK (((status = 'P'::text) = (cycle_id IS NOT NULL))),
    CONSTRAINT batches_edit_mode_check CHECK (((edit_mode >= 0) AND (edit_mode <= 3))),
    CONSTRAINT batches_status_check CHECK ((status = ANY (ARRAY['H'::text, 'R'::text, 'E'::text, 'P'::text]))),
    CONSTRAINT released_in_balance CHECK (((status <> ALL (ARRAY['R'::text, 'P'::text])) OR (balanced AND (released_by IS NOT NULL)))),
    CONSTRAINT second_person CHECK (((approved_by <> ALL (authors)) AND (released_by <> ALL (authors)))),
    CONSTRAINT totals_agree CHECK (((NOT balanced) OR (status = 'P'::text) OR ((computed_count > 0) AND (entered_count = computed_count) AND (entered_amount = computed_amount))))
);
ALTER TABLE public.batches ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.batches_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cancellations (
    payment_no text NOT NULL,
    agency text NOT NULL,
    doc_no text NOT NULL,
    doc_sfx text NOT NULL,
    reason text NOT NULL,
    cancel_date date NOT NULL,
    cancelled_by text NOT NULL,
    cycle_id integer
);
CREATE TABLE public.cycles (
    id integer NOT NULL,
    business_date date NOT NULL,
    started_at timestamp with time zone DEFAULT now() NOT NULL,
    finished_at timestamp with time zone
);
ALTER TABLE public.cycles ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.cycles_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.descriptors (
    kind text NOT NULL,
    agency text NOT NULL,
    code text NOT NULL,
    title text NOT NULL,
    active boolean DEFAULT true NOT NULL
);
CREATE TABLE public.encumbrance_tolerances (
    prefix text NOT NULL,
    amount numeric(13,2) NOT NULL,
    percent numeric(6,2) NOT NULL,
    CONSTRAINT encumbrance_tolerances_amount_check CHECK ((amount >= (0)::numeric)),
    CONSTRAINT encumbrance_tolerances_percent_check CHECK ((percent >= (0)::numeric))
);
CREATE TABLE public.encumbrances (
    agency text NOT NULL,
    doc_no text NOT NULL,
    doc_sfx text NOT NULL,
    kind text NOT NULL,
    bfy integer NOT NULL,
    fund text NOT NULL,
    budget_unit text NOT NULL,
    index text NOT NULL,
    pca text NOT NULL,
    object text NOT NULL,
    vendor_no text NOT NULL,
    vendor_sfx text NOT NULL,
    payment_indicator text NOT NULL,
    amount numeric(16,2) NOT NULL,
    paid numeric(16,2) DEFAULT 0 NOT NULL,
    pending numeric(16,2) DEFAULT 0 NOT NULL,
    closing boolean DEFAULT false NOT NULL,
    closed boolean DEFAULT false NOT NULL,
    CONSTRAINT encumbrances_amount_check CHECK ((amount >= (0)::numeric)),
    CONSTRAINT encumbrances_paid_check CHECK ((paid >= (0)::numeric)),
    CONSTRAINT encumbrances_pending_check CHECK ((pending >= (0)::numeric))
);
CREATE TABLE public.gl_accounts (
    code text NOT NULL,
    title text NOT NULL,
    controls text,
    CONSTRAINT gl_accounts_controls_check CHECK ((controls = ANY (ARRAY['payables'::text, 'warrants'::text, 'encumbrances'::text])))
);
CREATE TABLE public.indexes (
    agency text NOT NULL,
    code text NOT NULL,
    title text NOT NULL,
    fund text NOT NULL,
    budget_unit text NOT NULL,
    active boolean DEFAULT true NOT NULL
);
CREATE TABLE public.journal (
    id bigint NOT NULL,
    line_id bigint NOT NULL,
    event text NOT NULL,
    leg integer NOT NULL,
    cycle_id integer NOT NULL,
    agency text NOT NULL,
    doc_no text NOT NULL,
    trans_code text NOT NULL,
    fund text NOT NULL,
    gl_account text NOT NULL,
    amount numeric(16,2) NOT NULL,
    effective_date date NOT NULL,
    CONSTRAINT journal_amount_check CHECK ((amount <> (0)::numeric)),
    CONSTRAINT journal_event_check CHECK ((event = ANY (ARRAY['post'::text, 'pay'::text, 'cancel'::text])))
);
ALTER TABLE public.journal ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.journal_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.knex_migrations (
    id integer NOT NULL,
    name character varying(255),
    batch integer,
    migration_time timestamp with time zone
);
CREATE SEQUENCE public.knex_migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.knex_migrations_id_seq OWNED BY public.knex_migrations.id;
CREATE TABLE public.knex_migrations_lock (
    index integer NOT NULL,
    is_locked integer
);
CREATE SEQUENCE public.knex_migrations_lock_index_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.knex_migrations_lock_index_seq OWNED BY public.knex_migrations_lock.index;
CREATE TABLE public.lines (
    id bigint NOT NULL,
    batch_id bigint NOT NULL,
    seq integer NOT NULL,
    version integer DEFAULT 1 NOT NULL,
    agency text NOT NULL,
    doc_no text NOT NULL,
    doc_sfx text NOT NULL,
    doc_date date,
    effective_date date NOT NULL,
    due_date date,
    trans_code text NOT NULL,
    ref_doc text NOT NULL,
    ref_sfx text NOT NULL,
    modifier text NOT NULL,
    bfy integer NOT NULL,
    fund text NOT NULL,
    fund_detail text NOT NULL,
    index text NOT NULL,
    budget_unit text NOT NULL,
    pca text NOT NULL,
    object text NOT NULL,
    object_detail text NOT NULL,
    revenue_object text NOT NULL,
    revenue_detail text NOT NULL,
    reverse text NOT NULL,
    amount numeric(13,2) NOT NULL,
    agency_use text NOT NULL,
    invoice_no text NOT NULL,
    invoice_description text NOT NULL,
    vendor_no text NOT NULL,
    vendor_sfx text NOT NULL,
    payee_name text NOT NULL,
    payee_name2 text NOT NULL,
    address text NOT NULL,
    city text NOT NULL,
    state text NOT NULL,
    zip text NOT NULL,
    zip_extension text NOT NULL,
    payment_indicator text NOT NULL,
    discount_hours text NOT NULL,
    grant_no text NOT NULL,
    grant_phase text NOT NULL,
    project_no text NOT NULL,
    project_phase text NOT NULL,
    disbursement_method text NOT NULL,
    pdt text NOT NULL,
    fund_override text NOT NULL,
    warrant_no text NOT NULL,
    capital_indicator text NOT NULL,
    property_id text NOT NULL,
    hold text,
    findings jsonb,
    CONSTRAINT lines_amount_check CHECK ((amount > (0)::numeric)),
    CONSTRAINT lines_doc_no_check CHECK ((doc_no <> ''::text)),
    CONSTRAINT lines_hold_check CHECK ((hold = ANY (ARRAY['none'::text, 'expend'::text, 'encumber'::text, 'liquidate'::text])))
);
ALTER TABLE public.lines ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.lines_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.parked_places (
    id bigint NOT NULL,
    user_id text NOT NULL,
    parked_at timestamp with time zone DEFAULT now() NOT NULL,
    screen text NOT NULL,
    place text NOT NULL
);
ALTER TABLE public.parked_places ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.parked_places_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payables (
    line_id bigint NOT NULL,
    payment_code text NOT NULL,
    cancel_code text NOT NULL
);
CREATE TABLE public.payment_lines (
    line_id bigint NOT NULL,
    payment_no text NOT NULL,
    cancel_code text NOT NULL
);
CREATE TABLE public.payments (
    payment_no text NOT NULL,
    agency text NOT NULL,
    status text NOT NULL,
    vendor_no text NOT NULL,
    vendor_sfx text NOT NULL,
    payee_name text NOT NULL,
    amount numeric(16,2) NOT NULL,
    issue_date date NOT NULL,
    expiry_date date NOT NULL,
    doc_no text NOT NULL,
    fund text NOT NULL,
    cycle_id integer NOT NULL,
    CONSTRAINT payments_amount_check CHECK ((amount > (0)::numeric)),
    CONSTRAINT payments_payee_name_check CHECK ((payee_name <> ''::text)),
    CONSTRAINT payments_status_check CHECK ((status = ANY (ARRAY['I'::text, 'P'::text, 'S'::text, 'C'::text, 'D'::text, 'R'::text, 'E'::text, 'V'::text, 'L'::text])))
);
CREATE TABLE public.postings (
    profile text NOT NULL,
    code text NOT NULL,
    pair integer NOT NULL,
    debit text NOT NULL,
    credit text NOT NULL,
    basis text DEFAULT 'amount'::text NOT NULL,
    CONSTRAINT postings_basis_check CHECK ((basis = ANY (ARRAY['amount'::text, 'liquidation'::text]))),
    CONSTRAINT postings_pair_check CHECK ((pair > 0))
);
CREATE TABLE public.profiles (
    name text NOT NULL,
    code_widths jsonb NOT NULL
);
CREATE TABLE public.roles (
    name text NOT NULL,
    permissions text[] DEFAULT '{}'::text[] NOT NULL
);
CREATE TABLE public.settings (
    only_row boolean DEFAULT true NOT NULL,
    is_demo boolean NOT NULL,
    fiscal_year_first_month integer DEFAULT 7 NOT NULL,
    closed_through date NOT NULL,
    warrant_expiry_days integer DEFAULT 180 NOT NULL,
    next_warrant_no integer DEFAULT 210000001 NOT NULL,
    first_manual_warrant_no integer DEFAULT 219000000 NOT NULL,
    last_manual_warrant_no integer DEFAULT 219999999 NOT NULL,
    CONSTRAINT settings_fiscal_year_first_month_check CHECK (((fiscal_year_first_month >= 1) AND (fiscal_year_first_month <= 12))),
    CONSTRAINT settings_only_row_check CHECK (only_row),
    CONSTRAINT settings_warrant_expiry_days_check CHECK ((warrant_expiry_days > 0)),
    CONSTRAINT warrant_numbers_run_out CHECK ((next_warrant_no <= first_manual_warrant_no))
);
CREATE TABLE public.ssh_host_key (
    only_row boolean DEFAULT true NOT NULL,
    private_key text NOT NULL,
    CONSTRAINT ssh_host_key_only_row_check CHECK (only_row)
);
CREATE TABLE public.transaction_codes (
    profile text NOT NULL,
    code text NOT NULL,
    title text NOT NULL,
    batch_types text[] DEFAULT '{}'::text[] NOT NULL,
    effect text DEFAULT 'none'::text NOT NULL,
    encumbrance_kind text DEFAULT ''::text NOT NULL,
    payment_code text,
    cancel_code text,
    required text[] DEFAULT '{}'::text[] NOT NULL,
    forbidden text[] DEFAULT '{}'::text[] NOT NULL,
    CONSTRAINT transaction_codes_check CHECK (((payment_code IS NULL) = (cancel_code IS NULL))),
    CONSTRAINT transaction_codes_check1 CHECK (((effect = ANY (ARRAY['encumber'::text, 'liquidate'::text])) = (encumbrance_kind <> ''::text))),
    CONSTRAINT transaction_codes_effect_check CHECK ((effect = ANY (ARRAY['none'::text, 'expend'::text, 'encumber'::text, 'liquidate'::text])))
);
CREATE TABLE public.user_keys (
    user_id text NOT NULL,
    fingerprint text NOT NULL,
    comment text NOT NULL
);
CREATE TABLE public.users (
    id text NOT NULL,
    name text NOT NULL,
    role text NOT NULL,
    agency text,
    approval_level integer NOT NULL,
    password_hash text NOT NULL,
    active boolean DEFAULT true NOT NULL,
    failed_sign_ons integer DEFAULT 0 NOT NULL,
    locked_until timestamp with time zone,
    CONSTRAINT users_approval_level_check CHECK (((approval_level >= 0) AND (approval_level <= 9)))
);
CREATE TABLE public.vendors (
    vendor_no text NOT NULL,
    vendor_sfx text NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    name2 text DEFAULT ''::text NOT NULL,
    address text DEFAULT ''::text NOT NULL,
    city text DEFAULT ''::text NOT NULL,
    state text DEFAULT ''::text NOT NULL,
    zip text DEFAULT ''::text NOT NULL,
    zip_extension text DEFAULT ''::text NOT NULL,
    active boolean DEFAULT true NOT NULL
);
CREATE TABLE public.voucher_descriptions (
    batch_id bigint NOT NULL,
    doc_no text NOT NULL,
    division text NOT NULL,
    terms text NOT NULL,
    fob text NOT NULL,
    contract_no text NOT NULL,
    items jsonb NOT NULL,
    version integer DEFAULT 1 NOT NULL
);
ALTER TABLE ONLY public.knex_migrations ALTER COLUMN id SET DEFAULT nextval('public.knex_migrations_id_seq'::regclass);
ALTER TABLE ONLY public.knex_migrations_lock ALTER COLUMN index SET DEFAULT nextval('public.knex_migrations_lock_index_seq'::regclass);
INSERT INTO public.agencies VALUES
	('173', 'DEPARTMENT OF ADMINISTRATION', 'STARS', 'RT'),
	('9990', 'TRAINING AGENCY', 'AFRS', 'RT'),
	('AAA', 'SAMPLE AGENCY', 'AFIS', 'R'),
	('02', 'ADMINISTRATION', 'AKSAS', 'RT');
INSERT INTO public.appropriations VALUES
	('AAA', 2028, '2000', '22000', 50000000.00, 0.00),
	('AAA', 2028, '1000', '20000', 50000000.00, 0.00),
	('AAA', 2027, '3000', '23000', 50000000.00, 0.00),
	('AAA', 2026, '2000', '22000', 50000000.00, 0.00),
	('9990', 2026, '001', '011', 50000000.00, 0.00),
	('173', 2028, '1000', '0999', 1000.00, 0.00),
	('173', 2028, '1000', '0500', 50000000.00, 0.00),
	('AAA', 2026, '5000', '25000', 50000000.00, 0.00),
	('173', 2026, '2295', '2100', 50000000.00, 0.00),
	('02', 2026, '11100', '02010', 50000000.00, 0.00),
	('AAA', 2028, '3000', '23000', 50000000.00, 0.00),
	('AAA', 2028, '5000', '25000', 50000000.00, 0.00),
	('173', 2026, '1000', '0999', 1000.00, 0.00),
	('AAA', 2028, '2295', '13061', 50000000.00, 0.00),
	('AAA', 2027, '4000', '24000', 50000000.00, 0.00),
	('02', 2028, '11100', '02010', 50000000.00, 0.00),
	('AAA', 2027, '5000', '25000', 50000000.00, 0.00),
	('AAA', 2027, '2000', '22000', 50000000.00, 0.00),
	('AAA', 2026, '3100', '09031', 50000000.00, 0.00),
	('173', 2028, '2295', '2100', 50000000.00, 0.00),
	('173', 2027, '1000', '0999', 1000.00, 0.00),
	('AAA', 2027, '3100', '09031', 50000000.00, 0.00),
	('173', 2026, '1000', '0500', 50000000.00, 0.00),
	('AAA', 2028, '3100', '09031', 50000000.00, 0.00),
	('AAA', 2028, '4000', '24000', 50000000.00, 0.00),
	('AAA', 2026, '4000', '24000', 50000000.00, 0.00),
	('AAA', 2026, '1000', '20000', 50000000.00, 0.00),
	('AAA', 2026, '3000', '23000', 50000000.00, 0.00),
	('9990', 2028, '001', '011', 50000000.00, 0.00),
	('AAA', 2026, '2295', '13061', 50000000.00, 0.00),
	('AAA', 2027, '1000', '20000', 50000000.00, 9281.25),
	('173', 2027, '2295', '2100', 50000000.00, 21452.10),
	('173', 2027, '1000', '0500', 50000000.00, 64026.01),
	('9990', 2027, '001', '011', 50000000.00, 63.69),
	('AAA', 2027, '2295', '13061', 50000000.00, 310.00),
	('02', 2027, '11100', '02010', 50000000.00, 164.90);
INSERT INTO public.approval_levels VALUES
	('173', 0.00, 5),
	('173', 50000.00, 7),
	('9990', 0.00, 5),
	('9990', 50000.00, 7),
	('AAA', 0.00, 5),
	('AAA', 50000.00, 7),
	('02', 0.00, 5),
	('02', 50000.00, 7);
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES
	(1, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'create batch', '173', 'batch 173 2026-10-09 2 900', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 2, "effectiveDate": "2026-10-09", "enteredAmount": "100000000"}'),
	(2, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-09 2 900', NULL, '{"bfy": 2027, "seq": 1, "fund": "1000", "hold": "none", "docNo": "R9000001", "agency": "173", "amount": "50000000", "docSfx": "01", "batchId": 1, "docDate": "2026-10-09", "transCode": "602", "effectiveDate": "2026-10-09", "revenueObject": "6600"}'),
	(3, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-09 2 900', NULL, '{"bfy": 2027, "seq": 2, "fund": "2295", "hold": "none", "docNo": "R9000001", "agency": "173", "amount": "50000000", "docSfx": "02", "batchId": 1, "docDate": "2026-10-09", "transCode": "602", "effectiveDate": "2026-10-09", "revenueObject": "6600"}'),
	(4, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'balance batch', '173', 'batch 173 2026-10-09 2 900', NULL, NULL),
	(5, '2026-12-18 02:27:50.119217+00', 'CENTRAL2', 'demo', 'release batch', '173', 'batch 173 2026-10-09 2 900', '{"status": "H", "balanced": true, "approvalLevel": 0}', '{"count": 2, "amount": "100000000", "status": "R", "balanced": true, "approvedBy": "CENTRAL2", "releasedBy": "CENTRAL2", "approvalLevel": 9}'),
	(6, '2026-12-18 02:27:50.119217+00', 'CLERK9', 'demo', 'create batch', '9990', 'batch 9990 2026-10-09 CR 900', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 1, "effectiveDate": "2026-10-09", "enteredAmount": "50000000"}'),
	(7, '2026-12-18 02:27:50.119217+00', 'CLERK9', 'demo', 'add line', '9990', 'batch 9990 2026-10-09 CR 900', NULL, '{"bfy": 2027, "seq": 1, "fund": "001", "hold": "none", "docNo": "R9000001", "agency": "9990", "amount": "50000000", "docSfx": "01", "batchId": 2, "docDate": "2026-10-09", "transCode": "602", "effectiveDate": "2026-10-09", "revenueObject": "6600"}'),
	(8, '2026-12-18 02:27:50.119217+00', 'CLERK9', 'demo', 'balance batch', '9990', 'batch 9990 2026-10-09 CR 900', NULL, NULL),
	(9, '2026-12-18 02:27:50.119217+00', 'CENTRAL2', 'demo', 'release batch', '9990', 'batch 9990 2026-10-09 CR 900', '{"status": "H", "balanced": true, "approvalLevel": 0}', '{"count": 1, "amount": "50000000", "status": "R", "balanced": true, "approvedBy": "CENTRAL2", "releasedBy": "CENTRAL2", "approvalLevel": 9}'),
	(10, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'create batch', 'AAA', 'batch AAA 2026-10-09 2 900', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 7, "effectiveDate": "2026-10-09", "enteredAmount": "350000000"}'),
	(11, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'add line', 'AAA', 'batch AAA 2026-10-09 2 900', NULL, '{"bfy": 2027, "seq": 1, "fund": "1000", "hold": "none", "docNo": "R9000001", "agency": "AAA", "amount": "50000000", "docSfx": "001", "batchId": 3, "docDate": "2026-10-09", "transCode": "602", "effectiveDate": "2026-10-09", "revenueObject": "6600"}'),
	(12, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'add line', 'AAA', 'batch AAA 2026-10-09 2 900', NULL, '{"bfy": 2027, "seq": 2, "fund": "2000", "hold": "none", "docNo": "R9000001", "agency": "AAA", "amount": "50000000", "docSfx": "002", "batchId": 3, "docDate": "2026-10-09", "transCode": "602", "effectiveDate": "2026-10-09", "revenueObject": "6600"}'),
	(13, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'add line', 'AAA', 'batch AAA 2026-10-09 2 900', NULL, '{"bfy": 2027, "seq": 3, "fund": "2295", "hold": "none", "docNo": "R9000001", "agency": "AAA", "amount": "50000000", "docSfx": "003", "batchId": 3, "docDate": "2026-10-09", "transCode": "602", "effectiveDate": "2026-10-09", "revenueObject": "6600"}'),
	(14, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'add line', 'AAA', 'batch AAA 2026-10-09 2 900', NULL, '{"bfy": 2027, "seq": 4, "fund": "3000", "hold": "none", "docNo": "R9000001", "agency": "AAA", "amount": "50000000", "docSfx": "004", "batchId": 3, "docDate": "2026-10-09", "transCode": "602", "effectiveDate": "2026-10-09", "revenueObject": "6600"}'),
	(15, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'add line', 'AAA', 'batch AAA 2026-10-09 2 900', NULL, '{"bfy": 2027, "seq": 5, "fund": "3100", "hold": "none", "docNo": "R9000001", "agency": "AAA", "amount": "50000000", "docSfx": "005", "batchId": 3, "docDate": "2026-10-09", "transCode": "602", "effectiveDate": "2026-10-09", "revenueObject": "6600"}'),
	(16, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'add line', 'AAA', 'batch AAA 2026-10-09 2 900', NULL, '{"bfy": 2027, "seq": 6, "fund": "4000", "hold": "none", "docNo": "R9000001", "agency": "AAA", "amount": "50000000", "docSfx": "006", "batchId": 3, "docDate": "2026-10-09", "transCode": "602", "effectiveDate": "2026-10-09", "revenueObject": "6600"}'),
	(17, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'add line', 'AAA', 'batch AAA 2026-10-09 2 900', NULL, '{"bfy": 2027, "seq": 7, "fund": "5000", "hold": "none", "docNo": "R9000001", "agency": "AAA", "amount": "50000000", "docSfx": "007", "batchId": 3, "docDate": "2026-10-09", "transCode": "602", "effectiveDate": "2026-10-09", "revenueObject": "6600"}'),
	(18, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'balance batch', 'AAA', 'batch AAA 2026-10-09 2 900', NULL, NULL),
	(19, '2026-12-18 02:27:50.119217+00', 'CENTRAL2', 'demo', 'release batch', 'AAA', 'batch AAA 2026-10-09 2 900', '{"status": "H", "balanced": true, "approvalLevel": 0}', '{"count": 7, "amount": "350000000", "status": "R", "balanced": true, "approvedBy": "CENTRAL2", "releasedBy": "CENTRAL2", "approvalLevel": 9}'),
	(20, '2026-12-18 02:27:50.119217+00', 'CLERKK', 'demo', 'create batch', '02', 'batch 02 2026-10-09 2 900', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 1, "effectiveDate": "2026-10-09", "enteredAmount": "50000000"}'),
	(21, '2026-12-18 02:27:50.119217+00', 'CLERKK', 'demo', 'add line', '02', 'batch 02 2026-10-09 2 900', NULL, '{"bfy": 2027, "seq": 1, "fund": "11100", "hold": "none", "docNo": "R9000001", "agency": "02", "amount": "50000000", "docSfx": "001", "batchId": 4, "docDate": "2026-10-09", "transCode": "602", "effectiveDate": "2026-10-09", "revenueObject": "6600"}'),
	(22, '2026-12-18 02:27:50.119217+00', 'CLERKK', 'demo', 'balance batch', '02', 'batch 02 2026-10-09 2 900', NULL, NULL),
	(23, '2026-12-18 02:27:50.119217+00', 'CENTRAL2', 'demo', 'release batch', '02', 'batch 02 2026-10-09 2 900', '{"status": "H", "balanced": true, "approvalLevel": 0}', '{"count": 1, "amount": "50000000", "status": "R", "balanced": true, "approvedBy": "CENTRAL2", "releasedBy": "CENTRAL2", "approvalLevel": 9}'),
	(24, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'create batch', '173', 'batch 173 2026-10-09 3 901', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 3, "effectiveDate": "2026-10-09", "enteredAmount": "18750"}'),
	(25, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-09 3 901', NULL, '{"bfy": 2027, "pca": "85000", "seq": 1, "zip": "67202", "city": "WICHITA", "fund": "1000", "hold": "encumber", "docNo": "B0024445", "index": "0510", "state": "KS", "agency": "173", "amount": "250", "docSfx": "01", "object": "3710", "address": "2200 RIVER RD", "batchId": 5, "docDate": "2026-10-09", "vendorNo": "900000107", "payeeName": "LARKSPUR PAPER", "transCode": "891", "vendorSfx": "00", "budgetUnit": "0500", "effectiveDate": "2026-10-09"}'),
	(48, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'balance batch', 'AAA', 'batch AAA 2026-10-14 4 901', NULL, NULL),
	(26, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-09 3 901', NULL, '{"bfy": 2027, "pca": "85000", "seq": 2, "zip": "66608", "city": "TOPEKA", "fund": "1000", "hold": "encumber", "docNo": "B0024445", "index": "0520", "state": "KS", "agency": "173", "amount": "500", "docSfx": "02", "object": "3710", "address": "600 KANSAS AVENUE", "batchId": 5, "docDate": "2026-10-09", "vendorNo": "481112223", "payeeName": "MILLER OFFICE SUPPLIES", "transCode": "891", "vendorSfx": "00", "budgetUnit": "0500", "zipExtension": "1240", "effectiveDate": "2026-10-09", "paymentIndicator": "A"}'),
	(27, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-09 3 901', NULL, '{"bfy": 2027, "pca": "96000", "seq": 3, "zip": "67401", "city": "SALINA", "fund": "2295", "hold": "encumber", "docNo": "C9000001", "index": "2180", "state": "KS", "agency": "173", "amount": "18000", "docSfx": "01", "object": "2460", "address": "780 QUARRY LN", "batchId": 5, "docDate": "2026-10-09", "vendorNo": "900000102", "payeeName": "CEDAR BLUFF ROOFING", "transCode": "892", "vendorSfx": "00", "budgetUnit": "2100", "effectiveDate": "2026-10-09"}'),
	(28, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'balance batch', '173', 'batch 173 2026-10-09 3 901', NULL, NULL),
	(29, '2026-12-18 02:27:50.119217+00', 'CENTRAL2', 'demo', 'release batch', '173', 'batch 173 2026-10-09 3 901', '{"status": "H", "balanced": true, "approvalLevel": 0}', '{"count": 3, "amount": "18750", "status": "R", "balanced": true, "approvedBy": "CENTRAL2", "releasedBy": "CENTRAL2", "approvalLevel": 9}'),
	(30, '2026-12-18 02:27:50.119217+00', '*CYCLE', 'demo', 'post batch', '173', 'batch 173 2026-10-09 2 900', NULL, '{"cycle": 1}'),
	(31, '2026-12-18 02:27:50.119217+00', '*CYCLE', 'demo', 'post batch', '173', 'batch 173 2026-10-09 3 901', NULL, '{"cycle": 1}'),
	(32, '2026-12-18 02:27:50.119217+00', '*CYCLE', 'demo', 'post batch', '9990', 'batch 9990 2026-10-09 CR 900', NULL, '{"cycle": 1}'),
	(33, '2026-12-18 02:27:50.119217+00', '*CYCLE', 'demo', 'post batch', 'AAA', 'batch AAA 2026-10-09 2 900', NULL, '{"cycle": 1}'),
	(34, '2026-12-18 02:27:50.119217+00', '*CYCLE', 'demo', 'post batch', '02', 'batch 02 2026-10-09 2 900', NULL, '{"cycle": 1}'),
	(35, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'create batch', '173', 'batch 173 2026-10-14 4 902', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 4, "effectiveDate": "2026-10-14", "enteredAmount": "2084.27", "disbursementMethod": "R"}'),
	(36, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-14 4 902', NULL, '{"bfy": 2027, "pca": "85000", "pdt": "RT", "seq": 1, "zip": "66502", "city": "MANHATTAN", "fund": "1000", "hold": "expend", "docNo": "V9000001", "index": "0510", "state": "KS", "agency": "173", "amount": "412.87", "docSfx": "01", "object": "2030", "address": "PO BOX 18", "batchId": 6, "docDate": "2026-10-14", "vendorNo": "900000103", "invoiceNo": "T-88213", "payeeName": "FLINT RIDGE TELEPHONE", "transCode": "703", "vendorSfx": "00", "budgetUnit": "0500", "effectiveDate": "2026-10-14", "disbursementMethod": "R"}'),
	(37, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-14 4 902', NULL, '{"bfy": 2027, "pca": "85010", "pdt": "RT", "seq": 2, "zip": "66801", "city": "EMPORIA", "fund": "1000", "hold": "expend", "docNo": "V9000002", "index": "0520", "state": "KS", "agency": "173", "amount": "1260", "docSfx": "01", "object": "2230", "address": "41 MILL RD", "batchId": 6, "docDate": "2026-10-14", "vendorNo": "900000101", "invoiceNo": "5521", "payeeName": "BLUESTEM PRINTING", "transCode": "703", "vendorSfx": "00", "budgetUnit": "0500", "effectiveDate": "2026-10-14", "disbursementMethod": "R"}'),
	(38, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-14 4 902', NULL, '{"bfy": 2027, "pca": "96000", "pdt": "RT", "seq": 3, "zip": "66801", "city": "EMPORIA", "fund": "2295", "hold": "expend", "docNo": "V9000002", "index": "2180", "state": "KS", "agency": "173", "amount": "315", "docSfx": "02", "object": "2230", "address": "41 MILL RD", "batchId": 6, "docDate": "2026-10-14", "vendorNo": "900000101", "invoiceNo": "5521", "payeeName": "BLUESTEM PRINTING", "transCode": "703", "vendorSfx": "00", "budgetUnit": "2100", "effectiveDate": "2026-10-14", "disbursementMethod": "R"}'),
	(39, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-14 4 902', NULL, '{"bfy": 2027, "pca": "96000", "pdt": "RT", "seq": 4, "zip": "66044", "city": "LAWRENCE", "fund": "2295", "hold": "expend", "docNo": "V9000003", "index": "2180", "state": "KS", "agency": "173", "amount": "96.4", "docSfx": "01", "object": "2460", "address": "305 ELM ST", "batchId": 6, "docDate": "2026-10-14", "vendorNo": "900000105", "invoiceNo": "K-302", "payeeName": "HEARTLAND LOCK AND KEY", "transCode": "703", "vendorSfx": "00", "budgetUnit": "2100", "effectiveDate": "2026-10-14", "disbursementMethod": "R"}'),
	(40, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'balance batch', '173', 'batch 173 2026-10-14 4 902', NULL, NULL),
	(41, '2026-12-18 02:27:50.119217+00', 'CENTRAL2', 'demo', 'release batch', '173', 'batch 173 2026-10-14 4 902', '{"status": "H", "balanced": true, "approvalLevel": 0}', '{"count": 4, "amount": "2084.27", "status": "R", "balanced": true, "approvedBy": "CENTRAL2", "releasedBy": "CENTRAL2", "approvalLevel": 9}'),
	(42, '2026-12-18 02:27:50.119217+00', 'CLERK9', 'demo', 'create batch', '9990', 'batch 9990 2026-10-14 AA 901', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 1, "effectiveDate": "2026-10-14", "enteredAmount": "57.9"}'),
	(43, '2026-12-18 02:27:50.119217+00', 'CLERK9', 'demo', 'add line', '9990', 'batch 9990 2026-10-14 AA 901', NULL, '{"bfy": 2027, "pca": "22100", "pdt": "RT", "seq": 1, "zip": "98901", "city": "YAKIMA", "fund": "001", "hold": "expend", "docNo": "V9000001", "index": "011", "state": "WA", "agency": "9990", "amount": "57.9", "docSfx": "01", "object": "EA", "address": "PO BOX 70", "batchId": 7, "docDate": "2026-10-14", "vendorNo": "SWV0012345", "invoiceNo": "RS-1001", "payeeName": "RAINSHADOW STATIONERS", "transCode": "210", "vendorSfx": "00", "budgetUnit": "011", "effectiveDate": "2026-10-14", "disbursementMethod": "R"}'),
	(44, '2026-12-18 02:27:50.119217+00', 'CLERK9', 'demo', 'balance batch', '9990', 'batch 9990 2026-10-14 AA 901', NULL, NULL),
	(45, '2026-12-18 02:27:50.119217+00', 'CENTRAL2', 'demo', 'release batch', '9990', 'batch 9990 2026-10-14 AA 901', '{"status": "H", "balanced": true, "approvalLevel": 0}', '{"count": 1, "amount": "57.9", "status": "R", "balanced": true, "approvedBy": "CENTRAL2", "releasedBy": "CENTRAL2", "approvalLevel": 9}'),
	(46, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'create batch', 'AAA', 'batch AAA 2026-10-14 4 901', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 1, "effectiveDate": "2026-10-14", "enteredAmount": "9281.25", "disbursementMethod": "R"}'),
	(47, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'add line', 'AAA', 'batch AAA 2026-10-14 4 901', NULL, '{"bfy": 2027, "pca": "14000", "pdt": "R", "seq": 1, "zip": "85007", "city": "PHOENIX", "fund": "1000", "hold": "expend", "docNo": "29000001", "index": "12200", "state": "AZ", "agency": "AAA", "amount": "9281.25", "docSfx": "001", "object": "6499", "address": "240 MESQUITE DR", "batchId": 8, "docDate": "2026-10-14", "vendorNo": "18600000002", "invoiceNo": "S-4471", "payeeName": "SAGUARO SOFTWARE SERVICES", "transCode": "222", "vendorSfx": "001", "budgetUnit": "20000", "effectiveDate": "2026-10-14", "disbursementMethod": "R"}'),
	(49, '2026-12-18 02:27:50.119217+00', 'CENTRAL2', 'demo', 'release batch', 'AAA', 'batch AAA 2026-10-14 4 901', '{"status": "H", "balanced": true, "approvalLevel": 0}', '{"count": 1, "amount": "9281.25", "status": "R", "balanced": true, "approvedBy": "CENTRAL2", "releasedBy": "CENTRAL2", "approvalLevel": 9}'),
	(50, '2026-12-18 02:27:50.119217+00', '*CYCLE', 'demo', 'post batch', '173', 'batch 173 2026-10-14 4 902', NULL, '{"cycle": 2}'),
	(51, '2026-12-18 02:27:50.119217+00', '*CYCLE', 'demo', 'post batch', '9990', 'batch 9990 2026-10-14 AA 901', NULL, '{"cycle": 2}'),
	(52, '2026-12-18 02:27:50.119217+00', '*CYCLE', 'demo', 'post batch', 'AAA', 'batch AAA 2026-10-14 4 901', NULL, '{"cycle": 2}'),
	(53, '2026-12-18 02:27:50.119217+00', '*CYCLE', 'demo', 'issue warrants', '', 'cycle 2', NULL, '{"count": 5, "first": 210000001, "amount": "11423.42"}'),
	(54, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'create batch', '173', 'batch 173 2026-10-21 4 903', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 0, "enteredCount": 2, "effectiveDate": "2026-10-21", "enteredAmount": "780.35", "disbursementMethod": "R"}'),
	(55, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-21 4 903', NULL, '{"bfy": 2027, "pca": "96000", "pdt": "RT", "seq": 1, "zip": "67846", "city": "GARDEN CITY", "fund": "2295", "docNo": "V9000004", "index": "2180", "state": "KS", "agency": "173", "amount": "742.1", "docSfx": "01", "object": "2460", "address": "77 CANAL ST", "batchId": 9, "docDate": "2026-10-21", "vendorNo": "900000108", "invoiceNo": "E-1907", "payeeName": "MUÑOZ ELECTRIC", "transCode": "703", "vendorSfx": "00", "budgetUnit": "2100", "effectiveDate": "2026-10-21", "disbursementMethod": "R"}'),
	(56, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-21 4 903', NULL, '{"bfy": 2027, "pca": "85000", "pdt": "RT", "seq": 2, "zip": "67202", "city": "WICHITA", "fund": "2295", "docNo": "V9000005", "index": "0510", "state": "KS", "agency": "173", "amount": "38.25", "docSfx": "01", "object": "3710", "address": "15 MARKET SQ", "batchId": 9, "docDate": "2026-10-21", "vendorNo": "900000109", "invoiceNo": "N-77410", "payeeName": "OFFICE NOOK", "transCode": "703", "vendorSfx": "00", "budgetUnit": "0500", "effectiveDate": "2026-10-21", "disbursementMethod": "R"}'),
	(57, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'balance batch', '173', 'batch 173 2026-10-21 4 903', NULL, NULL),
	(58, '2026-12-18 02:27:50.119217+00', 'CENTRAL2', 'demo', 'release batch', '173', 'batch 173 2026-10-21 4 903', '{"status": "H", "balanced": true, "approvalLevel": 0}', '{"count": 2, "amount": "780.35", "status": "R", "balanced": true, "approvedBy": "CENTRAL2", "releasedBy": "CENTRAL2", "approvalLevel": 9}'),
	(59, '2026-12-18 02:27:50.119217+00', '*CYCLE', 'demo', 'return errors', '173', 'batch 173 2026-10-21 4 903', NULL, '{"count": 1, "amount": "38.25"}'),
	(60, '2026-12-18 02:27:50.119217+00', '*CYCLE', 'demo', 'post batch', '173', 'batch 173 2026-10-21 4 903', NULL, '{"cycle": 3}'),
	(61, '2026-12-18 02:27:50.119217+00', '*CYCLE', 'demo', 'issue warrants', '', 'cycle 3', NULL, '{"count": 1, "first": 210000006, "amount": "742.1"}'),
	(62, '2026-12-18 02:27:50.119217+00', 'CENTRAL2', 'demo', 'cancel payment', '173', 'payment 210000003', '{"status": "I"}', '{"status": "C", "paymentNo": "210000003", "cancelDocNo": "C9000003", "cancelDocSfx": "001", "cancelReason": "002"}'),
	(63, '2026-12-18 02:27:50.119217+00', '*CYCLE', 'demo', 'post cancellation', '173', 'payment 210000003', NULL, '{"cycle": 4}'),
	(64, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'create batch', '173', 'batch 173 2026-10-23 4 904', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 2, "effectiveDate": "2026-10-23", "enteredAmount": "64.99", "disbursementMethod": "R"}'),
	(65, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-23 4 904', NULL, '{"bfy": 2027, "pca": "85000", "pdt": "RT", "seq": 1, "zip": "66604", "city": "TOPEKA", "fund": "1000", "hold": "expend", "docNo": "V9000006", "index": "0510", "state": "KS", "agency": "173", "amount": "64.99", "docSfx": "01", "object": "3710", "address": "PO BOX 4410", "batchId": 11, "docDate": "2026-10-23", "vendorNo": "900000109", "invoiceNo": "N-77502", "payeeName": "OFFICE NOOK", "transCode": "703", "vendorSfx": "01", "budgetUnit": "0500", "effectiveDate": "2026-10-23", "disbursementMethod": "R"}'),
	(66, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'create batch', '173', 'batch 173 2026-10-23 4 905', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 2, "effectiveDate": "2026-10-23", "enteredAmount": "2395", "disbursementMethod": "R"}'),
	(67, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-23 4 905', NULL, '{"bfy": 2027, "pca": "96000", "pdt": "RT", "seq": 1, "zip": "66603", "city": "TOPEKA", "fund": "2295", "hold": "expend", "docNo": "V9000007", "index": "2180", "state": "KS", "agency": "173", "amount": "1875", "docSfx": "01", "object": "2460", "address": "460 FOUNDRY AVE", "batchId": 12, "docDate": "2026-10-23", "vendorNo": "900000110", "invoiceNo": "H-2264", "payeeName": "PRAIRIE WIND HEATING", "transCode": "703", "vendorSfx": "00", "budgetUnit": "2100", "effectiveDate": "2026-10-23", "disbursementMethod": "R"}'),
	(68, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-23 4 905', NULL, '{"bfy": 2027, "pca": "96000", "pdt": "RT", "seq": 2, "zip": "66061", "city": "OLATHE", "fund": "2295", "hold": "expend", "docNo": "V9000008", "index": "2180", "state": "KS", "agency": "173", "amount": "520", "docSfx": "01", "object": "2460", "address": "9 COMMERCE CT", "batchId": 12, "docDate": "2026-10-23", "vendorNo": "900000106", "invoiceNo": "J-0311", "payeeName": "JUNIPER JANITORIAL", "transCode": "703", "vendorSfx": "00", "budgetUnit": "2100", "effectiveDate": "2026-10-23", "disbursementMethod": "R"}'),
	(69, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'balance batch', '173', 'batch 173 2026-10-23 4 905', NULL, NULL),
	(70, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'create batch', '173', 'batch 173 2026-10-23 4 906', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 1, "effectiveDate": "2026-10-23", "enteredAmount": "61450", "disbursementMethod": "R"}'),
	(71, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-23 4 906', NULL, '{"bfy": 2027, "pca": "85000", "pdt": "RT", "seq": 1, "zip": "66067", "city": "OTTAWA", "fund": "1000", "hold": "expend", "docNo": "V9000009", "index": "0510", "state": "KS", "agency": "173", "amount": "61450", "docSfx": "01", "object": "3710", "address": "1900 LOOP RD", "batchId": 13, "docDate": "2026-10-23", "vendorNo": "900000112", "invoiceNo": "F-9920", "payeeName": "TALLGRASS FURNITURE", "transCode": "703", "vendorSfx": "00", "budgetUnit": "0500", "effectiveDate": "2026-10-23", "disbursementMethod": "R"}'),
	(72, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'balance batch', '173', 'batch 173 2026-10-23 4 906', NULL, NULL),
	(73, '2026-12-18 02:27:50.119217+00', 'CENTRAL2', 'demo', 'approve batch', '173', 'batch 173 2026-10-23 4 906', '{"status": "H", "balanced": true, "approvalLevel": 0}', '{"count": 1, "amount": "61450", "status": "H", "balanced": true, "approvedBy": "CENTRAL2", "approvalLevel": 9}'),
	(74, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'create batch', '173', 'batch 173 2026-10-23 4 907', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 1, "effectiveDate": "2026-10-23", "enteredAmount": "88.15", "disbursementMethod": "R"}'),
	(75, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'add line', '173', 'batch 173 2026-10-23 4 907', NULL, '{"bfy": 2027, "pca": "85010", "pdt": "RT", "seq": 1, "zip": "67601", "city": "HAYS", "fund": "1000", "hold": "expend", "docNo": "V9000010", "index": "0520", "state": "KS", "agency": "173", "amount": "88.15", "docSfx": "01", "object": "2030", "address": "12 DEPOT ST", "batchId": 14, "docDate": "2026-10-23", "vendorNo": "900000104", "invoiceNo": "G-1456", "payeeName": "GRAIN BELT COURIERS", "transCode": "703", "vendorSfx": "00", "budgetUnit": "0500", "effectiveDate": "2026-10-23", "disbursementMethod": "R"}'),
	(76, '2026-12-18 02:27:50.119217+00', 'CLERK2', 'demo', 'balance batch', '173', 'batch 173 2026-10-23 4 907', NULL, NULL),
	(77, '2026-12-18 02:27:50.119217+00', 'CENTRAL2', 'demo', 'release batch', '173', 'batch 173 2026-10-23 4 907', '{"status": "H", "balanced": true, "approvalLevel": 0}', '{"count": 1, "amount": "88.15", "status": "R", "balanced": true, "approvedBy": "CENTRAL2", "releasedBy": "CENTRAL2", "approvalLevel": 9}'),
	(78, '2026-12-18 02:27:50.119217+00', 'CLERK9', 'demo', 'create batch', '9990', 'batch 9990 2026-10-23 AA 902', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 1, "effectiveDate": "2026-10-23", "enteredAmount": "5.79"}'),
	(79, '2026-12-18 02:27:50.119217+00', 'CLERK9', 'demo', 'add line', '9990', 'batch 9990 2026-10-23 AA 902', NULL, '{"bfy": 2027, "pca": "22100", "pdt": "RT", "seq": 1, "zip": "98901", "city": "YAKIMA", "fund": "001", "hold": "expend", "docNo": "V9000002", "index": "011", "state": "WA", "agency": "9990", "amount": "5.79", "docSfx": "01", "object": "EA", "address": "PO BOX 70", "batchId": 15, "docDate": "2026-10-23", "vendorNo": "SWV0012345", "invoiceNo": "RS-1017", "payeeName": "RAINSHADOW STATIONERS", "transCode": "210", "vendorSfx": "00", "budgetUnit": "011", "effectiveDate": "2026-10-23", "disbursementMethod": "R"}'),
	(80, '2026-12-18 02:27:50.119217+00', 'CLERK9', 'demo', 'balance batch', '9990', 'batch 9990 2026-10-23 AA 902', NULL, NULL),
	(81, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'create batch', 'AAA', 'batch AAA 2026-10-23 4 902', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 1, "effectiveDate": "2026-10-23", "enteredAmount": "310", "disbursementMethod": "R"}'),
	(82, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'add line', 'AAA', 'batch AAA 2026-10-23 4 902', NULL, '{"bfy": 2027, "pca": "17069", "pdt": "R", "seq": 1, "zip": "85001", "city": "PHOENIX", "fund": "2295", "hold": "expend", "docNo": "29000002", "index": "03509", "state": "AZ", "agency": "AAA", "amount": "310", "docSfx": "001", "object": "7532", "address": "123 MAIN ST", "batchId": 16, "docDate": "2026-10-23", "vendorNo": "10000000001", "invoiceNo": "L-208", "payeeName": "DRY WASH LODGE", "transCode": "222", "vendorSfx": "001", "budgetUnit": "13061", "effectiveDate": "2026-10-23", "disbursementMethod": "R"}'),
	(83, '2026-12-18 02:27:50.119217+00', 'CLERKA', 'demo', 'balance batch', 'AAA', 'batch AAA 2026-10-23 4 902', NULL, NULL),
	(84, '2026-12-18 02:27:50.119217+00', 'CLERKK', 'demo', 'create batch', '02', 'batch 02 2026-10-23 4 901', NULL, '{"bfy": 2027, "origin": "AO", "editMode": 2, "enteredCount": 1, "effectiveDate": "2026-10-23", "enteredAmount": "164.9", "disbursementMethod": "R"}'),
	(85, '2026-12-18 02:27:50.119217+00', 'CLERKK', 'demo', 'add line', '02', 'batch 02 2026-10-23 4 901', NULL, '{"bfy": 2027, "pca": "02000", "pdt": "RT", "seq": 1, "zip": "99801", "city": "JUNEAU", "fund": "11100", "hold": "expend", "docNo": "W9000001", "index": "02010100", "state": "AK", "agency": "02", "amount": "164.9", "docSfx": "001", "object": "74229", "address": "5 FLOAT POND RD", "batchId": 17, "docDate": "2026-10-23", "vendorNo": "ALA84921", "invoiceNo": "A-5530", "payeeName": "ALDER AIR TAXI", "transCode": "310", "vendorSfx": "00", "budgetUnit": "02010", "effectiveDate": "2026-10-23", "disbursementMethod": "R"}'),
	(86, '2026-12-18 02:27:50.119217+00', 'CLERKK', 'demo', 'balance batch', '02', 'batch 02 2026-10-23 4 901', NULL, NULL);
INSERT INTO public.batches OVERRIDING SYSTEM VALUE VALUES
	(1, '173', '2026-10-09', '2', '900', 0, 'P', 'AO', 2, '2026-10-09', 2027, '', 2, 100000000.00, 2, 100000000.00, 2, true, '{CLERK2}', 'CENTRAL2', 9, NULL, 'CENTRAL2', 1, 3),
	(5, '173', '2026-10-09', '3', '901', 0, 'P', 'AO', 2, '2026-10-09', 2027, '', 3, 18750.00, 3, 18750.00, 3, true, '{CLERK2}', 'CENTRAL2', 9, NULL, 'CENTRAL2', 1, 4),
	(2, '9990', '2026-10-09', 'CR', '900', 0, 'P', 'AO', 2, '2026-10-09', 2027, '', 1, 50000000.00, 1, 50000000.00, 1, true, '{CLERK9}', 'CENTRAL2', 9, NULL, 'CENTRAL2', 1, 2),
	(3, 'AAA', '2026-10-09', '2', '900', 0, 'P', 'AO', 2, '2026-10-09', 2027, '', 7, 350000000.00, 7, 350000000.00, 7, true, '{CLERKA}', 'CENTRAL2', 9, NULL, 'CENTRAL2', 1, 8),
	(4, '02', '2026-10-09', '2', '900', 0, 'P', 'AO', 2, '2026-10-09', 2027, '', 1, 50000000.00, 1, 50000000.00, 1, true, '{CLERKK}', 'CENTRAL2', 9, NULL, 'CENTRAL2', 1, 2),
	(6, '173', '2026-10-14', '4', '902', 0, 'P', 'AO', 2, '2026-10-14', 2027, 'R', 4, 2084.27, 4, 2084.27, 4, true, '{CLERK2}', 'CENTRAL2', 9, NULL, 'CENTRAL2', 2, 5),
	(7, '9990', '2026-10-14', 'AA', '901', 0, 'P', 'AO', 2, '2026-10-14', 2027, '', 1, 57.90, 1, 57.90, 1, true, '{CLERK9}', 'CENTRAL2', 9, NULL, 'CENTRAL2', 2, 2),
	(8, 'AAA', '2026-10-14', '4', '901', 0, 'P', 'AO', 2, '2026-10-14', 2027, 'R', 1, 9281.25, 1, 9281.25, 1, true, '{CLERKA}', 'CENTRAL2', 9, NULL, 'CENTRAL2', 2, 2),
	(10, '173', '2026-10-21', '4', '903', 1, 'E', 'ER', 3, '2026-10-21', 2027, 'R', 1, 38.25, 1, 38.25, 2, true, '{CLERK2}', NULL, 0, NULL, NULL, NULL, 1),
	(9, '173', '2026-10-21', '4', '903', 0, 'P', 'AO', 0, '2026-10-21', 2027, 'R', 2, 780.35, 1, 742.10, 2, true, '{CLERK2}', 'CENTRAL2', 9, NULL, 'CENTRAL2', 3, 3),
	(11, '173', '2026-10-23', '4', '904', 0, 'H', 'AO', 2, '2026-10-23', 2027, 'R', 2, 64.99, 1, 64.99, 1, false, '{CLERK2}', NULL, 0, NULL, NULL, NULL, 2),
	(12, '173', '2026-10-23', '4', '905', 0, 'H', 'AO', 2, '2026-10-23', 2027, 'R', 2, 2395.00, 2, 2395.00, 2, true, '{CLERK2}', NULL, 0, NULL, NULL, NULL, 3),
	(13, '173', '2026-10-23', '4', '906', 0, 'H', 'AO', 2, '2026-10-23', 2027, 'R', 1, 61450.00, 1, 61450.00, 1, true, '{CLERK2}', 'CENTRAL2', 9, NULL, NULL, NULL, 2),
	(14, '173', '2026-10-23', '4', '907', 0, 'R', 'AO', 2, '2026-10-23', 2027, 'R', 1, 88.15, 1, 88.15, 1, true, '{CLERK2}', 'CENTRAL2', 9, NULL, 'CENTRAL2', NULL, 2),
	(15, '9990', '2026-10-23', 'AA', '902', 0, 'H', 'AO', 2, '2026-10-23', 2027, '', 1, 5.79, 1, 5.79, 1, true, '{CLERK9}', NULL, 0, NULL, NULL, NULL, 2),
	(16, 'AAA', '2026-10-23', '4', '902', 0, 'H', 'AO', 2, '2026-10-23', 2027, 'R', 1, 310.00, 1, 310.00, 1, true, '{CLERKA}', NULL, 0, NULL, NULL, NULL, 2),
	(17, '02', '2026-10-23', '4', '901', 0, 'H', 'AO', 2, '2026-10-23', 2027, 'R', 1, 164.90, 1, 164.90, 1, true, '{CLERKK}', NULL, 0, NULL, NULL, NULL, 2);
INSERT INTO public.cancellations VALUES
	('210000003', '173', 'C9000003', '001', '002', '2026-10-21', 'CENTRAL2', 4);
INSERT INTO public.cycles OVERRIDING SYSTEM VALUE VALUES
	(1, '2026-10-09', '2026-12-18 02:27:50.119217+00', '2026-12-18 02:27:52.450019+00'),
	(2, '2026-10-14', '2026-12-18 02:27:50.119217+00', '2026-12-18 02:27:52.573952+00'),
	(3, '2026-10-21', '2026-12-18 02:27:50.119217+00', '2026-12-18 02:27:52.622813+00'),
	(4, '2026-10-21', '2026-12-18 02:27:50.119217+00', '2026-12-18 02:27:52.642262+00');
INSERT INTO public.descriptors VALUES
	('cancelReason', '', '001', 'INCORRECT VENDOR ID', true),
	('cancelReason', '', '002', 'INCORRECT AMOUNT', true),
	('cancelReason', '', '003', 'UNABLE TO DELIVER WARRANT', true),
	('cancelReason', '', '004', 'DUPLICATE PAYMENT', true),
	('cancelReason', '', '005', 'DUPLICATE RUN', true),
	('cancelReason', '', '006', 'OTHER', true),
	('fund', '173', '1000', 'STATE GENERAL FUND', true),
	('fund', '173', '2295', 'BUILDING OPERATIONS FUND', true),
	('pca', '173', '85000', 'GENERAL ADMINISTRATION', true),
	('pca', '173', '85010', 'CENTRAL ACCOUNTING', true),
	('pca', '173', '96000', 'FACILITIES', true),
	('object', '173', '2030', 'TELEPHONE', true),
	('object', '173', '2230', 'PRINTING', true),
	('object', '173', '2460', 'BUILDING REPAIRS', true),
	('object', '173', '3710', 'OFFICE SUPPLIES', true),
	('grantNo', '173', '100100', 'RECORDS PRESERVATION GRANT', true),
	('projectNo', '173', '200100', 'ANNEX ROOF', true),
	('revenueObject', '', '2040', 'FEES', true),
	('revenueObject', '', '6600', 'TRANSFERS IN', true),
	('fund', '9990', '001', 'GENERAL FUND', true),
	('fund', '9990', '419', 'DATA PROCESSING REVOLVING', true),
	('pca', '9990', '22100', 'ADMINISTRATIVE SERVICES', true),
	('object', '9990', 'EA', 'SUPPLIES AND MATERIALS', true),
	('fund', 'AAA', '1000', 'GENERAL FUND', true),
	('fund', 'AAA', '2000', 'LICENSING FUND', true),
	('fund', 'AAA', '2295', 'INSPECTION FUND', true),
	('fund', 'AAA', '3000', 'FIELD SERVICES FUND', true),
	('fund', 'AAA', '3100', 'CAPITAL FUND', true),
	('fund', 'AAA', '4000', 'RECORDS FUND', true),
	('fund', 'AAA', '5000', 'FLEET FUND', true),
	('pca', 'AAA', '04003', 'CONSTRUCTION', true),
	('pca', 'AAA', '14000', 'ADMINISTRATION', true),
	('pca', 'AAA', '17069', 'INSPECTIONS', true),
	('object', 'AAA', '6499', 'PROFESSIONAL SERVICES', true),
	('object', 'AAA', '7532', 'EQUIPMENT MAINTENANCE', true),
	('object', 'AAA', '8231', 'BUILDINGS', true),
	('fund', '02', '11100', 'GENERAL FUND', true),
	('pca', '02', '02000', 'ADMINISTRATION', true),
	('object', '02', '73899', 'CHARGE CARD SUSPENSE', true),
	('object', '02', '74229', 'BUSINESS SUPPLIES', true);
INSERT INTO public.encumbrance_tolerances VALUES
	('A', 0.00, 0.00),
	('B', 100.00, 10.00),
	('C', 9999.00, 999.00);
INSERT INTO public.encumbrances VALUES
	('173', 'B0024445', '01', 'FIRM', 2027, '1000', '0500', '0510', '85000', '3710', '900000107', '00', '', 250.00, 0.00, 0.00, false, false),
	('173', 'B0024445', '02', 'FIRM', 2027, '1000', '0500', '0520', '85000', '3710', '481112223', '00', 'A', 500.00, 0.00, 0.00, false, false),
	('173', 'C9000001', '01', 'CONTINGENT', 2027, '2295', '2100', '2180', '96000', '2460', '900000102', '00', '', 18000.00, 0.00, 0.00, false, false);
INSERT INTO public.gl_accounts VALUES
	('0070', 'CASH ON DEPOSIT WITH TREASURER', NULL),
	('1011', 'PAYMENTS OUTSTANDING', 'warrants'),
	('1211', 'CLAIMS PAYABLE', 'payables'),
	('2735', 'RESERVED FOR ENCUMBRANCES', NULL),
	('3100', 'CASH REVENUE', NULL),
	('3101', 'ACCRUED REVENUE', NULL),
	('3500', 'CASH EXPENDITURE', NULL),
	('3501', 'ACCRUED EXPENDITURE', NULL),
	('4300', 'ENCUMBRANCES', 'encumbrances');
INSERT INTO public.indexes VALUES
	('173', '0510', 'OFFICE OF THE SECRETARY', '1000', '0500', true),
	('173', '0520', 'ACCOUNTS AND REPORTS', '1000', '0500', true),
	('173', '0999', 'SMALL PURCHASES', '1000', '0999', true),
	('173', '2180', 'BUILDING SERVICES', '2295', '2100', true),
	('9990', '011', 'GENERAL OPERATIONS', '001', '011', true),
	('AAA', '12200', 'ADMINISTRATION', '1000', '20000', true),
	('AAA', '03509', 'INSPECTIONS', '2295', '13061', true),
	('AAA', '01201', 'CAPITAL PROJECTS', '3100', '09031', true),
	('AAA', '20000', 'LICENSING', '2000', '22000', true),
	('AAA', '30000', 'FIELD SERVICES', '3000', '23000', true),
	('AAA', '40000', 'RECORDS', '4000', '24000', true),
	('AAA', '50000', 'FLEET', '5000', '25000', true),
	('02', '02010100', 'COMMISSIONER''S OFFICE', '11100', '02010', true);
INSERT INTO public.journal OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 'post', 1, 1, '173', 'R9000001', '602', '1000', '0070', 50000000.00, '2026-10-09'),
	(2, 1, 'post', 2, 1, '173', 'R9000001', '602', '1000', '3100', -50000000.00, '2026-10-09'),
	(3, 2, 'post', 1, 1, '173', 'R9000001', '602', '2295', '0070', 50000000.00, '2026-10-09'),
	(4, 2, 'post', 2, 1, '173', 'R9000001', '602', '2295', '3100', -50000000.00, '2026-10-09'),
	(5, 12, 'post', 1, 1, '173', 'B0024445', '891', '1000', '4300', 250.00, '2026-10-09'),
	(6, 12, 'post', 2, 1, '173', 'B0024445', '891', '1000', '2735', -250.00, '2026-10-09'),
	(7, 13, 'post', 1, 1, '173', 'B0024445', '891', '1000', '4300', 500.00, '2026-10-09'),
	(8, 13, 'post', 2, 1, '173', 'B0024445', '891', '1000', '2735', -500.00, '2026-10-09'),
	(9, 14, 'post', 1, 1, '173', 'C9000001', '892', '2295', '4300', 18000.00, '2026-10-09'),
	(10, 14, 'post', 2, 1, '173', 'C9000001', '892', '2295', '2735', -18000.00, '2026-10-09'),
	(11, 3, 'post', 1, 1, '9990', 'R9000001', '602', '001', '0070', 50000000.00, '2026-10-09'),
	(12, 3, 'post', 2, 1, '9990', 'R9000001', '602', '001', '3100', -50000000.00, '2026-10-09'),
	(13, 4, 'post', 1, 1, 'AAA', 'R9000001', '602', '1000', '0070', 50000000.00, '2026-10-09'),
	(14, 4, 'post', 2, 1, 'AAA', 'R9000001', '602', '1000', '3100', -50000000.00, '2026-10-09'),
	(15, 5, 'post', 1, 1, 'AAA', 'R9000001', '602', '2000', '0070', 50000000.00, '2026-10-09'),
	(16, 5, 'post', 2, 1, 'AAA', 'R9000001', '602', '2000', '3100', -50000000.00, '2026-10-09'),
	(17, 6, 'post', 1, 1, 'AAA', 'R9000001', '602', '2295', '0070', 50000000.00, '2026-10-09'),
	(18, 6, 'post', 2, 1, 'AAA', 'R9000001', '602', '2295', '3100', -50000000.00, '2026-10-09'),
	(19, 7, 'post', 1, 1, 'AAA', 'R9000001', '602', '3000', '0070', 50000000.00, '2026-10-09'),
	(20, 7, 'post', 2, 1, 'AAA', 'R9000001', '602', '3000', '3100', -50000000.00, '2026-10-09'),
	(21, 8, 'post', 1, 1, 'AAA', 'R9000001', '602', '3100', '0070', 50000000.00, '2026-10-09'),
	(22, 8, 'post', 2, 1, 'AAA', 'R9000001', '602', '3100', '3100', -50000000.00, '2026-10-09'),
	(23, 9, 'post', 1, 1, 'AAA', 'R9000001', '602', '4000', '0070', 50000000.00, '2026-10-09'),
	(24, 9, 'post', 2, 1, 'AAA', 'R9000001', '602', '4000', '3100', -50000000.00, '2026-10-09'),
	(25, 10, 'post', 1, 1, 'AAA', 'R9000001', '602', '5000', '0070', 50000000.00, '2026-10-09'),
	(26, 10, 'post', 2, 1, 'AAA', 'R9000001', '602', '5000', '3100', -50000000.00, '2026-10-09'),
	(27, 11, 'post', 1, 1, '02', 'R9000001', '602', '11100', '0070', 50000000.00, '2026-10-09'),
	(28, 11, 'post', 2, 1, '02', 'R9000001', '602', '11100', '3100', -50000000.00, '2026-10-09'),
	(29, 15, 'post', 1, 2, '173', 'V9000001', '703', '1000', '3501', 412.87, '2026-10-14'),
	(30, 15, 'post', 2, 2, '173', 'V9000001', '703', '1000', '1211', -412.87, '2026-10-14'),
	(31, 16, 'post', 1, 2, '173', 'V9000002', '703', '1000', '3501', 1260.00, '2026-10-14'),
	(32, 16, 'post', 2, 2, '173', 'V9000002', '703', '1000', '1211', -1260.00, '2026-10-14'),
	(33, 17, 'post', 1, 2, '173', 'V9000002', '703', '2295', '3501', 315.00, '2026-10-14'),
	(34, 17, 'post', 2, 2, '173', 'V9000002', '703', '2295', '1211', -315.00, '2026-10-14'),
	(35, 18, 'post', 1, 2, '173', 'V9000003', '703', '2295', '3501', 96.40, '2026-10-14'),
	(36, 18, 'post', 2, 2, '173', 'V9000003', '703', '2295', '1211', -96.40, '2026-10-14'),
	(37, 19, 'post', 1, 2, '9990', 'V9000001', '210', '001', '3501', 57.90, '2026-10-14'),
	(38, 19, 'post', 2, 2, '9990', 'V9000001', '210', '001', '1211', -57.90, '2026-10-14'),
	(39, 20, 'post', 1, 2, 'AAA', '29000001', '222', '1000', '3501', 9281.25, '2026-10-14'),
	(40, 20, 'post', 2, 2, 'AAA', '29000001', '222', '1000', '1211', -9281.25, '2026-10-14'),
	(41, 15, 'pay', 1, 2, '173', 'V9000001', '380', '1000', '3500', 412.87, '2026-10-14'),
	(42, 15, 'pay', 2, 2, '173', 'V9000001', '380', '1000', '3501', -412.87, '2026-10-14'),
	(43, 15, 'pay', 3, 2, '173', 'V9000001', '380', '1000', '1211', 412.87, '2026-10-14'),
	(44, 15, 'pay', 4, 2, '173', 'V9000001', '380', '1000', '1011', -412.87, '2026-10-14'),
	(45, 16, 'pay', 1, 2, '173', 'V9000002', '380', '1000', '3500', 1260.00, '2026-10-14'),
	(46, 16, 'pay', 2, 2, '173', 'V9000002', '380', '1000', '3501', -1260.00, '2026-10-14'),
	(47, 16, 'pay', 3, 2, '173', 'V9000002', '380', '1000', '1211', 1260.00, '2026-10-14'),
	(48, 16, 'pay', 4, 2, '173', 'V9000002', '380', '1000', '1011', -1260.00, '2026-10-14'),
	(49, 17, 'pay', 1, 2, '173', 'V9000002', '380', '2295', '3500', 315.00, '2026-10-14'),
	(50, 17, 'pay', 2, 2, '173', 'V9000002', '380', '2295', '3501', -315.00, '2026-10-14'),
	(51, 17, 'pay', 3, 2, '173', 'V9000002', '380', '2295', '1211', 315.00, '2026-10-14'),
	(52, 17, 'pay', 4, 2, '173', 'V9000002', '380', '2295', '1011', -315.00, '2026-10-14'),
	(53, 18, 'pay', 1, 2, '173', 'V9000003', '380', '2295', '3500', 96.40, '2026-10-14'),
	(54, 18, 'pay', 2, 2, '173', 'V9000003', '380', '2295', '3501', -96.40, '2026-10-14'),
	(55, 18, 'pay', 3, 2, '173', 'V9000003', '380', '2295', '1211', 96.40, '2026-10-14'),
	(56, 18, 'pay', 4, 2, '173', 'V9000003', '380', '2295', '1011', -96.40, '2026-10-14'),
	(57, 19, 'pay', 1, 2, '9990', 'V9000001', '398', '001', '3500', 57.90, '2026-10-14'),
	(58, 19, 'pay', 2, 2, '9990', 'V9000001', '398', '001', '3501', -57.90, '2026-10-14'),
	(59, 19, 'pay', 3, 2, '9990', 'V9000001', '398', '001', '1211', 57.90, '2026-10-14'),
	(60, 19, 'pay', 4, 2, '9990', 'V9000001', '398', '001', '1011', -57.90, '2026-10-14'),
	(61, 20, 'pay', 1, 2, 'AAA', '29000001', '380', '1000', '3500', 9281.25, '2026-10-14'),
	(62, 20, 'pay', 2, 2, 'AAA', '29000001', '380', '1000', '3501', -9281.25, '2026-10-14'),
	(63, 20, 'pay', 3, 2, 'AAA', '29000001', '380', '1000', '1211', 9281.25, '2026-10-14'),
	(64, 20, 'pay', 4, 2, 'AAA', '29000001', '380', '1000', '1011', -9281.25, '2026-10-14'),
	(65, 21, 'post', 1, 3, '173', 'V9000004', '703', '2295', '3501', 742.10, '2026-10-21'),
	(66, 21, 'post', 2, 3, '173', 'V9000004', '703', '2295', '1211', -742.10, '2026-10-21'),
	(67, 21, 'pay', 1, 3, '173', 'V9000004', '380', '2295', '3500', 742.10, '2026-10-21'),
	(68, 21, 'pay', 2, 3, '173', 'V9000004', '380', '2295', '3501', -742.10, '2026-10-21'),
	(69, 21, 'pay', 3, 3, '173', 'V9000004', '380', '2295', '1211', 742.10, '2026-10-21'),
	(70, 21, 'pay', 4, 3, '173', 'V9000004', '380', '2295', '1011', -742.10, '2026-10-21'),
	(71, 18, 'cancel', 1, 4, '173', 'V9000003', '385', '2295', '1011', 96.40, '2026-10-21'),
	(72, 18, 'cancel', 2, 4, '173', 'V9000003', '385', '2295', '1211', -96.40, '2026-10-21'),
	(73, 18, 'cancel', 3, 4, '173', 'V9000003', '385', '2295', '3501', 96.40, '2026-10-21'),
	(74, 18, 'cancel', 4, 4, '173', 'V9000003', '385', '2295', '3500', -96.40, '2026-10-21'),
	(75, 18, 'cancel', 5, 4, '173', 'V9000003', '385', '2295', '1211', 96.40, '2026-10-21'),
	(76, 18, 'cancel', 6, 4, '173', 'V9000003', '385', '2295', '3501', -96.40, '2026-10-21');
INSERT INTO public.knex_migrations VALUES
	(1, '001_books.sql', 1, '2026-12-18 02:27:50.069+00'),
	(2, '002_terminals.sql', 1, '2026-12-18 02:27:50.079+00');
INSERT INTO public.knex_migrations_lock VALUES
	(1, 0);
INSERT INTO public.lines OVERRIDING SYSTEM VALUE VALUES
	(1, 1, 1, 1, '173', 'R9000001', '01', '2026-10-09', '2026-10-09', NULL, '602', '', '', '', 2027, '1000', '', '', '', '', '', '', '6600', '', '', 50000000.00, '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', 'none', NULL),
	(2, 1, 2, 1, '173', 'R9000001', '02', '2026-10-09', '2026-10-09', NULL, '602', '', '', '', 2027, '2295', '', '', '', '', '', '', '6600', '', '', 50000000.00, '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', 'none', NULL),
	(3, 2, 1, 1, '9990', 'R9000001', '01', '2026-10-09', '2026-10-09', NULL, '602', '', '', '', 2027, '001', '', '', '', '', '', '', '6600', '', '', 50000000.00, '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', 'none', NULL),
	(4, 3, 1, 1, 'AAA', 'R9000001', '001', '2026-10-09', '2026-10-09', NULL, '602', '', '', '', 2027, '1000', '', '', '', '', '', '', '6600', '', '', 50000000.00, '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', 'none', NULL),
	(5, 3, 2, 1, 'AAA', 'R9000001', '002', '2026-10-09', '2026-10-09', NULL, '602', '', '', '', 2027, '2000', '', '', '', '', '', '', '6600', '', '', 50000000.00, '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', 'none', NULL),
	(6, 3, 3, 1, 'AAA', 'R9000001', '003', '2026-10-09', '2026-10-09', NULL, '602', '', '', '', 2027, '2295', '', '', '', '', '', '', '6600', '', '', 50000000.00, '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', 'none', NULL),
	(7, 3, 4, 1, 'AAA', 'R9000001', '004', '2026-10-09', '2026-10-09', NULL, '602', '', '', '', 2027, '3000', '', '', '', '', '', '', '6600', '', '', 50000000.00, '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', 'none', NULL),
	(8, 3, 5, 1, 'AAA', 'R9000001', '005', '2026-10-09', '2026-10-09', NULL, '602', '', '', '', 2027, '3100', '', '', '', '', '', '', '6600', '', '', 50000000.00, '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', 'none', NULL),
	(9, 3, 6, 1, 'AAA', 'R9000001', '006', '2026-10-09', '2026-10-09', NULL, '602', '', '', '', 2027, '4000', '', '', '', '', '', '', '6600', '', '', 50000000.00, '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', 'none', NULL),
	(10, 3, 7, 1, 'AAA', 'R9000001', '007', '2026-10-09', '2026-10-09', NULL, '602', '', '', '', 2027, '5000', '', '', '', '', '', '', '6600', '', '', 50000000.00, '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', 'none', NULL),
	(11, 4, 1, 1, '02', 'R9000001', '001', '2026-10-09', '2026-10-09', NULL, '602', '', '', '', 2027, '11100', '', '', '', '', '', '', '6600', '', '', 50000000.00, '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', '', 'none', NULL),
	(12, 5, 1, 1, '173', 'B0024445', '01', '2026-10-09', '2026-10-09', NULL, '891', '', '', '', 2027, '1000', '', '0510', '0500', '85000', '3710', '', '', '', '', 250.00, '', '', '', '900000107', '00', 'LARKSPUR PAPER', '', '2200 RIVER RD', 'WICHITA', 'KS', '67202', '', '', '', '', '', '', '', '', '', '', '', '', '', 'encumber', NULL),
	(13, 5, 2, 1, '173', 'B0024445', '02', '2026-10-09', '2026-10-09', NULL, '891', '', '', '', 2027, '1000', '', '0520', '0500', '85000', '3710', '', '', '', '', 500.00, '', '', '', '481112223', '00', 'MILLER OFFICE SUPPLIES', '', '600 KANSAS AVENUE', 'TOPEKA', 'KS', '66608', '1240', 'A', '', '', '', '', '', '', '', '', '', '', '', 'encumber', NULL),
	(14, 5, 3, 1, '173', 'C9000001', '01', '2026-10-09', '2026-10-09', NULL, '892', '', '', '', 2027, '2295', '', '2180', '2100', '96000', '2460', '', '', '', '', 18000.00, '', '', '', '900000102', '00', 'CEDAR BLUFF ROOFING', '', '780 QUARRY LN', 'SALINA', 'KS', '67401', '', '', '', '', '', '', '', '', '', '', '', '', '', 'encumber', NULL),
	(15, 6, 1, 1, '173', 'V9000001', '01', '2026-10-14', '2026-10-14', NULL, '703', '', '', '', 2027, '1000', '', '0510', '0500', '85000', '2030', '', '', '', '', 412.87, '', 'T-88213', '', '900000103', '00', 'FLINT RIDGE TELEPHONE', '', 'PO BOX 18', 'MANHATTAN', 'KS', '66502', '', '', '', '', '', '', '', 'R', 'RT', '', '', '', '', 'expend', NULL),
	(16, 6, 2, 1, '173', 'V9000002', '01', '2026-10-14', '2026-10-14', NULL, '703', '', '', '', 2027, '1000', '', '0520', '0500', '85010', '2230', '', '', '', '', 1260.00, '', '5521', '', '900000101', '00', 'BLUESTEM PRINTING', '', '41 MILL RD', 'EMPORIA', 'KS', '66801', '', '', '', '', '', '', '', 'R', 'RT', '', '', '', '', 'expend', NULL),
	(17, 6, 3, 1, '173', 'V9000002', '02', '2026-10-14', '2026-10-14', NULL, '703', '', '', '', 2027, '2295', '', '2180', '2100', '96000', '2230', '', '', '', '', 315.00, '', '5521', '', '900000101', '00', 'BLUESTEM PRINTING', '', '41 MILL RD', 'EMPORIA', 'KS', '66801', '', '', '', '', '', '', '', 'R', 'RT', '', '', '', '', 'expend', NULL),
	(18, 6, 4, 1, '173', 'V9000003', '01', '2026-10-14', '2026-10-14', NULL, '703', '', '', '', 2027, '2295', '', '2180', '2100', '96000', '2460', '', '', '', '', 96.40, '', 'K-302', '', '900000105', '00', 'HEARTLAND LOCK AND KEY', '', '305 ELM ST', 'LAWRENCE', 'KS', '66044', '', '', '', '', '', '', '', 'R', 'RT', '', '', '', '', 'expend', NULL),
	(19, 7, 1, 1, '9990', 'V9000001', '01', '2026-10-14', '2026-10-14', NULL, '210', '', '', '', 2027, '001', '', '011', '011', '22100', 'EA', '', '', '', '', 57.90, '', 'RS-1001', '', 'SWV0012345', '00', 'RAINSHADOW STATIONERS', '', 'PO BOX 70', 'YAKIMA', 'WA', '98901', '', '', '', '', '', '', '', 'R', 'RT', '', '', '', '', 'expend', NULL),
	(20, 8, 1, 1, 'AAA', '29000001', '001', '2026-10-14', '2026-10-14', NULL, '222', '', '', '', 2027, '1000', '', '12200', '20000', '14000', '6499', '', '', '', '', 9281.25, '', 'S-4471', '', '18600000002', '001', 'SAGUARO SOFTWARE SERVICES', '', '240 MESQUITE DR', 'PHOENIX', 'AZ', '85007', '', '', '', '', '', '', '', 'R', 'R', '', '', '', '', 'expend', NULL),
	(21, 9, 1, 2, '173', 'V9000004', '01', '2026-10-21', '2026-10-21', NULL, '703', '', '', '', 2027, '2295', '', '2180', '2100', '96000', '2460', '', '', '', '', 742.10, '', 'E-1907', '', '900000108', '00', 'MUÑOZ ELECTRIC', '', '77 CANAL ST', 'GARDEN CITY', 'KS', '67846', '', '', '', '', '', '', '', 'R', 'RT', '', '', '', '', 'expend', NULL),
	(22, 10, 2, 2, '173', 'V9000005', '01', '2026-10-21', '2026-10-21', NULL, '703', '', '', '', 2027, '2295', '', '0510', '0500', '85000', '3710', '', '', '', '', 38.25, '', 'N-77410', '', '900000109', '00', 'OFFICE NOOK', '', '15 MARKET SQ', 'WICHITA', 'KS', '67202', '', '', '', '', '', '', '', 'R', 'RT', '', '', '', '', NULL, '[{"code": "EA6", "field": "fund", "message": "FUND INVALID FOR APPN INDEX; 0510 GOES WITH FUND 1000"}]'),
	(25, 11, 1, 1, '173', 'V9000006', '01', '2026-10-23', '2026-10-23', NULL, '703', '', '', '', 2027, '1000', '', '0510', '0500', '85000', '3710', '', '', '', '', 64.99, '', 'N-77502', '', '900000109', '01', 'OFFICE NOOK', '', 'PO BOX 4410', 'TOPEKA', 'KS', '66604', '', '', '', '', '', '', '', 'R', 'RT', '', '', '', '', 'expend', NULL),
	(26, 12, 1, 1, '173', 'V9000007', '01', '2026-10-23', '2026-10-23', NULL, '703', '', '', '', 2027, '2295', '', '2180', '2100', '96000', '2460', '', '', '', '', 1875.00, '', 'H-2264', '', '900000110', '00', 'PRAIRIE WIND HEATING', '', '460 FOUNDRY AVE', 'TOPEKA', 'KS', '66603', '', '', '', '', '', '', '', 'R', 'RT', '', '', '', '', 'expend', NULL),
	(27, 12, 2, 1, '173', 'V9000008', '01', '2026-10-23', '2026-10-23', NULL, '703', '', '', '', 2027, '2295', '', '2180', '2100', '96000', '2460', '', '', '', '', 520.00, '', 'J-0311', '', '900000106', '00', 'JUNIPER JANITORIAL', '', '9 COMMERCE CT', 'OLATHE', 'KS', '66061', '', '', '', '', '', '', '', 'R', 'RT', '', '', '', '', 'expend', NULL),
	(28, 13, 1, 1, '173', 'V9000009', '01', '2026-10-23', '2026-10-23', NULL, '703', '', '', '', 2027, '1000', '', '0510', '0500', '85000', '3710', '', '', '', '', 61450.00, '', 'F-9920', '', '900000112', '00', 'TALLGRASS FURNITURE', '', '1900 LOOP RD', 'OTTAWA', 'KS', '66067', '', '', '', '', '', '', '', 'R', 'RT', '', '', '', '', 'expend', NULL),
	(29, 14, 1, 1, '173', 'V9000010', '01', '2026-10-23', '2026-10-23', NULL, '703', '', '', '', 2027, '1000', '', '0520', '0500', '85010', '2030', '', '', '', '', 88.15, '', 'G-1456', '', '900000104', '00', 'GRAIN BELT COURIERS', '', '12 DEPOT ST', 'HAYS', 'KS', '67601', '', '', '', '', '', '', '', 'R', 'RT', '', '', '', '', 'expend', NULL),
	(30, 15, 1, 1, '9990', 'V9000002', '01', '2026-10-23', '2026-10-23', NULL, '210', '', '', '', 2027, '001', '', '011', '011', '22100', 'EA', '', '', '', '', 5.79, '', 'RS-1017', '', 'SWV0012345', '00', 'RAINSHADOW STATIONERS', '', 'PO BOX 70', 'YAKIMA', 'WA', '98901', '', '', '', '', '', '', '', 'R', 'RT', '', '', '', '', 'expend', NULL),
	(31, 16, 1, 1, 'AAA', '29000002', '001', '2026-10-23', '2026-10-23', NULL, '222', '', '', '', 2027, '2295', '', '03509', '13061', '17069', '7532', '', '', '', '', 310.00, '', 'L-208', '', '10000000001', '001', 'DRY WASH LODGE', '', '123 MAIN ST', 'PHOENIX', 'AZ', '85001', '', '', '', '', '', '', '', 'R', 'R', '', '', '', '', 'expend', NULL),
	(32, 17, 1, 1, '02', 'W9000001', '001', '2026-10-23', '2026-10-23', NULL, '310', '', '', '', 2027, '11100', '', '02010100', '02010', '02000', '74229', '', '', '', '', 164.90, '', 'A-5530', '', 'ALA84921', '00', 'ALDER AIR TAXI', '', '5 FLOAT POND RD', 'JUNEAU', 'AK', '99801', '', '', '', '', '', '', '', 'R', 'RT', '', '', '', '', 'expend', NULL);
INSERT INTO public.payment_lines VALUES
	(15, '210000001', '385'),
	(16, '210000002', '385'),
	(17, '210000002', '385'),
	(18, '210000003', '385'),
	(19, '210000004', '385'),
	(20, '210000005', '385'),
	(21, '210000006', '385');
INSERT INTO public.payments VALUES
	('210000001', '173', 'I', '900000103', '00', 'FLINT RIDGE TELEPHONE', 412.87, '2026-10-14', '2027-04-12', 'V9000001', '', 2),
	('210000002', '173', 'I', '900000101', '00', 'BLUESTEM PRINTING', 1575.00, '2026-10-14', '2027-04-12', 'V9000002', '', 2),
	('210000004', '9990', 'I', 'SWV0012345', '00', 'RAINSHADOW STATIONERS', 57.90, '2026-10-14', '2027-04-12', 'V9000001', '', 2),
	('210000005', 'AAA', 'I', '18600000002', '001', 'SAGUARO SOFTWARE SERVICES', 9281.25, '2026-10-14', '2027-04-12', '29000001', '1000', 2),
	('210000006', '173', 'I', '900000108', '00', 'MUÑOZ ELECTRIC', 742.10, '2026-10-21', '2027-04-19', 'V9000004', '', 3),
	('210000003', '173', 'C', '900000105', '00', 'HEARTLAND LOCK AND KEY', 96.40, '2026-10-14', '2027-04-12', 'V9000003', '', 2);
INSERT INTO public.postings VALUES
	('STARS', '380', 1, '3500', '3501', 'amount'),
	('STARS', '380', 2, '1211', '1011', 'amount'),
	('STARS', '602', 1, '0070', '3100', 'amount'),
	('STARS', '381', 1, '3100', '3101', 'amount'),
	('STARS', '381', 2, '1211', '1011', 'amount'),
	('STARS', '703', 1, '3501', '1211', 'amount'),
	('STARS', '704', 1, '3501', '1211', 'amount'),
	('STARS', '704', 2, '2735', '4300', 'liquidation'),
	('STARS', '705', 1, '3501', '1211', 'amount'),
	('STARS', '705', 2, '2735', '4300', 'liquidation'),
	('STARS', '717', 1, '3101', '1211', 'amount'),
	('STARS', '891', 1, '4300', '2735', 'amount'),
	('STARS', '892', 1, '4300', '2735', 'amount'),
	('AFRS', '398', 1, '3500', '3501', 'amount'),
	('AFRS', '398', 2, '1211', '1011', 'amount'),
	('AFRS', '602', 1, '0070', '3100', 'amount'),
	('AFRS', '210', 1, '3501', '1211', 'amount'),
	('AFIS', '380', 1, '3500', '3501', 'amount'),
	('AFIS', '380', 2, '1211', '1011', 'amount'),
	('AFIS', '602', 1, '0070', '3100', 'amount'),
	('AFIS', '222', 1, '3501', '1211', 'amount'),
	('AFIS', '225', 1, '3501', '1211', 'amount'),
	('AFIS', '237', 1, '3501', '1211', 'amount'),
	('AKSAS', '380', 1, '3500', '3501', 'amount'),
	('AKSAS', '380', 2, '1211', '1011', 'amount'),
	('AKSAS', '602', 1, '0070', '3100', 'amount'),
	('AKSAS', '310', 1, '3501', '1211', 'amount');
INSERT INTO public.profiles VALUES
	('STARS', '{"pca": 5, "fund": 4, "index": 4, "agency": 3, "docSfx": 2, "object": 4, "vendorNo": 9, "batchType": 1, "vendorSfx": 2}'),
	('AFRS', '{"pca": 5, "fund": 3, "index": 3, "agency": 4, "docSfx": 2, "object": 2, "vendorNo": 10, "batchType": 2, "vendorSfx": 2}'),
	('AFIS', '{"pca": 5, "fund": 4, "index": 5, "agency": 3, "docSfx": 3, "object": 4, "vendorNo": 11, "batchType": 1, "vendorSfx": 3}'),
	('AKSAS', '{"pca": 5, "fund": 5, "index": 8, "agency": 2, "docSfx": 3, "object": 5, "vendorNo": 8, "batchType": 1, "vendorSfx": 2}');
INSERT INTO public.roles VALUES
	('clerk', '{inquire,key}'),
	('supervisor', '{inquire,key,release}'),
	('central', '{inquire,key,release,override,cancel}'),
	('auditor', '{inquire}'),
	('administrator', '{}');
INSERT INTO public.settings VALUES
	(true, true, 7, '2026-08-31', 180, 210000007, 219000000, 219999999);
INSERT INTO public.transaction_codes VALUES
	('STARS', '380', 'PAYMENT LIQUIDATION - EXPENDITURE', '{}', 'none', '', NULL, NULL, '{}', '{}'),
	('STARS', '385', 'PAYMENT CANCELLATION', '{}', 'none', '', NULL, NULL, '{}', '{}'),
	('STARS', '602', 'CASH RECEIPT', '{2}', 'none', '', NULL, NULL, '{docDate,fund,revenueObject}', '{reverse,fundDetail,objectDetail,revenueDetail,object,refDoc,refSfx,modifier}'),
	('STARS', '381', 'PAYMENT LIQUIDATION - REVENUE REFUND', '{}', 'none', '', NULL, NULL, '{}', '{}'),
	('STARS', '703', 'VOUCHER PAYABLE - UNENCUMBERED', '{4}', 'expend', '', '380', '385', '{docDate,fund,index,pca,object,vendorNo,vendorSfx}', '{reverse,fundDetail,objectDetail,revenueDetail,revenueObject,refDoc,refSfx,modifier}'),
	('STARS', '704', 'VOUCHER PAYABLE - FIRM ENCUMBERED', '{4}', 'liquidate', 'FIRM', '380', '385', '{docDate,fund,index,pca,object,vendorNo,vendorSfx,refDoc,refSfx,modifier}', '{reverse,fundDetail,objectDetail,revenueDetail,revenueObject}'),
	('STARS', '705', 'VOUCHER PAYABLE - CONTINGENT ENCUMBERED', '{4}', 'liquidate', 'CONTINGENT', '380', '385', '{docDate,fund,index,pca,object,vendorNo,vendorSfx,refDoc,refSfx,modifier}', '{reverse,fundDetail,objectDetail,revenueDetail,revenueObject}'),
	('STARS', '717', 'VOUCHER PAYABLE - VENDOR REFUND OF OVERPAYMENT', '{4}', 'none', '', '381', '385', '{docDate,fund,index,pca,revenueObject}', '{reverse,fundDetail,objectDetail,revenueDetail,object,refDoc,refSfx,modifier}'),
	('STARS', '891', 'YEAR END FIRM ENCUMBRANCE', '{3}', 'encumber', 'FIRM', NULL, NULL, '{docDate,fund,index,pca,object}', '{reverse,fundDetail,objectDetail,revenueDetail,revenueObject,refDoc,refSfx,modifier}'),
	('STARS', '892', 'YEAR END CONTINGENT ENCUMBRANCE', '{3}', 'encumber', 'CONTINGENT', NULL, NULL, '{docDate,fund,index,pca,object}', '{reverse,fundDetail,objectDetail,revenueDetail,revenueObject,refDoc,refSfx,modifier}'),
	('AFRS', '398', 'PAYMENT LIQUIDATION - EXPENDITURE', '{}', 'none', '', NULL, NULL, '{}', '{}'),
	('AFRS', '385', 'PAYMENT CANCELLATION', '{}', 'none', '', NULL, NULL, '{}', '{}'),
	('AFRS', '602', 'CASH RECEIPT', '{*}', 'none', '', NULL, NULL, '{docDate,fund,revenueObject}', '{reverse,fundDetail,objectDetail,revenueDetail,object,refDoc,refSfx,modifier}'),
	('AFRS', '210', 'VOUCHER PAYABLE', '{*}', 'expend', '', '398', '385', '{docDate,fund,index,pca,object,vendorNo,vendorSfx}', '{reverse,fundDetail,objectDetail,revenueDetail,revenueObject,refDoc,refSfx,modifier}'),
	('AFIS', '380', 'PAYMENT LIQUIDATION - EXPENDITURE', '{}', 'none', '', NULL, NULL, '{}', '{}'),
	('AFIS', '385', 'PAYMENT CANCELLATION', '{}', 'none', '', NULL, NULL, '{}', '{}'),
	('AFIS', '602', 'CASH RECEIPT', '{2}', 'none', '', NULL, NULL, '{docDate,fund,revenueObject}', '{reverse,fundDetail,objectDetail,revenueDetail,object,refDoc,refSfx,modifier}'),
	('AFIS', '222', 'CLAIM PAYABLE', '{4}', 'expend', '', '380', '385', '{docDate,fund,index,pca,object,vendorNo,vendorSfx}', '{reverse,fundDetail,objectDetail,revenueDetail,revenueObject,refDoc,refSfx,modifier}'),
	('AFIS', '225', 'CLAIM PAYABLE', '{4}', 'expend', '', '380', '385', '{docDate,fund,index,pca,object,vendorNo,vendorSfx}', '{reverse,fundDetail,objectDetail,revenueDetail,revenueObject,refDoc,refSfx,modifier}'),
	('AFIS', '237', 'CLAIM PAYABLE', '{4}', 'expend', '', '380', '385', '{docDate,fund,index,pca,object,vendorNo,vendorSfx}', '{reverse,fundDetail,objectDetail,revenueDetail,revenueObject,refDoc,refSfx,modifier}'),
	('AKSAS', '380', 'PAYMENT LIQUIDATION - EXPENDITURE', '{}', 'none', '', NULL, NULL, '{}', '{}'),
	('AKSAS', '385', 'PAYMENT CANCELLATION', '{}', 'none', '', NULL, NULL, '{}', '{}'),
	('AKSAS', '602', 'CASH RECEIPT', '{2}', 'none', '', NULL, NULL, '{docDate,fund,revenueObject}', '{reverse,fundDetail,objectDetail,revenueDetail,object,refDoc,refSfx,modifier}'),
	('AKSAS', '310', 'WARRANT REQUEST', '{4}', 'expend', '', '380', '385', '{docDate,fund,index,pca,object,vendorNo,vendorSfx}', '{reverse,fundDetail,objectDetail,revenueDetail,revenueObject,refDoc,refSfx,modifier}');
INSERT INTO public.users VALUES
	('CLERK1', 'DEMO CLERK 1', 'clerk', '173', 1, 'scrypt$32768$8$1$Nax3RKedp50SKe6FMMhcqg==$4hMprwkBv6hAjix+Ds2EXt144YViB2G5Z3LvmeaYJxY=', true, 0, NULL),
	('CLERK2', 'DEMO CLERK 2', 'clerk', '173', 1, 'scrypt$32768$8$1$xdOV1gtSFe2NmrSMtfgJBA==$6RMUny1r+nqtG2DLOB4sDqotEWGMVMlr7lKQy2uv0yk=', true, 0, NULL),
	('SUPER1', 'DEMO SUPERVISOR 1', 'supervisor', '173', 5, 'scrypt$32768$8$1$AKyOUb0cmozIlmSzYl1FLg==$g9TAcn28OvV66rr1UJVG6Ow7K1iBIbCLAWjbzrPVUlQ=', true, 0, NULL),
	('SUPER2', 'DEMO SUPERVISOR 2', 'supervisor', '173', 5, 'scrypt$32768$8$1$tkPSIEx3jn9V5ZxbfC96eA==$Z4t8SQHC6YKP3P3UcBk/zikgNL/h39uH03UEh509BUk=', true, 0, NULL),
	('CLERK9', 'DEMO AFRS CLERK', 'clerk', '9990', 1, 'scrypt$32768$8$1$OGFnpbwnJgs4H6LnJlJM5w==$4ot9F+LxKOXFZjahpRKnmYBHcbnd5t/l4ha0v9iaTj4=', true, 0, NULL),
	('SUPER9', 'DEMO AFRS SUPERVISOR', 'supervisor', '9990', 5, 'scrypt$32768$8$1$3j+dnVGZ1/Lt+NkU/lWTJw==$g80i6jYEKKh6JMmkwIrHha/msR6UGkGxUPeYqcOBvwE=', true, 0, NULL),
	('CLERKA', 'DEMO AFIS CLERK', 'clerk', 'AAA', 1, 'scrypt$32768$8$1$J7FeksDZf8Ee6m75qgAQXw==$HDiw2E+6tGZE66iyEStPkl7+94miDB0siqZZAEAwPvw=', true, 0, NULL),
	('SUPERA', 'DEMO AFIS SUPERVISOR', 'supervisor', 'AAA', 5, 'scrypt$32768$8$1$NDx+2+aGI4hof2DF1sB9tg==$wdJkwtu4Eaxy3jnk8YuHTGxKomWT7q+NTtzqKRC1k7E=', true, 0, NULL),
	('CLERKK', 'DEMO AKSAS CLERK', 'clerk', '02', 1, 'scrypt$32768$8$1$5bvzxtdYas48ubZ0JCj3CQ==$O5Ish+E6ONuLsUm/ve9fAuZwORxn7/BJD1yVj565mCk=', true, 0, NULL),
	('SUPERK', 'DEMO AKSAS SUPERVISOR', 'supervisor', '02', 5, 'scrypt$32768$8$1$kAAWqCUMfnxFOZbcK/n33A==$AKizaH/EjMn/sNTULjk7HeZ9Y8y6EVHiMPi4MHJZ4YM=', true, 0, NULL),
	('CENTRAL1', 'DEMO CENTRAL USER 1', 'central', NULL, 9, 'scrypt$32768$8$1$Bdpp8JaW7Jm3exRUM+8eOA==$9wlXFxb7C+919nnRZEa4zI9optzlLqrsbVPhkiWfRH0=', true, 0, NULL),
	('CENTRAL2', 'DEMO CENTRAL USER 2', 'central', NULL, 9, 'scrypt$32768$8$1$zKezF1Bp9Wj8/QJbZPGjLg==$+dUQ30DJvzt4z+29su8rTqpkgwfIweBdJvUAw9SVFhM=', true, 0, NULL),
	('AUDITOR', 'DEMO AUDITOR', 'auditor', NULL, 0, 'scrypt$32768$8$1$H76Ku0YmOmTv+kSjVkr3bA==$xrOpCr4880ryqNDqm5gL/25aEWTFITzA2uy26fb+S88=', true, 0, NULL),
	('ADMIN', 'DEMO ADMINISTRATOR', 'administrator', NULL, 0, 'scrypt$32768$8$1$ZiOZEMKTI28Hwwbaj3FqMQ==$zkjB7QwigdV1vsdwLvmM67p2m5p+hNZG/BfGRDuhj0U=', true, 0, NULL);
INSERT INTO public.vendors VALUES
	('112233445', '00', 'OFFICE MART', '', '1000 WEST ST', 'TOPEKA', 'KS', '66615', '9656', true),
	('481112223', '00', 'MILLER OFFICE SUPPLIES', '', '600 KANSAS AVENUE', 'TOPEKA', 'KS', '66608', '1240', true),
	('900000101', '00', 'BLUESTEM PRINTING', '', '41 MILL RD', 'EMPORIA', 'KS', '66801', '', true),
	('900000102', '00', 'CEDAR BLUFF ROOFING', '', '780 QUARRY LN', 'SALINA', 'KS', '67401', '', true),
	('900000103', '00', 'FLINT RIDGE TELEPHONE', '', 'PO BOX 18', 'MANHATTAN', 'KS', '66502', '', true),
	('900000104', '00', 'GRAIN BELT COURIERS', '', '12 DEPOT ST', 'HAYS', 'KS', '67601', '', true),
	('900000105', '00', 'HEARTLAND LOCK AND KEY', '', '305 ELM ST', 'LAWRENCE', 'KS', '66044', '', true),
	('900000106', '00', 'JUNIPER JANITORIAL', '', '9 COMMERCE CT', 'OLATHE', 'KS', '66061', '', true),
	('900000107', '00', 'LARKSPUR PAPER', '', '2200 RIVER RD', 'WICHITA', 'KS', '67202', '', true),
	('900000108', '00', 'MUÑOZ ELECTRIC', '', '77 CANAL ST', 'GARDEN CITY', 'KS', '67846', '', true),
	('900000109', '00', 'OFFICE NOOK', '', '15 MARKET SQ', 'WICHITA', 'KS', '67202', '', true),
	('900000109', '01', 'OFFICE NOOK', '', 'PO BOX 4410', 'TOPEKA', 'KS', '66604', '', true),
	('900000109', '02', 'OFFICE NOOK', '', '88 OLD TOWN RD', 'SALINA', 'KS', '67401', '', false),
	('900000110', '00', 'PRAIRIE WIND HEATING', '', '460 FOUNDRY AVE', 'TOPEKA', 'KS', '66603', '', true),
	('900000111', '00', 'SANDHILL SIGNS', '', '3 STATION PL', 'DODGE CITY', 'KS', '67801', '', true),
	('900000112', '00', 'TALLGRASS FURNITURE', '', '1900 LOOP RD', 'OTTAWA', 'KS', '66067', '', true),
	('900000113', '00', 'WHEATFIELD WATER', '', '52 TOWER ST', 'NEWTON', 'KS', '67114', '', true),
	('SWV0012345', '00', 'RAINSHADOW STATIONERS', '', 'PO BOX 70', 'YAKIMA', 'WA', '98901', '', true),
	('18600000002', '001', 'SAGUARO SOFTWARE SERVICES', '', '240 MESQUITE DR', 'PHOENIX', 'AZ', '85007', '', true),
	('10000000001', '001', 'DRY WASH LODGE', '', '123 MAIN ST', 'PHOENIX', 'AZ', '85001', '', true),
	('ALA84921', '00', 'ALDER AIR TAXI', '', '5 FLOAT POND RD', 'JUNEAU', 'AK', '99801', '', true);
SELECT pg_catalog.setval('public.audit_id_seq', 86, true);
SELECT pg_catalog.setval('public.batches_id_seq', 17, true);
SELECT pg_catalog.setval('public.cycles_id_seq', 4, true);
SELECT pg_catalog.setval('public.journal_id_seq', 76, true);
SELECT pg_catalog.setval('public.knex_migrations_id_seq', 2, true);
SELECT pg_catalog.setval('public.knex_migrations_lock_index_seq', 1, true);
SELECT pg_catalog.setval('public.lines_id_seq', 32, true);
SELECT pg_catalog.setval('public.parked_places_id_seq', 1, false);
ALTER TABLE ONLY public.agencies
    ADD CONSTRAINT agencies_pkey PRIMARY KEY (code);
ALTER TABLE ONLY public.appropriations
    ADD CONSTRAINT appropriations_pkey PRIMARY KEY (agency, bfy, fund, budget_unit);
ALTER TABLE ONLY public.approval_levels
    ADD CONSTRAINT approval_levels_pkey PRIMARY KEY (agency, above);
ALTER TABLE ONLY public.audit
    ADD CONSTRAINT audit_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.batches
    ADD CONSTRAINT batches_agency_batch_date_batch_type_batch_no_generation_key UNIQUE (agency, batch_date, batch_type, batch_no, generation);
ALTER TABLE ONLY public.batches
    ADD CONSTRAINT batches_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cancellations
    ADD CONSTRAINT cancellations_agency_doc_no_doc_sfx_key UNIQUE (agency, doc_no, doc_sfx);
ALTER TABLE ONLY public.cancellations
    ADD CONSTRAINT cancellations_pkey PRIMARY KEY (payment_no);
ALTER TABLE ONLY public.cycles
    ADD CONSTRAINT cycles_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.descriptors
    ADD CONSTRAINT descriptors_pkey PRIMARY KEY (kind, agency, code);
ALTER TABLE ONLY public.encumbrance_tolerances
    ADD CONSTRAINT encumbrance_tolerances_pkey PRIMARY KEY (prefix);
ALTER TABLE ONLY public.encumbrances
    ADD CONSTRAINT encumbrances_pkey PRIMARY KEY (agency, doc_no, doc_sfx);
ALTER TABLE ONLY public.gl_accounts
    ADD CONSTRAINT gl_accounts_pkey PRIMARY KEY (code);
ALTER TABLE ONLY public.indexes
    ADD CONSTRAINT indexes_pkey PRIMARY KEY (agency, code);
ALTER TABLE ONLY public.journal
    ADD CONSTRAINT journal_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.knex_migrations_lock
    ADD CONSTRAINT knex_migrations_lock_pkey PRIMARY KEY (index);
ALTER TABLE ONLY public.knex_migrations
    ADD CONSTRAINT knex_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lines
    ADD CONSTRAINT lines_batch_id_seq_key UNIQUE (batch_id, seq);
ALTER TABLE ONLY public.lines
    ADD CONSTRAINT lines_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payment_lines
    ADD CONSTRAINT paid_once PRIMARY KEY (line_id);
ALTER TABLE ONLY public.parked_places
    ADD CONSTRAINT parked_places_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payables
    ADD CONSTRAINT payables_pkey PRIMARY KEY (line_id);
ALTER TABLE ONLY public.payments
    ADD CONSTRAINT payments_pkey PRIMARY KEY (payment_no);
ALTER TABLE ONLY public.journal
    ADD CONSTRAINT posted_once UNIQUE (line_id, event, leg);
ALTER TABLE ONLY public.postings
    ADD CONSTRAINT postings_pkey PRIMARY KEY (profile, code, pair);
ALTER TABLE ONLY public.profiles
    ADD CONSTRAINT profiles_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.roles
    ADD CONSTRAINT roles_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.settings
    ADD CONSTRAINT settings_pkey PRIMARY KEY (only_row);
ALTER TABLE ONLY public.ssh_host_key
    ADD CONSTRAINT ssh_host_key_pkey PRIMARY KEY (only_row);
ALTER TABLE ONLY public.transaction_codes
    ADD CONSTRAINT transaction_codes_pkey PRIMARY KEY (profile, code);
ALTER TABLE ONLY public.user_keys
    ADD CONSTRAINT user_keys_pkey PRIMARY KEY (user_id, fingerprint);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.vendors
    ADD CONSTRAINT vendors_pkey PRIMARY KEY (vendor_no, vendor_sfx);
ALTER TABLE ONLY public.voucher_descriptions
    ADD CONSTRAINT voucher_descriptions_pkey PRIMARY KEY (batch_id, doc_no);
CREATE INDEX batches_status_id_idx ON public.batches USING btree (status, id) WHERE (status <> 'P'::text);
CREATE INDEX cancellations_payment_no_idx ON public.cancellations USING btree (payment_no) WHERE (cycle_id IS NULL);
CREATE INDEX lines_agency_doc_no_doc_sfx_idx ON public.lines USING btree (agency, doc_no, doc_sfx);
CREATE INDEX lines_vendor_no_invoice_no_idx ON public.lines USING btree (vendor_no, invoice_no) WHERE (invoice_no <> ''::text);
CREATE INDEX lines_warrant_no_idx ON public.lines USING btree (warrant_no) WHERE (warrant_no <> ''::text);
CREATE INDEX parked_places_user_id_id_idx ON public.parked_places USING btree (user_id, id);
CREATE INDEX payment_lines_payment_no_idx ON public.payment_lines USING btree (payment_no);
CREATE INDEX vendors_name_vendor_no_vendor_sfx_idx ON public.vendors USING btree (name, vendor_no, vendor_sfx);
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.audit FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.journal FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.payment_lines FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();
CREATE TRIGGER entries_balance AFTER INSERT ON public.journal REFERENCING NEW TABLE AS written FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_unbalanced_entry();
CREATE TRIGGER no_add_when_posted AFTER INSERT ON public.lines REFERENCING NEW TABLE AS touched FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change_to_posted_lines();
CREATE TRIGGER no_change_when_posted AFTER UPDATE ON public.lines REFERENCING OLD TABLE AS touched FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change_to_posted_lines();
CREATE TRIGGER no_delete_when_posted AFTER DELETE ON public.lines REFERENCING OLD TABLE AS touched FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change_to_posted_lines();
CREATE TRIGGER no_move_to_posted AFTER UPDATE ON public.lines REFERENCING NEW TABLE AS touched FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change_to_posted_lines();
CREATE TRIGGER only_status_changes BEFORE DELETE OR UPDATE OF payment_no, agency, vendor_no, vendor_sfx, payee_name, amount, issue_date OR TRUNCATE ON public.payments FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();
CREATE TRIGGER posted_is_final BEFORE DELETE OR UPDATE ON public.batches FOR EACH ROW WHEN ((old.status = 'P'::text)) EXECUTE FUNCTION public.refuse_change();
ALTER TABLE ONLY public.agencies
    ADD CONSTRAINT agencies_profile_fkey FOREIGN KEY (profile) REFERENCES public.profiles(name);
ALTER TABLE ONLY public.appropriations
    ADD CONSTRAINT appropriations_agency_fkey FOREIGN KEY (agency) REFERENCES public.agencies(code);
ALTER TABLE ONLY public.approval_levels
    ADD CONSTRAINT approval_levels_agency_fkey FOREIGN KEY (agency) REFERENCES public.agencies(code);
ALTER TABLE ONLY public.batches
    ADD CONSTRAINT batches_agency_fkey FOREIGN KEY (agency) REFERENCES public.agencies(code);
ALTER TABLE ONLY public.batches
    ADD CONSTRAINT batches_approved_by_fkey FOREIGN KEY (approved_by) REFERENCES public.users(id);
ALTER TABLE ONLY public.batches
    ADD CONSTRAINT batches_cycle_id_fkey FOREIGN KEY (cycle_id) REFERENCES public.cycles(id);
ALTER TABLE ONLY public.batches
    ADD CONSTRAINT batches_overridden_by_fkey FOREIGN KEY (overridden_by) REFERENCES public.users(id);
ALTER TABLE ONLY public.batches
    ADD CONSTRAINT batches_released_by_fkey FOREIGN KEY (released_by) REFERENCES public.users(id);
ALTER TABLE ONLY public.cancellations
    ADD CONSTRAINT cancellations_cancelled_by_fkey FOREIGN KEY (cancelled_by) REFERENCES public.users(id);
ALTER TABLE ONLY public.cancellations
    ADD CONSTRAINT cancellations_cycle_id_fkey FOREIGN KEY (cycle_id) REFERENCES public.cycles(id);
ALTER TABLE ONLY public.cancellations
    ADD CONSTRAINT cancellations_payment_no_fkey FOREIGN KEY (payment_no) REFERENCES public.payments(payment_no);
ALTER TABLE ONLY public.encumbrances
    ADD CONSTRAINT encumbrances_agency_bfy_fund_budget_unit_fkey FOREIGN KEY (agency, bfy, fund, budget_unit) REFERENCES public.appropriations(agency, bfy, fund, budget_unit);
ALTER TABLE ONLY public.indexes
    ADD CONSTRAINT indexes_agency_fkey FOREIGN KEY (agency) REFERENCES public.agencies(code);
ALTER TABLE ONLY public.journal
    ADD CONSTRAINT journal_line_id_fkey FOREIGN KEY (line_id) REFERENCES public.lines(id);
ALTER TABLE ONLY public.lines
    ADD CONSTRAINT lines_batch_id_fkey FOREIGN KEY (batch_id) REFERENCES public.batches(id);
ALTER TABLE ONLY public.parked_places
    ADD CONSTRAINT parked_places_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.payables
    ADD CONSTRAINT payables_line_id_fkey FOREIGN KEY (line_id) REFERENCES public.lines(id);
ALTER TABLE ONLY public.payment_lines
    ADD CONSTRAINT payment_lines_line_id_fkey FOREIGN KEY (line_id) REFERENCES public.lines(id);
ALTER TABLE ONLY public.payment_lines
    ADD CONSTRAINT payment_lines_payment_no_fkey FOREIGN KEY (payment_no) REFERENCES public.payments(payment_no);
ALTER TABLE ONLY public.payments
    ADD CONSTRAINT payments_agency_fkey FOREIGN KEY (agency) REFERENCES public.agencies(code);
ALTER TABLE ONLY public.payments
    ADD CONSTRAINT payments_cycle_id_fkey FOREIGN KEY (cycle_id) REFERENCES public.cycles(id);
ALTER TABLE ONLY public.postings
    ADD CONSTRAINT postings_credit_fkey FOREIGN KEY (credit) REFERENCES public.gl_accounts(code);
ALTER TABLE ONLY public.postings
    ADD CONSTRAINT postings_debit_fkey FOREIGN KEY (debit) REFERENCES public.gl_accounts(code);
ALTER TABLE ONLY public.postings
    ADD CONSTRAINT postings_profile_code_fkey FOREIGN KEY (profile, code) REFERENCES public.transaction_codes(profile, code);
ALTER TABLE ONLY public.transaction_codes
    ADD CONSTRAINT transaction_codes_profile_cancel_code_fkey FOREIGN KEY (profile, cancel_code) REFERENCES public.transaction_codes(profile, code);
ALTER TABLE ONLY public.transaction_codes
    ADD CONSTRAINT transaction_codes_profile_fkey FOREIGN KEY (profile) REFERENCES public.profiles(name);
ALTER TABLE ONLY public.transaction_codes
    ADD CONSTRAINT transaction_codes_profile_payment_code_fkey FOREIGN KEY (profile, payment_code) REFERENCES public.transaction_codes(profile, code);
ALTER TABLE ONLY public.user_keys
    ADD CONSTRAINT user_keys_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_agency_fkey FOREIGN KEY (agency) REFERENCES public.agencies(code);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_role_fkey FOREIGN KEY (role) REFERENCES public.roles(name);
ALTER TABLE ONLY public.voucher_descriptions
    ADD CONSTRAINT voucher_descriptions_batch_id_fkey FOREIGN KEY (batch_id) REFERENCES public.batches(id) ON DELETE CASCADE;

-- Tax IDs and account numbers are sealed as src/security/vault.ts describes.
alter table settings add key_check text;

alter table vendors
  add pdt text not null default '' check (pdt in ('', 'R', 'RD', 'RF', 'RT')),
  add tax_id text not null default '',
  add class1099 text not null default '',
  -- The account as it was last keyed.
  add routing_no text not null default '',
  add account_no text not null default '',
  add account_type text not null default '',
  add bank_keyed_by text references users,
  -- Null while that account awaits approval.
  add bank_approved_by text references users,
  -- The account that is in effect: its routing number, number and type, who keyed it and who approved it.
  add approved_account text[],
  add payee_changed_by text references users,
  add name_key text generated always as
    (regexp_replace(name, '\m(THE|AND|INC|INCORPORATED|LLC|LTD|CO|COMPANY|CORP|CORPORATION)\M|[ .,&''/-]', '', 'g')) stored,
  add constraint second_person_banks check (
    bank_approved_by <> bank_keyed_by and approved_account[4] <> approved_account[5]);
create index on vendors (name_key);
create index on vendors (address, zip);
create index on vendors (split_part(tax_id, ':', 3)) where tax_id <> '';
create index on vendors (split_part(account_no, ':', 3)) where account_no <> '';
create index on vendors (vendor_no, vendor_sfx) where account_no <> '' and bank_approved_by is null;

-- The payee that a second look has approved, in place of the one on the line.
alter table payables add payee text[];

alter table payments add address text not null default '';
update payments p set address = (
  select trim(concat_ws(' ', l.address, l.city, l.state, l.zip, l.zip_extension))
  from payment_lines paid join lines l on l.id = paid.line_id where paid.payment_no = p.payment_no limit 1);

-- FIND reads lines by amount, vendor or date, the latest first. 019 has its index of invoices.
create index lines_by_amount on lines (amount, coalesce(doc_date, effective_date), id);
create index lines_by_vendor on lines (vendor_no, coalesce(doc_date, effective_date), id) where vendor_no <> '';
create index lines_by_date on lines (agency, coalesce(doc_date, effective_date), id);
create index lines_of_one_time_payees on lines (agency, coalesce(doc_date, effective_date), id)
  where vendor_no = '' and payee_name <> '' and trans_code <> 'PYN';

-- The planner needs these to choose among the indexes.
alter table lines alter amount set statistics -1;
create statistics invoice_stems on (invoice_stem(invoice_no)) from lines;
analyze lines;

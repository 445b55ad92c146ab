-- FIND reads lines by vendor or by date, the latest first. 019 and 021 have its other indexes.
create index lines_by_vendor on lines (vendor_no, coalesce(doc_date, effective_date), id) where vendor_no <> '';
create index lines_by_date on lines (agency, coalesce(doc_date, effective_date), id);
create index lines_of_one_time_payees on lines (agency, coalesce(doc_date, effective_date), id)
  where vendor_no = '' and payee_name <> '' and trans_code <> 'PYN';

-- The planner needs these to choose among the indexes.
alter table lines alter amount set statistics -1;
analyze lines;

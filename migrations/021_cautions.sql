-- The version at which one of its authors last said that the batch was done. `balanced` cannot
-- say so, since a supervisor sets that by looking at the batch.
alter table batches add finished_version integer;
update batches set finished_version = version where balanced and status <> 'P';

-- For a line's twin on another document.
create index lines_by_vendor_and_amount on lines (vendor_no, amount, coalesce(doc_date, effective_date))
  where vendor_no <> '';

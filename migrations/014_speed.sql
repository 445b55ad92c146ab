-- Sampling every column of `lines` took seconds, and no query chooses rows by the rest.
do $$
declare
  name text;
begin
  for name in select attname from pg_attribute where attrelid = 'lines'::regclass and attnum > 0 and not attisdropped
    and attname <> all ('{id, batch_id, seq, agency, doc_no, doc_sfx, effective_date, trans_code, ref_doc, ref_sfx, bfy,
      fund, budget_unit, invoice_no, vendor_no, vendor_sfx, warrant_no, disbursement_method, hold, findings, warnings}')
  loop
    execute format('alter table lines alter %I set statistics 0', name);
  end loop;
end $$;

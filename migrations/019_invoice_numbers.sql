-- Invoice numbers are compared without regard to case, spaces, punctuation, or leading zeros in a
-- run of digits. src/accounting/invoice-numbers.ts says why that takes three forms of a number.

create function without_punctuation(given text) returns text language sql immutable parallel safe
  return regexp_replace(upper(given collate "C"), '[^0-9A-Z\u00c0-\u1fff]', '', 'g');

create function without_leading_zeros(given text) returns text language sql immutable parallel safe
  return regexp_replace(given, '(^|[^0-9])0+([0-9])', '\1\2', 'g');

-- Any two numbers that are the same invoice have the same stem, so the index finds every candidate.
create function invoice_stem(invoice_no text) returns text language sql immutable parallel safe
  return replace(without_punctuation(invoice_no), '0', '');

create function same_invoice(one text, other text) returns boolean language sql immutable parallel safe
  return invoice_stem(one) = invoice_stem(other)
    and (without_punctuation(without_leading_zeros(one)) = without_punctuation(without_leading_zeros(other))
      or without_leading_zeros(without_punctuation(one)) = without_leading_zeros(without_punctuation(other)));

drop index lines_vendor_no_invoice_no_idx;
create index lines_by_invoice on lines (invoice_stem(invoice_no), vendor_no) where invoice_no <> '';

-- The reverse code makes a plain voucher line a vendor's credit memo.
alter table transaction_codes
  drop constraint reversible,
  add constraint reversible check ('reverse' = any (forbidden)
    or (encumbrance_kind = '' and (payment_code is null or (payment_kind = '' and not is_credit))));

update transaction_codes set forbidden = array_remove(forbidden, 'reverse')
where (profile, code) in (('STARS', '703'), ('AFIS', '222'), ('AFIS', '225'), ('AFIS', '237'))
  and effect = 'expend' and payment_code is not null and payment_kind = '' and not is_credit;

create index open_credits on payables (line_id) where sign < 0;

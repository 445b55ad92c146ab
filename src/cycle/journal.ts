// The SQL that the cycle's steps share for writing the journal.

export const INSERT_JOURNAL = `
  insert into journal (line_id, event, leg, cycle_id, agency, doc_no, trans_code, fund, gl_account,
    amount, effective_date)`;

/** The posting rules, with each pair opened into its debit and its credit. */
export const LEGS = `(
  select a.code as agency, p.code, p.basis, p.pair * 2 - side.odd as leg, side.account, side.sign
  from postings p join agencies a using (profile),
    lateral (values (1, p.debit, 1), (0, p.credit, -1)) side (odd, account, sign))`;

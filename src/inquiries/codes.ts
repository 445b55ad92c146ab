import { agenciesOf, type Desk, may } from '../security/users.js';

export interface FoundCode {
  /** The name of its table's import. */
  tableName: string;
  /** What kind of code it is, in words. */
  kind: string;
  code: string;
  title: string;
  record: Record<string, string>;
}

const MOST_FOUND = 200;

/** The codes of the user's agencies that have all of the words, in their kind, code or title. The words are plain names. */
export async function findCodes({ db, user }: Desk, words: string[]): Promise<FoundCode[]> {
  if (!may(user, 'inquire')) return [];
  return db.query(
    `with own as (select code, profile from agencies where $1::text[] is null or code = any ($1))
     select * from (
       select 'transaction-codes' as table_name, profile || ' TRANS CODE' as kind, code, title,
         jsonb_build_object('profile', profile, 'code', code) as record
       from transaction_codes where profile in (select profile from own)
       union all select 'indexes', 'INDEX', code, title, jsonb_build_object('agency', agency, 'code', code)
       from indexes where agency in (select code from own)
       union all select 'accounts', 'GL ACCOUNT', code, title, jsonb_build_object('code', code) from gl_accounts
       union all select 'tables', t.title, d.code, d.title,
         jsonb_build_object('tableId', table_id, 'biennium', biennium, 'code', d.code, 'agency', agency)
       from descriptors d join descriptor_tables t on t.id = table_id where agency = '' or agency in (select code from own)) codes
     where (select bool_and(strpos(plain_name(concat_ws(' ', kind, code, title)), word) > 0) from unnest($2::text[]) word)
     order by code <> all ($2), kind, code limit ${MOST_FOUND}`,
    [agenciesOf(user), words],
  );
}

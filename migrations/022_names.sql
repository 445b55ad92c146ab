-- Names are found and sorted without regard to case, accents or punctuation, and by any word.
-- These functions need no extension, which an office's own Postgres might not allow.

do $$
begin
  if getdatabaseencoding() = 'UTF8' then
    -- The letters that are replaced one by one have no form without their stroke or ligature.
    create function without_accents(given text) returns text language sql immutable parallel safe
      return case when octet_length(given) = length(given) then given else
        regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(regexp_replace(
        regexp_replace(normalize(given, nfd), '[\u0300-\u036f]', '', 'g'),
          '[\u00c6\u00e6]', 'AE', 'g'), '[\u0152\u0153]', 'OE', 'g'), '[\u00d8\u00f8]', 'O', 'g'),
          '[\u00d0\u00f0\u0110\u0111]', 'D', 'g'), '[\u00de\u00fe]', 'TH', 'g'), '\u00df', 'SS', 'g'),
          '[\u0141\u0142]', 'L', 'g') end;
  else
    -- Postgres can take accents off only in UTF-8.
    create function without_accents(given text) returns text language sql immutable parallel safe return given;
  end if;
end $$;

-- Capitals, digits and single spaces, with `mark` in place of each punctuation mark.
create function folded(given text, mark text) returns text language sql immutable parallel safe
  return btrim(regexp_replace(regexp_replace(upper(without_accents(given) collate "C"),
    '[^ 0-9A-Z\u00c0-\u02af\u0370-\u1fff\u3040-\ud7ff]', mark, 'g'), '  +', ' ', 'g'));

-- What a name is sorted by: O'BRIEN is OBRIEN.
create function plain_name(given text) returns text language sql immutable parallel safe
  return folded(given, '');

-- An apostrophe or a full stop is within a word, and any other mark is between two.
create function spoken_words(given text) returns text language sql immutable parallel safe
  return folded(regexp_replace(given, '[.''\u2019]', '', 'g'), ' ');

-- People type a mark, or a space, or neither. So LEE-O'NEIL has LEEONEIL, LEE, ONEIL, O and NEIL.
create function name_words(given text) returns tsvector language sql immutable parallel safe
  return array_to_tsvector(array_remove(string_to_array(
    folded(given, '') || ' ' || spoken_words(given) || ' ' || folded(given, ' '), ' '), ''));

-- Matches the name_words of a name in which each typed word starts a word. Null if nothing was typed.
create function name_query(typed text) returns tsquery language sql immutable parallel safe
  return case when folded(typed, '') <> '' then
    ('(' || replace(folded(typed, ''), ' ', ':* & ') || ':*) | (' || replace(folded(typed, ' '), ' ', ':* & ') || ':*)')::tsquery end;

-- Two vendors are alike if these words are the same, run together or in any order.
create function telling_words(given text) returns text language sql immutable parallel safe
  return regexp_replace(spoken_words(given),
    '\m(THE|AND|INC|INCORPORATED|LLC|LTD|CO|COMPANY|CORP|CORPORATION)\M', '', 'g');

create function sorted_words(given text) returns text language sql immutable parallel safe
  return (select string_agg(word, '' order by word collate "C") from string_to_table(given, ' ') word);

drop index vendors_name_vendor_no_vendor_sfx_idx;
alter table vendors drop name_key;
alter table vendors
  add sort_name text collate "C" generated always as (plain_name(name)) stored,
  add name_key text generated always as (replace(telling_words(name), ' ', '')) stored,
  add any_order_key text generated always as (sorted_words(telling_words(name))) stored;
create index on vendors (sort_name, vendor_no, vendor_sfx);
create index on vendors (name_key);
create index on vendors (any_order_key);
create index vendors_by_word on vendors using gin (name_words(name));

-- The two spaces put LEE, ZOE before LEE SMITH, AL.
drop index employees_agency_last_name_first_name_idx;
alter table employees
  add sort_name text collate "C" generated always as (plain_name(last_name) || '  ' || plain_name(first_name)) stored;
create index on employees (agency, sort_name, employee_no);

-- S02A, LOOK and EMPFND now keep another kind of state. A dropped session that had one open loses only its search.
update parked_places set place = jsonb_set(
    case when stored #>> '{page,screenId}' in ('S02A', 'LOOK', 'EMPFND') then stored #- '{page,state}' else stored end, '{trail}',
    (select coalesce(jsonb_agg(case when page ->> 'screenId' in ('S02A', 'LOOK', 'EMPFND') then page - 'state' else page end order by step), '[]')
     from jsonb_array_elements(stored -> 'trail') with ordinality trail (page, step)))::text
from (select id, place::jsonb as stored from parked_places where place ~ '"screenId":"(S02A|LOOK|EMPFND)"') parked
where parked.id = parked_places.id;

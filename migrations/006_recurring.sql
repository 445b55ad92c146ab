create table recurring (
  agency text not null references agencies,
  code text not null,
  title text not null,
  batch_type text not null,
  -- A copy of the model document's lines and description.
  lines jsonb not null,
  description jsonb not null,
  frequency text not null check (frequency in ('W', 'B', 'M', 'Q', 'S', 'A')),
  -- Due dates are counted from the first, so that the 31st comes back after a short month.
  first_due date not null,
  steps integer not null default 0,
  next_due date not null,
  end_date date,
  last_due date check (last_due < next_due),
  made integer not null default 0,
  -- They are the authors of every batch that it makes, and so cannot release one.
  authors text[] not null check (cardinality(authors) > 0),
  version integer not null default 1,
  primary key (agency, code)
);

create table imports (
  kind text not null,
  sha256 text not null,
  business_date date not null,
  user_id text not null,
  source text not null,
  primary key (kind, sha256)
);

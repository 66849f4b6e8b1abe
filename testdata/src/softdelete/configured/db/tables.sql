CREATE TABLE drafts (id bigint, deleted_at timestamptz);
CREATE TABLE sessions (id bigint, deleted_at timestamptz);

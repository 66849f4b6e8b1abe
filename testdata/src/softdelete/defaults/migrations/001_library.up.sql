CREATE TABLE members (id bigint PRIMARY KEY, name text, branch_id bigint, deleted_at timestamptz);
CREATE TABLE books (id bigint PRIMARY KEY, title text, member_id bigint, deleted_at timestamptz);
CREATE TABLE shelves (id bigint PRIMARY KEY, label text);

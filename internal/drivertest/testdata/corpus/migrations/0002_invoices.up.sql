CREATE TABLE invoices (id text PRIMARY KEY, paid boolean NOT NULL, deleted_at timestamptz);

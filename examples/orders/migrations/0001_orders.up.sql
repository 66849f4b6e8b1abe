CREATE TABLE orders (
    id         text PRIMARY KEY,
    customer   text NOT NULL,
    note       text NOT NULL DEFAULT '',
    version    bigint NOT NULL DEFAULT 1,
    deleted_at timestamptz
);

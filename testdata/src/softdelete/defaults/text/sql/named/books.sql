-- name: all
SELECT id
FROM books -- want "select from books"

-- name: live
SELECT id FROM books WHERE deleted_at IS NULL

-- name: history
-- platformlint:ignore softdelete withdrawn books stay in the history
SELECT id FROM books

-- name: scratch
CREATE TABLE scratch (id bigint)

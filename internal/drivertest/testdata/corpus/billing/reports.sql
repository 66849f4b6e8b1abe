-- name: Total
SELECT count(*) FROM invoices;

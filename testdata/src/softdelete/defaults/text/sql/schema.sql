CREATE TABLE scratch (id bigint);
INSERT INTO scratch SELECT id FROM members;

CREATE TABLE trips (id bigint PRIMARY KEY, code text UNIQUE, note text, stops int, version int, updated_at timestamptz);
CREATE TABLE fuel_cards (card_id bigint PRIMARY KEY, card_pin text, card_version int, card_updated bigint);
CREATE TABLE tariffs (id bigint PRIMARY KEY, name text, revision int);
CREATE TABLE tyres (serial text PRIMARY KEY, brand text, tread int);

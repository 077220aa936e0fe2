CREATE TABLE IF NOT EXISTS sinew_store (
  name TEXT PRIMARY KEY, format INTEGER NOT NULL, model INTEGER NOT NULL,
  number BIGINT NOT NULL, token BIGINT NOT NULL, next_id BIGINT NOT NULL,
  snapshot BIGINT NOT NULL, snapshot_size BIGINT NOT NULL, log_size BIGINT NOT NULL);
CREATE TABLE IF NOT EXISTS sinew_entry (
  store TEXT NOT NULL, number BIGINT NOT NULL, token BIGINT NOT NULL, previous BIGINT NOT NULL,
  body TEXT NOT NULL, checksum BIGINT NOT NULL, PRIMARY KEY (store, number));
CREATE TABLE IF NOT EXISTS sinew_snapshot (
  store TEXT NOT NULL, number BIGINT NOT NULL, part INTEGER NOT NULL,
  body TEXT NOT NULL, checksum BIGINT NOT NULL, PRIMARY KEY (store, number, part));
INSERT INTO sinew_store VALUES ('board', 1, 0, 2, 22, 6, 1, 145, 483);
INSERT INTO sinew_snapshot VALUES ('board', 1, 0, '[[{"define":1,"object":{"count":0,"extras":{"ref":2},"items":{"ref":3},"selected":null}},{"define":2,"map":[["gone",1]]},{"define":3,"list":[]}]]', 3680709691);
INSERT INTO sinew_entry VALUES ('board', 2, 22, 11, '[[{"define":4,"object":{"id":0,"link":null,"tags":{"ref":5},"title":"a"}},{"define":5,"set":[]},{"splice":3,"at":0,"removed":0,"added":[{"ref":4}]}],[{"put":1,"key":"selected","to":{"ref":4}},{"put":4,"key":"title","to":"b"},{"put":5,"key":"x","to":null},{"remove":2,"key":"gone"},{"put":2,"key":"when","to":{"type":"LocalDate","value":"2026-01-02"}},{"put":1,"key":"count","to":1}]]', 2655451612)

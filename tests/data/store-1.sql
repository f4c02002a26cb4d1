-- An embedded store as version 1 left it in the middle of a batch. Every release must open it, so it never changes.

CREATE TABLE batches (
    number INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    key TEXT UNIQUE,
    fingerprint TEXT NOT NULL,
    total INTEGER NOT NULL,
    taken INTEGER NOT NULL DEFAULT 0,
    succeeded INTEGER NOT NULL DEFAULT 0,
    failed INTEGER NOT NULL DEFAULT 0,
    cancelled INTEGER NOT NULL DEFAULT 0,
    turn INTEGER NOT NULL DEFAULT 0,
    bytes INTEGER NOT NULL,
    created REAL NOT NULL,
    ended REAL
);
CREATE INDEX unfinished ON batches (turn) WHERE ended IS NULL;
CREATE INDEX expiring ON batches (ended) WHERE ended IS NOT NULL;
CREATE TABLE files (batch INTEGER PRIMARY KEY, names BLOB NOT NULL);
CREATE TABLE items (
    batch INTEGER NOT NULL, item INTEGER NOT NULL, label TEXT NOT NULL, request BLOB NOT NULL,
    PRIMARY KEY (batch, item)
);
CREATE TABLE claims (
    batch INTEGER NOT NULL, item INTEGER NOT NULL, renewed REAL NOT NULL, attempts INTEGER NOT NULL,
    PRIMARY KEY (batch, item)
) WITHOUT ROWID;
CREATE TABLE results (
    batch INTEGER NOT NULL, item INTEGER NOT NULL, summary TEXT NOT NULL, body BLOB NOT NULL,
    PRIMARY KEY (batch, item)
);
CREATE TABLE room (bytes INTEGER NOT NULL);
INSERT INTO room VALUES (0);
CREATE TRIGGER added AFTER INSERT ON batches BEGIN UPDATE room SET bytes = bytes + new.bytes; END;
CREATE TRIGGER grown AFTER UPDATE OF bytes ON batches BEGIN UPDATE room SET bytes = bytes + new.bytes - old.bytes; END;
CREATE TRIGGER removed AFTER DELETE ON batches BEGIN UPDATE room SET bytes = bytes - old.bytes; END;
PRAGMA user_version = 1;

INSERT INTO batches VALUES (1, 'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa', NULL, '', 4, 3, 1, 1, 0, 3, 900, 1797890000, NULL);
INSERT INTO files VALUES (1, '{"six.json":"data:,{\"image\":{\"width\":6}}"}');
INSERT INTO items VALUES
    (1, 0, '["kept","kept"]', '{"name": "kept", "scene": {}}'),
    (1, 1, '["bad","bad"]', '{"name": "bad", "scene": {"x": 1}}'),
    (1, 2, '["begun","begun"]', '{"name": "begun", "scene": {"image": {"width": 5}}}'),
    (1, 3, '["waiting","waiting"]', '{"name": "waiting", "scene": "six.json"}');
INSERT INTO claims VALUES (1, 2, 1797890001, 1);
INSERT INTO results VALUES
    (1, 0, '{"content_type":"image/png","bytes":9,"sha256":"","warnings":[]}', 'its bytes'),
    (1, 1, '{"error":{"status":422,"code":"invalid-scene","detail":"x","errors":[{"pointer":"/x","detail":"x"}]}}', '');

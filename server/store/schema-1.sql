-- The embedded store, version 1. A later version is a further file that migrates from this one.

CREATE TABLE batches (
    number INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    key TEXT UNIQUE,
    fingerprint TEXT NOT NULL,
    total INTEGER NOT NULL,
    taken INTEGER NOT NULL DEFAULT 0,  -- items are first claimed in order, and so many have been
    succeeded INTEGER NOT NULL DEFAULT 0,
    failed INTEGER NOT NULL DEFAULT 0,
    cancelled INTEGER NOT NULL DEFAULT 0,
    turn INTEGER NOT NULL DEFAULT 0,  -- highest for the batch that was served last
    bytes INTEGER NOT NULL,
    created REAL NOT NULL,
    ended REAL
);
CREATE INDEX unfinished ON batches (turn) WHERE ended IS NULL;
CREATE INDEX expiring ON batches (ended) WHERE ended IS NOT NULL;

-- Apart from its batch, whose row is written anew for every item.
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

-- The sum of all batches' bytes.
CREATE TABLE room (bytes INTEGER NOT NULL);
INSERT INTO room VALUES (0);
CREATE TRIGGER added AFTER INSERT ON batches BEGIN UPDATE room SET bytes = bytes + new.bytes; END;
CREATE TRIGGER grown AFTER UPDATE OF bytes ON batches BEGIN UPDATE room SET bytes = bytes + new.bytes - old.bytes; END;
CREATE TRIGGER removed AFTER DELETE ON batches BEGIN UPDATE room SET bytes = bytes - old.bytes; END;

PRAGMA user_version = 1;

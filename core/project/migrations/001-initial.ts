/** docs/project-file.md describes these tables. A released migration never changes. */
export const initial = `
CREATE TABLE runs (
  key INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL,
  tags TEXT NOT NULL,
  notes TEXT NOT NULL,
  status TEXT NOT NULL,
  message TEXT,
  version TEXT NOT NULL,
  seed INTEGER NOT NULL,
  summary TEXT NOT NULL,
  point_count INTEGER NOT NULL,
  points_done INTEGER NOT NULL DEFAULT 0,
  points_warned INTEGER NOT NULL DEFAULT 0,
  progress REAL NOT NULL DEFAULT 0,
  seconds REAL NOT NULL DEFAULT 0,
  created_at TEXT NOT NULL,
  finished_at TEXT,
  deleted_at TEXT,
  goal TEXT,
  job_folder TEXT,
  owner TEXT,
  request TEXT
) STRICT;
CREATE INDEX runs_owned ON runs (owner) WHERE owner IS NOT NULL;

CREATE TABLE studies (
  run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
  study TEXT NOT NULL
) STRICT;

CREATE TABLE points (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  point INTEGER NOT NULL,
  parameters TEXT NOT NULL,
  si_parameters TEXT,
  results TEXT NOT NULL,
  warnings TEXT NOT NULL,
  sampling TEXT NOT NULL,
  PRIMARY KEY (run, point)
) STRICT;

CREATE TABLE details (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  point INTEGER NOT NULL,
  data BLOB NOT NULL,
  PRIMARY KEY (run, point)
) STRICT;

CREATE TABLE plans (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  first_task INTEGER NOT NULL,
  tasks BLOB NOT NULL,
  PRIMARY KEY (run, first_task)
) STRICT;

CREATE TABLE tasks (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  task INTEGER NOT NULL,
  done INTEGER NOT NULL,
  progress REAL NOT NULL,
  PRIMARY KEY (run, task)
) STRICT, WITHOUT ROWID;

CREATE TABLE states (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  task INTEGER NOT NULL,
  data BLOB NOT NULL,
  PRIMARY KEY (run, task)
) STRICT;

CREATE TABLE samples (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  point INTEGER NOT NULL,
  task INTEGER NOT NULL,
  data BLOB NOT NULL,
  PRIMARY KEY (run, point, task)
) STRICT;

CREATE TABLE documents (
  key INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  tags TEXT NOT NULL,
  notes TEXT NOT NULL,
  created_at TEXT NOT NULL,
  updated_at TEXT NOT NULL,
  deleted_at TEXT,
  body TEXT NOT NULL
) STRICT;

CREATE TABLE attachments (
  document INTEGER PRIMARY KEY REFERENCES documents ON DELETE CASCADE,
  data BLOB NOT NULL
) STRICT;

CREATE VIEW results AS
SELECT
  runs.id AS run_id,
  runs.name AS run_name,
  points.point,
  points.parameters,
  result.key AS quantity,
  json_extract(result.value, '$.value') AS value,
  json_extract(result.value, '$.error') AS error,
  json_extract(result.value, '$.si.value') AS si_value,
  json_extract(result.value, '$.si.error') AS si_error,
  json_extract(result.value, '$.si.unit') AS si_unit
FROM runs JOIN points ON points.run = runs.key, json_each(points.results) AS result
WHERE runs.deleted_at IS NULL;
`

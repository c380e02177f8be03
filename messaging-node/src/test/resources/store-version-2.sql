-- What turns store-version-1.sql into a store in format 2.
ALTER TABLE partners ADD COLUMN clock_stamp TEXT;
ALTER TABLE partners ADD COLUMN clock_arrived INTEGER;
ALTER TABLE changes ADD COLUMN arrived INTEGER NOT NULL DEFAULT 0;
ALTER TABLE changes ADD COLUMN trust TEXT NOT NULL DEFAULT 'right';
ALTER TABLE changes ADD COLUMN chosen INTEGER NOT NULL DEFAULT 0;
ALTER TABLE changes ADD COLUMN contested INTEGER;
DROP INDEX changes_by_number;
CREATE INDEX changes_by_ending ON changes (substr(number, -7), effective);
CREATE INDEX changes_contested ON changes (contested) WHERE contested IS NOT NULL;
PRAGMA user_version=2;
UPDATE changes SET arrived = iif(id = 1, 99999000, 100000000), trust = CASE id WHEN 2 THEN 'ahead' WHEN 3 THEN 'late' ELSE 'right' END;

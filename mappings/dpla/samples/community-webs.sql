BEGIN TRANSACTION;
CREATE TABLE ait (id TEXT, title TEXT, data_provider TEXT, preview TEXT, rights_free_text TEXT, subject TEXT, type TEXT);
INSERT INTO ait VALUES ('seed:1', 'Flood relief', 'Riverside Public Library', 'https://example.org/wayback/1',
  'Rights stay with the site''s owner.', 'Floods;Volunteers', 'Archived Website');
COMMIT;

-- A version 1 profile database, cut down to three profiles. Never change it: every later a3scp must open it.
PRAGMA application_id = 1093882691;
PRAGMA user_version = 1;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE revision (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL COLLATE NOCASE,
  time TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
  action TEXT NOT NULL,
  kind TEXT, -- NULL where the profile is removed
  undone TEXT);
INSERT INTO revision VALUES(7,'ti-810','2026-12-20T02:32:35Z','factory','printer',NULL);
INSERT INTO revision VALUES(19,'ti-810','2026-12-20T02:32:35Z','set timeout 14','printer',NULL);
INSERT INTO revision VALUES(20,'ti-810','2026-12-20T02:32:35Z','set autolf on','printer','2026-12-20T02:32:35Z');
INSERT INTO revision VALUES(21,'my-link','2026-12-20T02:32:35Z','copy of parallel-text','parallel',NULL);
INSERT INTO revision VALUES(22,'my-link','2026-12-20T02:32:35Z','set dcb 40 00 18','parallel',NULL);
INSERT INTO revision VALUES(23,'my-link','2026-12-20T02:32:35Z','set notes Größe','parallel',NULL);
INSERT INTO revision VALUES(24,'gone','2026-12-20T02:32:35Z','copy of parallel-binary','parallel',NULL);
INSERT INTO revision VALUES(25,'gone','2026-12-20T02:32:35Z','remove',NULL,NULL);
CREATE TABLE figure (
  revision INTEGER NOT NULL REFERENCES revision,
  key TEXT NOT NULL,
  value TEXT NOT NULL,
  source TEXT NOT NULL,
  estimate INTEGER NOT NULL,
  PRIMARY KEY (revision, key)) WITHOUT ROWID;
INSERT INTO figure VALUES(7,'ack-delay','5us','fits the DCB''s TIMEOUT',1);
INSERT INTO figure VALUES(7,'ack-pulse','negative','UPIC manual, chapter 4',0);
INSERT INTO figure VALUES(7,'ack-width','5us','a usual Centronics pulse',1);
INSERT INTO figure VALUES(7,'aliases','TI 810, 810, Omni 810','',0);
INSERT INTO figure VALUES(7,'autolf','00','UPIC manual, Table 4-2',0);
INSERT INTO figure VALUES(7,'buffer','132','typical of the model',1);
INSERT INTO figure VALUES(7,'check-line','low','follows from the DCB',0);
INSERT INTO figure VALUES(7,'columns','132','typical of the model',1);
INSERT INTO figure VALUES(7,'ctrlwrd','00','UPIC manual, Table 4-2',0);
INSERT INTO figure VALUES(7,'errmask','E8','UPIC manual, Table 4-2',0);
INSERT INTO figure VALUES(7,'errstat','C0','UPIC manual, Table 4-2',0);
INSERT INTO figure VALUES(7,'language','plain','typical of the model',1);
INSERT INTO figure VALUES(7,'min-strobe','1us','PIC manual, chapter 1: 1us is enough',1);
INSERT INTO figure VALUES(7,'online-line','high','follows from the DCB',0);
INSERT INTO figure VALUES(7,'own-lf','off','follows from the DCB',0);
INSERT INTO figure VALUES(7,'paper-line','low','follows from the DCB',0);
INSERT INTO figure VALUES(7,'pic-wiring','2=19 5=2 6=3 8=4 11=7 12=8 13=9 15=1 16=10 18=18 19=12 21=13 22=5 23=6 24=16 25=32','PIC manual, Table 1-4',0);
INSERT INTO figure VALUES(7,'power-line','high','follows from the DCB',0);
INSERT INTO figure VALUES(7,'print-time','550ms','typical of the model',1);
INSERT INTO figure VALUES(7,'ribbon-line','none','derived from the wiring',1);
INSERT INTO figure VALUES(7,'strobe-pulse','negative','UPIC manual, chapter 4',0);
INSERT INTO figure VALUES(7,'timeout','0A','UPIC manual, Table 4-2',0);
INSERT INTO figure VALUES(7,'title','Texas Instruments 810','',0);
INSERT INTO figure VALUES(7,'wiring','1=19 2=10 6=32 8=1 9=12 10=2 11=3 12=4 13=5 14=6 15=7 16=8 17=9 18=13 19=18 20=16,27','UPIC manual, Table 2-1',0);
INSERT INTO figure VALUES(19,'ack-delay','5us','fits the DCB''s TIMEOUT',1);
INSERT INTO figure VALUES(19,'ack-pulse','negative','UPIC manual, chapter 4',0);
INSERT INTO figure VALUES(19,'ack-width','5us','a usual Centronics pulse',1);
INSERT INTO figure VALUES(19,'aliases','TI 810, 810, Omni 810','',0);
INSERT INTO figure VALUES(19,'autolf','00','UPIC manual, Table 4-2',0);
INSERT INTO figure VALUES(19,'buffer','132','typical of the model',1);
INSERT INTO figure VALUES(19,'check-line','low','follows from the DCB',0);
INSERT INTO figure VALUES(19,'columns','132','typical of the model',1);
INSERT INTO figure VALUES(19,'ctrlwrd','00','UPIC manual, Table 4-2',0);
INSERT INTO figure VALUES(19,'errmask','E8','UPIC manual, Table 4-2',0);
INSERT INTO figure VALUES(19,'errstat','C0','UPIC manual, Table 4-2',0);
INSERT INTO figure VALUES(19,'language','plain','typical of the model',1);
INSERT INTO figure VALUES(19,'min-strobe','1us','PIC manual, chapter 1: 1us is enough',1);
INSERT INTO figure VALUES(19,'online-line','high','follows from the DCB',0);
INSERT INTO figure VALUES(19,'own-lf','off','follows from the DCB',0);
INSERT INTO figure VALUES(19,'paper-line','low','follows from the DCB',0);
INSERT INTO figure VALUES(19,'pic-wiring','2=19 5=2 6=3 8=4 11=7 12=8 13=9 15=1 16=10 18=18 19=12 21=13 22=5 23=6 24=16 25=32','PIC manual, Table 1-4',0);
INSERT INTO figure VALUES(19,'power-line','high','follows from the DCB',0);
INSERT INTO figure VALUES(19,'print-time','550ms','typical of the model',1);
INSERT INTO figure VALUES(19,'ribbon-line','none','derived from the wiring',1);
INSERT INTO figure VALUES(19,'strobe-pulse','negative','UPIC manual, chapter 4',0);
INSERT INTO figure VALUES(19,'timeout','14','set by the user',0);
INSERT INTO figure VALUES(19,'title','Texas Instruments 810','',0);
INSERT INTO figure VALUES(19,'wiring','1=19 2=10 6=32 8=1 9=12 10=2 11=3 12=4 13=5 14=6 15=7 16=8 17=9 18=13 19=18 20=16,27','UPIC manual, Table 2-1',0);
INSERT INTO figure VALUES(20,'ack-delay','5us','fits the DCB''s TIMEOUT',1);
INSERT INTO figure VALUES(20,'ack-pulse','negative','UPIC manual, chapter 4',0);
INSERT INTO figure VALUES(20,'ack-width','5us','a usual Centronics pulse',1);
INSERT INTO figure VALUES(20,'aliases','TI 810, 810, Omni 810','',0);
INSERT INTO figure VALUES(20,'autolf','40','set by the user',0);
INSERT INTO figure VALUES(20,'buffer','132','typical of the model',1);
INSERT INTO figure VALUES(20,'check-line','low','follows from the DCB',0);
INSERT INTO figure VALUES(20,'columns','132','typical of the model',1);
INSERT INTO figure VALUES(20,'ctrlwrd','00','UPIC manual, Table 4-2',0);
INSERT INTO figure VALUES(20,'errmask','E8','UPIC manual, Table 4-2',0);
INSERT INTO figure VALUES(20,'errstat','C0','UPIC manual, Table 4-2',0);
INSERT INTO figure VALUES(20,'language','plain','typical of the model',1);
INSERT INTO figure VALUES(20,'min-strobe','1us','PIC manual, chapter 1: 1us is enough',1);
INSERT INTO figure VALUES(20,'online-line','high','follows from the DCB',0);
INSERT INTO figure VALUES(20,'own-lf','off','follows from the DCB',0);
INSERT INTO figure VALUES(20,'paper-line','low','follows from the DCB',0);
INSERT INTO figure VALUES(20,'pic-wiring','2=19 5=2 6=3 8=4 11=7 12=8 13=9 15=1 16=10 18=18 19=12 21=13 22=5 23=6 24=16 25=32','PIC manual, Table 1-4',0);
INSERT INTO figure VALUES(20,'power-line','high','follows from the DCB',0);
INSERT INTO figure VALUES(20,'print-time','550ms','typical of the model',1);
INSERT INTO figure VALUES(20,'ribbon-line','none','derived from the wiring',1);
INSERT INTO figure VALUES(20,'strobe-pulse','negative','UPIC manual, chapter 4',0);
INSERT INTO figure VALUES(20,'timeout','14','set by the user',0);
INSERT INTO figure VALUES(20,'title','Texas Instruments 810','',0);
INSERT INTO figure VALUES(20,'wiring','1=19 2=10 6=32 8=1 9=12 10=2 11=3 12=4 13=5 14=6 15=7 16=8 17=9 18=13 19=18 20=16,27','UPIC manual, Table 2-1',0);
INSERT INTO figure VALUES(21,'ctrlwrd','00','UPIC manual, chapter 5',0);
INSERT INTO figure VALUES(21,'imread','40','UPIC manual, chapter 5',0);
INSERT INTO figure VALUES(21,'lfrem','40','UPIC manual, chapter 5',0);
INSERT INTO figure VALUES(22,'ctrlwrd','18','set by the user',0);
INSERT INTO figure VALUES(22,'imread','00','set by the user',0);
INSERT INTO figure VALUES(22,'lfrem','40','UPIC manual, chapter 5',0);
INSERT INTO figure VALUES(23,'ctrlwrd','18','set by the user',0);
INSERT INTO figure VALUES(23,'imread','00','set by the user',0);
INSERT INTO figure VALUES(23,'lfrem','40','UPIC manual, chapter 5',0);
INSERT INTO figure VALUES(23,'notes','Größe','',0);
INSERT INTO figure VALUES(24,'ctrlwrd','00','UPIC manual, chapter 5',0);
INSERT INTO figure VALUES(24,'imread','00','UPIC manual, chapter 5',0);
INSERT INTO figure VALUES(24,'lfrem','00','UPIC manual, chapter 5',0);
CREATE INDEX revision_name ON revision (name);
CREATE VIEW profile AS SELECT * FROM revision r WHERE kind IS NOT NULL AND id =
  (SELECT max(id) FROM revision WHERE name = r.name AND undone IS NULL);
COMMIT;

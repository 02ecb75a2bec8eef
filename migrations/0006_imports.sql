CREATE TABLE `import_keys` (
	`key_hash` text PRIMARY KEY NOT NULL,
	`user_id` text
);

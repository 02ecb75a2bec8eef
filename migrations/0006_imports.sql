CREATE TABLE `import_keys` (
	`key_hash` text PRIMARY KEY NOT NULL,
	`user_id` text
);
--> statement-breakpoint
CREATE INDEX `import_keys_user` ON `import_keys` (`user_id`);

CREATE TABLE `app_logins` (
	`user_id` text NOT NULL,
	`app_id` text NOT NULL,
	`last_login_at` integer NOT NULL,
	PRIMARY KEY(`user_id`, `app_id`)
);
--> statement-breakpoint
CREATE TABLE `retired_usernames` (
	`name_hash` text PRIMARY KEY NOT NULL,
	`user_id` text
);
--> statement-breakpoint
CREATE INDEX `retired_usernames_user` ON `retired_usernames` (`user_id`);--> statement-breakpoint
ALTER TABLE `app_tokens` ADD `replaces_hash` text;--> statement-breakpoint
ALTER TABLE `grants` ADD `last_used_at` integer;--> statement-breakpoint
ALTER TABLE `grants` ADD `replaced_token_hash` text;--> statement-breakpoint
ALTER TABLE `grants` ADD `replaced_at` integer;--> statement-breakpoint
ALTER TABLE `users` ADD `email_disowned` integer;--> statement-breakpoint
INSERT INTO `app_logins` (`user_id`, `app_id`, `last_login_at`)
SELECT `user_id`, `app_id`, max(`at`) FROM (
	SELECT `user_id`, `app_id`, `auth_time` AS `at` FROM `grants` WHERE `redeemed`
	UNION ALL
	SELECT `user_id`, `data` ->> 'app_id', `created_at` FROM `events` WHERE `type` = 'app.token_issued' AND `data` ->> 'grant_type' = 'authorization_code'
) WHERE `user_id` IN (SELECT `id` FROM `users` WHERE `erased_at` IS NULL) GROUP BY `user_id`, `app_id`;

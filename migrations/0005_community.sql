CREATE TABLE `rule_versions` (
	`version` text PRIMARY KEY NOT NULL,
	`text` text NOT NULL,
	`created_at` integer NOT NULL,
	`asked_at` integer
);
--> statement-breakpoint
CREATE INDEX `rule_versions_asked` ON `rule_versions` (`asked_at`) WHERE asked_at is not null;--> statement-breakpoint
CREATE TABLE `application_answers` (
	`user_id` text PRIMARY KEY NOT NULL,
	`answers` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `logos` (
	`hash` text PRIMARY KEY NOT NULL,
	`type` text NOT NULL,
	`base64` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `setting_overrides` (
	`name` text PRIMARY KEY NOT NULL,
	`value` text NOT NULL
);
--> statement-breakpoint
ALTER TABLE `users` ADD `email_base` text GENERATED ALWAYS AS (replace(substr(email, 1, min(instr(email, '@'), instr(email || '+', '+')) - 1), '.', '') || replace(substr(email, instr(email, '@')), '@googlemail.com', '@gmail.com')) VIRTUAL;--> statement-breakpoint
ALTER TABLE `users` ADD `membership_duration` integer;--> statement-breakpoint
ALTER TABLE `users` ADD `expires_at` integer;--> statement-breakpoint
ALTER TABLE `users` ADD `expires_with_inviter` integer;--> statement-breakpoint
ALTER TABLE `users` ADD `expiry_notice_at` integer;--> statement-breakpoint
ALTER TABLE `users` ADD `rules_version` text;--> statement-breakpoint
ALTER TABLE `users` ADD `rules_accepted_at` integer;--> statement-breakpoint
ALTER TABLE `users` ADD `last_active_at` integer;--> statement-breakpoint
ALTER TABLE `users` ADD `inactive_since` integer GENERATED ALWAYS AS (coalesce(last_active_at, approved_at, created_at)) VIRTUAL;--> statement-breakpoint
CREATE INDEX `users_display_name` ON `users` (`display_name`,`id`) WHERE display_name is not null;--> statement-breakpoint
CREATE INDEX `users_suspended_email` ON `users` (`email_base`) WHERE suspended_at is not null;--> statement-breakpoint
CREATE INDEX `users_expiry` ON `users` (`expires_at`,`id`) WHERE expires_at is not null;--> statement-breakpoint
CREATE INDEX `users_expiry_notice` ON `users` (`expiry_notice_at`,`id`) WHERE expiry_notice_at is not null;--> statement-breakpoint
CREATE INDEX `users_inactive` ON `users` (`inactive_since`,`id`) WHERE erased_at is null;--> statement-breakpoint
ALTER TABLE `invites` ADD `membership_duration` integer;
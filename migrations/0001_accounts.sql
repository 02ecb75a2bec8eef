CREATE TABLE `denial_reasons` (
	`user_id` text PRIMARY KEY NOT NULL,
	`encrypted_reason` text NOT NULL,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `denial_reasons_expiry` ON `denial_reasons` (`expires_at`);--> statement-breakpoint
CREATE TABLE `waitlist_requests` (
	`event_id` text PRIMARY KEY NOT NULL,
	`entry_id` text NOT NULL,
	`nonce` text NOT NULL,
	`message` text,
	`idempotency_key` text,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `waitlist_requests_entry` ON `waitlist_requests` (`entry_id`);--> statement-breakpoint
CREATE INDEX `waitlist_requests_expiry` ON `waitlist_requests` (`expires_at`);--> statement-breakpoint
ALTER TABLE `users` ADD `email_domain` text GENERATED ALWAYS AS (substr(email, instr(email, '@'))) VIRTUAL;--> statement-breakpoint
ALTER TABLE `users` ADD `pending_email` text;--> statement-breakpoint
ALTER TABLE `users` ADD `pending_role` text;--> statement-breakpoint
ALTER TABLE `users` ADD `pending_email_nonce` text;--> statement-breakpoint
ALTER TABLE `users` ADD `confirmed_nonce` text;--> statement-breakpoint
CREATE INDEX `users_email_domain` ON `users` (`email_domain`,`id`);--> statement-breakpoint
ALTER TABLE `api_keys` ADD `expires_at` integer;--> statement-breakpoint
ALTER TABLE `api_keys` ADD `last_used_at` integer;--> statement-breakpoint
CREATE INDEX `api_keys_creator` ON `api_keys` (`created_by_id`);--> statement-breakpoint
ALTER TABLE `attempts` ADD `id` text;--> statement-breakpoint
CREATE INDEX `invites_open` ON `invites` (`created_by_id`) WHERE ended is null and not from_allowance;--> statement-breakpoint
CREATE INDEX `events_imported_invite` ON `events` (`invite_id`) WHERE type = 'invite.imported';--> statement-breakpoint
CREATE INDEX `events_renewed_invite` ON `events` (`invite_id`,`id`) WHERE type = 'invite.renewed';--> statement-breakpoint
CREATE INDEX `events_renewer` ON `events` (`actor_id`) WHERE type = 'invite.renewed';
CREATE TABLE `destinations` (
	`name` text PRIMARY KEY NOT NULL,
	`held_until` integer,
	`paused_at` integer,
	`reason` text,
	`error` text,
	`failed_job_id` text,
	`announced` integer DEFAULT false NOT NULL,
	`per_second` integer
);
--> statement-breakpoint
CREATE TABLE `direct_channels` (
	`discord_key` text PRIMARY KEY NOT NULL,
	`channel_id` text NOT NULL,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `direct_channels_expiry` ON `direct_channels` (`expires_at`);--> statement-breakpoint
CREATE TABLE `past_discord_links` (
	`discord_key` text PRIMARY KEY NOT NULL,
	`user_id` text NOT NULL,
	`discord_id` text
);
--> statement-breakpoint
CREATE INDEX `past_discord_links_user` ON `past_discord_links` (`user_id`);--> statement-breakpoint
CREATE INDEX `past_discord_links_id` ON `past_discord_links` (`discord_id`);--> statement-breakpoint
ALTER TABLE `jobs` ADD `destination` text GENERATED ALWAYS AS (iif(subscriber glob 'referral.*', 'discord', substr(subscriber, 1, instr(subscriber || '.', '.') - 1))) VIRTUAL NOT NULL;--> statement-breakpoint
ALTER TABLE `jobs` ADD `crashes` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE `jobs` ADD `paused_destination` integer DEFAULT false NOT NULL;--> statement-breakpoint
CREATE INDEX `jobs_waiting` ON `jobs` (`subscriber`,`lane`,`run_at`) WHERE status = 'pending';--> statement-breakpoint
ALTER TABLE `referrals` ADD `was_in_server` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `referrers` ADD `most_confirmed` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
CREATE INDEX `token_grants_referrer` ON `token_grants` (`referrer_id`);
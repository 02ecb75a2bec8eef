CREATE TABLE `users` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text,
	`email` text,
	`email_verified` integer DEFAULT false NOT NULL,
	`password_hash` text,
	`external_id` text,
	`role` text NOT NULL,
	`status` text GENERATED ALWAYS AS (case when erased_at is not null then 'deleted' when suspended_at is not null then 'suspended' when approved_at is null then 'pending' else 'active' end) STORED NOT NULL,
	`invited_by_id` text,
	`invite_id` text,
	`welcome_to` text,
	`approve_on_confirm` integer DEFAULT false NOT NULL,
	`status_nonce` text NOT NULL,
	`email_nonce` text,
	`reset_nonce` text,
	`previous_email` text,
	`discord_id` text,
	`discord_name` text,
	`discord_key` text,
	`link_nonce` text,
	`link_code_hash` text,
	`can_invite` integer DEFAULT true NOT NULL,
	`extra_invites` integer DEFAULT 0 NOT NULL,
	`deleted_used_invites` integer DEFAULT 0 NOT NULL,
	`deleted_unused_invites` integer DEFAULT 0 NOT NULL,
	`quota` text,
	`invite_quota` text,
	`used_bytes` integer DEFAULT 0 NOT NULL,
	`used_files` integer DEFAULT 0 NOT NULL,
	`used_urls` integer DEFAULT 0 NOT NULL,
	`created_at` integer NOT NULL,
	`approved_at` integer,
	`suspended_at` integer,
	`erased_at` integer,
	CONSTRAINT "one_login" CHECK(external_id is null or (password_hash is null and role != 'admin'))
);
--> statement-breakpoint
CREATE UNIQUE INDEX `users_name` ON `users` (`name`);--> statement-breakpoint
CREATE UNIQUE INDEX `users_email` ON `users` (`email`);--> statement-breakpoint
CREATE UNIQUE INDEX `users_external` ON `users` (`external_id`) WHERE external_id is not null;--> statement-breakpoint
CREATE UNIQUE INDEX `users_discord` ON `users` (`discord_id`);--> statement-breakpoint
CREATE UNIQUE INDEX `users_link_code` ON `users` (`link_code_hash`);--> statement-breakpoint
CREATE INDEX `users_status` ON `users` (`status`,`id`);--> statement-breakpoint
CREATE INDEX `users_discord_key` ON `users` (`discord_key`) WHERE discord_key is not null;--> statement-breakpoint
CREATE INDEX `users_role` ON `users` (`role`,`status`);--> statement-breakpoint
CREATE INDEX `users_inviter` ON `users` (`invited_by_id`,`id`);--> statement-breakpoint
CREATE TABLE `invite_uses` (
	`invite_id` text NOT NULL,
	`id` text NOT NULL,
	`user_id` text NOT NULL,
	`used_at` integer NOT NULL,
	PRIMARY KEY(`invite_id`, `id`)
);
--> statement-breakpoint
CREATE UNIQUE INDEX `invite_uses_user` ON `invite_uses` (`user_id`,`invite_id`);--> statement-breakpoint
CREATE TABLE `invites` (
	`id` text PRIMARY KEY NOT NULL,
	`code` text NOT NULL,
	`code_key` text NOT NULL,
	`created_by_id` text,
	`key_id` text,
	`from_allowance` integer NOT NULL,
	`role` text NOT NULL,
	`email` text,
	`note` text,
	`uses` integer DEFAULT 0 NOT NULL,
	`max_uses` integer,
	`auto_approve` integer NOT NULL,
	`share_inviter_name` integer NOT NULL,
	`redirect_to` text,
	`quota` text,
	`metadata` text,
	`ended` text,
	`ended_at` integer,
	`expires_at` integer,
	`finished_at` integer GENERATED ALWAYS AS (coalesce(ended_at, expires_at)) VIRTUAL,
	`created_at` integer NOT NULL,
	CONSTRAINT "within_uses" CHECK(max_uses is null or uses <= max_uses)
);
--> statement-breakpoint
CREATE UNIQUE INDEX `invites_code` ON `invites` (`code_key`);--> statement-breakpoint
CREATE INDEX `invites_maker` ON `invites` (`created_by_id`,`id`);--> statement-breakpoint
CREATE INDEX `invites_allowance` ON `invites` (`created_by_id`,`from_allowance`);--> statement-breakpoint
CREATE INDEX `invites_email` ON `invites` (`email`) WHERE email is not null;--> statement-breakpoint
CREATE INDEX `invites_ended` ON `invites` (`ended`,`id`);--> statement-breakpoint
CREATE INDEX `invites_finished` ON `invites` (`ended`,`finished_at`);--> statement-breakpoint
CREATE TABLE `jobs` (
	`id` text PRIMARY KEY NOT NULL,
	`event_id` text NOT NULL,
	`subscriber` text NOT NULL,
	`lane` text NOT NULL,
	`status` text NOT NULL,
	`payload` text,
	`attempts` integer DEFAULT 0 NOT NULL,
	`run_at` integer NOT NULL,
	`lease` text,
	`queued_until` integer,
	`failing_since` integer,
	`error` text,
	`finished_at` integer
);
--> statement-breakpoint
CREATE INDEX `jobs_due` ON `jobs` (`status`,`lane`,`run_at`);--> statement-breakpoint
CREATE INDEX `jobs_status` ON `jobs` (`status`,`id`);--> statement-breakpoint
CREATE INDEX `jobs_finished` ON `jobs` (`status`,`finished_at`);--> statement-breakpoint
CREATE INDEX `jobs_subscriber` ON `jobs` (`subscriber`,`id`);--> statement-breakpoint
CREATE INDEX `jobs_event` ON `jobs` (`event_id`);--> statement-breakpoint
CREATE TABLE `api_keys` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`key_hash` text NOT NULL,
	`read_only` integer NOT NULL,
	`created_by_id` text,
	`created_at` integer NOT NULL,
	`revoked_at` integer
);
--> statement-breakpoint
CREATE UNIQUE INDEX `api_keys_hash` ON `api_keys` (`key_hash`);--> statement-breakpoint
CREATE TABLE `attempts` (
	`key` text NOT NULL,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `attempts_key` ON `attempts` (`key`,`expires_at`);--> statement-breakpoint
CREATE INDEX `attempts_expiry` ON `attempts` (`expires_at`);--> statement-breakpoint
CREATE TABLE `cards` (
	`user_id` text PRIMARY KEY NOT NULL,
	`channel_id` text NOT NULL,
	`message_id` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `server_invites` (
	`user_id` text PRIMARY KEY NOT NULL,
	`code` text NOT NULL,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `suspensions` (
	`user_id` text NOT NULL,
	`root_id` text NOT NULL,
	PRIMARY KEY(`user_id`, `root_id`)
);
--> statement-breakpoint
CREATE INDEX `suspensions_own` ON `suspensions` (`user_id`) WHERE user_id = root_id;--> statement-breakpoint
CREATE TABLE `boards` (
	`channel_id` text PRIMARY KEY NOT NULL,
	`message_id` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `referrals` (
	`id` text PRIMARY KEY NOT NULL,
	`inviter_id` text NOT NULL,
	`invitee_id` text NOT NULL,
	`invitee_name` text NOT NULL,
	`status` text NOT NULL,
	`failure` text,
	`token_week` text,
	`forced` integer DEFAULT false NOT NULL,
	`check_at` integer,
	`joined_at` integer NOT NULL,
	`holding_since` integer,
	`ended_at` integer
);
--> statement-breakpoint
CREATE UNIQUE INDEX `referrals_invitee` ON `referrals` (`invitee_id`);--> statement-breakpoint
CREATE INDEX `referrals_inviter` ON `referrals` (`inviter_id`,`id`);--> statement-breakpoint
CREATE INDEX `referrals_tokens` ON `referrals` (`token_week`,`inviter_id`);--> statement-breakpoint
CREATE INDEX `referrals_status` ON `referrals` (`status`,`id`);--> statement-breakpoint
CREATE INDEX `referrals_ended` ON `referrals` (`status`,`ended_at`,`inviter_id`);--> statement-breakpoint
CREATE INDEX `referrals_due` ON `referrals` (`check_at`) WHERE check_at is not null;--> statement-breakpoint
CREATE TABLE `referrers` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`code` text NOT NULL,
	`confirmed` integer DEFAULT 0 NOT NULL,
	`confirmed_at` integer
);
--> statement-breakpoint
CREATE UNIQUE INDEX `referrers_code` ON `referrers` (`code`);--> statement-breakpoint
CREATE INDEX `referrers_rank` ON `referrers` (confirmed desc,`confirmed_at`);--> statement-breakpoint
CREATE TABLE `token_grants` (
	`week` text NOT NULL,
	`referrer_id` text NOT NULL,
	`amount` integer NOT NULL,
	PRIMARY KEY(`week`, `referrer_id`)
);
--> statement-breakpoint
CREATE TABLE `requests` (
	`name_hash` text PRIMARY KEY NOT NULL,
	`content_hash` text NOT NULL,
	`answer` text,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `requests_expiry` ON `requests` (`expires_at`);--> statement-breakpoint
CREATE TABLE `sessions` (
	`token_hash` text PRIMARY KEY NOT NULL,
	`gate_hash` text NOT NULL,
	`id` text NOT NULL,
	`user_id` text NOT NULL,
	`device` text,
	`created_at` integer NOT NULL,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `sessions_gate` ON `sessions` (`gate_hash`);--> statement-breakpoint
CREATE INDEX `sessions_user` ON `sessions` (`user_id`,`id`);--> statement-breakpoint
CREATE INDEX `sessions_expiry` ON `sessions` (`expires_at`);--> statement-breakpoint
CREATE TABLE `switches` (
	`name` text PRIMARY KEY NOT NULL,
	`value` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `waitlist` (
	`id` text PRIMARY KEY NOT NULL,
	`email` text NOT NULL,
	`message` text,
	`status` text NOT NULL,
	`nonce` text NOT NULL,
	`invite_id` text,
	`created_at` integer NOT NULL,
	`kept_until` integer
);
--> statement-breakpoint
CREATE UNIQUE INDEX `waitlist_email` ON `waitlist` (`email`);--> statement-breakpoint
CREATE INDEX `waitlist_status` ON `waitlist` (`status`,`id`);--> statement-breakpoint
CREATE INDEX `waitlist_invite` ON `waitlist` (`invite_id`);--> statement-breakpoint
CREATE INDEX `waitlist_expiry` ON `waitlist` (`kept_until`);--> statement-breakpoint
CREATE TABLE `webhooks` (
	`id` text PRIMARY KEY NOT NULL,
	`url` text NOT NULL,
	`events` text,
	`nonce` text NOT NULL,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `daily_totals` (
	`type` text NOT NULL,
	`day` integer NOT NULL,
	`count` integer NOT NULL,
	PRIMARY KEY(`type`, `day`)
);
--> statement-breakpoint
CREATE TABLE `events` (
	`id` text PRIMARY KEY NOT NULL,
	`change_id` text NOT NULL,
	`once` text,
	`type` text NOT NULL,
	`actor_id` text,
	`agent_id` text,
	`surface` text NOT NULL,
	`user_id` text,
	`invite_id` text,
	`reason` text,
	`data` text NOT NULL,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `events_once` ON `events` (`once`) WHERE once is not null;--> statement-breakpoint
CREATE INDEX `events_change` ON `events` (`change_id`);--> statement-breakpoint
CREATE INDEX `events_type` ON `events` (`type`,`id`);--> statement-breakpoint
CREATE INDEX `events_notable` ON `events` (`id`) WHERE type not in ('session.started', 'session.ended', 'usage.reported');--> statement-breakpoint
CREATE INDEX `events_actor` ON `events` (`actor_id`,`id`) WHERE actor_id is not null;--> statement-breakpoint
CREATE INDEX `events_user` ON `events` (`user_id`,`id`) WHERE user_id is not null;--> statement-breakpoint
CREATE TABLE `refusals` (
	`broken` integer,
	CONSTRAINT "never" CHECK(0)
);
--> statement-breakpoint
CREATE TABLE `migrations` (
	`name` text PRIMARY KEY NOT NULL,
	`applied_at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `pauses` (
	`kind` text PRIMARY KEY NOT NULL,
	`holder` text NOT NULL,
	`until` integer,
	`progress` integer
);

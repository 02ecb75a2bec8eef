CREATE TABLE `apps` (
	`id` text PRIMARY KEY NOT NULL,
	`client_id` text NOT NULL,
	`secret_hash` text,
	`name` text NOT NULL,
	`url` text,
	`redirect_uris` text NOT NULL,
	`post_logout_redirect_uris` text NOT NULL,
	`backchannel_logout_uri` text,
	`groups` text NOT NULL,
	`refresh_tokens` integer NOT NULL,
	`preset` text,
	`claims` text NOT NULL,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `apps_client` ON `apps` (`client_id`);--> statement-breakpoint
CREATE TABLE `group_members` (
	`user_id` text NOT NULL,
	`group_name` text NOT NULL,
	PRIMARY KEY(`user_id`, `group_name`)
);
--> statement-breakpoint
CREATE INDEX `group_members_group` ON `group_members` (`group_name`,`user_id`);--> statement-breakpoint
CREATE TABLE `groups` (
	`name` text PRIMARY KEY NOT NULL,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `app_tokens` (
	`token_hash` text PRIMARY KEY NOT NULL,
	`grant_id` text NOT NULL,
	`kind` text NOT NULL,
	`scope` text NOT NULL,
	`spent` integer DEFAULT false NOT NULL,
	`created_at` integer NOT NULL,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `app_tokens_expiry` ON `app_tokens` (`expires_at`);--> statement-breakpoint
CREATE TABLE `grants` (
	`id` text PRIMARY KEY NOT NULL,
	`app_id` text NOT NULL,
	`user_id` text NOT NULL,
	`session_id` text NOT NULL,
	`auth_time` integer NOT NULL,
	`methods` text,
	`scope` text NOT NULL,
	`nonce` text,
	`redirect_uri` text NOT NULL,
	`code_challenge` text,
	`code_hash` text NOT NULL,
	`redeemed` integer DEFAULT false NOT NULL,
	`revoked` integer DEFAULT false NOT NULL,
	`logout_change_id` text,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `grants_code` ON `grants` (`code_hash`);--> statement-breakpoint
CREATE INDEX `grants_user` ON `grants` (`user_id`,`app_id`);--> statement-breakpoint
CREATE INDEX `grants_app` ON `grants` (`app_id`);--> statement-breakpoint
CREATE INDEX `grants_logout` ON `grants` (`logout_change_id`) WHERE logout_change_id is not null;--> statement-breakpoint
CREATE INDEX `grants_expiry` ON `grants` (`expires_at`);--> statement-breakpoint
CREATE TABLE `signing_keys` (
	`id` text PRIMARY KEY NOT NULL,
	`public_jwk` text NOT NULL,
	`encrypted_private_jwk` text NOT NULL,
	`key_id` integer NOT NULL,
	`active_at` integer NOT NULL
);
--> statement-breakpoint
ALTER TABLE `users` ADD `display_name` text;--> statement-breakpoint
ALTER TABLE `invites` ADD `groups` text;--> statement-breakpoint
CREATE INDEX `invites_groups` ON `invites` (`ended`) WHERE groups is not null;
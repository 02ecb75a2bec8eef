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
	`erased_at` integer, `email_domain` text GENERATED ALWAYS AS (substr(email, instr(email, '@'))) VIRTUAL, `pending_email` text, `pending_role` text, `pending_email_nonce` text, `confirmed_nonce` text, `passkey_is_provisional` integer, `discord_login` integer, `display_name` text, `email_base` text GENERATED ALWAYS AS (replace(substr(email, 1, min(instr(email, '@'), instr(email || '+', '+')) - 1), '.', '') || replace(substr(email, instr(email, '@')), '@googlemail.com', '@gmail.com')) VIRTUAL, `membership_duration` integer, `expires_at` integer, `expires_with_inviter` integer, `expiry_notice_at` integer, `rules_version` text, `rules_accepted_at` integer, `last_active_at` integer, `inactive_since` integer GENERATED ALWAYS AS (coalesce(last_active_at, approved_at, created_at)) VIRTUAL,
	CONSTRAINT "one_login" CHECK(external_id is null or (password_hash is null and role != 'admin'))
);
CREATE UNIQUE INDEX `users_name` ON `users` (`name`);
CREATE UNIQUE INDEX `users_email` ON `users` (`email`);
CREATE UNIQUE INDEX `users_external` ON `users` (`external_id`) WHERE external_id is not null;
CREATE UNIQUE INDEX `users_discord` ON `users` (`discord_id`);
CREATE UNIQUE INDEX `users_link_code` ON `users` (`link_code_hash`);
CREATE INDEX `users_status` ON `users` (`status`,`id`);
CREATE INDEX `users_discord_key` ON `users` (`discord_key`) WHERE discord_key is not null;
CREATE INDEX `users_role` ON `users` (`role`,`status`);
CREATE INDEX `users_inviter` ON `users` (`invited_by_id`,`id`);
CREATE TABLE `invite_uses` (
	`invite_id` text NOT NULL,
	`id` text NOT NULL,
	`user_id` text NOT NULL,
	`used_at` integer NOT NULL,
	PRIMARY KEY(`invite_id`, `id`)
);
CREATE UNIQUE INDEX `invite_uses_user` ON `invite_uses` (`user_id`,`invite_id`);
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
	`created_at` integer NOT NULL, `groups` text, `membership_duration` integer,
	CONSTRAINT "within_uses" CHECK(max_uses is null or uses <= max_uses)
);
CREATE UNIQUE INDEX `invites_code` ON `invites` (`code_key`);
CREATE INDEX `invites_maker` ON `invites` (`created_by_id`,`id`);
CREATE INDEX `invites_allowance` ON `invites` (`created_by_id`,`from_allowance`);
CREATE INDEX `invites_email` ON `invites` (`email`) WHERE email is not null;
CREATE INDEX `invites_ended` ON `invites` (`ended`,`id`);
CREATE INDEX `invites_finished` ON `invites` (`ended`,`finished_at`);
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
, `destination` text GENERATED ALWAYS AS (iif(subscriber glob 'referral.*', 'discord', substr(subscriber, 1, instr(subscriber || '.', '.') - 1))) VIRTUAL NOT NULL, `crashes` integer DEFAULT 0 NOT NULL, `paused_destination` integer DEFAULT false NOT NULL);
CREATE INDEX `jobs_due` ON `jobs` (`status`,`lane`,`run_at`);
CREATE INDEX `jobs_status` ON `jobs` (`status`,`id`);
CREATE INDEX `jobs_finished` ON `jobs` (`status`,`finished_at`);
CREATE INDEX `jobs_subscriber` ON `jobs` (`subscriber`,`id`);
CREATE INDEX `jobs_event` ON `jobs` (`event_id`);
CREATE TABLE `api_keys` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`key_hash` text NOT NULL,
	`read_only` integer NOT NULL,
	`created_by_id` text,
	`created_at` integer NOT NULL,
	`revoked_at` integer
, `expires_at` integer, `last_used_at` integer);
CREATE UNIQUE INDEX `api_keys_hash` ON `api_keys` (`key_hash`);
CREATE TABLE `attempts` (
	`key` text NOT NULL,
	`expires_at` integer NOT NULL
, `id` text);
CREATE INDEX `attempts_key` ON `attempts` (`key`,`expires_at`);
CREATE INDEX `attempts_expiry` ON `attempts` (`expires_at`);
CREATE TABLE `cards` (
	`user_id` text PRIMARY KEY NOT NULL,
	`channel_id` text NOT NULL,
	`message_id` text NOT NULL
);
CREATE TABLE `server_invites` (
	`user_id` text PRIMARY KEY NOT NULL,
	`code` text NOT NULL,
	`expires_at` integer NOT NULL
);
CREATE TABLE `suspensions` (
	`user_id` text NOT NULL,
	`root_id` text NOT NULL,
	PRIMARY KEY(`user_id`, `root_id`)
);
CREATE INDEX `suspensions_own` ON `suspensions` (`user_id`) WHERE user_id = root_id;
CREATE TABLE `boards` (
	`channel_id` text PRIMARY KEY NOT NULL,
	`message_id` text NOT NULL
);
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
, `was_in_server` integer DEFAULT false NOT NULL);
CREATE UNIQUE INDEX `referrals_invitee` ON `referrals` (`invitee_id`);
CREATE INDEX `referrals_inviter` ON `referrals` (`inviter_id`,`id`);
CREATE INDEX `referrals_tokens` ON `referrals` (`token_week`,`inviter_id`);
CREATE INDEX `referrals_status` ON `referrals` (`status`,`id`);
CREATE INDEX `referrals_ended` ON `referrals` (`status`,`ended_at`,`inviter_id`);
CREATE INDEX `referrals_due` ON `referrals` (`check_at`) WHERE check_at is not null;
CREATE TABLE `referrers` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`code` text NOT NULL,
	`confirmed` integer DEFAULT 0 NOT NULL,
	`confirmed_at` integer
, `most_confirmed` integer DEFAULT 0 NOT NULL);
CREATE UNIQUE INDEX `referrers_code` ON `referrers` (`code`);
CREATE INDEX `referrers_rank` ON `referrers` (confirmed desc,`confirmed_at`);
CREATE TABLE `token_grants` (
	`week` text NOT NULL,
	`referrer_id` text NOT NULL,
	`amount` integer NOT NULL,
	PRIMARY KEY(`week`, `referrer_id`)
);
CREATE TABLE `requests` (
	`name_hash` text PRIMARY KEY NOT NULL,
	`content_hash` text NOT NULL,
	`answer` text,
	`expires_at` integer NOT NULL
);
CREATE INDEX `requests_expiry` ON `requests` (`expires_at`);
CREATE TABLE `sessions` (
	`token_hash` text PRIMARY KEY NOT NULL,
	`gate_hash` text NOT NULL,
	`id` text NOT NULL,
	`user_id` text NOT NULL,
	`device` text,
	`created_at` integer NOT NULL,
	`expires_at` integer NOT NULL
, `methods` text, `authenticated_at` integer, `last_used_at` integer);
CREATE UNIQUE INDEX `sessions_gate` ON `sessions` (`gate_hash`);
CREATE INDEX `sessions_user` ON `sessions` (`user_id`,`id`);
CREATE INDEX `sessions_expiry` ON `sessions` (`expires_at`);
CREATE TABLE `switches` (
	`name` text PRIMARY KEY NOT NULL,
	`value` integer NOT NULL
);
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
CREATE UNIQUE INDEX `waitlist_email` ON `waitlist` (`email`);
CREATE INDEX `waitlist_status` ON `waitlist` (`status`,`id`);
CREATE INDEX `waitlist_invite` ON `waitlist` (`invite_id`);
CREATE INDEX `waitlist_expiry` ON `waitlist` (`kept_until`);
CREATE TABLE `webhooks` (
	`id` text PRIMARY KEY NOT NULL,
	`url` text NOT NULL,
	`events` text,
	`nonce` text NOT NULL,
	`created_at` integer NOT NULL
);
CREATE TABLE `daily_totals` (
	`type` text NOT NULL,
	`day` integer NOT NULL,
	`count` integer NOT NULL,
	PRIMARY KEY(`type`, `day`)
);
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
CREATE UNIQUE INDEX `events_once` ON `events` (`once`) WHERE once is not null;
CREATE INDEX `events_change` ON `events` (`change_id`);
CREATE INDEX `events_type` ON `events` (`type`,`id`);
CREATE INDEX `events_notable` ON `events` (`id`) WHERE type not in ('session.started', 'session.ended', 'usage.reported');
CREATE INDEX `events_actor` ON `events` (`actor_id`,`id`) WHERE actor_id is not null;
CREATE INDEX `events_user` ON `events` (`user_id`,`id`) WHERE user_id is not null;
CREATE TABLE `refusals` (
	`broken` integer,
	CONSTRAINT "never" CHECK(0)
);
CREATE TABLE `migrations` (
	`name` text PRIMARY KEY NOT NULL,
	`applied_at` integer NOT NULL
);
CREATE TABLE `pauses` (
	`kind` text PRIMARY KEY NOT NULL,
	`holder` text NOT NULL,
	`until` integer,
	`progress` integer
);
CREATE TABLE `denial_reasons` (
	`user_id` text PRIMARY KEY NOT NULL,
	`encrypted_reason` text NOT NULL,
	`expires_at` integer NOT NULL
);
CREATE INDEX `denial_reasons_expiry` ON `denial_reasons` (`expires_at`);
CREATE TABLE `waitlist_requests` (
	`event_id` text PRIMARY KEY NOT NULL,
	`entry_id` text NOT NULL,
	`nonce` text NOT NULL,
	`message` text,
	`idempotency_key` text,
	`expires_at` integer NOT NULL
);
CREATE INDEX `waitlist_requests_entry` ON `waitlist_requests` (`entry_id`);
CREATE INDEX `waitlist_requests_expiry` ON `waitlist_requests` (`expires_at`);
CREATE INDEX `users_email_domain` ON `users` (`email_domain`,`id`);
CREATE INDEX `api_keys_creator` ON `api_keys` (`created_by_id`);
CREATE INDEX `invites_open` ON `invites` (`created_by_id`) WHERE ended is null and not from_allowance;
CREATE INDEX `events_imported_invite` ON `events` (`invite_id`) WHERE type = 'invite.imported';
CREATE INDEX `events_renewed_invite` ON `events` (`invite_id`,`id`) WHERE type = 'invite.renewed';
CREATE INDEX `events_renewer` ON `events` (`actor_id`) WHERE type = 'invite.renewed';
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
CREATE TABLE `direct_channels` (
	`discord_key` text PRIMARY KEY NOT NULL,
	`channel_id` text NOT NULL,
	`expires_at` integer NOT NULL
);
CREATE INDEX `direct_channels_expiry` ON `direct_channels` (`expires_at`);
CREATE TABLE `past_discord_links` (
	`discord_key` text PRIMARY KEY NOT NULL,
	`user_id` text NOT NULL,
	`discord_id` text
);
CREATE INDEX `past_discord_links_user` ON `past_discord_links` (`user_id`);
CREATE INDEX `past_discord_links_id` ON `past_discord_links` (`discord_id`);
CREATE INDEX `jobs_waiting` ON `jobs` (`subscriber`,`lane`,`run_at`) WHERE status = 'pending';
CREATE INDEX `token_grants_referrer` ON `token_grants` (`referrer_id`);
CREATE TABLE `challenges` (
	`token_hash` text PRIMARY KEY NOT NULL,
	`purpose` text NOT NULL,
	`user_id` text,
	`data` text,
	`expires_at` integer NOT NULL
);
CREATE INDEX `challenges_user` ON `challenges` (`user_id`);
CREATE INDEX `challenges_expiry` ON `challenges` (`expires_at`);
CREATE TABLE `passkeys` (
	`id` text PRIMARY KEY NOT NULL,
	`user_id` text NOT NULL,
	`name` text NOT NULL,
	`credential_id` text NOT NULL,
	`public_key` text NOT NULL,
	`counter` integer NOT NULL,
	`transports` text NOT NULL,
	`logs_in_alone` integer NOT NULL,
	`created_at` integer NOT NULL,
	`last_used_at` integer
);
CREATE UNIQUE INDEX `passkeys_credential` ON `passkeys` (`credential_id`);
CREATE INDEX `passkeys_user` ON `passkeys` (`user_id`);
CREATE TABLE `recovery_codes` (
	`user_id` text NOT NULL,
	`code_hash` text NOT NULL,
	PRIMARY KEY(`user_id`, `code_hash`)
);
CREATE TABLE `totp_secrets` (
	`user_id` text PRIMARY KEY NOT NULL,
	`encrypted_secret` text NOT NULL,
	`key_id` integer NOT NULL,
	`last_step` integer NOT NULL,
	`created_at` integer NOT NULL
);
CREATE INDEX `totp_secrets_key` ON `totp_secrets` (`key_id`);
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
CREATE UNIQUE INDEX `apps_client` ON `apps` (`client_id`);
CREATE TABLE `group_members` (
	`user_id` text NOT NULL,
	`group_name` text NOT NULL,
	PRIMARY KEY(`user_id`, `group_name`)
);
CREATE INDEX `group_members_group` ON `group_members` (`group_name`,`user_id`);
CREATE TABLE `groups` (
	`name` text PRIMARY KEY NOT NULL,
	`created_at` integer NOT NULL
);
CREATE TABLE `app_tokens` (
	`token_hash` text PRIMARY KEY NOT NULL,
	`grant_id` text NOT NULL,
	`kind` text NOT NULL,
	`scope` text NOT NULL,
	`spent` integer DEFAULT false NOT NULL,
	`created_at` integer NOT NULL,
	`expires_at` integer NOT NULL
);
CREATE INDEX `app_tokens_expiry` ON `app_tokens` (`expires_at`);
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
CREATE UNIQUE INDEX `grants_code` ON `grants` (`code_hash`);
CREATE INDEX `grants_user` ON `grants` (`user_id`,`app_id`);
CREATE INDEX `grants_app` ON `grants` (`app_id`);
CREATE INDEX `grants_logout` ON `grants` (`logout_change_id`) WHERE logout_change_id is not null;
CREATE INDEX `grants_expiry` ON `grants` (`expires_at`);
CREATE TABLE `signing_keys` (
	`id` text PRIMARY KEY NOT NULL,
	`public_jwk` text NOT NULL,
	`encrypted_private_jwk` text NOT NULL,
	`key_id` integer NOT NULL,
	`active_at` integer NOT NULL
);
CREATE INDEX `invites_groups` ON `invites` (`ended`) WHERE groups is not null;
CREATE TABLE `rule_versions` (
	`version` text PRIMARY KEY NOT NULL,
	`text` text NOT NULL,
	`created_at` integer NOT NULL,
	`asked_at` integer
);
CREATE INDEX `rule_versions_asked` ON `rule_versions` (`asked_at`) WHERE asked_at is not null;
CREATE TABLE `application_answers` (
	`user_id` text PRIMARY KEY NOT NULL,
	`answers` text NOT NULL
);
CREATE TABLE `logos` (
	`hash` text PRIMARY KEY NOT NULL,
	`type` text NOT NULL,
	`base64` text NOT NULL
);
CREATE TABLE `setting_overrides` (
	`name` text PRIMARY KEY NOT NULL,
	`value` text NOT NULL
);
CREATE INDEX `users_display_name` ON `users` (`display_name`,`id`) WHERE display_name is not null;
CREATE INDEX `users_suspended_email` ON `users` (`email_base`) WHERE suspended_at is not null;
CREATE INDEX `users_expiry` ON `users` (`expires_at`,`id`) WHERE expires_at is not null;
CREATE INDEX `users_expiry_notice` ON `users` (`expiry_notice_at`,`id`) WHERE expiry_notice_at is not null;
CREATE INDEX `users_inactive` ON `users` (`inactive_since`,`id`) WHERE erased_at is null;
CREATE TABLE `import_keys` (
	`key_hash` text PRIMARY KEY NOT NULL,
	`user_id` text
);
CREATE INDEX `import_keys_user` ON `import_keys` (`user_id`);
CREATE INDEX `users_not_active_name` ON `users` (`status`,`name`) WHERE status != 'active';
CREATE INDEX `users_not_active_email` ON `users` (`status`,`email`) WHERE status != 'active';
CREATE INDEX `users_not_active_domain` ON `users` (`status`,`email_domain`,`id`) WHERE status != 'active';
INSERT INTO users ("id","name","email","email_verified","password_hash","external_id","role","invited_by_id","invite_id","welcome_to","approve_on_confirm","status_nonce","email_nonce","reset_nonce","previous_email","discord_id","discord_name","discord_key","link_nonce","link_code_hash","can_invite","extra_invites","deleted_used_invites","deleted_unused_invites","quota","invite_quota","used_bytes","used_files","used_urls","created_at","approved_at","suspended_at","erased_at","pending_email","pending_role","pending_email_nonce","confirmed_nonce","passkey_is_provisional","discord_login","display_name","membership_duration","expires_at","expires_with_inviter","expiry_notice_at","rules_version","rules_accepted_at","last_active_at") VALUES
('1478361302147386590','root','root@example.com',0,'$scrypt$ln=4,r=8,p=1$wu8gXsdFy4YLw4NXOGDDOw$Gt6BarhwW8dk9D4aYGXOM7hQGYv3vu/rIGDOAbPFDxU',NULL,'admin',NULL,NULL,NULL,0,'Z8hr9ZyO','6ph4UQSk',NULL,NULL,NULL,NULL,NULL,NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772539201056,1772539201056,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1772539201060),
('1478361302964484950','ada','ada@example.com',0,'$scrypt$ln=4,r=8,p=1$kuBX2DSnIcbFw5WtnSSfqQ$kgGLnXIOjTi/Fmhc3Sjj5TunJtJMNOWFwacRcm2Yso0',NULL,'member','1478361302147386590','1478361302677831424',NULL,0,'Pnlvt93S','L0FQq6Xi',NULL,NULL,NULL,NULL,NULL,'T0VW3D_c9SmTcCKf','oxMhETQTFnrbiex1jOkRLmltj0K4p6e5PssVaNJSL18',1,0,0,0,NULL,NULL,0,0,0,1772539201252,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO invite_uses ("invite_id","id","user_id","used_at") VALUES
('1478361302677831424','1478361302970472540','1478361302964484950',1772539201252);
INSERT INTO invites ("id","code","code_key","created_by_id","key_id","from_allowance","role","email","note","uses","max_uses","auto_approve","share_inviter_name","redirect_to","quota","metadata","ended","ended_at","expires_at","created_at","groups","membership_duration") VALUES
('1478361302677831424','386xcnvm3z','386xcnvm3z','1478361302147386590',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772539201252,NULL,1772539201183,NULL,NULL);
INSERT INTO jobs ("id","event_id","subscriber","lane","status","payload","attempts","run_at","lease","queued_until","failing_since","error","finished_at","crashes","paused_destination") VALUES
('1478361302163410231','1478361302163410230','mail.confirmation','urgent','done',NULL,1,1772539261110,NULL,NULL,NULL,NULL,1772539201147,0,0),
('1478361302970472542','1478361302970472541','mail.application','urgent','pending','{"to":"ada@example.com","id":"1478361302964484950","name":"ada","email_nonce":"L0FQq6Xi","at":1772539201252,"status_nonce":"Pnlvt93S","needs_no_review":0}',0,1772539201252,NULL,NULL,NULL,NULL,NULL,0,0);
INSERT INTO sessions ("token_hash","gate_hash","id","user_id","device","created_at","expires_at","methods","authenticated_at","last_used_at") VALUES
('ke4sPEqAkSiQjqt9btFCqTsyzIQ30cbqhOLNy4M_m1s','oiFAMh60ULJqbuFvBYlTsOXbyvfrkTjdz6lJJCMdT3k','1478361302163410229','1478361302147386590',NULL,1772539201060,1775131201060,'["password"]',1772539201060,NULL);
INSERT INTO switches ("name","value") VALUES
('signing_key',174094308390568);
INSERT INTO daily_totals ("type","day","count") VALUES
('invite.created',20515,1),
('user.registered',20515,1);
INSERT INTO events ("id","change_id","once","type","actor_id","agent_id","surface","user_id","invite_id","reason","data","created_at") VALUES
('1478361302163410230','1478361302163410230','winMUyfz5goP2dxwBok0vQ','user.registered','1478361302147386590',NULL,'api','1478361302147386590',NULL,NULL,'{"first_admin":true}',1772539201060),
('1478361302685136800','1478361302685136800','qj8dM-71CtADYYI6VHYrcw','invite.created','1478361302147386590',NULL,'api','1478361302147386590','1478361302677831424',NULL,'{}',1772539201184),
('1478361302970472541','1478361302970472541','aEomEWbzl4FE3E0H5DR-pw','user.registered','1478361302964484950',NULL,'api','1478361302964484950','1478361302677831424',NULL,'{}',1772539201252),
('1478361302970472542','1478361302970472541',NULL,'invite.accepted','1478361302964484950',NULL,'api','1478361302964484950','1478361302677831424',NULL,'{"new_account":true}',1772539201252);
INSERT INTO migrations ("name","applied_at") VALUES
('0000_initial',0),
('0001_accounts',0),
('0002_outside_services',0),
('0003_two_factor',0),
('0004_apps_and_groups',0),
('0005_community',0),
('0006_imports',0),
('0007_search_indexes',0);
INSERT INTO destinations ("name","held_until","paused_at","reason","error","failed_job_id","announced","per_second") VALUES
('mail',NULL,NULL,NULL,NULL,NULL,0,5);

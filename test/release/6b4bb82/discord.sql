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
('1478361302142459542','root','root@example.com',0,'$scrypt$ln=4,r=8,p=1$XwoM5mcIJ0dfsORKWN7l0w$A5CD1qbvqQGwHjohLBe2uXZ9BKruXtQfsWUoEHjg10A',NULL,'admin',NULL,NULL,NULL,0,'xXVmVLeR','XYeSy2WI',NULL,NULL,NULL,NULL,NULL,NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772539201058,1772539201058,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1772539201059),
('1478376650109835713','rae','rae@example.com',0,'$scrypt$ln=4,r=8,p=1$GNYyRMpauIylery4PSJ9Lw$l8wt3EYKJaVaha5+jo16q1gXnCAcWYbuW0/6/yowSxY',NULL,'member','1478361302142459542','1478376649828993549',NULL,0,'ZgZn_iMM','dncw_6RN',NULL,NULL,NULL,NULL,NULL,'1E1wBi10vuaZTr2z','DxPivmVC04RWj1PTeu3ombhqwg2yIR4wZ04BcRpTJlI',1,0,0,0,NULL,NULL,0,0,0,1772542860297,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('1479098910722547424','ada','ada@example.com',1,'$scrypt$ln=4,r=8,p=1$lt4+XwWzpsG4yfkUekmyxA$XIv7D2QkfUbkVSsDxqHw4vy2eF1/pQHVwln3Vsl0dwU',NULL,'member','1478361302142459542','1479098910424679918',NULL,0,'hom-fIVO',NULL,'LcjLdkX2',NULL,'1334143765077557256','ada.d','18tmf9jmFTAip348HuhnbcKS77gEZxgFNKF_KbNqGgg',NULL,NULL,1,2,0,0,NULL,NULL,0,0,0,1772715060646,1772715060909,NULL,NULL,NULL,NULL,NULL,'L5LcCQ7o',NULL,NULL,NULL,NULL,NULL,0,NULL,'0c61dc519a00',1772715671678,1772715061048),
('1479098912683083055','una','una@example.com',0,'$scrypt$ln=4,r=8,p=1$2jXzPEXi/TDnevUi2T/Gqw$03rE5PBEHHcXv/1NlYNOTBQmulUvJydwedI/8OQn9hM',NULL,'member','1478361302142459542','1479098912501359382',NULL,0,'8L1XKQrl','I0nXUCct',NULL,NULL,'1334143766906273807','una.d','VQuJTLq6amIEuZIozS0Vpz4799RpWVm_MjLHiCEbxu0',NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772715061113,1772715061312,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1772715671678,NULL,NULL,NULL,NULL,1772715061419),
('1479098914235605447','vic','vic@example.com',0,'$scrypt$ln=4,r=8,p=1$M7R3vzzgueXuL1ElnOI3BA$SuskZYJsGOvvX57vpWM/jcCzh0qjInYvk+b5WcE3NKY',NULL,'member','1478361302142459542','1479098914028243777',NULL,0,'ZL0lqQ49','TCYQolyV',NULL,NULL,'1334143768533663766','vic.d','na_mdbUw3BjHVGySMcwSZm0MskwcyLFDZw5CgACYwYs',NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772715061483,1772715061724,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1773320471678,NULL,1773234071678,NULL,NULL,1772715061827),
('1479098915969443442','bob','bob@example.com',0,'$scrypt$ln=4,r=8,p=1$lXqcWIKqFwfBAdxzDLbleQ$Iid6uYFKqLyP3owecKOKay/F0tk9J1YU8LGAyI9QysM',NULL,'member','1478361302142459542','1479098915780137666',NULL,0,'grLEpK7n','iZ2qv0of','Kvx1UD0D',NULL,NULL,NULL,NULL,'Wfl_-trhDsi_3duY','5TPDWYL3xh9WFMvAniEaY5JHFn0xjyf2ABDa5sV2Aps',1,0,0,0,NULL,NULL,0,0,0,1772715061897,1772715061925,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,1772715061970),
('1479098916575183880','hal','hal@example.com',0,'$scrypt$ln=4,r=8,p=1$u4C+1VDjp4RKozD/QwuiMQ$Pg3jKMbJmM2u6OkAKdeXTTSdl67yS922HVnS/Yx4Wxs',NULL,'member','1478361302142459542','1479098916353642072',NULL,0,'y0ZHU2Lm','o8PD1m0J','Te5aw5vV',NULL,NULL,NULL,NULL,'KRzshdeN5FGUHSOK','PAEYdoSha1laIcEJ_7EpuJ_0MzMcyNnSnYvoOZ9L7T4',1,0,0,0,NULL,NULL,0,0,0,1772715062040,1772715062073,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1772715062117),
('1479098917181645835','max','max@example.com',1,'$scrypt$ln=4,r=8,p=1$1kHzTon7eczm/ivAnP/NLA$oNp4m7LxTceUQZU45qoQviUeBlP9fE5dVFIPFD+tbpc',NULL,'member','1478361302142459542','1479098917036058373',NULL,0,'afS39sBK',NULL,NULL,NULL,NULL,NULL,NULL,'wTV34BLx03q5MB8c','s4EMhDuhPXurNQ8iQCwHPh6Kl0BJujexsjGy1E8GKCc',1,0,0,0,NULL,NULL,0,0,0,1772715062185,1772715062254,NULL,NULL,'max@example.org',NULL,'x8GeK2bx','iloCj79y',NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,1772715062325),
('1479098918250077382','tia','tia@example.org',0,'$scrypt$ln=4,r=8,p=1$vwYuZpwtKZL9MSx6HEbmUQ$mmQpaQguBwdHPMO586lSydlyk/0UKBDKUbzf+gnhZRg',NULL,'member','1478361302142459542','1479098918144788933',NULL,0,'-BPKO7ML','jhurTnFc',NULL,NULL,NULL,NULL,NULL,'XmPP6kZ-7iWv66cR','XFv14eWS9s3iI3oMhOrB6-Hjs3jxJQULLqRYjJaUO2s',1,0,0,0,NULL,NULL,0,0,0,1772715062439,1772715062471,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,1772715062526),
('1479098922348346773','cleo','cleo@example.com',0,'$scrypt$ln=4,r=8,p=1$3hVyTe3LNgvrIdOBs+brvA$NeaKQoonau+8LBMMGQaAyhgnlJXgTD3ax3nGzChD4Y4',NULL,'member','1478361302142459542','1479098922179098037',NULL,0,'6UGG_10S','9K2esYLB',NULL,NULL,NULL,NULL,NULL,'zg7-g22AYyfDsJpz','rH-zRPTnCh2ik763MUj98U6rouYvbrFRRW145sB3Jcg',1,0,0,0,NULL,NULL,0,0,0,1772715063416,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('1479098922794778368',NULL,NULL,0,NULL,NULL,'member','1478361302142459542','1479098922502419218',NULL,0,'fdhYOt5K',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772715063523,NULL,NULL,1772715671678,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('1479098923308597207','dan','dan@example.com',0,'$scrypt$ln=4,r=8,p=1$uqyWuiDixtgyWXBDxk95kw$3hyalf7ybf7taWTgyjO3CWG5ViT8HqYgMN01Wbn2TKs',NULL,'member','1478361302142459542','1479098923014498284',NULL,0,'zVMRGNqI','6JQnm-Ig',NULL,NULL,'1334143777991819309','dan.d','wj_k7zi6BzhG_7ZJWUkXpxH4qUchjQzk1F17qnc8ia0',NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772715063645,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('1479098924919238024',NULL,NULL,0,NULL,NULL,'member','1478361302142459542','1479098924696606778',NULL,0,'KAS99ia6',NULL,NULL,NULL,NULL,NULL,'x6sgUxxD0ild55C7Yoiz2fTI3ca32KH7uMLFqc6nXT8',NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772715064029,NULL,NULL,1772715671678,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('1479098926270092196','fay','fay@example.com',0,'$scrypt$ln=4,r=8,p=1$dkkpH6KE10se75L/hrQkhw$2G9V/GKuMUawyJVdIoB7aTOBIXzLELFMoxb8PCfuY8Y',NULL,'member','1478361302142459542','1479098925988650519',NULL,0,'zcHB21cN','plDRsBj1',NULL,NULL,'1334143780596482103','fay.d','Qk4ZJZ6dg4FdFpHylQZ-txbXkshHjhVMpObHNYXvG3c',NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772715064351,1772715671678,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL),
('1479098927882626168','kim','kim@example.com',0,NULL,NULL,'member',NULL,NULL,NULL,0,'QTczwRh9',NULL,'551a6a1c9446',NULL,NULL,NULL,NULL,NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772715064736,1772715064736,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('1479101449972050714','ray','ray@example.com',0,'$scrypt$ln=4,r=8,p=1$6DVaq4lxAAuouK+wUk1J4Q$g3wObGGhJPZni9uAL3YG9aEiFFLf+gdKWu/7hhEZ1UE',NULL,'member','1478361302142459542','1479101449577156731',NULL,0,'PzPbZXOA','rPsgOC4E',NULL,NULL,NULL,NULL,NULL,'uT28att1ztCOSZsv','0NjGOCELbACmtaCvSyaIpvG7HSHtC1gE34e9HYrOOnk',1,0,0,0,NULL,NULL,0,0,0,1772715666049,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('1479101473582552708','lee','lee@example.com',0,NULL,NULL,'member',NULL,NULL,NULL,0,'IJPzr7-3',NULL,'f02026999dee',NULL,NULL,NULL,NULL,NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772715671678,1772715671678,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('1479101473582409009','ned','ned@example.com',0,'$scrypt$ln=4,r=8,p=1$pSCYMcKpw2tC/PcC+0ZZAA$y2w7vhdAjT1WF3CHMf3bc2PSZTunHH0VUipNSHw/hNA',NULL,'member','1478361302142459542','1479101473584179765',NULL,0,'-PyRP4M2','YMoBWNDD',NULL,NULL,NULL,NULL,NULL,'ewp9EuQ50228a78N','FKJe68LIdUIZv4OJxA_GoiutLO1a3ay0m0MT2MOrvzE',1,0,0,0,NULL,'{"max_files":5}',0,0,0,1772715671678,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'5499befb38db',1772715671678,NULL);
INSERT INTO invite_uses ("invite_id","id","user_id","used_at") VALUES
('1478376649828993549','1478376650115269937','1478376650109835713',1772542860297),
('1479098910424679918','1479098910728097866','1479098910722547424',1772715060646),
('1479098912501359382','1479098912686537628','1479098912683083055',1772715061113),
('1479098914028243777','1479098914237611072','1479098914235605447',1772715061483),
('1479098915780137666','1479098915974210396','1479098915969443442',1772715061897),
('1479098916353642072','1479098916575183881','1479098916575183880',1772715062040),
('1479098917036058373','1479098917181645836','1479098917181645835',1772715062185),
('1479098918144788933','1479098918250077383','1479098918250077382',1772715062439),
('1479098922179098037','1479098922348346774','1479098922348346773',1772715063416),
('1479098922502419218','1479098922794778369','1479098922794778368',1772715063523),
('1479098923014498284','1479098923308597208','1479098923308597207',1772715063645),
('1479098924696606778','1479098924919238025','1479098924919238024',1772715064029),
('1479098925988650519','1479098926270092197','1479098926270092196',1772715064351),
('1479101449577156731','1479101449972050715','1479101449972050714',1772715666049),
('1479101473584179765','1479101473582409010','1479101473582409009',1772715671678);
INSERT INTO invites ("id","code","code_key","created_by_id","key_id","from_allowance","role","email","note","uses","max_uses","auto_approve","share_inviter_name","redirect_to","quota","metadata","ended","ended_at","expires_at","created_at","groups","membership_duration") VALUES
('1478376649828993549','69sza31fyn','69sza31fyn','1478361302142459542',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772542860297,NULL,1772542860229,NULL,NULL),
('1479098910424679918','b8f4s41afc','b8f4s41afc','1478361302142459542',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772715060646,NULL,1772715060574,'["family"]',NULL),
('1479098912501359382','p8qm1eagxs','p8qm1eagxs','1478361302142459542',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772715061113,NULL,1772715061069,NULL,NULL),
('1479098914028243777','4gtrbye6ha','4gtrbye6ha','1478361302142459542',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772715061483,NULL,1772715061433,NULL,NULL),
('1479098915780137666','x2hxk2px49','x2hxk2px49','1478361302142459542',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772715061897,NULL,1772715061850,NULL,NULL),
('1479098916353642072','n0vwqhy65g','n0vwqhy65g','1478361302142459542',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772715062040,NULL,1772715061987,NULL,NULL),
('1479098917036058373','4tp8pv04n0','4tp8pv04n0','1478361302142459542',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772715062185,NULL,1772715062150,NULL,NULL),
('1479098918144788933','2frbtwpptt','2frbtwpptt','1478361302142459542',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772715062439,NULL,1772715062414,NULL,NULL),
('1479098922179098037','21htzybrma','21htzybrma','1478361302142459542',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772715063416,NULL,1772715063376,NULL,NULL),
('1479098922502419218','f2kp9fg0s1','f2kp9fg0s1','1478361302142459542',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772715063523,NULL,1772715063453,NULL,NULL),
('1479098923014498284','0jamcv2e9q','0jamcv2e9q','1478361302142459542',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772715063645,NULL,1772715063575,NULL,NULL),
('1479098924696606778','ark7zwrwh9','ark7zwrwh9','1478361302142459542',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772715064029,NULL,1772715063976,NULL,NULL),
('1479098925988650519','1210nqkad7','1210nqkad7','1478361302142459542',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772715064351,NULL,1772715064284,NULL,NULL),
('1479098927323686523','dmqra6t3j9','dmqra6t3j9','1478361302142459542',NULL,0,'member','ivy@example.com',NULL,0,1,0,1,NULL,NULL,NULL,NULL,NULL,1773319864603,1772715064603,'["books"]',2592000000),
('1479098931023348688','nyz7mmh5ct','nyz7mmh5ct',NULL,'1479098930690185967',0,'member',NULL,'Sent twice',0,2,0,1,NULL,NULL,NULL,NULL,NULL,NULL,1772715065485,NULL,NULL),
('1479098932406738827','re0hpb04y4','re0hpb04y4','1478361302142459542',NULL,0,'member','dead@example.com',NULL,0,1,0,1,NULL,NULL,NULL,NULL,NULL,1773319865815,1772715065815,NULL,NULL),
('1479101449577156731','6qh6c1adk7','6qh6c1adk7','1478361302142459542',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772715666049,NULL,1772715665955,NULL,NULL),
('1479101473581772123','qsfryzr5er','qsfryzr5er','1478361302142459542',NULL,0,'member','oli@example.com',NULL,0,1,0,1,NULL,NULL,NULL,NULL,NULL,1773320471678,1772715671678,NULL,NULL),
('1479101473582111576','yd39b9cye1','yd39b9cye1','1478361302142459542',NULL,0,'member',NULL,NULL,0,1,0,1,NULL,NULL,NULL,'canceled',1772715671678,NULL,1772715671678,NULL,NULL),
('1479101473582362656','vh1zh6m3t9','vh1zh6m3t9','1478361302142459542',NULL,0,'member','quinn@example.com',NULL,0,1,0,1,NULL,NULL,NULL,'rejected',1772715671678,1773320471678,1772715671678,NULL,NULL),
('1479101473584179765','ks70nzwq98','ks70nzwq98','1478361302142459542',NULL,0,'member',NULL,'A friend',1,1,0,1,NULL,'{"max_files":5}','{"n":1.5}','used',1772715671678,NULL,1772715671678,NULL,NULL);
INSERT INTO jobs ("id","event_id","subscriber","lane","status","payload","attempts","run_at","lease","queued_until","failing_since","error","finished_at","crashes","paused_destination") VALUES
('1478361302166364564','1478361302166364563','discord.card','urgent','done',NULL,1,1772539261108,NULL,NULL,NULL,NULL,1772539201177,0,0),
('1478361302166364565','1478361302166364563','discord.log','urgent','done',NULL,1,1772539261108,NULL,NULL,NULL,NULL,1772539201169,0,0),
('1478361302166364566','1478361302166364563','mail.confirmation','urgent','done',NULL,1,1772539261108,NULL,NULL,NULL,NULL,1772539201192,0,0),
('1478376649840248805','1478376649840248804','hook.afterCreateInvite','urgent','done',NULL,1,1772542920258,NULL,NULL,NULL,NULL,1772542860305,0,0),
('1478376650121317928','1478376650121317927','application.expire','bulk','pending','{}',0,1773406860298,NULL,NULL,NULL,NULL,NULL,0,0),
('1478376650121317929','1478376650121317928','hook.afterAcceptInvite','urgent','done',NULL,1,1772542920334,NULL,NULL,NULL,NULL,1772542860363,0,0),
('1478376650121317930','1478376650121317927','discord.card','urgent','done',NULL,1,1772542920334,NULL,NULL,NULL,NULL,1772542860376,0,0),
('1478376650121317931','1478376650121317927','discord.mint','urgent','done',NULL,1,1772542920334,NULL,NULL,NULL,NULL,1772542860400,0,0),
('1478376650121317932','1478376650121317927','discord.reminder','bulk','done',NULL,1,1772715725996,NULL,NULL,NULL,NULL,1772715666048,0,0),
('1478376650121317933','1478376650121317927','discord.log','urgent','done',NULL,1,1772542920334,NULL,NULL,NULL,NULL,1772542860355,0,0),
('1478376650121317934','1478376650121317927','mail.application','urgent','done',NULL,1,1772715120487,NULL,NULL,NULL,NULL,1772715060504,0,0),
('1478376650492659100','1478376650492659099','mail.discord-join','urgent','done',NULL,1,1772542920417,NULL,NULL,NULL,NULL,1772542860438,0,0),
('1479098910432984570','1479098910432984569','hook.afterCreateInvite','urgent','done',NULL,1,1772715120604,NULL,NULL,NULL,NULL,1772715060621,0,0),
('1479098910728097868','1479098910728097867','application.expire','bulk','pending','{}',0,1773579060646,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098910728097869','1479098910728097868','hook.afterAcceptInvite','urgent','done',NULL,1,1772715120669,NULL,NULL,NULL,NULL,1772715060700,0,0),
('1479098910728097870','1479098910728097867','discord.card','urgent','done',NULL,1,1772715120669,NULL,NULL,NULL,NULL,1772715060717,0,0),
('1479098910728097871','1479098910728097867','discord.mint','urgent','done',NULL,1,1772715120669,NULL,NULL,NULL,NULL,1772715060749,0,0),
('1479098910728097872','1479098910728097867','discord.reminder','bulk','pending','{}',0,1772887860646,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098910728097873','1479098910728097867','discord.log','urgent','done',NULL,1,1772715120669,NULL,NULL,NULL,NULL,1772715060696,0,0),
('1479098910728097874','1479098910728097867','mail.application','urgent','done',NULL,1,1772715726060,NULL,NULL,NULL,NULL,1772715666120,0,0),
('1479098911069316579','1479098911069316578','mail.discord-join','urgent','done',NULL,1,1772715120765,NULL,NULL,NULL,NULL,1772715060789,0,0),
('1479098911391318595','1479098911391318594','discord.card','urgent','done',NULL,1,1772715120830,NULL,NULL,NULL,NULL,1772715060891,0,0),
('1479098911391318596','1479098911391318594','discord.revoke','urgent','done',NULL,1,1772715120830,NULL,NULL,NULL,NULL,1772715060851,0,0),
('1479098911391318597','1479098911391318594','discord.log','urgent','done',NULL,1,1772715120830,NULL,NULL,NULL,NULL,1772715060856,0,0),
('1479098911829459446','1479098911829459445','allowance.step','bulk','pending','{}',0,1772715671678,NULL,1772715701678,NULL,NULL,NULL,0,0),
('1479098911829459447','1479098911829459445','discord.card','urgent','done',NULL,1,1772715120929,NULL,NULL,NULL,NULL,1772715060997,0,0),
('1479098911829459448','1479098911829459445','discord.news','urgent','done',NULL,1,1772715120929,NULL,NULL,NULL,NULL,1772715061024,0,0),
('1479098911829459449','1479098911829459445','discord.role','urgent','done',NULL,1,1772715120929,NULL,NULL,NULL,NULL,1772715061005,0,0),
('1479098911829459450','1479098911829459445','discord.log','urgent','done',NULL,1,1772715120929,NULL,NULL,NULL,NULL,1772715060970,0,0),
('1479098911829459451','1479098911829459445','mail.approval','urgent','done',NULL,1,1772715120929,NULL,NULL,NULL,NULL,1772715061001,0,0),
('1479098912501359384','1479098912501359383','hook.afterCreateInvite','urgent','done',NULL,1,1772715121087,NULL,NULL,NULL,NULL,1772715061099,0,0),
('1479098912686537630','1479098912686537629','application.expire','bulk','pending','{}',0,1773579061113,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098912686537631','1479098912686537630','hook.afterAcceptInvite','urgent','done',NULL,1,1772715121133,NULL,NULL,NULL,NULL,1772715061170,0,0),
('1479098912686537632','1479098912686537629','discord.card','urgent','done',NULL,1,1772715121133,NULL,NULL,NULL,NULL,1772715061172,0,0),
('1479098912686537633','1479098912686537629','discord.mint','urgent','done',NULL,1,1772715121133,NULL,NULL,NULL,NULL,1772715061192,0,0),
('1479098912686537634','1479098912686537629','discord.reminder','bulk','pending','{}',0,1772887861113,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098912686537635','1479098912686537629','discord.log','urgent','done',NULL,1,1772715121133,NULL,NULL,NULL,NULL,1772715061166,0,0),
('1479098912686537636','1479098912686537629','mail.application','urgent','done',NULL,1,1772715726060,NULL,NULL,NULL,NULL,1772715666119,0,0),
('1479098912982677934','1479098912982677933','mail.discord-join','urgent','done',NULL,1,1772715121204,NULL,NULL,NULL,NULL,1772715061219,0,0),
('1479098913172165123','1479098913172165122','discord.card','urgent','done',NULL,1,1772715121242,NULL,NULL,NULL,NULL,1772715061291,0,0),
('1479098913172165124','1479098913172165122','discord.revoke','urgent','done',NULL,1,1772715121242,NULL,NULL,NULL,NULL,1772715061262,0,0),
('1479098913172165125','1479098913172165122','discord.log','urgent','done',NULL,1,1772715121242,NULL,NULL,NULL,NULL,1772715061268,0,0),
('1479098913521603674','1479098913521603673','allowance.step','bulk','pending','{}',0,1772715671678,NULL,1772715701678,NULL,NULL,NULL,0,0),
('1479098913521603675','1479098913521603673','discord.card','urgent','done',NULL,1,1772715121331,NULL,NULL,NULL,NULL,1772715061376,0,0),
('1479098913521603676','1479098913521603673','discord.news','urgent','done',NULL,1,1772715121331,NULL,NULL,NULL,NULL,1772715061397,0,0),
('1479098913521603677','1479098913521603673','discord.role','urgent','done',NULL,1,1772715121331,NULL,NULL,NULL,NULL,1772715061384,0,0),
('1479098913521603678','1479098913521603673','discord.log','urgent','done',NULL,1,1772715121331,NULL,NULL,NULL,NULL,1772715061351,0,0),
('1479098913521603679','1479098913521603673','mail.approval','urgent','done',NULL,1,1772715121331,NULL,NULL,NULL,NULL,1772715061387,0,0),
('1479098914034162110','1479098914034162109','hook.afterCreateInvite','urgent','done',NULL,1,1772715121449,NULL,NULL,NULL,NULL,1772715061487,0,0),
('1479098914243149565','1479098914243149564','application.expire','bulk','pending','{}',0,1773579061484,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098914243149566','1479098914243149565','hook.afterAcceptInvite','urgent','done',NULL,1,1772715121512,NULL,NULL,NULL,NULL,1772715061537,0,0),
('1479098914243149567','1479098914243149564','discord.card','urgent','done',NULL,1,1772715121512,NULL,NULL,NULL,NULL,1772715061536,0,0),
('1479098914243149568','1479098914243149564','discord.mint','urgent','done',NULL,1,1772715121512,NULL,NULL,NULL,NULL,1772715061568,0,0),
('1479098914243149569','1479098914243149564','discord.reminder','bulk','pending','{}',0,1772887861484,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098914243149570','1479098914243149564','discord.log','urgent','done',NULL,1,1772715121512,NULL,NULL,NULL,NULL,1772715061528,0,0),
('1479098914243149571','1479098914243149564','mail.application','urgent','done',NULL,1,1772715726060,NULL,NULL,NULL,NULL,1772715666119,0,0),
('1479098914549578306','1479098914549578305','mail.discord-join','urgent','done',NULL,1,1772715121579,NULL,NULL,NULL,NULL,1772715061595,0,0),
('1479098914799883955','1479098914799883954','discord.card','urgent','done',NULL,1,1772715121642,NULL,NULL,NULL,NULL,1772715061691,0,0),
('1479098914799883956','1479098914799883954','discord.revoke','urgent','done',NULL,1,1772715121642,NULL,NULL,NULL,NULL,1772715061661,0,0),
('1479098914799883957','1479098914799883954','discord.log','urgent','done',NULL,1,1772715121642,NULL,NULL,NULL,NULL,1772715061669,0,0),
('1479098915251686987','1479098915251686986','allowance.step','bulk','pending','{}',0,1772715671678,NULL,1772715701678,NULL,NULL,NULL,0,0),
('1479098915251686988','1479098915251686986','discord.card','urgent','done',NULL,1,1772715121741,NULL,NULL,NULL,NULL,1772715061774,0,0),
('1479098915251686989','1479098915251686986','discord.news','urgent','done',NULL,1,1772715121741,NULL,NULL,NULL,NULL,1772715061802,0,0),
('1479098915251686990','1479098915251686986','discord.role','urgent','done',NULL,1,1772715121741,NULL,NULL,NULL,NULL,1772715061778,0,0),
('1479098915251686991','1479098915251686986','discord.log','urgent','done',NULL,1,1772715121741,NULL,NULL,NULL,NULL,1772715061758,0,0),
('1479098915251686992','1479098915251686986','mail.approval','urgent','done',NULL,1,1772715121741,NULL,NULL,NULL,NULL,1772715061791,0,0),
('1479098915780137668','1479098915780137667','hook.afterCreateInvite','urgent','done',NULL,1,1772715121868,NULL,NULL,NULL,NULL,1772715061889,0,0),
('1479098915974210398','1479098915974210397','application.expire','bulk','pending','{}',0,1773579061897,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098915974210399','1479098915974210398','hook.afterAcceptInvite','urgent','done',NULL,1,1772715121917,NULL,NULL,NULL,NULL,1772715061933,0,0),
('1479098915974210400','1479098915974210397','discord.card','urgent','done',NULL,1,1772715121917,NULL,NULL,NULL,NULL,1772715061942,0,0),
('1479098915974210401','1479098915974210397','discord.mint','urgent','done',NULL,1,1772715121917,NULL,NULL,NULL,NULL,1772715061964,0,0),
('1479098915974210402','1479098915974210397','discord.reminder','bulk','pending','{}',0,1772887861897,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098915974210403','1479098915974210397','discord.log','urgent','done',NULL,1,1772715121917,NULL,NULL,NULL,NULL,1772715061932,0,0),
('1479098915974210404','1479098915974210397','mail.application','urgent','done',NULL,1,1772715726060,NULL,NULL,NULL,NULL,1772715666119,0,0),
('1479098916094152985','1479098916094152984','allowance.step','bulk','pending','{}',0,1772715671678,NULL,1772715701678,NULL,NULL,NULL,0,0),
('1479098916094152986','1479098916094152984','discord.card','urgent','done',NULL,1,1772715121979,NULL,NULL,NULL,NULL,1772715062015,0,0),
('1479098916094152987','1479098916094152984','discord.log','urgent','done',NULL,1,1772715121979,NULL,NULL,NULL,NULL,1772715061999,0,0),
('1479098916094152988','1479098916094152984','mail.approval','urgent','done',NULL,1,1772715121979,NULL,NULL,NULL,NULL,1772715062016,0,0),
('1479098916201825193','1479098916201825192','mail.discord-join','urgent','done',NULL,1,1772715121979,NULL,NULL,NULL,NULL,1772715062032,0,0),
('1479098916353642074','1479098916353642073','hook.afterCreateInvite','urgent','done',NULL,1,1772715122047,NULL,NULL,NULL,NULL,1772715062066,0,0),
('1479098916575183883','1479098916575183882','application.expire','bulk','pending','{}',0,1773579062040,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098916575183884','1479098916575183883','hook.afterAcceptInvite','urgent','done',NULL,1,1772715122083,NULL,NULL,NULL,NULL,1772715062112,0,0),
('1479098916575183885','1479098916575183882','discord.card','urgent','done',NULL,1,1772715122083,NULL,NULL,NULL,NULL,1772715062130,0,0),
('1479098916575183886','1479098916575183882','discord.mint','urgent','done',NULL,1,1772715122083,NULL,NULL,NULL,NULL,1772715062157,0,0),
('1479098916575183887','1479098916575183882','discord.reminder','bulk','pending','{}',0,1772887862040,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098916575183888','1479098916575183882','discord.log','urgent','done',NULL,1,1772715122083,NULL,NULL,NULL,NULL,1772715062111,0,0),
('1479098916575183889','1479098916575183882','mail.application','urgent','done',NULL,1,1772715726060,NULL,NULL,NULL,NULL,1772715666123,0,0),
('1479098916713733094','1479098916713733093','allowance.step','bulk','pending','{}',0,1772715671678,NULL,1772715701678,NULL,NULL,NULL,0,0),
('1479098916713733095','1479098916713733093','discord.card','urgent','done',NULL,1,1772715122177,NULL,NULL,NULL,NULL,1772715062206,0,0),
('1479098916713733096','1479098916713733093','discord.log','urgent','done',NULL,1,1772715122177,NULL,NULL,NULL,NULL,1772715062197,0,0),
('1479098916713733097','1479098916713733093','mail.approval','urgent','done',NULL,1,1772715122177,NULL,NULL,NULL,NULL,1772715062228,0,0),
('1479098916994790241','1479098916994790240','mail.discord-join','urgent','done',NULL,1,1772715122177,NULL,NULL,NULL,NULL,1772715062248,0,0),
('1479098917042796035','1479098917042796034','hook.afterCreateInvite','urgent','done',NULL,1,1772715122177,NULL,NULL,NULL,NULL,1772715062198,0,0),
('1479098917181645838','1479098917181645837','application.expire','bulk','pending','{}',0,1773579062185,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098917181645839','1479098917181645838','hook.afterAcceptInvite','urgent','done',NULL,1,1772715122266,NULL,NULL,NULL,NULL,1772715062292,0,0),
('1479098917181645840','1479098917181645837','discord.card','urgent','done',NULL,1,1772715122266,NULL,NULL,NULL,NULL,1772715062317,0,0),
('1479098917181645841','1479098917181645837','discord.mint','urgent','done',NULL,1,1772715122266,NULL,NULL,NULL,NULL,1772715062349,0,0),
('1479098917181645842','1479098917181645837','discord.reminder','bulk','pending','{}',0,1772887862185,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098917181645843','1479098917181645837','discord.log','urgent','done',NULL,1,1772715122266,NULL,NULL,NULL,NULL,1772715062290,0,0),
('1479098917181645844','1479098917181645837','mail.application','urgent','done',NULL,1,1772715726183,NULL,NULL,NULL,NULL,1772715666225,0,0),
('1479098917472163070','1479098917472163069','allowance.step','bulk','pending','{}',0,1772715671678,NULL,1772715701678,NULL,NULL,NULL,0,0),
('1479098917472163071','1479098917472163069','discord.card','urgent','done',NULL,1,1772715122360,NULL,NULL,NULL,NULL,1772715062381,0,0),
('1479098917472163072','1479098917472163069','discord.log','urgent','done',NULL,1,1772715122360,NULL,NULL,NULL,NULL,1772715062374,0,0),
('1479098917472163073','1479098917472163069','mail.approval','urgent','done',NULL,1,1772715122360,NULL,NULL,NULL,NULL,1772715062394,0,0),
('1479098917820536266','1479098917820536265','mail.discord-join','urgent','done',NULL,1,1772715122360,NULL,NULL,NULL,NULL,1772715062399,0,0),
('1479098918144788935','1479098918144788934','hook.afterCreateInvite','urgent','done',NULL,1,1772715122426,NULL,NULL,NULL,NULL,1772715062436,0,0),
('1479098918250077385','1479098918250077384','application.expire','bulk','pending','{}',0,1773579062439,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098918250077386','1479098918250077385','hook.afterAcceptInvite','urgent','done',NULL,1,1772715122464,NULL,NULL,NULL,NULL,1772715062495,0,0),
('1479098918250077387','1479098918250077384','discord.card','urgent','done',NULL,1,1772715122464,NULL,NULL,NULL,NULL,1772715062506,0,0),
('1479098918250077388','1479098918250077384','discord.mint','urgent','done',NULL,1,1772715122464,NULL,NULL,NULL,NULL,1772715062521,0,0),
('1479098918250077389','1479098918250077384','discord.reminder','bulk','pending','{}',0,1772887862439,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098918250077390','1479098918250077384','discord.log','urgent','done',NULL,1,1772715122464,NULL,NULL,NULL,NULL,1772715062489,0,0),
('1479098918250077391','1479098918250077384','mail.application','urgent','done',NULL,1,1772715726183,NULL,NULL,NULL,NULL,1772715666233,0,0),
('1479098918384497833','1479098918384497832','allowance.step','bulk','pending','{}',0,1772715671678,NULL,1772715701678,NULL,NULL,NULL,0,0),
('1479098918384497834','1479098918384497832','discord.card','urgent','done',NULL,1,1772715122539,NULL,NULL,NULL,NULL,1772715062576,0,0),
('1479098918384497835','1479098918384497832','discord.log','urgent','done',NULL,1,1772715122539,NULL,NULL,NULL,NULL,1772715062564,0,0),
('1479098918384497836','1479098918384497832','mail.approval','urgent','done',NULL,1,1772715122539,NULL,NULL,NULL,NULL,1772715062584,0,0),
('1479098918554930935','1479098918554930934','mail.discord-join','urgent','done',NULL,1,1772715122539,NULL,NULL,NULL,NULL,1772715062579,0,0),
('1479098918697998272','1479098918697998271','mail.confirmation','urgent','done',NULL,1,1772715122600,NULL,NULL,NULL,NULL,1772715062615,0,0),
('1479098919148787548','1479098919148787547','mail.confirmation','urgent','done',NULL,1,1772715122669,NULL,NULL,NULL,NULL,1772715062686,0,0),
('1479098919407850354','1479098919407850353','mail.confirmation','urgent','done',NULL,1,1772715122732,NULL,NULL,NULL,NULL,1772715062753,0,0),
('1479098919870937268','1479098919870937267','mail.security-notice','urgent','done',NULL,1,1772715122840,NULL,NULL,NULL,NULL,1772715062864,0,0),
('1479098920323133639','1479098920323133638','mail.security-notice','urgent','done',NULL,1,1772715122957,NULL,NULL,NULL,NULL,1772715063008,0,0),
('1479098922179098039','1479098922179098038','hook.afterCreateInvite','urgent','done',NULL,1,1772715123391,NULL,NULL,NULL,NULL,1772715063409,0,0),
('1479098922397006062','1479098922397006061','application.expire','bulk','pending','{}',0,1773579063428,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098922397006063','1479098922397006062','hook.afterAcceptInvite','urgent','done',NULL,1,1772715123446,NULL,NULL,NULL,NULL,1772715063473,0,0),
('1479098922397006064','1479098922397006061','discord.card','urgent','done',NULL,1,1772715123446,NULL,NULL,NULL,NULL,1772715063483,0,0),
('1479098922397006065','1479098922397006061','discord.mint','urgent','done',NULL,1,1772715123446,NULL,NULL,NULL,NULL,1772715063516,0,0),
('1479098922397006066','1479098922397006061','discord.reminder','bulk','pending','{}',0,1772887863429,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098922397006067','1479098922397006061','discord.log','urgent','done',NULL,1,1772715123446,NULL,NULL,NULL,NULL,1772715063468,0,0),
('1479098922397006068','1479098922397006061','mail.application','urgent','done',NULL,1,1772715726183,NULL,NULL,NULL,NULL,1772715666237,0,0),
('1479098922502419220','1479098922502419219','hook.afterCreateInvite','urgent','done',NULL,1,1772715123543,NULL,NULL,NULL,NULL,1772715063581,0,0),
('1479098922703327175','1479098922703327174','mail.discord-join','urgent','done',NULL,1,1772715123543,NULL,NULL,NULL,NULL,1772715063621,0,0),
('1479098922798925969','1479098922798925968','application.expire','bulk','pending','{}',0,1773579063524,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098922798925970','1479098922798925969','hook.afterAcceptInvite','urgent','done',NULL,1,1772715123643,NULL,NULL,NULL,NULL,1772715063680,0,0),
('1479098922798925971','1479098922798925968','discord.card','urgent','done',NULL,1,1772715123643,NULL,NULL,NULL,NULL,1772715063702,0,0),
('1479098922798925972','1479098922798925968','discord.mint','urgent','done',NULL,1,1772715123643,NULL,NULL,NULL,NULL,1772715063727,0,0),
('1479098922798925973','1479098922798925968','discord.reminder','bulk','pending','{}',0,1772887863524,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098922798925974','1479098922798925968','discord.log','urgent','done',NULL,1,1772715123643,NULL,NULL,NULL,NULL,1772715063679,0,0),
('1479098922798925975','1479098922798925968','mail.application','urgent','done',NULL,1,1772715726183,NULL,NULL,NULL,NULL,1772715666256,0,0),
('1479098923017468239','1479098923017468238','hook.afterCreateInvite','urgent','done',NULL,1,1772715123643,NULL,NULL,NULL,NULL,1772715063685,0,0),
('1479098923310361772','1479098923310361771','application.expire','bulk','pending','{}',0,1773579063646,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098923310361773','1479098923310361772','hook.afterAcceptInvite','urgent','done',NULL,1,1772715123754,NULL,NULL,NULL,NULL,1772715063771,0,0),
('1479098923310361774','1479098923310361771','discord.card','urgent','done',NULL,1,1772715123754,NULL,NULL,NULL,NULL,1772715063781,0,0),
('1479098923310361775','1479098923310361771','discord.mint','urgent','done',NULL,1,1772715123754,NULL,NULL,NULL,NULL,1772715063812,0,0),
('1479098923310361776','1479098923310361771','discord.reminder','bulk','pending','{}',0,1772887863646,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098923310361777','1479098923310361771','discord.log','urgent','done',NULL,1,1772715123754,NULL,NULL,NULL,NULL,1772715063770,0,0),
('1479098923310361778','1479098923310361771','mail.application','urgent','done',NULL,1,1772715726183,NULL,NULL,NULL,NULL,1772715666261,0,0),
('1479098923600042479','1479098923600042478','mail.discord-join','urgent','done',NULL,1,1772715123754,NULL,NULL,NULL,NULL,1772715063811,0,0),
('1479098923922744109','1479098923922744108','mail.discord-join','urgent','done',NULL,1,1772715123838,NULL,NULL,NULL,NULL,1772715063859,0,0),
('1479098924262712076','1479098924262712075','discord.card','urgent','done',NULL,1,1772715123901,NULL,NULL,NULL,NULL,1772715063962,0,0),
('1479098924262712077','1479098924262712075','discord.revoke','urgent','done',NULL,1,1772715123901,NULL,NULL,NULL,NULL,1772715063920,0,0),
('1479098924262712078','1479098924262712075','discord.log','urgent','done',NULL,1,1772715123901,NULL,NULL,NULL,NULL,1772715063923,0,0),
('1479098924699270050','1479098924699270049','hook.afterCreateInvite','urgent','done',NULL,1,1772715123993,NULL,NULL,NULL,NULL,1772715064012,0,0),
('1479098924919238027','1479098924919238026','application.expire','bulk','pending','{}',0,1773579064029,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098924919238028','1479098924919238027','hook.afterAcceptInvite','urgent','done',NULL,1,1772715124064,NULL,NULL,NULL,NULL,1772715064092,0,0),
('1479098924919238029','1479098924919238026','discord.card','urgent','done',NULL,1,1772715124064,NULL,NULL,NULL,NULL,1772715064096,0,0),
('1479098924919238030','1479098924919238026','discord.mint','urgent','done',NULL,1,1772715124064,NULL,NULL,NULL,NULL,1772715064119,0,0),
('1479098924919238031','1479098924919238026','discord.reminder','bulk','pending','{}',0,1772887864029,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098924919238032','1479098924919238026','discord.log','urgent','done',NULL,1,1772715124064,NULL,NULL,NULL,NULL,1772715064091,0,0),
('1479098924919238033','1479098924919238026','mail.application','urgent','done',NULL,1,1772715728574,NULL,NULL,NULL,NULL,1772715668602,0,0),
('1479098925262025290','1479098925262025289','mail.discord-join','urgent','done',NULL,1,1772715124136,NULL,NULL,NULL,NULL,1772715064156,0,0),
('1479098925555014131','1479098925555014130','discord.card','urgent','done',NULL,1,1772715124208,NULL,NULL,NULL,NULL,1772715064259,0,0),
('1479098925555014132','1479098925555014130','discord.revoke','urgent','done',NULL,1,1772715124208,NULL,NULL,NULL,NULL,1772715064226,0,0),
('1479098925555014133','1479098925555014130','discord.log','urgent','done',NULL,1,1772715124208,NULL,NULL,NULL,NULL,1772715064226,0,0),
('1479098925988650521','1479098925988650520','hook.afterCreateInvite','urgent','done',NULL,1,1772715124308,NULL,NULL,NULL,NULL,1772715064325,0,0),
('1479098926270092199','1479098926270092198','application.expire','bulk','pending','{}',0,1773579064352,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098926270092200','1479098926270092199','hook.afterAcceptInvite','urgent','done',NULL,1,1772715124371,NULL,NULL,NULL,NULL,1772715064399,0,0),
('1479098926270092201','1479098926270092198','discord.card','urgent','done',NULL,1,1772715124371,NULL,NULL,NULL,NULL,1772715064401,0,0),
('1479098926270092202','1479098926270092198','discord.mint','urgent','done',NULL,1,1772715124371,NULL,NULL,NULL,NULL,1772715064432,0,0),
('1479098926270092203','1479098926270092198','discord.reminder','bulk','pending','{}',0,1772887864352,NULL,NULL,NULL,NULL,NULL,0,0),
('1479098926270092204','1479098926270092198','discord.log','urgent','done',NULL,1,1772715124371,NULL,NULL,NULL,NULL,1772715064394,0,0),
('1479098926270092205','1479098926270092198','mail.application','urgent','done',NULL,1,1772715728702,NULL,NULL,NULL,NULL,1772715668748,0,0),
('1479098926535233517','1479098926535233516','mail.discord-join','urgent','done',NULL,1,1772715124457,NULL,NULL,NULL,NULL,1772715064479,0,0),
('1479098926877751436','1479098926877751435','discord.card','urgent','done',NULL,1,1772715124521,NULL,NULL,NULL,NULL,1772715064569,0,0),
('1479098926877751437','1479098926877751435','discord.revoke','urgent','done',NULL,1,1772715124521,NULL,NULL,NULL,NULL,1772715064543,0,0),
('1479098926877751438','1479098926877751435','discord.log','urgent','done',NULL,1,1772715124521,NULL,NULL,NULL,NULL,1772715064544,0,0),
('1479098927330021219','1479098927330021218','hook.afterCreateInvite','urgent','done',NULL,1,1772715124621,NULL,NULL,NULL,NULL,1772715064670,0,0),
('1479098927330021220','1479098927330021218','mail.invitation','urgent','done',NULL,1,1772715124621,NULL,NULL,NULL,NULL,1772715064687,0,0),
('1479098927503525741','1479098927503525740','mail.reset','urgent','done',NULL,1,1772715124721,NULL,NULL,NULL,NULL,1772715064811,0,0),
('1479098927724580777','1479098927724580776','mail.waitlist','urgent','done',NULL,1,1772715124721,NULL,NULL,NULL,NULL,1772715064808,0,0),
('1479098927882626170','1479098927882626170','allowance.step','bulk','pending','{}',0,1772715671678,NULL,1772715701678,NULL,NULL,NULL,0,0),
('1479098927882630267','1479098927882630267','mail.welcome','bulk','done',NULL,1,1772715125663,NULL,NULL,NULL,NULL,1772715065683,0,0),
('1479098931023348690','1479098931023348689','hook.afterCreateInvite','urgent','done',NULL,1,1772715125520,NULL,NULL,NULL,NULL,1772715065560,0,0),
('1479098932197502223','1479098932197502222','webhook:1479098932068922480','bulk','pending','{"user":null,"invite":null,"actor":{"id":"1478361302142459542","name":"root"},"reason":null,"answers":null}',1,1772715065908,NULL,NULL,NULL,'The endpoint returned HTTP 410.',NULL,0,0),
('1479098932430602855','1479098932430602854','hook.afterCreateInvite','urgent','done',NULL,1,1772715125856,NULL,NULL,NULL,NULL,1772715065885,0,0),
('1479098932430602856','1479098932430602854','mail.invitation','urgent','dead','{"to":"dead@example.com","code":"re0hpb04y4","role":"member","inviter":"root","expires_at":1773319865815,"has_groups":0,"their_role":null}',1,1772715125856,NULL,NULL,NULL,'Resend returned HTTP 422.',1772715065906,0,0),
('1479098932907696051','1479098932907696050','discord.pause-log','urgent','done',NULL,1,1772715725979,NULL,NULL,NULL,NULL,1772715666010,0,0),
('1479101449577156733','1479101449577156732','hook.afterCreateInvite','urgent','done',NULL,1,1772715726287,NULL,NULL,NULL,NULL,1772715666306,0,0),
('1479101449873069728','1479101449873069727','mail.discord-reminder','bulk','pending','{"to":"rae@example.com","id":"1478376650109835713","name":"rae","email_nonce":"dncw_6RN","at":1772715666025,"status_nonce":"ZgZn_iMM","needs_no_review":0,"link_nonce":"1E1wBi10vuaZTr2z","is_applicant":1,"server_invite":"Inv5"}',1,1772715666195,NULL,NULL,NULL,'Resend returned HTTP 401. API key is invalid.',NULL,0,0),
('1479101449972050717','1479101449972050716','application.expire','bulk','pending','{}',0,1773579666049,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101449972050718','1479101449972050717','hook.afterAcceptInvite','urgent','done',NULL,1,1772715726377,NULL,NULL,NULL,NULL,1772715666399,0,0),
('1479101449972050719','1479101449972050716','discord.card','urgent','done',NULL,1,1772715726287,NULL,NULL,NULL,NULL,1772715666317,0,0),
('1479101449972050720','1479101449972050716','discord.mint','urgent','done',NULL,1,1772715726287,NULL,NULL,NULL,NULL,1772715666352,0,0),
('1479101449972050721','1479101449972050716','discord.reminder','bulk','pending','{}',0,1772888466054,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101449972050722','1479101449972050716','discord.log','urgent','done',NULL,1,1772715726377,NULL,NULL,NULL,NULL,1772715666398,0,0),
('1479101449972050723','1479101449972050716','mail.application','urgent','pending','{"to":"ray@example.com","id":"1479101449972050714","name":"ray","email_nonce":"rPsgOC4E","at":1772715666049,"status_nonce":"PzPbZXOA","needs_no_review":0}',0,1772715686054,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101450798664019','1479101450798664018','discord.pause-log','urgent','done',NULL,1,1772715726377,NULL,NULL,NULL,NULL,1772715666400,0,0),
('1479101451150327161','1479101451150327160','mail.discord-join','urgent','pending','{"to":"ray@example.com","id":"1479101449972050714","name":"ray","email_nonce":"rPsgOC4E","at":1772715666330,"status_nonce":"PzPbZXOA","needs_no_review":0,"link_nonce":"uT28att1ztCOSZsv","is_applicant":1,"server_invite":"Inv60"}',2,1772715671678,NULL,NULL,NULL,'Resend returned HTTP 401. API key is invalid.',NULL,0,0),
('1479101451890009555','1479101451890009554','referral.reservation','bulk','pending','{}',0,1772715786506,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101451983281435','1479101451983281434','referral.check','bulk','done',NULL,0,1772719200000,NULL,NULL,NULL,NULL,1772715666600,0,0),
('1479101451983281436','1479101451983281434','referral.roles','urgent','done',NULL,1,1772715726569,NULL,NULL,NULL,NULL,1772715666623,0,0),
('1479101451983281437','1479101451983281434','referral.news','urgent','done',NULL,1,1772715726569,NULL,NULL,NULL,NULL,1772715666690,0,0),
('1479101451983281438','1479101451983281434','referral.log','urgent','done',NULL,1,1772715726569,NULL,NULL,NULL,NULL,1772715666654,0,0),
('1479101452282459550','1479101452282459549','referral.check','bulk','done',NULL,0,1772719200000,NULL,NULL,NULL,NULL,1772715666795,0,0),
('1479101452282459551','1479101452282459549','referral.roles','urgent','done',NULL,1,1772715726713,NULL,NULL,NULL,NULL,1772715666754,0,0),
('1479101452282459552','1479101452282459549','referral.news','urgent','done',NULL,0,1772715666603,NULL,NULL,NULL,NULL,1772715666594,0,0),
('1479101452282459553','1479101452282459549','referral.log','urgent','done',NULL,1,1772715726713,NULL,NULL,NULL,NULL,1772715666768,0,0),
('1479101453099804535','1479101453099804534','referral.check','bulk','done',NULL,0,1772719267119,NULL,NULL,NULL,NULL,1772715671678,0,0),
('1479101453099804536','1479101453099804534','referral.leaderboard','bulk','done',NULL,0,1772715666795,NULL,NULL,NULL,NULL,1772715667059,0,0),
('1479101453099804537','1479101453099804534','discord.enforce','bulk','pending','{}',0,1772719266916,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101453525137108','1479101453525137107','discord.enforce-log','bulk','pending','{}',1,1772715667265,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101454207095461','1479101454207095460','referral.news','bulk','done',NULL,1,1772715728703,NULL,NULL,NULL,NULL,1772715668719,0,0),
('1479101454207095462','1479101454207095461','referral.news','bulk','done',NULL,1,1772715728703,NULL,NULL,NULL,NULL,1772715668784,0,0),
('1479101454207095463','1479101454207095460','referral.log','bulk','done',NULL,1,1772715728576,NULL,NULL,NULL,NULL,1772715668600,0,0),
('1479101454207095464','1479101454207095461','referral.log','bulk','pending','{"merged_event_ids":["1479101454207095460","1479101454207095461"]}',1,1772715668642,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101454207095465','1479101454207095461','referral.reward','bulk','pending','{}',1,1772715670202,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101454207095466','1479101454207095460','referral.leaderboard','bulk','pending','{}',0,1772719270320,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101469388409526','1479101469388409525','membership.notices','bulk','pending','{}',0,1773234071678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101469388409527','1479101469388409525','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1479098914235605447","name":"vic","display_name":null,"email":"vic@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":0,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":{"id":"1334143768533663766","name":"vic.d"},"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715061483,"approved_at":1772715061724,"expires_at":1773320471678,"last_active_at":1772715061827,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":null,"actor":{"id":"1478361302142459542","name":"root"},"reason":null,"answers":null}',1,1772715970678,NULL,NULL,NULL,'The endpoint returned HTTP 503.',NULL,0,1),
('1479101469388409528','1479101469386318538','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1479098912683083055","name":"una","display_name":null,"email":"una@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":0,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":{"id":"1334143766906273807","name":"una.d"},"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715061113,"approved_at":1772715061312,"expires_at":1772715671678,"last_active_at":1772715061419,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":null,"actor":{"id":"1478361302142459542","name":"root"},"reason":null,"answers":null}',1,1772715970678,NULL,NULL,NULL,'The endpoint returned HTTP 503.',NULL,0,1),
('1479101469388409529','1479101469385915255','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1479098916575183880","name":"hal","display_name":null,"email":"hal@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":0,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715062040,"approved_at":1772715062073,"expires_at":1772715671678,"last_active_at":1772715062117,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":null,"actor":{"id":"1478361302142459542","name":"root"},"reason":null,"answers":null}',0,1772715670678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583051746','1479101473583051746','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1479098914235605447","name":"vic","display_name":null,"email":"vic@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":0,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":{"id":"1334143768533663766","name":"vic.d"},"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715061483,"approved_at":1772715061724,"expires_at":1773320471678,"last_active_at":1772715061827,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":null,"actor":null,"reason":null,"answers":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583051747','1479101473583051747','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1479098912683083055","name":"una","display_name":null,"email":"una@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":0,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":{"id":"1334143766906273807","name":"una.d"},"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715061113,"approved_at":1772715061312,"expires_at":1772715671678,"last_active_at":1772715061419,"rules_version":null,"rules_accepted_at":null,"status":"expired"},"invite":null,"actor":null,"reason":null,"answers":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583051748','1479101473583051748','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1479098916575183880","name":"hal","display_name":null,"email":"hal@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":0,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715062040,"approved_at":1772715062073,"expires_at":1772715671678,"last_active_at":1772715062117,"rules_version":null,"rules_accepted_at":null,"status":"expired"},"invite":null,"actor":null,"reason":null,"answers":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583051749','1479101473583051745','logout:1479098921273528090','bulk','pending','{"sub":"1479098912683083055","sid":"1479098913967774582","client_id":"app32a90c5943e094b64d4e26ba","uri":"https://app.example/logout"}',1,1772715673216,NULL,NULL,NULL,'The app''s logout URI returned HTTP 503.',NULL,0,1),
('1479101473583051750','1479101473583051746','discord.expiry','bulk','pending','{"discord_id":"1334143768533663766","expires_at":1773320471678}',1,1772715671678,NULL,NULL,NULL,'Discord rejected the bot token. Check DISCORD_TOKEN.',NULL,0,0),
('1479101473583051751','1479101473583051747','discord.expiry','bulk','pending','{"discord_id":"1334143766906273807","expires_at":1772715671678}',1,1772715671678,NULL,NULL,NULL,'Discord rejected the bot token. Check DISCORD_TOKEN.',NULL,0,0),
('1479101473583051752','1479101473583051747','discord.role','bulk','pending','{"discord_id":"1334143766906273807"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583051753','1479101473583051747','discord.log','bulk','pending','{"name":"una","discord_id":"1334143766906273807","by":null,"inviter":{"id":"1478361302142459542","name":"root"},"reason":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583051754','1479101473583051748','discord.log','bulk','pending','{"name":"hal","discord_id":null,"by":null,"inviter":{"id":"1478361302142459542","name":"root"},"reason":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583051755','1479101473583051746','mail.expiring','bulk','pending','{"to":"vic@example.com","id":"1479098914235605447","name":"vic","email_nonce":"TCYQolyV","at":1772715671678,"expires_at":1773320471678,"logs_in_here":1}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583051756','1479101473583051747','mail.expired','bulk','pending','{"to":"una@example.com","id":"1479098912683083055","name":"una","email_nonce":"I0nXUCct","at":1772715671678,"expires_at":1772715671678,"logs_in_here":1}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583051757','1479101473583051748','mail.expired','bulk','pending','{"to":"hal@example.com","id":"1479098916575183880","name":"hal","email_nonce":"o8PD1m0J","at":1772715671678,"expires_at":1772715671678,"logs_in_here":1}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583051758','1479101473580952807','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1479098916575183880","name":"hal","display_name":null,"email":"hal@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":0,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715062040,"approved_at":1772715062073,"expires_at":null,"last_active_at":1772715062117,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":null,"actor":{"id":"1478361302142459542","name":"root"},"reason":null,"answers":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583051759','1479101473583051749','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1479098916575183880","name":"hal","display_name":null,"email":"hal@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":0,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715062040,"approved_at":1772715062073,"expires_at":null,"last_active_at":1772715062117,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":null,"actor":{"id":"1478361302142459542","name":"root"},"reason":null,"answers":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583051760','1479101473583051749','discord.log','urgent','pending','{"name":"hal","discord_id":null,"by":{"id":"1478361302142459542","name":"root"},"inviter":{"id":"1478361302142459542","name":"root"},"reason":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583051761','1479101473583051749','mail.renewed','urgent','pending','{"to":"hal@example.com","id":"1479098916575183880","name":"hal","email_nonce":"o8PD1m0J","at":1772715671678,"expires_at":null,"logs_in_here":1}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658881','1479101473583658880','allowance.step','bulk','pending','{}',0,1772715671678,NULL,1772715701678,NULL,NULL,NULL,0,0),
('1479101473583658882','1479101473583658880','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1479098926270092196","name":"fay","display_name":null,"email":"fay@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":0,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":{"id":"1334143780596482103","name":"fay.d"},"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715064351,"approved_at":1772715671678,"expires_at":null,"last_active_at":null,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":null,"actor":{"id":"1478361302142459542","name":"root"},"reason":null,"answers":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658883','1479101473583658880','discord.card','urgent','pending','{"name":"fay","has_own_words":0}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658884','1479101473583658880','discord.news','urgent','pending','{"discord_id":"1334143780596482103"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658885','1479101473583658880','discord.role','urgent','pending','{"discord_id":"1334143780596482103"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658886','1479101473583658880','discord.log','urgent','pending','{"name":"fay","discord_id":"1334143780596482103","by":{"id":"1478361302142459542","name":"root"},"inviter":{"id":"1478361302142459542","name":"root"},"reason":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658887','1479101473583658880','mail.approval','urgent','pending','{"to":"fay@example.com","id":"1479098926270092196","name":"fay","email_nonce":"plDRsBj1","at":1772715671678,"role":"member","pending_role":null,"logs_in_here":1,"expires_at":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658888','1479101473580232899','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1479098924919238024","name":"eve","display_name":null,"email":"eve@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":0,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":{"id":"1334143779287859250","name":"eve.d"},"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715064029,"approved_at":null,"expires_at":null,"last_active_at":null,"rules_version":null,"rules_accepted_at":null,"status":"pending"},"invite":null,"actor":{"id":"1478361302142459542","name":"root"},"reason":"Not this time","answers":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658889','1479101473580232899','discord.card','urgent','pending','{"name":"eve","has_own_words":0}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658890','1479101473580232899','discord.farewell','urgent','pending','{"discord_id":"1334143779287859250","applied_at":1772715064029,"reason":"Not this time"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658891','1479101473580232899','referral.check','bulk','done',NULL,0,1772715671678,NULL,NULL,NULL,NULL,1772715671678,0,0),
('1479101473583658892','1479101473580232899','discord.log','urgent','pending','{"name":"eve","discord_id":"1334143779287859250","by":{"id":"1478361302142459542","name":"root"},"inviter":{"id":"1478361302142459542","name":"root"},"reason":"Not this time"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658893','1479101473580232899','mail.denial','urgent','pending','{"to":"eve@example.com","id":"1479098924919238024","name":"eve","email_nonce":"srf4cpW-","at":1772715671678,"reason":"Not this time"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658894','1479101473583295590','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1479098922794778368","name":"gus","display_name":null,"email":"gus@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":0,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715063523,"approved_at":null,"expires_at":null,"last_active_at":null,"rules_version":null,"rules_accepted_at":null,"status":"pending"},"invite":null,"actor":{"id":"1478361302142459542","name":"root"},"reason":"Not this time","answers":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658895','1479101473583295590','discord.card','urgent','pending','{"name":"gus","has_own_words":0}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658896','1479101473583295590','discord.revoke','urgent','pending','{"code":"Inv42"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658897','1479101473583295590','discord.log','urgent','pending','{"name":"gus","discord_id":null,"by":{"id":"1478361302142459542","name":"root"},"inviter":{"id":"1478361302142459542","name":"root"},"reason":"Not this time"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658898','1479101473583295590','mail.denial','urgent','pending','{"to":"gus@example.com","id":"1479098922794778368","name":"gus","email_nonce":"ixUa_hsV","at":1772715671678,"reason":"Not this time"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658899','1479101473581161400','discord.news','urgent','pending','{"discord_id":"1334143765077557256"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658900','1479101473581161400','discord.log','urgent','pending','{"name":"ada","discord_id":"1334143765077557256","by":{"id":"1478361302142459542","name":"root"},"inviter":{"id":"1478361302142459542","name":"root"},"reason":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658901','1479101473581161400','mail.grant','urgent','pending','{"to":"ada@example.com","id":"1479098910722547424","name":"ada","email_nonce":null,"at":1772715671678,"logs_in_here":1}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658902','1479101473580667769','mail.password-notice','urgent','pending','{"to":"max@example.com","id":"1479098917181645835","name":"max","email_nonce":null,"at":1772715671678}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658903','1479101473580256186','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1479098917181645835","name":"max","display_name":null,"email":"max@example.com","email_verified":1,"pending_email":"max@example.org","external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":0,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715062185,"approved_at":1772715062254,"expires_at":null,"last_active_at":1772715062325,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":null,"actor":{"id":"1479098917181645835","name":"max"},"reason":null,"answers":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658904','1479101473580256186','mail.new-email-confirmation','urgent','pending','{"to":"max@example.org","id":"1479098917181645835","nonce":"x8GeK2bx","at":1772715671678}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658905','1479101473580256186','mail.email-change-requested','urgent','pending','{"to":"max@example.com","name":"max","pending_email":"max@example.org"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658906','1479101473580419768','mail.reset','urgent','pending','{"to":"ada@example.com","id":"1479098910722547424","name":"ada","email_nonce":null,"at":1772715671678,"reset_nonce":"LcjLdkX2"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658907','1479101473580850866','webhook:1479101469386733644','bulk','pending','{"user":null,"invite":null,"actor":null,"reason":null,"answers":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658908','1479101473580850866','mail.waitlist','urgent','pending','{"to":"pat@example.com","id":"1479101473580850865","nonce":"oQtVhKIM"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658909','1479101473581772124','hook.afterCreateInvite','urgent','pending','{"actor":{"id":"1478361302142459542","name":"root","display_name":null,"email":"root@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"admin","groups":[],"pending_role":null,"two_factor":0,"invited_by":null,"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201058,"approved_at":1772539201058,"expires_at":null,"last_active_at":1772539201059,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":{"id":"1479101473581772123","code":"qsfryzr5er","used_by":null,"status":"pending","uses":0,"max_uses":1,"role":"member","groups":"[]","email":"oli@example.com","note":null,"expires_at":1773320471678,"created_at":1772715671678,"created_by":{"id":"1478361302142459542","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":null,"membership_duration":null,"metadata":null}}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658910','1479101473581772124','mail.invitation','urgent','pending','{"to":"oli@example.com","code":"qsfryzr5er","role":"member","inviter":"root","expires_at":1773320471678,"has_groups":0,"their_role":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583658911','1479101473582111577','hook.afterCreateInvite','urgent','pending','{"actor":{"id":"1478361302142459542","name":"root","display_name":null,"email":"root@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"admin","groups":[],"pending_role":null,"two_factor":0,"invited_by":null,"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201058,"approved_at":1772539201058,"expires_at":null,"last_active_at":1772539201059,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":{"id":"1479101473582111576","code":"yd39b9cye1","used_by":null,"status":"pending","uses":0,"max_uses":1,"role":"member","groups":"[]","email":null,"note":null,"expires_at":null,"created_at":1772715671678,"created_by":{"id":"1478361302142459542","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":null,"membership_duration":null,"metadata":null}}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890189','1479101473583890188','hook.afterCancelInvite','urgent','pending','{"actor":{"id":"1478361302142459542","name":"root","display_name":null,"email":"root@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"admin","groups":[],"pending_role":null,"two_factor":0,"invited_by":null,"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201058,"approved_at":1772539201058,"expires_at":null,"last_active_at":1772539201059,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":{"id":"1479101473582111576","code":"yd39b9cye1","used_by":null,"status":"canceled","uses":0,"max_uses":1,"role":"member","groups":"[]","email":null,"note":null,"expires_at":null,"created_at":1772715671678,"created_by":{"id":"1478361302142459542","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":null,"membership_duration":null,"metadata":null}}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890190','1479101473583890188','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1478361302142459542","name":"root","display_name":null,"email":"root@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"admin","groups":[],"pending_role":null,"two_factor":0,"invited_by":null,"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201058,"approved_at":1772539201058,"expires_at":null,"last_active_at":1772539201059,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":{"id":"1479101473582111576","code":null,"used_by":null,"status":"canceled","uses":0,"max_uses":1,"role":"member","groups":"[]","email":null,"note":null,"expires_at":null,"created_at":1772715671678,"created_by":{"id":"1478361302142459542","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":null,"membership_duration":null,"metadata":null},"actor":{"id":"1478361302142459542","name":"root"},"reason":null,"answers":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890191','1479101473582362657','hook.afterCreateInvite','urgent','pending','{"actor":{"id":"1478361302142459542","name":"root","display_name":null,"email":"root@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"admin","groups":[],"pending_role":null,"two_factor":0,"invited_by":null,"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201058,"approved_at":1772539201058,"expires_at":null,"last_active_at":1772539201059,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":{"id":"1479101473582362656","code":"vh1zh6m3t9","used_by":null,"status":"pending","uses":0,"max_uses":1,"role":"member","groups":"[]","email":"quinn@example.com","note":null,"expires_at":1773320471678,"created_at":1772715671678,"created_by":{"id":"1478361302142459542","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":null,"membership_duration":null,"metadata":null}}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890192','1479101473582362657','mail.invitation','urgent','pending','{"to":"quinn@example.com","code":"vh1zh6m3t9","role":"member","inviter":"root","expires_at":1773320471678,"has_groups":0,"their_role":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890193','1479101473580713941','hook.afterRejectInvite','urgent','pending','{"actor":null,"invite":{"id":"1479101473582362656","code":"vh1zh6m3t9","used_by":null,"status":"rejected","uses":0,"max_uses":1,"role":"member","groups":"[]","email":"quinn@example.com","note":null,"expires_at":1773320471678,"created_at":1772715671678,"created_by":{"id":"1478361302142459542","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":null,"membership_duration":null,"metadata":null}}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890194','1479101473582846589','referral.reservation','bulk','pending','{}',0,1772715791678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890195','1479101473582850686','webhook:1479101469386733644','bulk','pending','{"user":null,"invite":null,"actor":null,"reason":null,"answers":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890196','1479101473582850686','referral.check','bulk','done',NULL,0,1772719200000,NULL,NULL,NULL,NULL,1772715671678,0,0),
('1479101473583890197','1479101473582850686','referral.roles','urgent','pending','{}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890198','1479101473582850686','referral.news','urgent','pending','{}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890199','1479101473582850686','referral.log','urgent','pending','{}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890200','1479101473583890189','allowance.step','bulk','pending','{}',0,1772715671678,NULL,1772715701678,NULL,NULL,NULL,0,0),
('1479101473583890201','1479101473583890190','mail.welcome','bulk','pending','{"to":"lee@example.com","id":"1479101473582552708","name":"lee","email_nonce":null,"at":1772715671678,"reset_nonce":"f02026999dee"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890202','1479101473582332554','mail.new-email-confirmation','urgent','pending','{"to":"max@example.org","id":"1479098917181645835","nonce":"x8GeK2bx","at":1772715671678}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890203','1479101473583890191','mail.security-notice','urgent','pending','{"to":"tia@example.com","name":"tia","codes_left":9}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890204','1479101473580221916','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1479098918250077382","name":"tia","display_name":null,"email":"tia@example.org","email_verified":0,"pending_email":null,"external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":1,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715062439,"approved_at":1772715062471,"expires_at":null,"last_active_at":1772715062526,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":null,"actor":{"id":"1478361302142459542","name":"root"},"reason":null,"answers":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890205','1479101473580221916','mail.confirmation','urgent','pending','{"to":"tia@example.org","id":"1479098918250077382","name":"tia","email_nonce":"jhurTnFc","at":1772715671678,"status_nonce":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890206','1479101473580221916','mail.address-notice','urgent','pending','{"to":"tia@example.com","name":"tia"}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473583890207','1479101473581475459','referral.check','bulk','done',NULL,0,1772719200000,NULL,NULL,NULL,NULL,1772715671678,0,0),
('1479101473584179767','1479101473584179766','hook.afterCreateInvite','urgent','pending','{"actor":{"id":"1478361302142459542","name":"root","display_name":null,"email":"root@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"admin","groups":[],"pending_role":null,"two_factor":0,"invited_by":null,"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201058,"approved_at":1772539201058,"expires_at":null,"last_active_at":1772539201059,"rules_version":null,"rules_accepted_at":null,"status":"active"},"invite":{"id":"1479101473584179765","code":"ks70nzwq98","used_by":null,"status":"pending","uses":0,"max_uses":1,"role":"member","groups":"[]","email":null,"note":"A friend","expires_at":null,"created_at":1772715671678,"created_by":{"id":"1478361302142459542","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":"{\"max_files\":5}","membership_duration":null,"metadata":"{\"n\":1.5}"}}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473584179768','1479101473582409011','application.expire','bulk','pending','{}',0,1773579671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473584179769','1479101473584179767','hook.afterAcceptInvite','urgent','pending','{"actor":{"id":"1479101473582409009","name":"ned","display_name":null,"email":"ned@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":0,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":null,"quota":"{\"max_files\":5}","quota_source":"invite","usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715671678,"approved_at":null,"expires_at":null,"last_active_at":null,"rules_version":"5499befb38db","rules_accepted_at":1772715671678,"status":"pending"},"invite":{"id":"1479101473584179765","code":"ks70nzwq98","used_by":{"name":"ned"},"status":"used","uses":1,"max_uses":1,"role":"member","groups":"[]","email":null,"note":"A friend","expires_at":null,"created_at":1772715671678,"created_by":{"id":"1478361302142459542","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":"{\"max_files\":5}","membership_duration":null,"metadata":"{\"n\":1.5}"}}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473584179770','1479101473582409011','webhook:1479101469386733644','bulk','pending','{"user":{"id":"1479101473582409009","name":"ned","display_name":null,"email":"ned@example.com","email_verified":0,"pending_email":null,"external_id":null,"role":"member","groups":[],"pending_role":null,"two_factor":0,"invited_by":{"id":"1478361302142459542","name":"root"},"discord":null,"quota":"{\"max_files\":5}","quota_source":"invite","usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772715671678,"approved_at":null,"expires_at":null,"last_active_at":null,"rules_version":"5499befb38db","rules_accepted_at":1772715671678,"status":"pending"},"invite":{"id":"1479101473584179765","code":null,"used_by":{"name":"ned"},"status":"used","uses":1,"max_uses":1,"role":"member","groups":"[]","email":null,"note":"A friend","expires_at":null,"created_at":1772715671678,"created_by":{"id":"1478361302142459542","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":"{\"max_files\":5}","membership_duration":null,"metadata":"{\"n\":1.5}"},"actor":{"id":"1479101473582409009","name":"ned"},"reason":null,"answers":[{"id":"why","label":"Why join?","value":"Zoë''s \"friend\" 🎉"},{"id":"shelf","label":"Which shelf?","value":"Poetry"},{"id":"adult","label":"I am over 18","value":true}]}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473584179771','1479101473582409011','discord.card','urgent','pending','{"name":"ned","has_own_words":1}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473584179772','1479101473582409011','discord.mint','urgent','pending','{}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473584179773','1479101473582409011','discord.reminder','bulk','pending','{}',0,1772888471678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473584179774','1479101473582409011','discord.log','urgent','pending','{"name":"ned","discord_id":null,"by":{"id":"1479101473582409009","name":"ned"},"inviter":{"id":"1478361302142459542","name":"root"},"reason":null}',0,1772715671678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473584179775','1479101473582409011','mail.application','urgent','pending','{"to":"ned@example.com","id":"1479101473582409009","name":"ned","email_nonce":"YMoBWNDD","at":1772715671678,"status_nonce":"-PyRP4M2","needs_no_review":0}',0,1772715691678,NULL,NULL,NULL,NULL,NULL,0,0),
('1479101473584179776','1479101473582290276','referral.check','bulk','pending','{}',0,1772719200000,NULL,NULL,NULL,NULL,NULL,0,0);
INSERT INTO api_keys ("id","name","key_hash","read_only","created_by_id","created_at","revoked_at","expires_at","last_used_at") VALUES
('1479098930690185967','app','0Om5WJKEGYOTGBhrWQejPOd78HLyl3Vl2XJywur-A8w',0,'1478361302142459542',1772715065405,NULL,NULL,1772712000000),
('1479098930780260555','app','pw4FGI8PbxU9H1B9Ou-nfFO1K9gKEtaX9ULOC9hvTUQ',1,'1478361302142459542',1772715065427,NULL,NULL,NULL),
('1479098930880459654','app','o0zOh2NqGh73LTpLh3K0r-qZElA88Bo00nDs8n2HrHo',0,'1478361302142459542',1772715065451,1772715065470,NULL,NULL);
INSERT INTO attempts ("key","expires_at","id") VALUES
('confirmation mails:1479098910722547424',1772718662546,NULL),
('confirmation mails:1479098917181645835',1772718662654,NULL),
('confirmation mails:1479098918250077382',1772718662715,NULL),
('s1MSDaUQgKuIISsZXF0S7E',1772718664646,NULL),
('gCDS83eVkIIdubfYb7848U',1772718664698,NULL),
('F0e-zBE9QbmP91VYMch9vz',1772718664698,NULL),
('pPpJeP36w9Npzf_vwndTNm',1772719266506,NULL),
('address changes:1479098917181645835',1772802071678,NULL),
('5-zp-Dt4e9qvbmzs3JVplT',1772719271678,NULL),
('LNeoKnUeLKmSjSUeGsm0XM',1772719271678,NULL),
('ECIsCtejzhWf-IrKD9koI9',1772719271678,NULL),
('F0e-zBE9QbmP91VYMch9vz',1772719271678,NULL),
('loOZGGv9TqWtBRcUX1Z1h7',1772719271678,NULL),
('confirmation mails:1479098917181645835',1772719271678,NULL);
INSERT INTO cards ("user_id","channel_id","message_id") VALUES
('1479098910722547424','100000000000000004','1479098911695044618'),
('1479098912683083055','100000000000000004','1479098913389543441'),
('1479098914235605447','100000000000000004','1479098915079847960'),
('1479098923308597207','100000000000000004','1479098924558975023'),
('1479098924919238024','100000000000000004','1479098925838237748'),
('1479098926270092196','100000000000000004','1479098927155249209');
INSERT INTO server_invites ("user_id","code","expires_at") VALUES
('1478376650109835713','Inv5',1773147660381),
('1479098915969443442','Inv28',1773319861945),
('1479098916575183880','Inv31',1773319862133),
('1479098917181645835','Inv34',1773319862322),
('1479098918250077382','Inv37',1773319862501),
('1479098922348346773','Inv40',1773319863499),
('1479101449972050714','Inv60',1773320466326);
INSERT INTO boards ("channel_id","message_id") VALUES
('302','1479101454839971908');
INSERT INTO referrals ("id","inviter_id","invitee_id","invitee_name","status","failure","token_week","forced","check_at","joined_at","holding_since","ended_at","was_in_server") VALUES
('1479101451885560352','1334143784945975354','1334146305320026175','confirmed','confirmed',NULL,'2026-03-02',1,NULL,1772715666506,1772715666600,1772715667058,0),
('1479101473582846588','1334143784945975354','1334146327340122182','guest','pending',NULL,'2026-03-02',0,1772719200000,1772715671678,NULL,NULL,0);
INSERT INTO referrers ("id","name","code","confirmed","confirmed_at","most_confirmed") VALUES
('1334143784945975354','host','zktc8ec4mwag',1,1772715667058,0);
INSERT INTO requests ("name_hash","content_hash","answer","expires_at") VALUES
('UJDl3g5WiHH543VWHpWM9tjP1Ke17wxU1uxUf90mCiM','J64w04e0AvPNVqzl_2LuqkVg8SV9jrfwUyw0BMD0JPM','o6NAeIMD5Qis/CvK5XxKMbTqkN0eGbaKp7JJvRP/5tKhptZvEXCmjxWJ+qpI1hhIAsvyb0NNLfxStnjHLDaVjDWuuOvc7tBL/RNrRg8zCdB4cRqdMKJmnT9zSglqMbNu35ZavwsvQ4dRt5rjtg4Siwp5IpuJRcr0Df41GuGHIitzlUYlidzCQRB3yvtjKP+GblT3Q2edPFIsm5uCyat+jb3awq55TPD1CyQE+mdjZMV31P+g/PxtKFsOZrORVFaXyf3Adyeyf0eWq00uHFLHdSWWII2ibvFRhffl213iW+ut21avxuYEx3HBbGBB45C6vR3tldmNl0/n0zSS/WUnPK8JYaQB8ApAxyeICuXdICqK69UQdPkqLZ6z1Zqh/lon58t5ahfTFRAV0E3uJ8IYvSojrL6rGxcZHE/xjXM3RYPMtHBxD4ZyEJj9lePDGNqScn1l5eI8vrwwKLHEvjzV4fEUcnlgmflJnokdOoOQ/ktooeYGfquYMgnSAxaRtUOOgyxMxIpK0eye5MRMUh16CytaBgxdkvCkQMAvlp7mPzfavxPTRBplXD1qDiR3ZRmd9CdJPkeorYtLvilWBBJzGlZsCbU=',1772801465485);
INSERT INTO sessions ("token_hash","gate_hash","id","user_id","device","created_at","expires_at","methods","authenticated_at","last_used_at") VALUES
('8NdRbMNLcTbFf05Oc8LFx8yBZrzARM2TVoUzA1xNBvw','TM9aceBVQtqOfcD1lSQlW751atIysuDW1iK86KqC-ig','1478361302161111157','1478361302142459542',NULL,1772539201059,1775131201059,'["password"]',1772539201059,NULL),
('3_gtGs38L_xogqDsH0tN_I1VnJphCwr6EIHw76X4km8','5_wpQSwRmPz2zTU7EXtqRk57cztXeLuulZ-135oz3Ro','1479098912412585782','1479098910722547424',NULL,1772715061048,1775307061048,'["password"]',1772715061048,NULL),
('vaWZ0H46qw7oioxyk8PvumdOukI_9hJATEJ-dg8LGns','uhHQ_T4twTrYh1c6iDRLWMUWQrr9pYsnO-VnsQwdXIk','1479098913967774582','1479098912683083055',NULL,1772715061418,1775307061418,'["password"]',1772715061418,NULL),
('QlFZMwS_YANxsNiDCxEZ5SJa7Nfhyh_MN8LD19NZSvo','tb92wGOxcCGGkY1HtkSu9LHrB6ApmQaNdvd_eglrD1w','1479098915683563766','1479098914235605447',NULL,1772715061827,1775307061827,'["password"]',1772715061827,NULL),
('KFTIix1V8Bhduezh3XsDXLZXc_4IIwFizbMiE7zA_3k','j0--KD5sNR3A35b0ESgmMN8SQU1ov-nSSwmKBzmpQQ0','1479098916283080794','1479098915969443442',NULL,1772715061970,1775307061970,'["password"]',1772715061970,NULL),
('W0ubcGQMh-iasWhGncnE0gzwmr8vxslonxgD4JYvfyM','F4WelvmQr7kUBX3PeN_PYn81kL-mgBJxZ7BypcGdjmU','1479098916898889157','1479098916575183880',NULL,1772715062117,1775307062117,'["password"]',1772715062117,NULL),
('OXGIgD5vAUAdnAL18t9ZBDk5FfTh-kbi-ts4_sKeaDQ','TQxe3DofbZD3nQDRD0Rbkl-nOf4iNp2xCIN3K5pdNWo','1479098917769938694','1479098917181645835',NULL,1772715062325,1775307062325,'["password"]',1772715062325,NULL),
('K-4L7P23FzEZSNy9h6fREIYPFhHt-6abTIyTXgOGV9o','7-zrghm1MUKl_EApn_y9NRG2B8iVE0O-2p64hilPJe4','1479098918613979140','1479098918250077382',NULL,1772715062526,1775307062526,'["password"]',1772715062934,NULL),
('GKR6ViAr8ZIkDQMOyz1DHK3hXDsKho1YTxlERbqTuHM','7L4Fk6pczMS0TcMX7K3GaEZAFnFBXCde3hDsMpZKCMg','1479098920607508936','1479098918250077382',NULL,1772715063001,1775307063001,'["passkey"]',1772715063001,NULL),
('tdDCn4CP0ont7uflEibLQ-pM6Pcq-VCzqUiW5_nwJGo','d9kFaMptgu33wcJFHTWwm5RJT9OzNCGSk6x0s5DDJkA','1479098931545795740','1479098910722547424',NULL,1772715065609,1775307065609,'["password"]',1772715065609,NULL),
('YrtnycQaEuBYnI5_KAeuj9YOiPuV0Th1n2UHqBIjjso','ZN2fi3PwlDAQJiuuDs-d3GQHcQnOO6YZGQl_m-eZgqI','1479101473582580580','1479098918250077382',NULL,1772715671678,1775307671678,'["password","recovery code"]',1772715671678,NULL);
INSERT INTO switches ("name","value") VALUES
('signing_key',174094308390568),
('schedule',84019093451120),
('open_registration',1),
('referral_hold',172800000),
('settings_version',12096645567429);
INSERT INTO waitlist ("id","email","message","status","nonce","invite_id","created_at","kept_until") VALUES
('1479098927718022354','jo@example.com',NULL,'unconfirmed','P-njr5GB',NULL,1772715064698,1772974264698),
('1479101473580850865','pat@example.com',NULL,'unconfirmed','vLif1b2W',NULL,1772715671678,1772974871678);
INSERT INTO webhooks ("id","url","events","nonce","created_at") VALUES
('1479098932068922480','https://gone.example/hook','["group.created"]','r9ww_Vg7',1772715065734),
('1479101469386733644','https://receiver.example/hook','["user.registered","user.approved","user.denied","user.updated","user.expiring","user.expired","user.renewed","invite.canceled","waitlist.requested","referral.joined"]','56fqi87v',1772715670678);
INSERT INTO daily_totals ("type","day","count") VALUES
('invite.created',20515,1),
('user.registered',20515,1),
('invite.created',20517,20),
('user.registered',20517,14),
('user.approved',20517,8),
('referral.joined',20517,2),
('referral.holding',20517,1),
('referral.confirmed',20517,1),
('user.denied',20517,2);
INSERT INTO events ("id","change_id","once","type","actor_id","agent_id","surface","user_id","invite_id","reason","data","created_at") VALUES
('1478361302166364563','1478361302166364563','ll25MPLoqxwo3V9cIv5FyA','user.registered','1478361302142459542',NULL,'api','1478361302142459542',NULL,NULL,'{"first_admin":true}',1772539201061),
('1478376649840248804','1478376649840248804','5B9KBkzwgL-T7FFhHJPAqw','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1478376649828993549',NULL,'{}',1772542860231),
('1478376650121317927','1478376650121317927','sRkRV0prAr4n2RmTHLO3_A','user.registered','1478376650109835713',NULL,'api','1478376650109835713','1478376649828993549',NULL,'{}',1772542860298),
('1478376650121317928','1478376650121317927',NULL,'invite.accepted','1478376650109835713',NULL,'api','1478376650109835713','1478376649828993549',NULL,'{"new_account":true}',1772542860298),
('1478376650492659099','1478376650492659099','1YqslGpVQLaeRmsI8iS1dw','server_invite.minted',NULL,NULL,'system','1478376650109835713',NULL,NULL,'{"first":true}',1772542860387),
('1479098910257239439','1479098910257239439','WFYwPKERe68fI0M1K_-Avw','group.created','1478361302142459542',NULL,'api',NULL,NULL,NULL,'{"name":"family"}',1772715060534),
('1479098910336346146','1479098910336346146','oBpCT6yhR8aUunJHPzk1Og','group.created','1478361302142459542',NULL,'api',NULL,NULL,NULL,'{"name":"books"}',1772715060553),
('1479098910432984569','1479098910432984569','3AEpA2o9Vz7OlbUvMcArYA','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479098910424679918',NULL,'{}',1772715060576),
('1479098910728097867','1479098910728097867','LHF6_hpqzYiUf_nCVSEqVQ','user.registered','1479098910722547424',NULL,'api','1479098910722547424','1479098910424679918',NULL,'{}',1772715060646),
('1479098910728097868','1479098910728097867',NULL,'invite.accepted','1479098910722547424',NULL,'api','1479098910722547424','1479098910424679918',NULL,'{"new_account":true}',1772715060646),
('1479098911069316578','1479098911069316578','-W3J_21BNfZcRO7m0W9eGw','server_invite.minted',NULL,NULL,'system','1479098910722547424',NULL,NULL,'{"first":true}',1772715060727),
('1479098911391318594','1479098911391318594','discord:1','user.linked','1479098910722547424',NULL,'discord','1479098910722547424',NULL,NULL,'{}',1772715060804),
('1479098911829459445','1479098911829459445','zsiTFbNKOzWA62PTs6btyw','user.approved','1478361302142459542',NULL,'api','1479098910722547424',NULL,NULL,'{}',1772715060909),
('1479098912412585783','1479098912412585783','VKIxNhFhQfzN5zV5NteAWQ','session.started','1479098910722547424',NULL,'api','1479098910722547424',NULL,NULL,'{"methods":["password"]}',1772715061048),
('1479098912501359383','1479098912501359383','PCBRebsxjnXqn6KUyx7RMQ','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479098912501359382',NULL,'{}',1772715061069),
('1479098912686537629','1479098912686537629','z92tsiCOIRaCqBOWGacT5w','user.registered','1479098912683083055',NULL,'api','1479098912683083055','1479098912501359382',NULL,'{}',1772715061113),
('1479098912686537630','1479098912686537629',NULL,'invite.accepted','1479098912683083055',NULL,'api','1479098912683083055','1479098912501359382',NULL,'{"new_account":true}',1772715061113),
('1479098912982677933','1479098912982677933','G0o_HrxEVnNlUSp7bnQxxA','server_invite.minted',NULL,NULL,'system','1479098912683083055',NULL,NULL,'{"first":true}',1772715061183),
('1479098913172165122','1479098913172165122','discord:2','user.linked','1479098912683083055',NULL,'discord','1479098912683083055',NULL,NULL,'{}',1772715061229),
('1479098913521603673','1479098913521603673','IZUxTSZT0TPriSITJ4tkbQ','user.approved','1478361302142459542',NULL,'api','1479098912683083055',NULL,NULL,'{}',1772715061312),
('1479098913969594226','1479098913969594226','k5hXQ1pR2-KHX0qGx59lsw','session.started','1479098912683083055',NULL,'api','1479098912683083055',NULL,NULL,'{"methods":["password"]}',1772715061419),
('1479098914034162109','1479098914034162109','N97rYCqaPHgrcnroAF-KxQ','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479098914028243777',NULL,'{}',1772715061434),
('1479098914243149564','1479098914243149564','aYBd7SbLlSltSjY8v2f_Uw','user.registered','1479098914235605447',NULL,'api','1479098914235605447','1479098914028243777',NULL,'{}',1772715061484),
('1479098914243149565','1479098914243149564',NULL,'invite.accepted','1479098914235605447',NULL,'api','1479098914235605447','1479098914028243777',NULL,'{"new_account":true}',1772715061484),
('1479098914549578305','1479098914549578305','sWq0aJp5tz1OyYYrkCno9A','server_invite.minted',NULL,NULL,'system','1479098914235605447',NULL,NULL,'{"first":true}',1772715061557),
('1479098914799883954','1479098914799883954','discord:3','user.linked','1479098914235605447',NULL,'discord','1479098914235605447',NULL,NULL,'{}',1772715061617),
('1479098915251686986','1479098915251686986','5J_PGkLQZlNt4wg7f0bk6g','user.approved','1478361302142459542',NULL,'api','1479098914235605447',NULL,NULL,'{}',1772715061724),
('1479098915683563767','1479098915683563767','kK4zvaqTgLhNJH-ZS5SZQQ','session.started','1479098914235605447',NULL,'api','1479098914235605447',NULL,NULL,'{"methods":["password"]}',1772715061827),
('1479098915780137667','1479098915780137667','AoAoGerPhyDibsrpCCjoOg','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479098915780137666',NULL,'{}',1772715061850),
('1479098915974210397','1479098915974210397','5TwJgtFQ1Bb6Oq8BEI9chw','user.registered','1479098915969443442',NULL,'api','1479098915969443442','1479098915780137666',NULL,'{}',1772715061897),
('1479098915974210398','1479098915974210397',NULL,'invite.accepted','1479098915969443442',NULL,'api','1479098915969443442','1479098915780137666',NULL,'{"new_account":true}',1772715061897),
('1479098916094152984','1479098916094152984','8ImpEO3aj2WmAguHWzzW3g','user.approved','1478361302142459542',NULL,'api','1479098915969443442',NULL,NULL,'{}',1772715061925),
('1479098916201825192','1479098916201825192','QsclgaFKQIgCbXYBpSa2Vg','server_invite.minted',NULL,NULL,'system','1479098915969443442',NULL,NULL,'{"first":true}',1772715061952),
('1479098916283080795','1479098916283080795','xX6tnN2AZKsH5Wo8hcb8Tg','session.started','1479098915969443442',NULL,'api','1479098915969443442',NULL,NULL,'{"methods":["password"]}',1772715061970),
('1479098916353642073','1479098916353642073','iUKiNdaoBYuagYxkla-Lng','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479098916353642072',NULL,'{}',1772715061987),
('1479098916575183882','1479098916575183882','s0czK1vs6WDNrhrkE7-fyQ','user.registered','1479098916575183880',NULL,'api','1479098916575183880','1479098916353642072',NULL,'{}',1772715062040),
('1479098916575183883','1479098916575183882',NULL,'invite.accepted','1479098916575183880',NULL,'api','1479098916575183880','1479098916353642072',NULL,'{"new_account":true}',1772715062040),
('1479098916713733093','1479098916713733093','rvSVA4VMNILN_sC8vPSBEA','user.approved','1478361302142459542',NULL,'api','1479098916575183880',NULL,NULL,'{}',1772715062073),
('1479098916898889158','1479098916898889158','Hes3kiE_L8QSyfaJFPQNyQ','session.started','1479098916575183880',NULL,'api','1479098916575183880',NULL,NULL,'{"methods":["password"]}',1772715062117),
('1479098916994790240','1479098916994790240','YZqw-OMeQTHnyPxh9SB5rg','server_invite.minted',NULL,NULL,'system','1479098916575183880',NULL,NULL,'{"first":true}',1772715062140),
('1479098917042796034','1479098917042796034','VBbVVLrT99EgDRrSqJlpaw','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479098917036058373',NULL,'{}',1772715062152),
('1479098917181645837','1479098917181645837','isvwdRP5GXToKOid2eMzwA','user.registered','1479098917181645835',NULL,'api','1479098917181645835','1479098917036058373',NULL,'{}',1772715062185),
('1479098917181645838','1479098917181645837',NULL,'invite.accepted','1479098917181645835',NULL,'api','1479098917181645835','1479098917036058373',NULL,'{"new_account":true}',1772715062185),
('1479098917472163069','1479098917472163069','XtoV-RMLt-UeMNonVHtgtA','user.approved','1478361302142459542',NULL,'api','1479098917181645835',NULL,NULL,'{}',1772715062254),
('1479098917774583517','1479098917774583517','GX175BS3vF0nvfGTDyDfxQ','session.started','1479098917181645835',NULL,'api','1479098917181645835',NULL,NULL,'{"methods":["password"]}',1772715062326),
('1479098917820536265','1479098917820536265','4K93zK456vcokMWGcuwb5A','server_invite.minted',NULL,NULL,'system','1479098917181645835',NULL,NULL,'{"first":true}',1772715062337),
('1479098918144788934','1479098918144788934','KYoKh9o0WSWZhu6SXFIcSw','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479098918144788933',NULL,'{}',1772715062414),
('1479098918250077384','1479098918250077384','WCmdeoFMi6ymjIGCgBA-rw','user.registered','1479098918250077382',NULL,'api','1479098918250077382','1479098918144788933',NULL,'{}',1772715062439),
('1479098918250077385','1479098918250077384',NULL,'invite.accepted','1479098918250077382',NULL,'api','1479098918250077382','1479098918144788933',NULL,'{"new_account":true}',1772715062439),
('1479098918384497832','1479098918384497832','30KpSZe7vqyjJv9sqdheYw','user.approved','1478361302142459542',NULL,'api','1479098918250077382',NULL,NULL,'{}',1772715062471),
('1479098918554930934','1479098918554930934','__vZIYvjU60RFiM_z45BzQ','server_invite.minted',NULL,NULL,'system','1479098918250077382',NULL,NULL,'{"first":true}',1772715062512),
('1479098918617749440','1479098918617749440','Qs6YdUFFi5o3D2FnnSIrBg','session.started','1479098918250077382',NULL,'api','1479098918250077382',NULL,NULL,'{"methods":["password"]}',1772715062528),
('1479098918697998271','1479098918697998271','pPArJ0oJWmeX87hsCnRtGw','user.confirmation_requested','1479098910722547424',NULL,'api','1479098910722547424',NULL,NULL,'{}',1772715062546),
('1479098919015364889','1479098919015364889','fqQLCmeAD8QTMKHJ2ij5uQ','user.updated','1479098910722547424',NULL,'api','1479098910722547424',NULL,NULL,'{"fields":["email_verified"]}',1772715062622),
('1479098919148787547','1479098919148787547','pU3oWOhl-FeZIjHGC8Kyeg','user.confirmation_requested','1479098917181645835',NULL,'api','1479098917181645835',NULL,NULL,'{}',1772715062654),
('1479098919334976546','1479098919334976546','j3QtODmHdh_j4iEHv3TVcg','user.updated','1479098917181645835',NULL,'api','1479098917181645835',NULL,NULL,'{"fields":["email_verified"]}',1772715062698),
('1479098919407850353','1479098919407850353','9TLub08NPziaRprc1-oDzg','user.confirmation_requested','1479098918250077382',NULL,'api','1479098918250077382',NULL,NULL,'{}',1772715062715),
('1479098919597396013','1479098919597396013','xbSd3f-ccudB39nM8GQT5g','user.updated','1479098918250077382',NULL,'api','1479098918250077382',NULL,NULL,'{"fields":["email_verified"]}',1772715062761),
('1479098919744789062','1479098919744789062','qIUqGl2dKTH_iZdPcZCi1g','user.factor_setup_started','1479098918250077382',NULL,'api','1479098918250077382',NULL,NULL,'{"factor":"totp"}',1772715062796),
('1479098919870937267','1479098919870937267','w4_vl06Mn2B-0Oh67y81mw','user.factor_added','1479098918250077382',NULL,'api','1479098918250077382',NULL,NULL,'{"factor":"totp"}',1772715062826),
('1479098920048909676','1479098920048909676','1Ox2cUJ-Q6YIF80yrxTTSQ','user.factor_setup_started','1479098918250077382',NULL,'api','1479098918250077382',NULL,NULL,'{"factor":"passkey"}',1772715062868),
('1479098920323133638','1479098920323133638','uERrYogRrKyPWFMFERx-Gw','user.factor_added','1479098918250077382',NULL,'api','1479098918250077382',NULL,NULL,'{"factor":"passkey","passkey_id":"1479098920323133637"}',1772715062934),
('1479098920607508937','1479098920607508937','RRde0OSBo3fvEnn9okhuBg','session.started','1479098918250077382',NULL,'api','1479098918250077382',NULL,NULL,'{"methods":["passkey"]}',1772715063001),
('1479098921153953461','1479098921153953461','ILOLnH-pts603NaJ0KDv-A','signing_key.created',NULL,NULL,'system',NULL,NULL,NULL,'{"kid":"1479098920779313624"}',1772715063132),
('1479098921273528091','1479098921273528091','Wn8viznMTe6Kfu7s4yfRTA','app.created','1478361302142459542',NULL,'api',NULL,NULL,NULL,'{"app_id":"1479098921273528090","name":"Wiki"}',1772715063160),
('1479098921407894283','1479098921407894283','vyRINnTfHoLqt0vEvUOk1w','app.created','1478361302142459542',NULL,'api',NULL,NULL,NULL,'{"app_id":"1479098921407894282","name":"Phone"}',1772715063192),
('1479098921463319029','1479098921463319029','i_pQ8uZQXrtcRz1ry-iL2Q','app.authorized','1479098910722547424',NULL,'page','1479098910722547424',NULL,NULL,'{"app_id":"1479098921273528090"}',1772715063205),
('1479098921523636043','1479098921523636043','hNisX5JiUxCd-TurDeuFfg','app.token_issued','1479098910722547424',NULL,'oidc','1479098910722547424',NULL,NULL,'{"grant_type":"authorization_code","app_id":"1479098921273528090"}',1772715063220),
('1479098921611337619','1479098921611337619','EnTIZbfmwmZiUYMqzhq-wg','app.authorized','1479098910722547424',NULL,'page','1479098910722547424',NULL,NULL,'{"app_id":"1479098921407894282"}',1772715063241),
('1479098921666521959','1479098921666521959','pFeulrOb90g9oZuk247v0g','app.token_issued','1479098910722547424',NULL,'oidc','1479098910722547424',NULL,NULL,'{"grant_type":"authorization_code","app_id":"1479098921407894282"}',1772715063254),
('1479098921738456242','1479098921738456242','AnZF8IZzrMWBrY_tNjI-KA','app.authorized','1479098912683083055',NULL,'page','1479098912683083055',NULL,NULL,'{"app_id":"1479098921273528090"}',1772715063271),
('1479098921803860538','1479098921803860538','ohoSb58ngQuUbg9D9onViQ','app.token_issued','1479098912683083055',NULL,'oidc','1479098912683083055',NULL,NULL,'{"grant_type":"authorization_code","app_id":"1479098921273528090"}',1772715063287),
('1479098921871004428','1479098921871004428','9auasi-jx8xV2CDjhwnaFQ','app.authorized','1479098914235605447',NULL,'page','1479098914235605447',NULL,NULL,'{"app_id":"1479098921273528090"}',1772715063303),
('1479098921961690306','1479098921961690306','HmvjGvaF33-0oXUS5Umnfw','app.token_issued','1479098914235605447',NULL,'oidc','1479098914235605447',NULL,NULL,'{"grant_type":"authorization_code","app_id":"1479098921273528090"}',1772715063324),
('1479098922056220175','1479098922056220175','PknwjEP3oAsoRzxzow9f3A','app.token_issued','1479098910722547424',NULL,'oidc','1479098910722547424',NULL,NULL,'{"grant_type":"refresh_token","app_id":"1479098921407894282"}',1772715063347),
('1479098922179098038','1479098922179098038','NA58lwG9SNJOrQjSOtuMhg','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479098922179098037',NULL,'{}',1772715063376),
('1479098922397006061','1479098922397006061','6wNvVzeSeZ9TWRweRUlMrQ','user.registered','1479098922348346773',NULL,'api','1479098922348346773','1479098922179098037',NULL,'{}',1772715063428),
('1479098922397006062','1479098922397006061',NULL,'invite.accepted','1479098922348346773',NULL,'api','1479098922348346773','1479098922179098037',NULL,'{"new_account":true}',1772715063428),
('1479098922502419219','1479098922502419219','jCzSdLZxG6wvVJmfklWWwQ','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479098922502419218',NULL,'{}',1772715063453),
('1479098922703327174','1479098922703327174','l_QtDmp_OUapMPoToRzM1A','server_invite.minted',NULL,NULL,'system','1479098922348346773',NULL,NULL,'{"first":true}',1772715063501),
('1479098922798925968','1479098922798925968','Y9R8g4KuqlCG9keKYe54cA','user.registered','1479098922794778368',NULL,'api','1479098922794778368','1479098922502419218',NULL,'{}',1772715063524),
('1479098922798925969','1479098922798925968',NULL,'invite.accepted','1479098922794778368',NULL,'api','1479098922794778368','1479098922502419218',NULL,'{"new_account":true}',1772715063524),
('1479098923017468238','1479098923017468238','Km_ca-6pdB-YaHmyFFl4Gw','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479098923014498284',NULL,'{}',1772715063576),
('1479098923310361771','1479098923310361771','_6_w-JV34MSNLm6IjJef2Q','user.registered','1479098923308597207',NULL,'api','1479098923308597207','1479098923014498284',NULL,'{}',1772715063646),
('1479098923310361772','1479098923310361771',NULL,'invite.accepted','1479098923308597207',NULL,'api','1479098923308597207','1479098923014498284',NULL,'{"new_account":true}',1772715063646),
('1479098923600042478','1479098923600042478','t1tdXwgNId2eetlyuS0lhg','server_invite.minted',NULL,NULL,'system','1479098922794778368',NULL,NULL,'{"first":true}',1772715063715),
('1479098923922744108','1479098923922744108','et6fYhPYoTmm1MAthJIAHQ','server_invite.minted',NULL,NULL,'system','1479098923308597207',NULL,NULL,'{"first":true}',1772715063792),
('1479098924262712075','1479098924262712075','discord:4','user.linked','1479098923308597207',NULL,'discord','1479098923308597207',NULL,NULL,'{}',1772715063873),
('1479098924699270049','1479098924699270049','4GSkIlnjSW9Y0CBFg6m9BA','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479098924696606778',NULL,'{}',1772715063977),
('1479098924919238026','1479098924919238026','8O1QtyDgv0rdhYK_U9KT5Q','user.registered','1479098924919238024',NULL,'api','1479098924919238024','1479098924696606778',NULL,'{}',1772715064029),
('1479098924919238027','1479098924919238026',NULL,'invite.accepted','1479098924919238024',NULL,'api','1479098924919238024','1479098924696606778',NULL,'{"new_account":true}',1772715064029),
('1479098925262025289','1479098925262025289','Rp8c--OWfGvEYN6EI9k_zw','server_invite.minted',NULL,NULL,'system','1479098924919238024',NULL,NULL,'{"first":true}',1772715064111),
('1479098925555014130','1479098925555014130','discord:5','user.linked','1479098924919238024',NULL,'discord','1479098924919238024',NULL,NULL,'{}',1772715064181),
('1479098925988650520','1479098925988650520','jjNpgR0KBt2nnsN-eFawPw','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479098925988650519',NULL,'{}',1772715064284),
('1479098926270092198','1479098926270092198','w_thR8V1kTtXWj-pihhmyw','user.registered','1479098926270092196',NULL,'api','1479098926270092196','1479098925988650519',NULL,'{}',1772715064351),
('1479098926270092199','1479098926270092198',NULL,'invite.accepted','1479098926270092196',NULL,'api','1479098926270092196','1479098925988650519',NULL,'{"new_account":true}',1772715064351),
('1479098926535233516','1479098926535233516','39t0bUTsBhArTiIU0E8Fmg','server_invite.minted',NULL,NULL,'system','1479098926270092196',NULL,NULL,'{"first":true}',1772715064415),
('1479098926877751435','1479098926877751435','discord:6','user.linked','1479098926270092196',NULL,'discord','1479098926270092196',NULL,NULL,'{}',1772715064496),
('1479098927330021218','1479098927330021218','5RPmpLsTbpRtPGQYH2pysw','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479098927323686523',NULL,'{}',1772715064604),
('1479098927503525740','1479098927503525740','uSeJHmQTr_qi_auB3Vd5jQ','user.reset_requested',NULL,NULL,'api','1479098915969443442',NULL,NULL,'{}',1772715064646),
('1479098927724580776','1479098927724580776','DlbajTxmwB5TWSRKCdzCvA','waitlist.requested',NULL,NULL,'api',NULL,NULL,NULL,'{"entry_id":"1479098927718022354"}',1772715064698),
('1479098927882626169','1479098927882626169','RHbXL5_z2467bErWQiY9Sg','import.requested',NULL,NULL,'cli',NULL,NULL,NULL,'{"members":1}',1772715064736),
('1479098927882626170','1479098927882626169',NULL,'user.imported',NULL,NULL,'cli','1479098927882626168',NULL,NULL,'{"total":0}',1772715064736),
('1479098927882630266','1479098927882630266','_c4sbVIM6pHd_0wx2EUbJw','import.requested',NULL,NULL,'cli',NULL,NULL,NULL,'{"mail":true}',1772715064736),
('1479098927882630267','1479098927882630266',NULL,'user.welcomed',NULL,NULL,'cli','1479098927882626168',NULL,NULL,'{}',1772715064736),
('1479098930690185968','1479098930690185968','syhNFPQrUoXizp9oD3fbtw','api_key.created','1478361302142459542',NULL,'api',NULL,NULL,NULL,'{"key_id":"1479098930690185967","name":"app","read_only":false}',1772715065405),
('1479098930780260556','1479098930780260556','sIldPGGpNben_MZFkjihqA','api_key.created','1478361302142459542',NULL,'api',NULL,NULL,NULL,'{"key_id":"1479098930780260555","name":"app","read_only":true}',1772715065428),
('1479098930880459655','1479098930880459655','Tx8ZZ7Hf9X6ptVCLCjEHfg','api_key.created','1478361302142459542',NULL,'api',NULL,NULL,NULL,'{"key_id":"1479098930880459654","name":"app","read_only":false}',1772715065451),
('1479098930961883902','1479098930961883902','HwO0klN_J6fFJ1TNFeWspQ','api_key.revoked','1478361302142459542',NULL,'api',NULL,NULL,NULL,'{"key_id":"1479098930880459654","name":"app"}',1772715065470),
('1479098931023348689','1479098931023348689','J64w04e0AvPNVqzl_2LuqkVg8SV9jrfwUyw0BMD0JPM','invite.created',NULL,'1479098930690185967','api',NULL,'1479098931023348688',NULL,'{}',1772715065485),
('1479098931377154352','1479098931377154352','discord:7','referral.link_made',NULL,'1334143784945975354','discord',NULL,NULL,NULL,'{"inviter_id":"1334143784945975354"}',1772715065569),
('1479098931552822910','1479098931552822910','-QW00iDFIk32LPzeR72vVA','session.started','1479098910722547424',NULL,'api','1479098910722547424',NULL,NULL,'{"methods":["password"]}',1772715065611),
('1479098931952810812','1479098931952810812','SS4ZUoFK9VWAQpgE35ViPQ','user.password_link_made','1478361302142459542',NULL,'api','1479098916575183880',NULL,NULL,'{}',1772715065706),
('1479098932068922481','1479098932068922481','cet5kTU_oKdHV2GwqyK09g','webhook.created','1478361302142459542',NULL,'api',NULL,NULL,NULL,'{"webhook_id":"1479098932068922480"}',1772715065734),
('1479098932197502222','1479098932197502222','izOx6tJB-D08LNbJtZtU4g','group.created','1478361302142459542',NULL,'api',NULL,NULL,NULL,'{"name":"choir"}',1772715065765),
('1479098932430602854','1479098932430602854','faNBplW3fJ9g9rQhJC6rFw','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479098932406738827',NULL,'{}',1772715065820),
('1479098932907696050','1479098932907696050','hupWi352F-SPFMA-JULJpw','destination.paused',NULL,NULL,'system',NULL,NULL,NULL,'{"destination":"webhook:1479098932068922480","reason":"gone"}',1772715065934),
('1479101449577156732','1479101449577156732','r8XgcaUsm7U6maMUChU73w','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479101449577156731',NULL,'{}',1772715665955),
('1479101449873069727','1479101449873069727','remind:1478376650109835713','user.reminded',NULL,NULL,'system','1478376650109835713',NULL,NULL,'{}',1772715666025),
('1479101449972050716','1479101449972050716','__-NHsKWtiO1TRm1LrL0iA','user.registered','1479101449972050714',NULL,'api','1479101449972050714','1479101449577156731',NULL,'{}',1772715666049),
('1479101449972050717','1479101449972050716',NULL,'invite.accepted','1479101449972050714',NULL,'api','1479101449972050714','1479101449577156731',NULL,'{"new_account":true}',1772715666049),
('1479101450798664018','1479101450798664018','zeUo__ziohloqcbcDsW1sw','destination.paused',NULL,NULL,'system',NULL,NULL,NULL,'{"destination":"mail","reason":"rejected"}',1772715666246),
('1479101451150327160','1479101451150327160','8fKFPY506FzNBeNz3AUekA','server_invite.minted',NULL,NULL,'system','1479101449972050714',NULL,NULL,'{"first":true}',1772715666330),
('1479101451890009554','1479101451890009554','Ofn0Ki8pk0FCYNlQk2tlxw','referral.reserved',NULL,NULL,'page',NULL,NULL,NULL,'{"referral_id":"1479101451885560352","inviter_id":"1334143784945975354","invitee_id":"1334146305320026175"}',1772715666506),
('1479101451983281434','1479101451983281434','yA1Tg81rymAPhlTGwn71bA','referral.joined',NULL,NULL,'system',NULL,NULL,NULL,'{"referral_id":"1479101451885560352","inviter_id":"1334143784945975354","invitee_id":"1334146305320026175"}',1772715666529),
('1479101452282459549','1479101452282459549','discord:8','referral.holding',NULL,'1333406156575473666','discord',NULL,NULL,NULL,'{"referral_id":"1479101451885560352","inviter_id":"1334143784945975354","invitee_id":"1334146305320026175"}',1772715666600),
('1479101453099804534','1479101453099804534','discord:9','referral.check_requested',NULL,'1333406156575473666','discord',NULL,NULL,NULL,'{"which":"forced"}',1772715666795),
('1479101453525137107','1479101453525137107','oF5kiwDTeWHQjPRVtWN33Q','server_invite.revoked',NULL,NULL,'system',NULL,NULL,NULL,'{"codes":["foreign"],"makers":["1333406156575473666"]}',1772715666896),
('1479101454207095460','1479101454207095460','2iH2h20ASwk-Xe0AGMB_5g','referral.confirmed',NULL,NULL,'system',NULL,NULL,NULL,'{"referral_id":"1479101451885560352","inviter_id":"1334143784945975354","invitee_id":"1334146305320026175"}',1772715667059),
('1479101454207095461','1479101454207095460',NULL,'referral.milestone',NULL,NULL,'system',NULL,NULL,NULL,'{"inviter_id":"1334143784945975354","confirmed":1}',1772715667059),
('1479101469386733645','1479101469386733645','3Yg5KFLG6Lo-RlkifIT-dA','webhook.created','1478361302142459542',NULL,'api',NULL,NULL,NULL,'{"webhook_id":"1479101469386733644"}',1772715670678),
('1479101469388409525','1479101469388409525','w4ihq9JoiD4PrSVk6AfCkQ','user.updated','1478361302142459542',NULL,'api','1479098914235605447',NULL,NULL,'{"expires_at":"2026-03-12T13:01:11.678Z","fields":["expires_at"]}',1772715670678),
('1479101469386318538','1479101469386318538','b4ihabA1Z7AOLSiv5IE8dw','user.updated','1478361302142459542',NULL,'api','1479098912683083055',NULL,NULL,'{"expires_at":"2026-03-05T13:01:11.678Z","fields":["expires_at"]}',1772715670678),
('1479101469385915255','1479101469385915255','DoX6eMWoqB0NK1dyDZEd8A','user.updated','1478361302142459542',NULL,'api','1479098916575183880',NULL,NULL,'{"expires_at":"2026-03-05T13:01:11.678Z","fields":["expires_at"]}',1772715670678),
('1479101473583051745','1479101473583051745','N3ssLIf2riynpKvv7qeulg','membership.checked',NULL,NULL,'system',NULL,NULL,NULL,'{}',1772715671678),
('1479101473583051746','1479101473583051745',NULL,'user.expiring',NULL,NULL,'system','1479098914235605447',NULL,NULL,'{}',1772715671678),
('1479101473583051747','1479101473583051745',NULL,'user.expired',NULL,NULL,'system','1479098912683083055',NULL,NULL,'{}',1772715671678),
('1479101473583051748','1479101473583051745',NULL,'user.expired',NULL,NULL,'system','1479098916575183880',NULL,NULL,'{}',1772715671678),
('1479101473580134823','1479101473580134823','2GSMgenVVHQw51Rr4srd5A','destination.paused',NULL,NULL,'system',NULL,NULL,NULL,'{"destination":"discord","reason":"rejected"}',1772715671678),
('1479101473580952807','1479101473580952807','euuWqR5qmPzVfhnLmErmmw','user.updated','1478361302142459542',NULL,'api','1479098916575183880',NULL,NULL,'{"expires_at":null,"fields":["expires_at"]}',1772715671678),
('1479101473583051749','1479101473580952807',NULL,'user.renewed','1478361302142459542',NULL,'api','1479098916575183880',NULL,NULL,'{}',1772715671678),
('1479101473583658880','1479101473583658880','edzmuLVhok5LGlJQm5brKg','user.approved','1478361302142459542',NULL,'api','1479098926270092196',NULL,NULL,'{}',1772715671678),
('1479101473580232899','1479101473580232899','bF9RS3bOyC0WDwS56mTwNw','user.denied','1478361302142459542',NULL,'api','1479098924919238024',NULL,NULL,'{}',1772715671678),
('1479101473583295590','1479101473583295590','WSdmmQsvW4AduxPLLglmew','user.denied','1478361302142459542',NULL,'api','1479098922794778368',NULL,NULL,'{}',1772715671678),
('1479101473581161400','1479101473581161400','kQ_Dj2MG8QRxElVz52PQeA','invite.granted','1478361302142459542',NULL,'api','1479098910722547424',NULL,NULL,'{"amount":2}',1772715671678),
('1479101473580667769','1479101473580667769','ajc8_pw9Te2N3pANfch4QA','user.password_changed','1479098917181645835',NULL,'api','1479098917181645835',NULL,NULL,'{}',1772715671678),
('1479101473580256186','1479101473580256186','iRhrVThITMISqZ7jSf0C8A','user.updated','1479098917181645835',NULL,'api','1479098917181645835',NULL,NULL,'{"fields":["pending_email"]}',1772715671678),
('1479101473580419768','1479101473580419768','rVeymwYDXAAa8-9FzBWPLQ','user.reset_requested',NULL,NULL,'api','1479098910722547424',NULL,NULL,'{}',1772715671678),
('1479101473580850866','1479101473580850866','9Q_TGR5b0LO5QW7Gd_R1RA','waitlist.requested',NULL,NULL,'api',NULL,NULL,NULL,'{"entry_id":"1479101473580850865"}',1772715671678),
('1479101473581772124','1479101473581772124','cINaRMU6qvHvcvXgV2z1vg','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479101473581772123',NULL,'{}',1772715671678),
('1479101473582111577','1479101473582111577','J87NHqs-6wCJraa0b08TBA','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479101473582111576',NULL,'{}',1772715671678),
('1479101473583890188','1479101473583890188','BwAHkX_hmDKAf6nfRkqh1A','invite.canceled','1478361302142459542',NULL,'api','1478361302142459542','1479101473582111576',NULL,'{}',1772715671678),
('1479101473582362657','1479101473582362657','amwy7XfMpXgifgbnNlbXbQ','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479101473582362656',NULL,'{}',1772715671678),
('1479101473580713941','1479101473580713941','vsWH0Gt8iopxGqWRhI3F7g','invite.rejected',NULL,NULL,'api','1478361302142459542','1479101473582362656',NULL,'{}',1772715671678),
('1479101473582846589','1479101473582846589','3u-lspxzES_YLbkF_GjNXw','referral.reserved',NULL,NULL,'page',NULL,NULL,NULL,'{"referral_id":"1479101473582846588","inviter_id":"1334143784945975354","invitee_id":"1334146327340122182"}',1772715671678),
('1479101473582850686','1479101473582850686','wXnfxs3DspFnnWPv7PlpqA','referral.joined',NULL,NULL,'system',NULL,NULL,NULL,'{"referral_id":"1479101473582846588","inviter_id":"1334143784945975354","invitee_id":"1334146327340122182"}',1772715671678),
('1479101473582552709','1479101473582552709','E8b4hSSMzE5aELqh-12WAA','import.requested',NULL,NULL,'cli',NULL,NULL,NULL,'{"members":1}',1772715671678),
('1479101473583890189','1479101473582552709',NULL,'user.imported',NULL,NULL,'cli','1479101473582552708',NULL,NULL,'{"total":0}',1772715671678),
('1479101473582556806','1479101473582556806','GkVUZgdUVdxam-fyhc7IJA','import.requested',NULL,NULL,'cli',NULL,NULL,NULL,'{"mail":true}',1772715671678),
('1479101473583890190','1479101473582556806',NULL,'user.welcomed',NULL,NULL,'cli','1479101473582552708',NULL,NULL,'{}',1772715671678),
('1479101473582332554','1479101473582332554','fMxnoI3CFyCWC-jBbSRKNg','user.confirmation_requested','1479098917181645835',NULL,'api','1479098917181645835',NULL,NULL,'{}',1772715671678),
('1479101473582580581','1479101473582580581','4fpYp0z2oCxU58GrHoaDzw','session.started','1479098918250077382',NULL,'api','1479098918250077382',NULL,NULL,'{"methods":["password","recovery code"]}',1772715671678),
('1479101473583890191','1479101473582580581',NULL,'user.recovery_code_used','1479098918250077382',NULL,'api','1479098918250077382',NULL,NULL,'{}',1772715671678),
('1479101473580221916','1479101473580221916','xXxFwjWGqJkGAQ7XNoPYGg','user.updated','1478361302142459542',NULL,'api','1479098918250077382',NULL,NULL,'{"fields":["email"]}',1772715671678),
('1479101473581475459','1479101473581475459','h1fW4GnFDnv7eAe9obNc2Q','settings.updated','1478361302142459542',NULL,'api',NULL,NULL,NULL,'{"open_registration":true,"site_name":"Zoë’s Club","logo_url":"/assets/logo?v=c414cd0e204de974","accent_color":"#0f766e","require_rules_acceptance":true,"max_invites":5,"house_rules":"5499befb38db","questions":["Why join?","Which shelf?","I am over 18"],"invite_schedule":"86400,1209600","referral_hold":172800,"min_account_age":3600}',1772715671678),
('1479101473584179766','1479101473584179766','pKDsuoZmZNE2emlZxacNPw','invite.created','1478361302142459542',NULL,'api','1478361302142459542','1479101473584179765',NULL,'{}',1772715671678),
('1479101473582409011','1479101473582409011','9SB2CpwsqEq8AU3A8JdJIg','user.registered','1479101473582409009',NULL,'api','1479101473582409009','1479101473584179765',NULL,'{}',1772715671678),
('1479101473584179767','1479101473582409011',NULL,'invite.accepted','1479101473582409009',NULL,'api','1479101473582409009','1479101473584179765',NULL,'{"new_account":true}',1772715671678),
('1479101473584179768','1479101473582409011',NULL,'user.rules_accepted','1479101473582409009',NULL,'api','1479101473582409009',NULL,NULL,'{"version":"5499befb38db"}',1772715671678),
('1479101473582290276','1479101473582290276','c_DKo3hpfRQpQDqgOLQOjg','settings.updated','1478361302142459542',NULL,'api',NULL,NULL,NULL,'{"house_rules":"0c61dc519a00"}',1772715671678),
('1479101473582683236','1479101473582683236','5B8lHcyCM7GFgcqVf-R2jQ','rules.acceptance_requested','1478361302142459542',NULL,'api',NULL,NULL,NULL,'{"version":"0c61dc519a00"}',1772715671678),
('1479101473580773607','1479101473580773607','xJVo6HPGBcanmMnWqpgVDQ','user.rules_accepted','1479098910722547424',NULL,'api','1479098910722547424',NULL,NULL,'{"version":"0c61dc519a00"}',1772715671678),
('1479101473583098256','1479101473583098256','RRLtF9rCFVFHdnZSnZLnug','app.authorized','1479098910722547424',NULL,'page','1479098910722547424',NULL,NULL,'{"app_id":"1479098921273528090"}',1772715671678);
INSERT INTO migrations ("name","applied_at") VALUES
('0000_initial',0),
('0001_accounts',0),
('0002_outside_services',0),
('0003_two_factor',0),
('0004_apps_and_groups',0),
('0005_community',0),
('0006_imports',0),
('0007_search_indexes',0);
INSERT INTO denial_reasons ("user_id","encrypted_reason","expires_at") VALUES
('1479098924919238024','+50lj3zp+G7hDIRVOBBfRJmzoca6OCoFXeoxWStS/WmLJQN4lkJHAN4=',1775307671678),
('1479098922794778368','Fc2AAdAXfvddIeSwWHY5DStny/TPPwYxv9h80+Y5mCrihddsMJCd5QQ=',1775307671678);
INSERT INTO waitlist_requests ("event_id","entry_id","nonce","message","idempotency_key","expires_at") VALUES
('1479098927724580776','1479098927718022354','exfom39V',NULL,NULL,1772974264698),
('1479101473580850866','1479101473580850865','oQtVhKIM',NULL,NULL,1772974871678);
INSERT INTO destinations ("name","held_until","paused_at","reason","error","failed_job_id","announced","per_second") VALUES
('mail',1772715677161,1772715666195,'rejected','Resend returned HTTP 401. API key is invalid.','1479101451150327161',1,100),
('webhook:1479098932068922480',253370764800000,1772715065908,'gone','The endpoint returned HTTP 410.','1479098932197502223',1,NULL),
('discord.enforce-log',1772715967266,1772715667266,'rate_limit','Waiting for Discord''s rate limit.','1479101453525137108',0,NULL),
('referral.log',1772715967270,1772715668642,'rate_limit','Waiting for Discord''s rate limit.','1479101454207095464',0,NULL),
('referral.reward',1772715970202,1772715670202,'rate_limit','Waiting for Discord''s rate limit.','1479101454207095465',0,NULL),
('webhook:1479101469386733644',1772715970678,1772715670678,'down','The endpoint returned HTTP 503.','1479101469388409527',0,NULL),
('logout:1479098921273528090',1772715673678,1772715671678,'down','The app''s logout URI returned HTTP 503.','1479101473583051749',0,NULL),
('discord',1772715673678,1772715671678,'rejected','Discord rejected the bot token. Check DISCORD_TOKEN.','1479101473583051750',1,NULL);
INSERT INTO direct_channels ("discord_key","channel_id","expires_at") VALUES
('18tmf9jmFTAip348HuhnbcKS77gEZxgFNKF_KbNqGgg','1334143765077557256',1775307060998),
('VQuJTLq6amIEuZIozS0Vpz4799RpWVm_MjLHiCEbxu0','1334143766906273807',1775307061379),
('na_mdbUw3BjHVGySMcwSZm0MskwcyLFDZw5CgACYwYs','1334143768533663766',1775307061785),
('tPwqnXq8RSfXNf8IQQSZfipd9RzbvTN0onMVU5-bUVQ','1334143784945975354',1775307666676);
INSERT INTO challenges ("token_hash","purpose","user_id","data","expires_at") VALUES
('fmN8yI_mFPBRNxrLDwawqz2agqJteCvZU_ScpGspd4Y','second factor','1479098918250077382','password',1772716271678);
INSERT INTO passkeys ("id","user_id","name","credential_id","public_key","counter","transports","logs_in_alone","created_at","last_used_at") VALUES
('1479098920323133637','1479098918250077382','Passkey','9WQQIZSetn3SDZp3C7CmtVNkPATdZjBMjVNenBV4URg','pQECAyYgASFYIFSFGhEsnKm8SXfNCOnR23-I3H818AXjX1bsoZbrWh0BIlggjT4eKCLIP_qcn8h2mnP99r0_pwe3obgGGtPltqnjpZw',1,'["usb"]',1,1772715062934,1772715063001);
INSERT INTO recovery_codes ("user_id","code_hash") VALUES
('1479098918250077382','XOop-2Ea0CaJO93F1QpWLjgOLfGJ6HOk8UBQ0KdgAfo'),
('1479098918250077382','bVk_p4-GSneHb53MxC9r12vIpTQpMEKvAJcTqkrHTZw'),
('1479098918250077382','uL6kQcn7cH1kkC1XPfrdsLB38VJj1zaPkZE-l45obaE'),
('1479098918250077382','KOY8_Jm6Mywz8x3yues7MHR8G-c2TDB3AXiYSahLXOI'),
('1479098918250077382','Wljp5HUmqxxawm9hYXVwLcCS0zO_jQmgDJIAUYL0FGo'),
('1479098918250077382','5vJfrijiCqi_6Ph9Y3y8yeA4F_5MrXWiAfkeuOgIVDE'),
('1479098918250077382','-rD7zQjEAg_8xxmk_28HwuYkuw8muP_LPhBlBfu9GoI'),
('1479098918250077382','-wP_wm3OtNpOJylaIeZ5ry_ua1PG4ynzUnhSvGpWGfY'),
('1479098918250077382','QAJleDGfsFcJyFEk2I5Oc4weEDU1iWXnFevrmOr7EcY');
INSERT INTO totp_secrets ("user_id","encrypted_secret","key_id","last_step","created_at") VALUES
('1479098918250077382','0w/S54Ue6oB7vgXusymhSScXbQS7dyMnHs39AOcJUaLbcnRVNn7mOq4++8XLgZaEV+EZ39ydqUGqAeo0',174094308390568,59090502,1772715062826);
INSERT INTO apps ("id","client_id","secret_hash","name","url","redirect_uris","post_logout_redirect_uris","backchannel_logout_uri","groups","refresh_tokens","preset","claims","created_at") VALUES
('1479098921273528090','app32a90c5943e094b64d4e26ba','lfQKk79O3-aX1EFxs1Mrw4L_16WF6TUcjR2YygyLmjE','Wiki',NULL,'["https://app.example/callback"]','[]','https://app.example/logout','[]',1,NULL,'{"shelf":{"map":{"family":"top"},"default":"low"}}',1772715063160),
('1479098921407894282','appced7aefcc5f0d5c5328872ce',NULL,'Phone',NULL,'["https://app.example/callback"]','[]',NULL,'["family"]',1,NULL,'{}',1772715063192);
INSERT INTO group_members ("user_id","group_name") VALUES
('1479098910722547424','family');
INSERT INTO groups ("name","created_at") VALUES
('family',1772715060534),
('books',1772715060553),
('choir',1772715065765);
INSERT INTO app_tokens ("token_hash","grant_id","kind","scope","spent","created_at","expires_at") VALUES
('7Vp0-Zvxt1S8GaVG1GSVMrbAkXOyG0jIi7JoiKAL5Jo','1479098921463319028','access',' openid profile email groups ',0,1772715063219,1772718663219),
('0I7V0vTe-G9HMZ1PQf2bQZRturzsyMCw9ID57Yc0coY','1479098921463319028','refresh',' openid profile email groups ',0,1772715063219,1775307063219),
('Qsf0sfxGvQOkiLGAAnkCoXJbuvfN8eW-RFha5AY8Etc','1479098921611337618','access',' openid profile email groups offline_access ',0,1772715063254,1772718663254),
('wMMjLUXFL95STq0ykYEo1YbZDBkxZatmjLUXLM7w3Aw','1479098921611337618','refresh',' openid profile email groups offline_access ',1,1772715063254,1775307063254),
('y0BCyF5hDQOynxpKKOuqVwA6F_Z0OPE9uGcNqOzCGtI','1479098921738456241','access',' openid ',0,1772715063286,1772718663286),
('ORQXxmS5Otd7RECo9GyL0ne8pgXMBUuAFqpdhJfGQSg','1479098921738456241','refresh',' openid ',0,1772715063286,1775307063286),
('6CkGAL9eRISRK68PM_Xj4h4r0IiAoqUvdXE3K8SGSvc','1479098921871004427','access',' openid ',0,1772715063324,1772718663324),
('21j3e_VfzAeW5Odu6-nKXMIEpZzDFkPu1q2umn-g4GA','1479098921871004427','refresh',' openid ',0,1772715063324,1775307063324),
('PEnbgmqj43i8jI_SSNghU3yFwSjiL-zaTdxYMlKipRg','1479098921611337618','access',' openid profile email groups offline_access ',0,1772715063347,1772718663347),
('qosvLqQ3Ivb26-0MWUJqlsKWPXoCkEEpm4cUeQMBBiw','1479098921611337618','refresh',' openid profile email groups offline_access ',0,1772715063347,1775307063347);
INSERT INTO grants ("id","app_id","user_id","session_id","auth_time","methods","scope","nonce","redirect_uri","code_challenge","code_hash","redeemed","revoked","logout_change_id","expires_at") VALUES
('1479098921463319028','1479098921273528090','1479098910722547424','1479098912412585782',1772715061048,'["password"]',' openid profile email groups ',NULL,'https://app.example/callback','HoHV0N6KYM9A6AgaIfsnOd1eKZGTgvrNO3dUJxCfLaE','d6NiOdrgz2aur835eWdZRWMHWGTS4SdUwSIEudbl_hQ',1,0,NULL,1807275063219),
('1479098921611337618','1479098921407894282','1479098910722547424','1479098912412585782',1772715061048,'["password"]',' openid profile email groups offline_access ',NULL,'https://app.example/callback','UtQT3yDtK2JYmJAWPypVUpPmzQy5gN4feAT1b2TJoe4','nqe4Qz4SEp-S6Ru0vgT6t2OqZv_6MsaGu5xYy4cBVU0',1,0,NULL,1775307063347),
('1479098921738456241','1479098921273528090','1479098912683083055','1479098913967774582',1772715061418,'["password"]',' openid ',NULL,'https://app.example/callback','nMh-gvnZep2Z2e_u_h0VPjXQI-5iCze07PZpQTWTLTo','fjzRc9uZtM65EpD4TFNwxjUMlRU4SN2TFAWVpS0cHRU',1,1,'1479101473583051745',1807275063286),
('1479098921871004427','1479098921273528090','1479098914235605447','1479098915683563766',1772715061827,'["password"]',' openid ',NULL,'https://app.example/callback','mZx6UNazeJI2tOwiP5w9b6HbkL6As-709g7Br6-j26Y','A_EdE_282rwFI42wruDZiGNxy_mOtDIXugum0tBCCWY',1,0,NULL,1807275063324),
('1479101473583098255','1479098921273528090','1479098910722547424','1479098912412585782',1772715061048,'["password"]',' openid profile email groups ','a-nonce','https://app.example/callback','cFUlenY6SpYi8QqMSfOp6O8NN-hC_2zutBsNSG3rStw','9M0DfQCir6WaL-2o_NnqIuRJ4q_Wa87Gf7t7_b0uP1U',0,0,NULL,1772715731678);
INSERT INTO signing_keys ("id","public_jwk","encrypted_private_jwk","key_id","active_at") VALUES
('1479098920779313624','{"kty":"RSA","n":"ycGCpidQEV2w1NGxvOshycZw36MEBmqzVzFc-cmiaEo1lXpQDtdthcMk2plWnvi80rFfPe81F7mY7EUlw7Q_8KHphLwF8EovaamqfXxUG_XjUOloxNFhCAeKifKVQTqiObbYdhBqvKnZXxv9cpNnBXJsc_aVA6sbqx0lAs1ckhLI4_UViEY1-AuH1YIv-WtL1NcKvOX9oM5E_F8lrbAcrPpo59ZQD2kJZbNXc8ICdva_0KEhZCtlrSfgX6pjMUI_CNFc2bY_x_n2jwl_K_AwvbiwL8Ln_CP433rYHo0s7wXSwBDEvbAxv1gTELGkZCFfE2_GAW11NlpnztQDaVJYGQ","e":"AQAB"}','FmleGaiCaM8sihluDSdlXY4bZSNM414GJMHAyqtKcyZEcsuqySCKJqj/fHC87Rbwy9fsbVuPpzhcwxRindtuliHU8t7HdawN/lqYkfMUqbXRWJK8Bi52J4NW1WPXeLkmFpJZfptlrHB0FlxNvT6r64M/kJOrYnS3oCgQ9krn/wXj4skMbeClr7ui062j7lxAT1aXleTzNFB65/EXcmq/oYrOjygr3IG8h594Ak2txJkr7ViMGSh+aVgUR8oa/gEbsi6XUzLZMziNriqpYBKC7bU3e1n3Jq1v3VuaOr5SccD2byC+1y7N/0bjvR9IzRMhCMkB/cD3qj36x0A7lshiDHwXb1qKB+s/iLKoFUOyaN7SzBiQgQszuowEnI+zp2/YvepMQdFQOUZq8lcbkMsP57jRvEJwJu3LbxRI7qBi1FN4XX58LYIkwKw5gL4kyADeSwSxbmWjN7l0vf2LvvPXyWs0vqBy5cvXh09XTlcaLfQ+kGKcY1NVtzfaixKoZbyiFdpXsoGyLZICWmtY/csN14eeaZ8DU69+s0QgBeOsCiknDovtxX6Hx0JMz92zyOgj9ZCzTVsLgAvtfW/OqWpny8oWKly6Z/6ihp+rC3vyHzVy3llWtdrPuOmUzNVeCqaUEl5mlZzdxmCDZDtKjGCDSMZkUcjc7cAd3a5AY+CPPjkE9/TT3ZWKruZn547i0lTbZZdaylFuREkaCsz71nZV9ixgniCnjntLeuqjhYUS2kbv3kLHrJ3a7B9In+Irkh4aEKXTPAgKMwSOA1vFgXirCGKr0A+gDZhKOwkCwYKgTBbW0nSFxydfUSh0GBo0xiCBH3QjjqGPXKKPuEORowQUIRDmDF5pMTisn2Jd4CPvKhN2hycLe75TPspHSIenrt+9+spcQ9DzQLAkH1eWvi8QEYWMr9MnCqaG2bd9SoIyqnjlJLMMUP2RhnOvltTSQIqjCWg0nT5tXieVeissjGnmWxNSffzuRmAYvZbq9DWTh4j1wqeU1/KkcSv1xdu2/pZrX8Hxf/S4xqi+2zFcR7PgAJ2jyBPp3Vf+B+PNUQPHpbR2fGsNOntk4Ga87o3d5eYACnGR6tyxM95yfmTJzNAqUZK+4D29Yd+fF1ShelItzyswhThcqIbo92mB0Q69E6KLa/oNdyZuKIgYu4cMTdYQKx6daBobbjFf6ZxueOfvdOfNqepn4VsBA9bT+MwwmdLuPBTEUuc9FEBZGt6Vtpe7GfhQKN8Z/NvdrkrYMkBNPy4RAyEL6i8i/JCajSDgFdkVU/o4zcD7XSmuUr9O9o4vGU7r2iYFb4YGrVCXsi8RcVfuTC20GzsU4WAjoRwEW75z7dYEtfpBFRvAMfpbTcHYkh4k+mRSjipokOmCeRIWMHrUfw9Q10DQDobVYGCiMSKEdT1LqdU7pkD49FUgoBcZNMV0Qu3jdNWXZNCzCIczEyLSv6nG1VXIbfNQmXn/wNywKLPNhQciy/a33YeKL1w1y7Q7J70azdlkzVvXfBgSEA943akFFDBfT9+lid2/gmfZIhrzmi+UFRvj398+cVEEBQIFxht/mSGv9tQgIqOdH7diBOQ95PpN7E6dVMfTu624vVUA9iqzY4GOc/AD4uOJGXe/6DwPiaVFL5yvdbLJdXWdYtdcqPVRgCcMBHqOD6gC69ltttXPBqwGDisFB9Es79+MT+z55ycrrS7xZdwptrHTCV8sSA9nmdyGb3JVMMwsL23lGeQi6ue33u5fjaqmtRte5bWJo6kQcQ9C4v7y8TBouxMZY/4inOJhfou3dV8ENlE9ef0k0+3KnUum2rqADK8JK3oBLLk3en/6L9ynOpRk2Di5GF7aTCRzvTOdUHcgJmM3/LT2DW8XQ1bHyWs52y7Qug1eX3+LORjKL8nXeMp7C/ZN2SDKWeXhgGkQDVp+dP6e0hEkRKDVDoLr4FdAFOhA+8c7yrqUSPgy9SPI27CZMSZFHZ2hE9elUX9gKYfg3dx2lPbLqJmsgwBjOiPFcrQAqweOcSEvBeHHEenOAGgCoSgK7T4xUIKj7UNecfEdASh/NRCeteGrMflh+HIAu1uQ4P5LeB/KlNNku95dRMM8gE39PPOLQkLCGttC+hlR9pLlxHOot01/sXHmRbhwvQJYwebsww14GGwNT/99afVExO7/lktEpsZWnk4SG7F1w50ktlaG9bqgOyc=',174094308390568,1772715063042);
INSERT INTO rule_versions ("version","text","created_at","asked_at") VALUES
('5499befb38db','Be kind.',1772715671678,NULL),
('0c61dc519a00','Be kinder.
Wipe your feet.',1772715671678,1772715671678);
INSERT INTO application_answers ("user_id","answers") VALUES
('1479101473582409009','[{"id":"why","label":"Why join?","value":"Zoë''s \"friend\" 🎉"},{"id":"shelf","label":"Which shelf?","value":"Poetry"},{"id":"adult","label":"I am over 18","value":true}]');
INSERT INTO logos ("hash","type","base64") VALUES
('c414cd0e204de974','image/png','iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==');
INSERT INTO setting_overrides ("name","value") VALUES
('SITE_NAME','"Zoë’s Club"'),
('LOGO_URL','"/assets/logo?v=c414cd0e204de974"'),
('ACCENT_COLOR','"#0f766e"'),
('REQUIRE_RULES_ACCEPTANCE','true'),
('APPLICATION_QUESTIONS','[{"id":"why","label":"Why join?","kind":"text","required":true},{"id":"shelf","label":"Which shelf?","kind":"choice","required":false,"choices":["Fiction","Poetry"]},{"id":"adult","label":"I am over 18","kind":"checkbox","required":true}]'),
('MAX_INVITES','5'),
('INVITE_SCHEDULE','[86400000,1209600000]'),
('MIN_ACCOUNT_AGE','3600000'),
('HOUSE_RULES','"Be kinder.\nWipe your feet."');
INSERT INTO import_keys ("key_hash","user_id") VALUES
('Cvm5WORuJMKubHd8ScaGP9b_4uYLK2OcAc8clEOaU34','1479098927882626168'),
('oEcjzVwri_T4X8xOZdGbVDo3uXumPxzE1XkM15yq574','1479101473582552708');

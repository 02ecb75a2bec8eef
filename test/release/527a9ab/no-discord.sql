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
	`created_at` integer NOT NULL,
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
);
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
);
CREATE UNIQUE INDEX `api_keys_hash` ON `api_keys` (`key_hash`);
CREATE TABLE `attempts` (
	`key` text NOT NULL,
	`expires_at` integer NOT NULL
);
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
);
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
);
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
);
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
INSERT INTO users ("id","name","email","email_verified","password_hash","external_id","role","invited_by_id","invite_id","welcome_to","approve_on_confirm","status_nonce","email_nonce","reset_nonce","previous_email","discord_id","discord_name","discord_key","link_nonce","link_code_hash","can_invite","extra_invites","deleted_used_invites","deleted_unused_invites","quota","invite_quota","used_bytes","used_files","used_urls","created_at","approved_at","suspended_at","erased_at") VALUES
('1478361301993242385','root','root@example.com',0,'$scrypt$ln=4,r=8,p=1$oVGEaOQjNzQBO6cd1UDQ9A$w7b6+ARbnT4Jc1e4H9HS4u57KFsmCCuIEatHgRO5H2g',NULL,'admin',NULL,NULL,NULL,0,'l_ukVF37',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772539201019,1772539201019,NULL,NULL),
('1478361302087239128','ada','ada@example.com',0,'$scrypt$ln=4,r=8,p=1$U5QVAvhP05NzeyDOteLjdg$9O3rXkUzrD0RuhdFMP/8eQ9xnHlGTSL2Gn1QqgpnGM8',NULL,'member','1478361301993242385','1478361302039202957','/invites',0,'Lcu9VBYM','agCYBR-f',NULL,NULL,NULL,NULL,NULL,'5dhGr5_PjIK6PkF6','1q_-DYamYmqHonGo3MFkgno_3mwjtFV3Ggaw0TaY9Fk',1,0,0,0,NULL,NULL,0,0,0,1772539201042,NULL,NULL,NULL);
INSERT INTO invite_uses ("invite_id","id","user_id","used_at") VALUES
('1478361302039202957','1478361302090800883','1478361302087239128',1772539201043);
INSERT INTO invites ("id","code","code_key","created_by_id","key_id","from_allowance","role","email","note","uses","max_uses","auto_approve","share_inviter_name","redirect_to","quota","metadata","ended","ended_at","expires_at","created_at") VALUES
('1478361302039202957','rkdm4rp85f','rkdm4rp85f','1478361301993242385',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772539201043,NULL,1772539201030);
INSERT INTO jobs ("id","event_id","subscriber","lane","status","payload","attempts","run_at","lease","queued_until","failing_since","error","finished_at") VALUES
('1478361302090800885','1478361302090800884','mail.application','urgent','pending','{"to":"ada@example.com","id":"1478361302087239128","name":"ada","email_nonce":"agCYBR-f","at":1772539201043,"status_nonce":"Lcu9VBYM","needs_no_review":0}',0,1772539201043,NULL,1772539231052,NULL,NULL,NULL);
INSERT INTO sessions ("token_hash","gate_hash","id","user_id","device","created_at","expires_at") VALUES
('_I57ED_m975A50507iHQbcPKSC_dX0I-nBEa8rl4NCE','hywV5vcWk431-3HF07KJyfH-E0pnvjr-Sy9PuxQHTFc','1478361301993242386','1478361301993242385',NULL,1772539201019,1775131201019);
INSERT INTO daily_totals ("type","day","count") VALUES
('invite.created',20515,1),
('user.registered',20515,1);
INSERT INTO events ("id","change_id","once","type","actor_id","agent_id","surface","user_id","invite_id","reason","data","created_at") VALUES
('1478361301993997634','1478361301993997634','97210227-c936-43ce-a2c6-ee58f572f633','user.registered','1478361301993242385',NULL,'api','1478361301993242385',NULL,NULL,'{"first_admin":true}',1772539201020),
('1478361302039202958','1478361302039202958','46c661dc-5e35-483f-a8e7-d751684be05a','invite.created','1478361301993242385',NULL,'api','1478361301993242385','1478361302039202957',NULL,'{}',1772539201030),
('1478361302090800884','1478361302090800884','17d4acf6-772e-4816-8809-bfeb92bfd7a9','user.registered','1478361302087239128',NULL,'api','1478361302087239128','1478361302039202957',NULL,'{}',1772539201043),
('1478361302090800885','1478361302090800884',NULL,'invite.accepted','1478361302087239128',NULL,'api','1478361302087239128','1478361302039202957',NULL,'{"new_account":true}',1772539201043);
INSERT INTO migrations ("name","applied_at") VALUES
('0000_initial',1797872720133);

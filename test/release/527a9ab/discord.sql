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
('1478361302200439110','root','root@example.com',0,'$scrypt$ln=4,r=8,p=1$4BZkL3UJdxqj8LJ+fP2oQg$VpEBJd0gKjq43ntDLdNHI1CRnfWwp6vmQP0+aaI3sFA',NULL,'admin',NULL,NULL,NULL,0,'Pp-aCE07',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772539201069,1772539201069,NULL,NULL),
('1478361302567750563','ada','ada@example.com',0,'$scrypt$ln=4,r=8,p=1$K/EyRP6S1pwrKdiKiLFFhw$zFF01mXc1Z8l/tA7Giu99rpHj7ZVY6III2jepOS4Dgs',NULL,'member','1478361302200439110','1478361302414692665',NULL,0,'tfOYjQ2_','oOD9c-9f','1o1lidcQ',NULL,'1333406156583862278','ada.d','ChHT7lU7TArB_LQe2_sn5iHI87Gt4drAD87WxKI0orY',NULL,NULL,1,2,0,0,NULL,NULL,0,0,0,1772539201156,1772539201264,NULL,NULL),
('1478361303368807411','bob','bob@example.com',0,'$scrypt$ln=4,r=8,p=1$DV+0J5sy9cEy9Ljn37aSew$vLQgTzTFA6eLdOSXDuXrgbtVfmAY9/SR6i4buuIdO6U',NULL,'member','1478361302200439110','1478361303287583152',NULL,0,'RD7NgEOA','Cu63K2_V','06yn1a5O',NULL,NULL,NULL,NULL,'J8MxUs8EXmNBM5oB','v7xZnewxbl8ggiBVNQGHP_DTDzPxYrPoo2fPTmllqRU',1,0,0,0,NULL,NULL,0,0,0,1772539201347,1772539201371,NULL,NULL),
('1478361303776697780','hal','hal@example.com',0,'$scrypt$ln=4,r=8,p=1$gkbln4l5lgTQJW9YelncIg$tNoKaKMgk1B5IaExbTqTzn4/GZ8NlLiq+bO8aj4Eynw',NULL,'member','1478361302200439110','1478361303658245777',NULL,0,'7S-Tocxr','hgzLqreq','fuTfwP2v',NULL,NULL,NULL,NULL,'z_y1OCrIBuyuOM-6','ddgdG51vBBDjcCAAXl_LMaxRJ_Uaxkaqp_1LpBDBjJo',1,0,0,0,NULL,NULL,0,0,0,1772539201445,1772539201458,NULL,NULL),
('1478361304051039454','max','max@example.org',0,'$scrypt$ln=4,r=8,p=1$XxFlRfWX6z8pmWYiwG6TcQ$7X3noqLWY867CNbce6fI+zaVxN4gnz8RkNhNU9JZMlI',NULL,'member','1478361302200439110','1478361303978942086',NULL,0,'O1YlxJc3','WY1CPxls',NULL,NULL,NULL,NULL,NULL,'0nypm1-baCZDYZYP','W0x0W-pZv4vp1mbDvGrwEI2-mefZEGL2suVk7O0i-G4',1,0,0,0,NULL,NULL,0,0,0,1772539201510,1772539201525,NULL,NULL),
('1478361304622032717','cleo','cleo@example.com',0,'$scrypt$ln=4,r=8,p=1$K7tNr2yfipX0BvUbaZo40w$/SXG9pqTo4f6bvSKyl8DqxobUg4FB2unqLMzYeaCPrk',NULL,'member','1478361302200439110','1478361304553781376','/invites',0,'uoDG1dD6','sR9iTVd7',NULL,NULL,NULL,NULL,NULL,'NKlTJeIb-GP3wsH-','SBddre0q_nRvPK6CiUSTSdySpDLwMBIoHPiq7E3dAbc',1,0,0,0,NULL,NULL,0,0,0,1772539201646,NULL,NULL,NULL),
('1478361304759038122',NULL,NULL,0,NULL,NULL,'member','1478361302200439110','1478361304657698546',NULL,0,'9s2ZWlPX',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772539201679,NULL,NULL,1772539203701),
('1478361304914327582','dan','dan@example.com',0,'$scrypt$ln=4,r=8,p=1$Th1Ogxtn0ZVxfaP6eXiEHw$ksvFv/41Vm01HmtgX1aiULA79zcz8tUbIanOtFB6THk',NULL,'member','1478361302200439110','1478361304814754146','/invites',0,'woBVZNc9','zLo6CO0H',NULL,NULL,'1333406158899118106','dan.d','L6N7nVRz0Gz5qxoQNQ8g9oJ50Ddfoo98_FU26tK5XOI',NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772539201716,NULL,NULL,NULL),
('1478361305378044251',NULL,NULL,0,NULL,NULL,'member','1478361302200439110','1478361305313843195',NULL,0,'3qn2Nvd4',NULL,NULL,NULL,NULL,NULL,'SsIxtT6fhCX9Mjfrb4R6aR-gp2OUcnIMRpslnP1GcEQ',NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772539201826,NULL,NULL,1772539203687),
('1478361305752531897','fay','fay@example.com',0,'$scrypt$ln=4,r=8,p=1$TRwH8GnnSEqaY/K2lNEgiw$pG4tpn31fUkJRshkmYfmdBHpZnTIX40oMW8/X5uyvZo',NULL,'member','1478361302200439110','1478361305687424469','/invites',0,'gTsTvLqx','Gljoa7YU',NULL,NULL,'1333406159649898532','fay.d','H4A5jyKl22WwUzBbkmZs5ybmnLfxHjrym8lMhClPQnE',NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772539201916,1772539203674,NULL,NULL),
('1478361306201916253','kim','kim@example.com',0,NULL,NULL,'member',NULL,NULL,NULL,0,'cR_dwSMl',NULL,'69d8260a54d1',NULL,NULL,NULL,NULL,NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772539202023,1772539202023,NULL,NULL),
('1478361311040881195','ray','ray@example.com',0,'$scrypt$ln=4,r=8,p=1$2alarZsR/z30yUehuvtckg$OMFuLAD1yvtqrfpj9KGIuFocyC3C4A5Tjz0fFSctmrk',NULL,'member','1478361302200439110','1478361310970850839','/invites',0,'e5yRByk6','6GHOY8oZ',NULL,NULL,NULL,NULL,NULL,'eDV-Wl2_Tb_x0sBl','AJrPsXkC3LuYmeyuVNwCZCl9-GPAqdAnqOk8L_PBw28',1,0,0,0,NULL,NULL,0,0,0,1772539203177,NULL,NULL,NULL),
('1478361313080922576','ned','ned@example.com',0,'$scrypt$ln=4,r=8,p=1$34aDzb+9uz80LND3Dm2P9A$NCTIVc1Yw+zf/AdTj2xtf4ae/t986i+HZCFKVuJXNHc',NULL,'member','1478361302200439110','1478361313008146141','/invites',0,'lLxB_F_8','EDHIRwof',NULL,NULL,NULL,NULL,NULL,'I9gEjRFt--z9FJ_R','VSca9k-Ux8e0jsqff8ehxVRWSqyYmZlMY3NoKS7KhI0',1,0,0,0,NULL,'{"max_files":5}',0,0,0,1772539203663,NULL,NULL,NULL),
('1478361313863245809','lee','lee@example.com',0,NULL,NULL,'member',NULL,NULL,NULL,0,'bcA6Fon3',NULL,'043c29ce1cb1',NULL,NULL,NULL,NULL,NULL,NULL,1,0,0,0,NULL,NULL,0,0,0,1772539203849,1772539203849,NULL,NULL);
INSERT INTO invite_uses ("invite_id","id","user_id","used_at") VALUES
('1478361302414692665','1478361302571741266','1478361302567750563',1772539201157),
('1478361303287583152','1478361303368807412','1478361303368807411',1772539201347),
('1478361303658245777','1478361303776697781','1478361303776697780',1772539201445),
('1478361303978942086','1478361304053322449','1478361304051039454',1772539201511),
('1478361304553781376','1478361304622032718','1478361304622032717',1772539201646),
('1478361304657698546','1478361304759038123','1478361304759038122',1772539201679),
('1478361304814754146','1478361304917646540','1478361304914327582',1772539201717),
('1478361305313843195','1478361305378044252','1478361305378044251',1772539201826),
('1478361305687424469','1478361305757797770','1478361305752531897',1772539201917),
('1478361310970850839','1478361311040881196','1478361311040881195',1772539203177),
('1478361313008146141','1478361313080922577','1478361313080922576',1772539203663);
INSERT INTO invites ("id","code","code_key","created_by_id","key_id","from_allowance","role","email","note","uses","max_uses","auto_approve","share_inviter_name","redirect_to","quota","metadata","ended","ended_at","expires_at","created_at") VALUES
('1478361302414692665','4b34wx5spd','4b34wx5spd','1478361302200439110',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772539201157,NULL,1772539201120),
('1478361303287583152','pvdmfea1pg','pvdmfea1pg','1478361302200439110',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772539201347,NULL,1772539201328),
('1478361303658245777','8gq3e6ecvj','8gq3e6ecvj','1478361302200439110',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772539201445,NULL,1772539201417),
('1478361303978942086','w0xgcm1zsb','w0xgcm1zsb','1478361302200439110',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772539201511,NULL,1772539201493),
('1478361304553781376','2p7mme77g6','2p7mme77g6','1478361302200439110',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772539201646,NULL,1772539201630),
('1478361304657698546','905f4f2tcy','905f4f2tcy','1478361302200439110',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772539201679,NULL,1772539201655),
('1478361304814754146','ctakv78ebx','ctakv78ebx','1478361302200439110',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772539201717,NULL,1772539201692),
('1478361305313843195','m3zn1qvgq3','m3zn1qvgq3','1478361302200439110',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772539201826,NULL,1772539201811),
('1478361305687424469','yksg1abe2t','yksg1abe2t','1478361302200439110',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772539201917,NULL,1772539201900),
('1478361306052601793','jtykwvd417','jtykwvd417','1478361302200439110',NULL,0,'member','ivy@example.com',NULL,0,1,0,1,NULL,NULL,NULL,NULL,NULL,1773144001987,1772539201987),
('1478361308140765810','rczr598vty','rczr598vty',NULL,'1478361307969422525',0,'member',NULL,'Sent twice',0,2,0,1,NULL,NULL,NULL,NULL,NULL,NULL,1772539202485),
('1478361310823109746','gtgzyqtp3y','gtgzyqtp3y','1478361302200439110',NULL,0,'member','dead@example.com',NULL,0,1,0,1,NULL,NULL,NULL,NULL,NULL,1773144003125,1772539203125),
('1478361310970850839','v6x9x1ecsc','v6x9x1ecsc','1478361302200439110',NULL,0,'member',NULL,NULL,1,1,0,1,NULL,NULL,NULL,'used',1772539203177,NULL,1772539203160),
('1478361313008146141','ve3399ykh7','ve3399ykh7','1478361302200439110',NULL,0,'member',NULL,'Zoë''s "friend" 🎉',1,1,0,1,NULL,'{"max_files":5}','{"n":1.5}','used',1772539203663,NULL,1772539203646),
('1478361313542260126','r7h5jc852x','r7h5jc852x','1478361302200439110',NULL,0,'member','oli@example.com',NULL,0,1,0,1,NULL,NULL,NULL,NULL,NULL,1773144003773,1772539203773),
('1478361313579419543','heyys9cjr2','heyys9cjr2','1478361302200439110',NULL,0,'member',NULL,NULL,0,1,0,1,NULL,NULL,NULL,'canceled',1772539203790,NULL,1772539203782),
('1478361313682887616','qeshfgrmrc','qeshfgrmrc','1478361302200439110',NULL,0,'member','quinn@example.com',NULL,0,1,0,1,NULL,NULL,NULL,'rejected',1772539203815,1773144003806,1772539203806);
INSERT INTO jobs ("id","event_id","subscriber","lane","status","payload","attempts","run_at","lease","queued_until","failing_since","error","finished_at") VALUES
('1478361302207551913','1478361302207551912','discord.card','urgent','done',NULL,1,1772539261093,NULL,NULL,NULL,NULL,1772539201129),
('1478361302207551914','1478361302207551912','discord.log','urgent','done',NULL,1,1772539261093,NULL,NULL,NULL,NULL,1772539201131),
('1478361302420798748','1478361302420798747','hook.afterCreateInvite','urgent','done',NULL,1,1772539261151,NULL,NULL,NULL,NULL,1772539201167),
('1478361302571741268','1478361302571741267','application.expire','bulk','pending','{}',0,1773403201157,NULL,NULL,NULL,NULL,NULL),
('1478361302571741269','1478361302571741268','hook.afterAcceptInvite','urgent','done',NULL,1,1772539261178,NULL,NULL,NULL,NULL,1772539201187),
('1478361302571741270','1478361302571741267','discord.card','urgent','done',NULL,1,1772539261178,NULL,NULL,NULL,NULL,1772539201186),
('1478361302571741271','1478361302571741267','discord.mint','urgent','done',NULL,1,1772539261178,NULL,NULL,NULL,NULL,1772539201194),
('1478361302571741272','1478361302571741267','discord.reminder','bulk','pending','{}',0,1772712001157,NULL,NULL,NULL,NULL,NULL),
('1478361302571741273','1478361302571741267','discord.log','urgent','done',NULL,1,1772539261178,NULL,NULL,NULL,NULL,1772539201189),
('1478361302571741274','1478361302571741267','mail.application','urgent','pending','{"to":"ada@example.com","id":"1478361302567750563","name":"ada","email_nonce":"oOD9c-9f","at":1772539201157,"status_nonce":"tfOYjQ2_","needs_no_review":0}',0,1772539221157,NULL,NULL,NULL,NULL,NULL),
('1478361302710974645','1478361302710974644','mail.discord-join','urgent','done',NULL,1,1772539261200,NULL,NULL,NULL,NULL,1772539201207),
('1478361302848950891','1478361302848950890','discord.card','urgent','done',NULL,1,1772539261231,NULL,NULL,NULL,NULL,1772539201253),
('1478361302848950892','1478361302848950890','discord.revoke','urgent','done',NULL,1,1772539261231,NULL,NULL,NULL,NULL,1772539201245),
('1478361302848950893','1478361302848950890','discord.log','urgent','done',NULL,1,1772539261231,NULL,NULL,NULL,NULL,1772539201246),
('1478361303018406627','1478361303018406626','allowance.step','bulk','pending','{}',0,1773748801264,NULL,NULL,NULL,NULL,NULL),
('1478361303018406628','1478361303018406626','discord.card','urgent','done',NULL,1,1772539261272,NULL,NULL,NULL,NULL,1772539201291),
('1478361303018406629','1478361303018406626','discord.news','urgent','done',NULL,1,1772539261272,NULL,NULL,NULL,NULL,1772539201292),
('1478361303018406630','1478361303018406626','discord.role','urgent','done',NULL,1,1772539261272,NULL,NULL,NULL,NULL,1772539201293),
('1478361303018406631','1478361303018406626','discord.log','urgent','done',NULL,1,1772539261272,NULL,NULL,NULL,NULL,1772539201289),
('1478361303018406632','1478361303018406626','mail.approval','urgent','done',NULL,1,1772539261272,NULL,NULL,NULL,NULL,1772539201287),
('1478361303290963785','1478361303290963784','hook.afterCreateInvite','urgent','done',NULL,1,1772539261335,NULL,NULL,NULL,NULL,1772539201342),
('1478361303368807414','1478361303368807413','application.expire','bulk','pending','{}',0,1773403201348,NULL,NULL,NULL,NULL,NULL),
('1478361303368807415','1478361303368807414','hook.afterAcceptInvite','urgent','done',NULL,1,1772539261358,NULL,NULL,NULL,NULL,1772539201379),
('1478361303368807416','1478361303368807413','discord.card','urgent','done',NULL,1,1772539261358,NULL,NULL,NULL,NULL,1772539201377),
('1478361303368807417','1478361303368807413','discord.mint','urgent','done',NULL,1,1772539261358,NULL,NULL,NULL,NULL,1772539201388),
('1478361303368807418','1478361303368807413','discord.reminder','bulk','pending','{}',0,1772712001348,NULL,NULL,NULL,NULL,NULL),
('1478361303368807419','1478361303368807413','discord.log','urgent','done',NULL,1,1772539261358,NULL,NULL,NULL,NULL,1772539201379),
('1478361303368807420','1478361303368807413','mail.application','urgent','pending','{"to":"bob@example.com","id":"1478361303368807411","name":"bob","email_nonce":"Cu63K2_V","at":1772539201348,"status_nonce":"RD7NgEOA","needs_no_review":0}',0,1772539221348,NULL,NULL,NULL,NULL,NULL),
('1478361303466235041','1478361303466235040','allowance.step','bulk','pending','{}',0,1773748801371,NULL,NULL,NULL,NULL,NULL),
('1478361303466235042','1478361303466235040','discord.card','urgent','done',NULL,1,1772539261396,NULL,NULL,NULL,NULL,1772539201403),
('1478361303466235043','1478361303466235040','discord.log','urgent','done',NULL,1,1772539261396,NULL,NULL,NULL,NULL,1772539201405),
('1478361303466235044','1478361303466235040','mail.approval','urgent','done',NULL,1,1772539261396,NULL,NULL,NULL,NULL,1772539201405),
('1478361303524599204','1478361303524599203','mail.discord-join','urgent','done',NULL,1,1772539261396,NULL,NULL,NULL,NULL,1772539201408),
('1478361303661672496','1478361303661672495','hook.afterCreateInvite','urgent','done',NULL,1,1772539261425,NULL,NULL,NULL,NULL,1772539201435),
('1478361303776697783','1478361303776697782','application.expire','bulk','pending','{}',0,1773403201445,NULL,NULL,NULL,NULL,NULL),
('1478361303776697784','1478361303776697783','hook.afterAcceptInvite','urgent','done',NULL,1,1772539261453,NULL,NULL,NULL,NULL,1772539201463),
('1478361303776697785','1478361303776697782','discord.card','urgent','done',NULL,1,1772539261453,NULL,NULL,NULL,NULL,1772539201466),
('1478361303776697786','1478361303776697782','discord.mint','urgent','done',NULL,1,1772539261453,NULL,NULL,NULL,NULL,1772539201474),
('1478361303776697787','1478361303776697782','discord.reminder','bulk','pending','{}',0,1772712001445,NULL,NULL,NULL,NULL,NULL),
('1478361303776697788','1478361303776697782','discord.log','urgent','done',NULL,1,1772539261453,NULL,NULL,NULL,NULL,1772539201467),
('1478361303776697789','1478361303776697782','mail.application','urgent','pending','{"to":"hal@example.com","id":"1478361303776697780","name":"hal","email_nonce":"hgzLqreq","at":1772539201445,"status_nonce":"7S-Tocxr","needs_no_review":0}',0,1772539221446,NULL,NULL,NULL,NULL,NULL),
('1478361303833829317','1478361303833829316','allowance.step','bulk','pending','{}',0,1773748801458,NULL,NULL,NULL,NULL,NULL),
('1478361303833829318','1478361303833829316','discord.card','urgent','done',NULL,1,1772539261480,NULL,NULL,NULL,NULL,1772539201488),
('1478361303833829319','1478361303833829316','discord.log','urgent','done',NULL,1,1772539261480,NULL,NULL,NULL,NULL,1772539201490),
('1478361303833829320','1478361303833829316','mail.approval','urgent','done',NULL,1,1772539261480,NULL,NULL,NULL,NULL,1772539201489),
('1478361303883398254','1478361303883398253','mail.discord-join','urgent','done',NULL,1,1772539261480,NULL,NULL,NULL,NULL,1772539201489),
('1478361303978942088','1478361303978942087','hook.afterCreateInvite','urgent','done',NULL,1,1772539261500,NULL,NULL,NULL,NULL,1772539201508),
('1478361304053322451','1478361304053322450','application.expire','bulk','pending','{}',0,1773403201511,NULL,NULL,NULL,NULL,NULL),
('1478361304053322452','1478361304053322451','hook.afterAcceptInvite','urgent','done',NULL,1,1772539261521,NULL,NULL,NULL,NULL,1772539201532),
('1478361304053322453','1478361304053322450','discord.card','urgent','done',NULL,1,1772539261521,NULL,NULL,NULL,NULL,1772539201531),
('1478361304053322454','1478361304053322450','discord.mint','urgent','done',NULL,1,1772539261521,NULL,NULL,NULL,NULL,1772539201540),
('1478361304053322455','1478361304053322450','discord.reminder','bulk','pending','{}',0,1772712001511,NULL,NULL,NULL,NULL,NULL),
('1478361304053322456','1478361304053322450','discord.log','urgent','done',NULL,1,1772539261521,NULL,NULL,NULL,NULL,1772539201532),
('1478361304053322457','1478361304053322450','mail.application','urgent','pending','{"to":"max@example.com","id":"1478361304051039454","name":"max","email_nonce":"VWXRV5i-","at":1772539201511,"status_nonce":"O1YlxJc3","needs_no_review":0}',0,1772539221511,NULL,NULL,NULL,NULL,NULL),
('1478361304114469188','1478361304114469187','allowance.step','bulk','pending','{}',0,1773748801525,NULL,NULL,NULL,NULL,NULL),
('1478361304114469189','1478361304114469187','discord.card','urgent','done',NULL,1,1772539261556,NULL,NULL,NULL,NULL,1772539201564),
('1478361304114469190','1478361304114469187','discord.log','urgent','done',NULL,1,1772539261556,NULL,NULL,NULL,NULL,1772539201567),
('1478361304114469191','1478361304114469187','mail.approval','urgent','done',NULL,1,1772539261556,NULL,NULL,NULL,NULL,1772539201566),
('1478361304156962807','1478361304156962806','mail.discord-join','urgent','done',NULL,1,1772539261556,NULL,NULL,NULL,NULL,1772539201567),
('1478361304346540527','1478361304346540526','mail.confirmation','urgent','done',NULL,1,1772539261588,NULL,NULL,NULL,NULL,1772539201598),
('1478361304553781378','1478361304553781377','hook.afterCreateInvite','urgent','done',NULL,1,1772539261637,NULL,NULL,NULL,NULL,1772539201642),
('1478361304622032720','1478361304622032719','application.expire','bulk','pending','{}',0,1773403201646,NULL,NULL,NULL,NULL,NULL),
('1478361304622032721','1478361304622032720','hook.afterAcceptInvite','urgent','done',NULL,1,1772539261652,NULL,NULL,NULL,NULL,1772539201666),
('1478361304622032722','1478361304622032719','discord.card','urgent','done',NULL,1,1772539261652,NULL,NULL,NULL,NULL,1772539201664),
('1478361304622032723','1478361304622032719','discord.mint','urgent','done',NULL,1,1772539261652,NULL,NULL,NULL,NULL,1772539201675),
('1478361304622032724','1478361304622032719','discord.reminder','bulk','pending','{}',0,1772712001646,NULL,NULL,NULL,NULL,NULL),
('1478361304622032725','1478361304622032719','discord.log','urgent','done',NULL,1,1772539261652,NULL,NULL,NULL,NULL,1772539201666),
('1478361304622032726','1478361304622032719','mail.application','urgent','pending','{"to":"cleo@example.com","id":"1478361304622032717","name":"cleo","email_nonce":"sR9iTVd7","at":1772539201646,"status_nonce":"uoDG1dD6","needs_no_review":0}',0,1772539221646,NULL,NULL,NULL,NULL,NULL),
('1478361304657698548','1478361304657698547','hook.afterCreateInvite','urgent','done',NULL,1,1772539261690,NULL,NULL,NULL,NULL,1772539201708),
('1478361304722894055','1478361304722894054','mail.discord-join','urgent','done',NULL,1,1772539261690,NULL,NULL,NULL,NULL,1772539201708),
('1478361304759038125','1478361304759038124','application.expire','bulk','pending','{}',0,1773403201679,NULL,NULL,NULL,NULL,NULL),
('1478361304759038126','1478361304759038125','hook.afterAcceptInvite','urgent','done',NULL,1,1772539261690,NULL,NULL,NULL,NULL,1772539201709),
('1478361304759038127','1478361304759038124','discord.card','urgent','done',NULL,1,1772539261690,NULL,NULL,NULL,NULL,1772539201707),
('1478361304759038128','1478361304759038124','discord.mint','urgent','done',NULL,1,1772539261690,NULL,NULL,NULL,NULL,1772539201728),
('1478361304759038129','1478361304759038124','discord.reminder','bulk','pending','{}',0,1772712001680,NULL,NULL,NULL,NULL,NULL),
('1478361304759038130','1478361304759038124','discord.log','urgent','done',NULL,1,1772539261732,NULL,NULL,NULL,NULL,1772539201741),
('1478361304759038131','1478361304759038124','mail.application','urgent','done',NULL,0,1772539221680,NULL,NULL,NULL,NULL,1772539203701),
('1478361304814754148','1478361304814754147','hook.afterCreateInvite','urgent','done',NULL,1,1772539261732,NULL,NULL,NULL,NULL,1772539201740),
('1478361304917646542','1478361304917646541','application.expire','bulk','pending','{}',0,1773403201717,NULL,NULL,NULL,NULL,NULL),
('1478361304917646543','1478361304917646542','hook.afterAcceptInvite','urgent','done',NULL,1,1772539261755,NULL,NULL,NULL,NULL,1772539201761),
('1478361304917646544','1478361304917646541','discord.card','urgent','done',NULL,1,1772539261732,NULL,NULL,NULL,NULL,1772539201739),
('1478361304917646545','1478361304917646541','discord.mint','urgent','done',NULL,1,1772539261732,NULL,NULL,NULL,NULL,1772539201749),
('1478361304917646546','1478361304917646541','discord.reminder','bulk','pending','{}',0,1772712001717,NULL,NULL,NULL,NULL,NULL),
('1478361304917646547','1478361304917646541','discord.log','urgent','done',NULL,1,1772539261732,NULL,NULL,NULL,NULL,1772539201744),
('1478361304917646548','1478361304917646541','mail.application','urgent','pending','{"to":"dan@example.com","id":"1478361304914327582","name":"dan","email_nonce":"zLo6CO0H","at":1772539201717,"status_nonce":"woBVZNc9","needs_no_review":0}',0,1772539221717,NULL,NULL,NULL,NULL,NULL),
('1478361304917646549','1478361304900680567','mail.discord-join','urgent','done',NULL,1,1772539261755,NULL,NULL,NULL,NULL,1772539201760),
('1478361305045163112','1478361305045163111','mail.discord-join','urgent','done',NULL,1,1772539261755,NULL,NULL,NULL,NULL,1772539201762),
('1478361305153969364','1478361305153969363','discord.card','urgent','done',NULL,1,1772539261780,NULL,NULL,NULL,NULL,1772539201799),
('1478361305153969365','1478361305153969363','discord.revoke','urgent','done',NULL,1,1772539261780,NULL,NULL,NULL,NULL,1772539201791),
('1478361305153969366','1478361305153969363','discord.log','urgent','done',NULL,1,1772539261780,NULL,NULL,NULL,NULL,1772539201792),
('1478361305313843197','1478361305313843196','hook.afterCreateInvite','urgent','done',NULL,1,1772539261817,NULL,NULL,NULL,NULL,1772539201824),
('1478361305378044254','1478361305378044253','application.expire','bulk','pending','{}',0,1773403201827,NULL,NULL,NULL,NULL,NULL),
('1478361305378044255','1478361305378044254','hook.afterAcceptInvite','urgent','done',NULL,1,1772539261837,NULL,NULL,NULL,NULL,1772539201845),
('1478361305378044256','1478361305378044253','discord.card','urgent','done',NULL,1,1772539261837,NULL,NULL,NULL,NULL,1772539201844),
('1478361305378044257','1478361305378044253','discord.mint','urgent','done',NULL,1,1772539261837,NULL,NULL,NULL,NULL,1772539201851),
('1478361305378044258','1478361305378044253','discord.reminder','bulk','pending','{}',0,1772712001827,NULL,NULL,NULL,NULL,NULL),
('1478361305378044259','1478361305378044253','discord.log','urgent','done',NULL,1,1772539261837,NULL,NULL,NULL,NULL,1772539201845),
('1478361305378044260','1478361305378044253','mail.application','urgent','done',NULL,0,1772539221827,NULL,NULL,NULL,NULL,1772539203687),
('1478361305469333683','1478361305469333682','mail.discord-join','urgent','done',NULL,1,1772539261856,NULL,NULL,NULL,NULL,1772539201859),
('1478361305540271265','1478361305540271264','discord.card','urgent','done',NULL,1,1772539261872,NULL,NULL,NULL,NULL,1772539201888),
('1478361305540271266','1478361305540271264','discord.revoke','urgent','done',NULL,1,1772539261872,NULL,NULL,NULL,NULL,1772539201879),
('1478361305540271267','1478361305540271264','discord.log','urgent','done',NULL,1,1772539261872,NULL,NULL,NULL,NULL,1772539201880),
('1478361305687424471','1478361305687424470','hook.afterCreateInvite','urgent','done',NULL,1,1772539261907,NULL,NULL,NULL,NULL,1772539201915),
('1478361305757797772','1478361305757797771','application.expire','bulk','pending','{}',0,1773403201917,NULL,NULL,NULL,NULL,NULL),
('1478361305757797773','1478361305757797772','hook.afterAcceptInvite','urgent','done',NULL,1,1772539261925,NULL,NULL,NULL,NULL,1772539201937),
('1478361305757797774','1478361305757797771','discord.card','urgent','done',NULL,1,1772539261925,NULL,NULL,NULL,NULL,1772539201935),
('1478361305757797775','1478361305757797771','discord.mint','urgent','done',NULL,1,1772539261925,NULL,NULL,NULL,NULL,1772539201941),
('1478361305757797776','1478361305757797771','discord.reminder','bulk','pending','{}',0,1772712001917,NULL,NULL,NULL,NULL,NULL),
('1478361305757797777','1478361305757797771','discord.log','urgent','done',NULL,1,1772539261925,NULL,NULL,NULL,NULL,1772539201937),
('1478361305757797778','1478361305757797771','mail.application','urgent','pending','{"to":"fay@example.com","id":"1478361305752531897","name":"fay","email_nonce":"Gljoa7YU","at":1772539201917,"status_nonce":"gTsTvLqx","needs_no_review":0}',0,1772539221917,NULL,NULL,NULL,NULL,NULL),
('1478361305847329036','1478361305847329035','mail.discord-join','urgent','done',NULL,1,1772539261945,NULL,NULL,NULL,NULL,1772539201950),
('1478361305904639283','1478361305904639282','discord.card','urgent','done',NULL,1,1772539261959,NULL,NULL,NULL,NULL,1772539201974),
('1478361305904639284','1478361305904639282','discord.revoke','urgent','done',NULL,1,1772539261959,NULL,NULL,NULL,NULL,1772539201967),
('1478361305904639285','1478361305904639282','discord.log','urgent','done',NULL,1,1772539261959,NULL,NULL,NULL,NULL,1772539201967),
('1478361306056390716','1478361306056390715','hook.afterCreateInvite','urgent','done',NULL,1,1772539261995,NULL,NULL,NULL,NULL,1772539202004),
('1478361306056390717','1478361306056390715','mail.invitation','urgent','done',NULL,1,1772539261995,NULL,NULL,NULL,NULL,1772539202007),
('1478361306114161843','1478361306114161842','mail.reset','urgent','done',NULL,1,1772539262015,NULL,NULL,NULL,NULL,1772539202021),
('1478361306160368385','1478361306160368384','mail.waitlist','urgent','done',NULL,1,1772539262039,NULL,NULL,NULL,NULL,1772539202053),
('1478361306201916255','1478361306201916255','allowance.step','bulk','pending','{}',0,1773748802023,NULL,NULL,NULL,NULL,NULL),
('1478361306201920352','1478361306201920352','mail.welcome','bulk','done',NULL,1,1772539263088,NULL,NULL,NULL,NULL,1772539203099),
('1478361308140765812','1478361308140765811','hook.afterCreateInvite','urgent','done',NULL,1,1772539262496,NULL,NULL,NULL,NULL,1772539202500),
('1478361310830030420','1478361310830030419','hook.afterCreateInvite','urgent','done',NULL,1,1772539263133,NULL,NULL,NULL,NULL,1772539203140),
('1478361310830030421','1478361310830030419','mail.invitation','urgent','dead','{"to":"dead@example.com","code":"gtgzyqtp3y","role":"member","inviter":"root","expires_at":1773144003125,"their_role":null}',1,1772539263133,NULL,NULL,NULL,'Resend answered 422.',1772539203142),
('1478361310970850841','1478361310970850840','hook.afterCreateInvite','urgent','done',NULL,1,1772539263166,NULL,NULL,NULL,NULL,1772539203182),
('1478361311040881198','1478361311040881197','application.expire','bulk','pending','{}',0,1773403203177,NULL,NULL,NULL,NULL,NULL),
('1478361311040881199','1478361311040881198','hook.afterAcceptInvite','urgent','done',NULL,1,1772539263189,NULL,NULL,NULL,NULL,1772539203198),
('1478361311040881200','1478361311040881197','discord.card','urgent','done',NULL,1,1772539263189,NULL,NULL,NULL,NULL,1772539203196),
('1478361311040881201','1478361311040881197','discord.mint','urgent','done',NULL,1,1772539263189,NULL,NULL,NULL,NULL,1772539203202),
('1478361311040881202','1478361311040881197','discord.reminder','bulk','pending','{}',0,1772712003177,NULL,NULL,NULL,NULL,NULL),
('1478361311040881203','1478361311040881197','discord.log','urgent','done',NULL,1,1772539263189,NULL,NULL,NULL,NULL,1772539203198),
('1478361311040881204','1478361311040881197','mail.application','urgent','pending','{"to":"ray@example.com","id":"1478361311040881195","name":"ray","email_nonce":"6GHOY8oZ","at":1772539203177,"status_nonce":"e5yRByk6","needs_no_review":0}',0,1772539223177,NULL,NULL,NULL,NULL,NULL),
('1478361311139142534','1478361311139142533','mail.discord-join','urgent','pending','{"to":"ray@example.com","id":"1478361311040881195","name":"ray","email_nonce":"6GHOY8oZ","at":1772539203200,"status_nonce":"e5yRByk6","needs_no_review":0,"link_nonce":"eDV-Wl2_Tb_x0sBl","is_applicant":1,"server_invite":"Inv41"}',1,1772539503210,NULL,NULL,1772539203210,'Resend answered 429.',NULL),
('1478361311269009806','1478361311269009805','referral.reservation','bulk','pending','{}',0,1772539323231,NULL,NULL,NULL,NULL,NULL),
('1478361311285498132','1478361311285498131','referral.check','bulk','pending','{}',0,1772542803235,NULL,NULL,NULL,NULL,NULL),
('1478361311285498133','1478361311285498131','referral.roles','urgent','done',NULL,1,1772539263247,NULL,NULL,NULL,NULL,1772539203267),
('1478361311285498134','1478361311285498131','referral.news','urgent','done',NULL,1,1772539263247,NULL,NULL,NULL,NULL,1772539203267),
('1478361311285498135','1478361311285498131','referral.log','urgent','done',NULL,1,1772539263247,NULL,NULL,NULL,NULL,1772539203263),
('1478361311436793978','1478361311436793977','referral.check','bulk','pending','{}',0,1772542803271,NULL,NULL,NULL,NULL,NULL),
('1478361311436793979','1478361311436793977','referral.roles','urgent','done',NULL,1,1772539263279,NULL,NULL,NULL,NULL,1772539203292),
('1478361311436793980','1478361311436793977','referral.news','urgent','done',NULL,1,1772539263279,NULL,NULL,NULL,NULL,1772539203294),
('1478361311436793981','1478361311436793977','referral.log','urgent','done',NULL,1,1772539263279,NULL,NULL,NULL,NULL,1772539203290),
('1478361311584013601','1478361311584013600','referral.check','bulk','pending','{}',0,1772542803337,NULL,NULL,NULL,NULL,NULL),
('1478361311584013602','1478361311584013600','referral.leaderboard','bulk','done',NULL,1,1772539263347,NULL,NULL,NULL,NULL,1772539203356),
('1478361311584013603','1478361311584013600','discord.enforce','bulk','pending','{}',0,1772542803340,NULL,NULL,NULL,NULL,NULL),
('1478361311681510337','1478361311681510336','referral.news','bulk','done',NULL,1,1772539263347,NULL,NULL,NULL,NULL,1772539203359),
('1478361311681510338','1478361311681510336','referral.log','bulk','done',NULL,1,1772539263347,NULL,NULL,NULL,NULL,1772539203356),
('1478361311681510339','1478361311681510337','referral.reward','bulk','pending','{}',1,1772539503358,NULL,NULL,1772539203358,'Discord answered 429.',NULL),
('1478361311681510340','1478361311681510336','referral.leaderboard','bulk','pending','{}',0,1772542803362,NULL,NULL,NULL,NULL,NULL),
('1478361311708891818','1478361311708891817','discord.enforce-log','bulk','pending','{}',1,1772539503369,NULL,NULL,1772539203369,'Discord answered 429.',NULL),
('1478361313012146880','1478361313012146879','hook.afterCreateInvite','urgent','pending','{"actor":{"id":"1478361302200439110","name":"root","email":"root@example.com","email_verified":0,"external_id":null,"role":"admin","status":"active","invited_by":null,"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201069,"approved_at":1772539201069},"invite":{"id":"1478361313008146141","code":"ve3399ykh7","used_by":null,"status":"pending","uses":0,"max_uses":1,"role":"member","email":null,"note":"Zoë''s \"friend\" 🎉","expires_at":null,"created_at":1772539203646,"created_by":{"id":"1478361302200439110","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":"{\"max_files\":5}","metadata":"{\"n\":1.5}"}}',0,1772539203647,NULL,1772539233671,NULL,NULL,NULL),
('1478361313080922579','1478361313080922578','application.expire','bulk','pending','{}',0,1773403203663,NULL,NULL,NULL,NULL,NULL),
('1478361313080922580','1478361313080922579','hook.afterAcceptInvite','urgent','pending','{"actor":{"id":"1478361313080922576","name":"ned","email":"ned@example.com","email_verified":0,"external_id":null,"role":"member","status":"pending","invited_by":{"id":"1478361302200439110","name":"root"},"discord":null,"quota":"{\"max_files\":5}","quota_source":"invite","usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539203663,"approved_at":null},"invite":{"id":"1478361313008146141","code":"ve3399ykh7","used_by":{"name":"ned"},"status":"used","uses":1,"max_uses":1,"role":"member","email":null,"note":"Zoë''s \"friend\" 🎉","expires_at":null,"created_at":1772539203646,"created_by":{"id":"1478361302200439110","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":"{\"max_files\":5}","metadata":"{\"n\":1.5}"}}',0,1772539203664,NULL,1772539233671,NULL,NULL,NULL),
('1478361313080922581','1478361313080922578','webhook:1478361312967054339','bulk','pending','{"user":{"id":"1478361313080922576","name":"ned","email":"ned@example.com","email_verified":0,"external_id":null,"role":"member","status":"pending","invited_by":{"id":"1478361302200439110","name":"root"},"discord":null,"quota":"{\"max_files\":5}","quota_source":"invite","usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539203663,"approved_at":null},"invite":{"id":"1478361313008146141","code":null,"used_by":{"name":"ned"},"status":"used","uses":1,"max_uses":1,"role":"member","email":null,"note":"Zoë''s \"friend\" 🎉","expires_at":null,"created_at":1772539203646,"created_by":{"id":"1478361302200439110","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":"{\"max_files\":5}","metadata":"{\"n\":1.5}"},"actor":{"id":"1478361313080922576","name":"ned"},"reason":null}',0,1772539203664,NULL,1772539233671,NULL,NULL,NULL),
('1478361313080922582','1478361313080922578','discord.card','urgent','pending','{}',0,1772539203664,NULL,1772539233671,NULL,NULL,NULL),
('1478361313080922583','1478361313080922578','discord.mint','urgent','pending','{}',0,1772539203664,NULL,1772539233671,NULL,NULL,NULL),
('1478361313080922584','1478361313080922578','discord.reminder','bulk','pending','{}',0,1772712003664,NULL,NULL,NULL,NULL,NULL),
('1478361313080922585','1478361313080922578','discord.log','urgent','pending','{"name":"ned","discord_id":null,"by":{"id":"1478361313080922576","name":"ned"},"inviter":{"id":"1478361302200439110","name":"root"},"reason":null}',0,1772539203664,NULL,1772539233671,NULL,NULL,NULL),
('1478361313080922586','1478361313080922578','mail.application','urgent','pending','{"to":"ned@example.com","id":"1478361313080922576","name":"ned","email_nonce":"EDHIRwof","at":1772539203663,"status_nonce":"lLxB_F_8","needs_no_review":0}',0,1772539223664,NULL,NULL,NULL,NULL,NULL),
('1478361313127019327','1478361313127019326','allowance.step','bulk','pending','{}',0,1773748803674,NULL,NULL,NULL,NULL,NULL),
('1478361313127019328','1478361313127019326','webhook:1478361312967054339','bulk','pending','{"user":{"id":"1478361305752531897","name":"fay","email":"fay@example.com","email_verified":0,"external_id":null,"role":"member","status":"active","invited_by":{"id":"1478361302200439110","name":"root"},"discord":{"id":"1333406159649898532","name":"fay.d"},"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201916,"approved_at":1772539203674},"invite":null,"actor":{"id":"1478361302200439110","name":"root"},"reason":null}',0,1772539203674,NULL,1772539233682,NULL,NULL,NULL),
('1478361313127019329','1478361313127019326','discord.card','urgent','pending','{}',0,1772539203674,NULL,1772539233682,NULL,NULL,NULL),
('1478361313127019330','1478361313127019326','discord.news','urgent','pending','{"discord_id":"1333406159649898532"}',0,1772539203674,NULL,1772539233682,NULL,NULL,NULL),
('1478361313127019331','1478361313127019326','discord.role','urgent','pending','{"discord_id":"1333406159649898532"}',0,1772539203674,NULL,1772539233682,NULL,NULL,NULL),
('1478361313127019332','1478361313127019326','discord.log','urgent','pending','{"name":"fay","discord_id":"1333406159649898532","by":{"id":"1478361302200439110","name":"root"},"inviter":{"id":"1478361302200439110","name":"root"},"reason":null}',0,1772539203674,NULL,1772539233682,NULL,NULL,NULL),
('1478361313127019333','1478361313127019326','mail.approval','urgent','pending','{"to":"fay@example.com","id":"1478361305752531897","name":"fay","email_nonce":"Gljoa7YU","at":1772539203674,"role":"member","logs_in_here":1}',0,1772539203674,NULL,1772539233682,NULL,NULL,NULL),
('1478361313187936146','1478361313187936145','webhook:1478361312967054339','bulk','pending','{"user":{"id":"1478361305378044251","name":"eve","email":"eve@example.com","email_verified":0,"external_id":null,"role":"member","status":"pending","invited_by":{"id":"1478361302200439110","name":"root"},"discord":{"id":"1333406159284994079","name":"eve.d"},"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201826,"approved_at":null},"invite":null,"actor":{"id":"1478361302200439110","name":"root"},"reason":"Not this time"}',0,1772539203688,NULL,1772539233697,NULL,NULL,NULL),
('1478361313187936147','1478361313187936145','discord.card','urgent','pending','{}',0,1772539203688,NULL,1772539233697,NULL,NULL,NULL),
('1478361313187936148','1478361313187936145','discord.farewell','urgent','pending','{"discord_id":"1333406159284994079","applied_at":1772539201826,"reason":"Not this time"}',0,1772539203688,NULL,1772539233697,NULL,NULL,NULL),
('1478361313187936149','1478361313187936145','discord.log','urgent','pending','{"name":"eve","discord_id":"1333406159284994079","by":{"id":"1478361302200439110","name":"root"},"inviter":{"id":"1478361302200439110","name":"root"},"reason":"Not this time"}',0,1772539203688,NULL,1772539233697,NULL,NULL,NULL),
('1478361313187936150','1478361313187936145','mail.denial','urgent','pending','{"to":"eve@example.com","id":"1478361305378044251","name":"eve","email_nonce":"osvNU6Eg","at":1772539203688,"reason":"Not this time"}',0,1772539203688,NULL,1772539233697,NULL,NULL,NULL),
('1478361313238341304','1478361313238341303','webhook:1478361312967054339','bulk','pending','{"user":{"id":"1478361304759038122","name":"gus","email":"gus@example.com","email_verified":0,"external_id":null,"role":"member","status":"pending","invited_by":{"id":"1478361302200439110","name":"root"},"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201679,"approved_at":null},"invite":null,"actor":{"id":"1478361302200439110","name":"root"},"reason":"Not this time"}',0,1772539203701,NULL,1772539233708,NULL,NULL,NULL),
('1478361313238341305','1478361313238341303','discord.card','urgent','pending','{}',0,1772539203701,NULL,1772539233708,NULL,NULL,NULL),
('1478361313238341306','1478361313238341303','discord.revoke','urgent','pending','{"code":"Inv22"}',0,1772539203701,NULL,1772539233708,NULL,NULL,NULL),
('1478361313238341307','1478361313238341303','discord.log','urgent','pending','{"name":"gus","discord_id":null,"by":{"id":"1478361302200439110","name":"root"},"inviter":{"id":"1478361302200439110","name":"root"},"reason":"Not this time"}',0,1772539203701,NULL,1772539233708,NULL,NULL,NULL),
('1478361313238341308','1478361313238341303','mail.denial','urgent','pending','{"to":"gus@example.com","id":"1478361304759038122","name":"gus","email_nonce":"qS6LwwjC","at":1772539203701,"reason":"Not this time"}',0,1772539203701,NULL,1772539233708,NULL,NULL,NULL),
('1478361313281290263','1478361313281290262','discord.news','urgent','pending','{"discord_id":"1333406156583862278"}',0,1772539203712,NULL,1772539233746,NULL,NULL,NULL),
('1478361313281290264','1478361313281290262','discord.log','urgent','pending','{"name":"ada","discord_id":"1333406156583862278","by":{"id":"1478361302200439110","name":"root"},"inviter":{"id":"1478361302200439110","name":"root"},"reason":null}',0,1772539203712,NULL,1772539233746,NULL,NULL,NULL),
('1478361313281290265','1478361313281290262','mail.grant','urgent','pending','{"to":"ada@example.com","id":"1478361302567750563","name":"ada","email_nonce":"oOD9c-9f","at":1772539203711,"logs_in_here":1}',0,1772539203712,NULL,1772539233746,NULL,NULL,NULL),
('1478361313350094191','1478361313350094190','mail.password-notice','urgent','pending','{"to":"max@example.com","id":"1478361304051039454","name":"max","email_nonce":null,"at":1772539203727}',0,1772539203728,NULL,1772539233746,NULL,NULL,NULL),
('1478361313394908176','1478361313394908175','webhook:1478361312967054339','bulk','pending','{"user":{"id":"1478361304051039454","name":"max","email":"max@example.org","email_verified":0,"external_id":null,"role":"member","status":"active","invited_by":{"id":"1478361302200439110","name":"root"},"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201510,"approved_at":1772539201525},"invite":null,"actor":{"id":"1478361304051039454","name":"max"},"reason":null}',0,1772539203738,NULL,1772539233746,NULL,NULL,NULL),
('1478361313394908177','1478361313394908175','mail.confirmation','urgent','pending','{"to":"max@example.org","id":"1478361304051039454","name":"max","email_nonce":"WY1CPxls","at":1772539203738,"status_nonce":null}',0,1772539203738,NULL,1772539233746,NULL,NULL,NULL),
('1478361313394908178','1478361313394908175','mail.address-notice','urgent','pending','{"to":"max@example.com","name":"max"}',0,1772539203739,NULL,1772539233746,NULL,NULL,NULL),
('1478361313478756350','1478361313478756349','mail.reset','urgent','pending','{"to":"ada@example.com","id":"1478361302567750563","name":"ada","email_nonce":"oOD9c-9f","at":1772539203758,"reset_nonce":"1o1lidcQ"}',0,1772539203758,NULL,1772539233770,NULL,NULL,NULL),
('1478361313513512183','1478361313513512182','webhook:1478361312967054339','bulk','pending','{"user":null,"invite":null,"actor":null,"reason":null}',0,1772539203766,NULL,1772539233770,NULL,NULL,NULL),
('1478361313513512184','1478361313513512182','mail.waitlist','urgent','pending','{"to":"pat@example.com","id":"1478361313510242715","nonce":"6P8u0lQ2"}',0,1772539203766,NULL,1772539233770,NULL,NULL,NULL),
('1478361313546345329','1478361313546345328','hook.afterCreateInvite','urgent','pending','{"actor":{"id":"1478361302200439110","name":"root","email":"root@example.com","email_verified":0,"external_id":null,"role":"admin","status":"active","invited_by":null,"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201069,"approved_at":1772539201069},"invite":{"id":"1478361313542260126","code":"r7h5jc852x","used_by":null,"status":"pending","uses":0,"max_uses":1,"role":"member","email":"oli@example.com","note":null,"expires_at":1773144003773,"created_at":1772539203773,"created_by":{"id":"1478361302200439110","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":null,"metadata":null}}',0,1772539203774,NULL,1772539233796,NULL,NULL,NULL),
('1478361313546345330','1478361313546345328','mail.invitation','urgent','pending','{"to":"oli@example.com","code":"r7h5jc852x","role":"member","inviter":"root","expires_at":1773144003773,"their_role":null}',0,1772539203774,NULL,1772539233796,NULL,NULL,NULL),
('1478361313579419545','1478361313579419544','hook.afterCreateInvite','urgent','pending','{"actor":{"id":"1478361302200439110","name":"root","email":"root@example.com","email_verified":0,"external_id":null,"role":"admin","status":"active","invited_by":null,"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201069,"approved_at":1772539201069},"invite":{"id":"1478361313579419543","code":"heyys9cjr2","used_by":null,"status":"pending","uses":0,"max_uses":1,"role":"member","email":null,"note":null,"expires_at":null,"created_at":1772539203782,"created_by":{"id":"1478361302200439110","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":null,"metadata":null}}',0,1772539203782,NULL,1772539233796,NULL,NULL,NULL),
('1478361313614071215','1478361313614071214','hook.afterCancelInvite','urgent','pending','{"actor":{"id":"1478361302200439110","name":"root","email":"root@example.com","email_verified":0,"external_id":null,"role":"admin","status":"active","invited_by":null,"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201069,"approved_at":1772539201069},"invite":{"id":"1478361313579419543","code":"heyys9cjr2","used_by":null,"status":"canceled","uses":0,"max_uses":1,"role":"member","email":null,"note":null,"expires_at":null,"created_at":1772539203782,"created_by":{"id":"1478361302200439110","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":null,"metadata":null}}',0,1772539203790,NULL,1772539233796,NULL,NULL,NULL),
('1478361313614071216','1478361313614071214','webhook:1478361312967054339','bulk','pending','{"user":{"id":"1478361302200439110","name":"root","email":"root@example.com","email_verified":0,"external_id":null,"role":"admin","status":"active","invited_by":null,"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201069,"approved_at":1772539201069},"invite":{"id":"1478361313579419543","code":null,"used_by":null,"status":"canceled","uses":0,"max_uses":1,"role":"member","email":null,"note":null,"expires_at":null,"created_at":1772539203782,"created_by":{"id":"1478361302200439110","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":null,"metadata":null},"actor":{"id":"1478361302200439110","name":"root"},"reason":null}',0,1772539203790,NULL,1772539233796,NULL,NULL,NULL),
('1478361313682887618','1478361313682887617','hook.afterCreateInvite','urgent','pending','{"actor":{"id":"1478361302200439110","name":"root","email":"root@example.com","email_verified":0,"external_id":null,"role":"admin","status":"active","invited_by":null,"discord":null,"quota":null,"quota_source":null,"usage":{"bytes":0,"files":0,"urls":0},"can_invite":1,"created_at":1772539201069,"approved_at":1772539201069},"invite":{"id":"1478361313682887616","code":"qeshfgrmrc","used_by":null,"status":"pending","uses":0,"max_uses":1,"role":"member","email":"quinn@example.com","note":null,"expires_at":1773144003806,"created_at":1772539203806,"created_by":{"id":"1478361302200439110","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":null,"metadata":null}}',0,1772539203806,NULL,1772539233848,NULL,NULL,NULL),
('1478361313682887619','1478361313682887617','mail.invitation','urgent','pending','{"to":"quinn@example.com","code":"qeshfgrmrc","role":"member","inviter":"root","expires_at":1773144003806,"their_role":null}',0,1772539203806,NULL,1772539233848,NULL,NULL,NULL),
('1478361313720624891','1478361313720624890','hook.afterRejectInvite','urgent','pending','{"actor":null,"invite":{"id":"1478361313682887616","code":"qeshfgrmrc","used_by":null,"status":"rejected","uses":0,"max_uses":1,"role":"member","email":"quinn@example.com","note":null,"expires_at":1773144003806,"created_at":1772539203806,"created_by":{"id":"1478361302200439110","name":"root"},"auto_approve":0,"share_inviter_name":1,"redirect_to":null,"quota":null,"metadata":null}}',0,1772539203815,NULL,1772539233848,NULL,NULL,NULL),
('1478361313815295100','1478361313815295099','referral.reservation','bulk','pending','{}',0,1772539323838,NULL,NULL,NULL,NULL,NULL),
('1478361313833925373','1478361313833925372','webhook:1478361312967054339','bulk','pending','{"user":null,"invite":null,"actor":null,"reason":null}',0,1772539203843,NULL,1772539233848,NULL,NULL,NULL),
('1478361313833925374','1478361313833925372','referral.check','bulk','pending','{}',0,1772539203843,NULL,1772539233848,NULL,NULL,NULL),
('1478361313833925375','1478361313833925372','referral.roles','urgent','pending','{}',0,1772539203843,NULL,1772539233848,NULL,NULL,NULL),
('1478361313833925376','1478361313833925372','referral.news','urgent','pending','{"name":"guest"}',0,1772539203843,NULL,1772539233848,NULL,NULL,NULL),
('1478361313833925377','1478361313833925372','referral.log','urgent','pending','{"name":"guest"}',0,1772539203843,NULL,1772539233848,NULL,NULL,NULL),
('1478361313863245811','1478361313863245811','allowance.step','bulk','pending','{}',0,1773748803849,NULL,NULL,NULL,NULL,NULL),
('1478361313863249908','1478361313863249908','mail.welcome','bulk','pending','{"to":"lee@example.com","id":"1478361313863245809","name":"lee","email_nonce":null,"at":1772539203849,"reset_nonce":"043c29ce1cb1"}',0,1772539203849,NULL,1772539234318,NULL,NULL,NULL);
INSERT INTO api_keys ("id","name","key_hash","read_only","created_by_id","created_at","revoked_at") VALUES
('1478361307969422525','app','c5hkXyGNayMnFbFy4X4ofoegDHPpyfuqQL_uW4OZWxY',0,'1478361302200439110',1772539202445,NULL),
('1478361308018520626','app','_jw17UDuNaA990KA8Ea0rLdtlbazV1InIK5YMZEe69w',1,'1478361302200439110',1772539202457,NULL),
('1478361308060151399','app','3TdN07NsZ_ziJmiO1hTtdQlDw2uCZeVXtwVIXiyKFuU',0,'1478361302200439110',1772539202466,1772539202474);
INSERT INTO attempts ("key","expires_at") VALUES
('confirmation mails:1478361304051039454',1772542801581),
('s1MSDaUQgKuIISsZXF0S7E',1772542802001),
('gCDS83eVkIIdubfYb7848U',1772542802013),
('F0e-zBE9QbmP91VYMch9vz',1772542802013),
('_VkDSDP0nF1Oq6Wzrri7d_',1772542803231),
('address changes:1478361304051039454',1772625603738),
('5-zp-Dt4e9qvbmzs3JVplT',1772542803738),
('LNeoKnUeLKmSjSUeGsm0XM',1772542803757),
('ECIsCtejzhWf-IrKD9koI9',1772542803765),
('F0e-zBE9QbmP91VYMch9vz',1772542803765),
('WoIryR-BFln5eupoFFeCKf',1772542803838);
INSERT INTO cards ("user_id","channel_id","message_id") VALUES
('1478361302567750563','100000000000000004','1478361302949691400'),
('1478361304914327582','100000000000000004','1478361305243975708'),
('1478361305378044251','100000000000000004','1478361305617268769'),
('1478361305752531897','100000000000000004','1478361305973784614');
INSERT INTO server_invites ("user_id","code","expires_at") VALUES
('1478361303368807411','Inv12',1773144001382),
('1478361303776697780','Inv15',1773144001470),
('1478361304051039454','Inv18',1773144001535),
('1478361304622032717','Inv21',1773144001669),
('1478361311040881195','Inv41',1773144003198);
INSERT INTO boards ("channel_id","message_id") VALUES
('302','1478361311673843760');
INSERT INTO referrals ("id","inviter_id","invitee_id","invitee_name","status","failure","token_week","forced","check_at","joined_at","holding_since","ended_at") VALUES
('1478361311264611091','1333406161960960039','1333406164951498794','confirmed','confirmed',NULL,'2026-03-02',1,NULL,1772539203231,1772539203271,1772539203328),
('1478361313809978869','1333406161960960039','1333406167501635635','guest','pending',NULL,'2026-03-02',0,1772542803842,1772539203838,NULL,NULL);
INSERT INTO referrers ("id","name","code","confirmed","confirmed_at") VALUES
('1333406161960960039','host','6mchksmc2209',1,1772539203328);
INSERT INTO requests ("name_hash","content_hash","answer","expires_at") VALUES
('4HzRyv8g8xKs_CRIrHS4ESBRam9dr11N4ncFzalgzqI','qFNc0OtkuCwY9-d4JwozLQSZsfC55eJNI5-hE_Fgpiw','h6SpPrnQpmyztGI0hqEP9kr/V1nWxybSGwteFz0kCup4PMmn6ACi84ORA84yGDK1pFLsNhFpsatgdou/l4NFJmq45JDn0mXvsZTXygJHg8A5g61JbTgrj27fI5fMSKCI5iVQJfELoqSNu0dpVsu6t6B8+IJ4lJnBSeG+c+es3l0LlR8bfuxxpQ+AHL7mFhVVV5zbkVqSle7uF56QT0bbyBkuaDnb7Kbu/NkgGtm6kYOoWABGMMGW1j7qj5Ca3EqX7GKonQmTSILz0CMNssYdjGPDEP9EzrmmEiVDSs0fdGiwu2ElckR9x7Zhm1cQPDPcUio+ULLZGUqiS7AieWmRsUt/4+3VqzMwFbM4c7L6gZdP0NdeQwHAcZ5sfNQbm4CaZV86FyeRYYUDn1AjF7gYe3eLANyOexvn4/bhYzZjVKIScGdQzN+oSLQazJMEukiPaqAyPeGWnMaG60moQrqwDZiWHq72tUzJOgbDwuUc1+wCfYmVkj9gs/SXz9OZJ69XPjB5T6Kvdj7w2ct7VrLiOZ19r/L93AuNe7Hnogw=',1772625602485);
INSERT INTO sessions ("token_hash","gate_hash","id","user_id","device","created_at","expires_at") VALUES
('u9WVoqVtNXTK17THxRjqP-3R5_uavLlz-MOGsuv8XRI','Ws4ZsgGunx6-k_wLQoO4oSQgbwz6En4_H1awjfB2lQ0','1478361302200439111','1478361302200439110',NULL,1772539201069,1775131201069),
('FWF8MIQeAO_7THU-uD-7SJu6Ei63Rm2ubNBqbo4pLCk','hh5JvWKPed2aFUTBkTHYL9Xerhvdf6RgdnUE0Fzu8Mg','1478361303236630584','1478361302567750563',NULL,1772539201316,1775131201316),
('OH41Lhmsg7_IFVcb1gnnz4rLuUWZyAUNP3dCAdKnmOc','wZYkSKosZFVDYBSiENg32O8xZSebCSJZZwgYQd960BE','1478361303567338638','1478361303368807411',NULL,1772539201395,1775131201395),
('Fw2YkFl_-PL2GOj8XkzP0yrsXE8lI2vca3P-8TV9zg0','bDtSlOSTye-zDBKpTS0FWWG6ZvcdIkvOWRmZ6xqLRQI','1478361303907336620','1478361303776697780',NULL,1772539201476,1775131201476),
('HecPoZIcr5MqQt0QXdlUn4KH0tDKP7QiSGhxccT4lKo','Dv7GjQmJuuHV9oNVFpDUOgkHtz7ffbp3zqH_rOI6w2c','1478361304205875428','1478361304051039454',NULL,1772539201547,1775131201547),
('OUk49MaHQXbnI82Wt3jnuS1nx_BNwsImdvlyxN2g9Dw','xVKdo9h3R8cRiQg6NAN1gl04_lxM1nrKgXP6KfImZVc','1478361308304081910','1478361302567750563',NULL,1772539202524,1775131202524);
INSERT INTO switches ("name","value") VALUES
('schedule',96182643674425),
('signing_key',174094308390568);
INSERT INTO waitlist ("id","email","message","status","nonce","invite_id","created_at","kept_until") VALUES
('1478361306160368383','jo@example.com',NULL,'unconfirmed','5WoZiqXA',NULL,1772539202013,1772798402013),
('1478361313510242715','pat@example.com',NULL,'unconfirmed','6P8u0lQ2',NULL,1772539203765,1772798403765);
INSERT INTO webhooks ("id","url","events","nonce","created_at") VALUES
('1478361312967054339','https://receiver.example/hook','["user.registered","user.approved","user.denied","user.updated","invite.canceled","waitlist.requested","referral.joined"]','xZcVdbrJ',1772539203636);
INSERT INTO daily_totals ("type","day","count") VALUES
('invite.created',20515,17),
('user.registered',20515,11),
('user.approved',20515,5),
('referral.joined',20515,2),
('referral.holding',20515,1),
('referral.confirmed',20515,1),
('user.denied',20515,2);
INSERT INTO events ("id","change_id","once","type","actor_id","agent_id","surface","user_id","invite_id","reason","data","created_at") VALUES
('1478361302207551912','1478361302207551912','527cd311-52d0-4772-b413-e271155f35ef','user.registered','1478361302200439110',NULL,'api','1478361302200439110',NULL,NULL,'{"first_admin":true}',1772539201071),
('1478361302420798747','1478361302420798747','dfb69837-f744-45ce-8d71-b1e0407861f9','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361302414692665',NULL,'{}',1772539201121),
('1478361302571741267','1478361302571741267','52734bad-0002-483c-a193-ec35b680f764','user.registered','1478361302567750563',NULL,'api','1478361302567750563','1478361302414692665',NULL,'{}',1772539201157),
('1478361302571741268','1478361302571741267',NULL,'invite.accepted','1478361302567750563',NULL,'api','1478361302567750563','1478361302414692665',NULL,'{"new_account":true}',1772539201157),
('1478361302710974644','1478361302710974644','ab97664e-8d4a-4f48-a571-0275d5d1d766','server_invite.minted',NULL,NULL,'system','1478361302567750563',NULL,NULL,'{"first":true}',1772539201191),
('1478361302848950890','1478361302848950890','discord:1','user.linked','1478361302567750563',NULL,'discord','1478361302567750563',NULL,NULL,'{}',1772539201223),
('1478361303018406626','1478361303018406626','75656c2e-4590-4f86-9a42-672b4341c6c9','user.approved','1478361302200439110',NULL,'api','1478361302567750563',NULL,NULL,'{}',1772539201264),
('1478361303241570663','1478361303241570663','60f2ba0f-def1-4170-bb61-047af5e0ab1a','session.started','1478361302567750563',NULL,'api','1478361302567750563',NULL,NULL,'{}',1772539201317),
('1478361303290963784','1478361303290963784','1ecff632-8b35-48df-be16-3cf9f2b2cb80','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361303287583152',NULL,'{}',1772539201329),
('1478361303368807413','1478361303368807413','95640d13-1efc-4602-94ef-fa11129b1d76','user.registered','1478361303368807411',NULL,'api','1478361303368807411','1478361303287583152',NULL,'{}',1772539201348),
('1478361303368807414','1478361303368807413',NULL,'invite.accepted','1478361303368807411',NULL,'api','1478361303368807411','1478361303287583152',NULL,'{"new_account":true}',1772539201348),
('1478361303466235040','1478361303466235040','03299fc5-a966-4e8b-93d3-a62f4236fc0a','user.approved','1478361302200439110',NULL,'api','1478361303368807411',NULL,NULL,'{}',1772539201371),
('1478361303524599203','1478361303524599203','fe4650ce-bd12-460d-b71a-6262f919343b','server_invite.minted',NULL,NULL,'system','1478361303368807411',NULL,NULL,'{"first":true}',1772539201385),
('1478361303567338639','1478361303567338639','b5266731-e8a7-4ce5-ac17-bbb6ba6b66d3','session.started','1478361303368807411',NULL,'api','1478361303368807411',NULL,NULL,'{}',1772539201395),
('1478361303661672495','1478361303661672495','ed03e9dc-b127-45d5-ac75-ed0e6335b1de','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361303658245777',NULL,'{}',1772539201417),
('1478361303776697782','1478361303776697782','d463f615-202c-4962-8f78-ec01f6bc2a01','user.registered','1478361303776697780',NULL,'api','1478361303776697780','1478361303658245777',NULL,'{}',1772539201445),
('1478361303776697783','1478361303776697782',NULL,'invite.accepted','1478361303776697780',NULL,'api','1478361303776697780','1478361303658245777',NULL,'{"new_account":true}',1772539201445),
('1478361303833829316','1478361303833829316','8e064845-c39a-4d27-9315-e505d40dbd97','user.approved','1478361302200439110',NULL,'api','1478361303776697780',NULL,NULL,'{}',1772539201458),
('1478361303883398253','1478361303883398253','3a68e757-2197-426a-a468-616a00f46470','server_invite.minted',NULL,NULL,'system','1478361303776697780',NULL,NULL,'{"first":true}',1772539201470),
('1478361303907336621','1478361303907336621','f8a4924e-bdc6-4608-ae93-80105e066930','session.started','1478361303776697780',NULL,'api','1478361303776697780',NULL,NULL,'{}',1772539201476),
('1478361303978942087','1478361303978942087','0ab1c938-aa8e-4a0e-8242-b97eb1649e38','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361303978942086',NULL,'{}',1772539201493),
('1478361304053322450','1478361304053322450','3dbeb818-4feb-4315-aa46-fe162945c9a3','user.registered','1478361304051039454',NULL,'api','1478361304051039454','1478361303978942086',NULL,'{}',1772539201511),
('1478361304053322451','1478361304053322450',NULL,'invite.accepted','1478361304051039454',NULL,'api','1478361304051039454','1478361303978942086',NULL,'{"new_account":true}',1772539201511),
('1478361304114469187','1478361304114469187','9e0b21a4-ed5e-4c8f-8f8c-72c7053a0077','user.approved','1478361302200439110',NULL,'api','1478361304051039454',NULL,NULL,'{}',1772539201525),
('1478361304156962806','1478361304156962806','5b9b3897-9b13-4194-96ce-9d3d583e94d4','server_invite.minted',NULL,NULL,'system','1478361304051039454',NULL,NULL,'{"first":true}',1772539201535),
('1478361304205875429','1478361304205875429','8c680cae-661c-437a-89ad-fdbaa47e1ab0','session.started','1478361304051039454',NULL,'api','1478361304051039454',NULL,NULL,'{}',1772539201547),
('1478361304346540526','1478361304346540526','36a05497-6797-4a79-9738-3a2d1fc06062','user.confirmation_requested','1478361304051039454',NULL,'api','1478361304051039454',NULL,NULL,'{}',1772539201581),
('1478361304510083575','1478361304510083575','6d56ec23-1ecd-4489-ab88-582aea6a963d','user.updated','1478361304051039454',NULL,'api','1478361304051039454',NULL,NULL,'{"fields":["email_verified"]}',1772539201620),
('1478361304553781377','1478361304553781377','d7fa8abf-06e7-46fd-8262-1e339bfb5e60','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361304553781376',NULL,'{}',1772539201630),
('1478361304622032719','1478361304622032719','fb9b485a-6f22-458e-a321-83e5e2d723ac','user.registered','1478361304622032717',NULL,'api','1478361304622032717','1478361304553781376',NULL,'{}',1772539201646),
('1478361304622032720','1478361304622032719',NULL,'invite.accepted','1478361304622032717',NULL,'api','1478361304622032717','1478361304553781376',NULL,'{"new_account":true}',1772539201646),
('1478361304657698547','1478361304657698547','817c4f1f-82ca-42b3-9c95-21f28235ee4a','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361304657698546',NULL,'{}',1772539201655),
('1478361304722894054','1478361304722894054','415c70f9-041b-4af3-9abe-b53d5b266347','server_invite.minted',NULL,NULL,'system','1478361304622032717',NULL,NULL,'{"first":true}',1772539201670),
('1478361304759038124','1478361304759038124','09c58427-7fda-45ba-9b8a-6f87f5527db8','user.registered','1478361304759038122',NULL,'api','1478361304759038122','1478361304657698546',NULL,'{}',1772539201679),
('1478361304759038125','1478361304759038124',NULL,'invite.accepted','1478361304759038122',NULL,'api','1478361304759038122','1478361304657698546',NULL,'{"new_account":true}',1772539201679),
('1478361304814754147','1478361304814754147','99d018ec-1b42-4c80-b124-f12507a08745','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361304814754146',NULL,'{}',1772539201692),
('1478361304917646541','1478361304917646541','53fb190a-6d61-4106-b77a-c5853bd96049','user.registered','1478361304914327582',NULL,'api','1478361304914327582','1478361304814754146',NULL,'{}',1772539201717),
('1478361304917646542','1478361304917646541',NULL,'invite.accepted','1478361304914327582',NULL,'api','1478361304914327582','1478361304814754146',NULL,'{"new_account":true}',1772539201717),
('1478361304900680567','1478361304900680567','01b3027b-1dbc-4afa-838a-e0389f0160d1','server_invite.minted',NULL,NULL,'system','1478361304759038122',NULL,NULL,'{"first":true}',1772539201713),
('1478361305045163111','1478361305045163111','69145fa2-2f8a-4f10-bd87-93791fdf98da','server_invite.minted',NULL,NULL,'system','1478361304914327582',NULL,NULL,'{"first":true}',1772539201747),
('1478361305153969363','1478361305153969363','discord:2','user.linked','1478361304914327582',NULL,'discord','1478361304914327582',NULL,NULL,'{}',1772539201773),
('1478361305313843196','1478361305313843196','8402417c-4825-4d62-b335-90a29afc84ea','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361305313843195',NULL,'{}',1772539201811),
('1478361305378044253','1478361305378044253','ed54f4e0-8645-4ba8-80c4-ba4d9512575f','user.registered','1478361305378044251',NULL,'api','1478361305378044251','1478361305313843195',NULL,'{}',1772539201826),
('1478361305378044254','1478361305378044253',NULL,'invite.accepted','1478361305378044251',NULL,'api','1478361305378044251','1478361305313843195',NULL,'{"new_account":true}',1772539201827),
('1478361305469333682','1478361305469333682','86128b3c-3795-43ce-bd1e-2464e01439a4','server_invite.minted',NULL,NULL,'system','1478361305378044251',NULL,NULL,'{"first":true}',1772539201848),
('1478361305540271264','1478361305540271264','discord:3','user.linked','1478361305378044251',NULL,'discord','1478361305378044251',NULL,NULL,'{}',1772539201865),
('1478361305687424470','1478361305687424470','c93bfafe-da37-4be5-aa9c-f367593cd723','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361305687424469',NULL,'{}',1772539201900),
('1478361305757797771','1478361305757797771','84f87438-6cca-43ce-8348-584ad77cd9d1','user.registered','1478361305752531897',NULL,'api','1478361305752531897','1478361305687424469',NULL,'{}',1772539201917),
('1478361305757797772','1478361305757797771',NULL,'invite.accepted','1478361305752531897',NULL,'api','1478361305752531897','1478361305687424469',NULL,'{"new_account":true}',1772539201917),
('1478361305847329035','1478361305847329035','16d3ac34-b360-437d-8106-e7801cc0eff2','server_invite.minted',NULL,NULL,'system','1478361305752531897',NULL,NULL,'{"first":true}',1772539201938),
('1478361305904639282','1478361305904639282','discord:4','user.linked','1478361305752531897',NULL,'discord','1478361305752531897',NULL,NULL,'{}',1772539201952),
('1478361306056390715','1478361306056390715','8b013ea4-8537-4a9d-9672-40d7be02bda4','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361306052601793',NULL,'{}',1772539201988),
('1478361306114161842','1478361306114161842','1535d658-7e30-4264-9ab7-6daa25377fb0','user.reset_requested',NULL,NULL,'api','1478361303368807411',NULL,NULL,'{}',1772539202002),
('1478361306160368384','1478361306160368384','6e960b4d-12ee-4baf-b736-fbaa504ed02b','waitlist.requested',NULL,NULL,'api',NULL,NULL,NULL,'{"entry_id":"1478361306160368383"}',1772539202013),
('1478361306201916254','1478361306201916254','083a9917-bb46-4bcf-ae80-ec36c350fc17','import.requested',NULL,NULL,'cli',NULL,NULL,NULL,'{"members":1}',1772539202023),
('1478361306201916255','1478361306201916254',NULL,'user.imported',NULL,NULL,'cli','1478361306201916253',NULL,NULL,'{"total":0}',1772539202023),
('1478361306201920351','1478361306201920351','3ae4523b-523d-47dd-8a7e-e5ee977630f0','import.requested',NULL,NULL,'cli',NULL,NULL,NULL,'{"mail":true}',1772539202023),
('1478361306201920352','1478361306201920351',NULL,'user.welcomed',NULL,NULL,'cli','1478361306201916253',NULL,NULL,'{}',1772539202023),
('1478361307973961769','1478361307973961769','e377c9f0-aed3-479a-834d-096027f7e677','api_key.created','1478361302200439110',NULL,'api',NULL,NULL,NULL,'{"key_id":"1478361307969422525","name":"app","read_only":false}',1772539202445),
('1478361308021284611','1478361308021284611','6dfe0cee-e3ed-49ee-a905-6dcffcec486f','api_key.created','1478361302200439110',NULL,'api',NULL,NULL,NULL,'{"key_id":"1478361308018520626","name":"app","read_only":true}',1772539202457),
('1478361308060151400','1478361308060151400','5971164a-b87c-44e8-ada3-be426ccbf081','api_key.created','1478361302200439110',NULL,'api',NULL,NULL,NULL,'{"key_id":"1478361308060151399","name":"app","read_only":false}',1772539202466),
('1478361308095904317','1478361308095904317','32aac4d5-a325-4606-b2ba-099f5a69057a','api_key.revoked','1478361302200439110',NULL,'api',NULL,NULL,NULL,'{"key_id":"1478361308060151399","name":"app"}',1772539202474),
('1478361308140765811','1478361308140765811','qFNc0OtkuCwY9-d4JwozLQSZsfC55eJNI5-hE_Fgpiw','invite.created',NULL,'1478361307969422525','api',NULL,'1478361308140765810',NULL,'{}',1772539202485),
('1478361308271602426','1478361308271602426','discord:5','referral.link_made',NULL,'1333406161960960039','discord',NULL,NULL,NULL,'{"inviter_id":"1333406161960960039"}',1772539202516),
('1478361308318444530','1478361308318444530','16faaec6-94fa-4c15-be17-54d59e940600','session.started','1478361302567750563',NULL,'api','1478361302567750563',NULL,NULL,'{}',1772539202528),
('1478361310780285942','1478361310780285942','846c550e-0b53-4293-b10c-543f53719e33','user.password_link_made','1478361302200439110',NULL,'api','1478361303776697780',NULL,NULL,'{}',1772539203114),
('1478361310830030419','1478361310830030419','e27eed46-2a7f-4e18-ad97-b0b96cb78799','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361310823109746',NULL,'{}',1772539203126),
('1478361310970850840','1478361310970850840','ba42c600-fe94-4f9e-8225-3902eaac2062','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361310970850839',NULL,'{}',1772539203160),
('1478361311040881197','1478361311040881197','520f50ed-028d-4461-a24e-e9e88603d276','user.registered','1478361311040881195',NULL,'api','1478361311040881195','1478361310970850839',NULL,'{}',1772539203177),
('1478361311040881198','1478361311040881197',NULL,'invite.accepted','1478361311040881195',NULL,'api','1478361311040881195','1478361310970850839',NULL,'{"new_account":true}',1772539203177),
('1478361311139142533','1478361311139142533','530cfff1-421e-40b8-929d-5094dd1d90eb','server_invite.minted',NULL,NULL,'system','1478361311040881195',NULL,NULL,'{"first":true}',1772539203200),
('1478361311269009805','1478361311269009805','c4ca6c86-ed8b-4998-bf55-0725ddc803fb','referral.reserved',NULL,NULL,'page',NULL,NULL,NULL,'{"referral_id":"1478361311264611091","inviter_id":"1333406161960960039","invitee_id":"1333406164951498794"}',1772539203231),
('1478361311285498131','1478361311285498131','3b740307-3cde-475f-9780-f6f3c1d567f1','referral.joined',NULL,NULL,'system',NULL,NULL,NULL,'{"referral_id":"1478361311264611091","inviter_id":"1333406161960960039","invitee_id":"1333406164951498794"}',1772539203235),
('1478361311436793977','1478361311436793977','discord:6','referral.holding',NULL,'1333406156143460353','discord',NULL,NULL,NULL,'{"referral_id":"1478361311264611091","inviter_id":"1333406161960960039","invitee_id":"1333406164951498794"}',1772539203271),
('1478361311584013600','1478361311584013600','discord:7','referral.check_requested',NULL,'1333406156143460353','discord',NULL,NULL,NULL,'{"which":"forced"}',1772539203306),
('1478361311681510336','1478361311681510336','51a7a4ff-9033-4f6c-bf43-a00c37ccebdc','referral.confirmed',NULL,NULL,'system',NULL,NULL,NULL,'{"referral_id":"1478361311264611091","inviter_id":"1333406161960960039","invitee_id":"1333406164951498794"}',1772539203329),
('1478361311681510337','1478361311681510336',NULL,'referral.milestone',NULL,NULL,'system',NULL,NULL,NULL,'{"inviter_id":"1333406161960960039","confirmed":1}',1772539203329),
('1478361311708891817','1478361311708891817','4c31791d-095a-46cb-bc90-5e9f27ae5099','server_invite.revoked',NULL,NULL,'system',NULL,NULL,NULL,'{"codes":["foreign"],"makers":["1333406156143460353"]}',1772539203336),
('1478361312967054340','1478361312967054340','0b82acfc-3f12-4e40-8f4a-a1b6dcd06267','webhook.created','1478361302200439110',NULL,'api',NULL,NULL,NULL,'{"webhook_id":"1478361312967054339"}',1772539203636),
('1478361313012146879','1478361313012146879','840edc27-2db5-49cf-b0d4-e2cb1ceef81f','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361313008146141',NULL,'{}',1772539203647),
('1478361313080922578','1478361313080922578','fb3dc87c-703b-415e-9b0d-526ec60ea9c1','user.registered','1478361313080922576',NULL,'api','1478361313080922576','1478361313008146141',NULL,'{}',1772539203663),
('1478361313080922579','1478361313080922578',NULL,'invite.accepted','1478361313080922576',NULL,'api','1478361313080922576','1478361313008146141',NULL,'{"new_account":true}',1772539203663),
('1478361313127019326','1478361313127019326','4acdc305-a801-4bdb-9be0-56560052d6ca','user.approved','1478361302200439110',NULL,'api','1478361305752531897',NULL,NULL,'{}',1772539203674),
('1478361313187936145','1478361313187936145','4c8f050d-4c1e-4108-afa0-cc1edef83262','user.denied','1478361302200439110',NULL,'api','1478361305378044251',NULL,NULL,'{}',1772539203688),
('1478361313238341303','1478361313238341303','e1177267-9d05-480b-a594-8c3a93e7e84b','user.denied','1478361302200439110',NULL,'api','1478361304759038122',NULL,NULL,'{}',1772539203701),
('1478361313281290262','1478361313281290262','201cec06-f8c1-46f6-b9ba-8e38090fed1f','invite.granted','1478361302200439110',NULL,'api','1478361302567750563',NULL,NULL,'{"amount":2}',1772539203711),
('1478361313350094190','1478361313350094190','206eb5d5-7964-4593-bd18-d31e259c6138','user.password_changed','1478361304051039454',NULL,'api','1478361304051039454',NULL,NULL,'{}',1772539203727),
('1478361313394908175','1478361313394908175','59f833be-8198-48a0-9370-7647faf366e1','user.updated','1478361304051039454',NULL,'api','1478361304051039454',NULL,NULL,'{"fields":["email"]}',1772539203738),
('1478361313478756349','1478361313478756349','3ff2d738-0ebd-4288-a2b9-b31aa8d365fd','user.reset_requested',NULL,NULL,'api','1478361302567750563',NULL,NULL,'{}',1772539203758),
('1478361313513512182','1478361313513512182','2e38464f-4a14-4237-960a-f77e8a571f58','waitlist.requested',NULL,NULL,'api',NULL,NULL,NULL,'{"entry_id":"1478361313510242715"}',1772539203766),
('1478361313546345328','1478361313546345328','e335995f-1b0d-486f-82de-a57105bd06a4','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361313542260126',NULL,'{}',1772539203774),
('1478361313579419544','1478361313579419544','fac8cd85-5af0-4cfd-b90c-026fcdae8b82','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361313579419543',NULL,'{}',1772539203782),
('1478361313614071214','1478361313614071214','63ae27e9-7383-4dd7-9f9e-eb1deea77dc9','invite.canceled','1478361302200439110',NULL,'api','1478361302200439110','1478361313579419543',NULL,'{}',1772539203790),
('1478361313682887617','1478361313682887617','d8b265e6-563b-466a-a6eb-1900bb08deed','invite.created','1478361302200439110',NULL,'api','1478361302200439110','1478361313682887616',NULL,'{}',1772539203806),
('1478361313720624890','1478361313720624890','2c31cfa0-b2b7-4ea6-9bba-b470d738649b','invite.rejected',NULL,NULL,'api','1478361302200439110','1478361313682887616',NULL,'{}',1772539203815),
('1478361313815295099','1478361313815295099','13b3856a-2863-4131-a57d-2d9d7ad3c17d','referral.reserved',NULL,NULL,'page',NULL,NULL,NULL,'{"referral_id":"1478361313809978869","inviter_id":"1333406161960960039","invitee_id":"1333406167501635635"}',1772539203838),
('1478361313833925372','1478361313833925372','9798c165-8386-4292-bc46-16e372b56a60','referral.joined',NULL,NULL,'system',NULL,NULL,NULL,'{"referral_id":"1478361313809978869","inviter_id":"1333406161960960039","invitee_id":"1333406167501635635"}',1772539203843),
('1478361313863245810','1478361313863245810','0a76453b-0791-410b-aded-5ca783afd8f9','import.requested',NULL,NULL,'cli',NULL,NULL,NULL,'{"members":1}',1772539203849),
('1478361313863245811','1478361313863245810',NULL,'user.imported',NULL,NULL,'cli','1478361313863245809',NULL,NULL,'{"total":0}',1772539203849),
('1478361313863249907','1478361313863249907','de2f95e5-15cb-4ba2-b6e6-b4b214303bba','import.requested',NULL,NULL,'cli',NULL,NULL,NULL,'{"mail":true}',1772539203849),
('1478361313863249908','1478361313863249907',NULL,'user.welcomed',NULL,NULL,'cli','1478361313863245809',NULL,NULL,'{}',1772539203849);
INSERT INTO migrations ("name","applied_at") VALUES
('0000_initial',1797872715300);

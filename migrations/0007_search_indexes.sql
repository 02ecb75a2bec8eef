CREATE INDEX `users_not_active_name` ON `users` (`status`,`name`) WHERE status != 'active';--> statement-breakpoint
CREATE INDEX `users_not_active_email` ON `users` (`status`,`email`) WHERE status != 'active';--> statement-breakpoint
CREATE INDEX `users_not_active_domain` ON `users` (`status`,`email_domain`,`id`) WHERE status != 'active';
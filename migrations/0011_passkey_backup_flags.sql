ALTER TABLE `passkeys` ADD `backup_eligible` integer;--> statement-breakpoint
ALTER TABLE `passkeys` ADD `backed_up` integer;
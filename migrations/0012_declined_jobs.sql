ALTER TABLE `destinations` ADD `cause` text;--> statement-breakpoint
ALTER TABLE `destinations` ADD `only_one_failed` integer;--> statement-breakpoint
ALTER TABLE `jobs` ADD `declined_with` text;
// What the console, the staff log and `doctor` say about a paused destination.

import { phrase } from './translate.ts';

const LABELS: Record<string, string> = {
  mail: phrase('Email'),
  'mail:bulk': phrase('Bulk email'),
  queue: phrase('The job queue'),
  webhook: phrase('A webhook'),
  logout: phrase("An app's back-channel logout"),
  discord: 'Discord',
};

const ADVICE: Record<string, string> = {
  'mail down': phrase("Check the email provider's status. Waiting emails are sent when it recovers."),
  'mail rejected': phrase(
    "Check the provider's API key, and that the domain of MAIL_FROM is verified. Waiting emails are then sent.",
  ),
  'mail quota': phrase(
    "The provider's quota is used up. Upgrade your plan there, or wait for it to reset. Until then, an admin can create a password link on a member's page.",
  ),
  'mail quota_reserve': phrase(
    "The rest of today's quota is kept for password resets and other urgent emails. Bulk emails continue when it resets, or when you upgrade your plan.",
  ),
  'discord down': phrase("Check Discord's status. Waiting messages and role changes are sent when it recovers."),
  'discord rejected': phrase("Set DISCORD_TOKEN to the bot's current token. Waiting jobs then run."),
  'webhook down': phrase('Fix the endpoint, or delete the webhook. Waiting deliveries are sent when it recovers.'),
  'logout down': phrase('Members may still be logged in there. Check the app, and its back-channel logout URI.'),
  'webhook gone': phrase('The webhook is disabled and gets no new events. Enable it again, or delete it.'),
  'queue down': phrase(
    "Cloudflare is refusing queue messages, as it does when the Free plan's daily operations are used up. Check Queues in its dashboard. Urgent jobs still run, and the others wait.",
  ),
};

const WAIT_IT_OUT = phrase('The service asked us to slow down. No action is needed.');

/** A name such as "discord.log" or "referral.news" is one kind of job that calls Discord. */
const serviceOf = (name: string): string => name.replace(/[.:].*/, '').replace('referral', 'discord');

export const destinationLabel = (name: string): string => LABELS[name] ?? LABELS[serviceOf(name)] ?? name;

export const adviceFor = (name: string, reason: string): string =>
  ADVICE[`${serviceOf(name)} ${reason}`] ?? WAIT_IT_OUT;

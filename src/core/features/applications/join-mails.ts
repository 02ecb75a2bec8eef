import { sql } from 'drizzle-orm';
import { joinMode, oneClickUrl, serverInviteUrl, verifyCommand } from '../../../settings/discord.ts';
import { SECOND } from '../../../settings/duration.ts';
import type { Settings } from '../../../settings/schema.ts';
import type { Context } from '../../engine/context.ts';
import type { MailContent, MailTemplate } from '../../engine/jobs/mail.ts';
import { eventData } from '../../engine/jobs/subscriber.ts';
import { UserRegistered } from '../../model/users/events.ts';
import { isApplicant } from '../../model/users/row.ts';
import { userSnapshot } from '../../model/users/snapshots.ts';
import { users } from '../../model/users/users.sql.ts';
import { findCurrentLinks, openServerInviteCode, withConfirmLink } from '../accounts/mailed-links.ts';
import { greeting } from '../accounts/recipient.ts';
import { linkCode } from '../discord-accounts/code.ts';
import { ServerInviteCreated } from '../discord-accounts/events.ts';
import { userNeedsServerInvite } from '../discord-accounts/server-invites.ts';
import { ApplicantReminded } from './events.ts';
import { type Applicant, applicantFields, applicationMail, applicationMailContent } from './mails.ts';

type JoinPayload = Applicant & {
  link_nonce: string | null;
  link_code_hash?: string | null;
  server_invite: string | null;
  is_applicant: number;
};

const joinSnapshot = (ctx: Context, condition = sql`true`) =>
  userSnapshot(
    {
      ...applicantFields,
      link_nonce: users.link_nonce,
      is_applicant: isApplicant,
      server_invite: openServerInviteCode(ctx),
    },
    sql`${users.link_nonce} is not null`,
    condition,
  );

/** It leaves out a code that has been used, and has the server invite that works now, if any. */
async function refreshJoinLinks(ctx: Context, user: JoinPayload): Promise<JoinPayload | undefined> {
  const current = await findCurrentLinks(ctx, user);
  if (current?.status_nonce !== user.status_nonce || !(current.link_nonce || current.is_applicant)) return undefined;
  const { link_nonce, link_code_hash, server_invite, is_applicant } = current;
  return {
    ...withConfirmLink(ctx, user, current),
    link_nonce,
    link_code_hash,
    server_invite,
    is_applicant: Number(is_applicant),
  };
}

function joinInstructions(
  ctx: Context,
  { link_nonce, link_code_hash, server_invite }: JoinPayload,
): MailContent['body'] {
  const code = link_nonce && linkCode(ctx, link_nonce, link_code_hash);
  if (!code) return [];
  const { t, settings } = ctx;
  const url =
    joinMode(settings) === 'oauth' ? oneClickUrl(settings, code) : server_invite && serverInviteUrl(server_invite);
  return [
    url && { label: t('Join the Discord server'), url },
    joinMode(settings) === 'oauth'
      ? t("If you're already in the server, run this command there instead:")
      : t('Then run this command in the server to link your account:'),
    { code: verifyCommand(code) },
  ];
}

const joinMail = (mode: 'invite' | 'oauth'): MailTemplate<JoinPayload> => ({
  name: 'mail.discord-join',
  // In invite mode, the email waits until the first server invite is stored. A replacement is not emailed, because it
  // is shown on the page where the user requested it.
  events: [mode === 'invite' ? ServerInviteCreated : UserRegistered],
  snapshot: (ctx) => joinSnapshot(ctx, mode === 'invite' ? eventData('first') : undefined),
  refresh: refreshJoinLinks,
  compose: (ctx, user) =>
    user.is_applicant
      ? applicationMailContent(ctx, user, [
          user.link_nonce && ctx.t('Staff would like to meet you on Discord before they review your application.'),
          ...joinInstructions(ctx, user),
        ])
      : {
          subject: ctx.t('Join {site} on Discord'),
          body: [greeting(ctx, user), ...joinInstructions(ctx, user)],
        },
});

const reminderMail: MailTemplate<JoinPayload> = {
  name: 'mail.discord-reminder',
  events: [ApplicantReminded],
  snapshot: joinSnapshot,
  refresh: (ctx, user) =>
    refreshJoinLinks(ctx, user).then((current) => (current?.link_nonce && current.is_applicant ? current : undefined)),
  compose: (ctx, user) => ({
    ...applicationMailContent(ctx, user, [
      ctx.t("There's one step left before staff can review your application: join us on Discord."),
      ...joinInstructions(ctx, user),
    ]),
    subject: ctx.t('Reminder: your application to {site} has one step left'),
  }),
};

/** While Discord is down there is no server invite to send, but the applicant should still get an email. */
const mailWithoutServerInvite: MailTemplate<Applicant> = {
  ...applicationMail,
  dueAt: (ctx) => sql`${ctx.now() + 20 * SECOND}`,
  refresh: async (ctx, user, job) =>
    (await userNeedsServerInvite(ctx, user.id)) ? applicationMail.refresh?.(ctx, user, job) : undefined,
};

/** What a new applicant is sent. It also says how to join the Discord server, where they have to. */
export function newApplicantMails(settings: Settings): MailTemplate[] {
  const mode = joinMode(settings);
  if (mode === 'off') return [applicationMail];
  return [joinMail(mode), reminderMail, ...(mode === 'invite' ? [mailWithoutServerInvite] : [])];
}

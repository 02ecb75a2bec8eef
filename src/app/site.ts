import type { InviteHooks } from '../core/invites/hook-types.ts';
import { joinMails } from '../discord/join-mail.ts';
import { discordSubscribers } from '../discord/subscribers.ts';
import { type Env, settingsOf } from '../env.ts';
import { afterHooks } from '../jobs/after-hooks.ts';
import { withinTime } from '../jobs/outside.ts';
import type { Subscriber } from '../jobs/subscriber.ts';
import { timers } from '../jobs/timers.ts';
import { accountMails } from '../mail/accounts.ts';
import { applicationMail, approvalMail, denialMail, grantMail } from '../mail/applications.ts';
import { invitationMail } from '../mail/invitations.ts';
import { mailer } from '../mail/mailer.ts';
import type { SendMail } from '../mail/message.ts';
import { mailProvider } from '../mail/providers.ts';
import { waitlistMail } from '../mail/waitlist.ts';
import { joinMode } from '../settings/discord.ts';
import type { Settings } from '../settings/schema.ts';
import { webhookDelivery } from '../webhooks/deliver.ts';
import { type Translate, translator } from '../wording/translate.ts';
import type { GuestlistOptions } from './options.ts';

/** What is the same for every request: the settings, and the parts that they switch on. */
export interface Site {
  env: Env;
  settings: Settings;
  hooks: InviteHooks;
  t: Translate;
  now(): number;
  sendsMail: boolean;
  subscribers: Subscriber[];
}

/** The operator's functions, each with a time-out. */
const timed = ({ now: _, wording: __, ...functions }: GuestlistOptions): GuestlistOptions =>
  Object.fromEntries(
    Object.entries(functions).map(([name, work]) => [
      name,
      work && ((...given: unknown[]) => withinTime(name, async () => Reflect.apply(work, functions, given))),
    ]),
  );

export function assembleSite(env: Env, options: GuestlistOptions): Site {
  const hooks = timed(options);
  const settings = settingsOf(env);
  const send: SendMail | undefined = options.sendMail
    ? async (mail) => void (await hooks.sendMail?.(mail, env))
    : mailProvider(settings, env);
  const join = joinMode(settings);
  const mails = [
    ...(join === 'off' ? [applicationMail] : joinMails(join)),
    approvalMail,
    denialMail,
    grantMail,
    ...accountMails,
    invitationMail,
    waitlistMail,
  ];
  return {
    env,
    settings,
    hooks,
    t: translator([settings.WORDING, options.wording ?? {}], settings.SITE_NAME),
    now: options.now ?? Date.now,
    sendsMail: !!send,
    subscribers: [
      ...timers(settings),
      ...afterHooks(hooks),
      webhookDelivery,
      ...discordSubscribers(settings),
      ...(send ? mails.map((kind) => mailer(send, kind)) : []),
    ],
  };
}

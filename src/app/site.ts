import type { InviteHooks } from '../core/features/invites/hook-types.ts';
import { joinMails } from '../discord/join-mail.ts';
import { discordSubscribers } from '../discord/subscribers.ts';
import { type Env, settingsOf } from '../env.ts';
import { afterHookSubscribers } from '../jobs/after-hooks.ts';
import { withTimeout } from '../jobs/external-calls.ts';
import type { Subscriber } from '../jobs/subscriber.ts';
import { timerSubscribers } from '../jobs/timers.ts';
import { accountMails } from '../mail/accounts.ts';
import { applicationMail, approvalMail, denialMail, invitesGrantedMail } from '../mail/applications.ts';
import { inviteMail } from '../mail/invites.ts';
import { membershipMails } from '../mail/membership.ts';
import type { Mail, SendMail } from '../mail/message.ts';
import { hookSender, mailProvider } from '../mail/providers.ts';
import { securityNoticeMail } from '../mail/security.ts';
import { mailSubscriber } from '../mail/template.ts';
import { waitlistMail } from '../mail/waitlist.ts';
import { backchannelLogoutSubscriber } from '../oidc/backchannel-job.ts';
import { joinMode } from '../settings/discord.ts';
import type { LiveSettings } from '../settings/live.ts';
import { liveSettings } from '../settings/live.ts';
import type { Settings } from '../settings/schema.ts';
import { webhookSubscriber } from '../webhooks/deliver.ts';
import { type Translate, translator } from '../wording/translate.ts';
import type { GuestlistOptions } from './options.ts';

/** Everything that is shared by all requests: the settings, and the parts that they enable. */
export interface Site {
  env: Env;
  settings: Settings;
  liveSettings: LiveSettings;
  hooks: InviteHooks;
  t: Translate;
  now(): number;
  /** It is undefined on a site that sends no email. */
  sendMail?: SendMail;
  hasMailHook: boolean;
  subscribers: Subscriber[];
}

/** Gives each of the operator's callbacks `env` as its second argument, and a timeout. */
const bindHooks = (
  { now: _, wording: __, ...functions }: GuestlistOptions,
  env: Env,
): InviteHooks & { sendMail?(mail: Mail): unknown } =>
  Object.fromEntries(
    Object.entries(functions).map(([name, callback]) => [
      name,
      callback &&
        ((argument: unknown) => withTimeout(name, async () => Reflect.apply(callback, functions, [argument, env]))),
    ]),
  );

export function assembleSite(env: Env, options: GuestlistOptions): Site {
  const hooks = bindHooks(options, env);
  const live = liveSettings(settingsOf(env));
  const settings = live.current;
  const send: SendMail | undefined = options.sendMail
    ? hookSender((mail) => hooks.sendMail?.(mail))
    : mailProvider(settings, env);
  const discordJoinMode = joinMode(settings);
  const mailTemplates = [
    ...(discordJoinMode === 'off' ? [applicationMail] : joinMails(discordJoinMode)),
    approvalMail,
    denialMail,
    invitesGrantedMail,
    ...accountMails,
    ...membershipMails,
    securityNoticeMail,
    inviteMail,
    waitlistMail,
  ];
  return {
    env,
    settings,
    liveSettings: live,
    hooks,
    t: translator([settings.WORDING, options.wording ?? {}], settings),
    now: options.now ?? Date.now,
    sendMail: send,
    hasMailHook: !!options.sendMail,
    subscribers: [
      ...timerSubscribers(settings),
      ...afterHookSubscribers(hooks),
      webhookSubscriber,
      backchannelLogoutSubscriber,
      ...discordSubscribers(settings),
      ...(send ? mailTemplates.map((template) => mailSubscriber(send, template)) : []),
    ],
  };
}

import { joinMails } from '../discord/join-mail.ts';
import { discordSubscribers } from '../discord/subscribers.ts';
import { type Env, settingsOf } from '../env.ts';
import type { Subscriber } from '../jobs/subscriber.ts';
import { timers } from '../jobs/timers.ts';
import { applicationMail, approvalMail, denialMail, grantMail } from '../mail/applications.ts';
import { mailer } from '../mail/mailer.ts';
import { mailProvider } from '../mail/providers.ts';
import { joinMode } from '../settings/discord.ts';
import type { Settings } from '../settings/schema.ts';
import { type Translate, translator } from '../wording/translate.ts';
import type { GuestlistOptions } from './options.ts';

/** What is the same for every request: the settings, and the parts that they switch on. */
export interface Site {
  env: Env;
  settings: Settings;
  options: GuestlistOptions;
  t: Translate;
  subscribers: Subscriber[];
}

export function assembleSite(env: Env, options: GuestlistOptions): Site {
  const settings = settingsOf(env);
  const send = mailProvider(settings, env);
  const join = joinMode(settings);
  const mails = [...(join === 'off' ? [applicationMail] : joinMails(join)), approvalMail, denialMail, grantMail];
  return {
    env,
    settings,
    options,
    t: translator(options.wording ?? {}, settings.SITE_NAME),
    subscribers: [...timers, ...discordSubscribers(settings), ...(send ? mails.map((kind) => mailer(send, kind)) : [])],
  };
}

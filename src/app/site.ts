import type { Feature } from '../core/engine/feature/feature.ts';
import type { InstalledFeature } from '../core/engine/feature/react.ts';
import { withTimeout } from '../core/engine/jobs/external-calls.ts';
import type { Subscriber } from '../core/engine/jobs/subscriber.ts';
import { FEATURES, OPTIONAL_TABLES } from '../core/features/all.ts';
import type { InviteHooks } from '../core/features/invites/hook-types.ts';
import { discordBotFeature } from '../discord/feature.ts';
import { type Env, settingsOf } from '../env.ts';
import type { Mail, SendMail } from '../mail/message.ts';
import { hookSender, mailProvider } from '../mail/providers.ts';
import { mailSubscriber } from '../mail/subscriber.ts';
import type { LiveSettings } from '../settings/live.ts';
import { liveSettings } from '../settings/live.ts';
import type { Settings } from '../settings/schema.ts';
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
  features: InstalledFeature[];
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
  const live = liveSettings(settingsOf(env), OPTIONAL_TABLES);
  const settings = live.current;
  const send: SendMail | undefined = options.sendMail
    ? hookSender((mail) => hooks.sendMail?.(mail))
    : mailProvider(settings, env);
  const features = [...FEATURES, discordBotFeature].map((feature: Feature) => ({
    feature,
    subscribers: [
      ...(feature.subscribers?.({ settings, hooks }) ?? []).filter((subscriber) => !!subscriber),
      ...(send ? (feature.mails?.(settings) ?? []).map((template) => mailSubscriber(send, template)) : []),
    ],
  }));
  return {
    env,
    settings,
    liveSettings: live,
    hooks,
    t: translator([settings.WORDING, options.wording ?? {}], settings),
    now: options.now ?? Date.now,
    sendMail: send,
    hasMailHook: !!options.sendMail,
    features,
    subscribers: features.flatMap(({ subscribers }) => subscribers),
  };
}

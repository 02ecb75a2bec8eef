import * as z from 'zod';
import { invalid, parseInput } from '../../../refusal.ts';
import { isLoopback } from '../../../settings/kinds.ts';
import { phrase } from '../../../wording/translate.ts';
import * as field from '../../engine/fields.ts';
import { claimMappingInput } from '../../model/apps/claim-mapping.ts';
import { groupList } from '../../model/groups/membership.ts';
import type { Preset, PresetId } from './presets.ts';
import { PRESETS } from './presets.ts';

/** A browser would run or read these, and not leave for an app. */
const UNSAFE_SCHEME = /^(javascript|data|vbscript|file|blob|about|view-source|filesystem|ftp|wss?):$/;

/** RFC 9700: a redirect carries a code, so it needs https unless it stays on the device. */
function redirectUriIsAllowed(text: string): boolean {
  const url = URL.parse(text);
  if (!url || !/^[!-~]+$/.test(text) || /[#*\\]/.test(text) || url.username || url.password) return false;
  if (!url.protocol.match(/^https?:$/)) return !UNSAFE_SCHEME.test(url.protocol) && /^[a-z][a-z\d+.-]*:\//i.test(text);
  return /^https?:\/\/[^/]/.test(text) && (url.protocol === 'https:' || isLoopback(url));
}

const redirectUris = z
  .array(
    field
      .requiredText()
      .refine(
        redirectUriIsAllowed,
        phrase(
          'Use whole URLs that start with https://, with no * or #. Plain http works only for localhost, and a mobile app can use its own scheme.',
        ),
      ),
    phrase('Use a list of URLs.'),
  )
  .max(20, phrase('Use at most 20 URLs.'))
  .transform((uris) => [...new Set(uris)]);

const webUrl = field
  .requiredText()
  .refine(
    (text) => /^https?:\/\/[^\s/@]+(\/\S*)?$/i.test(text) && URL.canParse(text),
    phrase('Use a whole URL, such as https://photos.example.com.'),
  );

const appFields = {
  name: field.requiredText().max(64, phrase('Use at most 64 characters.')),
  url: webUrl.nullable().meta({ description: "Where a member's page of apps links to." }),
  redirect_uris: redirectUris.refine((uris) => uris.length > 0, phrase('Add at least one redirect URI.')),
  post_logout_redirect_uris: redirectUris,
  backchannel_logout_uri: webUrl.nullable(),
  public: field.boolean.meta({ description: 'It has no secret, as a mobile or single-page app. This never changes.' }),
  groups: groupList.meta({
    description: 'The groups or roles that may use it. An empty list admits every active member.',
  }),
  refresh_tokens: field.boolean,
  preset: z.enum(Object.keys(PRESETS) as PresetId[], phrase('Unknown preset.')).nullable(),
  claims: claimMappingInput,
};

export const appInput = z.strictObject(appFields).partial();
export type AppInput = z.output<typeof appInput>;

export const presetOf = (id?: string | null): Preset | undefined =>
  id && Object.hasOwn(PRESETS, id) ? PRESETS[id as PresetId] : undefined;

export const withAppUrl = (template: string, url: string): string =>
  template.replace('{url}', () => url.replace(/\/+$/, ''));

/** The fields that a preset fills in, for an app at this URL. */
function fromPreset(preset: Preset, url: string): AppInput {
  const fill = (template: string) => withAppUrl(template, url);
  const { name, redirect_uris, post_logout_redirect_uris = [], backchannel_logout_uri, claims } = preset;
  return {
    name,
    claims,
    redirect_uris: redirect_uris.map(fill),
    post_logout_redirect_uris: post_logout_redirect_uris.map(fill),
    backchannel_logout_uri: backchannel_logout_uri && fill(backchannel_logout_uri),
  };
}

/** A new app's fields. What was given wins over its preset, and claims are merged. */
export function withDefaults(input: AppInput) {
  const { preset, redirect_uris } = input;
  // An address bar's URL often has a query or a fragment, which must not end up inside a redirect URI.
  const url = preset && input.url ? new URL(input.url).href.replace(/\/*([?#].*)?$/, '') : input.url;
  // With no URL, the app is taken to be where it redirects to.
  const base = url ?? redirect_uris?.map((uri) => /^https?:\/\/[^/]+/.exec(uri)?.[0]).find(Boolean);
  if (preset && !base) throw invalid('url', phrase('This field is required.'));
  const filled = preset && base ? fromPreset(PRESETS[preset], base) : {};
  if (preset && !redirect_uris && !filled.redirect_uris?.every(redirectUriIsAllowed))
    throw invalid('url', phrase('Use an https URL. Plain http works only for localhost.'));
  const given = Object.entries({ ...filled, ...input, url }).filter(([, value]) => value !== undefined);
  return parseInput(z.object(appFields), {
    url: null,
    redirect_uris: [],
    post_logout_redirect_uris: [],
    backchannel_logout_uri: null,
    public: false,
    groups: [],
    refresh_tokens: true,
    preset: null,
    ...Object.fromEntries(given),
    claims: { ...filled.claims, ...input.claims },
  });
}

import { expect, test } from 'vitest';
import { DAY } from '../src/settings/duration.ts';
import { parseSettings } from '../src/settings/parse.ts';

const parse = (more) =>
  parseSettings({
    PUBLIC_URL: 'https://a.example',
    TURSO_DATABASE_URL: 'libsql://a.example',
    SECRET_KEY: 'k'.repeat(32),
    ...more,
  });

test('values are parsed in the forms that people write, and an empty value counts as unset', () => {
  expect(
    parse({
      INVITE_SCHEDULE: '2w, 7 days',
      REQUIRE_APPROVALS: ' No ',
      MAX_INVITES: 5,
      INVITE_TTL: '',
      OPEN_REGISTRATION: true,
    }),
  ).toMatchObject({
    INVITE_SCHEDULE: [14 * DAY, 7 * DAY],
    REQUIRE_APPROVALS: false,
    MAX_INVITES: 5,
    INVITE_TTL: null,
    OPEN_REGISTRATION: true,
  });
});

test.each([
  ['MAX_INVITES', '-1'],
  ['MAX_INVITES', '3.5'],
  ['INVITE_SCHEDULE', '2w,,1w'],
  ['INVITE_SCHEDULE', '14'],
  ['INVITE_TTL', '0s'],
  ['REQUIRE_APPROVALS', 'maybe'],
  ['INVITE_CODE_LENGTH', '5'],
  ['SECRET_KEY', 'short'],
  ['SETUP_TOKEN', 'short'],
  ['PUBLIC_URL', 'example.com'],
  ['PUBLIC_URL', ''],
  ['ROLES', 'member,admin'],
  ['MAIL_PROVIDER', 'pigeon'],
  ['MAIL_PROVIDER', 'resend'],
  ['INVITE_URL', 'https://example.com/join'],
  ['WELCOME_URL', '//elsewhere.example'],
])('%s=%s is rejected with an error that names the setting', (name, value) => {
  expect(() => parse({ [name]: value })).toThrow(name);
});

test.each([
  [{ TIMEZONE: 'Mars/Olympus' }, 'TIMEZONE'],
  [{ REQUIRED_ROLE_ID: '1' }, 'DISCORD_CLIENT_SECRET'],
  [{ REQUIRED_ROLE_ID: '1', ENTRY_ROLE_ID: '1' }, 'ENTRY_ROLE_ID must be a different role from REQUIRED_ROLE_ID'],
  [{ STAFF_ROLE_ID: '2', INVITED_ROLE_ID: '2' }, 'INVITED_ROLE_ID must be a different role from STAFF_ROLE_ID'],
  [{ CAN_CREATE_INVITE: 'wizard' }, 'CAN_CREATE_INVITE'],
  [{ ROLE_QUOTAS: '{"member":{"bytes":1}}' }, 'ROLE_QUOTAS'],
])('%j prevents startup', (settings, message) => {
  expect(() => parse(settings)).toThrow(message);
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RELEASED_KEYS } from '../src/wording/released-keys.ts';
import { translator } from '../src/wording/translate.ts';
import { ok } from './support/caller.ts';
import { guestlist, scratchFolder } from './support/cli.ts';
import { startDiscord } from './support/discord.ts';
import { discordVars, startDiscordSite } from './support/discord-site.ts';
import { startSite } from './support/site.ts';

const asSetting = (wording) => ({ WORDING: JSON.stringify(wording) });
const asOption = (wording) => ({ TEST_WORDING: JSON.stringify(wording) });

const catalogue = [...readFileSync('src/wording/phrases.ts', 'utf8').matchAll(/^ {2}\| (['"])(.*)\1;?$/gm)].map(
  (match) => match[2],
);
// {site} is left out, as it works in every phrase.
const placeholders = (text) => new Set(text.match(/\{(?!site\})\w+\}/g));

test.each([
  ['setting', asSetting],
  ['option', asOption],
])('released keys in the %s apply to pages, emails, errors and Discord', async (_, as) => {
  const site = await startDiscordSite(
    as({
      'Name or email address': 'Name oder E-Mail',
      'We have your application to {site}': 'Deine Bewerbung bei {site}',
      'That name is taken.': 'Vergeben.',
      'Nobody is waiting': 'Niemand wartet',
    }),
  );
  expect((await site.stranger.page('/login')).text).toContain('Name oder E-Mail');
  expect((await site.slash(site.staff, 'staff applications')).content).toBe('Niemand wartet');
  expect((await site.register((await site.invite()).code, 'root', { email: 'ada@example.com' })).body).toMatchObject({
    message: 'Vergeben.',
    validation_errors: { field_errors: { name: ['Vergeben.'] } },
  });
  await site.mail.waitFor(await site.apply(), /^Deine Bewerbung bei Guestlist$/);
});

test('released keys apply to the descriptions of slash commands', async () => {
  const discord = await startDiscord(Date.now);
  await guestlist(scratchFolder(), ['register'], {
    ...discordVars(discord),
    ...asSetting({
      'Make an invite from your allowance': 'Lade jemanden ein',
      'Binds it to this address, and mails it there': 'Nur für diese E-Mail',
    }),
  });
  const [create] = discord.commands.find(({ name }) => name === 'invite').options;
  expect([create.description, create.options[0].description]).toEqual(['Lade jemanden ein', 'Nur für diese E-Mail']);
});

test('the setting overrides the option whichever key each uses, and within each the current key wins', async () => {
  const site = await startSite({
    ...asSetting({
      'There is no such member.': 'setting, released',
      'Job not found.': 'setting, current',
      'Webhook not found.': 'setting, current',
      'There is no such webhook.': 'setting, released',
    }),
    ...asOption({
      'Member not found.': 'option, current',
      'There is no such job.': 'option, released',
      'API key not found.': 'option, current',
      'There is no such key.': 'option, released',
    }),
  });
  const id = '1'.repeat(19);
  const answers = await Promise.all([
    site.admin.get(`/users/${id}`),
    site.admin.post(`/jobs/${id}/retry`),
    site.admin.delete(`/webhooks/${id}`),
    site.admin.delete(`/api-keys/${id}`),
  ]);
  expect(answers.map(({ body }) => body.message)).toEqual([
    'setting, released',
    'setting, current',
    'setting, current',
    'option, current',
  ]);
});

test('a released key applies to each phrase that it was split into, and each can be replaced separately', async () => {
  const site = await startSite(asSetting({ Name: 'Bezeichnung', Address: 'Adresse', URL: 'Endpunkt' }));
  await ok(site.admin.post('/api-keys', { name: 'app' }));
  expect((await site.admin.page('/account')).text).toMatch(/Bezeichnung root Adresse root@example\.com/);
  expect((await site.admin.page('/admin/keys')).text).toContain('Bezeichnung');
  const { text } = await site.admin.page('/admin/webhooks');
  expect([text.includes('Endpunkt'), text.includes('Adresse')]).toEqual([true, false]);
});

test('every reworded phrase is in the catalogue, with the placeholders of its released key', () => {
  const reworded = Object.entries(RELEASED_KEYS);
  expect(reworded.filter(([phrase]) => !catalogue.includes(phrase))).toEqual([]);
  for (const [phrase, key] of reworded) expect(placeholders(phrase), phrase).toEqual(placeholders(key));
});

test("no reworded phrase equals another phrase's released key, which would show that replacement in a new place", () => {
  expect(Object.values(RELEASED_KEYS).filter((key) => key in RELEASED_KEYS)).toEqual([]);
});

test('a replacement may be empty, and text that is not a phrase is left unchanged', () => {
  const t = translator([{ 'Nobody is waiting': '' }, { 'No pending applications': 'unused' }], {
    SITE_NAME: 'Guestlist',
  });
  expect([t('No pending applications'), t('constructor')]).toEqual(['', 'constructor']);
});

test.each([
  ['pt_BR', 'pt-BR'],
  ['de_DE.UTF-8', 'de-DE'],
  ['Português (Brasil)', 'en'],
  ['', 'en'],
])('with "%s" as the language, the console works and its tag is %s', async (en, tag) => {
  const site = await startSite(asOption({ en }));
  expect(await site.admin.page('/admin')).toMatchObject({
    status: 200,
    html: expect.stringContaining(`lang="${tag}"`),
  });
});

test('commands warn about a language that is not a tag', async () => {
  const { output } = await guestlist(scratchFolder(), ['doctor'], asSetting({ en: 'Português (Brasil)' }));
  expect(output).toContain('Warning: In WORDING, "en" must be a language tag such as pt-BR');
});

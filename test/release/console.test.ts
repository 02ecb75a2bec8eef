// What an admin set up in a release's console.

import { describe, expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { fixturesOf, RELEASES_WITH_APPS } from './fixtures.ts';
import { resumeWithDiscord } from './resume.ts';

describe.for(RELEASES_WITH_APPS)('the console of release %s', (release) => {
  const { console: set, form, links, sessions, password, apps } = fixturesOf(release).json('discord.json');
  const start = () => resumeWithDiscord(release, { runJobs: false });

  test('its settings override the deployed ones, and apply', async () => {
    const site = await start();
    const { admin, stranger } = site;
    // The first request is a page, so that it is one that has to find the settings.
    const { text, html } = await stranger.page('/login');
    expect([text, html]).toEqual([
      expect.stringContaining(set.settings.site_name),
      expect.stringContaining(set.settings.accent_color),
    ]);
    const { overridden, ...values } = set.settings;
    const today = await ok(admin.get('/settings'));
    expect(today).toMatchObject(values);
    expect(today.overridden.toSorted()).toEqual(overridden.toSorted());
    const logo = await fetch(values.logo_url.replace(site.vars.PUBLIC_URL, site.origin));
    expect(Buffer.from(await logo.arrayBuffer()).toString('base64')).toBe(set.logo);

    await ok(site.register(undefined, 'walkin', form));
    await ok(admin.patch('/settings', { open_registration: null }));
    expect(await outcome(stranger.get('/auth/register/form'))).not.toBe('200');
  });

  test('its questions are asked, and their answers are kept', async () => {
    const site = await start();
    const { code } = await ok(site.admin.post('/invites', {}));
    expect(await ok(site.stranger.get(`/invites/${code}`))).toMatchObject({ questions: set.settings.questions });
    const { body } = await site.register(code, 'newcomer', { accept_rules: true });
    expect(Object.keys(body.validation_errors.field_errors)).toEqual(
      set.settings.questions.filter(({ required }) => required).map(({ id }) => `answers.${id}`),
    );
    const { user_id } = await ok(site.register(code, 'newcomer', form));
    for (const id of [set.answers.of, user_id])
      expect((await ok(site.admin.get(`/users/${id}/answers`))).answers).toMatchObject(set.answers.answers);
  });

  test('its house rules keep their versions, and only those who have yet to accept them are asked', async () => {
    const site = await start();
    const { version, earlier } = set.rules;
    const [ada, bob] = [site.as(sessions.ada), site.as(sessions.bob)];
    const current = { text: set.settings.house_rules, version };
    expect(await ok(ada.get('/me/rules'))).toMatchObject({ ...current, must_accept: false });
    expect(await ok(bob.get('/me/rules'))).toMatchObject({ ...current, must_accept: true });
    expect(await ok(site.admin.get(`/rules/${earlier.version}`))).toMatchObject(earlier);

    await ok(bob.post('/me/rules/accept', { version }));
    expect((await ok(site.logIn('bob', password))).must_accept_rules).toBeFalsy();
    const { body } = await site.register(undefined, 'newcomer', { answers: form.answers });
    expect(body.validation_errors.field_errors).toHaveProperty('accept_rules');
  });

  test('its groups admit their members to an app, and its invite still gives a group and an end', async () => {
    const site = await start();
    expect((await ok(site.admin.get('/groups'))).groups).toMatchObject(set.groups);
    const query = new URLSearchParams({
      client_id: apps.phone.client_id,
      redirect_uri: apps.redirectUri,
      response_type: 'code',
      scope: 'openid',
      code_challenge: 'c'.repeat(43),
      code_challenge_method: 'S256',
    });
    const statusFor = async (name) => (await site.as(sessions[name]).page(`/oauth/authorize?${query}`)).status;
    expect([await statusFor('ada'), await statusFor('bob')]).toEqual([200, 403]);

    const { user_id } = await ok(site.register(links.invite.split('/').at(-1), 'ivy', form));
    expect(await ok(site.admin.post(`/applications/${user_id}/approve`))).toMatchObject({
      groups: ['books'],
      expires_at: new Date(site.now() + 30 * 86_400_000).toISOString(),
    });
  });
});

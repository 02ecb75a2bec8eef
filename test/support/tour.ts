import { DEMO_PASSWORD, growCommunity } from '../../src/cli/demo/community.ts';
import { ok } from './caller.ts';
import { ON_LOCALHOST, withFactors } from './factors.ts';
import { startReceiver } from './receiver.ts';
import { linkIn } from './resend.ts';
import { startEmptySite } from './site.ts';

const pathOf = (url) => url.replace(/^https?:\/\/[^/]+/, '');

/** A busy site, and every page of it: `[name, path, who]`. */
export async function startTour(settings = {}) {
  const site = await startEmptySite(
    {
      SITE_NAME: 'The Reading Room',
      HOUSE_RULES: 'Be kind, and assume good faith.\\nYou answer for the people you invite.',
      INVITE_SCHEDULE: '4d,6d',
      MAX_INVITES: '4',
      WAITLIST: 'on',
      OPEN_REGISTRATION: 'on',
      ROLE_QUOTAS: '{"member":{"max_bytes":"5gb","max_files":1000}}',
      ...settings,
    },
    ON_LOCALHOST,
  );
  await growCommunity({ ...site.vars, MAIL_PROVIDER: 'none' }, process.env.SCREENSHOTS ? undefined : 40);
  site.db.run("update jobs set status = 'done', finished_at = run_at where run_at < ?", site.now() + 3_600_000);
  site.db.run(
    "update jobs set status = 'dead', error = 'Resend returned HTTP 422.' where rowid = (select max(rowid) from jobs)",
  );
  site.db.run('update users set used_bytes = 1900000000, used_files = 412');
  const logIn = async (name) => site.signedIn(await ok(site.logIn(name, DEMO_PASSWORD)));
  const admin = await logIn('admin');
  site.admin = admin;

  const [{ name }] = site.db.all(
    "select name from users where status = 'active' and approved_at < ? order by id desc",
    site.now() - 11 * 86_400_000,
  );
  const member = await logIn(name);
  await ok(admin.post(`/users/${member.id}/invite-grants`, { amount: 2 }));
  const bound = await ok(member.post('/invites/generate', { email: 'friend@example.com', note: 'From the book club' }));
  const [upgrade, expired] = [await site.invite({ role: 'moderator' }), await site.invite({ expires_in: 0.001 })];
  const applicant = { email: `${'newcomer'.repeat(7)}@example.com` };
  const trial = await site.invite({ membership_duration: '30d', max_uses: 2 });
  const answers = { reading: 'Everything'.repeat(20), genre: 'Poetry' };
  const { status_url } = await ok(
    site.register(trial.code, 'newcomer', { ...applicant, answers, display_name: 'ليلى' }),
  );
  const { questions } = await ok(admin.get('/settings'));
  await ok(admin.patch('/settings', { questions: null }));
  const { url: reset } = await ok(admin.post(`/users/${member.id}/password-link`));
  const [{ id: host }] = site.db.all(
    "select invited_by_id as id from users where status = 'active' and invited_by_id in (select id from users where status = 'active' and invited_by_id != ?) order by id",
    admin.id,
  );

  await site.key({ name: 'File host' });
  const webhook = await startReceiver(site, { events: ['invite.created', 'user.approved'] });
  await ok((await site.key({ name: 'Importer' })).post('/invites'));

  await ok(member.patch('/me', { email: 'new.email@example.com', current_password: DEMO_PASSWORD }));
  site.db.run('update users set email_verified = true where id = ?', member.id);
  await withFactors(site).addPasskey(member, undefined, { current_password: DEMO_PASSWORD });
  await site.addTotp(member, {});
  await ok(admin.post('/groups', { name: 'family' }));
  await ok(admin.patch(`/users/${member.id}`, { expires_at: new Date(site.now() + 5 * 86_400_000) }));
  await ok(admin.patch(`/users/${member.id}`, { groups: ['family'] }));
  const addApp = (fields) => ok(admin.post('/apps', fields));
  const immich = await addApp({ preset: 'immich', url: 'https://photos.example.com', groups: ['family'] });
  await addApp({ preset: 'outline', url: 'https://wiki.example.com' });
  const denied = await site.apply();
  await ok(
    admin.post(`/applications/${denied.id}/deny`, { reason: 'We are full until spring. Please ask again then.' }),
  );
  const spammer = await site.join();
  await ok(admin.post(`/users/${spammer.id}/invite-grants`, { amount: 1 }));
  await site.join({ invitedBy: spammer });
  await ok(admin.delete(`/users/${spammer.id}`));
  await ok(site.stranger.post('/waitlist', { email: 'fay@example.com', message: 'I run a book club in Leeds.' }));

  const gone = await startReceiver(site, { events: ['invite.resent'] });
  gone.answer = [410];
  await ok(member.post(`/invites/${bound.id}/resend`));
  await site.settle();

  await ok(admin.patch('/settings', { questions, require_rules_acceptance: true, max_invites: 5 }));
  const [{ version }] = site.db.all('select version from rule_versions');
  const [{ id: lapsed }] = site.db.all('select id from users where expires_at < ?', site.now());
  const pages = [
    ['reference', '/reference'],
    ['home', '/'],
    ['setup', '/setup'],
    ['login', '/login'],
    ['login-problem', '/login/problem?next=https://wiki.example.org/'],
    ['register', '/auth/register'],
    ['forgot', '/auth/forgot'],
    ['reset', pathOf(reset)],
    ['confirm', pathOf(linkIn(await site.mail.waitFor(applicant, /application/), 'verify-email'))],
    ['waitlist', '/waitlist'],
    ['waitlist-confirm', pathOf(linkIn(await site.mail.waitFor('fay@example.com'), '/waitlist/confirm'))],
    ['invite', pathOf(bound.url)],
    ['invite-trial', pathOf(trial.url)],
    ['invite-expired', pathOf(expired.url)],
    ['invite-unknown', '/invite/nothing'],
    ['status', pathOf(status_url)],
    ['status-denied', pathOf(denied.status_url)],
    ['not-found', '/nowhere'],
    ['invite-upgrade', pathOf(upgrade.url), member],
    ['logout', '/logout', member],
    ['invites', '/invites', member],
    ['one-invite', `/invites/${bound.id}`, member],
    ['account', '/account', member],
    ['apps', '/apps', member],
    ['rules', '/rules', member],
    ['overview', '/admin', admin],
    ...[
      'applications',
      'members',
      'memberships',
      'questions',
      'rules',
      'tree',
      'invites',
      'invites/new',
      'invites/bulk',
      'waitlist',
      'apps',
      'apps/new',
      'groups',
      'audit',
      'jobs',
      'keys',
      'webhooks',
      'settings',
    ].map((path) => [`admin-${path.replace('/', '-')}`, `/admin/${path}`, admin]),
    ['admin-app', `/admin/apps/${immich.id}`, admin],
    ['admin-rules-version', `/admin/rules/${version}`, admin],
    ['admin-inactive', '/admin/members?inactive_for=0s', admin],
    ['admin-lapsed-member', `/admin/members/${lapsed}`, admin],
    ['admin-deliveries', `/admin/webhooks/${webhook.id}`, admin],
    ['admin-disabled-webhook', `/admin/webhooks/${gone.id}`, admin],
    ['admin-member', `/admin/members/${host}`, admin],
    ['admin-own-branch', `/admin/members/${admin.id}/branch`, admin],
    ['admin-deleted-root', `/admin/tree?root=${spammer.id}`, admin],
    ['admin-branch', `/admin/members/${host}/branch`, admin],
  ];
  return { site, pages, member };
}

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEngine } from '../../src/cli/local/hrana.ts';
import { callerAt, ok } from '../support/caller.ts';
import { scratchFolder, startLocally } from '../support/cli.ts';
import { startResend } from '../support/resend.ts';
import { details } from '../support/site.ts';

test('no acknowledged write is lost after kill -9 and a restart', async () => {
  const [folder, resend] = [scratchFolder(), await startResend()];
  resend.mail.fault = [503, {}];
  const first = await startLocally(folder, resend.vars);
  const { token } = await ok(
    callerAt(first.origin).post('/setup', { setup_token: first.setupToken, ...details('root') }),
  );
  const admin = ({ origin }) => callerAt(origin, { authorization: `Bearer ${token}` });
  const acknowledged = [];
  const inviteUntilKilled = async (client) => {
    for (let n = 0; ; n++)
      acknowledged.push(await ok(admin(first).post('/invites', n > 2 ? {} : { email: `a${client}.${n}@example.com` })));
  };
  const work = Promise.allSettled([1, 2, 3, 4].map(inviteUntilKilled));
  await expect.poll(() => acknowledged.length).toBeGreaterThan(30);
  first.signalGroup('SIGKILL');
  await Promise.all([work, first.ended]);

  // A job that was running keeps its lease for a minute. Expire it rather than wait.
  const { database } = openEngine(join(folder, '.data/guestlist.db'));
  database.exec('update jobs set run_at = 0, queued_until = null; update destinations set held_until = 0');
  database.close();
  resend.mail.fault = undefined;
  const { invites } = await ok(admin(await startLocally(folder, resend.vars)).get('/invites?limit=500'));
  expect(invites).toEqual(
    expect.arrayContaining(acknowledged.map(({ id, code }) => expect.objectContaining({ id, code }))),
  );
  for (const { email } of acknowledged.filter((invite) => invite.email)) await resend.mail.waitFor(email);
});

// Twelve weeks in the life of an invented community, played through core.

import { sql } from 'drizzle-orm';
import { anonymousCaller, type Caller } from '../../core/access/caller.ts';
import { activeRank } from '../../core/access/roles.ts';
import { register } from '../../core/accounts/register.ts';
import { setUp } from '../../core/accounts/setup.ts';
import { approveApplication, denyApplication } from '../../core/applications/decide.ts';
import { createInvite, generateInvite } from '../../core/invites/create.ts';
import { suspendUser } from '../../core/moderation/suspend.ts';
import { sessionCaller } from '../../core/sessions/caller.ts';
import { joinWaitlist } from '../../core/waitlist/join.ts';
import { COST, hashPassword } from '../../passwords/scrypt.ts';
import { unlessRefused } from '../../refusal.ts';
import { DAY, HOUR } from '../../settings/duration.ts';
import { commandContext } from '../context.ts';
import type { Vars } from '../project.ts';

export const DEMO_PASSWORD = 'guestlist demo';

const COLOURS = 'amber azure cedar coral ember fern flint hazel indigo ivory jade lilac maple ochre olive slate'.split(
  ' ',
);
const ANIMALS = 'badger crane finch fox gecko heron ibis lynx marten newt otter puffin raven stoat wren'.split(' ');
const NOTES = [
  'We ran a workshop together',
  'A friend from the book club',
  'Writes lovely documentation',
  undefined,
  undefined,
];
const [WAITING, SPAN] = [5, 84 * DAY];

/** It gives the name of a member with invites to look at. The admin is "admin". */
export async function growCommunity(vars: Vars, people = 215): Promise<string> {
  const end = Date.now() - 3 * HOUR;
  let now = end - SPAN;
  let seed = 7;
  const pick = <T>(items: T[]): T => {
    seed = (seed * 48_271) % 2_147_483_647;
    return items[seed % items.length] as T;
  };
  const hash = hashPassword(DEMO_PASSWORD, COST);
  const ctx = { ...commandContext({ ...vars, PRINT_MAIL: 'false' }, () => now) };
  ctx.passwords = { ...ctx.passwords, hash: async () => hash };
  const visitor = anonymousCaller(ctx, 'page');
  // Logging each member in would cost a password hash, and leave a session behind.
  const as = (id: string): Caller => ({
    ...sessionCaller(ctx, '', 'page'),
    userId: sql`${id}`,
    rank: activeRank(ctx, sql`${id}`),
  });
  const person = (name: string) => ({ name, email: `${name}@example.com`, password: DEMO_PASSWORD });

  const admin = as((await setUp(ctx, visitor, { setup_token: vars.SETUP_TOKEN ?? '', ...person('admin') })).user.id);
  const members: { id: string; name: string }[] = [];

  async function inviteFromSomeone(): Promise<string> {
    for (let tries = 0; members.length > 5 && tries < 12; tries++) {
      const made = generateInvite(ctx, as(pick(members).id), { note: pick(NOTES) });
      if (await unlessRefused(made, 'NO_INVITES_LEFT')) return (await made).code ?? '';
    }
    return (await createInvite(ctx, admin, { role: members.length === 1 ? 'moderator' : undefined })).code ?? '';
  }

  for (let n = 0; n < people; n++) {
    now = Math.round(end - SPAN * (1 - ((n + 1) / people) ** 0.6));
    const name = `${COLOURS[n % COLOURS.length]}_${ANIMALS[n % ANIMALS.length]}`;
    if (n % 4 === 3) await inviteFromSomeone();
    const { user_id: id } = await register(ctx, visitor, {
      invite_code: await inviteFromSomeone(),
      ...person(name),
    });
    if (n >= people - WAITING) continue;
    if (n % 21 === 20) await denyApplication(ctx, admin, id, {});
    else members.push(await approveApplication(ctx, admin, id, {}));
  }

  await suspendUser(ctx, admin, members[9]?.id ?? '', { reason: 'Sold invites', include_descendants: true });
  await createInvite(ctx, admin, { code: 'open-evening', max_uses: 40, note: 'For the open evening' });
  for (const [n, message] of [
    'I have followed your newsletter for years.',
    'A colleague spoke well of you.',
    undefined,
  ].entries()) {
    await joinWaitlist(ctx, visitor, { email: `visitor${n + 1}@example.com`, message });
  }
  return members[0]?.name ?? '';
}

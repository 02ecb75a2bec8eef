// Generates twelve weeks of sample data for the demo, by calling core with a simulated clock.

import { sql } from 'drizzle-orm';
import { anonymousCaller } from '../../core/engine/callers/caller.ts';
import { approveApplication, denyApplication } from '../../core/features/applications/decide.ts';
import { createGroup } from '../../core/features/groups/manage.ts';
import { createInvite, generateInvite } from '../../core/features/invites/create.ts';
import { searchUsers } from '../../core/features/member-search/search.ts';
import { announceExpiries, expiryAnnouncer } from '../../core/features/membership/announce.ts';
import { suspendUser } from '../../core/features/moderation/suspend.ts';
import { joinWaitlist } from '../../core/features/waitlist/join.ts';
import { updateUser } from '../../core/flows/members/update.ts';
import { register } from '../../core/flows/registration/register.ts';
import { setUp } from '../../core/flows/registration/setup.ts';
import { updateSiteSettings } from '../../core/flows/settings/manage.ts';
import { writes } from '../../db/query.ts';
import { hashPassword, SCRYPT_COST } from '../../passwords/scrypt.ts';
import { unlessRefused } from '../../refusal.ts';
import { DAY, HOUR } from '../../settings/duration.ts';
import { commandContext } from '../context.ts';
import type { Vars } from '../project.ts';
import { callerFor } from './caller.ts';
import { answersFor, QUESTIONS } from './questions.ts';

export const DEMO_PASSWORD = 'guestlist demo';

const COLORS = 'amber azure cedar coral ember fern flint hazel indigo ivory jade lilac maple ochre olive slate'.split(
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
const GROUPS = ['poetry', 'hosts'];
const DISPLAY_NAMES = ['Zoë', '小林', 'ليلى', 'Ανδρέας', 'नेहा'];
/** How many days each expiring member has left. */
const DAYS_LEFT = [-2, 3, 6, 12, 25, 25, 60];
const [PENDING_APPLICANTS, HISTORY_MS] = [5, 84 * DAY];

export interface Community {
  /** The admin's username is "admin". */
  adminId: string;
  /** In the order that they joined. The first has invites to show, and none of the first nine is suspended. */
  members: { id: string; name: string }[];
}

export async function growCommunity(vars: Vars, people = 215): Promise<Community> {
  const end = Date.now() - 3 * HOUR;
  let now = end - HISTORY_MS;
  let seed = 7;
  const pick = <T>(items: T[]): T => {
    seed = (seed * 48_271) % 2_147_483_647;
    return items[seed % items.length] as T;
  };
  const hash = hashPassword(DEMO_PASSWORD, SCRYPT_COST);
  const ctx = { ...commandContext({ ...vars, PRINT_MAIL: 'false' }, { now: () => now }) };
  ctx.passwords = { ...ctx.passwords, hash: async () => hash };
  const visitor = anonymousCaller(ctx, 'page');
  const signUpFields = (name: string) => ({ name, email: `${name}@example.com`, password: DEMO_PASSWORD });

  const { user } = await setUp(ctx, visitor, { setup_token: vars.SETUP_TOKEN ?? '', ...signUpFields('admin') });
  const admin = callerFor(ctx, user.id);
  await updateSiteSettings(ctx, admin, { questions: QUESTIONS });
  for (const name of GROUPS) await createGroup(ctx, admin, { name });
  const members: Community['members'] = [];

  async function createRandomInvite(): Promise<string> {
    for (let attempts = 0; members.length > 5 && attempts < 12; attempts++) {
      const invite = generateInvite(ctx, callerFor(ctx, pick(members).id), { note: pick(NOTES) });
      if (await unlessRefused(invite, 'NO_INVITES_LEFT')) return (await invite).code ?? '';
    }
    return (await createInvite(ctx, admin, { role: members.length === 1 ? 'moderator' : undefined })).code ?? '';
  }

  for (let n = 0; n < people; n++) {
    now = Math.round(end - HISTORY_MS * (1 - ((n + 1) / people) ** 0.6));
    const name = `${COLORS[n % COLORS.length]}_${ANIMALS[n % ANIMALS.length]}`;
    if (n % 4 === 3) await createRandomInvite();
    const { user_id: id } = await register(ctx, visitor, {
      invite_code: await createRandomInvite(),
      ...signUpFields(name),
      display_name: n % 3 ? undefined : DISPLAY_NAMES[(n / 3) % DISPLAY_NAMES.length],
      // The last applicant is the suspended member again, with a plus-tag.
      ...(n === people - 1 && { email: `${members[9]?.name}+again@example.com` }),
      answers: answersFor(n),
      accept_rules: true,
    });
    if (n >= people - PENDING_APPLICANTS) continue;
    if (n % 21 === 20) await denyApplication(ctx, admin, id, {});
    else members.push(await approveApplication(ctx, admin, id, {}));
  }

  await suspendUser(ctx, admin, members[9]?.id ?? '', { reason: 'Sold invites', include_descendants: true });
  const { items: active } = await searchUsers(ctx, admin, { status: 'active', limit: 100 });
  const guests = active.filter(({ created_at }) => created_at.getTime() < end - 3 * DAY);
  for (const [n, days] of DAYS_LEFT.entries())
    await updateUser(ctx, admin, guests[n]?.id ?? '', {
      expires_at: new Date(end + days * DAY),
      groups: GROUPS.slice(0, n % 3),
    });
  await createInvite(ctx, admin, { code: 'trial-month', max_uses: 10, membership_duration: 30 * DAY });
  await createInvite(ctx, admin, { code: 'open-evening', max_uses: 40, note: 'For the open evening' });
  for (const [n, message] of [
    'I have followed your newsletter for years.',
    'A colleague spoke well of you.',
    undefined,
  ].entries()) {
    await joinWaitlist(ctx, visitor, { email: `visitor${n + 1}@example.com`, message });
  }
  return { adminId: user.id, members };
}

/** Twelve weeks of history leave hundreds of jobs due, whose emails would bury the login instructions. */
export async function dropPastJobs(vars: Vars): Promise<void> {
  const ctx = commandContext(vars);
  const dropped = sql`delete from jobs where status = 'pending' and run_at <= ${ctx.now() + HOUR} and subscriber != ${expiryAnnouncer.name}`;
  await announceExpiries(ctx);
  await ctx.db.write(writes(dropped));
}

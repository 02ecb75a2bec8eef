export const LIMITS = {
  MAX_INVITES: '2',
  INVITE_SCHEDULE: '0s,2d',
  REFERRAL_TOKENS: '1',
  ROLE_QUOTAS: JSON.stringify(
    Object.fromEntries(['member', 'moderator', 'admin'].map((role) => [role, { max_files: 4 }])),
  ),
};

const eventsOf = (types, column, id) => `(select count(*) from events where type in (${types}) and ${column} = ${id})`;
const ofUser = (types) => eventsOf(types, 'user_id', 'users.id');
const ofInvite = (types) => eventsOf(types, 'invite_id', 'invites.id');
const generated = '(select count(*) from invites where from_allowance and created_by_id = users.id)';

/** For each thing that must never be, the rows that would show it. Written apart from the rules. */
const NEVER = {
  'an invite is past its uses': `invites where uses > max_uses or uses != (select count(*) from invite_uses where invite_id = invites.id)`,
  'a member is past their allowance': `users where ${generated} > 2 or ${generated} = 2 and ${ofUser("'user.updated'")} = 0 and role = 'member'
    and (select max(created_at) from invites where from_allowance and created_by_id = users.id) < approved_at + 2 * 86400000`,
  'a member is past their tokens':
    '(select 1 from referrals where token_week is not null group by inviter_id, token_week having count(*) > 1)',
  'a member is past their quota': 'users where used_files not between 0 and 4',
  'an application has two decisions': `users where ${ofUser("'user.approved', 'user.denied'")} > 1`,
  'a grant is recorded twice':
    "(select 1 from events where type = 'invite.granted' group by user_id, data having count(*) > 1)",
  'an invite and its events differ': `invites where ${ofInvite("'invite.created'")} != 1 or ${ofInvite("'invite.accepted'")} != uses or ${ofInvite("'invite.canceled'")} > (ended is 'canceled')`,
  'an account and its events differ': `users where ${ofUser("'user.registered'")} != 1 or invite_id is not null and (approved_at is not null) != (${ofUser("'user.approved'")} > 0)
    or (erased_at is not null) != ${ofUser("'user.denied', 'user.deleted'")} or suspended_at is not null and ${ofUser("'user.suspended'")} = 0`,
  'a referral has no event':
    "referrals where not exists (select 1 from events where type = 'referral.reserved' and data ->> 'referral_id' = referrals.id)",
  'an event has no change':
    "events where type = 'invite.created' and invite_id not in (select id from invites) or user_id not in (select id from users)",
  'no admin remains':
    "(select 1) where not exists (select 1 from users where role = 'admin' and status = 'active' and expires_at is null)",
  'an invitee outlasts their inviter': `users join users inviter on inviter.id = users.invited_by_id
    where users.expires_with_inviter and coalesce(users.expires_at, 9e15) > inviter.expires_at`,
  'someone is in a group that does not exist': 'group_members where group_name not in (select name from groups)',
  'an erased account keeps something': `users where erased_at is not null and (display_name is not null
    or id in (select user_id from application_answers) or id in (select user_id from group_members))`,
  'someone joined without accepting the rules': `users join events joined on joined.user_id = users.id and joined.type = 'user.registered'
    where erased_at is null and rules_version is null and external_id is null and (select data ->> 'require_rules_acceptance' from events
      where type = 'settings.updated' and data ->> 'require_rules_acceptance' is not null and rowid < joined.rowid order by rowid desc limit 1)`,
};

/** Replays the audit log with rules of its own, and gives each role that was given with the authority to give it. */
function authorizedRoles(db) {
  const byId = (table) => new Map(db.all(`select * from ${table}`).map((row) => [row.id, row]));
  const [invites, keys] = [byId('invites'), byId('api_keys')];
  const [roles, inactive] = [new Map(), new Set()];
  const isAdmin = (id) => roles.get(id) === 'admin' && !inactive.has(id);

  for (const { type, actor_id, agent_id, user_id, invite_id, data } of db.all('select * from events order by rowid')) {
    const { first_admin, role } = JSON.parse(data);
    const invite = invites.get(invite_id);
    if (first_admin) roles.set(user_id, 'admin');
    if (type === 'user.suspended' || type === 'user.deleted') inactive.add(user_id);
    if (type === 'user.restored') inactive.delete(user_id);
    // Staff may accept an invite for its group, and keep their role.
    const givesRole = type === 'invite.accepted' && invite.role !== 'member' && invite.redirect_to !== '/outsider';
    if (givesRole && isAdmin(invite.created_by_id)) roles.set(user_id, invite.role);
    const keyMay = keys.has(agent_id) && role !== 'admin' && keys.get(agent_id).created_by_id !== user_id;
    if (type === 'user.updated' && role && !invite && (isAdmin(actor_id) || keyMay)) roles.set(user_id, role);
  }
  return roles;
}

export function brokenInvariants({ db }, acknowledged) {
  const reported = (id) =>
    db
      .all(
        "select data ->> 'files' as files from events where type = 'usage.reported' and user_id = ? order by rowid",
        id,
      )
      .reduce((sum, { files }) => Math.max(0, sum + files), 0);
  const roles = authorizedRoles(db);
  return [
    db.all("select id, role from users where role != 'member'").some(({ id, role }) => roles.get(id) !== role) &&
      'someone holds a role that no authorized person gave them',
    ...Object.keys(NEVER).filter((name) => db.count(NEVER[name])),
    db.all('select id, used_files from users').some(({ id, used_files }) => reported(id) !== used_files) &&
      'usage and its events differ',
    Object.entries(acknowledged).some(([table, ids]) => ids.some((id) => !db.count(`${table} where id = ?`, id))) &&
      'something acknowledged is lost',
  ].filter(Boolean);
}

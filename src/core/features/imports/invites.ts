import { eq, sql } from 'drizzle-orm';
import { asBoolean, asValue } from '../../../db/fields.ts';
import { rowWhere } from '../../../db/row.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import { rankOf } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import { change } from '../../engine/operations/change.ts';
import { normalizeCode } from '../../engine/typed-text.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import { minRankToCreate } from '../../model/invites/status.ts';
import { ImportRequested, InviteImported } from './events.ts';
import { importedField, importKeyHash, importTable, mustHaveNoConflict, selectForEach } from './table.ts';

export interface ImportedInvite {
  code: string;
  created_by_id?: string;
  role: string;
  email?: string;
  note?: string;
  max_uses: number | null;
  expires_at?: number;
  membership_duration?: number;
}

const withCodeKeys = (batch: ImportedInvite[]) =>
  batch.map((each) => ({
    ...each,
    code_key: normalizeCode(each.code),
    key_hash: importKeyHash(`code ${normalizeCode(each.code)}`),
  }));

const inviteWithSameCode = rowWhere(invites, eq(invites.code_key, importedField('code_key')));

/** For each invite: whether its code is taken and by whose invite, and whether it is more than its creator's role allows. */
export function findInviteConflicts(ctx: Context, batch: (ImportedInvite & { creator_role?: string })[]) {
  const creatorRole = importedField('creator_role');
  const options = {
    role: importedField('role'),
    max_uses: importedField('max_uses'),
    auto_approve: sql`false`,
    quota: sql`null`,
    groups: sql`null`,
  };
  return selectForEach(ctx, withCodeKeys(batch), {
    taken: asBoolean(inviteWithSameCode.exists),
    wasImported: asBoolean(sql`exists (select 1 from import_keys where key_hash = ${importedField('key_hash')})`),
    takenBy: asValue<string | null>(inviteWithSameCode.get(invites.created_by_id)),
    exceedsCreatorRole: asBoolean(
      sql`${creatorRole} is not null and ${rankOf(ctx, creatorRole)} < ${minRankToCreate(ctx, options)}`,
    ),
  });
}

/** Stores open invites, outside their creators' allowances. Nobody is mailed, as people already have these codes. */
export function storeInvites(ctx: Context, imported: ImportedInvite[]): Promise<void> {
  const batch = withCodeKeys(imported).map((each) => ({ ...each, id: ctx.newId() }));
  const of = importedField;
  return change(ctx, systemCaller(ctx, 'cli'), {
    require: mustHaveNoConflict(batch, inviteWithSameCode.exists),
    events: [
      ImportRequested({ data: { invites: batch.length } }),
      InviteImported({ forEach: importTable(batch), userId: of('created_by_id'), inviteId: of('id') }),
    ],
    write: [
      sql`insert or ignore into import_keys (key_hash) select ${of('key_hash')} from ${importTable(batch)}`,
      sql`insert into invites (id, code, code_key, created_by_id, role, email, note, max_uses, expires_at, membership_duration, from_allowance, auto_approve, share_inviter_name, created_at)
      select ${of('id')}, ${of('code')}, ${of('code_key')}, ${of('created_by_id')}, ${of('role')}, ${of('email')}, ${of('note')},
        ${of('max_uses')}, ${of('expires_at')}, ${of('membership_duration')}, false, false, ${ctx.settings.SHARE_INVITER_NAME}, ${ctx.now()} from ${importTable(batch)}`,
    ],
    bulk: true,
  });
}

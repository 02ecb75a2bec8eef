import { appendFileSync } from 'node:fs';
import type { Context } from '../../core/engine/context.ts';
import { createWelcomeLinks, sendWelcomeMails } from '../../core/features/imports/welcome.ts';
import { toCsv } from '../../csv/write.ts';
import { pluralize, printLine } from '../terminal.ts';
import { inBatches } from './batches.ts';
import type { MemberEntry } from './source.ts';

/** Gives each member without a password a link to set one: in the `--links` file, by email with `--mail`, or both. */
export async function deliverPasswordLinks(
  ctx: Context,
  members: MemberEntry[],
  { mail, links }: { mail?: unknown; links?: unknown },
  hasMailHook = false,
): Promise<void> {
  const userIds = members.flatMap(({ id }) => id ?? []);
  let emailCount = 0;
  if (typeof links === 'string') {
    await inBatches('Creating links', userIds, async (batch) =>
      appendFileSync(links, toCsv(await createWelcomeLinks(ctx, batch))),
    );
    printLine(
      `Wrote a link to ${links} for each member without a password. The links work for a week, so keep the file private.`,
    );
  }
  if (mail) {
    await inBatches('Queueing emails', userIds, async (batch) => {
      emailCount += await sendWelcomeMails(ctx, batch);
    });
    const verb =
      ctx.settings.MAIL_PROVIDER === 'none' && !hasMailHook ? 'has no MAIL_PROVIDER, so it will print' : 'will send';
    printLine(`The Worker ${verb} ${pluralize(emailCount, 'email')}, starting within five minutes.`);
  }
  if (!links && !mail && members.some(({ id, password_hash }) => id && !password_hash))
    printLine('No email was sent. To let members set a password, run this command again with --mail or --links.');
}

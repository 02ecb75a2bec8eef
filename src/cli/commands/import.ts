import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import type { Context } from '../../core/engine/context.ts';
import { storeInvites } from '../../core/features/imports/invites.ts';
import { rememberMembers, storeMembers } from '../../core/features/imports/members.ts';
import { secretKeyDiffers } from '../../core/features/site-settings/secret-key.ts';
import { toCsv } from '../../csv/write.ts';
import type { Command, Flags } from '../command.ts';
import { CliError } from '../command.ts';
import { withContext } from '../context.ts';
import { localDatabasePath } from '../database.ts';
import { inBatches } from '../import/batches.ts';
import { deliverPasswordLinks } from '../import/password-links.ts';
import { planImport } from '../import/plan.ts';
import { readCsv } from '../import/read-csv.ts';
import { looksLikeJson, readZipline } from '../import/read-zipline.ts';
import { printReport } from '../import/report.ts';
import { detectMailHook } from '../mail-check.ts';
import type { Project } from '../project.ts';
import { LOCAL_FLAG, loadProject } from '../project.ts';
import { findSecret } from '../secrets.ts';
import { withTempDir } from '../temp-dir.ts';
import { pluralize, printLine } from '../terminal.ts';

/** Links are signed, and TOTP secrets are encrypted, with the key that the Worker will read them with. */
async function requireWorkersKey(ctx: Context, project: Project, purpose: string): Promise<void> {
  if (project.vars.TURSO_DATABASE_URL && !findSecret(project, 'SECRET_KEY'))
    throw new CliError(`${purpose} requires the site's SECRET_KEY. Set it and try again.`);
  if (await secretKeyDiffers(ctx))
    throw new CliError(
      `${purpose} requires the Worker's SECRET_KEY, but a different key is set here. Set it to the Worker's key.`,
    );
}

async function importFile(ctx: Context, project: Project, path: string, flags: Flags): Promise<void> {
  const text = (name: string) => (typeof flags[name] === 'string' ? flags[name] : undefined);
  const [linksFile, isDryRun] = [text('links'), !!flags['dry-run']];
  if (flags.mail && !ctx.sendsMail)
    throw new CliError('--mail requires MAIL_PROVIDER or a sendMail hook. Set one up, or use --links instead.');
  if (linksFile) await requireWorkersKey(ctx, project, '--links');
  if (linksFile && project.vars.TURSO_DATABASE_URL && !project.vars.PUBLIC_URL)
    throw new CliError("--links requires the site's PUBLIC_URL. Set it and try again.");

  const file = readFileSync(path);
  const columns = Array.isArray(flags.column) ? flags.column.map(String) : [];
  const source = looksLikeJson(file)
    ? readZipline(ctx, file)
    : await readCsv(ctx, file, { columns, encoding: text('encoding'), dates: text('dates') });
  const { members, codes } = source;
  const { newMembers, newCodes, newlyMatched } = await planImport(ctx, members, codes, !!flags['keep-orphans']);
  if (newMembers.some(({ totp_secret }) => totp_secret))
    await requireWorkersKey(ctx, project, 'Importing TOTP secrets');
  await printReport(ctx, source, newMembers, newCodes);

  if (!isDryRun) {
    if (linksFile) writeFileSync(linksFile, toCsv([['name', 'email', 'link']]), { flag: 'wx', mode: 0o600 });
    await inBatches('Matching members', newlyMatched, (batch) => rememberMembers(ctx, batch));
    await inBatches('Importing members', newMembers, (batch) => storeMembers(ctx, batch));
    await inBatches('Importing codes', newCodes, (batch) => storeInvites(ctx, batch));
  }
  const notImported = [...members, ...codes].filter(({ error }) => error);
  const leftOut = notImported.filter(({ isLeftOut }) => isLeftOut).length;
  const skipped = notImported.length - leftOut;
  const existing = members.length + codes.length - newMembers.length - newCodes.length - notImported.length;
  const added = `${pluralize(newMembers.length, 'member')} and ${pluralize(newCodes.length, 'code')}`;
  printLine(
    `${isDryRun ? 'Would import' : 'Imported'} ${added}. Already present: ${existing}. Skipped: ${skipped}. Left out: ${leftOut}.`,
  );
  if (!isDryRun) await deliverPasswordLinks(ctx, members, flags, project.hasMailHook);
  if (skipped) throw new CliError('Fix the skipped rows, then run this command again.');
}

export default {
  summary:
    "Import members and unused invite codes from a CSV file or Zipline's export. Running it again only adds what is missing",
  argument: '<file>',
  flags: {
    'dry-run': { description: 'Show what would be imported, without changing anything' },
    column: {
      value: '<field=header>',
      multiple: true,
      description: 'Read a field from this column. "field=" reads it from none. You can repeat this',
    },
    encoding: {
      value: '<name>',
      description: "The file's encoding if it is not Unicode, such as windows-1251 or euc-kr",
    },
    dates: { value: '<order>', description: 'How to read dates such as 03/04/2024: dmy or mdy' },
    'keep-orphans': { description: 'If an inviter is missing, import the row without one' },
    mail: { description: 'Email each member without a password a link to set one. Nobody is emailed twice' },
    links: { value: '<file>', description: 'Write links for setting a password to a new CSV file' },
    ...LOCAL_FLAG,
  },
  async run({ argument, flags }) {
    const project = flags.mail ? await detectMailHook(loadProject(flags)) : loadProject(flags);
    // A wrong path must not leave a new local database behind.
    statSync(argument);
    if (typeof flags.links === 'string' && existsSync(flags.links))
      throw new CliError(`${flags.links} already exists. Choose another name.`);
    // A dry run must not create the local database, so it uses a temporary one if there is none.
    const useTempDatabase = flags['dry-run'] && !existsSync(localDatabasePath(project));
    await withTempDir((dataDir) =>
      withContext(useTempDatabase ? { ...project, dataDir } : project, 'create', (ctx) =>
        importFile(ctx, project, argument, flags),
      ),
    );
  },
} satisfies Command;

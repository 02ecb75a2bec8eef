import * as field from '../../core/engine/fields.ts';
import { rescueAdmin } from '../../core/flows/recovery/rescue.ts';
import { siteIsSetUp } from '../../core/flows/registration/setup.ts';
import { CliError, type Command } from '../command.ts';
import { withContext } from '../context.ts';
import { detectMailHook } from '../mail-check.ts';
import { LOCAL_FLAG, loadProject } from '../project.ts';
import { findSecret, setupInstructions } from '../secrets.ts';

export default {
  summary: "Create a one-time link to set an admin's password. Defaults to the first admin",
  argument: '[username or email]',
  flags: {
    promote: { description: 'Make the account an active admin first' },
    email: { description: "Set the admin's email, and mark it as confirmed", value: '<email>' },
    'reset-two-factor': { description: "Remove the admin's passkeys, TOTP and recovery codes, and log them out" },
    ...LOCAL_FLAG,
  },
  async run({ argument, flags }) {
    const email = field.email.safeParse(flags.email).data;
    if (flags.email !== undefined && !email)
      throw new CliError('--email needs a valid email, such as ada@example.com.', 2);
    if (flags['reset-two-factor'] && !argument)
      throw new CliError("--reset-two-factor needs the admin's username or email.", 2);
    // These changes are reported by email. A Worker that does not build must not stop a rescue.
    const loaded = loadProject(flags);
    const project = email || flags['reset-two-factor'] ? await detectMailHook(loaded).catch(() => loaded) : loaded;
    await withContext(project, 'fail', async (ctx) => {
      if (!argument && !(await siteIsSetUp(ctx)))
        return console.log(setupInstructions(ctx.settings.PUBLIC_URL, findSecret(project, 'SETUP_TOKEN')));
      const resetTwoFactor = !!flags['reset-two-factor'];
      const { name, url, two_factor } = await rescueAdmin(ctx, argument, {
        promote: !!flags.promote,
        email,
        resetTwoFactor,
      });
      if (resetTwoFactor) console.log(`${name} now has no passkey or authenticator app, and is logged out everywhere.`);
      if (two_factor)
        console.log(`${name} also needs a second factor to log in. If that is lost, add --reset-two-factor.`);
      if (email) console.log(`The email of ${name} is now ${email}, and is confirmed.`);
      console.log(`Open this link to set a password for ${name}. It works once and expires in an hour.\n${url}`);
      if (project.vars.TURSO_DATABASE_URL && !project.vars.PUBLIC_URL)
        console.log("PUBLIC_URL is not set here, so replace everything before /auth with your site's URL.");
    });
  },
} satisfies Command;

import { rescueAdmin } from '../../core/accounts/rescue.ts';
import { siteIsSetUp } from '../../core/accounts/setup.ts';
import type { Command } from '../command.ts';
import { withContext } from '../context.ts';
import { LOCAL_FLAG, loadProject } from '../project.ts';
import { findSecret, setupInstructions } from '../secrets.ts';

export default {
  summary: "Create a one-time link to set an admin's password. Defaults to the first admin",
  argument: '[username or email]',
  flags: { promote: { description: 'Make the account an active admin first' }, ...LOCAL_FLAG },
  async run({ argument, flags }) {
    const project = loadProject(flags);
    await withContext(project, 'fail', async (ctx) => {
      if (!argument && !(await siteIsSetUp(ctx)))
        return console.log(setupInstructions(ctx.settings.PUBLIC_URL, findSecret(project, 'SETUP_TOKEN')));
      const { name, url } = await rescueAdmin(ctx, argument, !!flags.promote);
      console.log(`Open this link to set a password for ${name}. It works once and expires in an hour.\n${url}`);
      if (project.vars.TURSO_DATABASE_URL && !project.vars.PUBLIC_URL)
        console.log("PUBLIC_URL is not set here, so replace everything before /auth with your site's URL.");
    });
  },
} satisfies Command;

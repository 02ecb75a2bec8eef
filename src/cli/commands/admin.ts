import { rescueAdmin } from '../../core/accounts/rescue.ts';
import { siteIsSetUp } from '../../core/accounts/setup.ts';
import type { Command } from '../command.ts';
import { withContext } from '../context.ts';
import { LOCAL_FLAG, loadProject } from '../project.ts';
import { findSecret, setupInstructions } from '../secrets.ts';

export default {
  summary: "Make a one-time link that sets an admin's password. With no name, it is for the first admin",
  argument: '[name or address]',
  flags: { promote: { description: 'Make that account an active admin first' }, ...LOCAL_FLAG },
  async run({ argument, flags }) {
    const project = loadProject(flags);
    await withContext(project, 'fail', async (ctx) => {
      if (!argument && !(await siteIsSetUp(ctx)))
        return console.log(setupInstructions(ctx.settings.PUBLIC_URL, findSecret(project, 'SETUP_TOKEN')));
      const { name, url } = await rescueAdmin(ctx, argument, !!flags.promote);
      console.log(`This link sets the password of ${name}. It works once, for an hour.\n${url}`);
      if (project.vars.TURSO_DATABASE_URL && !project.vars.PUBLIC_URL)
        console.log("PUBLIC_URL is not set here, so put your site's address in front of /auth.");
    });
  },
} satisfies Command;

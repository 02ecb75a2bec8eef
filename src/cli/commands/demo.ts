import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Command } from '../command.ts';
import { startBookClub } from '../demo/book-club.ts';
import { DEMO_PASSWORD, dropPastJobs, growCommunity } from '../demo/community.ts';
import { serve } from '../local/serve.ts';
import type { Vars } from '../project.ts';
import { loadProject } from '../project.ts';

export default {
  summary: 'Run a temporary demo site with about 200 sample members, on PORT (default: any free port)',
  async run() {
    const dataDir = mkdtempSync(join(tmpdir(), 'guestlist-demo-'));
    // The operator's settings are left out, so that the demo cannot touch their database or contact their members.
    const vars = {
      PORT: process.env.PORT || '0',
      SITE_NAME: 'The Reading Room',
      HOUSE_RULES: 'Be kind, and assume good faith.\nYou answer for the people you invite.',
      INVITE_SCHEDULE: '4d,6d',
      MAX_INVITES: '4',
      WAITLIST: 'true',
      REQUIRE_RULES_ACCEPTANCE: 'true',
    };
    process.on('exit', () => rmSync(dataDir, { recursive: true, force: true }));
    async function seed(allVars: Vars): Promise<string> {
      console.log('Creating sample data…');
      const community = await growCommunity(allVars);
      const appUrl = await startBookClub(allVars, community);
      await dropPastJobs(allVars);
      const username = community.members[0]?.name;
      return [
        `Log in at ${allVars.PUBLIC_URL}/login as "admin", or as the member "${username}". The password is "${DEMO_PASSWORD}".`,
        `Book Club, at ${appUrl}, is a separate app that logs in through Guestlist. Open it as "${username}".`,
        `Then suspend "${username}" as "admin" in a private window, and reload Book Club: they are logged out of it.`,
      ].join('\n');
    }
    // Passkeys need a host name.
    await serve({ ...loadProject(), dataDir, vars, ownVars: {} }, { hostname: 'localhost', seed, quiet: true });
  },
} satisfies Command;

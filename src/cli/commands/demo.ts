import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Command } from '../command.ts';
import { DEMO_PASSWORD, growCommunity } from '../demo/community.ts';
import { serve } from '../local/serve.ts';
import { loadProject } from '../project.ts';

export default {
  summary: 'Run a throwaway community of about 200 invented members, on PORT (any free one)',
  async run() {
    const dataDir = mkdtempSync(join(tmpdir(), 'guestlist-demo-'));
    // None of the operator's settings, so that it can reach neither their database nor their members.
    const vars = {
      PORT: process.env.PORT || '0',
      SITE_NAME: 'The Reading Room',
      HOUSE_RULES: 'Be kind, and assume good faith.\nYou answer for the people you invite.',
      INVITE_SCHEDULE: '4d,6d',
      MAX_INVITES: '4',
      WAITLIST: 'true',
    };
    process.on('exit', () => rmSync(dataDir, { recursive: true, force: true }));
    await serve({ ...loadProject(), dataDir, vars }, async (all) => {
      console.log('Inventing a community…');
      const member = await growCommunity(all);
      return `Log in at ${all.PUBLIC_URL}/login as "admin", or as the member "${member}". The password is "${DEMO_PASSWORD}".`;
    });
  },
} satisfies Command;

import type { Command } from '../command.ts';
import { serve } from '../local/serve.ts';
import { LOCAL_FLAG, loadProject } from '../project.ts';
import { NEW_KEY_FLAG } from '../secret-key.ts';

export default {
  summary: 'Run Guestlist locally on PORT (default: 8787), with its data in DATA_DIR (default: .data)',
  flags: { ...LOCAL_FLAG, ...NEW_KEY_FLAG },
  run: ({ flags }) => serve(loadProject(flags), { flags }),
} satisfies Command;

// Which suite each test file is in, and where its sites run.
import { matchesGlob } from 'node:path';

/** `npm run test:slow` runs these, and `npm test` runs the rest. They need other programs, or run long. */
export const SLOW = ['test/**/*.slow.test.ts', 'test/release/{old-worker,project}.test.ts'];

/** The files by which `npm test` tries each surface on workerd. */
export const SURFACES = {
  api: ['test/story.test.ts', 'test/registration.test.ts', 'test/integration/{gate,webhooks}.test.ts'],
  pages: ['test/pages/story.test.ts', 'test/login/browser.test.ts'],
  discord: ['test/discord/story.test.ts', 'test/referrals/story.test.ts'],
  oidc: ['test/oidc/relying-parties.test.ts'],
  jobs: ['test/jobs.test.ts', 'test/services/{cloudflare,smtp}.test.ts'],
  cli: ['test/cli/*.test.ts'],
  client: ['test/client/*.test.ts'],
};

/** These are about the runtime itself: its start-up, its bill, and the libraries that it loads late. */
const ABOUT_THE_RUNTIME = ['test/start-up.test.ts', 'test/costs/*.test.ts', 'test/imports/passwords.test.ts'];

const ON_WORKERD = [...SLOW, ...Object.values(SURFACES).flat(), ...ABOUT_THE_RUNTIME];

/** The sites of every other file run in-process. */
export const needsWorkerd = (file) => ON_WORKERD.some((pattern) => matchesGlob(file, pattern));

// Which suite each test file is in, and where its sites run.
import { matchesGlob } from 'node:path';

/** `npm run test:slow` runs these, and `npm test` runs the rest. They need other programs, or run long. */
export const SLOW = ['test/**/*.slow.test.ts', 'test/release/{old-worker,project,jobs,database}.test.ts'];

/** The files by which `npm test` tries each surface on workerd. */
const SURFACES = {
  api: ['test/story.test.ts', 'test/registration.test.ts', 'test/integration/{gate,webhooks}.test.ts'],
  pages: ['test/pages/story.test.ts'],
  discord: ['test/discord/story.test.ts', 'test/referrals/story.test.ts'],
  oidc: ['test/oidc/relying-parties.test.ts'],
  jobs: ['test/jobs.test.ts', 'test/services/{cloudflare,slow-destination,smtp}.test.ts'],
  cli: ['test/cli/{start,admin}.test.ts'],
  client: ['test/client/*.test.ts'],
};

/** These depend on the runtime itself: its start-up, its bill, its cryptography, and the libraries that it loads late. */
const RUNTIME_SPECIFIC = ['test/start-up.test.ts', 'test/costs/*.test.ts', 'test/login/key-rotation.test.ts'];

const ON_WORKERD = [...SLOW, ...Object.values(SURFACES).flat(), ...RUNTIME_SPECIFIC];

/** The sites of every other file run in-process. */
export const needsWorkerd = (file) => ON_WORKERD.some((pattern) => matchesGlob(file, pattern));

// Bundles the frontend and serves it: GUESTLIST_URL=http://127.0.0.1:8787 node examples/react/serve.ts
import { context } from 'esbuild';

const { GUESTLIST_URL = 'http://127.0.0.1:8787', PORT = '5173' } = process.env;

const bundler = await context({
  entryPoints: [`${import.meta.dirname}/app.tsx`],
  outdir: import.meta.dirname,
  bundle: true,
  write: false,
  format: 'esm',
  define: { GUESTLIST_URL: JSON.stringify(GUESTLIST_URL) },
});
const { port } = await bundler.serve({ servedir: import.meta.dirname, host: '127.0.0.1', port: Number(PORT) });
console.log(`The frontend is at http://127.0.0.1:${port}, or for passkeys at http://localhost:${port}`);

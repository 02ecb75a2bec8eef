// Import this file with `import()`. It is plain JavaScript, because a Worker can't compile WebAssembly while it runs.
import { argon2d, argon2i, argon2id } from '@noble/hashes/argon2.js';

export const ARGON2 = { i: argon2i, d: argon2d, id: argon2id };

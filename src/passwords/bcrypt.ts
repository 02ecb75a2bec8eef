// Import this file with `import()`. Naming the one export keeps the rest of the library out of the bundle.
export { compareSync } from 'bcryptjs';

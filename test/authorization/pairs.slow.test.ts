import { test } from 'vitest';
import { checkTables } from './pairs.ts';
import { TABLES } from './tables/all.ts';

test.for(Object.keys(TABLES))(
  'each caller gets what the tables say, and a refusal changes nothing: %s',
  { timeout: 180_000 },
  (name) => checkTables(TABLES[name]),
);

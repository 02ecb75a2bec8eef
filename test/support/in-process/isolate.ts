import { readFileSync } from 'node:fs';
import { format } from 'node:util';
import { compileFunction } from 'node:vm';
import { fetchDirectly } from '../http.ts';

class DurableObject {
  constructor(ctx, env) {
    this.ctx = ctx;
    this.env = env;
  }
}

function requireBuiltIn(name) {
  const found = name === 'cloudflare:workers' ? { DurableObject } : process.getBuiltinModule(name);
  if (!found) throw new Error(`Only workerd has ${name}. Run this test there: see test/suites.ts.`);
  return found;
}

/** The exports of a bundle. Like an isolate, each copy has its own module state, `fetch` and `console`. */
export function loadIsolate(filename, onLog) {
  const module = { exports: {} };
  const log = (...values) => onLog(format(...values));
  const scope = {
    module,
    require: requireBuiltIn,
    fetch: fetchDirectly,
    console: { debug: log, log, info: log, warn: log, error: log },
  };
  compileFunction(readFileSync(filename, 'utf8'), Object.keys(scope), { filename })(...Object.values(scope));
  return module.exports;
}

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ok } from './caller.ts';
import { guestlist, scratchFolder } from './cli.ts';
import { startSite } from './site.ts';

export async function importer(settings) {
  const [site, folder] = [await startSite(settings), scratchFolder()];
  const run = (csv, flags = [], typed = '', vars = {}) => {
    writeFileSync(join(folder, 'in.csv'), csv);
    return guestlist(folder, ['import', 'in.csv', ...flags], { ...site.vars, ...vars }, typed);
  };
  const user = async (name) => (await ok(site.admin.get(`/users?q=${name}`))).users[0];
  return { site, folder, run, user };
}

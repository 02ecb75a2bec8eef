import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { guestlist, scratchFolder } from '../support/cli.ts';

test('a misspelt setting and a value that "#" cuts off get a warning with the line, and without the value', async () => {
  const folder = scratchFolder();
  const lines = [
    'REQUIRE_APPROVAL=false',
    'SITE_NAME=C# Club',
    'ACCENT_COLOR=#aa3355',
    'MAX_INVITES=5 # a comment',
    'HOUSE_RULES="Rule #1"',
    'CRM_TOKEN=hunter#2',
  ];
  writeFileSync(join(folder, '.env'), lines.join('\r\n'));
  const { output } = await guestlist(folder, ['doctor']);
  expect(output.match(/^Warning.*/gm)).toEqual(
    [/1 of .env .*Did you mean REQUIRE_APPROVALS\?/, /2 .*SITE_NAME.*quotes/, /3 .*ACCENT_COLOR/, /6 .*CRM_TOKEN/].map(
      (line) => expect.stringMatching(line),
    ),
  );
  expect(output).toContain('Settings: valid, but see the warnings above');
  expect(output).not.toContain('hunter');
});

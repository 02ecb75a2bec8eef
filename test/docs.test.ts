import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { KNOWN_NAMES } from '../src/cli/setting-names.ts';
import { REFUSALS } from '../src/refusal.ts';
import { SETTING_NAMES, settingsSchema } from '../src/settings/schema.ts';

const read = (file) => readFileSync(file, 'utf8');

/** Each setting in the docs' tables, with the cell that gives its default. */
const documented = [...read('docs/settings.md').matchAll(/^\| (`[A-Z].*?) +\| (.*?) +\|/gm)].flatMap(
  ([, names, defaults]) =>
    names
      .match(/[A-Z][A-Z\d_]+/g)
      .map((name, index) => ({ name, given: /^`([^`]+)`$/.exec(defaults.split(', ')[index])?.[1] })),
);

test('the docs list every setting, and no other', () => {
  expect(documented.map(({ name }) => name).sort()).toEqual(KNOWN_NAMES.toSorted());
});

test('each default in the docs is the real one', () => {
  const withDefaults = documented.filter(
    ({ name, given }) => given && SETTING_NAMES.includes(name) && !SETTING_NAMES.includes(given),
  );
  expect(withDefaults.length).toBeGreaterThan(25);
  for (const { name, given } of withDefaults)
    expect(settingsSchema.shape[name].parse(given), name).toEqual(settingsSchema.shape[name].parse(undefined));
});

test('the docs list every error code', () => {
  for (const code of Object.keys(REFUSALS)) expect(read('docs/api.md')).toContain(`\`${code}\``);
});

test('every link between the docs points to an existing file and heading', () => {
  for (const file of ['README.md', 'examples/README.md', ...globSync('docs/*.md')]) {
    for (const [, path, anchor] of read(file).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)) {
      const headings = read(path ? join(dirname(file), path) : file).match(/(?<=^#+ ).*/gm) ?? [];
      if (anchor)
        expect(
          headings.map((each) =>
            each
              .toLowerCase()
              .replace(/[^\w ]/g, '')
              .replaceAll(' ', '-'),
          ),
          `${file}: ${path}`,
        ).toContain(anchor);
    }
  }
});

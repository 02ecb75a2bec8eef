import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { layerProblems } from '../scripts/layers.ts';

/** The problems of a core in which each file imports a type from another. */
const problemsOf = (imports) =>
  layerProblems(
    Object.fromEntries(
      Object.entries(imports).map(([from, to]) => [
        `src/core/${from}`,
        `import type { A } from './${posix.relative(posix.dirname(from), to)}';`,
      ]),
    ),
  ).map((problem) => problem.replaceAll('src/core/', ''));

test('a layer may import those below it, and a feature may import another one way', () => {
  const imports = {
    'flows/a/x.ts': 'features/b/x.ts',
    'features/b/x.ts': 'features/c/x.ts',
    'features/c/x.ts': 'model/d/x.ts',
    'model/d/x.ts': 'engine/x.ts',
    'engine/x.ts': '../db/x.ts',
  };
  expect(problemsOf(imports)).toEqual([]);
});

test('an import from a higher layer or from a surface is named, and so is a file in no layer', () => {
  expect(
    problemsOf({ 'stray.ts': 'engine/x.ts', 'engine/x.ts': 'model/a/x.ts', 'flows/x.ts': '../pages/x.ts' }),
  ).toEqual([
    'stray.ts is in no layer. Move it into one of engine, model, features, flows.',
    'engine/x.ts imports model/a/x.ts, which is above it.',
    'flows/x.ts imports src/pages/x.ts, which is above it.',
  ]);
});

test.each([
  [
    'round three features',
    {
      'features/a/x.ts': 'features/b/x.ts',
      'features/b/y.ts': 'features/c/x.ts',
      'features/c/y.ts': 'features/a/y.ts',
    },
  ],
  [
    'between a feature and its subfolder',
    { 'features/a/x.ts': 'features/a/b/x.ts', 'features/a/b/y.ts': 'features/a/y.ts' },
  ],
  ['out through a subfolder', { 'features/a/b/x.ts': 'features/c/x.ts', 'features/c/y.ts': 'features/a/x.ts' }],
  [
    'through the list of features',
    { 'features/all.ts': 'features/a/feature.ts', 'features/a/x.ts': 'features/all.ts' },
  ],
])('a loop %s is shown with the imports that make it', (_name, imports) => {
  const lines = Object.entries(imports).map(([from, to]) => `  ${from} imports ${to}`);
  expect(problemsOf(imports)).toEqual([['These folders import each other:', ...lines].join('\n')]);
});

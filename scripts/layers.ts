// The rules for imports within src/core. docs/architecture.md explains the layers.
import { posix } from 'node:path';

const CORE = 'src/core/';
const LAYERS = ['engine', 'model', 'features', 'flows'];
/** The folders of src that are built on core. */
const ABOVE_CORE = ['api', 'app', 'cli', 'client', 'discord', 'http', 'jobs', 'mail', 'oidc', 'pages'];

/** A file, and one that it imports. Types and `import()` count. */
type Import = [from: string, to: string];

const importsIn = (file: string, text: string): Import[] =>
  [...text.matchAll(/(?:from |import ?\(?)['"](\.[^'"]+)['"]/g)].map(([, path = '']) => [
    file,
    posix.join(file, '..', path),
  ]);

const layerOf = (file: string): number => LAYERS.findIndex((layer) => file.startsWith(`${CORE}${layer}/`));

const pointsUp = ([from, to]: Import): boolean =>
  layerOf(to) > layerOf(from) || ABOVE_CORE.some((folder) => to.startsWith(`src/${folder}/`));

/** The imports that make one loop between folders, or none. */
function findLoop(imports: Import[], folderOf: (file: string) => string): Import[] {
  const leaving = Map.groupBy(
    imports.filter(([from, to]) => folderOf(from) !== folderOf(to)),
    ([from]) => folderOf(from),
  );
  const cleared = new Set<string>();
  function follow(folder: string, path: Import[]): Import[] {
    const start = path.findIndex(([from]) => folderOf(from) === folder);
    if (start >= 0) return path.slice(start);
    if (cleared.has(folder)) return [];
    for (const each of leaving.get(folder) ?? []) {
      const loop = follow(folderOf(each[1]), [...path, each]);
      if (loop.length) return loop;
    }
    cleared.add(folder);
    return [];
  }
  return [...leaving.keys()].map((folder) => follow(folder, [])).find((loop) => loop.length) ?? [];
}

/** A feature's subfolders are part of it, so a loop can also go in through one and out through another. */
const outerFolderOf = (file: string): string => posix.dirname(file).split('/').slice(0, 4).join('/');

/** What is wrong with these files of core, which are given as their text by path. */
export function layerProblems(files: Record<string, string>): string[] {
  const imports = Object.entries(files).flatMap(([file, text]) => importsIn(file, text));
  const level = imports.filter((each) => !pointsUp(each));
  const loop = [posix.dirname, outerFolderOf]
    .map((folderOf) => findLoop(level, folderOf))
    .find((found) => found.length);
  return [
    ...Object.keys(files)
      .filter((file) => layerOf(file) < 0)
      .map((file) => `${file} is in no layer. Move it into one of ${LAYERS.join(', ')}.`),
    ...imports
      .filter((each) => layerOf(each[0]) >= 0 && pointsUp(each))
      .map(([from, to]) => `${from} imports ${to}, which is above it.`),
    ...(loop
      ? [['These folders import each other:', ...loop.map(([from, to]) => `  ${from} imports ${to}`)].join('\n')]
      : []),
  ];
}

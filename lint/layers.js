import { existsSync, statSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';

/**
 * The order of each folder's contents, lowest first: a part may import only those before it. `.` is the folder's own
 * files, and `*` any subfolder not named, none of which imports another. A folder not listed has `DEFAULT_ORDER`.
 * An `index.ts` may import all of its folder.
 */
const ORDER = {
  '': ['coefficients', 'src'],
  src: ['engine', 'files', 'storage', 'worker', 'ui', 'features', '*'],
  'src/engine': ['calc', 'reference', 'methods', 'records', 'aggregate', 'training', '.'],
  'src/engine/calc': ['.', 'inputs'],
  'src/engine/methods': ['definition', 'shared', '*', '.'],
  'src/engine/aggregate': ['.', '*'],
  'src/files': ['spreadsheet', 'pdf', 'export', 'backup', '*'],
  'src/files/spreadsheet': ['headers', 'read', 'columns', 'write'],
  'src/files/import': ['plan', 'tables', '*', '.'],
  'src/files/import/packs': ['.', 'printed', '*'],
  'src/storage': ['db', 'log', 'records', 'summaries', 'sync'],
  'src/storage/sync': ['backup', '*', '.'],
  'src/ui': ['.', 'data', 'controls', 'working', 'paper'],
  'src/ui/working': ['.', 'hourly'],
  'src/features/editor': ['form', '*', 'steps', '.'],
};
const DEFAULT_ORDER = ['*', '.'];

/** Packages, and the only folders that may import them. */
const PACKAGES = [
  { name: /^dexie$/, folders: ['src/storage/'] },
  { name: /^(react|react-dom|react-router|antd)(\/|$)/, folders: ['src/ui/', 'src/features/', 'src/app/'] },
  { name: /^node:/, folders: ['src/cli/', 'src/build/'] },
];

/** Outside `src/engine/methods`, only its own files and `definition` may be imported: never a family's folder. */
const METHODS = 'src/engine/methods/';
const isFamily = (folder) => folder.startsWith(METHODS) && ![METHODS, `${METHODS}definition/`].includes(folder);

/** The pages import each of the engine's folders only through its `index.ts`. */
const PAGES = ['ui', 'features', 'app'];

const CACHE_FILES = /[\\/]calc[\\/](cache|frozen)$/;

const ROOT = resolve(import.meta.dirname, '..');
const foldersOf = (folder) => relative(ROOT, folder).split(sep);

function orderError(from, to) {
  let depth = 0;
  while (depth < from.length && from[depth] === to[depth]) depth++;
  const [importer = '.', imported = '.'] = [from[depth], to[depth]];
  if (importer === imported) return undefined;
  const parent = from.slice(0, depth).join('/');
  const order = ORDER[parent] ?? DEFAULT_ORDER;
  const rank = (part) => order.indexOf(order.includes(part) ? part : '*');
  if (rank(imported) >= 0 && rank(imported) < rank(importer)) return undefined;
  return `In ${parent}, "${importer}" may not import "${imported}". The order is: ${order.join(', ')}.`;
}

function importError(file, specifier) {
  const from = foldersOf(dirname(file));
  if (!specifier.startsWith('.')) {
    const folders = PACKAGES.find(({ name }) => name.test(specifier))?.folders;
    const isAllowed = folders?.some((folder) => `${from.join('/')}/`.startsWith(folder)) ?? true;
    return isAllowed ? undefined : `Only ${folders.join(', ')} may import ${specifier}.`;
  }
  const target = resolve(dirname(file), specifier);
  const isFolder = existsSync(target) && statSync(target).isDirectory() && !existsSync(`${target}.ts`);
  if (isFamily(`${from.join('/')}/`) && CACHE_FILES.test(target)) {
    return 'A method reaches the cache only through Working.part, sumRows, computed and Scope.';
  }
  const to = foldersOf(isFolder ? target : dirname(target));
  if (PAGES.includes(from[1]) && to[1] === 'engine' && !(isFolder && to.length === 3)) {
    return `A page imports the engine's folders whole. Export what you need from src/engine/${to[2]}/index.ts.`;
  }
  if (isFamily(`${to.join('/')}/`) && !`${from.join('/')}/`.startsWith(METHODS)) {
    return `Declare what you need in the method's definition, or export it from ${METHODS}index.ts.`;
  }
  const isOwnSubfolder = basename(file) === 'index.ts' && from.every((part, depth) => part === to[depth]);
  return isOwnSubfolder ? undefined : orderError(from, to);
}

const order = {
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && importError(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

export default { meta: { name: 'layers' }, rules: { order } };

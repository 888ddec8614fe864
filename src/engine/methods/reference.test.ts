import { expect, test } from 'vitest';
import { Scope } from '../calc/inputs/scope';
import { getIn } from '../calc/raw';
import { METHODS } from '.';
import { evaluate } from './evaluate';
import { CASE_RECORDS } from './testing';

// Writes docs/inputs.md from the descriptions. After changing one: `npx vitest run reference -u`.

// A year of readings takes long, and shows nothing new.
const RECORDS = CASE_RECORDS.filter((record) => !/"hours":\d{4}/.test(JSON.stringify(record)));

const KINDS = {
  number: 'number',
  choice: 'one of',
  choices: 'one or more of',
  flag: 'true or false',
  text: 'text',
  data: 'set by the app',
  group: 'object',
  map: 'object',
  list: 'list',
};
const code = (text) => `\`${text}\``;
const distinct = (items) => [...new Set(items.filter((each) => each !== undefined && each !== ''))];

/** Each field by its path, with every scope in which a case shows it: labels, units and options may follow the answers. */
function collectFields(scope, prefix, found) {
  for (const [key, field] of Object.entries(scope.fields)) {
    const path = prefix + key;
    found.set(path, [...(found.get(path) ?? []), { scope, field }]);
    if (field.kind === 'group') collectFields(scope.group(key), `${path}.`, found);
    if (field.kind === 'map') {
      const inner = scope.group(key);
      for (const [name, entry] of Object.entries(inner.fields)) {
        const one = new Scope({ [name]: entry }, inner.raw, inner.path, scope);
        for (const [each, usages] of collectFields(one, '', new Map())) {
          const general = `${path}.KEY${each.slice(name.length)}`;
          found.set(general, [
            ...(found.get(general) ?? []),
            ...usages.map((usage) => ({ ...usage, scope: usage.scope === one ? inner : usage.scope })),
          ]);
        }
      }
    }
    if (field.kind === 'list') {
      const rows = scope.rows(key).slice(0, 3);
      for (const row of rows.length > 0 ? rows : [new Scope(field.fields, {}, [...scope.path, key, 0], scope)])
        collectFields(row, `${path}[].`, found);
    }
  }
  return found;
}

const joinFirst = (texts, maxCount) => texts.slice(0, maxCount).join('、') + (texts.length > maxCount ? '…' : '');
const valuesOf = (usages, property) => distinct(usages.flatMap(({ scope, field }) => scope.resolve(field[property])));

/** The rows that a scope's stage has copied from a pack, if any. */
const packCopyIn = ({ path, root }) =>
  path.map((_, end) => getIn(root.raw, path.slice(0, end + 1))?.copied).find(Boolean);

/** The cases' packs are made up, so the options that come from them are not listed. */
function builtInOptions({ scope, field }) {
  const copied = packCopyIn(scope);
  if (!copied) return scope.resolve(field.options);
  const isFixed = (option) => !JSON.stringify(copied).includes(option) && field.kind === 'choice';
  return typeof field.options === 'function' ? [] : field.options.filter(isFixed);
}

function optionsText(usages) {
  const options = distinct(usages.flatMap(builtInOptions));
  const hasPackOptions = valuesOf(usages, 'options').length > options.length;
  if (options.length === 0) return `the options that packs ${hasPackOptions ? '' : 'or other answers '}give`;
  const listed = joinFirst(options.map(code), 40);
  if (hasPackOptions) return `${listed}, or of the options that packs give`;
  return typeof usages[0].field.options === 'function' ? `${listed}, depending on other answers` : listed;
}

function describeType(usages) {
  const { kind } = usages[0].field;
  if (kind === 'choice' || kind === 'choices') return `${KINDS[kind]} ${optionsText(usages)}`;
  const units = distinct(valuesOf(usages, 'unit').map((unit) => unit.label ?? unit));
  return units.length > 0 ? `${KINDS[kind]} in ${joinFirst(units, 5)}` : KINDS[kind];
}

function rowOf([path, usages]) {
  const { field } = usages[0];
  const builtIn = usages.filter(({ scope }) => !packCopyIn(scope));
  const defaults = typeof field.default === 'function' ? [] : valuesOf(builtIn, 'default');
  const marks = [
    ...defaults.map((each) => `default ${code(each)}`),
    field.optional === true && 'optional',
    field.when && 'conditional',
  ];
  return `| ${code(path)} | ${joinFirst(valuesOf(usages, 'label'), 3)} | ${describeType(usages)} | ${marks.filter(Boolean).join(', ')} |`;
}

function sectionOf({ id, topics, fields }) {
  const own = RECORDS.filter(({ method }) => method === id);
  const found = new Map();
  for (const input of [...topics.map(({ start }) => start ?? {}), ...own.map((record) => record.input)])
    collectFields(new Scope(fields, input), '', found);
  const order = [...found.keys()];
  const rank = (path) =>
    path
      .split('.')
      .map((_, depth, parts) =>
        String(
          order.findIndex(
            (each) =>
              each ===
              parts
                .slice(0, depth + 1)
                .join('.')
                .replace(/\[\]$/, ''),
          ),
        ).padStart(4, '0'),
      )
      .join('');
  const rows = [...found].sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1));
  const keys = own.flatMap((record) => [...evaluate(record).work.results.keys()].map((key) => key.split('.')));
  const part = (index) =>
    distinct(keys.map((key) => key[index]).filter((each) => /^\w+$/.test(each)))
      .map(code)
      .join(', ');
  return [
    `## ${code(id)}: ${topics.map(({ title }) => title).join('、')}`,
    ['| input | label | takes | |', '| --- | --- | --- | --- |', ...rows.map(rowOf)].join('\n'),
    `Results: ${part(0)} of ${part(1)}${keys.some((key) => key.length > 2) ? ', some with a breakdown' : ''}.`,
  ].join('\n\n');
}

const OPENING = `# Inputs

Generated from the methods' descriptions by \`src/engine/methods/reference.test.ts\`. [Formats](formats.md) describes the record around them.

\`[]\` is a list's row, and \`KEY\` a substance's key or a name of the user's. A number may also be given as text, such as \`"1.2万"\`. A conditional input counts only where the other answers call for it. Where labels, units or options follow the answers, those of the project's cases are shown, as are the substances.`;

test('the input reference is up to date', async () => {
  await expect(`${[OPENING, ...METHODS.map(sectionOf)].join('\n\n')}\n`).toMatchFileSnapshot('../../../docs/inputs.md');
});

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
function gather(at, prefix, found) {
  for (const [key, field] of Object.entries(at.fields)) {
    const path = prefix + key;
    found.set(path, [...(found.get(path) ?? []), { at, field }]);
    if (field.kind === 'group') gather(at.group(key), `${path}.`, found);
    if (field.kind === 'map') {
      const inner = at.group(key);
      for (const [name, entry] of Object.entries(inner.fields)) {
        const one = new Scope({ [name]: entry }, inner.raw, inner.path, at);
        for (const [each, seen] of gather(one, '', new Map())) {
          const general = `${path}.KEY${each.slice(name.length)}`;
          found.set(general, [
            ...(found.get(general) ?? []),
            ...seen.map((sight) => ({ ...sight, at: sight.at === one ? inner : sight.at })),
          ]);
        }
      }
    }
    if (field.kind === 'list') {
      const rows = at.rows(key).slice(0, 3);
      for (const row of rows.length > 0 ? rows : [new Scope(field.fields, {}, [...at.path, key, 0], at)])
        gather(row, `${path}[].`, found);
    }
  }
  return found;
}

const some = (texts, most) => texts.slice(0, most).join('、') + (texts.length > most ? '…' : '');
const valuesOf = (seen, property) => distinct(seen.flatMap(({ at, field }) => at.resolve(field[property])));

/** The rows that a scope's stage has copied from a pack, if any. */
const copiedAt = ({ path, root }) =>
  path.map((_, end) => getIn(root.raw, path.slice(0, end + 1))?.copied).find(Boolean);

/** The cases' packs are made up, so the options that come from them are not listed. */
function builtInOptions({ at, field }) {
  const copied = copiedAt(at);
  if (!copied) return at.resolve(field.options);
  const isFixed = (option) => !JSON.stringify(copied).includes(option) && field.kind === 'choice';
  return typeof field.options === 'function' ? [] : field.options.filter(isFixed);
}

function optionsText(seen) {
  const options = distinct(seen.flatMap(builtInOptions));
  const hasPackOptions = valuesOf(seen, 'options').length > options.length;
  if (options.length === 0) return `the options that packs ${hasPackOptions ? '' : 'or other answers '}give`;
  const listed = some(options.map(code), 40);
  if (hasPackOptions) return `${listed}, or of the options that packs give`;
  return typeof seen[0].field.options === 'function' ? `${listed}, depending on other answers` : listed;
}

function takenBy(seen) {
  const { kind } = seen[0].field;
  if (kind === 'choice' || kind === 'choices') return `${KINDS[kind]} ${optionsText(seen)}`;
  const units = distinct(valuesOf(seen, 'unit').map((unit) => unit.label ?? unit));
  return units.length > 0 ? `${KINDS[kind]} in ${some(units, 5)}` : KINDS[kind];
}

function rowOf([path, seen]) {
  const { field } = seen[0];
  const builtIn = seen.filter(({ at }) => !copiedAt(at));
  const defaults = typeof field.default === 'function' ? [] : valuesOf(builtIn, 'default');
  const marks = [
    ...defaults.map((each) => `default ${code(each)}`),
    field.optional === true && 'optional',
    field.when && 'conditional',
  ];
  return `| ${code(path)} | ${some(valuesOf(seen, 'label'), 3)} | ${takenBy(seen)} | ${marks.filter(Boolean).join(', ')} |`;
}

function sectionOf({ id, topics, fields }) {
  const own = RECORDS.filter(({ method }) => method === id);
  const found = new Map();
  for (const input of [...topics.map(({ start }) => start ?? {}), ...own.map((record) => record.input)])
    gather(new Scope(fields, input), '', found);
  const order = [...found.keys()];
  const rank = (path) =>
    path
      .split('.')
      .map((_, at, parts) =>
        String(
          order.findIndex(
            (each) =>
              each ===
              parts
                .slice(0, at + 1)
                .join('.')
                .replace(/\[\]$/, ''),
          ),
        ).padStart(4, '0'),
      )
      .join('');
  const rows = [...found].sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1));
  const keys = own.flatMap((record) => [...evaluate(record).work.results.keys()].map((key) => key.split('.')));
  const part = (at) =>
    distinct(keys.map((key) => key[at]).filter((each) => /^\w+$/.test(each)))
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

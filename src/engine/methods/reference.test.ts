import { expect, test } from 'vitest';
import { Scope } from '../calc/inputs/scope';
import { METHODS } from '.';
import { evaluate } from './evaluate';
import { CASE_RECORDS } from './testing';

// Writes docs/inputs.md from the descriptions. After changing one: `npx vitest run reference -u`.

const records = CASE_RECORDS
  // A pack's options are its owner's, and a year of readings takes long and shows nothing new.
  .filter((record) => !/"copied"|"hours":\d{4}/.test(JSON.stringify(record)));

const KINDS = {
  number: '',
  choice: '',
  choices: 'one or more of',
  flag: 'true or false',
  text: 'text',
  data: 'set by the app',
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

function rowOf([path, seen]) {
  const all = (property) => distinct(seen.flatMap(({ at, field }) => at.resolve(field[property])));
  const some = (texts, most) => texts.slice(0, most).join('、') + (texts.length > most ? '…' : '');
  const { field } = seen[0];
  const units = distinct(all('unit').map((unit) => unit.label ?? unit));
  const takes = [KINDS[field.kind] ?? field.kind, some(units, 5), some(all('options').map(code), 40)];
  const defaults = typeof field.default === 'function' ? [] : all('default').map((each) => `default ${code(each)}`);
  const marks = [...defaults, field.optional === true && 'optional', field.when && 'conditional'];
  return `| ${code(path)} | ${some(all('label'), 3)} | ${takes.filter(Boolean).join(' ') || 'number'} | ${marks.filter(Boolean).join(', ')} |`;
}

function sectionOf({ id, topics, fields }) {
  const own = records.filter(({ method }) => method === id);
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

\`[]\` is a list's row, and \`KEY\` a substance's key or a name of the user's. A conditional input counts only where the other answers call for it. Where labels, units or options follow the answers, those of the project's cases are shown, as are the substances.`;

test('the input reference is up to date', async () => {
  await expect(`${[OPENING, ...METHODS.map(sectionOf)].join('\n\n')}\n`).toMatchFileSnapshot('../../../docs/inputs.md');
});

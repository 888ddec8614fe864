import { type FormEntry, formEntriesOf, flattenEntries, type LeafEntry } from '../../calc/inputs/entries';
import { Scope } from '../../calc/inputs/scope';
import { getIn, hasContent, type Raw, setIn } from '../../calc/raw';
import { type Method, type Topic, topicOf } from '../../methods/definition/method';

// A field's `when` is a function, which cannot be printed. So the form is probed: each answer is changed in turn, and
// the fields that appear and disappear are recorded.

/** The form after some answers. Each list has one row. */
export interface FormSnapshot {
  readonly input: Raw;
  readonly entries: ReadonlyMap<string, FormEntry>;
}

/** The form in which a field first applied, and the forms after each other answer to each of its fields. */
interface Origin {
  readonly snapshot: FormSnapshot;
  readonly trials: { readonly leaf: LeafEntry; readonly outcomes: readonly FormSnapshot[] }[];
}

export interface Survey {
  readonly snapshots: readonly FormSnapshot[];
  /** By the name of each field that can apply. */
  readonly origins: ReadonlyMap<string, Origin>;
}

const MAX_SUGGESTIONS = 4;
const ANY_FIGURE = '1';
const ANY_NAME = '其他';

export const isLeftOff = ({ paper }: Topic, name: string): boolean =>
  paper?.without.some((each) => name === each || name.startsWith(`${each}.`)) ?? false;

function takeSnapshot(method: Method, topic: Topic, input: Raw): FormSnapshot {
  const all = flattenEntries(formEntriesOf(new Scope(method.fields, input))).filter(
    ({ name }) => !isLeftOff(topic, name),
  );
  const emptyLists = all.filter(
    (entry) => entry.kind === 'list' && entry.field.layout !== 'file' && entry.rows.length === 0,
  );
  if (emptyLists.length === 0) return { input, entries: new Map(all.map((entry) => [entry.name, entry])) };
  const withRows = emptyLists.reduce((raw, { path }) => setIn(raw, path, [{}]), input);
  return takeSnapshot(method, topic, withRows);
}

function answersToTry(leaf: LeafEntry, { entries }: FormSnapshot): (string | undefined)[] {
  const { field, options, path, stored } = leaf;
  if (field.kind !== 'number' && field.kind !== 'text') return options.map(({ value }) => value);
  if (hasContent(stored)) return [undefined];
  if (options.length > 0) return options.slice(0, MAX_SUGGESTIONS).map(({ value }) => value);
  // A group's figures are not probed: they are parts of one answer, and there are hundreds.
  return entries.get(path.slice(0, -1).join('.'))?.kind === 'group' ? [] : [field.unit ? ANY_FIGURE : ANY_NAME];
}

const optionsOf = (entry: FormEntry): string[] =>
  entry.kind === 'leaf' && entry.field.kind === 'choice'
    ? entry.options.map(({ value }) => `${entry.name}=${value}`)
    : [];

export function surveyForm(method: Method, topic: Topic): Survey {
  const snapshots: FormSnapshot[] = [];
  const origins = new Map<string, Origin>();
  const queue: Origin[] = [];
  const offered = new Set<string>();

  function visit(snapshot: FormSnapshot): void {
    snapshots.push(snapshot);
    const origin = { snapshot, trials: [] };
    const fields = [...snapshot.entries.keys()].filter((name) => !origins.has(name));
    const options = [...snapshot.entries.values()].flatMap(optionsOf).filter((option) => !offered.has(option));
    for (const name of fields) origins.set(name, origin);
    for (const option of options) offered.add(option);
    if (fields.length + options.length > 0) queue.push(origin);
  }

  const starts = topic.paper?.starts ?? [topic.start ?? {}];
  for (const start of starts) visit(takeSnapshot(method, topic, start));
  for (const { snapshot, trials } of queue) {
    for (const leaf of snapshot.entries.values()) {
      // The text that a topic starts with, such as an industry's code, is what makes it that topic.
      if (leaf.kind !== 'leaf' || (leaf.field.kind === 'text' && getIn(starts[0], leaf.path))) continue;
      const outcomes = answersToTry(leaf, snapshot)
        .filter((answer) => !topic.paper?.rareAnswers?.includes(answer ?? ''))
        .map((answer) => setIn(snapshot.input, leaf.path, answer))
        .filter((input) => topicOf(method, input) === topic)
        .map((input) => takeSnapshot(method, topic, input));
      trials.push({ leaf, outcomes });
      outcomes.forEach(visit);
    }
  }
  return { snapshots, origins };
}

import { type FormEntry, formEntriesOf, type LeafEntry } from '../../calc/inputs/entries';
import { type Field, type Fields, text } from '../../calc/inputs/fields';
import { Scope } from '../../calc/inputs/scope';
import { hasContent } from '../../calc/raw';
import type { Method, Topic } from '../../methods/definition/method';
import { BLANK_SUBJECT } from '../../records/entities';
import { listUnasked, readHeading } from '../../records/heading';
import { ASKED_IN_HEADING } from '../../records/resolve';
import { type FormSnapshot, isLeftOff, type Survey, surveyForm } from './form-survey';

/** A field, a group or a list of a paper form. */
export interface Blank {
  readonly name: string;
  readonly kind: 'figure' | 'text' | 'one' | 'several' | 'group' | 'rows' | 'cards' | 'file';
  readonly label: string;
  readonly item: string;
  readonly unit: string;
  readonly help: string;
  readonly isOptional: boolean;
  /** When it is to be filled in. Empty if always. */
  readonly condition: string;
  readonly options: readonly string[];
  /** What one of a list's rows is called. */
  readonly rowLabel?: string;
  readonly parts: readonly Blank[];
}

const distinct = (texts: readonly (string | undefined)[]): string[] => [
  ...new Set(texts.flatMap((each) => each || [])),
];

/** Stands for any typed answer. No option can equal it. */
const FILLED = '\n';

/** An answer, reduced to what can decide which fields apply. */
function answerIn({ entries }: FormSnapshot, name: string): string {
  const leaf = entries.get(name);
  if (leaf?.kind !== 'leaf') return '';
  if (leaf.field.kind === 'number' || leaf.field.kind === 'text') return hasContent(leaf.stored) ? FILLED : '';
  return leaf.picked.join('、');
}

/** The prefix of the names in the list row that a field is in. Empty outside any list. */
const rowPrefix = ({ name }: FormEntry): string => /^.*\.0\./.exec(name)?.[0] ?? '';

/** The conditions that held whenever the field applied. One that held only sometimes would leave a needed field blank. */
function clausesFor({ origins, snapshots }: Survey, name: string): { leaf: LeafEntry; text: string }[] {
  const present = snapshots.filter(({ entries }) => entries.has(name));
  return (origins.get(name)?.trials ?? []).flatMap(({ leaf, outcomes }) => {
    const hiding = outcomes.filter(({ entries }) => !entries.has(name)).map((each) => answerIn(each, leaf.name));
    // A field in another list's row is one of several, so it cannot be the condition.
    if (hiding.length === 0 || !name.startsWith(rowPrefix(leaf))) return [];
    const seen = new Set(present.map((each) => answerIn(each, leaf.name)));
    if (hiding.every((answer) => seen.has(answer)) || present.some(({ entries }) => !entries.has(leaf.name))) return [];
    if (seen.has(FILLED)) return [{ leaf, text: `填了“${leaf.label}”` }];
    const showing = distinct([...leaf.options.map(({ value }) => value), ...seen]).filter((value) => seen.has(value));
    if (showing.length === 0) return [{ leaf, text: `没有填“${leaf.label}”` }];
    const others = distinct(hiding.filter((answer) => !seen.has(answer)));
    const isNegated = showing.length > 2 && others.length > 0 && others.length < showing.length;
    const listed = (isNegated ? others : showing).map((value) => `“${value}”`).join('或');
    return [{ leaf, text: `“${leaf.label}”${isNegated ? '不是' : '选'}${listed}` }];
  });
}

function describeCondition(survey: Survey, name: string, parent: string | undefined): string {
  const within = survey.snapshots.filter(({ entries }) => parent === undefined || entries.has(parent));
  if (within.every(({ entries }) => entries.has(name))) return '';
  const clauses = clausesFor(survey, name);
  // Leave out what is already stated on its group, or on a field that it depends on.
  const above = [...(parent ? [parent] : []), ...clauses.map(({ leaf }) => leaf.name)];
  const stated = new Set(above.flatMap((each) => clausesFor(survey, each).map(({ text }) => text)));
  const texts = distinct(clauses.map(({ text }) => text)).filter((text) => !stated.has(text));
  return texts.length > 0 ? `${texts.join('，且')}时填` : SOMETIMES;
}

const SOMETIMES = '适用时填';
const LEAF_KINDS = { number: 'figure', text: 'text', choice: 'one', flag: 'one', choices: 'several' } as const;
const LIST_KINDS = { grid: 'rows', cards: 'cards', file: 'file', herds: 'cards' } as const;

function blankKind(entry: FormEntry, options: readonly string[]): Blank['kind'] {
  if (entry.kind !== 'leaf') return entry.kind === 'list' ? LIST_KINDS[entry.field.layout] : 'group';
  const kind = LEAF_KINDS[entry.field.kind];
  return kind === 'one' && options.length === 0 ? 'text' : kind;
}

/** Merges all the entries that were seen for one field into one blank. */
function toBlank(seen: readonly [FormEntry, ...FormEntry[]], condition: string, parts: readonly Blank[]): Blank {
  const [first] = seen;
  const leaves = seen.filter((entry) => entry.kind === 'leaf');
  const choices = leaves.flatMap((leaf) => (leaf.field.kind === 'text' ? [] : leaf.options));
  const options = distinct(choices.map(({ value }) => value));
  const items = distinct(seen.map(({ item }) => item));
  return {
    name: first.name,
    kind: blankKind(first, options),
    label: first.label,
    // Where the item number varies, the help says which is which.
    item: items.length > 1 && first.help ? '' : items.join('；'),
    unit: distinct(leaves.flatMap(({ unit }) => unit.split('或'))).join('或'),
    help: first.help ?? '',
    isOptional: seen.every(({ optional }) => optional),
    condition,
    options,
    rowLabel: first.kind === 'list' ? first.field.rowLabel : undefined,
    // Help that a group's fields share is printed once.
    parts: parts.map((part, index) => (part.help === (parts[index - 1] ?? first).help ? { ...part, help: '' } : part)),
  };
}

function unconditional(field: Field): Field {
  if (field.kind !== 'group') return { ...field, when: undefined };
  const fields = Object.entries(field.fields).map(([key, each]) => [key, unconditional(each)] as const);
  return { ...field, when: undefined, fields: Object.fromEntries(fields) };
}

/** The entries of a field that no trial made apply, such as one that a pack's rows call for, as if it applied. */
function unseenEntries(scope: Scope, key: string): FormEntry[] {
  const field = scope.fields[key];
  if (!field) return [];
  if (field.kind === 'map') {
    // Its entries are not known until the figures are, so it gets one space for all.
    const { label, help } = field;
    return formEntriesOf(
      new Scope({ [key]: text({ label: scope.resolve(label), help: scope.resolve(help) }) }, {}, scope.path),
    );
  }
  const forced = new Scope({ ...scope.fields, [key]: unconditional(field) }, scope.raw, scope.path, scope.parent);
  return formEntriesOf(forced).filter(({ path }) => path[path.length - 1] === key);
}

function collectBlanks(topic: Topic, survey: Survey, scope: Scope, parent?: string): Blank[] {
  const prefix = scope.path.map((key) => `${key}.`).join('');
  // A map's keys follow from the answers, so they are those that were seen.
  const seenNames = [...survey.origins.keys()].filter((name) => name.startsWith(prefix));
  const seenKeys = seenNames.map((name) => name.slice(prefix.length).split('.')[0]);
  const unseenCondition = parent && !survey.origins.has(parent) ? '' : SOMETIMES;
  return distinct([...Object.keys(scope.fields), ...seenKeys]).flatMap((key) => {
    const name = prefix + key;
    if (isLeftOff(topic, name)) return [];
    const isSeen = survey.origins.has(name);
    const [first, ...others] = isSeen
      ? survey.snapshots.flatMap(({ entries }) => entries.get(name) ?? [])
      : unseenEntries(scope, key);
    if (!first) return [];
    const condition = isSeen ? describeCondition(survey, name, parent) : unseenCondition;
    const help = topic.paper?.help?.[name] ?? first.help;
    if (first.kind === 'leaf') return [toBlank([{ ...first, help }, ...others], condition, [])];
    const fields: Fields = first.field.kind === 'map' ? {} : first.field.fields;
    const inner = new Scope(fields, {}, first.kind === 'list' ? [...first.path, 0] : first.path, scope);
    return [toBlank([first, ...others], condition, collectBlanks(topic, survey, inner, name))];
  });
}

/** What a topic's form can ask, less what its `paper` leaves off, each field with when it applies. */
export function buildBlankForm(method: Method, topic: Topic) {
  const project = { name: '', year: '', region: '', overrides: {} };
  const record = { projectId: '', subjectId: '', outlet: '', method: method.id, input: {}, overrides: {} };
  const context = { project, subject: BLANK_SUBJECT, record };
  const unasked = listUnasked(context);
  const entries = readHeading(context, method, topic).entries.filter(({ name }) => !unasked.includes(name));
  const blanks = collectBlanks(topic, surveyForm(method, topic), new Scope(method.fields, topic.start ?? {}));
  return {
    heading: entries.map((entry) => toBlank([entry], '', [])),
    blanks: blanks.filter(({ name }) => !ASKED_IN_HEADING.has(name)),
    /** Whether the subject's own reported figures are collected too, to be checked. */
    hasFilings: method.steps.some(({ shows }) => shows === 'checks'),
  };
}

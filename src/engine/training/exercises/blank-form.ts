import { type FormEntry, formEntriesOf, type LeafEntry } from '../../calc/inputs/entries';
import { type Field, type Fields, text } from '../../calc/inputs/fields';
import { Scope } from '../../calc/inputs/scope';
import { hasContent } from '../../calc/raw';
import type { Method, Topic } from '../../methods/definition/method';
import { BLANK_SUBJECT } from '../../records/entities';
import { headingOf } from '../../records/heading';
import { ASKED_IN_HEADING } from '../../records/resolve';
import { type Sighting, type Survey, surveyForm } from './form-survey';

/** A field, a group or a list of a form on paper. */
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

const FILLED = '\n';

/** An answer, as far as it can decide what applies. */
function answerIn({ entries }: Sighting, name: string): string {
  const leaf = entries.get(name);
  if (leaf?.kind !== 'leaf') return '';
  if (leaf.field.kind === 'number' || leaf.field.kind === 'text') return hasContent(leaf.stored) ? FILLED : '';
  return leaf.picked.join('、');
}

/** The start of the names in the list row that a field is in. Empty outside any list. */
const rowOf = ({ name }: FormEntry): string => /^.*\.0\./.exec(name)?.[0] ?? '';

interface Clause {
  readonly leaf: LeafEntry;
  readonly text: string;
}

/** What held every time that the field applied. A clause that is true of only one way to it would lose an answer. */
function clausesFor({ origins, sightings }: Survey, name: string): Clause[] {
  const present = sightings.filter(({ entries }) => entries.has(name));
  return (origins.get(name)?.trials ?? []).flatMap(({ leaf, outcomes }): Clause[] => {
    const hiding = outcomes.filter(({ entries }) => !entries.has(name)).map((each) => answerIn(each, leaf.name));
    // A row of another list is one of several, and no condition for all.
    if (hiding.length === 0 || !name.startsWith(rowOf(leaf))) return [];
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

function conditionOf(survey: Survey, name: string, parent: string | undefined): string {
  const within = survey.sightings.filter(({ entries }) => parent === undefined || entries.has(parent));
  if (within.every(({ entries }) => entries.has(name))) return '';
  const clauses = clausesFor(survey, name);
  // What its group, or a field that it hangs on, says already.
  const above = [...(parent ? [parent] : []), ...clauses.map(({ leaf }) => leaf.name)];
  const said = new Set(above.flatMap((each) => clausesFor(survey, each).map(({ text }) => text)));
  const texts = distinct(clauses.map(({ text }) => text)).filter((text) => !said.has(text));
  return texts.length > 0 ? `${texts.join('，且')}时填` : SOMETIMES;
}

const SOMETIMES = '适用时填';
const LEAF_KINDS = { number: 'figure', text: 'text', choice: 'one', flag: 'one', choices: 'several' } as const;
const LIST_KINDS = { grid: 'rows', cards: 'cards', file: 'file' } as const;

/** One blank for all the ways in which a field has been seen. */
function blankOf(seen: readonly [FormEntry, ...FormEntry[]], condition: string, parts: readonly Blank[]): Blank {
  const [first] = seen;
  const leaves = seen.filter((entry) => entry.kind === 'leaf');
  const options = distinct(
    leaves.flatMap((leaf) => (leaf.field.kind === 'text' ? [] : leaf.options.map(({ value }) => value))),
  );
  const kind =
    first.kind === 'leaf'
      ? LEAF_KINDS[first.field.kind]
      : first.kind === 'list'
        ? LIST_KINDS[first.field.layout]
        : 'group';
  const items = distinct(seen.map(({ item }) => item));
  return {
    name: first.name,
    kind: kind === 'one' && options.length === 0 ? 'text' : kind,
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
    parts: parts.map((part, at) => (part.help === (parts[at - 1] ?? first).help ? { ...part, help: '' } : part)),
  };
}

function unconditional(field: Field): Field {
  if (field.kind !== 'group') return { ...field, when: undefined };
  const fields = Object.entries(field.fields).map(([key, each]) => [key, unconditional(each)] as const);
  return { ...field, when: undefined, fields: Object.fromEntries(fields) };
}

/** A field that no trial brought out, such as one that a pack's rows call for, as it would be if it applied. */
function unseen(at: Scope, key: string): FormEntry[] {
  const field = at.fields[key];
  if (!field) return [];
  if (field.kind === 'map') {
    // Its entries are not known until the figures are, so it gets one space for all.
    const { label, help } = field;
    return formEntriesOf(new Scope({ [key]: text({ label: at.resolve(label), help: at.resolve(help) }) }, {}, at.path));
  }
  const forced = { ...at.fields, [key]: unconditional(field) };
  return formEntriesOf(new Scope(forced, at.raw, at.path, at.parent)).filter(
    ({ path }) => path[path.length - 1] === key,
  );
}

function blanksIn(survey: Survey, at: Scope, parent?: string): Blank[] {
  const prefix = at.path.map((key) => `${key}.`).join('');
  // A map's keys follow from the answers, so they are those that were seen.
  const seenKeys = [...survey.origins.keys()].flatMap((name) =>
    name.startsWith(prefix) ? (name.slice(prefix.length).split('.')[0] ?? []) : [],
  );
  return distinct([...Object.keys(at.fields), ...seenKeys]).flatMap((key) => {
    const name = prefix + key;
    const isSeen = survey.origins.has(name);
    const [first, ...others] = isSeen
      ? survey.sightings.flatMap(({ entries }) => entries.get(name) ?? [])
      : unseen(at, key);
    if (!first) return [];
    const condition = isSeen
      ? conditionOf(survey, name, parent)
      : parent && !survey.origins.has(parent)
        ? ''
        : SOMETIMES;
    if (first.kind === 'leaf') return [blankOf([first, ...others], condition, [])];
    const fields: Fields = first.field.kind === 'map' ? {} : first.field.fields;
    const inner = new Scope(fields, {}, first.kind === 'list' ? [...first.path, 0] : first.path, at);
    return [blankOf([first, ...others], condition, blanksIn(survey, inner, name))];
  });
}

export interface BlankForm {
  /** The unit and the year. */
  readonly heading: readonly Blank[];
  readonly blanks: readonly Blank[];
  /** Whether the unit's own figures are collected too, to be checked. */
  readonly hasFilings: boolean;
}

/** Everything that a topic's form can ask, each with when it does. */
export function blankFormOf(method: Method, topic: Topic): BlankForm {
  const project = { name: '', year: '', region: '', overrides: {} };
  const record = { projectId: '', subjectId: '', outlet: '', method: method.id, input: {}, overrides: {} };
  const { entries } = headingOf({ project, subject: BLANK_SUBJECT, record }, method, topic);
  const blanks = blanksIn(surveyForm(method, topic), new Scope(method.fields, topic.start ?? {}));
  return {
    heading: entries.map((entry) => blankOf([entry], '', [])),
    blanks: blanks.filter(({ name }) => !ASKED_IN_HEADING.has(name)),
    hasFilings: method.steps.some(({ shows }) => shows === 'checks'),
  };
}

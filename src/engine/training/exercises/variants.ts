import { known } from '../../calc/fact';
import { groupBy } from '../../calc/group-by';
import { formEntriesOf, isModeSwitchEntry, type LeafEntry, leavesOf } from '../../calc/inputs/entries';
import { Scope } from '../../calc/inputs/scope';
import type { Quantity } from '../../calc/quantity';
import { type Raw, setIn, textOf } from '../../calc/raw';
import type { Statement, Working } from '../../calc/working';
import { BUILT_IN_TABLES } from '../../methods';
import type { Method } from '../../methods/definition/method';
import { evaluate } from '../../methods/evaluate';
import { RegionClasses } from '../../reference/region-classes';
import { allRegions, findRegion, type Region } from '../../reference/regions';
import type { Exercise } from './exercise';
import { usedCells, lineId, allTerms } from './tree';

/** The same record with one fact misjudged, so that it falls in another class or reads other rows. */
export interface Variant {
  readonly input: Raw;
  readonly work: Working;
  /** The class or the answer that differs, with its wrong value. */
  readonly misjudged: Statement;
  /** The ids of the cells that the result then depends on. */
  readonly cells: readonly string[];
}

/** The method's statements, one for each label. A label whose text differs between sections is left out. */
export function uniqueStatements({ sections }: Working): Statement[] {
  const all = sections.flatMap(({ statements }) => statements);
  return [...groupBy(all, ({ label }) => label).values()].flatMap(([first, ...others]) =>
    first && others.every(({ text }) => text === first.text) ? first : [],
  );
}

const DIVISIONS = BUILT_IN_TABLES.flatMap(({ table }) => (table instanceof RegionClasses ? [table] : []));
const classesOf = (region: Region) => DIVISIONS.map((division) => division.place(known(region)).value?.value);

let samples: ReadonlyMap<string, readonly (string | undefined)[]> | undefined;

/** A region for each combination of the manuals' zones and classes, by code. */
function sampleRegions() {
  if (samples) return samples;
  const all = [...allRegions().values()].map((region) => [region.code, classesOf(region)] as const);
  return (samples = new Map(new Map(all.map((entry) => [entry[1].join(), entry])).values()));
}

/** For each other class of each division that is stated, the region that is otherwise most like this one. */
function otherRegions(code: string, stated: readonly Statement[]): string[] {
  const region = findRegion(code);
  const own = region ? classesOf(region) : [];
  const used = [...DIVISIONS.entries()].filter(([, { spec }]) => stated.some(({ label }) => label === spec.header));
  const similarity = (classes: readonly unknown[]) =>
    used.reduce((sum, [index]) => sum + (classes[index] === own[index] ? 1 : classes[index] ? 0 : -used.length), 0);
  const nearest = [...sampleRegions()].sort((a, b) => similarity(b[1]) - similarity(a[1]));
  return used.flatMap(([index, { spec }]) =>
    spec.values.flatMap(
      (value) => (value !== own[index] && nearest.find(([, classes]) => classes[index] === value)?.[0]) || [],
    ),
  );
}

/** Far enough each way to reach every class of a size or a concentration. */
const RESIZINGS = [0.05, 0.3, 0.6, 1.6, 3, 20];

function otherAnswers(leaf: LeafEntry, stated: readonly Statement[], summed: ReadonlySet<string>): unknown[] {
  const { field, stored, picked, options } = leaf;
  if (field.kind === 'text' && field.control === 'region') return otherRegions(textOf(stored), stated);
  if (field.kind === 'number' || field.kind === 'text') {
    // Only a figure that appears in no formula can be there to decide a class.
    const decides = stated.some(({ text }) => /\d/.test(text)) && !summed.has(leaf.name) && Number(stored) > 0;
    return decides && options.every(({ value }) => value !== stored) ? RESIZINGS.map((by) => Number(stored) * by) : [];
  }
  if (isModeSwitchEntry(leaf) || picked.length === 0) return [];
  return options.map(({ value }) => value).filter((value) => !picked.includes(value));
}

/** Bounds the work for a trainer's record with long lists. */
const MAX_TRIALS = 80;

export function findVariants({ record, target }: Exercise, method: Method, work: Working, result: Quantity): Variant[] {
  const stated = uniqueStatements(work);
  const summed = new Set(allTerms(result).flatMap(({ path }) => path?.join('.') ?? []));
  const ownCells = usedCells(result).map(lineId).join();
  const trials = leavesOf(formEntriesOf(new Scope(method.fields, record.input))).flatMap((leaf) =>
    otherAnswers(leaf, stated, summed).map((answer) => ({ leaf, answer })),
  );

  const variants = new Map<string, Variant>();
  for (const { leaf, answer } of trials.slice(0, MAX_TRIALS)) {
    const input = setIn(record.input, leaf.path, answer);
    const other = evaluate({ ...record, input }).work;
    const otherResult = other.results.get(target);
    const cells = otherResult?.value && usedCells(otherResult).map(lineId);
    if (!cells) continue;
    const changed = uniqueStatements(other).find((each) =>
      stated.some(({ label, text }) => label === each.label && text !== each.text),
    );
    const isPicked = leaf.field.kind !== 'number' && leaf.field.kind !== 'text' && cells.join() !== ownCells;
    const misjudged = changed ?? (isPicked ? { label: leaf.label, text: textOf(answer) } : undefined);
    const key = `${misjudged?.label} ${misjudged?.text}`;
    if (misjudged && !variants.has(key)) variants.set(key, { input, work: other, misjudged, cells });
  }
  return [...variants.values()];
}

import { parseAmount, withLimitMark } from '../calc/amount';
import { citeItem, FLOW_LABELS } from '../calc/describe';
import {
  type Difference,
  unionOfKeys,
  diffTexts,
  formatStoredNumber,
  formatStoredValue,
} from '../calc/differences-text';
import { DECISION_LABELS, FILING_KEYS } from '../calc/filing';
import type { Path } from '../calc/finding';
import { formatInFull } from '../calc/format';
import type { Field, Fields, LeafField } from '../calc/inputs/fields';
import { PACKED_KEY } from '../calc/inputs/packed';
import { parseAnswer } from '../calc/inputs/schemas';
import { Scope } from '../calc/inputs/scope';
import { getIn, hasContent, isBlank, isList, isRaw, getOwn, textOf } from '../calc/raw';
import { MEDIA } from '../calc/substance';
import { ValidationError } from '../calc/text';
import { resultUnit } from '../calc/working';
import { findMethod } from '../methods';
import { MEASURED_AT } from '../methods/definition/keys';
import { evaluate } from '../methods/evaluate';
import { INDUSTRY_COLUMNS, industryRowOf } from '../reference/industry-row';
import { regionName } from '../reference/regions';
import { findSubstance, inMedium, SUBSTANCES } from '../reference/substances';
import { isSame } from './canonical';
import type { RecordContext } from './entities';
import { resolve } from './resolve';

/** One object of one side's input. Unlike a form's scope, it also holds the answers that do not apply. */
interface Place {
  readonly at: Scope;
  readonly isHidden: boolean;
}

const UNKNOWN = '未识别的项目';

/** A description may take for granted that its field applies, or that the answers before it are sound. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const fieldIn = ({ at }: Place, key: string): Field | undefined =>
  Object.keys(at.fields).includes(key) ? at.fields[key] : undefined;

const isHiddenIn = (place: Place, key: string): boolean =>
  place.isHidden || !attempt(() => fieldIn(place, key) && place.at.applies(key));

const IN_MEDIA = SUBSTANCES.flatMap((each) => MEDIA.map((medium) => inMedium(each, medium)));

/** What to call a key that no field describes: a substance's, or a user's own word. */
const wordFor = (key: string): string =>
  /[\u4E00-\u9FFF]/.test(key)
    ? key
    : ((findSubstance(key) ?? IN_MEDIA.find((each) => each.key === key))?.label ?? UNKNOWN);

function labelIn(place: Place, key: string): string | undefined {
  const field = fieldIn(place, key);
  return attempt(() => {
    const item = place.at.resolve(field?.item);
    return field && `${place.at.resolve(field.label)}${item ? `（${citeItem(item)}）` : ''}`;
  });
}

function leafText(at: Scope, field: LeafField, stored: unknown): string | undefined {
  if (field.kind === 'number') {
    const unit = at.resolve(field.unit);
    const amount = parseAmount(stored, unit, field);
    if (amount instanceof ValidationError) return undefined;
    return `${withLimitMark(formatInFull(amount), stored, field)} ${unit.label}`.replace(/ (%?)$/, '$1');
  }
  const answer = parseAnswer(at, field, stored);
  if (answer instanceof ValidationError) return undefined;
  if (field.kind !== 'text') return formatStoredValue(answer);
  return field.control === 'region' ? field.describe?.(formatStoredValue(stored)) : undefined;
}

function answerText(place: Place, key: string): string {
  const [field, stored] = [fieldIn(place, key), getOwn(place.at.raw, key)];
  if (!hasContent(stored)) return '';
  if (!field) return formatStoredNumber(stored);
  const isLeaf = field.kind !== 'group' && field.kind !== 'map' && field.kind !== 'list' && field.kind !== 'data';
  return (isLeaf && attempt(() => leafText(place.at, field, stored))) || formatStoredValue(stored);
}

function inside(place: Place, key: string, row?: number): Place {
  const { at } = place;
  const field = fieldIn(place, key);
  let fields: Fields = {};
  if (field?.kind === 'map') fields = attempt(() => field.entries(at)) ?? {};
  else if (field?.kind === 'group' || field?.kind === 'list') fields = field.fields;
  const steps: Path = row === undefined ? [key] : [key, row];
  return { at: new Scope(fields, getIn(at.raw, steps), [...at.path, ...steps], at), isHidden: isHiddenIn(place, key) };
}

const rowsOf = (stored: unknown): readonly unknown[] => (isList(stored) ? stored : []);

/** Rows are paired from both ends, so that one taken from the middle does not show all after it as changed. */
function rowDifferences(before: Place, after: Place, key: string, lead: string): Difference[] {
  const [old, now] = [rowsOf(getOwn(before.at.raw, key)), rowsOf(getOwn(after.at.raw, key))];
  let tail = 0;
  while (tail < Math.min(old.length, now.length) && isSame(old[old.length - 1 - tail], now[now.length - 1 - tail])) {
    tail++;
  }
  return Array.from({ length: Math.max(old.length, now.length) - tail }, (_, row) => {
    const [had, has] = [row < old.length - tail, row < now.length - tail];
    const name = `${lead} ${row + 1}${had && !has ? '（已删去）' : ''}`;
    const [a, b] = [inside(before, key, had ? row : old.length), inside(after, key, has ? row : now.length)];
    const path = [...after.at.path, key, row];
    const found = within(a, b, path, `${name}：`);
    if (found.length > 0) return found;
    const whole = (isThere: boolean, stored: unknown) =>
      (isThere && !isRaw(stored) && formatStoredValue(stored)) || '空行';
    return diffTexts(path.join('.'), name, had ? whole(had, old[row]) : '', has ? whole(has, now[row]) : '');
  }).flat();
}

/** A stage's rows from a pack, each by its pollutant and its treatment. */
function copiedTexts(copied: unknown): Map<string, string> {
  const about = ['name', 'version', 'source'].map((key) => formatStoredValue(getOwn(copied, key))).filter(Boolean);
  const texts = new Map([
    ['系数包', about.join('，')],
    ['相近组合另列的污染物', formatStoredValue(getOwn(copied, 'nearby'))],
  ]);
  for (const row of rowsOf(getOwn(copied, 'rows'))) {
    const cells = rowsOf(row).map(textOf);
    const { pollutant, medium, treatment } = industryRowOf(cells);
    const told = INDUSTRY_COLUMNS.flatMap(({ header }, at) =>
      cells[at] && cells[at] !== '/' ? `${header} ${cells[at]}` : [],
    );
    const name = `${pollutant}（${[medium, treatment].filter((each) => each !== '/').join('，')}）`;
    texts.set(name, [texts.get(name), told.join('，')].filter(Boolean).join('；'));
  }
  return texts;
}

function packedTexts(packed: unknown): Map<string, string> {
  return new Map(
    unionOfKeys(packed).map((key) => {
      const [item = '', substance] = key.split('|');
      const [value, source, region] = ['value', 'source', 'region'].map((each) => textOf(getIn(packed, [key, each])));
      const text = `${value}，${source}，用于${regionName(region ?? '')}`;
      return [`${item}${substance ? `（${wordFor(substance)}）` : ''}`, text];
    }),
  );
}

const unitTexts = (units: unknown): Map<string, string> =>
  new Map([
    ['产品产量', formatStoredValue(getOwn(units, 'output'))],
    ['原料用量', formatStoredValue(getOwn(units, 'materialUsed'))],
  ]);

const answerTexts = (answers: unknown): Map<string, string> =>
  new Map(unionOfKeys(answers).map((key) => [key, formatStoredValue(getOwn(answers, key))]));

/** What the app puts into an input for the user, by its key. */
const KEPT = new Map([
  ['copied', copiedTexts],
  ['amountUnits', unitTexts],
  [MEASURED_AT, answerTexts],
  [PACKED_KEY, packedTexts],
]);

function fieldDifferences(before: Place, after: Place, path: Path, lead: string, key: string): Difference[] {
  const [a, b] = [getOwn(before.at.raw, key), getOwn(after.at.raw, key)];
  if (isSame(a, b)) return [];
  const name = [...path, key].join('.');
  const field = fieldIn(after, key) ?? fieldIn(before, key);
  const title = labelIn(after, key) ?? labelIn(before, key) ?? (key === PACKED_KEY ? '系数的来源' : wordFor(key));
  const label = `${lead}${title}`;
  const areAll = (test: (stored: unknown) => boolean) => [a, b].every((each) => isBlank(each) || test(each));

  const textsIn = KEPT.get(key);
  if (textsIn && areAll(isRaw)) {
    const [old, now] = [textsIn(a), textsIn(b)];
    const found = [...new Set([...old.keys(), ...now.keys()])].flatMap((each) =>
      diffTexts(`${name}.${each}`, `${label}：${each}`, old.get(each) ?? '', now.get(each) ?? ''),
    );
    if (found.length > 0) return found;
  }
  if (field?.kind === 'list' && areAll(isList)) return rowDifferences(before, after, key, lead + field.rowLabel);
  if (field?.kind !== 'data' && !textsIn && areAll(isRaw)) {
    return within(inside(before, key), inside(after, key), [...path, key], `${label}：`);
  }
  const isUnused = field && field.kind !== 'data' && hasContent(b) && isHiddenIn(after, key);
  const [old, now] = [answerText(before, key), answerText(after, key)];
  const isReshaped = old === now && now !== '' && (isRaw(a) || isRaw(b));
  return diffTexts(name, isUnused ? `${label}（现不适用）` : label, old, isReshaped ? `${now}（内容不同）` : now);
}

function within(before: Place, after: Place, path: Path, lead: string, skipped: readonly string[] = []): Difference[] {
  return unionOfKeys(after.at.fields, before.at.fields, before.at.raw, after.at.raw).flatMap((key) =>
    skipped.includes(key) ? [] : fieldDifferences(before, after, path, lead, key),
  );
}

const DECISIONS = new Map(Object.entries(DECISION_LABELS));

function resultTitle(key: string): string {
  const [flow, substance = ''] = key.split('.');
  return `${wordFor(substance)}${Object.entries(FLOW_LABELS).find(([each]) => each === flow)?.[1] ?? ''}`;
}

function filingDifferences(before: RecordContext | undefined, after: RecordContext): Difference[] {
  const [old, now] = [getOwn(before?.record, 'input'), getOwn(after.record, 'input')];
  if (FILING_KEYS.every((map) => isSame(getOwn(old, map), getOwn(now, map)))) return [];
  const checks = [after, before].map((side) => side && attempt(() => evaluate(resolve(side)).work.checks));
  const keys = unionOfKeys(...FILING_KEYS.flatMap((map) => [getOwn(old, map), getOwn(now, map)]));
  const malformed = FILING_KEYS.flatMap((map) => {
    const text = (input: unknown) => (isRaw(getOwn(input, map)) ? '' : formatStoredValue(getOwn(input, map)));
    return diffTexts(map, '校核的填报内容', text(old), text(now));
  });
  const found = keys.flatMap((key) => {
    const check = checks[0]?.get(key) ?? checks[1]?.get(key);
    const title = check?.title ?? resultTitle(key);
    const compare = (path: Path, what: string, text: (stored: unknown, input: unknown) => string) =>
      diffTexts(path.join('.'), `${title}${what}`, text(getIn(old, path), old), text(getIn(now, path), now));
    const figure = (stored: unknown, input: unknown) => {
      const unit = formatStoredValue(getIn(input, ['reportedUnits', key]));
      if (!hasContent(stored)) return unit && `未填（单位：${unit}）`;
      return `${formatStoredNumber(stored)} ${unit || (check ? resultUnit(check.estimate).label : '')}`.trim();
    };
    return [
      ...compare(['reported', key], '填报值', figure),
      ...compare(['review', key], '的核查结论', (stored) => DECISIONS.get(textOf(stored)) ?? formatStoredValue(stored)),
      ...compare(['reviewNotes', key, 'reason'], '的核查理由', formatStoredValue),
      ...compare(['reviewNotes', key, 'figure'], '核查时的填报值', formatStoredValue),
      ...compare(['reviewNotes', key, 'range'], '核查时的校核范围', formatStoredValue),
    ];
  });
  return [...malformed, ...found];
}

function rootOf(side: RecordContext | undefined, other: RecordContext): Place {
  const { fields = {} } = findMethod(textOf(getOwn((side ?? other).record, 'method'))) ?? {};
  return { at: new Scope(fields, getOwn(side?.record, 'input')), isHidden: false };
}

export function inputDifferences(before: RecordContext | undefined, after: RecordContext): Difference[] {
  const [old, now] = [rootOf(before, after), rootOf(after, after)];
  if (isSame(old.at.raw, now.at.raw)) return [];
  const damage = ({ at }: Place) => (at.formatError ? `无法识别：${formatStoredValue(at.raw)}` : '');
  return [
    ...diffTexts('', '填写的内容', damage(old), damage(now)),
    ...within(old, now, [], '', FILING_KEYS),
    ...filingDifferences(before, after),
  ];
}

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
import type { Field, Fields, LeafField, ListField } from '../calc/inputs/fields';
import { PACKED_KEY } from '../calc/inputs/packed';
import { parseAnswer } from '../calc/inputs/schemas';
import { rowTitle, Scope } from '../calc/inputs/scope';
import { getIn, hasContent, isBlank, isList, isRaw, getOwn, textOf } from '../calc/raw';
import { MEDIA } from '../calc/substance';
import { ValidationError } from '../calc/text';
import { normalizeUnitText } from '../calc/unit-spelling';
import { resultUnit } from '../calc/working';
import { findMethod } from '../methods';
import { MEASURED_AT } from '../methods/definition/keys';
import { evaluate } from '../methods/evaluate';
import { INDUSTRY_COLUMNS, packRowOf } from '../reference/industry-row';
import { regionName } from '../reference/regions';
import { describeOrigin } from '../reference/row-origin';
import { findSubstance, inMedium, SUBSTANCES } from '../reference/substances';
import { isSameJson } from './canonical';
import type { RecordContext } from './entities';
import { resolve } from './resolve';

/** One object within one version's input. Unlike a form, a diff also covers the answers that do not apply. */
interface InputNode {
  readonly scope: Scope;
  readonly isHidden: boolean;
}

/** A field's description may throw if the field does not apply, or if earlier answers are invalid. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const fieldIn = ({ scope }: InputNode, key: string): Field | undefined =>
  Object.keys(scope.fields).includes(key) ? scope.fields[key] : undefined;

const storedIn = ({ scope }: InputNode, key: string): unknown => getOwn(scope.raw, key);

const isHiddenIn = (node: InputNode, key: string): boolean =>
  node.isHidden || !attempt(() => fieldIn(node, key) && node.scope.applies(key));

const IN_MEDIA = SUBSTANCES.flatMap((each) => MEDIA.map((medium) => inMedium(each, medium)));

/** A label for a key that no field describes: the user's own Chinese text, or a substance's name. */
function fallbackLabel(key: string): string {
  if (/[\u4E00-\u9FFF]/.test(key)) return key;
  return (findSubstance(key) ?? IN_MEDIA.find((each) => each.key === key))?.label ?? '未识别的项目';
}

function labelIn(node: InputNode, key: string): string | undefined {
  const field = fieldIn(node, key);
  return attempt(() => {
    const item = node.scope.resolve(field?.item);
    return field && `${node.scope.resolve(field.label)}${item ? `（${citeItem(item)}）` : ''}`;
  });
}

function leafText(scope: Scope, field: LeafField, stored: unknown): string | undefined {
  if (field.kind === 'number') {
    const unit = scope.resolve(field.unit);
    const amount = parseAmount(stored, unit, field);
    if (amount instanceof ValidationError) return undefined;
    return `${withLimitMark(formatInFull(amount), stored, field)} ${unit.label}`.replace(/ (%?)$/, '$1');
  }
  const answer = parseAnswer(scope, field, stored);
  if (answer instanceof ValidationError) return undefined;
  if (field.kind !== 'text') return formatStoredValue(answer);
  return field.control === 'region' ? field.describe?.(formatStoredValue(stored)) : undefined;
}

function answerText(node: InputNode, key: string): string {
  const [field, stored] = [fieldIn(node, key), storedIn(node, key)];
  if (!hasContent(stored)) return '';
  if (!field) return formatStoredNumber(stored);
  const isLeaf = field.kind !== 'group' && field.kind !== 'map' && field.kind !== 'list' && field.kind !== 'data';
  return (isLeaf && attempt(() => leafText(node.scope, field, stored))) || formatStoredValue(stored);
}

function childNode(node: InputNode, key: string, row?: number): InputNode {
  const { scope } = node;
  const field = fieldIn(node, key);
  let fields: Fields = {};
  if (field?.kind === 'map') fields = attempt(() => field.entries(scope)) ?? {};
  else if (field?.kind === 'group' || field?.kind === 'list') fields = field.fields;
  const steps: Path = row === undefined ? [key] : [key, row];
  const stored = getIn(scope.raw, steps);
  const data = field?.kind === 'map' && isList(stored) ? Object.fromEntries(stored.entries()) : stored;
  const child = new Scope(fields, data, [...scope.path, ...steps], scope);
  return { scope: child, isHidden: isHiddenIn(node, key) };
}

const toList = (stored: unknown): readonly unknown[] => (isList(stored) ? stored : []);

/** Pairs rows from both ends, so that removing one from the middle does not show all later rows as changed. */
function rowDifferences(
  before: InputNode,
  after: InputNode,
  key: string,
  field: ListField,
  prefix: string,
): Difference[] {
  const [old, now] = [toList(storedIn(before, key)), toList(storedIn(after, key))];
  let [oldEnd, nowEnd] = [old.length, now.length];
  while (oldEnd > 0 && nowEnd > 0 && isSameJson(old[oldEnd - 1], now[nowEnd - 1])) {
    oldEnd--;
    nowEnd--;
  }
  const formatRow = (stored: unknown) => (!isRaw(stored) && formatStoredValue(stored)) || '空行';
  return Array.from({ length: Math.max(oldEnd, nowEnd) }, (_, row) => {
    const [had, has] = [row < oldEnd, row < nowEnd];
    const name = `${prefix}${rowTitle(field, has ? now : old, row)}${had && !has ? '（已删除）' : ''}`;
    const [a, b] = [childNode(before, key, had ? row : old.length), childNode(after, key, has ? row : now.length)];
    const path = [...after.scope.path, key, row];
    const found = objectDifferences(a, b, path, `${name}：`);
    if (found.length > 0) return found;
    return diffTexts(path.join('.'), name, had ? formatRow(old[row]) : '', has ? formatRow(now[row]) : '');
  }).flat();
}

/** The rows that a stage copied from a pack, by pollutant and treatment. */
function copiedTexts(copied: unknown): Map<string, string> {
  const details = ['name', 'version', 'source'].map((key) => formatStoredValue(getOwn(copied, key))).filter(Boolean);
  const texts = new Map([
    ['系数包', details.join('，')],
    ['相近组合另列的污染物', formatStoredValue(getOwn(copied, 'nearby'))],
  ]);
  for (const row of toList(getOwn(copied, 'rows'))) {
    const cells = toList(row).map(textOf);
    const { pollutant, medium, treatment, origin } = packRowOf(cells);
    const values = INDUSTRY_COLUMNS.flatMap(({ header }, index) =>
      cells[index] && cells[index] !== '/' ? `${header} ${cells[index]}` : [],
    );
    if (origin) values.push(describeOrigin(origin));
    const name = `${pollutant}（${[medium, treatment].filter((each) => each !== '/').join('，')}）`;
    texts.set(name, [texts.get(name), values.join('，')].filter(Boolean).join('；'));
  }
  return texts;
}

function packedTexts(packed: unknown): Map<string, string> {
  return new Map(
    unionOfKeys(packed).map((key) => {
      const [item = '', substance] = key.split('|');
      const [value, source, region, basis] = ['value', 'source', 'region', 'basis'].map((each) =>
        textOf(getIn(packed, [key, each])),
      );
      const text = `${value}${basis ? `（按${basis}量计）` : ''}，${source}，用于${regionName(region ?? '')}`;
      return [`${item}${substance ? `（${fallbackLabel(substance)}）` : ''}`, text];
    }),
  );
}

const unitTexts = (units: unknown): Map<string, string> =>
  new Map([
    ['产品产量', normalizeUnitText(formatStoredValue(getOwn(units, 'output')))],
    ['原料用量', normalizeUnitText(formatStoredValue(getOwn(units, 'materialUsed')))],
  ]);

const answerTexts = (answers: unknown): Map<string, string> =>
  new Map(unionOfKeys(answers).map((key) => [key, formatStoredValue(getOwn(answers, key))]));

/** Formatters for the values that the app itself puts into an input, by their key. */
const GENERATED_FORMATTERS = new Map([
  ['copied', copiedTexts],
  ['amountUnits', unitTexts],
  [MEASURED_AT, answerTexts],
  [PACKED_KEY, packedTexts],
]);

function fieldDifferences(before: InputNode, after: InputNode, path: Path, prefix: string, key: string): Difference[] {
  const [a, b] = [storedIn(before, key), storedIn(after, key)];
  if (isSameJson(a, b)) return [];
  const name = [...path, key].join('.');
  const field = fieldIn(after, key) ?? fieldIn(before, key);
  const title = labelIn(after, key) ?? labelIn(before, key) ?? (key === PACKED_KEY ? '系数的来源' : fallbackLabel(key));
  const label = `${prefix}${title}`;
  const areAll = (test: (stored: unknown) => boolean) => [a, b].every((each) => isBlank(each) || test(each));

  const textsIn = GENERATED_FORMATTERS.get(key);
  if (textsIn && areAll(isRaw)) {
    const [old, now] = [textsIn(a), textsIn(b)];
    const found = [...new Set([...old.keys(), ...now.keys()])].flatMap((each) =>
      diffTexts(`${name}.${each}`, `${label}：${each}`, old.get(each) ?? '', now.get(each) ?? ''),
    );
    if (found.length > 0 || key === 'amountUnits') return found;
  }
  if (field?.kind === 'list' && areAll(isList)) return rowDifferences(before, after, key, field, prefix);
  if (field?.kind !== 'data' && !textsIn && areAll(field?.kind === 'map' && field.isList ? isList : isRaw)) {
    return objectDifferences(childNode(before, key), childNode(after, key), [...path, key], `${label}：`);
  }
  const isUnused = field && field.kind !== 'data' && hasContent(b) && isHiddenIn(after, key);
  const [old, now] = [answerText(before, key), answerText(after, key)];
  const isReshaped = old === now && now !== '' && (isRaw(a) || isRaw(b));
  return diffTexts(name, isUnused ? `${label}（现不适用）` : label, old, isReshaped ? `${now}（内容不同）` : now);
}

function objectDifferences(before: InputNode, after: InputNode, path: Path, prefix: string): Difference[] {
  const keys = unionOfKeys(after.scope.fields, before.scope.fields, before.scope.raw, after.scope.raw);
  // The reported figures at the root are compared by `filingDifferences`.
  const skipped: readonly string[] = path.length === 0 ? FILING_KEYS : [];
  return keys.flatMap((key) => (skipped.includes(key) ? [] : fieldDifferences(before, after, path, prefix, key)));
}

function resultTitle(key: string): string {
  const [flow = '', substance = ''] = key.split('.');
  return fallbackLabel(substance) + textOf(getOwn(FLOW_LABELS, flow));
}

function filingDifferences(before: RecordContext | undefined, after: RecordContext): Difference[] {
  const [old, now] = [getOwn(before?.record, 'input'), getOwn(after.record, 'input')];
  if (FILING_KEYS.every((map) => isSameJson(getOwn(old, map), getOwn(now, map)))) return [];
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
      ...compare(['review', key], '的核查结论', (stored) =>
        formatStoredValue(getOwn(DECISION_LABELS, textOf(stored)) ?? stored),
      ),
      ...compare(['reviewNotes', key, 'reason'], '的核查理由', formatStoredValue),
      ...compare(['reviewNotes', key, 'figure'], '核查时的填报值', formatStoredValue),
      ...compare(['reviewNotes', key, 'range'], '核查时的校核范围', formatStoredValue),
    ];
  });
  return [...malformed, ...found];
}

export function inputDifferences(before: RecordContext | undefined, after: RecordContext): Difference[] {
  function root(version: RecordContext | undefined): InputNode {
    const { fields = {} } = findMethod(textOf(getOwn((version ?? after).record, 'method'))) ?? {};
    return { scope: new Scope(fields, getOwn(version?.record, 'input')), isHidden: false };
  }
  const [old, now] = [root(before), root(after)];
  if (isSameJson(old.scope.raw, now.scope.raw)) return [];
  const formatError = ({ scope }: InputNode) => (scope.formatError ? `无法识别：${formatStoredValue(scope.raw)}` : '');
  return [
    ...diffTexts('', '填写的内容', formatError(old), formatError(now)),
    ...objectDifferences(old, now, [], ''),
    ...filingDifferences(before, after),
  ];
}

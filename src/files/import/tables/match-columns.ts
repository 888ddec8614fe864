import { columnName } from '../../../engine/calc/column-name';
import { quote } from '../../../engine/calc/text';
import { areConfusableUnits, isUnit, shiftBetween } from '../../../engine/calc/written-units';
import { BASES } from '../../../engine/methods/definition/herds';
import type { TableColumn, TableForm } from '../../spreadsheet/columns';
import { SUBJECT_NAME, REGION } from '../../spreadsheet/columns/heading-columns';
import { cleanCode, isVillageName } from '../../spreadsheet/columns/identity';
import type { ColumnBinding } from '../../spreadsheet/columns/parsed-subject';
import { hasStages } from '../../spreadsheet/columns/stage-cells';
import { type ColumnHeading, columnHeadings } from '../../spreadsheet/headers/columns';
import { isFiller, parseItemNumber, normalizeHeader, parseUnitList } from '../../spreadsheet/headers/text';
import { resembles } from './column-hints';
import { matchFactoryColumns } from './factory-columns';
import type { ColumnReading } from './reading';
import { matchOf, type SheetColumn } from './sheet-column';
import { vocabularyOf } from './vocabulary';

type Cells = readonly string[];

const GENERIC_LABEL = /^(合计|小计|总计|总数|数量|数值|单位|代码)$/;
const IRRELEVANT =
  /^(序号|编号|行号|no|id)$|备注|说明|电话|手机|联系|填[表报]|负责人|审核|日期|时间$|年[度份]$|地址|[经纬]度|合计|小计|校验|核对/;

function readSheetColumn(form: TableForm, rows: readonly Cells[], { index, levels }: ColumnHeading): SheetColumn {
  const vocabulary = vocabularyOf(form);
  const stack = rows.map((row) => row[index] ?? '');
  const texts = stack.filter((text, at) => text !== '' && text !== stack[at - 1]);
  const read = stack.map(vocabulary.read);
  const isDetail = (text: string) =>
    isFiller(text) || parseItemNumber(text) !== undefined || isBareUnit(text) || GENERIC_LABEL.test(text);
  let level = stack.length - 1;
  while (level > 0 && (isDetail(stack[level] ?? '') || stack[level] === stack[level - 1])) level -= 1;
  const joined = vocabulary.read(stack.slice(0, level + 1).join(''));
  const own = read[level]?.columns.length || joined.columns.length === 0 ? read[level] : joined;
  return {
    index,
    texts,
    context: levels.slice(0, level).filter(Boolean),
    item: own?.item ?? stack.map(parseItemNumber).find((item) => item !== undefined),
    unit: own?.unit ?? stack.slice(level + 1).flatMap(parseUnitList)[0],
    candidates: own?.columns ?? [],
  };
}

const isBareUnit = (text: string): boolean => isUnit(text.replace(/^[(（]?(单位[:：])?|[)）]$/g, ''));

/** Keeps the candidates that pass, unless none does. */
function narrow(head: SheetColumn, passes: (column: TableColumn) => boolean): void {
  if (head.candidates.length > 1 && head.candidates.some(passes)) head.candidates = head.candidates.filter(passes);
}

function narrowByGroups(head: SheetColumn): void {
  const context = head.context.map((text) =>
    normalizeHeader(text.replace(/^[\d一二三四五六]+[、.]|[(（][^(（]*[)）]$/g, '')),
  );
  const isNamed = (group: string) =>
    context.some((text) => text.length > 1 && (text.includes(group) || group.includes(text)));
  const points = (group: string) => (context.includes(group) ? 2 : Number(isNamed(group)));
  const score = ({ groups }: TableColumn) => groups.reduce((sum, group) => sum + points(normalizeHeader(group)), 0);
  const best = Math.max(...head.candidates.map(score));
  narrow(head, (column) => score(column) === best);
  // A name that is a column's whole title means that column, as 行政村名称 does.
  narrow(head, ({ title, role }) => role !== 'filed' && startsWithTitle(head, title));
  narrow(head, ({ key }) => key === SUBJECT_NAME);
}

const startsWithTitle = ({ texts }: SheetColumn, title: string): boolean =>
  texts.some((text) => normalizeHeader(text).startsWith(normalizeHeader(title)));

/** Matches by the form's item numbers, unless they disagree with the names: they may just count the columns. */
function matchByItemNumbers(form: TableForm, heads: readonly SheetColumn[]): void {
  const disagrees = ({ item, candidates }: SheetColumn) =>
    item !== undefined && candidates.length > 0 && !candidates.some((column) => Number(column.item) === item);
  const highest = Math.max(...form.columns.map(({ item }) => Number(item) || 0));
  const hasNoItems = heads.every(({ candidates }) => candidates.every(({ item }) => !item));
  if (heads.some(disagrees) || (hasNoItems && heads.some(({ item = 0 }) => item > highest))) return;
  for (const head of heads) narrow(head, ({ item }) => Number(item) === head.item);
  for (const head of form.isNumbered ? heads : []) {
    const column = form.columns.find(({ item }) => Number(item) === head.item);
    if (!column || head.candidates.length > 0 || heads.some((other) => matchOf(other) === column)) continue;
    head.candidates = [column];
    const names = head.texts.filter((text) => parseItemNumber(text) === undefined);
    if (names.length === 0) continue;
    head.note = `名称与本表的不同，按编号认作“${column.title}”。`;
    const own = names.filter((text) => !isFiller(text) && !isUnit(text) && !vocabularyOf(form).isGroup?.(text));
    head.isGuess = own.length > 0 && !own.some((text) => resembles(text.replace(/^\W*\d+\W*?/, ''), column.label));
  }
}

/** If the known columns are in the form's order, an ambiguous name is the candidate between its neighbours. */
function matchByOrder(form: TableForm, heads: readonly SheetColumn[]): void {
  const placeOf = (head: SheetColumn) =>
    form.columns.findIndex((column) => column === matchOf(head) && column.role !== 'heading');
  const places = heads.map(placeOf).map((place, at, all) => (all.indexOf(place) === at ? place : -1));
  const known = places.filter((place) => place >= 0);
  if (known.length < 3 || known.some((place, at) => place < (known[at - 1] ?? -1))) return;
  heads.forEach((head, at) => {
    const low = Math.max(-1, ...places.slice(0, at));
    const high = Math.min(form.columns.length, ...places.slice(at + 1).filter((place) => place >= 0));
    const between = head.candidates.filter(
      (each) => form.columns.indexOf(each) > low && form.columns.indexOf(each) < high,
    );
    if (head.candidates.length < 2 || between.length !== 1) return;
    head.candidates = between;
    head.note = '有同名的列，按前后的次序认定。';
  });
}

/** Columns headed only 甲 and 乙 are matched by their contents. */
function matchByContents(form: TableForm, heads: readonly SheetColumn[], sample: Cells): void {
  const tests = { [REGION]: (text: string) => /^\d{12}$/.test(cleanCode(text)), [SUBJECT_NAME]: isVillageName };
  for (const [key, holds] of Object.entries(form.subject === 'village' ? tests : {})) {
    if (heads.some((head) => matchOf(head)?.key === key)) continue;
    const head = heads.find(({ texts, index }) => texts.every(isFiller) && holds(sample[index] ?? ''));
    if (!head) continue;
    head.candidates = form.columns.filter((column) => column.key === key);
    head.note = '没有列名，按内容认定。';
  }
}

const fits = (stated: string, { unit }: TableColumn): boolean => shiftBetween(stated, unit) !== undefined;

/** A unit stated for the table that fits no column is assigned to the columns with a related unit. */
function assignUnmatchedUnits(heads: readonly SheetColumn[], units: readonly string[]): void {
  const columns = heads.flatMap((head) => matchOf(head) ?? []);
  for (const head of heads) {
    const column = matchOf(head);
    const around = [...head.context.flatMap(parseUnitList).reverse(), ...units];
    if (column)
      head.unit ??= around.find(
        (unit) => areConfusableUnits(unit, column.unit) && !columns.some((each) => fits(unit, each)),
      );
  }
}

const isAmount = (head: SheetColumn): boolean => matchOf(head)?.hasVaryingUnit === true && !matchOf(head)?.unitSwitch;

/** A column headed 单位 may give, row by row, the unit of the figure before it, or else of the one after. */
function assignUnitColumns(form: TableForm, heads: readonly SheetColumn[], sample: Cells): void {
  for (const head of heads) {
    const { index, texts, isChosen } = head;
    const name = normalizeHeader(texts[texts.length - 1] ?? '');
    const [before, after] = [heads[index - 1], heads[index + 1]];
    // A factory's amounts may be counted in anything: 件, 台, 双.
    const isBesideAmount = [before, after].some((each) => each && isAmount(each));
    const holdsUnits =
      name === '计量单位' || (name.endsWith('单位') && (isBesideAmount || isUnit(sample[index] ?? '')));
    if (!holdsUnits || isChosen || matchOf(head)) continue;
    const isFigure = before && (matchOf(before)?.kind === 'number' || /^[\d,.]+$/.test(sample[before.index] ?? ''));
    const beside = isFigure ? before : after;
    // A factory's only column of amounts may stand anywhere.
    const [only, second] = hasStages(form) ? heads.filter(isAmount) : [];
    const isMeasured = beside && !/^%?$/.test(matchOf(beside)?.unit ?? '');
    const figure = only && !isMeasured ? !second && only : beside;
    if (!figure || matchOf(figure)?.kind !== 'number') continue;
    figure.unitIndex = index;
    Object.assign(head, { candidates: [], note: `是 ${columnName(figure.index)} 列各行的单位，逐行换算。` });
  }
}

const GUESS = { isDoubtful: true, isGuess: true };

function unitNote({ unit, title, kind, otherUnits = [], hasVaryingUnit }: TableColumn, stated?: string) {
  if (stated === undefined) {
    // A figure in 万 or in 千克 is the one most easily given in another unit.
    return /^(万|千克$)/.test(unit) ? { note: `表头没有写单位，按“${unit}”读取。`, ...GUESS } : undefined;
  }
  if (kind !== 'number' && !unit) return undefined;
  const shifts = [unit, ...otherUnits].map((each) => shiftBetween(stated, each));
  if (shifts.includes(0)) return undefined;
  if (shifts.some((shift) => shift !== undefined)) return { note: `单位是“${stated}”，已换算成“${unit}”。` };
  if (hasVaryingUnit) return { note: `单位是${quote(stated)}，逐行核对。` };
  const asked = unit ? `应以“${unit}”计` : '不带单位';
  return { note: `表头写的是${quote(stated)}，而“${title}”${asked}，无法换算。`, isDoubtful: true };
}

function describeColumn(head: SheetColumn, sample: Cells): ColumnReading {
  const { index, texts, candidates, unit, note, isChosen } = head;
  const placed = { index, letter: columnName(index), header: texts.join(' / ') };
  const column = matchOf(head);
  const guess = head.isGuess && !isChosen && GUESS;
  if (column) return { ...placed, key: column.key, title: column.title, note, ...guess, ...unitNote(column, unit) };
  if (isChosen) return { ...placed, note: '已设为不导入。' };
  if (candidates.length > 1) {
    const titles = candidates.slice(0, 3).map(({ title }) => `“${title}”`);
    return { ...placed, note: `无法判断是${titles.join('还是')}。请指定，或在表头写全名称。`, isDoubtful: true };
  }
  if (note) return { ...placed, note };
  if (IRRELEVANT.test(normalizeHeader(texts[texts.length - 1] ?? ''))) return { ...placed, note: '核算不需要。' };
  const isDoubtful = texts.length > 0 || Boolean(sample[index]);
  return { ...placed, note: texts.length > 0 ? '不是本表的项目。' : '没有表头。', isDoubtful };
}

/** 存栏 or 出栏, for a count of animals that is headed with only one of them. */
function basisOf(head: SheetColumn): string | undefined {
  const text = matchOf(head)?.key === 'herds.*.count' ? head.texts.join('') : '';
  const [basis, another] = BASES.filter((each) => text.includes(each.charAt(0)) && text.includes('栏'));
  return another ? undefined : basis;
}

export interface TableHeader {
  readonly rows: readonly Cells[];
  /** The first row under the header. */
  readonly sample: Cells;
  /** The units that a line above the header states for the whole table. */
  readonly units: readonly string[];
  readonly choices: ReadonlyMap<number, string | null>;
}

export function matchColumns(form: TableForm, { rows, sample, units, choices }: TableHeader) {
  const heads = columnHeadings(rows, sample.length).map((heading) => readSheetColumn(form, rows, heading));
  heads.forEach(narrowByGroups);
  matchByItemNumbers(form, heads);
  matchByOrder(form, heads);
  matchByContents(form, heads, sample);
  for (const head of heads) {
    const key = choices.get(head.index);
    if (key === undefined) continue;
    Object.assign(head, {
      isChosen: true,
      note: '手工指定。',
      candidates: form.readable.filter((each) => each.key === key),
    });
    if (head.unit && !isUnit(head.unit)) head.unit = undefined;
  }
  for (const head of heads) {
    const column = matchOf(head);
    if (!column) continue;
    // 常住人口（男） beside 常住人口 is a different item, not the same item in an unknown unit.
    const isQualified = ({ unit }: SheetColumn) => unit !== undefined && !isUnit(unit);
    const isTitled = (each: SheetColumn) => column.role === 'heading' && startsWithTitle(each, column.title);
    const outranks = (other: SheetColumn) =>
      (isQualified(head) && !isQualified(other)) || (isTitled(other) && !isTitled(head));
    const isPreferred = (other: SheetColumn) => matchOf(other) === column && (other.isChosen || outranks(other));
    const preferred = head.isChosen ? undefined : heads.find(isPreferred);
    if (preferred)
      Object.assign(head, { candidates: [], note: `“${column.title}”取自 ${columnName(preferred.index)} 列。` });
    const around = [...head.context.flatMap(parseUnitList).reverse(), ...units];
    head.unit ??= around.find((unit) => fits(unit, column));
  }
  if (hasStages(form)) matchFactoryColumns(form, heads);
  assignUnmatchedUnits(heads, units);
  assignUnitColumns(form, heads, sample);
  const bindings = heads.flatMap((head): ColumnBinding[] => {
    const column = matchOf(head);
    return column
      ? [{ index: head.index, column, unit: head.unit, unitIndex: head.unitIndex, basis: basisOf(head) }]
      : [];
  });
  const columns = heads
    .filter(({ texts, index }) => texts.length > 0 || sample[index])
    .map((head) => describeColumn(head, sample));
  return { bindings, columns };
}

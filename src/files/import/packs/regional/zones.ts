import { groupBy } from '../../../../engine/calc/group-by';
import { fold, quote } from '../../../../engine/calc/text';
import { findRegion, liesIn, type Region, regionName } from '../../../../engine/reference/regions';
import type { PrintedTable } from '../printed/table';
import { type Coverage, parseCoverage } from './coverage';
import { hasFigures } from './grid';
import { citiesOf, codeOf, isProvince, provinces, regionsNamed, longestName, type Zone } from './places';
import type { TableReading } from './read-table';

// Which regions a zone covers: what the document says, and what the user has confirmed.

/** Where a zone may be defined. */
export interface ZoneSources {
  readonly tables: readonly PrintedTable[];
  /** The text outside the tables, in order. */
  readonly lines: readonly string[];
}

export interface Definition {
  /** In the document's words. */
  readonly list: string;
  readonly source: string;
}

export interface ZoneAnswer {
  readonly list: string;
  readonly state: 'open' | 'confirmed' | 'ignored';
}

const OPENS_LIST = String.raw`(?:[:(]|主要)?(?:包[括含]|是?指|为|[:(]):?`;
const NEXT_ZONE = new RegExp(`[;,]?[^、,;:()]{1,4}[区类]${OPENS_LIST}(?!除|不)`);
const namesAny = (list: string): boolean => parseCoverage(list).codes.length > 0;

/** A list ends with its sentence or its bracket, or where the next zone starts. */
function cutList(text: string): string {
  const [sentence = ''] = text.split('。');
  const next = NEXT_ZONE.exec(sentence);
  const isRegion = next && /(自治|地)区/.test(next[0]) && longestName(next[0].replace(/^[;,]/, '')) !== '';
  const list = next && !isRegion ? sentence.slice(0, next.index) : sentence;
  const closed = /^(?:[^()]|\([^()]*\))*(?=\))/.exec(list)?.[0];
  return (closed ?? list).replace(/[;,]$/, '');
}

/** The lists that follow a name in running text. A list goes on in the next line if that names more regions. */
function listsAfter(name: string, lines: readonly string[]): string[] {
  const opening = new RegExp(`(?<![一二三四五六七八九十])${name.replace(/[^\p{L}\d]/gu, '.')}${OPENS_LIST}`, 'u');
  return lines.flatMap((line, at) => {
    const found = opening.exec(line);
    if (!found) return [];
    let text = line.slice(found.index + found[0].length);
    for (const next of lines.slice(at + 1, at + 8)) {
      const [before, after] = [parseCoverage(cutList(text)), parseCoverage(cutList(text + next))];
      const isOpen = /[、(]$|\([^)]*$/.test(text);
      if (!isOpen && after.codes.length <= before.codes.length) break;
      text += next;
    }
    return namesAny(cutList(text)) ? cutList(text) : [];
  });
}

/** The other cells of the rows that have all of a zone's keys. */
function listIn({ rows }: PrintedTable, keys: readonly string[]): string {
  const isKey = (text: string, key: string) => text === key || text.startsWith(`${key}:`) || text.startsWith(`${key}(`);
  const lists = rows.flatMap((row) => {
    const texts = [...new Set(row)].map(({ text }) => fold(text));
    if (!keys.every((key) => texts.some((text) => isKey(text, key)))) return [];
    const others = texts.filter((text) => !keys.some((key) => isKey(text, key)) && !/^\d+$/.test(text));
    return others.filter((text) => longestName(text)).join(':') || [];
  });
  return [...new Set(lists)].join('、');
}

/** What the document says that a zone covers. If it says different things, each is given. */
export function findDefinitions({ keys, within }: Zone, { tables, lines }: ZoneSources): Definition[] {
  if (keys.length === 0) return [];
  const names = keys.map(fold);
  const [last = ''] = names.slice(-1);
  const own = cutList(last.replace(/^[^、:(]*[区类][:(]/, ''));
  if (namesAny(own) && (own !== last || /[、,(和及]/.test(own))) return [{ list: own, source: '该单元格的文字' }];
  const notes = tables.flatMap((table) => [
    ...table.notes,
    ...new Set(
      [...table.header, ...table.rows]
        .flat()
        .flatMap((cell) => [...cell.footnotes, ...(cell.text.length > 6 ? [cell.text] : [])]),
    ),
  ]);
  // A class within a zone or a province has the same name as that of the next.
  const passages = names.length === 1 && !within ? [lines, ...notes.map((note) => [note])] : [];
  const found = [
    ...tables
      .filter((table) => !hasFigures(table))
      .map((table) => ({ list: listIn(table, names), source: table.title || '分区表' })),
    ...passages.flatMap((each) => listsAfter(last, each.map(fold))).map((list) => ({ list, source: '正文或表注' })),
  ].filter(({ list }) => list && (!within || parseCoverage(list).codes.every((code) => isWithin(code, within))));
  const byCoverage = groupBy(found, ({ list }) => [...parseCoverage(list).codes].sort().join());
  return [...byCoverage.values()].flatMap(([first]) => first ?? []);
}

function isWithin(code: string, outer: Region): boolean {
  const region = findRegion(code);
  return region !== undefined && liesIn(region, outer);
}

/** Why a zone's figures are gaps. */
export function zoneProblem({ name }: Zone, answer: ZoneAnswer | undefined): string | undefined {
  if (!name) return '地区为空。请对照原表更正。';
  const { codes, unread } = parseCoverage(answer?.list ?? '');
  if (unread[0]) return `无法确定${quote(unread[0])}指哪里。请改写成省或地市的全名，用顿号隔开。`;
  if (codes.length === 0) return `尚未确定${quote(name)}指哪些省或地市。请对照手册填写并确认。`;
  return answer?.state === 'confirmed' ? undefined : `${quote(name)}包括的地区尚未确认。请对照手册确认。`;
}

/** The regions that an unsettled zone may mean. `hasCities` is set if its table also has cities' rows. */
export function candidatesOf({ name, within }: Zone, { codes, unread }: Coverage, hasCities: boolean): string[] {
  if (codes.length > 0 && unread.length === 0) return [...codes];
  // 兵团 is not 新疆, and its units are entered under the cities that it runs.
  if (name.endsWith('兵团')) return findRegion('659000')?.children.map(codeOf) ?? [];
  if (within) return [...codes, ...[within, ...citiesOf(within)].map(codeOf)];
  const partly = [fold(name), ...unread].flatMap((text) => regionsNamed(longestName(text)));
  const regions = [
    ...provinces(),
    ...partly,
    ...(hasCities ? provinces() : partly.filter(isProvince)).flatMap(citiesOf),
  ];
  return [...new Set([...codes, ...regions.map(codeOf)])];
}

export const zonesOf = ({ figures }: TableReading): Zone[] => [
  ...new Map(
    figures.flatMap(({ located }) =>
      'zone' in located && located.zone.name ? [[located.zone.name, located.zone] as const] : [],
    ),
  ).values(),
];

/** The regions that two zones of one table both cover, and the provinces that its zones leave out. */
export function checkZones(reading: TableReading, answerOf: (zone: Zone) => ZoneAnswer): string[] {
  const zones = zonesOf(reading).filter((zone) => answerOf(zone).state !== 'ignored');
  const covered = zones.flatMap((zone) => parseCoverage(answerOf(zone).list).codes.map((code) => ({ code, zone })));
  const shared = [...groupBy(covered, ({ code }) => code)].filter(([, { length }]) => length > 1);
  const reports = shared.map(
    ([code, all]) =>
      `${regionName(code)}同时列在${all.map(({ zone }) => quote(zone.name)).join('和')}，系数不同的留作空缺。请只保留一处。`,
  );
  if (zones.length < 2 || covered.length === 0 || reading.figures.some(({ located }) => 'code' in located))
    return reports;
  const codes = new Set(covered.map(({ code }) => code));
  const leftOut = provinces().flatMap((province) => {
    const cities = citiesOf(province).filter(({ code, isRetired }) => !codes.has(code) && !isRetired);
    if (codes.has(province.code)) return [];
    return [...codes].some((code) => isWithin(code, province)) ? cities : [province];
  });
  const names = leftOut.map(({ name }) => name).join('、');
  return names ? [...reports, `未列入任何分区：${names}。`] : reports;
}

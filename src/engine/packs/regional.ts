import { plainDecimal } from '../core/format';
import type { LeafEntry } from '../core/inputs/entries';
import { PACKED_KEY, slotKey } from '../core/inputs/packed';
import type { PackForm } from '../core/method';
import { parseNumber } from '../core/number-text';
import { findSubstance, substance } from '../core/substances';
import { fold, quote, Refusal } from '../core/text';
import { spellUnit } from '../core/unit-spelling';
import type { Change } from '../records/changes';
import { allRegions, findRegion, lineageOf, type Region, regionName } from '../tables/regions';
import { citePack, type Pack } from './pack';
import {
  bareFigure,
  bareName,
  type Claim,
  type Column,
  conflictOf,
  isNothing,
  locate,
  type Reading,
  type Remark,
  type SourceSheet,
} from './reading';

// Packs by province or city: one coefficient to a row.

export const REGIONAL_COLUMNS: readonly Column[] = [
  { header: '地区', pattern: /^(地区|省份|城市|地市|行政区划)(名称|代码|名称或代码)?$/, isRequired: true },
  { header: '项目', pattern: /^(项目|类别|类型)$/, isRequired: true },
  { header: '污染物指标', pattern: /^(污染物(指标项?|名称)?|指标)$/ },
  { header: '单位', pattern: /^(系数)?单位$/, isRequired: true },
  { header: '系数', pattern: /^(系数|数值|取值)$/, isRequired: true },
];

const COUNTRY = '全国';

export const templateOf = ({ rows }: PackForm): string[][] => [
  REGIONAL_COLUMNS.map(({ header }) => header),
  ...rows.map((row) => ['', row.item, row.substance ? substance(row.substance).label : '', row.unit.label, '']),
];

/** A code, or a name that only one province or city has, with or without its suffix. */
function regionsNamed(text: string): Region[] {
  const coded = findRegion(text);
  if (coded) return [coded];
  const name = fold(text);
  const isLarge = ({ code, successor }: Region) => code.endsWith('00') && !successor;
  const large = [...allRegions().values()].filter(isLarge);
  const exactly = large.filter((region) => region.name === name || region.formerName === name);
  return exactly.length > 0 ? exactly : large.filter((region) => name.length > 1 && region.name.startsWith(name));
}

function readRegion(text: string): string | Refusal {
  if (text === COUNTRY) return text;
  if (!text) return new Refusal('地区是空的。请填省或地市的名称或 6 位代码；全国通用的填“全国”。');
  const [region, ...others] = regionsNamed(text);
  if (region && others.length === 0) return region.code;
  return new Refusal(`${quote(text)}${region ? '不止一个地区' : '不是省或地市'}。请填全名或 6 位代码。`);
}

const unitKey = (label: string): string =>
  spellUnit(label)
    .replace(/头\(羽\)|羽/g, '头')
    .replace(/[()·.]|无量纲|^[/—-]$/g, '');

function readSlot(form: PackForm, item: string, pollutant: string, unit: string): string[] | Refusal {
  const named = pollutant ? findSubstance(pollutant) : undefined;
  if (pollutant && !named) return new Refusal(`不认识污染物${quote(pollutant)}。请照模板的写法填。`);
  if (!item) return new Refusal('项目是空的。请照模板填写。');
  const candidates = form.rows.filter(
    (row) => (form.hasOpenItems || fold(row.item) === fold(item)) && row.substance === named?.key,
  );
  const row = candidates.find((each) => unitKey(each.unit.label) === unitKey(unit));
  if (row) return [form.hasOpenItems ? item : row.item, named?.label ?? '', row.unit.label];
  if (candidates.length === 0)
    return new Refusal(`${form.title}里没有${quote(`${item} ${pollutant}`.trim())}这一项。请照模板填写。`);
  const expected = [...new Set(candidates.map((each) => each.unit.label))].join('或');
  return new Refusal(`单位应是${expected}，不是${quote(unit)}。请换算后再填。`);
}

export function readRegionalPack(sheets: readonly SourceSheet[], form: PackForm): Reading | Refusal {
  const located = locate(sheets, REGIONAL_COLUMNS);
  if (located instanceof Refusal) return located;
  const remarks: Remark[] = [];
  const regions = new Map<string, string | Refusal>();
  const byCell = new Map<string, { cells: string[]; claims: Claim[] }>();
  let [place, item] = ['', ''];

  for (const row of located.rows) {
    const [ownPlace = '', ownItem = '', pollutant = '', unit = ''] = row.cells.map((cell = '') => bareName(cell));
    if (row.isFirst) [place, item] = ['', ''];
    item = ownItem || (ownPlace && ownPlace !== place ? '' : item);
    place = ownPlace || place;
    const region = regions.get(place) ?? readRegion(place);
    regions.set(place, region);
    const figure = bareFigure(row.cells[4] ?? '');
    const slot = readSlot(form, item, isNothing(pollutant) ? '' : pollutant, unit);
    const value = isNothing(figure) ? new Refusal('没有系数，这一项不能从本包填入。') : parseNumber(figure, unit);
    if (region instanceof Refusal || slot instanceof Refusal || value instanceof Refusal) {
      const cause = [value, region, slot].find((each) => each instanceof Refusal)?.message ?? '';
      remarks.push({ place: row.place, kind: 'unreadable', cause, content: row.content });
      continue;
    }
    const key = fold(JSON.stringify([region, slot]));
    const { cells, claims } = byCell.get(key) ?? { cells: [region, ...slot, plainDecimal(value)], claims: [] };
    byCell.set(key, { cells, claims: [...claims, { row, value: plainDecimal(value) }] });
  }

  const rows = [...byCell.values()].map(({ cells, claims }) => {
    const conflict = conflictOf(claims, '同一地区、同一项的系数');
    const cause = `与${claims[0]?.row.place}相同，只留一行。`;
    const repeats = claims
      .slice(1)
      .map(({ row }): Remark => ({ place: row.place, kind: 'repeat', cause, content: row.content }));
    remarks.push(...(conflict?.remarks ?? repeats));
    // Kept blank, or a city would silently take its province's figure.
    return conflict ? [...cells.slice(0, -1), ''] : cells;
  });
  const usable = located.rows.length - remarks.length;
  return { rows, usable, remarks: [...remarks, ...located.remarks], ignored: located.ignored };
}

export interface Filling {
  readonly changes: Change[];
  readonly filled: number;
  /** The fields that the pack has no figure for in this region. They are left as they are. */
  readonly lacking: number;
}

/** Copies a pack's figures for a region, or else for the nearest region above it, into a form's coefficients. */
export function fillFromPack(pack: Pack, region: Region, leaves: readonly LeafEntry[]): Filling {
  const codes = [
    ...lineageOf(region).flatMap(({ code, successor }) => (successor ? [code, successor] : code)),
    COUNTRY,
  ];
  const rows = codes.flatMap((code) => pack.rows.filter(([own]) => own === code));
  const slots = leaves.flatMap(({ slot, path, unit }) => (slot ? { key: slotKey(slot), path, unit } : []));
  const changes = slots.flatMap(({ key, path, unit }): Change[] => {
    const [place = '', , , , value] =
      rows.find(
        ([, item = '', pollutant = '', own = '']) =>
          slotKey({ item, substance: findSubstance(pollutant)?.key }) === key && unitKey(own) === unitKey(unit),
      ) ?? [];
    if (!value) return [];
    return [
      { path, value },
      {
        path: [PACKED_KEY, key],
        value: { value, region: region.code, source: `${citePack(pack)}（${regionName(place)}的取值）` },
      },
    ];
  });
  return { changes, filled: changes.length / 2, lacking: slots.length - changes.length / 2 };
}

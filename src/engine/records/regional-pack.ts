import type { LeafEntry } from '../calc/inputs/entries';
import type { Pack } from '../calc/inputs/pack';
import { PACKED_KEY, slotKey } from '../calc/inputs/packed';
import { normalizeUnitText } from '../calc/unit-spelling';
import { BASES } from '../methods/definition/herds';
import type { PackForm } from '../methods/definition/method';
import { citePackRow, type PackColumn } from '../reference/pack';
import { lineageOf, type Region, regionName } from '../reference/regions';
import { citeCorrections, findOrigin, originCellsOf, originOf, type RowOrigin } from '../reference/row-origin';
import { findSubstance, substance } from '../reference/substances';
import type { FieldChange } from './changes';
import { findCanonicalRegion, regionsOverlap } from './places';

// Packs by province or city: one coefficient to a row.

export const REGIONAL_COLUMNS: readonly PackColumn[] = [
  { header: '地区', pattern: /^(地区|省份|城市|地市|行政区划)(名称|代码|名称或代码)?$/, isRequired: true },
  { header: '项目', pattern: /^(项目|类别|类型)$/, isRequired: true },
  { header: '污染物指标', pattern: /^(污染物(指标项?|名称)?|指标)$/ },
  { header: '单位', pattern: /^(系数|计量)?单位$/, isRequired: true },
  { header: '系数', pattern: /^(系数|数值|取值)$/, isRequired: true },
];

export const NATIONWIDE = '全国';

export const BASIS_COLUMN: PackColumn = {
  header: '统计口径',
  pattern: /^((统计|计量|养殖量)?口径|存栏[或/]出栏)$/,
};

/** A livestock pack's has a column for the basis, before the figures. */
export function regionalTemplate({ rows, hasBasis }: PackForm): string[][] {
  const lines = [
    REGIONAL_COLUMNS.map(({ header }) => header),
    ...rows.map((row) => ['', row.item, row.substance ? substance(row.substance).label : '', row.unit.label, '']),
  ];
  if (hasBasis) for (const [at, line] of lines.entries()) line.splice(-1, 0, at === 0 ? BASIS_COLUMN.header : '');
  return lines;
}

/** A row's basis is stored as the end of its unit: 千克/头（羽）（出栏）. */
export const unitWithBasis = (unit: string, basis: string | undefined): string =>
  basis ? `${unit}（${basis}）` : unit;

export const basisOfUnit = (unit = ''): string | undefined => BASES.find((each) => unit.endsWith(`（${each}）`));

export const unitKey = (label: string): string =>
  normalizeUnitText(label)
    .replace(/头\(羽\)|羽/g, '头')
    .replace(/[()·.]|无量纲|^[/—-]$/g, '');

/** What follows a row's five cells if it was read from a printed table. `zone` is the name that it stood under there. */
export const regionalCellsOf = (origin: RowOrigin, zone: string, notes: string): string[] => [
  ...originCellsOf(origin),
  zone,
  notes,
];

/** Adds to the notes that are cited with a row. */
export function withRowNote(row: readonly string[], note: string): string[] {
  const width = REGIONAL_COLUMNS.length;
  const origin = originOf(row, width);
  const [zone = '', notes] = row.slice(width + originCellsOf(origin).length);
  return [...row.slice(0, width), ...regionalCellsOf(origin, zone, notes ? `${notes}；${note}` : note)];
}

function citeRow(pack: Pack, row: readonly string[]): string {
  const width = REGIONAL_COLUMNS.length;
  const origin = originOf(row, width);
  const [zone, notes] = row.slice(width + originCellsOf(origin).length);
  const remarks = [
    `${regionName(row[0] ?? '')}的取值`,
    zone && `原表列在“${zone}”，所含地区经用户确认`,
    origin.correction && citeCorrections([origin.correction]),
    notes,
  ];
  return `${citePackRow(pack, findOrigin(row, width))}（${remarks.filter(Boolean).join('；')}）`;
}

/** Whether a pack has any figure for a region, or for a part of it. Any pack serves an unknown region. */
export function packServes({ rows }: Pack, typed: string): boolean {
  const region = findCanonicalRegion(typed);
  return [...new Set(rows.map(([code = '']) => code))].some((code) => {
    const own = findCanonicalRegion(code);
    return !region || !own || regionsOverlap(region, own);
  });
}

interface Filling {
  readonly changes: FieldChange[];
  readonly filled: number;
  /** The first basis that the pack states for them. */
  readonly basis?: string;
  /** The number of fields that the pack has no figure for in this region. They are left unchanged. */
  readonly missing: number;
}

/** Copies a pack's figures for a region, or else for the nearest region above it, into a form's coefficients. */
export function fillFromPack(pack: Pack, region: Region, leaves: readonly LeafEntry[]): Filling {
  const lineage = lineageOf(region).flatMap(({ code, successor }) => (successor ? [code, successor] : code));
  const rows = [...lineage, NATIONWIDE].flatMap((code) => pack.rows.filter(([own]) => own === code));
  const slots = leaves.flatMap(({ slot, path, unit }) => (slot ? { ...slot, key: slotKey(slot), path, unit } : []));
  const found = slots.flatMap((slot) => {
    const matches = ([, item = '', pollutant = '', unit = '']: readonly string[]) =>
      slotKey({ item, substance: findSubstance(pollutant)?.key }) === slot.key &&
      unitKey(unit) === unitKey(unitWithBasis(slot.unit, basisOfUnit(unit)));
    const row = rows.find(matches) ?? [];
    return row[4] ? { ...slot, value: row[4], basis: basisOfUnit(row[3]), source: citeRow(pack, row) } : [];
  });
  const changes = found.flatMap(({ key, path, basisPath, value, basis, source }): FieldChange[] => [
    { path, value },
    { path: [PACKED_KEY, key], value: { value, region: region.code, source, ...(basis && { basis }) } },
    ...(basis && basisPath ? [{ path: basisPath, value: basis }] : []),
  ]);
  return {
    changes,
    filled: found.length,
    basis: found.find(({ basis }) => basis)?.basis,
    missing: slots.length - found.length,
  };
}

/** How many of a template's coefficients none of the packs has, for any region. */
export function slotsMissingFrom({ rows, openItem }: PackForm, packs: readonly Pack[]): number {
  const keyOf = ([, item = '', pollutant = '']: readonly string[]) =>
    slotKey({ item, substance: findSubstance(pollutant)?.key });
  const held = new Set(packs.flatMap((pack) => pack.rows.filter((row) => row[4]).map(keyOf)));
  return openItem ? 0 : rows.filter((slot) => !held.has(slotKey(slot))).length;
}

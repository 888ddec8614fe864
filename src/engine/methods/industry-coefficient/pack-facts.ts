import { groupBy } from '../../calc/group-by';
import type { Pack } from '../../calc/inputs/pack';
import { computed, type Scope } from '../../calc/inputs/scope';
import { memoizeWeakly } from '../../calc/memoize';
import { toHalfWidth } from '../../calc/number-text';
import { isList, getOwn, textOf } from '../../calc/raw';
import { ValidationError } from '../../calc/text';
import { rankByCodeMatch, codeMatchScore } from '../../reference/industry-codes';
import { COMBINATION_KEYS, type IndustryRow, NOT_APPLICABLE, industryRowOf } from '../../reference/industry-row';
import { INDUSTRY_KIND, packTitle } from '../../reference/pack';
import { substanceId } from '../../reference/substances';
import { type Copy, type PackEntry, parseCopy, treatmentsOf } from './pack-copy';

// What follows from a stage's pack. The user's packs decide what is offered, and only the stage's copy what is worked.

export const UNTREATED = '直排';
export const LEFT_OUT = '本环节没有，不核算';

/** 环境卫生管理, under which a pack lists the plants that treat household waste. */
const WASTE_PLANT_CODE = '7820';

/** A waste plant's stage asks for no industry. */
export const codeOf = (stage: Scope): string =>
  stage.applies('industry') ? toHalfWidth(stage.text('industry')) : WASTE_PLANT_CODE;

const rowsByCodes = memoizeWeakly(({ kind, rows }: Pack): ReadonlyMap<string, IndustryRow[]> =>
  groupBy(kind === INDUSTRY_KIND ? rows.map(industryRowOf) : [], ({ codes }) => codes),
);

/** The industries that a pack lists, as it writes them. */
export const industriesIn = (pack: Pack): string[] => [...rowsByCodes(pack).keys()];

/** A pack's rows for an industry as it writes it. */
export const rowsFor = (pack: Pack, codes: string): readonly IndustryRow[] => rowsByCodes(pack).get(codes) ?? [];

const codesFor = (pack: Pack, code: string): string[] => rankByCodeMatch(industriesIn(pack), (codes) => codes, code);

export const packsFor = (stage: Scope): Pack[] =>
  stage.packs.filter((pack) => codesFor(pack, codeOf(stage)).length > 0);

export const packNamed = (stage: Scope): string => textOf(getOwn(stage.raw, 'pack'));
export const usesPack = (stage: Scope): boolean => stage.has('pack');
export const chosenPack = (stage: Scope): Pack | undefined =>
  stage.packs.find((pack) => packTitle(pack) === packNamed(stage));

/** The stage's copy, if it is of the pack and the combination that are chosen. */
export const copyOf = computed((stage): Copy | undefined => {
  const copy = usesPack(stage) ? parseCopy(getOwn(stage.raw, 'copied')) : undefined;
  if (!copy || copy instanceof ValidationError || packTitle(copy.pack) !== packNamed(stage)) return undefined;
  return COMBINATION_KEYS.every((key) => copy.entries[0]?.first[key] === getOwn(stage.raw, key)) ? copy : undefined;
});

/** The rows that a stage narrows among: its pack's for its industry, or without the pack, those that it has kept. */
export const packRows = computed((stage): readonly IndustryRow[] => {
  const pack = chosenPack(stage);
  const kept = copyOf(stage)?.entries.flatMap(({ rows }) => rows) ?? [];
  const isHalfTyped = codeOf(stage).length < 4 && kept[0] && codeMatchScore(kept[0].codes, codeOf(stage)) === undefined;
  if (!pack || isHalfTyped) return kept;
  return codesFor(pack, codeOf(stage)).flatMap((codes) => rowsFor(pack, codes));
});

/** Version 1.0 counted these apart from 颗粒物. A choice that it stored was made without them, and must not reject them. */
const DUST = /^[^(（,，]*粉尘|^烟[(（]粉/;

/** Entries that count towards one total: alternatives, such as NOx by burner, or parts, such as stack and fugitive dust. */
export const variantsOf = computed((stage): ReadonlyMap<string, readonly PackEntry[]> => {
  const groups = groupBy(
    copyOf(stage)?.entries ?? [],
    ({ medium, substance }) => `${medium} ${substanceId(substance.key)}`,
  );
  return new Map(
    [...groups]
      .filter(([, group]) => group.length > 1)
      .map(([key, group]) => [group.some(({ title }) => DUST.test(title)) ? `${key} 粉尘` : key, group]),
  );
});

/** The copy's entries, less the variants that do not apply. */
export const applyingEntries = computed((stage): readonly PackEntry[] => {
  const rejected = [...variantsOf(stage)].flatMap(([key, group]) => {
    const picked = getOwn(getOwn(stage.raw, 'variants'), key);
    return group.filter(({ title }) => !(isList(picked) ? picked : [picked]).includes(title));
  });
  return copyOf(stage)?.entries.filter((entry) => !rejected.includes(entry)) ?? [];
});

const ownTreatment = (stage: Scope, { title }: PackEntry): string =>
  textOf(getOwn(getOwn(stage.raw, 'treatments'), title));

/** One facility treats all of a stage's wastewater, so a pollutant follows the first for which it has a row. */
export function usualTreatment(stage: Scope, entry: PackEntry): string {
  const others = entry.medium === '废水' ? applyingEntries(stage).filter(({ medium }) => medium === '废水') : [];
  const chosen = others.filter((other) => other !== entry).map((other) => ownTreatment(stage, other));
  return chosen.find((each) => treatmentsOf(entry).includes(each)) ?? UNTREATED;
}

export const treatmentOf = (stage: Scope, entry: PackEntry): string =>
  ownTreatment(stage, entry) || usualTreatment(stage, entry);

export const countedEntries = (stage: Scope): PackEntry[] =>
  applyingEntries(stage).filter((entry) => treatmentOf(stage, entry) !== LEFT_OUT);

/** The row that says what becomes of a pollutant. Without treatment there is one only if it has a discharge coefficient. */
export const treatmentRow = (stage: Scope, entry: PackEntry): IndustryRow | undefined =>
  entry.rows.find(({ treatment, discharge }) =>
    treatment === NOT_APPLICABLE
      ? discharge !== '' && treatmentOf(stage, entry) === UNTREATED
      : treatment === treatmentOf(stage, entry),
  );

/** The entries whose removal is worked from an efficiency, and so from k. */
export const ratedEntries = (stage: Scope): PackEntry[] =>
  countedEntries(stage).filter((entry) => treatmentRow(stage, entry)?.discharge === '');

import { diffTexts, unionOfKeys } from '../../calc/differences-text';
import type { Scope } from '../../calc/inputs/scope';
import { type Raw, setIn } from '../../calc/raw';
import { COMBINATION_KEYS, type IndustryRow, NOT_APPLICABLE } from '../../reference/industry-row';
import { INDUSTRY_KIND, packTitle } from '../../reference/pack';
import { type PackChange, REMOVED_FROM_PACK, successorsOf } from '../../reference/successors';
import { packCopyOf, rowsOfIndustry } from './pack-facts';
import { createCopy } from './stage-edits';

/** A combination's figures as text, by label. */
function figuresByLabel(rows: readonly IndustryRow[]): Record<string, string> {
  const figures: Record<string, string> = {};
  for (const { pollutant, medium, unit, coefficient, treatment, efficiency, discharge } of rows) {
    const name = `${pollutant}（${medium}）`;
    figures[`${name}产污系数`] ??= coefficient ? `${coefficient} ${unit}` : '缺';
    if (discharge) figures[`${name}${treatment === NOT_APPLICABLE ? '' : treatment}排污系数`] = `${discharge} ${unit}`;
    else if (treatment !== NOT_APPLICABLE)
      figures[`${name}${treatment}去除效率`] = efficiency ? `${efficiency}%` : '缺';
  }
  return figures;
}

function findChange(stage: Scope): PackChange | undefined {
  const copy = packCopyOf(stage);
  const copiedRows = copy?.entries.flatMap(({ rows }) => rows) ?? [];
  const [first] = copiedRows;
  if (!copy || !first) return undefined;
  const from = packTitle(copy.pack);
  const candidates = successorsOf(from, INDUSTRY_KIND, stage.packs).map((pack) => ({
    pack,
    rows: rowsOfIndustry(pack, first.codes).filter((row) => COMBINATION_KEYS.every((key) => row[key] === first[key])),
  }));
  // A later version that leaves a combination out does not withdraw it.
  const candidate =
    candidates.find(({ rows }) => rows.length > 0) ?? candidates.find(({ pack }) => packTitle(pack) === from);
  if (!candidate) return undefined;
  const { pack, rows } = candidate;
  const [before, after] = [figuresByLabel(copiedRows), figuresByLabel(rows)];
  const path = stage.pathTo('pack');
  const differences = unionOfKeys(before, after).flatMap((label) =>
    diffTexts(path.join('.'), stage.where + label, before[label] ?? '无', after[label] ?? REMOVED_FROM_PACK),
  );
  if (differences.length === 0) return undefined;
  const to = packTitle(pack);
  const change = { from, to, path, differences };
  if (rows.length === 0) return change;
  const apply = (input: Raw) =>
    setIn(setIn(input, path, to), stage.pathTo('copied'), createCopy(pack, rowsOfIndustry(pack, first.codes), rows));
  return { ...change, apply };
}

/** The stages whose copied rows differ from the installed packs. */
export const stageChanges = (root: Scope): PackChange[] =>
  root.rows('stages').flatMap((stage) => findChange(stage) ?? []);

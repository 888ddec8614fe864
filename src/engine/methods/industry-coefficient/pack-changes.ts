import { unionOfKeys, diffTexts } from '../../calc/differences-text';
import type { Scope } from '../../calc/inputs/scope';
import { setIn } from '../../calc/raw';
import { COMBINATION_KEYS, type IndustryRow, NOT_APPLICABLE } from '../../reference/industry-row';
import { INDUSTRY_KIND, packTitle } from '../../reference/pack';
import { REMOVED_FROM_PACK, type PackChange, successorsOf } from '../../reference/successors';
import { copyFrom } from './narrowing';
import { copyOf, rowsFor } from './pack-facts';

/** What a combination's rows say, by what each figure is called. */
function figuresOf(rows: readonly IndustryRow[]): Record<string, string> {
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

function changeOf(stage: Scope): PackChange | undefined {
  const copy = copyOf(stage);
  const kept = copy?.entries.flatMap(({ rows }) => rows) ?? [];
  const [first] = kept;
  if (!copy || !first) return undefined;
  const from = packTitle(copy.pack);
  const offers = successorsOf(from, INDUSTRY_KIND, stage.packs).map((pack) => ({
    pack,
    rows: rowsFor(pack, first.codes).filter((row) => COMBINATION_KEYS.every((key) => row[key] === first[key])),
  }));
  // A later version that leaves a combination out does not withdraw it.
  const offer = offers.find(({ rows }) => rows.length > 0) ?? offers.find(({ pack }) => packTitle(pack) === from);
  if (!offer) return undefined;
  const { pack, rows } = offer;
  const [before, after] = [figuresOf(kept), figuresOf(rows)];
  const path = stage.pathTo('pack');
  const differences = unionOfKeys(before, after).flatMap((label) =>
    diffTexts(path.join('.'), stage.where + label, before[label] ?? '无', after[label] ?? REMOVED_FROM_PACK),
  );
  if (differences.length === 0) return undefined;
  const to = packTitle(pack);
  const change = { from, to, path, differences };
  if (rows.length === 0) return change;
  return {
    ...change,
    apply: (input) =>
      setIn(setIn(input, path, to), stage.pathTo('copied'), copyFrom(pack, rowsFor(pack, first.codes), rows)),
  };
}

/** The stages whose copied rows are not what the installed packs now say. */
export const stageChanges = (root: Scope): PackChange[] =>
  root.rows('stages').flatMap((stage) => changeOf(stage) ?? []);

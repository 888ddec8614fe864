import { type Flow, FLOWS } from '../calc/node';
import { MEDIA, type Substance } from '../calc/substance';
import { findSubstance, inMedium, substanceId, SUBSTANCES, usualName } from '../reference/substances';

export const flowKey = (flow: Flow, { key }: Pick<Substance, 'key'>): string => `${flow}.${key}`;

/** Splits at the first dot only, since a user's own substance may have one in its name. */
export const parseSubstanceKey = (key: string): string => key.slice(key.indexOf('.') + 1);

/** The keys of the generation, the removal and the discharge of these results' substances. */
export const allFlowKeys = (keys: readonly string[]): Set<string> =>
  new Set(keys.flatMap((key) => FLOWS.map((flow) => flowKey(flow, { key: parseSubstanceKey(key) }))));

/**
 * A substance as totals group it: one key and name whatever each method calls it, and a separate one for each medium.
 * One record's 氟化物 may be in water and another's in air, so a user's own always names its medium, if that is known.
 */
export function standardSubstance({ key, label, medium }: Substance): Substance {
  const suffix = `（${medium}）`;
  const name = label.endsWith(suffix) ? label.slice(0, -suffix.length) : label;
  const usual = findSubstance(key) ?? findSubstance(name) ?? { key: substanceId(name), label: usualName(name) };
  if (!medium) return usual;
  const placed = inMedium(usual, medium);
  return medium === '固废' && /(固废|废物)$/.test(usual.label) ? { ...placed, label: usual.label } : placed;
}

const rankOf = ({ key, medium }: Substance): number => {
  const listed = SUBSTANCES.findIndex((each) => each.key === key);
  return (medium ? MEDIA.indexOf(medium) : MEDIA.length) * 1000 + (listed < 0 ? 999 : listed);
};

/** Water, air and solids, each in the catalogue's order. */
export const compareSubstances = (a: Substance, b: Substance): number =>
  rankOf(a) - rankOf(b) || (a.key < b.key ? -1 : 1);

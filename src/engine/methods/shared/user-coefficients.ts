import { finding, type Path } from '../../calc/finding';
import { type Dynamic, number, type NumberField, text } from '../../calc/inputs/fields';
import { PACKED_KEY, packSourceOf, slotKey } from '../../calc/inputs/packed';
import type { Answer } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { getIn, isBlank, textOf } from '../../calc/raw';
import type { Unit } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { findRegion } from '../../reference/regions';
import type { SubstanceKey } from '../../reference/substances';
import { COEFFICIENTS } from '../definition/keys';
import type { PackForm } from '../definition/method';

// The 2021 manual prints formulas and no coefficients. The user types them, or fills them in from a pack.

export const OWN_COEFFICIENTS_NOTE =
  '本软件未收录这部分的系数。请按现行的系数手册填入并写明来源，或从自己导入的系数包填入；不要用普查手册的系数代替。';

/** One substance's coefficient, in a pack's row `item`. Without both, it can be typed but not filled from a pack. */
export function coefficient(
  item: Dynamic<string | undefined>,
  substance: SubstanceKey | undefined,
  spec: Omit<NumberField, 'kind' | 'slot'>,
): NumberField {
  const slot = (scope: Scope) => {
    const row = scope.resolve(item);
    return row && substance ? { item: row, substance } : undefined;
  };
  return number({ ...spec, slot });
}

/** A coefficient that is for no particular substance, such as 折污系数. */
export const generalCoefficient = (row: { item: string; unit: Unit }, spec: Partial<NumberField> = {}): NumberField =>
  number({ label: row.item, slot: { item: row.item }, unit: row.unit, step: COEFFICIENTS, ...spec });

/** A template's rows for every item and substance. */
export function packRows(items: readonly string[], substances: readonly SubstanceKey[], unit: Unit): PackForm['rows'] {
  return items.flatMap((item) => substances.map((substance) => ({ item, substance, unit })));
}

/** A coefficient that has been filled in. */
interface Filled {
  readonly path: Path;
  readonly isTyped: boolean;
  /** The region that a pack gave it for. */
  readonly region: unknown;
}

function filledCoefficients(scope: Scope): readonly Filled[] {
  return Object.entries(scope.fields).flatMap(([key, field]): readonly Filled[] => {
    if (field.kind === 'list') return Array<Filled>().concat(...scope.mapRows(key, filledCoefficients));
    if (field.kind === 'group' || field.kind === 'map')
      return scope.applies(key) ? filledCoefficients(scope.group(key)) : [];
    if (field.kind !== 'number' || !field.slot || isBlank(scope.stored(key))) return [];
    const slot = scope.resolve(field.slot);
    const isPacked = slot !== undefined && packSourceOf(scope, slot, scope.stored(key)) !== undefined;
    const region = isPacked && getIn(scope.root.typed(PACKED_KEY), [slotKey(slot), 'region']);
    return [{ path: scope.pathTo(key), isTyped: !isPacked, region }];
  });
}

const hasTyped = (filled: readonly Filled[]): boolean => filled.some(({ isTyped }) => isTyped);

/** The input `source`. A method that has it calls `requireSource`. */
export const sourceField = text({
  label: '系数来源',
  placeholder: '手册名称、版本和表号',
  help: '自行填入或改动系数的须注明；均取自系数包的可不填。',
  optional: (scope) => !hasTyped(filledCoefficients(scope.root)),
  step: COEFFICIENTS,
});

/** Reports typed coefficients with no source, and a pack's that were for another region. Neither blocks a result. */
export function requireSource(work: Working, { source, $ }: { source: Answer<string>; $: Scope }): void {
  const filled = filledCoefficients($);
  if (!source.given && hasTyped(filled)) work.report(...source.findings);

  const place = findRegion(textOf($.typed('region')))?.code;
  const stale = place && filled.find(({ region }) => region && region !== place);
  const message = '这些系数是按原来的地区从系数包填入的，所在地区已经改了。请重新从系数包填入，或自己改填。';
  if (stale) work.report(finding('inconsistent', message, { path: stale.path }));
}

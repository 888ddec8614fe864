import { finding, type Path } from '../../calc/finding';
import { groupBy } from '../../calc/group-by';
import type { Scope } from '../../calc/inputs/scope';
import type { Substance } from '../../calc/substance';
import type { Working } from '../../calc/working';
import { findRegion } from '../../reference/regions';
import { substanceId } from '../../reference/substances';

// What a sewage plant's water record gives to its sludge record and to its area's urban sewage.

export const SEWAGE_PLANT = 'central.sewage-plant';

export const TOWN_PLANT = '城镇污水处理厂';
export const INDUSTRIAL_PLANT = '工业污水处理厂';
export const OTHER_PLANT = '其他污水处理设施';

export const NO_DOMESTIC = '不含生活污水';

export type PlantPoint = 'influent' | 'effluent';

/** The ids of its results and of the figures that it offers. A figure that it lacks is not offered. */
export const PLANT_FIGURES = {
  treated: 'generated.wastewater',
  discharged: 'discharged.wastewater',
  domesticTreated: 'domesticTreated',
  reclaimed: 'reclaimed',
  concentration: (point: PlantPoint, { key }: Pick<Substance, 'key'>) => `${point}.${substanceId(key)}`,
} as const;

export const treatsDomesticSewage = (plant: Scope): boolean =>
  plant.choice('sewageKind') !== NO_DOMESTIC && !/^0+(\.0*)?$/.test(plant.text('domesticTreated'));

/** The code of the region whose sewage it treats, if it states one. */
export const servedRegionOf = (plant: Scope): string | undefined => findRegion(plant.text('servedRegion'))?.code;

/** A plant's water records add up. Two with one volume may each state the whole plant's, for an outlet of its own. */
export function warnOfRepeatedVolumes(work: Working, path: Path): void {
  for (const parts of groupBy(work.links.included, ({ unit, name }) => unit ?? name).values()) {
    const volumes = parts.flatMap((each) => each.work.results.get(PLANT_FIGURES.treated) ?? []);
    if (!volumes.some((one, index) => volumes.slice(index + 1).some((other) => one.compareTo(other) === 0))) continue;
    const message = `${parts.map(({ name }) => name).join('、')}中有污水实际处理量相同的，现已相加。请核实各记录填报的是本部分的水量，而非全厂的。`;
    work.report(finding('implausible', message, { path }));
  }
}

import type { Subject } from '../records/entities';
import { UnitIndex } from '../records/identity';
import { ownCodeOf } from '../records/places';
import type { VillageRow } from './village-row';

export type CountedVillage = Subject & Pick<VillageRow, 'sheet' | 'row'>;

/** Recognises a village that has been counted, by the same rule as the app's totals. */
export class Counted {
  /**
   * While every village has a code the rule needs nothing else, and an index of names would slow the whole by 5 %.
   * Codes are kept by their first six digits, so that a county's rows search a table that fits the processor's cache.
   */
  private readonly byCounty = new Map<string, Map<string, CountedVillage>>();
  private index: UnitIndex<CountedVillage> | undefined = undefined;

  /** Adds it, or else gives the earlier row for the same village. */
  add({ subject, sheet, row }: VillageRow): CountedVillage | undefined {
    const { name, region, censusCode, creditCode, township } = subject;
    const village = { name, region, censusCode, creditCode, township, sheet, row };
    const code = ownCodeOf(censusCode);
    if (!code) this.index ??= new UnitIndex([...this.byCounty.values()].flatMap((each) => [...each.values()]));
    if (this.index) {
      const earlier = this.index.find(village);
      if (!earlier) this.index.add(village);
      return earlier;
    }
    const county = code.slice(0, 6);
    let byCode = this.byCounty.get(county);
    if (!byCode) this.byCounty.set(county, (byCode = new Map<string, CountedVillage>()));
    const earlier = byCode.get(code);
    if (!earlier) byCode.set(code, village);
    return earlier;
  }
}

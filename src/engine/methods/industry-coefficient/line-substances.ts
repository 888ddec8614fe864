import { derive, type Fact, known, unknownFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { MEDIA, type Medium, type Substance } from '../../calc/substance';
import { inMedium, isVolume, pickSubstanceName, substanceId, substanceNamed } from '../../reference/substances';
import type { Stage } from './inputs';
import type { OwnLine } from './line-inputs';
import { countedEntries } from './pack-facts';

/** How a whole record's lines and packs use a substance: the one name for its results, and its media in order. */
export type FindUsage = (substance: Substance) => { readonly named: Substance; readonly media: readonly Medium[] };

export function substanceUsage(stages: readonly Stage[]): FindUsage {
  const given = stages.flatMap(({ lines, $: scope }) => [
    ...(lines.value ?? []).map(({ substance, medium }) => ({ substance: substance.value, medium: medium.value })),
    ...countedEntries(scope),
  ]);
  return ({ key }) => {
    const own = given.flatMap(({ substance, medium }) =>
      substance && substanceId(substance.key) === substanceId(key) ? { name: substance.key, medium } : [],
    );
    const names = own.map(({ name }) => name);
    return {
      named: substanceNamed(pickSubstanceName(key, names)),
      media: MEDIA.filter((each) => own.some(({ medium }) => medium === each)),
    };
  };
}

/** A user's own substance has the plain key in the first medium that the record gives it. */
export function inItsMedium(substance: Substance, medium: Medium, findUsage: FindUsage): Substance {
  const { named, media } = findUsage(substance);
  return inMedium({ ...named, medium: named.medium ?? media[0] }, medium);
}

/** The substance that a line counts towards, which depends on its medium. */
export function lineSubstance(line: OwnLine, findUsage: FindUsage): Fact<Substance> {
  return derive(line.substance, (named) => {
    const { medium } = line;
    if (!medium.value) {
      // Without a medium it can be calculated only if there is just one total that it could join.
      const usage = findUsage(named);
      return named.medium || usage.media.length > 1 ? unknownFact(...medium.findings) : known(usage.named);
    }
    if (isVolume(named) && medium.value !== named.medium) {
      const message = `${line.$.where}${named.label}量不能归为${medium.value}。请把类别改为${named.medium}。`;
      return unknownFact(finding('invalid', message, { path: medium.path }));
    }
    return known(inItsMedium(named, medium.value, findUsage));
  });
}

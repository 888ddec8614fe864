import { derive, type Fact, known, unknownFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { MEDIA, type Medium, type Substance } from '../../calc/substance';
import { inMedium, isVolume, pickSubstanceName, substanceId, substanceNamed } from '../../reference/substances';
import type { Line, Stage } from './inputs';
import { countedEntries } from './pack-facts';

/** What a whole record's lines and packs say of a substance, under any of its names. */
export type Media = (substance: Substance) => {
  /** Under the one name that its results go by. */
  readonly named: Substance;
  /** In the order 废水, 废气, 固废. */
  readonly media: readonly Medium[];
};

export function mediaOf(stages: readonly Stage[]): Media {
  const given = stages.flatMap(({ lines, $: at }) => [
    ...(lines.value ?? []).map(({ substance, medium }) => ({ substance: substance.value, medium: medium.value })),
    ...countedEntries(at),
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
export function inItsMedium(substance: Substance, medium: Medium, inRecord: Media): Substance {
  const { named, media } = inRecord(substance);
  return inMedium({ ...named, medium: named.medium ?? media[0] }, medium);
}

/** The substance that a line counts towards, which depends on its medium. */
export function substanceOf(line: Line, media: Media): Fact<Substance> {
  return derive(line.substance, (named) => {
    const { medium } = line;
    if (!medium.value) {
      // Without a medium it can be worked only if there is no doubt which total it joins.
      const inRecord = media(named);
      return named.medium || inRecord.media.length > 1 ? unknownFact(...medium.findings) : known(inRecord.named);
    }
    if (isVolume(named) && medium.value !== named.medium) {
      const message = `${line.$.where}${named.label}量不能归为${medium.value}。请把类别改为${named.medium}。`;
      return unknownFact(finding('invalid', message, { path: medium.path }));
    }
    return known(inItsMedium(named, medium.value, media));
  });
}

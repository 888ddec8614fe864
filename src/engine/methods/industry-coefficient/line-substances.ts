import { derive, type Fact, known, unknownFact } from '../../core/fact';
import { finding } from '../../core/finding';
import { inMedium, isVolume, MEDIA, type Medium, type Substance } from '../../core/substances';
import type { Line, Stage } from './inputs';
import { countedEntries } from './pack-facts';

/** The media that a whole record's lines and packs give a substance, in the order 废水, 废气, 固废. */
export type Media = (substance: Substance) => readonly Medium[];

export function mediaOf(stages: readonly Stage[]): Media {
  const given = stages.flatMap(({ lines, $: at }) => [
    ...(lines.value ?? []).map(({ substance, medium }) => ({ substance: substance.value, medium: medium.value })),
    ...countedEntries(at),
  ]);
  return ({ key }) =>
    MEDIA.filter((each) => given.some(({ substance, medium }) => substance?.key === key && medium === each));
}

/** A user's own substance has the plain key in the first medium that the record gives it. */
export const inItsMedium = (named: Substance, medium: Medium, media: Media): Substance =>
  inMedium({ ...named, medium: named.medium ?? media(named)[0] }, medium);

/** The substance that a line counts towards, which depends on its medium. */
export function substanceOf(line: Line, media: Media): Fact<Substance> {
  return derive(line.substance, (named) => {
    const { medium } = line;
    if (!medium.value) {
      // Without a medium it can be worked only if there is no doubt which total it joins.
      return named.medium || media(named).length > 1 ? unknownFact(...medium.findings) : known(named);
    }
    if (isVolume(named) && medium.value !== named.medium) {
      const message = `${line.$.where}${named.label}量不能归为${medium.value}。请把类别改为${named.medium}。`;
      return unknownFact(finding('invalid', message, { path: medium.path }));
    }
    return known(inItsMedium(named, medium.value, media));
  });
}

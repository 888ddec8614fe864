import { derive, type Fact, known, unknownFact } from '../../core/fact';
import { finding } from '../../core/finding';
import { inMedium, isVolume, MEDIA, type Substance } from '../../core/substances';
import type { Line } from './inputs';

/**
 * The substance that a line counts towards, which depends on its medium. A user's own substance has
 * the plain key in the first of 废水, 废气 and 固废 that any of the record's lines gives it.
 */
export function substanceOf(line: Line, allLines: readonly Line[]): Fact<Substance> {
  return derive(line.substance, (named) => {
    const { medium } = line;
    const namesakes = allLines.filter((other) => other.substance.value?.key === named.key);
    const media = MEDIA.filter((each) => namesakes.some((other) => other.medium.value === each));

    if (!medium.value) {
      // Without a medium it can be worked only if there is no doubt which total it joins.
      return named.medium || media.length > 1 ? unknownFact(...medium.findings) : known(named);
    }
    if (isVolume(named) && medium.value !== named.medium) {
      const message = `${line.$.where}${named.label}量不能归为${medium.value}。请把类别改为${named.medium}。`;
      return unknownFact(finding('invalid', message, { path: medium.path }));
    }
    return known(inMedium({ ...named, medium: named.medium ?? media[0] }, medium.value));
  });
}

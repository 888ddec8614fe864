import { fold } from '../../engine/calc/text';
import { findSubstance, isKnownName, isVolume, usualName } from '../../engine/reference/substances';
import { isPlace, isPlant } from './place-words';

// The pollutant that a heading names, among the words that platforms put around it.

const QUALIFIERS =
  /\(.*?\)|\[.*?\]|实测值?|折算值?|排放浓度|浓度值?|小时|平均值?|均值|实时值|监测(值|结果)|数值|数据|标[干准况]?状?[态况]|标干值?|干基|[进入出排][水气]?口|[进出]水|[原净]烟气|状态|标记|标识|标志|排放(量|速率)|^(值|结果|value|val|avg|自动|人工|手工)$|[mμunk]?g(\/n?(m3|l|h))?$|[:_/]/g;

export const bareName = (heading: string): string =>
  heading.normalize('NFKC').replace(new RegExp(QUALIFIERS, 'gi'), '').trim();

/** Whether a heading says nothing of what is measured, as 数值 does not. */
export const isBare = (heading: string): boolean => bareName(heading) === '';

/** What readings call a pollutant: a listed one's key, or else its usual name. */
export const readingKey = (name: string): string => findSubstance(name)?.key ?? usualName(name);

/** The pollutant that we know by this name. */
export function pollutantNamed(name: string): string | undefined {
  const listed = findSubstance(name);
  return (listed ? !isVolume(listed) : isKnownName(name)) ? readingKey(name) : undefined;
}

/** Each way to cut a name in two that leaves a known pollutant on one side, with what is on the other. */
function partsOf(name: string): { readonly of: string; readonly rest: string }[] {
  const cuts = Array.from(
    { length: Math.min(name.length, 30) },
    (_, at) => [name.slice(0, at), name.slice(at)] as const,
  );
  return cuts.flatMap(([start, end]) => {
    if (/[a-z]$/i.test(start) && /^[a-z\d]/i.test(end)) return [];
    return [[end, start] as const, [start, end] as const].flatMap(([part, rest]) => {
      const of = part.length > 1 ? pollutantNamed(part.replace(/^-|-$/g, '')) : undefined;
      return of ? { of, rest } : [];
    });
  });
}

const isAround = (text: string): boolean =>
  isPlace(text) || isPlant(text) || /烟气|废[水气]|在线|cems|^值$/i.test(text);

/** As in 二氧化硫(SO2) or 1#炉SO2, and for a name that we do not know, 尘(颗粒物). */
export const pollutantIn = (heading: string): string | undefined =>
  // The brackets in 铬(六价) are part of the name.
  pollutantNamed(/^[^(]+\([^()]*\)/.exec(heading.normalize('NFKC'))?.[0] ?? '') ??
  pollutantNamed(bareName(heading)) ??
  pollutantNamed(/\((.*?)\)/.exec(fold(heading))?.[1] ?? '') ??
  splitPlace(bareName(heading))?.of;

/** A word such as 总排口COD as the pollutant and the place. */
export const splitPlace = (word: string) => partsOf(word).find(({ rest }) => isAround(rest));

/** Whether a name that we do not know may yet be a known pollutant's, as 溶解性总磷 is not and SO2瞬时 is. */
export const hasKnownPart = (name: string): boolean => partsOf(name).length > 0;

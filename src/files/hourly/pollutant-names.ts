import { fold } from '../../engine/calc/text';
import { findSubstance, isKnownName, isVolume, usualName } from '../../engine/reference/substances';
import { namesLocation, namesPlant } from './location-words';

// Finds the pollutant in a heading, among the words that platforms put around it.

const QUALIFIERS =
  /\(.*?\)|\[.*?\]|实测值?|折算值?|排放浓度|浓度值?|小时|平均值?|均值|实时值|监测(值|结果)|数值|数据|标[干准况]?状?[态况]|标干值?|干基|[进入出排][水气]?口|[进出]水|[原净]烟气|状态|标记|标识|标志|排放(量|速率)|^(值|结果|value|val|avg|自动|人工|手工)$|[mμunk]?g(\/n?(m3|l|h))?$|[:_/]/g;

export const stripQualifiers = (heading: string): string =>
  heading.normalize('NFKC').replace(new RegExp(QUALIFIERS, 'gi'), '').trim();

/** Whether a heading, such as 数值, does not say what is measured. */
export const isGenericHeading = (heading: string): boolean => stripQualifiers(heading) === '';

/** A pollutant's key in stored readings: its substance key if it is listed, or else its usual name. */
export const readingKey = (name: string): string => findSubstance(name)?.key ?? usualName(name);

/** The reading key of the known pollutant with exactly this name. */
export function findPollutantKey(name: string): string | undefined {
  const listed = findSubstance(name);
  return (listed ? !isVolume(listed) : isKnownName(name)) ? readingKey(name) : undefined;
}

/** Every way to split a name into a known pollutant and the rest. */
function splitAtPollutant(name: string): { readonly of: string; readonly rest: string }[] {
  return Array.from({ length: Math.min(name.length, 30) }).flatMap((_, at) => {
    const [start, end] = [name.slice(0, at), name.slice(at)];
    if (/[a-z]$/i.test(start) && /^[a-z\d]/i.test(end)) return [];
    return [[end, start] as const, [start, end] as const].flatMap(([part, rest]) => {
      const of = part.length > 1 ? findPollutantKey(part.replace(/^-|-$/g, '')) : undefined;
      return of ? { of, rest } : [];
    });
  });
}

const isContextWord = (text: string): boolean =>
  namesLocation(text) || namesPlant(text) || /烟气|废[水气]|在线|cems|^值$/i.test(text);

/** Finds the pollutant in a heading such as 二氧化硫(SO2), 1#炉SO2 or 尘(颗粒物). */
export const findPollutantIn = (heading: string): string | undefined =>
  // The brackets in 铬(六价) are part of the name.
  findPollutantKey(/^[^(]+\([^()]*\)/.exec(heading.normalize('NFKC'))?.[0] ?? '') ??
  findPollutantKey(stripQualifiers(heading)) ??
  findPollutantKey(/\((.*?)\)/.exec(fold(heading))?.[1] ?? '') ??
  splitLocation(stripQualifiers(heading))?.of;

/** Splits a word such as 总排口COD into the pollutant and the location. */
export const splitLocation = (word: string) => splitAtPollutant(word).find(({ rest }) => isContextWord(rest));

/** Whether an unknown name contains a known pollutant. It may mean that pollutant (SO2瞬时) or not (溶解性总磷). */
export const containsPollutant = (name: string): boolean => splitAtPollutant(name).length > 0;

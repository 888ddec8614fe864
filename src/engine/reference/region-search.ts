import { fold } from '../calc/text';
import { XIONGAN } from './outside-codes';
import { allRegions, findRegion, isPlaceholder, lineageOf, type Region } from './regions';

interface Spellings {
  readonly region: Region;
  /** Its names, their pinyin and their initials. */
  readonly ownNames: readonly string[];
  /** The name with those above it, to find 青海海西. */
  readonly path: string;
}

let index: Spellings[] | undefined;

const SUFFIX = /(省|市|地区|盟|(?:壮族|回族|维吾尔)?自治区)$/;

function spellingsOf(region: Region): Spellings {
  const readings = region.pinyin.split('/').map((reading) => reading.split(' '));
  const pinyin = readings.map((syllables) => syllables.join(''));
  const ownNames = [
    region.name,
    ...(region.formerName ? [region.formerName] : []),
    ...pinyin,
    ...pinyin.map((each) => each.replace(/v/g, 'u')),
    ...readings.map((syllables) => syllables.map((syllable) => syllable.charAt(0)).join('')),
  ];
  const names = lineageOf(region).map((each) => each.name);
  return { region, ownNames, path: names.reverse().join('') };
}

/** Whether the characters of `query` occur in `text` in order, as 海西州 does in 海西蒙古族藏族自治州. */
function isAbbreviation(query: string, text: string): boolean {
  let from = 0;
  for (const character of query) {
    from = text.indexOf(character, from) + 1;
    if (from === 0) return false;
  }
  return true;
}

/** Lower is better; undefined is no match. */
function rank({ region, ownNames, path }: Spellings, query: string): number | undefined {
  if (/^\d+$/.test(query)) return region.code.startsWith(query) ? 0 : undefined;
  if (region.name.replace(SUFFIX, '') === query || ownNames.includes(query)) return 0;
  if (ownNames.some((each) => each.startsWith(query))) return 1;
  if (region.name.includes(query)) return 2;
  if (/^[a-z]+$/.test(query)) return undefined;
  if (region.name.startsWith(query.charAt(0)) && isAbbreviation(query, region.name)) return 3;
  return isAbbreviation(query, path) ? 4 : undefined;
}

/** Regions by name, pinyin, initials or code: the best matches first, and larger regions before smaller. */
export function searchRegions(typed: string, limit = 30): Region[] {
  const query = fold(typed).replace(/'/g, '').replace(/ü/g, 'v');
  if (!query) return [];
  const coded = findRegion(query);
  if (coded) return [coded];
  if (/^1331|^(河北省?)?雄安(新区?)?$|^xiongan/.test(query))
    return XIONGAN.within.flatMap((code) => findRegion(code) ?? []);

  index ??= [...allRegions().values()].filter((region) => !isPlaceholder(region)).map(spellingsOf);
  return index
    .flatMap((spellings) => {
      const score = rank(spellings, query);
      const { region } = spellings;
      return score === undefined
        ? []
        : { region, order: score * 10 + lineageOf(region).length + (region.isRetired ? 3 : 0) };
    })
    .sort((a, b) => a.order - b.order)
    .slice(0, limit)
    .map(({ region }) => region);
}

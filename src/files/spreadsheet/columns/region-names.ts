import { memoize, memoizeWeakly } from '../../../engine/calc/memoize';
import { fold, quote, ValidationError } from '../../../engine/calc/text';
import { XINJIANG_CORPS, XIONGAN } from '../../../engine/reference/outside-codes';
import {
  allRegions,
  fullRegionName,
  isPlaceholder,
  isDevelopmentZone,
  liesIn,
  type Region,
} from '../../../engine/reference/regions';

/** The result of parsing a name, or several joined names such as 浙江省义乌市. */
interface NamedPlace {
  readonly region: Region;
  /** What follows the region's name: a township, an address, or a development zone that has no code. */
  readonly rest: string;
}

const ZONE =
  /(开发区|高新区|经开区|新区|园区|产业园|工业区|管理区|示范区|保税区|保税港区|度假区|风景区|名胜区|[试实]验区|合作区|[集聚]{2}区|新城)(管委会|管理委员会)?$/;
const ZONE_ALONE = /^(高新区|经开区|开发区|工业园区)$/;
const TOWNSHIP = /(镇|乡|街道|苏木)$/;
const ADDRESS = /([镇乡道村区木路号团场连园处会局所]|基地|中心)$/;

/** 合肥高新技术产业开发区 is 合肥高新区. */
const shortZone = (name: string): string =>
  name.replace(/高新(技术)?(产业)?(开发|园)区$/, '高新区').replace(/经济(技术)?开发区$/, '经开区');

const stripSuffix = (name: string): string => name.replace(/(省|市|地区|盟|县|区|(壮族|回族|维吾尔)?自治区)$/, '');

/** 浙江省 is also 浙江, and 海西蒙古族藏族自治州 also 海西州. */
function namesOf({ name, formerName }: Region): string[] {
  return [name, ...(formerName ? [formerName] : [])].flatMap((each) => {
    const stem = stripSuffix(each);
    const kind = /自治([州县旗])$/.exec(each)?.[1];
    const short = kind ? [2, 3, 4].map((length) => each.slice(0, length) + kind) : [];
    return [each, ...(stem.length > 1 ? [stem] : []), ...short];
  });
}

let byName: Map<string, Region[]> | undefined;

function regionsByName(): ReadonlyMap<string, Region[]> {
  if (byName) return byName;
  byName = new Map();
  for (const region of allRegions().values()) {
    if (isPlaceholder(region)) continue;
    for (const name of new Set(namesOf(region))) byName.set(name, [...(byName.get(name) ?? []), region]);
  }
  return byName;
}

/** Finds a city's development zones by name. The name may be shortened, and may lack or repeat the city's name. */
function findZones(city: Region, text: string): NamedPlace[] {
  const prefix = new RegExp(`^(${stripSuffix(city.parent?.name ?? '')}省?)?(${stripSuffix(city.name)}市?)?`);
  const key = (name: string) => shortZone(name.replace(prefix, ''));
  return city.children.flatMap((region) =>
    isDevelopmentZone(region) && key(region.name) === key(text) ? { region, rest: '' } : [],
  );
}

/** A city without counties, such as 东莞 or 仙桃. Rosters put its townships in the county column. */
const isCountylessCity = ({ code, children }: Region): boolean => children.length === 0 && /00$|^\d\d90/.test(code);

const mayBeNamedTwice = (region: Region): boolean =>
  isCountylessCity(region) || /^(11|12|31|50)0000$/.test(region.code);

/** Parses the text that follows a region's name. */
function parseRest(region: Region, rest: string, isFullName: boolean): NamedPlace[] {
  if (rest === '') return [{ region, rest }];
  const inner = [...findPlaces(rest, region), ...(ZONE.test(rest) ? findZones(region, rest) : [])];
  if (inner.length > 0) return inner;
  if (region.children.length === 0) {
    const isAddress = isCountylessCity(region) ? isFullName || TOWNSHIP.test(rest) : isFullName && ADDRESS.test(rest);
    return isAddress || (isFullName && ZONE.test(rest)) ? [{ region, rest }] : [];
  }
  // A zone may be in the city column, above a county: 贵州省贵安新区平坝区.
  for (let length = 2; length < rest.length - 1; length += 1) {
    const beyond = ZONE.test(rest.slice(0, length)) ? findPlaces(rest.slice(length), region) : [];
    if (beyond.length > 0) return beyond;
  }
  return ZONE.test(rest) ? [{ region, rest }] : [];
}

/** The places that `text` may name within `outer`. */
function findPlaces(text: string, outer?: Region): NamedPlace[] {
  for (let length = Math.min(text.length, 20); length > 1; length -= 1) {
    const name = text.slice(0, length);
    const found = (regionsByName().get(name) ?? [])
      .filter((region) => !outer || (liesIn(region, outer) && (region !== outer || mayBeNamedTwice(region))))
      .flatMap((region) => parseRest(region, text.slice(length), name === region.name));
    if (found.length > 0) return found;
  }
  return [];
}

const DIVISIONS = '一 二 三 四 五 六 七 八 九 十 十一 十二 十三 十四'.split(' ');
/** Each division's city, in that order. The 11th and the 12th have none. */
const DIVISION_CITIES = '阿拉尔 铁门关 图木舒克 可克达拉 双河 五家渠 胡杨河 石河子 白杨 北屯   新星 昆玉'.split(' ');
const IN_CORPS =
  /^(?:新疆(?:维吾尔自治区)?)*((?:(?:生产)?建设)?兵团)?(?:[第农]?([一二三四五六七八九十]{1,2}|\d\d?|建工)师)?/;
const IN_XIONGAN = /^(河北省?)?(保定市?)?((河北)?雄安(新区)?)+/;

/** Parses a name that starts with 雄安 or 兵团, which are not in the list of regions. */
function findUnlisted(text: string): NamedPlace[] | ValidationError | undefined {
  if (IN_XIONGAN.test(text)) {
    const counties = findPlaces(text.replace(IN_XIONGAN, '')).filter(({ region }) =>
      XIONGAN.within.includes(region.code),
    );
    return counties.length > 0 ? counties : new ValidationError(XIONGAN.remedy);
  }
  const [opening = '', corps, division = ''] = IN_CORPS.exec(text) ?? [];
  if (!corps && !division) return undefined;
  const rest = text.slice(opening.length);
  const xinjiang = allRegions().get('650000');
  const city = DIVISION_CITIES[/\d/.test(division) ? Number(division) - 1 : DIVISIONS.indexOf(division)];
  // The division may be named again in the county's column.
  const named = rest ? (findUnlisted(rest) ?? findPlaces(rest, xinjiang)) : [];
  if (!(named instanceof ValidationError) && named.length > 0) return named;
  return city ? findPlaces(`${city}市${rest}`, xinjiang) : new ValidationError(XINJIANG_CORPS.remedy);
}

/** A township or a zone that is named without its city belongs to the table's own region. */
function findNear(text: string, near: Region | undefined): NamedPlace[] {
  if (!near) return [];
  const isZoneAlone = ZONE_ALONE.test(shortZone(text));
  return isZoneAlone || (isCountylessCity(near) && TOWNSHIP.test(text)) ? parseRest(near, text, true) : [];
}

const prefer = (places: NamedPlace[], keep: (region: Region) => boolean): NamedPlace[] =>
  places.some(({ region }) => keep(region)) ? places.filter(({ region }) => keep(region)) : places;

const notFound = (typed: string): ValidationError =>
  new ValidationError(`未找到${quote(typed)}。请核对名称，或改填 6 位行政区划代码。`);

function search(typed: string, near: Region | undefined): NamedPlace | ValidationError {
  const text = fold(typed)
    .replace(/[/,、>-]|市辖区|(省|自治区)直(辖|管)(县级)?(行政(区划|单位)|[县市](?=..))?/g, '')
    .replace(/杨凌(农业高新技术产业)?(示范)?区(杨[陵凌]区)?/, '杨陵区');
  const read = findUnlisted(text) ?? findPlaces(text);
  if (read instanceof ValidationError) return read;
  let found = prefer(read.length > 0 ? read : findNear(text, near), ({ name }) => text.endsWith(name));
  found = prefer(found, (region) => near !== undefined && liesIn(region, near));
  const [first, ...others] = prefer(found, ({ isRetired }) => !isRetired);
  if (!first) return notFound(typed);
  const second = others.find(({ region }) => region !== first.region);
  if (!second) return first;
  const [one, other] = [first, second].map(({ region }) => fullRegionName(region));
  return new ValidationError(`${quote(typed)}可能是${one}，也可能是${other}。请写全名称，或改填代码。`);
}

const searchAnywhere = memoize((typed) => search(typed, undefined));
const searchNear = memoizeWeakly((near: Region) => memoize((typed) => search(typed, near)));

/** Finds the smallest region that a name is sure to lie in. Among namesakes, prefers the one within `near`. */
export const findPlaceByName = (typed: string, near?: Region): NamedPlace | ValidationError =>
  near ? searchNear(near)(typed) : searchAnywhere(typed);

/** Like `findPlaceByName`, but rejects a zone that has no code, instead of returning its city. */
export function findRegionByName(typed: string, near?: Region): Region | ValidationError {
  const place = findPlaceByName(typed, near);
  if (place instanceof ValidationError) return place;
  return place.rest && place.region.children.length > 0 ? notFound(typed) : place.region;
}

/** The township that follows a region's name, or the zone or the farm that stands in for one. */
export function townshipIn({ region, rest }: NamedPlace): string {
  if (/[路号]$/.test(rest)) return '';
  const township = /^.{2,}?([镇乡]+|街道|苏木)/.exec(rest)?.[0];
  if (ZONE.test(rest) || /[团场]$/.test(rest)) return rest;
  return township ?? (isCountylessCity(region) && !rest.endsWith('村') ? rest : '');
}

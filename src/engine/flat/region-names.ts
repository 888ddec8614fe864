import { fold, quote, Refusal } from '../core/text';
import { allRegions, fullName, isPlaceholder, liesIn, type Region } from '../tables/regions';

let byName: Map<string, Region[]> | undefined;

/** 浙江省 is also 浙江, and 海西蒙古族藏族自治州 also 海西州. */
function namesOf({ name, formerName }: Region): string[] {
  return [name, ...(formerName ? [formerName] : [])].flatMap((each) => {
    const stem = each.replace(/(省|市|地区|盟|县|区|(壮族|回族|维吾尔)?自治区)$/, '');
    const kind = /自治([州县旗])$/.exec(each)?.[1];
    const short = kind ? [2, 3, 4].map((length) => each.slice(0, length) + kind) : [];
    return [each, ...(stem.length > 1 ? [stem] : []), ...short];
  });
}

function index(): ReadonlyMap<string, Region[]> {
  if (byName) return byName;
  byName = new Map();
  for (const region of allRegions().values()) {
    if (isPlaceholder(region)) continue;
    for (const name of new Set(namesOf(region))) byName.set(name, [...(byName.get(name) ?? []), region]);
  }
  return byName;
}

/** The regions that `text` may name within `outer`. A township's or a village's name may follow a county's full name. */
function readings(text: string, outer?: Region): Region[] {
  const found: Region[] = [];
  for (let length = Math.min(text.length, 20); length > 1; length -= 1) {
    const [name, rest] = [text.slice(0, length), text.slice(length)];
    for (const region of index().get(name) ?? []) {
      // A municipality is named twice, as the province and as the city.
      if (outer && !(liesIn(region, outer) && (region !== outer || /^(11|12|31|50)0000$/.test(region.code)))) continue;
      const isAddress = region.children.length === 0 && name === region.name && /[镇乡道村区木路号]$/.test(rest);
      found.push(...(rest === '' || isAddress ? [region] : readings(rest, region)));
    }
    if (found.length > 0) break;
  }
  return [...new Set(found)];
}

const narrowed = (regions: Region[], keep: (region: Region) => boolean): Region[] =>
  regions.some(keep) ? regions.filter(keep) : regions;

function search(typed: string, near: Region | undefined): Region | Refusal {
  const text = fold(typed).replace(/[/,、>-]|市辖区|(省|自治区)直辖县级行政(区划|单位)/g, '');
  let found = narrowed(readings(text), ({ name }) => text.endsWith(name));
  found = narrowed(found, (region) => near !== undefined && liesIn(region, near));
  const [first, second] = narrowed(found, ({ isRetired }) => !isRetired);
  if (!first) return new Refusal(`找不到${quote(typed)}这个地区。请核对名称，或改填 6 位行政区划代码。`);
  if (!second) return first;
  return new Refusal(`${quote(typed)}可能是${fullName(first)}，也可能是${fullName(second)}。请写全名称，或改填代码。`);
}

const known = new Map<string, Region | Refusal>();

/** The one region that a name or a run of names means. Of namesakes, one that lies in `near` is taken. */
export function regionNamed(typed: string, near?: Region): Region | Refusal {
  const key = `${near?.code} ${typed}`;
  const region = known.get(key) ?? search(typed, near);
  if (known.size > 10_000) known.clear();
  known.set(key, region);
  return region;
}

import { getOrCreate, memoize } from '../calc/memoize';
import { fold } from '../calc/text';
import { allRegions, findRegion, liesIn, type Region } from '../reference/regions';
import type { Subject } from './entities';
import { normalizeCode } from './heading';
import { normalizeTownship, townshipStem } from './townships';

/** Text that `fold` would leave unchanged. Testing for it is several times quicker than folding. */
const FOLDED = /^[0-9\u4E00-\u6235\u6237-\u9750\u9752-\u9EC2\u9EC4-\u9FA5]*$/;

export const foldedName = (name: string): string => (FOLDED.test(name) ? name : fold(name));

/** A census or credit code, normalized for comparison. Empty for a filler such as 无 or 000000000. */
export function comparableCode(typed: string): string {
  if (!typed) return '';
  if (/^[1-9A-Z][0-9A-Z]{8,}$/.test(typed)) return typed;
  const code = normalizeCode(typed);
  // A spreadsheet may turn a whole county's codes into the same 3.30782E+11.
  return /^(?!0+$)[0-9A-Z]{9,}$/.test(code) ? code : '';
}

const TOWNSHIP_CODE = /^\d{9}000$/;

/** The same, but empty for a township's code, which offices fill in for all of its villages. */
export function ownCensusCode(typed: string): string {
  const code = comparableCode(typed);
  return code.endsWith('000') && TOWNSHIP_CODE.test(code) ? '' : code;
}

const stemOf = ({ name }: Region): string => name.replace(/(特区|[县市区])$/, '');

const canonicalRegions = new Map<string, Region>();

function findSuccessor(region: Region): Region {
  const parent = region.parent && canonicalRegion(region.parent);
  const siblings = region.isRetired ? (parent?.children ?? []) : [];
  return (
    allRegions().get(region.successor ?? '') ??
    siblings.find((each) => !each.isRetired && stemOf(each) === stemOf(region)) ??
    (parent === region.parent ? region : { ...region, parent })
  );
}

/**
 * One region for the codes of 2017 and of today: 长乐市 is 长乐区, and 那曲地区 is 那曲市. A retired region that was
 * split or merged stays itself, within its prefecture's successor.
 */
export const canonicalRegion = (region: Region): Region =>
  getOrCreate(canonicalRegions, region.code, () => findSuccessor(region));

const readRegion = memoize((typed) => {
  const region = findRegion(typed);
  return { region: region && canonicalRegion(region) };
});

export const findCanonicalRegion = (typed: string): Region | undefined => readRegion(typed).region;

export const regionsOverlap = (one: Region, other: Region): boolean => liesIn(one, other) || liesIn(other, one);

type Locatable = Pick<Subject, 'region' | 'censusCode' | 'township'>;

/** A subject's canonical region, narrowed to the county that its census code names if that lies within it. */
export function subjectRegion({ region, censusCode }: Locatable): Region | undefined {
  const stated = findCanonicalRegion(region);
  if (!stated?.children.length) return stated;
  const code = comparableCode(censusCode);
  const coded = /^\d+$/.test(code) ? findCanonicalRegion(code.slice(0, 6)) : undefined;
  return coded && liesIn(coded, stated) ? coded : stated;
}

export interface Township {
  /** Equal for one township, within one region. */
  readonly key: string;
  readonly name: string;
  /** The first 9 digits of its villages' codes, if any subject has them. */
  readonly code?: string;
}

export interface SubjectLocation {
  readonly region?: Region;
  readonly township?: Township;
}

/** A code with 000 for its township is a county's. */
const VILLAGE_CODE = /^\d{6}(?!000)\d{6}$/;

export function townshipCode({ censusCode }: Locatable): string | undefined {
  if (VILLAGE_CODE.test(censusCode)) return censusCode.slice(0, 9);
  const code = comparableCode(censusCode);
  return VILLAGE_CODE.test(code) ? code.slice(0, 9) : undefined;
}

type Votes = Map<string, Map<string, number>>;

function vote(votes: Votes, key: string, choice: string, count = 1): void {
  const counts = getOrCreate(votes, key, () => new Map());
  counts.set(choice, (counts.get(choice) ?? 0) + count);
}

/** The commonest choice. A tie is broken by the text, so that the order of subjects does not matter. */
function winner(votes: Votes, key: string): string | undefined {
  return [...(votes.get(key) ?? [])].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1))[0]?.[0];
}

/**
 * Returns a function that locates a subject. Its township is the one that it names, or else the one in the first 9
 * digits of its 12-digit code, under the name that most of `subjects` with those digits give.
 */
export function createLocator(subjects: Iterable<Locatable>): (subject: Locatable) => SubjectLocation {
  const names: Votes = new Map();
  const codes: Votes = new Map();
  const spellings: Votes = new Map();
  for (const subject of subjects) {
    const name = subject.township?.trim();
    if (name) vote(spellings, subjectRegion(subject)?.code ?? '', name);
    const code = name && townshipCode(subject);
    if (code) vote(names, code, name);
  }
  // 佛堂 is 佛堂镇, unless its county has a 佛堂乡 too.
  const fullNames: Votes = new Map();
  for (const [region, counts] of spellings) {
    for (const name of [...counts.keys()].map(normalizeTownship))
      if (townshipStem(name) !== name) vote(fullNames, `${region}/${townshipStem(name)}`, name);
  }
  function keyOf(region: Region | undefined, name: string): string {
    const plain = normalizeTownship(name);
    const [full, other] = fullNames.get(`${region?.code ?? ''}/${plain}`)?.keys() ?? [];
    return full !== undefined && other === undefined ? full : plain;
  }
  for (const [code, counts] of names) {
    const county = findCanonicalRegion(code.slice(0, 6));
    for (const [name, count] of counts) vote(codes, `${county?.code}/${keyOf(county, name)}`, code, count);
  }

  const cache = new Map<Region | undefined, Map<string, SubjectLocation>>();
  function locate(region: Region | undefined, stated: string, code: string | undefined): SubjectLocation {
    const name = stated || (code && winner(names, code));
    if (!name) return { region, township: code ? { key: code, name: `乡镇 ${code}`, code } : undefined };
    const key = keyOf(region, name);
    // Folding changes letters and brackets, so a name that differs from its key only by folding is shown as typed.
    const shown = key === foldedName(name) ? name : key;
    return { region, township: { key, name: shown, code: winner(codes, `${region?.code}/${key}`) } };
  }
  return (subject) => {
    const region = subjectRegion(subject);
    const stated = subject.township?.trim() ?? '';
    const code = stated ? undefined : townshipCode(subject);
    const inRegion = getOrCreate(cache, region, () => new Map());
    return getOrCreate(inRegion, code ? ` ${code}` : stated, () => locate(region, stated, code));
  };
}

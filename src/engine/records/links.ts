import { fold } from '../core/text';
import { findRegion, lineageOf, type Region } from '../tables/regions';
import type { Dossier } from './entities';
import { plainCode } from './heading';

export type LinkStatus = 'included' | 'incomplete' | 'duplicate' | 'unplaced' | 'elsewhere';

interface Candidate {
  readonly dossier: Dossier;
  readonly state: string;
}

export interface Link<T> {
  readonly record: T;
  readonly status: LinkStatus;
}

const liesIn = (inner: Region, outer: Region): boolean => lineageOf(inner).some(({ code }) => code === outer.code);

/** A unit's region, or the county that its census code names within that region. */
function placeOf({ subject }: Dossier): Region | undefined {
  const stated = findRegion(subject.region);
  const coded = findRegion(plainCode(subject.censusCode));
  return stated && coded && liesIn(coded, stated) ? coded : stated;
}

/** Recognises a unit that has been counted: by its id, by its census code, or where one lacks a code, by its name. */
class Counted {
  private readonly marks = new Set<string>();
  private readonly named = new Map<string, { place: Region; code: string }[]>();

  /** Adds it, unless it is there already. */
  add({ subject, record }: Dossier, place: Region): boolean {
    const code = plainCode(subject.censusCode);
    const name = fold(subject.name);
    const namesakes = this.named.get(name) ?? [];
    const isNamesake = namesakes.some(
      (other) => !(code && other.code) && (liesIn(place, other.place) || liesIn(other.place, place)),
    );
    if (isNamesake || this.marks.has(record.subjectId) || (code && this.marks.has(code))) return false;
    this.marks.add(record.subjectId).add(code);
    this.named.set(name, [...namesakes, { place, code }]);
    return true;
  }
}

/** Decides which of a project's records a record of this region counts. Of two for one unit, the earlier counts. */
export function linksOf<T extends Candidate>(
  region: string,
  candidates: readonly T[],
  takesUnplaced: boolean,
): Link<T>[] {
  const area = findRegion(region);
  if (!area) return [];
  const counted = new Counted();

  function statusOf({ dossier, state }: T, within: Region): LinkStatus {
    const place = placeOf(dossier);
    // Without a region it may belong anywhere, so no total can be called whole.
    if (!place) return 'incomplete';
    if (!liesIn(place, within)) {
      if (!liesIn(within, place)) return 'elsewhere';
      if (!takesUnplaced) return 'unplaced';
    }
    if (state === 'incomplete') return 'incomplete';
    return counted.add(dossier, place) ? 'included' : 'duplicate';
  }
  return candidates.map((record) => ({ record, status: statusOf(record, area) }));
}

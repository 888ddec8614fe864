import type { Medium } from '../calc/substance';
import { findMethod } from '../methods';
import type { Entry } from './entry';

export const WATER: readonly Medium[] = ['废水'];
const ONLY: Readonly<Record<Medium, readonly Medium[]>> = { 废水: WATER, 废气: ['废气'], 固废: ['固废'] };

/** Undefined if a site's record may have results of several media. */
export function onlyMediumOf({ record }: Entry): Medium | undefined {
  const topics = findMethod(record.method)?.topics ?? [];
  // A record that cannot be worked out has no topic, but its method may have only one.
  return topics.find(({ id }) => id === record.topicId || topics.length === 1)?.medium;
}

/** The media that a site's record could add to, once it is finished. */
export function mediaOf(entry: Entry): readonly Medium[] {
  const medium = onlyMediumOf(entry);
  return medium ? ONLY[medium] : entry.part.media;
}

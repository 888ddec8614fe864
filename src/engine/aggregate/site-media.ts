import type { Medium } from '../calc/substance';
import type { Entry } from './entry';

export const WATER: readonly Medium[] = ['废水'];
const AIR: readonly Medium[] = ['废气'];
const SOLIDS: readonly Medium[] = ['固废'];

/** The media that a site's record could add to, once it is finished. */
export function mediaOf(entry: Entry): readonly Medium[] {
  const { method, topicId } = entry.record;
  if (method === 'central.sewage-plant' || topicId.endsWith('-water')) return WATER;
  if (topicId.endsWith('-gas')) return AIR;
  return method === 'facility.sludge' ? SOLIDS : entry.part.media;
}

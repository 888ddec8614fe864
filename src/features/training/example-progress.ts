import { useEffect } from 'react';
import { listProgress, saveProgress } from '../../storage/db/progress';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { useOpenExample } from './open-example';

export type Milestone = 'started' | 'finished' | 'compared';

const PREFIX = 'example ';
const idOf = (example: string, milestone: Milestone): string => `${PREFIX}${example} ${milestone}`;
const loadProgress = () => listProgress(PREFIX);

/** Returns a test of whether the learner has reached a milestone. Undefined while the progress loads. */
export function useMilestones(): ((example: string, milestone: Milestone) => boolean) | undefined {
  const stored = useStored(loadProgress, NOTHING);
  return stored && ((example, milestone) => stored.some(({ id }) => id === idOf(example, milestone)));
}

/** Saves that the learner has reached a milestone of the open example. */
export function useReached(milestone: Milestone): void {
  const { example, canStore } = useOpenExample();
  useEffect(() => {
    // A failed save is not worth interrupting a lesson for.
    if (canStore) saveProgress({ id: idOf(example.id, milestone), state: {} }).catch(() => undefined);
  }, [example, milestone, canStore]);
}

import { useMemo, useState } from 'react';
import { Outlet, useOutletContext } from 'react-router';
import { z } from 'zod';
import { ValidationError } from '../../engine/calc';
import {
  buildLesson,
  FILE_PREFIX,
  formatExerciseCode,
  type Lesson,
  parseExerciseCode,
  readExerciseFile,
  SEED_COUNT,
  type Series,
} from '../../engine/training';
import { listProgress, saveProgress } from '../../storage/db/progress';
import { useCanStore } from '../../ui/contexts';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { useFeedback } from '../../ui/use-feedback';
import './exercises.css';

const PREFIX = 'exercise ';

const attemptSchema = z.object({
  answers: z.record(z.string(), z.string()),
  /** How many of each question's hints the learner has asked for. */
  hints: z.record(z.string(), z.number()),
  /** How often the learner has started again. */
  retries: z.number(),
  time: z.number(),
  /** The text of the file that it came from, if it has no code. */
  file: z.string().optional(),
});

/** A learner's progress in one exercise. Marks are derived from it, and never stored. */
export type Attempt = z.infer<typeof attemptSchema>;

export const EMPTY_ATTEMPT: Attempt = { answers: {}, hints: {}, retries: 0, time: 0 };

interface AttemptStore {
  /** By exercise id, the latest first. */
  readonly attempts: ReadonlyMap<string, Attempt>;
  readonly change: (id: string, changes: Partial<Attempt>) => void;
  readonly open: (id: string) => Lesson | ValidationError;
}

export const useAttempts = (): AttemptStore => useOutletContext<AttemptStore>();

export const newCode = (series: Series): string => formatExerciseCode(series, Math.floor(Math.random() * SEED_COUNT));

const loadAttempts = () => listProgress(PREFIX);

const lessons = new Map<string, Lesson>();

function openLesson(id: string, file: string | undefined): Lesson | ValidationError {
  const cached = lessons.get(id);
  if (cached) return cached;
  if (!file && id.startsWith(FILE_PREFIX))
    return new ValidationError('这道题出自讲师的题目文件，本机没有。请先打开那个文件。');
  const exercise = file ? readExerciseFile(file) : parseExerciseCode(id);
  if (exercise instanceof ValidationError) return exercise;
  const lesson = buildLesson(exercise);
  lessons.set(id, lesson);
  return lesson;
}

/** Holds the attempts for the pages under it. They stay on screen whether or not they can be stored. */
export function Attempts() {
  const canStore = useCanStore();
  const { attempt: tryTo } = useFeedback();
  const stored = useStored(loadAttempts, NOTHING);
  const [fresh, setFresh] = useState<ReadonlyMap<string, Attempt>>(new Map());

  const store = useMemo((): AttemptStore => {
    const all = new Map(fresh);
    for (const { id, state } of stored ?? []) {
      const { data } = attemptSchema.safeParse(state);
      const key = id.slice(PREFIX.length);
      // Another window may have got further.
      if (data && data.time > (all.get(key)?.time ?? 0)) all.set(key, data);
    }
    return {
      attempts: new Map([...all].sort((a, b) => b[1].time - a[1].time)),
      open: (id) => openLesson(id, all.get(id)?.file),
      change(id, changes) {
        const before = all.get(id) ?? EMPTY_ATTEMPT;
        const state = { ...before, ...changes, time: Math.max(Date.now(), before.time + 1) };
        setFresh((others) => new Map(others).set(id, state));
        if (canStore) tryTo(saveProgress({ id: PREFIX + id, state }));
      },
    };
  }, [stored, fresh, canStore, tryTo]);

  return stored ? <Outlet context={store} /> : null;
}

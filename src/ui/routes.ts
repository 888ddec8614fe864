// Every address in the app. They are public: users keep them as bookmarks.

export type Layout = 'steps' | 'form';

export type ExampleView = 'walk' | 'compare' | 'what-if' | 'handout';

export interface StartParameters {
  readonly project?: string;
  /** An existing unit, to which the record is added. */
  readonly subject?: string;
  readonly region?: string;
}

function query(parameters: object): string {
  const given = Object.entries(parameters).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return given.length > 0 ? `?${new URLSearchParams(given).toString()}` : '';
}

export const routes = {
  home: '/',
  projects: '/projects',
  records: '/records',
  library: '/library',
  manuals: '/library/manuals',
  packs: '/library/packs',
  /** One table that ships, or one pack. */
  shelf: (id: string) => `/library${query({ table: id })}`,
  newPack: (kind?: string) => `/library/packs/new${query({ kind })}`,
  training: '/training',
  /** One of the manuals' worked examples. `round` counts from 1. */
  example: (id: string, round = 1, view: ExampleView = 'walk') => `/training/examples/${id}/${round}/${view}`,
  exercises: '/training/exercises',
  /** The same page, with a set being put together. */
  exercisesWith: (ids: readonly string[]) => `/training/exercises${query({ set: ids.join() })}`,
  /** By its code, or by the id of one from a file. */
  exercise: (id: string) => `/training/exercises/do/${id}`,
  exerciseSet: (ids: readonly string[], part?: 'key') => `/training/exercises/set/${ids.join()}${query({ part })}`,
  exerciseScore: '/training/exercises/score',
  blankForms: '/training/blank-forms',
  blankForm: (topic: string) => `/training/blank-forms/${topic}`,
  start: (topic: string, layout: Layout = 'steps', parameters: StartParameters = {}) =>
    `/new/${topic}${layout === 'form' ? '/form' : ''}${query(parameters)}`,
  /** Opens at the first step that needs work. */
  record: (id: string) => `/records/${id}`,
  step: (id: string, step: string) => `/records/${id}/steps/${step}`,
  form: (id: string) => `/records/${id}/form`,
  sheet: (id: string) => `/records/${id}/sheet`,
};

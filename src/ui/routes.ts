// Every address in the app. They are public: users keep them as bookmarks.

export type Layout = 'steps' | 'form';

export type ExampleView = 'walk' | 'compare' | 'what-if' | 'handout';

export interface StartParameters {
  /** In place of the one that the user last switched to. */
  readonly layout?: Layout;
  readonly project?: string;
  /** An existing subject, to which the record is added. */
  readonly subject?: string;
  readonly region?: string;
  readonly outlet?: string;
  /** For a monitoring record. */
  readonly unitClass?: string;
  /** A code of GB/T 4754, for a factory's first stage. */
  readonly trade?: string;
  /** Opens at the first step that needs work, where the subject's heading has been filled in already. */
  readonly skip?: 'heading';
}

function query(parameters: object): string {
  const entries = Object.entries(parameters).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return entries.length > 0 ? `?${new URLSearchParams(entries).toString()}` : '';
}

export const routes = {
  home: '/',
  /** The home page's forms of one job, or only those of one part of the totals. */
  forms: (job: string, part?: string) => `/${query({ forms: job, part })}`,
  projects: '/projects',
  /** Opens a project's dialog, or a new one's, and then returns to the home page. */
  projectSettings: (id = 'new') => `/projects${query({ edit: id })}`,
  projectHistory: (id: string) => `/projects/${id}/history`,
  records: '/records',
  recordsWith: (filters: { readonly part?: string; readonly topic?: string; readonly state?: string }) =>
    `/records${query(filters)}`,
  /** One subject whole, in one project. */
  subject: (owner: { readonly projectId: string; readonly subjectId: string }) =>
    `/records/units/${owner.projectId}/${owner.subjectId}`,
  /** Who has reported and who has not. */
  roster: '/roster',
  /** What firms declare, beside our figures. */
  declared: '/declared',
  declaredOf: (name: string) => `/declared${query({ q: name.trim() })}`,
  /** It takes `{ files }` in the location's state. */
  importDeclared: '/declared/import',
  /** These two take the records' ids as `{ ids }` in the location's state. */
  print: '/print',
  export: '/export',
  import: '/import',
  /** The same page, offering this method's template. */
  importOf: (method: string) => `/import${query({ template: method })}`,
  /** The imported rows that wait for a decision. */
  waitingRows: '/import/waiting',
  totals: '/totals',
  totalsOf: (source: string) => `/totals${query({ source })}`,
  summarySheet: '/totals/sheet',
  /** What keeps the totals partial. */
  unsettled: '/totals/unsettled',
  unsettledIn: (scope: { readonly project?: string; readonly unit?: string; readonly source?: string }) =>
    `/totals/unsettled${query(scope)}`,
  backup: '/backup',
  conflicts: '/backup/conflicts',
  /** Makes a copy of the app with packs and a project inside. */
  handout: '/handout',
  bin: '/bin',
  /** Finds a record by the checksum on its sheet. */
  verify: (fingerprint?: string) => `/verify${query({ fingerprint })}`,
  library: '/library',
  manuals: '/library/manuals',
  packs: '/library/packs',
  /** The records whose coefficients are no longer their packs'. It takes `project`, or else shows the current one. */
  refreshPacks: '/library/packs/refresh',
  /** One built-in table, or one pack. */
  libraryTable: (id: string) => `/library${query({ table: id })}`,
  /** `back` is the address of the record to return to. */
  newPack: (kind?: string, back?: string) => `/library/packs/new${query({ kind, back })}`,
  guide: '/guide',
  guidePage: (page: string) => `/guide/${page}`,
  about: '/about',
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
  start: (topic: string, { layout, ...parameters }: StartParameters = {}) =>
    `/new/${topic}${layout ? `/${layout}` : ''}${query(parameters)}`,
  /** With a blank region, where `start` would give the project's. */
  startWithoutRegion: (topic: string, parameters: Omit<StartParameters, 'region'> = {}): string => {
    const address = routes.start(topic, parameters);
    return `${address}${address.includes('?') ? '&' : '?'}region=`;
  },
  /** Opens in the layout that the user last switched to. */
  record: (id: string) => `/records/${id}`,
  /** Opens at the first step that needs work. */
  steps: (id: string) => `/records/${id}/steps`,
  step: (id: string, step: string) => `/records/${id}/steps/${step}`,
  form: (id: string) => `/records/${id}/form`,
  history: (id: string) => `/records/${id}/history`,
  sheet: (id: string) => `/records/${id}/sheet`,
};

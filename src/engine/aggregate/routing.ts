import type { Path } from '../calc/finding';
import type { Substance } from '../calc/substance';
import { substanceKeyIn } from '../records/substances';
import type { Entry } from './entry';
import type { StageFigures } from './stages';
import { topicTitle } from './summary';
import { figuresIn, isMeasurement, measuringPointId, standingOf } from './unit-figures';

/** A stage, and a monitored outlet that measures something which the stage discharges. */
export interface Route {
  readonly entry: Entry;
  readonly stage: StageFigures;
  readonly monitor: Entry;
  /** The names of the substances that both give. */
  readonly shared: readonly string[];
  /** Where the user's answer is kept in the stage's record. None if that record has no place for one. */
  readonly paths: readonly Path[];
  readonly answer?: boolean;
}

/** Every pair among some of a unit's records. */
export function routesAmong(entries: readonly Entry[], substances: readonly Substance[]): Route[] {
  const monitors = entries.filter((entry) => isMeasurement(standingOf(entry)));
  const routes = entries.flatMap((entry) =>
    (entry.record.figures.stages ?? []).flatMap((stage) => {
      const own = figuresIn(entry).flatMap((figure) => (figure.stage === stage ? figure.key : []));
      return monitors.flatMap((monitor): Route | [] => {
        const keys = figuresIn(monitor).flatMap(({ key }) => (own.includes(key) ? substanceKeyIn(key) : []));
        if (keys.length === 0) return [];
        const shared = substances.flatMap(({ key, label }) => (keys.includes(key) ? label : []));
        const point = measuringPointId(monitor);
        const paths = stage.paths.map((path) => [...path, point]);
        return { entry, stage, monitor, shared, paths, answer: stage.measuredAt[point] };
      });
    }),
  );
  // Several records may measure at one outlet.
  const isSame = (a: Route, b: Route) =>
    a.stage === b.stage && measuringPointId(a.monitor) === measuringPointId(b.monitor);
  return routes
    .filter((route, at) => routes.findIndex((other) => isSame(route, other)) === at)
    .map((route) => ({
      ...route,
      shared: [...new Set(routes.flatMap((other) => (isSame(route, other) ? other.shared : [])))],
    }));
}

/** What its stage and its outlet are called. */
export function routeTitles({ entry: { record }, stage, monitor }: Route): readonly [string, string] {
  const part = [record.outlet.trim(), stage.name || topicTitle(record)].filter(Boolean).join('：');
  return [part, `${monitor.record.outlet.trim() || '未命名的排放口'}（${topicTitle(monitor.record)}）`];
}

import type { Path } from '../calc/finding';
import type { Substance } from '../calc/substance';
import { parseSubstanceKey } from '../records/substances';
import type { LedgerEntry } from './entry';
import { isMonitoring, measuringPointId, outletFiguresOf } from './outlet-figures';
import type { StageFigures } from './stages';
import { topicTitle } from './summary';

/** A stage, paired with a monitored outlet that measures a substance which the stage discharges. */
export interface StageRoute {
  readonly entry: LedgerEntry;
  readonly stage: StageFigures;
  readonly monitor: LedgerEntry;
  /** The names of the substances that both give. */
  readonly shared: readonly string[];
  /** The input paths that store the user's answer in the stage's record. Empty if the method has no such input. */
  readonly paths: readonly Path[];
  readonly answer?: boolean;
}

/** Lists every such pair among records of one subject. */
export function listRoutes(entries: readonly LedgerEntry[], substances: readonly Substance[]): StageRoute[] {
  const monitors = entries.filter(isMonitoring);
  const routes = entries.flatMap((entry) =>
    (entry.record.figures.stages ?? []).flatMap((stage) => {
      const own = outletFiguresOf(entry).flatMap((figure) => (figure.stage === stage ? figure.key : []));
      return monitors.flatMap((monitor): StageRoute | [] => {
        const keys = outletFiguresOf(monitor).flatMap(({ key }) => (own.includes(key) ? parseSubstanceKey(key) : []));
        if (keys.length === 0) return [];
        const shared = substances.flatMap(({ key, label }) => (keys.includes(key) ? label : []));
        const point = measuringPointId(monitor);
        const paths = stage.paths.map((path) => [...path, point]);
        return { entry, stage, monitor, shared, paths, answer: stage.measuredAt[point] };
      });
    }),
  );
  // Several records may measure at one outlet.
  const isSame = (a: StageRoute, b: StageRoute) =>
    a.stage === b.stage && measuringPointId(a.monitor) === measuringPointId(b.monitor);
  return routes.flatMap((route) => {
    const same = routes.filter((other) => isSame(route, other));
    return same[0] === route ? { ...route, shared: [...new Set(same.flatMap(({ shared }) => shared))] } : [];
  });
}

/** The display names of the stage and of the outlet. */
export function routeTitles({ entry: { record }, stage, monitor }: StageRoute): readonly [string, string] {
  const part = [record.outlet.trim(), stage.name || topicTitle(record)].filter(Boolean).join('：');
  return [part, `${monitor.record.outlet.trim() || '未命名的排放口'}（${topicTitle(monitor.record)}）`];
}

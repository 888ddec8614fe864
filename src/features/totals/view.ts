import { useMemo } from 'react';
import { useSearchParams } from 'react-router';
import {
  byPriority,
  type AnomaliesById,
  findPlace,
  isLeaf,
  type Ledger,
  listTotalsLines,
  listUnsettled,
  type Measure,
  type Slice,
  sliceOf,
  sumFlow,
  type TotalScope,
  type TotalsLine,
  unitsIn,
} from '../../engine/aggregate';
import { type Flow, FLOWS, type Substance } from '../../engine/calc';
import { ALL_PARTS, SOURCE_CLASSES } from '../../engine/methods';
import type { Project } from '../../engine/records';
import type { EntityRow } from '../../storage/db/database';
import { routes } from '../../ui/routes';

// Every choice on the totals pages is stored in the URL, so that Back, a reload and a bookmark keep it.

export type Tab = '' | 'trades' | 'ranking' | 'unsettled' | 'records' | 'compare' | 'sheet';

type UrlParam = 'area' | 'source' | 'substance' | 'flow' | 'by' | 'edition' | 'versus' | 'project' | 'show' | 'trade';
export type UrlParams = Partial<Record<UrlParam, string>>;

export interface TotalsView {
  readonly projectId: string;
  readonly project: Project;
  /** False after drilling into a figure of the other project in a comparison. */
  readonly isCurrent: boolean;
  readonly ledger: Ledger;
  /** The records' doubts. They come a moment after the totals. */
  readonly anomalies: AnomaliesById;
  readonly slice: Slice;
  readonly lines: readonly TotalsLine[];
  /** The number of unsettled items in the slice. */
  readonly unsettled: number;
  /** Undefined while no record has a figure. */
  readonly substance?: Substance;
  readonly flow: Flow;
  readonly by: 'region' | 'source';
  readonly param: (name: UrlParam) => string | undefined;
  /** The URL of this view with some choices changed. An empty value clears a choice. */
  readonly urlTo: (tab: Tab, changes?: UrlParams) => string;
}

export const sourceId = ({ sourceClass, part }: Omit<TotalScope, 'place'>): string => part?.id ?? sourceClass ?? '';

export const scopeParams = (scope: TotalScope): UrlParams => ({ area: scope.place.id, source: sourceId(scope) });

function parseScope(ledger: Ledger, area: string | undefined, source: string | undefined): TotalScope {
  const leaves = ledger.subtotals.map(({ place }) => place);
  const part = ALL_PARTS.find(({ id }) => id === source);
  return {
    place: findPlace(area ?? '', leaves) ?? ledger.top,
    sourceClass: part?.sourceClass ?? SOURCE_CLASSES.find((each) => each === source),
    part,
  };
}

export function useTotalsView(
  row: EntityRow<Project>,
  ledger: Ledger,
  isCurrent: boolean,
  anomalies: AnomaliesById,
): TotalsView {
  const { id: projectId, body: project } = row;
  const [parameters] = useSearchParams();
  const param = (name: UrlParam) => parameters.get(name) ?? undefined;
  const [area, source] = [param('area'), param('source')];

  const slice = useMemo(() => sliceOf(ledger, parseScope(ledger, area, source)), [ledger, area, source]);
  const lines = useMemo(() => listTotalsLines(ledger, slice), [ledger, slice]);
  const unsettled = useMemo(() => listUnsettled(slice).length, [slice]);

  const defaultLine = lines.find((line) => line.substance.key === 'cod') ?? lines[0];
  const substance =
    ledger.substances.find(({ key }) => key === param('substance')) ?? defaultLine?.substance ?? ledger.substances[0];
  const totals = lines.find((line) => line.substance === substance)?.totals;
  // Default to generation where it is more complete: villages without a county record have no discharge.
  const isGenerationFuller =
    totals?.generated.value && (!totals.discharged.value || totals.discharged.lacking > totals.generated.lacking);
  const flow = FLOWS.find((each) => each === param('flow')) ?? (isGenerationFuller ? 'generated' : 'discharged');

  function urlTo(tab: Tab, changes: UrlParams = {}): string {
    const cleared = { unit: '', show: '', ...(tab !== 'trades' && { trade: '' }) };
    const all = Object.entries({ ...Object.fromEntries(parameters), ...cleared, ...changes });
    const query = new URLSearchParams(all.filter(([, value]) => value)).toString();
    return `${routes.totals}${tab && `/${tab}`}${query && `?${query}`}`;
  }
  const by = param('by') === 'source' || isLeaf(slice.place) ? 'source' : 'region';
  return {
    projectId,
    project,
    isCurrent,
    ledger,
    anomalies,
    slice,
    lines,
    unsettled,
    substance,
    flow,
    by,
    param,
    urlTo,
  };
}

/** The pollutant and flow of a table of units. What the URL leaves open is the first for which they have a figure. */
export function unitsMeasure({ ledger, param, substance, flow }: TotalsView, slice: Slice): Measure | undefined {
  if (!substance) return undefined;
  const substances = param('substance') ? [substance] : byPriority(ledger.substances);
  for (const each of param('flow') ? [flow] : (['discharged', 'generated'] as const)) {
    const units = unitsIn(slice, each);
    const found = substances.find((one) => sumFlow(units, each, one).value);
    if (found) return { substance: found, flow: each };
  }
  return { substance, flow };
}

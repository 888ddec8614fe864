import { useMemo } from 'react';
import { useSearchParams } from 'react-router';
import type { Ledger } from '../../engine/aggregate/ledger';
import { findPlace, isLeaf } from '../../engine/aggregate/place-tree';
import { type Line, linesOf } from '../../engine/aggregate/table';
import { type Scope, type Slice, sliceOf } from '../../engine/aggregate/total';
import { unsettledIn } from '../../engine/aggregate/unsettled';
import { type Flow, FLOWS } from '../../engine/calc/node';
import type { Substance } from '../../engine/calc/substance';
import { ALL_PARTS } from '../../engine/methods';
import { type Edition, SOURCE_CLASSES } from '../../engine/methods/definition/parts';
import type { Project } from '../../engine/records/entities';
import type { Row } from '../../storage/db/database';
import { routes } from '../../ui/routes';
import { useChosenEdition } from './use-ledger';

// All that the pages show is chosen in the address, so that Back, a reload and a bookmark keep it.

export type Tab = '' | 'unsettled' | 'records' | 'compare' | 'sheet';

type Choice = 'area' | 'source' | 'substance' | 'flow' | 'by' | 'edition' | 'versus' | 'project' | 'show';
export type Choices = Partial<Record<Choice, string>>;

export interface View {
  readonly projectId: string;
  readonly project: Project;
  /** False for the project compared with, when one of its figures is opened. */
  readonly isCurrent: boolean;
  readonly ledger: Ledger;
  readonly slice: Slice;
  readonly lines: readonly Line[];
  /** How many things are unsettled in the slice. */
  readonly unsettled: number;
  /** Undefined while no record has a figure. */
  readonly substance?: Substance;
  readonly flow: Flow;
  readonly by: 'region' | 'source';
  /** The edition, if the user chose one. */
  readonly edition?: Edition;
  readonly chosen: (choice: Choice) => string | undefined;
  /** This view with some choices changed. An empty one is withdrawn. */
  readonly address: (tab: Tab, changes?: Choices) => string;
}

export const sourceId = ({ sourceClass, part }: Omit<Scope, 'place'>): string => part?.id ?? sourceClass ?? '';

export const choicesFor = (scope: Scope): Choices => ({ area: scope.place.id, source: sourceId(scope) });

function scopeOf(ledger: Ledger, area: string | undefined, source: string | undefined): Scope {
  const leaves = ledger.subtotals.map(({ place }) => place);
  const part = ALL_PARTS.find(({ id }) => id === source);
  return {
    place: findPlace(area ?? '', leaves) ?? ledger.top,
    sourceClass: part?.sourceClass ?? SOURCE_CLASSES.find((each) => each === source),
    part,
  };
}

export function useView({ id, body }: Row<Project>, ledger: Ledger, isCurrent: boolean): View {
  const [parameters] = useSearchParams();
  const chosen = (choice: Choice) => parameters.get(choice) ?? undefined;
  const edition = useChosenEdition();
  const [area, source] = [chosen('area'), chosen('source')];

  const slice = useMemo(() => sliceOf(ledger, scopeOf(ledger, area, source)), [ledger, area, source]);
  const lines = useMemo(() => linesOf(ledger, slice), [ledger, slice]);
  const unsettled = useMemo(() => unsettledIn(slice).length, [slice]);

  const usual = lines.find((line) => line.substance.key === 'cod') ?? lines[0];
  const substance =
    ledger.substances.find(({ key }) => key === chosen('substance')) ?? usual?.substance ?? ledger.substances[0];
  const totals = lines.find((line) => line.substance === substance)?.totals;
  // Villages without their county have a generation, and hardly any discharge.
  const isGenerationFuller =
    totals?.generated.value && (!totals.discharged.value || totals.discharged.lacking > totals.generated.lacking);
  const flow = FLOWS.find((each) => each === chosen('flow')) ?? (isGenerationFuller ? 'generated' : 'discharged');

  function address(tab: Tab, changes: Choices = {}): string {
    const all = Object.entries({ ...Object.fromEntries(parameters), unit: '', show: '', ...changes });
    const query = new URLSearchParams(all.filter(([, value]) => value)).toString();
    return `${routes.totals}${tab && `/${tab}`}${query && `?${query}`}`;
  }
  const by = chosen('by') === 'source' || isLeaf(slice.place) ? 'source' : 'region';
  return {
    projectId: id,
    project: body,
    isCurrent,
    ledger,
    slice,
    lines,
    unsettled,
    substance,
    flow,
    by,
    edition,
    chosen,
    address,
  };
}

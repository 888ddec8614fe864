import { useCallback, useEffect, useMemo } from 'react';
import { buildChecklist, type Checklist, type PartProgress, type Summary } from '../../engine/aggregate';
import type { Pack } from '../../engine/calc';
import { type Edition, industryCodesInPack, type Method, type Part, WASTE_PLANT_CODE } from '../../engine/methods';
import { packServes } from '../../engine/records';
import { INDUSTRY_KIND } from '../../engine/reference';
import { isVillageName } from '../../files/spreadsheet/columns/identity';
import { livePacks } from '../../storage/records/packs';
import type { ProjectOutline } from '../../storage/records/projects';
import { loadRosters } from '../../storage/records/roster';
import { type Review, useReview } from '../../ui/data/use-review';
import { useStored } from '../../ui/data/use-stored';
import { useSliced } from '../../ui/use-sliced';
import { formsOf } from './forms';

export interface PartState extends PartProgress {
  readonly warned: number;
  /** The kind of pack that its coefficients are in, if this computer has none for the project's area. */
  readonly lackingPack?: string;
}

export interface Progress extends Checklist {
  readonly projectId: string;
  readonly parts: readonly PartState[];
  readonly stateOf: Review['stateOf'];
}

/** A factory's pack depends on its trade, and a sewage plant needs one only for what it has not measured. */
function findLackingPack(job: Edition, part: Part, region: string, packs: readonly Pack[]): string | undefined {
  function lackedBy({ packForm, fields }: Method): string | undefined {
    if ('stages' in fields && part.sourceClass !== '工业源')
      return packs.some((pack) => industryCodesInPack(pack).includes(WASTE_PLANT_CODE)) ? undefined : INDUSTRY_KIND;
    const kind = part.isByArea ? packForm?.kind : undefined;
    return packs.some((pack) => pack.kind === kind && packServes(pack, region)) ? undefined : kind;
  }
  return formsOf(job, part).flatMap(({ method }) => lackedBy(method) ?? [])[0];
}

interface Props {
  readonly outline: ProjectOutline;
  readonly records: readonly Summary[];
  readonly onProgress: (progress: Progress) => void;
}

/** Works out the checklist in slices. It is a component, so that the home page opens without the ledger's code. */
export default function ProgressLoader({ outline: { project, edition }, records, onProgress }: Props) {
  const { id, body } = project;
  const rosters = useStored(useCallback(() => loadRosters(id), [id]));
  const packs = useStored(livePacks);
  const start = useMemo(() => {
    const units = rosters?.flatMap((roster) => roster.body.units);
    return units && (() => buildChecklist(body, records, { units, isVillage: ({ name }) => isVillageName(name) }));
  }, [body, records, rosters]);
  const checklist = useSliced(start).value;
  const { stateOf } = useReview(project, checklist && records);
  useEffect(() => {
    if (!checklist || !packs) return;
    const parts = checklist.parts.map((each) => ({
      ...each,
      warned: each.records.filter((record) => stateOf(record) === 'warnings').length,
      lackingPack: findLackingPack(edition, each.part, body.region, packs),
    }));
    onProgress({ ...checklist, projectId: id, parts, stateOf });
  }, [checklist, packs, id, edition, body.region, stateOf, onProgress]);
  return null;
}

import { PARTS } from '../methods/definition/parts';
import { areToldApart } from '../records/identity';
import { asking, type Entry, isCounted, leaveOut } from './entry';
import { contains } from './place-tree';

const PLANTS_LACKING =
  '本地区的污水处理厂比这条记录所列的多，排放量可能没有扣除它们的去除量。请补入污水处理厂，或确认它不处理本地区的生活污水。';

/** Urban sewage is discharged less what the area's plants remove, so it must list as many as the project has there. */
export function checkPlants(urban: readonly Entry[], sites: readonly Entry[]): void {
  const isPlant = ({ part, record, omissions }: Entry) =>
    part === PARTS.sewagePlant &&
    record.state !== 'incomplete' &&
    omissions.every(({ cause }) => cause !== 'duplicate');
  const plants = [...new Map(sites.filter(isPlant).map((each) => [each.record.subjectId, each])).values()];
  for (const entry of urban.filter(isCounted)) {
    const listed = entry.record.figures.plants;
    const within = plants.filter(
      ({ area, record }) => contains(entry.area, area) && !areToldApart(entry.record, record),
    );
    if (listed === undefined || listed >= within.length) continue;
    const keys = new Set(Object.keys(entry.counted).filter((key) => !key.startsWith('generated.')));
    leaveOut(entry, { ...asking({ kind: 'plants', entries: [entry, ...within] }, PLANTS_LACKING), keys });
  }
}

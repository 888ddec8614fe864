import { type Finding, finding } from '../calc/finding';
import { memoizeWeakly } from '../calc/memoize';
import type { Linking } from '../methods/definition/linking';
import { regionName } from '../reference/regions';
import { contentHash } from './amounts';
import type { Assessment } from './assess';
import { canonicalJson, isSameJson } from './canonical';
import type { RecordContext, Final } from './entities';
import { freezeFigures } from './final-figures';
import type { Link } from './links';
import { isSameYear } from './project-year';

// A finalised record keeps its figures whatever changes around it. These findings report such changes.

export const outdatedLinks = memoizeWeakly(({ label, isVillageSum }: Linking): Finding => {
  const sources = isVillageSum ? `它所汇总的${label}` : `所引用的${label}记录`;
  const message = `定稿后，${sources}有增减或改动，现仍按定稿数计。请撤销定稿，核对后重新定稿。`;
  return finding('inconsistent', message, { level: 'warning' });
});

/** Whether two sets of sources give one record the same figures, and both or neither leave a source out. */
export function haveSameFigures(before: Assessment, now: Assessment): boolean {
  const figuresOf = ({ work }: Assessment) => {
    const { checks, results } = freezeFigures(work);
    return [checks, results, work.links.leftOut > 0];
  };
  return isSameJson(figuresOf(before), figuresOf(now));
}

/** Whether it would now count other villages than it froze. It does not matter which of two equal records counts. */
export function areVillagesOutdated({ links: frozen = [] }: Final, current: readonly Link[]): boolean {
  const before = frozen.flatMap(({ status, subject, input = {}, overrides }) =>
    status === 'included' ? canonicalJson([subject.region, contentHash({ input }, {}), overrides]) : [],
  );
  const now = current.flatMap(({ status, record: village }) => {
    const { subject, record } = village.context;
    return status === 'included' ? canonicalJson([subject.region, contentHash(record, {}), record.overrides]) : [];
  });
  return !isSameJson(before.sort(), now.sort());
}

/** A colleague may have corrected the region without having seen the finalisation. */
export function regionChangeFindings({ subject: was }: Final, { subject }: RecordContext): Finding[] {
  if (subject.region === was.region) return [];
  const message = `定稿后，该单位的所在地区改成了${regionName(subject.region) || '空白'}，本记录仍按${regionName(was.region)}计。本年度也应修改的，请撤销定稿后核对。`;
  return [finding('inconsistent', message, { level: 'warning' })];
}

/** A merge can change a project's year, or bring in a record from another year's project. */
export function yearChangeFindings({ year }: Final, { project }: RecordContext): Finding[] {
  if (isSameYear({ year }, project)) return [];
  const message = `该记录是按 ${year} 年度定稿的，所在项目却是 ${project.year} 年度，不计入汇总。项目的年度有误的，请到“项目”页改正；记录的年度有误的，请撤销定稿，核对后重新定稿。`;
  return [finding('other-year', message)];
}

import {
  buildSendBack,
  describeStatus,
  NO_TOWNSHIP,
  REPORTING_LABELS,
  type ReviewRemarks,
  type SendBackList,
  type Tally,
  TALLY_COLUMNS,
  type TownshipCoverage,
  townshipTitle,
} from '../../engine/aggregate';
import { type Project, projectName } from '../../engine/records';
import { regionName } from '../../engine/reference';
import { safeFileName } from '../../ui/download';

/** What the page shows, prints and exports. */
export interface CoverageReport {
  readonly project: Project;
  readonly townships: readonly TownshipCoverage[];
  readonly total: Tally;
  /** Set if all the townships lie in one region. */
  readonly region?: string;
}

export function coverageSheets({ project, townships, total }: CoverageReport) {
  const counts = (tally: Tally) => TALLY_COLUMNS.map(([key]) => tally[key]);
  const placeCells = ({ region, name }: TownshipCoverage) => [regionName(region), name || NO_TOWNSHIP];
  const byTownship = [
    [`${projectName(project)}上报情况`],
    ['地区', '乡镇', ...TALLY_COLUMNS.map(([, title]) => title)],
    ...townships.map((each) => [...placeCells(each), ...counts(each.tally)]),
    ['合计', '', ...counts(total)],
  ];
  const subjects = townships.flatMap((township) =>
    township.reporters.map((each) => {
      const { name, censusCode, creditCode } = each.subject;
      return [
        ...placeCells(township),
        name,
        censusCode,
        creditCode,
        REPORTING_LABELS[each.status],
        describeStatus(each),
      ];
    }),
  );
  return [
    { name: '各乡镇', rows: byTownship, headerRows: 2 },
    { name: '各单位', rows: [['地区', '乡镇', '单位', '普查代码', '统一社会信用代码', '情况', '说明'], ...subjects] },
  ];
}

/** Gives each list a unique file name, since two titles may differ only in characters that a file name cannot hold. */
export function buildSendBackLists(
  { year }: Project,
  townships: readonly TownshipCoverage[],
  remarks: ReviewRemarks,
): SendBackList[] {
  const taken = new Set<string>();
  return townships.map((township, index) => {
    const title = townshipTitle(township);
    const plain = safeFileName(`${title}退回清单.xlsx`);
    const fileName = taken.has(plain.toLowerCase()) ? `${index + 1} ${plain}` : plain;
    taken.add(plain.toLowerCase());
    return { title: `${title} ${year} 年度退回清单`, fileName, ...buildSendBack(township, remarks) };
  });
}

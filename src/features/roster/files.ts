import {
  NO_TOWNSHIP,
  remarkOn,
  REPORTING_LABELS,
  type Tally,
  TALLY_COLUMNS,
  type Township,
  townshipTitle,
} from '../../engine/aggregate/review/coverage';
import { type Remarked, type Return, returnOf } from '../../engine/aggregate/review/send-back';
import { type Project, projectName } from '../../engine/records/entities';
import { regionName } from '../../engine/reference/regions';
import { safeFileName } from '../../ui/download';

export function coverageSheets(project: Project, townships: readonly Township[], total: Tally) {
  const counts = (tally: Tally) => TALLY_COLUMNS.map(([key]) => tally[key]);
  const placeOf = ({ region, name }: Township) => [regionName(region), name || NO_TOWNSHIP];
  const byTownship = [
    [`${projectName(project)}上报情况`],
    ['地区', '乡镇', ...TALLY_COLUMNS.map(([, title]) => title)],
    ...townships.map((each) => [...placeOf(each), ...counts(each.tally)]),
    ['合计', '', ...counts(total)],
  ];
  const units = townships.flatMap((township) =>
    township.units.map((each) => {
      const { name, censusCode, creditCode } = each.unit;
      return [...placeOf(township), name, censusCode, creditCode, REPORTING_LABELS[each.status], remarkOn(each)];
    }),
  );
  return [
    { name: '各乡镇', rows: byTownship, headerRows: 2 },
    { name: '各单位', rows: [['地区', '乡镇', '单位', '普查代码', '统一社会信用代码', '情况', '说明'], ...units] },
  ];
}

/** Each under a file name of its own, though two names may differ only in what a file's name cannot hold. */
export function returnsOf({ year }: Project, townships: readonly Township[], remarked: Remarked): Return[] {
  const taken = new Set<string>();
  return townships.map((township, at) => {
    const title = townshipTitle(township);
    const plain = safeFileName(`${title}退回清单.xlsx`);
    const fileName = taken.has(plain.toLowerCase()) ? `${at + 1} ${plain}` : plain;
    taken.add(plain.toLowerCase());
    return { title: `${title} ${year} 年度退回清单`, fileName, ...returnOf(township, remarked) };
  });
}

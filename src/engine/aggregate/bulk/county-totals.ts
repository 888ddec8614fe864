import type { Outcome } from '../../calc/api';
import { type Finding, finding, findingKey, dedupeFindings } from '../../calc/finding';
import { ValidationError } from '../../calc/text';
import { censusCounty, censusVillage } from '../../methods';
import { evaluate } from '../../methods/evaluate';
import { outcomeOf } from '../../methods/outcome';
import { amountsOf, contentHash } from '../../records/amounts';
import type { Subject } from '../../records/entities';
import { REGION_NAME } from '../../records/heading';
import { codeOf, standingRegion } from '../../records/places';
import { outsideAreaOf } from '../../reference/outside-codes';
import { findRegion, fullRegionName, lineageOf, parseRegion, type Region } from '../../reference/regions';
import { mayBelongTo, type Omission } from './omissions';
import { ResultSums } from './result-sums';
import { RowFindings } from './row-findings';
import { rowName, type VillageRow } from './village-row';

export interface CountyOutcome extends Outcome {
  region: string;
}

/** Why a complete row is not added. */
export interface Repeat {
  /** Set if it says just what another row does, so that the total lacks nothing. */
  readonly isCopy: boolean;
  readonly finding: Finding;
}

class County {
  counted = 0;
  readonly sums = new ResultSums();
  readonly leftOut = new RowFindings('没有计入');
  readonly copies = new RowFindings('只计一次');
  readonly doubted = new RowFindings('已计入，请核实');
  /** The rows that are counted, but that the app would ask about first. */
  readonly unsure = new RowFindings('已计入，但不能确定');
  readonly years = new Set<string>();

  constructor(public region: Region) {}
}

const MOST_OMISSIONS = 20;

const isError = ({ level }: Finding): boolean => level === 'error';

/** The method's own remedy is a step of the wizard. */
const UNCLASSIFIED = finding(
  'no-coefficient',
  '手册没有给这个地区划分农村地区类别，查不到系数。请核对代码；确实如此的，可在表里加“参照的农村地区类别”和“参照的理由”两列。',
  { path: ['region'] },
);

/** A row's errors. The twenty cells that an unclassified region lacks are one. */
function faultsAmong(findings: readonly Finding[]): Finding[] {
  const isUnclassified = ({ code, path }: Finding) => code === 'no-coefficient' && path === 'region';
  return [...new Set(findings.filter(isError).map((each) => (isUnclassified(each) ? UNCLASSIFIED : each)))];
}

/** A row's region, or the county that its code names within that region. */
function placeOf({ region, censusCode }: Subject): Region | ValidationError {
  const stated = region ? parseRegion(region) : new ValidationError('没有填所在地区。请填行政区划代码。');
  if (stated instanceof ValidationError || stated.children.length === 0) return stated;
  const coded = findRegion(codeOf(censusCode));
  return coded && lineageOf(coded).includes(stated) ? coded : stated;
}

/**
 * Adds up a village table by county, a row at a time, with the same methods as a county's record in the app. It keeps no
 * row, so a table in which a village may be repeated must pass through it again: see `addUpVillages`.
 */
export class CountyTotals {
  private readonly counties = new Map<string, County>();
  private readonly strays = new RowFindings('没有计入');
  /** How many of them lie somewhere in each city or province, and under '', anywhere at all. */
  private readonly straysIn = new Map<string, { readonly count: number; readonly first: string }>();
  private readonly omitted: Omission[] = [];

  constructor(private readonly repeatOf: (village: VillageRow, content: () => string) => Repeat | undefined) {}

  add(village: VillageRow): void {
    const place = placeOf(village.subject);
    // A city without counties, such as 东莞, stands for one.
    if (place instanceof ValidationError || place.children.length > 0) {
      this.addStray(village, place);
      return;
    }
    const county = this.countyOf(place);
    const input = Object.assign({ region: place.code }, village.input);
    const { work, findings: worked } = evaluate({ method: censusVillage.id, input });
    // A cell that could not be read would be found at fault twice.
    const isRead = (each: Finding) => !village.findings.some((fault) => isError(fault) && fault.path === each.path);
    const findings = village.findings.length > 0 ? [...village.findings, ...worked.filter(isRead)] : worked;
    if (findings.some(isError)) {
      county.leftOut.add(village, faultsAmong(findings));
      return;
    }
    const repeat = this.repeatOf(village, () => contentHash(village, amountsOf(work)));
    if (repeat) {
      (repeat.isCopy ? county.copies : county.leftOut).add(village, [repeat.finding]);
      return;
    }
    county.counted += 1;
    county.sums.add(work);
    if (village.year) county.years.add(village.year);
    if (village.doubt) county.unsure.add(village, [finding('needs-review', village.doubt)]);
    // A doubt about a coefficient is the whole county's, and reaches it with the sums.
    const doubts = findings.filter(({ id, level }) => id === undefined && level === 'warning');
    if (doubts.length > 0) county.doubted.add(village, doubts);
  }

  /** Figures that were passed over. A county that they surely belong to gets an outcome, even if it has no other rows. */
  omit(omission: Omission): void {
    this.omitted.push(omission);
    for (const code of omission.regions ?? []) {
      const region = findRegion(code);
      if (region?.children.length === 0 && !this.counties.has(standingRegion(region).code)) this.countyOf(region);
    }
  }

  /** The rows that no county could take, because theirs cannot be told. */
  get unplaced(): Finding[] {
    return this.strays.findings;
  }

  /** In code order. */
  outcomes(): CountyOutcome[] {
    return [...this.counties.values()]
      .sort((a, b) => Number(a.region.code) - Number(b.region.code))
      .map((county) => this.outcome(county));
  }

  /** A county's old and new codes are one county, under the new one if the table has both. */
  private countyOf(place: Region): County {
    const standing = standingRegion(place);
    let county = this.counties.get(standing.code);
    if (!county) this.counties.set(standing.code, (county = new County(place)));
    else if (county.region.code !== place.code) county.region = standing;
    return county;
  }

  private addStray(village: VillageRow, place: Region | ValidationError): void {
    const message =
      place instanceof ValidationError
        ? place.message
        : `${fullRegionName(place)}有多个区县。请填 12 位区划代码，或把所在地区填到区县。`;
    // The reader knows better why a code is no code.
    const read = village.findings.filter(
      (each) => isError(each) && [REGION_NAME, '@subject.censusCode'].includes(each.path ?? ''),
    );
    this.strays.add(village, read.length > 0 ? read : [{ ...finding('invalid', message), path: REGION_NAME }]);
    const areas =
      place instanceof ValidationError
        ? (outsideAreaOf(village.subject.region)?.within ?? [''])
        : [standingRegion(place).code];
    for (const area of areas) {
      const { count = 0, first = rowName(village) } = this.straysIn.get(area) ?? {};
      this.straysIn.set(area, { count: count + 1, first });
    }
  }

  /** What a county's total may lack. */
  private omissions({ region, counted, leftOut, unsure, years }: County): Finding[] {
    const standing = standingRegion(region);
    const strays = ['', ...lineageOf(standing).map(({ code }) => code)].flatMap(
      (area) => this.straysIn.get(area) ?? [],
    );
    const count = strays.reduce((all, each) => all + each.count, 0);
    const parts = [
      leftOut.rows > 0 && `另有 ${leftOut.rows} 行没有计入`,
      strays[0] && `表中有 ${count} 行看不出属于哪个区县，也没有计入，如${strays[0].first}`,
    ].filter(Boolean);
    const omitted = this.omitted.filter((each) => mayBelongTo(each, standing));
    const causes = [
      parts.length > 0 && `已计入 ${counted} 个行政村，${parts.join('；')}。请改正这些行，再重新计算。`,
      ...omitted.slice(0, MOST_OMISSIONS).map(({ message }) => message),
      omitted.length > MOST_OMISSIONS && `另有 ${omitted.length - MOST_OMISSIONS} 处数字没有读入。`,
      unsure.rows > 0 &&
        `已计入的行里，有 ${unsure.rows} 行不能确定。请按所列的原因改正表头，删去不该计入的行或无关的列。`,
      years.size > 1 && `已计入的行不是同一年的：${[...years].sort().join('、')}。请按年度分成几个文件。`,
    ];
    return causes.flatMap((cause) => (cause ? finding('partial-total', `这是部分合计：${cause}`) : []));
  }

  private outcome(county: County): CountyOutcome {
    const { region, counted, sums, leftOut, copies, doubted, unsure } = county;
    const included = counted > 0 ? [{ name: '各行政村', work: sums.work }] : [];
    const record = { method: censusCounty.id, input: { ...censusCounty.topics[0].start, region: region.code } };
    const evaluation = evaluate(record, { links: { included, leftOut: 0 } });
    // With no village, the method's own advice is to enter some in the app.
    const own =
      counted > 0 ? evaluation.findings : [finding('missing', '这个区县没有一行能够计入。请改正所列的各行。')];
    const findings = dedupeFindings(
      [
        ...leftOut.findings,
        ...this.omissions(county),
        ...own,
        ...unsure.findings,
        ...doubted.findings,
        ...copies.findings,
      ],
      (each) => `${findingKey(each)} ${each.id}`,
    );
    return { region: region.code, ...outcomeOf(evaluation), findings };
  }
}

import type { Outcome } from '../../calc/api';
import { dedupeFindings, type Finding, finding, findingKey } from '../../calc/finding';
import { getOrCreate } from '../../calc/memoize';
import { ValidationError } from '../../calc/text';
import { censusCounty, censusVillage } from '../../methods';
import { evaluate } from '../../methods/evaluate';
import { outcomeOf } from '../../methods/outcome';
import { resultAmounts, contentHash } from '../../records/amounts';
import type { Subject } from '../../records/entities';
import { REGION_PATH } from '../../records/heading';
import { comparableCode, regionsOverlap, findCanonicalRegion, canonicalRegion } from '../../records/places';
import { outsideAreaOf } from '../../reference/outside-codes';
import { findRegion, fullRegionName, lineageOf, parseRegion, type Region } from '../../reference/regions';
import { ResultSums } from './result-sums';
import type { UnreadFigures } from './unread-figures';
import { formatRowName, RowFindings, type VillageRow } from './village-row';

export interface CountyOutcome extends Outcome {
  region: string;
}

/** Why a complete row is left out as a duplicate. */
export interface DuplicateRow {
  /** Set if the row equals another row, so that the total is still complete. */
  readonly isCopy: boolean;
  readonly finding: Finding;
}

class County {
  counted = 0;
  readonly sums = new ResultSums();
  readonly leftOut = new RowFindings('未计入');
  readonly copies = new RowFindings('只计一次');
  readonly warned = new RowFindings('已计入，请核实');
  /** Rows that are counted here, but that the app's import would ask about first. */
  readonly uncertain = new RowFindings('已计入，但不能确定');
  readonly years = new Set<string>();

  constructor(public region: Region) {}
}

const MAX_LISTED = 20;

const isError = ({ level }: Finding): boolean => level === 'error';

/** Replaces the method's own message, whose remedy names a step of the wizard. */
const UNCLASSIFIED = finding(
  'no-coefficient',
  '手册未对该地区划分农村地区类别，无法查得系数。请核对代码；确实如此的，可在表中加“参照的农村地区类别”和“参照的理由”两列。',
  { path: ['region'] },
);

/** A row's errors. An unclassified region lacks twenty coefficients, which are reported as one error. */
function listErrors(findings: readonly Finding[]): Finding[] {
  const isUnclassified = ({ code, path }: Finding) => code === 'no-coefficient' && path === 'region';
  return [...new Set(findings.filter(isError).map((each) => (isUnclassified(each) ? UNCLASSIFIED : each)))];
}

/** A row's region, or the county that its code names within that region. */
function resolveRegion({ region, censusCode }: Subject): Region | ValidationError {
  const stated = region ? parseRegion(region) : new ValidationError('未填写所在地区。请填写行政区划代码。');
  if (stated instanceof ValidationError || stated.children.length === 0) return stated;
  const coded = findRegion(comparableCode(censusCode));
  return coded && lineageOf(coded).includes(stated) ? coded : stated;
}

const mayBelongTo = ({ regions }: UnreadFigures, county: Region): boolean =>
  !regions || regions.map(findCanonicalRegion).some((region) => !region || regionsOverlap(region, county));

/**
 * Adds up a village table by county, one row at a time, with the same methods as a county's record in the app. It stores
 * no rows, so finding duplicate villages takes further passes over the table: see `addUpVillages`.
 */
export class CountyTotals {
  private readonly counties = new Map<string, County>();
  private readonly unplacedRows = new RowFindings('未计入');
  /** The unplaced rows by the code of their city or province. The key is '' if even that is unknown. */
  private readonly unplacedByArea = new Map<string, { readonly count: number; readonly first: string }>();
  private readonly skipped: UnreadFigures[] = [];

  constructor(
    private readonly findDuplicate: (village: VillageRow, content: () => string) => DuplicateRow | undefined,
  ) {}

  add(village: VillageRow): void {
    const place = resolveRegion(village.subject);
    // A city without counties, such as 东莞, is treated as a county.
    if (place instanceof ValidationError || place.children.length > 0) {
      this.addUnplaced(village, place);
      return;
    }
    const county = this.countyOf(place);
    const input = Object.assign({ region: place.code }, village.input);
    const { work, findings: calculated } = evaluate({ method: censusVillage.id, input });
    // Otherwise an unreadable cell would be reported twice: by the reader and by the method.
    const isRead = (each: Finding) => !village.findings.some((error) => isError(error) && error.path === each.path);
    const findings = village.findings.length > 0 ? [...village.findings, ...calculated.filter(isRead)] : calculated;
    if (findings.some(isError)) {
      county.leftOut.add(village, listErrors(findings));
      return;
    }
    const duplicate = this.findDuplicate(village, () => contentHash(village, resultAmounts(work)));
    if (duplicate) {
      (duplicate.isCopy ? county.copies : county.leftOut).add(village, [duplicate.finding]);
      return;
    }
    county.counted += 1;
    county.sums.add(work);
    if (village.year) county.years.add(village.year);
    if (village.doubt) county.uncertain.add(village, [finding('needs-review', village.doubt)]);
    // A warning about a coefficient has an id. It applies to the whole county, which gets it through the sums.
    const warnings = findings.filter(({ id, level }) => id === undefined && level === 'warning');
    if (warnings.length > 0) county.warned.add(village, warnings);
  }

  /** Notes figures that were not read. A county that they certainly belong to gets an outcome even if it has no rows. */
  omit(omission: UnreadFigures): void {
    this.skipped.push(omission);
    for (const code of omission.regions ?? []) {
      const region = findRegion(code);
      if (region?.children.length === 0 && !this.counties.has(canonicalRegion(region).code)) this.countyOf(region);
    }
  }

  /** The findings of the rows whose county is unknown. */
  get unplaced(): Finding[] {
    return this.unplacedRows.findings;
  }

  /** In code order. */
  outcomes(): CountyOutcome[] {
    return [...this.counties.values()]
      .sort((a, b) => Number(a.region.code) - Number(b.region.code))
      .map((county) => this.outcome(county));
  }

  /** A county's old and new codes give one county, which takes the new code if the table uses both. */
  private countyOf(place: Region): County {
    const current = canonicalRegion(place);
    const county = getOrCreate(this.counties, current.code, () => new County(place));
    if (county.region.code !== place.code) county.region = current;
    return county;
  }

  private addUnplaced(village: VillageRow, place: Region | ValidationError): void {
    const message =
      place instanceof ValidationError
        ? place.message
        : `${fullRegionName(place)}有多个区县。请填写 12 位区划代码，或把所在地区填到区县。`;
    // The table reader's message about an invalid code is more specific.
    const read = village.findings.filter(
      (each) => isError(each) && [REGION_PATH, '@subject.censusCode'].includes(each.path ?? ''),
    );
    this.unplacedRows.add(village, read.length > 0 ? read : [{ ...finding('invalid', message), path: REGION_PATH }]);
    const areas =
      place instanceof ValidationError
        ? (outsideAreaOf(village.subject.region)?.within ?? [''])
        : [canonicalRegion(place).code];
    for (const area of areas) {
      const { count = 0, first = formatRowName(village) } = this.unplacedByArea.get(area) ?? {};
      this.unplacedByArea.set(area, { count: count + 1, first });
    }
  }

  /** The reasons why a county's total is partial. */
  private partialReasons({ region, counted, leftOut, uncertain, years }: County): Finding[] {
    const current = canonicalRegion(region);
    const unplacedRows = ['', ...lineageOf(current).map(({ code }) => code)].flatMap(
      (area) => this.unplacedByArea.get(area) ?? [],
    );
    const count = unplacedRows.reduce((all, each) => all + each.count, 0);
    const parts = [
      leftOut.rows > 0 && `另有 ${leftOut.rows} 行未计入`,
      unplacedRows[0] && `表中有 ${count} 行无法判断属于哪个区县，也未计入，如${unplacedRows[0].first}`,
    ].filter(Boolean);
    const skipped = this.skipped.filter((each) => mayBelongTo(each, current));
    const causes = [
      parts.length > 0 && `已计入 ${counted} 个行政村，${parts.join('；')}。请改正这些行，再重新计算。`,
      ...skipped.slice(0, MAX_LISTED).map(({ message }) => message),
      skipped.length > MAX_LISTED && `另有 ${skipped.length - MAX_LISTED} 处数字未读入。`,
      uncertain.rows > 0 &&
        `已计入的行中，有 ${uncertain.rows} 行不能确定。请按所列的原因改正表头，删除不应计入的行或无关的列。`,
      years.size > 1 && `已计入的行不是同一年的：${[...years].sort().join('、')}。请按年度分成几个文件。`,
    ];
    return causes.flatMap((cause) => (cause ? finding('partial-total', `这是部分合计：${cause}`) : []));
  }

  private outcome(county: County): CountyOutcome {
    const { region, counted, sums, leftOut, copies, warned, uncertain } = county;
    const included = counted > 0 ? [{ name: '各行政村', work: sums.work, offered: sums.work.offered }] : [];
    const record = { method: censusCounty.id, input: { ...censusCounty.topics[0].start, region: region.code } };
    const evaluation = evaluate(record, { links: { included, leftOut: 0 } });
    // Without villages, the method would advise entering some in the app, which does not fit the command.
    const own = counted > 0 ? evaluation.findings : [finding('missing', '该区县没有一行能够计入。请改正所列的各行。')];
    const rowFindings = [...uncertain.findings, ...warned.findings, ...copies.findings];
    const all = [...leftOut.findings, ...this.partialReasons(county), ...own, ...rowFindings];
    const findings = dedupeFindings(all, (each) => `${findingKey(each)} ${each.id}`);
    return { region: region.code, ...outcomeOf(evaluation), findings };
  }
}

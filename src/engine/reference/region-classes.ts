import { derive, type Fact, known, unknownFact } from '../calc/fact';
import { finding } from '../calc/finding';
import { getOrCreate } from '../calc/memoize';
import type { CellFootnote } from '../calc/table-cell';
import { allRegions, fullRegionName, isPlaceholder, lineageOf, type Region } from './regions';
import { cellUnder, parseTableFile, type CoefficientFile } from './table-file';

/** Where a manual puts a region. */
interface Placement<T extends string> {
  readonly value: T;
  /** The table or passage that says so. */
  readonly source: string;
  readonly marks: readonly CellFootnote[];
}

interface Spec<T extends string> {
  /** A file with the columns 代码, 名称 and 出处, besides `header`. */
  readonly csv: string;
  /** The column that holds the class, which is also what messages call it. */
  readonly header: string;
  readonly values: readonly T[];
}

/** A manual's division of the country into zones or classes. A region follows the nearest entry above it. */
export class RegionClasses<T extends string> {
  private loaded: Map<string, Placement<T>> | undefined;
  private readonly placed = new WeakMap<Region, Fact<Placement<T>>>();

  constructor(readonly spec: Spec<T>) {}

  /** The parsed file, for the coefficient library's page. */
  get file(): CoefficientFile {
    return parseTableFile(this.spec.csv);
  }

  /** By code. Throws if a row is malformed or repeated, or if its code and name disagree. */
  get entries(): ReadonlyMap<string, Placement<T>> {
    return (this.loaded ??= this.load());
  }

  /** A province, or another code that groups regions, has a class only if all its regions have the same one. */
  place(region: Fact<Region>): Fact<Placement<T>> {
    return derive(region, (each) => getOrCreate(this.placed, each, () => this.decide(each)));
  }

  private decide(region: Region): Fact<Placement<T>> {
    const [first, ...others] = this.placements(region);
    const { header } = this.spec;
    const path = ['region'];
    if (others.some((other) => other?.value !== first?.value)) {
      const message = `${fullRegionName(region)}各地的${header}不同。请把所在地区选到下一级。`;
      return unknownFact(finding('missing', message, { path }));
    }
    if (first) return known(first);
    return unknownFact(
      finding('no-coefficient', `手册未给出${fullRegionName(region)}的${header}。请核对地区。`, { path }),
    );
  }

  private placements(region: Region): (Placement<T> | undefined)[] {
    const isGroup = !region.parent || isPlaceholder(region);
    if (isGroup && region.children.length > 0) return region.children.flatMap((child) => this.placements(child));
    for (const { code, successor } of lineageOf(region)) {
      const placement = this.entries.get(successor ?? code);
      if (placement) return [placement];
    }
    return [undefined];
  }

  private load(): Map<string, Placement<T>> {
    const { file } = this;
    const entries = new Map<string, Placement<T>>();
    for (const row of file.rows) {
      const text = (header: string) => cellUnder(file, row, header).text;
      const code = text('代码');
      const value = this.spec.values.find((each) => each === text(this.spec.header));
      if (!value || entries.has(code) || allRegions().get(code)?.name !== text('名称')) {
        throw new Error(`Malformed or repeated region: ${row.map((cell) => cell.text).join(',')}`);
      }
      entries.set(code, { value, source: text('出处'), marks: row.flatMap((cell) => cell.marks) });
    }
    return entries;
  }
}

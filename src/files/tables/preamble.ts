import { fold, Refusal } from '../../engine/core/text';
import { regionNamed } from '../../engine/flat/region-names';
import type { TableRow } from '../../engine/flat/unit-read';
import { isTownshipName, plainTownship } from '../../engine/records/townships';
import { findRegion, liesIn, type Region } from '../../engine/tables/regions';
import { unitsIn } from './header-text';

/** What some lines state after one of the labels: `填报单位：稠城街道`. */
function stated(lines: readonly TableRow[], label: RegExp): string[] {
  return lines.flatMap(({ cells }) =>
    [...new Set(cells)]
      .join(' ')
      .replace(/[:：]\s*/g, ':')
      .split(/\s+/)
      .flatMap((part) => {
        const [name = '', text = ''] = fold(part).split(':');
        const value = text.replace(/\(.*\)$|^[_-]+$/, '');
        return value && label.test(name.replace(/\(.*\)$/, '')) ? value : [];
      }),
  );
}

const orNothing = (found: Region | Refusal): Region | undefined => (found instanceof Refusal ? undefined : found);

/** What a sheet's name and the lines above its headers say of the rows below. A later page keeps what it does not restate. */
export class Preamble {
  /** The units of the whole table. */
  units: readonly string[] = [];
  private office = '';
  /** A region's code, or the text that was given for one and cannot be read. */
  private statedRegion: string | undefined;
  private readonly project: Region | undefined;

  constructor(
    private readonly sheet: string,
    private readonly projectRegion: string | undefined,
  ) {
    this.project = findRegion(projectRegion ?? '');
  }

  /** Reads the lines above a header. True if they name another office than the last. */
  read(lines: readonly TableRow[]): boolean {
    const units = [
      ...lines.flatMap(({ cells }) => cells.filter((text) => /单位\s*[:：]|[)）]$/.test(text))),
      ...stated(lines, /^(计量)?单位$/),
    ].flatMap(unitsIn);
    if (units.length > 0) this.units = units;

    const region = stated(lines, /区划代码|地区|区县|^县/)
      .flatMap((text) => findRegion(text) ?? orNothing(regionNamed(text, this.project)) ?? [])
      .map(({ code }) => code)[0];
    const unread = stated(lines, /(区划代码|地区|区县|^县)$/).find((text) => !isTownshipName(text));
    this.statedRegion = region ?? unread ?? this.statedRegion;

    const offices = stated(lines, /乡|镇|街道|单位/).filter((text) => unitsIn(text).length === 0);
    const office = offices.find(isTownshipName) ?? offices[0] ?? this.office;
    const isNew = office !== this.office;
    this.office = office;
    return isNew;
  }

  get township(): string {
    const name = [this.office, this.sheet].find(isTownshipName);
    return name ? plainTownship(name) : '';
  }

  /** The region of a row that gives none. */
  get region(): string | undefined {
    const ofOffice = isTownshipName(this.office) ? this.office.replace(/(人民)?政府$|办事处$/, '') : '';
    return this.statedRegion ?? this.countyIn(ofOffice) ?? this.countyIn(this.sheet) ?? this.projectRegion;
  }

  /** A sheet called 东区 is no district of another province, and one called after the city takes no county away. */
  private countyIn(text: string): string | undefined {
    const { project } = this;
    const found = text ? orNothing(regionNamed(text, project)) : undefined;
    if (!found || !fold(text).includes(found.name)) return undefined;
    if (!project) return found.name.length > 2 ? found.code : undefined;
    const around = project.children.length > 0 ? project : (project.parent ?? project);
    return liesIn(found, around) && !liesIn(project, found) ? found.code : undefined;
  }
}

import { toHalfWidth } from '../../../engine/calc/number-text';
import { fold, ValidationError } from '../../../engine/calc/text';
import { isTownshipName, normalizeTownship } from '../../../engine/records/townships';
import { findRegion, liesIn, type Region } from '../../../engine/reference/regions';
import type { TableForm } from '../../spreadsheet/columns';
import type { TableRow } from '../../spreadsheet/columns/parsed-subject';
import { findRegionByName } from '../../spreadsheet/columns/region-names';
import { parseUnitList } from '../../spreadsheet/headers/text';

/** The values that follow a matching label, as in `填报单位：稠城街道`. */
function labelledValues(lines: readonly TableRow[], label: RegExp): string[] {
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

const EDITION_IN_TITLE = /(生活污水|生活及其他废气|生活垃圾处理厂)[\s_]*[（(]2021[)）]/g;

/** The years in a title or a name: 2023、2024. A full date is ignored, since it is when the table was made. */
export function findYears(text: string, { title }: Pick<TableForm, 'title'>): string | undefined {
  // Some released templates name the manual's edition after the title: 城镇生活污水（2021）.
  const unedited = title ? text.replace(EDITION_IN_TITLE, '$1') : text;
  const undated = toHalfWidth(unedited).replace(
    /\d{4}\s*(年\s*\d+\s*月(\s*\d+\s*日)?|([-/._]\d\d?(?!\d)){1,2}|年?版)/g,
    ' ',
  );
  const years = undated.split(/\D+/).filter((digits) => /^20\d\d$/.test(digits));
  return years.length > 0 ? [...new Set(years)].join('、') : undefined;
}

const ignoreError = (found: Region | ValidationError): Region | undefined =>
  found instanceof ValidationError ? undefined : found;

/** What a sheet's name and the lines above a header say about the rows. Later pages inherit what they omit. */
export class Preamble {
  /** The units of measure stated for the whole table. */
  units: readonly string[] = [];
  /** The year or years that the title gives. */
  year: string | undefined;
  private office = '';
  /** A region's code, or the text that was given for one and cannot be read. */
  private statedRegion: string | undefined;
  private readonly project: Region | undefined;

  constructor(
    private readonly form: TableForm,
    private readonly sheet: string,
    private readonly projectRegion: string | undefined,
  ) {
    this.project = findRegion(projectRegion ?? '');
  }

  /** Reads the lines above a header. Returns true if the reporting office has changed. */
  read(lines: readonly TableRow[]): boolean {
    const units = [
      ...lines.flatMap(({ cells }) => cells.filter((text) => /单位\s*[:：]|[)）]$/.test(text))),
      ...labelledValues(lines, /^(计量)?单位$/),
    ].flatMap(parseUnitList);
    if (units.length > 0) this.units = units;

    const titles = lines
      .flatMap(({ cells }) => cells)
      .filter((text) => !/[:：]|〔|\[|[号。]$/.test(text) || /^[^:：]*年度?[^:：]*表/.test(text));
    this.year =
      findYears(labelledValues(lines, /年度$|年份$/).join(' '), { title: '' }) ??
      findYears(titles.join(' '), this.form) ??
      this.year;

    const region = labelledValues(lines, /区划代码|地区|区县|^县/)
      .flatMap((text) => findRegion(text) ?? ignoreError(findRegionByName(text, this.project)) ?? [])
      .map(({ code }) => code)[0];
    const unread = labelledValues(lines, /(区划代码|地区|区县|^县)$/).find((text) => !isTownshipName(text));
    this.statedRegion = region ?? unread ?? this.statedRegion;

    const offices = labelledValues(lines, /乡|镇|街道|单位/).filter((text) => parseUnitList(text).length === 0);
    const office = offices.find(isTownshipName) ?? offices[0] ?? this.office;
    const isNew = office !== this.office;
    this.office = office;
    return isNew;
  }

  get township(): string {
    const name = [this.office, this.sheet].find(isTownshipName);
    return name ? normalizeTownship(name) : '';
  }

  /** The default region of a row that gives none. */
  get region(): string | undefined {
    return this.area ?? this.projectRegion;
  }

  /** The region that the sheet itself states. */
  get area(): string | undefined {
    const ofOffice = isTownshipName(this.office) ? this.office.replace(/(人民)?政府$|办事处$/, '') : '';
    return this.statedRegion ?? this.findCounty(ofOffice) ?? this.findCounty(this.sheet);
  }

  /** Accepts only a region near the project's (东区 exists in many provinces), and never one that contains it. */
  private findCounty(text: string): string | undefined {
    const { project } = this;
    const found = text ? ignoreError(findRegionByName(text, project)) : undefined;
    if (!found || !fold(text).includes(found.name)) return undefined;
    if (!project) return found.name.length > 2 ? found.code : undefined;
    const around = project.children.length > 0 ? project : (project.parent ?? project);
    return liesIn(found, around) && (found === project || !liesIn(project, found)) ? found.code : undefined;
  }
}

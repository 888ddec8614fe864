import type { Medium } from '../../../engine/calc/substance';
import { fold } from '../../../engine/calc/text';
import { isUnit } from '../../../engine/calc/written-units';
import type { DeclaredItem } from '../../../engine/records/declarations';
import { isKnownName } from '../../../engine/reference/substances';
import { ROSTER_FORM, type TableForm } from '../../spreadsheet/columns';
import { type ColumnHeading, columnHeadings } from '../../spreadsheet/headers/columns';
import { type HeaderVocabulary, isDigits } from '../../spreadsheet/headers/rows';
import { headerTextReader, isFiller, parseItemNumber, parseUnitList } from '../../spreadsheet/headers/text';
import { vocabularyOf } from '../tables/vocabulary';

// Reads the header of a table of declared figures.

/** The columns that identify a firm. */
export const FIRM_FORM: TableForm = { ...ROSTER_FORM, subject: 'site' };

/** What a header, or a row's own cells, say of a figure. */
export interface FigureLabel {
  /** The substance's name. */
  readonly name?: string;
  readonly flow?: DeclaredItem['flow'];
  readonly medium?: Medium;
  readonly unit?: string;
}

export interface FigureColumn extends FigureLabel {
  readonly index: number;
  readonly header: string;
  readonly year?: string;
  /** Set if its header says that the figures are the firms' own. */
  readonly isMarked: boolean;
  /** The column that gives each row's unit. */
  readonly unitAt?: number;
}

const MARK = /(企业|单位)?(填报|自报|申报|上报)(值|数据?|的)?/g;
const FLOW = /(产生|排放)(总?量|情况)?/g;
const FILLERS = /20\d\d年?度?|全年|年度?|实际|主要|污染物|合计|总计|数[值量]|\(\)|[-:_、]+(?=$|[^!-~])|^[-:_、]+/g;
const MEDIUM = /^(工业)?(废水|水|废气|大气|固废|固体废物)中?|\((废水|废气|固废)\)/;
/** Words of a figure that is not the firm's own for the whole unit and year. */
const OTHER_FIGURE =
  /浓度|系数|许可|限值|核[定算]|审核|[上去]一?年|同[期比]|增[减长幅]|去除|削减|组织|偏差|率|[日月季]均?度?[产排]|\d月|季度|强度|排[放污]口|d[aw]\d/;

export function mediumIn(text: string): Medium | undefined {
  const [water, air] = [/废水|^水/.test(text), /废气|大气/.test(text)];
  if (water || air) return water === air ? undefined : water ? '废水' : '废气';
  return /固废|固体废物/.test(text) ? '固废' : undefined;
}

export function flowIn(text: string): FigureLabel['flow'] {
  const [generated, discharged] = [text.includes('产生'), text.includes('排放')];
  return generated === discharged ? undefined : generated ? 'generated' : 'discharged';
}

/** Whether the text is the name of a substance outside the catalogue that the project has. */
export type IsOwnName = (name: string) => boolean;

/** Reads `废气汞排放量` or `企业填报值`. Undefined if any of the text is not understood. */
export function parseLabel(text: string, isOwnName: IsOwnName): FigureLabel | undefined {
  const rest = fold(text).replace(MARK, '').replace(FLOW, '').replace(FILLERS, '').replace('()', '');
  const bare = rest.replace(MEDIUM, '');
  const isName = (name: string) => isKnownName(name) || isOwnName(name);
  // 废水污染物 names a group, and 废水 a volume.
  const isGroup = bare === '' && (rest === '' || text.includes('污染物'));
  const name = isGroup ? undefined : [rest, `${rest}量`, bare].find(isName);
  if (!name && bare) return undefined;
  return { name, flow: flowIn(text), medium: name === bare && bare === rest ? undefined : mediumIn(rest) };
}

const ROLES = {
  pollutant: /^(主要)?污染(物|因子)(名称|指标|种类|项目)?$|^因子$/,
  flow: /^(指标|指标名称|项目|数据类型)$/,
  medium: /^(污染物)?(类别|类型|介质)$/,
  unit: /^(计量)?单位$/,
} as const;

export type DeclaredHeader = ReturnType<ReturnType<typeof createHeaderReader>['read']>;

export function createHeaderReader(isOwnName: IsOwnName) {
  const firm = vocabularyOf(FIRM_FORM);
  const readLabel = headerTextReader((text) => [parseLabel(text, isOwnName) ?? []].flat());
  const isLabel = (text: string) => readLabel(text).columns.length > 0;
  const identityOf = (text: string) => firm.read(text).columns[0]?.key;
  const vocabulary: HeaderVocabulary = {
    isKey: (text) => /name|Code$/.test(identityOf(text) ?? '') && !/^(企业|单位|村)$/.test(text),
    isName: (text) => firm.isName(text) || isLabel(text) || Object.values(ROLES).some((role) => role.test(fold(text))),
    isGroup: (text) => /污染|排放|产生|废[水气]/.test(text),
    isValue: (text) => isDigits(text) || /(公司|厂)$/.test(text),
  };

  function readFigure({ index, texts }: ColumnHeading): FigureColumn | undefined {
    const header = texts.join(' / ');
    const named = texts.filter((text) => !isFiller(text) && parseItemNumber(text) === undefined);
    const isBareUnit = (text: string) => isUnit(text.replace(/^[(（]?((计量)?单位[:：])?|[)）]$/g, ''));
    const [lowest, ...above] = named.filter((text) => !isBareUnit(text)).reverse();
    if (!lowest || !isLabel(lowest) || OTHER_FIGURE.test(fold(header))) return undefined;
    const labels = [lowest, ...above].flatMap((text) => readLabel(text).columns);
    const [unit] = [...named].reverse().flatMap((text) => readLabel(text).unit ?? parseUnitList(text));
    const name = labels.find((each) => each.name)?.name;
    // 废水 above a pollutant that we do not know is no volume.
    if (!readLabel(lowest).columns[0]?.name && above[0] && !isLabel(above[0]) && name) return undefined;
    return {
      index,
      header,
      name,
      flow: [lowest, ...above].map(flowIn).find(Boolean),
      medium: labels[0]?.medium ?? above.map(mediumIn).find(Boolean),
      unit,
      year: /20\d\d/.exec(header)?.[0],
      isMarked: header.search(MARK) >= 0,
    };
  }

  function read(rows: readonly (readonly string[])[]) {
    const headings = columnHeadings(rows).filter(({ texts }) => texts.length > 0);
    const ownText = ({ texts }: ColumnHeading) =>
      [...texts].reverse().find((text) => !isFiller(text) && parseItemNumber(text) === undefined) ?? '';
    const having = (role: keyof typeof ROLES) =>
      headings.filter((each) => ROLES[role].test(fold(ownText(each)))).map(({ index }) => index);
    const identity = new Map<string, number>();
    // A column headed 单位 has the firms' names only if no other does.
    for (const heading of [...headings].sort((a, b) => +(ownText(a) === '单位') - +(ownText(b) === '单位'))) {
      const key = identityOf(ownText(heading));
      if (key && !identity.has(key)) identity.set(key, heading.index);
    }
    const units = headings.flatMap(({ index, texts }) =>
      ROLES.unit.test(fold(texts[texts.length - 1] ?? '')) && ![...identity.values()].includes(index) ? index : [],
    );
    const [[pollutantAt], [flowAt], [mediumAt]] = [having('pollutant'), having('flow'), having('medium')];
    const taken = new Set([...identity.values(), ...units, pollutantAt, flowAt, mediumAt]);
    const others = headings.filter(({ index }) => !taken.has(index));
    const isFigure = ({ name, flow, isMarked, header }: FigureColumn) =>
      name ?? (pollutantAt !== undefined && (flow ?? (isMarked || /数[值量]/.test(header))));
    const all = others.flatMap((each) => readFigure(each) ?? []).filter(isFigure);
    const chosen = all.some(({ isMarked }) => isMarked) ? all.filter(({ isMarked }) => isMarked) : all;
    // A column of units serves the amounts beside it. One that follows a product's output or a coefficient is theirs.
    const headingAt = (at: number) => others.find(({ index }) => index === at)?.texts.join() ?? '';
    const isAmount = (at: number) =>
      /产生量|排放量|核算值/.test(headingAt(at)) || all.some(({ index }) => index === at);
    const unitOf = ({ index }: FigureColumn) => {
      let [left, right] = [index, index];
      while (isAmount(left)) left -= 1;
      while (isAmount(right)) right += 1;
      if (units.includes(right)) return right;
      return units.includes(left) && !/量|系数|浓度/.test(headingAt(left - 1)) ? left : undefined;
    };
    const figures = chosen.map((each): FigureColumn => ({ ...each, unitAt: each.unit ? undefined : unitOf(each) }));
    const unread = others.filter(({ index }) => !figures.some((each) => each.index === index));
    return { identity, figures, pollutantAt, flowAt, mediumAt, unread };
  }
  return { vocabulary, read };
}

import { getOrCreate } from '../../../engine/calc/memoize';
import type { CellStyle } from './model';

const font = (extra = '', size = 10, colour = '1F2A30') =>
  `<font>${extra}<sz val="${size}"/><color rgb="FF${colour}"/><name val="宋体"/><charset val="134"/></font>`;
const fill = (colour: string) =>
  `<fill><patternFill patternType="solid"><fgColor rgb="FF${colour}"/></patternFill></fill>`;
const SIDES = ['left', 'right', 'top', 'bottom'];

const FONTS = [font(), font('<b/>'), font('<b/>', 14, '14587A'), font('', 10, '55626A'), font('', 10, '0033CC')];
// Excel reserves the first two fills, whatever a file says.
const FILLS = [
  '<fill><patternFill patternType="none"/></fill>',
  '<fill><patternFill patternType="gray125"/></fill>',
  ...['DFE9EF', 'FFF9DB', 'FFDDB8', 'EEEEEE'].map(fill),
];
const BORDERS = [
  `<border>${SIDES.map((side) => `<${side}/>`).join('')}</border>`,
  `<border>${SIDES.map((side) => `<${side} style="thin"><color rgb="FFC5CDD2"/></${side}>`).join('')}</border>`,
];

const LEFT = 'horizontal="left" indent="1"';
const RIGHT = 'horizontal="right" indent="1"';

const STYLE_PARTS: Readonly<
  Record<CellStyle, readonly [font: number, fill: number, border: number, alignment: string]>
> = {
  bare: [0, 0, 0, ''],
  plain: [0, 0, 1, LEFT],
  wrapped: [0, 0, 1, `${LEFT} wrapText="1"`],
  figure: [0, 0, 1, RIGHT],
  strong: [1, 0, 1, `${LEFT} wrapText="1"`],
  title: [2, 0, 0, ''],
  note: [3, 0, 0, ''],
  header: [1, 2, 1, 'horizontal="center" wrapText="1"'],
  input: [4, 3, 1, RIGHT],
  selector: [4, 4, 1, RIGHT],
  fixed: [0, 5, 1, `${LEFT} wrapText="1"`],
};

export const GENERAL = 0;
export const TEXT = 49;
const FIRST_CUSTOM_FORMAT = 164;
const MAX_DECIMALS = 20;

/** The id of the number format with this many decimals. */
export const withDecimals = (decimals: number): number => FIRST_CUSTOM_FORMAT + Math.min(decimals, MAX_DECIMALS);

/** Collects the styles that a workbook's cells use. */
export class Styles {
  private readonly ids = new Map<CellStyle, number[]>();
  private readonly entries = ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'];

  idOf(style: CellStyle, format: number): number {
    return (getOrCreate(this.ids, style, () => [])[format] ??= this.add(style, format));
  }

  get xml(): string {
    const list = (tag: string, items: readonly string[]) =>
      `<${tag} count="${items.length}">${items.join('')}</${tag}>`;
    const formats = Array.from(
      { length: MAX_DECIMALS + 1 },
      (_, at) => `<numFmt numFmtId="${withDecimals(at)}" formatCode="#,##0${at > 0 ? '.' : ''}${'0'.repeat(at)}"/>`,
    );
    return [
      list('numFmts', formats),
      list('fonts', FONTS),
      list('fills', FILLS),
      list('borders', BORDERS),
      list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list('cellXfs', this.entries),
      list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    ].join('');
  }

  private add(style: CellStyle, format: number): number {
    const [fontId, fillId, borderId, alignment] = STYLE_PARTS[style];
    const ids = `numFmtId="${format}" fontId="${fontId}" fillId="${fillId}" borderId="${borderId}" xfId="0"`;
    const applied = 'applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"';
    return this.entries.push(`<xf ${ids} ${applied}><alignment vertical="center" ${alignment}/></xf>`) - 1;
  }
}

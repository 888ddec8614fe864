import type { TableForm } from '../../spreadsheet/columns';
import { OUTLET, SUBJECT_NAME } from '../../spreadsheet/columns/heading-columns';
import { LINE, STAGE } from '../../spreadsheet/columns/stage-cells';
import { normalizeHeader } from '../../spreadsheet/headers/text';
import { matchOf, type SheetColumn } from './sheet-column';

// Headers that mean one thing or another in a factory's sheet, according to the columns beside them.

const RESULT = /^(污染物|[有无]组织|年)?(产生|去除|削减|排放)量/;

const nameOf = ({ texts }: SheetColumn): string => normalizeHeader(texts[texts.length - 1] ?? '');

export function matchFactoryColumns(form: TableForm, heads: readonly SheetColumn[]): void {
  const find = (...keys: string[]) => heads.find((head) => keys.includes(matchOf(head)?.key ?? ''));
  const assign = (head: SheetColumn, key?: string) => {
    head.candidates = form.columns.filter((each) => each.key === key);
    head.note = undefined;
  };
  for (const head of heads.filter(({ isChosen }) => !isChosen)) {
    const isUnit =
      nameOf(head) === '单位' && heads.some((each) => each !== head && matchOf(each)?.key === SUBJECT_NAME);
    const followsCoefficient = heads[head.index - 1] === find(`${LINE}.coefficient`) && !find(`${LINE}.unit`);
    if (isUnit || nameOf(head) === '计量单位') assign(head, followsCoefficient ? `${LINE}.unit` : undefined);
    if (head.candidates.length === 0 && RESULT.test(nameOf(head))) head.note = '由软件算出，不读入。';

    // 排放口 is each row's, except where it tells a unit's records apart: before the stages' numbers, as in the first
    // release's template, or in a sheet that has neither stages' names nor pollutants.
    if (!nameOf(head).startsWith('排放口') || !head.candidates.some(({ key }) => key === `${LINE}.outlet`)) continue;
    const ordinal = find(`${STAGE}.#`);
    const isByRow = ordinal
      ? ordinal.index < head.index || find(`${LINE}.collection`)
      : find(`${STAGE}.name`, `${STAGE}.section`, `${LINE}.substance`, `${LINE}.collection`);
    assign(head, isByRow || find(OUTLET) ? `${LINE}.outlet` : OUTLET);
  }
}

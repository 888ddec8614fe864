import { useMemo } from 'react';
import { NO_UNIT } from '../../../files/import/packs/regional/coefficient';
import { headingOf, headingText, textsOf } from '../../../files/import/packs/regional/grid';
import { type Meaning, readLabel, REGION, UNIT } from '../../../files/import/packs/regional/labels';
import {
  answerFor,
  type ColumnMapping,
  type KeyAnswer,
  type Role,
  ROLES,
  type TableMapping,
} from '../../../files/import/packs/regional/mapping';
import type { TableReading } from '../../../files/import/packs/regional/read-table';
import { DataTable } from '../../../ui/controls/data-table';
import { Select } from '../../../ui/controls/select';
import { MeaningFields } from './meaning-fields';

interface Props {
  readonly reading: TableReading;
  readonly onChange: (mapping: TableMapping) => void;
}

const isRole = (text: string): text is Role => text in ROLES;
const respectsOf = (meaning: Meaning): string[] => Object.keys(meaning).filter((key) => meaning[key]);

/** The respects in which all of these say something. */
export function sharedRespects(answers: readonly (KeyAnswer | undefined)[]): string[] {
  const meanings = answers.flatMap((answer) => (answer === 'ignored' ? [] : [answer ?? {}]));
  return respectsOf(meanings[0] ?? {}).filter((key) => meanings.every((meaning) => meaning[key]));
}

export const columnMeanings = ({ columns }: TableMapping): Meaning[] =>
  columns.flatMap(({ role, meaning }) => (role === 'value' ? [meaning] : []));

/** A unit is offered only while one is lacking. */
export const unitUnlessAsked = ({ questions }: TableReading): string[] =>
  questions.some((question) => question.endsWith(NO_UNIT)) ? [] : [UNIT];

/** The respects that the rows' own cells settle. */
export function rowRespects({ table, mapping }: TableReading): string[] {
  const { columns, form } = mapping;
  const settled = columns.flatMap(({ role }, at) => {
    if (role !== 'key') return role === 'region' ? REGION : [];
    return sharedRespects([...new Set(textsOf(table, at))].map((text) => answerFor(mapping, text)));
  });
  return form.openItem ? settled.filter((key) => key !== form.facets[0]?.label) : settled;
}

/** Which column is which. */
export function ColumnList({ reading, onChange }: Props) {
  const { table, mapping } = reading;
  const { form, columns, whole } = mapping;
  const settled = useMemo(() => rowRespects(reading), [reading]);
  const without = [...settled, ...respectsOf(whole), ...unitUnlessAsked(reading)];
  const change = (at: number, changed: Partial<ColumnMapping>) =>
    onChange({ ...mapping, columns: columns.map((each, index) => (index === at ? { ...each, ...changed } : each)) });
  return (
    <table className="table regional-columns" aria-label="各列">
      <thead>
        <tr>
          <th scope="col">列</th>
          <th scope="col">表头和内容</th>
          <th scope="col">该列是</th>
          <th scope="col">其中的系数都是</th>
        </tr>
      </thead>
      <tbody>
        {columns.map(({ role, meaning }, at) => (
          <tr key={at} className={role ? undefined : 'is-open'}>
            <th scope="row">{at + 1}</th>
            <td>
              {headingText(table, at) || '（没有表头）'}
              <small>{[...new Set(textsOf(table, at))].slice(0, 3).join('、').slice(0, 30)}</small>
            </td>
            <td>
              <Select
                size="small"
                aria-label={`第 ${at + 1} 列是`}
                options={Object.entries(ROLES).flatMap(([value, label]) =>
                  value === 'basis' && !form.hasBasis ? [] : { value, label },
                )}
                value={role ?? ''}
                onChange={(picked) => isRole(picked) && change(at, { role: picked })}
              >
                {!role && <option value="">请选择</option>}
              </Select>
            </td>
            <td>
              {role === 'value' && (
                <MeaningFields
                  of={`第 ${at + 1} 列`}
                  form={form}
                  meaning={meaning}
                  without={without}
                  printedUnit={headingOf(table, at)
                    .map(({ text }) => readLabel(form, text).unit)
                    .filter(Boolean)
                    .join('、')}
                  onChange={(changed) => change(at, { meaning: changed })}
                />
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const KEY_CHOICES = [
  { value: 'read', label: '读入' },
  { value: 'ignored', label: '不读' },
];

/** What each text in the columns of items and pollutants means. */
export function KeyList({ reading, onChange }: Props) {
  const { keys, mapping } = reading;
  const { form, whole } = mapping;
  const texts = useMemo(() => {
    const isClear = (text: string) => Number(answerFor({ form, keys: new Map() }, text) !== undefined);
    return [...keys].sort((a, b) => isClear(a) - isClear(b)).map((text) => ({ text }));
  }, [keys, form]);
  if (texts.length === 0) return null;
  const without = [
    REGION,
    ...unitUnlessAsked(reading),
    ...respectsOf(whole),
    ...sharedRespects(columnMeanings(mapping)),
  ].filter((key) => !form.openItem || key !== form.facets[0]?.label);
  const answer = (text: string, given: KeyAnswer) =>
    onChange({ ...mapping, keys: new Map(mapping.keys).set(text, given) });

  function choiceCell({ text }: { readonly text: string }) {
    const given = answerFor(mapping, text);
    return (
      <Select
        size="small"
        className={given ? undefined : 'is-open'}
        aria-label={`“${text}”的行`}
        options={KEY_CHOICES}
        value={given ? (given === 'ignored' ? given : 'read') : ''}
        onChange={(picked) => answer(text, picked === 'ignored' ? picked : readLabel(form, text).meaning)}
      >
        {!given && <option value="">请选择</option>}
      </Select>
    );
  }

  function meaningCell({ text }: { readonly text: string }) {
    const given = answerFor(mapping, text);
    if (typeof given !== 'object') return null;
    return (
      <MeaningFields
        of={`“${text}”`}
        form={form}
        meaning={given}
        without={without}
        printedUnit={readLabel(form, text).unit}
        onChange={(changed) => answer(text, changed)}
      />
    );
  }

  return (
    <DataTable
      label="项目和污染物"
      rows={texts}
      columns={[
        { title: '表上写的', cell: ({ text }) => text, width: '32%' },
        { title: '这些行', cell: choiceCell, width: 90 },
        { title: '指的是', cell: meaningCell },
      ]}
    />
  );
}

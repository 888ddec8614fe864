import { REGION } from '../../../files/import/packs/regional/labels';
import { guessMapping, REGIONAL_FORMS, type TableMapping } from '../../../files/import/packs/regional/mapping';
import { type TableReading, tableUnitOf } from '../../../files/import/packs/regional/read-table';
import { Button } from '../../../ui/controls/button';
import { Select } from '../../../ui/controls/select';
import { ColumnList, columnMeanings, KeyList, rowRespects, sharedRespects, unitUnlessAsked } from './column-list';
import { MeaningFields } from './meaning-fields';
import { TextBox } from './text-box';
import type { Tables, TableState } from './use-tables';

const MAX_QUESTIONS = 3;

interface FieldsProps {
  readonly reading: TableReading;
  readonly onChange: (mapping: TableMapping) => void;
}

function MappingFields({ reading, onChange }: FieldsProps) {
  const { table, mapping } = reading;
  const { form, title, whole } = mapping;
  // A table's region may stand above those of its rows.
  const without = [...rowRespects(reading), ...sharedRespects(columnMeanings(mapping)), ...unitUnlessAsked(reading)];
  return (
    <>
      <div className="regional-field">
        <span>表名</span>
        <TextBox
          label="表名"
          placeholder="表号和表名，会印在核算表上"
          value={title}
          onChange={(typed) => onChange({ ...mapping, title: typed })}
        />
      </div>
      <div className="regional-field">
        <span>整张表都是</span>
        <MeaningFields
          of="整张表"
          form={form}
          meaning={whole}
          without={without.filter((key) => key !== REGION)}
          printedUnit={tableUnitOf(table, title)}
          onChange={(changed) => onChange({ ...mapping, whole: changed })}
        />
      </div>
      <ColumnList reading={reading} onChange={onChange} />
      <KeyList reading={reading} onChange={onChange} />
    </>
  );
}

interface Props {
  readonly tables: Tables;
  readonly state: TableState;
  /** Goes to another table that is still to be confirmed. */
  readonly onNext?: () => void;
}

/** Where the user says what a table is, and which column is which. */
export function TableMappingCard({ tables, state, onNext }: Props) {
  const { table, reading, stage, corrections } = state;
  const isConfirmed = stage === 'confirmed';
  const questions = reading?.questions ?? [];
  const twins = tables.twinsOf(state).length;
  function chooseKind(kind: string) {
    const form = REGIONAL_FORMS.find((each) => each.kind === kind);
    tables.map(state, form && guessMapping(table, form));
  }
  return (
    <section className="card" aria-label="表的读法">
      <div className="page-head">
        <h2>该表是</h2>
        <Select
          aria-label="该表是"
          options={[
            { value: '', label: '不读该表' },
            ...REGIONAL_FORMS.map(({ kind, title }) => ({ value: kind, label: title })),
          ]}
          value={reading?.mapping.form.kind ?? ''}
          onChange={chooseKind}
        />
        {reading && isConfirmed && <Button onClick={() => tables.map(state, reading.mapping)}>修改读法</Button>}
        {onNext && (isConfirmed || !reading) && <Button onClick={onNext}>下一张待确认的表</Button>}
        {corrections.size > 0 && (
          <Button onClick={() => tables.correct(state, new Map())}>撤销本表的 {corrections.size} 处更正</Button>
        )}
      </div>
      {reading && !isConfirmed && (
        <>
          <MappingFields reading={reading} onChange={(mapping) => tables.map(state, mapping)} />
          <div className="regional-confirm">
            <ul className="regional-reports" aria-label="待回答">
              {questions.slice(0, MAX_QUESTIONS).map((question) => (
                <li key={question} className="finding-warning">
                  {question}
                </li>
              ))}
              {questions.length > MAX_QUESTIONS && (
                <li className="muted">另有 {questions.length - MAX_QUESTIONS} 处。</li>
              )}
            </ul>
            <div className="regional-actions">
              <Button
                variant="primary"
                disabled={questions.length > 0}
                onClick={() => tables.confirm(state, reading.mapping, false)}
              >
                确认该表
              </Button>
              {twins > 0 && (
                <Button disabled={questions.length > 0} onClick={() => tables.confirm(state, reading.mapping, true)}>
                  确认，表头相同的另 {twins} 张也这样读
                </Button>
              )}
              <span className="muted">预选内容系按表名和表头推测，请对照原表核对。</span>
            </div>
          </div>
        </>
      )}
    </section>
  );
}

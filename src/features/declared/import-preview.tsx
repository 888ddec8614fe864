import { itemTitle, type Summary } from '../../engine/aggregate';
import { formatCount } from '../../engine/calc';
import { regionName } from '../../engine/reference';
import { type DeclaredAnswers, type DeclaredPlan, type DeclaredProblem, SKIP } from '../../files/import/declared/plan';
import { Button } from '../../ui/controls/button';
import { DataTable, TablePage } from '../../ui/controls/data-table';
import { Select } from '../../ui/controls/select';
import { type Column, useDataTable } from '../../ui/controls/use-data-table';

interface Props {
  readonly plan: DeclaredPlan;
  readonly answers: DeclaredAnswers;
  readonly onAnswer: (key: string, answer: string) => void;
}

const describeFirm = ({ name, region, township, creditCode, censusCode }: Summary): string =>
  [name || '未命名', regionName(region) + township, creditCode, censusCode].filter(Boolean).join('，');

function Problems({ plan: { problems }, answers, onAnswer }: Props) {
  const causeCell = ({ name, message, choice }: DeclaredProblem) => (
    <>
      {message}
      {choice && (
        <div>
          <Select
            size="small"
            aria-label={`${name}对应的单位`}
            options={choice.candidates.map(({ record }) => ({ value: record.subjectId, label: describeFirm(record) }))}
            value={answers[choice.key] ?? ''}
            onChange={(id) => onAnswer(choice.key, id)}
          >
            <option value="">{SKIP}</option>
          </Select>
        </div>
      )}
    </>
  );
  const columns: Column<DeclaredProblem>[] = [
    { title: '位置', cell: ({ place }) => place },
    { title: '单位', cell: ({ name }) => name },
    { title: '原因和处理方法', cell: causeCell },
  ];
  return <TablePage label="未导入的数据" table={useDataTable(problems, columns, { autoResetPageIndex: false })} />;
}

const CHANGE_COLUMNS: readonly Column<DeclaredPlan['changes'][number]>[] = [
  { title: '单位', value: ({ firm }) => firm.record.name },
  { title: '指标', value: itemTitle },
  { title: '企业填报值', className: 'number', cell: ({ text, unit }) => `${text} ${unit}` },
  {
    title: '替换原填报值',
    className: 'number',
    value: ({ before }) => before.map(({ text, unit }) => `${text} ${unit}`).join('、') || undefined,
  },
  { title: '位置', cell: ({ place }) => place },
];

interface PreviewProps extends Props {
  readonly isBusy: boolean;
  readonly onConfirm: () => void;
  readonly onDiscard: () => void;
}

/** What the files would change, and what the user must say first. */
export function DeclaredPreview({ isBusy, onConfirm, onDiscard, ...props }: PreviewProps) {
  const { plan, answers, onAnswer } = props;
  const { changes, same, questions, problems, notes } = plan;
  const replacing = changes.filter(({ before }) => before.length > 0).length;
  const skipped = problems.filter(({ choice }) => !choice || !answers[choice.key]).length;
  const isAsking = questions.some(({ text }) => !answers[text]);
  const counts = [
    `新增 ${formatCount(changes.length - replacing)} 项`,
    replacing > 0 && `替换 ${formatCount(replacing)} 项`,
    same > 0 && `${formatCount(same)} 项与现有的相同`,
  ];
  return (
    <section className="card" aria-label="预览">
      <div className="page-head">
        <h2>预览：尚未保存</h2>
        <Button disabled={isBusy} onClick={onDiscard}>
          不导入
        </Button>
        <Button variant="primary" disabled={isBusy || isAsking || changes.length === 0} onClick={onConfirm}>
          {isAsking ? '请先确认下列事项' : `导入 ${formatCount(changes.length)} 项填报值`}
        </Button>
      </div>
      <p>
        {counts.filter(Boolean).join('，')}。空白单元格不清除已有的填报值。
        {skipped > 0 && <span className="finding-warning">有 {formatCount(skipped)} 处不导入，原因见下表。</span>}
      </p>
      {notes.map((note) => (
        <p key={note} className="muted">
          {note}
        </p>
      ))}
      {questions.length > 0 && <h3>请确认</h3>}
      {questions.map(({ text, options }) => (
        <label key={text} className="declared-question">
          <span className={answers[text] ? undefined : 'finding-warning'}>{text}</span>
          <Select
            size="small"
            options={[...options, SKIP]}
            value={answers[text] ?? ''}
            onChange={(answer) => onAnswer(text, answer)}
          >
            <option value="">请选择</option>
          </Select>
        </label>
      ))}
      {problems.length > 0 && <h3>未导入的数据</h3>}
      {problems.length > 0 && <Problems {...props} />}
      {changes.length > 0 && <h3>将导入的填报值</h3>}
      {changes.length > 0 && <DataTable label="将导入的填报值" rows={changes} columns={CHANGE_COLUMNS} />}
    </section>
  );
}

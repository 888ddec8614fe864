import { type ReactNode, useDeferredValue } from 'react';
import { tableCellOf, unitLabelOf } from '../../engine/calc';
import { isAreaRecord } from '../../engine/records';
import { tableAddressOf } from '../../engine/reference';
import { compareWorkings, type FigureChange, hourlyStretches, scopedLabel } from '../../engine/training';
import { GuideContext, TraceContext, useOpenRecord } from '../../ui/contexts';
import { Button, ButtonLink } from '../../ui/controls/button';
import { Findings } from '../../ui/controls/findings';
import { VerdictTag } from '../../ui/controls/verdict-tag';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { Figure } from '../../ui/working/figure';
import { StretchFields } from './hourly';
import { MadeUpNotice } from './made-up';
import { useOpenExample } from './open-example';
import { FiguresHead } from './outcomes';

function ChangeRow({ before, after, hasChanged, percent }: FigureChange) {
  const line = after ?? before;
  if (!line) return null;
  const isUnitShared = !before || unitLabelOf(before) === unitLabelOf(line);
  return (
    <tr className={hasChanged ? 'moved' : undefined}>
      <th scope="row">
        {scopedLabel(line)}
        {isUnitShared && unitLabelOf(line) && <span className="unit">（{unitLabelOf(line)}）</span>}
        {tableCellOf(line) && <small>{tableAddressOf(line)?.keys.join('，')}</small>}
      </th>
      <td className="number">
        {/* The trace can open only the current working's figures. */}
        <TraceContext value={undefined}>
          {before ? <Figure quantity={before} withUnit={!isUnitShared} /> : '—'}
        </TraceContext>
      </td>
      <td className="number">{after ? <Figure quantity={after} withUnit={!isUnitShared} /> : '—'}</td>
      <td className="number figure">{hasChanged ? percent : '不变'}</td>
    </tr>
  );
}

function ChangeTable({ title, changes, children }: { title: string; changes: FigureChange[]; children?: ReactNode }) {
  if (changes.length === 0) return null;
  return (
    <table className="table moves">
      <FiguresHead first={title} figures={['原例', '现在', '变化']} />
      <tbody>
        {children}
        {changes.map((change, index) => (
          <ChangeRow key={index} {...change} />
        ))}
      </tbody>
    </table>
  );
}

/** Starts a real record with the current inputs. It takes neither the example's name nor its coefficients. */
function CopyToProject() {
  const { topic, context } = useOpenRecord().assessment;
  const { showSuccess } = useFeedback();
  // An area needs no name, so with a region the example's figures would count at once.
  const isArea = isAreaRecord(context.record);
  const missing = isArea ? '选择所在地区后' : '填写单位名称';
  return (
    <ButtonLink
      title="以这些数据为底稿，在当前项目中新建一条记录。系数一律按手册的表"
      to={isArea ? routes.startWithoutRegion(topic.id) : routes.start(topic.id, { region: context.subject.region })}
      state={{ input: context.record.input }}
      onClick={() => showSuccess(`已带入示例的数据。${missing}才会保存；请逐项换成实际数据。`)}
    >
      复制到当前项目
    </ButtonLink>
  );
}

function Changes() {
  const { example, round, original, isChanged, reset, isByManual, canStore } = useOpenExample();
  const { assessment } = useOpenRecord();
  const { work, findings } = useDeferredValue(assessment);
  const stretches = hourlyStretches(assessment);
  const { results, causes, others, checks } = compareWorkings(round, original.work, work);
  return (
    <aside className="frame-aside what-if" aria-label="变化">
      <header>
        <h2>数值变化</h2>
        <Button variant="primary" disabled={!isChanged} onClick={reset}>
          恢复原例
        </Button>
        {canStore && !example.isMadeUp && <CopyToProject />}
      </header>
      <div className="what-if-body">
        {example.isMadeUp && <MadeUpNotice />}
        {!isChanged && (
          <p className="muted">改动左边任何一项，此处就标出随之变化的数值。试算不保存，也不影响正式记录。</p>
        )}
        <Findings findings={findings.filter(({ level }) => level === 'error')} linked />
        <ChangeTable title={isByManual ? '本例的结果（按手册取值）' : '本例的结果'} changes={results}>
          {checks.map(({ before, after }) => (
            <tr key={before.key} className={before.verdict === after?.verdict ? undefined : 'moved'}>
              <th scope="row">{before.title}的校核结果</th>
              <td className="number">
                <VerdictTag check={before} />
              </td>
              <td className="number">
                <VerdictTag check={after} />
              </td>
              <td className="number">{before.verdict === after?.verdict ? '不变' : '变了'}</td>
            </tr>
          ))}
        </ChangeTable>
        {stretches && <StretchFields stretches={stretches} />}
        <ChangeTable title="系数和中间数" changes={causes} />
        <ChangeTable title="其他结果" changes={others} />
      </div>
    </aside>
  );
}

/** Shows which figures change with the inputs, beside the form in `children`. */
export function WhatIf({ children }: { readonly children: ReactNode }) {
  return <GuideContext value={<Changes />}>{children}</GuideContext>;
}

import { useMemo } from 'react';
import { tableCellOf } from '../../engine/calc';
import {
  assessExample,
  citeExample,
  exampleContext,
  exampleHeading,
  findOutcomes,
  findPassages,
  givenInputs,
  hasAnswers,
  isLine,
  reproduce,
  type Round,
  splitGivenInputs,
  statementSections,
} from '../../engine/training';
import { Inputs } from '../../ui/paper/inputs';
import { PrintButton } from '../../ui/paper/print-button';
import { usePageHeader } from '../../ui/paper/use-page-header';
import { CoefficientTables, Statements, withoutRangeEnds } from '../../ui/working/coefficient-tables';
import { CaptureTable } from '../../ui/working/hourly/capture-table';
import { WorkingLine, sectionTitle, shownFormula } from '../../ui/working/line';
import { WordingRemarks } from './compare';
import { ComparisonTable } from './comparison-table';
import { Gaps } from './hourly';
import { MADE_UP_SUFFIX, MadeUpNotice } from './made-up';
import { useOpenExample } from './open-example';
import { Outcomes } from './outcomes';
import './handout.css';

function RoundPart({ round }: { readonly round: Round }) {
  const { example } = useOpenExample();
  const assessment = useMemo(() => assessExample(exampleContext(round)), [round]);
  const { work, findings } = assessment;
  const passages = findPassages(round, work);
  const cells = passages.flatMap(({ items }) => items.filter(isLine).filter(tableCellOf));
  const mark = example.isMadeUp ? MADE_UP_SUFFIX : '';
  const { data, coefficients } = example.isMadeUp
    ? splitGivenInputs(assessment)
    : { data: givenInputs(assessment), coefficients: [] };
  return (
    <section>
      {round.round && <h2>{round.round}</h2>}
      <p className="handout-story">{round.story}</p>
      <h3>一、已知的数据{mark}</h3>
      {hasAnswers(data) ? <Inputs entries={data} findings={findings} /> : <p>与系数一起列在下面。</p>}
      <h3>二、{example.isMadeUp ? `系数${mark}` : '查系数'}</h3>
      {hasAnswers(coefficients) && <Inputs entries={coefficients} findings={findings} />}
      {!hasAnswers(coefficients) && cells.length === 0 && <p>这种算法不用查系数表。</p>}
      <Statements sections={statementSections(work, passages)} />
      <CoefficientTables lines={withoutRangeEnds(cells)} within={example.topic.manual} />
      <h3>三、计算{mark}</h3>
      {work.series.length > 0 && <CaptureTable series={work.series} />}
      {work.series.length > 0 && <Gaps series={work.series} />}
      <div className="handout-working">
        {passages.map(({ section, items }, index) => {
          const lines = items.filter(isLine).filter((line) => !tableCellOf(line) || shownFormula(line).length > 0);
          if (lines.length === 0) return null;
          return (
            <section key={index}>
              <h4>{sectionTitle(section)}</h4>
              {lines.map((line) => (
                <div key={line.name?.id} className="sheet-block">
                  {line.name?.scope !== section.scope?.label && <span>{line.name?.scope}</span>}
                  <WorkingLine line={line} />
                </div>
              ))}
            </section>
          );
        })}
      </div>
      <div className="sheet-block">
        <h3>四、结果{mark}</h3>
        <Outcomes {...findOutcomes(round, work)} />
        {example.isMadeUp &&
          findings.map(({ message }) => (
            <p key={message} className="line-remark">
              {message}
            </p>
          ))}
      </div>
      {!example.isMadeUp && <AgainstManual round={round} />}
    </section>
  );
}

function AgainstManual({ round }: { readonly round: Round }) {
  const comparisons = reproduce(round);
  const differing = comparisons.filter(({ agreement }) => agreement !== 'same');
  const disagreement = `其中 ${differing.length} 个与上面的有出入。引号里的数照录自手册。`;
  return (
    <>
      <h3>五、对照手册</h3>
      <p className="sheet-lead">
        示例印了 {comparisons.length} 个数，{differing.length === 0 ? '都与上面的一致。' : disagreement}
      </p>
      <ComparisonTable caption="有出入的数" comparisons={differing} isByManual />
      <WordingRemarks round={round} />
    </>
  );
}

/** The example on paper, with its own inputs and all its rounds. */
export function Handout() {
  const { example } = useOpenExample();
  usePageHeader(`培训讲义　${exampleHeading(example)}${example.isMadeUp ? MADE_UP_SUFFIX : ''}`);
  return (
    <div className="sheet-page">
      <div className="sheet-tools no-print">
        <span className="muted">A4 纸，纵向。印的总是原例，不含试算时的改动。</span>
        <PrintButton />
      </div>
      <article className="sheet handout">
        <h1>{exampleHeading(example)}</h1>
        <p className="sheet-small">培训讲义，不作填报之用。{citeExample(example)}。</p>
        {example.isMadeUp && <MadeUpNotice />}
        {example.rounds.map((round, index) => (
          <RoundPart key={index} round={round} />
        ))}
      </article>
    </div>
  );
}

import { Fragment, type ReactNode } from 'react';
import { definitionOf, groupBy, labelOf, type Quantity, tableCellOf } from '../../engine/calc';
import {
  citeExample,
  type PrintedComparison,
  reproduce,
  type Reveal,
  type Scene,
  scopedLabel,
} from '../../engine/training';
import { useOpenRecord } from '../../ui/contexts';
import { Findings } from '../../ui/controls/findings';
import { Inputs } from '../../ui/paper/inputs';
import { Figure, MathSymbol } from '../../ui/working/figure';
import { NumericFormula, SymbolicFormula, termName, displayedTerms, termSymbol } from '../../ui/working/formula';
import { CaptureTable } from '../../ui/working/hourly/capture-table';
import { WorkingLine, LineRemarks, shownFormula } from '../../ui/working/line';
import { AgreementTag } from './comparison-table';
import { Gaps } from './hourly';
import { MADE_UP_SUFFIX, MadeUpNotice } from './made-up';
import { useOpenExample } from './open-example';
import { Outcomes, Verdicts } from './outcomes';
import { FoundRows, RowSearch } from './row-search';

/** Returns a lookup of what the manual prints for a line. It finds nothing once the inputs have been changed. */
function usePrinted(): (line: Quantity) => PrintedComparison | undefined {
  const { round, isChanged } = useOpenExample();
  return (line) => (isChanged ? undefined : reproduce(round).find(({ printed }) => printed.line === line.name?.id));
}

/** What the manual prints, for figures that have the same verdict for the same reason. */
function PrintedNote({ comparisons, isNamed }: { comparisons: PrintedComparison[]; isNamed?: boolean }) {
  const [first] = comparisons;
  if (!first) return null;
  return (
    <p className="printed-note">
      {comparisons.map(({ printed, title, text }, index) => (
        <Fragment key={printed.line}>
          {index > 0 && '；'}
          {isNamed && `${title}，`}
          {index === 0 && '手册'}印作 <q>{text}</q>
        </Fragment>
      ))}{' '}
      <AgreementTag agreement={first.agreement} /> {first.why}
    </p>
  );
}

function WorkedRow({ title, className, children }: { title: string; className?: string; children: ReactNode }) {
  return (
    <div>
      <dt>{title}</dt>
      <dd className={className}>{children}</dd>
    </div>
  );
}

function Worked({ line, reveal }: { readonly line: Quantity; readonly reveal: Reveal }) {
  const printedFor = usePrinted();
  const { name } = line;
  const tokens = shownFormula(line);
  const terms = [...new Map(displayedTerms(tokens).map((term) => [term.node, term])).values()];
  return (
    <>
      <h2>
        {scopedLabel(line)} {name?.symbol && <MathSymbol symbol={name.symbol} />}
        {name?.formula && <span className="line-number">式（{name.formula}）</span>}
      </h2>
      <dl className="worked">
        {tokens.length > 0 && (
          <WorkedRow title="公式">
            <SymbolicFormula tokens={tokens} line={name} />
          </WorkedRow>
        )}
        {reveal !== 'formula' && terms.length > 1 && (
          <WorkedRow title="代入">
            <NumericFormula tokens={tokens} />
          </WorkedRow>
        )}
        {reveal === 'result' && (
          <WorkedRow title="结果" className="worked-result">
            <Figure quantity={line} withUnit />
          </WorkedRow>
        )}
      </dl>
      {reveal === 'result' ? (
        <>
          <LineRemarks line={line} />
          <PrintedNote comparisons={[printedFor(line) ?? []].flat()} />
        </>
      ) : (
        <ul className="worked-terms">
          {terms.filter(labelOf).map((term, index) => {
            const symbol = termSymbol(term, tokens, name);
            if (!symbol && reveal !== 'figures') return null;
            return (
              <li key={index}>
                <span>
                  {symbol && <MathSymbol symbol={symbol} />} {termName(term, name)}
                </span>
                {reveal === 'figures' && (
                  <span>
                    <Figure quantity={term} withUnit />
                  </span>
                )}
              </li>
            );
          })}
        </ul>
      )}
    </>
  );
}

function SimilarLines({ lines }: { readonly lines: readonly Quantity[] }) {
  const printedFor = usePrinted();
  const comparisons = lines.flatMap((line) => printedFor(line) ?? []);
  const errors = comparisons.filter(({ agreement }) => agreement === 'misprint' || agreement === 'coefficient');
  return (
    <>
      <h2>{lines.some(tableCellOf) ? '算出带参数的系数' : '同样的算法'}</h2>
      {lines.map((line) => {
        const tokens = shownFormula(line);
        const printed = printedFor(line);
        return (
          <div className="likewise" key={line.name?.id}>
            <span className="muted">{scopedLabel(line)}</span>
            {printed && (
              <span className="printed-note" title={printed.why}>
                手册印作 <q>{printed.text}</q> <AgreementTag agreement={printed.agreement} />
              </span>
            )}
            <div>
              {displayedTerms(tokens).length > 1 && (
                <>
                  <NumericFormula tokens={tokens} /> ={' '}
                </>
              )}
              <strong>
                <Figure quantity={line} withUnit />
              </strong>
            </div>
          </div>
        );
      })}
      {[...new Set(errors.map(({ why }) => why))].map((why) => (
        <p key={why} className="printed-note">
          {why}
        </p>
      ))}
    </>
  );
}

function Found({ lines }: { readonly lines: readonly Quantity[] }) {
  const printedFor = usePrinted();
  const differing = lines.flatMap((line) => printedFor(line) ?? []).filter(({ agreement }) => agreement !== 'same');
  // Changed inputs may need a cell that the manual does not have, and an example may use another value.
  const others = lines.filter((line) => !line.value || definitionOf(line).node.kind !== 'cell');
  const notes = new Set(lines.flatMap((line) => (others.includes(line) ? [] : (line.name?.note ?? []))));
  return (
    <>
      <FoundRows lines={lines} />
      {others.map((line) => (
        <WorkingLine key={line.name?.id} line={line} />
      ))}
      {[...notes].map((note) => (
        <p key={note} className="line-remark">
          {note}
        </p>
      ))}
      {[...groupBy(differing, ({ why }) => why)].map(([why, alike]) => (
        <PrintedNote key={why} comparisons={alike} isNamed={lines.length > 1} />
      ))}
    </>
  );
}

function titled(title: string, body: ReactNode, footer?: ReactNode) {
  return (
    <>
      <h2>{title}</h2>
      {body}
      {footer}
    </>
  );
}

/** One page of a walkthrough. */
export function SceneView({ scene }: { readonly scene: Scene }) {
  const { example, round, isByManual } = useOpenExample();
  const { findings } = useOpenRecord().assessment;
  const suffix = example.isMadeUp ? MADE_UP_SUFFIX : '';
  switch (scene.kind) {
    case 'story':
      return (
        <>
          <h2>{round.round ?? '题目'}</h2>
          <p className="stage-story">{round.story}</p>
          {example.isMadeUp && <MadeUpNotice />}
          <p className="line-remark">{citeExample(example)}</p>
        </>
      );
    case 'facts':
      return titled(`已知的数据${suffix}`, <Inputs entries={scene.entries} findings={findings} />);
    case 'coefficients':
      return titled(
        `填入系数${MADE_UP_SUFFIX}`,
        <Inputs entries={scene.entries} findings={findings} />,
        <p className="line-remark">实际核算时，要到现行的系数手册中查出系数，并写明来源。</p>,
      );
    case 'capture':
      return titled('各季度的有效数据是否足够', <CaptureTable series={scene.series} />);
    case 'gaps':
      return titled('缺失时段的补充', <Gaps series={scene.series} />);
    case 'statements':
      return titled(
        '先判定',
        scene.statements.map(({ label, text, source }, index) => (
          <p className="stage-story" key={index}>
            {label}：<strong>{text}</strong>
            {source && <small className="muted">（{source}）</small>}
          </p>
        )),
      );
    case 'search':
      return <RowSearch {...scene} />;
    case 'found':
      return <Found lines={scene.lines} />;
    case 'line':
      return <Worked line={scene.line} reveal={scene.reveal} />;
    case 'likewise':
      return <SimilarLines lines={scene.lines} />;
    case 'checks':
      return titled(
        '填报值是否在范围内',
        <Verdicts checks={scene.checks} />,
        <p>在范围内的，维持填报值；超出范围的，先核查原因，再决定用哪个数。</p>,
      );
    default:
      return titled(
        `结果${isByManual ? '（按示例自己的系数和修约）' : ''}${suffix}`,
        <Outcomes lines={scene.lines} checks={scene.checks} />,
        example.isMadeUp && <Findings findings={findings} />,
      );
  }
}

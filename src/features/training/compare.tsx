import { groupBy } from '../../engine/calc';
import { citeExample, PRINTED_VERDICTS, type PrintedComparison, reproduce, type Round } from '../../engine/training';
import { Redirect } from '../../ui/redirect';
import { routes } from '../../ui/routes';
import { WorkingLine } from '../../ui/working/line';
import { AgreementTag, ComparisonTable } from './comparison-table';
import { useReached } from './example-progress';
import { useOpenExample } from './open-example';

/** The steps at which the example's own values do not give the figure that it prints. */
function Errors({ comparisons }: { readonly comparisons: readonly PrintedComparison[] }) {
  const errors = comparisons.filter(({ errorLine }) => errorLine);
  if (errors.length === 0) return <p className="reached">按示例自己的系数和修约去算，它印的每个数均相符。</p>;
  return (
    <section className="slips" aria-label="不相符的步骤">
      <h3>按示例自己的系数和修约去算，这 {errors.length} 步仍不匹配</h3>
      {errors.map(({ printed, text, errorLine, errorLineIds }) => (
        <div key={printed.line} className="slip">
          {errorLine && <WorkingLine line={errorLine} />}
          {errorLineIds.length > 1 && <p className="line-remark">为看清本步，上式代入的是手册前面印错的数。</p>}
          <p className="printed-note">
            手册印作 <q>{text}</q>。{printed.why}
          </p>
        </div>
      ))}
    </section>
  );
}

export function WordingRemarks({ round: { remarks } }: { readonly round: Round }) {
  if (remarks.length === 0) return null;
  return (
    <section className="sheet-block">
      <p className="table-title">读这个示例还要留意</p>
      <ul className="example-remarks">
        {remarks.map((remark) => (
          <li key={remark}>{remark}</li>
        ))}
      </ul>
    </section>
  );
}

function RoundView({ round }: { readonly round: Round }) {
  const { isByManual } = useOpenExample();
  const comparisons = reproduce(round);
  const byAgreement = groupBy(comparisons, ({ agreement }) => agreement);
  const results = comparisons.filter(({ isCoefficient }) => !isCoefficient);
  const coefficients = comparisons.filter(({ isCoefficient }) => isCoefficient);
  return (
    <section className="card">
      <header className="tally">
        <h2>
          {round.round && `${round.round}：`}示例印了 {comparisons.length} 个数
        </h2>
        {PRINTED_VERDICTS.filter((agreement) => byAgreement.has(agreement)).map((agreement) => (
          <span key={agreement}>
            <AgreementTag agreement={agreement} /> {byAgreement.get(agreement)?.length} 个
          </span>
        ))}
      </header>
      {isByManual && <Errors comparisons={comparisons} />}
      <ComparisonTable caption="算出的数" comparisons={results} isByManual={isByManual} />
      <ComparisonTable caption="引用的系数" comparisons={coefficients} isByManual={isByManual} />
      <WordingRemarks round={round} />
    </section>
  );
}

/** Every figure that the example prints, beside the exact one. It always uses the manual's own inputs. */
function Comparisons() {
  const { example, isByManual } = useOpenExample();
  useReached('compared');
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, and holds nothing else to focus
    <div className="example-compare" tabIndex={0}>
      <div className="page">
        <p className="muted compare-lead">
          {citeExample(example)}。引号里的数照录自手册，其余是本软件查表或算出的，单位相同。
          {!isByManual && '打开“按手册取值”，可以看到手册数值的算法和出错的步骤。'}
        </p>
        {example.rounds.map((round, index) => (
          <RoundView key={index} round={round} />
        ))}
      </div>
    </div>
  );
}

/** A made-up example has no manual to be compared with. */
export function Compare() {
  const { example } = useOpenExample();
  return example.isMadeUp ? <Redirect to={routes.example(example.id)} /> : <Comparisons />;
}

import { groupBy } from '../../engine/calc';
import { type Example, exampleHeading, EXAMPLES, manualLocation } from '../../engine/training';
import { useCanStore } from '../../ui/contexts';
import { buttonClass, ButtonLink } from '../../ui/controls/button';
import { RecordLink } from '../../ui/record-link';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { type Milestone, useMilestones } from './example-progress';
import { MadeUpTag } from './made-up';
import './training.css';

function ExampleCard({ example, has }: { readonly example: Example; readonly has: (milestone: Milestone) => boolean }) {
  const { id, topic, rounds, isMadeUp } = example;
  const { shortTitle } = topic.manual;
  return (
    <li className="card example-card">
      <header>
        <h3>
          <RecordLink to={routes.example(id)}>{exampleHeading(example)}</RecordLink>
        </h3>
        {isMadeUp && <MadeUpTag />}
        {has('finished') && <span className="tag tag-complete">已学完</span>}
        {!has('finished') && has('started') && <span className="tag">学习中</span>}
        {has('compared') && <span className="tag">已对照</span>}
      </header>
      <p>{rounds[0].story}</p>
      <p className="muted">
        {isMadeUp ? `算法见 ${shortTitle}：${topic.title}` : `${shortTitle}，${manualLocation(example)}`}
      </p>
      <footer>
        <RecordLink to={routes.example(id)}>逐步讲解</RecordLink>
        {!isMadeUp && <RecordLink to={routes.example(id, 1, 'compare')}>对照手册</RecordLink>}
        <RecordLink to={routes.example(id, 1, 'what-if')}>改数试算</RecordLink>
        <RecordLink to={routes.example(id, 1, 'handout')}>讲义</RecordLink>
      </footer>
    </li>
  );
}

/** The worked examples by source class, with how far the learner has got. */
export function Course() {
  useTitle('培训');
  const canStore = useCanStore();
  const has = useMilestones();
  if (!has) return null;
  const isFinished = ({ id }: Example) => has(id, 'finished');
  const finished = EXAMPLES.filter(isFinished).length;
  const madeUp = EXAMPLES.filter(({ isMadeUp }) => isMadeUp).length;
  const next = EXAMPLES.find((example) => !isFinished(example));
  return (
    <div className="page course">
      <div className="page-head">
        <h1>培训</h1>
        <ButtonLink to={routes.exercises}>练习题</ButtonLink>
        <ButtonLink to={routes.blankForms}>空白采集表</ButtonLink>
        {next && (
          <RecordLink className={buttonClass({ variant: 'primary' })} to={routes.example(next.id)}>
            {finished > 0 ? '继续学习' : '开始学习'}：例 {next.number}
          </RecordLink>
        )}
      </div>
      <p className="course-lead">
        <span className="muted">
          手册中的 {EXAMPLES.length - madeUp}{' '}
          个示例，可以一步步看，核对手册印的数，或改了数据再算，都不影响正式记录。2021 年的手册没有示例，另编了 {madeUp}{' '}
          个，标有“虚构”，系数也是虚构的。
        </span>
        {canStore ? (
          <label>
            已学完 {finished} / {EXAMPLES.length} <progress value={finished} max={EXAMPLES.length} />
          </label>
        ) : (
          <span>学习进度现在无法保存</span>
        )}
      </p>
      {[...groupBy(EXAMPLES, ({ method }) => method.sourceClass)].map(([sourceClass, examples]) => (
        <section key={sourceClass}>
          <h2>
            {sourceClass} <small className="muted">{examples.length} 例</small>
          </h2>
          <ul className="example-cards">
            {examples.map((example) => (
              <ExampleCard key={example.id} example={example} has={(milestone) => has(example.id, milestone)} />
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}

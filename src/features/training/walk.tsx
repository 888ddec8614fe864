import { type ReactNode, useLayoutEffect, useMemo, useRef } from 'react';
import { useLocation, useNavigate, useParams } from 'react-router';
import { REPORT_STEP, SUBJECT_STEP, wizardSteps } from '../../engine/records';
import { buildSlides, EXAMPLES, type Slide } from '../../engine/training';
import { GuideContext, useOpenRecord } from '../../ui/contexts';
import { Button, buttonClass } from '../../ui/controls/button';
import { RecordLink } from '../../ui/record-link';
import { Redirect } from '../../ui/redirect';
import { routes } from '../../ui/routes';
import { useReached } from './example-progress';
import { useOpenExample } from './open-example';
import { SceneView } from './scene';
import './stage.css';

/** A presenter's clicker sends Page Up and Page Down. */
const TURNS: Readonly<Record<string, number>> = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1 };
const SCROLLS: Readonly<Record<string, number>> = { ArrowUp: -80, ArrowDown: 80 };

/** Left and right turn the page. Up and down scroll the scene that is given the returned ref. */
function useArrowKeys(previous: string | undefined, next: string | undefined) {
  const scene = useRef<HTMLDivElement>(null);
  const navigate = useNavigate();
  const { search } = useLocation();
  // A layout effect, or a quick second keystroke would still lead to the slide that is already shown.
  useLayoutEffect(() => {
    function onKey(event: KeyboardEvent) {
      const turn = TURNS[event.key];
      const scroll = SCROLLS[event.key];
      const otherHandlers = event.key.startsWith('Arrow') ? 'input, select, [role=dialog]' : '[role=dialog]';
      const isHandledElsewhere = event.target instanceof Element && event.target.closest(otherHandlers);
      if (!(turn || scroll) || isHandledElsewhere || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      if (scroll)
        for (const each of [scene.current, scene.current?.querySelector('.searched-rows')]) each?.scrollBy(0, scroll);
      const pathname = turn && (turn < 0 ? previous : next);
      if (pathname) void navigate({ pathname, search }, { replace: true });
    }
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, [navigate, search, previous, next]);
  return scene;
}

function Player({ step }: { readonly step: string }) {
  const { example, round, roundNumber, isChanged, reset } = useOpenExample();
  const { assessment, addresses } = useOpenRecord();
  const requested = Number(useParams().beat) || 0;
  const slides = useMemo(() => buildSlides(round, assessment), [round, assessment]);

  // Changed inputs may have shortened the step, and the example may not use the step at all.
  const order = wizardSteps(assessment.method).map(({ id }) => id);
  const passed = slides.filter((each) =>
    each.step === step ? each.index <= Math.max(requested, 0) : order.indexOf(each.step) < order.indexOf(step),
  );
  const slide = passed.filter((each) => each.step === step).pop();
  const addressOf = (to: Slide | undefined) => to && `${addresses.step(to.step)}/${to.index}`;
  const inRound = (number: number, stepId: string) =>
    example.rounds[number - 1] && `${routes.example(example.id, number)}/${stepId}`;
  const previous = addressOf(passed[passed.length - (slide ? 2 : 1)]) ?? inRound(roundNumber - 1, REPORT_STEP.id);
  const next = addressOf(slides[passed.length]) ?? inRound(roundNumber + 1, SUBJECT_STEP.id);
  const following = EXAMPLES[example.number];
  const nextLabel = slides[passed.length] ? '下一页' : `下一轮：${example.rounds[roundNumber]?.round}`;
  const [exit, exitLabel] = following ? [routes.example(following.id), '下一例'] : [routes.training, '回到目录'];
  const scene = useArrowKeys(previous, next);
  useReached(next ? 'started' : 'finished');

  return (
    <aside className="frame-aside stage" aria-label="讲解">
      {isChanged && (
        <p className="stage-changed">
          数据已改动，不再是{!example.isMadeUp && '手册的'}原例。
          <Button size="small" onClick={reset}>
            恢复原例
          </Button>
        </p>
      )}
      <div className="stage-scene" ref={scene} key={`${step} ${requested}`} aria-live="polite">
        {slide ? <SceneView scene={slide} /> : <p className="empty">本例用不到本步。</p>}
      </div>
      <footer>
        <progress value={passed.length} max={slides.length} aria-hidden />
        <span data-testid="beat">
          {passed.length} / {slides.length}
        </span>
        <span className="muted stage-hint">← → 翻页，↑ ↓ 滚动</span>
        {previous && (
          <RecordLink className={buttonClass()} to={previous}>
            上一页
          </RecordLink>
        )}
        <RecordLink className={buttonClass({ variant: 'primary' })} to={next ?? exit}>
          {next ? nextLabel : exitLabel}
        </RecordLink>
      </footer>
    </aside>
  );
}

/** Shows the open example a slide at a time, beside the wizard in `children`. */
export function Walk({ children }: { readonly children: ReactNode }) {
  const { step } = useParams();
  const { search } = useLocation();
  const { addresses } = useOpenRecord();
  if (!step) return <Redirect to={{ pathname: addresses.step(SUBJECT_STEP.id), search }} />;
  return (
    <div className="example-walk">
      <GuideContext value={<Player step={step} />}>{children}</GuideContext>
    </div>
  );
}

import { type ReactNode, useLayoutEffect, useMemo, useRef } from 'react';
import { useLocation, useNavigate, useParams } from 'react-router';
import { REPORT_STEP, stepsOf, UNIT_STEP } from '../../engine/records/steps';
import { EXAMPLES } from '../../engine/training/examples/catalogue';
import { type Beat, lessonOf } from '../../engine/training/examples/lesson';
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
const KEYS: Readonly<Record<string, 'previous' | 'next'>> = {
  ArrowLeft: 'previous',
  PageUp: 'previous',
  ArrowRight: 'next',
  PageDown: 'next',
};

const SCROLLS: Readonly<Record<string, number>> = { ArrowUp: -80, ArrowDown: 80 };

/** Left and right turn the page. Up and down scroll the scene that is given the returned ref. */
function useArrowKeys(previous: string | undefined, next: string | undefined) {
  const scene = useRef<HTMLDivElement>(null);
  const navigate = useNavigate();
  const { search } = useLocation();
  // At once, or a quick second press would still lead to the beat that is on show.
  useLayoutEffect(() => {
    function onKey(event: KeyboardEvent) {
      const way = KEYS[event.key];
      const scroll = SCROLLS[event.key];
      const takers = event.key.startsWith('Arrow') ? 'input, select, [role=dialog]' : '[role=dialog]';
      const isTaken = event.target instanceof Element && event.target.closest(takers);
      if (!(way || scroll) || isTaken || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      if (scroll)
        for (const each of [scene.current, scene.current?.querySelector('.searched-rows')]) each?.scrollBy(0, scroll);
      const pathname = way && { previous, next }[way];
      if (pathname) void navigate({ pathname, search }, { replace: true });
    }
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, [navigate, search, previous, next]);
  return scene;
}

function Stage({ step }: { readonly step: string }) {
  const { example, round, roundNumber, isChanged, reset } = useOpenExample();
  const { assessment, addresses } = useOpenRecord();
  const asked = Number(useParams().beat) || 0;
  const beats = useMemo(() => lessonOf(round, assessment), [round, assessment]);

  // A change of the inputs may have shortened the step, and a step may have no part in the example.
  const order = stepsOf(assessment.method).map(({ id }) => id);
  const passed = beats.filter((each) =>
    each.step === step ? each.index <= Math.max(asked, 0) : order.indexOf(each.step) < order.indexOf(step),
  );
  const beat = passed.filter((each) => each.step === step).pop();
  const addressOf = (to: Beat | undefined) => to && `${addresses.step(to.step)}/${to.index}`;
  const inRound = (number: number, at: string) =>
    example.rounds[number - 1] && `${routes.example(example.id, number)}/${at}`;
  const previous = addressOf(passed[passed.length - (beat ? 2 : 1)]) ?? inRound(roundNumber - 1, REPORT_STEP.id);
  const next = addressOf(beats[passed.length]) ?? inRound(roundNumber + 1, UNIT_STEP.id);
  const following = EXAMPLES[example.number];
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
      <div className="stage-scene" ref={scene} key={`${step} ${asked}`} aria-live="polite">
        {beat ? <SceneView scene={beat} /> : <p className="empty">本例用不到这一步。</p>}
      </div>
      <footer>
        <progress value={passed.length} max={beats.length} aria-hidden />
        <span data-testid="beat">
          {passed.length} / {beats.length}
        </span>
        <span className="muted stage-hint">← → 翻页，↑ ↓ 滚动</span>
        {previous && (
          <RecordLink className={buttonClass()} to={previous}>
            上一页
          </RecordLink>
        )}
        {next ? (
          <RecordLink className={buttonClass({ variant: 'primary' })} to={next}>
            {beats[passed.length] ? '下一页' : `下一轮：${example.rounds[roundNumber]?.round}`}
          </RecordLink>
        ) : (
          <RecordLink
            className={buttonClass({ variant: 'primary' })}
            to={following ? routes.example(following.id) : routes.training}
          >
            {following ? '下一例' : '回到目录'}
          </RecordLink>
        )}
      </footer>
    </aside>
  );
}

/** Plays the open example a beat at a time, beside the wizard that it is given. */
export function Walk({ children }: { readonly children: ReactNode }) {
  const { step } = useParams();
  const { search } = useLocation();
  const { addresses } = useOpenRecord();
  if (!step) return <Redirect to={{ pathname: addresses.step(UNIT_STEP.id), search }} />;
  return (
    <div className="example-walk">
      <GuideContext value={<Stage step={step} />}>{children}</GuideContext>
    </div>
  );
}

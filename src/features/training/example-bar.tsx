import { Switch } from 'antd';
import { useId } from 'react';
import { useLocation } from 'react-router';
import { exampleHeading } from '../../engine/training';
import { RecordLink } from '../../ui/record-link';
import { type ExampleView, routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { MadeUpTag } from './made-up';
import { useOpenExample } from './open-example';
import { useSwitch } from './switches';

const VIEWS: readonly (readonly [ExampleView, string])[] = [
  ['walk', '逐步讲解'],
  ['compare', '对照手册'],
  ['what-if', '改数试算'],
  ['handout', '讲义'],
];

const TOGGLES = {
  manual: { label: '按手册取值', hint: '改用示例自己的系数和修约，算法不变' },
  projector: { label: '投影', hint: '大字显示。再按 F11 可以全屏' },
};

function Toggle({ name }: { readonly name: keyof typeof TOGGLES }) {
  const { label, hint } = TOGGLES[name];
  const id = useId();
  const [isOn, turn] = useSwitch(name);
  return (
    <span className="example-toggle" title={hint}>
      <Switch id={id} size="small" checked={isOn} onChange={turn} /> <label htmlFor={id}>{label}</label>
    </span>
  );
}

/** The open example's title, with links to its views. */
export function ExampleBar() {
  const { example, roundNumber } = useOpenExample();
  const { id, number, title, rounds, isMadeUp } = example;
  const { pathname } = useLocation();
  const current = VIEWS.find(([view]) => pathname.startsWith(routes.example(id, roundNumber, view)))?.[0];
  useTitle(`例 ${number} ${title}${isMadeUp ? '（虚构）' : ''}`);
  return (
    <div className="example-bar no-print">
      <RecordLink to={routes.training}>‹ 目录</RecordLink>
      <h1>{exampleHeading(example)}</h1>
      {isMadeUp && <MadeUpTag />}
      {rounds.length > 1 && (current === 'walk' || current === 'what-if') && (
        <nav aria-label="轮次" className="example-rounds">
          {rounds.map(({ round }, index) => (
            <RecordLink
              key={round}
              to={routes.example(id, index + 1, current)}
              aria-current={index + 1 === roundNumber ? 'step' : undefined}
            >
              {round}
            </RecordLink>
          ))}
        </nav>
      )}
      <span className="example-toggles">
        {current !== 'handout' && !isMadeUp && <Toggle name="manual" />}
        <Toggle name="projector" />
      </span>
      <nav className="tabs" aria-label="视图">
        {VIEWS.filter(([view]) => view !== 'compare' || !isMadeUp).map(([view, name]) => (
          <RecordLink
            key={view}
            to={routes.example(id, roundNumber, view)}
            aria-current={view === current ? 'page' : undefined}
          >
            {name}
          </RecordLink>
        ))}
      </nav>
    </div>
  );
}

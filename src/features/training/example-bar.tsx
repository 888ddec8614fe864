import { Switch } from 'antd';
import { useId } from 'react';
import { useLocation } from 'react-router';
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

function Toggle({
  name,
  label,
  hint,
}: {
  readonly name: 'manual' | 'projector';
  readonly label: string;
  readonly hint: string;
}) {
  const id = useId();
  const [isOn, turn] = useSwitch(name);
  return (
    <span className="example-toggle" title={hint}>
      <Switch id={id} size="small" checked={isOn} onChange={turn} /> <label htmlFor={id}>{label}</label>
    </span>
  );
}

/** Says which example is open, and leads to its views. */
export function ExampleBar() {
  const { example, roundNumber } = useOpenExample();
  const { id, number, title, rounds, isMadeUp } = example;
  const { pathname } = useLocation();
  const current = VIEWS.find(([view]) => pathname.startsWith(routes.example(id, roundNumber, view)))?.[0];
  useTitle(`例 ${number} ${title}${isMadeUp ? '（虚构）' : ''}`);
  return (
    <div className="example-bar no-print">
      <RecordLink to={routes.training}>‹ 目录</RecordLink>
      <h1>
        例 {number}　{title}
      </h1>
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
        {current !== 'handout' && !isMadeUp && (
          <Toggle name="manual" label="按手册取值" hint="改用示例自己的系数和修约，算法不变" />
        )}
        <Toggle name="projector" label="投影" hint="大字显示。再按 F11 可以全屏" />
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

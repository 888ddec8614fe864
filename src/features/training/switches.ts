import { useEffect } from 'react';
import { useSearchParams } from 'react-router';

/** A switch that is kept in the URL, so that it stays on from page to page and from example to example. */
export function useSwitch(name: 'manual' | 'projector'): [isOn: boolean, turn: (on: boolean) => void] {
  const [parameters, setParameters] = useSearchParams();
  const others = [...parameters].filter(([key]) => key !== name);
  return [parameters.has(name), (on) => setParameters(on ? [...others, [name, '1']] : others, { replace: true })];
}

/** Sets the class on the whole document, since the top bar and the trace's drawer lie outside the example. */
export function useProjector(): void {
  const [isOn] = useSwitch('projector');
  useEffect(() => {
    const { classList } = document.documentElement;
    classList.toggle('projector', isOn);
    return () => classList.remove('projector');
  }, [isOn]);
}

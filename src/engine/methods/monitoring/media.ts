import type { Scope } from '../../calc/inputs/scope';
import type { Substance } from '../../calc/substance';
import { CUBIC_METRE, HOUR, NORMAL_CUBIC_METRE, type Unit, unit } from '../../calc/unit';
import { substance, type SubstanceKey } from '../../reference/substances';

export type MonitoredMedium = '废水' | '废气';

export interface Stream {
  readonly medium: MonitoredMedium;
  /** The substance under which its volume is reported. */
  readonly carrier: Substance;
  readonly volume: Unit;
  readonly flow: Unit;
  readonly concentration: Unit;
  /** An outlet's flow or annual volume, unless 0, gets a warning outside these. They are this app's own, and wide. */
  readonly flowRange: readonly [number, number];
  readonly volumeRange: readonly [number, number];
  /** The pollutants that a form offers. Any other can be named. */
  readonly usual: readonly SubstanceKey[];
}

export const MONITORED_STREAMS: Readonly<Record<MonitoredMedium, Stream>> = {
  废水: {
    medium: '废水',
    carrier: substance('wastewater'),
    volume: CUBIC_METRE,
    flow: CUBIC_METRE.over(HOUR),
    concentration: unit('毫克/升'),
    flowRange: [0.01, 2e5],
    volumeRange: [100, 2e9],
    usual: ['cod', 'nh3n', 'tn', 'tp', 'bod5', 'oil', 'petroleum', 'phenol', 'cyanide', 'hg', 'cd', 'pb', 'as', 'cr'],
  },
  废气: {
    medium: '废气',
    carrier: substance('flueGas', '废气'),
    volume: NORMAL_CUBIC_METRE,
    flow: NORMAL_CUBIC_METRE.over(HOUR),
    concentration: unit('毫克/标立方米'),
    flowRange: [20, 1e7],
    volumeRange: [1e5, 1e11],
    usual: ['so2', 'nox', 'pm', 'vocs', 'nh3', 'hg', 'cd', 'pb', 'as', 'cr'],
  },
};

export const isGas = (scope: Scope): boolean => scope.root.choice('medium') === '废气';

export const isInlet = (scope: Scope): boolean => scope.root.choice('point') === '进口';

/** Until the medium is chosen, the form is that for water. Nothing is calculated then. */
export const monitoredStream = (scope: Scope): Stream => MONITORED_STREAMS[isGas(scope) ? '废气' : '废水'];

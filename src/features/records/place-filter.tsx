import { useMemo } from 'react';
import { NO_TOWNSHIP } from '../../engine/aggregate/review/coverage';
import { compareNames } from '../../engine/calc/name-order';
import { regionOf, type Whereabouts } from '../../engine/records/places';
import { isPlaceholder, liesIn, lineageOf, type Region } from '../../engine/reference/regions';
import { FilterSelect } from '../../ui/controls/select';
import type { Filters } from './use-view';

/** The province first. */
const chainOf = (region: Region): Region[] =>
  lineageOf(region)
    .filter((each) => each === region || !isPlaceholder(each))
    .reverse();

function levelOf({ code }: Region): string {
  if (code.endsWith('0000')) return '省份';
  return code.endsWith('00') ? '地市' : '区县';
}

/** The levels at which there is a choice, down to the region that is chosen or is the only one. */
function levelsOf(places: ReadonlySet<Whereabouts>, chosen: Region | undefined) {
  const path = chosen ? chainOf(chosen) : [];
  let chains = [...new Set([...places].map(({ region }) => region))].flatMap((each) => (each ? [chainOf(each)] : []));
  const levels: { above: string; options: Region[]; value: string }[] = [];
  let within: Region | undefined;
  for (let depth = 0; ; depth += 1) {
    const found = [...chains, path].flatMap((chain) => chain[depth] ?? []);
    const options = [...new Map(found.map((each) => [each.code, each])).values()];
    options.sort((a, b) => Number(a.code) - Number(b.code));
    if (options.length > 1 || (chosen && depth === path.length - 1)) {
      levels.push({ above: levels[levels.length - 1]?.value ?? '', options, value: path[depth]?.code ?? '' });
    }
    const next = path[depth] ?? (options.length === 1 ? options[0] : undefined);
    if (!next) return { levels, within: options.length === 0 ? within : undefined };
    within = next;
    chains = chains.filter((chain) => chain[depth]?.code === next.code);
  }
}

interface Props {
  readonly places: ReadonlySet<Whereabouts>;
  readonly filters: Filters;
  readonly onChange: (change: Partial<Filters>) => void;
}

export function PlaceFilter({ places, filters: { region, township }, onChange }: Props) {
  const { levels, within } = useMemo(() => levelsOf(places, regionOf(region)), [places, region]);
  const townships = useMemo(() => {
    const here = [...places].filter((place) => within && place.region && liesIn(place.region, within));
    const names = new Set([...here.map((place) => place.township?.name ?? NO_TOWNSHIP), township].filter(Boolean));
    return [...names].sort((a, b) => Number(a === NO_TOWNSHIP) - Number(b === NO_TOWNSHIP) || compareNames(a, b));
  }, [places, within, township]);
  return (
    <>
      {levels.map(({ above, options, value }) => {
        const level = options[0] ? levelOf(options[0]) : '';
        return (
          <FilterSelect
            key={`${level}${above}`}
            label={level}
            all={`全部${level}`}
            options={options.map(({ code, name }) => ({ value: code, label: name }))}
            value={value}
            onChange={(code) => onChange({ region: code || above, township: '' })}
          />
        );
      })}
      {(townships.length > 1 || township) && (
        <FilterSelect
          label="乡镇"
          all="全部乡镇"
          options={townships.map((name) => ({ value: name, label: name }))}
          value={township}
          onChange={(name) => onChange({ township: name })}
        />
      )}
    </>
  );
}

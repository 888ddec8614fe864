import { useMemo } from 'react';
import { NO_TOWNSHIP } from '../../engine/aggregate';
import { compareNames } from '../../engine/calc';
import { findCanonicalRegion, type SubjectLocation } from '../../engine/records';
import { isPlaceholder, liesIn, lineageOf, type Region } from '../../engine/reference';
import { FilterSelect } from '../../ui/controls/select';
import type { Filters } from './use-list-view';

/** From the province down to the region. */
const regionChain = (region: Region): Region[] =>
  lineageOf(region)
    .filter((each) => each === region || !isPlaceholder(each))
    .reverse();

function levelName({ code }: Region): string {
  if (code.endsWith('0000')) return '省份';
  return code.endsWith('00') ? '地市' : '区县';
}

/** The levels that offer a choice, down to the chosen or only region. `within` is that region, if it is a leaf. */
function listLevels(places: ReadonlySet<SubjectLocation>, chosen: Region | undefined) {
  const path = chosen ? regionChain(chosen) : [];
  const regions = new Set([...places].flatMap(({ region }) => region ?? []));
  let chains = [...regions].map(regionChain);
  const levels: { parentCode: string; options: Region[]; value: string }[] = [];
  let within: Region | undefined;
  for (let depth = 0; ; depth += 1) {
    const found = [...chains, path].flatMap((chain) => chain[depth] ?? []);
    const options = [...new Map(found.map((each) => [each.code, each])).values()];
    options.sort((a, b) => Number(a.code) - Number(b.code));
    if (options.length > 1 || (chosen && depth === path.length - 1)) {
      levels.push({ parentCode: levels[levels.length - 1]?.value ?? '', options, value: path[depth]?.code ?? '' });
    }
    const next = path[depth] ?? (options.length === 1 ? options[0] : undefined);
    if (!next) return { levels, within: options.length === 0 ? within : undefined };
    within = next;
    chains = chains.filter((chain) => chain[depth]?.code === next.code);
  }
}

interface Props {
  readonly places: ReadonlySet<SubjectLocation>;
  readonly filters: Filters;
  readonly onChange: (change: Partial<Filters>) => void;
}

export function PlaceFilter({ places, filters: { region, township }, onChange }: Props) {
  const { levels, within } = useMemo(() => listLevels(places, findCanonicalRegion(region)), [places, region]);
  const townships = useMemo(() => {
    const here = [...places].filter((place) => within && place.region && liesIn(place.region, within));
    const names = new Set([...here.map((place) => place.township?.name ?? NO_TOWNSHIP), township].filter(Boolean));
    return [...names].sort((a, b) => Number(a === NO_TOWNSHIP) - Number(b === NO_TOWNSHIP) || compareNames(a, b));
  }, [places, within, township]);
  const setTownship = (name: string) => onChange({ township: name });
  return (
    <>
      {levels.map(({ parentCode, options, value }) => {
        const level = options[0] ? levelName(options[0]) : '';
        return (
          <FilterSelect
            key={`${level}${parentCode}`}
            label={level}
            all={`全部${level}`}
            options={options.map(({ code, name }) => ({ value: code, label: name }))}
            value={value}
            onChange={(code) => onChange({ region: code || parentCode, township: '' })}
          />
        );
      })}
      {(townships.length > 1 || township) && (
        <FilterSelect label="乡镇" all="全部乡镇" options={townships} value={township} onChange={setTownship} />
      )}
    </>
  );
}

import { BASE_FERTILISER, COEFFICIENTS as C, type County, NAMES, WATER } from './county';

// The county's totals in plain arithmetic, from the manuals' formulas. Nothing here may import the engine.

const { entries, keys } = Object;
const sum = (figures: number[]) => figures.reduce((all, each) => all + each, 0);

export const SEWAGE = '废水';
export const GAS = '废气量';

/** Each part's discharges, in tonnes, and in m³ for the two volumes. */
export function dischargesOf(county: County) {
  const parts: Record<string, Record<string, number>> = {};
  const into = (part: string) => (key: string, amount: number) => {
    const [own, name] = [(parts[part] ??= {}), NAMES[key] ?? key];
    own[name] = (own[name] ?? 0) + amount;
  };
  factories(county, into('重点调查单位'));
  for (const [key, tonnes] of entries(county.nonKey)) into('非重点调查单位')(key, tonnes);
  crops(county, into('种植业'));
  livestock(county, into('畜禽养殖业'));
  urbanSewage(county, into('城镇生活污水'));
  ruralSewage(county, into('农村生活污水'));
  householdAir(county, into('生活及其他废气'));
  into('垃圾和危险废物处理厂')('nox', (county.waste * C.incinerator.discharged) / 1e6);
  for (const [type, count] of entries(county.vehicles)) {
    for (const key of keys(C.vehicles[type])) into('机动车')(key, (count * C.vehicles[type][key]) / 1e6);
  }
  return parts;
}

type Add = (key: string, amount: number) => void;

function factories(county: County, add: Add) {
  for (const { trade, output, k, coal, gas } of county.factories) {
    const treated = (key: string, tonnes: number, percent: number) => add(key, tonnes * (1 - (percent / 100) * k));
    // Tables 2921 and 2922 of the 292 manual, with 活性炭吸附 and 袋式除尘.
    if (trade === 'film') {
      add(GAS, output * 120_000);
      treated('vocs', (output * 2.5) / 1e3, 21);
    } else if (trade === 'pipe') {
      add(GAS, output * 70_000);
      treated('vocs', (output * 1.5) / 1e3, 21);
      treated('pm', (output * 6) / 1e3, 99);
    } else if (trade === 'beer') {
      for (const [key, [grams, percent]] of entries(C.beer)) treated(key, (output * grams) / 1e6, percent);
      for (const [key, [kg, percent]] of entries(C.coalBoiler)) treated(key, (coal * kg) / 1e3, percent);
    } else {
      for (const [key, [kg, percent]] of entries(C.dyeing)) treated(key, (output * kg) / 1e3, percent);
      for (const [key, kg] of entries(C.gasBoiler)) add(key, (gas * kg) / 1e3);
    }
  }
}

function crops({ crops: own }: County, add: Add) {
  for (const [key, kg] of entries(C.crops.农作物)) {
    const element = key === 'tp' ? 'phosphorus' : 'nitrogen';
    add(key, ((own.sown * kg + own.orchards * C.crops.园地[key]) * own[element]) / BASE_FERTILISER[element] / 1e3);
  }
}

function livestock({ herds, farm }: County, add: Add) {
  // The farm's pigs are among the county's.
  for (const [kind, count] of entries({ ...farm, ...herds })) {
    for (const key of keys(C.herds[kind])) add(key, (count * C.herds[kind][key]) / 1e3);
  }
}

/** 10,000 m³ at 1 mg/L is 0.01 t. */
const load = (volume: number, concentration: number) => (volume * concentration) / 100;

function urbanSewage({ waterUse, plants }: County, add: Add) {
  const reused = ({ reclaimed, domestic, treated }: County['plants'][number]) => (reclaimed * domestic) / treated;
  const released = waterUse * C.urban.ratio - sum(plants.map(reused));
  add(SEWAGE, released * 1e4);
  for (const key of keys(WATER)) {
    const entering = sum(plants.map((each) => load(each.domestic, each.influent[key])));
    const leaving = sum(plants.map((each) => load(each.domestic - reused(each), each.effluent[key])));
    add(key, Math.max(load(released, C.urban.concentrations[key]) - (entering - leaving), leaving));
  }
}

function ruralSewage({ rural }: County, add: Add) {
  const personDays = rural.population * 1e4 * 365;
  add(SEWAGE, (personDays * C.rural.litres) / 1e3);
  for (const [key, grams] of entries(C.rural.grams)) {
    add(key, ((personDays * grams) / 1e6) * (1 - ((rural.treated / rural.villages) * C.rural.removal[key]) / 100));
  }
}

function householdAir({ air, factories: keyUnits }: County, add: Add) {
  const coal = air.coal * 1e4 - sum(keyUnits.map((each) => each.coal));
  const gas = air.gas - sum(keyUnits.map((each) => each.gas));
  for (const [key, kg] of entries(C.fuels.煤炭)) add(key, (coal * kg + gas * C.fuels.天然气[key]) / 1e3);
  for (const [name, kg] of entries(C.activities)) {
    add('vocs', ((name === '汽车修补' ? air.cars : air.population) * kg) / 1e3);
  }
}

/** Formula 2 of the sludge manual, S = r k₂ P, with r for medium solids and k₂ from its table 2. */
export const sludgeOf = ({ plants }: County) =>
  sum(
    plants.map(({ process, treated, influent, effluent }) => {
      const k2 = process === 'SBR类工艺' ? 1.3 : 1.1;
      return 1.3 * k2 * load(treated, influent.cod - effluent.cod);
    }),
  );

import { MANUALS } from '../../reference/manuals';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { wholeArea } from '../shared/area-level';
import { censusZones } from '../shared/households';
import { townCoefficients } from './coefficients';
import { meanConcentrations, reportUnusedReadings } from './concentration';
import { districtDischarge, matchPlantRows } from './discharge';
import { groupDistricts } from './districts';
import { urbanExercise } from './exercise';
import { areaLoads, sumLoads } from './generation';
import { urbanFields } from './inputs';
import { cityClasses, URBAN_TABLES } from './tables';
import { TOWN_DEFINITIONS, TOWN_TYPES } from './terms';
import { perCapitaUse } from './water-use';

export const censusUrban = defineMethod({
  id: 'census.urban',
  part: PARTS.urban,
  edition: 'census',
  manualLevel: 'city',
  size: NO_SIZE,
  examples: { 'urban-sewage': 5 },
  topics: [
    {
      id: 'urban',
      title: '城镇生活污水',
      summary: '一个城市的市区、县城和镇区',
      tables: [censusZones, cityClasses, ...Object.values(URBAN_TABLES)].map((table) => ({ table })),
      exercise: urbanExercise,
      keywords: ['城市', '地级市', '市区', '县城', '镇区', '排污口', '折污系数', 'S105', 'S201', 'S202'],
      manual: MANUALS.households,
      part: '第一分册 城镇生活源水污染物产污校核系数',
      volume: 1,
      covers: [
        '本地区的市区、县城和镇区里，居民家庭和公共服务（餐饮、宾馆、商业、学校、机关等）排出的生活污水，以及其中的化学需氧量、五日生化需氧量、氨氮、总氮、总磷和动植物油。',
      ],
      excludes: ['农村居民，他们按行政村核算。', '浇洒道路、绿地和市政用水。', '台湾、香港和澳门。'],
      notes: [
        ...TOWN_TYPES.map((type) => `“${type}”指${TOWN_DEFINITIONS[type]}。`),
        '手册的系数用于校核普查数据：人均用水量和每个监测值，在上下限之内的直接采用，超出的改用平均值。',
        '浓度指管网末端的，即排入水体或进入污水处理厂之前。化粪池的作用已包含在内，不再扣除。',
        '只有人口数的也能估算：按市区、县城、镇区填常住人口，其余留空，就都取手册的平均值。',
      ],
    },
  ],
  steps: [
    {
      id: 'water',
      title: '人均用水量',
      intro: '获取 S201、S202 表的用水量和人口，算出人均日生活用水量。超出校核范围的，改用手册的平均值。',
      shows: 'coefficients',
    },
    {
      id: 'concentration',
      title: '平均浓度',
      intro: '监测值逐个校核后按水量加权，再取污水处理厂和排污口两者的平均。没有监测数据的可以不填，取手册的平均值。',
      shows: 'coefficients',
    },
    {
      id: 'generation',
      title: '计算产生量',
      intro: '折污系数是污水量与用水量之比，由校核后的人均用水量确定。本步无须填写。',
      shows: 'coefficients',
    },
    {
      id: 'discharge',
      title: '计算排放量',
      intro: '按区县扣除污水处理厂的去除量。排放量不得低于本区县污水处理厂生活部分的排放量。',
    },
  ],
  fields: urbanFields,
  calculate(input, work) {
    const rows = input.areas.value ?? [];
    const districts = groupDistricts(work, rows);
    const types = TOWN_TYPES.filter((type) => rows.some((row) => row.type.value === type));
    const coefficients = townCoefficients(work, input, types);
    const water = work.section('water', '计算人均日生活用水量', { id: 'areas' });

    // Formula 4-2 comes first, since all areas of one type share its result.
    const towns = coefficients.map((town) => ({ ...town, c: meanConcentrations(work, input, town) }));
    reportUnusedReadings(work, input, types);

    // Formulas 4-1, 4-3 and 4-4, for each area.
    const byArea = work.section('generation', '各市区、县城和镇区的产生量');
    const byDistrict = work.section('generation', '各区县的产生量');
    // A row without a name, such as the second of two merged cells pasted from a sheet, may be any district's.
    const blankNames = rows.map(({ district }) => district).filter(({ value }) => value === undefined);
    const generated = districts.all.map((district) => {
      const areas = district.areas.flatMap((area) => {
        const town = towns.find(({ type }) => type === area.type);
        if (!town) return [];
        const q = perCapitaUse(water, area, town.perCapitaUse).needs(input.areasBy);
        return areaLoads(byArea, area, town, q);
      });
      const needed = [...blankNames, ...district.rows.map(({ type }) => type)];
      return { district, loads: sumLoads(byDistrict, 'generated', areas, needed, { part: district.part }) };
    });
    const neededByCity = [input.region, input.areas, ...blankNames];
    const districtLoads = generated.map(({ loads }) => loads);
    sumLoads(work.section('generation', `${wholeArea(input.$)}产生量`), 'generated', districtLoads, neededByCity);

    // Formulas 4-5 and 4-6, for each district.
    const plants = matchPlantRows(work, input, districts);
    const discharge = work.section('discharge', '各区县的排放量');
    const discharged = generated.map(({ district, loads }) => districtDischarge(discharge, district, plants, loads));
    sumLoads(work.section('discharge', `${wholeArea(input.$)}排放量`), 'discharged', discharged, neededByCity);
  },
});

import sanitary from '../../../../coefficients/census-1-facilities/waste-1.csv?raw';
import simple from '../../../../coefficients/census-1-facilities/waste-2.csv?raw';
import incineratorLeachate from '../../../../coefficients/census-1-facilities/waste-3.csv?raw';
import furnaces from '../../../../coefficients/census-1-facilities/waste-4.csv?raw';
import indoorCompost from '../../../../coefficients/census-1-facilities/waste-5.csv?raw';
import coal from '../../../../coefficients/census-1-facilities/waste-coal.csv?raw';
import { MANUALS } from '../../reference/manuals';
import { Table } from '../../reference/table';

const manual = MANUALS.facilities;

const generationColumns = <K extends string>(...keys: K[]) => ({
  generation: { header: '产污核算系数', keys, range: 'generationRange' },
  generationRange: { header: '产污校核系数', keys, isRange: true },
});

const dischargeColumns = {
  discharge: { header: '排污核算系数', range: 'dischargeRange' },
  dischargeRange: { header: '排污校核系数', isRange: true },
};

const leachateKeys = { zone: '区域', substance: '污染物指标', treatment: '末端治理组合工艺类别' };

export const sanitaryLandfillTable = new Table({
  id: 'waste-1',
  manual,
  csv: sanitary,
  keys: leachateKeys,
  columns: { ...generationColumns('zone', 'substance'), ...dischargeColumns },
});

export const simpleLandfillTable = new Table({
  id: 'waste-2',
  manual,
  csv: simple,
  keys: { zone: '区域', substance: '污染物指标' },
  columns: generationColumns('zone', 'substance'),
});

export const incineratorLeachateTable = new Table({
  id: 'waste-3',
  manual,
  csv: incineratorLeachate,
  keys: leachateKeys,
  columns: {
    ...generationColumns('zone', 'substance'),
    ...dischargeColumns,
    compacted: { header: '经中转站压缩的产污核算系数', keys: ['zone', 'substance'], range: 'generationRange' },
  },
});

export const furnaceTable = new Table({
  id: 'waste-4',
  manual,
  csv: furnaces,
  keys: { furnace: '焚烧炉炉型', substance: '污染物指标', treatment: '末端治理技术名称' },
  columns: { ...generationColumns('furnace', 'substance'), ...dischargeColumns },
});

export const indoorCompostTable = new Table({
  id: 'waste-5',
  manual,
  csv: indoorCompost,
  keys: { substance: '污染物指标' },
  columns: generationColumns('substance'),
});

export const coalTable = new Table({
  id: 'waste-coal',
  manual,
  csv: coal,
  keys: { substance: '污染物指标', coal: '煤种', desulfurizer: '脱硫剂', control: '末端处理技术名称' },
  columns: {
    generation: { header: '产污系数', keys: ['substance', 'coal', 'desulfurizer'] },
    discharge: { header: '排污系数' },
  },
});

import fuels from '../../../../coefficients/census-2-households/energy-6-1.csv?raw';
import provinces from '../../../../coefficients/census-2-households/energy-6-2.csv?raw';
import { MANUALS } from '../../reference/manuals';
import { Table } from '../../reference/table';

export const fuelTable = new Table({
  id: 'energy-6-1',
  manual: MANUALS.households,
  csv: fuels,
  keys: { fuel: '燃料' },
  columns: {
    pm25: { header: 'PM2.5' },
    so2: { header: '二氧化硫' },
    nox: { header: '氮氧化物' },
    vocs: { header: 'TVOC' },
  },
});

/** Coal's sulfur dioxide, where its sulfur content is not known. */
export const provinceTable = new Table({
  id: 'energy-6-2',
  manual: MANUALS.households,
  csv: provinces,
  keys: { province: '省份' },
  columns: { briquette: { header: '型煤', unit: '千克/吨' }, lumpCoal: { header: '块煤', unit: '千克/吨' } },
});

import { TONNE, unit } from '../../calc/unit';

const GAS = unit('万立方米');
const SOLID = { unit: TONNE, plausible: [0.1, 20_000_000] } as const;

/** Table 6-1's rows. The plausible ranges are ours, and run from a village to a province. */
export const FUELS = {
  briquette: { ...SOLID, label: '型煤', row: '型煤（洁净煤）' },
  lumpCoal: { ...SOLID, label: '块煤', row: '块煤（其他燃煤）' },
  straw: { ...SOLID, label: '秸秆', row: '秸秆' },
  firewood: { ...SOLID, label: '薪柴', row: '薪柴' },
  lpg: { label: '液化石油气', row: '液化石油气', unit: TONNE, plausible: [0.1, 3_000_000] },
  coalGas: { label: '煤气', row: '煤气', unit: GAS, plausible: [0.01, 200_000] },
  naturalGas: { label: '天然气', row: '天然气', unit: GAS, plausible: [0.01, 1_000_000] },
} as const;

export type Fuel = keyof typeof FUELS;

export const COALS = ['briquette', 'lumpCoal'] as const;
export const BIOMASS = ['straw', 'firewood'] as const;
export const GASES = ['lpg', 'coalGas', 'naturalGas'] as const;

export type Coal = (typeof COALS)[number];
export const isCoal = (fuel: Fuel): fuel is Coal => COALS.some((coal) => coal === fuel);

import { codeOf, SEEDS, type Series } from '../../engine/training/exercises/code';

export const newCode = (series: Series): string => codeOf(series, Math.floor(Math.random() * SEEDS));

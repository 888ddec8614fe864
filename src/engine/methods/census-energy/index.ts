import type { Method } from '../../core/method';
import { censusEnergy } from './method';

export const methods: readonly Method[] = [censusEnergy];

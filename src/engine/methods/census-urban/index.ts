import type { Method } from '../../core/method';
import { censusUrban } from './method';

export const methods: readonly Method[] = [censusUrban];

import type { Method } from '../../core/method';
import { censusVocs } from './method';

export const methods: readonly Method[] = [censusVocs];

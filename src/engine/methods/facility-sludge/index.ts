import type { Method } from '../../core/method';
import { facilitySludge } from './method';

export const methods: readonly Method[] = [facilitySludge];

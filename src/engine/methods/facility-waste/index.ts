import type { Method } from '../../core/method';

export const methods: readonly Method[] = [];

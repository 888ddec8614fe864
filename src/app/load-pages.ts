/** Every page but the home page, which opens sooner without them. */
export const loadPages = () => import('./pages');

// The single file's entry. Its one script is both the page and the worker, and each starts only its own modules.
void (typeof document === 'undefined' ? import('../worker/tasks') : import('./main'));

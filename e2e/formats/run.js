import { loadConfigFromFile, runnerImport } from 'vite';

// The engine loads its tables through Vite, so Node cannot run the script by itself.
const { config } = await loadConfigFromFile({ command: 'build', mode: 'cli' });
for (const [name, value] of Object.entries(config.define)) globalThis[name] = JSON.parse(value);
await runnerImport('./e2e/formats/make-fixtures.ts');
// The database keeps a channel open.
process.exit();

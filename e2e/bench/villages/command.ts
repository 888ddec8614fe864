import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type County, SUBSTANCES } from './made-up';

/** Has the process say, as it ends, what it took. On Linux `maxRSS` may be its parent's, so its own peak is read. */
const REPORT = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync, writeSync } from 'node:fs';
  process.on('exit', () => {
    const usage = process.resourceUsage();
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
    writeSync(3, JSON.stringify({ ...usage, maxRSS: Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? usage.maxRSS) }));
  });
`)}`;

/** Runs `calc`, from the start of its process to the end, with its answer going to a file. */
export function calc(file: string) {
  const answer = `${file}.answer.json`;
  const output = openSync(answer, 'w');
  const start = performance.now();
  const ended = spawnSync(process.execPath, ['--import', REPORT, 'lib/main.js', 'calc', file], {
    stdio: ['ignore', output, 'inherit', 'pipe'],
    // Behind a proxy this is set, and Node then reads every certificate before it runs a line.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  if (ended.status !== 0) throw new Error(`calc failed on ${file}`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(String(ended.output[3]));
  return {
    seconds,
    processorSeconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
    outcomes: JSON.parse(readFileSync(answer, 'utf8')),
  };
}

/** Every county that the manual classifies, with the coefficients that `calc` looks up for it. */
export function countiesWithCoefficients(folder: string): County[] {
  const divisions = readFileSync('coefficients/regions/divisions.csv', 'utf8');
  const codes = divisions.match(/^\d{4}(?!00)\d\d(?=,)/gm) ?? [];
  const file = join(folder, 'counties.json');
  writeFileSync(file, JSON.stringify(codes.map((region) => ({ method: 'census.village', input: { region } }))));
  const { outcomes } = calc(file);
  return codes.flatMap((code, at) => {
    const cells = Object.entries<number>(outcomes[at].coefficients);
    const cell = (end: string) => cells.find(([id]) => id.endsWith(end))?.[1] ?? NaN;
    const coefficients = SUBSTANCES.flatMap((key) => [
      cell(`无水冲式厕所|${key}|generation`),
      cell(`有水冲式厕所|${key}|generation`),
      cell(`有水冲式厕所|${key}|${key === 'wastewater' ? 'generation' : 'septicTank'}`),
    ]);
    return coefficients.includes(NaN) ? [] : { code, coefficients };
  });
}

// npm run fuzz -- [TARGET…] [--seconds 30] [--inputs N] [--seed N] [--cap 10] [--memory 1024] [--show]
/* oxlint-disable no-await-in-loop -- one input at a time, so that a hang or a crash has one cause */
import { fork } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'vite';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string', default: '30' },
    inputs: { type: 'string' },
    seed: { type: 'string', default: String(randomInt(2 ** 30)) },
    cap: { type: 'string', default: '10' },
    memory: { type: 'string', default: '1024' },
    show: { type: 'boolean', default: false },
  },
});
const [seconds, firstSeed, cap, memory] = [values.seconds, values.seed, values.cap, values.memory].map(Number);
const MOST_FAULTS = 8;

const folder = mkdtempSync(join(tmpdir(), 'chanpaiwu-fuzz-'));
let child;
process.on('exit', () => {
  child?.kill('SIGKILL');
  rmSync(folder, { recursive: true, force: true });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

await build({
  configFile: false,
  logLevel: 'error',
  publicDir: false,
  define: { APP_VERSION: '"fuzz"', ENGINE_VERSION: '"fuzz"' },
  ssr: { noExternal: true },
  build: { ssr: 'e2e/fuzz/child.ts', outDir: folder, rolldownOptions: { output: { entryFileNames: 'child.mjs' } } },
});

/** The child's next message, or why there was none. */
function reply(limit) {
  return new Promise((resolve) => {
    const from = child;
    const end = (result) => {
      clearTimeout(timer);
      from.off('message', end).off('exit', onExit);
      resolve(result);
    };
    const onExit = (code, signal) => end({ fault: `It crashed (${signal ?? code}).` });
    const timer = setTimeout(() => end({ fault: `It took more than ${limit} s.` }), limit * 1000);
    from.on('message', end).on('exit', onExit);
  });
}

/** Starts a fresh child, and gives the targets' names. */
async function restart() {
  child?.kill('SIGKILL');
  child = fork(join(folder, 'child.mjs'), { execArgv: [`--max-old-space-size=${memory}`] });
  const { names, fault } = await reply(120);
  if (fault) throw new Error(`The fuzzer did not start. ${fault}`);
  return names;
}

async function fuzz(name) {
  const tally = { inputs: 0, accepted: 0, faults: 0, 'slowest, CPU ms': 0, 'its seed': 0, 'peak MB': 0 };
  const end = Date.now() + seconds * 1000;
  const goesOn = () => (values.inputs ? tally.inputs < Number(values.inputs) : Date.now() < end);
  while (goesOn() && tally.faults < MOST_FAULTS) {
    const seed = firstSeed + tally.inputs;
    child.send({ name, seed, isShown: values.show });
    const { isAccepted, ms = 0, megabytes = 0, ...rest } = await reply(cap);
    // Buffers lie outside the heap, and so outside its cap.
    const fault = rest.fault ?? (megabytes > 1.5 * memory && `It took ${Math.round(megabytes)} MB.`);
    tally.inputs += 1;
    if (isAccepted) tally.accepted += 1;
    if (ms > tally['slowest, CPU ms']) Object.assign(tally, { 'slowest, CPU ms': Math.round(ms), 'its seed': seed });
    tally['peak MB'] = Math.max(tally['peak MB'], Math.round(megabytes));
    if (!fault) continue;
    tally.faults += 1;
    console.log(`\n${fault.slice(0, 1200)}\nTo repeat it: npm run fuzz -- ${name} --seed ${seed} --inputs 1 --show`);
    await restart();
  }
  return tally;
}

const names = await restart();
const unknown = positionals.find((name) => !names.includes(name));
if (unknown) throw new Error(`There is no target "${unknown}". There are: ${names.join(', ')}.`);
if (![seconds, firstSeed, cap, memory, Number(values.inputs ?? 1)].every(Number.isFinite)) {
  throw new Error('Each option but --show takes a number.');
}
console.log(`Seeds from ${firstSeed}; at most ${cap} s for an input, and a heap of ${memory} MB.`);
const tallies = {};
for (const name of positionals.length > 0 ? positionals : names) {
  if (Object.keys(tallies).length > 0) await restart();
  tallies[name] = await fuzz(name);
}
console.table(tallies);
process.exit(Object.values(tallies).some(({ faults }) => faults > 0) ? 1 : 0);

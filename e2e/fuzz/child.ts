import 'fake-indexeddb/auto';
import { inspect } from 'node:util';
import { attempt } from './target';
import { TARGETS } from './targets';

// Tries one input for each message. Its parent keeps the time, since a hang here would stop any timer too.

const cpuMs = (): number => Object.values(process.cpuUsage()).reduce((sum, each) => sum + each) / 1000;
const show = (input: unknown) => console.log(inspect(input, { maxStringLength: 6000 }));

async function answer({ name, seed, isShown }: { name: string; seed: number; isShown: boolean }): Promise<void> {
  const start = cpuMs();
  const outcome = await attempt(TARGETS[name], seed, isShown ? show : undefined).then(
    (isAccepted) => ({ isAccepted }),
    (error) => ({ fault: String(error?.stack ?? error) }),
  );
  process.send?.({ ...outcome, ms: cpuMs() - start, megabytes: process.resourceUsage().maxRSS / 1024 });
}

process.on('message', (job: Parameters<typeof answer>[0]) => void answer(job));
process.on('disconnect', () => process.exit());
process.send?.({ names: Object.keys(TARGETS) });

import { expect } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Chance } from '../fuzz/chance';
import { link } from '../support/actions';
import { SINGLE_FILE } from '../support/app';
import { manyVillages } from '../support/tables';
import { type Running, startChromium } from './chromium';
import { checkWhole, contentsOf, importing, type Job, readStores, typing } from './jobs';
import { Witness } from './witness';

const ROWS = 200;
/** Fewer than a village takes keys, so that a kill comes before its typing ends. */
const MOST_WRITES = 15;

type Work = 'typing' | 'importing';
/** The instant of 已保存 or 已导入; a random time into a write; a random time into the work. */
type Moment = 'as shown' | 'in a write' | 'at any time';

// Writes are short, so kills that were all at any time would seldom meet one.
const ROUNDS: readonly (readonly [Work, Moment])[] = [
  ['importing', 'as shown'],
  ['typing', 'as shown'],
  ['importing', 'in a write'],
  ['typing', 'in a write'],
  ['importing', 'at any time'],
  ['typing', 'at any time'],
  ['importing', 'in a write'],
  ['typing', 'in a write'],
];

/** How long the last whole write of each kind took, in ms. */
type Durations = Record<Work, number>;

/** Works until the moment has come, and kills the browser. Gives what the page had reported by then. */
async function killDuring(
  job: Job,
  [work, moment]: (typeof ROUNDS)[number],
  running: Running,
  chance: Chance,
  took: Durations,
) {
  const witness = new Witness();
  let isKilled = false;
  try {
    await job.prepare(running.page);
    await witness.watch(running.page);
    let began = 0;
    witness.on('began', () => (began = performance.now()));
    witness.on('ended', () => (took[work] = performance.now() - began));

    await new Promise<void>((done, fail) => {
      const kill = () => {
        isKilled = true;
        running.kill().then(done, fail);
      };
      const killWithin = (ms: number) => setTimeout(kill, (ms * chance.below(1000)) / 1000);
      // Keys that come faster than the disk share a write, so the count may never be reached.
      let left = work === 'typing' ? 1 + chance.below(MOST_WRITES) : 1;
      // Counted from a write or the click, so that a slow machine is not always killed before it has begun.
      if (moment === 'at any time' && work === 'typing')
        witness.on('began', () => (left -= 1) === 0 && killWithin(500));
      if (moment === 'at any time' && work === 'importing') killWithin(200 + 1.5 * took.importing);
      if (moment === 'as shown') witness.on('shown', () => (left -= 1) === 0 && kill());
      if (moment === 'in a write') witness.on('began', () => (left -= 1) === 0 && killWithin(took[work]));
      job
        .work(running.page)
        .then(() => sleep(work === 'typing' ? 3000 : 60_000, undefined, { ref: false }))
        .then(kill, (error) => isKilled || fail(error));
    });
    return { shown: witness.shown, isInWrite: witness.isWriting };
  } finally {
    witness.close();
  }
}

const blankTally = () => ({ kills: 0, 'had shown a save': 0, 'inside a write': 0, 'of those, left undone': 0 });

/** Kills a browser again and again on one profile. It throws at the first loss, and leaves that profile to be looked at. */
export async function soak(kills: number, seed: number, say: (line: string) => void = () => {}) {
  const chance = new Chance(seed);
  const profile = mkdtempSync(join(tmpdir(), 'chanpaiwu-soak-'));
  const villages = manyVillages(kills * ROWS);
  const tallies = { typing: blankTally(), importing: blankTally() };
  const took = { typing: 5, importing: 100 };
  say(`Profile: ${profile}`);

  let last: ({ job: Job; work: Work } & Awaited<ReturnType<typeof killDuring>>) | undefined;
  let kept = new Map<string, string>();
  for (let number = 0; number <= kills; number += 1) {
    const running = await startChromium(profile);
    try {
      const { page } = running;
      await page.goto(SINGLE_FILE);
      await link(page, '普查复核表单').waitFor();

      const stores = await readStores(page);
      checkWhole(stores);
      const contents = contentsOf(stores);
      const lost = [...kept].filter(([id, body]) => contents.get(id) !== body);
      expect(lost, 'what earlier restarts found').toEqual([]);
      kept = contents;
      if (last) {
        const hasMore = await last.job.check(page, stores, last.shown);
        const tally = tallies[last.work];
        tally.kills += 1;
        if (last.shown.values ?? last.shown.imported) tally['had shown a save'] += 1;
        if (last.isInWrite) tally['inside a write'] += 1;
        if (last.isInWrite && !hasMore) tally['of those, left undone'] += 1;
        say(
          `Kill ${number}, ${last.work}, ${last.isInWrite ? 'inside' : 'outside'} a write: ${stores.records.length} records, whole`,
        );
      }
      if (number === kills) break;

      const round = ROUNDS[number % ROUNDS.length];
      const [work] = round;
      const job =
        work === 'typing'
          ? typing(number + 1, stores, () => chance.below(120))
          : importing(number + 1, villages.slice(number * ROWS, (number + 1) * ROWS));
      last = { job, work, ...(await killDuring(job, round, running, chance, took)) };
    } finally {
      await running.kill();
    }
  }
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  return tallies;
}

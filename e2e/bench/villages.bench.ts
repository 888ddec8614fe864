import { expect, test } from '@playwright/test';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from '../support/median';
import { convertWithOffice } from '../support/office';
import { bareLoop } from './villages/bare-loop';
import { inBrowser } from './villages/browser';
import { calc, countiesWithCoefficients } from './villages/command';
import { type County, HEAD, madeUpVillages, RESULTS, VILLAGES_IN_COUNTY } from './villages/made-up';
import { rivalWorkbook } from './villages/rival-workbook';
import { type Row, workbook } from './villages/xlsx';

// Prints timings, and asserts none. It does assert that all the ways of adding up agree.

const FEW = 50_000;
const MANY = 500_000;
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);

const csvOf = (villages: readonly Row[]) => `${[HEAD, ...villages].map((row) => row.join()).join('\r\n')}\r\n`;

/** Counties from all over the country, enough for so many villages. */
function spread(all: readonly County[], villages: number): County[] {
  const length = villages / VILLAGES_IN_COUNTY;
  return Array.from({ length }, (_, at) => all[Math.floor((at * all.length) / length)]);
}

const agrees = (figures: readonly number[], sums: Float64Array | readonly number[]): boolean =>
  figures.every((figure, key) => Math.abs(figure / sums[key] - 1) < 1e-12);

const sumOf = (rows: readonly ArrayLike<number>[]) =>
  RESULTS.map((_, key) => rows.reduce((sum, row) => sum + row[key], 0));

/** `rows` has each county's code and then its results. `calc` joins a renamed county's two codes, so those agree in sum. */
function expectAgreement(rows: readonly Row[], counties: readonly County[], totals: readonly Float64Array[]) {
  const unmatched = new Map(counties.map(({ code }, at) => [code, totals[at]]));
  const joined = rows.flatMap(([code, ...cells]) => {
    const figures = RESULTS.map((_, key) => Number(cells[key]));
    return agrees(figures, unmatched.get(String(code)) ?? []) && unmatched.delete(String(code)) ? [] : [figures];
  });
  expect(joined.length).toBeLessThanOrEqual(counties.length - rows.length);
  expect(unmatched.size === 0 || agrees(sumOf(joined), sumOf([...unmatched.values()]))).toBe(true);
}

interface Run {
  readonly seconds: number;
  readonly processorSeconds?: number;
  readonly megabytes?: number;
}

function timeCalc(file: string, counties: readonly County[], totals: readonly Float64Array[]): Run {
  const { outcomes, ...run } = calc(file);
  const rows = outcomes.map(({ region, results }) => [region, ...RESULTS.map((key) => results[key])]);
  expectAgreement(rows, counties, totals);
  return run;
}

async function timed(work: () => unknown): Promise<Run> {
  const start = performance.now();
  await work();
  return { seconds: (performance.now() - start) / 1000 };
}

function summary(runs: readonly Run[]) {
  const seconds = runs.map((run) => run.seconds);
  return {
    seconds: median(seconds),
    range: `${Math.min(...seconds).toPrecision(3)} to ${Math.max(...seconds).toPrecision(3)}`,
    processor: median(runs.map(({ processorSeconds = NaN }) => processorSeconds)),
    megabytes: Math.max(...runs.map(({ megabytes = NaN }) => megabytes)),
  };
}

type Visit = Awaited<ReturnType<typeof inBrowser>>;

const folder = mkdtempSync(join(tmpdir(), 'villages-'));
test.afterAll(() => rmSync(folder, { recursive: true, force: true }));

function saved(name: string, content: string | Uint8Array): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test('villages from a file to county totals', async ({ launchOptions }) => {
  test.setTimeout(0);
  const all = countiesWithCoefficients(folder);
  const [counties, country] = [spread(all, FEW), spread(all, MANY)];
  const [villages, allVillages] = [madeUpVillages(counties), madeUpVillages(country)];
  const loop = bareLoop(counties, villages);
  const [totals, countryTotals] = [loop(), bareLoop(country, allVillages)()];
  const csv = saved('villages.csv', csvOf(villages));
  const xlsx = saved('villages.xlsx', workbook({ villages: [HEAD, ...villages] }));
  const countryCsv = saved('country.csv', csvOf(allVillages));
  const rival = saved('rival.xlsx', rivalWorkbook(counties, villages));

  const conversion = { to: 'csv', folder, profile: join(folder, 'profile') };
  // Its first start sets up a profile, which is not its work on the villages.
  await convertWithOffice([saved('first.xlsx', workbook({ first: [[1]] }))], conversion);

  // In turn, so that a busy spell of the machine falls on all alike.
  const runs: Record<string, Run[]> = { office: [], csv: [], xlsx: [], country: [], loop: [] };
  const scene = { csv, villages: FEW, county: counties[0].code, profile: join(folder, 'browser') };
  const visits: Visit[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    runs.office.push(await timed(() => convertWithOffice([rival], conversion)));
    const lines = readFileSync(join(folder, 'rival.csv'), 'utf8').trim().split(/\r?\n/);
    expectAgreement(
      lines.map((line) => line.split(',')),
      counties,
      totals,
    );
    runs.csv.push(timeCalc(csv, counties, totals));
    runs.xlsx.push(timeCalc(xlsx, counties, totals));
    runs.country.push(timeCalc(countryCsv, country, countryTotals));
    runs.loop.push(await timed(loop));
    const visit = await inBrowser(launchOptions, scene);
    const cod = Number(/([\d,.]+)\s*吨/.exec(visit.headline)?.[1].replaceAll(',', ''));
    expect(cod, visit.headline).toBeCloseTo(sumOf(totals)[RESULTS.indexOf('generated.cod')], 1);
    visits.push(visit);
  }

  const [office, fromCsv, fromXlsx, whole, bare] = Object.values(runs).map(summary);
  const shown = (value: number, digits: number) => (Number.isNaN(value) ? '' : value.toFixed(digits));
  const line = (work: string, { seconds, range, processor, megabytes }: typeof office, ratio: string, target = '') =>
    `| ${work} | ${seconds.toPrecision(3)} | ${range} | ${shown(processor, 2)} | ${shown(megabytes, 0)} | ${ratio} | ${target} |`;
  const speed = ({ seconds }: Run) => `${(office.seconds / seconds).toFixed(1)} × LibreOffice's speed`;
  const part = (secondsOf: (visit: Visit) => number) => summary(visits.map((each) => ({ seconds: secondsOf(each) })));
  const slowness = ({ seconds }: Run) => `${(seconds / office.seconds).toFixed(2)} × LibreOffice's time`;
  const browser = part(({ preview, storing, totals: last }) => preview.seconds + storing.seconds + last.seconds);
  const bareWrite = part((each) => each.bareWrite);
  const stepLine = (work: string, step: 'preview' | 'storing' | 'totals' | 'county', target: string) => {
    const longest = Math.max(...visits.map((each) => each[step].longest));
    return line(
      work,
      part((each) => each[step].seconds),
      `longest task ${longest || 'under 50'} ms`,
      target,
    );
  };
  console.log(
    [
      `| work | median of ${ROUNDS}, s | range, s | processor, s | peak MB | ratio | target |`,
      '| --- | --- | --- | --- | --- | --- | --- |',
      line('LibreOffice, 50,000 villages', office, ''),
      line('browser, 50,000 from CSV, stored, to totals', browser, slowness(browser), 'at most 1.5 ×'),
      stepLine('of that, to the preview', 'preview', 'at most 100 ms'),
      stepLine('of that, storing', 'storing', 'at most 100 ms'),
      stepLine('of that, the totals', 'totals', 'at most 100 ms'),
      line('a bare IndexedDB write of the same rows', bareWrite, slowness(bareWrite)),
      stepLine('opening a county’s record in that project', 'county', 'at most 200 ms'),
      line('calc, 50,000 from CSV', fromCsv, speed(fromCsv), '8 ×, under 500 MB'),
      line('calc, 50,000 from xlsx', fromXlsx, speed(fromXlsx), '3 ×'),
      line(
        'calc, 500,000 from CSV',
        whole,
        `${(whole.seconds / fromCsv.seconds).toFixed(1)} × the time of 50,000`,
        'at most 12 ×, 1,500 MB',
      ),
      line(
        'bare loop in doubles, 50,000',
        bare,
        `${(fromCsv.seconds / bare.seconds).toFixed(0)} × calc's speed from CSV`,
      ),
    ].join('\n'),
  );
});

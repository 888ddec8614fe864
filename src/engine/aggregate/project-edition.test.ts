import { expect, test } from 'vitest';
import { findTopic, isOfferedIn, listedTitle, METHODS, TOPICS } from '../methods';
import { usualEdition } from '../methods/definition/parts';
import { projectEdition } from './project-edition';
import { mayHaveRivalEditions } from './sites';

const methodOf = (topic: string) => findTopic(topic).method;
const recordsOf = (...topics: string[]) => topics.map((topic) => ({ method: methodOf(topic).id }));

test.each([
  ['2023', [], '2021'],
  ['2017', [], 'census'],
  ['2023', ['village', 'factory'], 'census'],
  ['2017', ['crops', 'sludge'], '2021'],
  ['2023', ['factory', 'waterworks', 'sludge'], '2021'],
  ['2017', ['factory', 'manual-gas', 'non-key'], 'census'],
  ['2023', ['village', 'crops'], '2021'],
  // The landfill's own monitoring has so far been preferred, and must stay so.
  ['2023', ['landfill', 'manual-water'], '2021'],
])('a project of %s with records of %j has the job %s', (year, topics, job) => {
  expect(projectEdition({ year }, recordsOf(...topics))).toBe(job);
});

test('her choice decides, and deleted or unknown records do not', () => {
  expect(projectEdition({ year: '2017', edition: '2021' }, recordsOf('village'))).toBe('2021');
  const ignored = [{ method: 'census.village', isDeleted: true }, { method: 'of a later version' }];
  expect(projectEdition({ year: '2023' }, ignored)).toBe('2021');
});

test('wherever two methods could be rivals, a project without a job prefers what its year did', () => {
  const rivals = METHODS.flatMap((a) => METHODS.map((b) => [a.id, b.id])).filter(mayHaveRivalEditions);
  expect(rivals.length).toBeGreaterThan(0);
  for (const year of ['2017', '2023']) {
    const jobs = rivals.map((ids) =>
      projectEdition(
        { year },
        ids.map((method) => ({ method })),
      ),
    );
    expect(new Set(jobs)).toEqual(new Set([usualEdition(year)]));
  }
});

test('titles name no edition, and are unique within a job and as listed', () => {
  const repeats = (titles: string[]) => titles.filter((title, index) => titles.indexOf(title) !== index);
  expect(TOPICS.filter(({ topic }) => /2021|普查/.test(topic.title))).toEqual([]);
  expect(repeats(TOPICS.map(({ topic }) => listedTitle(topic)))).toEqual([]);
  for (const job of ['2021', 'census'] as const) {
    expect(repeats(TOPICS.flatMap(({ method, topic }) => (isOfferedIn(job, method) ? topic.title : [])))).toEqual([]);
  }
});

import { expect, test } from 'vitest';
import { ValidationError } from '../../engine/calc/text';
import { readPastedHerds } from './pasted-herds';

function paste(text: string, row = 0, column = 0) {
  const block = text.split(';').map((line) => line.split('|'));
  const cells = readPastedHerds(block, { row, column });
  if (cells instanceof ValidationError) return cells.message;
  return cells.map(({ animal, scale, count, basis = '' }) => `${animal}${scale}${basis} ${count}`).join();
}

test('figures alone go in order from the cursor', () => {
  expect(paste('1|2万;0|', 1)).toBe('奶牛规模化 1,奶牛养殖户 2万,肉牛规模化 0,肉牛养殖户 ');
  expect(paste('1;—', 3, 1)).toBe('蛋鸡养殖户 1,肉鸡养殖户 ');
});

test('labels decide, wherever the cursor is', () => {
  expect(paste('种类|养殖户|规模化养殖场（头）|合计;肉鸡（羽）|1|2|3;合计|1|2|3', 2, 1)).toBe(
    '肉鸡养殖户 1,肉鸡规模化 2',
  );
  expect(paste('|奶牛|生猪;养殖户|1|2')).toBe('奶牛养殖户 1,生猪养殖户 2');
  expect(paste('生猪（出栏）|1|2;奶牛存栏量|3|')).toBe(
    '生猪规模化出栏 1,生猪养殖户出栏 2,奶牛规模化存栏 3,奶牛养殖户 ',
  );
  expect(paste('生猪|1|2;奶牛|3|4', 3, 1)).toBe('生猪规模化 1,生猪养殖户 2,奶牛规模化 3,奶牛养殖户 4');
});

test.each([
  ['1|2|3', '超出'],
  ['1;2;3;4;5;6', '超出'],
  ['生猪|1|2;羊|3|4', '羊'],
  ['羊|3;鸭|4', '羊'],
  ['生猪（万头）|1|2', '单位'],
  ['种类|规模化（万头）;生猪|1', '单位'],
  ['种类|规模化|散养;生猪|1|2', '散养'],
  ['生猪存栏|1|2;生猪出栏|3|4', '两次'],
])('%s is refused', (text, cause) => {
  expect(paste(text)).toMatch(new RegExp(`${cause}.*未粘贴`));
});

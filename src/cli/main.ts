import { resolve } from 'node:path';
import { calcFile, UsageError } from './calc';

function run([command, file, ...rest]: readonly string[]): string {
  if (command !== 'calc' || !file || rest.length > 0) throw new UsageError('用法：npm run -s calc -- 记录文件.json');
  // `npm run` moves to the package's folder, and leaves the one that the user was in here.
  const from = process.env.npm_lifecycle_event === 'calc' ? process.env.INIT_CWD : undefined;
  return calcFile(resolve(from ?? '.', file));
}

try {
  process.stdout.write(`${run(process.argv.slice(2))}\n`);
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  process.stderr.write(`${error.message.replace(/[\r\n]+/g, ' ')}\n`);
  process.exitCode = 1;
}

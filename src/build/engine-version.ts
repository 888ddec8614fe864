import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A hash of every formula and table. Cached results are keyed by it, so that they never outlive either. */
export function engineVersion(): string {
  const hash = createHash('sha256');
  for (const folder of ['src/engine', 'coefficients']) {
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
      /(?<!\.test|\.cases)\.(ts|csv|json)$/.test(file),
    );
    for (const file of files.sort()) hash.update(readFileSync(join(folder, file)));
  }
  return hash.digest('hex').slice(0, 12);
}

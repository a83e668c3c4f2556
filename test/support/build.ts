import { execFileSync } from 'node:child_process';

/** Worker threads and command-line tests run the bundles, so they must match the source under test. */
export default function build() {
  execFileSync(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });
}

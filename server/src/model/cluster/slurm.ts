/** The three Slurm commands that a job array needs. Scheduling is all Slurm's. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { errorCode } from '../../formats/io/fileErrors';
import { InputError } from '../../formats/problem';

async function slurm(command: string, args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(command, args)).stdout;
  } catch (error) {
    const isMissing = errorCode(error) === 'ENOENT';
    const said = (error as { stderr?: string }).stderr?.trim().replace(/\s*\n\s*/g, ' ');
    throw new InputError({
      code: isMissing ? 'cluster/no-slurm' : 'cluster/refused',
      message: isMissing ? `There is no ${command} command here.` : `${command} failed: ${said}`,
      remedy: isMissing
        ? 'Run this on a machine that can submit Slurm jobs, or leave out --cluster.'
        : '(Use --sbatch-option to name a partition, an account or a limit.)',
    });
  }
}

/** Submits `script` once for each of `indexes`, and returns the id of the array. */
export async function submitArray(
  script: string,
  indexes: readonly number[],
  options: readonly string[],
): Promise<string> {
  // Failed shards are submitted again by the caller, which counts their attempts.
  const own = ['--parsable', '--no-requeue', `--array=${indexes.join(',')}`];
  const answer = await slurm('sbatch', ['--job-name=phrasebench', ...options, ...own, script]);
  // A site's plug-ins may print lines before the id, and a federation adds `;cluster` after it.
  return (answer.trim().split('\n').at(-1) ?? '').split(';')[0];
}

/** Whether any task of the array is still waiting or running. */
export async function isActive(array: string): Promise<boolean> {
  try {
    return (await slurm('squeue', ['--noheader', '--format=%i', `--jobs=${array}`])).trim() !== '';
  } catch (error) {
    // Slurm forgets a job some minutes after its end.
    if (error instanceof InputError && error.message.includes('Invalid job id')) return false;
    throw error;
  }
}

export async function cancelArray(array: string): Promise<void> {
  await slurm('scancel', [array]);
}

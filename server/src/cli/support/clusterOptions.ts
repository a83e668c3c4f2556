import { Option, type Command } from 'commander';
import type { Cluster } from '../../model/cluster/cluster';
import { wholeNumber } from './options';

interface ClusterFlags {
  cluster?: 'slurm';
  shards: number;
  shardThreads: number;
  clusterFolder: string;
  sbatchOption?: string[];
}

export function addClusterOptions(command: Command): Command {
  const repeated = (option: string, earlier: string[] = []): string[] => [...earlier, option];
  return command
    .optionsGroup('Cluster options:')
    .addOption(new Option('--cluster <scheduler>', 'decode as a job array, on a shared file system').choices(['slurm']))
    .option('--shards <n>', 'the jobs in the array', wholeNumber(1, 1000), 8)
    .option('--shard-threads <n>', 'the cores of each job', wholeNumber(1, 256), 1)
    .option('--cluster-folder <folder>', 'a folder that the nodes can write to, for temporary files', '.')
    .option(
      '--sbatch-option <option>',
      'pass this to sbatch, as in --sbatch-option=--mem=4G; can be repeated',
      repeated,
    )
    .optionsGroup('Options:');
}

export function clusterOf(command: Command): Cluster | undefined {
  const { cluster, shards, shardThreads, clusterFolder, sbatchOption = [] } = command.opts<ClusterFlags>();
  if (cluster === undefined) {
    const names = ['shards', 'shardThreads', 'clusterFolder', 'sbatchOption'];
    if (names.some((name) => command.getOptionValueSource(name) === 'cli')) {
      command.error('error: the cluster options need --cluster slurm');
    }
    return undefined;
  }
  const program = [process.execPath, process.argv[1]];
  return { shards, threads: shardThreads, folder: clusterFolder, command: program, sbatchOptions: sbatchOption };
}

import type { Command } from 'commander';

export function addPerplexity(_program: Command): void {}

import type { Command } from 'commander';

export function addFst(_program: Command): void {}

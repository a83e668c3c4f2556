import type { Command } from 'commander';

export function addAlign(_program: Command): void {}

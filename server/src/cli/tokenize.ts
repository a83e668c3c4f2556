import type { Command } from 'commander';

export function addTokenize(_program: Command): void {}

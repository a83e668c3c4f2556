import type { Command } from 'commander';

export function addSymmetrize(_program: Command): void {}

import type { Command } from 'commander';
import { addBuilders } from './fst/build';
import { addCourse } from './fst/course';
import { addDecode } from './fst/decode';
import { addDraw, addInfo } from './fst/inspect';
import { addLattice } from './fst/lattice';
import { addApply, addCompose, addShortestPath } from './fst/operations';

export function addFst(program: Command): void {
  const fst = program
    .command('fst')
    .description('Build, inspect and translate with weighted finite-state transducers.');
  const subcommands = [
    addBuilders,
    addDecode,
    addCourse,
    addApply,
    addCompose,
    addShortestPath,
    addInfo,
    addDraw,
    addLattice,
  ];
  for (const add of subcommands) add(fst);
}

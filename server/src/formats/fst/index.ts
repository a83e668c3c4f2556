export * from './layout';
export * from './parseLine';

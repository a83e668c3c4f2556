import { survey } from '../model/overview/survey';
import type { Server } from './server';

export function registerModelHandlers(server: Server): void {
  server.onRequest('phrasebench/findModels', async ({ folders }) => (await survey(folders)).models);
}

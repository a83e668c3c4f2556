import { defineTask } from '../workers/task';
import { readLinkFile, type LinkFileRequest } from './linkFile';

export const readLinksTask = defineTask('align.readLinks', (request: LinkFileRequest, { notify }) =>
  readLinkFile(request, notify),
);

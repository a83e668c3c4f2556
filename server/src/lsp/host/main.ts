/** The engine host: the process that runs the language server's jobs and keeps its loaded model. */
import { createMessageConnection, IPCMessageReader, IPCMessageWriter } from 'vscode-languageserver/node';
import { registerTableBrowserJobs } from '../jobs/tableBrowser';
import { registerFstJobs } from '../jobs/fst';
import { registerInspectorJobs } from '../jobs/inspector';
import { registerCorpusViewsJobs } from '../jobs/corpusViews';
import { registerReportsJobs } from '../jobs/reports';
import { registerLocalizationJobs } from '../jobs/localization';
import { registerScoreJobs } from '../jobs/score';
import { registerStageJobs } from '../jobs/stages';
import { registerTrainJobs } from '../jobs/train';
import { registerTranslateJobs } from '../jobs/translate';
import { EngineHost } from './engineHost';

const channel = createMessageConnection(new IPCMessageReader(process), new IPCMessageWriter(process));
const host = new EngineHost(channel);

registerTrainJobs(host);
registerTranslateJobs(host);
registerStageJobs(host);
registerScoreJobs(host);
registerTableBrowserJobs(host);
registerFstJobs(host);
registerInspectorJobs(host);
registerCorpusViewsJobs(host);
registerReportsJobs(host);
registerLocalizationJobs(host);

// Output and answers have nowhere to go once the server has ended; that must not cut the tidying short.
for (const emitter of [process, process.stdout, process.stderr]) emitter.on('error', () => undefined);
for (const event of ['disconnect', 'SIGTERM', 'SIGINT']) process.once(event, () => void host.shutDown());
channel.listen();

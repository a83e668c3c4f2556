import { LSPErrorCodes, ResponseError } from 'vscode-languageserver/node';
import { ZodError } from 'zod';
import { explainFileError } from '../formats/io/fileErrors';
import { InputError } from '../formats/problem';
import { Cancelled } from '../model/job';
import type { FailureData } from './protocol';

/** What the client is told of an exception. */
export function toResponseError(thrown: unknown): ResponseError<FailureData> {
  const error = thrown instanceof ZodError ? explainBadOption(thrown) : explainFileError(thrown);
  if (error instanceof Cancelled) return new ResponseError(LSPErrorCodes.RequestCancelled, error.message, {});
  if (error instanceof InputError) {
    return new ResponseError(LSPErrorCodes.RequestFailed, error.message, { notice: error.notice });
  }
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  return new ResponseError(LSPErrorCodes.RequestFailed, message, { stack });
}

/** Settings reach the engine unchecked: VS Code marks a bad value in settings.json, but still hands it on. */
function explainBadOption({ issues: [issue] }: ZodError): InputError {
  return new InputError({
    code: 'options/bad-value',
    message: `The option "${issue.path.join('.')}" is not valid. ${issue.message}.`,
    remedy: 'Correct it in the Phrasebench settings.',
  });
}

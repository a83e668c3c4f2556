/** The user has closed a prompt or cancelled a job. It ends the command, with nothing more to be said. */
export class Dismissed extends Error {}

/** The user's answer to a prompt. Closing the prompt throws `Dismissed`, so that a command reads as a straight line. */
export async function answered<T>(prompt: Thenable<T | undefined>): Promise<T> {
  const answer = await prompt;
  if (answer === undefined) throw new Dismissed();
  return answer;
}

import { parseSysmain, type SysmainCommand, type SysmainFunctionCommand } from '@stowage/commands';
import { ERROR_NUMBERS, Problem, resultOf, type DirectCommandReply } from '@stowage/contracts';
import type { Context } from '../direct/context';
import { outcomeOf } from '../direct/outcome';

/** Runs one command of a SYSMAIN session: calls the exits around it, and notes what TOTAL and DISPLAY will show. */
export async function inSysmain(
  text: string,
  context: Context,
  execute: (command: SysmainCommand) => Promise<DirectCommandReply>,
): Promise<DirectCommandReply> {
  const { exits, caller, session } = context;
  const parsed = parseSysmain(text);
  let { started } = session;
  const reply = await outcomeOf(parsed, async (command) => {
    if (!started) await exits.require('start', caller, { library: context.library });
    started = true;
    return execute(command);
  }).catch(async (error: unknown) => {
    await exits.tell('abnormalEnd', caller, {
      message: error instanceof Problem ? error.message : 'Internal error',
    });
    throw parsed.ok && parsed.command.command === 'function'
      ? withCircumstances(error, parsed.command, context)
      : error;
  });

  const { result, counters = session.counters } = reply;
  if ((session.batch ?? !session.prompt) && result) {
    if (reply.error)
      await exits.tell('commandError', caller, { number: result.number, message: result.text });
    if (result.number === resultOf({ processed: 0, rejected: 0 }).number)
      await exits.tell('nothingFound', caller, {});
  }
  if (reply.ends) await exits.tell('end', caller, {});
  return {
    ...reply,
    session: {
      ...(reply.session ?? session),
      started: reply.ends ? undefined : started,
      counters,
      lastResult: result ?? session.lastResult,
    },
  };
}

function withCircumstances(
  error: unknown,
  command: SysmainFunctionCommand,
  { user, library }: Context,
): unknown {
  if (!(error instanceof Problem) || error.code !== 'internal') return error;
  return new Problem(
    'internal',
    `${command.function} by ${user} in ${command.source.library ?? library} ended with ${ERROR_NUMBERS.fault}: ${error.message}`,
  );
}

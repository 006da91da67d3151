import { Injectable } from '@nestjs/common';
import { parseSyserr, parseXref } from '@stowage/commands';
import { Problem, type DirectCommandReply, type InputOf, type ReplyOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { SYSTEM_LIBRARY } from '@stowage/natural';
import { UserExits } from '@stowage/platform';
import { selectionOf } from '../selection/selection';
import { runSyserr } from '../syserr/run';
import { runFunction, runSysmain } from '../sysmain/run';
import { inSysmain } from '../sysmain/session';
import { runXref } from '../xref/run';
import { Contexts } from './context';
import { outcomeOf } from './outcome';

const MAINUSER_MESSAGE_LENGTH = 72;

@Injectable()
export class DirectCommandsService {
  constructor(
    private readonly contexts: Contexts,
    private readonly exits: UserExits,
  ) {}

  sysmain({ body }: InputOf<'runSysmain'>, caller: Caller): Promise<DirectCommandReply> {
    const context = this.contexts.of(caller, body.library, body.session);
    return inSysmain(body.command, context, (command) => runSysmain(command, context, body.answers));
  }

  selection({ body }: InputOf<'runSelection'>, caller: Caller): Promise<DirectCommandReply> {
    const context = this.contexts.of(caller, body.library, body.session);
    return inSysmain(body.command, context, (command) => {
      if (command.command !== 'function')
        throw new Problem('invalid-request', 'Only a function has a selection list');
      return runFunction(command, context, (placed, inPlace) => selectionOf(placed, inPlace, body));
    });
  }

  async mainuser({ body }: InputOf<'runMainuser'>, caller: Caller): Promise<ReplyOf<'runMainuser'>> {
    const context = this.contexts.of(caller, SYSTEM_LIBRARY);
    const { result, exitCode } = await inSysmain(body.command, context, (command) => {
      if (command.command !== 'function' || command.options.help)
        throw new Problem('invalid-request', 'MAINUSER runs a function, without a selection list');
      return runSysmain(command, context, {});
    });
    await this.exits.tell('end', caller, {});
    return {
      error: exitCode === 0 ? 0 : result!.number,
      message: result!.text.slice(0, MAINUSER_MESSAGE_LENGTH),
    };
  }

  syserr({ body }: InputOf<'runSyserr'>, caller: Caller): Promise<DirectCommandReply> {
    const context = this.contexts.of(caller, body.library, body.session);
    return outcomeOf(parseSyserr(body.command), (command) => runSyserr(command, context));
  }

  xref({ body }: InputOf<'runXref'>, caller: Caller): Promise<DirectCommandReply> {
    const context = this.contexts.of(caller, body.library, body.session);
    return outcomeOf(parseXref(body.command), (command) => runXref(command, context, body.format));
  }
}

import { Injectable } from '@nestjs/common';
import type { TransferUtility } from '@stowage/commands';
import type { DirectCommandReply, InputOf, ReplyOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { SYSTEM_LIBRARY } from '@stowage/natural';
import { Contexts } from '../direct/context';
import { runTransfer } from './run';
import { checkWorkplan, listWorkplans } from './workplan-list';

@Injectable()
export class TransferCommandsService {
  constructor(private readonly contexts: Contexts) {}

  list({ query }: InputOf<'listWorkplans'>, caller: Caller): Promise<ReplyOf<'listWorkplans'>> {
    return listWorkplans(query, this.contexts.of(caller, SYSTEM_LIBRARY));
  }

  check({ params, query }: InputOf<'checkWorkplan'>, caller: Caller): Promise<ReplyOf<'checkWorkplan'>> {
    return checkWorkplan(
      params.name,
      query.library,
      this.contexts.of({ ...caller, consistency: 'latest' }, SYSTEM_LIBRARY),
    );
  }

  run(
    utility: TransferUtility,
    { body }: InputOf<'runSysobjh'>,
    caller: Caller,
  ): Promise<DirectCommandReply> {
    return runTransfer(utility, body.command, this.contexts.of(caller, body.library, body.session));
  }
}

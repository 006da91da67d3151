import { Injectable } from '@nestjs/common';
import { Problem, type DirectCommandReply, type InputOf, type PredictReport } from '@stowage/contracts';
import { signatureOf } from '@stowage/dictionary';
import type { Caller } from '@stowage/event-store';
import { Contexts } from '../direct/context';
import { runPredict } from './command';
import { execute } from './execute';
import { withModel } from './metamodel';

@Injectable()
export class PredictService {
  constructor(private readonly contexts: Contexts) {}

  async command({ body }: InputOf<'runPredict'>, caller: Caller): Promise<DirectCommandReply> {
    return runPredict(body, await withModel(this.contexts.of(caller, body.library, body.session)));
  }

  async call({ body }: InputOf<'callPredict'>, caller: Caller): Promise<PredictReport> {
    const { library, session, ...call } = body;
    const context = await withModel(this.contexts.of(caller, library, { predict: session }));
    const local = ['TO-PATH', 'FROM-PATH'].find((keyword) => keyword in call.parameters);
    if (local)
      throw new Problem(
        'invalid-request',
        `${local} is for commands. Here a text comes in TEXT, and goes back in the reply`,
      );
    return execute(call, signatureOf(context.model, call), context);
  }

  async document({ params }: InputOf<'documentLibrary'>, caller: Caller): Promise<PredictReport> {
    const call = { verb: 'DOCUMENT', type: 'LB', parameters: { LIBRARY: params.library } };
    const context = await withModel(this.contexts.of(caller, params.library));
    return execute(call, signatureOf(context.model, call), context);
  }
}

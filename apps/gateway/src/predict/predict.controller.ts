import { Controller, Headers, Inject } from '@nestjs/common';
import {
  CONSISTENCY_HEADER,
  Problem,
  type DirectCommandReply,
  type InputOf,
  type PredictReport,
} from '@stowage/contracts';
import { signatureOf } from '@stowage/dictionary';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route, Runtime } from '@stowage/platform';
import { contextOf } from '../direct/context';
import { runPredict } from './command';
import { execute } from './execute';
import { withModel } from './metamodel';

@Controller()
export class PredictController {
  constructor(@Inject(Runtime) private readonly runtime: Runtime) {}

  @Route('runPredict')
  async command(
    @Input() { body }: InputOf<'runPredict'>,
    @CalledBy() caller: Caller,
    @Headers(CONSISTENCY_HEADER) consistency?: string,
  ): Promise<DirectCommandReply> {
    return runPredict(
      body,
      await withModel(contextOf(this.runtime, caller, consistency, body.library, body.session)),
    );
  }

  @Route('callPredict')
  async call(
    @Input() { body }: InputOf<'callPredict'>,
    @CalledBy() caller: Caller,
    @Headers(CONSISTENCY_HEADER) consistency?: string,
  ): Promise<PredictReport> {
    const { library, session, ...call } = body;
    const context = await withModel(
      contextOf(this.runtime, caller, consistency, library, { predict: session }),
    );
    const local = ['TO-PATH', 'FROM-PATH'].find((keyword) => keyword in call.parameters);
    if (local)
      throw new Problem(
        'invalid-request',
        `${local} is for commands. Here a text comes in TEXT, and goes back in the reply`,
      );
    return execute(call, signatureOf(context.model, call), context);
  }

  @Route('documentLibrary')
  async document(
    @Input() { params }: InputOf<'documentLibrary'>,
    @CalledBy() caller: Caller,
    @Headers(CONSISTENCY_HEADER) consistency?: string,
  ): Promise<PredictReport> {
    const call = { verb: 'DOCUMENT', type: 'LB', parameters: { LIBRARY: params.library } };
    const context = await withModel(contextOf(this.runtime, caller, consistency, params.library));
    return execute(call, signatureOf(context.model, call), context);
  }
}

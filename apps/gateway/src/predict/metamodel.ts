import type { Metamodel, PredictSession } from '@stowage/contracts';
import { BUILT_IN, isSame } from '@stowage/dictionary';
import type { Context } from '../direct/context';

export interface PredictContext extends Context {
  model: Metamodel;
  state: PredictSession;
}

/** Signatures are worked out once for each model, so an unchanged one is used again. */
let lastModel = BUILT_IN;

export async function withModel(context: Context): Promise<PredictContext> {
  const { items } = await context.predict.call('getMetamodel', {});
  const model = Object.fromEntries(items.map((type) => [type.code, type]));
  if (!isSame(model, lastModel)) lastModel = model;
  return { ...context, model: lastModel, state: context.session.predict ?? {} };
}

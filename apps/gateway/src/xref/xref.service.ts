import { Injectable } from '@nestjs/common';
import type { InputOf, ProgramSummary, ReplyOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { catalogInOrder } from '../direct/catalog-in-order';
import { Contexts } from '../direct/context';
import { saveSets } from './sets';

/** The XRef routes that take more than one service. */
@Injectable()
export class XrefService {
  constructor(private readonly contexts: Contexts) {}

  async select({ params, body }: InputOf<'selectSet'>, caller: Caller): Promise<ReplyOf<'selectSet'>> {
    const { library } = params;
    const context = this.contexts.of(caller, library);
    const { name, states, types } = body;
    const summaries = await context.projection.all('listProgramSummaries', { params, query: { name } });
    const stateOf = ({ forms }: ProgramSummary) =>
      forms.startsWith('S/C') ? 'stowed' : forms.startsWith('S') ? 'saved' : 'cataloged';
    const programs = summaries
      .filter(
        (each) =>
          each.type !== 'C' &&
          (types || each.type).includes(each.type) &&
          (states.length === 0 || states.includes(stateOf(each))),
      )
      .map((each) => ({ library, name: each.name, type: each.type }));
    const header =
      `SELECT ${name.toUpperCase()} (${[...types].join() || '*'}) ${states.join().toUpperCase()}`.trim();
    return { items: await saveSets(context, [{ header, programs }]) };
  }

  async catalogImpact(
    { params, body }: InputOf<'catalogImpact'>,
    caller: Caller,
  ): Promise<ReplyOf<'catalogImpact'>> {
    const context = this.contexts.of(caller, params.library);
    const impact = await context.projection.call('getImpact', { params, query: body });
    return { ...impact, ...(await catalogInOrder(context, 'catalogObjects', impact.recatalog)) };
  }
}

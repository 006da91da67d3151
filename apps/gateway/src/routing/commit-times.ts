import { Injectable } from '@nestjs/common';
import { asOf, libraryName, type PublicRoute } from '@stowage/contracts';
import { onBehalfOf, principalOf, Transport } from '@stowage/platform';
import type { Request } from 'express';
import { commitTimeOf } from './commit-or-position';

/** The parameters of a route that name a point in time. */
export const pointsInTime = ({ query }: PublicRoute): string[] =>
  Object.entries(query?.shape ?? {}).flatMap(([name, schema]) => (schema === asOf ? name : []));

/** Lets a commit hash stand for a point in time, in every route that takes one. */
@Injectable()
export class CommitTimes {
  constructor(private readonly transport: Transport) {}

  /** The request's address with a time in place of each hash. Undefined if it has none. */
  async resolvedIn(request: Request, route: PublicRoute, parameters: string[]): Promise<string | undefined> {
    const [path, search] = request.originalUrl.split(/\?(.*)/s);
    const query = new URLSearchParams(search);
    let hasCommit = false;
    for (const name of parameters) {
      const [text = '', ...more] = query.getAll(name);
      if (more.length > 0) continue;
      // `fromAsOf` goes with `from`.
      const range =
        request.params.library ?? query.get(name === 'asOf' ? 'library' : name.replace('AsOf', ''));
      const { data: library } = libraryName.safeParse(range);
      const time = await commitTimeOf(text, {
        findCommit: (hash) =>
          this.transport
            .client('transfer', onBehalfOf(principalOf(request)))
            .call('findCommit', { params: { hash }, query: { library } }),
        lastPosition: async () =>
          (await this.transport.logOf(route.service === 'messages' ? 'messages' : 'objects').head()).position,
      });
      if (time) query.set(name, time);
      hasCommit ||= time !== undefined;
    }
    return hasCommit ? `${path}?${query.toString()}` : undefined;
  }
}

import { Injectable } from '@nestjs/common';
import { requireKnownTypes, type InputOf } from '@stowage/contracts';
import { splitLibrary } from '@stowage/natural';
import { principalOf, Shutdown, Transport } from '@stowage/platform';
import type { Request, Response } from 'express';
import { CallerFeed } from './caller-feed';

@Injectable()
export class Feeds {
  constructor(
    private readonly transport: Transport,
    private readonly shutdown: Shutdown,
  ) {}

  /** A feed that stands at the place that the request names, and ends with it. */
  async open(
    query: InputOf<'listEvents'>['query'],
    request: Request,
    response: Response,
  ): Promise<CallerFeed> {
    requireKnownTypes(query);
    if (query.library) principalOf(request).access.requireFile(splitLibrary(query.library).file);
    const feed = new CallerFeed(
      this.transport.logOf(query.log),
      this.shutdown.signal,
      request,
      response,
      query,
    );
    await feed.start();
    return feed;
  }
}

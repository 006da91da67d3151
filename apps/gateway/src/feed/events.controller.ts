import { Controller, Req, Res } from '@nestjs/common';
import { EVENT_STREAM, type InputOf, type ReplyOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import type { Request, Response } from 'express';
import { Feeds } from './feeds';
import { stream } from './stream';

@Controller()
export class EventsController {
  constructor(private readonly feeds: Feeds) {}

  @Route('listEvents')
  async events(
    @Input() { query }: InputOf<'listEvents'>,
    @Req() request: Request,
    @Res() response: Response,
  ): Promise<void> {
    const feed = await this.feeds.open(query, request, response);
    if (request.accepts(['application/json', EVENT_STREAM]) === EVENT_STREAM) return stream(feed, response);
    const items = await feed.next(query.waitMs);
    response.json({ items, position: feed.place.position } satisfies ReplyOf<'listEvents'>);
  }
}

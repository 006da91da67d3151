import { Injectable } from '@nestjs/common';
import { API_TOKEN_PREFIX, Problem, type ApiToken, type InputOf, type ReplyOf } from '@stowage/contracts';
import { Commands, ContentStore, Database, type Caller } from '@stowage/event-store';
import { tokenDigest } from '@stowage/platform';
import { randomBytes, randomUUID } from 'node:crypto';
import { refuseNarrowedAdmin } from './profiles.service';
import { requireSetting, settingEvent, settingsOf } from './settings';

const DAY_MS = 24 * 60 * 60 * 1000;
const DEFAULT_DAYS = 90;

const describe = ({ id, user, groups, scope, expiresAt, description, revoked }: ApiToken): ApiToken => ({
  id,
  user,
  groups,
  scope,
  expiresAt,
  description,
  revoked,
});

@Injectable()
export class TokensService {
  constructor(
    private readonly commands: Commands,
    private readonly database: Database,
    private readonly contents: ContentStore,
  ) {}

  async list(): Promise<ReplyOf<'listTokens'>> {
    return { items: (await settingsOf(this.database.pool, 'api-token')).map(describe) };
  }

  async issue({ body }: InputOf<'issueToken'>, caller: Caller): Promise<ReplyOf<'issueToken'>> {
    refuseNarrowedAdmin(body.scope ?? []);
    const expiry = new Date(body.expiresAt ?? Date.now() + DEFAULT_DAYS * DAY_MS);
    if (expiry.getTime() <= Date.now())
      throw new Problem('invalid-request', 'body.expiresAt: expected a time to come');
    const token = API_TOKEN_PREFIX + randomBytes(32).toString('base64url');
    const secret = await this.contents.put(Buffer.from(tokenDigest(token)));
    const data = { ...body, id: randomUUID(), expiresAt: expiry.toISOString(), secret };

    // The step's reply is stored for retries, so the token is no part of it.
    const events = [settingEvent(data.id, { type: 'stowage.api-token.issued.v1', data })];
    const { reply } = await this.commands
      .begin(caller, body)
      .step(() => Promise.resolve({ events, reply: describe(data) }));
    return reply.id === data.id && !caller.dryRun ? { ...reply, token } : reply;
  }

  async revoke({ params }: InputOf<'revokeToken'>, caller: Caller): Promise<ApiToken> {
    const { reply } = await this.commands.begin(caller, params).step(async (db) => {
      const token = await requireSetting(db, 'api-token', params.id);
      const data = { ...token, revoked: true as const };
      return {
        events: token.revoked ? [] : [settingEvent(data.id, { type: 'stowage.api-token.revoked.v1', data })],
        reply: describe(data),
      };
    });
    return reply;
  }
}

import { Injectable } from '@nestjs/common';
import type { InputOf, Policy, ReplyOf } from '@stowage/contracts';
import { ContentStore, Database, sql } from '@stowage/event-store';
import { settingsOf, type SettingKind } from './settings';

const POLICY_KINDS: SettingKind[] = ['system-file', 'access-profile', 'api-token'];

@Injectable()
export class PolicyService {
  constructor(
    private readonly database: Database,
    private readonly contents: ContentStore,
  ) {}

  async read({ query }: InputOf<'readPolicy'>): Promise<ReplyOf<'readPolicy'>> {
    const db = this.database.pool;
    // Read first: if a change comes between, the next request finds a higher version and reads again.
    const [latest] =
      await sql`SELECT coalesce(max(version), 0) AS version FROM setting WHERE kind = ANY(${POLICY_KINDS})`.rows<{
        version: number;
      }>(db);
    if (latest!.version === query.known) return {};

    const policy: Policy = {
      version: latest!.version,
      profiles: await settingsOf(db, 'access-profile'),
      tokens: [],
      files: [],
    };
    for (const { secret, ...token } of await settingsOf(db, 'api-token')) {
      policy.tokens.push({ ...token, digest: (await this.contents.get(secret)).toString() });
    }
    for (const { secrets, ...file } of await settingsOf(db, 'system-file')) {
      policy.files.push({ ...file, secrets: secrets ? await this.contents.getJson(secrets) : undefined });
    }
    return { policy };
  }
}

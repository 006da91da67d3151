import { Problem, userName } from '@stowage/contracts';
import { Logger } from '@stowage/event-store';
import type { ServiceConfig } from '@stowage/platform';
import { createRemoteJWKSet, errors, jwtVerify, type JWTVerifyGetKey } from 'jose';
import { discover } from './discovery';

type Settings = NonNullable<ServiceConfig['oidc']>;

const ALGORITHMS = [
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'ES512',
  'EdDSA',
  'Ed25519',
];
const CLOCK_TOLERANCE_S = 30;

/** Checks the bearer tokens of one OpenID Connect provider. */
export class OidcVerifier {
  private keys?: Promise<JWTVerifyGetKey>;

  constructor(
    private readonly settings: Settings,
    private readonly logger: Logger,
  ) {}

  async verify(token: string): Promise<{ user: string; groups: string[] }> {
    const { issuer, audience, userClaim, groupsClaim } = this.settings;
    const options = {
      issuer,
      audience,
      algorithms: ALGORITHMS,
      requiredClaims: ['exp'],
      clockTolerance: CLOCK_TOLERANCE_S,
    };
    const { payload } = await jwtVerify(token, this.keyFor.bind(this), options).catch((error: unknown) => {
      throw error instanceof Problem
        ? error
        : new Problem('unauthenticated', `The token is not valid: ${(error as Error).message}`);
    });
    const { data: user } = userName.safeParse(payload[userClaim]);
    if (!user) throw new Problem('unauthenticated', `The token's claim "${userClaim}" names no user`);
    const nested = groupsClaim
      .split('.')
      .reduce<unknown>((value, key) => (value as Record<string, unknown> | undefined)?.[key], payload);
    return {
      user,
      groups: [payload[groupsClaim] ?? nested].flat().filter((group) => typeof group === 'string'),
    };
  }

  private async keyFor(...given: Parameters<JWTVerifyGetKey>) {
    try {
      this.keys ??= this.findKeys();
      const keys = await this.keys.catch((error: unknown) => {
        this.keys = undefined;
        throw error;
      });
      return await keys(...given);
    } catch (error) {
      if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys)
        throw error;
      this.logger.warn({ err: error }, "The identity provider's keys could not be read");
      throw new Problem('unavailable', "The identity provider's keys cannot be read");
    }
  }

  private async findKeys(): Promise<JWTVerifyGetKey> {
    const { issuer, jwksUrl } = this.settings;
    if (jwksUrl) return createRemoteJWKSet(new URL(jwksUrl));
    return createRemoteJWKSet(new URL((await discover(issuer)).jwks_uri));
  }
}

import type { ServiceDefinition } from '@stowage/platform';
import { ConsoleFiles } from './console/console-files';
import { Documentation } from './docs/documentation';
import { GatewayModule } from './gateway.module';
import { RateLimit } from './limits/rate-limit';
import { Forwarding } from './routing/forwarding';
import { CallerSignIn } from './sign-in/caller-sign-in';

export const gatewayService: ServiceDefinition = {
  name: 'gateway',
  module: GatewayModule,
  calls: ['objects', 'messages', 'transfer', 'predict', 'projection'],
  usesCache: 'for-rate-limits',
  consumers: [],
  openMiddleware: [ConsoleFiles],
  signIn: CallerSignIn,
  middleware: [RateLimit, Forwarding, Documentation],
};

import { VIA_METHODS, type Via } from '@stowage/natural';
import * as z from 'zod';
import { printableName, timestamp } from '../values';
import { program } from '../xref';
import { inLibrary, type RouteDefinition } from './route';

export const CONSOLE_PATH = '/console';

/** What the console needs to know before anyone has signed in. */
export interface ConsoleSettings {
  oidc?: { issuer: string; clientId: string; scope: string };
}

export const consoleRoutes = {
  createSignInLink: {
    service: 'gateway',
    method: 'POST',
    path: '/v1/sign-in-links',
    summary: "A link that signs a browser in to the console once, with the rights of the caller's API token",
    right: 'read',
    command: true,
    status: 201,
    reply: z.object({ path: z.string().describe('On the gateway'), expiresAt: timestamp }),
  },
  listTargets: {
    service: 'projection',
    method: 'GET',
    path: '/v1/libraries/:library/targets',
    summary: 'The objects that a name in a source of this library means, along its steplibs',
    right: 'read',
    params: inLibrary,
    query: z.strictObject({
      kind: z.enum(['call', 'copycode', 'data-area', 'view', 'resource']),
      via: z
        .enum(Object.keys(VIA_METHODS) as Via[])
        .optional()
        .describe('Of a call'),
      name: printableName,
    }),
    reply: z.object({ items: z.array(program), searched: z.array(z.string()) }),
  },
} as const satisfies Record<string, RouteDefinition>;

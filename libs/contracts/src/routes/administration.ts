import * as z from 'zod';
import { accessProfile, accessProfileContent, apiToken, grant, settingName, tokenRequest } from '../access';
import { objectAddress } from '../objects';
import { fileAddress, systemFile } from '../system-file';
import { libraryRange, namePattern, objectType } from '../values';
import type { RouteDefinition } from './route';

const listOf = <Item extends z.ZodType>(item: Item) => z.object({ items: z.array(item) });
const list = { service: 'objects', method: 'GET' } as const;
const change = { service: 'objects', command: true } as const;
const named = z.object({ name: settingName });
const oneFile = {
  ...change,
  path: '/v1/system-files/:file',
  params: z.object({ file: fileAddress }),
} as const;
const oneProfile = { ...change, path: '/v1/access-profiles/:name', params: named } as const;
const fileSecret = z
  .string()
  .toUpperCase()
  .regex(/^[!#-&*+\-0-<>-~]{1,8}$/, 'expected 1 to 8 characters, and no blank, quote, bracket or , . / =')
  .optional();

export const administrationRoutes = {
  getCaller: {
    service: 'gateway',
    method: 'GET',
    path: '/v1/caller',
    summary: 'Who the token signs in, and what it may do',
    right: null,
    reply: z.object({
      user: z.string(),
      layers: z.array(z.array(grant)).describe('Each list must allow an action; an administrator has none'),
    }),
  },
  listSystemFiles: {
    ...list,
    path: '/v1/system-files',
    summary: 'List the system files',
    right: 'read',
    reply: listOf(systemFile),
  },
  putSystemFile: {
    ...oneFile,
    method: 'PUT',
    summary: 'Add a system file, or replace its password and cipher',
    right: 'admin',
    body: z.strictObject({
      kind: systemFile.shape.kind.default('FUSER'),
      isDefault: systemFile.shape.isDefault.default(false),
      password: fileSecret,
      cipher: fileSecret,
      reset: z.boolean().default(false).describe('Replace keys without giving the present ones'),
    }),
    reply: systemFile,
  },
  removeSystemFile: {
    ...oneFile,
    method: 'DELETE',
    summary: 'Remove a system file that holds no library',
    right: 'admin',
    reply: systemFile,
  },
  listAccessProfiles: {
    ...list,
    path: '/v1/access-profiles',
    summary: 'List the access profiles',
    right: 'admin',
    reply: listOf(accessProfile),
  },
  putAccessProfile: {
    ...oneProfile,
    method: 'PUT',
    summary: 'Add or replace an access profile',
    right: 'admin',
    body: accessProfileContent,
    reply: accessProfile,
  },
  removeAccessProfile: {
    ...oneProfile,
    method: 'DELETE',
    summary: 'Remove an access profile',
    right: 'admin',
    reply: accessProfile,
  },
  listTokens: {
    ...list,
    path: '/v1/tokens',
    summary: 'List the API tokens, without their secrets',
    right: 'admin',
    reply: listOf(apiToken),
  },
  issueToken: {
    ...change,
    method: 'POST',
    path: '/v1/tokens',
    summary: 'Issue an API token',
    right: 'admin',
    body: tokenRequest,
    status: 201,
    reply: apiToken.extend({
      token: z.string().optional().describe('Shown once: a retry and a dry run lack it'),
    }),
  },
  revokeToken: {
    ...change,
    method: 'DELETE',
    path: '/v1/tokens/:id',
    params: z.object({ id: z.uuid() }),
    summary: 'Revoke an API token',
    right: 'admin',
    reply: apiToken,
  },
  getBufferPool: {
    ...list,
    path: '/v1/buffer-pool',
    summary: 'The statistics of the buffer pool, and the objects in it',
    right: 'read',
    reply: z.object({
      hits: z.int(),
      misses: z.int(),
      purges: z.int(),
      items: z.array(objectAddress.extend({ type: objectType, bytes: z.int() })),
    }),
  },
  purgeBufferPool: {
    ...change,
    method: 'POST',
    path: '/v1/buffer-pool/purge',
    summary: 'Remove objects from the buffer pool',
    right: 'configure',
    body: z.strictObject({ library: libraryRange, name: namePattern.default('*') }),
    reply: listOf(objectAddress.extend({ type: objectType })),
  },
} as const satisfies Record<string, RouteDefinition>;

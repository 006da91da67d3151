import * as z from 'zod';
import { settingName } from '../access';
import { undoneChange } from '../history';
import { storedObject } from '../objects';
import { promotion, promotionPath } from '../promotions';
import { objectOutcome } from '../results';
import { consistencyToken, libraryName, namePattern, objectType, printableName } from '../values';
import type { RouteDefinition } from './route';

const named = z.object({ name: settingName });
const onePath = {
  service: 'objects',
  path: '/v1/promotion-paths/:name',
  params: named,
  command: true,
  reply: promotionPath,
} as const;
const onePromotion = { service: 'objects', path: '/v1/promotions/:name', params: named } as const;
const step = {
  ...onePromotion,
  method: 'POST',
  command: true,
  query: z.strictObject({
    stage: libraryName.optional().describe('Refuse unless this is the last library that it has reached'),
  }),
} as const;
const stepResult = { promotion, commandId: z.string(), warnings: z.array(z.string()), consistencyToken };

export const promotionRoutes = {
  listPromotionPaths: {
    service: 'objects',
    method: 'GET',
    path: '/v1/promotion-paths',
    summary: 'List the promotion paths',
    right: 'read',
    reply: z.object({ items: z.array(promotionPath) }),
  },
  putPromotionPath: {
    ...onePath,
    method: 'PUT',
    summary: 'Add or replace a path, such as DEV, TEST, PROD',
    right: 'admin',
    body: z.strictObject({
      libraries: z
        .array(libraryName)
        .min(2)
        .max(10)
        .refine((names) => new Set(names).size === names.length, 'a library is named twice'),
    }),
  },
  removePromotionPath: {
    ...onePath,
    method: 'DELETE',
    summary: 'Remove a path. Its promotions can then only be rolled back',
    right: 'admin',
  },
  listPromotions: {
    service: 'objects',
    method: 'GET',
    path: '/v1/promotions',
    summary: 'List the promotions',
    right: 'read',
    reply: z.object({ items: z.array(promotion) }),
  },
  getPromotion: {
    ...onePromotion,
    method: 'GET',
    summary: 'One promotion, with its frozen revisions',
    right: 'read',
    reply: promotion.extend({ objects: z.array(storedObject) }),
  },
  createPromotion: {
    service: 'objects',
    method: 'POST',
    path: '/v1/promotions',
    summary: 'Freeze the present revisions of objects in the first library of a path',
    right: 'promote',
    body: z.strictObject({
      name: settingName,
      path: settingName,
      objects: z.array(namePattern).min(1).max(10_000).describe('Names and ranges'),
      except: z
        .array(z.strictObject({ name: printableName, type: objectType }))
        .max(10_000)
        .optional()
        .describe('Namesakes that are not meant'),
      allowMissing: z
        .array(namePattern.toUpperCase())
        .max(100)
        .default([])
        .describe("Names and ranges that the target may lack, such as a vendor's `USR*`"),
      description: z.string().max(2000).optional(),
    }),
    command: true,
    status: 201,
    reply: promotion,
  },
  approvePromotion: {
    ...step,
    path: `${onePromotion.path}/approve`,
    summary: 'Approve the next step, as a second user',
    right: 'approve',
    reply: promotion,
  },
  promote: {
    ...step,
    path: `${onePromotion.path}/promote`,
    summary: 'Store all revisions in the next library, or none',
    right: 'promote',
    reply: z.object({ ...stepResult, outcomes: z.array(objectOutcome) }),
  },
  rollBackPromotion: {
    ...step,
    path: `${onePromotion.path}/rollback`,
    summary: 'Reverse the last step',
    right: 'promote',
    reply: z.object({ ...stepResult, changes: z.array(undoneChange) }),
  },
} as const satisfies Record<string, RouteDefinition>;

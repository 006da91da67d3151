import * as z from 'zod';

const HOST = /^(\*\.)?([a-z0-9-]+(\.[a-z0-9-]+)*|\[[0-9a-f:]+\])(:\d{1,5})?$/;
export const integer = (min: number, max: number) => z.coerce.number().int().min(min).max(max);

/** The limits and switches of whoever runs Stowage. */
export const operationVariables = {
  STOWAGE_RATE_LIMIT: z
    .string()
    .regex(/^[1-9]\d{0,8}\/[1-9]\d{0,3}s$/, 'expected requests and seconds, such as 600/10s')
    .transform((text) => ({ requests: parseInt(text), windowMs: 1000 * parseInt(text.split('/')[1]!) }))
    .optional(),
  STOWAGE_MAX_BODY_MIB: integer(1, 256).default(32),
  STOWAGE_STALL_LIMIT_MS: integer(1000, 600_000).default(30_000),
  STOWAGE_VIEW_GENERATION: integer(1, 9999).default(1),
  STOWAGE_ANALYSER_THREADS: integer(1, 16).optional(),
  STOWAGE_CHECK_TRANSACTIONS: z.stringbool().default(false),
  STOWAGE_WEBHOOK_HOSTS: z
    .string()
    .toLowerCase()
    .transform((text) => text.split(',').map((host) => host.trim()))
    .pipe(
      z.array(
        z.string().regex(HOST, 'expected hosts such as hooks.example, *.corp.example or ci.example:8443'),
      ),
    )
    .default([]),
};

export function operationSettings(values: z.infer<z.ZodObject<typeof operationVariables>>) {
  return {
    rateLimit: values.STOWAGE_RATE_LIMIT,
    maxBodyMiB: values.STOWAGE_MAX_BODY_MIB,
    stallLimitMs: values.STOWAGE_STALL_LIMIT_MS,
    viewGeneration: values.STOWAGE_VIEW_GENERATION,
    ...(values.STOWAGE_ANALYSER_THREADS && { analyserThreads: values.STOWAGE_ANALYSER_THREADS }),
    checksTransactions: values.STOWAGE_CHECK_TRANSACTIONS,
    webhookHosts: values.STOWAGE_WEBHOOK_HOSTS,
  };
}

import * as z from 'zod';

export const attributeModel = z.object({
  kind: z
    .enum(['line', 'word', 'id', 'library', 'number', 'list', 'text'])
    .describe('A word is upper-cased. A list has an item on each line'),
  values: z.array(z.string()).optional(),
  min: z.number().optional(),
  max: z.number().optional().describe('Of a number; otherwise the length'),
  pattern: z.string().optional(),
  required: z.boolean().optional(),
  byRename: z.boolean().optional().describe('Only RENAME changes it'),
  isInternal: z.boolean().optional().describe('The dictionary writes it'),
  offeredIf: z
    .record(z.string(), z.array(z.string()))
    .optional()
    .describe('Other attributes must have these values'),
  refers: z
    .object({ type: z.string(), label: z.string(), fileIn: z.string().optional() })
    .optional()
    .describe('A special link. `fileIn` is the attribute that names the file of a field'),
  shownBy: z.string().optional().describe('The output option that shows it'),
});
export type AttributeModel = z.infer<typeof attributeModel>;
const attributeModels = z.record(z.string(), attributeModel);

export const associationModel = z.object({
  label: z.string().describe('Seen from the parent'),
  passive: z.string().describe('Seen from the child'),
  attributes: attributeModels.optional(),
  offeredIf: attributeModel.shape.offeredIf,
});
export type AssociationModel = z.infer<typeof associationModel>;

export const typeModel = z.object({
  code: z.string(),
  word: z.string(),
  alias: z.string().optional(),
  role: z.enum(['documentation', 'administration', 'internal']),
  attributes: attributeModels,
  children: z.record(z.string(), associationModel),
  parent: z.string().optional().describe('The type that PARENT means'),
  subtype: z.string().optional().describe('The attribute that picks a skeleton'),
  positions: z.string().describe('Of the retrieval parameters'),
});
export type TypeModel = z.infer<typeof typeModel>;
export type Metamodel = Record<string, TypeModel>;

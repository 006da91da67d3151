import type { AttributeModel } from '@stowage/contracts';

export const line: AttributeModel = { kind: 'line', max: 253 };
export const name: AttributeModel = { kind: 'id' };
export const list: AttributeModel = { kind: 'list' };
export const text: AttributeModel = { kind: 'text' };
export const word = (max: number): AttributeModel => ({ kind: 'word', max });
export const number = (min = 0, max = 2_147_483_647): AttributeModel => ({ kind: 'number', min, max });
export const oneOf = (values: string): AttributeModel => ({ kind: 'word', values: values.split(' ') });
export const flag = oneOf('Y N');
export const fileNumber = number(1, 65_535);
export const pointer = { library: { kind: 'library' }, dbid: fileNumber, fnr: fileNumber } as const;

export const refersTo = (type: string, label: string, fileIn?: string): AttributeModel => ({
  kind: 'id',
  refers: { type, label, fileIn },
});

/** The attributes, each with these traits. */
export const each = (traits: Partial<AttributeModel>, attributes: Record<string, AttributeModel>) =>
  Object.fromEntries(Object.entries(attributes).map(([key, model]) => [key, { ...traits, ...model }]));

export const flags = (names: string) => Object.fromEntries(names.split(' ').map((key) => [key, flag]));

import { typeCodes } from '@stowage/contracts';
import { namespaceOf, OTHER_TYPE_NAMES, type Namespace, type ObjectType } from '@stowage/natural';
import { InvalidArgumentError } from 'commander';

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Expected a number.');
  return Number(text);
}

export function yesOrNo(text: string): boolean {
  if (!/^(y|yes|n|no)$/i.test(text)) throw new InvalidArgumentError('Expected Y or N.');
  return /^y/i.test(text);
}

export const commaList = (text: string) =>
  text
    .split(',')
    .map((part) => part.trim())
    .filter(Boolean);

/** For an option that can be given several times. */
export const repeated = (text: string, earlier: string[] = []) => [...earlier, text];

/** `name=value`, cut at the first equals sign. */
export function pairOf(text: string): [string, string] {
  if (!/^[^=]+=/.test(text)) throw new Error(`"${text}": expected name=value`);
  return [text.slice(0, text.indexOf('=')), text.slice(text.indexOf('=') + 1)];
}

export function oneType(text: string): ObjectType {
  const [type, ...more] = typeCodes.safeParse(text).data ?? [];
  if (!type || more.length > 0)
    throw new Error(`"${text}": expected a type code such as P, or one of ${OTHER_TYPE_NAMES.join(', ')}`);
  return type;
}

/** What `--ddm` and `--type` say, where objects share a name. */
export interface NamespaceOptions {
  ddm?: boolean;
  type?: string;
}

export const namespaceIn = ({ ddm, type }: NamespaceOptions): Namespace | undefined =>
  type ? namespaceOf(oneType(type)) : ddm ? 'ddm' : undefined;

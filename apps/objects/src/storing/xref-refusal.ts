import type { LoadRules, ObjectState } from '@stowage/contracts';
import { ownsXrefData, type ObjectType } from '@stowage/natural';

export const NOT_DOCUMENTED = {
  status: 'Not in Prd',
  detail: 'the XREF setting needs a program in the dictionary that points to it',
};

const DOCUMENTED_TYPES: ObjectType[] = ['P', 'S', 'N', 'M', 'H'];

/** The status with which an XREF option rejects an object. `documented` holds the target's members in the dictionary. */
export function xrefRefusal(
  { name, type, cataloged }: ObjectState,
  { xref, documented }: { xref: LoadRules['xref']; documented?: Set<string> },
): string | undefined {
  if (xref === 'N' || xref === 'S' || !cataloged || !ownsXrefData(type)) return undefined;
  if (xref !== 'DOC' && !cataloged.hasXref) return 'No Xref';
  return xref !== 'Y' && DOCUMENTED_TYPES.includes(type) && !documented?.has(name)
    ? NOT_DOCUMENTED.status
    : undefined;
}

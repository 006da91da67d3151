import { DYNAMIC_TARGET } from '../analyser/analysis';
import type { Findings } from '../analyser/findings';
import type { Via } from '../analyser/via';
import type { Operand } from '../statements/context';
import { recordCall } from '../statements/operands';

const HELP_COLUMNS = [51, 71] as const;
const LAYOUT_COLUMNS = [8, 16] as const;
const DYNAMIC_LAYOUT_COLUMN = 18;

/** Reads the two comment lines of map settings, which hold references that no statement shows. */
export function readMapProfile(lines: readonly string[], findings: Findings): void {
  const heading = lines.findIndex((line) => line.startsWith('* MAP2: MAP PROFILES'));
  const [delimiters = '', settings = ''] = heading < 0 ? [] : lines.slice(heading + 1, heading + 3);
  const placeBelow = (distance: number) => ({ line: heading + 1 + distance, order: 0, inclusion: undefined });
  const column = (line: string, range: readonly [number, number]) =>
    line
      .slice(...range)
      .trim()
      .toUpperCase();

  const help = delimiters.startsWith('* .') ? column(delimiters, HELP_COLUMNS) : '';
  const [, literal, variable] = /^(?:['"]([^'"]*)|([^\s,]+))/.exec(help) ?? [];
  const record = (via: Via, operand: Operand) => {
    // The map editor mostly writes a statement as well, which is the better place to point at.
    const target = 'literal' in operand ? operand.literal : DYNAMIC_TARGET;
    if (!findings.hasCall(via, target)) recordCall(findings, via, operand);
  };
  if (literal) record('H', { place: placeBelow(1), literal: literal.trim() });
  if (variable) record('H', { place: placeBelow(1), variable });

  // A static layout is copied into the map by the editor; a dynamic one is invoked at run time.
  if (/^\* \d{6}/.test(settings) && settings.charAt(DYNAMIC_LAYOUT_COLUMN) === 'Y') {
    record('M', { place: placeBelow(2), literal: column(settings, LAYOUT_COLUMNS) });
  }
}

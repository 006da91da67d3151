import { SECURITY_CALLER } from '@stowage/contracts';
import { nameMatches } from '@stowage/directory';
import { sql, type Sql } from '@stowage/event-store';
import { DYNAMIC_TARGET, matchesPattern, parseNamePattern } from '@stowage/natural';

/** These start with an asterisk, yet are names and not ranges. */
const SPECIAL_NAMES = [DYNAMIC_TARGET, SECURITY_CALLER];

/** `&` stands for the language, so a name that has one selects all its variants. */
const asRange = (name: string) => name.toUpperCase().replaceAll('&', '?');

export function rangeCondition(column: Sql, range: string): Sql {
  const name = range.toUpperCase();
  return SPECIAL_NAMES.includes(name) ? sql`${column} = ${name}` : nameMatches(column, asRange(range));
}

export const isOneName = (range: string): boolean =>
  SPECIAL_NAMES.includes(range.toUpperCase()) || parseNamePattern(asRange(range)).kind === 'exact';

export function isInRange(name: string, range: string): boolean {
  if (SPECIAL_NAMES.includes(range.toUpperCase())) return name === range.toUpperCase();
  return matchesPattern(name, parseNamePattern(asRange(range)));
}

const LANGUAGE_CODES = [...'123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** The object names that a target can stand for: `MENU&` gives itself, `MENU1`, `MENU2` and so on. */
export function variantsOf(target: string, languagePosition: number): string[] {
  if (languagePosition > 0 ? target[languagePosition - 1] !== '&' : !target.includes('&')) return [target];
  return [target, ...LANGUAGE_CODES.map((code) => target.replaceAll('&', code))];
}

/** The targets that can stand for an object name: `MENU1` gives itself, `MENU&`, `MEN&1` and so on. */
export function spellingsOf(name: string): string[] {
  const characters = [...name];
  const withPlaceholder = characters.flatMap((character, index) =>
    LANGUAGE_CODES.includes(character) ? characters.with(index, '&').join('') : [],
  );
  return [name, ...withPlaceholder];
}

import { namespaceOf } from '@stowage/natural';
import { sameBytes } from '../bytes';
import { sameMessages } from '../messages/message-file';
import { essentialText } from '../text/source';
import type { FoundMessages, FoundObject } from './drafts';
import type { ImportedObject } from './plan';
import type { Report } from './report';

const WAY_OUT = 'import it on its own, with --library or --replace';

/** Joins each compiled file to its source. One without a source stays an object of its own. */
export function pairCompiledFiles(found: readonly FoundObject[]): FoundObject[] {
  const sources = new Map<string | undefined, FoundObject>();
  for (const entry of found) {
    if (entry.object.source && !sources.has(entry.pairKey)) sources.set(entry.pairKey, entry);
  }
  return found.filter(({ object: { path, compiled, source }, pairKey }) => {
    const partner = compiled && !source ? sources.get(pairKey) : undefined;
    if (!partner || partner.compiledPath) return true;
    partner.object.compiled = compiled;
    partner.compiledPath = path;
    return false;
  });
}

/** Keeps one object for each library, namespace and name, and lists the others. */
export function dropTwinObjects(found: readonly FoundObject[], report: Report): ImportedObject[] {
  const completeness = ({ object }: FoundObject) => (object.source ? 2 : 0) + (object.compiled ? 1 : 0);
  const ranked = found.toSorted((left, right) => completeness(right) - completeness(left));
  const winners = new Map<string, ImportedObject>();
  for (const { object, compiledPath } of ranked) {
    const key = [object.library, namespaceOf(object.type), object.name].join('\n');
    const winner = winners.get(key);
    if (!winner) {
      winners.set(key, object);
      continue;
    }
    const likeness = likenessOf(object, winner);
    const cause =
      likeness ??
      `${object.name} in ${object.library} is taken from ${winner.path}, which differs: ${WAY_OUT}`;
    for (const path of compiledPath ? [object.path, compiledPath] : [object.path]) {
      report.leaveOut(path, likeness ? 'skipped' : 'rejected', cause);
    }
  }
  const kept = new Set(winners.values());
  return found.map(({ object }) => object).filter((object) => kept.has(object));
}

/** Keeps one message file for each library and language, and lists the others. */
export function dropTwinMessages(found: readonly FoundMessages[], report: Report): FoundMessages[] {
  const winners = new Map<string, FoundMessages>();
  for (const entry of found) {
    const { path, library, language, messages } = entry.messageFile;
    const key = `${library} ${language}`;
    const winner = winners.get(key)?.messageFile;
    if (!winner) winners.set(key, entry);
    else if (sameMessages(messages, winner.messages)) {
      report.leaveOut(path, 'skipped', `the same messages as ${winner.path}`);
    } else {
      const cause = `language ${language} of ${library} is taken from ${winner.path}, which differs`;
      report.leaveOut(path, 'rejected', `${cause}: ${WAY_OUT}`);
    }
  }
  return [...winners.values()];
}

/** Undefined if dropping the twin would lose something. */
function likenessOf(twin: ImportedObject, winner: ImportedObject): string | undefined {
  const form = twin.source ? 'source' : 'compiled';
  const [own, other] = [twin[form], winner[form]];
  if (twin.type !== winner.type || !own || !other) return undefined;
  if (sameBytes(own.bytes, other.bytes)) return `the same as ${winner.path}`;
  const [code, otherCode] = [twin, winner].map(
    ({ source, type }) => source?.encoding && essentialText(source.bytes, source.encoding, type),
  );
  if (typeof code !== 'string' || code !== otherCode) return undefined;
  return `the same as ${winner.path}, but for line numbers, header, line ends or encoding`;
}

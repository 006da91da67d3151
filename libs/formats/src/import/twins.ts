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
    if (entry.pairKey && entry.object.source && !sources.has(entry.pairKey))
      sources.set(entry.pairKey, entry);
  }
  return found.filter(({ object: { path, compiled, source }, pairKey }) => {
    const partner = pairKey && compiled && !source ? sources.get(pairKey) : undefined;
    if (!partner || partner.compiledPath) return true;
    partner.object.compiled = compiled;
    partner.compiledPath = path;
    return false;
  });
}

/** Keeps one object for each library, namespace and name, and lists the others. `contested` won against one. */
export function dropTwinObjects(found: readonly FoundObject[], report: Report) {
  const weight = ({ object, isInferred }: FoundObject) =>
    (object.source ? 4 : 0) + (isInferred ? 0 : 2) + (object.compiled ? 1 : 0);
  const winners = new Map<string, Map<string, FoundObject>>();
  const [contested, losers] = [new Set<ImportedObject>(), new Set<ImportedObject>()];
  for (const entry of found.toSorted((left, right) => weight(right) - weight(left))) {
    const { object, compiledPath, isInferred } = entry;
    const scope = `${object.library} ${namespaceOf(object.type)}`;
    const byName = winners.get(scope) ?? winners.set(scope, new Map()).get(scope)!;
    const winner = byName.get(object.name);
    if (!winner) {
      byName.set(object.name, entry);
      continue;
    }
    contested.add(winner.object);
    losers.add(object);
    const likeness = likenessOf(object, winner.object);
    const cause = causeOf(object, winner.object, likeness);
    // A text without a Natural extension may be a mere copy for reading, so it does not fail the import.
    const isHarmless = likeness !== undefined || isInferred;
    for (const path of compiledPath ? [object.path, compiledPath] : [object.path]) {
      if (isHarmless) report.leaveOut(path, 'skipped', cause);
      else report.leaveOut(path, 'rejected', cause, object);
    }
  }
  return { objects: found.map(({ object }) => object).filter((object) => !losers.has(object)), contested };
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
      report.leaveOut(path, 'rejected', `${cause}: ${WAY_OUT}`, { library, language });
    }
  }
  return [...winners.values()];
}

function causeOf(twin: ImportedObject, winner: ImportedObject, likeness: string | undefined): string {
  // Only the entries of a work file share a path.
  if (twin.path !== winner.path)
    return (
      likeness ?? `${twin.name} in ${twin.library} is taken from ${winner.path}, which differs: ${WAY_OUT}`
    );
  if (likeness) return 'the work file holds it again, with the same code';
  return 'the work file holds it again, with other code. The first is taken: for the last, use "stowage sysobjh" with REPLACE ALL';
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

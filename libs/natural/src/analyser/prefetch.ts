import type { IncludeResolver } from './analysis';
import { MAX_COPYCODE_DEPTH, MAX_INCLUDES } from './limits';

const LIKELY_NAME =
  /(?:(INCLUDE)|(?:LOCAL|PARAMETER|GLOBAL)\s+(USING)|VIEW(?: +OF)?|(MAP|FORM)) +['"]?([\w#+@$\xA3-\xFF-]{1,32})/g;

/**
 * Asks at once for what these sources seem to include, so that a resolver which remembers its answers
 * seldom keeps an analysis waiting. A name that is missed or misread here changes no result.
 */
export async function prefetchIncludes(texts: string[], resolve: IncludeResolver): Promise<void> {
  const asked = new Set<string>();
  for (let depth = 0; depth < MAX_COPYCODE_DEPTH && texts.length > 0; depth++) {
    const answers = [];
    for (const text of texts) {
      for (const [written, include, using, map, name] of text.matchAll(LIKELY_NAME)) {
        if (asked.has(written) || asked.size > MAX_INCLUDES) continue;
        asked.add(written);
        answers.push(
          resolve(include ? 'copycode' : using ? 'data-area' : map ? 'map' : 'ddm', name!.toUpperCase()),
        );
      }
    }
    texts = (await Promise.all(answers)).flatMap((source) =>
      source && source.type !== 'M' && source.type !== 'V' ? source.text : [],
    );
  }
}
